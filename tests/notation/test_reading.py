from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from replica.notation import KINDS, Context, NotationError, read, write
from tests.reading import degrees

ARC = degrees(41, 22, 26)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("41° 22′ 26″", ARC),
        ("41°22'26\"", ARC),
        ("41˚ 22‘ 26‘‘", ARC),
        ("41º\u00a022’\u200926”", ARC),
        ("41d22m26s", ARC),
        ("41 degrees 22 min. 26 sec.", ARC),
        ("41°, 22′, 26″", ARC),
        ("41° 22′ 26″.25", ARC + 0.25 / 3600),
        ("41° 22′ 26,25″", ARC + 0.25 / 3600),
        ("41° 22′ 26″25", ARC + 0.25 / 3600),
        ("41° 22′ 26¼″", ARC + 0.25 / 3600),
        ("41° 22′ 26″ 15‴", ARC + 0.25 / 3600),
        ("41° 22⅓′", degrees(41, 22, 20)),
        ("41° 22′.5", degrees(41, 22, 30)),
        ("−0° 15′", -0.25),
        ("—0° 0′ 36″", -0.01),
        ("7° 30′ S", -7.5),
        ("S 7° 30′", -7.5),
        ("7° 30′ N.", 7.5),
        ("1s 11° 22′ 26″", ARC),
        ("1ˢ 11° 22′ 26″", ARC),
        ("1z11°22'26\"", ARC),
        ("♉ 11° 22′ 26″", ARC),
        ("11° 22′ 26″ TAURUS", ARC),
        ("6s", 180),
    ],
)
def test_angles(text, value):
    quantity = read(text).quantity
    assert (quantity.kind, quantity.value) == ("angle", pytest.approx(value, abs=1e-12))


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("41:22:26", "angle", ARC),
        ("41 22 26", "angle", ARC),
        ("6h 49m 30s", None, 6.825),
        *((f"9{point}6989700", "log+10", -0.30103) for point in ".,·-*•"),
        ("(9.6989700)", "log+10", -0.30103),
        ("9.698 9700", "log+10", -0.30103),
        ("9.6989700 − 10", "log", -0.30103),
        ("0,69897 − 1", "log", -0.30103),
        ("1\u0304.6989700", "log", -0.30103),
        ("1\u0305.6989700", "log+10", -0.30103),
        ("4.6989700", "log", 4.69897),
        ("4.6989700", "log+10", -5.30103),
        ("9.99605E+00", "log", 9.99605),
        ("99,660.46", None, 99660.46),
        (".25", None, 0.25),
        ("８４７１．６１", None, 8471.61),
        ("8471,61", None, 8471.61),
    ],
)
def test_logarithms_numbers_and_times(text, kind, value):
    assert read(text, kind).quantity.value == pytest.approx(value, abs=1e-12)


def test_n_marks_the_logarithm_of_a_negative_quantity():
    assert read("9.6989700n", "log+10").quantity.sign == -1


@pytest.mark.parametrize(
    "text",
    ["1742-02-28 6h 49m", "1742/02/28 06:49", "28.02.1742 6:49", "28 Feb 1742 6:49 am"],
)
def test_spellings_of_a_date(text):
    assert write(read(text, "date").quantity) == "1742 February 28d 6h 49m"


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("20° 60′", None, "minutes must be under 60"),
        ("4s 30° 1′", None, "degrees within a sign must be under 30"),
        ("20° 1′ 2″ q", None, "left over"),
        ("-20° 1′ S", None, "both a minus and S"),
        ("xyz", "angle", "not an angle"),
        ("20:15:10", None, "an angle or a time"),
        ("1,234", None, "thousands or decimals"),
        ("9·S219310", "log", "“S” is not a digit"),
        (".5/8", "angle", "both decimals and a fraction"),
        ("1e999", None, "exponent"),
        ("03/04/1805", "date", "the day or the month may come first"),
    ],
)
def test_refusals_name_the_cause(text, kind, cause):
    with pytest.raises(NotationError, match=cause):
        read(text, kind)


def test_the_file_settles_a_doubtful_comma():
    assert read("1,234", None, Context(",")).quantity.value == 1.234
    assert read("1,234", None, Context(".")).quantity.value == 1234


@settings(max_examples=1500)
@given(
    st.text("0123456789.,·-+ °′″‴'\"dhmsznNSe:/½()♑\u0305", max_size=14) | st.text(max_size=8),
    st.sampled_from([None, *KINDS]),
)
def test_any_text_gives_a_figure_that_can_be_written_or_a_refusal(text, kind):
    with suppress(NotationError):
        assert write(*read(text, kind))
