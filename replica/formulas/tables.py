"""The printed tables of a book. Their entries are much alike, so that chance relations abound."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from replica.layout.spots import Spot

BOOK = 1500
"""Figures. In a text with fewer, a table is probably what the user wants checked."""
LEAST_ARGUMENTS = 20
MOST_LETTERS = 24
"""In a row of a table."""
MOST_GAP = 4
"""Rows without figures, such as rules, within a table."""
STEPS = 1, -1, 5, 10, 100, 1000
Row = list[int]
"""The numbers of its figures on the page."""


def in_tables(spots: Sequence[Spot]) -> set[int]:
    """The numbers of the figures in blocks whose rows begin with a running argument."""
    found: set[int] = set()
    for block in _blocks(spots) if len(spots) > BOOK else ():
        firsts = [_first(spots[row[0]]) for row in block]
        running = [
            at
            for at, first in enumerate(firsts)
            if any(first + step in firsts[at + 1 : at + 3] for step in STEPS)
        ]
        if len(running) >= max(LEAST_ARGUMENTS, len(block) / 3):
            start = next((a for a, b in pairwise(running) if b - a < 3), running[0])
            found.update(at for row in block[start : running[-1] + 2] for at in row)
    return found


def _blocks(spots: Sequence[Spot]) -> Iterator[list[Row]]:
    block: list[Row] = []
    for number, own in groupby(range(len(spots)), lambda at: spots[at].row):
        row = [*own]
        words = "".join(spots[at].before for at in row) + spots[row[-1]].after
        if sum(map(str.isalpha, words)) > MOST_LETTERS:
            continue
        if block and number - spots[block[-1][0]].row > MOST_GAP + 1:
            yield block
            block = []
        block.append(row)
    yield block


def _first(spot: Spot) -> int:
    digits = re.search("[0-9]{1,9}", spot.text)
    return int(digits[0]) if digits else 0
