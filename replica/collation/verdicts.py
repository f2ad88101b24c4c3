"""The verdict on each figure, from the cheapest explanation and in the period's arithmetic."""

from dataclasses import dataclass, field, replace

from replica.collation import above, corrections, kinds, reasons
from replica.collation.case import Case
from replica.collation.explanation import Check, Worked
from replica.collation.findings import Finding, Other, Verdict
from replica.collation.search import Found
from replica.collation.sureness import Sureness, as_weighed, from_costs
from replica.ledger.evaluations import Offset, figure_of, redone
from replica.ledger.lines import Line
from replica.ledger.period import Computer
from replica.ledger.real import real_of
from replica.lookup import DomainError
from replica.notation import edits, write
from replica.notation.respelling import digits_of
from replica.progress import counted
from replica.quantities import Quantity
from replica.witness.gaps import brought_near, gap

TIED = 3.0
"""Explanations within this cost of each other cannot be told apart."""
MARGINAL = 2.0
"""Tolerances within which a wrong figure might yet be a careless rounding."""


@dataclass
class Judged:
    found: Found
    findings: list[Finding] = field(default_factory=list)
    figures: list[Quantity] = field(default_factory=list)
    """What later lines were computed from."""
    offsets: dict[int, Offset] = field(default_factory=dict)
    mended: dict[int, Line] = field(default_factory=dict)
    """Lines whose given figure, or whose number of places, came from a wrong print."""
    spared: dict[int, dict[int, Quantity]] = field(default_factory=dict)
    """For a line that did not follow a slip, the right figures that it had."""


def judge(found: Found) -> Judged:
    judged, page = Judged(found), found.explanation.page
    for at, line in enumerate(counted(page.ledger.lines, "judging")):
        worked = found.explanation.lines.get(at)
        if worked and worked.checks:
            judged.figures.append(_printed(judged, at, worked))
        elif worked and worked.fails:
            judged.figures.append(_unprinted_slip(judged, at, worked))
        else:
            verdict: Verdict = "unprinted" if line.formula else "given"
            judged.findings.append(Finding(at, None, verdict, reasons.PLAIN[verdict]))
            judged.figures.append(_redone(judged, at, line.scale))
    return judged


def _redone(judged: Judged, at: int, scale: int) -> Quantity:
    page = judged.found.explanation.page
    line = page.ledger.lines[at]
    is_clean = all(judged.figures[each] is page.clean[each] for each in page.operands[at])
    if is_clean and line.scale == scale and at not in judged.spared:
        return page.clean[at]
    try:
        computer = Computer(page.ledger.table, judged.figures, True)
        line = line if line.scale == scale else line._replace(scale=scale)
        figure = redone(computer, judged.figures, line, judged.spared.get(at))
    except DomainError:
        figure = page.clean[at]
    figure = figure if figure.scale == scale else figure.at(scale)
    return page.clean[at] if figure == page.clean[at] else figure


def _figure(check: Check) -> Quantity:
    assert check.case.seen is not None
    return check.case.seen.near(*check.case.right)


def _unprinted_slip(judged: Judged, at: int, worked: Worked) -> Quantity:
    assert worked.test and worked.test.diagnosis
    ledger, diagnosis = judged.found.explanation.page.ledger, worked.test.diagnosis
    line, amount = ledger.lines[at], diagnosis.guess.miss
    right, evidence = _redone(judged, at, line.scale), _evidence(judged, at, amount)
    judged.offsets[at] = Offset(amount)
    used = judged.offsets[at].put_into(right)
    wrong, text = (write(brought_near(each, each.value, 1), line.style) for each in (used, right))
    cause = diagnosis.kind.name
    if diagnosis.kind is kinds.ONE_DIGIT and edits.differing(digits_of(wrong), digits_of(text)) > 1:
        cause = corrections.ROUND_AMOUNT
    sure = _sureness(judged, at)
    rivals = tuple(each.line for each in sure.ties)
    reason = reasons.hidden(ledger, amount, right, evidence, sure.ties)
    difference = round(amount * right.scale)
    finding = Finding(at, None, "slip", reason, difference, None, text, cause, evidence, rivals)
    judged.findings.append(finding._replace(**sure._asdict()))
    return used


