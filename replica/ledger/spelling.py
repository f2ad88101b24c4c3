"""Writing a formula: with ids, as a sheet has it, or with labels, as a page has it."""

import re
from collections.abc import Callable

from replica.ledger.formula import Node
from replica.notation import Style, write

Names = Callable[[int], str]

_RANKS = {"sum": 1, "mul": 2, "div": 2, "pow": 3}
_BARRED = Style(logs="bar")
_PARTS = {"2": "½", "3": "⅓"}
_POWERS = {"2": "²", "3": "³", "4": "⁴"}
_TABLES = {
    "cubic": "t + t³/3",
    "parabolic": "days",
    "arccubic": "anomaly",
    "arcparabolic": "anomaly",
    "proplog": "prop. log",
    "logistic": "logistic log",
    "halfelapsed": "log half elapsed time",
    "middletime": "log middle time",
    "rising": "log rising",
    "arcproplog": "arc or time",
    "arclogistic": "arc or time",
    "archalfelapsed": "half elapsed time",
    "arcmiddletime": "middle time",
    "arcrising": "time from noon",
}
_QUIET = ("negative", "unsigned", "circle", "signed", "number", "logarithm")


def as_typed(node: Node, name: Names) -> str:
    """The text that `parse` reads back as the same formula."""

    def inner(arg: Node, rank: int) -> str:
        text = as_typed(arg, name)
        return f"({text})" if _RANKS.get(arg.op, 4) <= rank or text[0] == "-" else text

    if node.op == "ref":
        return name(node.data)
    if node.op == "const":
        return write(node.data, _BARRED).replace(" ", "")
    if node.op == "sum":
        return _joined([inner(arg, 1) for arg in node.args], node.data, "-")
    if node.op in _RANKS:
        mark, rank = {"mul": "*", "div": "/", "pow": "^"}[node.op], _RANKS[node.op]
        return inner(node.args[0], 3 if node.op == "pow" else 1) + mark + inner(node.args[1], rank)
    return (
        f"{node.op}({', '.join(as_typed(arg, name) for arg in node.args)})" if node.args else "pi"
    )


def as_shown(node: Node, label: Names) -> str:
    """The formula in the source's symbols."""
    if node.op == "ref":
        return label(node.data)
    if node.op == "const":
        return write(node.data).replace("-", "−")
    if node.op == "pi":
        return "π"
    parts = [as_shown(arg, label) for arg in node.args]
    if node.op in _QUIET:
        return parts[0]
    if node.op == "sum":
        parts = [
            part if sign > 0 and part[0] != "−" else _term(part)
            for sign, part in zip(node.data, parts, strict=True)
        ]
        return _joined(parts, node.data, "−")
    if node.op == "mul":
        coefficient = parts[0].isdigit() and not parts[1][0].isnumeric()
        return f"{_term(parts[0])}{' ' if coefficient else ' × '}{_term(parts[1])}"
    if node.op == "div" and node.kind == "log" and parts[1] in _PARTS and parts[0][0] == "l":
        return f"{_PARTS[parts[1]]} {_term(parts[0])}"
    if node.op == "div":
        return f"{_term(parts[0])} / {_word(parts[1], ' [×/] |^[0-9]+ ')}"
    if node.op == "pow":
        return _word(parts[0]) + _POWERS.get(parts[1], f"^{_word(parts[1])}")
    if node.op == "sqrt":
        return f"√{_word(parts[0])}"
    return applied(node.op, parts[0])


def applied(function: str, label: str) -> str:
    """A function of a symbol. The antilogarithm of "log x" is x."""
    if function in _TABLES:
        return f"{_TABLES[function]} for {_term(label)}"
    if function.startswith("arclog"):
        return f"arc for {label}" if label.startswith("log ") else f"arc {function[3:]} {label}"
    if function == "antilog" and label.startswith("log ") and _term(label) == label:
        name = label[4:]
        return name[1:-1] if name[0] == "(" and not _outside_brackets(name) else name
    name = f"log {function[3:]}".strip() if function.startswith("log") else function
    return f"{name} {_word(label, ' [×/] ')}"


def _joined(parts: list[str], signs: tuple[int, ...], minus: str) -> str:
    text = "".join(
        f" {'+' if sign > 0 else minus} {part}" for sign, part in zip(signs, parts, strict=True)
    )
    return text[3:] if signs[0] > 0 else minus + text[3:]


def _outside_brackets(text: str) -> str:
    while "(" in text and (shorter := re.sub(r"\([^()]*\)", "", text)) != text:
        text = shorter
    return text


def _term(text: str) -> str:
    """In brackets, if it is a sum."""
    outside = _outside_brackets(text) if "+" in text or "−" in text else ""
    return f"({text})" if "+" in outside or "−" in outside else text


def _word(text: str, parted_by: str = "[ /]") -> str:
    """In brackets, unless it is a single symbol."""
    return f"({text})" if re.search(parted_by, _outside_brackets(text)) else _term(text)
