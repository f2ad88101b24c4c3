"""The one reader of rows under a header, whatever program saved them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from replica.errors import ReplicaError, listed, mistyped_for, quoted, refuse
from replica.files.cells import Calculated, Dated, Misdated, Shortened
from replica.files.decoding import Input, decoded
from replica.files.delimited import DELIMITERS, first_rows, rows_of
from replica.files.unread import COMPOUND, ZIP, refuse_unread
from replica.files.word_document import is_word_document
from replica.files.workbook import worksheets
from replica.notation import Context, context_of
from replica.patterns import pattern

UNCHECKED = "?"
"""As a sheet's formula or a transcript's id, it sets the row's figure aside."""
MOST_ROWS = 100_000
LONGEST_PREAMBLE = 100
MOST_EMPTY_ROWS = 1_100_000
_SPACES = " \t\r\n\u00a0\u2009\u202f\u200b\ufeff"
_SPREADSHEET_ERRORS = ("#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!")
_AS_ROWS = "Rows under a header are wanted here: save them as CSV or XLSX."
_CLOCK = pattern(r"[0-9]+:[0-9:.]+ [AP]M")
_DESCRIPTION = pattern(r"#? *([A-Za-z_ ]+?) *[:=] *(.*)", re.DOTALL)


class Layout(NamedTuple):
    """The columns of a kind of file."""

    what: str
    required: Sequence[str]
    optional: Sequence[str] = ()
    aliases: Mapping[str, str] = {}
    figures: Sequence[str] = ("printed",)
    """The columns in which every digit counts."""
    keys: Sequence[str] = ()
    """What the lines above the header may state."""
    headings: Sequence[tuple[str, str]] = ()
    """A column, and a pattern that finds it under other names. They are tried in order."""
    unsaid: Sequence[str] = ()
    """The further columns that replica itself writes, which need no notice."""


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it."""
    cells: dict[str, str]


class Grid(NamedTuple):
    name: str
    about: dict[str, str]
    """From lines such as `# title: …` above the header, or from a column `about`."""
    rows: list[Row]
    context: Context
    notices: list[str]
    headings: Mapping[str, str] = {}
    """Of each column, as it was typed."""


class NoHeader(ReplicaError):
    """A file lacks some of the columns of a layout, and may have those of another."""


def read_grid(file: Input, layout: Layout, encoding: str | None = None) -> Grid:
    """The rows of a CSV, TSV, XLSX or ODS file. Each has every column of the layout."""
    raw, name = file.raw, file.name
    notices: list[str] = []
    refuse_unread(file, _AS_ROWS)
    if is_word_document(file):
        raise ReplicaError(f"{name} is a Word document. {_AS_ROWS}")
    if raw.startswith(COMPOUND):
        raise ReplicaError(
            f"{name}: this kind of workbook is not read. Save it as XLSX, ODS or CSV."
        )
    text = ""
    if raw.startswith(ZIP):
        delimiter, heads = ",", [(t, _head(rows), rows) for t, rows in worksheets(raw, name)]
        title, head, rest = max(
            heads, key=lambda h: _header(h[1], layout)[0], default=("", [], iter(()))
        )
        if sum(_header(each, layout)[0] >= len(layout.required) for _, each, _ in heads) > 1:
            notices.append(f"{name} has several such worksheets; only {quoted(title)} was read.")
    else:
        text = decoded(raw, name, encoding, notices)
        # A refusal takes the place of the notices, and the encoding may be its cause.
        name += " (read as cp1252; see --encoding)" * bool(notices)
        delimiter = _delimiter(text[:100_000], layout)
        rest = rows_of(text, delimiter, name)
        head = _head(rest)
    at = _header(head, layout)[1]
    columns = _columns(name, head, at, layout)
    above = first_rows(text, delimiter, at) if text else head[:at]
    about = _described(_joined(cells, delimiter) for cells in above)
    rows, comments, filled = _rows(name, chain(head[at + 1 :], rest), at + 2, columns, layout)
    about |= _described(row.cells["about"] for row in rows if row.cells.get("about"))
    for number, cells in comments:
        for key, value in _described([_joined(cells, delimiter)]).items():
            if key in layout.keys and number < rows[0].number:
                about.setdefault(key, value)
            elif key in layout.keys and key != "note":
                notices.append(
                    f"{name}, row {number}: the setting {quoted(key)} was passed over. Move it "
                    "above the header."
                )
    _note_shortened(name, rows, layout, notices)
    used = (*layout.required, *layout.optional)
    unused = {
        head[at][n].strip(): each
        for n, each in enumerate(columns)
        if n in filled or mistyped_for(each, [c for c in used if c not in columns])
    }
    notices += _passed_over(name, "column", unused, used, columns, layout.unsaid)
    notices += _passed_over(name, "line", {key: key for key in about}, layout.keys, [*about], ())
    texts = (row.cells[column] for row in rows for column in layout.figures)
    context = context_of(texts, Context("," if delimiter == ";" else None))
    return Grid(name, about, rows, context, notices, dict(zip(columns, head[at], strict=True)))


def has_header(text: str, layout: Layout) -> bool:
    """Whether a text has a row that names at least two of the required columns."""
    start = text[:100_000]
    if sum(bool(re.search(rf"(?i)\b{column}\b", start)) for column in layout.required) < 2:
        return False
    heads = (_head(rows_of(start, mark, "", False)) for mark in DELIMITERS)
    return any(_header(head, layout)[0] > 1 for head in heads)


def _delimiter(text: str, layout: Layout) -> str:
    """The one under which a row is most like the header."""
    counts = {}
    for mark in DELIMITERS:
        counts[mark] = _header(_head(rows_of(text, mark, "", False)), layout)[0]
        if counts[mark] == len(layout.required):
            break
    return max(counts, key=lambda mark: counts[mark])


def _head(rows: Iterator[list[str]]) -> list[list[str]]:
    return list(islice(rows, LONGEST_PREAMBLE))


def _name(cell: str, layout: Layout) -> str:
    name = re.sub(r"[\W_]+", "_", re.sub(r"\(.*\)", "", cell[:100]).lower()).strip("_")
    return layout.aliases.get(name, name)


def _named(cells: list[str], layout: Layout) -> list[str]:
    """The column that each heading names. A pattern finds only one that has no plain name."""
    columns = [_name(cell, layout) for cell in cells]
    known = {*layout.required, *layout.optional}
    for column, source in layout.headings:
        found = (
            at for at, name in enumerate(columns) if name not in known and re.search(source, name)
        )
        if column not in columns and (at := next(found, None)) is not None:
            columns[at] = column
    return columns


def _header(head: list[list[str]], layout: Layout) -> tuple[int, int]:
    """How many of the required columns the likeliest header has, and which row it is."""
    best = 0, 0
    for at, cells in enumerate(head):
        count = len({*_named(cells, layout)} & {*layout.required})
        if count == len(layout.required):
            return count, at
        best = max(best, (count, at), key=lambda each: each[0])
    return best


def _columns(name: str, head: list[list[str]], at: int, layout: Layout) -> list[str]:
    wanted = f"{layout.what} has the columns {', '.join(layout.required)}"
    if not any(cell.strip() for cells in head for cell in cells):
        raise ReplicaError(f"{name}: it is empty. {wanted}.")
    columns = _named(head[at], layout)
    found = quoted(", ".join(filter(None, head[at])))
    faults = [
        (at + 1, f"the column “{column}” is missing from the header {found}. {wanted}.")
        for column in layout.required
        if column not in columns
    ]
    if len(faults) == len(layout.required):
        raise NoHeader(f"{name}: no row of it is a header. {wanted}, named in a row above them.")
    try:
        refuse(name, faults)
    except ReplicaError as error:
        raise NoHeader(str(error)) from None
    faults = [
        (at + 1, f"the column “{column}” is there twice; rename or remove one.")
        for column in (*layout.required, *layout.optional)
        if columns.count(column) > 1
    ]
    refuse(name, faults)
    return columns


def _joined(cells: list[str], delimiter: str) -> str:
    """A line above the header. A setting may stand in two cells, its name and its value."""
    line = delimiter.join(cells).strip(delimiter + _SPACES)
    two = re.fullmatch(rf"(#? *[A-Za-z_]+) *[:=]? *{re.escape(delimiter)}(?! )(.+)", line)
    return f"{two[1]}: {two[2]}" if two else line


def _described(lines: Iterable[str]) -> dict[str, str]:
    found = filter(None, (_DESCRIPTION.fullmatch(line[:5000]) for line in lines))
    return {each[1].lower(): each[2].strip() for each in found}


def _rows(
    name: str, source: Iterable[list[str]], first: int, columns: list[str], layout: Layout
) -> tuple[list[Row], list[tuple[int, list[str]]], set[int]]:
    """The rows, the numbered comments among them, and the other columns that are filled."""
    known = dict.fromkeys((*layout.required, *layout.optional), "")
    places = [(at, column) for at, column in enumerate(columns) if column in known]
    rows: list[Row] = []
    faults, comments = [], []
    filled: set[int] = set()
    others = [at for at, column in enumerate(columns) if column not in known]
    for number, cells in enumerate(source, first):
        if len(rows) > MOST_ROWS or number > MOST_EMPTY_ROWS:
            break
        found = known | {column: _trimmed(cells[at]) for at, column in places if at < len(cells)}
        is_header = all(found[column].lower() == column for column in layout.required)
        if cells and _is_comment(cells, columns, layout):
            comments.append((number, cells))
            continue
        if is_header or not any(found.values()):
            continue
        filled.update(at for at in others if at < len(cells) and cells[at].strip())
        if extra := [cell for cell in cells[len(columns) :] if cell.strip()]:
            cause = f"{quoted(extra[0])} stands beyond the last column"
            faults.append((number, f"{cause}; put a cell that has a comma in quotes."))
        faults += [
            (number, f"{cause}; format the column as text and type it again.")
            for column in layout.figures
            if (cause := _spoilt(found[column], column, found.get("kind", "")))
        ]
        rows.append(Row(number, found))
    if len(rows) > MOST_ROWS:
        raise ReplicaError(f"{name}: it has over {MOST_ROWS:,} rows. Split it into parts.")
    refuse(name, faults)
    if not rows:
        raise ReplicaError(f"{name}: there are no rows under its header. Fill them in.")
    return rows, comments, filled


def _spoilt(cell: str, column: str, kind: str) -> str:
    """What a spreadsheet has made of a figure: a formula, an error, a date or a time."""
    if isinstance(cell, Misdated) and "date" in (column, kind):
        return "the spreadsheet holds this date as a count of days, which is unsure before 1582"
    is_spoilt = (
        isinstance(cell, Calculated)
        or cell in _SPREADSHEET_ERRORS
        or (isinstance(cell, Dated) and "date" not in (column, kind))
        or (cell[-1:] == "M" and _CLOCK.fullmatch(cell) and "date" not in (column, kind))
    )
    return f"the spreadsheet has made {quoted(cell)} of the {column}" if is_spoilt else ""


def _is_comment(cells: list[str], columns: list[str], layout: Layout) -> bool:
    """A row that starts with #, unless that is in a column of free text such as a note."""
    first = cells[0].strip()
    return (
        first.startswith("#")
        and first not in _SPREADSHEET_ERRORS
        and (columns[0] in layout.required or not any(cell.strip() for cell in cells[1:]))
    )


