"""A page of a table: which rows it has, and how their arguments and entries are written."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.errors import ReplicaError, nearest_names, quoted
from replica.lookup.columns import MIRRORS, QUADRANT
from replica.lookup.table import Table
from replica.notation import Context, read, write
from replica.quantities import Angle, Log, Number, Ratio, nearest

COLUMNS = ("log", "logsin", "logtan", "sin", "tan", *MIRRORS)
MOST_ROWS = 10_000
NUMBERS_TO_A_PAGE = 100
ARCS_TO_A_PAGE = 31
_NAMES = {"cubic": "t + t³/3", "parabolic": "days"}


class Page(NamedTuple):
    table: Table
    column: str
    scale: int
    rows: list[int]
    """Numbers, or seconds of arc."""

    def step(self, row: int) -> int:
        return _step(self.table, self.column, row)

    def entry(self, column: str, row: int) -> int | None:
        """None where the function is infinite."""
        try:
            return self.table.entry(column, row, self.scale)
        except (ValueError, ZeroDivisionError):
            return None

    def difference(self, column: str, row: int) -> int | None:
        """The next entry less this one."""
        if column != "log" and row + self.step(row) > _last_arc(self.table):
            return None
        here, there = self.entry(column, row), self.entry(column, row + self.step(row))
        return None if here is None or there is None else there - here

    def some_differences(self, rows: Sequence[int], most: int) -> list[int]:
        """The sizes of those of some rows, from the greatest; or, of too many, an even spread."""
        found = {abs(each) for row in rows if (each := self.difference(self.column, row))}
        return sorted(found, reverse=True)[:: -(-len(found) // most) or 1]


def column_of(table: Table, name: str | None) -> str:
    """The column that a user asks for, by default the table's first."""
    known = [table.column] if table.column else COLUMNS
    column = (name or known[0]).lower().replace(" ", "")
    if column not in known:
        raise ReplicaError(
            f"{table.name} has no function {quoted(column)}. {nearest_names(column, known)}"
        )
    return column


def column_name(column: str) -> str:
    """As it stands at the head of the page."""
    return _NAMES.get(column) or column.replace("log", "log ").strip()


def argument_from(text: str, column: str, context: Context) -> Ratio:
    """A positive number, or the seconds of an arc that the column has."""
    if column == "log":
        if "°" in text:
            raise ReplicaError(f"{quoted(text)} is an arc; add --function logsin, or another")
        number = read(text, "number", context._replace(point=context.point or ".")).quantity
        if number.units <= 0:
            raise ReplicaError(f"{quoted(text)} has no logarithm; write a positive number")
        return number.units, number.scale
    arc = read(text, "angle", context).quantity
    limit = 180 if column in _NAMES else 90
    if not 0 <= arc.units <= limit * arc.scale:
        raise ReplicaError(
            f"{quoted(text)} is not in the table; write an arc from 0° to {limit}°, "
            "or name the right --function"
        )
    return arc.units * 3600, arc.scale


def argument_text(column: str, argument: Ratio, finest: int = 1000) -> str:
    """A number or an arc, with as many decimals as it needs, to parts of 1/finest."""
    units, scale = nearest(argument[0] * finest, argument[1]), finest
    while scale > 1 and units % 10 == 0:
        units, scale = units // 10, scale // 10
    return write(Number(units, scale) if column == "log" else Angle(units, scale * 3600))


def entry_text(column: str, units: int, scale: int) -> str:
    """As the books print it: a bare mantissa for a number, and 10 added for an arc."""
    if column == "log":
        return str(units % scale).zfill(len(str(scale)) - 1)
    is_log = column.startswith("log") or column in ("S", "T")
    return write((Log if is_log else Number)(units, scale))


def page_of(table: Table, column: str, places: int, start: str | None, end: str | None) -> Page:
    """The rows from the one at or before `start` to `end`, or else a page of them."""
    opening = str(max(table.numbers_to // 1000, 10) * 100) if column == "log" else "0°"
    first, shift = _row(table, column, start or opening, None)
    last = _row(table, column, end, shift)[0] if end else None
    if last is not None and last < first:
        raise ReplicaError(f"The page would end at {end}, before it starts. Exchange the two.")
    limit = (table.numbers_to or 10**100) if column == "log" else _last_arc(table)
    count = MOST_ROWS + 1 if end else NUMBERS_TO_A_PAGE if column == "log" else ARCS_TO_A_PAGE
    rows = [first - first % 10 if column == "log" and first >= 10 and not end else first]
    limit = limit if last is None else min(limit, last)
    while len(rows) < count and (row := rows[-1] + _step(table, column, rows[-1])) <= limit:
        rows.append(row)
    if len(rows) > MOST_ROWS:
        raise ReplicaError(f"A page has at most {MOST_ROWS:,} rows. Ask for a shorter range.")
    return Page(table, column, 10**places, rows)


def _row(table: Table, column: str, text: str, shift: int | None) -> tuple[int, int]:
    """The row at or before an argument, and the power of ten that makes a row of a number."""
    try:
        top, bottom = argument_from(text, column, Context())
    except ReplicaError as error:
        raise ReplicaError(f"{error}.") from None
    if column != "log":
        step = _step(table, column, top // bottom)
        return min(top // (bottom * step) * step, _last_arc(table)), 0
    if shift is None:
        shift = len(str(bottom)) - 1
        if table.numbers_to and (bottom > 1 or top > table.numbers_to):
            shift = table.shift_for(top, bottom)
    return top * 10 ** max(shift, 0) // (bottom * 10 ** max(-shift, 0)), shift


def _step(table: Table, column: str, row: int) -> int:
    return 1 if column == "log" else 60 if table.is_direct else table.step_at(row)


def _last_arc(table: Table) -> int:
    return 2 * QUADRANT - table.step_at(2 * QUADRANT) if table.column else QUADRANT
