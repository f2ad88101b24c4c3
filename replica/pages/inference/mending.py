"""The relations of wrong figures. Each would hold if one figure were a small edit away.

The edit is paid for once. A misprint is thus borne out by the line that gives it and by every
line that follows the right figure, and a slip by the first alone.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from replica.pages.inference import offers, relations
from replica.pages.inference.layout import Figure, Reading, in_common
from replica.pages.inference.offers import Offer
from replica.pages.inference.relations import Relation
from replica.pages.inference.selection import SURE, Selection

FAULT = 4.5
"""Bits: about one figure in twenty is wrong."""
CONVINCING = 1.5
"""What must be left when the fault and its edit are paid for."""
SLIGHT = 12
"""Last places. So small a miss is no fault of a step that the page does not show."""
WELL_EXPLAINED = 7.5
"""A figure whose relation costs no more than this needs no other."""
CONFIRMED = 9.0
COMPANY = 12
"""Figures. A fault is sought only so near to a sure relation."""


class Mend(NamedTuple):
    """A figure as it may have been meant, and a relation that would then hold."""

    reading: Reading
    price: float
    relation: Relation


def worths(selection: Selection, candidates: Iterable[Relation]) -> dict[Figure, float]:
    """What would be lost with each relation. One that can be turned round is worth little."""
    found = {figure: relation.gain for figure, relation in selection.of.items()}
    for relation in candidates:
        if len(relation.operands) == 1 and relation.target not in selection.of:
            other = relation.operands[0].figure
            own = selection.of.get(other)
            if own and [each.figure for each in own.operands] == [relation.target]:
                found[other] = min(found[other], own.gain - relation.gain)
    return found


def doubtful(
    figures: Sequence[Figure], selection: Selection, worth: dict[Figure, float]
) -> list[Figure]:
    """Those within a computation that have no relation, or only a far-fetched one."""
    sure = [figure.at for figure, relation in selection.of.items() if relation.gain >= SURE]
    near = {at + step for at in sure for step in range(-COMPANY, COMPANY + 1)}

    def is_settled(figure: Figure) -> bool:
        relation = selection.of.get(figure)
        if not relation:
            return False
        reading = relation.view.reading
        return (
            bool(reading.original)
            or reading.value.bits - reading.shared - worth[figure] <= WELL_EXPLAINED
        )

    return [figure for figure in figures if figure.at in near and not is_settled(figure)]


def mends_of(
    offered: Iterable[Offer], selection: Selection, worth: dict[Figure, float]
) -> Iterator[Mend]:
    """For each offer, the figures by whose edit it would hold."""
    for view, terms, cost in offered:
        relation = relations.related(view, terms, cost)
        if not relation or relation.gain < max(worth.get(relation.target, 0) + 1, 3):
            continue
        if view.worth - relation.gain > offers.COSTLIEST + 2:
            continue
        if selection.clashing(relation) not in ([], [relation.target]) and relation.gain < 12:
            continue
        if abs(relation.miss) <= relations.leeway(view, terms) * view.place:
            yield Mend(view.reading, 0.0, relation)
            continue
        yield from _of_target(relation, selection)
        if len(terms) <= 8:
            for nth, term in enumerate(terms):
                if (
                    term.reading
                    and not term.reading.original
                    and worth.get(term.reading.figure, 0) < CONFIRMED
                ):
                    yield from _of_operand(relation, nth, term.reading)


def _of_target(relation: Relation, selection: Selection) -> Iterator[Mend]:
    view, terms = relation.view, relation.terms
    reading, off = view.reading, abs(relation.miss) / view.place
    amount = offers.needed(view.link, (view.amount + relation.miss) / view.divisor, reading)
    if amount is None or reading.original:
        return
    # An author may keep more digits of a result than he prints.
    computed = [term for term in terms if term.reading and term.reading.figure in selection.of]
    if abs(relation.miss) <= view.place + sum(map(relations.spread, computed)) / 2 and computed:
        yield Mend(reading, 0.0, relation._replace(gain=relation.gain - math.log2(1 + 2 * off) - 1))
        return
    steps = sum(not each.link.is_plain for each in relations.parts_of(view, terms))
    if off < SLIGHT and steps and steps + len(terms) > 2:
        return
    if (price := _price(reading, amount, relation)) < relation.gain + 6:
        yield Mend(offers.supposed(reading, amount), price, relation)


def _of_operand(relation: Relation, nth: int, reading: Reading) -> Iterator[Mend]:
    view, term = relation.view, relation.terms[nth]
    amount = offers.needed(term.link, (term.amount - relation.miss) / term.times, reading)
    if (
        amount is None
        or term.constant
        or (price := _price(reading, amount, relation)) >= relation.gain + 6
    ):
        return
    meant = offers.supposed(reading, amount)
    mended = offers.with_reading(term, meant)
    if not mended or meant.value.amount == reading.value.amount:
        return
    miss = relation.miss + mended.amount - term.amount
    if abs(miss) <= relations.leeway(view, relation.terms) * view.place:
        # Where the operand is the finer figure, any of several edits would serve.
        price += math.log2(max(view.place / (relations.spread(term) or view.place), 1))
        terms = (*relation.terms[:nth], mended, *relation.terms[nth + 1 :])
        yield Mend(meant, price, relation._replace(terms=terms, miss=miss))


def _price(reading: Reading, amount: float, relation: Relation) -> float:
    """Bits: the odds against a figure being printed so, if that amount was meant."""
    value = reading.value
    gap = abs(amount - value.amount)
    like = value.nearness(gap) - 1.5
    if value.bits > 7:
        like = max(like, value.likeness(amount))
        slack = value.place * (len(relation.terms) == 1 or not relation.view.link.is_plain)
        if slack and 4 < like < value.bits - 7:
            like = max(like, *(value.likeness(amount + step) - 2 for step in (slack, -slack)))
    price = FAULT + value.bits - like
    view, first = relation.view, relation.terms[0]
    if (
        len(relation.terms) == 1
        and view.link.is_plain
        and first.link.is_plain
        and first.times == view.divisor
    ):
        # Two figures may well begin alike without being one.
        price += max(in_common(value, gap) - view.reading.shared, 0) * 0.6 + 1.5
    return price


def believed(mends: Iterable[Mend], worth: dict[Figure, float]) -> list[list[Mend]]:
    """Each edit that is worth its price, with the relations that it mends. The best come first."""
    groups: dict[Figure, list[list[Mend]]] = defaultdict(list)
    taken: list[list[Mend]] = []
    for mend in sorted(mends, key=lambda each: each.price - each.relation.gain):
        if not mend.price:
            taken.append([mend])
            continue
        own = groups[mend.reading.figure]
        group = next((each for each in own[:8] if _agree(each[0], mend)), None)
        if group is None:
            own.append([mend])
        elif not any(_is_same_evidence(other.relation, mend.relation) for other in group):
            group.append(mend)

    def profit(group: Sequence[Mend]) -> float:
        gains = [each.relation.gain - worth.get(each.relation.target, 0) for each in group]
        further = sum(max(gain - 2, 0) for gain in gains[1:])
        # A figure that the page computes is likelier to be found wrong than a datum.
        return (
            gains[0]
            + further
            - group[0].price
            - 0.5 * (group[0].relation.target is not group[0].reading.figure)
        )

    done: set[Figure] = set()
    for group in sorted(
        (each for own in groups.values() for each in own), key=profit, reverse=True
    ):
        group = [each for each in group if each.relation.target not in done]
        if group and group[0].reading.figure not in done and profit(group) >= CONVINCING:
            taken.append(group)
            done.update(each.relation.target for each in group)
    return taken


def _agree(one: Mend, other: Mend) -> bool:
    first, second = one.reading.value, other.reading.value
    return (
        not one.reading.clashes(other.reading)
        and abs(first.amount - second.amount) < 1.5 * first.place
    )


def _is_same_evidence(one: Relation, other: Relation) -> bool:
    """Whether two relations explain one figure, or one is the other turned round."""
    first, second = ({each.target, *(r.figure for r in each.operands)} for each in (one, other))
    return one.target is other.target or first == second
