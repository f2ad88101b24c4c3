"""Each convention is read, and a correction is written in it. The values are worked by hand."""

from contextlib import suppress
from fractions import Fraction as F

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from replica.notation import KINDS, Context, NotationError, read
from replica.notation.illegible import with_holes
from replica.notation.respelling import in_form_of, respell
from replica.witness.readings import readings

POUNDS = 1473 + F(13, 20) + F(7, 240)
VALUES = {
    "9.91623 83": F("9.9162383"),
    "9.952\u202f736\u202f0": F("9.952736"),
    "12 345.6": F("12345.6"),
    "12\u2009345.678\u20099": F("12345.6789"),
    "1 296 000": 1296000,
    "1,296,000": 1296000,
    "1.296.000,5": F("1296000.5"),
    "1'296'000": 1296000,
    "9, 6118056": F("9.6118056"),
    "25. 19688": F("25.19688"),
    "25 . 19688": F("25.19688"),
    ". 45889": F("0.45889"),
    "22. 25": F("22.25"),
    "9▪9527360": F("9.952736"),
    "９．９５２７３６０": F("9.952736"),
    "14627½": F("14627.5"),
    "14,627½": F("14627.5"),
    "14627 1/2": F("14627.5"),
    "14627-1/2": F("14627.5"),
    "14627 3⁄8": F("14627.375"),
    "14627¹⁄₂": F("14627.5"),
    "79 0548/10000": F("79.0548"),
    "12° 30-1/2′": 12 + F(61, 120),
    "12° 30⅝′": 12 + F(245, 480),
    "1,37;41,26,53": 97 + F(41, 60) + F(26, 60**2) + F(53, 60**3),
    "0;59,8,0,0,0,0,56": F(59, 60) + F(8, 60**2) + F(56, 60**7),
    "365;14,48": 365 + F(14, 60) + F(48, 3600),
    "23;51,20°": 23 + F(51, 60) + F(20, 3600),
    "11s 29;30": F("359.5"),
    "0° 59′ 8″ 11‴ 22⁗": F(59, 60) + F(8, 60**2) + F(11, 60**3) + F(22, 60**4),
    "1° 0′ 0″ 0‴ 22iv 16v": 1 + F(22, 60**4) + F(16, 60**5),
    "12h 53' 46''": 12 + F(53, 60) + F(46, 3600),
    "£1473 13s. 7d.": POUNDS,
    "£1,473/13/7": POUNDS,
    "1473/13/7": POUNDS,
    "£1473.13.7": POUNDS,
    "1,473l. 13s. 7d.": POUNDS,
    "1473l. 13s. 7½d.": POUNDS + F(1, 480),
    "£1473 13s. 7-1/2d.": POUNDS + F(1, 480),
    "£1,234,567 1s. 0d.": F("1234567.05"),
    "13/7": POUNDS - 1473,
    "5/-": F(1, 4),
    "L.12 : 3 : 4": 12 + F(1, 6),
    "12 Chains 45 Links": F("12.45"),
    "12 ch. 45 l.": F("12.45"),
    "3 cwt. 2 qr. 14 lb. 8 oz.": F("406.5"),
    "3 lb 4 oz 10 dwt 12 gr": 3 + F(4, 12) + F(10, 240) + F(12, 5760),
    "12 A. 3 R. 20 P.": F("12.875"),
    "12a. 3r. 20p.": F("12.875"),
    "3 miles 2 furlongs 20 poles": F("3.3125"),
    "3 miles 20 chains": F("3.25"),
    "3 miles 440 yards": F("3.25"),
}


def exactly(text, kind=None):
    quantity = read(text, kind).quantity
    return F(quantity.units, quantity.scale)


@pytest.mark.parametrize("text", VALUES)
def test_a_figure_is_read_whole(text):
    assert exactly(text) == VALUES[text]


@pytest.mark.parametrize("text", ["9.10106 - 10", "19.10106 - 20", "9.10106 (−10)"])
def test_a_logarithm_less_ten(text):
    assert exactly(text) == F("-0.89894")


@pytest.mark.parametrize(("text", "value"), [("5/8", F(17, 60)), ("3 lb 6 oz", F(7, 2))])
def test_marks_that_suit_two_measures_have_both_readings(text, value):
    assert float(value) in [each.quantity.value for each in readings(text, "number", Context())]


