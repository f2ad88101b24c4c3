"""A figure that is not what it should be, as the kinds of fault and habit are shown it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from replica.ledger.lines import Ledger, Line
from replica.ledger.real import Real
from replica.quantities import Quantity
from replica.witness.seen import Seen


class Ways(NamedTuple):
    """What holds for the figures of one passage."""

    by_digits: Mapping[str, int]
    """The first line on which some digits are printed."""
    usual_scale: int
    """Of the logarithms."""
    arc_step: int
    """The seconds to which the arcs from the table are rounded, or 0."""
    grain: float
    """The usual last place of the printed arcs. One that is not printed was kept no finer."""


class Page(NamedTuple):
    """What holds for all the figures of one witness."""

    ledger: Ledger
    clean: Sequence[Quantity]
    seen: Mapping[int, list[Seen]]
    operands: Sequence[tuple[int, ...]]
    users: Sequence[Sequence[int]]
    needed: Sequence[int]
    """The lines that are printed or are results, and all that those rest on."""
    rounding: Sequence[float]
    """For each line, how far it is moved by being kept to its last place."""
    ways: Sequence[Ways]
    """For each line, those of its passage."""
    shortens: bool = False
    """Whether the author is in the habit of dropping an argument's last digits."""


class Case(NamedTuple):
    page: Page
    at: int
    seen: Seen | None
    """None for a figure that was used but is not printed."""
    right: Real
    miss: float
    """The figure less the right one."""
    noise: float
    """How far the right one may be out."""
    unit: float
    """The last place of the figure."""
    values: Sequence[Real]
    """Of the lines above."""
    turned: bool = False
    """Whether a logarithm's quantity has the wrong sign."""

    @property
    def line(self) -> Line:
        return self.page.ledger.lines[self.at]

    @property
    def ways(self) -> Ways:
        return self.page.ways[self.at]

    @property
    def tolerance(self) -> float:
        return self.noise + 0.999 * self.unit


class Guess(NamedTuple):
    """A miss that some fault or habit would bring about."""

    miss: float
    width: float = 0.0
    """How near the real miss must come, if that is not the tolerance."""
    detail: str = ""
    text: str = ""
    """For a miscopied figure, the right text."""
