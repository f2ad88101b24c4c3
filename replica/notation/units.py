"""The systems of units, one record each. Reading, writing and suggestions all work from these."""

from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import NamedTuple

from replica.quantities import Kind, Ratio


class Unit(NamedTuple):
    name: str
    mark: str
    """As replica writes it."""
    radix: int
    """How many make one of the unit above."""
    words: str
    """Its marks and names in English, Latin, French and German, in small letters."""
    borrowed: str = ""
    """Marks that belong to another system, and stand for it once that is ruled out."""


@dataclass(frozen=True, eq=False)
class System:
    """Units from the largest down. A unit's place in the row is its rank."""

    name: str
    kind: Kind
    units: tuple[Unit, ...]
    base: int
    """The rank of the unit in which a value is reckoned."""
    period: int = 0
    """So many of that unit make a turn, which a page may add or drop."""
    size: Ratio = (1, 1)
    """That unit in degrees, hours or plain number."""

    @cached_property
    def marks(self) -> list[set[str]]:
        """Whatever may mark each rank."""
        return [{*unit.words.split(), *unit.borrowed.split()} for unit in self.units]

    def size_of(self, rank: int) -> Ratio:
        """A unit in degrees, hours or plain number."""
        top = prod(unit.radix for unit in self.units[rank + 1 : self.base + 1])
        bottom = prod(unit.radix for unit in self.units[self.base + 1 : rank + 1])
        return top * self.size[0], bottom * self.size[1]


_MINUTES = "′ min mins minute minutes minut minuta minutis minutorum minuten prim prima scr"
_SECONDS = (
    "″ sec secs second seconds secund secunda secundis seconde secondes sek sekunde sekunden "
    "secunde secunden"
)
_THIRDS = "‴ third thirds tert tertia tertiis tierce tierces tertien"
_FINER = (
    Unit("fourths", "⁗", 60, "", "⁗ iv fourth fourths quarta quartis quarte quartes quarten"),
    Unit("fifths", "ᵛ", 60, "", "v fifth fifths quinta quintis quinte quintes quinten"),
)
THIRDS = 4
"""Their rank in an arc or a time. Few pages go further."""

ARC = System(
    "an angle",
    "angle",
    (
        Unit("signs", "ˢ", 0, "z s sig sign signs signum signa signis signe signes zeichen"),
        Unit(
            "degrees within a sign",
            "°",
            30,
            "° d o g deg degs degr degree degrees gr grad gradus gradibus graduum grade degré "
            "degrés degres",
        ),
        Unit("minutes", "′", 60, _MINUTES, "m"),
        Unit("seconds", "″", 60, _SECONDS, "s"),
        Unit("thirds", "‴", 60, _THIRDS),
        *_FINER,
    ),
    base=1,
    period=360,
)
TIME = System(
    "a time",
    "time",
    (
        Unit(
            "days", "d", 0, "day days die dies dieb diebus dierum j jour jours tag tage tagen", "d"
        ),
        Unit(
            "hours",
            "h",
            24,
            "h hr hrs ho hour hours hor hora horae horæ horas horis heure heures st std stunde "
            "stunden uhr",
        ),
        Unit("minutes", "m", 60, "m", _MINUTES),
        Unit("seconds", "s", 60, "", f"s {_SECONDS}"),
        Unit("thirds", "‴", 60, "", _THIRDS),
        *_FINER,
    ),
    base=1,
    period=24,
)
MONEY = System(
    "a sum of money",
    "number",
    (
        Unit("pounds", "£", 0, "£ l li lib liv livre livres pound pounds"),
        Unit("shillings", "s", 20, "sh shil shilling shillings sol sols sou sous", "s"),
        Unit("pence", "d", 12, "penny pence den denier deniers", "d"),
        Unit("farthings", "q", 4, "q qr qrs f far farthing farthings"),
    ),
    base=0,
)
_FEET = (
    Unit("inches", " in", 12, "in ins inch inches dig digiti poll pouce pouces zoll", "″"),
    Unit("lines", " lin", 12, "lin line lines lineae lig ligne lignes linie linien", "‴"),
)
_FOOT = "f ft foot feet ped pedes pedum pied pieds fuss fuß"
LENGTH = System(
    "a length",
    "number",
    (Unit("yards", " yd", 0, "yd yds yard yards"), Unit("feet", " ft", 3, _FOOT, "′"), *_FEET),
    base=1,
)
FATHOMS = System(
    "a length",
    "number",
    (
        Unit("fathoms", " fath", 0, "fath fathom fathoms tois toise toises klafter"),
        Unit("feet", " ft", 6, _FOOT, "′"),
        *_FEET,
    ),
    base=1,
)
POINTS = System(
    "points of the compass",
    "angle",
    (Unit("points", " points", 0, "pt pts point points rumb rumbs rhumb rhumbs strich striche"),),
    base=0,
    size=(45, 4),
)
_CHAIN = "ch chs chn chain chains"
_LINKS = Unit("links", " lk", 100, "lk lks link links", "l li")
_POLE = "po pol pole poles per perch perches rod rods"
_MILE = (
    Unit("miles", " mi", 0, "mi mile miles"),
    Unit("furlongs", " fur", 8, "fur furl furlong furlongs"),
)
_POUND = "lb lbs ℔"
_OUNCE = "oz ounce ounces"
_GRAINS = Unit("grains", " gr", 24, "grs grain grains", "gr")


