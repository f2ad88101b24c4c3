"""A sheet's rows, each read by itself: its id, its formula and its printed figure."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from replica.errors import MOST_SUGGESTIONS, ReplicaError, nearest_names, quoted
from replica.files.grid import Grid, Row
from replica.ledger.formula import NOUNS, FormulaError, Node, call, ref
from replica.ledger.lines import NAME
from replica.ledger.parsing import UnknownId, parse
from replica.notation import KINDS, Context, Figure, NotationError, kind_named, read
from replica.notation.groups import units_named
from replica.notation.loose import bare_digits, by_position
from replica.notation.marks import normalised
from replica.notation.style import Form
from replica.notation.units import System
from replica.patterns import pattern
from replica.progress import counted
from replica.quantities import Kind, Log
from replica.witness.readings import Manner, Reading, kind_shown, readings

LONGEST_ID = 100
_ID = pattern(NAME)
_CONVERSIONS: dict[tuple[Kind, Kind], str] = {
    ("number", "angle"): "arc",
    ("number", "time"): "time",
    ("number", "log"): "logarithm",
    ("log", "number"): "number",
    ("angle", "time"): "time",
    ("time", "angle"): "arc",
}
"""A figure may be printed as the degrees, the hours or the logarithm that it is."""
_BACK: dict[tuple[Kind, Kind], str] = {
    ("number", "angle"): "degrees",
    ("number", "time"): "hours",
    ("angle", "time"): "arc",
    ("time", "angle"): "time",
}

Faults = list[tuple[int, str]]


class Entry(NamedTuple):
    """A row that has been understood."""

    row: Row
    id: str
    kind: Kind
    formula: Node | None
    reading: Reading | None
    """Of a given figure, or of a computed one if its print can be read."""
    units: Form | None = None
    unconverted: Node | None = None
    """The formula as the sheet has it, where the marks of the print gave the line another kind."""

    @property
    def figure(self) -> Figure | None:
        return self.reading.figure if self.reading else None


Taken = Mapping[int, System | None]
"""By row, the system in which a figure is read whatever its marks. None is its formula's."""


class _AfterFault(Exception):
    """A formula reads a line that has a fault of its own."""


def entries_of(grid: Grid, context: Context, faults: Faults, taken: Taken) -> list[Entry]:
    """The rows that have no fault, and do not depend on one that has."""
    entries: list[Entry] = []
    nodes: dict[str, Node | None] = {}
    as_given: dict[str, Node] = {}
    rows: dict[str, int] = {}
    for row in grid.rows:
        rows.setdefault(normalised(row.cells["id"]), row.number)

    def resolve(name: str) -> Node | None:
        if name in nodes and nodes[name] is None:
            raise _AfterFault
        return nodes.get(name)

    def parsed(text: str) -> Node:
        """A line whose print changed its kind may still be used as what its formula gives."""
        try:
            return parse(text, resolve, context.point == ",")
        except FormulaError as error:
            with suppress(FormulaError):
                return parse(text, lambda id: as_given.get(id) or resolve(id), context.point == ",")
            raise error

    for row in counted(grid.rows, "reading"):
        id, entry = normalised(row.cells["id"]), None
        try:
            _check_id(id, rows[id], row.number)
        except ReplicaError as error:
            faults.append((row.number, f"{error}."))
        try:
            formula = parsed(row.cells["formula"]) if row.cells["formula"] else None
            if formula:
                entry = computed_entry(row, id, formula, context, taken)
            else:
                entry = given_entry(row, id, context, taken.get(row.number))
            if formula and (back := _BACK.get((formula.kind, entry.kind))):
                as_given[id] = call(back, ref(len(entries), entry.kind))
        except UnknownId as error:
            known = nodes if len(faults) < MOST_SUGGESTIONS else {}
            usable = list(filter(_ID.fullmatch, known))
            faults.append((row.number, unknown_id(error, row.number, rows, usable)))
        except ReplicaError as error:
            faults.append((row.number, str(error).rstrip(".") + ("." * (str(error)[-1] != "?"))))
        except _AfterFault:
            pass
        if rows[id] == row.number:
            nodes[id] = entry and ref(len(entries), entry.kind)
            entries += [entry] if entry else []
    return entries


