"""The functions that a formula may call, one record each. Every evaluation walks this table.

An argument is degrees for an angle, hours for a time, and the true value for a logarithm.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from replica.ledger import signs
from replica.ledger.signs import CIRCULAR, COSINE, SINE, Circular
from replica.lookup import DomainError
from replica.lookup.columns import Maths, argument_of, value_at
from replica.quantities import Kind

Real = tuple[Any, int]
"""A value, and what a logarithm remembers of its quantity's sign."""
Exact = tuple[int, int, int]
"""A numerator, a positive denominator, and the same sign."""
Value = Callable[[Maths, Any, int, int], Real]
"""From `math` or mpmath, the argument, its sign, and the sign of the cosine of an arc sought."""
Slope = Callable[[float, float], float]
"""From the argument and the value."""
Conversion = Callable[[Any, int, int, Kind], Exact]
"""From an exact argument and its kind."""

GRAZING = 3e-4
"""A sine may pass 1 by this much, as four-place rounding can make it, and is then taken as 1."""
MODULUS, RADIAN = math.log10(math.e), math.pi / 180


class Function(NamedTuple):
    """A function of one figure. It has a `value` and a `slope`, or else it `converts`."""

    kinds: Mapping[Kind, Kind]
    """The kind of its result, for each kind of argument that it takes."""
    value: Value | None = None
    slope: Slope | None = None
    converts: Conversion | None = None
    """A change of unit, turn or mark, which is linear and needs no rounding."""
    inverse: str = ""
    column: str = ""
    """The column of a table from which it is read."""
    backwards: bool = False
    """Whether that column is read from the entry to the argument."""
    book: str = ""
    """Where the column stands: "" among the logarithms, else a table's name, or NO_BOOK."""
    logarithmic: bool = False
    """Whether the column's entries are logarithms."""
    circular: Circular | None = None
    quadrant: bool = False
    """Whether a second argument, with the sign of the cosine, may settle the quadrant."""
    either: bool = False
    """Whether its arc may as well be a time, an hour for a degree."""


NO_BOOK = "none"
"""No table model has the column, so its values are correctly rounded."""
FUNCTIONS: dict[str, Function] = {}
_PLAIN: dict[Kind, Kind] = {"number": "number", "log": "number"}


def _sign(x: Any) -> int:
    return int(x > 0) - int(x < 0)


def _log(m: Maths, x: Any) -> Real:
    return (m.log10(abs(x)), _sign(x)) if x else (0.0, 0)


def _antilog(x: Any, sign: int) -> Any:
    if abs(x) > signs.LARGEST_LOG and sign:
        raise OverflowError
    return sign * 10**x if sign else 0 * x


def _column(name: str, forward: Function, back: Value, inverse: str = "") -> None:
    """Enter a column of a table, and the function that reads it backwards."""
    inverse, slope = inverse or f"arc{name}", forward.slope
    assert slope is not None
    argument, entry = next(iter(forward.kinds.items()))
    FUNCTIONS[name] = forward = forward._replace(
        inverse=inverse, column=name, logarithmic=entry == "log", quadrant=False
    )
    FUNCTIONS[inverse] = forward._replace(
        kinds={entry: argument, "number": argument},
        value=back,
        slope=lambda x, y: 1 / slope(y, x),
        inverse=name,
        backwards=True,
        quadrant=bool(forward.circular and forward.circular.sine > 0),
    )


def _natural(m: Maths, ratio: Circular, x: Any) -> Any:
    if ratio.bound < 0:
        return 1 / _natural(m, SINE if ratio.sine else COSINE, x)
    arc, sign = signs.to_first_quadrant(ratio, x, 90)
    return sign * value_at(m, ratio.name, arc * 3600) if sign else 0.0


def _arc(m: Maths, ratio: Circular, x: Any, cosine: int, by_log: bool) -> Real:
    read, sign, x = ratio, _sign(x), abs(x)
    if ratio.bound < 0:
        read, x = SINE if ratio.sine else COSINE, 1 / x
    if ratio.bound and x > 1:
        if x > 1 + GRAZING:
            raise signs.beyond_one(ratio, by_log)
        x = 1
    arc = argument_of(m, read.name, x) / 3600
    return signs.from_first_quadrant(read, arc, 90, sign, cosine), 1


