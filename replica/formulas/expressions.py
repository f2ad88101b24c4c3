"""Reading printed mathematics: from tokens to chains of expressions that are said to be equal."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from replica.formulas.tokens import Token
from replica.ledger.formula import PI, Node, call, const, product, ref, total
from replica.quantities import Number

LONGEST = 80
"""Tokens in one expression."""
CIRCULAR = frozenset(("sin", "cos", "tan", "cot", "sec", "csc", "vers"))
_OPENERS = "figure", "number", "fraction", "function", "symbol"


class Chain(NamedTuple):
    """Expressions with = between them, or a label and the figure that is set beside it."""

    sides: list[Node]
    is_whole: bool
    """Whether it is sure that its first side is no tail of a longer one."""
    is_label: bool


class _NoExpression(Exception):
    """The tokens here begin no expression."""


def symbol(name: str) -> Node:
    """A letter whose value is not yet known."""
    return Node("symbol", "number", (), name)


def applied(name: str, argument: Node) -> Node:
    """A function of a plain number, as a plain number. An argument in degrees stays an arc."""
    if name in CIRCULAR:
        return call(name, call("arc", argument))
    return call("number", call(name, argument)) if name == "log" else call(name, argument)


def chains_in(tokens: Sequence[Token]) -> Iterator[Chain]:
    """Each chain of two or more sides, in the order of the text."""
    at = 1
    while at < len(tokens) - 1:
        first, is_label = tokens[at], False
        if first.kind not in _OPENERS and first.text not in ("(", "√", "-"):
            at += 1
            continue
        parser = _Parser(tokens, at)
        sides = parser.side()
        while sides and (parser.peek().text == "=" or parser.at_label(sides[-1])):
            is_label = is_label or parser.peek().kind == "gap"
            parser.at += 1
            if not (side := parser.side()):
                break
            sides += side
        if sides[1:]:
            before = tokens[at - 1]
            is_tail = before.kind in ("mark", "power", *_OPENERS) and before.text not in "(:"
            yield Chain(sides, not is_tail, is_label)
        at = max(parser.at, at + 1) if sides[1:] else at + 1


class _Parser:
    def __init__(self, tokens: Sequence[Token], at: int) -> None:
        self.tokens, self.at, self.first = tokens, at, at

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def take(self, *marks: str) -> str:
        token = self.peek()
        if token.kind == "mark" and token.text in marks:
            self.at += 1
            return token.text
        return ""

    def at_label(self, side: Node) -> bool:
        """Whether a gap here sets a figure beside an expression that names it."""
        is_named = side.op != "ref" and not (side.op == "sum" and len(side.args) == 1)
        return is_named and self.peek().kind == "gap" and self.peek(1).kind == "figure"

    def side(self) -> list[Node]:
        """One expression; or, for a proportion, what its first three terms give and its fourth."""
        start = self.first = self.at
        try:
            terms = [self.sum()]
        except _NoExpression:
            self.at = start
            return []
        end = self.at
        try:
            for marks in (":",), ("::", "="), (":",):
                if not self.take(*marks):
                    raise _NoExpression
                terms.append(self.sum())
        except _NoExpression:
            self.at = end
            return terms[:1]
        return [product("div", product("mul", terms[1], terms[2]), terms[0]), terms[3]]

    def sum(self) -> Node:
        terms = [(-1 if self.take("+", "-") == "-" else 1, self.product())]
        while self.opens(1) and (mark := self.take("+", "-")):
            terms.append((1 if mark == "+" else -1, self.product()))
        return total(terms)

    def opens(self, ahead: int) -> bool:
        token = self.peek(ahead)
        return token.kind in _OPENERS or token.text in ("(", "√")

    def product(self) -> Node:
        node = self.factors(False)
        while mark := self.take("*", "/"):
            if (
                mark == "/"
                and node.op in ("ref", "const")
                and self.peek().kind in ("figure", "number")
            ):
                # A fraction such as 3/8 may be the coefficient of what follows it.
                node = self.factors(False, product("div", node, self.power()))
            else:
                node = product("mul" if mark == "*" else "div", node, self.factors(False))
        return node

    def factors(self, is_argument: bool, begun: Node | None = None) -> Node:
        """Factors with no sign between them. A function's argument ends at the next function."""
        first = self.peek()
        node = begun or self.power()
        while self.opens(0) and not (is_argument and self.peek().kind == "function"):
            if self.peek().kind in ("figure", "number") and first.kind != "fraction":
                break
            if is_argument and first.kind == "figure" and self.peek().text == "(":
                break
            node = _times(node, self.power())
        return node

    def power(self) -> Node:
        node = self.atom()
        if self.peek().kind == "power":
            self.at += 1
            return product("pow", node, _number(self.peek(-1).text))
        return product("pow", node, self.atom()) if self.take("^") else node

    def atom(self) -> Node:
        token = self.peek()
        self.at += 1
        if self.at - self.first > LONGEST:
            raise _NoExpression
        if token.figure:
            return ref(token.figure.at, "number")
        if token.kind in ("number", "fraction"):
            return _number(token.text)
        if token.kind == "symbol":
            return PI if token.text == "π" else symbol(token.text)
        if token.kind == "function":
            return self.function(token.text)
        if token.text == "√":
            return call("sqrt", self.atom())
        if token.text == "(":
            node = self.sum()
            if self.take(")"):
                return node
        raise _NoExpression

    def argument(self) -> Node:
        node = self.factors(True)
        if self.peek(1).kind != "function" and self.take("/"):
            return product("div", node, self.power())
        return node

    def function(self, name: str) -> Node:
        power = self.peek().text if self.peek().kind == "power" else ""
        self.at += bool(power)
        is_bracketed = self.peek().text == "(" or self.peek().kind == "function"
        node = applied(name, self.atom() if is_bracketed else self.argument())
        return product("pow", node, _number(power)) if power else node


def _number(text: str) -> Node:
    if len(text) > 20:
        raise _NoExpression
    if "⁄" in text:
        top, bottom = (const(int(each)) for each in text.split("⁄"))
        return product("div", top, bottom)
    scale = 10 ** len(text.partition(".")[2])
    return const(Number(int(Fraction(text) * scale), scale))


def _times(left: Node, right: Node) -> Node:
    """½ x is written as x/2."""
    if left.op == "div" and left.args[0] == const(1):
        return product("div", right, left.args[1])
    return product("mul", left, right)
