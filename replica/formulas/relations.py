"""A relation: one figure, seen through a link, is a sum of others, each seen through a link.

Its gain is the bits that it explains, less the cost of choosing it among its rivals.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from replica.formulas import links
from replica.formulas.figures import Figure, Reading, in_common
from replica.formulas.links import PERIODS, Link
from replica.layout.values import Value

EXACT = 1.6
"""Last places within which a look-up fits. A sum of equal places must fit to the digit."""
UNPRINTED = 2.5
"""For each step that the page would have taken without printing its result."""
OTHER_CHARACTERISTIC = 3.0
LOST_BAR = 1.5
OTHER_PLACES = 1.5
SIMPLE = 7.0
"""A relation that costs more than this is held to a higher price."""
COSTLIEST_LINK = 9.5
FINEST = 1e-14
"""Of a value: floating point tells no finer place."""
ROUND = 9.0
"""Bits. A figure with fewer is a round one."""
_NOT_A_NUMBER = ValueError, ZeroDivisionError, OverflowError


class Term(NamedTuple):
    amount: float
    """In its space, with its sign and its multiple."""
    times: float
    reading: Reading | None
    link: Link
    constant: str = ""
    """As a formula has it, where there is no figure; or the unit of a proportional part."""
    cost: float = 0.0


class View(NamedTuple):
    """The figure to be explained, as the sum that would give it."""

    amount: float
    place: float
    """What its last place comes to in the space."""
    reading: Reading
    link: Link
    divisor: int
    worth: float
    """Its bits, less the cost of seeing it so."""


class Relation(NamedTuple):
    gain: float
    view: View
    terms: tuple[Term, ...]
    miss: float
    """The sum less the view, in the space, without what a page may drop."""

    @property
    def target(self) -> Figure:
        return self.view.reading.figure

    @property
    def reading(self) -> Reading:
        return self.view.reading

    @property
    def operands(self) -> list[Reading]:
        return [term.reading for term in self.terms if term.reading]

    @property
    def offset(self) -> int:
        """The whole number that the page has added to the sum, such as ten or 360°."""
        return round(self.view.amount + self.miss - sum(term.amount for term in self.terms))

    @property
    def error(self) -> float:
        """The miss, in last places of its figure."""
        return self.miss / self.view.place

    @property
    def offset_cost(self) -> float:
        """The bits against a page adding that number."""
        cost = offset_cost(self.view, self.terms, -self.offset)
        return COSTLIEST_LINK if cost is None else cost

    def leeway(self) -> float:
        """The last places by which a sound computer may miss it, from the printed operands."""
        return leeway(self.view, self.terms)

    def slack(self) -> float:
        """The same, if its operands were rounded for the print."""
        place, own = self.view.place, self.leeway()
        rounded = (spread(t) for t in self.terms if t.reading and not t.reading.is_count)
        own = max(own, 1.01) if self.reading.value.bits > 12 and self.terms[1:] else own
        return own + sum(each / 2 for each in rounded if each > 1.01 * place) / place

    def needed(self, reading: Reading) -> tuple[float, float] | None:
        """What one of its figures must be for it to hold, and its doubt in last places."""
        view = self.view
        if reading is view.reading:
            amount = solved(view.link, (view.amount + self.miss) / view.divisor, reading)
            return None if amount is None else (amount, self.leeway())
        term = next(each for each in self.terms if each.reading is reading)
        amount = (
            None
            if term.constant
            else solved(term.link, (term.amount - self.miss) / term.times, reading)
        )
        if amount is None or not (own := spread(term)):
            return None
        is_exact = view.link.is_plain and term.link.is_plain and view.place <= own * 1.01
        return amount, 0.3 if is_exact else leeway(view, self.terms) * view.place / own

    def with_readings(self, others: Mapping[Figure, Reading]) -> "Relation | None":
        """The same relation with other readings, or other figures, for some of its own."""
        view = _seen_as(self.view, others.get(self.target, self.reading))
        terms = [
            _with_reading(t, others[t.reading.figure])
            if t.reading and t.reading.figure in others
            else t
            for t in self.terms
        ]
        kept = tuple(term for term in terms if term)
        if not view or len(kept) < len(terms):
            return None
        return Relation(
            self.gain, view, kept, sum(t.amount for t in kept) + self.offset - view.amount
        )


def parts_of(view: View, terms: Sequence[Term]) -> list[View | Term]:
    return [view, *terms]


def steps_in(relation: Relation) -> int:
    """How many of its figures are seen through a function or a change of unit."""
    return sum(not each.link.is_plain for each in parts_of(relation.view, relation.terms))


def is_bare(relation: Relation) -> bool:
    """Whether its figure is one other, but for any tens or turns."""
    view, terms = relation.view, relation.terms
    is_plain = view.link.is_plain and terms[0].link.is_plain
    return is_plain and len(terms) == 1 and terms[0].times == view.divisor


def is_copy(relation: Relation) -> bool:
    """Whether it only prints another figure again."""
    view, term = relation.view, relation.terms[0]
    is_same = abs(term.amount - view.amount) % 10 < 0.9 + 9 * (view.link.space == "log")
    return is_bare(relation) and view.divisor == 1 and is_same


def carried(link: Link, amount: float) -> float | None:
    """An amount in a link's space, if it has a value there."""
    try:
        return link.value(amount)
    except _NOT_A_NUMBER:
        return None


