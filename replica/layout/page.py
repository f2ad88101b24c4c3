"""A page: its text, its computations, and each of its figures with what stands around it."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.layout.passages import Passage, passages_of
from replica.layout.rows import rows_of
from replica.layout.spots import Aside, Spot, spots_in
from replica.notation import Context, context_of
from replica.patterns import pattern
from replica.texts.shown import MOST_FIGURES, Shown, too_many_figures
from replica.texts.text import Text

_TITLE = pattern(r"(?=[^a-z].{8,78}\w$)[^\W\d][\w'’,-]*(?: [^\W\d][\w'’,-]*)+")
_NUMBER = pattern(r"(?<![0-9.,·°′″])(?<![°′″] )[0-9]")


class Page(NamedTuple):
    text: Text
    passages: Sequence[Passage]
    figures: Sequence[Spot]
    """Those of all its passages, in the order of the text."""
    asides: Sequence[Aside]
    """Every digit that is shown belongs to a figure or to one of these."""
    context: Context

    @property
    def name(self) -> str:
        return self.text.name

    @property
    def shown(self) -> Shown:
        return self.text.shown

    @property
    def heading(self) -> str:
        """Its first row, if that is a few words and no sentence."""
        first = self.shown.text[:2000].lstrip("# \t\n").partition("\n")[0].strip()
        return first if _TITLE.fullmatch(first) else ""


def page_of(text: Text) -> Page:
    """Find the figures and the computations of a text."""
    if len(_NUMBER.findall(text.shown.text)) > MOST_FIGURES:
        raise too_many_figures(text.name)
    rows = rows_of(text.shown.text)
    found = [*spots_in(rows, {})]
    passages = passages_of(text, rows, [each for each in found if isinstance(each, Spot)])
    figures = [spot for passage in passages for spot in passage.figures]
    context = context_of(each.text for each in figures[:2000] if each.is_substantial)
    asides = [each for each in found if isinstance(each, Aside)]
    return Page(text, passages, figures, asides, context._replace(point="."))
