"""Which three observations, and which of Legendre's equations, promise to meet all the rest.

His method meets the first and third exactly, and one coordinate of the middle: its longitude by
the equations (19), and its distance from a circle through the Sun by (18). So what each choice
would miss the others by can be told from the least-squares parabola, with no ledger.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy

from replica.orbits.fitting import GAUSS, Array, Sky, positions
from replica.procedures.elements import Elements

MOST_ROWS = 16
"""Of more observations, so many are tried, spread evenly over the time."""
SERIES = 3000.0
"""Seconds of arc, times the square of θ²/r³: a judgement of what the series in the time lose."""


class Promise(NamedTuple):
    miss: float
    rows: Sequence[int]
    """Their numbers, from 1."""
    equation: int


def promises(fitted: Elements, sky: Sky) -> list[Promise]:
    """The best first."""
    slopes, misses = sky.slopes(fitted).reshape(-1, 2, 5), sky.misses(fitted)
    radii = numpy.linalg.norm(positions(fitted, sky.days), axis=1)
    found = []
    for a, b, c in combinations(_spread(sky.days), 3):
        is_past = sky.days[a] < fitted.perihelion < sky.days[c]
        nearest = fitted.q if is_past else min(radii[a], radii[c])
        longest = GAUSS * max(sky.days[b] - sky.days[a], sky.days[c] - sky.days[b])
        lost = SERIES * (longest**2 / nearest**3) ** 2
        for equation, axis in _met(sky, b):
            rows = numpy.vstack([slopes[a], slopes[c], axis @ slopes[b]])
            wanted = numpy.array([*misses[a], *misses[c], axis @ misses[b]])
            left = misses - slopes @ numpy.linalg.lstsq(rows, wanted, rcond=None)[0]
            miss = float(numpy.linalg.norm(left, axis=1).mean() + lost)
            found.append(Promise(miss, (a + 1, b + 1, c + 1), equation))
    return sorted(found)


def _spread(days: Array) -> list[int]:
    if len(days) <= MOST_ROWS:
        return [*range(len(days))]
    wanted = numpy.linspace(days[0], days[-1], MOST_ROWS)
    nearest = {int(numpy.abs(days - each).argmin()) for each in wanted}
    return sorted(nearest if len(nearest) > 5 else {*nearest, *range(0, len(days), len(days) // 8)})


def _met(sky: Sky, middle: int) -> Iterator[tuple[int, Array]]:
    """For each pair of equations, the direction on the sky in which it meets an observation."""
    pole = numpy.cross(sky.sight[middle], sky.earth[middle])
    yield 18, numpy.array([pole @ sky.east[middle], pole @ sky.north[middle]])
    yield 19, numpy.array([1.0, 0.0])