def _printed(judged: Judged, at: int, worked: Worked) -> Quantity:
    page, had, test = judged.found.explanation.page, worked.had, worked.test
    line, right, used = page.ledger.lines[at], None, None
    if had and had.seen and _is_emended(worked):
        figure = had.seen.near(*had.value)
        right, used = (None, figure) if worked.fails else (figure, None)
    elif test and test.is_sound:
        is_full = line.formula and worked.right.fixed
        right = _figure(test) if is_full else _redone(judged, at, line.scale)
    for check in worked.checks:
        if check.is_sound and not used:
            judged.findings.append(_sound(judged, at, check))
            continue
        finding, suggested = _wrong(judged, at, worked, check, right)
        judged.findings.append(finding)
        right = right or suggested
        if had and had.seen and had.seen.printing is finding.printing:
            used = _figure(check)
    assert right is not None
    if had and used:
        judged.offsets[at] = Offset(used.value - right.value, used.sign != right.sign, had.spared)
        for user in had.spared:
            judged.spared.setdefault(user, {})[at] = right
    if _is_emended(worked) and not line.formula:
        judged.mended[at] = line._replace(given=right, scale=right.scale)
    elif line.formula and worked.fails and page.ledger.from_print and right.scale != line.scale:
        places = len(str(right.scale)) - 1 if line.kind == "log" else line.places
        judged.mended[at] = line._replace(scale=right.scale, places=places)
    return used or (page.clean[at] if right == page.clean[at] else right)


def _is_emended(worked: Worked) -> bool:
    """Whether the computer had a figure that none of the line's printings shows."""
    used = worked.had and worked.had.seen and worked.had.seen.printing
    return bool(used) and not any(
        c.case.seen and c.case.seen.printing is used for c in worked.checks
    )


def _sound(judged: Judged, at: int, check: Check) -> Finding:
    case, printed = check.case, _figure(check)
    assert case.seen is not None
    if not case.line.formula:
        return Finding(at, case.seen.printing, "given", reasons.PLAIN["given"], 0, figure=printed)
    figure = _redone(judged, at, printed.scale)
    units = case.seen.near(figure.value, figure.sign).units - figure.units if figure.sign else 0
    tolerance, habit = case.tolerance * printed.scale, habit_of(check)
    if abs(units) > tolerance and not habit:
        # It used a figure that no line shows.
        units = round(case.miss * printed.scale)
    reason = reasons.rounding(units, tolerance, habit) if units else reasons.PLAIN["agrees"]
    verdict: Verdict = "rounding" if units else "agrees"
    return Finding(at, case.seen.printing, verdict, reason, units, tolerance, figure=printed)


def habit_of(check: Check) -> str:
    """Why a figure is sound, if it is beyond its plain tolerance."""
    found = check.diagnosis
    return (found.guess.detail or found.kind.name) if found and check.is_sound else ""


def _wrong(
    judged: Judged, at: int, worked: Worked, check: Check, known: Quantity | None
) -> tuple[Finding, Quantity]:
    explanation, case, seen = judged.found.explanation, check.case, check.case.seen
    assert seen is not None
    if _is_emended(worked) and worked.test and worked.fails and seen.reading:
        # It is wrong twice over, and is judged by the right figure and not by the one used.
        value = worked.redone.value
        case = case._replace(
            right=value, miss=seen.near(*value).value - value[0], noise=worked.test.case.noise
        )
        check = check._replace(case=case)
    verdict, evidence = _verdict(judged, at, worked, check)
    right = _right(judged, case, verdict, known)
    text = corrections.text_for(case, seen, right)
    cause, detail = corrections.cause_of(case, text, right, verdict == "misprint")
    sure = _sureness(judged, at)
    others = tuple(each.line for each in sure.ties)
    if worked.fails and verdict != "misprint":
        others = _could_explain(judged, at, cause)
    difference = tolerance = None
    fault = f"It cannot be read, as {seen.trouble.partition(';')[0]}"
    if seen.reading:
        scale = seen.quantity.scale
        figure = known if known and worked.had else _redone(judged, at, max(scale, right.scale))
        difference = round((seen.near(figure.value, figure.sign).value - figure.value) * scale)
        tolerance = max(case.tolerance * scale, 0.999)
        finest = replace(right, scale=max(scale, right.scale))
        fault = reasons.off_by(seen.near(right.value, 1).value - right.value, finest)
        misses = abs(case.miss) / case.tolerance
        if sure.confidence == "sure" and not evidence and misses < MARGINAL:
            # Its rival is a careless rounding, which grows dearer with the miss.
            sure = from_costs([TIED * misses / MARGINAL], [], ())
    if seen.printing.probability is not None:
        sure = as_weighed(seen.printing.probability, sure.ties)
    ledger = explanation.page.ledger
    reason = reasons.wrong(ledger, verdict, fault, (cause, detail), evidence, sure.ties)
    finding = Finding(at, seen.printing, verdict, reason, difference, tolerance, text, cause)
    return finding._replace(
        evidence=evidence,
        alternatives=others,
        figure=_figure(check) if seen.reading else None,
        **sure._asdict(),
    ), right


