"""A passage that is short enough for one sheet, front and back."""

from collections.abc import Sequence
from itertools import groupby

from replica.ledger.lines import Ledger
from replica.render.handouts.worksheet import by_hand
from replica.render.ledger_page import Evaluation
from replica.render.steps import brought_in

ROOM = 110
"""Rows of figures that one sheet holds, beside its blanks' instructions and its extracts."""
HEAD_OF_STEP = 6
"""The rows that a step's heading and purpose take; each of its formulas takes two more."""


def passage_for(evaluation: Evaluation, lines: Sequence[int], blanks: int) -> Sequence[int]:
    """The lines, if they fit. Or else the start of their first step that has enough to look up.

    It runs on past a sheet if it must, to hold so many blanks.
    """
    ledger = evaluation.ledger
    if len(lines) <= ROOM and _rows(ledger, lines) <= ROOM:
        return lines
    steps = [
        [*run]
        for _, run in groupby(lines, lambda at: (ledger.lines[at].section, ledger.lines[at].column))
    ]
    workable = ([at for at in step[: 2 * ROOM] if by_hand(evaluation, at)] for step in steps)
    first = next((own[0] for own in workable if len(own) >= 1.5 * blanks), lines[0])
    start = next(step[0] for step in steps if first in step)
    kept: list[int] = []
    spare = 0
    for at in lines[lines.index(start) :]:
        if spare >= blanks and _rows(ledger, [*kept, at]) > ROOM:
            break
        kept.append(at)
        spare += by_hand(evaluation, at)
    return kept if spare >= blanks else lines


def _rows(ledger: Ledger, lines: Sequence[int]) -> int:
    formulas = (ledger.lines[at].formula for at in lines)
    sums = sum(len(each.args) for each in formulas if each and each.op == "sum")
    sections = [ledger.sections[n] for n in {ledger.lines[at].section for at in lines}]
    heads = sum(HEAD_OF_STEP + 2 * each.formula.count("=") for each in sections if each.title)
    return len(lines) + sums + heads + len(brought_in(ledger, lines))
