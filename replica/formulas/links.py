"""The steps by which a figure may enter a sum, one record each, and the well-known constants.

Every relation is a sum in one of three spaces: of logarithms, of arcs or of plain numbers. A link
carries a figure into a space: `logsin` carries an arc among the logarithms. Costs are in bits,
and are judgements. In a template, {unit}, {minute} and {second} are those of an arc or a time.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from replica.layout.values import ARC_PERIOD

Real = Callable[[float], float]
PERIODS = {"log": 1.0, "arc": float(ARC_PERIOD), "number": 0.0}
"""What a page may add or drop without saying so. Each such offset then has its cost."""
OFFSETS = {
    "angle": {180: 2.5, 90: 2.5, 360: 3.0, 720: 6.0, 270: 7.0},
    "time": {24: 2.5, 12: 3.5},
}
WHOLE_SIGNS = 8.0
"""For an offset of some other number of signs."""
MULTIPLES = {2: 2.5, 3: 5.0, 4: 6.0, 5: 7.0, 6: 7.5, 10: 6.0}
DIVISORS = {1: 0.0, 2: 2.0, 3: 5.0, 4: 5.0}


class Link(NamedTuple):
    name: str
    """It begins the id of a line that has no label."""
    takes: str
    space: str
    value: Real
    inverse: Real
    term: str
    """How a formula writes it."""
    back: str
    """How a formula gets the figure from the sum."""
    cost: float = 0.0
    word: str = ""
    """The tag of the labels that name it."""
    natural: str = ""
    """For a link to logarithms: the term, and then the way back, without them."""
    natural_back: str = ""
    kind: str = ""
    """Whether its arc must be an angle or a time."""
    factor: float = 0.0
    """For a circular function, the multiple of the figure that is its argument."""
    is_signed: bool = True
    """False if another link is its negative."""
    is_term: bool = True
    """False if it is tried only on the figure to be explained."""
    is_plain: bool = False
    in_degrees: bool = False
    """True if it takes a plain number for so many degrees."""


def _same(x: float) -> float:
    return x


PLAIN = {
    sort: Link(sort, sort, sort, _same, _same, "{}", "{}", is_plain=True)
    for sort in ("log", "arc", "number")
}
LOG = Link(
    "log", "number", "log", math.log10, lambda y: 10**y, "log({})", "antilog({})", 1.0, "log",
    "{}", "{}",
)  # fmt: skip


def _sine(x: float) -> float:
    return abs(math.sin(math.radians(x)))


def _arc_of_sine(y: float) -> float:
    return math.degrees(math.asin(y))


def _arc_of_tangent(y: float) -> float:
    return math.degrees(math.atan(y))


_CIRCULAR: dict[str, tuple[Real, Real, float]] = {
    "sin": (_sine, _arc_of_sine, 2.5),
    "cos": (lambda x: _sine(90 - x), lambda y: 90 - _arc_of_sine(y), 2.6),
    "tan": (lambda x: _sine(x) / _sine(90 - x), _arc_of_tangent, 2.7),
    "cot": (lambda x: _sine(90 - x) / _sine(x), lambda y: 90 - _arc_of_tangent(y), 3.2),
    "sec": (lambda x: 1 / _sine(90 - x), lambda y: 90 - _arc_of_sine(1 / y), 3.6),
    "csc": (lambda x: 1 / _sine(x), lambda y: _arc_of_sine(1 / y), 3.6),
    "vers": (lambda x: 2 * _sine(x / 2) ** 2, lambda y: 2 * _arc_of_sine(math.sqrt(y / 2)), 4.5),
    "hav": (lambda x: _sine(x / 2) ** 2, lambda y: 2 * _arc_of_sine(math.sqrt(y)), 5.5),
}
"""The size of each natural function, its smallest arc, and the cost of its logarithm."""
ARGUMENTS = {
    1.0: ("{}", "{}", "angle", 0.0),
    15.0: ("arc({})", "time({})", "time", 2.5),
    0.5: ("{}/2", "2*{}", "angle", 3.5),
    2.0: ("2*{}", "{}/2", "angle", 5.0),
}
"""By the multiple of a figure that a function may take: there, back, its kind and the cost."""


def _logarithm_of(name: str, factor: float) -> Link:
    size, arc, cost = _CIRCULAR[name]
    inner, _, kind, extra = ARGUMENTS[factor]
    return Link(
        f"log_{name}", "arc", "log", lambda x: math.log10(size(x * factor)),
        lambda y: arc(10**y) / factor, f"log{name}({inner})", f"arclog{name}({{}})", cost + extra,
        name, f"{name}({inner})", f"arc{name}({{}})", kind, factor, name in ("vers", "hav"),
    )  # fmt: skip


def _of_degrees(name: str) -> Link:
    """For the logarithm of a function of decimal degrees, which have no mark."""
    link = _logarithm_of(name, 1.0)
    return link._replace(
        takes="number", term=f"log{name}(arc({{}}))", back=f"degrees(arclog{name}({{}}))",
        cost=link.cost + 1, natural="", natural_back="", kind="", in_degrees=True,
    )  # fmt: skip


def _arc_for(name: str) -> Link:
    """For the logarithm of a function of a sum of arcs that is not printed."""
    there = _logarithm_of(name, 1.0)
    return Link(
        there.name, "log", "arc", lambda y: there.inverse(y % 1 + _characteristic(y)), there.value,
        there.back, there.term, there.cost, name, kind="angle", is_term=False,
    )  # fmt: skip


def _characteristic(y: float) -> int:
    return (math.floor(y) + 5) % 10 - 5


def _natural(name: str) -> Link:
    size, arc, cost = _CIRCULAR[name]
    term, back = f"{name}({{}})", f"arc{name}({{}})"
    return Link(
        name, "arc", "number", size, arc, term, back, cost + 1, name, kind="angle", factor=1.0,
        is_term=False,
    )  # fmt: skip


def _counted(unit: str, parts: float, cost: float) -> Iterator[Link]:
    """An arc or a time as so many of some unit, and the logarithm of that number."""
    yield Link(
        "arc", "number", "arc", lambda x: x / parts, lambda y: y * parts, f"{{}}*{unit}",
        f"{{}}/{unit}", cost,
    )  # fmt: skip
    yield Link(
        "log", "arc", "log", lambda x: math.log10(x * parts), lambda y: 10**y / parts,
        f"log({{}}/{unit})", f"antilog({{}})*{unit}", cost, "log", f"({{}}/{unit})",
        f"{{}}*{unit}",
    )  # fmt: skip


def _over(name: str, whole: float, cost: float) -> Link:
    return Link(
        name, "arc", "log", lambda x: math.log10(whole / x), lambda y: whole / 10**y,
        f"{name}({{}})", f"arc{name}({{}})", cost, name,
    )  # fmt: skip


LINKS = (
    *PLAIN.values(),
    LOG,
    *(_logarithm_of(name, factor) for factor in ARGUMENTS for name in _CIRCULAR),
    *map(_arc_for, ("sin", "cos", "tan", "cot", "sec", "csc", "vers")),
    *map(_of_degrees, ("sin", "cos", "tan", "cot", "sec", "csc")),
    *map(_natural, ("sin", "cos", "tan")),
    *_counted("{second}", 3600, 3.5),
    *_counted("{minute}", 60, 4.0),
    *_counted("{unit}", 1, 4.0),
    _over("proplog", 3, 4.5),
    _over("logistic", 1, 6.0),
    Link(
        "arc", "arc", "arc", lambda x: x * 15, lambda y: y / 15, "arc({})", "time({})", 2.5,
        "time", kind="time",
    ),
    Link(
        "time", "number", "arc", lambda x: x * 24, lambda y: y / 24, "time(24*{})", "days({})",
        5.5, kind="time",
    ),
    Link(
        "log", "arc", "log", lambda x: math.log10(x / 24), lambda y: 24 * 10**y, "log(days({}))",
        "time(24*antilog({}))", 5.0, "log", kind="time",
    ),
    Link(
        "log", "arc", "log", lambda x: math.log10(math.radians(x)), lambda y: math.degrees(10**y),
        "log(radians({}))", "antilog({})*180°/pi", 6.0, "log", "radians({})", "{}*180°/pi", "angle",
    ),
    Link(
        "log", "log", "number", lambda y: 10 ** (y % 1 + _characteristic(y)), math.log10,
        "antilog({})", "log({})", 1.5, "log",
    ),
)  # fmt: skip

CONSTANTS: dict[str, tuple[float, float]] = {
    "2": (2, 3.0),
    **{str(n): (n, 5.5) for n in (3, 4, 6, 12, 15, 24, 60, 360)},
    **{f"(2^{n})": (2**n, 7.5) for n in (3, 4, 5, 6)},
    **{str(n): (n, 7.0) for n in (7, 9, 11, 144, 1728, 1760, 5280, 86400)},
    "365.25": (365.25, 8.0),
    "pi": (math.pi, 5.5),
    "(pi/2)": (math.pi / 2, 7.0),
    "(pi/4)": (math.pi / 4, 7.0),
    "(2*pi)": (2 * math.pi, 7.0),
    "(4*pi/3)": (4 * math.pi / 3, 8.0),
    "(180/pi)": (180 / math.pi, 6.0),
    "(10800/pi)": (10800 / math.pi, 6.5),
    "(648000/pi)": (648000 / math.pi, 5.0),
    "sqrt(2)": (math.sqrt(2), 7.5),
    "ln(10)": (math.log(10), 6.5),
    "exp(1)": (math.e, 7.5),
    "0.01720209895": (0.01720209895, 7.5),
}
"""As a formula writes each, its value, and the cost of its logarithm. The last is Gauss's k."""
