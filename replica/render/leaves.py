"""A table's rows as the leaves of its book: what stands at the head, the foot and the margin."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from replica.lookup.columns import QUADRANT
from replica.lookup.page import Page, column_name, entry_text

MOST_ARCS, MOST_NUMBERS = 61, 50
"""Rows to a leaf."""
MOST_PARTS = 5
ACROSS = 10
_BESIDE = ("logsin", "logtan", "logcot", "logcos"), ("sin", "tan", "cot", "cos")
"""Read from the foot, each group is in the reverse order."""


class Entry(NamedTuple):
    text: str
    same: str = ""
    """Its leading digits, if they are those of the entry above and are left out."""


class Parts(NamedTuple):
    difference: int
    rows: list[tuple[str, int]]


class Leaf(NamedTuple):
    top: str
    bottom: str
    """The degrees at the head and the foot."""
    head: Sequence[str]
    foot: Sequence[str]
    rows: list[list[Entry]]
    parts: list[Parts]


def leaves_of(page: Page) -> list[Leaf]:
    return [*(_of_numbers if page.column == "log" else _of_arcs)(page)]


def _batches(rows: Sequence[int], most: int) -> Iterator[Sequence[int]]:
    return (rows[start : start + most] for start in range(0, len(rows), most))


def _of_numbers(page: Page) -> Iterator[Leaf]:
    first, last, lead = page.rows[0], page.rows[-1], max(len(str(page.scale)) - 5, 0)
    lead = min(lead + (lead < 3), 3)
    for starts in _batches(range(first - first % ACROSS, last + 1, ACROSS), MOST_NUMBERS):
        rows, above = [], ""
        for start in starts:
            row, own = [Entry(str(start // ACROSS))], ""
            for number in range(start, start + ACROSS):
                text = entry_at(page, "log", number) if first <= number <= last else ""
                if text and not own:
                    own = text[:lead]
                    row.append(Entry(text[lead:], own) if own == above else Entry(text))
                else:
                    # A star sends the reader to the next row for the leading digits.
                    row.append(Entry("*" * (text[:lead] != own and bool(text)) + text[lead:]))
            rows.append([*row, Entry(difference_at(page, "log", max(start, first)))])
            above = own
        head = ["N", *map(str, range(ACROSS)), "diff."]
        top = (
            f"N. {max(starts[0], first)}.  L. {entry_at(page, 'log', max(starts[0], first))[:lead]}"
        )
        numbers = range(max(starts[0], first), min(starts[-1] + ACROSS, last + 1))
        yield Leaf(top, "", head, head, rows, _parts(page, numbers, 10, ""))


def _of_arcs(page: Page) -> Iterator[Leaf]:
    group = next((each for each in _BESIDE if page.column in each), ())
    columns = group or (page.column,)
    # The row of the next whole degree closes a leaf, as its 60′.
    ends = {page.rows[-1]} if page.rows[1:] and page.rows[-1] % 3600 == 0 else set()
    for degree, run in groupby(page.rows, lambda row: row // 3600 - (row in ends)):
        for arcs in _batches([*run], MOST_ARCS):
            has_seconds = any(arc % 60 for arc in arcs)
            marks = ["′", "″"][: 1 + has_seconds]
            cells = [*_arguments(arcs, degree, has_seconds)]
            head, foot = [*marks], [*marks]
            for column, complement in zip(columns, columns[::-1], strict=True):
                cells.append(_once([entry_at(page, column, arc) for arc in arcs]))
                has_differences = column != "logcot" and (page.scale <= 10**8 or not group)
                cells += [[Entry(difference_at(page, column, a)) for a in arcs]] * has_differences
                head += [column_name(column), *["diff."] * has_differences]
                foot += [column_name(complement), *["diff."] * has_differences]
            if group:
                others = [QUADRANT - arc for arc in arcs[::-1]]
                cells += [each[::-1] for each in _arguments(others, 89 - degree, has_seconds)][::-1]
                head, foot = head + marks[::-1], foot + marks[::-1]
            step = page.step(arcs[0])
            yield Leaf(
                f"{degree}°",
                f"{89 - degree}°" * bool(group),
                head,
                foot if group else (),
                [[*row] for row in zip(*cells, strict=True)],
                _parts(page, arcs, step, "″") if step > 1 else [],
            )


def _arguments(arcs: Sequence[int], degree: int, has_seconds: bool) -> Iterator[list[Entry]]:
    """A column of minutes, each printed once; and one of seconds."""
    minutes = [arc // 60 - 60 * degree for arc in arcs]
    yield [
        Entry("" if own == above else str(own))
        for own, above in zip(minutes, [-1, *minutes], strict=False)
    ]
    if has_seconds:
        yield [Entry(str(arc % 60)) for arc in arcs]


def _once(texts: Sequence[str]) -> list[Entry]:
    """The characteristic and two decimals stand where they change, and in every tenth row."""
    leads = [
        text[: text.index(".") + 3] if len(text.partition(".")[2]) > 4 else "" for text in texts
    ]
    return [
        Entry(text[len(lead) :], lead) if nth % 10 and lead == leads[nth - 1] else Entry(text)
        for nth, (text, lead) in enumerate(zip(texts, leads, strict=True))
    ]


def _parts(page: Page, rows: Sequence[int], step: int, mark: str) -> list[Parts]:
    """For a spread of the leaf's differences. The rows of the table are `step` parts apart."""
    counts = [n for n in (*range(1, 10), 10, 20, 30, 40, 50) if n < step]
    most = min(MOST_PARTS, max(len(rows) // (ACROSS if mark == "" else 1), 30) // (len(counts) + 2))
    return [
        Parts(each, [(f"{n}{mark}", (2 * each * n + step) // (2 * step)) for n in counts])
        for each in page.some_differences(rows, most)
    ]


def entry_at(page: Page, column: str, row: int) -> str:
    units = page.entry(column, row)
    if units is not None:
        return entry_text(column, units, page.scale)
    is_zero = column in ("logsin", "logcos") or (column, row) in (
        ("logtan", 0),
        ("logcot", QUADRANT),
    )
    return "-∞" if is_zero else "∞"


def difference_at(page: Page, column: str, row: int) -> str:
    difference = page.difference(column, row)
    return "" if difference is None else str(abs(difference))
