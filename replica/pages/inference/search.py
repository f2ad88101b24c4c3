"""The relations that hold to the digit. All terms but one are tried, and the last is looked up."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from replica.pages.inference import links, relations, sums
from replica.pages.inference.layout import Figure, Reading
from replica.pages.inference.links import PERIODS
from replica.pages.inference.relations import EXACT, Relation, Term, View
from replica.pages.inference.sums import Sum
from replica.progress import counted

LEAST_GAIN = 0.5
RIVALS = 3.0
"""Bits. A relation that falls so far short of the best sum of earlier figures is not sought."""
RIVALS_OF_ONE = 10.0
"""The same for a best that has one operand, since that may be made from the figure instead."""
BLOCK, BEHIND, AHEAD = 250, 200, 30
"""A long text is searched a block of figures at a time, with operands from so far around it."""
MOST_HITS = 40
MOST_KEPT = 12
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


def _shelf(space: str, terms: Iterable[Term]) -> Shelf:
    period = PERIODS[space]
    keyed = [(term.amount % period if period else term.amount, term) for term in terms]
    if period:
        # Those near either end stand beyond the other too.
        edge = period / 50
        keyed += [
            (k + period if k < edge else k - period, t)
            for k, t in keyed
            if not edge < k < period - edge
        ]
    keyed.sort(key=lambda each: each[0])
    return Shelf(period, [key for key, _ in keyed], [term for _, term in keyed])


def exact_relations(figures: Sequence[Figure]) -> list[Relation]:
    """For each figure, the few best that hold."""
    found: list[Relation] = []
    shelves: dict[str, Shelf] = {}
    terms: dict[int, list[Term]] = {}
    for figure in counted(figures, "finding relations"):
        if figure.at % BLOCK == 0:
            around = figures[max(figure.at - BEHIND, 0) : figure.at + BLOCK + AHEAD]
            terms = {each.at: terms.get(each.at) or _terms(each) for each in around}
            every = [*relations.constant_terms(), *(t for own in terms.values() for t in own)]
            shelves = {s: _shelf(s, (t for t in every if t.link.space == s)) for s in PERIODS}
        found += _Search(figure, figures, shelves).best()
    return found


def _terms(figure: Figure) -> list[Term]:
    return [term for reading in figure.readings for term in relations.terms_of(reading)]


class _Search:
    """For one figure. Each relation found raises the gain that the next must have."""

    def __init__(
        self, figure: Figure, figures: Sequence[Figure], shelves: dict[str, Shelf]
    ) -> None:
        self.figure, self.figures, self.shelves = figure, figures, shelves
        self.floor = LEAST_GAIN
        self.found: dict[object, Relation] = {}
        self.sums: dict[object, list[Sum]] = {}

    def best(self) -> list[Relation]:
        views = [
            v for each in self.figure.readings for v in relations.views_of(each, self.floor + 1)
        ]
        views.sort(key=lambda view: -view.worth)
        for view in views:
            if view.worth - 0.5 > self.floor:
                self._complete(view, _NOTHING)
        for is_wide in False, True:
            for view in views:
                self._try_sums(view, is_wide)
        ranked = sorted(self.found.values(), key=lambda each: -each.gain)
        return [each for each in ranked if each.gain >= self.floor][:MOST_KEPT]

    def _try_sums(self, view: View, is_wide: bool) -> None:
        link = view.link
        room = view.worth - relations.UNPRINTED * (not link.is_plain and link is not links.LOG)
        if room - (6.0 if is_wide else 1.5) < self.floor:
            return
        key = view.reading, link.space, is_wide
        if key not in self.sums:
            own = self._sums(view.reading, link.space, is_wide)
            self.sums[key] = sorted(own, key=lambda each: each.cost)
        period, radius = PERIODS[link.space], EXACT * view.place
        for each in self.sums[key]:
            if room - each.cost < self.floor:
                break
            if each.is_run:
                miss = each.amount - view.amount
                if abs((miss + period / 2) % period - period / 2 if period else miss) <= radius:
                    self._keep(relations.fitted(view, each.terms, each.cost))
                if link.is_plain and view.divisor == 1 and len(each.terms) > 4:
                    self._try_mean(view, each)
            if len(each.terms) < 4 and room - each.cost - 2.5 > self.floor:
                self._complete(view, each)

    def _try_mean(self, view: View, run: Sum) -> None:
        count = len(run.terms)
        if abs(run.amount / count - view.amount) <= view.place:
            mean = view._replace(
                amount=view.amount * count, place=view.place * count, divisor=count
            )
            self._keep(
                relations.fitted(mean, run.terms, run.cost + 2 * ("half" not in self.figure.tags))
            )

    def _sums(self, target: Reading, space: str, is_wide: bool) -> Iterator[Sum]:
        for link in _FAMILIES[space]:
            if link is links.LOG and target.sort != "number" and not is_wide:
                continue
            ones = sums.singles(target, link, sums.nearest(target, link.takes, self.figures))
            if link.is_plain:
                yield from sums.runs(target, link, self.figures, is_wide)
            if is_wide and (link.is_plain or target.sort == "number"):
                yield from sums.pairs(ones)
            else:
                yield from ones
        if is_wide and space == target.sort != "arc" and target.value.place < 1e-3:
            yield from sums.proportional_parts(target, self.figures)
        if is_wide and space == "log":
            arcs = sums.nearest(target, "arc", self.figures, 3)
            for link in _CIRCULAR:
                yield from sums.singles(target, link, arcs)

    def _complete(self, view: View, start: Sum) -> None:
        """Look up the one term that is lacking."""
        radius, wanted = EXACT * view.place, view.amount - start.amount
        hits = self.shelves[view.link.space].near(wanted, radius)
        if not hits or (start.terms and abs(wanted) <= radius):
            return
        room, at = view.worth - start.cost - self.floor, self.figure.at
        if len(hits) > MOST_HITS:
            hits = [t for t in hits if not t.reading or -3 < at - t.reading.figure.at < 12]
        for term in hits:
            if term.cost + term.link.cost > room + 3.5:
                continue
            cost = relations.term_cost(term, view)
            if cost > room + 2 * (not start.terms) or _is_idle(term, view, start):
                continue
            cost += relations.sign_cost(term, self.figure) + start.cost
            if start.terms:
                is_later = term.reading and term.reading.figure.at > at
                cost += relations.ANOTHER_TERM + 3.0 * bool(is_later)
            self._keep(relations.fitted(view, (*start.terms, term), cost))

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
    for amount in term.amount, *(term.amount + other.amount for other in start.terms):
        rest = abs(amount) % period
        if min(rest, period - rest) < radius and start.terms:
            return True
    return False
