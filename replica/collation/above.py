"""Looking above a failing line for a figure that the page does not show.

That is a slip in a line that is not printed, or the right figure of one that is misprinted.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from replica.collation import kinds
from replica.collation.case import Case
from replica.collation.corrections import edited
from replica.collation.explanation import Explanation, Had, Worked, work
from replica.collation.trials import miss_with
from replica.ledger.evaluations import figure_of
from replica.ledger.real import real_of

MOST_CANDIDATES = 150
LEAST_FAULT = 7.5
"""No fault costs less."""
IN_VIEW = 5.0
"""A change that loses by no more than this is still worth naming."""
BENT = 0.5
"""The share of a great miss that may be left by going along a slope, where the line is curved."""
EQUAL = 1.0
STRAIGHT = 0.2
"""Tolerances by which a line may bend away from its slope, before the slope will not do."""

Rows = Mapping[int, float]
"""The tested lines that rest on a line, with their slopes."""


class Proposal(NamedTuple):
    line: int
    had: Had
    gain: float
    """By the lines that rest directly on it."""


class Prospect(NamedTuple):
    """What a change in a line above might do, by the slopes alone."""

    opposed: int
    """How many sound lines could not bear it."""
    saving: float
    """The most that it could save in the lines that fail."""


def prospects(explanation: Explanation, at: int, rows: Mapping[int, Rows]) -> dict[int, Prospect]:
    """For each line in which a change would mend this one."""
    lines, worked = explanation.lines, explanation.lines[at]
    assert worked.reach and worked.test
    found = {}
    for line in sorted(worked.reach.gradient, reverse=True)[:MOST_CANDIDATES]:
        is_constant = not (lines[line].checks or explanation.page.ledger.lines[line].formula)
        if at not in rows.get(line, ()) or is_constant:
            continue
        change, opposed, saving = worked.test.case.miss / rows[line][at], 0, lines[line].cost
        for row, slope in rows[line].items():
            if test := lines[row].test:
                miss, room = abs(test.case.miss), 2 * test.case.tolerance
                left = abs(test.case.miss - slope * change)
                if test.is_sound:
                    opposed += left > room + miss
                elif left < room + miss * BENT or abs(left - round(left)) < room < left:
                    saving += test.cost
                elif test.cost > LEAST_FAULT:
                    saving += (test.cost - LEAST_FAULT) * (left < 2 * miss)
        found[line] = Prospect(opposed, saving)
    return found


def proposals(explanation: Explanation, at: int, rows: Mapping[int, Rows]) -> list[Proposal]:
    """The best first. Of equals that is the last, since the others lead through it."""
    lines, found, hopes = explanation.lines, [], prospects(explanation, at, rows)
    rivals = math.log(sum(not (lines[n].checks or each.opposed) for n, each in hopes.items()) or 1)
    for line, (opposed, saving) in hopes.items():
        faults = opposed + _is_held(explanation, line, at, rows[line][at])
        least = LEAST_FAULT * (1 + faults) + kinds.UNSEEN + rivals * (not lines[line].checks)
        if saving > (least if faults else LEAST_FAULT - IN_VIEW):
            proposal = _proposal(explanation, line, at, rows[line], rivals)
            found += [proposal] if proposal and proposal.gain + rivals > -IN_VIEW else []
    best = max((each.gain for each in found), default=0.0)
    return sorted(found, key=lambda each: (min(each.gain, best - EQUAL), each.line), reverse=True)


def _blame(worked: Worked) -> float:
    """What would be saved if its working came out."""
    return worked.test.cost if worked.test and worked.fails else 0.0


def _is_held(explanation: Explanation, line: int, at: int, slope: float) -> bool:
    """Whether a printed line is held by its own operands, so that a change in it is two faults."""
    own, test = explanation.lines[line].test, explanation.lines[at].test
    if not (own and test and own.case.seen and own.case.line.formula):
        return False
    now: float = explanation.values[line][0] - own.case.right[0]
    return abs(now + test.case.miss / slope) > own.case.tolerance + test.case.tolerance / abs(slope)


def _proposal(
    explanation: Explanation, line: int, lead: int, rows: Rows, rivals: float
) -> Proposal | None:
    """The change that brings one failing line right, narrowed by the others that it can."""
    lines, (value, sign) = explanation.lines, explanation.values[line]
    if not (solved := _solved(explanation, line, lead, rows[lead])):
        return None
    change, width = solved
    low, high, gain = -width, width, lines[line].cost + _blame(lines[lead])
    for row, slope in rows.items():
        test = lines[row].test
        if row == lead or not test:
            continue
        miss = _miss(explanation, row, line, change, slope)
        middle, room = (
            (math.inf if miss is None else miss / slope),
            test.case.tolerance / abs(slope),
        )
        if max(low, middle - room) <= min(high, middle + room):
            low, high = max(low, middle - room), min(high, middle + room)
            gain += _blame(lines[row])
        elif miss is None:
            return None
        else:
            gain += test.cost - kinds.roughly(test.case, miss)
    had = Had((value + change + (low + high) / 2, sign), None, (high - low) / 2, rivals=rivals)
    printed = _as_figure(explanation, line, had) if lines[line].checks else had
    return printed and Proposal(line, printed, gain - work(explanation, line, printed).cost)


def _miss(
    explanation: Explanation, at: int, line: int, change: float, slope: float
) -> float | None:
    """A line's miss after a change above it. Over a small change, its slope is good enough."""
    test, (value, sign) = explanation.lines[at].test, explanation.values[line]
    assert test is not None
    case, moved = test.case, abs(slope * change)
    shares = (
        size / (1 if kind == "log" else abs(whole) or 1e-30)
        for size, whole, kind in (
            (moved, case.right[0], case.line.kind),
            (abs(change), value, explanation.page.ledger.lines[line].kind),
        )
    )
    if 10 * moved * max(shares) < STRAIGHT * case.tolerance:
        return case.miss - slope * change
    return miss_with(explanation, at, {line: (value + change, sign)})


def _solved(
    explanation: Explanation, line: int, at: int, slope: float
) -> tuple[float, float] | None:
    """The change in a line at which another's miss vanishes, by the secant rule; and its doubt."""
    test = explanation.lines[at].test
    assert test is not None
    tolerance, missed = test.case.tolerance, test.case.miss
    before, change = 0.0, missed / slope
    for _ in range(12):
        miss = _miss(explanation, at, line, change, slope)
        if miss is None:
            change = (before + change) / 2
            continue
        if miss == missed or change == before:
            return None
        slope = (missed - miss) / (change - before)
        if abs(miss) < tolerance * STRAIGHT:
            return change + miss / slope, tolerance / abs(slope)
        before, missed, change = change, miss, change + miss / slope
    return None


def _as_figure(explanation: Explanation, line: int, had: Had) -> Had | None:
    """For a printed line, the figure within the doubt that was likeliest to be miscopied so."""
    page, seen = explanation.page, explanation.lines[line].checks[0].case.seen
    if not (seen and seen.reading):
        return None
    printed, style = seen.near(*had.value), page.ledger.lines[line].style
    leeway = had.doubt + bool(page.ledger.lines[line].formula) / printed.scale / 2
    miss = printed.value - had.value[0]
    case = Case(page, line, seen, had.value, miss, leeway, 0, explanation.values)
    figures = (figure for _, figure in edited(case, (*kinds.OF_FORM[:2], *kinds.EDITS[:-1])))
    figure = next(figures, None) or figure_of(had.value, printed)
    if abs(figure.value - had.value[0]) > leeway or figure.value == printed.value:
        return None
    return Had(real_of(figure), seen.emended(figure, style))
