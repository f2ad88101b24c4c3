"""Lines set out as a computer's page: operands brought down over a rule, hypotheses abreast."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from replica.ledger.formula import Node
from replica.ledger.lines import Ledger, Line, Tabled
from replica.ledger.period import Computer
from replica.ledger.spelling import as_shown
from replica.lookup import DomainError
from replica.notation import write
from replica.quantities import Quantity, rounded

MOST_ABREAST = 4
BLANK = "…………"
_TAIL = re.compile(r"(?<=[0-9])[°h].*|[.,·*-](?<=[0-9\u0305].)[0-9].*|n$")
_LONE_DIGIT = re.compile(r"(?<= )(?=[0-9][′″‴ms°])")


class Cell(NamedTuple):
    text: str
    line: int | None = None
    is_own: bool = False
    """Whether the line is written here, and not merely brought down."""
    blank: int = 0
    """Its number, if a student is to fill it in."""
    pad: str = ""
    """Unseen characters after it, which bring its point under the others'."""
    origin: str = ""
    """printed or restored, where the source prints some of the lines and not others."""


class Row(NamedTuple):
    label: str
    cells: list[Cell]
    sign: str = ""
    note: str = ""
    is_total: bool = False
    working: Sequence[str] = ()


Block = list[Row]
"""Rows that no page break may part."""


class Panel(NamedTuple):
    columns: list[str]
    blocks: list[Block]
    is_table: bool = False
    """Whether its columns are the fields of some data, and not hypotheses."""
    is_narrow: bool = False
    """Whether it stands in one of two columns of a page."""

    @property
    def widest(self) -> int:
        """The characters in its longest figure or heading."""
        cells = (cell for block in self.blocks for row in block for cell in row.cells)
        return max(10, *map(len, self.columns), *(len(c.text + c.pad) for c in cells))


@dataclass
class Setter:
    """Sets out some figures of a ledger."""

    ledger: Ledger
    figures: Sequence[Quantity]
    texts: Mapping[int, str] = field(default_factory=dict)
    """They stand in the place of figures, verbatim."""
    blanks: Mapping[int, int] = field(default_factory=dict)
    """The lines that are left out, and their numbers."""
    working: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """It is shown under a line."""
    printed: Collection[int] = ()
    """The lines that the source prints, if these are to be told from the rest."""
    beside: Mapping[int, str] = field(default_factory=dict)
    """The print, if it is to have a column of its own."""
    is_bare: bool = False
    """Whether each line stands alone, with no operands brought down."""
    is_narrow: bool = False

    def panels(self, lines: Sequence[int]) -> list[Panel]:
        own = {*lines}
        tabled = [e for e in self.ledger.tabled if all(own.issuperset(row) for _, row in e.rows)]
        tabled = [] if self.beside or self.blanks else tabled
        own -= {at for each in tabled for _, row in each.rows for at in row}
        panels = [*map(self._table, tabled)]
        most = MOST_ABREAST // (1 + self.is_narrow) // (1 + bool(self.beside))
        for _, run in groupby(sorted(own), lambda at: bool(self.ledger.lines[at].column)):
            columns: dict[str, list[int]] = {}
            for at in run:
                columns.setdefault(self.ledger.lines[at].column, []).append(at)
            names = list(columns)
            for start in range(0, len(names), most):
                some = names[start : start + most]
                blocks = _aligned(_abreast([self._blocks(columns[name]) for name in some]))
                panel = Panel(some, blocks, is_narrow=self.is_narrow)
                panels.append(self._with_print(panel) if self.beside else panel)
        return panels

    def _table(self, tabled: Tabled) -> Panel:
        rows = [Row(name, [self._cell(at, True) for at in row]) for name, row in tabled.rows]
        return Panel([*tabled.head], [[row] for row in rows], is_table=True)

    def _with_print(self, panel: Panel) -> Panel:
        def cells(row: Row) -> Iterator[Cell]:
            for cell in row.cells:
                yield cell
                yield Cell(self.beside.get(cell.line, "") if cell.line is not None else "")

        columns = [name for each in panel.columns for name in (each or "computed", "printed")]
        blocks = [[row._replace(cells=[*cells(row)]) for row in block] for block in panel.blocks]
        return panel._replace(columns=columns, blocks=blocks)

    def brought(self, lines: Iterable[int]) -> Panel:
        """Figures from elsewhere in the ledger, each with the heading of its column."""
        rows = [
            Row(
                self.ledger.lines[at].label,
                [self._cell(at, True)],
                note=self.ledger.lines[at].column * bool(self.ledger.lines[at].mark),
            )
            for at in lines
        ]
        return Panel([""], _aligned([[row] for row in rows]), is_narrow=self.is_narrow)

    def _blocks(self, lines: list[int]) -> list[Block]:
        blocks: list[Block] = []
        for at in lines:
            line = self.ledger.lines[at]
            terms = [] if self.is_bare else _terms(line)
            # Operands that were written just above take their places in the sum itself.
            above: dict[int | None, Row] = {}
            wanted = {term.data for _, term in terms if term.op == "ref"}
            while blocks and len(blocks[-1]) == 1 and blocks[-1][0].cells[0].line in wanted:
                (row,) = blocks.pop()
                above[row.cells[0].line] = row
            block: Block = []
            for sign, term in terms:
                is_above = term.op == "ref" and term.data in above
                row = above.pop(term.data) if is_above else self._term(term, line)
                block.append(row._replace(sign="−" if sign < 0 else "+" if block else ""))
            shown = "" if terms or self.is_bare or at in self.blanks else self.ledger.shown(at)
            is_new = shown.replace(" ", "") not in ("", line.label.replace(" ", ""))
            note = "; ".join(filter(None, (f"= {shown}" * is_new, line.note)))
            cell = self._cell(at, True)
            blocks.append(
                [*block, Row(line.label, [cell], "", note, bool(terms), self.working.get(at, ()))]
            )
        return blocks

    def _cell(self, at: int, is_own: bool) -> Cell:
        if blank := self.blanks.get(at):
            return Cell(f"({blank}) {BLANK}", at, is_own, blank)
        text = self.texts.get(at) or _figure(self.figures[at], self.ledger.lines[at])
        origin = ("printed" if at in self.printed else "restored") if self.printed else ""
        return Cell(text, at, is_own, origin=origin)

    def _term(self, term: Node, line: Line) -> Row:
        label = as_shown(term, lambda at: self.ledger.symbol(at, line.column))
        if term.op == "ref":
            own = self.ledger.lines[term.data]
            note = f"where {own.column}" if own.mark and not line.column else ""
            return Row(label, [self._cell(term.data, False)], note=note)
        if not self.blanks.keys().isdisjoint(term.operands()):
            return Row(label, [Cell(BLANK)])
        try:
            top, bottom, sign = Computer(self.ledger.table, self.figures, True).value(
                term, line.places
            )
        except DomainError:
            return Row(label, [Cell(BLANK)])
        kind = line.kind if line.kind in ("angle", "time") else term.kind
        finer = 10 if top * line.scale % bottom and line.scale % 3 else 1
        figure = rounded(
            "number" if kind == "date" else kind, top, bottom, line.scale * finer, sign
        )
        return Row(
            "" if term.op == "const" else label,
            [Cell(_figure(figure, line), origin="restored" * bool(self.printed))],
        )