def _measure(name: str, *units: Unit, base: int = 0) -> System:
    return System(name, "number", units, base)


MEASURES = (
    _measure("a length", Unit("chains", " ch", 0, _CHAIN), _LINKS),
    _measure(
        "an area",
        Unit("acres", " ac", 0, "ac acr acre acres", "a"),
        Unit("roods", " ro", 4, "ro rood roods", "r"),
        Unit("perches", " per", 40, _POLE, "p"),
    ),
    _measure("a length", *_MILE, Unit("poles", " po", 40, _POLE, "p")),
    _measure("a length", *_MILE, Unit("chains", " ch", 10, _CHAIN), _LINKS),
    _measure("a length", *_MILE, LENGTH.units[0]._replace(radix=220), *LENGTH.units[1:3]),
    _measure(
        "a weight",
        Unit("tons", " ton", 0, "ton tons"),
        Unit("hundredweights", " cwt", 20, "cwt cwts hundredweight"),
        Unit("quarters", " qr", 4, "qtr qtrs quarter quarters", "q qr qrs"),
        Unit("pounds", " lb", 28, _POUND, "l pound pounds"),
        Unit("ounces", " oz", 16, _OUNCE),
        Unit("drams", " dr", 16, "dr drs dram drams"),
        base=3,
    ),
    _measure(
        "a troy weight",
        Unit("pounds", " lb", 0, _POUND, "l pound pounds"),
        Unit("ounces", " oz", 12, _OUNCE),
        Unit("pennyweights", " dwt", 20, "dwt dwts pwt pennyweight pennyweights"),
        _GRAINS,
    ),
)
"""The surveyor's and the merchant's. A weight is reckoned in pounds."""
MOST_PLACES = 40
"""The longest figure has no more on either side of its point."""
SEXAGESIMAL = System(
    "a sexagesimal",
    "number",
    (Unit("sexagesimal places", "", 60, ""),) * (2 * MOST_PLACES + 1),
    base=MOST_PLACES,
)
"""As historians write it: 1,37;41,26. It has no marks, and so is not among the SYSTEMS."""

SYSTEMS = ARC, TIME, MONEY, LENGTH, FATHOMS, POINTS, *MEASURES
"""Marks that suit several are taken in the first."""
USUAL: dict[Kind, System] = {"angle": ARC, "time": TIME}
"""The system in which a kind is written. A number has none."""
EVERY_MARK = frozenset(mark for system in SYSTEMS for marks in system.marks for mark in marks)
MARKS = frozenset(
    mark
    for system in SYSTEMS
    if system not in MEASURES
    for marks in system.marks[: THIRDS + 1]
    for mark in marks
)
"""The common ones. The others, such as a and p, are marks only where they stand in their order."""
