"""The test by the velocity, with which Bistafa's introduction tells the three conics apart."""

from replica.ledger.book import Book
from replica.ledger.terms import sqrt
from replica.procedures.euler_conjunction.chord import Chord
from replica.procedures.euler_conjunction.figure import Frame, length

PARABOLIC = 0.002
"""The chord is shorter than the arc, and its ends are not at one radius, by about this part."""


def velocity(book: Book, frame: Frame, chord: Chord) -> None:
    book.section(
        "velocity",
        "The test by the velocity",
        "v = ac / (m + n),  r = ½ (Sa + Sc),  h = √2 × constant,  V = h √(2/r)",
        "This is Bistafa's, not Euler's. A comet that is faster than V runs on a hyperbola, and "
        "one that is slower on an ellipse. The chord was found by supposing a parabola, so the "
        "test checks the arithmetic and cannot tell what the orbit really is.",
    )
    with book.part("velocity"):
        speed = length(book, "v", chord.k / frame.days, "v, a day")
        r = length(book, "r", (chord.a.radius + chord.c.radius) / 2)
        h = book.log("h", sqrt(2) * frame.constant)
        limit = length(book, "V", h * sqrt(2 / r), "V, a day")
        ratio = book.value(book.line("ratio", speed / limit, "v/V", scale=10**5))
    conic = (
        "a parabola" if abs(ratio - 1) < PARABOLIC else "a hyperbola" if ratio > 1 else "an ellipse"
    )
    book.remarks.append(f"By the velocity (v/V = {ratio:.4f}), the path found is {conic}.")
