"""How far an orbit can be trusted. A warning is only for what makes the result poor."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy

from replica.orbits.fitting import Fit, Sky, best_fitting, spreads
from replica.orbits.found import Found
from replica.procedures.elements import Elements

MINUTE = 60.0
"""Seconds of arc: the error to be feared in an observation of the period."""
TELLING = 5
"""So many observations show their own error by their residuals."""
POOR_Q = 0.05
POOR_PLANE = 10.0
"""The part of q, and the degrees of tilt, beyond which an orbit is poor."""
DEVIATIONS = 2.2
"""So many standard deviations are allowed for."""
RIVAL = 11.0
"""Another orbit is a rival unless its sum of squares is greater by so many squares of the error."""
NOTABLE, LARGE = 120, 900
"""Seconds of arc: a residual that calls for a remark, and one that calls for a warning."""


class Appraisal(NamedTuple):
    fitted: Elements
    """The parabola of least squares."""
    scatter: float
    """Its root-mean-square miss on the sky, in seconds of arc."""
    error: float
    """That supposed in each coordinate, in seconds of arc."""
    spread: Elements
    """By how much that moves each element."""
    warnings: list[str]
    remarks: list[str]


def appraise(best: Found, others: Sequence[Elements], sky: Sky) -> Appraisal:
    """`others` are the orbits of the other roots, rows and equations that were tried."""
    fits = [best_fitting(each, sky) for each in _distinct([best.elements, *others])]
    fit, count = min(fits, key=lambda each: round(each.squares, 3)), len(sky.days)
    shown = math.sqrt(fit.squares / (2 * count - 5))
    error = max(shown, 1.0 if count >= TELLING else MINUTE)
    spread = spreads(fit.elements, sky, error)
    warnings = [*_weak(best.elements, fit.elements, spread, error)]
    warnings = warnings or [*_rivals(best, fit, fits, error)][:1]
    worst = max(best.solution.residuals, key=lambda residual: residual.on_sky)
    residual = (
        f"A large residual: observation {worst.row} is {worst.on_sky / 60:.1f}′ from the place "
        "computed. An observation may be wrong, or the orbit poor or no parabola."
    )
    # A period's orbit may stray far from its own observations, and still be a good one.
    is_stray = numpy.linalg.norm(sky.misses(fit.elements), axis=1).max() > LARGE / 3
    is_large = worst.on_sky > LARGE and bool(is_stray)
    warnings[:0] = [residual] * is_large
    remarks = [residual] * (worst.on_sky > NOTABLE and not is_large)
    return Appraisal(fit.elements, math.sqrt(fit.squares / count), error, spread, warnings, remarks)


def _distinct(orbits: Sequence[Elements]) -> list[Elements]:
    kept: list[Elements] = []
    for each in orbits:
        if not any(
            abs(each.q / e.q - 1) < 0.02 and abs(each.inclination - e.inclination) < 3 for e in kept
        ):
            kept.append(each)
    return kept


def _weak(own: Elements, fitted: Elements, spread: Elements, error: float) -> Iterator[str]:
    apart, loose = abs(own.q / fitted.q - 1), spread.q / fitted.q
    tilt = math.hypot(spread.inclination, spread.node * math.sin(math.radians(fitted.inclination)))
    if apart + DEVIATIONS * loose <= POOR_Q and DEVIATIONS * tilt <= POOR_PLANE:
        return
    if apart > DEVIATIONS * loose:
        yield (
            f"The orbit is poorly determined: the parabola that fits the observations best, by "
            f"least squares, has q = {fitted.q:.4f} against this method's {own.q:.4f}."
        )
        return
    size = "1′" if error == MINUTE else f"{error:.0f}″"
    yield (
        f"The orbit is poorly determined: errors of {size} in the observations move q by "
        f"{_share(loose)} and the plane by {min(tilt, 180):.1f}°"
        + f", and least squares give q = {fitted.q:.4f}" * (apart > 0.01)
        + ". More observations, over a longer time, would hold it better."
    )


def _share(part: float) -> str:
    return f"{part:.1%}" if part < 1 else "more than its own size"


def _rivals(best: Found, fit: Fit, fits: Sequence[Fit], error: float) -> Iterator[str]:
    close = [each.elements.q for each in fits if each.squares - fit.squares < RIVAL * error**2]
    for q in (*close, *best.solution.rivals):
        if abs(q / best.elements.q - 1) > POOR_Q:
            yield (
                f"A rival orbit, with q = {q:.4f}, suits the observations nearly as well. "
                "Another observation would decide."
            )