def _right(judged: Judged, case: Case, verdict: Verdict, known: Quantity | None) -> Quantity:
    """What a wrong printing should be. `known` is the figure that stands for its line."""
    lines, at = judged.found.explanation.lines, case.at
    is_finer = known and case.seen and case.seen.reading and case.seen.quantity.scale > known.scale
    if known and not (is_finer and case.line.formula and not lines[at].had):
        # Two printings of one figure may differ by a unit.
        assert case.seen is not None
        miss = gap(case.seen.quantity, known.value) if case.seen.reading else 0.0
        case = case._replace(right=real_of(known), miss=miss, noise=case.unit / 2)
        is_loose = case.line.formula and not lines[at].had
        near = [
            f
            for cost, f in corrections.options_for(case)
            if is_loose and cost < kinds.UNREADABLE + 1
        ]
        return min(near, key=lambda each: abs(each.value - known.value), default=known)
    options = corrections.options_for(case)
    figure = _redone(judged, at, corrections.scale_of(case, options))
    if verdict == "slip" or not case.line.formula:
        return figure
    tests = ((lines[row].test, slope) for row, slope in judged.found.rows.get(at, {}).items())
    later = [(test.case, slope) for test, slope in tests if test and test.is_sound]
    return corrections.likeliest(case, figure, options, later)


def _evidence(judged: Judged, at: int, change: float, is_used: bool = True) -> tuple[int, ...]:
    """The sound lines that would fit plainly worse if a line were less by some change.

    If the line is known to be used and none does, all that rest on it.
    """
    lines, rows = judged.found.explanation.lines, judged.found.rows.get(at, {})
    had, telling = lines[at].had, []
    for row, slope in sorted(rows.items()):
        test, reach = lines[row].test, lines[row].reach
        if not (test and test.is_sound and reach):
            continue
        ways = {each for each in (row, *reach.opened) if at in lines[each].redone.slopes}
        worse = abs(test.case.miss + slope * change) - abs(test.case.miss)
        if worse > max(0.99 * test.case.unit, test.case.tolerance / 3):
            telling += [row] * (not had or not ways <= had.spared)
    return tuple(telling or sorted(rows) * is_used)


def _verdict(
    judged: Judged, at: int, worked: Worked, check: Check
) -> tuple[Verdict, tuple[int, ...]]:
    explanation, had, case = judged.found.explanation, worked.had, check.case
    is_read = bool(case.seen and case.seen.reading)
    if _is_emended(worked) and not worked.fails:
        return "misprint", _evidence(judged, at, -case.miss)
    if had and (
        _is_emended(worked) or (is_read and abs(had.value[0] - check.value[0]) < case.unit / 2)
    ):
        return "slip", _evidence(judged, at, had.value[0] - worked.right.value[0])
    printed = check.value[0] if is_read and not case.turned else float("inf")
    evidence = () if had else _evidence(judged, at, worked.stand.value[0] - printed, False)
    formula, lines = case.line.formula, explanation.lines
    users = (
        user for each in explanation.page.operands[at] for user in explanation.page.users[each]
    )
    twins = (u for u in users if u > at and explanation.page.ledger.lines[u].formula == formula)
    is_reprinted = any((test := lines[each].test) and test.is_sound for each in (at, *twins))
    return "misprint" if evidence or is_reprinted else "error", evidence


def _sureness(judged: Judged, at: int) -> Sureness:
    """How sure a finding is by the costs of its rivals, and those that tie with it."""
    explanation, rivals = judged.found.explanation, judged.found.rivals.get(at, [])
    ties = []
    for line, _, value in sorted((r for r in rivals if r.margin < TIED), key=lambda r: -r.line):
        page, checks = explanation.page, explanation.lines[line].checks
        style, seen = page.ledger.lines[line].style, checks[0].case.seen if checks else None
        figure = figure_of((value, 1), seen.quantity if seen and seen.reading else page.clean[line])
        if seen:
            ties.append(Other(line, seen.printing.text, seen.spelt(figure, style)))
        else:
            figure = judged.figures[line] if line < len(judged.figures) else figure
            ties.append(Other(line, None, write(brought_near(figure, value, 1), style)))
    printed = [each.margin for each in rivals if explanation.lines[each.line].checks]
    hidden = [each.margin for each in rivals if not explanation.lines[each.line].checks]
    return from_costs(printed, hidden, tuple(ties))


def _could_explain(judged: Judged, at: int, cause: str) -> tuple[int, ...]:
    """The unprinted lines and data in which some fault would move this line and no sound one."""
    explanation, rows, rivals = judged.found
    named = {rival.line for rival in rivals.get(at, ())}
    return tuple(
        line
        for line, (opposed, _) in above.prospects(explanation, at, rows).items()
        if not opposed
        if line in named
        or not explanation.lines[line].checks
        or (cause == kinds.UNEXPLAINED.name and not explanation.page.ledger.lines[line].formula)
    )