def _check_id(id: str, first: int, number: int) -> None:
    if not id:
        raise ReplicaError("it has no id; give the line a short name, such as log_a")
    if first != number:
        raise ReplicaError(f"the id {quoted(id)} is already that of row {first}; give it its own")
    if len(id) > LONGEST_ID or not _ID.fullmatch(id):
        raise ReplicaError(
            f"the id {quoted(id)} cannot stand in a formula; write one word of letters, digits "
            "and _, with a letter first, and put the printed symbol in the column label"
        )


def unknown_id(error: UnknownId, number: int, rows: dict[str, int], known: list[str]) -> str:
    if rows.get(error.name) == number:
        return f"the formula uses its own id {quoted(error.name)}; use only lines above it."
    if error.name in rows:
        return (
            f"the formula uses {quoted(error.name)}, which comes later, in row "
            f"{rows[error.name]}; move that row above this one."
        )
    return f"{error}. {nearest_names(error.name, known[-2000:]) or 'Add a row for it above.'}"


def given_entry(row: Row, id: str, context: Context, system: System | None = None) -> Entry:
    """A row that is a datum. With a `system`, its groups are read by position in that."""
    text = row.cells["printed"]
    if not text:
        raise ReplicaError("it has neither a formula nor a printed figure; write one or both")
    declared = kind_named(row.cells["kind"]) if row.cells["kind"] else None
    units = _units(row, KINDS[declared] if declared else None)
    if system and (figures := by_position(text, system)):
        return Entry(row, id, system.kind, None, Reading(figures[0], Manner.BY_POSITION))
    figure = read(text, declared, context._replace(units=units) if units else context)
    return Entry(row, id, figure.quantity.kind, None, Reading(figure), units)


def _units(row: Row, kind: Kind | None) -> Form | None:
    """What its column `units` states. They are taken as those of `kind` if they can be."""
    if not row.cells["units"]:
        return None
    form = units_named(normalised(row.cells["units"]), kind)
    declared = KINDS[kind_named(row.cells["kind"])] if row.cells.get("kind") else None
    if declared not in (None, form.system.kind):
        raise ReplicaError(
            f"its units are those of {form.system.name}, but its kind is {declared}; keep one"
        )
    return form


def _kind_printed(text: str, formula: Node, context: Context) -> Kind | None:
    if formula.kind == "log":
        # A proportional part is counted in units of the last place.
        is_count = formula.op == "mul" and re.fullmatch("[-+]? ?[0-9]{1,3}", normalised(text))
        return "number" if is_count else None
    # So many hours are degrees with the wrong mark.
    too_late = formula.kind == "angle" and re.match(r"(2[5-9]|[3-9][0-9]|[0-9]{3}) ?h", text)
    return kind_shown(text, context) if text and not too_late else None


def computed_entry(row: Row, id: str, formula: Node, context: Context, taken: Taken) -> Entry:
    """A row that has a formula. It takes the kind that its cells state, or that its marks show."""
    text, units, own = row.cells["printed"], _units(row, formula.kind), formula
    declared = KINDS[kind_named(row.cells["kind"])] if row.cells["kind"] else None
    stated = declared or (units.system.kind if units else None)
    wanted = stated or _kind_printed(text, formula, context)
    if row.number in taken and not stated:
        wanted = system.kind if (system := taken[row.number]) else None
    if wanted and (conversion := _CONVERSIONS.get((formula.kind, wanted))):
        formula = call(conversion, formula)
    if stated not in (None, formula.kind):
        what = f"kind is {row.cells['kind']}" if declared else f"units are {row.cells['units']}"
        raise FormulaError(
            f"the formula gives {NOUNS[formula.kind]}, but the {what}; "
            f"leave the {what.split()[0]} empty, or mend the formula"
        )
    reading = None
    with suppress(NotationError):
        context = context._replace(units=units) if units else context
        reading = readings(text, formula.kind, context)[0] if text else None
    if formula.kind == "log" and reading and len(mantissa := bare_digits(text)) > 3:
        figure = Figure(Log(int(mantissa), 10 ** len(mantissa)), reading.figure.style)
        reading = Reading(figure, Manner.WITHOUT_POINT)
    is_marked = not stated and formula.args[:1] == (own,) and formula.kind in ("angle", "time")
    return Entry(row, id, formula.kind, formula, reading, units, own if is_marked else None)
