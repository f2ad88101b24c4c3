"""The computation explained, with the working of its look-ups."""

from collections.abc import Sequence

from replica.ledger.lines import Ledger
from replica.render.handouts.extracts import with_rows
from replica.render.ledger_page import Evaluation, ledger_data, ledger_rows, ledger_view
from replica.render.steps import brought_in
from replica.render.views import Document, Record

FULLY_WORKED = 100
"""In a longer passage only the first look-up of each kind in a step has its working shown."""


def primer_topics(ledger: Ledger, lines: Sequence[int]) -> Record:
    """Which of the primer's optional paragraphs a passage calls for."""
    shown = [ledger.lines[at] for at in (*brought_in(ledger, lines), *lines)]
    return {
        "arcs": any(line.kind == "angle" for line in shown),
        "zodiac": any(line.style.signs for line in shown),
    }


def worked_document(evaluation: Evaluation, lines: Sequence[int]) -> Document:
    evaluation, remarks = with_rows(evaluation)
    evaluation, ledger = evaluation._replace(remarks=remarks), evaluation.ledger
    firsts: dict[object, int] = {}
    for at in lines:
        line = ledger.lines[at]
        kind = line.section, line.formula and line.formula.op
        firsts.setdefault(at if len(lines) <= FULLY_WORKED else kind, at)

    def view(format: str) -> Record:
        return {
            **ledger_view(evaluation, lines, format, firsts.values()),
            "topics": primer_topics(ledger, lines),
        }

    return Document(
        "worked",
        ledger.title,
        view,
        lambda: {"kind": "worked", **ledger_data(evaluation, lines)},
        lambda: ledger_rows(evaluation, lines),
        length=len(lines),
    )
