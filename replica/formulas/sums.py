"""The sums that the layout suggests for a figure: runs of a column, and its nearest neighbours."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, islice, product
from typing import NamedTuple

from replica.formulas import links
from replica.formulas.figures import Figure, Reading, cost_beside, distance
from replica.formulas.relations import Term, carried
from replica.formulas.terms import ANOTHER_TERM, LATER, MINUS, minus_cost, sign_cost
from replica.layout.values import Value

LOOK_BACK = 40
NEAREST = 8
PAIRED = 5
LONGEST_RUN = 14
LONGEST_SIGNED = 7
RUN = 0.8
EACH_IN_RUN = 0.5
AS_SIGNED = 0.3
SKIPPED = 3.0
COSTLIEST_RUN = 10.0


class Sum(NamedTuple):
    cost: float
    amount: float
    added: tuple[Term, ...]
    minus: tuple[int, ...] = ()
    """Which of those are subtracted instead. Most sums are tried and never written out."""
    is_run: bool = False

    @property
    def terms(self) -> tuple[Term, ...]:
        if not self.minus:
            return self.added
        return tuple(_negated(t) if at in self.minus else t for at, t in enumerate(self.added))


def _term(reading: Reading, link: links.Link) -> Term | None:
    amount = carried(link, reading.value.amount)
    return None if amount is None else Term(amount, 1, reading, link)


def _negated(term: Term) -> Term:
    return Term(-term.amount, -term.times, *term[2:])


def runs(
    target: Reading, sort: str, figures: Sequence[Figure], most: float, signed: bool
) -> Iterator[Sum]:
    """Sums of the figures just before a target, in its column or the text, up to a cost.

    Those with no minus, or with one among a few figures; or, if `signed`, the others.
    """
    figure, seen = target.figure, set()
    most = min(most, COSTLIEST_RUN)
    for start, column in _sequences(target, sort, figures):
        if signed and start > 0.5:
            continue
        terms: tuple[Term, ...] = ()
        prices: list[float] = []
        cost, total = RUN + start - ("sum" in figure.tags or figure.spot.is_ruled), 0.0
        for count, each in enumerate(column[: LONGEST_SIGNED if signed else LONGEST_RUN], 1):
            if cost > most or not (reading := each.reading(sort, target.value)):
                break
            amount = reading.value.amount
            terms = Term(amount, 1, reading, links.PLAIN[sort]), *terms
            prices.insert(0, minus_cost(each, figure))
            if count == 4:
                # A figure that is called a difference is seldom one of so many terms.
                called = MINUS - minus_cost(figure, figure)
                cost += called * 2
            total += amount
            cost += EACH_IN_RUN * bool(reading.value.bits > 3)
            cost += cost_beside(reading.value, target.value) / 2
            if count < 2 or (key := (*column[:count],)) in seen:
                continue
            seen.add(key)
            if not signed and count > 2 and (stated := _as_signed(terms, figure)):
                own = total - 2 * sum(terms[at].amount for at in stated)
                yield Sum(cost + AS_SIGNED, own, terms, stated, True)
            for minus in _minuses(count, signed):
                price, own = cost, total
                for at in minus:
                    price += prices[at] * math.log2(count + 0.5)
                    own -= 2 * terms[at].amount
                if price <= most:
                    yield Sum(price, own, terms, minus, True)


def _as_signed(terms: Sequence[Term], total: Figure) -> tuple[int, ...]:
    """The terms whose printed sign, or whose label, is opposed to that of their total."""
    figures = (term.reading.figure for term in terms if term.reading)
    are_less = [
        e.spot.lead[:1] == "-" or (at > 0 and "minus" in e.tags) for at, e in enumerate(figures)
    ]
    minus = tuple(at for at, each in enumerate(are_less) if each != (total.spot.lead[:1] == "-"))
    return minus if len(minus) < len(terms) else ()


@cache
def _minuses(count: int, signed: bool) -> list[tuple[int, ...]]:
    ones = [*combinations(range(count), 1)]
    if signed:
        return [*(ones if count > 3 else ()), *combinations(range(count), 2)]
    return [(), *(ones if count <= 3 else ())]


def _sequences(
    target: Reading, sort: str, figures: Sequence[Figure]
) -> Iterator[tuple[float, list[Figure]]]:
    figure, seen = target.figure, []
    before = figures[max(figure.at - LOOK_BACK, 0) : figure.at][::-1]
    in_text = [each for each in before if sort in each.weights]
    sequences = [(0.0, in_text), *((0.2, column) for column in figure.columns)]
    if sort == "number":
        alike = [e for e in in_text if _has_places_of(e.reading(sort), target.value)]
        sequences.append((0.7, alike))
    sequences += [(0.7, [e for e in column if sort in e.weights]) for column in figure.columns]
    # Two sums may be set out together, so that the first total stands between.
    sequences += [(SKIPPED, in_text[1:]), *((SKIPPED, column[1:]) for column in figure.columns[:1])]
    for cost, sequence in sequences:
        if sequence[1:] and sequence[:LONGEST_RUN] not in seen:
            seen.append(sequence[:LONGEST_RUN])
            yield cost + (figure.spot.ink - sequence[0].spot.ink > 280) * 2, sequence


def _has_places_of(reading: Reading | None, value: Value) -> bool:
    return reading is not None and reading.value.place == value.place


def nearest(
    target: Reading, sort: str, figures: Sequence[Figure], most: int = NEAREST
) -> list[tuple[float, Reading]]:
    """The likeliest operands of a sort that stand before a target or in its row, with costs."""
    found = [
        (cost + cost_beside(reading.value, target.value), reading)
        for cost, each in neighbours(target.figure, sort, figures)[: most + 4]
        if (reading := each.reading(sort, target.value)) and reading.value.amount
    ]
    return sorted(found, key=lambda each: each[0])[:most]


def neighbours(figure: Figure, sort: str, figures: Sequence[Figure]) -> list[tuple[float, Figure]]:
    if sort not in figure.nearest:
        around = figures[max(figure.at - LOOK_BACK, 0) : figure.at]
        in_row = [
            e for e in figures[figure.at + 1 : figure.at + 3] if e.spot.row == figure.spot.row
        ]
        found = [(distance(figure, e, sort), e) for e in (*around, *in_row) if sort in e.by_sort]
        figure.nearest[sort] = sorted(found, key=lambda each: each[0])
    return figure.nearest[sort]


def singles(target: Reading, link: links.Link, near: Sequence[tuple[float, Reading]]) -> list[Sum]:
    """Each near figure, added or subtracted."""
    found = []
    for cost, reading in near:
        if term := _term(reading, link):
            cost += link.cost + LATER * (reading.figure.at > target.figure.at)
            for own in (term, _negated(term))[: 1 + link.is_signed]:
                found.append(Sum(cost + sign_cost(own, target.figure), own.amount, (own,)))
    return found


def pairs(ones: Sequence[Sum], most: float) -> list[Sum]:
    """Of the nearest few, up to a cost."""
    return [
        Sum(a.cost + b.cost + ANOTHER_TERM, a.amount + b.amount, (*b.added, *a.added))
        for a, b in combinations(ones[: 2 * PAIRED], 2)
        if a.added[0].reading is not b.added[0].reading and a.cost + b.cost + ANOTHER_TERM <= most
    ]


def proportional_parts(target: Reading, figures: Sequence[Figure]) -> Iterator[Sum]:
    """Small whole numbers just before a figure, as so many units of its last place."""
    place, at = target.value.place, target.figure.at
    before = [each for each in figures[max(at - 3, 0) : at][::-1] if each.spot.text.isdigit()]
    parts = (r for each in before if (r := each.reading("number")) and r.value.amount * place < 0.1)
    for reading, sign in product(islice(parts, 2), (1, -1)):
        amount, unit = sign * reading.value.amount * place, str(round(1 / place))
        cost = 2.0 + (at - reading.figure.at) / 2
        term = Term(amount, sign, reading, links.PLAIN[target.sort], unit, 1.0)
        yield Sum(cost + sign_cost(term, target.figure), amount, (term,))
