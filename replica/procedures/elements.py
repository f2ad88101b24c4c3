"""An orbit in today's convention, in floats: for reporting it and drawing it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.sketch import Mark, Point, Sketch, Stroke
from replica.lookup.columns import argument_of
from replica.procedures.observations import Observation
from replica.procedures.parabola import Parabola

Vector = tuple[float, float, float]


class Elements(NamedTuple):
    """Astronomical units, days counted as the observations count them, and degrees."""

    q: float
    perihelion: float
    inclination: float
    node: float
    argument: float

    def anomaly(self, day: float) -> float:
        days = (day - self.perihelion) / self.q**1.5
        return math.copysign(argument_of(math, "parabolic", abs(days)) / 3600, days)

    def position(self, anomaly: float) -> Vector:
        """Heliocentric and ecliptic, at a true anomaly."""
        r = self.q / math.cos(math.radians(anomaly / 2)) ** 2
        u, i, node = map(math.radians, (self.argument + anomaly, self.inclination, self.node))
        x, y = r * math.cos(u), r * math.sin(u) * math.cos(i)
        c, s = math.cos(node), math.sin(node)
        return x * c - y * s, x * s + y * c, r * math.sin(u) * math.sin(i)


def modern(book: Book, orbit: Parabola) -> Elements:
    """The elements that stand in a book."""
    acute = book.value(orbit.inclination)
    return Elements(
        book.value(orbit.distance) / orbit.unit,
        book.value(orbit.perihelion),
        acute if orbit.sense > 0 else 180 - acute,
        book.value(orbit.node) % 360,
        book.value(orbit.argument) % 360,
    )


def polar(radius: float, degrees: float) -> Point:
    return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))


def earth_at(seen: Observation) -> Point:
    """In astronomical units."""
    assert seen.distance is not None
    distance = seen.distance.quantity
    radius = 10**distance.value if distance.kind == "log" else distance.value
    return polar(radius, seen.longitude.quantity.value - seen.elongation + 180)


def orbit_sketch(section: str, elements: Elements, used: Sequence[Observation]) -> Sketch:
    """The orbit projected on the ecliptic, with the Earth and the lines of sight."""
    anomalies = [elements.anomaly(seen.date.quantity.value) for seen in used]
    comets = [elements.position(anomaly)[:2] for anomaly in anomalies]
    reach = max(1.15, 1.2 * elements.q, *(1.1 * math.hypot(*place) for place in comets))
    limit = max(2 * math.degrees(math.acos(math.sqrt(elements.q / reach))), *map(abs, anomalies))
    path = [elements.position(limit * step / 60) for step in range(-60, 61)]
    strokes = [Stroke(tuple(polar(1, degrees) for degrees in range(0, 361, 4)), "faint")]
    start = 0
    for end in range(1, len(path) + 1):
        if end == len(path) or (path[end][2] < 0) != (path[start][2] < 0):
            points = tuple(point[:2] for point in path[start : end + 1])
            strokes.append(Stroke(points, "dashed" if path[start][2] < 0 else "bold"))
            start = end
    nodes = polar(reach, elements.node), polar(-reach, elements.node)
    strokes += [Stroke(nodes, "faint"), Stroke(((0, 0), polar(reach, 0)), "faint")]
    marks = [
        Mark((0, 0), "Sun", "sun"),
        Mark(elements.position(0)[:2], "perihelion", "ring"),
        Mark(nodes[0], "☊", "none"),
        Mark(nodes[1], "☋", "none"),
        Mark(polar(reach, 0), "♈", "none"),
    ]
    for number, (seen, comet) in enumerate(zip(used, comets, strict=True), 1):
        strokes.append(Stroke((earth_at(seen), comet)))
        marks += [Mark(earth_at(seen), f"E{number}"), Mark(comet, f"C{number}")]
    caption = (
        "The orbit seen from the north, dashed where it is south of the ecliptic. Lines of sight "
        "run from the Earth (E) to the comet (C); ☊ is the ascending node and ♈ the equinox."
    )
    return Sketch(section, caption, tuple(strokes), tuple(marks))
