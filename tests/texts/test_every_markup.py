"""No digit is dropped or joined: the same figures are found in each markup, whatever is added."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from replica import ReplicaError
from replica.layout.page import page_of
from replica.texts.tagged.word import word_text
from replica.texts.text import text_of
from tests.texts import test_latex, test_plain, test_tagged
from tests.texts.reading import TEI


class Markup(NamedTuple):
    name: str
    whole: str
    row: str
    emphasis: str
    note: str
    breaks: list[str]
    """What may stand within a figure. Every digit that is no part of a figure is a 7."""
    marks: Mapping[str, str] = {}
    plain: str = "{}"


MARKUPS = {
    "plain": Markup("text", "{}", "Arc   {}\n", "<i>{}</i>", "[7]", ["[Pg 77]", "[** 7?]"]),
    "markdown": Markup(
        "text", "| a | b |\n|---|---|\n{}", "| Arc | {} |\n", "**{}**", "[^7]", ["<!-- 77 -->"],
        {"°": "&deg;", "′": "&prime;", "½": r"$\frac{1}{2}$"},
    ),
    "latex": Markup(
        "latex", "\\begin{{tabular}}{{lr}}\n{}\\end{{tabular}}", "Arc & {} \\\\\n",
        r"\textbf{{{}}}", r"\footnote{See note.}", ["% 77\n  ", r"\iffalse 77\fi{}", r"\label{77}"],
        {"°": r"$^\circ$", "′": r"\arcmin{}", "½": r"${1\over2}$"},
    ),
    "html": Markup(
        "html", "<table>{}</table>", "<tr><td>Arc<td>{}\n", "<em>{}</em>",
        '<sup><a href="#fn7">7</a></sup>',
        ['<span class="pagenum">77</span>', '<span style="display:none">77</span>', "<wbr>"],
        {"°": "&deg;", "½": "<sup>1</sup>&frasl;<sub>2</sub>"},
    ),
    "tei": Markup(
        "tei", TEI.format("<table>{}</table>"), "<row><cell>Arc</cell><cell>{}</cell></row>\n",
        "<unclear>{}</unclear>", '<note n="7">See note.</note>',
        ['\n<lb break="no"/>', '<pb n="77" break="no"/><fw>77</fw>', "<del>7</del>"],
        {".": '<g ref="char:punc">▪</g>', "°": '<hi rend="sup">o</hi>'},
    ),
    "word": Markup(
        "word", "<document><tbl>{}</tbl></document>",
        "<tr><tc><p><r><t>Arc</t></r></p></tc><tc><p>{}</p></tc></tr>",
        "<ins><r><rPr><b/></rPr><t>{}</t></r></ins>", '<r><footnoteReference id="7"/></r>',
        ["<del><r><delText>7</delText></r></del>", "<r><rPr><vanish/></rPr><t>77</t></r>"],
        plain="<r><t>{}</t></r>",
    ),
}  # fmt: skip


def digits(least, most):
    return st.text("12345689", min_size=least, max_size=most)


SIXTIETHS = st.integers(10, 59).filter(lambda each: each % 10 != 7)
FIGURES = st.one_of(
    st.builds("{}.{}".format, digits(1, 2), digits(5, 7)),
    st.builds("{}° {}′ {}″".format, digits(2, 2), SIXTIETHS, SIXTIETHS),
    st.builds("{}½".format, digits(3, 5)),
)


@st.composite
def written(draw, markup, figure):
    """A figure with emphasis on some digits, a break before one, and perhaps a note after it."""
    parts = [markup.plain.format(markup.marks.get(each, each)) for each in figure]
    places = [at for at, each in enumerate(figure) if each in "12345689"]
    if draw(st.booleans()):
        at = draw(st.sampled_from(places))
        parts[at] = markup.emphasis.format(figure[at])
    if draw(st.booleans()):
        at = draw(st.sampled_from([at for at in places if at - 1 in places]))
        parts[at] = draw(st.sampled_from(markup.breaks)) + parts[at]
    return "".join(parts) + markup.note * draw(st.booleans())


@pytest.mark.parametrize("markup", MARKUPS.values(), ids=MARKUPS)
@settings(max_examples=40)
@given(figures=st.lists(FIGURES, min_size=1, max_size=5), data=st.data())
def test_the_same_figures_are_found_in_their_places(markup, figures, data):
    rows = [markup.row.format(data.draw(written(markup, each))) for each in figures]
    source, name = markup.whole.format("".join(rows)), markup.name
    if name == "word":
        source, name = word_text({"document": source}, "page"), "text"
    text = text_of(source, "page", name)
    found = page_of(text).figures
    assert [each.text for each in found] == figures
    for figure in found:
        own = source[slice(*text.span(figure.start, figure.end))]
        own_digits = re.findall("[0-689]", own.replace("½", "12"))
        assert own_digits == re.findall("[0-9]", figure.text.replace("½", "12"))
        assert text.corrected(figure.start, figure.end, figure.text) == own


SEEDS = {
    "text": [*test_plain.MARKDOWN, *test_plain.PROOFREADERS, *test_plain.WIKI, *test_plain.SCRAPS],
    "latex": [*test_latex.SHOWN],
    "html": [*test_tagged.HTML],
    "tei": [*test_tagged.TEI],
}


@pytest.mark.parametrize("markup", SEEDS)
@settings(max_examples=100)
@given(random=st.randoms(use_true_random=True))
def test_broken_markup_is_read_or_refused(markup, random):
    parts = re.findall(r"<[^<>]*>|\\?\w+|[\s\S]", "\n".join(random.sample(SEEDS[markup], 3)))
    for _ in range(random.randrange(6)):
        at = random.randrange(len(parts))
        parts[at : at + random.randrange(2)] = random.sample(parts, random.randrange(2))
    source = "".join(parts)
    with suppress(ReplicaError):
        text = text_of(TEI.format(source) if markup == "tei" else source, "page", markup)
        for figure in page_of(text).figures:
            start, end = text.span(figure.start, figure.end)
            assert 0 <= start < end <= len(text.source)
            text.corrected(figure.start, figure.end, "1° 2½′")
