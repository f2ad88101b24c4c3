"""The changes by which a failing line may come right with another of the printed figures above."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from replica.collation import kinds
from replica.collation.explanation import Explanation, Had, Worked
from replica.collation.trials import Change, miss_with
from replica.ledger.real import real_of

MOST_SUSPECTS = 8
"""The nearest wrong figures that a line is tried with."""
ROUGHLY = 3
"""Tolerances within which a change is worth an exact trial."""


def single_changes(explanation: Explanation, at: int) -> Iterator[Change]:
    """Each wrong figure above as carried on, as not, or as carried on into other lines only."""
    lines, reach = explanation.lines, explanation.lines[at].reach
    assert reach is not None
    for line, had in _other_figures(explanation, at):
        if not _would_help(explanation, at, {line: had}):
            continue
        yield {line: had}
        users = [user for user in explanation.page.users[line] if user in lines]
        mine = frozenset(user for user in users if user == at or user in reach.opened)
        if len(mine) < len(users):
            if had and had.seen:
                yield {line: had._replace(spared=frozenset(users) - mine)}
            elif (now := lines[line].had) and now.seen:
                yield {line: now._replace(spared=now.spared | mine)}
    for line in reach.gradient:
        if (now := lines[line].had) and (mine := now.spared.intersection((at, *reach.opened))):
            yield {line: now._replace(spared=now.spared - mine)}


def coincidences(explanation: Explanation, at: int) -> Iterator[Change]:
    """A misprint may seem to be carried on, because the next line is misprinted to match."""
    lines, worked = explanation.lines, explanation.lines[at]
    assert worked.reach and worked.test
    for operand, slope in worked.reach.gradient.items():
        further = lines[operand].reach
        for line in further.gradient if further and lines[operand].stand.fixed else ():
            if further and (had := lines[line].had) and had.seen:
                undone = (
                    slope * further.gradient[line] * (lines[line].right.value[0] - had.value[0])
                )
                if (
                    abs(undone) < 20 * abs(worked.test.case.miss)
                    and undone * worked.test.case.miss > 0
                ):
                    yield {line: None, operand: None}


def closer_fits(explanation: Explanation, at: int, rows: Mapping[int, float]) -> Iterator[Change]:
    """A line's own wrong figure, where a line below fits it better though it can bear the right."""
    lines = explanation.lines
    for had in _figures_of(lines[at]) if not lines[at].had else ():
        change = had.value[0] - lines[at].stand.value[0]
        tests = ((test, slope) for row, slope in rows.items() if (test := lines[row].test))
        if any(abs(t.case.miss - slope * change) < abs(t.case.miss) / 2 for t, slope in tests):
            yield {at: had}


def joint_changes(explanation: Explanation, at: int) -> Iterator[Change]:
    """Two or three changes of figure that together bring a line within reach of its print."""
    options = [*_other_figures(explanation, at)]
    for count in (2, 3):
        for change in map(dict, combinations(options, count)):
            if len(change) == count and _would_help(explanation, at, change, False):
                yield change


def _would_help(explanation: Explanation, at: int, change: Change, in_part: bool = True) -> bool:
    """Whether a line would come out or, `in_part`, at least have a likelier fault."""
    lines, test = explanation.lines, explanation.lines[at].test
    values = {line: had.value if had else lines[line].right.value for line, had in change.items()}
    miss = miss_with(explanation, at, values)
    if not test or miss is None:
        return False
    if abs(miss) < ROUGHLY * test.case.tolerance:
        return True
    return in_part and kinds.roughly(test.case, miss) < test.cost - 1


def _other_figures(explanation: Explanation, at: int) -> Iterator[tuple[int, Had | None]]:
    lines, reach = explanation.lines, explanation.lines[at].reach
    assert reach is not None
    wrong = [n for n in reach.gradient if not all(check.is_sound for check in lines[n].checks)]
    for line in sorted(wrong)[-MOST_SUSPECTS:]:
        now = lines[line].had
        if now:
            yield line, None
        yield from (
            (line, had) for had in _figures_of(lines[line]) if not now or had.value != now.value
        )


def _figures_of(worked: Worked) -> Iterator[Had]:
    """Each wrong printing of a line; and its mantissa alone, where that is wrong too."""
    for check in worked.checks:
        seen, case = check.case.seen, check.case
        if seen and seen.reading and not check.is_sound:
            yield Had(check.value, seen)
            whole = round(case.miss) if case.line.kind == "log" else 0
            if whole and abs(case.miss - whole) > case.tolerance:
                figure = seen.near(*case.right).moved(-whole * seen.quantity.scale)
                yield Had(real_of(figure), seen.emended(figure, case.line.style))
