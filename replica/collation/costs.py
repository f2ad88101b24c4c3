"""What each slip did to the lines below it, and to the results."""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from replica.ledger.evaluations import Offset
from replica.ledger.lines import Ledger
from replica.ledger.real import Real, evaluate, real_of
from replica.lookup import DomainError
from replica.quantities import Quantity
from replica.witness.gaps import gap

MOST_EVALUATIONS = 50_000
"""Slips times lines. Beyond it, effects are taken to the first order in one pass."""
MOST_RESULTS = 8
"""In that pass, how many results are kept for each slip."""


class Costs(NamedTuple):
    effects: dict[int, dict[int, float]]
    """For each slip, how far it moves each result."""
    inherits: list[tuple[int, ...]]
    """For each line, the slips that move it."""
    ends: dict[int, dict[int, float]]
    """For each slip, how far it moves the lines at which its working ends."""


def costs_of(
    ledger: Ledger,
    clean: Sequence[Quantity],
    offsets: Mapping[int, Offset],
    users: Sequence[Sequence[int]],
    slopes: Mapping[int, Mapping[int, float]],
) -> Costs:
    if len(offsets) * len(clean) > MOST_EVALUATIONS:
        return _first_order(ledger, offsets, users, slopes)
    costs = Costs({}, [()] * len(clean), {})
    values = [real_of(figure) for figure in clean]
    faultless: dict[int, float] = {}
    for slip, offset in sorted(offsets.items()):
        moved = _moved(ledger, values, faultless, slip, offset, users)
        changes = {at: -gap(clean[at], value[0]) for at, value in moved.items()}
        costs.effects[slip] = {at: changes[at] for at in ledger.results if at in changes}
        costs.ends[slip] = {at: by for at, by in changes.items() if at != slip and not users[at]}
        for at, change in changes.items():
            turned = moved[at][1] != clean[at].sign
            if at != slip and (abs(change) * clean[at].scale >= 0.5 or turned):
                costs.inherits[at] += (slip,)
    return costs


def _moved(
    ledger: Ledger,
    values: list[Real],
    faultless: dict[int, float],
    slip: int,
    offset: Offset,
    users: Sequence[Sequence[int]],
) -> dict[int, Real]:
    """Each line below a slip, moved by as much as the slip moves its unrounded value."""
    changed = list(values)
    changed[slip] = values[slip][0] + offset.amount, values[slip][1] * (-1 if offset.negated else 1)
    moved = {slip: changed[slip]}
    waiting = [user for user in users[slip] if user not in offset.spared]
    while waiting:
        at = heappop(waiting)
        formula = ledger.lines[at].formula
        if at in moved or not formula:
            continue
        try:
            if at not in faultless:
                faultless[at] = evaluate(formula, values)[0]
            value, sign = evaluate(formula, changed)
        except DomainError:
            continue
        moved[at] = changed[at] = values[at][0] + value - faultless[at], sign
        for user in users[at]:
            heappush(waiting, user)
    return moved


def _first_order(
    ledger: Ledger,
    offsets: Mapping[int, Offset],
    users: Sequence[Sequence[int]],
    slopes: Mapping[int, Mapping[int, float]],
) -> Costs:
    count = len(ledger.lines)
    weights: list[dict[int, float]] = [{}] * count
    for at in range(count - 1, -1, -1):
        weight = {at: 1.0} if at in ledger.results else {}
        for user in users[at]:
            for result, below in weights[user].items():
                if result in weight or len(weight) < MOST_RESULTS:
                    weight[result] = weight.get(result, 0.0) + below * slopes.get(user, {}).get(
                        at, 0.0
                    )
        weights[at] = weight
    inherits: list[tuple[int, ...]] = [()] * count
    for at in range(count):
        handed = (*inherits[at], at) if at in offsets else inherits[at]
        for user in users[at] if handed else ():
            if inherits[user] is not handed:
                inherits[user] = (
                    tuple(sorted({*inherits[user], *handed})) if inherits[user] else handed
                )
    effects = {
        slip: {result: weight * offset.amount for result, weight in sorted(weights[slip].items())}
        for slip, offset in sorted(offsets.items())
    }
    return Costs(effects, inherits, {})