def _figure(figure: Quantity, line: Line) -> str:
    text = write(figure, line.style)
    return _LONE_DIGIT.sub("\u2007", text) if figure.kind in ("angle", "time") else text


def _terms(line: Line) -> list[tuple[int, Node]]:
    """The terms of a line that is a sum."""
    node = line.formula
    while node and node.op in ("circle", "signed", "negative"):
        node = node.args[0]
    is_sum = node and node.op == "sum" and len(node.args) > 1
    return list(zip(node.data, node.args, strict=True)) if node and is_sum else []


def _abreast(columns: list[list[Block]]) -> list[Block]:
    """The blocks of several hypotheses, those with the same labels side by side."""

    def keys(blocks: list[Block]) -> list[tuple[str, ...]]:
        return [tuple(row.sign + row.label for row in block) for block in blocks]

    merged = columns[0]
    for count, blocks in enumerate(columns[1:], 1):
        from difflib import SequenceMatcher

        matcher, joined = SequenceMatcher(None, keys(merged), keys(blocks), False), []
        for tag, start, end, first, last in matcher.get_opcodes():
            left, right = merged[start:end], blocks[first:last]
            if tag == "equal":
                joined += [
                    [a._replace(cells=a.cells + b.cells) for a, b in zip(*pair, strict=True)]
                    for pair in zip(left, right, strict=True)
                ]
                continue
            joined += [[r._replace(cells=[*r.cells, Cell("")]) for r in block] for block in left]
            joined += [
                [r._replace(cells=[Cell("")] * count + r.cells) for r in block] for block in right
            ]
        merged = joined
    return merged


def _aligned(blocks: list[Block]) -> list[Block]:
    """Points under points, and degrees under degrees."""

    def tail(cell: Cell) -> tuple[bool, str]:
        found = _TAIL.search(cell.text)
        return (found[0][0] in "°h", found[0]) if found else (False, "")

    longest = {False: "", True: ""}
    for is_arc, text in (tail(cell) for block in blocks for row in block for cell in row.cells):
        longest[is_arc] = max(longest[is_arc], text[:16], key=len)

    def padded(cell: Cell) -> Cell:
        is_arc, text = tail(cell)
        if not cell.text or cell.text.endswith(BLANK):
            return cell
        return Cell(*cell[:4], longest[is_arc][len(text) :], cell.origin)

    return [[Row(row[0], [*map(padded, row.cells)], *row[2:]) for row in block] for block in blocks]
