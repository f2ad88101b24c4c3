"""The equations that a passage states, with each symbol at its latest value."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice, product
from typing import NamedTuple

from replica.formulas.equations import Equation, worked
from replica.formulas.expressions import CIRCULAR, Chain, applied, chains_in, symbol
from replica.formulas.figures import Figure, Reading
from replica.formulas.tokens import tokens_of
from replica.layout.rows import Row
from replica.ledger import formula
from replica.ledger.formula import Node, call, const, ref, total

MOST_READINGS = 12
"""So many combinations of its figures' readings are tried for one equation."""
TELLING = 11
"""Bits. Only a figure of so many can bear out an unlikely reading."""
UNITS = 60, 3600
"""A formula may give minutes or seconds for an arc, or an arc for so many of them."""


class Statement(NamedTuple):
    equation: Equation
    is_whole: bool
    is_label: bool
    symbols: int
    """How many of its operands are found by their symbols."""
    is_recalled: bool
    """Whether its formula is given earlier, and not beside its figure."""


class _Unknown(Exception):
    """An expression has a symbol with no value."""


@dataclass
class _Scope:
    """What the text has said so far."""

    values: dict[Node, Node] = field(default_factory=dict)
    """For a symbol or an expression, the figure that it was last said to be."""
    definitions: dict[Node, Node] = field(default_factory=dict)
    """For a symbol or a function of one, the last formula given for it."""

    def resolved(self, node: Node, is_root: bool = True) -> Node:
        """An expression with figures for its symbols."""
        if not is_root and node in self.values:
            return self.values[node]
        if node.op != "symbol":
            return node._replace(args=tuple(self.resolved(each, False) for each in node.args))
        letters = [self.values.get(symbol(each)) for each in node.data]
        if is_root or not all(letters):
            raise _Unknown
        return reduce(lambda a, b: formula.product("mul", a, b), filter(None, letters))

    def recalled(self, name: Node) -> Iterator[Node]:
        """The formulas that earlier definitions give for a symbol, or for its logarithm."""
        if name in self.definitions:
            yield self.definitions[name]
        if name.op == "number" and (inner := name.args[0].args[0]) in self.definitions:
            yield applied("log", self.definitions[inner])
        for function in sorted(CIRCULAR):
            if given := self.definitions.get(applied(function, name)):
                yield call("degrees", call(f"arc{function}", given))
        if given := self.definitions.get(formula.product("pow", name, const(2))):
            yield call("sqrt", given)


def statements_in(rows: Sequence[Row], figures: Sequence[Figure]) -> Iterator[Statement]:
    """Each figure that is said to equal something that can be worked out."""
    scope = _Scope()
    for chain in chains_in(tokens_of(rows, figures)):
        results = [each for each in chain.sides if _result(each)]
        names = [each for each in chain.sides if _symbols(each)]
        if results:
            yield from _stated(chain, results[0], scope, figures)
            scope.values |= dict.fromkeys(names, results[0])
        elif names[1:] or (names and not names[0].operands()):
            scope.definitions[names[0]] = next(each for each in chain.sides if each is not names[0])


def _result(side: Node) -> Node | None:
    """The figure of a side that is one figure, with its sign or as the denominator of 1."""
    if side.op == "sum" and len(side.args) == 1:
        side = side.args[0]
    return side if side.op == "ref" else None


def _symbols(node: Node) -> int:
    return sum(each.op == "symbol" for each in node.walk())


def _bracketed(side: Node) -> Iterator[Node]:
    """An expression; and for log a + b, where b is no logarithm, also log (a + b)."""
    yield side
    is_sum = side.op == "sum" and side.args[1:] and side.args[0].op == "number"
    if is_sum and all(each.op != "log" for other in side.args[1:] for each in other.walk()):
        yield applied("log", side._replace(args=(side.args[0].args[0].args[0], *side.args[1:])))


