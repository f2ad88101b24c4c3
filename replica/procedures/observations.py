"""Observations of a comet, and how they enter a book."""

from collections.abc import Sequence
from math import gcd, log10
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term, antilog, circle, function
from replica.notation import PLAIN, Figure
from replica.procedures import equator
from replica.quantities import Log, Number

MEAN_OBLIQUITY = "mean, by a modern formula"
COMPUTED = "from ephem, since the file does not give it"


class Equatorial(NamedTuple):
    """A place as it was measured from the equator."""

    ascension: Figure
    """In time or in arc."""
    declination: Figure
    pole: int
    """0; or 1 or −1, if that figure is the distance from the north or the south pole."""
    obliquity: Figure


class Observation(NamedTuple):
    """A geocentric place, and where the Earth was."""

    row: int
    """Its number among the observations, from 1."""
    date: Figure
    longitude: Figure
    latitude: Figure
    earth: Figure | None = None
    sun: Figure | None = None
    """Either this longitude or the Earth's is known."""
    distance: Figure | None = None
    """The Earth's from the Sun in astronomical units, or its logarithm."""
    computed: tuple[str, ...] = ()
    """Which of `earth` and `distance` come from a modern theory of the Sun."""
    equatorial: Equatorial | None = None
    """If there is one, a book works the longitude and latitude out from it."""
    apparent: tuple[Figure, Figure] | None = None
    """The date by the Sun's own time, and the equation of time that makes it the mean one."""

    @property
    def elongation(self) -> float:
        """Degrees east of the Sun, from −180 to 180."""
        earth = self.earth.quantity.value if self.earth else 0
        sun = self.sun.quantity.value if self.sun else earth + 180
        return (self.longitude.quantity.value - sun + 180) % 360 - 180


class Place(NamedTuple):
    """The comet as it was seen, on the lines of a book."""

    date: Term
    longitude: Term
    latitude: Term


class Sighting(NamedTuple):
    """A place, with the Sun's longitude and distance."""

    place: Place
    sun: Term
    distance: Term

    @property
    def when(self) -> tuple[Term, Term, Term]:
        return self.place.date, self.sun, self.distance


def enter_place(book: Book, seen: Observation, ids: Sequence[str], labels: Sequence[str]) -> Place:
    """Write the date, longitude and latitude."""
    date = _enter_date(book, seen, ids[0], labels[0])
    if not seen.equatorial:
        figures = seen.longitude, seen.latitude
        return Place(date, *map(book.given, ids[1:], figures, labels[1:]))
    ascension, declination, pole, tilt = seen.equatorial
    tail, name = ids[1], f" of observation {seen.row}"
    along = book.given(f"ra_{tail}", ascension, f"right ascension α{name}")
    if ascension.quantity.kind == "time":
        along = book.by_hand(f"arc_{tail}", function("arc")(along), "α in arc")
    above = book.given(f"dec_{tail}", declination, "polar distance" if pole else "declination δ")
    if pole:
        above = book.line(f"from_pole_{tail}", 90 - above if pole > 0 else above - 90, "δ")
    epsilon = book.given(f"epsilon_{tail}", tilt, "obliquity ε", note=MEAN_OBLIQUITY)
    names = (ids[1], ids[2]), (labels[1], labels[2])
    return Place(date, *equator.turned(book, along, above, epsilon, *names))


def _enter_date(book: Book, seen: Observation, id: str, label: str) -> Term:
    if not seen.apparent:
        return book.given(id, seen.date, label)
    apparent = book.given(f"apparent_{id}", seen.apparent[0], f"{label}, apparent time")
    equation = book.given(f"equation_{id}", seen.apparent[1], "equation of time", note=COMPUTED)
    style = book.style._replace(month=seen.date.style.month)
    days = book.by_hand(
        f"days_{id}", function("days")(equation), "in days", seen.date.quantity.scale
    )
    return book.line(id, apparent + days, label, scale=seen.date.quantity.scale, style=style)


def formula_for(observations: Sequence[Observation]) -> str:
    """For the head of a step in which they are entered."""
    return equator.FORMULA if any(seen.equatorial for seen in observations) else ""


def enter_longitude(book: Book, seen: Observation, id: str, label: str, of_sun: bool) -> Term:
    """Write the Sun's longitude, or the Earth's, from whichever is known."""
    known = seen.sun or seen.earth
    assert known is not None
    note = COMPUTED if "earth" in seen.computed else ""
    if of_sun == (seen.sun is not None):
        return book.given(id, known, label, note=note)
    other = book.given(f"opposite_{id}", known, f"{label} − 180°", note=note)
    return book.line(id, circle(other + 180), label)


def enter_distance(book: Book, seen: Observation, id: str, label: str, unit: int = 1) -> Term:
    """Write the Earth's distance from the Sun, with `unit` for its mean distance."""
    assert seen.distance is not None
    note = COMPUTED if "distance" in seen.computed else ""
    quantity = seen.distance.quantity
    if quantity.kind == "log":
        log = Log(quantity.units + round(log10(unit)) * quantity.scale, quantity.scale)
        distance = antilog(book.given(f"log_{id}", Figure(log, PLAIN), f"log {label}", note=note))
        return distance if unit == 1 else book.line(id, distance, label)
    common = gcd(unit, quantity.scale)
    number = Number(quantity.units * (unit // common), quantity.scale // common)
    return book.given(id, Figure(number, PLAIN), label, note=note)


def enter_sighting(
    book: Book, seen: Observation, unit: int, mark: str = "", distance: str = ""
) -> Sighting:
    """Write a whole observation. `mark` tells its ids and labels from the others', and
    `distance` is the author's symbol for the Sun's, if it is not ST.
    """
    names = "date", "longitude", "latitude"
    tail = f" {mark}" if mark else ""
    place = enter_place(book, seen, [name + mark for name in names], [n + tail for n in names])
    sun = enter_longitude(book, seen, f"sun{mark}", f"Sun's longitude{tail}", of_sun=True)
    return Sighting(
        place, sun, enter_distance(book, seen, f"ST{mark}", distance or f"ST{tail}", unit)
    )
