"""Arithmetic without tables or rounding, in floats or in mpmath."""

import math
from collections.abc import Mapping, Sequence

from replica.ledger import signs
from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS
from replica.ledger.functions import Real as Real
from replica.ledger.operators import OPERATORS
from replica.lookup import DomainError
from replica.lookup.columns import Maths
from replica.quantities import Quantity

_LARGEST = 10.0**signs.LARGEST_LOG


def real_of(quantity: Quantity, m: Maths = math) -> Real:
    """A figure as a real."""
    units = quantity.units if m is math else m.mpf(quantity.units)
    return units / quantity.scale, quantity.sign


def evaluate(node: Node, values: Sequence[Real] | Mapping[int, Real], m: Maths = math) -> Real:
    """The value of a formula, from those of the lines above."""
    if node.op == "ref":
        value: Real = values[node.data]
        return value
    args = [values[arg.data] if arg.op == "ref" else evaluate(arg, values, m) for arg in node.args]
    return operate(node, args, m)


def operate(node: Node, args: Sequence[Real], m: Maths = math) -> Real:
    """One operation on values already found."""
    if not args:
        return real_of(node.data, m) if node.op == "const" else (+m.pi, 1)
    try:
        operator = OPERATORS.get(node.op)
        found = operator.value(node, args) if operator else _applied(node, args, m)
    except ZeroDivisionError:
        raise DomainError(signs.BY_ZERO) from None
    except OverflowError:
        raise DomainError(signs.TOO_LARGE) from None
    if abs(found[0]) > _LARGEST:
        raise DomainError(signs.TOO_LARGE)
    return found


def _applied(node: Node, args: Sequence[Real], m: Maths) -> Real:
    function, (x, sign) = FUNCTIONS[node.op], args[0]
    if function.value:
        cosine = args[1][node.args[1].kind == "log"] if args[1:] else 1
        return function.value(m, x, sign, -1 if cosine < 0 else 1)
    assert function.converts is not None
    top, bottom, sign = function.converts(x, 1, sign, node.args[0].kind)
    return top / bottom, sign


def slope_of(node: Node, x: float, y: float) -> float:
    """How fast a function's value `y` moves with its argument `x`. It is infinite at a pole."""
    function = FUNCTIONS[node.op]
    if function.converts:
        # Any small argument of the same sign shows the factor.
        small = math.copysign(1, x)
        top, bottom, _ = function.converts(small, 1, 1, node.args[0].kind)
        return 1.0 if abs(top) > 180 else top / bottom / small
    assert function.slope is not None
    try:
        return function.slope(x, y)
    except (ZeroDivisionError, OverflowError):
        return math.inf