def _circular(ratio: Circular) -> None:
    """Enter a circular function and its logarithm."""
    name = ratio.name

    def rate(x: float) -> float:
        """Of the function's natural logarithm, per degree."""
        tangent = math.tan(x * RADIAN)
        return RADIAN * ((ratio.sine / tangent if ratio.sine else 0) - ratio.cosine * tangent)

    def logarithm(m: Maths, x: Any, *_: int) -> Real:
        arc, sign = signs.to_first_quadrant(ratio, x, 90)
        return value_at(m, f"log{name}", arc * 3600) if sign else 0.0, sign

    natural = Function(
        {"angle": "number"},
        lambda m, x, *_: (_natural(m, ratio, x), 1),
        lambda x, y: y * rate(x),
        book=NO_BOOK if ratio.bound < 0 else "",
        circular=ratio,
    )
    _column(name, natural, lambda m, x, _, cosine: _arc(m, ratio, x, cosine, False))
    _column(
        f"log{name}",
        Function({"angle": "log"}, logarithm, lambda x, _: MODULUS * rate(x), circular=ratio),
        lambda m, x, sign, cosine: _arc(m, ratio, _antilog(x, sign), cosine, True),
    )


def _versed(name: str, noun: str, most: int) -> None:
    """Enter `most` times the square of the sine of half an arc, and its logarithm."""

    def natural(m: Maths, x: Any) -> Any:
        return _natural(m, SINE, x / 2) ** 2 * most

    def arc(m: Maths, x: Any, by_log: bool) -> Real:
        if not 0 <= x <= most:
            raise signs.out_of_bounds(noun, f"outside 0 to {most}", by_log)
        return 2 * argument_of(m, "sin", m.sqrt(x / most)) / 3600, 1

    plain = Function(
        {"angle": "number"},
        lambda m, x, *_: (natural(m, x), 1),
        lambda x, _: most / 2 * math.sin(x * RADIAN) * RADIAN,
        book=NO_BOOK,
    )
    logarithm = Function(
        {"angle": "log"},
        lambda m, x, *_: _log(m, natural(m, x)),
        lambda x, _: MODULUS * RADIAN / math.tan(x * RADIAN / 2),
        book=NO_BOOK,
    )
    _column(name, plain, lambda m, x, *_: arc(m, x, False))
    _column(f"log{name}", logarithm, lambda m, x, sign, _: arc(m, _antilog(x, sign), True))


def _parabolic(name: str, book: str) -> None:
    """Enter a multiple of t + t³/3, where t is the tangent of half the anomaly."""

    def value(m: Maths, x: Any, *_: int) -> Real:
        if abs(x) >= 180:
            raise DomainError("a parabola has no anomaly of 180° or more")
        return value_at(m, name, abs(x) * 3600) * (1 if x > 0 else -1), 1

    at_right_angle = value_at(math, name, 90 * 3600)
    _column(
        name,
        Function(
            {"angle": "number"},
            value,
            lambda x, _: at_right_angle * 3 / 8 * RADIAN / math.cos(x * RADIAN / 2) ** 4,
            book=book,
        ),
        lambda m, x, *_: (_sign(x) * argument_of(m, name, abs(x)) / 3600, 1),
    )


def _proportional(name: str, whole: int) -> None:
    """Enter the logarithm of `whole` hours over a time, or of so many degrees over an arc."""
    forward = Function(
        {"angle": "log", "time": "log"},
        lambda m, x, *_: _log(m, whole / x),
        lambda x, _: -MODULUS / x,
        book=NO_BOOK,
        either=True,
    )
    _column(name, forward, lambda m, x, sign, _: (whole / _antilog(x, sign), 1))


def _nautical(name: str, of: str, factor: int) -> None:
    """Enter a navigators' column: the logarithm of `factor` times a function of the hour angle."""
    forward = FUNCTIONS[of]
    there, back = forward.value, FUNCTIONS[forward.inverse].value
    assert there and back

    def value(m: Maths, x: Any, *_: int) -> Real:
        logarithm, sign = there(m, x, 1, 1)
        return logarithm + m.log10(factor), sign

    _column(
        name,
        Function({"angle": "log"}, value, forward.slope, book=NO_BOOK),
        lambda m, x, sign, _: back(m, x - m.log10(factor), sign, 1),
    )


def _ln(m: Maths, x: Any, *_: int) -> Real:
    if x <= 0:
        raise DomainError("ln takes a positive number; check the figures")
    return m.log(x), 1


