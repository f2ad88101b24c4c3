"""Sums, products, quotients and powers, one record each."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from replica.ledger import signs
from replica.ledger.formula import Node
from replica.ledger.functions import Exact, Real
from replica.lookup import DomainError

LARGEST = 10**signs.LARGEST_LOG


class Operator(NamedTuple):
    value: Callable[[Node, Sequence[Real]], Real]
    slopes: Callable[[Node, Sequence[Real], float], Sequence[float]]
    """How the value, which comes last, moves with each argument."""
    exact: Callable[[Node, Sequence[Exact]], Exact] | None
    """In integers, where that can be done."""


def _sum(node: Node, args: Sequence[Real]) -> Real:
    value, sign = 0, 1
    for direction, (term, of) in zip(node.data, args, strict=True):
        value += direction * term
        if of != 1:
            sign *= signs.sign_of_power(of, direction)
    return value, sign


def _exact_sum(node: Node, args: Sequence[Exact]) -> Exact:
    top, bottom, sign = 0, 1, 1
    for direction, (units, scale, of) in zip(node.data, args, strict=True):
        if scale == bottom:
            top += direction * units
        else:
            common = math.gcd(scale, bottom)
            top = top * (scale // common) + direction * units * (bottom // common)
            bottom *= scale // common
        if of != 1:
            sign *= signs.sign_of_power(of, direction)
    return (top if sign else 0), bottom, sign


def _product(node: Node, args: Sequence[Real]) -> Real:
    left, right = args if node.args[0].kind == "log" else args[::-1]
    sign = signs.sign_of_power(left[1], float(right[0])) if node.kind == "log" else 1
    return left[0] * right[0], sign


def _quotient(node: Node, args: Sequence[Real]) -> Real:
    left, right = args
    sign = signs.sign_of_power(left[1], float(1 / right[0])) if node.kind == "log" else 1
    return left[0] / right[0], sign


def _multiplied(node: Node, left: Exact, right: Exact) -> Exact:
    top, bottom = left[0] * right[0], left[1] * right[1]
    if abs(top) > LARGEST * bottom or 0 < abs(top) * LARGEST < bottom:
        raise DomainError(signs.TOO_LARGE)
    sign = signs.sign_of_power(left[2], right[0] / right[1]) if node.kind == "log" else 1
    return top, bottom, sign


def _exact_product(node: Node, args: Sequence[Exact]) -> Exact:
    return _multiplied(node, *(args if node.args[0].kind == "log" else args[::-1]))


def _exact_quotient(node: Node, args: Sequence[Exact]) -> Exact:
    left, (top, bottom, _) = args
    if top == 0:
        raise DomainError(signs.BY_ZERO)
    return _multiplied(node, left, (bottom if top > 0 else -bottom, abs(top), 1))


def _power(_: Node, args: Sequence[Real]) -> Real:
    (base, _of), (exponent, _of) = args
    sign = signs.sign_of_power((base > 0) - (base < 0), float(exponent))
    if sign and abs(exponent * math.log10(abs(base))) > signs.LARGEST_LOG:
        raise OverflowError
    return sign * abs(base) ** exponent, 1


def _slopes_of_power(_: Node, args: Sequence[Real], value: float) -> Sequence[float]:
    base, exponent = args[0][0], args[1][0]
    return (exponent * value / base, value * math.log(abs(base))) if base else (0.0, 0.0)


OPERATORS = {
    "sum": Operator(_sum, lambda node, *_: node.data, _exact_sum),
    "mul": Operator(_product, lambda _, args, y: (args[1][0], args[0][0]), _exact_product),
    "div": Operator(
        _quotient, lambda _, args, y: (1 / args[1][0], -y / args[1][0]), _exact_quotient
    ),
    "pow": Operator(_power, _slopes_of_power, None),
}
