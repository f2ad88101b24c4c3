"""What is left to whoever works a method: its author, a user, or the search for an orbit."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from replica.ledger.book import Book
from replica.procedures.trials import Roots

if TYPE_CHECKING:
    from replica.procedures.legendre.plan import Plan


class Choices(NamedTuple):
    equation: int | None = None
    """Legendre's 16, 18 or 19."""
    ellipse: bool = False
    """Whether Euler's ellipse is added."""

    hypotheses: Sequence[Sequence[str]] = ()
    """The author's own: a pair for each of his operations."""
    n_places: Sequence[int] = ()
    """The decimals to which Legendre keeps the ratio of each false position."""
    correct_node: bool = False
    angles: Mapping[str, str] = {}
    """By id, those that Euler rounds on purpose."""
    final: str = ""
    """The value of Bβ that Euler settles on."""
    has_asides: bool = False
    """Whether to work out too what the source only remarks on."""

    roots: Roots | None = None
    """Which root to follow, where there are no hypotheses."""
    other_way: bool = False
    """Legendre's equations with the smaller divisor; or Euler's chord cut for the curvature."""
    is_sought: bool = False
    """Whether the search chose the equation, and not the user."""
    later: float = 0.0
    """Days by which an interpolated conjunction is moved."""
    plan: "Callable[[Book, Choices], Plan] | None" = None
    """What steers Legendre's operations, where there are no hypotheses."""

    def root_among(self, found: Sequence[float]) -> float:
        return (self.roots or Roots()).take(found)
