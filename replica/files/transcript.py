"""A transcript: what one text prints for the lines of a ledger."""

import re
from collections.abc import Mapping

from replica.errors import MOST_SUGGESTIONS, ReplicaError, nearest_names, quoted, refuse
from replica.files.decoding import Input
from replica.files.description import one_of
from replica.files.grid import UNCHECKED, Layout, Row, read_grid, shorter_notice
from replica.layout.lookalikes import mended
from replica.ledger.lines import Ledger, Line
from replica.notation.groups import units_named
from replica.notation.marks import normalised
from replica.notation.style import Form
from replica.quantities import Kind
from replica.witness.printings import Printing, Unchecked, Witness

TRANSCRIPT = Layout(
    "A transcript",
    ("id", "printed"),
    ("locator", "note", "units", "about"),
    {"notes": "note"},
    keys=("witness", "note", "letters"),
    unsaid=(
        *("label", "computed", "value", "difference", "tolerance", "verdict", "reason", "cause"),
        *("suggestion", "inherits", "evidence", "alternatives", "section", "kind", "formula"),
        *("column", "working", "confidence", "faultless", "ties", "span", "operands"),
        *("probability", "suspect"),
    ),
)


def read_transcript(
    file: Input, ledger: Ledger, encoding: str | None = None
) -> tuple[Witness, list[str]]:
    """The witness, and any notices. A row with nothing printed is passed over."""
    grid = read_grid(file, TRANSCRIPT, encoding)
    positions, is_mended = ledger.positions(), one_of(grid, "letters", ("digits",))
    printings, shorter, aside = [], [], []
    faults: list[tuple[int, str]] = []
    for row in grid.rows:
        number, cells = row
        id = normalised(cells["id"])
        if cells["printed"] and id in positions:
            at, text = positions[id], str(cells["printed"])
            shorter += [number] * _is_shorter(text, ledger.lines[at])
            try:
                units = _units(row, ledger.lines[at].kind)
                printing = Printing(at, text, cells["locator"], cells["note"], units)
                printings.append(
                    _with_digits(printing, ledger.lines[at]) if is_mended else printing
                )
            except ReplicaError as error:
                faults.append((number, f"{error}."))
        elif cells["printed"] and id == UNCHECKED:
            aside.append(Unchecked(f"row{number}", "", str(cells["printed"]), cells["locator"]))
        elif cells["printed"]:
            near = nearest_names(id, positions) if len(faults) < MOST_SUGGESTIONS else ""
            advice = near or "The ids are in the output of replica diff --format csv."
            faults.append((number, f"the ledger has no line with the id {quoted(id)}. {advice}"))
    if len(faults) > max(MOST_SUGGESTIONS, 2 * len(printings)):
        raise ReplicaError(
            f"{grid.name} seems to be a transcript of another computation: {len(faults)} of its "
            f"{len(faults) + len(printings)} ids are not in {quoted(ledger.title)}. The first is "
            f"in row {faults[0][0]}: {faults[0][1]} Check the source that you named."
        )
    refuse(grid.name, faults)
    if not printings:
        raise ReplicaError(f"{grid.name}: its column printed is empty. Type the figures into it.")
    name, note = grid.about.get("witness") or file.stem, grid.about.get("note", "")
    witness = Witness(name, tuple(printings), grid.context, note, tuple(aside) or None)
    return witness, grid.notices + shorter_notice(grid.name, shorter)


def _with_digits(printing: Printing, line: Line) -> Printing:
    """With digits for look-alike letters, and a point where a figure of full length has none."""
    text = mended(printing.text)
    if text.isdigit() and len(text) == len(str(line.scale)) > 4 and line.kind in ("log", "number"):
        text = f"{text[0]}.{text[1:]}"
    return printing._replace(text=text, own=printing.text)


def _is_shorter(text: str, line: Line) -> bool:
    """Whether a logarithm is a place or two short, and in a form that a spreadsheet calculates."""
    decimal = re.fullmatch(r"[0-9]+[.,]([0-9]*[1-9])", text) if line.kind == "log" else None
    return bool(decimal and line.scale / 100 <= 10 ** len(decimal[1]) < line.scale)


def _units(row: Row, kind: Kind) -> Form | None:
    form = units_named(normalised(row.cells["units"]), kind) if row.cells["units"] else None
    if form and form.system.kind != kind:
        raise ReplicaError(f"its units are those of {form.system.name}, which its line is not")
    return form


def typed_transcript(figures: Mapping[str, str], ledger: Ledger) -> Witness:
    """A witness from each id's printed figure."""
    positions = ledger.positions()
    for id, text in figures.items():
        if id not in positions:
            raise ReplicaError(
                f"The ledger has no line {quoted(str(id))}. {nearest_names(str(id), positions)}"
            )
        if not isinstance(text, str):
            raise ReplicaError(
                f"Give the figure for {id} as text, so that no closing zero is lost."
            )
    return Witness(
        "transcript", tuple(Printing(positions[id], text) for id, text in figures.items())
    )
