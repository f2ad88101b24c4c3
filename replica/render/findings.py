"""One finding, as a reader is shown it: its figures, its working, its rivals and its cost."""

import re
from collections.abc import Sequence

from replica.collation.collate import Collation
from replica.collation.findings import Finding
from replica.errors import listed
from replica.ledger.period import Computer
from replica.lookup import DomainError
from replica.notation.marks import FRACTION, normalised
from replica.quantities import Quantity
from replica.render.figures import chance, change, counted_as, text_of
from replica.render.flow import moved_results
from replica.render.steps import heading
from replica.render.views import Grid, Record, marked
from replica.witness.readings import Manner

MOST_TIES = 6
MOST_OPERANDS = 12
SLIGHT = 100
"""Last places. A slip of fewer, that moves only the last digit of any result, is slight."""
FEWEST_FOLDED = 3
CONFIDENCE = {
    "sure": "no other explanation comes near",
    "likely": "probably wrong, though another explanation is possible",
    "undecided": "the print cannot tell which of several lines is at fault",
}


def weight(collation: Collation, finding: Finding) -> float:
    """By how many of its last places a finding moves the result that it moves most."""
    moved = moved_results(collation, finding.line) if finding.verdict == "slip" else {}
    return max((abs(by) * collation.clean[at].scale for at, by in moved.items()), default=0.0)


def in_order(collation: Collation) -> tuple[list[Finding], list[Finding]]:
    """The wrong figures, the weightiest first; and apart, the slight slips if they are several."""
    wrong = [each for each in collation.findings if each.is_wrong]
    slight = [
        each
        for each in wrong
        if each.verdict == "slip" and each.printing and abs(each.difference or SLIGHT) < SLIGHT
        if weight(collation, each) < 10
    ]
    folded = slight if len(slight) >= FEWEST_FOLDED else []
    order = "slip", "error", "misprint"
    ids = {*map(id, folded)}
    rest = [each for each in wrong if id(each) not in ids]
    rest.sort(key=lambda each: (order.index(each.verdict), -weight(collation, each)))
    return rest, folded


def finding_view(collation: Collation, finding: Finding, number: int, row: str = "") -> Record:
    """`row` is the line of text in which it stands, on a page."""
    ledger, at, printing = collation.ledger, finding.line, finding.printing
    line, right, found = ledger.lines[at], finding.suggestion or "", _found(collation, finding)
    others = [ledger.name(each.line) for each in finding.ties]
    rivals = others[0] if len(others) == 1 else f"one of {len(others)} other lines"
    return {
        "number": number,
        "verdict": finding.verdict,
        "id": line.id,
        "label": ledger.name(at),
        "locator": (printing and printing.locator) or heading(ledger.sections[line.section]),
        "row": row,
        "word": "printed" if printing else "taken as",
        "found": marked(found, right),
        "right": marked(right, found),
        "reason": finding.reason + _still_carried(collation, finding) + _how_sure(finding),
        "cost": _cost(collation, finding),
        "note": printing.note if printing else "",
        "confidence": finding.confidence,
        "doubt": f" ({finding.confidence})" * (finding.confidence != "sure"),
        "rivals": f", or {rivals}" if others else "",
        "ties": _ties(collation, finding) if others else None,
        "working": working_text(working_of(collation, finding)),
    }


def folded_view(collation: Collation, findings: Sequence[Finding], first: int) -> Grid:
    ledger = collation.ledger
    rows = [
        [
            f"{number}.",
            f"{ledger.name(each.line)} [{ledger.lines[each.line].id}]"
            + (f" {each.printing.locator}" if each.printing and each.printing.span else ""),
            _found(collation, each),
            each.suggestion or "",
            f"or in {counted_as(len(each.ties), 'other line')}" if each.ties else each.cause or "",
        ]
        for number, each in enumerate(findings, first)
    ]
    return Grid(("", "slip in", "printed", "by its operands", "cause"), "rlrrl", rows)


def _found(collation: Collation, finding: Finding) -> str:
    if finding.printing:
        return finding.printing.text
    figure = collation.from_print[finding.line]
    return text_of(figure, collation.ledger, finding.line).removesuffix("n")


