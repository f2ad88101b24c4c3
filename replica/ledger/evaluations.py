"""Evaluating a ledger again, without the procedure that wrote it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from replica.ledger import real
from replica.ledger.lines import Ledger, Line
from replica.ledger.period import Computer
from replica.ledger.real import Real
from replica.lookup import DomainError, Working
from replica.lookup.columns import Maths, precise
from replica.progress import counted
from replica.quantities import Log, Number, Quantity, nearest

EXACT_EXTRA = 1000
"""An exact figure is written to this many parts of its line's last place."""
ROUND = 1000
"""A copy that is so many times coarser than its original is in round numbers."""


class Offset(NamedTuple):
    """A slip to put back into a line."""

    amount: float
    negated: bool = False
    """Whether a logarithm's quantity took the wrong sign."""
    spared: Collection[int] = ()
    """The lines that used the right figure all the same."""

    def put_into(self, figure: Quantity) -> Quantity:
        moved = figure.moved(round(self.amount * figure.scale))
        return replace(moved, of=-moved.of) if self.negated and isinstance(moved, Log) else moved


def clean(
    ledger: Ledger, offsets: Mapping[int, Offset] | None = None, known: Sequence[Quantity] = ()
) -> list[Quantity]:
    """The faultless figures with the period's table or, with `offsets`, those as printed.

    The faultless ones, if they are `known`, spare the lines that no offset reaches.
    """
    offsets = offsets or {}
    figures: list[Quantity] = []
    computer = Computer(ledger.table, figures, ledger.zero_has_log)
    spared: dict[int, dict[int, Quantity]] = {}
    for at, line in enumerate(counted(ledger.lines, "computing")):
        try:
            operands = line.formula.operands() if line.formula and known else ()
            is_same = known and all(figures[each] == known[each] for each in operands)
            figure = known[at] if is_same else redone(computer, figures, line, spared.get(at))
        except DomainError as error:
            raise DomainError(f"line {line.id}: {error}") from None
        if offset := offsets.get(at):
            for user in offset.spared:
                spared.setdefault(user, {})[at] = figure
            figure = offset.put_into(figure)
        figures.append(figure)
    return figures


def redone(
    computer: Computer, figures: list[Quantity], line: Line, instead: Mapping[int, Quantity] | None
) -> Quantity:
    """One line's figure, with other figures `instead` of some that the computer has."""
    if not instead:
        return computer.figure(line)
    kept = {operand: figures[operand] for operand in instead}
    try:
        for operand, figure in instead.items():
            figures[operand] = figure
        return computer.figure(line)
    finally:
        for operand, figure in kept.items():
            figures[operand] = figure


def unrounded(ledger: Ledger, m: Maths = math) -> list[Real]:
    """Every line with no table and no rounding.

    A figure that a page restates in round numbers is the author's choice, and is used as he has it.
    """
    values: list[Real] = []
    used: list[Real] = []
    for line in counted(ledger.lines, "computing"):
        if line.formula:
            try:
                values.append(real.evaluate(line.formula, used, m))
            except DomainError as error:
                raise DomainError(f"line {line.id}, without rounding: {error}") from None
        elif line.given:
            values.append(real.real_of(line.given, m))
        value, sign = values[-1]
        is_round = _is_restated(ledger, line)
        used.append(
            real.real_of(Number(round(value * line.scale), line.scale), m)
            if is_round
            else (value, sign)
        )
    return values


def _is_restated(ledger: Ledger, line: Line) -> bool:
    if not (ledger.from_print and line.formula and line.formula.op == "ref") or line.kind == "log":
        return False
    return bool(ledger.lines[line.formula.data].scale >= ROUND * line.scale)


def exact(ledger: Ledger, like: Sequence[Quantity]) -> tuple[list[Quantity], list[float]]:
    """Every line in mpmath: as figures a little finer than those `like` them, and as floats."""
    values = [(float(value), sign) for value, sign in unrounded(ledger, precise())]
    figures = [
        figure_of(value, figure, figure.scale * EXACT_EXTRA) if line.formula else figure
        for line, figure, value in zip(ledger.lines, like, values, strict=True)
    ]
    return figures, [value for value, _ in values]


def figure_of(value: Real, like: Quantity, scale: int = 0) -> Quantity:
    """A float as a figure of the same kind as another, and by default to the same place."""
    scale = scale or like.scale
    top, bottom = float(value[0]).as_integer_ratio()
    figure = replace(like, units=nearest(top * scale, bottom), scale=scale)
    return replace(figure, of=value[1]) if isinstance(figure, Log) else figure


def working(ledger: Ledger, figures: Sequence[Quantity], at: int) -> list[Working]:
    """The openings of the table that a line makes."""
    computer = Computer(ledger.table, figures, True)
    computer.trace = []
    computer.figure(ledger.lines[at])
    return computer.trace
