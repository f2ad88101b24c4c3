"""Reading a formula from its text."""

import re
from collections.abc import Callable

from replica.errors import nearest_names, quoted
from replica.ledger.formula import PI, FormulaError, Node, call, const, product, total
from replica.ledger.functions import ALIASES, FUNCTIONS
from replica.ledger.lines import NAME
from replica.notation import Context, NotationError, read
from replica.notation.marks import BAR, FRACTIONS, normalised
from replica.patterns import pattern

LONGEST_FORMULA = 2000
DEEPEST_FORMULA = 100

_DIGITS = rf"(?:[0-9][0-9{BAR}]*(?:\.[0-9]*)?|\.[0-9]+)"
_PART = rf"{_DIGITS}[{FRACTIONS}]? ?(?:[°′″‴⁗]|(?:deg|min|sec|[dhmsz])(?![^\W\d]))"
_FIGURE = (
    rf"(?:[♈-♓] ?)?(?:{_PART})(?: ?{_PART})*(?:\.?[0-9]+)?"
    rf"|{_DIGITS}(?:[eE][-+]?[0-9]+|n\b|[{FRACTIONS}])?|[{FRACTIONS}]"
)
_TOKEN = pattern(rf" ?(?:(?P<figure>{_FIGURE})|(?P<name>{NAME})|(?P<mark>\*\*|[-+*/^(),;√]))")
_OPERATORS = str.maketrans({"×": "*", "·": "*", "÷": "/", "[": "(", "]": ")"})
_POINTED = Context(point=".")

Resolver = Callable[[str], Node | None]
"""Gives the line that has an id, if there is one."""


def parse(text: str, resolve: Resolver, decimal_comma: bool = False) -> Node:
    """The formula that a text stands for, or a FormulaError with the cause."""
    if len(text) > LONGEST_FORMULA:
        raise FormulaError(f"the formula is over {LONGEST_FORMULA} characters; split it into lines")
    text = normalised(text).removeprefix("=").strip()
    text = re.sub(rf"(?<=[0-9°′″{BAR}]){'[·,]' if decimal_comma else '·'}(?=[0-9])", ".", text)
    text = text.translate(_OPERATORS).replace("²", "^2").replace("³", "^3")
    parser = _Parser(_tokens(text), resolve)
    node = parser.sum(0)
    if parser.tokens:
        found = parser.tokens[-1][1]
        raise FormulaError(
            "a closing bracket has no opening one"
            if found == ")"
            else "a comma stands between figures; write decimals with a point"
            if found == ","
            else f"an operator is missing before {quoted(found)}; write * to multiply"
        )
    return node


def names_in(text: str) -> set[str]:
    """The ids and functions that a formula names. The h of 24h is neither."""
    return {each["name"] for each in _TOKEN.finditer(normalised(text)) if each["name"]}


def _tokens(text: str) -> list[tuple[str, str]]:
    """The class and text of each token, the last first."""
    tokens, at = [], 0
    while at < len(text):
        match = _TOKEN.match(text, at)
        if not (match and match.lastgroup):
            raise FormulaError(f"{quoted(text[at:].strip()[:1])} has no meaning in a formula")
        tokens.append((match.lastgroup, match[match.lastgroup]))
        at = match.end()
    return tokens[::-1]


class _Parser:
    def __init__(self, tokens: list[tuple[str, str]], resolve: Resolver) -> None:
        self.tokens, self.resolve = tokens, resolve

    def take(self, *marks: str) -> str:
        return self.tokens.pop()[1] if self.tokens and self.tokens[-1][1] in marks else ""

    def sum(self, depth: int) -> Node:
        terms = [(1, self.product(depth))]
        while mark := self.take("+", "-"):
            terms.append((1 if mark == "+" else -1, self.product(depth)))
        return total(terms) if len(terms) > 1 else terms[0][1]

    def product(self, depth: int) -> Node:
        node = self.power(depth)
        while mark := self.take("*", "/"):
            depth += 1
            node = product("mul" if mark == "*" else "div", node, self.power(depth))
        return node

    def power(self, depth: int) -> Node:
        if depth > DEEPEST_FORMULA:
            raise FormulaError(f"the formula is over {DEEPEST_FORMULA} deep; split it into lines")
        if mark := self.take("+", "-"):
            return total([(1 if mark == "+" else -1, self.power(depth + 1))])
        if self.take("√"):
            return call("sqrt", self.power(depth + 1))
        node = self.atom(depth + 1)
        return product("pow", node, self.power(depth + 1)) if self.take("^", "**") else node

    def atom(self, depth: int) -> Node:
        if not self.tokens:
            raise FormulaError("the formula ends where a figure or an id should come")
        sort, text = self.tokens.pop()
        if text == "(":
            return self.closed(self.sum(depth))
        if sort == "mark":
            raise FormulaError(f"{quoted(text)} stands where a figure or an id should come")
        if sort == "figure":
            try:
                return const(read(text, None, _POINTED).quantity)
            except NotationError as error:
                raise FormulaError(str(error)) from None
        name = ALIASES.get(text.lower(), text.lower())
        if self.take("("):
            if name not in FUNCTIONS:
                advice = nearest_names(text, FUNCTIONS) or "To multiply, write *."
                raise FormulaError(f"there is no function {quoted(text)}. {advice}")
            args = [self.sum(depth)]
            while self.take(",", ";"):
                args.append(self.sum(depth))
            return self.closed(call(name, *args))
        if node := self.resolve(text):
            return node
        if name in ("pi", "π"):
            return PI
        if name in FUNCTIONS and self.tokens and self.tokens[-1][0] != "mark":
            raise FormulaError(f"{text} needs brackets, as in {name}(x)")
        raise UnknownId(text)

    def closed(self, node: Node) -> Node:
        if not self.take(")"):
            found = f" or an operator before {quoted(self.tokens[-1][1])}" if self.tokens else ""
            raise FormulaError(f"a closing bracket{found} is missing")
        return node


class UnknownId(FormulaError):
    """A formula names a line that is not above it."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{quoted(name)} is not a figure, a function or the id of a line above")
        self.name = name
