"""One line in floats: its value, how it moves with each operand, and what its look-ups may cost."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS, INVERSES, LOOK_UPS, UNTABULATED
from replica.ledger.lines import Line
from replica.ledger.period import table_for
from replica.ledger.real import Real, operate
from replica.lookup import DomainError, Table
from replica.lookup.accuracy import greatest_error

_UNCHANGED = ("negative", "unsigned", "circle", "signed", "number", "logarithm")


class Spread(NamedTuple):
    value: Real
    slopes: dict[int, float]
    noise: float
    """How far a faultless computer may be from the value, if his operands are exact."""
    radius: float
    """The same with the doubt in his operands: the range over which a slope is taken."""


class Differentiator:
    """Works lines from the values and radii that its owner keeps."""

    def __init__(self, table: Table, values: Sequence[Real], radii: Sequence[float]) -> None:
        self.table, self.values, self.radii = table, values, radii

    def spread(self, node: Node, line: Line) -> Spread:
        if node.op == "ref":
            return Spread(self.values[node.data], {node.data: 1.0}, 0.0, self.radii[node.data])
        parts = [self.spread(arg, line) for arg in node.args]
        args = [part.value for part in parts]
        value = operate(node, args)
        if not parts or value[1] == 0:
            return Spread(value, {}, 0.0, 0.0)
        factors, noise = self._factors(node, line, args, value[0], parts[0].radius)
        slopes: dict[int, float] = {}
        radius = noise
        for factor, part in zip(factors, parts, strict=False):
            noise += abs(factor) * part.noise
            radius += abs(factor) * part.radius
            for operand, slope in part.slopes.items():
                slopes[operand] = slopes.get(operand, 0.0) + factor * slope
        return Spread(value, slopes, noise, radius)

    def _factors(
        self, node: Node, line: Line, args: list[Real], value: float, radius: float
    ) -> tuple[Sequence[float], float]:
        """The slope for each argument, and the noise of this one operation."""
        op, x = node.op, args[0][0]
        if op == "sum":
            # A quotient or root among the terms was rounded before it was added.
            rounded = sum(arg.op in ("div", "sqrt", "pow") for arg in node.args)
            return node.data, rounded / 2 / line.scale if len(args) > 1 else 0.0
        if op in _UNCHANGED:
            return (1.0,), 0.0
        if op == "mul":
            return (args[1][0], x), 0.0
        if op == "div":
            return (1 / args[1][0], -value / args[1][0]), 0.0
        if op == "pow":
            return ((args[1][0] * value / x, value * math.log(abs(x))) if x else (0.0,)), 0.0
        error = self._table_error(node, line, x, value)
        inverse = op in INVERSES
        step = max(radius + error * inverse, abs(x) * 1e-7, 1e-12)
        if op in ("log", "sqrt", "ln"):
            step = min(step, abs(x) / 2) or step
        up, down = (self._change(node, args, by, value) for by in (step, -step))
        slope, bend = (up - down) / (2 * step), abs(up + down) / 2
        return (slope,), bend + error * (abs(slope) if inverse else 1)

    def _change(self, node: Node, args: list[Real], by: float, value: float) -> float:
        try:
            moved: float = operate(node, [(args[0][0] + by, args[0][1]), *args[1:]])[0]
        except DomainError:
            return 0.0
        return (
            (moved - value + 180) % 360 - 180
            if abs(moved - value) > 180 and node.kind == "angle"
            else moved - value
        )

    def _table_error(self, node: Node, line: Line, x: float, value: float) -> float:
        """In the units of the table's column."""
        column = node.op if node.op in LOOK_UPS else INVERSES.get(node.op)
        if column is None:
            return 0.0
        table, scale = table_for(self.table, FUNCTIONS[column], line.places)
        argument = abs(x if column == node.op else value)
        if column in UNTABULATED or table.is_direct or not argument:
            return 1 / scale
        if column != "log" and not table.column:
            argument = 90 - abs(argument % 180 - 90)
        return greatest_error(table, column, argument * (1 if column == "log" else 3600), scale)
