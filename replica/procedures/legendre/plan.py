"""What Legendre leaves to the computer: which equations, which hypotheses, and when to stop."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from replica.ledger.terms import Term

ORDINALS = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth".split()
Radii = Sequence[Term]


class Plan(Protocol):
    def hypotheses(
        self, number: int, outcome: Callable[[Term], Sequence[Term]], rho: Term | None
    ) -> Sequence[str]:
        """Two values of ρ for an operation. `outcome` writes one out, and gives its error, ρ° and
        ρ′. `rho` is the latest value, if there is one.
        """

    def assumed(self, found: Radii) -> Radii:
        """The radii on which the next coefficients are to rest, after these were found."""

    def is_last(self, number: int, assumed: Radii, found: Radii) -> bool:
        """Whether an operation ends the work."""


class Stated(NamedTuple):
    """An author's own hypotheses, and as many operations as he made."""

    pairs: Sequence[Sequence[str]]

    def hypotheses(
        self, number: int, outcome: Callable[[Term], Sequence[Term]], rho: Term | None
    ) -> Sequence[str]:
        return self.pairs[number - 1]

    def assumed(self, found: Radii) -> Radii:
        return found

    def is_last(self, number: int, assumed: Radii, found: Radii) -> bool:
        return number == len(self.pairs)
