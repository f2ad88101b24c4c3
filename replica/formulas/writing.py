"""A relation as the formula of a sheet, with whatever tens, turns and units it needs."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from replica.formulas import links
from replica.formulas.figures import Figure, Reading
from replica.formulas.kinds import unit_kind
from replica.formulas.links import Link
from replica.formulas.relations import Relation, Term, carried, parts_of
from replica.quantities import Kind

UNITS = {
    "angle": {"unit": "1°", "minute": "1′", "second": "1″"},
    "time": {"unit": "1h", "minute": "0h 1m", "second": "0m 1s"},
}
_SAME_NUMBER = {("angle", "time"): "time(degrees({}))", ("time", "angle"): "arc(hours({}))"}
"""The same groups under the other marks, with no change of 15° to the hour."""
PLUS_TEN = 6
"""A datum with a characteristic of so much or more is taken to have ten added."""


def fill(template: str, text: str, kind: str = "angle") -> str:
    """A template with a formula in it, bracketed if need be."""
    bare = text
    while (shorter := re.sub(r"\([^()]*\)", "", bare)) != bare:
        bare = shorter
    is_sum = bare.startswith("-") or " + " in bare or " - " in bare
    is_open = template != "{}" and "({})" not in template
    return template.format(f"({text})" if is_sum and is_open else text, **UNITS.get(kind, {}))


def _added(parts: Sequence[tuple[float, str]]) -> str:
    """A sum of signed parts, beginning with one that is added."""
    first = next((at for at, (sign, _) in enumerate(parts) if sign > 0), 0)
    ordered = [parts[first], *parts[:first], *parts[first + 1 :]]
    text = "".join(f" {'+' if sign > 0 else '-'} {part}" for sign, part in ordered)
    return text[3:] if ordered[0][0] > 0 else "-" + text[3:]


def _plus(text: str, count: int) -> str:
    return _added([(1, text), (count, str(abs(count)))]) if count else text


def characteristic_added(reading: Reading) -> bool:
    """Whether a logarithm that is a datum has ten added."""
    return reading.value.amount >= PLUS_TEN and not re.search(
        "- ?[123]0$", reading.figure.spot.text
    )


def usual_offsets(relations: Iterable[Relation]) -> set[int]:
    counts = Counter(
        (round(each.view.amount - each.terms[0].amount) + 5) % 10 - 5
        for each in relations
        if each.view.reading.sort == "log" == each.view.link.space and len(each.terms) == 1
        if each.view.divisor == 1 and not each.terms[0].link.is_plain
    )
    return {offset for offset, count in counts.items() if count > 1}


@dataclass
class Writer:
    """It is given the figures in an order in which each follows its operands."""

    ids: Mapping[Figure, str]
    kinds: Mapping[Figure, Kind]
    users: Mapping[Figure, Sequence[Relation]]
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

    def formula(self, relation: Relation) -> str:
        view = relation.view
        if view.link.space == "log":
            return self._of_logarithms(relation)
        kind = self._kind_of_sum(relation)
        parts = [self._part(term, kind) for term in relation.terms]
        offset = round(view.amount + relation.miss - sum(term.amount for term in relation.terms))
        if offset and (offset % 360 or kind == "time"):
            parts.append((offset, f"{abs(offset)}{'h' if kind == 'time' else '°'}"))
        total = _added(parts)
        if offset and not offset % 360 and kind != "time":
            is_within = 0 <= view.amount < 360
            total = (
                f"circle({total})" if is_within else _added([*parts, (offset, f"{abs(offset)}°")])
            )
        if view.reading.sort == "log" and not view.link.is_plain:
            self.whole[relation.target] = self._face(view.reading) - math.floor(
                view.reading.value.amount
            )
        return self._back(relation, _divided(total, view.divisor), view.link.back, kind)

    def _kind_of_sum(self, relation: Relation) -> str:
        arcs = [e for e in (relation.view.reading, *relation.operands) if e.sort == "arc"]
        return unit_kind(relation) or (self.kinds[arcs[0].figure] if arcs else "angle")

    @staticmethod
    def _face(reading: Reading) -> int:
        return (math.floor(reading.value.amount) + 5) % 10 - 5

    def _operand(self, term: Term, template: str, kind: str) -> str:
        """A term without its sign and multiple."""
        reading, link = term.reading, term.link
        if reading is None:
            return (
                fill(template, term.constant).replace("((", "(").replace("))", ")")
                if term.constant[0] == "("
                else fill(template, term.constant)
            )
        id, own = self.ids[reading.figure], self.kinds[reading.figure]
        if term.constant:
            return f"{id}/{term.constant}"
        whole = self.whole.get(reading.figure, 0)
        if reading.sort == "number":
            id = _plus(id, -whole)
        elif reading.sort == "log" and not link.is_plain:
            id = _plus(id, self._face(reading) - math.floor(reading.value.amount) - whole)
        elif reading.sort == "arc":
            kind = link.kind or (kind if link.space == "arc" else own)
            id = _SAME_NUMBER.get((own, kind), "{}").format(id)
        text = fill(template, id, kind)
        is_signed = link.space != "log" or template == link.natural
        return (
            f"abs({text})"
            if is_signed and not link.is_plain and self._may_be_negative(term)
            else text
        )

    def _part(self, term: Term, kind: str) -> tuple[float, str]:
        text, times = self._operand(term, term.link.term, kind), abs(term.times)
        return term.times, fill("{}*1" if times == 1 else f"{times:g}*{{}}", text).removesuffix(
            "*1"
        )

    def _back(self, relation: Relation, total: str, template: str, kind: str) -> str:
        """From the sum to the figure, in its quadrant and with its marks."""
        view, own = relation.view, self.kinds[relation.target]
        link = view.link
        if view.reading.sort != "arc":
            return fill(template, total, kind)
        has = link.kind or (kind if link.space == "arc" else own)
        text = fill(template, total, has)
        if link.factor:
            text = fill(links.ARGUMENTS[link.factor][1], _in_quadrant(text, link, view.reading))
        elif link.word in ("proplog", "logistic") and own == "time":
            text = f"time({text})"
        return _SAME_NUMBER.get((has, own), "{}").format(text)

    def _of_logarithms(self, relation: Relation) -> str:
        view, terms = relation.view, relation.terms
        total = sum(term.amount + term.times * self._whole_of(term) for term in terms)
        offset = round(view.amount + relation.miss - total)
        if view.link.is_plain and self.kinds[relation.target] == "log":
            kept = self._offset_kept(relation, offset)
            self.whole[relation.target] = round((kept - offset) / view.divisor)
            offset = kept
        if all(each.link.natural for each in parts_of(view, terms)) and view.divisor < 3:
            product = self._product(terms, offset)
            root = f"sqrt({product})" if view.divisor == 2 else product
            return self._back(relation, root, view.link.natural_back, "angle")
        parts = [self._part(term, "angle") for term in terms]
        text = _plus(_added(parts), offset)
        if any(map(self._may_be_negative, terms)):
            if view.link.is_plain and view.divisor == 1:
                self.negative.add(relation.target)
            else:
                text = f"unsigned({text})"
        text = _divided(text, view.divisor)
        return self._back(relation, text, view.link.back, "angle")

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
        if is_unbarred or (figure.spot.text.isdigit() and amount < 1 and view.divisor == 1):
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
        is_pointless = any(
            e.figure.spot.text.isdigit() and e.value.bits > 9 for e in relation.operands
        )
        return 0 if is_direct and not users and not is_pointless and abs(least) != 5 else least

    def _product(self, terms: Sequence[Term], tens: int) -> str:
        def factors(sign: int) -> Iterator[str]:
            if tens * sign > 0:
                yield str(10 ** abs(tens))
            for term in terms:
                if term.times * sign > 0:
                    text = fill("{}*1", self._operand(term, term.link.natural, "angle"))[:-2]
                    yield text + f"^{abs(term.times):g}" * (abs(term.times) != 1)

        return "/".join(["*".join(factors(1)) or "1", *factors(-1)])


def _cancels(user: Relation, figure: Figure, offset: int) -> bool:
    """Whether a line follows a logarithm as if it had no such offset."""
    own = round(user.view.amount + user.miss - sum(term.amount for term in user.terms))
    times = sum(t.times for t in user.terms if t.reading and t.reading.figure is figure)
    return user.view.link.space == "log" and own % 10 != 0 and (own + times * offset) % 10 == 0


def _divided(text: str, divisor: int) -> str:
    return fill(f"{{}}/{divisor}", text) if divisor > 1 else text


def _in_quadrant(text: str, link: Link, reading: Reading) -> str:
    """An arc from the table, turned into the quadrant of the printed one."""
    arc = reading.value.amount * link.factor
    first = link.inverse(carried(link, reading.value.amount) or 0.0) * link.factor
    turns = round((arc - first) / 180) * 180
    if abs(turns + first - arc) < 1e-6:
        return f"{turns}° + {text}" if turns else text
    return f"{round((arc + first) / 180) * 180}° - {text}"
