"""A formula in plain numbers as one in arcs, times and logarithms, with the same value."""

from collections.abc import Mapping
from contextlib import suppress

from replica.formulas.expressions import CIRCULAR
from replica.ledger.formula import FormulaError, Node, call, product, total

_TO_NUMBER = {"angle": "degrees", "time": "hours", "log": "number"}
_FROM_NUMBER = {"angle": "arc", "time": "time", "log": "logarithm"}


def as_kind(node: Node, kind: str) -> Node:
    """The same number as another kind. An arc keeps its groups, as 6h does in 6°."""
    if node.kind == kind:
        return node
    if node.args and node.op in _TO_NUMBER.values() and node.args[0].kind == kind:
        return node.args[0]
    number = node if node.kind == "number" else call(_TO_NUMBER[node.kind], node)
    return number if kind == "number" else call(_FROM_NUMBER[kind], number)


def with_kinds(node: Node, lines: Mapping[int, Node]) -> Node:
    """An equation's formula on the lines of a ledger. An arc stays one as far as it can."""
    args = [with_kinds(each, lines) for each in node.args]
    if not args:
        return lines[node.data] if node.op == "ref" else node
    if node.op in ("arc", "degrees", "number"):
        return as_kind(args[0], "angle") if node.op == "arc" else args[0]
    if node.op == "log":
        return _logarithm(args[0])
    if node.op in CIRCULAR:
        return call(node.op, args[0])
    numbers = [as_kind(each, "number") for each in args]
    if node.op == "sum":
        is_alike = len({each.kind for each in args}) == 1
        return total(zip(node.data, args if is_alike else numbers, strict=True))
    if len(args) == 1:
        return call(node.op, numbers[0])
    with suppress(FormulaError):
        return product(node.op, *args)
    return product(node.op, *numbers)


def _logarithm(node: Node) -> Node:
    inner = node.args[0] if node.op == "abs" else node
    if inner.op not in CIRCULAR:
        return call("log", as_kind(node, "number"))
    found = call(f"log{inner.op}", *inner.args)
    return found if inner is node else call("unsigned", found)
