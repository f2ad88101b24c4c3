"""A parabolic orbit on the lines of a book, and the comet's place computed from it."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import (
    Term,
    arcsin,
    arctan,
    circle,
    cos,
    function,
    signed,
    sin,
    tan,
)
from replica.procedures.observations import Sighting

cubic, arccubic = function("cubic"), function("arccubic")
"""Euler's table of t + t³/3 by anomaly, and back."""
parabolic, arcparabolic = function("parabolic"), function("arcparabolic")
"""The table of parabolic motion: days by anomaly where the perihelion distance is 1, and back."""

STEEP = 0.9
"""Beyond this a sine or cosine tells its arc badly, and another function is used."""


class Parabola(NamedTuple):
    """The elements as the period gave them: an acute inclination, and a sense of motion."""

    distance: Term
    perihelion: Term
    node: Term
    inclination: Term
    sense: int
    """1 for direct motion, −1 for retrograde."""
    argument: Term
    """The arc from the ascending node to the perihelion, in the sense of the motion."""
    unit: int = 1
    """The Earth's mean distance."""


class Residual(NamedTuple):
    """An observation less the place computed for it, in seconds of arc."""

    row: int
    longitude: float
    latitude: float
    on_sky: float
    used: bool = True


class Computed(NamedTuple):
    """A geocentric place, with Tγ on the ecliptic and the height cγ above it."""

    longitude: Term
    latitude: Term
    curtate: Term
    height: Term


class Solution(NamedTuple):
    """What a method finds."""

    orbit: Parabola
    residuals: list[Residual]
    rivals: Sequence[float] = ()
    """The perihelion distances of other roots that suit the observations nearly as well."""


def sign(book: Book, term: Term) -> int:
    """−1 if a term is negative, else 1."""
    return -1 if book.value(term) < 0 else 1


def times(sense: int, term: Term) -> Term:
    """The term, or its negative."""
    return term if sense > 0 else -term


def hypotenuse(book: Book, opposite: Term, adjacent: Term, angle: Term) -> Term:
    """By the sine, as Euler has it, unless the angle is too near 0° or 180° for that."""
    return opposite / sin(angle) if abs(book.value(sin(angle))) > 0.1 else adjacent / cos(angle)


def by_table(distance: Term) -> Callable[[Term], Term]:
    """The true anomaly from the days since a perihelion, by the table of parabolic motion."""
    return lambda days: arcparabolic(days / distance**1.5)


def place_at(
    book: Book,
    orbit: Parabola,
    when: tuple[Term, Term, Term],
    anomaly: Callable[[Term], Term],
    steps: Sequence[Callable[[], None]] = (),
) -> Computed:
    """The geocentric place, as E58 §§XLVIII–L computes it.

    `when` is a date, with the Sun's longitude and distance. `anomaly` gives the true anomaly from
    the days since the perihelion. The two `steps` are called between the three parts of the work,
    so that a method can begin a section there.
    """
    date, sun, distance = when
    on_the_sphere, from_the_earth = steps or (lambda: None, lambda: None)
    line = book.line
    days = line("days", date - orbit.perihelion, "days since perihelion")
    v = line("v", anomaly(days), "true anomaly v")
    r = book.log("Sc", orbit.distance / cos(line("half_v", v / 2, "½v")) ** 2)
    u = line("u", v + orbit.argument, "distance from the node ☊c")

    on_the_sphere()
    height = line("helio_lat", arcsin(sin(u) * sin(orbit.inclination)), "heliocentric latitude")
    if book.value(cos(u)) == 0:
        arc = line("arc", u, "☊γ")
    else:
        arc = line("arc", arctan(cos(orbit.inclination) * tan(u), cos(u)), "☊γ")
    along = line(
        "helio_lon", circle(orbit.node + times(orbit.sense, arc)), "heliocentric longitude"
    )

    from_the_earth()
    above = book.log("c_gamma", r * sin(height), "cγ")
    curtate = book.log("S_gamma", r * cos(height), "Sγ")
    at_sun = line("gammaST", signed(sun + 180 - along), "γST")
    across = book.log("gamma_p", curtate * sin(at_sun), "γp")
    towards = line("Tp", distance - line("Sp", curtate * cos(at_sun)))
    at_earth = line("STgamma", arctan(across / towards, towards), "STγ")
    longitude = line("geo_lon", circle(sun + at_earth), "longitude computed")
    away = book.log("T_gamma", hypotenuse(book, across, towards, at_earth), "Tγ")
    latitude = line("geo_lat", arctan(above / away), "latitude computed")
    return Computed(longitude, latitude, away, above)


def compare(book: Book, seen: Sighting, computed: Computed, row: int) -> Residual:
    """Write the differences between an observation and the place computed for it."""
    line, (longitude, latitude, *_) = book.line, computed
    errors = (
        line("d_lon", signed(seen.place.longitude - longitude), "longitude, seen − computed"),
        line("d_lat", seen.place.latitude - latitude, "latitude, seen − computed"),
    )
    east, north = (round(book.value(error) * 3600, 6) for error in errors)
    return Residual(row, east, north, math.hypot(east * book.value(cos(latitude)), north))
