"""The relations that hold to the digit. All terms but one are tried, and the last is looked up."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from replica.formulas import links, relations, sums
from replica.formulas.figures import Figure, Reading, distance
from replica.formulas.links import PERIODS
from replica.formulas.relations import EXACT, Relation, Term, View
from replica.formulas.selection import LIKELY, SURE
from replica.formulas.sums import Sum
from replica.formulas.terms import (
    ANOTHER_TERM,
    LATER,
    constant_terms,
    sign_cost,
    term_cost,
    terms_of,
    views_of,
)

LEAST_GAIN = 0.5
"""For a relation with one operand, which other rows of a table may bear out."""
TELLING = 7.5
"""Bits. For a figure that tells less, a relation is believed only if the page proposes it."""
AMID_WORK = 6
"""Figures. So near after a sure relation, or where a label names a step, the search is wide."""
RIVALS = 3.0
"""Bits. A relation that falls so far short of the best sum of earlier figures is not sought."""
RIVALS_OF_ONE = 5.5
"""The same for a best that has one operand, since that may be made from the figure instead."""
BLOCK, BEHIND, AHEAD = 250, 200, 30
"""A long text is searched a block of figures at a time, with operands from so far around it."""
TIERS = 1.0, 3.5, 6.0, math.inf
"""Terms are shelved by their least cost, so that a short figure meets only the cheap ones."""
MOST_HITS, CLOSE = 40, 7
MOST_KEPT = 12
COSTLIEST = 15.0
STRAINED, STRAINED_WIDE = 7.0, 4.0
"""A view that costs so much more than the best is not tried with sums, or with the wider ones."""
_NOTHING = Sum(0.0, 0.0, ())
_FAMILIES = {
    "log": (links.PLAIN["log"], links.LOG),
    "arc": (links.PLAIN["arc"],),
    "number": (links.PLAIN["number"],),
}
"""By space, the links of the terms that are tried in turn."""
_CIRCULAR = [each for each in links.LINKS if each.factor == 1 and not each.is_signed]


class Shelf(NamedTuple):
    """The terms of one space, by what is left of each without whole periods."""

    period: float
    keys: list[float]
    terms: list[Term]

    def near(self, amount: float, radius: float) -> Sequence[Term]:
        key = amount % self.period if self.period else amount
        low = bisect_left(self.keys, key - radius)
        if low == len(self.keys) or self.keys[low] > key + radius:
            return ()
        return self.terms[low : bisect_right(self.keys, key + radius, low)]


def _shelves(space: str, terms: Iterable[Term]) -> list[Shelf]:
    """One for each tier, which has the cheaper terms too."""
    period = PERIODS[space]
    keyed = [(t.amount % period if period else t.amount, _least_cost(t), t) for t in terms]
    # Those near either end stand beyond the other too.
    edge = period / 50
    ends = [each for each in keyed if not edge < each[0] < period - edge] if period else []
    keyed += [(key + period if key < edge else key - period, cost, t) for key, cost, t in ends]
    keyed.sort(key=itemgetter(0))
    tiers = [[each for each in keyed if each[1] <= most] for most in TIERS]
    return [Shelf(period, [e[0] for e in tier], [e[2] for e in tier]) for tier in tiers]


def _least_cost(term: Term) -> float:
    reading, cost = term.reading, term.cost
    if reading is None:
        return cost - 1
    if term.link.is_plain:
        return cost + 0.2 * reading.value.cost
    return (
        cost
        + reading.value.cost
        + term.link.cost
        - 2.2 * (term.link.word in reading.figure.tags)
        - 1
    )


def exact_relations(figures: Sequence[Figure]) -> list[Relation]:
    """For each figure that is long enough to tell, the few best that hold."""
    found: list[Relation] = []
    terms: dict[int, list[Term]] = {}
    last_sure = -math.inf
    sought = (each for each in figures if each.is_sought and _is_telling(each))
    for _, block in groupby(sought, lambda figure: figure.at // BLOCK):
        own = [*block]
        around = figures[max(own[0].at - BEHIND, 0) : own[-1].at + AHEAD]
        terms = {each.at: terms.get(each.at) or _terms(each) for each in around if each.is_sought}
        every = [*constant_terms(), *(t for each in terms.values() for t in each)]
        shelves = {s: _shelves(s, (t for t in every if t.link.space == s)) for s in PERIODS}
        for figure in own:
            is_amid_work = figure.at - last_sure <= AMID_WORK or figure.is_announced
            best = _Search(figure, figures, shelves).best(is_amid_work and not figure.table_rows)
            is_sure = any(e.gain >= SURE and not relations.is_copy(e) for e in best)
            last_sure = figure.at if is_sure else last_sure
            found += best
    return found


def _is_telling(figure: Figure) -> bool:
    worth = max(each.value.bits - each.shared - each.value.cost for each in figure.readings)
    return worth >= TELLING and not figure.spot.is_illegible


def _terms(figure: Figure) -> list[Term]:
    return [term for reading in figure.readings for term in terms_of(reading)]


class _Search:
    """For one figure. Each relation found raises the gain that the next must have."""

    def __init__(
        self, figure: Figure, figures: Sequence[Figure], shelves: dict[str, list[Shelf]]
    ) -> None:
        self.figure, self.figures, self.shelves = figure, figures, shelves
        self.floor = LEAST_GAIN
        near = (
            *range(figure.at - CLOSE, figure.at + 2),
            *(n for n, up in figure.above.items() if up < 4),
        )
        self.close = {figures[at] for at in near if 0 <= at < len(figures)}
        self.found: dict[object, Relation] = {}
        self.distances: dict[Reading, float] = {}
        self.sums: dict[object, list[Sum]] = {}

    def best(self, widely: bool) -> list[Relation]:
        """The sums of three or more scattered or signed terms are tried only `widely`."""
        views = [v for each in self.figure.readings for v in views_of(each, self.floor + 1)]
        views.sort(key=lambda view: -view.worth)
        for view in views:
            if view.worth - 1 > max(self.floor, LIKELY):
                self._complete(view, _NOTHING, view.worth - self.floor + 1)
        for is_wide in (False, True)[: 1 + widely]:
            for view in views:
                if view.worth < views[0].worth - (STRAINED_WIDE if is_wide else STRAINED):
                    break
                self._try_sums(view, is_wide)
        ranked = sorted(self.found.values(), key=lambda each: -each.gain)
        return [each for each in ranked if each.gain >= self.floor][:MOST_KEPT]

    def _try_sums(self, view: View, is_wide: bool) -> None:
        link = view.link
        room = view.worth - relations.UNPRINTED * (not link.is_plain and link is not links.LOG)
        most = self._affordable(view, room)
        if most < (6.5 if is_wide else 1.2 if link.is_plain else 2.5):
            return
        key = view.reading, link.space, is_wide
        if key not in self.sums:
            own = self._sums(view.reading, link.space, most + 1, is_wide)
            self.sums[key] = sorted(own, key=itemgetter(0))
        period, radius, floor = PERIODS[link.space], EXACT * view.place, self.floor
        for each in self.sums[key]:
            left = most - each.cost
            if left < 0:
                break
            if each.is_run:
                miss = each.amount - view.amount
                if abs((miss + period / 2) % period - period / 2 if period else miss) <= radius:
                    self._keep(relations.fitted(view, each.terms, each.cost))
                if link.is_plain and view.divisor == 1 and len(each.added) > 4 and not each.minus:
                    self._try_mean(view, each)
            if left > 2.5 + each.is_run and len(each.added) < 4:
                self._complete(view, each, left - ANOTHER_TERM)
            if self.floor > floor:
                floor, most = self.floor, self._affordable(view, room)

    def _affordable(self, view: View, room: float) -> float:
        """The most that the terms of a sum may cost."""
        most = room - max(self.floor, LIKELY)
        spent = view.reading.value.bits - view.reading.shared - room
        return min(most - max(most + spent - relations.SIMPLE, 0) / 4, COSTLIEST - spent)

    def _try_mean(self, view: View, run: Sum) -> None:
        count = len(run.terms)
        if abs(run.amount / count - view.amount) <= view.place:
            mean = view._replace(
                amount=view.amount * count, place=view.place * count, divisor=count
            )
            self._keep(
                relations.fitted(mean, run.terms, run.cost + 2 * ("half" not in self.figure.tags))
            )

    def _sums(self, target: Reading, space: str, most: float, is_wide: bool) -> Iterator[Sum]:
        if space == target.sort or not is_wide:
            # A total that is not printed is that of a short and plain column.
            dearest = most if space == target.sort else min(most, 5.5)
            yield from sums.runs(target, space, self.figures, dearest, is_wide)
        for link in _FAMILIES[space] if most > 4 else ():
            is_usual = link.is_plain or target.sort == "number"
            if is_usual or is_wide:
                ones = sums.singles(target, link, sums.nearest(target, link.takes, self.figures))
                yield from sums.pairs(ones, most - 3) if is_wide and is_usual else ones
        if is_wide and space == target.sort != "arc" and target.value.place < 1e-3:
            yield from sums.proportional_parts(target, self.figures)
        if is_wide and space == "log" and most > 12:
            arcs = sums.nearest(target, "arc", self.figures, 3)
            for link in _CIRCULAR:
                yield from sums.singles(target, link, arcs)

    def _complete(self, view: View, start: Sum, room: float) -> None:
        """Look up the one term that is lacking, which may cost so much."""
        space, wanted = view.link.space, view.amount - start.amount
        tier = bisect_left(TIERS, room - 1.5 - 2 * bool(start.added))
        hits = self.shelves[space][tier].near(wanted, EXACT * view.place)
        if len(hits) > MOST_HITS:
            # A short figure fits a great many terms, and only the nearest can be believed.
            hits = [each for each in hits if each.reading and each.reading.figure in self.close]
        for term in hits:
            apart = self._distance(term.reading) if term.reading else 0.0
            if apart + term.cost + term.link.cost > room + 2.5 * (not term.link.is_plain):
                continue
            cost = term_cost(term, view, apart) + sign_cost(term, self.figure)
            if start.added and term.reading and term.reading.figure.at > self.figure.at:
                cost += LATER
            if cost <= room and not _is_idle(term, view, start):
                cost += start.cost + ANOTHER_TERM * bool(start.added)
                self._keep(relations.fitted(view, (*start.terms, term), cost))

    def _distance(self, reading: Reading) -> float:
        if reading not in self.distances:
            self.distances[reading] = distance(self.figure, reading.figure, reading.sort)
        return self.distances[reading]

    def _keep(self, relation: Relation | None) -> None:
        if not relation or relation.gain < self.floor:
            return
        view = relation.view
        shape = frozenset((t.reading, t.link.term, t.times, t.constant) for t in relation.terms)
        key = view.reading, view.link.back, view.divisor, shape
        if key not in self.found or relation.gain > self.found[key].gain:
            self.found[key] = relation
        operands = relation.operands
        if all(each.figure.at < self.figure.at for each in operands):
            # Where a figure has several readings, another relation may settle on any of them.
            is_open = view.reading.sort != "log" and len(self.figure.readings) > 1
            slack = RIVALS + 2 * is_open if operands[1:] else RIVALS_OF_ONE
            self.floor = max(self.floor, relation.gain - slack)


def _is_idle(term: Term, view: View, start: Sum) -> bool:
    """Whether a term adds nothing, or only takes away another."""
    period, radius = PERIODS[view.link.space] or float("inf"), 2 * EXACT * view.place
    amounts = [term.amount + other.amount for other in start.terms]
    rests = [abs(each) % period for each in (term.amount, *amounts)] if amounts else []
    return any(min(rest, period - rest) < radius for rest in rests)
