"""What was read from a page, as rows for an editor to correct and run again."""

from collections.abc import Mapping, Sequence

from replica.files.grid import UNCHECKED
from replica.layout.lookalikes import mended
from replica.ledger.lines import Ledger
from replica.render.views import Document, Grid, Record
from replica.witness.printings import Printing, Witness

SHOWN = "id", "label", "formula", "printed", "locator"


def sheet_document(title: str, rows: Sequence[Mapping[str, str]]) -> Document:
    advice = f"The formulas are inferred. A row whose formula is {UNCHECKED} waits for yours."
    return _document(title, [dict(row) for row in rows], advice)


def transcript_document(ledger: Ledger, witness: Witness) -> Document:
    """Every line of the ledger, and then the figures that no line has."""
    found: dict[int, list[Printing]] = {}
    for printing in witness.printings:
        found.setdefault(printing.line, []).append(printing)
    rows = [
        _row(line.id, ledger.name(at), *_verbatim(each), each.locator)
        for at, line in enumerate(ledger.lines)
        for each in found.get(at, [Printing(at, "")])
    ]
    rows += [
        _row(UNCHECKED, each.label, each.text, "not placed: give its id", each.locator)
        for each in witness.unchecked or ()
    ]
    for row, about in zip(rows, (f"witness: {witness.name}", "letters: digits"), strict=False):
        row["about"] = about
    advice = f"A row whose id is {UNCHECKED} has a figure that could not be placed."
    return _document(ledger.title, rows, advice)


def _verbatim(printing: Printing) -> tuple[str, str]:
    """Its own text, if that says all; or else the text with what had to be added, and a note."""
    if mended(printing.own) == printing.text:
        return printing.own, ""
    return printing.text, f"the text has {printing.own}"


def _row(id: str, label: str, printed: str, note: str, locator: str) -> Record:
    cells = {"id": id, "label": label, "printed": printed, "locator": locator}
    return cells | {"note": note, "about": ""}


def _document(title: str, rows: list[Record], advice: str) -> Document:
    columns = [each for each in SHOWN if each in rows[0]]
    align = "".join("r" if each == "printed" else "l" for each in columns)
    grid = Grid(columns, align, [[row[each] for each in columns] for row in rows if row["printed"]])
    return Document(
        "draft",
        title,
        lambda _: {"advice": advice, "rows": grid},
        lambda: {"title": title, "lines": rows},
        lambda: rows,
        length=len(rows),
    )
