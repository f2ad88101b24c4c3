"""From the equator to the ecliptic and back, by an auxiliary arc as the period did it."""

import math

from replica.ledger.book import Book
from replica.ledger.terms import Term, arctan, circle, cos, sin

FORMULA = (
    "n sin M = sin δ,  n cos M = cos δ sin α,  "
    "tan longitude = n cos (M − ε) / cos δ cos α,  tan latitude = tan (M − ε) sin longitude"
)
J2000 = 2451545


def obliquity(julian_date: float) -> float:
    """The mean obliquity of the ecliptic in degrees, by the IAU's formula of 1980."""
    t = (julian_date - J2000) / 36525
    return (84381.448 - t * (46.815 + t * (0.00059 - t * 0.001813))) / 3600


def turned_roughly(along: float, above: float, tilt: float) -> tuple[float, float]:
    """The same in floats and degrees, for choosing among observations."""
    a, d, e = map(math.radians, (along, above, tilt))
    x, y, z = math.cos(d) * math.cos(a), math.cos(d) * math.sin(a), math.sin(d)
    y, z = y * math.cos(e) + z * math.sin(e), z * math.cos(e) - y * math.sin(e)
    return math.degrees(math.atan2(y, x)) % 360, math.degrees(math.atan2(z, math.hypot(x, y)))


def _arc_of(book: Book, sine: Term, cosine: Term, like: Term) -> Term:
    """The arc whose sine and cosine are as two quantities. `like` is any arc."""
    if book.value(cosine) == 0:
        return 0 * like + (90 if book.value(sine) > 0 else -90)
    return arctan(sine / cosine, cosine)


def turned(
    book: Book, along: Term, above: Term, tilt: Term, ids: tuple[str, str], labels: tuple[str, str]
) -> tuple[Term, Term]:
    """Write the longitude and latitude for a right ascension and declination; or, with a negative
    obliquity, the reverse.
    """
    tail, fine = ids[0], 36000
    across = book.log(f"across_{tail}", cos(above) * sin(along), "n cos M")
    M = book.line(f"M_{tail}", _arc_of(book, sin(above), across, along), "M", scale=fine)
    is_steep = abs(book.value(sin(M))) > 0.7
    n = book.log(f"n_{tail}", sin(above) / sin(M) if is_steep else across / cos(M), "n")
    less = book.line(f"less_{tail}", M - tilt, "M − ε" if book.value(tilt) > 0 else "M + ε")
    side, front = n * cos(less), cos(above) * cos(along)
    first = book.line(ids[0], circle(_arc_of(book, side, front, along)), labels[0], scale=fine)
    level = side / sin(first) if abs(book.value(sin(first))) > 0.7 else front / cos(first)
    return first, book.line(
        ids[1], _arc_of(book, n * sin(less), level, along), labels[1], scale=fine
    )
