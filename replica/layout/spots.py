"""Each figure where it stands: its spelling, its label, its column and the rule above it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from replica.layout.asides import MONTH, aside_at, is_date
from replica.layout.cutting import Piece, Run
from replica.layout.rows import CELL_END, RULE, Row, ink_of
from replica.notation.marks import LONGEST_FIGURE
from replica.notation.zodiac import SIGNS
from replica.patterns import pattern
from replica.texts.shown import ILLEGIBLE

LONGEST_LABEL = 120
HEADER_ROWS = 4
LONGEST_HEADER = 24
_PROPLOG = pattern(r"(?i)\b(?:[pl]\. ?l|pro\w*\.? log\w*|logi[sſf]t\w*\.? log\w*)\W*$")
_SIGN = pattern(r"(?<![-\w)°′″])(?<!- )(?:[-+][ \t]{0,3})$")
_MONTH = pattern(rf"(?i)\b{MONTH}\.? $")
_SIGN_OF_ZODIAC = pattern(r"(?:[♈-♓] ?)?(?:([^\W\d]{5,11})\.? )?$")
_WIDE = pattern(r"[ \t|│]*[\t|│][ \t|│]*| {2,}")


class Spelling(NamedTuple):
    """A way to read a figure's digits, in the usual notation."""

    text: str
    cost: float = 0.0
    """Bits: what the page has against it."""


class Spot(NamedTuple):
    """A figure where it stands."""

    start: int
    end: int
    """In the text as it is shown."""
    text: str
    """In the usual spelling: with digits for look-alike letters, and a point for its point."""
    lead: str
    """A sign or a month before it, which may or may not belong to it."""
    row: int
    column: int
    cell: int
    """How many cells stand before its own, or -1 in a row that has none."""
    before: str
    after: str
    """The words between it and its neighbours in the row, with a tab for each wide gap."""
    is_ruled: bool
    """Whether it stands under a rule."""
    heading: str
    """The marks of units at the head of its column."""
    ink: int
    """How many letters and digits stand before it in the text."""
    block: int
    is_prose: bool
    is_date: bool
    point: str
    """The decimal mark that it is printed with, if any."""
    run: Run
    others: tuple[Spelling, ...] = ()
    """Further readings, such as those in which it takes its point from the figure above."""

    @property
    def is_mantissa(self) -> bool:
        """Whether it is the four bare digits of a proportional or logistic logarithm."""
        return len(self.text) == 4 and self.text.isdigit() and bool(_PROPLOG.search(self.before))

    @property
    def signed_start(self) -> int:
        """Where it starts with a plus or minus that stands against its digits, and after a gap."""
        is_signed = self.lead in ("+", "-") and self.before[-2:-1] in ("", "\t", "=")
        return self.start - (is_signed or (self.lead in ("+", "-") and self.before[-3:-1] == "= "))

    @property
    def is_illegible(self) -> bool:
        return ILLEGIBLE in self.text

    @property
    def is_substantial(self) -> bool:
        """Whether it is more than a count, a year or the number of a page."""
        digits = len(re.findall(f"[0-9{ILLEGIBLE}]", self.text))
        is_long = digits > (4 if self.text.isdigit() else 2)
        return is_long or self.is_mantissa or bool(re.search("°.*[0-9]", self.text))


class Aside(NamedTuple):
    """Digits that are no figure. Offsets are in the shown text."""

    start: int
    end: int
    what: str


def spots_in(rows: Sequence[Row], choices: Mapping[Run, int]) -> Iterator[Spot | Aside]:
    """The figures and other digits of some rows. `choices` names the runs that take a rival cut."""
    above: Row | None = None
    for row in rows:
        figures = []
        for run in row.runs:
            for piece in run.cuts[choices.get(run, 0)].pieces:
                if what := _aside(row.text, piece):
                    yield Aside(row.start + piece.start, row.start + piece.end, what)
                else:
                    figures.append((run, _with_zodiac(row.text, piece)))
        yield from _spots(row, figures, above)
        above = row if row.text.strip() else above


def _aside(row: str, piece: Piece) -> str:
    text = row[piece.start : piece.end]
    if len(text) > LONGEST_FIGURE:
        return "too long for a figure"
    if not text.strip(f"{ILLEGIBLE}., "):
        return "illegible"
    return aside_at(row, piece.start, piece.end) if text.isdigit() else ""


def _with_zodiac(row: str, piece: Piece) -> Piece:
    """An arc, with the sign of the zodiac that stands before it."""
    if piece.form.family != "groups":
        return piece
    found = _SIGN_OF_ZODIAC.search(row[max(piece.start - 16, 0) : piece.start])
    is_sign = found and (not found[1] or found[1].lower() in SIGNS)
    return piece._replace(start=piece.start - len(found[0])) if found and is_sign else piece


def _spots(row: Row, figures: Sequence[tuple[Run, Piece]], above: Row | None) -> Iterator[Spot]:
    text, ink, previous = row.text, row.ink, 0
    cells = [found.start() for found in CELL_END.finditer(text)] if figures else []
    starts = [*(piece.start for _, piece in figures[1:]), len(text)]
    for (run, piece), following in zip(figures, starts, strict=False):
        first, last = piece.start, piece.end
        ink += ink_of(row.own[previous:first])
        lead = _SIGN.search(text, max(previous, first - 4), first)
        lead = lead or _MONTH.search(text, max(previous, first - 14), first)
        point = re.search("[.,·]", text[first:last]) if piece.form.family == "decimal" else None
        yield Spot(
            row.start + first,
            row.start + last,
            piece.spelt(text),
            lead[0] if lead else "",
            row.number,
            first,
            sum(each < first for each in cells[:200]) if cells else -1,
            _words(row.own[previous:first])[-LONGEST_LABEL:],
            _words(row.own[last:following])[:LONGEST_LABEL],
            bool(above and _is_ruled(above, first, last)),
            _units_of(row, first, last),
            ink,
            row.block,
            row.is_prose,
            text[first:last].isdigit() and is_date(text, first, last),
            point[0] if point else "",
            run,
        )
        ink, previous = ink + ink_of(row.own[first:last]), last


def _words(text: str) -> str:
    return _WIDE.sub("\t", re.sub(r"[^\S\t]", " ", text))


def _is_ruled(above: Row, first: int, last: int) -> bool:
    """A row of rules alone is over every figure. Among other figures, one must be over this."""
    return above.is_rule or bool(
        RULE.search(above.text, max(first - 1, 0), last + 1) and above.runs
    )


def _units_of(row: Row, first: int, last: int) -> str:
    over = (each for each in row.units if each.start() < last and first < each.end())
    found = next(over, row.units[0] if len(row.units) == 1 and "\t" in row.text else None)
    return " ".join(found[0].replace("|", " ").split()) if found else ""


def header_of(spot: Spot, rows: Sequence[Row]) -> str:
    """The few words that stand over a figure, in the nearest of the rows just above it."""
    for row in rows[-HEADER_ROWS:][::-1]:
        if spot.cell >= 0:
            words = CELL_END.split(row.own)[spot.cell :][:1]
        else:
            left, right = spot.column, spot.column + spot.end - spot.start
            phrases = re.finditer(r"\S+(?: \S+)*", row.text[: right + LONGEST_HEADER])
            words = [each[0] for each in phrases if each.start() < right and left < each.end()]
        if (text := " ".join(words).strip()).strip("-=_+— "):
            return text if len(text) < LONGEST_HEADER and not re.search("[0-9]{2}", text) else ""
    return ""
