"""How sure a finding is: its probability, and the word for that."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from replica.collation.findings import Confidence, Other

SURE = 0.95
"""A finding that is called sure is right at least so often."""
SUREST, LIKELIEST = 0.99, 0.94
"""The most that the diff's own costs can give, with no rival and with one."""


class Sureness(NamedTuple):
    probability: float
    confidence: Confidence
    ties: tuple[Other, ...]


def from_costs(
    printed: Sequence[float], hidden: Sequence[float], ties: tuple[Other, ...]
) -> Sureness:
    """From how much dearer each rival explanation is, in a printed line or in a hidden one.

    A cost is the logarithm of odds. The hidden lines share the chance of one between them.
    """
    if not (printed or hidden):
        return Sureness(SUREST, "sure", ties)
    against = sum(map(_odds, printed)) + sum(map(_odds, hidden)) / max(len(hidden), 1)
    probability = min(round(1 / (1 + against), 2), LIKELIEST)
    return Sureness(probability, "undecided" if ties else "likely", ties)


def as_weighed(probability: float, ties: tuple[Other, ...]) -> Sureness:
    """For a figure that the reader of its page has weighed. A sure finding has no ties."""
    if probability >= SURE:
        return Sureness(probability, "sure", ())
    return Sureness(probability, "undecided" if ties else "likely", ties)


def _odds(margin: float) -> float:
    return math.exp(-max(margin, 0.0))
