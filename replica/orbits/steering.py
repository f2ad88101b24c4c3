"""Legendre's operations with no author to follow: hypotheses by rough trial, until they settle."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from replica.ledger.book import Book
from replica.ledger.terms import Term, antilog, log
from replica.procedures.choices import Choices
from replica.procedures.legendre.plan import ORDINALS, Radii
from replica.procedures.trials import NoOrbit, either_side, roots, spaced

SETTLED = 200
"""Units of the table's last place by which log r may still move."""
UNSETTLED = 0.002
"""A last change of log r beyond this calls for a remark."""


@dataclass
class Steering:
    book: Book
    choices: Choices
    history: list[tuple[Radii, float]] = field(default_factory=list)
    """From the third operation on: the radii found, and by how much their logarithms moved."""

    def hypotheses(
        self, number: int, outcome: Callable[[Term], Sequence[Term]], rho: Term | None
    ) -> Sequence[str]:
        """Two round figures about the root."""
        rough = self.book.rough(outcome, "1")
        near = self.book.value(rho) if rho else 0
        found = roots(rough, spaced(near / 1.1, near * 1.1, 4)) if near else []
        found = found or roots(rough, spaced(0.003, 12, 110))
        if not found:
            raise NoOrbit(
                f"The Euler–Lambert equation has no root in the {ORDINALS[number - 1].lower()} "
                "operation: no parabola carries the comet over this path in this time. Check the "
                "dates and longitudes, or choose other observations."
            )
        if near:
            root = min(found, key=lambda each: abs(math.log(each / near)))
        else:
            root = self.choices.root_among(found)
        digits = (self.book.places + 1) // 2 - (number == 1) - (f"{root:e}"[0] > "2")
        return either_side(root, max(digits, 2))

    def assumed(self, found: Radii) -> Radii:
        """Radii between those of the last two operations, where these swing or creep."""
        if len(self.history) < 2:
            return found
        (before, first), (after, second) = self.history[-2:]
        if first == second or abs(second) < abs(first) / 5:
            return after
        weight = max(min(second / (second - first), 1), -3)
        note = "how far to go back towards the operation before, to hasten the approach"
        w = self.book.given("w", f"{weight:.3f}", note=note)
        between = []
        for n, (old, new) in enumerate(zip(before, after, strict=True), 1):
            gap = self.book.line(f"swing{n}", log(old) - log(new), "change of log r")
            part = self.book.by_hand(f"back{n}", w * gap, "w times that")
            between.append(antilog(self.book.line(f"assumed{n}", log(new) + part, "log r assumed")))
        return between

    def is_last(self, number: int, assumed: Radii, found: Radii) -> bool:
        if number < 3:
            return False
        pairs = zip(found, assumed, strict=True)
        moved = sum(self.book.value(log(new) - log(old)) for new, old in pairs) / 3
        self.history.append((found, moved))
        if number == len(ORDINALS) and abs(moved) > UNSETTLED:
            self.book.remarks.append(
                f"The operations had not settled after {number}: log r last moved by {moved:.4f}."
            )
        return number == len(ORDINALS) or abs(moved) * 10**self.book.places < SETTLED
