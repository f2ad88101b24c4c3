"""Every kind of fault and habit, with its odds and the misses that it predicts.

A cost is the natural logarithm of the odds against something, so costs add and the least wins.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from replica.collation import miscopying, misworking
from replica.collation.case import Case, Guess
from replica.notation import edits

FIGURES = 1500
"""The printed figures, in 44 real computations, among which the faults below were counted."""
RARE = 0.4
"""In place of a count, for a kind that was met once or never. It is a judgement."""


class Kind(NamedTuple):
    name: str
    predicts: Callable[[Case], Iterable[Guess]]
    misprints: float
    slips: float
    """How many were carried on."""
    ways: int = 1
    """About how many figures it could make of one."""

    def cost(self, carried: bool) -> float:
        return math.log(FIGURES / (self.slips if carried else self.misprints) * self.ways)

    @property
    def rarity(self) -> float:
        """Its cost, whether or not it was carried on."""
        return math.log(FIGURES / (self.slips + self.misprints) * self.ways)


CHARACTERISTIC = Kind("the characteristic", miscopying.characteristic, 7, RARE, 9)
ONE_DIGIT = Kind(edits.ONE_DIGIT, miscopying.one_digit, 28, 10, 55)
EDITS = (
    ONE_DIGIT,
    Kind(edits.SWAPPED, miscopying.swapped, 2, RARE, 6),
    Kind(edits.DOUBLED, miscopying.doubled, RARE, RARE, 6),
    Kind(edits.DROPPED, miscopying.dropped, 4, RARE, 30),
    Kind(edits.ADDED, miscopying.added, RARE, RARE, 60),
    Kind(edits.TWO_DIGITS, miscopying.two_digits, 3, RARE, 1200),
)
"""The kinds that name a change to the digits."""
POINT = Kind("the place of the point", miscopying.point, 2, RARE, 4)
OF_FORM = (
    CHARACTERISTIC,
    Kind("a sign", miscopying.sign, RARE, RARE),
    POINT,
)
REPEATED = Kind("a figure repeated from another line", miscopying.repeated, RARE, RARE, 20)
SHORTENED = Kind("a shortened argument", misworking.shortened, RARE, RARE, 6)
OTHER_FUNCTION = Kind("one function for another", misworking.other_function, RARE, RARE, 2)
CARRY = Kind("a carry", misworking.carry, RARE, 2, 12)
TURNED_TERM = Kind("a sign", misworking.turned_term, RARE, RARE, 3)
OTHER_ROW = Kind("a neighbouring table row", misworking.other_row, RARE, 1, 6)
FORGOTTEN_PART = Kind("the proportional part forgotten", misworking.forgotten_part, RARE, RARE, 7)
OF_WORKING = (
    CARRY,
    OTHER_FUNCTION,
    Kind("the quadrant", misworking.quadrant, RARE, RARE, 2),
    TURNED_TERM,
    OTHER_ROW,
    Kind("the proportional part set one place too high", misworking.misplaced_part, RARE, RARE, 2),
    SHORTENED,
    FORGOTTEN_PART,
)
COPYING = (*OF_FORM, *EDITS, REPEATED)
FAULTS = (*COPYING, *OF_WORKING)
UNEXPLAINED = Kind("unexplained", lambda case: (), 5, 9, 12)
"""Its `ways` are the orders of size that a miss may have. The digits of the miss come on top."""

# The counts of habits are judgements.
HIDDEN_DIGITS = Kind("more digits of an operand were kept than are printed", lambda _: (), 200, 200)
SHORTENS = Kind(
    "the last digits of the argument were dropped before the look-up",
    misworking.shortened_by_habit,
    50,
    50,
)
HABITS = (
    Kind("arcs taken from the table are rounded", misworking.round_arc, 200, 200),
    Kind("it is given as a round number", misworking.round_number, 100, 100),
    Kind("proportional parts were taken between wide rows", misworking.chord, 100, 100),
    Kind(
        "the arc was looked up to the nearest minute, or half or quarter of one",
        misworking.nearest_row,
        75,
        75,
    ),
    SHORTENS,
)

# These too are judgements.
AT_THE_EDGE = 2.0
"""What it costs a figure to be as far out as its tolerance allows."""
LOOSE = 1.5
"""For a figure that is several units out, where its tolerance is wide."""
OVERTURNED = 2.4
"""Added to a misprint that only later lines show: in a datum, or in a figure that agrees."""
UNSEEN = 2.0
"""Added to a slip in a figure that is not printed, with the logarithm of its rivals' number."""
SPARED = 3.0
"""For a line that has the right figure, while others have the wrong one."""
UNREADABLE = 8.0


class Diagnosis(NamedTuple):
    cost: float
    kind: Kind
    guess: Guess


def misfit(miss: float, tolerance: float) -> float:
    """The cost of a miss that is no fault."""
    return AT_THE_EDGE * (miss / tolerance) ** 2


def fitting(case: Case, kind: Kind, carried: bool = False) -> Iterator[Diagnosis]:
    """Each way in which a kind accounts for a case."""
    for guess in kind.predicts(case):
        rest, width = case.miss - guess.miss, guess.width or case.tolerance
        if abs(rest) < width:
            yield Diagnosis(kind.cost(carried) + misfit(rest, width), kind, guess)


def unexplained(case: Case, carried: bool) -> Diagnosis:
    digits = math.log(max(abs(case.miss) / case.tolerance, 1))
    return Diagnosis(UNEXPLAINED.cost(carried) + digits, UNEXPLAINED, Guess(case.miss))


def cheapest(
    case: Case, kinds: Sequence[Kind], carried: bool = False, best: Diagnosis | None = None
) -> Diagnosis | None:
    """The cheapest of some kinds that accounts for a case, unless `best` is cheaper still."""
    for kind in kinds:
        if not best or kind.cost(carried) < best.cost:
            for found in fitting(case, kind, carried):
                best = found if not best or found.cost < best.cost else best
    return best


def fault(case: Case, kinds: Sequence[Kind], carried: bool) -> Diagnosis:
    """The cheapest account of a wrong figure, though it be none."""
    otherwise = unexplained(case, carried)
    return cheapest(case, kinds, carried, otherwise) or otherwise


def roughly(case: Case, miss: float) -> float:
    """About what a figure would cost if its line came to another value, which it missed so."""
    case = case._replace(right=(case.right[0] + case.miss - miss, case.right[1]), miss=miss)
    return fault(case, (CHARACTERISTIC, ONE_DIGIT), False).cost
