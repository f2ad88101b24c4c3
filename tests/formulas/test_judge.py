"""What the page states is checked, however the digits fall. The right figures are from mpmath."""

import io

import pytest

import replica
from replica.formulas.evidence import FaultFeatures
from replica.formulas.odds import fitted_odds
from replica.formulas.priors import StepFeatures
from tests.corpus.recasting import RECASTS, findings
from tests.pages.written import triangle, triangles

PROSE = "The master kept his reckoning with care, and corrected it whenever he could.\n" * 30
SINES = """Given a = 472.8, A = 57° 12′ and B = 43° 26′.
    log a         2.67468
    log sin B     9.83728
    sum          {}
    log sin A     9.92457
    log b         {}    b = {}
"""


def diff_of(text):
    return replica.load(io.StringIO(text)).diff()


def corrections(text):
    return [(line["printed"], line["suggestion"]) for line in diff_of(text).wrong]


def test_the_odds_were_fitted_to_these_features():
    odds = fitted_odds()
    assert tuple(odds.step.features) == StepFeatures._fields
    assert [*odds.fault.features] == [
        *FaultFeatures._fields,
        *(f"step.{e}" for e in StepFeatures._fields),
    ]


@pytest.mark.parametrize(
    "figures", [("12.86413", "2.93956", "870.08"), ("13.51196", "3.58739", "3867.1")]
)
def test_a_labelled_sum_is_wrong_however_many_digits_differ(figures):
    assert corrections(SINES.format(*figures)) == [(figures[0], "12.51196")]


def test_a_datum_is_blamed_when_its_uses_outvote_it():
    # Todhunter, Spherical Trigonometry (1886), art. 205, with 34° for the first 37°.
    text = """The sides are a = 34° 48′ 12″ and b = 59° 44′ 16″.
        L cos 37° 48′ 12″ =  9.8976927
        L cos 59° 44′ 16″ =  9.7023945
        their sum           19.6000872
        L cot 37° 48′ 12″ = 10.1102655
        L sin 59° 44′ 16″ =  9.9363770
        their sum           20.0466425
    """
    assert corrections(text) == [("34° 48′ 12″", "37° 48′ 12″")]


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        ("The load is (41830 − 1.2764 × 17450)/1.3172 = {} pounds.", "14847", "14347"),
        (
            "Let h = 37.42 and r = 12.615.\nThen V = π r² h, and so\nV = {} cubic feet.",
            "18708.0",
            "18768.0",
        ),
        ("Hence 4173 : 2958 :: 763.42 : {}, the height.", "541.14", "547.14"),
        ("tan θ = tan 71° 14′ × cos 38° 52′\nθ = {}", "66° 25′ 26″", "66° 28′ 26″"),
    ],
    ids=["in figures", "in symbols", "a proportion", "an inverse"],
)
def test_a_stated_equation_is_checked(text, right, wrong):
    sound = diff_of(triangle(1) + text.format(right))
    assert next(e for e in sound.lines if e["printed"] == right)["verdict"] in (
        "agrees",
        "rounding",
    )
    assert [each[0] for each in corrections(triangle(1) + text.format(wrong))] == [wrong]


def test_a_wrong_figure_does_not_agree_with_its_reprint():
    text = SINES.format("12.51196", "2.58739", "386.71").replace("9.83728", "9.83428")
    assert corrections(f"{text}As before, log sin B is 9.83428.")[0] == ("9.83428", "9.83728")


def test_a_finding_has_a_probability_and_a_sound_figure_has_none():
    diff = diff_of(SINES.format("12.51196", "2.58739", "386.71").replace("2.67468", "2.67168"))
    assert [line["printed"] for line in diff.lines if line["probability"]] == ["2.67168"]
    assert 0.5 < diff.wrong[0]["probability"] <= 1


def spoilt():
    text = triangles(2)
    right = text.split()[text.split().index("sum") + 1]
    return text.replace(right, right[:5] + str((int(right[5]) + 4) % 10) + right[6:])


def test_a_computation_is_judged_alike_alone_twice_and_in_a_book():
    (alone,) = corrections(spoilt())
    assert corrections(spoilt() * 2) == [alone, alone]
    assert corrections(PROSE.join([triangles(2, 5), spoilt(), triangles(2, 9)])) == [alone]


@pytest.mark.parametrize("recast", RECASTS)
def test_a_page_gives_the_same_findings_in_another_dress(recast):
    assert findings(*recast(spoilt())) == findings("page.txt", spoilt()) != []
