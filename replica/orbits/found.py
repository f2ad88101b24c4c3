"""An orbit that has been found, and when another way of working is to be taken for it."""

from typing import NamedTuple

from replica.ledger.book import Book
from replica.procedures.choices import Choices
from replica.procedures.elements import Elements
from replica.procedures.observations import Observation
from replica.procedures.parabola import Solution

CLOSE_FIT = 1.0
"""Seconds of arc. An orbit whose mean miss is less leaves nothing to be desired."""
MATTERS = 0.003
"""The part of q by which a refinement must move it to be worth making."""


class Found(NamedTuple):
    """An orbit, with the book in which it was worked."""

    book: Book
    solution: Solution
    elements: Elements
    used: list[Observation]
    choices: Choices
    miss: float = 0.0
    """The mean over all the observations, in seconds of arc, once that has been measured."""


def matters_and_fits(refined: Found, plain: Found) -> bool:
    """The author's own method stands, unless the refinement both matters and fits better."""
    return abs(refined.elements.q / plain.elements.q - 1) > MATTERS and refined.miss < plain.miss


def fits_better(other: Found, usual: Found) -> bool:
    """The usual rows and equations stand, unless others meet the observations clearly better."""
    return usual.miss > max(CLOSE_FIT, 1.25 * other.miss)
