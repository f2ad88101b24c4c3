"""Trying a change to an explanation: only the lines that it moves are worked again."""

from collections.abc import Iterable, Mapping
from heapq import heappop, heappush
from typing import NamedTuple

from replica.collation.explanation import Explanation, Had, Worked, work
from replica.ledger.real import Real, evaluate
from replica.lookup import DomainError
from replica.witness.gaps import gap

Change = Mapping[int, Had | None]
"""For some lines, the figure that the computer had; None for the right one."""
HOPELESS = 30.0
"""A trial is given up when the lines below its change have cost so much more."""


class Trial(NamedTuple):
    change: Change
    lines: dict[int, Worked]
    """Those that it alters."""
    gain: float


def tried(explanation: Explanation, change: Change) -> Trial:
    """What a change would do. The explanation is left as it was."""
    lines, users = explanation.lines, explanation.page.users
    waiting, before = sorted(change), {}
    carried: dict[int, Had | None] = {}
    gain = own = 0.0
    while waiting and gain - own > -HOPELESS:
        at = heappop(waiting)
        if at in before or at not in lines:
            continue
        old = before[at] = lines[at]
        new = work(explanation, at, change[at] if at in change else explanation.had.get(at))
        if new.fails and old.test and not old.fails and at not in change:
            # The lines below follow this one's print, so it has now to be a slip.
            carried[at] = Had(old.test.value, old.test.case.seen)
            new = work(explanation, at, carried[at])
        explanation.put(at, new)
        gain += old.cost - new.cost
        own += (old.cost - new.cost) * (at in change)
        is_same = new.stand.fixed and (new.stand.value, True, new.stand.hidden) == (
            old.stand.value,
            old.stand.fixed,
            old.stand.hidden,
        )
        if at in change or not is_same or (new.had and new.had.spared):
            for user in users[at]:
                heappush(waiting, user)
    trial = Trial(
        {**carried, **change}, {at: lines[at] for at in before}, -HOPELESS if waiting else gain
    )
    for at, old in before.items():
        explanation.put(at, old)
    return trial


def adopt(explanation: Explanation, trial: Trial) -> None:
    for at, had in trial.change.items():
        explanation.had.pop(at, None)
        explanation.had |= {at: had} if had else {}
    for at, worked in trial.lines.items():
        explanation.put(at, worked)


def resting_on(explanation: Explanation, lines: Iterable[int]) -> dict[int, dict[int, float]]:
    """For each line, those of some tested lines that rest on it, with their slopes."""
    found: dict[int, dict[int, float]] = {}
    for at in lines:
        worked = explanation.lines[at]
        for line, slope in worked.reach.gradient.items() if worked.reach and worked.test else ():
            if abs(slope) > 1e-12:
                found.setdefault(line, {})[at] = slope
    return found


def miss_with(explanation: Explanation, at: int, changes: Mapping[int, Real]) -> float | None:
    """How far a line would be out if some that it rests on had other values."""
    page, values, worked = explanation.page, explanation.values, explanation.lines[at]
    assert worked.reach and worked.test
    kept = {line: values[line] for line in changes}
    try:
        for line, value in changes.items():
            values[line] = value
        for line in (*worked.reach.opened, at):
            formula = page.ledger.lines[line].formula
            if formula and line not in changes and not kept.keys().isdisjoint(page.operands[line]):
                kept[line], values[line] = values[line], evaluate(formula, values)
        case, value = worked.test.case, values[at][0] if at in kept else worked.redone.value[0]
        return gap(case.seen.quantity, value) if case.seen else worked.test.value[0] - value
    except DomainError:
        return None
    finally:
        for line, value in kept.items():
            values[line] = value
