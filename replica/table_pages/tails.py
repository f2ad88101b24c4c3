"""Pages whose mantissas lack their first digits: printed once for a block, or lost as zeros."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

from replica.lookup.catalogue import PLACES
from replica.lookup.columns import value_at
from replica.table_pages.entries import Transcribed

NEAR = 2
"""Units of the last place within which some digits count as the end of an entry."""


def completed(rows: Sequence[Transcribed], column: str) -> tuple[list[Transcribed], list[str]]:
    """The rows with the missing digits supplied, if that is the page's way; and a notice."""
    values: dict[int, float] = {}
    for at, (_, (top, bottom), printed) in enumerate(rows):
        with suppress(ValueError, ZeroDivisionError):
            if column.startswith("log") and printed.isascii() and printed.isdigit():
                values[at] = value_at(math, column, top / bottom)
    texts = {at: rows[at][2] for at in values if len(rows[at][2]) <= PLACES[-1]}

    def fitting(places: int) -> list[int]:
        return [at for at, text in texts.items() if _head(text, values[at], places)[1] <= NEAR]

    places = max(PLACES, key=lambda places: len(fitting(places)))
    fit = fitting(places)
    heads = {
        at: _head(text, values[at], places)[0] for at, text in texts.items() if len(text) < places
    }
    tails = [at for at in fit if heads.get(at, "").strip("0")]
    if 2 * len(tails) > len(texts):
        notice = "entries that leave out their first digits were judged by their last ones."
    elif 2 * len(fit) > len(texts) and not any(re.match("0.", text) for text in texts.values()):
        heads = {at: head for at, head in heads.items() if not head.strip("0")}
        notice = "the zeros before its shorter mantissas were put back."
    else:
        heads = {}
    whole = [(*row[:2], heads.get(at, "") + row[2]) for at, row in enumerate(rows)]
    return whole, [notice] if heads else []


def _head(text: str, value: float, places: int) -> tuple[str, float]:
    """The digits that bring a text nearest to a mantissa, and by how many units it then misses."""
    if len(text) > places:
        return "", math.inf
    units, span = value % 1 * 10**places, 10 ** len(text)
    head = round((units - int(text)) / span)
    digits = str(head * span % 10**places).zfill(places)[: places - len(text)]
    return digits, abs(head * span + int(text) - units)
