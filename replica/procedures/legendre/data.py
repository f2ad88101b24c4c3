"""The data, and steps I and II: the times as arcs, and the places of the Earth."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term, antilog, log, pi, signed
from replica.lookup.columns import SIDEREAL_YEAR
from replica.procedures.observations import (
    Observation,
    Place,
    enter_distance,
    enter_longitude,
    enter_place,
    formula_for,
)

MARKS = {1: "°", 2: "", 3: "′"}


class Times(NamedTuple):
    """The two intervals in days, and as arcs of the Earth's mean motion."""

    k: Term
    days: tuple[Term, Term]
    first: Term
    second: Term
    whole: Term
    shares: tuple[Term, Term]
    """θ/Θ and θ′/Θ."""


class Earth(NamedTuple):
    """Its longitudes and distances from the Sun, and their means."""

    A: list[Term]
    R: list[Term]
    mean_A: Term
    mean_R: Term


def enter(book: Book, used: Sequence[Observation]) -> list[Place]:
    book.section(
        "data",
        "The observations",
        formula_for(used),
        "Three places of the comet: the time t, longitude a and latitude b of each. "
        "The first is marked ° and the third ′.",
    )
    places = [
        enter_place(book, seen, [f"{x}{n}" for x in "tab"], [x + MARKS[n] for x in "tab"])
        for n, seen in enumerate(used, 1)
    ]
    rows = dict(zip(("first (°)", "second", "third (′)"), places, strict=True))
    book.tabulate(("time t", "longitude a", "latitude b"), rows)
    return places


def mean_motion(book: Book) -> Term:
    book.section(
        "I",
        "The intervals as arcs",
        "k = 2π / year,  θ = k (t − t°),  θ′ = k (t′ − t),  Θ = θ + θ′",
        "Time is measured by the arc that the Earth's mean motion describes in it, "
        "which clears the constant of gravity from every later formula.",
    )
    year = book.given("year", str(SIDEREAL_YEAR), "sidereal year")
    return book.log("k", book.by_hand("two_pi", 2 * pi, "2π") / year)


def arcs_of_time(book: Book, places: Sequence[Place], k: Term) -> Times:
    """Step I."""
    days1 = book.line("days1", places[1].date - places[0].date, "t − t°")
    days2 = book.line("days2", places[2].date - places[1].date, "t′ − t")
    days = book.line("days", days1 + days2, "t′ − t°")
    first = book.log("theta1", days1 * k, "θ")
    second = book.log("theta2", days2 * k, "θ′")
    whole = book.log("Theta", days * k, "Θ")
    shares = book.log("share1", first / whole, "θ/Θ"), book.log("share2", second / whole, "θ′/Θ")
    return Times(k, (days1, days2), first, second, whole, shares)


def earth_places(book: Book, used: Sequence[Observation]) -> Earth:
    """Step II."""
    book.section(
        "II",
        "The places of the Earth",
        "A₁ = ⅓ (A° + A + A′),  log R₁ = ⅓ (log R° + log R + log R′)",
        "The solar tables give the Earth's longitude A and its distance R from the Sun. "
        "Their means stand for the Earth at the mean of the three times.",
    )
    numbered = list(enumerate(used, 1))
    A = [enter_longitude(book, seen, f"A{n}", f"A{MARKS[n]}", False) for n, seen in numbered]
    R = [enter_distance(book, seen, f"R{n}", f"R{MARKS[n]}") for n, seen in numbered]
    mean = (A[0] + A[1] + A[2]) / 3
    if max(map(book.value, A)) - min(map(book.value, A)) > 180:
        mean = A[1] + (signed(A[0] - A[1]) + signed(A[2] - A[1])) / 3
    mean_A = book.line("Am", mean, "A₁", scale=max(book.figure(A[1]).quantity.scale, 3600))
    logs = book.line("log_RRR", log(R[0] * R[1] * R[2]), "log R°RR′")
    return Earth(A, R, mean_A, antilog(book.line("log_Rm", logs / 3, "log R₁")))
