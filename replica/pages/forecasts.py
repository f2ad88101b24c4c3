"""What a page may have for each line of a ledger, given the figures that it has above."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from replica.ledger.functions import Real
from replica.ledger.lines import Ledger
from replica.ledger.tolerances import spread
from replica.lookup import DomainError
from replica.pages.fitting import Fit

MOST = 5


class Forecast(NamedTuple):
    """A value that the page may have used for a line."""

    value: Real
    radius: float
    is_echo: bool = False
    """It rests on one ill-fitting figure alone, and would fit whatever line that figure is."""


def forecasts_of(ledger: Ledger, at: int, above: Mapping[int, list[Forecast]]) -> list[Forecast]:
    """From the likeliest value of each operand; then from others. There may be none."""
    line = ledger.lines[at]
    assert line.formula is not None
    usual = {operand: each[0] for operand, each in above.items()}
    rivals = [
        usual | {operand: each[nth]}
        for nth in range(1, MOST)
        for operand, each in above.items()
        if each[nth:]
    ]
    if sum(len(each) > 1 for each in above.values()) > 1:
        rivals.insert(2, {operand: each[:2][-1] for operand, each in above.items()})
    found: list[Forecast] = []
    for taken in [usual, *rivals[:MOST]]:
        known = {operand: (each.value, each.radius) for operand, each in taken.items()}
        try:
            redone = spread(line.formula, line, ledger.table, known)
        except DomainError:
            continue
        radius = redone.radius if math.isfinite(redone.radius) else 0.0
        if all(abs(each.value[0] - redone.value[0]) > radius for each in found):
            is_echo = len(taken) == 1 and all(each.is_echo for each in taken.values())
            found.append(Forecast(redone.value, radius, is_echo))
    return found[:MOST]


def needed_for(
    ledger: Ledger, at: int, value: float, place: float, above: Mapping[int, Forecast], operand: int
) -> Forecast | None:
    """What one operand must be for a line to have a value, which is known to within `place`."""
    line = ledger.lines[at]
    known = {each: (forecast.value, 0.0) for each, forecast in above.items()}
    assert line.formula is not None
    for _ in range(4):
        try:
            redone = spread(line.formula, line, ledger.table, known)
            slope, ((amount, sign), _) = redone.slopes[operand], known[operand]
            known[operand] = (amount + (value - redone.value[0]) / slope, sign), 0.0
        except (DomainError, ArithmeticError, KeyError):
            return None
    needed = Forecast(known[operand][0], abs(place / slope))
    return needed if math.isfinite(needed.value[0] + needed.radius) else None


def believing(
    fit: Fit, place: float, own: Forecast, forecasts: list[Forecast], is_sure: bool
) -> list[Forecast]:
    """What later lines may have used, now that a figure was found by the forecast `own`."""
    printed = Forecast((fit.value, own.value[1]), place / 4, own.is_echo or not fit.is_exact)
    others = [each for each in forecasts if each is not own]
    if not fit.is_exact:
        # A miscopy is mostly not carried on; a figure that is merely near mostly is.
        return [own, printed, *others] if fit.is_alike else [printed, own, *others]
    if not is_sure or 20 * own.radius < place:
        # A figure that is printed short may have been used with all its digits.
        return [own, printed._replace(radius=0.0), *others[: MOST * (not is_sure)]]
    return [printed, *others[: MOST * own.is_echo]]
