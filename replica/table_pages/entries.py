"""Collating a transcribed page of a table with the true values."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.lookup import Table
from replica.lookup.catalogue import entry_from
from replica.lookup.columns import correctly_rounded, value_at
from replica.notation import NotationError, Style, read, write
from replica.notation.edits import edit_between
from replica.notation.respelling import digits_of, respell
from replica.progress import counted
from replica.quantities import Log, Number, Ratio

Transcribed = tuple[str, Ratio, str]
"""An argument as typed and as a number or seconds, and the entry printed for it."""

_FINER = 1000
ROW, UNEXPLAINED = "a neighbouring table row", "unexplained"


class Entry(NamedTuple):
    """The verdict on one entry."""

    argument: str
    printed: str
    right: str
    """The correctly rounded entry, in the convention of the page."""
    value: float | None
    difference: int | None
    verdict: str
    """given, agrees, rounding or error."""
    reason: str
    cause: str | None = None


def usual_places(rows: Sequence[Transcribed], table: Table, column: str) -> int:
    """How many places most of the entries have."""
    counts: Counter[int] = Counter()
    for _, (top, bottom), printed in rows:
        with suppress(NotationError, ValueError, ZeroDivisionError):
            places = _places(printed, column, top / bottom)
            counts[places] += 0 < places <= 15
    return max(+counts, key=lambda places: (counts[places], places), default=table.places)


def _places(printed: str, column: str, argument: float) -> int:
    digits = printed.replace(" ", "")
    if not digits.isdecimal():
        return len(str(read(printed, "log").quantity.scale)) - 1
    if column == "log":
        return len(digits)
    # A sine with no point may begin with its characteristic, or lack the zeros that it begins with.
    true, most = value_at(math, column, argument), len(digits) + 4 * (not column.startswith("log"))
    return min(
        range(min(most, 15), max(min(len(digits), 15) - 3, 0), -1) or [0],
        key=lambda places: abs(entry_from(printed, column, argument, 10**places).value - true),
    )


def check_entries(
    rows: Sequence[Transcribed], table: Table, column: str, places: int
) -> list[Entry]:
    """An entry on either side of the true value is rounding. Any other is an error."""
    entries = [_judged(row, table, column, 10**places) for row in counted(rows, "comparing")]
    for at, entry in enumerate(entries):
        if entry.verdict == "error" and entry.difference is not None:
            near = entries[max(at - 1, 0) : at + 2]
            cause = edit_between(digits_of(entry.printed), digits_of(entry.right))
            cause = ROW if any(each.right == entry.printed for each in near) else cause
            reason = f"{entry.reason[:-1]} (likeliest cause: {cause})." if cause else entry.reason
            entries[at] = entry._replace(cause=cause or UNEXPLAINED, reason=reason)
    return entries


def _judged(row: Transcribed, table: Table, column: str, scale: int) -> Entry:
    argument, (top, bottom), printed = row
    try:
        value = value_at(math, column, top / bottom)
    except (ValueError, ZeroDivisionError):
        reason = "The function is infinite here, so there is nothing to compare."
        return Entry(argument, printed, "∞", None, None, "given", reason)
    try:
        entry = entry_from(printed, column, top / bottom, scale)
    except NotationError as error:
        right = _spelt(correctly_rounded(column, top, bottom, scale), scale, column, printed, None)
        reason = f"It cannot be read, as {str(error).rpartition('”: ')[2].partition(';')[0]}."
        return Entry(argument, printed, right, value, None, "error", reason, UNEXPLAINED)
    units = correctly_rounded(column, top, bottom, scale)
    right = _spelt(units, scale, column, printed, entry.units * scale // entry.scale)
    miss = entry.units * scale / entry.scale - units
    true = correctly_rounded(column, top, bottom, scale * _FINER) / _FINER - units
    if miss == 0:
        return Entry(argument, printed, right, value, 0, "agrees", "It is correctly rounded.")
    if abs(miss) == 1 and abs(miss - true) < 1:
        reason = (
            f"It is rounded the wrong way, and {abs(miss - true):.2f} of a unit from the truth."
        )
        return Entry(argument, printed, right, value, round(miss), "rounding", reason)
    side = "large" if miss > 0 else "small"
    reason = f"It is {abs(miss - true):,.1f} units of its last place too {side}"
    if table.errata and top % bottom == 0:
        shift = max(table.shift_for(top, bottom), 0) if column == "log" else 0
        listed = table.entry(column, top // bottom * 10**shift, scale) - shift * scale
        reason += ", as the table's file records of this book" * (listed == units + miss)
    return Entry(argument, printed, right, value, round(miss), "error", f"{reason}.")


def _spelt(units: int, scale: int, column: str, printed: str, found: int | None) -> str:
    """The right entry in the form of the printed one, whose value is `found`."""
    if not column.startswith("log"):
        if printed.isdecimal() and len(printed) > 1:
            return str(units).zfill(len(printed) * (printed[0] == "0"))
        return respell(Number(units, scale), printed, Style())
    if printed.replace(" ", "").replace("?", "").isalnum():
        width = len(str(scale)) - 1
        whole = 0 if column == "log" else len(printed.replace(" ", "")) - width
        bare = units + 10 * scale if whole > 1 else units % (10 * scale if whole > 0 else scale)
        return str(bare).zfill(width)
    if found is None:
        return respell(Log(units, scale), printed, Style())
    shown, style = read(printed, "log")
    if column == "log" and 0 <= shown.units < shown.scale:
        units %= scale
    text = respell(Log(units, scale), printed, style)
    return text if printed[0] not in ".,·" else write(Log(units, scale), style).removeprefix("0")
