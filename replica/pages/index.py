"""A page's figures, looked up by the value that a line of a ledger should have."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from replica.layout.labels import label_key
from replica.layout.lookalikes import OTHER_DIGITS
from replica.layout.page import Page
from replica.layout.values import ARC_PERIOD, Value, sort_of, values_of
from replica.progress import counted

WIDEST = 1e-3
"""Of its period: values within this of each other share their leading digits."""
TAIL = 3
LONG = 15.0
"""Bits. Only a figure of so many is found by its head or its tail, far from its place."""


@dataclass(frozen=True, eq=False, slots=True)
class Entry:
    figure: int
    sort: str
    value: Value
    text: str
    """The figure, with the digits that this reading gives to its letters."""


class Shelf(NamedTuple):
    """The readings of one sort and about one precision, in the order of their keys."""

    place: float
    keys: list[float]
    entries: list[Entry]
    tails: dict[str, list[Entry]]


class Index(NamedTuple):
    by_figure: list[list[Entry]]
    shelves: dict[str, list[Shelf]]
    twins: dict[int, list[int]]
    """For each figure of substance, those that have its digits, if these are many."""
    negative: set[int]
    """The figures that have a minus."""
    words: list[str]
    """What stands before each figure, as a label is compared with it."""

    def around(self, sort: str, amount: float, radius: float, wide: bool) -> Iterator[Entry]:
        """The readings that may fit an amount; if `wide`, those with its head or its tail too."""
        key = key_of(sort, amount)
        radius = radius / (amount or 1) if sort == "number" else radius / _PERIODS[sort]
        for place, keys, entries, tails in self.shelves.get(sort, ()):
            reach = min(2 * place + abs(radius), 0.02)
            reach = max(reach, WIDEST) if wide and tails else reach
            for turn in 0, *[1] * (key < reach), *[-1] * (key > 1 - reach):
                low, high = key + turn - reach, key + turn + reach
                yield from entries[bisect_left(keys, low) : bisect_right(keys, high)]
            if wide and tails:
                yield from tails.get(entries[0].value.digits(amount)[-TAIL:], ())


_PERIODS = {"log": 1, "arc": ARC_PERIOD}


def key_of(sort: str, amount: float) -> float:
    """From 0 to 1: what is left of an amount without its characteristic, point or turns."""
    if sort == "number":
        return math.log10(amount) % 1 if amount > 0 else 0.0
    return amount / _PERIODS[sort] % 1


def index_of(page: Page) -> Index:
    by_figure = [[*_entries(page, at)] for at in counted(range(len(page.figures)), "reading")]
    piles: dict[tuple[str, float, int], list[tuple[float, Entry]]] = {}
    for entry in (each for entries in by_figure for each in entries if _tells(each.value)):
        value, sort = entry.value, entry.sort
        size = round(math.log10(value.amount / value.place + 1)) if sort == "number" else 0
        pile = piles.setdefault((sort, value.place, size), [])
        pile.append((key_of(sort, value.amount), entry))
    shelves: dict[str, list[Shelf]] = {}
    for (sort, place, size), pile in piles.items():
        pile.sort(key=lambda each: each[0])
        entries = [entry for _, entry in pile]
        place = 2 / 10**size if sort == "number" else place / _PERIODS[sort]
        shelf = Shelf(place, [key for key, _ in pile], entries, _tails(entries))
        shelves.setdefault(sort, []).append(shelf)
    negative = {at for at, spot in enumerate(page.figures) if spot.lead.startswith("-")}
    return Index(
        by_figure, shelves, _twins(page), negative, [label_key(s.before) for s in page.figures]
    )


def _tells(value: Value) -> bool:
    return value.bits - value.cost > 1.5 * value.is_arc


def _twins(page: Page) -> dict[int, list[int]]:
    groups: dict[object, list[int]] = {}
    for at, spot in enumerate(page.figures):
        if spot.is_substantial:
            digits = "".join(filter(str.isdigit, spot.text))
            groups.setdefault(digits if len(digits.strip("0")) > 4 else at, []).append(at)
    return {at: group for group in groups.values() for at in group}


def _tails(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    tails: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.value.bits - entry.value.cost >= LONG:
            tails.setdefault(entry.value.digits(entry.value.amount)[-TAIL:], []).append(entry)
    return tails


def _entries(page: Page, at: int) -> Iterator[Entry]:
    spot = page.figures[at]
    own = page.shown.text[spot.start : spot.end]
    texts = [spot.text]
    if 0 < sum(each in OTHER_DIGITS for each in own) < 4 and len(own) == len(spot.text):
        choices = (
            meant + OTHER_DIGITS.get(letter, "") * meant.isdigit()
            for letter, meant in zip(own, spot.text, strict=True)
        )
        texts = ["".join(each) for each in product(*choices)]
    for nth, text in enumerate(texts):
        for value in values_of(spot._replace(text=text), page.context):
            value = value._replace(cost=value.cost + bool(nth))
            yield Entry(at, sort_of(value.kind), value, value.text)
