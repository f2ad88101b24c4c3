"""§§15–18: the third observation, which picks the root and tilts the plane; and the theorem."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term, arctan, circle, cos, sin, sqrt, tan
from replica.procedures.euler_nodes.quartic import Data
from replica.procedures.euler_nodes.roots import Candidate
from replica.procedures.observations import Observation, enter_sighting
from replica.procedures.parabola import Parabola, Residual, by_table, compare, place_at, sign, times
from replica.procedures.trials import NoOrbit

RIVAL = 0.002
"""A root whose right triangle closes to within this part of the radius may be the true one."""


class Tested(NamedTuple):
    """A candidate with the right triangle ZPX that the third observation gives it."""

    candidate: Candidate
    PZ: Term
    PX: Term
    XZ: Term
    misfit: float


def pick(book: Book, data: Data, found: Sequence[Candidate]) -> tuple[Tested, list[float]]:
    """The root that it bears out, and the perihelion distances of any that rival it."""
    book.section(
        "18",
        "The third observation (§§16–18)",
        "SP = SZ cos η,  PZ = SZ sin η,  SU = ST sin STU / sin SUT,  TU = ST sin UST / sin SUT,  "
        "UP = SP − SU,  UX = UP / cos SUT,  TX = TU + UX,  "
        "XZ = TX tan latitude;  is PZ² = PX² + XZ²?",
        "Each orbit says how far the comet is along the line of nodes (SP) and from it (PZ). "
        "The line of sight gives the other two sides of the right triangle ZPX, which closes "
        "only for the true root. Lengths carry signs: TU is negative if U is behind the observer.",
    )
    tested = []
    for candidate in found:
        with book.part(f"test{candidate.number}", f"root {candidate.number}"):
            tested.append(_test(book, data, candidate))
    best, *rest = sorted(tested, key=lambda each: each.misfit)
    if best.misfit == float("inf"):
        raise NoOrbit(
            "No root suits the third observation: each puts the comet behind the observer."
        )
    book.remarks.append(f"The third observation picks root {best.candidate.number}.")
    close = [each for each in rest if each.misfit < max(RIVAL, 3 * best.misfit)]
    return best, [book.value(each.candidate.p) for each in close]


def _test(book: Book, data: Data, orbit: Candidate) -> Tested:
    line, (place, sun, distance) = book.line, data.sightings[2]
    days = line("days", place.date - orbit.perihelion, "days since perihelion")
    v = line("v", by_table(orbit.p)(days), "true anomaly")
    SZ = book.log("SZ", orbit.p / cos(line("half_v", v / 2, "half of it")) ** 2)
    eta = line("eta", orbit.psi + v, "η")
    SP, PZ = line("SP", SZ * cos(eta)), line("PZ", SZ * sin(eta))
    at_sun = line("UST", circle(sun + 180 - orbit.node), "UST")
    sight = line("sight", circle(place.longitude - orbit.node), "TX from the line of nodes")
    if book.value(sin(sight)):
        # The line of sight meets the line of nodes at U, unless the two are parallel.
        SU = line(
            "SU", distance * sin(line("STU", sight - at_sun, "STU, or its supplement")) / sin(sight)
        )
        line("TU", -(distance * sin(at_sun) / sin(sight)))
        line("UX", line("UP", SP - SU) / cos(sight))
    TX = line("TX", (SP - distance * cos(at_sun)) / cos(sight))
    PX, XZ = (
        line("PX", distance * sin(at_sun) + TX * sin(sight)),
        line("XZ", TX * tan(place.latitude)),
    )
    side = line("side", sqrt(PX**2 + XZ**2), "√(PX² + XZ²)")
    misfit = line("misfit", side - times(sign(book, PZ), PZ), "excess over PZ")
    share = abs(book.value(misfit / SZ)) if book.value(TX) > 0 else float("inf")
    return Tested(orbit, PZ, PX, XZ, share)


def elements(book: Book, chosen: Tested) -> Parabola:
    book.section(
        "elements",
        "The elements",
        "tan inclination = XZ/PX",
        "The angle ZPX is the inclination. The side of the ecliptic on which the comet lies "
        "tells which node is the ascending one, and the side of the line of nodes its sense.",
    )
    orbit, outward = chosen.candidate, sign(book, chosen.PZ)
    ascending, sense = sign(book, chosen.XZ) == outward, sign(book, chosen.PX) * outward
    slope = times(sign(book, chosen.XZ) * sign(book, chosen.PX), chosen.XZ / chosen.PX)
    tilt = book.line("inclination", arctan(slope))
    node = book.line(
        "node", orbit.node if ascending else circle(orbit.node + 180), "ascending node"
    )
    argument = book.line(
        "argument", orbit.psi if ascending else orbit.psi + 180, "node to perihelion"
    )
    p = book.line("p", orbit.p, "perihelion distance p")
    date = book.line("perihelion", orbit.perihelion)
    for name, term in (
        ("perihelion distance", p),
        ("passage through the perihelion", date),
        ("inclination", tilt),
        ("longitude of the ascending node", node),
        ("from the node to the perihelion", argument),
    ):
        book.result(name, term)
    book.remarks.append(f"The motion is {'direct' if sense > 0 else 'retrograde'}.")
    return Parabola(p, date, node, tilt, sense, argument)


def theorem(book: Book, data: Data, chosen: Candidate) -> None:
    book.section(
        "15",
        "The general theorem",
        "FG = ∛(9Θ²/2), so that Θ = √(2 FG³) / 3",
        "The cube of any chord through the Sun is as the square of the time from end to end. "
        "Here it gives back the days between the nodes from the distances found.",
    )
    FG = book.line("FG", chosen.f + chosen.g, "FG = f + g")
    days = sqrt(2) * FG**1.5 / 3 / data.k
    days = book.line("FG_days", days, "days by the theorem", scale=10 ** (book.places - 2))
    book.line("FG_error", days - data.days, "less the days observed")


def check(
    book: Book,
    orbit: Parabola,
    data: Data,
    used: Sequence[Observation],
    others: Sequence[Observation],
) -> list[Residual]:
    """Each observation against the elements."""
    residuals = []
    for seen in sorted([*used, *others], key=lambda seen: seen.row):
        book.section(
            f"check{seen.row}",
            f"The check on observation {seen.row}",
            "v from the table for days/√p³,  Sc = p / cos² ½v,  tan STγ = γp/Tp",
            "The elements give the place of the comet c, with the Sun at S and the Earth at T.",
        )
        with book.part(f"check{seen.row}"):
            known = seen in used
            sighting = data.sightings[used.index(seen)] if known else enter_sighting(book, seen, 1)
            computed = place_at(book, orbit, sighting.when, by_table(orbit.distance))
            residuals.append(compare(book, sighting, computed, seen.row))
    return residuals
