"""§§XLII–LI: the node, the inclination, the perihelion and its time, and further observations."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import (
    Term,
    arccos,
    arcsin,
    arctan,
    circle,
    cos,
    signed,
    sin,
    sqrt,
    tan,
)
from replica.procedures.euler_conjunction.chord import Chord
from replica.procedures.euler_conjunction.figure import (
    UNIT,
    Frame,
    day_count,
    in_days_and_hours,
    length,
)
from replica.procedures.observations import Observation, enter_sighting
from replica.procedures.parabola import (
    STEEP,
    Parabola,
    Residual,
    arccubic,
    compare,
    cubic,
    hypotenuse,
    place_at,
    sign,
    times,
)


class Ends(NamedTuple):
    """Heliocentric longitudes of the Earth at B, and of the comet at a and c."""

    B: Term
    a: Term
    c: Term
    QN: Term


class Plane(NamedTuple):
    """The plane of the orbit, and the arcs from the node to a and from a to c."""

    node: Term
    inclination: Term
    sense: int
    aSN: Term
    aSc: Term


def longitude(book: Book, id: str, term: Term, label: str) -> Term:
    """A longitude, which Euler writes in signs."""
    return book.line(id, circle(term), label, style=book.style._replace(signs=True))


def node_line(book: Book, frame: Frame, chord: Chord) -> Ends:
    book.section(
        "XLIII",
        "The comet from the Earth and from the Sun (§§XLII–XLIII)",
        "Aa = aα / sin latitude,  αSβ = SαQ − φ,  βSγ = φ − SγQ,  αN = aα / tan caK",
        "The chord, carried on, meets the ecliptic at N, which is therefore on the line of nodes.",
    )
    for id, end, seen in (("Aa", chord.a, frame.data.first), ("Cc", chord.c, frame.data.last)):
        distance = hypotenuse(book, end.height, end.sight, seen.place.latitude)
        book.line(id, distance, scale=10 ** max(book.places - 6, 0))
    B = longitude(book, "B", frame.data.sun + 180, "longitude of B")
    a = B + book.line("alphaSbeta", chord.a.angle - chord.phi, "αSβ")
    a = longitude(book, "lon_a", a, "heliocentric longitude of a")
    c = B - book.line("betaSgamma", chord.phi - chord.c.angle, "βSγ")
    c = longitude(book, "lon_c", c, "heliocentric longitude of c")
    alpha_N = length(book, "alphaN", chord.a.height / tan(chord.slope), "αN")
    return Ends(B, a, c, book.line("QN", chord.a.from_Q - alpha_N))


def plane(book: Book, chord: Chord, ends: Ends) -> Plane:
    book.section(
        "XLIV",
        "The node and the inclination",
        "tan QSN = QN/SQ,  βSN = 90° − φ − QSN,  αR = Sα sin αSR,  tan aRα = aα/αR,  "
        "sin aSN = aR/Sa,  cos ½aSc = √((f + g + k)(f + g − k) / 4fg)",
        "The perpendicular αR to the line of nodes, with the height aα, gives the tilt of the "
        "orbit. Here f = Sa, g = Sc and k = ac.",
    )
    line, a, c = book.line, chord.a, chord.c
    QSN = line("QSN", arctan(ends.QN / chord.SQ, chord.SQ))
    N = ends.B + line("betaSN", signed(90 - chord.phi - QSN), "βSN")
    sense = sign(book, signed(ends.c - ends.a))
    high, along = (a, ends.a) if 2 * abs(book.value(a.height)) > abs(book.value(c.height)) else (
        c, ends.c
    )  # fmt: skip
    ascending = sense * sign(book, sin(along - N)) == sign(book, high.height)
    node = longitude(book, "node", N if ascending else N + 180, "ascending node")
    alphaSR = line("alphaSR", signed(times(sense, ends.a - node)), "αSR")
    alpha_R = book.log("alphaR", a.curtate * sin(alphaSR), "αR")
    base = alpha_R if high is a else c.curtate * sin(times(sense, ends.c - node))
    inclination = line("inclination", arctan(high.height / base), "inclination aRα")
    aR = book.log("aR", hypotenuse(book, a.height, alpha_R, inclination))
    if abs(book.value(aR / a.radius)) < STEEP:
        aSN = line("aSN", arcsin(aR / a.radius, cos(alphaSR)))
    else:
        aSN = line("aSN", arctan(aR / (a.curtate * cos(alphaSR)), cos(alphaSR)))
    f, g, k = a.radius, c.radius, chord.k
    square = book.log("cos2", (f + g + k) * (f + g - k) / (4 * f * g), "cos² ½aSc")
    fine = 10 * book.scales["angle"]
    aSc = line(
        "aSc", 2 * line("half_aSc", arccos(sqrt(square)), "½aSc", scale=fine), scale=fine // 10
    )
    line("cSN", aSN + aSc)
    return Plane(node, inclination, sense, aSN, aSc)


def anomaly_at_a(book: Book, chord: Chord, tilt: Plane, C: Term) -> Term:
    """§XLV, for the parabola or the ellipse, which differ in C."""
    k = chord.k
    B = book.line(
        "B_",
        length(book, "g_cos_q", chord.c.radius * cos(tilt.aSc), "g cos q") - chord.a.radius,
        "B",
    )
    C = length(book, "C_", C, "C")
    greater = length(book, "root1", sqrt((k + B) * (k + C)), "√((k + B)(k + C))")
    lesser = length(book, "root2", sqrt((k - B) * (k - C)), "√((k − B)(k − C))")
    fine = 10 * book.scales["angle"]
    half = book.line("half_v", arcsin((greater - lesser) / 2 / k), "½v", scale=fine)
    return book.line("v", 2 * half, "anomaly v", scale=fine // 10)


def conic(book: Book, frame: Frame, chord: Chord, tilt: Plane) -> tuple[Parabola, Term]:
    """The parabola, and N, the days to a unit of t + t³/3."""
    book.section(
        "XLV",
        "The perihelion",
        "B = g cos q − f,  C = g − f,  sin ½v = (√((k + B)(k + C)) − √((k − B)(k − C))) / 2k,  "
        "a = ½f + ½f cos v",
        "With q = aSc, the two radii give the anomaly v at a and the perihelion distance a.",
    )
    f = chord.a.radius
    v = anomaly_at_a(book, chord, tilt, chord.c.radius - f)
    half = length(book, "half_f", f / 2, "½f")
    distance = book.line("a", half + length(book, "half_f_cos_v", half * cos(v), "½f cos v"))
    before = book.line("omega", circle(v - tilt.aSN), "from the perihelion to the node")

    book.section(
        "XLVI",
        "The time of the perihelion",
        "t = tan ½v,  T = t + t³/3,  N = a√a / constant,  days = NT",
        "The area from the perihelion to a is as t + t³/3, which Euler has in a table.",
    )
    T = book.line("T", cubic(v), scale=10 ** (book.places - 1))
    N = book.line("N", distance**1.5 / frame.constant, scale=10 ** (book.places - 4))
    days = day_count(book, "NT", N * T, "NT, days")
    in_days_and_hours(book, "NT_time", days, "NT")
    start = frame.data.first.place.date
    scale = book.figure(start).quantity.scale
    scale = scale if scale == 24 * 60 else 10**5
    date = book.line("perihelion", start - days, "perihelion", scale=scale)
    for name, term in (
        ("perihelion distance", distance),
        ("passage through the perihelion", date),
        ("from the perihelion to the node", before),
        ("longitude of the ascending node", tilt.node),
        ("inclination", tilt.inclination),
    ):
        book.result(name, term)
    return Parabola(distance, date, tilt.node, tilt.inclination, tilt.sense, -before, UNIT), N


def summary(book: Book, orbit: Parabola) -> None:
    """§XLVII."""
    book.section("XLVII", "The elements", "b = 2a", "The semi-latus rectum completes the elements.")
    book.line("b", 2 * orbit.distance, "semi-latus rectum b")
    book.remarks.append(f"The motion is {'direct' if orbit.sense > 0 else 'retrograde'}.")


_STEPS = (
    (
        "XLVIII",
        "The comet in its orbit",
        "t + t³/3 = days/N,  Sc = a / cos² ½v",
        "The table of t + t³/3, read backwards, gives the anomaly at another observation.",
    ),
    (
        "XLIX",
        "The comet from the Sun",
        "sin latitude = sin ☊c sin inclination,  tan ☊γ = cos inclination tan ☊c",
        "A right spherical triangle brings the place in the orbit down to the ecliptic.",
    ),
    (
        "L",
        "The comet from the Earth (§§L–LI)",
        "γp = Sγ sin γST,  Tp = ST − Sγ cos γST,  tan STγ = γp/Tp,  "
        "tan latitude = cγ/Tγ,  Tc = cγ / sin latitude",
        "The place computed for the Earth at T is compared with the place observed.",
    ),
)


def check(book: Book, orbit: Parabola, N: Term, compared: Sequence[Observation]) -> list[Residual]:
    """§§XLVIII–LI, for each observation."""
    residuals = []
    for seen in compared:
        tail = f".{seen.row}" if len(compared) > 1 else ""
        begin, *later = (
            partial(book.section, id + tail, f"{title}: observation {seen.row}", formula, purpose)
            for id, title, formula, purpose in _STEPS
        )
        begin()
        with book.part(f"obs{seen.row}"):
            sighting = enter_sighting(book, seen, UNIT)
            computed = place_at(book, orbit, sighting.when, lambda days: arccubic(days / N), later)
            distance = hypotenuse(book, computed.height, computed.curtate, computed.latitude)
            book.line(
                "Tc", distance, "distance from the Earth Tc", scale=10 ** max(book.places - 6, 0)
            )
            residuals.append(compare(book, sighting, computed, seen.row))
    return residuals
