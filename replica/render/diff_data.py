"""A collation as JSON and as rows."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from replica.collation.apparatus import Place, apparatus_of
from replica.collation.collate import Collation
from replica.collation.shares import Share, shares_of
from replica.ledger.lines import Ledger
from replica.notation import write
from replica.patterns import pattern
from replica.progress import counted
from replica.render.figures import change, value_of
from replica.render.findings import working_of, working_text
from replica.render.flow import moved_results
from replica.render.marked_page import computations_of
from replica.render.marks import printed_operands
from replica.render.suspects import why_suspected
from replica.render.views import Record
from replica.version import VERSION
from replica.witness.printings import Printing, Unchecked

if TYPE_CHECKING:
    from replica.layout.page import Page

UNCHECKED = "It stands in no relation that could be found, and was not checked."
MOST_INHERITED = 20
"""Of more slips than this above a line, the nearest are listed."""
_CELL_END = pattern(r"&(?!#?\w+;)|(?<!\\)\|(?![^{}]*\}\})|\t|<(?:t[dh]|cell)\b")
_BLANK: Record = dict.fromkeys(
    "id label printed computed value difference tolerance verdict reason suggestion cause inherits "
    "evidence alternatives section locator note confidence faultless ties working span "
    "formula probability suspect".split()
)

Print = tuple[Collation, "Page | None"]


def diff_lines(collation: Collation, page: "Page | None") -> list[Record]:
    """A record for each printing, and for each line that has none."""
    ledger = collation.ledger

    def ids(lines: Iterable[int]) -> list[str]:
        return [ledger.lines[at].id for at in lines]

    records: list[Record] = []
    for finding in counted(collation.findings, "setting out"):
        at, printing = finding.line, finding.printing
        line, figure = ledger.lines[at], collation.clean[at]
        records.append(
            {
                "id": line.id,
                "label": line.label,
                "printed": printing.text if printing else None,
                "computed": write(figure, line.style),
                "value": value_of(figure),
                "difference": finding.difference,
                "tolerance": finding.tolerance and round(finding.tolerance, 2),
                "verdict": finding.verdict,
                "reason": finding.reason,
                "suggestion": finding.suggestion,
                "cause": finding.cause,
                "inherits": ids(collation.costs.inherits[at][-MOST_INHERITED:]),
                "evidence": ids(finding.evidence),
                "alternatives": ids(finding.alternatives),
                "section": ledger.sections[line.section].id,
                "locator": printing.locator if printing else "",
                "note": printing.note if printing else "",
                "confidence": finding.confidence,
                "faultless": finding.faultless,
                "ties": [
                    {
                        "id": ledger.lines[n].id,
                        "label": ledger.lines[n].label,
                        "printed": text,
                        "suggestion": right,
                    }
                    for n, text, right in finding.ties
                ],
                "working": working_of(collation, finding) if finding.is_wrong else None,
                "probability": finding.probability,
            }
            | _suspicion(line.label, printing)
        )
    if collation.witness.unchecked is None:
        return records
    operands = printed_operands(collation)
    for record, finding in zip(records, collation.findings, strict=True):
        span = finding.printing and finding.printing.span
        record |= _on_page(page, span, record["suggestion"])
        record["replacement"] = None if record["suspect"] else record["replacement"]
        record["formula"] = ledger.typed(finding.line) or None
        record["operands"] = ids(operands[finding.line])
    return records + [
        _BLANK
        | {key: [] for key in ("inherits", "evidence", "alternatives", "ties", "operands")}
        | {"id": each.id, "label": each.label, "printed": each.text, "verdict": "unchecked"}
        | {"reason": UNCHECKED, "locator": each.locator, "note": ""}
        | _suspicion(each.label, each)
        | _on_page(page, each.span, each.expected or None)
        | {"replacement": None}
        for each in collation.witness.unchecked
    ]


def _suspicion(label: str, figure: Printing | Unchecked | None) -> Record:
    """The fields that say whether a figure is one to examine, and why."""
    if not (figure and figure.expected):
        return {"suspect": False}
    working = {"label": label, "rule": figure.working, "operands": [], "result": figure.expected}
    return {
        "suspect": True,
        "probability": figure.probability,
        "suggestion": figure.expected,
        "reason": why_suspected(figure),
        "working": working,
    }


def _on_page(page: "Page | None", span: tuple[int, int] | None, right: str | None) -> Record:
    """Where a figure stands, and its correction in the figure's own markup.

    The marks that part a table's cells are no part of a figure, so only `replacement` has them.
    """
    fields = {"span": None, "page": None, "suggestion_shown": right, "replacement": None}
    if not (page and span):
        return fields
    own = right and page.text.corrected(*span, right)
    return fields | {
        "span": [*page.text.span(*span)],
        "page": page.text.page_at(span[0]),
        "suggestion": right if own and _CELL_END.search(own) else own,
        "replacement": own,
    }


def diff_rows(prints: Sequence[Print]) -> list[Record]:
    rows = [
        row
        | {
            "ties": [f"{tie['id']}: {tie['suggestion']}" for tie in row["ties"]],
            "working": row["working"]["rule"] if row["suspect"] else working_text(row["working"]),
        }
        | ({"witness": each.witness.name} if prints[1:] else {})
        for each, page in prints
        for row in diff_lines(each, page)
    ]
    columns: Record = dict.fromkeys(key for row in rows for key in row)
    return [columns | row for row in rows]


def diff_data(prints: Sequence[Print], is_inferred: bool) -> Record:
    """That of the first witness; with several, also each under `witnesses`, and the apparatus."""
    collations = [collation for collation, _ in prints]
    ledger = collations[0].ledger
    each = [_of_witness(*one) for one in prints]
    data = {
        "title": ledger.title,
        "citation": ledger.citation,
        "table": ledger.table.name,
        "version": VERSION,
        **each[0],
    }
    if is_inferred:
        data |= {"inferred": True, "computations": computations_of(*prints[0])}
    if collations[1:]:
        places = apparatus_of(collations)
        data["witnesses"] = each
        data["apparatus"] = [_place(ledger, place) for place in places if place.differs]
        data["shared"] = [_place(ledger, place) for place in places if place.shared]
    return data


def _of_witness(collation: Collation, page: "Page | None") -> Record:
    ledger, ranking, left = collation.ledger, collation.tables, collation.witness.unchecked
    return {
        "witness": collation.witness.name,
        "note": collation.witness.note,
        "summary": collation.summary | ({} if left is None else {"unchecked": len(left)}),
        "results": [_result(ledger, share) for share in shares_of(collation)],
        "costs": [
            {
                "slip": ledger.lines[slip].id,
                "result": ledger.lines[at].id,
                "effect": effect,
                "text": change(effect, collation.clean[at]),
            }
            for slip in sorted(collation.offsets)
            for at, effect in moved_results(collation, slip).items()
        ],
        "habits": collation.habits,
        "tables": {**ranking._asdict(), "conclusion": ranking.conclusion},
        "lines": diff_lines(collation, page),
    }


def _result(ledger: Ledger, share: Share) -> Record:
    line = ledger.lines[share.line]
    figures = dict(zip(("printed", "as_printed", "computed", "exact"), share[1:], strict=True))
    return {
        "id": line.id,
        "name": ledger.results[share.line],
        **{key: figure and write(figure, line.style) for key, figure in figures.items()},
        **{key: getattr(share, key) for key in ("total", "slips", "rounding", "remains")},
    }


def _place(ledger: Ledger, place: Place) -> Record:
    return {
        "id": ledger.lines[place.line].id,
        "label": ledger.lines[place.line].label,
        "readings": [
            {
                "witnesses": each.witnesses,
                "printed": each.text or None,
                "verdict": each.finding.verdict,
            }
            for each in place.variants
        ],
        "supported": place.supported.witnesses if place.supported else [],
        "suggestion": place.emendation,
        "reason": place.reason,
    }