def _stated(
    chain: Chain, result: Node, scope: _Scope, figures: Sequence[Figure]
) -> Iterator[Statement]:
    target = figures[result.operands()[0]]
    others = [(e, False) for side in chain.sides if not _result(side) for e in _bracketed(side)]
    others += [
        (each, True) for side, _ in others if _symbols(side) for each in scope.recalled(side)
    ]
    found: dict[Node, Statement] = {}
    for side, is_recalled in others:
        try:
            node = scope.resolved(side)
        except _Unknown:
            continue
        if target.at not in node.operands() and (
            equation := nearest_equation(node, target, figures)
        ):
            is_whole = chain.is_whole or side not in _bracketed(chain.sides[0])
            said = Statement(equation, is_whole, chain.is_label, _symbols(side), is_recalled)
            found.setdefault(node, said)
    yield from found.values()


def nearest_equation(node: Node, target: Figure, figures: Sequence[Figure]) -> Equation | None:
    """A formula for a figure, in the first readings that fit, or else in the likeliest."""
    used = node.operands()
    if not used or _result(node):
        return None
    in_arcs = {at for each in node.walk() if each.op == "arc" for at in each.operands()}
    options = [_readings(figures[at], "arc" if at in in_arcs else "log") for at in used]
    ranked = []
    for nth, (reading, *own) in enumerate(
        islice(product(_readings(target, "log"), *options), MOST_READINGS)
    ):
        for cost, equation in _equations(node, reading, dict(zip(used, own, strict=True))):
            value, size = reading.value, abs(equation.error)
            if size <= 3 and (value.bits > TELLING or not (nth or cost)):
                return equation
            # Only a far nearer miss is worth a less likely reading.
            share = math.log10(max(size, 1) * value.place / (abs(value.amount) or 1))
            ranked.append((max(share, -value.bits / 4) + cost + 3 * bool(nth), equation))
    return min(ranked, key=lambda each: each[0])[1] if ranked else None


def _readings(figure: Figure, sort: str) -> list[Reading]:
    """Its two likeliest amounts. One sort is favoured: an arc always, and another in a tie."""
    favour = 3.0 if sort == "arc" else 0.1
    ranked = sorted(
        figure.readings, key=lambda each: each.value.cost - favour * (each.sort == sort)
    )
    distinct: dict[float, Reading] = {}
    for each in ranked:
        distinct.setdefault(each.value.amount, each)
    return [*distinct.values()][:2]


def _equations(
    node: Node, reading: Reading, leaves: dict[int, Reading]
) -> Iterator[tuple[float, Equation]]:
    """With what a page leaves unsaid: a sign, added tens, the word log, or a change of unit."""
    amounts, amount = {at: each.value.amount for at, each in leaves.items()}, reading.value.amount
    if (value := worked(node, amounts)) is None:
        return
    if (
        reading.sort == "log"
        and value
        and any(each.op in CIRCULAR for each in node.walk())
        and node.op != "number"
    ):
        yield from _equations(applied("log", call("abs", node)), reading, leaves)
    if reading.sort == "log" and (
        node.op == "number" or any(e.sort == "log" for e in leaves.values())
    ):
        has_lost_bar = value < 0 and math.floor(amount) == -math.floor(value)
        offset = 2 * math.floor(amount) if has_lost_bar else round((amount - value) / 10) * 10
        yield 0.0, Equation(0.0, reading, node, leaves, value + offset, offset)
    if value < 0:
        node, value = total([(-1, node)]), -value
    yield 0.0, Equation(0.0, reading, node, leaves, value)
    for unit in UNITS if any(each.sort == "arc" for each in (reading, *leaves.values())) else ():
        op, scaled = ("div", value / unit) if reading.sort == "arc" else ("mul", value * unit)
        yield 1.5, Equation(0.0, reading, formula.product(op, node, const(unit)), leaves, scaled)


def of_figures(op: str, *figures: Figure) -> Node:
    """The product or quotient of two figures; or, of three, their fourth proportional."""
    first, *others = (ref(each.at, "number") for each in figures)
    if others[1:]:
        return formula.product("div", formula.product("mul", *others), first)
    return formula.product(op, first, others[0])
