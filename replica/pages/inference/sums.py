"""The sums that the layout suggests for a figure: runs of a column, and its nearest neighbours."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

from replica.pages.inference import links
from replica.pages.inference.layout import Figure, Reading, cost_beside, distance
from replica.pages.inference.relations import ANOTHER_TERM, Term, carried, sign_cost
from replica.pages.values import Value

LOOK_BACK = 40
NEAREST = 8
PAIRED = 5
LONGEST_RUN = 14
LONGEST_SIGNED = 7
RUN = 0.8
EACH_IN_RUN = 0.5


class Sum(NamedTuple):
    cost: float
    amount: float
    terms: tuple[Term, ...]
    is_run: bool = False


def _term(reading: Reading, link: links.Link, sign: int = 1) -> Term | None:
    amount = carried(link, reading.value.amount)
    return None if amount is None else Term(sign * amount, sign, reading, link)


def _negated(term: Term) -> Term:
    return Term(-term.amount, -term.times, *term[2:])


def runs(target: Reading, link: links.Link, figures: Sequence[Figure], signed: bool) -> list[Sum]:
    """Sums of the figures just before a target, in its column or in the text, cheapest first.

    Those with one minus at most among a few figures; or, if `signed`, the others.
    """
    figure, found = target.figure, dict[object, Sum]()
    for start, column in _sequences(target, link.takes, figures):
        terms: list[Term] = []
        cost = RUN + start - 0.5 * ("sum" in figure.tags or figure.spot.is_ruled)
        for each in column[:LONGEST_RUN]:
            reading = each.reading(link.takes, target.value)
            term = reading and _term(reading, link)
            if not (reading and term):
                break
            terms.insert(0, term)
            cost += EACH_IN_RUN * bool(term.amount) + cost_beside(reading.value, target.value) / 2
            cost += 1.5 * (not link.is_plain)
            for minus in _minuses(len(terms), signed):
                own = tuple(_negated(t) if at in minus else t for at, t in enumerate(terms))
                price = cost + sum(sign_cost(own[at], figure) for at in minus) * (1 + len(own) / 8)
                key = tuple((t.reading, t.times) for t in own)
                if key not in found or price < found[key].cost:
                    found[key] = Sum(price, sum(t.amount for t in own), own, True)
    return sorted(found.values(), key=lambda each: each.cost)


def _minuses(count: int, signed: bool) -> Iterator[tuple[int, ...]]:
    if count < 2 or (signed and count > LONGEST_SIGNED):
        return
    if not signed:
        yield ()
    if (count > 3) == signed:
        yield from combinations(range(count), 1)
    if signed:
        yield from combinations(range(count), 2)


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
    for cost, sequence in sequences:
        if sequence[1:] and sequence[:LONGEST_RUN] not in seen:
            seen.append(sequence[:LONGEST_RUN])
            yield cost + (figure.spot.start - sequence[0].spot.end > 400) * 2, sequence


def _has_places_of(reading: Reading | None, value: Value) -> bool:
    return reading is not None and reading.value.place == value.place


def nearest(
    target: Reading, sort: str, figures: Sequence[Figure], most: int = NEAREST
) -> list[tuple[float, Reading]]:
    """The likeliest operands of a sort that stand before a target or in its row, with costs."""
    figure, found = target.figure, []
    around = figures[max(figure.at - LOOK_BACK, 0) : figure.at + 3]
    far = [e for column in figure.columns for e in column[:4] if e.at < figure.at - LOOK_BACK]
    for each in (*far, *around):
        is_placed = each.at < figure.at or (each is not figure and each.spot.row == figure.spot.row)
        if is_placed and (reading := each.reading(sort, target.value)) and reading.value.amount:
            cost = distance(figure, each, sort) + cost_beside(reading.value, target.value)
            found.append((cost, reading))
    return sorted(found, key=lambda each: each[0])[:most]


def singles(target: Reading, link: links.Link, near: Sequence[tuple[float, Reading]]) -> list[Sum]:
    """Each near figure, added or subtracted."""
    found = []
    for cost, reading in near:
        if term := _term(reading, link):
            cost += link.cost + 3.0 * (reading.figure.at > target.figure.at)
            for own in (term, _negated(term))[: 1 + link.is_signed]:
                found.append(Sum(cost + sign_cost(own, target.figure), own.amount, (own,)))
    return found


def pairs(ones: Sequence[Sum]) -> list[Sum]:
    """Of the nearest few."""
    return [
        Sum(a.cost + b.cost + ANOTHER_TERM, a.amount + b.amount, (*b.terms, *a.terms))
        for a, b in combinations(ones[: 2 * PAIRED], 2)
        if a.terms[0].reading is not b.terms[0].reading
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
