"""A ledger: a straight-line program, with the headings and labels of its page."""

from collections.abc import Mapping
from typing import NamedTuple

from replica.ledger.formula import Node
from replica.ledger.sketch import Sketch
from replica.ledger.spelling import as_shown, as_typed
from replica.lookup import Table
from replica.notation import PLAIN, Style
from replica.quantities import Kind, Quantity

NAME = r"[^\W\d](?:[\w′″°]|\.(?=\w))*"
"""An id: a letter, then letters, digits, underscores, inner points and primes."""


class Line(NamedTuple):
    """One figure: given, or one operation on lines above it."""

    id: str
    label: str
    kind: Kind
    scale: int
    """The figure is kept to parts of 1/scale."""
    formula: Node | None = None
    given: Quantity | None = None
    places: int = 7
    """How many places the table has that this line opens."""
    style: Style = PLAIN
    section: int = 0
    column: str = ""
    """The hypothesis that it belongs to, where several stand side by side."""
    note: str = ""
    mark: str = ""
    """The number of that hypothesis as a subscript, if the figure depends on it."""


class Tabled(NamedTuple):
    """Data that the source sets out as a table."""

    head: tuple[str, ...]
    rows: tuple[tuple[str, tuple[int, ...]], ...]
    """The name of each, and its lines."""


class Section(NamedTuple):
    """A step of the computation."""

    id: str
    title: str
    formula: str = ""
    purpose: str = ""
    is_aside: bool = False
    """The author speaks of it but does not work it, so no figure of his page is its own."""


class Ledger(NamedTuple):
    """All that is needed to evaluate a computation again, and to set it out."""

    title: str
    table: Table
    lines: tuple[Line, ...]
    sections: tuple[Section, ...]
    results: Mapping[int, str]
    """The lines that the computation was made for, and their names."""
    citation: str = ""
    about: str = ""
    remarks: tuple[str, ...] = ()
    sketches: tuple[Sketch, ...] = ()
    zero_has_log: bool = False
    """Whether a product by logarithms may have a factor of zero, which a sheet may not."""
    from_print: bool = False
    """Whether each line's last place is taken from its printed figure, as in a sheet."""
    tabled: tuple[Tabled, ...] = ()
    on_costs: str = ""
    """What a reader should know when he is told what a slip cost."""

    def positions(self) -> dict[str, int]:
        """The number of the line that has each id."""
        return {line.id: at for at, line in enumerate(self.lines)}

    def operands(self) -> list[tuple[int, ...]]:
        """For each line, the lines that it reads."""
        return [line.formula.operands() if line.formula else () for line in self.lines]

    def subtracted(self) -> set[int]:
        """The lines that some sum takes away."""
        return {at for line in self.lines if line.formula for at in line.formula.subtracted()}

    def name(self, at: int) -> str:
        """A line's label, with the hypothesis that it belongs to."""
        line = self.lines[at]
        return f"{line.label} ({line.column})" if line.mark else line.label

    def symbol(self, at: int, column: str) -> str:
        """A line's label as it is cited in a column, or outside all."""
        return symbol_of(self.lines[at], column)

    def typed(self, at: int) -> str:
        """A line's formula as a sheet has it."""
        formula = self.lines[at].formula
        return as_typed(formula, lambda line: self.lines[line].id) if formula else ""

    def shown(self, at: int) -> str:
        """A line's formula in the source's symbols."""
        formula, column = self.lines[at].formula, self.lines[at].column
        return as_shown(formula, lambda line: self.symbol(line, column)) if formula else ""


def symbol_of(line: Line, column: str) -> str:
    """Outside its own hypothesis, a figure's label has that hypothesis's number."""
    return line.label if line.column == column else line.label + line.mark


def users_of(operands: list[tuple[int, ...]]) -> list[list[int]]:
    """For each line, the lines that read it."""
    users: list[list[int]] = [[] for _ in operands]
    for at, read in enumerate(operands):
        for operand in read:
            users[operand].append(at)
    return users
