"""Illegible digits. log 2 is 0.3010300, log 3 is 0.4771213 and log 6 is 0.7781513."""

import pytest

import replica
from replica.collation.collate import collate
from replica.ledger import evaluations
from replica.render.marks import as_in_text
from replica.witness.printings import Printing, Witness


def supplied(diff):
    lines = diff.to_dict()["lines"]
    return {
        line["printed"]: (line["verdict"], line["suggestion"])
        for line in lines
        if line["cause"] == "an illegible digit"
    }


@pytest.mark.parametrize(
    ("text", "right", "rows"),
    [
        ("0.47□1213", "0.4771213", ["a,,3,", "b,log(a),{},"]),
        ("0.4???213", "0.4771213", ["a,,3,", "b,log(a),{},"]),
        ("0.47 • 1213", "0.4771213", ["a,,3,", "b,log(a),{},"]),
        ("□.6989700", "9.6989700", ["a,,30°,", "b,logsin(a),{},"]),
        ("25° □1′", "25° 41′", ["a,,12° 50½′,", "b,2*a,{},"]),
        ("£7 □s. 6d.", "£7 2s. 6d.", ["a,,£2 7s. 6d.,", "b,3*a,{},"]),
        ("2□⅝", "27⅝", ["a,,14½,", "c,,13⅛,", "b,a+c,{},"]),
    ],
)
def test_its_own_formula_decides_a_digit(sheet, text, right, rows):
    diff = sheet(*(row.format(text) for row in rows)).diff()
    assert (diff.wrong, supplied(diff)) == ([], {text: ("agrees", right)})


@pytest.mark.parametrize(
    ("text", "right", "rows"),
    [
        ("3□5.6", "345.6", ["a,,{},", "b,log(a),2.53857,"]),
        ("3□□.□", "345.6", ["a,,{},", "b,log(a),2.53857,"]),
        ("1□9□", "1290", ["a,,{},", "c,,10,", "u,a+c,,", "b,2*u,2600,"]),
        ("3□° 52′ 1□″", "36° 52′ 12″", ["a,,{},", "b,logsin(a),9.7781524,"]),
    ],
)
def test_the_lines_that_use_a_datum_decide_its_digit(sheet, text, right, rows):
    diff = sheet(*(row.format(text) for row in rows)).diff()
    assert (diff.wrong, supplied(diff)) == ([], {text: ("given", right)})


def test_two_digits_in_one_place_of_a_sum_are_not_decided(sheet):
    diff = sheet("a,,1□5,", "c,,2□1,", "b,a+c,396,").diff()
    assert (diff.wrong, supplied(diff)) == ([], {"1□5": ("given", None), "2□1": ("given", None)})


def test_later_lines_choose_among_the_digits_that_rounding_allows(sheet):
    # The proportional logarithm of 4′ 31″ is 1.60046, and a second either way moves it by 16.
    rows = "a,,9′ 1″,", "b,a/2,,", "l,proplog(b),1.60□□,", "k,,0.2000,log", "s,l+k,1.8008,"
    diff = sheet(*rows).diff()
    assert (diff.wrong, supplied(diff)["1.60□□"][1]) == ([], "1.6008")


def test_a_wrong_legible_digit_is_still_found(sheet):
    rows = "a,log(2),0.3010300,", "b,log(3),0.47□1813,", "c,a+b,0.7781513,"
    (line,) = sheet(*rows).diff().wrong
    assert (line["printed"], line["suggestion"]) == ("0.47□1813", "0.4771213")


def test_a_transcript_lists_its_illegible_digits_apart(file):
    source = replica.load(file("id,formula,printed\na,log(2),\nb,log(3),\nc,a+b,0.7781513"))
    diff = source.diff({"a": "0.3010300", "b": "0.4□71213", "c": "0.7781513"})
    assert supplied(diff) == {"0.4□71213": ("agrees", "0.4771213")}
    assert "Illegible digits" in diff.render()


def judged(sheet, **more):
    ledger = sheet("a,log(2),0.3010300,")._computation.ledger
    witness = Witness("page", (Printing(0, **more),))
    return as_in_text(collate(ledger, evaluations.clean(ledger), witness)).findings[0]


@pytest.mark.parametrize("text", ["0.3010300", "0.3710300"])
def test_a_figure_is_not_wrong_for_the_digit_that_was_put_for_it(sheet, text):
    found = judged(sheet, text=text, own="0. 3 • 1 0300")
    assert (found.verdict, found.suggestion) == ("agrees", "0. 301 0300")


def test_a_finding_says_that_a_digit_was_unclear(sheet):
    assert "unclear" in judged(sheet, text="0.3710300", is_doubtful=True).reason
