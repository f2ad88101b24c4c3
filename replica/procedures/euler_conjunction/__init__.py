"""Euler's method for a comet seen at conjunction: E58, §§XXIII–LI, with his logarithms restored.

S is the Sun and A, B, C the Earth. The comet is at a and c, over α and γ on the ecliptic, and the
chord αγ crosses SB at β. Lengths and angles carry signs, so his one figure serves for all.
"""

from collections.abc import Sequence

from replica.ledger.book import Book
from replica.ledger.precision import arc_scale
from replica.procedures.choices import Choices
from replica.procedures.elements import modern, orbit_sketch
from replica.procedures.euler_conjunction.drawing import construction
from replica.procedures.euler_conjunction.ellipse import ellipse
from replica.procedures.euler_conjunction.figure import enter, grazing, triangles
from replica.procedures.euler_conjunction.hypotheses import settle
from replica.procedures.euler_conjunction.orbit import check, conic, node_line, plane, summary
from replica.procedures.euler_conjunction.velocity import velocity
from replica.procedures.observations import Observation
from replica.procedures.parabola import Solution


def compute(
    book: Book, used: Sequence[Observation], others: Sequence[Observation], choices: Choices
) -> Solution:
    """The orbit from the first and last of `used`, and a conjunction at or among the rest."""
    authors = bool(choices.hypotheses)
    book.scales = {"angle": arc_scale(book.places - 1 if authors else book.places + 1)}
    data = enter(book, used, choices.later)
    frame = triangles(book, data, choices)
    chord = settle(book, frame, choices)
    ends = node_line(book, frame, chord)
    tilt = plane(book, chord, ends)
    orbit, unit_of_time = conic(book, frame, chord, tilt)
    summary(book, orbit)
    book.sketches.append(construction(book, frame, chord, ends))
    book.sketches.append(orbit_sketch("XLVII", modern(book, orbit), used))
    if choices.ellipse:
        ellipse(book, frame, chord, tilt)
    compared = others if authors else sorted([*used, *others], key=lambda seen: seen.row)
    residuals = check(book, orbit, unit_of_time, compared)
    if choices.has_asides:
        velocity(book, frame, chord)
    book.remarks += grazing(book, frame)
    return Solution(orbit, residuals)
