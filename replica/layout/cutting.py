"""Cutting runs of digit groups into figures, by their forms and by the rows above and below."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from replica.layout.forms import Form, cut_cost, forms_of
from replica.layout.groups import Group, runs_in
from replica.layout.lookalikes import FILLER
from replica.notation import NotationError, read
from replica.texts.shown import ILLEGIBLE

MOST_GROUPS = 12
MARGIN = 1.0
"""A way of cutting a run that costs no more than this above the best is kept as its rival."""
MOST_KEPT = 8
MOST_RIVALS = 2
"""They are the cuts into the fewest figures and into the most."""
IN_COLUMN = 0.8
"""The most by which figures of the same pattern in the rows around make a form cheaper."""
NEAR_ROWS = 3
BEFORE_WORD = 0.5
"""For ending a figure with a bare group that may count the next word, as in 42° 30′ 12 miles."""

Pattern = tuple[str, int]
"""A family of forms, and the number of groups or of decimal places."""
Support = defaultdict[Pattern, float]
"""How many figures of each pattern stand near, counting a doubtful one for less."""


class Piece(NamedTuple):
    """Some groups of a run as one figure. Offsets are in its row."""

    start: int
    end: int
    groups: int
    form: Form
    pattern: Pattern
    cost: float

    def spelt(self, row: str) -> str:
        """The figure in its usual spelling."""
        return self.form.spelling(" ".join(row[self.start : self.end].replace(FILLER, "").split()))


class Cut(NamedTuple):
    cost: float
    pieces: tuple[Piece, ...]


@dataclass(eq=False)
class Run:
    """A run of groups, with the figures that may begin at each."""

    options: list[list[Piece]]
    cuts: list[Cut] = field(default_factory=list)
    """The best way to cut it, and then its rivals."""

    def choose(self, around: Support) -> None:
        """Rank the ways to cut it, given how much the rows around speak for each pattern."""
        best: list[list[Cut]] = [[] for _ in self.options] + [[Cut(0.0, ())]]
        for at in range(len(self.options) - 1, -1, -1):
            cuts = [
                Cut(rest.cost + piece.cost - _support(piece, around), (piece, *rest.pieces))
                for piece in self.options[at]
                for rest in best[at + piece.groups]
            ]
            best[at] = sorted(cuts, key=lambda cut: round(cut.cost, 6))[:MOST_KEPT]
        first, *others = (cut for cut in best[0] if cut.cost <= best[0][0].cost + MARGIN)
        ends = [each(others, key=lambda cut: len(cut.pieces)) for each in (min, max) if others]
        self.cuts = [first, *dict.fromkeys([*ends, *others])][: MOST_RIVALS + 1]

    @property
    def sureness(self) -> float:
        """From 0 where a rival is as good, to 1 where there is none."""
        return min(((e.cost - self.cuts[0].cost) / MARGIN for e in self.cuts[1:]), default=1.0)


def _support(piece: Piece, around: Support) -> float:
    """A column speaks for joining groups as it does, the more so the more groups they are."""
    family, size = piece.pattern
    if piece.groups == 1 or not around or (piece.cost > 2.3 and piece.groups == 2 and size == 2):
        return 0.0
    share = min(around[piece.pattern], 1) * (size > 0)
    if family == "groups":
        longer = max(around[family, each] for each in range(size + 1, size + 4))
        share = max(share, min(longer, 1) / 2) * (1 + max(size - 2, 0) / 4)
    # It can only take away what is held against a form.
    return min(IN_COLUMN * share, piece.cost - 0.95)


def cut_rows(rows: Sequence[str], headings: Sequence[int]) -> list[list[Run]]:
    """The runs of each row, cut. `headings` has the number of unit marks that head each row."""
    runs = [[Run(_options(run, row)) for run in runs_in(row)] for row in rows]
    filled = [at for at, own in enumerate(runs) if own]
    for at in filled:
        for run in runs[at]:
            run.choose(defaultdict(float))
    for nth in [*range(len(filled)), *range(len(filled) - 1, -1, -1)]:
        at = filled[nth]
        if doubtful := [
            run for run in runs[at] if any(own[1:] for own in run.options[:-1]) and _is_open(run)
        ]:
            near = filled[max(nth - NEAR_ROWS, 0) : nth + NEAR_ROWS + 1]
            around = _patterns(
                run for n in near if 0 < abs(n - at) <= 2 * NEAR_ROWS for run in runs[n]
            )
            around["groups", headings[at]] += 2
            for run in doubtful:
                run.choose(around)
    return runs


def _is_open(run: Run) -> bool:
    """Whether a column could change how it is cut. One cheap figure stays one."""
    return bool(run.cuts[1:] or run.cuts[0].pieces[1:]) or run.cuts[0].cost > 1.5


def _patterns(runs: Iterator[Run]) -> Support:
    found: Support = defaultdict(float)
    for run in runs:
        rival = {(each.start, each.end) for cut in run.cuts[1:2] for each in cut.pieces}
        for piece in run.cuts[0].pieces:
            found[piece.pattern] += 1 if (piece.start, piece.end) in rival else run.sureness
    return found


def _options(run: Sequence[Group], row: str) -> list[list[Piece]]:
    return [[*_pieces(run[at : at + MOST_GROUPS], row, at > 0)] for at in range(len(run))]


def _pieces(groups: Sequence[Group], row: str, is_within: bool) -> Iterator[Piece]:
    """The figures that begin with the first of some groups. That group alone is always one."""
    first, shape = groups[0], ""
    cut = cut_cost(first.gap, first.body) if is_within else 0.0
    for count, last in enumerate(groups, 1):
        bare = shape + last.gap * (count > 1) + last.body
        shape = bare + last.mark
        if "u" in bare and "u" not in first.mark and first.body[0] != "£" and count > 3:
            break
        # Alone, 5 d and 3.348 days are numbers.
        is_counted = last.mark[:1] in ("d", "m", "s") and count == 1
        is_counted = is_counted or (last.mark == "D" and bool(re.fullmatch(r"\d*\.\d+", bare)))
        end, forms = last.end, () if is_counted else forms_of(shape)
        forms = tuple(each for each in forms if _is_sound(each[1], row[first.start : end]))
        if not forms and last.mark and row[last.end - 1].isalpha():
            end, forms = last.bare_end, forms_of(bare)
        is_worded = count > 1 and not last.mark and re.match(r" [^\W\d]{3}", row[end : end + 4])
        # The last mark of money has its stop, as the others do.
        end += first.body[0] == "£" and row[end - 1 : end + 1] == "d."
        for cost, form in forms or (() if count > 1 else forms_of("0")):
            extra = BEFORE_WORD * bool(is_worded and last.gap not in (".", ",", "·", " "))
            yield Piece(first.start, end, count, form, _pattern(form, bare), cost + cut + extra)


def _is_sound(form: Form, text: str) -> bool:
    """Measures are one figure only if their units belong together; and only tens are taken off."""
    if "suffix" in form.name:
        return text[-1] in "0n"
    if form.name != "measures":
        return True
    with suppress(NotationError):
        return bool(read(re.sub(f"[0-9{ILLEGIBLE}]+", "1", form.spelling(text)), "number"))
    return False


def _pattern(form: Form, shape: str) -> Pattern:
    numbers = re.findall(r"\d+", shape)
    if form.family == "decimal":
        places = numbers[shape[0].isdigit() :]
        return form.family, len("".join(places if "groups" in form.name else places[:1]))
    if form.family == "whole":
        return form.family, int(" " in shape)
    has_decimals = re.search(r"[^.]*[ _|°′″hms].*[.,·]\d+$", shape) and shape.count(".") < 2
    return form.family, len(numbers) - bool(has_decimals)
