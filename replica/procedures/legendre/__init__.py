"""Legendre's method, as "Comet", Encyclopaedia Britannica, 8th edition, §13 sets it out.

The text marks the first observation with ° and the third with ′. Ids number them 1, 2, 3.
"""

from collections.abc import Sequence

from replica.ledger.book import Book
from replica.ledger.precision import arc_scale
from replica.procedures.choices import Choices
from replica.procedures.elements import modern, orbit_sketch
from replica.procedures.legendre.asides import asides
from replica.procedures.legendre.data import arcs_of_time, earth_places, enter, mean_motion
from replica.procedures.legendre.doubtful import doubtful_equation, p_and_q
from replica.procedures.legendre.operations import equation_for, operations
from replica.procedures.legendre.orbit import check, position, size_and_time
from replica.procedures.observations import Observation
from replica.procedures.parabola import Solution


def compute(
    book: Book, used: Sequence[Observation], others: Sequence[Observation], choices: Choices
) -> Solution:
    """The orbit from three observations, and its residuals for the middle one and the others."""
    book.scales = {"number": 10**book.places, "angle": 10 * arc_scale(book.places)}
    places = enter(book, used)
    k = mean_motion(book)
    times = arcs_of_time(book, places, k)
    earth = earth_places(book, used)
    test = p_and_q(book, places, earth)
    rho = None
    if choices.equation == 16:
        rho = doubtful_equation(book, places, times, earth, test, choices)
    equation = equation_for(book, test, choices)
    distances = operations(book, places, times, earth, equation, choices, rho)
    size = size_and_time(book, places, distances, k)
    orbit = position(book, places, earth, distances, size, choices.correct_node)
    book.sketches.append(orbit_sketch("position", modern(book, orbit), used))
    residuals = check(book, orbit, places, earth, used, others, not choices.hypotheses)
    if choices.has_asides:
        asides(book, places, times, earth, test, distances)
    return Solution(orbit, residuals)