def _ties(collation: Collation, finding: Finding) -> Grid:
    ledger, own = collation.ledger, finding.printing and finding.printing.text
    options = [(finding.line, own, finding.suggestion or ""), *finding.ties]
    rows = [[ledger.name(at), text or "not printed", right] for at, text, right in options]
    more = [[f"{len(rows) - MOST_TIES} more, in the JSON", "", ""]] * (len(rows) > MOST_TIES)
    return Grid(("if the fault is in", "printed", "it is rightly"), "lrr", rows[:MOST_TIES] + more)


def _how_sure(finding: Finding) -> str:
    """It goes without saying only where the diff itself can find no rival."""
    is_weighed = finding.printing and finding.printing.probability is not None
    if finding.probability is None or (finding.confidence == "sure" and not is_weighed):
        return ""
    return f" {chance(finding.probability)}"


def _still_carried(collation: Collation, finding: Finding) -> str:
    if not finding.faultless:
        return ""
    slips = [*map(collation.ledger.name, collation.costs.inherits[finding.line][::-1])]
    return (
        f" Even so corrected it carries the slip{'s' * (len(slips) > 1)} in "
        f"{listed(slips, most=2)}: faultless, it is {finding.faultless}."
    )


def _cost(collation: Collation, finding: Finding) -> str:
    if finding.verdict != "slip":
        return ""
    ledger, clean = collation.ledger, collation.clean
    start = "If it is the first, it" if finding.ties else "It"
    effects = [
        f"{ledger.results[result]} by {change(by, clean[result])}"
        for result, by in moved_results(collation, finding.line).items()
    ]
    if effects:
        return f"{start} moves {listed(effects, most=8)}."
    ends = {
        at: by
        for at, by in collation.costs.ends.get(finding.line, {}).items()
        if abs(by) * clean[at].scale >= 0.5
    }
    if ends:
        printed = {each.line for each in collation.witness.printings}
        shares = {at: abs(by) / max(abs(clean[at].value), abs(by)) for at, by in ends.items()}
        at = max(ends, key=lambda at: (at in printed, shares[at]))
        got, right = (text_of(each[at], ledger, at) for each in (collation.from_print, clean))
        return (
            f"{start} moves {ledger.name(at)} by {change(ends[at], clean[at])}, which came to "
            f"{got} for {right}. No final result is computed from that."
        )
    return f"{start} moves no result."


def working_of(collation: Collation, finding: Finding) -> Record | None:
    """The rule, the operands and the result. For a datum, those of a line that tells against it."""
    ledger, figures = collation.ledger, collation.from_print
    at = finding.line if ledger.lines[finding.line].formula else next(iter(finding.evidence), None)
    if at is None or not (formula := ledger.lines[at].formula):
        return None
    try:
        result = Computer(ledger.table, figures, True).figure(ledger.lines[at])
    except DomainError:
        return None
    operands = [
        {
            "id": ledger.lines[n].id,
            "label": ledger.lines[n].label,
            "figure": _as_on_page(collation, n, figures[n]),
        }
        for n in formula.operands()
    ]
    return {
        "label": ledger.lines[at].label,
        "rule": ledger.shown(at),
        "operands": operands,
        "result": _as_on_page(collation, at, result),
    }


def _as_on_page(collation: Collation, at: int, figure: Quantity) -> str:
    """A line's figure, with the tens, the bar or the vulgar fraction that its print has."""
    seen = next(iter(collation.seen.get(at, ())), None)
    if seen and seen.reading and seen.reading.manner in (Manner.AS_IT_STANDS, Manner.UNBARRED):
        is_alike = figure.kind == "log" and figure.scale == seen.quantity.scale
        if is_alike or re.search(FRACTION, normalised(seen.printing.text)):
            style = collation.ledger.lines[at].style
            # In a formula, a dash for the point would be read as a minus.
            return re.sub(r"(?<=\d)[-*•∙](?=\d{3})", style.point, seen.spelt(figure, style))
    return text_of(figure, collation.ledger, at)


def working_text(working: Record | None) -> str:
    if not working:
        return ""
    label, rule, operands = working["label"], working["rule"], working["operands"]
    given = listed([f"{each['label']} = {each['figure']}" for each in operands], most=MOST_OPERANDS)
    statement = rule if label == rule else f"{label} = {rule}"
    return f"{f'With {given}: ' if given else ''}{statement} = {working['result']}."
