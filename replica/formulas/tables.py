"""The printed tables of a text. Their entries are much alike, so that chance relations abound."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from replica.formulas.words import OF_WORK, tags_of
from replica.layout.spots import Spot

BOOK = 1500
"""Figures. In a text with fewer, a table is probably what the user wants checked."""
LONG = 12
"""Rows. In a book, a table of so many is left unchecked."""
FEWEST_ROWS = 5
HEAD = 4
MOST_LETTERS = 24
"""In a row of a table, and for each figure after its third."""
MOST_GAP = 4
"""Rows without figures, such as rules, within a table."""
STEPS = 1, -1, 2, 5, 10, 100, 1000
Row = list[Spot]


class Place(NamedTuple):
    row: int
    rows: int

    @property
    def is_in_body(self) -> bool:
        """Whether it is past the first rows of a long table, and not in the last."""
        return self.rows > 2 * HEAD and HEAD <= self.row < self.rows - 1


def tabled(spots: Sequence[Spot]) -> dict[int, Place]:
    """By the start of each figure that stands in a table, its place there.

    A table has a running argument, or three figures in most rows; and few labels that name a step.
    """
    found: dict[int, Place] = {}
    for block in _blocks(spots):
        if len(block) < FEWEST_ROWS:
            continue
        firsts = [_first(row[0]) for row in block]
        running = sum(
            any(first + step in firsts[at + 1 : at + 3] for step in STEPS)
            for at, first in enumerate(firsts)
        )
        width, rows = Counter(map(len, block)).most_common(1)[0]
        is_regular = (width > 2 and rows > len(block) / 3) or running > len(block) / 2
        worded = sum(
            any(OF_WORK & tags_of(f"{e.before[-30:]} {e.after[:12]}") for e in row) for row in block
        )
        alike = [at for at, pair in enumerate(pairwise(block)) if {*map(len, pair)} == {width}]
        if is_regular and alike and worded < len(block) / 4:
            own = block[alike[0] : alike[-1] + 3]
            found |= {spot.start: Place(at, len(own)) for at, row in enumerate(own) for spot in row}
    return found


def _blocks(spots: Sequence[Spot]) -> Iterator[list[Row]]:
    block: list[Row] = []
    for number, own in groupby(spots, lambda spot: spot.row):
        row = [*own]
        letters = sum(map(str.isalpha, "".join(each.before for each in row) + row[-1].after))
        if letters > MOST_LETTERS * max(len(row) - 2, 1) or row[0].is_prose:
            continue
        if block and (
            number - block[-1][0].row > MOST_GAP + 1 or row[0].block != block[-1][0].block
        ):
            yield block
            block = []
        block.append(row)
    yield block


def _first(spot: Spot) -> int:
    digits = re.search("[0-9]{1,9}", spot.text)
    return int(digits[0]) if digits else 0