def _trimmed(cell: str) -> str:
    """Without stray spaces, or the apostrophe that keeps a spreadsheet from calculating it."""
    if type(cell) is not str:
        return cell
    cell = cell.strip(_SPACES)
    return cell[1:] if cell[:1] == "'" and cell[1:2] in ("=", "+", "-", "@", "'") else cell


def _passed_over(
    name: str,
    what: str,
    found: Mapping[str, str],
    known: Sequence[str],
    present: Sequence[str],
    unsaid: Sequence[str],
) -> list[str]:
    """Notices of the headings or settings, as typed and as read, that mean nothing here."""
    lacking = [word for word in known if word not in present]
    notices, others = [], []
    for typed, word in found.items():
        if word in known or word in unsaid:
            continue
        if meant := mistyped_for(word, lacking):
            notices.append(
                f"{name}: the {what} {quoted(word)} was passed over. Did you mean {meant}?"
            )
        else:
            others.append(quoted(typed) if typed else "with no heading")
    if others:
        were = f"s {listed(others)} were" if others[1:] else f" {others[0]} was"
        notices.append(f"{name}: the {what}{were} passed over.")
    return notices


def _note_shortened(name: str, rows: list[Row], layout: Layout, notices: list[str]) -> None:
    numbers = [
        row.number
        for row in rows
        if any(isinstance(row.cells[c], Shortened) and "." in row.cells[c] for c in layout.figures)
    ]
    if numbers:
        notices.append(
            f"{name}: the figures in {rows_named(numbers)} are held as numbers, "
            "so a closing zero may be lost (9.9970 becomes 9.997). Format the column as text."
        )


def rows_named(numbers: Sequence[int]) -> str:
    """As in "rows 3, 4, 7"."""
    shown = ", ".join(map(str, numbers[:8])) + (" …" if len(numbers) > 8 else "")
    return f"row{'s' * (len(numbers) > 1)} {shown}"


def shorter_notice(name: str, numbers: Sequence[int]) -> list[str]:
    """For the rows whose figures have fewer places than their lines, if there are any."""
    notice = (
        f"{name}, {rows_named(numbers)}: the figure has fewer places than its line, and is checked "
        "only as far as it goes. If a spreadsheet dropped a closing zero, put it back."
    )
    return [notice] if numbers else []
