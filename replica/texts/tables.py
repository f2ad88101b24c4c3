"""A table as rows of cells, in which the nth cell of each row stands in the nth column."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from replica.texts.pieces import BREAK, Run, mark, put, rule, split, text_in, trimmed
from replica.texts.shown import RULE, Span

MOST_COLUMNS = 200
"""No cell is padded beyond so many columns."""


class Cell(NamedTuple):
    run: Run
    span: Span
    columns: int = 1
    rows: int = 1
    has_top: bool = False
    has_bottom: bool = False
    """Whether a border is drawn there."""


Row = Sequence[Cell]


def count_in(value: str | None, default: int = 1) -> int:
    """The number that an attribute or an argument gives, such as the columns of a cell."""
    value = (value or "").strip()
    return int(value) if value.isdecimal() and len(value) < 6 else default


def table(rows: Sequence[Row], span: Span) -> Run:
    """Borders are shown as rules, unless they part every row from the next and so say nothing."""
    rows = [row for row in rows if row]
    ruled = [
        any(cell.has_bottom for cell in above) or any(cell.has_top for cell in below)
        for above, below in zip([[], *rows], [*rows, []], strict=True)
    ]
    if len(rows) > 2 and all(ruled[1:-1]):
        ruled = [False] * len(ruled)
    run = mark("break", (span[0], span[0]))
    for row, is_ruled in zip(_padded(rows), ruled, strict=False):
        run += rule((row[0].span[0],) * 2) * is_ruled + _row(row)
    end = span[1], span[1]
    return run + rule(end) * ruled[-1] + mark("section", end)


def _padded(rows: Sequence[Row]) -> Iterator[Row]:
    """Each row, with an empty cell wherever one from the left or from above reaches."""
    free_from: dict[int, int] = {}
    for number, row in enumerate(rows):
        cells: list[Cell] = []
        for cell in row:
            while free_from.get(len(cells), 0) > number:
                cells.append(Cell([], (cell.span[0],) * 2))
            width = max(min(cell.columns, MOST_COLUMNS - len(cells)), 1)
            if cell.rows > 1 and len(cells) < MOST_COLUMNS:
                free_from |= {len(cells) + nth: number + cell.rows for nth in range(width)}
            cells += [cell] + [Cell([], (cell.span[1],) * 2)] * (width - 1)
        while free_from.get(len(cells), 0) > number:
            cells.append(Cell([], (row[-1].span[1],) * 2))
        yield cells


def _row(cells: Row) -> Run:
    """Cells of several lines give several rows. A table that fills a row stands for that row."""
    filled = [cell for cell in cells if text_in(cell.run).strip()]
    end = mark("break", (cells[-1].span[1],) * 2)
    has_table = any(piece.role == "cell" for cell in filled for piece in cell.run)
    if has_table and len(filled) == 1:
        return [piece for cell in cells for piece in cell.run] + end
    run: Run = []
    for line in zip_longest(*(_lines(cell.run) for cell in cells), fillvalue=[]):
        if {text_in(part) for part in line} - {""} == {RULE}:
            run += [piece for part in line for piece in part if not piece.text]
            run += rule(filled[0].span)
            continue
        for cell, part in zip(cells[: _width(line, bool(run))], line, strict=False):
            run += mark("cell", (cell.span[0],) * 2) + (_spaced(part) if has_table else part)
        run += end
    return run


def _width(line: Sequence[Run], is_further: bool) -> int:
    """A cell's further lines are padded only as far as a table is likely to reach."""
    if not is_further or len(line) <= MOST_COLUMNS:
        return len(line)
    return max(at for at, part in enumerate(line) if part or not at) + 1


def _lines(run: Run) -> list[Run]:
    """The lines of a cell that show anything. The first has the marks of those that do not."""
    lines, unseen = list[Run](), []
    for line in split(run, lambda piece: piece.text == BREAK and piece.role != "text"):
        line = trimmed(line)
        if lines and text_in(lines[-1]).endswith("{"):
            # What a brace gathers begins beside it.
            lines[-1] += put(" ", lines[-1][-1][1:3]) + line if text_in(line) else line
        elif text_in(line):
            lines.append(line)
        else:
            unseen += line
    return [unseen + lines[0], *lines[1:]] if lines else [unseen]


def _spaced(run: Run) -> Run:
    """The cells of a table within a cell are parted by spaces, so that no column is moved."""
    return [put("   ", each[1:3])[0] if each.role == "cell" else each for each in run]