def measured(link: Link, value: Value) -> tuple[float, float] | None:
    """A value in a link's space, and what its last place comes to there."""
    try:
        amount, half = link.value(value.amount), value.place / 2
        low, high = link.value(value.amount - half), link.value(value.amount + half)
    except _NOT_A_NUMBER:
        return None
    place = abs(high - amount) + abs(amount - low)
    return (amount, place) if place > FINEST * max(abs(amount), 1e-6) else None


def related(view: View, terms: tuple[Term, ...], cost: float) -> Relation | None:
    """The relation, with its gain if it fits to the digit. `cost` is that of the terms."""
    total = sum(term.amount for term in terms)
    miss, period = total - view.amount, PERIODS[view.link.space]
    offset = round(miss / period) * period if period else 0.0
    extra = offset_cost(view, terms, round(offset))
    if extra is None or not makes_sense(view, terms, offset):
        return None
    steps = [term for term in terms if term.reading and not term.link.is_plain]
    if all(each.link.natural for each in parts_of(view, terms)):
        # A plain product has no logarithms to print.
        cost += UNPRINTED * (sum(each.link is not links.LOG for each in parts_of(view, steps)) > 1)
        cost -= sum(0.5 for each in steps if each.link is links.LOG)
    else:
        is_single = len(terms) == 1 and bool(steps) != (not view.link.is_plain)
        cost += 0 if is_single else UNPRINTED * (len(steps) + (not view.link.is_plain))
    is_mean = view.divisor == len(terms) or "half" in view.reading.figure.tags
    cost += extra + _mismatch(view, terms) + 2 * (view.divisor > 1 < len(terms) and not is_mean)
    # The more choices a relation needs, the more rivals it has that no cost has counted.
    whole = cost + view.reading.value.bits - view.reading.shared - view.worth
    gain = view.worth - cost - unearned(view, terms) - max(whole - SIMPLE, 0) / 3
    return Relation(gain, view, terms, miss - offset)


def makes_sense(view: View, terms: Sequence[Term], offset: float) -> bool:
    figures = [term.reading.figure for term in terms if term.reading]
    if view.reading.figure in figures or (figures[1:] and len({*figures}) < len(figures)):
        return False
    first = terms[0]
    if len(terms) > 1:
        return bool(figures)
    if not figures:
        is_long = view.reading.value.bits > 11 and view.divisor == 1
        return (
            is_long
            and view.link.space == "log"
            and view.reading.sort != "arc"
            and view.reading.value.place < 1
        )
    if view.link.space == "number" and not view.link.is_plain and first.link.is_plain:
        # The same is found among the logarithms.
        return False
    is_once = abs(first.times) == view.divisor
    if is_once and first.link is view.link and not view.link.is_plain:
        return view.link is links.LOG and (first.times < 0 or bool(offset))
    if view.link.takes == "log" and view.link.space == "arc" and is_once:
        return bool(offset % 180) and view.link.word == "vers"
    return not (is_once and view.divisor > 1)


def _turns_cost(view: View, terms: Sequence[Term], added: int) -> float | None:
    """Of so many degrees or hours that a sum of arcs has added to it."""
    values = [each.reading.value for each in parts_of(view, terms) if each.reading]
    if view.link.takes == "number" or view.divisor > 2:
        return None
    if (
        added % 360 == 0
        and added > -361 * len(terms)
        and any(v.form and v.form.ranks[0] == 0 for v in values)
    ):
        return 0.5
    marked = {value.kind for value in values if not value.cost}
    costs = [
        table[abs(added)] + (kind not in marked) * (1 + 4 * bool(marked & {"angle", "time"}))
        for kind, table in links.OFFSETS.items()
        if abs(added) in table
    ]
    if not costs:
        return links.WHOLE_SIGNS if added % 30 == 0 and abs(added) < 360 else None
    is_complement = added > 0 and all(term.times < 0 for term in terms)
    cost = costs[0] + (0 if abs(added) in (360, 24) else -1.5 if is_complement else len(terms))
    is_worked = view.divisor > 1 or any(not t.link.is_plain or abs(t.times) > 1 for t in terms)
    return cost + 3 * is_worked - 1.0 * ("complement" in view.reading.figure.tags)


