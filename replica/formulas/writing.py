"""A step as the formula of a ledger, with whatever tens, turns and units it needs.

A formula refers to a figure by where that starts in the shown text.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce

from replica.formulas import links
from replica.formulas.conversions import as_kind, with_kinds
from replica.formulas.equations import Equation
from replica.formulas.figures import Figure, Reading
from replica.formulas.kinds import unit_kind
from replica.formulas.links import Link
from replica.formulas.relations import Relation, Term, carried, parts_of
from replica.formulas.steps import Step
from replica.ledger.formula import Node, call, const, product, ref, total
from replica.ledger.parsing import parse
from replica.quantities import Kind

UNITS = {
    "angle": {"unit": "1°", "minute": "1′", "second": "1″"},
    "time": {"unit": "1h", "minute": "0h 1m", "second": "0m 1s"},
}
PLUS_TEN = 6
"""A datum with a characteristic of so much or more is taken to have ten added."""


def fill(template: str, node: Node, kind: str = "angle") -> Node:
    """The template of a link, with a formula in its place."""
    if template == "{}":
        return node
    return parse(template.format("x", **UNITS.get(kind, {})), {"x": node}.get)


def _constant(text: str) -> Node:
    return parse(text, lambda _: None)


def _added(parts: Sequence[tuple[float, Node]]) -> Node:
    """A sum of signed parts, beginning with one that is added."""
    first = next((at for at, (sign, _) in enumerate(parts) if sign > 0), 0)
    ordered = [parts[first], *parts[:first], *parts[first + 1 :]]
    return total((1 if sign > 0 else -1, part) for sign, part in ordered)


def _plus(node: Node, count: int) -> Node:
    return _added([(1, node), (count, const(abs(count)))]) if count else node


def characteristic_added(reading: Reading) -> bool:
    """Whether a logarithm that is a datum has ten added."""
    return reading.value.amount >= PLUS_TEN and not re.search("- ?[123]0$", reading.value.text)


def usual_offsets(steps: Iterable[Step]) -> set[int]:
    counts = Counter(
        (round(each.view.amount - each.terms[0].amount) + 5) % 10 - 5
        for each in steps
        if isinstance(each, Relation)
        if each.view.reading.sort == "log" == each.view.link.space and len(each.terms) == 1
        if each.view.divisor == 1 and not each.terms[0].link.is_plain
    )
    return {offset for offset, count in counts.items() if count > 1}


@dataclass
class Writer:
    """It is given the figures in an order in which each follows its operands."""

    kinds: Mapping[Figure, Kind]
    users: Mapping[Figure, Sequence[Step]]
    usual: Collection[int]
    """The numbers that the page adds to its logarithms more than once, as for tenths of a mile."""
    whole: dict[Figure, int] = field(default_factory=dict)
    """For a logarithm, its value in the ledger less its printed value."""

    negative: set[Figure] = field(default_factory=set)
    """The logarithms that may be those of negative quantities."""

    def given(self, reading: Reading) -> None:
        self.negative.update([reading.figure] * reading.figure.spot.text.endswith("n"))
        if self.kinds[reading.figure] == "log" and characteristic_added(reading):
            self.whole[reading.figure] = -20 if reading.value.amount >= 17 else -10

    def formula(self, step: Step) -> Node:
        """Raises FormulaError if the kinds of its figures do not suit it."""
        if isinstance(step, Equation):
            return self._of_equation(step)
        view, offset = step.view, step.offset
        if view.link.space == "log":
            return self._of_logarithms(step)
        kind = self._kind_of_sum(step)
        parts = [self._part(term, kind) for term in step.terms]
        is_turn = offset and not offset % 360 and kind != "time" and 0 <= view.amount < 360
        if offset and not is_turn:
            parts.append((offset, _constant(f"{abs(offset)}{'h' if kind == 'time' else '°'}")))
        whole = call("circle", _added(parts)) if is_turn else _added(parts)
        if view.reading.sort == "log" and not view.link.is_plain:
            self.whole[step.target] = self._face(view.reading) - math.floor(
                view.reading.value.amount
            )
        return self._back(step, _divided(whole, view.divisor), view.link.back, kind)

    def _line(self, figure: Figure) -> Node:
        return ref(figure.spot.start, self.kinds[figure])

    def _of_equation(self, equation: Equation) -> Node:
        leaves = {at: each.figure for at, each in equation.leaves.items()}
        as_printed = {at: _plus(self._line(e), -self.whole.get(e, 0)) for at, e in leaves.items()}
        node, kind = with_kinds(equation.formula, as_printed), self.kinds[equation.target]
        if kind != "log":
            return as_kind(_plus(node, equation.offset), kind)
        self.whole[equation.target] = -equation.offset
        return as_kind(node, kind)

    def _kind_of_sum(self, relation: Relation) -> str:
        arcs = [e for e in (relation.view.reading, *relation.operands) if e.sort == "arc"]
        return unit_kind(relation) or (self.kinds[arcs[0].figure] if arcs else "angle")

    @staticmethod
    def _face(reading: Reading) -> int:
        return (math.floor(reading.value.amount) + 5) % 10 - 5

    def _operand(self, term: Term, template: str, kind: str) -> Node:
        """A term without its sign and multiple."""
        reading, link = term.reading, term.link
        if reading is None:
            return fill(template, _constant(term.constant))
        node, whole = self._line(reading.figure), self.whole.get(reading.figure, 0)
        if term.constant:
            return product("div", node, _constant(term.constant))
        if reading.sort == "number":
            node = _plus(node, -whole)
        elif reading.sort == "log" and not link.is_plain:
            node = _plus(node, self._face(reading) - math.floor(reading.value.amount) - whole)
        elif reading.sort == "arc":
            kind = link.kind or (kind if link.space == "arc" else node.kind)
            node = as_kind(node, kind)
        node = fill(template, node, kind)
        is_signed = link.space != "log" or template == link.natural
        is_absolute = is_signed and not link.is_plain and self._may_be_negative(term)
        return call("abs", node) if is_absolute else node

    def _part(self, term: Term, kind: str) -> tuple[float, Node]:
        node, times = self._operand(term, term.link.term, kind), round(abs(term.times))
        return term.times, node if times == 1 else product("mul", const(times), node)

    def _back(self, relation: Relation, whole: Node, template: str, kind: str) -> Node:
        """From the sum to the figure, in its quadrant and with its marks."""
        view, own = relation.view, self.kinds[relation.target]
        link = view.link
        if view.reading.sort != "arc":
            return fill(template, whole, kind)
        node = fill(template, whole, link.kind or (kind if link.space == "arc" else own))
        if link.factor:
            node = fill(links.ARGUMENTS[link.factor][1], _in_quadrant(node, link, view.reading))
        elif link.word in ("proplog", "logistic") and own == "time":
            node = call("time", node)
        return as_kind(node, own)

    def _of_logarithms(self, relation: Relation) -> Node:
        view, terms = relation.view, relation.terms
        offset = relation.offset - round(sum(t.times * self._whole_of(t) for t in terms))
        if view.link.is_plain and self.kinds[relation.target] == "log":
            kept = self._offset_kept(relation, offset)
            self.whole[relation.target] = round((kept - offset) / view.divisor)
            offset = kept
        if all(each.link.natural for each in parts_of(view, terms)) and view.divisor < 3:
            node = self._product(terms, offset)
            root = call("sqrt", node) if view.divisor == 2 else node
            return self._back(relation, root, view.link.natural_back, "angle")
        node = _plus(_added([self._part(term, "angle") for term in terms]), offset)
        if any(map(self._may_be_negative, terms)):
            if view.link.is_plain and view.divisor == 1:
                self.negative.add(relation.target)
            else:
                node = call("unsigned", node)
        return self._back(relation, _divided(node, view.divisor), view.link.back, "angle")

    def _may_be_negative(self, term: Term) -> bool:
        reading = term.reading
        is_beyond = reading and term.link.factor * reading.value.amount > 90
        is_sine = term.link.word in ("sin", "csc", "vers", "hav")
        if reading and is_beyond and (not is_sine or term.link.factor * reading.value.amount > 180):
            return True
        return bool(reading and reading.figure in self.negative)

    def _whole_of(self, term: Term) -> int:
        is_log = term.reading and term.link.is_plain and not term.constant
        return self.whole.get(term.reading.figure, 0) if term.reading and is_log else 0

    def _offset_kept(self, relation: Relation, offset: int) -> int:
        """What the author must have added on purpose. The rest is tens, a lost bar or a fault."""
        view, figure = relation.view, relation.target
        tens, amount = 10 * view.divisor, view.reading.value.amount
        least = (offset + tens // 2) % tens - tens // 2
        is_unbarred = 1 <= amount < 5 and offset == 2 * math.floor(amount) * view.divisor
        if is_unbarred or (view.reading.value.text.isdigit() and amount < 1 and view.divisor == 1):
            return 0
        if view.divisor > 1 or not least or not relation.operands or least in self.usual:
            return least
        users = self.users.get(figure, ())
        if any(_cancels(user, figure, least) for user in users):
            return 0
        is_direct = len(relation.terms) == 1 and relation.terms[0].link.word in (
            "log",
            "sin",
            "cos",
        )
        is_pointless = any(e.value.text.isdigit() and e.value.bits > 9 for e in relation.operands)
        return 0 if is_direct and not users and not is_pointless and abs(least) != 5 else least

    def _product(self, terms: Sequence[Term], tens: int) -> Node:
        def factors(sign: int) -> list[Node]:
            found = [const(10 ** abs(tens))] * (tens * sign > 0)
            for term in (each for each in terms if each.times * sign > 0):
                node, times = (
                    self._operand(term, term.link.natural, "angle"),
                    round(abs(term.times)),
                )
                found.append(node if times == 1 else product("pow", node, const(times)))
            return found

        top = reduce(lambda a, b: product("mul", a, b), factors(1) or [const(1)])
        return reduce(lambda a, b: product("div", a, b), factors(-1), top)


def _cancels(user: Step, figure: Figure, offset: int) -> bool:
    """Whether a line follows a logarithm as if it had no such offset."""
    if not isinstance(user, Relation) or user.view.link.space != "log":
        return False
    times = sum(t.times for t in user.terms if t.reading and t.reading.figure is figure)
    return user.offset % 10 != 0 and (user.offset + times * offset) % 10 == 0


def _divided(node: Node, divisor: int) -> Node:
    return product("div", node, const(divisor)) if divisor > 1 else node


def _in_quadrant(node: Node, link: Link, reading: Reading) -> Node:
    """An arc from the table, turned into the quadrant of the printed one."""
    arc = reading.value.amount * link.factor
    first = link.inverse(carried(link, reading.value.amount) or 0.0) * link.factor
    turns = round((arc - first) / 180) * 180
    if abs(turns + first - arc) < 1e-6:
        return total([(1, _constant(f"{turns}°")), (1, node)]) if turns else node
    return total([(1, _constant(f"{round((arc + first) / 180) * 180}°")), (-1, node)])
