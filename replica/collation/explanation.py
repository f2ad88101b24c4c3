"""An explanation of a print, and what it costs.

An explanation says which figure the computer had on each line where that is not the right one.
All else follows: each line is redone from what he had, and costs what its print then needs.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import NamedTuple

from replica.collation import kinds
from replica.collation.case import Case, Guess, Page
from replica.collation.kinds import Diagnosis
from replica.collation.misworking import is_read_off
from replica.ledger.real import Real, real_of
from replica.ledger.tolerances import Spread, spread, together
from replica.lookup import DomainError
from replica.witness.seen import Seen

FARTHEST_REACH = 400
"""How many open lines a tolerance is traced through. Beyond, a plain bound stands for the rest."""
WIDEST = 1000
"""Last places. Summed bounds grow without end in a long chain, where real errors cancel."""
ABRIDGED = 200
"""A figure so many times coarser than its line is only an abridgement of it."""
CLOSE = 2
"""Last places within which a figure plainly agrees with its operands."""
BY_EYE = 1.5
"""Last places allowed to an inverse look-up, which was often made to the nearest half row."""


class Had(NamedTuple):
    """A figure that the computer went on with, in place of the one that he should have."""

    value: Real
    seen: Seen | None = None
    """For a printed line, the figure as text: one of its printings, or an emendation of one."""
    doubt: float = 0.0
    """For a line that is not printed, how far the value may be out."""
    spared: frozenset[int] = frozenset()
    """The lines that had the right figure all the same."""
    rivals: float = 0.0
    """The cost of picking this line from among those that are not printed."""


class Stand(NamedTuple):
    """What later lines take for a line. It is fixed where a figure stands for it, else open."""

    value: Real
    radius: float
    fixed: bool = False
    hidden: float = 0.0
    """What the computer had beyond the printed figure, if he kept digits."""
    doubt: float = 0.0


class Reach(NamedTuple):
    """What a line rests on, back through the open lines to those that are fixed."""

    gradient: dict[int, float]
    opened: Sequence[int]
    own: float
    """How far a faultless figure may be out, if the fixed lines are exact."""
    noise: float
    jump: float = 0.0
    """Where it would be if the hidden digits of its weightiest operand were used."""
    around_jump: float = 0.0


class Check(NamedTuple):
    """A figure held against what it should be."""

    case: Case
    cost: float
    is_sound: bool
    diagnosis: Diagnosis | None = None
    """Its fault, or the habit that excuses it."""

    @property
    def value(self) -> Real:
        return self.case.right[0] + self.case.miss, self.case.right[1] * (1 - 2 * self.case.turned)


class Worked(NamedTuple):
    """One line under an explanation."""

    redone: Spread
    stand: Stand
    right: Stand
    """What would stand for it, were it not for a figure that the computer had."""
    reach: Reach | None = None
    checks: Sequence[Check] = ()
    """One for each printing."""
    test: Check | None = None
    """The figure that speaks best for the working of the line."""
    had: Had | None = None
    cost: float = 0.0

    @property
    def fails(self) -> bool:
        return bool(self.test and not self.test.is_sound)


@dataclass
class Explanation:
    page: Page
    had: dict[int, Had] = field(default_factory=dict)
    lines: dict[int, Worked] = field(default_factory=dict)
    """So far as they have been worked."""
    values: list[Real] = field(default_factory=list)
    known: dict[object, Diagnosis] = field(default_factory=dict)

    def put(self, at: int, worked: Worked) -> None:
        self.lines[at], self.values[at] = worked, worked.stand.value


def work(explanation: Explanation, at: int, had: Had | None) -> Worked:
    """Redo a line from what stands for its operands, and price its print."""
    page = explanation.page
    line, redone = page.ledger.lines[at], _redone(explanation, at)
    radius = min(redone.radius + page.rounding[at], WIDEST / line.scale)
    right = Stand(redone.value, radius, not line.formula)
    if at not in page.seen and not had:
        return Worked(redone, right, right)
    worked = Worked(redone, right, right, _reach(explanation, redone))
    if had and not had.seen:
        return _with_hidden_slip(explanation, at, worked, had)
    return _printed(explanation, at, worked, had)


def _with_hidden_slip(explanation: Explanation, at: int, worked: Worked, had: Had) -> Worked:
    assert worked.reach is not None
    page, right = explanation.page, worked.redone.value
    noise, unit = worked.reach.noise + had.doubt, 1 / page.ledger.lines[at].scale
    case = Case(page, at, None, right, had.value[0] - right[0], noise, unit, explanation.values)
    test = _faulty(explanation, case, (kinds.CHARACTERISTIC, kinds.ONE_DIGIT), True)
    stand = Stand(had.value, had.doubt, True, 0.0, had.doubt)
    cost = test.cost + kinds.UNSEEN + had.rivals
    return worked._replace(stand=stand, test=test, had=had, cost=cost)


def _printed(explanation: Explanation, at: int, worked: Worked, had: Had | None) -> Worked:
    assert worked.reach is not None
    redone, reach, printings = worked.redone.value, worked.reach, explanation.page.seen[at]
    used = had and had.seen and had.seen.printing
    checks = [_check(explanation, at, s, redone, reach, s.printing is used) for s in printings]
    if had and had.seen and not any(seen.printing is used for seen in printings):
        return _emended(explanation, at, worked._replace(checks=checks, had=had), had.seen)
    test, right = (
        next((c for c in checks if c.case.seen and c.case.seen.reading), None),
        worked.right,
    )
    if any(check.is_sound for check in checks):
        test, checks = _with_copies(explanation, checks)
        right = _anchored(explanation, test, reach) or right
    carried = [
        c for c, s in zip(checks, printings, strict=True) if s.printing is used and not c.is_sound
    ]
    cost = sum(check.cost for check in checks)
    if not (had and carried):
        return Worked(worked.redone, right, right, reach, checks, test, None, cost)
    # Another printing of the wrong figure is no second fault.
    cost -= sum(c.cost for c in checks if c is not carried[0] and c.value == carried[0].value)
    test = test if test and test.is_sound else carried[0]
    cost += kinds.SPARED * len(had.spared)
    return Worked(worked.redone, _as_it_is(carried[0]), right, reach, checks, test, had, cost)


def _emended(explanation: Explanation, at: int, worked: Worked, figure: Seen) -> Worked:
    """A printed line on which the computer had a figure that no printing shows."""
    assert worked.reach is not None
    test = _check(explanation, at, figure, worked.redone.value, worked.reach, True)
    is_datum = not test.case.line.formula
    stand = Stand(test.value, 0.0, True) if is_datum else _as_it_is(test)
    if test.is_sound and not is_datum:
        stand = _anchored(explanation, test, worked.reach) or stand
    checks = [_as_copy(explanation, check, test, 0.5) for check in worked.checks]
    is_overturned = any(c.is_sound and _is_close(c.case) for c in worked.checks)
    cost = sum(check.cost for check in checks) + kinds.OVERTURNED * is_overturned
    if is_datum:
        return worked._replace(stand=stand, checks=checks, cost=cost)
    is_shown = any(c.diagnosis and c.diagnosis.kind is kinds.CHARACTERISTIC for c in checks)
    cost += test.cost + kinds.UNSEEN * (not test.is_sound and not is_shown)
    return worked._replace(stand=stand, checks=checks, test=test, cost=cost)


def _is_close(case: Case) -> bool:
    return abs(case.miss) <= CLOSE * case.unit


def _as_it_is(check: Check) -> Stand:
    return Stand(check.value, check.case.unit / 2, True, 0.0, check.case.unit / 2)


def _as_copy(explanation: Explanation, check: Check, of: Check, units: float) -> Check:
    """A printing held against another figure of its line, which it may miss by some last places."""
    assert check.case.seen is not None
    case = _case(explanation, check.case.at, check.case.seen, of.value, 0.0)
    if not (case.seen and case.seen.reading):
        return check._replace(case=case)
    if abs(case.miss) < units * 0.999 * max(case.unit, of.case.unit):
        return check if check.is_sound and units > 1 else Check(case, 0.0, True)
    return _faulty(explanation, case, kinds.COPYING, False)


def _redone(explanation: Explanation, at: int) -> Spread:
    page, lines = explanation.page, explanation.lines
    line = page.ledger.lines[at]
    if not line.formula:
        return Spread(real_of(page.clean[at]), {}, 0.0, 0.0)
    operands, spared = {}, []
    for operand in page.operands[at]:
        worked = lines[operand]
        if worked.had and at in worked.had.spared:
            operands[operand] = worked.right[:2]
            spared.append(operand)
        else:
            operands[operand] = worked.stand[:2]
    try:
        found = spread(line.formula, line, page.ledger.table, operands)
    except DomainError:
        return Spread(real_of(page.clean[at]), {}, 0.0, 0.0)
    for operand in spared:
        more = abs(found.slopes.get(operand, 0.0)) * operands[operand][1]
        found = found._replace(noise=found.noise + more)
    return found


def _reach(explanation: Explanation, redone: Spread) -> Reach:
    """The slopes back from a line, and how far a faultless figure may be from its redone value."""
    lines, rounding = explanation.lines, explanation.page.rounding
    gradient = dict(redone.slopes)
    waiting = sorted(-operand for operand in gradient if not lines[operand].stand.fixed)
    opened: list[int] = []
    errors = []
    while waiting:
        at = -heappop(waiting)
        factor, worked = gradient[at], lines[at]
        if len(opened) >= FARTHEST_REACH:
            errors.append(abs(factor) * worked.stand.radius)
            continue
        opened.append(at)
        # Behind a misprint is a figure that may be a unit out, like any that is printed.
        errors.append(abs(factor) * (worked.redone.noise + rounding[at] * (1 + worked.fails)))
        for operand, slope in worked.redone.slopes.items():
            if operand not in gradient and not lines[operand].stand.fixed:
                heappush(waiting, -operand)
            gradient[operand] = gradient.get(operand, 0.0) + factor * slope
    own = redone.noise + together(errors) + abs(redone.value[0]) * 1e-15
    # The computer used each printed operand as it stands, or with digits that he kept.
    parts = sorted(
        (abs(slope) * stand.radius, slope * stand.hidden, abs(slope) * stand.doubt)
        for at, slope in gradient.items()
        if (stand := lines[at].stand).fixed and stand.radius
    )
    _, jump, doubt = parts.pop() if parts else (0.0, 0.0, 0.0)
    noise = own + together([part[0] for part in parts]) + doubt * (not jump)
    return Reach(gradient, opened[::-1], own, noise, jump, doubt)


def _case(explanation: Explanation, at: int, seen: Seen, right: Real, noise: float) -> Case:
    page, seen = explanation.page, seen.read_for(right[0])
    if not seen.reading:
        unit = 1 / page.ledger.lines[at].scale
        return Case(page, at, seen, right, 0.0, noise, unit, explanation.values)
    printed, unit = seen.near(*right), seen.reading.figure.last_place
    miss, turned = printed.value - right[0], printed.sign != right[1]
    return Case(page, at, seen, right, miss, noise, unit, explanation.values, turned)


def _check(
    explanation: Explanation, at: int, seen: Seen, right: Real, reach: Reach, carried: bool
) -> Check:
    case = _case(explanation, at, seen, right, reach.noise)
    if not (case.seen and case.seen.reading):
        return Check(case, kinds.UNREADABLE, False)
    line, rivals = case.line, case.seen.as_likely()
    if is_read_off(line):
        case = case._replace(noise=case.noise + (BY_EYE - 0.999) * case.unit)
    if not case.turned:
        if abs(case.miss) < case.tolerance:
            cost = kinds.misfit(case.miss, case.tolerance) + kinds.LOOSE * (not _is_close(case))
            return Check(case, cost, True)
        habit = kinds.cheapest(case, kinds.HABITS) if line.formula else None
        if reach.jump and abs(case.miss - reach.jump) < case.tolerance + reach.around_jump:
            habit = Diagnosis(
                kinds.HIDDEN_DIGITS.cost(False), kinds.HIDDEN_DIGITS, Guess(reach.jump)
            )
        if habit:
            return Check(case, habit.cost, True, habit)
    cases = [_case(explanation, at, each, right, case.noise) for each in rivals]
    checks = (_faulty(explanation, each, kinds.FAULTS, carried) for each in (case, *cases))
    return min(checks, key=lambda check: check.cost)


def _faulty(
    explanation: Explanation, case: Case, possible: Sequence[kinds.Kind], carried: bool
) -> Check:
    sizes = round(case.miss / case.unit, 1), round(case.noise / case.unit, 1)
    key = case.seen, carried, len(possible), case.turned, sizes
    if not case.seen or key not in explanation.known:
        explanation.known[key] = kinds.fault(case, possible, carried)
    return Check(
        case, explanation.known[key].cost + _innocence(case), False, explanation.known[key]
    )


def _innocence(case: Case) -> float:
    """What a fault costs beyond its kind, in a figure that the reader of its page has weighed."""
    probability = case.seen and case.seen.printing.probability
    return (
        max(math.log((1 - probability) / probability), 0.0)
        if probability and probability < 1
        else 0.0
    )


def _with_copies(explanation: Explanation, checks: list[Check]) -> tuple[Check, list[Check]]:
    """The best sound printing of a line. Any other must be a fair copy of that one."""
    if len(checks) == 1:
        return checks[0], checks
    sound = [check for check in checks if check.is_sound]

    def is_copy(check: Check, of: Check) -> bool:
        return abs(check.case.miss - of.case.miss) < BY_EYE * max(check.case.unit, of.case.unit)

    def rank(check: Check) -> tuple[int, float, float]:
        alike = sum(is_copy(other, check) for other in sound)
        return -alike, max(check.case.unit, 1 / check.case.line.scale), abs(check.case.miss)

    best = min(sound, key=rank)
    return best, [
        _as_copy(explanation, check, best, BY_EYE) if check.is_sound else check for check in checks
    ]


def _anchored(explanation: Explanation, check: Check, reach: Reach) -> Stand | None:
    """A sound figure as it stands for its line, with the digits that may lie behind it."""
    line, unit = check.case.line, check.case.unit
    if not line.formula or unit * line.scale > ABRIDGED:
        return None
    beyond = -check.case.miss
    stands = [
        (s, slope)
        for at, slope in reach.gradient.items()
        if (s := explanation.lines[at].stand).fixed
    ]
    doubt = reach.own + sum(abs(slope) * stand.doubt for stand, slope in stands)
    carried = beyond + sum(slope * stand.hidden for stand, slope in stands)
    hidden = carried if abs(carried) < unit else beyond if abs(beyond) < unit else 0.0
    if doubt > unit / 2:
        # The fraction of an arc's last second was as often dropped as rounded.
        hidden, doubt = 0.0, unit if line.kind == "angle" else unit / 2
    elif abs(hidden) > unit / 1000:
        doubt += unit / 20
    else:
        hidden = 0.0
    return Stand(check.value, abs(hidden) + doubt, True, hidden, doubt)
