"""A page with no sheet, as the computation of the sheet that is inferred from it."""

from collections.abc import Mapping, Sequence

from replica.errors import ReplicaError, RowFaults
from replica.files.computation import Computation
from replica.files.decoding import Input
from replica.files.description import Options
from replica.files.grid import UNCHECKED, Grid, Row
from replica.files.sheet import SHEET, sheet_of
from replica.formulas.drafting import Draft, arranged, drafts_of, with_formulas
from replica.layout.page import Page
from replica.ledger.lines import Ledger
from replica.lookup.catalogue import load_logarithms
from replica.notation import context_of
from replica.witness.printings import Unchecked, Witness

ABOUT = {"signs": "kept"}
"""A page's figures are taken as magnitudes, and each formula has the signs that suit them."""


def inferred(page: Page, file: Input, options: Options, formulas: Mapping[int, str]) -> Computation:
    """`formulas` are the editor's own, by the start of a figure's span."""
    drafts = drafts_of(page, _named_in(page, formulas))
    drafts = with_formulas(page, drafts, formulas) if formulas else drafts
    about = ABOUT | {"title": page.heading or file.stem}
    while True:
        rows = arranged(page, drafts)
        cells = _cells(rows, about)
        try:
            computation = _computation(rows, cells, about, file, options)
            break
        except RowFaults as error:
            drafts = _without(drafts, [rows[number - 2] for number in error.rows], error)
    assert computation.witness is not None
    worked = [each for each in rows if each.formula is not None]
    printings = tuple(
        each._replace(span=_span(row), own=page.shown.text[slice(*_span(row))], note="")
        for each, row in zip(computation.witness.printings, worked, strict=True)
    )
    unchecked = tuple(_unchecked(page, each) for each in rows if each.formula is None)
    return computation._replace(
        witness=computation.witness._replace(printings=printings, unchecked=unchecked),
        notices=[],
        breakdown=computation.breakdown and _with_locator(computation.breakdown, file, rows),
        page=page,
        rows=tuple(cells),
        refilled=None,
        is_inferred=True,
    )


def _named_in(page: Page, formulas: Mapping[int, str]) -> list[int]:
    starts = (page.text.span(spot.start, spot.end)[0] for spot in page.figures) if formulas else ()
    named = " ".join(formulas.values())
    return [at for at, start in enumerate(starts) if start in formulas or f"@{start}" in named]


def _span(row: Draft) -> tuple[int, int]:
    return row.figure.spot.start, row.figure.spot.end


def _unchecked(page: Page, row: Draft) -> Unchecked:
    text = page.shown.text[slice(*_span(row))]
    return Unchecked(row.cells["id"], row.cells["label"], text, row.cells["locator"], _span(row))


def _cells(rows: Sequence[Draft], about: Mapping[str, str]) -> list[dict[str, str]]:
    cells = [
        each.cells | {"formula": UNCHECKED if each.formula is None else each.formula}
        for each in rows
    ]
    for row, (key, value) in zip(cells, about.items(), strict=False):
        row["about"] = f"{key}: {value}"
    return cells


def _computation(
    rows: Sequence[Draft],
    cells: Sequence[dict[str, str]],
    about: dict[str, str],
    file: Input,
    options: Options,
) -> Computation:
    if all(each.formula is None for each in rows):
        ledger = Ledger(file.stem, load_logarithms(options.table or "direct"), (), (), {})
        return Computation(file.stem, ledger, [], Witness(file.stem, ()), [], file.paths)
    blank = dict.fromkeys((*SHEET.required, *SHEET.optional), "")
    numbered = [Row(number, blank | each) for number, each in enumerate(cells, 2)]
    context = context_of(row.cells["printed"] for row in numbered)
    return sheet_of(Grid(file.name, about, numbered, context, []), file, options)


def _without(drafts: Sequence[Draft], faulty: Sequence[Draft], error: RowFaults) -> list[Draft]:
    """An inferred formula that a sheet cannot work is given up. The editor is told of his own."""
    for row, cause in zip(faulty, error.causes, strict=True):
        if row.is_editors:
            raise ReplicaError(f"{row.cells['locator']}: {cause}")
    lost = {each.figure for each in faulty}
    unread = {each.figure for each in faulty if not each.formula}
    for each in drafts:
        if each.is_editors and not unread.isdisjoint(each.operands):
            raise ReplicaError(f"{faulty[0].cells['locator']}: {error.causes[0]}")
    return [
        each._replace(formula=None, operands=(), is_editors=False)
        if each.figure in lost or not unread.isdisjoint(each.operands)
        else each
        for each in drafts
    ]


def _with_locator(breakdown: str, file: Input, rows: Sequence[Draft]) -> str:
    number, _, cause = breakdown.removeprefix(f"{file.name}, row ").partition(": ")
    return f"{rows[int(number) - 2].cells['locator']}: {cause}"
