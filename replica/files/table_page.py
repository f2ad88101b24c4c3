"""A transcribed page of a table."""

import re
from pathlib import Path

from replica.errors import ReplicaError, quoted, refuse
from replica.files.cells import Shortened
from replica.files.decoding import input_of
from replica.files.grid import Layout, read_grid
from replica.lookup.page import argument_from
from replica.notation.marks import normalised
from replica.patterns import pattern
from replica.quantities import Ratio

PAGE = Layout(
    "A table page",
    ("argument", "printed"),
    aliases={"number": "argument", "arc": "argument", "entry": "printed"},
    figures=("printed", "argument"),
)
_LAST_ROW = pattern(r"([0-9]{1,3}) ?[°d] ?60 ?[′m]")
_AMOUNT = pattern(r"([0-9]{1,3}(?:[,. ][0-9]{3})+|[0-9]{4,}(?=[.,]0))(?:[.,]0+)?")


def read_page(
    path: Path, column: str, encoding: str | None = None
) -> tuple[list[tuple[str, Ratio, str]], list[str]]:
    """Each argument as typed and as a number or seconds, with its entry; and any notices."""
    grid = read_grid(input_of(path), PAGE, encoding)
    held = [
        row.cells["printed"] for row in grid.rows if isinstance(row.cells["printed"], Shortened)
    ]
    # The arithmetic shows better how many zeros a logarithm has lost.
    width = max((len(t) for t in held if t.isdigit() and not column.startswith("log")), default=0)
    decimals = max((len(text.partition(".")[2]) for text in held), default=0)
    numerals = _as_numerals([row.cells["printed"] for row in grid.rows], column)
    notices = [f"{grid.name}: its entries were read as bare mantissas."] if numerals else []
    rows, faults = [], []
    for number, cells in grid.rows:
        printed = numerals.get(cells["printed"], cells["printed"])
        if isinstance(printed, Shortened):
            # A spreadsheet drops the zeros before a mantissa, and those after a point.
            printed = f"{float(printed):.{decimals}f}" if decimals else printed.zfill(width)
        try:
            argument = argument_from(_carried(cells["argument"]), column, grid.context)
            rows.append((str(cells["argument"]), argument, printed))
        except ReplicaError as error:
            faults.append((number, f"{error}."))
    refuse(grid.name, faults)
    if blank := [argument for argument, _, printed in rows if not printed]:
        rows = [row for row in rows if row[2]]
        if not rows:
            raise ReplicaError(f"{grid.name}: its column printed is empty. Type the entries in.")
        notices.append(
            f"{grid.name}: rows with no entry were passed over ({len(blank)}, from "
            f"{quoted(blank[0])})."
        )
    return rows, grid.notices + notices


def _carried(argument: str) -> str:
    """A page of sines ends with the row 60′, which is the next degree."""
    last = _LAST_ROW.fullmatch(normalised(argument))
    return f"{int(last[1]) + 1}°" if last else argument


def _as_numerals(entries: list[str], column: str) -> dict[str, str]:
    """The digits of mantissas that a spreadsheet wrote as amounts: 45,939 or 45939.0."""
    found = {text: _AMOUNT.fullmatch(normalised(text)) for text in entries}
    digits = {text: re.sub("[^0-9]", "", match[1]) for text, match in found.items() if match}
    too_large = any(re.match(r"[2-9][0-9]|[0-9]{3}", text) for text in digits)
    return digits if column.startswith("log") and too_large and 2 * len(digits) > len(found) else {}
