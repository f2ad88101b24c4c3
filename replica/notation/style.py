"""The conventions in which a figure is written, and what a reader must know beside its text."""

from typing import Literal, NamedTuple

from replica.notation.units import System
from replica.quantities import Quantity, Reckoning

LogStyle = Literal["+10", "bar", "-10", "signed"]
Month = tuple[int, int]


class Form(NamedTuple):
    """The units of a figure's groups."""

    system: System
    ranks: tuple[int, ...]


class Style(NamedTuple):
    """How to write a figure."""

    logs: LogStyle = "+10"
    point: str = "."
    signs: bool = False
    """Arcs of 30° and more in signs of the zodiac."""
    month: Month | None = None
    """The year and month from which a date's days are counted, as in October 34."""
    form: Form | None = None
    """None leaves the groups to the figure's kind and last place."""
    guard: int = 0
    """How many last digits of a logarithm are set apart, as being beyond those of the table."""


PLAIN = Style()


class Context(NamedTuple):
    """What the rest of a file says about a figure that would be ambiguous alone."""

    point: str | None = None
    """The file's decimal mark, which settles 1,234."""
    reckoning: Reckoning = Reckoning()
    month: Month | None = None
    """The year and month of a date that leaves them out."""
    day_first: bool | None = None
    """Whether 01/02/1805 is in February."""
    timed: bool = False
    """Whether 4s is seconds rather than signs: the file has times, and no arc in signs."""
    sides: tuple[str, ...] = ()
    """The letters of the compass that may be mere names, as W is on an hour angle that is +."""
    mantissas: bool = False
    """Whether .53857 may be a logarithm whose characteristic is left to the reader."""
    unbarred: bool = False
    """Whether 1.69897 may have a negative characteristic: the page leaves out its bars."""
    tens: bool = False
    """Whether the page adds ten to its negative logarithms, and has no bars."""
    subtracted: bool = False
    """Whether a minus may only say that the line is taken from another."""
    whole_clock: bool = False
    """Whether AM and PM are the first and second half even of a day that begins at noon."""
    units: Form | None = None
    """Stated for this one figure. They overrule its marks."""


class Figure(NamedTuple):
    """A quantity, and the convention in which it was found."""

    quantity: Quantity
    style: Style

    @property
    def last_place(self) -> float:
        """In the units of its value."""
        return (self.style.form.system.size[0] if self.style.form else 1) / self.quantity.scale