@pytest.mark.parametrize(
    ("text", "right", "spelt"),
    [
        ("9.91623 83", "9.9162323", "9.91623 23"),
        ("9.952\u202f76\u202f0", "9.9527360", "9.952\u202f736\u202f0"),
        ("9, 6118056", "9.6118156", "9, 6118156"),
        ("9▪9527060", "9.9527360", "9▪9527360"),
        ("９．９５２７０６０", "9.9527360", "９．９５２７３６０"),
        ("１１６° １４′ ５５″", "116° 4′ 56″", "１１６° ４′ ５６″"),
        ("999,999.5", "1000000.5", "1,000,000.5"),
        ("1.296.000,5", "296000.5", "296.000,5"),
        ("1'296'000", "1295000", "1'295'000"),
        ("1 296 000", "12960000", "12 960 000"),
        ("70362-5/8", "70392⅝", "70392-5/8"),
        ("70362-5/8", "70392 4/8", "70392-1/2"),
        ("70362-5/8", "70392 0/8", "70392"),
        ("70362½", "70392⅝", "70392⅝"),
        ("70362", "70392⅝", "70392⅝"),
        ("70362 1⁄2", "70392⅝", "70392 5⁄8"),
        ("70362¹⁄₂", "70392⅝", "70392⁵⁄₈"),
        ("79 0548/10000", "79.0648", "79 0648/10000"),
        ("12° 30½′", "12° 30⅝′", "12° 30⅝′"),
        ("5,8;35,57,6", "308;35,27,6", "5,8;35,27,6"),
        ("59,8;35", "3608;35", "1,0,8;35"),
        ("11s 29;30", "11s 28° 5′", "11s 28;5"),
        ("£5005 10s. 3d.", "£5002 10s 3d", "£5002 10s. 3d."),
        ("£5005 10s. 3d.", "£5005 10s 3¼d", "£5005 10s. 3¼d."),
        ("£9,473/13/7", "£10473 3s 11d", "£10,473/3/11"),
        ("5/-", "£0 5s 6d", "5/6"),
        ("5/-", "£0 6s 0d", "6/-"),
        ("L.12 : 3 : 4", "£12 13s 4d", "L.12 : 13 : 4"),
        ("12 ch. 45 l.", "13.05", "13 ch. 5 l."),
    ],
)
def test_a_correction_keeps_the_form(text, right, spelt):
    assert respell(read(right).quantity, text, read(text).style) == spelt


@pytest.mark.parametrize(
    ("own", "text", "right", "spelt"),
    [
        ("9.916□323", "9.9162323", "9.9162324", "9.9162324"),
        ("9. • 16 2323", "9.9162323", "9.9162323", "9.916 2323"),
        ("6 • . 75", "63.75", "63.75", "63. 75"),
        ("7.'33.\"26", "7° 33′ 26″", "7° 34′ 6″", "7.'34.\"6"),
        ("11h--45m--29s", "11h 45m 29s", "11h 5m 30s", "11h--5m--30s"),
        ("18--6--10", "18 6 10", "18 46 10", "18--46--10"),
        ("30′ 15″", "30° 30′ 15″", "30° 31′ 15″", "31′ 15″"),
        ("59′", "12° 59′", "13° 1′", "13° 1′"),
        ("45889", "0.45889", "0.45989", "45989"),
        ("9-7S63O67", "9.7863067", "9.7863167", "9-7863167"),
    ],
)
def test_digits_are_put_into_the_form_of_the_text(own, text, right, spelt):
    assert in_form_of(own, text, right) == spelt


@pytest.mark.parametrize(
    ("text", "holed"),
    [
        ("9•6989700", "9•6989700"),
        ("9.69•9700", "9.69□9700"),
        ("9•69•9700", "9·69□9700"),
        ("6 • . 75", "6□. 75"),
        ("12° 3•′", "12° 3□′"),
        ("12° •5′", "12° □5′"),
        ("£1•3 4s.", "£1□3 4s."),
        ("9.7??3", "9.7□□3"),
    ],
)
def test_a_bullet_is_a_digit_where_it_cannot_be_the_point(text, holed):
    assert with_holes(text) == holed


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("text", ["9.916□323", "12° 3□′", "12 3? 4", "£1□ 4s."])
def test_an_illegible_figure_is_never_cut_short(text, kind):
    with pytest.raises(NotationError, match="illegible"):
        readings(text, kind, Context())


@settings(max_examples=1500)
@given(st.sampled_from([*VALUES]), st.integers(-(10**5), 10**7))
def test_a_correction_reads_as_the_figure(text, by):
    quantity, style = read(text)
    right = quantity.moved(by)
    assume(right.units > 0)
    if style.signs:
        right = right.moved(-(right.units // (360 * right.scale)) * 360 * right.scale)
    found = readings(respell(right, text, style), right.kind, Context(style.point))
    assert F(right.units, right.scale) in [F(r.quantity.units, r.quantity.scale) for r in found]


PIECES = [
    *"0123456789" * 3,
    *".,;:·-+/⁄ '°′″‴⁗£½⅝□?•▪¹₂５．(\u0305n",
    "s",
    "d",
    "h",
    "l.",
    "ch",
    "oz",
]


@settings(max_examples=1500)
@given(
    st.lists(st.sampled_from(PIECES), max_size=12).map("".join),
    st.sampled_from([*KINDS]),
    st.integers(-(10**4), 10**4),
)
def test_only_a_refusal_escapes(text, kind, by):
    with suppress(NotationError):
        for each in readings(text, kind, Context()):
            assert respell(each.as_written(each.quantity.moved(by)), text, each.figure.style)
