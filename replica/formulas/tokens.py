"""The rows of a passage as the tokens of printed mathematics."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from replica.formulas.figures import Figure
from replica.layout.rows import Row
from replica.notation.marks import FRACTIONS
from replica.patterns import pattern

Class = Literal[
    "figure", "number", "fraction", "power", "function", "symbol", "mark", "gap", "word"
]
FUNCTIONS = {
    "log": r"log(?:arithm)?|lg",
    "ln": r"ln|h\. ?l(?:og)?|hyp\.? log",
    "sqrt": r"sqrt",
    "csc": r"cosec|csc",
    "cot": r"cot(?:an|ang|g)?|ctg",
    "cos": r"co[sf](?:in|ine)?",
    "sin": r"[sf]in|sine",
    "tan": r"tan|tang|tg",
    "sec": r"sec",
    "vers": r"vers(?:in)?",
}
"""By the name that a formula has for each, its printed spellings."""
MARKS = {
    "×": "*", "·": "*", ".": "*", "*": "*", "÷": "/", "⁄": "/",
    "[": "(", "{": "(", "]": ")", "}": ")", "∷": "::",
}  # fmt: skip
_TOKEN = pattern(
    r"(?P<gap>[ \t]*(?:(?:[-.…] +){2,}[-.…]?|\.{2,}|…+|-{2,}|\t|  |\|)[ \t]*)| "
    rf"|(?P<number>[0-9]+(?:\.[0-9]+)?)|(?P<fraction>[{FRACTIONS}])|(?P<power>[⁰¹²³⁴-⁹]+(?![/⁄]))"
    + "".join(
        rf"|(?P<{name}>(?i:{words})(?![a-z])\.?(?: of(?= ))?)" for name, words in FUNCTIONS.items()
    )
    + r"|(?P<L>L\.?(?= ?(?:sin|cos|tan|cot|sec)))|(?P<pi>π|pi\b)"
    r"|(?P<word>(?:is|be|of|or|to|as|in|at|by|we|so|if|it|et)\b|[^\W\dA-Z²³]{3,}\.?|[A-Z][a-z]{2,}\.?)"
    r"|(?P<symbol>(?:[A-Z]{1,3}|[a-z]{1,2}|[α-ωΑ-Ω])(?:[₀-₉ₐ-ₜ]+|_[a-z0-9])?[′″]?)"
    r"|(?P<aside>\((?==))|(?P<mark>::|\.(?= (?:sin|cos|tan|cot)\b)|[-+×·*÷/⁄^√=:∷()\[\]{}])"
    r"|(?P<other>.)"
)
_BINDING = frozenset(("+", "-", "*", "/", "=", ":", "::", "^"))


class Token(NamedTuple):
    kind: Class
    text: str = ""
    figure: Figure | None = None


GAP, BREAK = Token("gap"), Token("word")


def tokens_of(rows: Sequence[Row], figures: Sequence[Figure]) -> list[Token]:
    """A row goes on into the next where an operator joins them. Prose is one token a word."""
    by_row: dict[int, list[Figure]] = {}
    for figure in figures:
        by_row.setdefault(figure.spot.row, []).append(figure)
    found: list[Token] = [BREAK]
    for row in rows:
        own = by_row.get(row.number, [])
        if not row.text.strip():
            continue
        tokens = _without_gaps([*_in_row(row, own)]) if own or "=" in row.text else [BREAK]
        is_joined = tokens and (
            found[-1].text in _BINDING - {":"} or tokens[0].text in ("=", "*", "::")
        )
        found += tokens if is_joined else [BREAK, *tokens]
    return _without_units([*found, BREAK, BREAK])


def _in_row(row: Row, figures: Sequence[Figure]) -> Iterator[Token]:
    at = 0
    for figure in figures:
        yield from _between(row.text[at : figure.spot.start - row.start])
        yield Token("figure", "", figure)
        at = figure.spot.end - row.start
    yield from _between(row.text[at:])


def _between(text: str) -> Iterator[Token]:
    if len(text) > 90 and "=" not in text:
        text = f"{text[:30]} ; {text[-45:].partition(' ')[2]}"
    for found in _TOKEN.finditer(text):
        name = found.lastgroup
        if name in FUNCTIONS or name == "L":
            yield Token("function", "log" if name == "L" else name)
        elif name == "mark":
            yield Token("mark", MARKS.get(found[0], found[0]))
        elif name in ("number", "fraction", "power"):
            yield Token(name, unicodedata.normalize("NFKC", found[0]))  # type: ignore[arg-type]
        elif name in ("symbol", "pi"):
            yield Token("symbol", "π" if name == "pi" else found[0])
        elif name and name != "aside":
            yield GAP if name == "gap" else Token("word", found[0] * (name == "word"))


def _without_gaps(tokens: list[Token]) -> list[Token]:
    """A gap counts only where no operator stands beside it. An x between figures is times."""
    kept: list[Token] = []
    for token, following in zip(tokens, [*tokens[1:], BREAK], strict=False):
        if (
            token.kind == "symbol"
            and token.text in "xX"
            and kept
            and _is_times(kept[-1], following)
        ):
            token = Token("mark", "*")
        is_idle = not kept or kept[-1].kind in ("function", "gap") or kept[-1].text in _BINDING
        if token.kind != "gap" or not (
            is_idle or following is BREAK or following.text in ("=", "*")
        ):
            kept.append(token)
    return kept


def _is_times(before: Token, after: Token) -> bool:
    is_operand = before.kind in ("figure", "number", "power") or before.text == ")"
    return is_operand and (
        after.kind in ("figure", "number", "function") or after.text in ("(", "√", "π")
    )


def _without_units(tokens: list[Token]) -> list[Token]:
    """The name of a unit between a figure and an operator says nothing, as in 12 feet × 3."""
    return [
        token
        for at, token in enumerate(tokens)
        if not (
            token.kind == "word"
            and re.fullmatch(r"[a-z]{3,}\.?", token.text)
            and tokens[at - 1].kind == "figure"
            and tokens[at + 1].text in ("=", "*", "+", "/", ":", "::")
        )
    ]
