"""A page of a table, set out as the books had it."""

from collections.abc import Sequence

from replica.lookup.page import Page, argument_text, column_name
from replica.render.leaves import difference_at, entry_at, leaves_of
from replica.render.views import Document, Grid, Record

MOST_DIFFERENCES = 12
_BESIDE = {
    column: group
    for group in (("logsin", "logcos", "logtan", "logcot"), ("sin", "cos", "tan", "cot"))
    for column in group
}


def page_document(page: Page) -> Document:
    table, column = page.table, page.column
    places = len(str(page.scale)) - 1

    def rows() -> list[Record]:
        return [
            {
                "argument": argument_text(column, (row, 1)),
                "entry": entry_at(page, column, row),
                "value": None if (units := page.entry(column, row)) is None else units / page.scale,
                "difference": page.difference(column, row),
            }
            for row in page.rows
        ]

    def view(_: str) -> Record:
        return {
            "table": table,
            "places": places,
            "function": column_name(column),
            "entries": _numbers(page, 10 if places < 7 else 5) if column == "log" else _arcs(page),
            "parts": _parts(page),
            "leaves": leaves_of(page),
        }

    about = {"table": table.name, "function": column, "places": places}
    return Document("table", table.title, view, lambda: {**about, "lines": rows()}, rows)


def _numbers(page: Page, across: int) -> Grid:
    first, last = page.rows[0], page.rows[-1]
    rows = [
        [
            str(start),
            *(
                entry_at(page, "log", n) if first <= n <= last else ""
                for n in range(start, start + across)
            ),
            difference_at(page, "log", max(start, first)),
        ]
        for start in range(first - first % across, last + 1, across)
    ]
    return Grid(["N", *(f"+{n}" for n in range(across)), "diff."], "r" * (across + 2), rows)


def _arcs(page: Page) -> Grid:
    """The cotangent shares the tangent's differences, so it has none of its own."""
    columns: Sequence[str] = _BESIDE.get(page.column, (page.column,))
    if page.scale > 10**8:
        columns = (page.column,)
    head, rows = ["arc"], [[argument_text(page.column, (row, 1))] for row in page.rows]
    for column in columns:
        has_differences = column != "logcot" or len(columns) == 1
        head += [column_name(column), *["diff."] * has_differences]
        for cells, row in zip(rows, page.rows, strict=True):
            cells += [
                entry_at(page, column, row),
                *[difference_at(page, column, row)] * has_differences,
            ]
    return Grid(head, "r" * len(head), rows)


def _parts(page: Page) -> Grid:
    """Tenths of an interval, for the differences on the page or a spread of them."""
    found = page.some_differences(page.rows, MOST_DIFFERENCES)
    step = page.step(page.rows[0])
    even = page.column != "log" and step == page.step(page.rows[-1])
    head = [f"{step * tenth / 10:g}″" if even else f"0.{tenth}" for tenth in range(1, 10)]
    rows = [
        [str(each), *(str((each * tenth + 5) // 10) for tenth in range(1, 10))] for each in found
    ]
    return Grid(["diff.", *head], "r" * 10, rows)
