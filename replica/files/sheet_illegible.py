"""Supplying a sheet's illegible digits, each from its own line and the lines that use it."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from string import digits
from typing import NamedTuple

from replica.files.grid import Grid, Row
from replica.files.sheet_data import understand
from replica.files.sheet_rows import Entry
from replica.ledger import real
from replica.ledger.lines import users_of
from replica.ledger.real import Real, real_of
from replica.lookup import DomainError
from replica.notation import Context, Figure, NotationError, read
from replica.notation.illegible import filled, holes_in
from replica.witness.gaps import brought_near, gap
from replica.witness.readings import readings

BETTER = 0.15
"""The cost by which a digit must beat the one that it replaces."""
MOST_SWEEPS = 4


class Illegible(NamedTuple):
    """A figure with illegible digits, as its row has it."""

    text: str
    is_decided: bool


def with_digits_supplied(grid: Grid, context: Context) -> tuple[Grid, dict[int, Illegible]]:
    """The sheet with a digit for each illegible one; and by row, the figures that had any.

    The search is made from the least digits and from the greatest. Where the two end apart, the
    arithmetic does not decide.
    """
    texts = {row.number: row.cells["printed"] for row in grid.rows}
    texts = {number: text for number, text in texts.items() if holes_in(text)}
    if not texts:
        return grid, {}
    start = _with(grid, {number: _readable(text, context) for number, text in texts.items()})
    entries, faults = understand(start, context)[:2]
    if faults:
        return start, {}
    low, high = (_Search(entries, texts, context).best(order) for order in (digits, digits[::-1]))
    apart = {number for number in texts if low[number] != high[number]}
    # Once the data are known, a computed figure is whatever its formula gives.
    is_open = any(each.row.number in apart and not each.formula for each in entries)
    found = {n: Illegible(text, not (is_open and n in apart)) for n, text in texts.items()}
    return _with(grid, {number: filled(texts[number], low[number]) for number in texts}), found


def _with(grid: Grid, texts: Mapping[int, str]) -> Grid:
    rows = [
        Row(number, cells | {"printed": texts[number]}) if number in texts else Row(number, cells)
        for number, cells in grid.rows
    ]
    return grid._replace(rows=rows)


def _readable(text: str, context: Context) -> str:
    """The text with digits that show what kind of figure it is."""
    trials = [filled(text, digit * holes_in(text)) for digit in "1809"]
    for each in trials:
        with suppress(NotationError):
            read(each, None, context)
            return each
    return trials[0]


class _Search:
    """Changes one digit at a time, while the printed lines come out better for it."""

    def __init__(
        self, entries: Sequence[Entry], texts: Mapping[int, str], context: Context
    ) -> None:
        self.entries, self.context = entries, context
        self.texts = {
            at: texts[e.row.number] for at, e in enumerate(entries) if e.row.number in texts
        }
        self.users = users_of([each.formula.operands() if each.formula else () for each in entries])
        self.figures = [each.figure for each in entries]
        self.values: dict[int, Real] = {}

    def best(self, order: str) -> dict[int, str]:
        """The digits for each row, starting from the first in `order` that can be read."""
        guesses = {}
        for at, text in self.texts.items():
            trials = [digit * holes_in(text) for digit in order]
            guesses[at] = next((each for each in trials if self._read(at, each)), trials[0])
            # A computed figure says nothing of its operands until its own digits are chosen.
            self.figures[at] = None if self.entries[at].formula else self._read(at, guesses[at])
        self._cost(range(len(self.entries)))
        for _ in range(MOST_SWEEPS):
            before = dict(guesses)
            guesses = {at: self._improved(at, guess) for at, guess in guesses.items()}
            if guesses == before:
                break
        return {self.entries[at].row.number: guess for at, guess in guesses.items()}

    def _improved(self, at: int, guess: str) -> str:
        moved = self._moved_by(at)

        def cost(trial: str) -> float:
            self.figures[at] = self._read(at, trial)
            return self._cost(moved) if self.figures[at] else math.inf

        for place in [*range(len(guess))] * min(len(guess), 2):
            # A digit may seem wrong only because those after it are, so they are varied too.
            rest = guess[place + 1 :]
            tails = dict.fromkeys((rest, *(each * len(rest) for each in "059")))
            trials = [guess[:place] + digit + tail for digit in digits for tail in tails]
            if cost(best := min(trials, key=cost)) < cost(guess) - BETTER:
                guess = best
        cost(guess)
        return guess

    def _read(self, at: int, guess: str) -> Figure | None:
        """The figure with these digits, in the form in which its row was understood."""
        entry = self.entries[at]
        kind = "log+10" if "10" in entry.row.cells["kind"] else entry.kind
        form = entry.figure and entry.figure.style.form
        with suppress(NotationError):
            found = readings(
                filled(self.texts[at], guess), kind, self.context._replace(units=entry.units)
            )
            return next((each.figure for each in found if each.figure.style.form == form), None)
        return None

    def _moved_by(self, at: int) -> list[int]:
        """A row, and those that rest on it as far as the first that are printed."""
        found, waiting = {at}, [at]
        while waiting:
            for user in set(self.users[waiting.pop()]) - found:
                found.add(user)
                waiting += [user] * (not self.figures[user])
        return sorted(found)

    def _cost(self, rows: Sequence[int]) -> float:
        """Redo some rows. The result grows with the logarithm of each printed figure's miss."""
        cost = 0.0
        for at in rows:
            formula, figure, value = self.entries[at].formula, self.figures[at], None
            if formula and all(each in self.values for each in formula.operands()):
                with suppress(DomainError):
                    value = real.evaluate(formula, self.values)
            if figure and value:
                cost += math.log1p(abs(gap(figure.quantity, value[0])) / figure.last_place)
                value = real_of(brought_near(figure.quantity, *value))
            elif figure:
                cost += math.log(figure.quantity.scale * 1000) * bool(formula)
                value = real_of(figure.quantity)
            if value:
                self.values[at] = value
            else:
                self.values.pop(at, None)
        return cost
