"""A page: its text, and each of its figures with what stands around it."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from replica.errors import ReplicaError
from replica.layout.finding import spans_in
from replica.layout.lookalikes import LETTERS, mended
from replica.notation import Context, context_of
from replica.notation.marks import LONGEST_FIGURE
from replica.patterns import pattern
from replica.progress import counted
from replica.texts.shown import Shown
from replica.texts.text import Text

MOST_FIGURES = 100_000
LONGEST_LABEL = 80
_RULE = pattern(r"[-_=—–─━]{3}")
_HEADING = pattern(r"(?:[sdh°]\.? {1,4})(?:[°hm′″s]\.? {0,4}){1,3}(?![^\W\d])")
_TITLE = pattern(r"(?=[^a-z].{8,78}\w$)[^\W\d][\w'’,-]*(?: [^\W\d][\w'’,-]*)+")
_PROPLOG = pattern(r"(?i)\b(?:[pl]\. ?l|pro\w*\.? log\w*|logi[sſf]t\w*\.? log\w*)\W*$")
_CELL_END = pattern(r"[|\t│]")
_SIGN = pattern(r"(?<![-\w)°′″])(?:[-+] {0,2})$")
_MONTH = pattern(r"(?i)\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? $")


class Spot(NamedTuple):
    """A figure where it stands."""

    start: int
    end: int
    """In the text as it is shown."""
    text: str
    """With digits for look-alike letters, and a point for what stands in its place."""
    lead: str
    """A sign or a month before it, which may or may not belong to it."""
    row: int
    column: int
    cell: int
    """How many cells stand before its own, or -1 in a row that has none."""
    before: str
    after: str
    """The words between it and its neighbours in the row."""
    is_ruled: bool
    """Whether it stands under a rule."""
    heading: str
    """The marks at the head of its column."""

    @property
    def is_mantissa(self) -> bool:
        """Whether it is the four bare digits of a proportional or logistic logarithm."""
        return len(self.text) == 4 and self.text.isdigit() and bool(_PROPLOG.search(self.before))

    @property
    def is_substantial(self) -> bool:
        """Whether it is more than a count, a year or the number of a page."""
        digits = sum(each.isdigit() for each in self.text)
        is_long = digits > (4 if self.text.isdigit() else 2)
        return is_long or self.is_mantissa or bool(re.search("°.*[0-9]", self.text))


class Page(NamedTuple):
    text: Text
    figures: Sequence[Spot]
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

    def has_letters(self, figure: Spot) -> bool:
        """Whether the text has a letter for any of a figure's digits."""
        pairs = zip(self.shown.text[figure.start : figure.end], figure.text, strict=True)
        return any(own in LETTERS and meant.isdigit() for own, meant in pairs)


def page_of(text: Text) -> Page:
    """Find the figures of a text."""
    name, shown = text.name, text.shown
    figures = []
    for figure in _figures(shown.text):
        figures.append(figure)
        if len(figures) > MOST_FIGURES:
            raise ReplicaError(
                f"{name}: it has over {MOST_FIGURES:,} figures. Split it into chapters."
            )
    context = context_of(each.text for each in figures[:2000] if each.is_substantial)
    context = context._replace(point=context.point or ".")
    return Page(text, figures, context)


def _figures(text: str) -> Iterator[Spot]:
    at, above = 0, ""
    headings: list[re.Match[str]] = []
    for number, own in enumerate(counted(text.split("\n"), "finding figures")):
        start, at = at, at + len(own) + 1
        has_digit = re.search("[0-9]", own)
        row = mended(own) if has_digit or len(own) < 200 else own
        spans = [s for s in spans_in(row) if s[1] - s[0] <= LONGEST_FIGURE] if has_digit else []
        if not spans:
            headings = [*_HEADING.finditer(row)] or (headings if row.strip() else [])
        cells = [found.start() for found in _CELL_END.finditer(row)] if spans else []
        ends = [0, *(end for _, end in spans)]
        starts = [*(first for first, _ in spans[1:]), len(row)]
        for (first, last), previous, following in zip(spans, ends, starts, strict=False):
            near = row[max(previous, first - 14) : first]
            lead = _SIGN.search(row, max(previous, first - 3), first) or _MONTH.search(near)
            is_ruled = _RULE.search(above, max(first - 1, 0), last + 1) or above.startswith("----")
            yield Spot(
                start + first,
                start + last,
                row[first:last],
                lead[0] if lead else "",
                number,
                first,
                bisect_right(cells, first) if cells else -1,
                own[max(previous, first - LONGEST_LABEL) : first],
                own[last : min(following, last + LONGEST_LABEL)],
                bool(is_ruled),
                next((h[0] for h in headings if h.start() < last and first < h.end()), ""),
            )
        above = row if row.strip() else above
