"""A sheet: any printed computation, as rows of ids, formulas and printed figures."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path

from replica.errors import ReplicaError, nearest_names, quoted, refuse
from replica.files.computation import Computation
from replica.files.decoding import Input
from replica.files.description import CALENDARS, DAYS, Options, one_of
from replica.files.grid import UNCHECKED, Grid, Layout, Row, read_grid
from replica.files.sheet_data import understand
from replica.files.sheet_illegible import Illegible, with_digits_supplied
from replica.files.sheet_lines import Worked, work
from replica.files.sheet_notices import notices_of
from replica.files.sheet_rows import Entry
from replica.ledger.lines import Ledger, Line, Section
from replica.ledger.parsing import names_in
from replica.lookup import Table, bundled_tables
from replica.lookup.catalogue import check_places, load_logarithms
from replica.notation import Style, context_of
from replica.notation.marks import normalised
from replica.quantities import Reckoning
from replica.witness.printings import Printing, Unchecked, Witness
from replica.witness.readings import Manner

SHEET = Layout(
    "A sheet",
    ("id", "formula", "printed"),
    ("kind", "locator", "note", "label", "section", "result", "places", "about", "units"),
    {"notes": "note", "unit": "units"},
    keys=(
        "title",
        "citation",
        "about",
        "note",
        "table",
        "places",
        "calendar",
        "day",
        "signs",
        "source",
    ),
    unsaid=("computed", "value", "column", "working"),
)


def read_sheet(file: Input, options: Options) -> Computation:
    """The ledger of a sheet, or one error with all its faults."""
    return sheet_of(read_grid(file, SHEET, options.encoding), file, options)


def sheet_of(whole: Grid, file: Input, options: Options) -> Computation:
    """The same from rows that have been read."""
    grid, unchecked = _set_aside(whole)
    table, places = _table(grid, file.path, options)
    calendar, day = one_of(grid, "calendar", CALENDARS), one_of(grid, "day", DAYS)
    context = grid.context._replace(reckoning=Reckoning(calendar or "gregorian", day or "civil"))
    legible, illegible = with_digits_supplied(grid, context)
    entries, faults, assumed, asked = understand(legible, context)
    worked, remarks = _under_best_signs(grid, entries, table, places)
    refuse(grid.name, faults + worked.faults)

    sections, numbers = _sections(entries)
    lines = [line._replace(section=at) for line, at in zip(worked.lines, numbers, strict=True)]
    ledger = Ledger(
        grid.about.get("title") or file.stem,
        table,
        tuple(lines),
        sections,
        results_of(entries, lines),
        grid.about.get("citation") or grid.about.get("source", ""),
        grid.about.get("about", ""),
        remarks,
        zero_has_log=any(figure.sign == 0 for figure in worked.figures),
        from_print=not places,
    )
    printings = tuple(
        printing_of(at, entry, illegible.get(entry.row.number))
        for at, entry in enumerate(entries)
        if entry.row.cells["printed"]
    )
    notices = grid.notices + assumed + notices_of(grid.name, entries, lines, worked.figures)
    witness = Witness(file.stem, printings, context, grid.about.get("note", ""), unchecked or None)
    breakdown = "".join(f"{grid.name}, row {row}: {cause}" for row, cause in worked.breakdowns[:1])
    undecided = ""
    try:
        refuse(grid.name, asked)
    except ReplicaError as error:
        # A sheet with only data and formulas may be meant for a page, which will decide.
        undecided = str(error)
        if sum(bool(entries[each.line].formula) for each in printings):
            raise
    return Computation(
        file.stem,
        ledger,
        worked.figures,
        witness,
        notices,
        file.paths,
        breakdown=breakdown,
        undecided=undecided,
        refilled=lambda texts: sheet_of(_refilled(grid, texts), file, options),
    )


def _set_aside(grid: Grid) -> tuple[Grid, tuple[Unchecked, ...]]:
    """Without the rows that wait for a formula. One that a formula uses is a datum."""
    if not any(row.cells["formula"] == UNCHECKED for row in grid.rows):
        return grid, ()
    used = {id for row in grid.rows for id in names_in(row.cells["formula"])}
    rows, aside = [], []
    for number, cells in grid.rows:
        if cells["formula"] != UNCHECKED:
            rows.append(Row(number, cells))
        elif normalised(cells["id"]) in used:
            rows.append(Row(number, cells | {"formula": ""}))
        else:
            aside.append(Unchecked(cells["id"], cells["label"], cells["printed"], cells["locator"]))
    if not rows:
        raise ReplicaError(f"{grid.name}: every formula is {UNCHECKED}. Fill some in.")
    return grid._replace(rows=rows), tuple(aside)


def _refilled(grid: Grid, texts: Mapping[str, str]) -> Grid:
    rows = [
        Row(number, cells | {"printed": texts.get(normalised(cells["id"]), "")})
        if cells["formula"]
        else Row(number, cells)
        for number, cells in grid.rows
    ]
    context = context_of((row.cells["printed"] for row in rows), grid.context)
    return grid._replace(rows=rows, context=context)


def printing_of(at: int, entry: Entry, illegible: Illegible | None) -> Printing:
    """The printed figure of a row, which is the line `at`."""
    cells, reading = entry.row.cells, entry.reading
    is_open = reading and (
        reading.manner is Manner.AS_IT_STANDS or (entry.formula and entry.kind == "log")
    )
    text, settled = str(cells["printed"]), None if is_open else reading
    printing = Printing(at, text, cells["locator"], cells["note"], entry.units, settled)
    if not illegible:
        return printing
    if entry.formula and illegible.is_decided and not settled:
        # The diff knows better what the line should be, for it knows which figures above are wrong.
        return printing._replace(text=illegible.text)
    return printing._replace(own=illegible.text, is_guessed=not illegible.is_decided)


def _table(grid: Grid, path: Path | None, options: Options) -> tuple[Table, int | None]:
    if options.places is not None:
        check_places(options.places)
    try:
        stated = grid.about.get("places", "")
        if stated and not (stated.isdecimal() and len(stated) < 3):
            raise ReplicaError(f"places must be a whole number, not {quoted(stated)}.")
        places = options.places or (check_places(int(stated)) if stated else None)
        if not options.table:
            name = grid.about.get("table") or "direct"
            if not path and name not in (names := [each.name for each in bundled_tables()]):
                raise ReplicaError(
                    f"a sheet that is not read from a folder can name only a bundled table, not "
                    f"{quoted(name)}. {nearest_names(name, names)}"
                )
            return load_logarithms(name, path.parent if path else Path()), places
    except ReplicaError as error:
        raise ReplicaError(f"{grid.name}, above the header: {error}") from None
    return load_logarithms(options.table), places


def _under_best_signs(
    grid: Grid, entries: Sequence[Entry], table: Table, places: int | None
) -> tuple[Worked, tuple[str, ...]]:
    """Some pages carry the sign of a quantity through its logarithm, and some only its size."""
    figures = [entry.figure for entry in entries if entry.figure]
    points = Counter(f.style.point for f in figures if f.quantity.scale % 10 == 0)
    style = Style(point="," if points[","] > points.total() / 2 else ".")
    stated = one_of(grid, "signs", ("kept", "dropped"))
    worked = work(entries, table, places, stated != "dropped", style)
    if stated or all(figure.sign >= 0 for figure in worked.figures):
        return worked, ()
    other = work(entries, table, places, False, style)
    if other.trouble >= worked.trouble:
        return worked, ()
    return other, (
        "An arc or number found from the logarithm of a negative quantity is taken as positive, "
        "as this page does.",
    )


def _sections(entries: Sequence[Entry]) -> tuple[tuple[Section, ...], list[int]]:
    """By the column `section`, else by the locators if they run in blocks."""
    column = "section" if any(entry.row.cells["section"] for entry in entries) else "locator"
    titles = [""]
    for entry in entries:
        titles.append(entry.row.cells[column] or titles[-1])
    runs = [(title, len(list(run))) for title, run in groupby(titles[1:])]
    if column == "locator" and len(runs) > len(entries) / 3:
        runs = [("", len(entries))]
    sections = tuple(Section(str(at), title) for at, (title, _) in enumerate(runs, 1))
    return sections, [at for at, (_, count) in enumerate(runs) for _ in range(count)]


def results_of(entries: Sequence[Entry], lines: Sequence[Line]) -> dict[int, str]:
    """Those that the column `result` marks, else the figures that nothing further is made of."""
    marked = {at: e.row.cells["result"] for at, e in enumerate(entries) if e.row.cells["result"]}
    if marked:
        ticks = ("x", "y", "yes", "true", "1")
        return {at: lines[at].label if n.lower() in ticks else n for at, n in marked.items()}
    used = {at for line in lines if line.formula for at in line.formula.operands()}
    last = [at for at, line in enumerate(lines) if line.formula and at not in used]
    chosen = [at for at in last if lines[at].kind != "log" or at == len(lines) - 1]
    return {at: lines[at].label for at in chosen or last}
