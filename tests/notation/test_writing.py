import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from replica.notation import Context, Style, declared_kind, read, write
from replica.notation.respelling import respell
from replica.quantities import Angle, Date, Log, Number, Time

STYLES = st.builds(
    lambda *chosen: Style(*chosen),
    st.sampled_from(["+10", "bar", "-10", "signed"]),
    st.sampled_from(".·,"),
    st.booleans(),
)


def figures(kind, low, high, scales, *more):
    return st.sampled_from(scales).flatmap(
        lambda scale: st.builds(kind, st.integers(low * scale, high * scale), st.just(scale), *more)
    )


FIGURES = st.one_of(
    figures(Log, -25, 9, [10**4, 10**7, 10**10], st.sampled_from([1, -1])),
    figures(Number, -(10**6), 10**6, [1, 100, 1000, 10**7]),
    figures(Angle, -720, 720, [1, 60, 600, 3600, 36000, 216000]),
    figures(Time, -48, 48, [60, 3600, 360000]),
    figures(Date, 2_300_000, 2_500_000, [1, 10**5, 1440]),
)


@settings(max_examples=1000)
@given(FIGURES, STYLES)
def test_reading_what_was_written_gives_the_figure_back(figure, style):
    text = write(figure, style)
    assert read(text, declared_kind(figure, style), Context(style.point)).quantity == figure


@pytest.mark.parametrize(
    ("style", "text"),
    [
        (Style(), "8.3010300"),
        (Style("bar", "·"), "2\u0305·3010300"),
        (Style("-10", ","), "8,3010300 - 10"),
        (Style("signed"), "-1.6989700"),
    ],
)
def test_the_logarithm_of_a_fiftieth(style, text):
    assert write(Log(-16989700, 10**7), style) == text


def test_signs_of_the_zodiac():
    assert write(Angle(309 * 60 + 3, 60), Style(signs=True)) == "10ˢ 9° 3′"


@pytest.mark.parametrize(
    ("figure", "text", "kind", "expected"),
    [
        (Log(-3010300, 10**7), "19-6989100", "log", "19-6989700"),
        (Log(-3010300, 10**7), "(9·6989100)", "log", "(9·6989700)"),
        (Angle(54 * 3600 + 180, 3600), "54°, 93', 00\"", None, "54°, 3', 0\""),
    ],
)
def test_an_emendation_keeps_the_form_of_the_print(figure, text, kind, expected):
    style = read(text, kind).style if kind else Style()
    assert respell(figure, text, style) == expected
