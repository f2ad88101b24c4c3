"""The comet's place on a date when it was not observed."""

from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term
from replica.procedures import equator
from replica.procedures.observations import (
    MEAN_OBLIQUITY,
    Observation,
    enter_distance,
    enter_longitude,
)
from replica.procedures.parabola import Parabola, by_table, place_at


class Predicted(NamedTuple):
    date: Term
    arcs: dict[str, Term]
    """The longitude and latitude; and, for observations that had them, α and δ."""


def predict(book: Book, orbit: Parabola, moment: Observation) -> Predicted:
    """`moment` has a date and the Earth's place. Its own longitude and latitude are not read."""
    book.section(
        f"at{moment.row}",
        f"The place on another date ({moment.row})",
        "v from the table for days/√q³,  Sc = q / cos² ½v,  tan STγ = γp/Tp",
        "The elements give the place as they do for an observation, with none to compare.",
    )
    with book.part(f"at{moment.row}"):
        date = book.given("date", moment.date)
        sun = enter_longitude(book, moment, "sun", "Sun's longitude", of_sun=True)
        when = date, sun, enter_distance(book, moment, "ST", "ST", orbit.unit)
        q = orbit.distance if orbit.unit == 1 else orbit.distance / orbit.unit
        longitude, latitude, *_ = place_at(book, orbit, when, by_table(q))
        arcs = {"longitude": longitude, "latitude": latitude}
        if moment.equatorial:
            tilt = book.given("epsilon", moment.equatorial.obliquity, "ε", note=MEAN_OBLIQUITY)
            names = ("ra", "dec"), ("right ascension", "declination")
            found = equator.turned(book, longitude, latitude, -tilt, *names)
            arcs |= {"right_ascension": found[0], "declination": found[1]}
    return Predicted(date, arcs)
