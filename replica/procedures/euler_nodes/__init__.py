"""Euler's method for a comet seen at both its nodes: E547, §§2–18.

The Earth is at T and T′ and the comet at Z and Z′, on one line through the Sun S. Angles carry
signs, so his one figure serves for all.
"""

from collections.abc import Sequence

from replica.ledger.book import Book
from replica.ledger.precision import arc_scale
from replica.procedures.choices import Choices
from replica.procedures.elements import modern, orbit_sketch
from replica.procedures.euler_nodes.quartic import coefficients, enter, real_roots
from replica.procedures.euler_nodes.roots import candidates, line_of_nodes
from replica.procedures.euler_nodes.third import check, elements, pick, theorem
from replica.procedures.observations import Observation
from replica.procedures.parabola import Solution


def compute(
    book: Book, used: Sequence[Observation], others: Sequence[Observation], choices: Choices
) -> Solution:
    """The orbit from two observations in the ecliptic, then a third that is out of it."""
    book.scales = {"angle": 10 * arc_scale(book.places)}
    data = enter(book, used)
    equation = coefficients(book, data)
    found = candidates(book, data, equation, real_roots(book, equation))
    chosen, rivals = pick(book, data, found)
    orbit = elements(book, chosen)
    book.sketches.append(line_of_nodes(book, data, chosen.candidate))
    ordered = sorted(used, key=lambda seen: seen.row)
    book.sketches.append(orbit_sketch("elements", modern(book, orbit), ordered))
    theorem(book, data, chosen.candidate)
    return Solution(orbit, check(book, orbit, data, used, others), rivals)
