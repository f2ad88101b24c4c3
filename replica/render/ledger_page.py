"""A ledger as a document."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from replica.ledger import evaluations
from replica.ledger.lines import Ledger, users_of
from replica.lookup import DomainError
from replica.notation import declared_kind, write
from replica.progress import counted
from replica.quantities import Date, Quantity
from replica.render.figures import value_of
from replica.render.steps import WITH_DRAWINGS, heading, in_columns, steps_of
from replica.render.sums import Setter
from replica.render.views import Document, Grid, Record
from replica.render.working import working_of
from replica.witness.printings import Printing, Witness

_LEGEND = "The source prints only some of these lines. The others are restored, and {}."
_TOLD_BY = {"text": "lack the mark *", "latex": "are in italics", "markdown": "are in italics"}
MODES = ("clean", "exact", "as-printed")


class Evaluation(NamedTuple):
    """A ledger with its figures in one mode."""

    ledger: Ledger
    figures: Sequence[Quantity]
    mode: str = "clean"
    witness: Witness | None = None
    values: Sequence[float] = ()
    """The figures unrounded, in the exact mode."""
    remarks: Sequence[str] = ()
    results: Grid | None = None
    """What to show in the place of the plain list of results."""
    printed_only: bool = False
    with_print: bool = False
    """Whether the author's own lines stand alone, and whether his figures stand beside them."""

    def printings(self) -> dict[int, Printing]:
        """The first of each line."""
        return {each.line: each for each in (self.witness.printings[::-1] if self.witness else ())}

    def text(self, at: int) -> str:
        return write(self.figures[at], self.ledger.lines[at].style)

    def working(self, at: int) -> list[str]:
        return [] if self.mode == "exact" else working_of(self.ledger, self.figures, at)


def arithmetic(ledger: Ledger, mode: str = "clean") -> str:
    """A sentence on how the figures were got."""
    if mode == "exact":
        return "Computed exactly, with no table and no rounding."
    counts = sorted({line.places for line in ledger.lines if line.formula} or {ledger.table.places})
    places = f"{counts[0]} to {counts[-1]}" if counts[1:] else counts[0]
    manner = "with the slips of the print put back" if mode == "as-printed" else "faultlessly"
    table = f"{ledger.table.name} ({ledger.table.title})"
    return f"Computed {manner}, to {places} places, with the table {table}."


def ledger_document(evaluation: Evaluation, lines: Sequence[int], with_working: bool) -> Document:
    return Document(
        "ledger",
        evaluation.ledger.title,
        lambda format: ledger_view(evaluation, lines, format, lines if with_working else ()),
        lambda: ledger_data(evaluation, lines),
        lambda: ledger_rows(evaluation, lines),
        length=len(lines),
    )


def ledger_view(
    evaluation: Evaluation, lines: Sequence[int], format: str, worked: Iterable[int]
) -> Record:
    """`worked` has the lines whose working is shown under them."""
    ledger, shown = evaluation.ledger, set(lines)
    working = {at: evaluation.working(at) for at in worked}
    printed = {at: each.text for at, each in evaluation.printings().items()}
    has_restored = bool(printed) and not printed.keys() >= shown and not evaluation.with_print
    setter = Setter(
        ledger,
        evaluation.figures,
        working=working,
        printed=printed if has_restored else (),
        beside=printed if evaluation.with_print else {},
        is_bare=evaluation.printed_only,
        is_narrow=in_columns(format, len(lines)),
    )
    results = [[name, evaluation.text(at)] for at, name in ledger.results.items() if at in shown]
    return {
        "ledger": ledger,
        "arithmetic": arithmetic(ledger, evaluation.mode),
        "legend": _LEGEND.format(_TOLD_BY.get(format, "are grey")) * has_restored,
        "remarks": [*ledger.remarks, *evaluation.remarks],
        "steps": steps_of(setter, lines, format in WITH_DRAWINGS),
        "results": evaluation.results or Grid((), "lr", results),
        "details": _details(evaluation, lines)
        if format == "html" and not evaluation.with_print
        else {},
    }


def _details(evaluation: Evaluation, lines: Sequence[int]) -> dict[int, Record]:
    """What a reader sees on choosing a line."""
    ledger, printings, shown = evaluation.ledger, evaluation.printings(), set(lines)
    operands = ledger.operands()
    users = users_of(operands)
    try:
        exact = (
            evaluation.figures
            if evaluation.values
            else evaluations.exact(ledger, evaluation.figures)[0]
        )
    except DomainError:
        exact = []
    return {
        at: {
            "line": ledger.lines[at],
            "figure": evaluation.text(at),
            "formula": ledger.shown(at),
            "working": evaluation.working(at),
            "printed": printings[at].text if at in printings else "",
            "exact": write(exact[at], ledger.lines[at].style) if exact else "",
            "operands": operands[at] if at in shown else (),
            "users": [user for user in users[at] if user in shown],
        }
        for at in counted(sorted(shown.union(*(operands[at] for at in lines))), "setting out")
    }


def ledger_data(evaluation: Evaluation, lines: Sequence[int]) -> Record:
    ledger, printings = evaluation.ledger, evaluation.printings()

    def record(at: int) -> Record:
        line, figure = ledger.lines[at], evaluation.figures[at]
        return {
            "id": line.id,
            "label": line.label,
            "computed": evaluation.text(at),
            "value": value_of(figure, evaluation.values[at] if evaluation.values else None),
            "working": evaluation.working(at),
            "kind": line.kind,
            "formula": ledger.typed(at) or None,
            "printed": printings[at].text if at in printings else None,
            "section": ledger.sections[line.section].id,
            "column": line.column or None,
            "note": line.note or None,
        }

    return {
        "title": ledger.title,
        "citation": ledger.citation,
        "table": ledger.table.name,
        "mode": evaluation.mode,
        "remarks": [*ledger.remarks, *evaluation.remarks],
        "sections": [section._asdict() for section in ledger.sections],
        "results": [
            {"name": name, **{key: record(at)[key] for key in ("id", "computed", "value")}}
            for at, name in ledger.results.items()
        ],
        "lines": [record(at) for at in counted(lines, "setting out")],
    }


def ledger_rows(evaluation: Evaluation, lines: Sequence[int]) -> list[Record]:
    """A sheet, whose printed figures are these computed ones."""
    ledger, rows = evaluation.ledger, []
    for at in lines:
        line, figure = ledger.lines[at], evaluation.figures[at]
        formula, section = ledger.typed(at), ledger.sections[line.section]
        rows.append(
            {
                "id": line.id,
                "formula": f"({formula})" if formula.startswith("-") else formula,
                "printed": evaluation.text(at),
                "kind": declared_kind(figure, line.style),
                "label": line.label,
                "computed": evaluation.text(at),
                "value": value_of(figure, evaluation.values[at] if evaluation.values else None),
                "section": heading(section),
                "result": ledger.results.get(at, ""),
                "places": line.places,
                "note": line.note,
                "about": "",
            }
        )
    about = {
        "table": "direct" if evaluation.mode == "exact" else ledger.table.path or ledger.table.name
    }
    if dates := [figure for figure in evaluation.figures if isinstance(figure, Date)]:
        about |= dates[0].reckoning._asdict()
    about |= {"title": ledger.title, "citation": ledger.citation}
    about |= {} if ledger.from_print else {"signs": "kept"}
    for row, (key, text) in zip(rows, about.items(), strict=False):
        row["about"] = f"{key}: {text}" if text else ""
    return rows
