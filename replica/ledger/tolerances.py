"""How a line moves with its operands, and how far a faultless computer may be from its value."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS, NO_BOOK, Function
from replica.ledger.lines import Line
from replica.ledger.operators import OPERATORS
from replica.ledger.period import table_for
from replica.ledger.real import Real, operate, slope_of
from replica.lookup import DomainError, Table
from replica.lookup.accuracy import greatest_error

Operands = Mapping[int, tuple[Real, float]]
"""For each line that a formula reads, its value and how far that may be out."""


class Spread(NamedTuple):
    value: Real
    slopes: dict[int, float]
    noise: float
    """How far a faultless computer may be from the value, if his operands are exact."""
    radius: float
    """The same with the doubt in his operands."""


def spread(node: Node, line: Line, table: Table, operands: Operands) -> Spread:
    """A formula in floats. Raises DomainError where it has no value."""
    if node.op == "ref":
        value, radius = operands[node.data]
        return Spread(value, {node.data: 1.0}, 0.0, radius)
    parts = [spread(arg, line, table, operands) for arg in node.args]
    args = [part.value for part in parts]
    value = operate(node, args)
    if not parts or value[1] == 0:
        return Spread(value, {}, 0.0, 0.0)
    if operator := OPERATORS.get(node.op):
        factors, noise = operator.slopes(node, args, value[0]), _rounded_terms(node, line)
    else:
        factors, noise = _of_function(node, line, table, args, value[0], parts[0].radius)
    slopes: dict[int, float] = {}
    radius = noise
    for factor, part in zip(factors, parts, strict=False):
        noise += abs(factor) * part.noise
        radius += abs(factor) * part.radius
        for operand, slope in part.slopes.items():
            slopes[operand] = slopes.get(operand, 0.0) + factor * slope
    return Spread(value, slopes, noise, radius)


def together(errors: Sequence[float]) -> float:
    """A bound for independent errors: their sum while they are few, then far less."""
    return min(sum(errors), 2 * math.hypot(*errors))


def _rounded_terms(node: Node, line: Line) -> float:
    """A quotient or root among the terms of a sum was rounded before it was added."""
    if node.op != "sum" or len(node.args) == 1:
        return 0.0
    return sum(arg.op in ("div", "sqrt", "pow") for arg in node.args) / 2 / line.scale


def _of_function(
    node: Node, line: Line, table: Table, args: list[Real], value: float, radius: float
) -> tuple[Sequence[float], float]:
    """The slope of one function, and the noise that it adds."""
    function, x = FUNCTIONS[node.op], args[0][0]
    error = _table_error(function, line, table, value if function.backwards else x)
    slope, bend = slope_of(node, x, value), 0.0
    if math.isinf(slope) or (function.backwards and node.kind != "number"):
        # An arc near the end of its table moves by no one slope, so take that of a chord.
        step = max(radius + error, abs(x) * 1e-7, 1e-12)
        up, down = (_change(node, args, by, value) for by in (step, -step))
        slope, bend = (up - down) / (2 * step), abs(up + down) / 2
    return (slope,), bend + error * (abs(slope) if function.backwards else 1)


def _change(node: Node, args: list[Real], by: float, value: float) -> float:
    try:
        change: float = operate(node, [(args[0][0] + by, args[0][1]), *args[1:]])[0] - value
    except DomainError:
        return 0.0
    return (change + 180) % 360 - 180 if node.kind == "angle" and abs(change) > 180 else change


def _table_error(function: Function, line: Line, table: Table, argument: float) -> float:
    """In the units of the table's column."""
    if not function.column:
        return 0.0
    table, scale = table_for(table, function, line.places)
    argument = abs(argument)
    if function.book == NO_BOOK or table.is_direct or not argument:
        return 1 / scale
    if function.column == "log":
        return greatest_error(table, "log", argument, scale)
    argument = argument if table.column else 90 - abs(argument % 180 - 90)
    return greatest_error(table, function.column, argument * 3600, scale)
