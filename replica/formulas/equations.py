"""An equation: a figure, and a formula that the page gives for it in figures or in symbols.

The formula is worked on plain numbers. An arc counts as its degrees, a time as its hours, and a
logarithm as it is printed. Its references are to the numbers of figures.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from replica.formulas.figures import Figure, Reading
from replica.ledger import real
from replica.ledger.formula import Node
from replica.lookup import DomainError

ROUNDING = 1.05
"""Last places: the result may have been rounded either way, or cut short."""
MOST_TRIALS = 8


class Equation(NamedTuple):
    gain: float
    """Bits, as for a relation."""
    reading: Reading
    formula: Node
    leaves: Mapping[int, Reading]
    """The figure for each reference in the formula."""
    value: float
    """What the formula comes to, with any tens that the page adds to a logarithm."""
    offset: int = 0
    """Those tens."""

    @property
    def target(self) -> Figure:
        return self.reading.figure

    @property
    def operands(self) -> list[Reading]:
        return [*self.leaves.values()]

    @property
    def error(self) -> float:
        """The miss, in last places of its figure."""
        return (self.value - self.reading.value.amount) / self.reading.value.place

    def leeway(self) -> float:
        """The last places by which it may miss. Noughts that end a long number may be padding."""
        value = self.reading.value
        digits = str(round(value.amount)) if value.place == 1 and value.amount > 9999 else "1"
        return max(ROUNDING, 10.0 ** (len(digits) - len(digits.rstrip("0"))) / 2)

    def slack(self) -> float:
        """The same, if its operands were rounded for the print."""
        rounded = (
            abs(self._slope(at)) * each.value.place / 2
            for at, each in self.leaves.items()
            if each.value.place < 1 and each.value.bits > 9
        )
        return self.leeway() + sum(rounded) / self.reading.value.place

    def needed(self, reading: Reading) -> tuple[float, float] | None:
        """What one of its figures must be for it to hold, and its doubt in last places."""
        if reading is self.reading:
            return (self.value, self.leeway()) if self.value > 0 else None
        at = next(at for at, each in self.leaves.items() if each is reading)
        wanted = self.reading.value
        before, miss = reading.value.amount, self.value - wanted.amount
        slope = self._slope(at)
        for _ in range(MOST_TRIALS):
            amount = before - miss / slope if slope else -1.0
            amount = amount if amount > 0 else before / 10
            if (value := self._with(at, amount)) is None or amount == before:
                return None
            slope = (value - wanted.amount - miss) / (amount - before)
            before, miss = amount, value - wanted.amount
            if abs(miss) < wanted.place / 20 and slope:
                return amount, ROUNDING * wanted.place / abs(slope) / reading.value.place
        return None

    def with_readings(self, others: Mapping[Figure, Reading]) -> "Equation | None":
        """The same equation with other readings, or other figures, for some of its own."""
        leaves = {at: others.get(each.figure, each) for at, each in self.leaves.items()}
        value = worked(self.formula, {at: each.value.amount for at, each in leaves.items()})
        reading = others.get(self.target, self.reading)
        if value is None:
            return None
        return self._replace(reading=reading, leaves=leaves, value=value + self.offset)

    def _with(self, at: int, amount: float) -> float | None:
        amounts = {each: reading.value.amount for each, reading in self.leaves.items()}
        value = worked(self.formula, amounts | {at: amount})
        return None if value is None else value + self.offset

    def _slope(self, at: int) -> float:
        own = self.leaves[at].value
        step = max(own.place / 8, own.amount * 1e-9)
        moved = self._with(at, own.amount + step)
        return 0.0 if moved is None else (moved - self.value) / step


def worked(formula: Node, amounts: Mapping[int, float]) -> float | None:
    """The value of a formula, if it has one."""
    try:
        value = real.evaluate(formula, {at: (each, 1) for at, each in amounts.items()})[0]
    except (DomainError, ValueError):
        return None
    return float(value) if isinstance(value, int | float) and math.isfinite(value) else None
