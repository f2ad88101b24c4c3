"""Suspects, probabilities and data in reports. The sums are mental arithmetic."""

import csv
import io

import pytest

import replica
from replica.api.reports import Diff
from replica.collation.collate import collate
from replica.ledger import evaluations
from replica.render.diff_page import diff_document
from replica.render.marks import as_in_text

TEXT = """The offsets of the first field are added.

    North       4718.263
    East        2935.817
    Sum         7654.080
    South       1846.529
    Total       9500.609

The hedge is 3316.42 long, and the ditch 871.95.
"""
WORKING = "Twice 1663.21 is 3326.42"


def report(path, **changes):
    """The diff of a page, with some fields set on the figures whose texts are the keys."""
    found = replica.load(path)._computation
    witness = found.witness

    def changed(figures):
        return tuple(each._replace(**changes.get(each.text, {})) for each in figures)

    witness = witness._replace(
        printings=changed(witness.printings), unchecked=changed(witness.unchecked)
    )
    collation = as_in_text(collate(found.ledger, evaluations.clean(found.ledger), witness))
    return Diff(diff_document([collation], False, [found.page], True), [])


@pytest.fixture
def suspected(file):
    changes = {
        "3316.42": {"expected": "3326.42", "probability": 0.3, "working": WORKING},
        "4718.263": {"expected": "4718.268", "probability": 0.2, "working": "As stated above"},
    }
    return report(file(TEXT, "page.txt"), **changes)


def test_a_suspect_keeps_its_verdict_and_is_not_wrong(suspected):
    fields = "printed", "verdict", "suggestion", "probability"
    assert sorted(tuple(line[key] for key in fields) for line in suspected.suspects) == [
        ("3316.42", "unchecked", "3326.42", 0.3),
        ("4718.263", "given", "4718.268", 0.2),
    ]
    others = [line for line in suspected.to_dict()["lines"] if line["suspect"] is False]
    assert {line["probability"] for line in others} == {None}
    assert suspected.wrong == []
    assert {line["replacement"] for line in suspected.suspects} == {None}


@pytest.mark.parametrize("format", ["text", "html", "markdown", "latex"])
def test_suspects_are_listed_to_examine(suspected, format):
    text = " ".join(suspected.render(format).split())
    for words in "To examine", "expected 3326.42", WORKING, "about 3 in 10", "vouche":
        assert words in text


def test_markdown_keeps_the_spaces_around_a_figure(suspected):
    assert "> East 2935.817†" in suspected.render("markdown")


def test_rows_have_the_working_of_a_suspect(suspected):
    rows = csv.DictReader(io.StringIO(suspected.render("csv")))
    assert WORKING in [row["working"] for row in rows]


def test_tei_does_not_correct_a_suspect(suspected):
    tei = suspected.render("tei")
    assert "<corr" not in tei and "3326.42" not in tei
    assert '<num type="datum">2935.817</num>' in tei


@pytest.mark.parametrize(
    ("probability", "confidence", "words"), [(0.97, "sure", "19 in 20"), (0.7, "likely", "7 in 10")]
)
def test_confidence_follows_the_probability_of_a_printing(file, probability, confidence, words):
    path = file(TEXT.replace("7654.080", "7654.680"), "page.txt")
    diff = report(path, **{"7654.680": {"probability": probability}})
    assert [(e["probability"], e["confidence"]) for e in diff.wrong] == [(probability, confidence)]
    assert words in " ".join(diff.render().split())


def test_the_probability_of_a_sheets_finding_comes_from_its_rivals(sheet):
    rows = "a,log(2),0.3010300,", "b,log(3),0.4771813,", "c,a+b,0.7781513,"
    (sure,) = sheet(*rows).diff().wrong
    (tied,) = sheet("a,,4718.263,", "b,,2935.817,", "c,a+b,7654.680,").diff().wrong
    assert (sure["confidence"], tied["confidence"]) == ("sure", "undecided")
    assert sure["probability"] >= 0.95 > tied["probability"] > 0


def test_a_working_keeps_the_added_tens(sheet):
    rows = "a,logtan(60°),10.2385606,", "b,logsin(30°),9.6989700,", "c,a+b,19.9375806,"
    working = sheet(*rows).diff().wrong[0]["working"]
    figures = [each["figure"] for each in working["operands"]]
    assert (figures, working["result"]) == (["10.2385606", "9.6989700"], "19.9375306")


def test_a_figure_restated_in_round_numbers_is_exact_as_it_stands(sheet):
    (result,) = sheet("a,,3.839418,", "b,a,4,", "c,2*b,8,").diff().to_dict()["results"]
    assert float(result["exact"]) == 8


def test_counts_of_computations_are_numbers(file):
    (found,) = report(file(TEXT, "page.txt")).to_dict()["computations"]
    assert [repr(found[key]) for key in ("redone", "errors")] == ["2", "0"]


def test_a_computation_has_its_printed_page(file):
    (found,) = report(file(f"[p. 108]\n{TEXT}", "page.txt")).to_dict()["computations"]
    assert found["page"] == "108"


def test_each_computation_of_a_page_has_its_own_habits(file):
    lost = "a,log(0.2),1.30103,1", "b,log(0.03),2.47712,1"
    barred = "c,log(0.5),1̄.69897,2", "d,log(0.7),1̄.84510,2", "e,log(0.4),1.60206,2"
    found = replica.load(
        file("\n".join(["id,formula,printed,section", *lost, *barred]))
    )._computation
    printings = tuple(each._replace(span=(0, 1)) for each in found.witness.printings)
    clean = evaluations.clean(found.ledger)
    collation = collate(found.ledger, clean, found.witness._replace(printings=printings))
    assert [each.printing.text for each in collation.findings if each.is_wrong] == ["1.60206"]
    assert len([habit for habit in collation.habits if "bars" in habit]) == 1
