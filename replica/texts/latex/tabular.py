"""The rows and cells of a LaTeX table, with the points and marks that its columns set."""

import re
from collections.abc import Callable, Iterator, Mapping

from replica.patterns import pattern
from replica.texts.pieces import Piece, Run, mark, put, split, text_in, trimmed
from replica.texts.shown import RULE, Span
from replica.texts.tables import MOST_COLUMNS, Cell, count_in, table

ROW_END, RULED, SPANNING = "\\\\", "hline", "multicolumn"
"""The labels of the commands that a table reads. The last is followed by a number."""
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+)\}"
_REPEAT = pattern(rf"\* ?\{{ ?([0-9]+) ?\}} ?{_GROUP}")
_COLUMN = pattern(rf"([@!<>]) ?{_GROUP}|([A-Za-z])(?:\[[^][]*\])?(?:{_GROUP})*")
LONGEST_COLUMNS = 2000


def joints_of(columns: str, shown: Callable[[str], str]) -> dict[int, str]:
    """What is set after each column that runs on into the next, as the point is in r@{.}l."""
    for _ in range(3):
        columns = _REPEAT.sub(
            lambda found: found[2] * min(count_in(found[1]), MOST_COLUMNS),
            columns[:LONGEST_COLUMNS],
        )
    parts = _COLUMN.findall(columns[:LONGEST_COLUMNS])
    kinds = "".join(part[2] for part in parts)
    joints, at = {}, -1
    for sign, group, kind, _ in parts:
        at += bool(kind)
        if sign in ("@", "!") and at >= 0:
            text = shown(group)
            if text.strip() or (not group.strip() and kinds[at : at + 2] == "rl"):
                joints[at] = text
    return joints


def tabular(body: Run, joints: Mapping[int, str], span: Span) -> Run:
    rows: list[list[Cell]] = []
    waiting: Run = []
    for row in split(body, lambda piece: piece.label == ROW_END):
        drawn = [each for each in row if each.label == RULED]
        rows += [[Cell(put(RULE, each[1:3]), each[1:3])] for each in drawn[:1]]
        row = waiting + [each for each in row if each.label != RULED]
        is_blank = not any(each.text.strip() or each.label == "&" for each in row)
        waiting = [each for each in row if not each.text] if is_blank else []
        rows += [] if is_blank else [[*_cells(row, joints)]]
    return table(rows, span) + waiting + mark("section", (span[1], span[1]))


def _cells(row: Run, joints: Mapping[int, str]) -> Iterator[Cell]:
    """Columns that run on into each other are one cell."""
    tabs = [each[1:3] for each in row if each.label == "&"]
    parts = [trimmed(each) for each in split(row, lambda piece: piece.label == "&")]
    places = [(row[0].start,) * 2, *tabs, (row[-1].end,) * 2]
    run: Run = []
    column = first = 0
    for nth, part in enumerate(parts):
        width = next(filter(None, map(_width, part)), 0)
        column += width or 1
        joint = None if width else joints.get(column - 1)
        is_last = nth == len(parts) - 1
        run += [each for each in part if each.role != "command"]
        run += put(_joint(joint or "", part, [] if is_last else parts[nth + 1]), places[nth + 1])
        if joint is None or is_last:
            count = sum(at not in joints for at in range(first, column - 1)) + 1
            yield Cell(run, (places[nth][1], places[nth + 1][0]), count)
            run, first = [], column


def _joint(text: str, before: Run, after: Run) -> str:
    """A point is shown only before decimals, and a unit's mark only after its number."""
    if text.strip() in (".", ",", "·"):
        return text.strip() if re.match("[0-9]", text_in(after)) else " "
    return text if text_in(before) else ""


def _width(piece: Piece) -> int:
    """How many columns a cell takes, if this is the command that says so."""
    name, _, count = piece.label.partition(" ")
    return min(count_in(count), MOST_COLUMNS) if name == SPANNING else 0
