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

SYSTEMS = ARC, TIME, MONEY, LENGTH, FATHOMS, POINTS
"""Marks that suit several are taken in the first."""
USUAL: dict[Kind, System] = {"angle": ARC, "time": TIME}
"""The system in which a kind is written. A number has none."""
MARKS = frozenset(mark for system in SYSTEMS for marks in system.marks for mark in marks)
