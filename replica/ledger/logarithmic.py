"""Turning ordinary arithmetic into work by logarithms, each look-up on a line of its own."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from replica.ledger.formula import Node, call, const, product, total
from replica.ledger.functions import INVERSES, LOOK_UPS, TRIGONOMETRIC
from replica.ledger.lines import Line

Put = Callable[[Node, Node], Node]
"""Writes a line, unless it stands above already. It takes the formula and what that stands for."""
Factors = list[tuple[Fraction, Node]]

BY_HAND = 12
"""Nobody opened the table to multiply or divide by a whole number up to this."""
_ONE = const(1)


class Expander:
    """Rewrites a formula as one operation, after writing the lines that lead up to it."""

    def __init__(self, lines: Sequence[Line], put: Put) -> None:
        self.lines, self.put = lines, put

    def step(self, node: Node) -> Node:
        """The last operation of a formula."""
        op = node.op
        if not node.args:
            return node
        if op == "log":
            return self.log_step(node.args[0])
        if self._is_product(node):
            return call("antilog", self.log_line(node))
        if INVERSES.get(op) in TRIGONOMETRIC and self._has_log(node.args[0]):
            sides = [self._side(arg) for arg in node.args[1:]]
            return call(f"arclog{INVERSES[op]}", self.log_line(node.args[0]), *sides)
        alone = op in LOOK_UPS or op in INVERSES
        return node._replace(args=tuple(self._operand(arg, alone) for arg in node.args))

    def _operand(self, node: Node, alone: bool) -> Node:
        """A line for whatever opens the table, or is looked up in it."""
        step = self.step(node)
        opens = step.op in LOOK_UPS or step.op in INVERSES
        return self.put(step, node) if step.args and (opens or alone) else step

    def _side(self, node: Node) -> Node:
        return self.log_line(node) if self._has_log(node) else self._operand(node, True)

    def _is_product(self, node: Node) -> bool:
        """Whether it is a product, quotient, power or root that calls for logarithms."""
        if node.op not in ("mul", "div", "pow", "sqrt") or node.kind != "number":
            return False
        if any(arg.kind != "number" for arg in node.args):
            return False
        if node.op in ("pow", "sqrt"):
            return True
        pairs = [node.args, node.args[::-1]] if node.op == "mul" else [node.args]
        return not any(
            small.op == "const"
            and small.data.scale == 1
            and 0 < small.data.units <= BY_HAND
            and other.op in ("ref", "sum")
            and not self._has_log(other)
            for other, small in pairs
        )

    def _has_log(self, node: Node) -> bool:
        """Whether its logarithm comes more naturally than the number itself."""
        node = self._behind(node)
        if node.op == "sum" and len(node.args) == 1:
            return self._has_log(node.args[0])
        return node.op == "antilog" or node.op in TRIGONOMETRIC or self._is_product(node)

    def _behind(self, node: Node) -> Node:
        """A number found from its logarithm still has that logarithm on the page."""
        formula = self.lines[node.data].formula if node.op == "ref" else None
        return formula if formula and formula.op == "antilog" else node

    def log_line(self, node: Node) -> Node:
        """The line that has a quantity's logarithm."""
        step = self.log_step(node)
        return step if step.op == "ref" else self.put(step, call("log", node))

    def log_step(self, node: Node) -> Node:
        """The last operation of a quantity's logarithm."""
        node = self._behind(node)
        if node.op == "antilog":
            return self._operand(node.args[0], True)
        if node.op in TRIGONOMETRIC:
            return call(f"log{node.op}", self._operand(node.args[0], True))
        if node.op == "sum" and len(node.args) == 1:
            return call("negative", self.log_step(node.args[0]))
        if node.op not in ("mul", "div", "pow", "sqrt") or node.args[0].kind != "number":
            return call("log", self._operand(node, True))
        if node.op == "pow" and _fraction(node.args[1]) is None:
            return product("mul", self._operand(node.args[1], True), self.log_line(node.args[0]))
        factors = self._factors(node, 1) or [(Fraction(1), self.log_line(_ONE))]
        return total(
            [(1 if power > 0 else -1, _multiple(log, abs(power))) for power, log in factors]
        )

    def _factors(self, node: Node, sign: int) -> Factors:
        if node == _ONE:
            return []
        if node.op in ("mul", "div") and node.args[0].kind == node.args[1].kind == "number":
            second = sign if node.op == "mul" else -sign
            return self._factors(node.args[0], sign) + self._factors(node.args[1], second)
        power = _fraction(node.args[1]) if node.op == "pow" else None
        power = Fraction(1, 2) if node.op == "sqrt" else power
        if power is None:
            return [(Fraction(sign), self.log_line(node))]
        return [(sign * power, self.log_line(node.args[0]))]


def _fraction(node: Node) -> Fraction | None:
    """An exponent written in figures, such as 2, 1.5 or 1/3."""
    if node.op == "const":
        return Fraction(node.data.units, node.data.scale)
    parts = [_fraction(arg) for arg in node.args]
    if node.op == "div" and parts[0] is not None and parts[1]:
        return parts[0] / parts[1]
    return -parts[0] if node.op == "sum" and node.data == (-1,) and parts[0] else None


def _multiple(log: Node, power: Fraction) -> Node:
    if power.numerator != 1:
        log = product("mul", const(power.numerator), log)
    return log if power.denominator == 1 else product("div", log, const(power.denominator))
