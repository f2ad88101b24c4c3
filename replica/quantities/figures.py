"""The five kinds of figure. Each is `units` of its last place, and that place is 1/`scale`."""

from dataclasses import dataclass, replace
from math import lcm
from typing import ClassVar, Literal, Self

from replica.quantities.calendar import Reckoning
from replica.quantities.rounding import half_dropped, nearest

Kind = Literal["number", "log", "angle", "time", "date"]
MODERN = Reckoning()


@dataclass(frozen=True, slots=True)
class Quantity:
    """A figure as it stands on a page: 1.50 and 1.5 are different figures."""

    units: int
    scale: int
    kind: ClassVar[Kind]

    @property
    def value(self) -> float:
        """Degrees for an angle, hours for a time, the true value for a logarithm."""
        return self.units / self.scale

    @property
    def sign(self) -> int:
        """What a logarithm remembers of its quantity's sign. It is 1 for any other figure."""
        return 1

    def moved(self, units: int) -> Self:
        """The figure so many of its last places greater."""
        return replace(self, units=self.units + units)

    def at(self, scale: int) -> Self:
        """The figure kept to another last place."""
        return replace(self, units=nearest(self.units * scale, self.scale), scale=scale)


@dataclass(frozen=True, slots=True)
class Measure(Quantity):
    """A figure that adds and subtracts with its own kind, carrying exactly."""

    def __add__(self, other: Self) -> Self:
        if type(other) is not type(self):
            return NotImplemented
        if self.scale == other.scale:
            return type(self)(self.units + other.units, self.scale)
        scale = lcm(self.scale, other.scale)
        units = self.units * (scale // self.scale) + other.units * (scale // other.scale)
        return type(self)(units, scale)

    def __neg__(self) -> Self:
        return type(self)(-self.units, self.scale)

    def __sub__(self, other: Self) -> Self:
        return self + -other


class Number(Measure):
    """A decimal number."""

    __slots__ = ()
    kind = "number"


class Angle(Measure):
    """An arc in degrees: `scale` is 3600 for whole seconds, 216000 for thirds."""

    __slots__ = ()
    kind = "angle"


class Time(Measure):
    """A time in hours."""

    __slots__ = ()
    kind = "time"


class Span(Time):
    """A time whose days count, so that 24 hours more or less make it another."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Log(Quantity):
    """A true logarithm; the +10 belongs to its notation.

    `of` is -1 for the logarithm of a negative quantity and 0 for that of zero.
    """

    of: int = 1
    kind = "log"

    @property
    def sign(self) -> int:
        return self.of

    def moved(self, units: int) -> Self:
        return type(self)(self.units + units, self.scale, self.of)

    def at(self, scale: int) -> Self:
        return replace(self, units=half_dropped(self.units * scale, self.scale), scale=scale)


@dataclass(frozen=True, slots=True)
class Date(Quantity):
    """A Julian day number, with the fraction since that day began in its reckoning."""

    reckoning: Reckoning = MODERN
    kind = "date"

    @property
    def julian_date(self) -> float:
        """The Julian date in the local time of the observer."""
        return self.reckoning.julian_date(self.value)


_MEASURES: dict[Kind, type[Measure]] = {"number": Number, "angle": Angle, "time": Time}


def rounded(
    kind: Kind,
    numerator: int,
    denominator: int,
    scale: int,
    sign: int = 1,
    reckoning: Reckoning = MODERN,
) -> Quantity:
    """The figure for an exact value. This is the one rounding that it undergoes."""
    if kind == "log":
        return Log(half_dropped(numerator * scale, denominator), scale, sign)
    units = nearest(numerator * scale, denominator)
    return Date(units, scale, reckoning) if kind == "date" else _MEASURES[kind](units, scale)