def offset_cost(view: View, terms: Sequence[Term], offset: int) -> float | None:
    if view.link.space == "arc":
        return _turns_cost(view, terms, -offset) if offset else 0.0
    if view.link.space == "number" or not offset:
        return 0.0
    readings = [each.reading for each in parts_of(view, terms) if each.reading]
    if abs(offset) <= 10 and any(
        each.sort != "arc" and each.value.text.isdigit() and each.value.bits > 9
        for each in readings
    ):
        return 1.0
    has_logs = any(each.sort == "log" for each in readings)
    if offset % 10 == 0 and has_logs:
        return 0.0
    if len(readings) == 1:
        return 2 * OTHER_CHARACTERISTIC + abs((offset + 5) % 10 - 5) / 2
    if offset % 2 == 0 and any(e.sort == "log" and 1 <= e.value.amount < 5 for e in readings):
        return LOST_BAR
    return OTHER_CHARACTERISTIC + (0 if has_logs else 1 + abs(offset) / 2)


def _mismatch(view: View, terms: Sequence[Term]) -> float:
    """A sum is mostly printed to the places of its finest term."""
    if len(terms) == 1 or not view.link.is_plain or not all(t.link.is_plain for t in terms):
        return 0.0
    finest = min(t.reading.value.place for t in terms if t.reading)
    ratio = abs(math.log10(finest / view.reading.value.place))
    return (
        min(OTHER_PLACES * ratio, 5)
        if ratio > 0.4 and not any(t.constant for t in terms[:1])
        else 0.0
    )


def unearned(view: View, terms: Sequence[Term]) -> float:
    """A copy tells no more than its source; and a small correction explains only its own digits."""
    value, shared = view.reading.value, view.reading.shared
    if not view.link.is_plain or view.divisor > 1:
        return 0.0
    most = 0.0
    for term in terms:
        if term.reading and term.link.is_plain and term.times == 1 and terms[1:]:
            gap = abs(term.reading.value.amount - value.amount)
            most = max(most, in_common(value, gap) - shared)
    return most


def leeway(view: View, terms: Sequence[Term]) -> float:
    """The last places by which a sound computer may miss it, from the printed operands."""
    if view.reading.sort == "number" and view.reading.value.place == 1:
        return 0.55
    if view.link.is_plain and all(term.link.is_plain for term in terms):
        is_even = all(t.reading and t.reading.value.place >= view.place * 0.99 for t in terms)
        return (0.3 if view.divisor == 1 else 0.7) if is_even else 0.95
    return EXACT


def fitted(view: View, terms: tuple[Term, ...], cost: float) -> Relation | None:
    """The relation, if it holds."""
    relation = related(view, terms, cost)
    if not relation:
        return None
    off = abs(relation.miss) / view.place
    if off > leeway(view, terms):
        return None
    gain = relation.gain - 2 * max(off - 0.5, 0)
    if len(terms) == 1 and not view.link.is_plain and view.reading.value.bits < ROUND:
        # A round result tells little, unless its operand is just what it would give.
        closest = max(2 * off, spread(terms[0]) / view.place, 1e-4)
        gain += max(-math.log2(closest), 0) / 2
    return relation._replace(gain=gain)


def spread(term: Term) -> float:
    """What the last place of a term's figure comes to in the sum."""
    if not term.reading or term.constant:
        return 0.0
    value = term.reading.value
    moved = carried(term.link, value.amount + value.place)
    return 0.0 if moved is None else abs(moved * term.times - term.amount)


def solved(link: Link, amount: float, like: Reading) -> float | None:
    """What a figure would have to be, for a link to carry it to an amount."""
    try:
        found = link.inverse(amount)
    except _NOT_A_NUMBER:
        return None
    if link.factor:
        half = 180 / link.factor
        turns = like.value.amount // half * half
        found = min(turns + found, turns + half - found, key=lambda x: abs(x - like.value.amount))
    return found if (found > 0 or like.sort == "log") and math.isfinite(found) else None


def _with_reading(term: Term, reading: Reading) -> Term | None:
    amount = carried(term.link, reading.value.amount)
    if amount is None:
        return None
    scale = int(term.constant) if term.constant else 1
    return term._replace(amount=term.times * amount / scale, reading=reading)


def _seen_as(view: View, reading: Reading) -> View | None:
    if reading is view.reading:
        return view
    if not (seen := measured(view.link, reading.value)):
        return None
    amount, place = (each * view.divisor for each in seen)
    return view._replace(amount=amount, place=place, reading=reading)
