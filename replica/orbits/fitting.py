"""The parabola that fits all the observations by least squares, and how firmly they hold it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from replica.procedures.elements import Elements, earth_at
from replica.procedures.observations import Observation

Array = NDArray[numpy.float64]
GAUSS = 0.01720209895
SECONDS = 206264.806
"""In a radian."""
MOST_STEPS = 40
_NUDGES = 1e-6, 1e-5, 1e-5, 1e-5, 1e-5
"""Of ln q, of the date in days, and of the three angles in degrees."""


class Sky(NamedTuple):
    """Observations as vectors, a row for each."""

    days: Array
    earth: Array
    sight: Array
    east: Array
    north: Array

    def misses(self, elements: Elements) -> Array:
        """Observed less computed, in seconds of arc on the sky: east and north, a row for each."""
        line = positions(elements, self.days) - self.earth
        line /= numpy.linalg.norm(line, axis=1)[:, None]
        across = numpy.stack([(line * axis).sum(axis=1) for axis in (self.east, self.north)], 1)
        size = numpy.maximum(numpy.linalg.norm(across, axis=1), 1e-300)
        found: Array = (
            across * (numpy.arctan2(size, (line * self.sight).sum(axis=1)) / size)[:, None]
        )
        return -SECONDS * found

    def mean_miss(self, elements: Elements) -> float:
        """Seconds of arc. One bad observation moves it less than it would a mean square."""
        return float(numpy.linalg.norm(self.misses(elements), axis=1).mean())

    def slopes(self, elements: Elements) -> Array:
        """How the computed places move with ln q and the other four: a column for each."""
        here = self.misses(elements).ravel()
        nudged = (moved(elements, by) for by in numpy.diag(_NUDGES))
        return numpy.array([here - self.misses(each).ravel() for each in nudged]).T / _NUDGES


def sky_of(observations: Sequence[Observation]) -> Sky:
    a, b = numpy.radians(
        [[s.longitude.quantity.value, s.latitude.quantity.value] for s in observations]
    ).T
    sin, cos = numpy.sin, numpy.cos
    return Sky(
        numpy.array([seen.date.quantity.value for seen in observations]),
        numpy.array([[*earth_at(seen), 0] for seen in observations]),
        numpy.stack([cos(b) * cos(a), cos(b) * sin(a), sin(b)], 1),
        numpy.stack([-sin(a), cos(a), 0 * a], 1),
        numpy.stack([-sin(b) * cos(a), -sin(b) * sin(a), cos(b)], 1),
    )


def positions(elements: Elements, days: Array) -> Array:
    """Heliocentric and ecliptic, in astronomical units. Barker's equation is solved by sinh."""
    q = elements.q
    w = 1.5 * GAUSS * (days - elements.perihelion) / (2 * q**3) ** 0.5
    t = 2 * numpy.sinh(numpy.arcsinh(w) / 3)
    towards, beside = numpy.array(elements.position(0)), numpy.array(elements.position(90))
    found: Array = numpy.outer(1 - t * t, towards) + numpy.outer(t, beside)
    return found


def moved(elements: Elements, by: Array) -> Elements:
    others = (a + float(b) for a, b in zip(elements[1:], by[1:], strict=True))
    return Elements(elements.q * float(numpy.exp(numpy.clip(by[0], -1, 1))), *others)


class Fit(NamedTuple):
    elements: Elements
    squares: float
    """The sum of those of the misses, in seconds of arc."""


def best_fitting(start: Elements, sky: Sky) -> Fit:
    """Sought from a method's own orbit, by Gauss's steps, each shortened until it does good."""

    def fit(elements: Elements) -> Fit:
        return Fit(elements, float((sky.misses(elements) ** 2).sum()))

    best = fit(start)
    for _ in range(MOST_STEPS):
        misses = sky.misses(best.elements).ravel()
        step = numpy.linalg.lstsq(sky.slopes(best.elements), misses, rcond=None)[0]
        tries = (fit(moved(best.elements, step / 2**halved)) for halved in range(12))
        better = next((each for each in tries if each.squares < best.squares * 0.9998), None)
        if better is None:
            break
        best = better
    return best._replace(elements=_in_range(best.elements))


def _in_range(elements: Elements) -> Elements:
    q, date, tilt, node, argument = elements
    turn = 180 * (tilt % 360 > 180)
    return Elements(
        q, date, abs((tilt + 180) % 360 - 180), (node + turn) % 360, (argument + turn) % 360
    )


def spreads(elements: Elements, sky: Sky, error: float) -> Elements:
    """The standard deviation of each element, if each coordinate has one of `error` seconds."""
    _, sizes, axes = numpy.linalg.svd(sky.slopes(elements), full_matrices=False)
    own = error * numpy.linalg.norm(axes / numpy.maximum(sizes, 1e-9)[:, None], axis=0)
    return Elements(float(own[0]) * elements.q, *map(float, own[1:]))