def _scaling(*rows: tuple[Kind, Kind, int, int]) -> Function:
    """A change of unit. A row has the kind taken, the kind given, a multiplier and a divisor."""
    factors = {row[0]: row[2:] for row in rows}
    return Function(
        {row[0]: row[1] for row in rows},
        converts=lambda top, bottom, _, kind: (
            top * factors[kind][0],
            bottom * factors[kind][1],
            1,
        ),
    )


def _within_turn(start: int) -> Function:
    """An arc brought between `start` degrees and a turn more."""
    return Function(
        {"angle": "angle"},
        converts=lambda top, bottom, *_: (
            (top - start * bottom) % (360 * bottom) + start * bottom,
            bottom,
            1,
        ),
    )


_column(
    "log",
    Function(
        {"number": "log", "log": "log"}, lambda m, x, *_: _log(m, x), lambda x, _: MODULUS / x
    ),
    lambda m, x, sign, _: (_antilog(x, sign), 1),
    "antilog",
)
for _ratio in CIRCULAR:
    _circular(_ratio)
_versed("vers", "versed sine", 2)
_versed("hav", "haversine", 1)
_parabolic("cubic", "euler-cubic")
_parabolic("parabolic", "parabolic-motion")
_proportional("proplog", 3)
_proportional("logistic", 1)
_nautical("halfelapsed", "logcsc", 1)
_nautical("middletime", "logsin", 200_000)
_nautical("rising", "logvers", 100_000)
FUNCTIONS |= {
    "sqrt": Function(
        _PLAIN,
        lambda m, x, *_: (signs.sign_of_power(_sign(x), 0.5) * m.sqrt(x), 1),
        lambda _, y: 0.5 / y,
    ),
    "exp": Function(_PLAIN, lambda m, x, *_: (_antilog(x / m.log(10), 1), 1), lambda _, y: y),
    "ln": Function(_PLAIN, _ln, lambda x, _: 1 / x),
    "radians": Function(
        {"angle": "number"}, lambda m, x, *_: (x * m.pi / 180, 1), lambda *_: RADIAN
    ),
    "abs": Function(
        {"number": "number", "angle": "angle", "time": "time"},
        converts=lambda top, bottom, *_: (abs(top), bottom, 1),
    ),
    "negative": Function({"log": "log"}, converts=lambda top, bottom, of, _: (top, bottom, -of)),
    "unsigned": Function(
        {"log": "log", "number": "number"},
        converts=lambda top, bottom, of, _: (top, bottom, abs(of)),
    ),
    "number": _scaling(("number", "number", 1, 1), ("log", "number", 1, 1)),
    "logarithm": _scaling(("number", "log", 1, 1), ("log", "log", 1, 1)),
    "circle": _within_turn(0),
    "signed": _within_turn(-180),
    "arc": _scaling(("time", "angle", 15, 1), ("number", "angle", 1, 1)),
    "time": _scaling(("angle", "time", 1, 15), ("number", "time", 1, 1)),
    "degrees": _scaling(("angle", "number", 1, 1)),
    "hours": _scaling(("time", "number", 1, 1)),
    "days": _scaling(("time", "number", 1, 24)),
}

_SPELLINGS = {
    "versin": "vers",
    "versine": "vers",
    "haversin": "hav",
    "cosec": "csc",
    "cotan": "cot",
}
_TABLE_NAMES = {
    "proplog": "plog prop_log proportionallog",
    "logistic": "logisticlog loglogistic logistical logistic_log",
    "halfelapsed": "half_elapsed halfelapsedtime half_elapsed_time loghalfelapsed",
    "middletime": "middle_time logmiddletime logmiddle",
    "rising": "logrising log_rising",
}
ALIASES = {
    **{
        prefix + other: prefix + name
        for other, name in _SPELLINGS.items()
        for prefix in ("", "log", "arc", "arclog")
    },
    **{f"a{name}": f"arc{name}" for name in ("sin", "cos", "tan")},
    **{
        prefix + other: prefix + name
        for name, others in _TABLE_NAMES.items()
        for other in others.split()
        for prefix in ("", "arc")
    },
    "log10": "log",
}

LOOK_UPS = frozenset(name for name, each in FUNCTIONS.items() if each.column == name)
INVERSES = {name: each.column for name, each in FUNCTIONS.items() if each.backwards}
"""Each inverse look-up, and the column in which it searches."""
TRIGONOMETRIC = frozenset(name for name in LOOK_UPS if f"log{name}" in LOOK_UPS)
"""The natural functions whose logarithms have a column of their own."""
UNTABULATED = frozenset(name for name in LOOK_UPS if FUNCTIONS[name].book == NO_BOOK)
