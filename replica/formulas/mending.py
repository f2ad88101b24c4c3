"""The relations of wrong figures. Each would hold if one figure were a small edit away.

The edit is paid for once. A misprint is thus borne out by the line that gives it and by every
line that follows the right figure, and a slip by the first alone.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from replica.formulas import offers, relations
from replica.formulas.figures import Figure, Reading, in_common
from replica.formulas.links import LOG, PERIODS
from replica.formulas.offers import Offer
from replica.formulas.relations import Relation, Term, View, is_bare, steps_in
from replica.formulas.selection import SURE, Selection

FAULT = 4.5
"""Bits: about one figure in twenty is wrong."""
CONVINCING = 1.5
"""What must be left when the fault and its edit are paid for."""
LEAST_GAIN = 6.0
ONE_DIGIT = 7.0
"""Bits: about what it takes to say which digit is wrong, and how."""
LONGEST_MENDED = 8
UNSHOWN = 4.5
"""A step that a page does not seem to show is likely to be there, misprinted."""
SHORTEST_COPY = 12.0
"""Bits. Shorter figures are often nearly alike."""
SLIGHT = 12
"""Last places. So small a miss is no fault of a step that the page does not show."""
SNUG = 1.0
"""Last places. A relation that is not taken, and misses by more, is no excuse for a figure."""
EXCUSED = 9.0
"""Bits. A miss that has an excuse is a fault only if other lines say so too."""
WELL_EXPLAINED = 7.5
"""A figure whose relation costs no more than this needs no other."""
CONFIRMED = 9.0
COMPANY = 12
"""Figures. A fault is sought only so near to a sure relation."""
DENSE = 6
"""So many of those must be explained, or a fault is dearer by up to `ALONE` bits."""
ALONE = 6.0
STATED = 2.0
"""Bits, for a look-up that the page spells out."""
OBVIOUS = 5.0
"""Only a relation that costs no more can be missed by a unit or two, or by a whole number."""


class Mend(NamedTuple):
    """A figure as it may have been meant, and a relation that would then hold."""

    reading: Reading
    price: float
    relation: Relation


def _has_unshown_step(relation: Relation) -> bool:
    steps = steps_in(relation)
    return steps > 0 and steps + len(relation.terms) > 2


class Standing(NamedTuple):
    """What speaks for each figure as it is printed."""

    selection: Selection
    worth: dict[Figure, float]
    """What would be lost with its relation. One that can be turned round is worth little."""
    borne_out: set[Figure]
    """Those from which something other than a copy is surely made."""
    holding: set[frozenset[Figure]]
    """The sets of figures among which some relation holds, in any reading."""
    worked: set[int]
    """The numbers of the figures that are surely made from others, and are no copies."""

    def thinness(self, figure: Figure) -> float:
        """From 0 amid a computation to 1 where hardly a figure around it is explained."""
        around = range(figure.at - COMPANY, figure.at + COMPANY + 1)
        return max(1 - sum(at in self.worked for at in around) / DENSE, 0)

    def least_gain(self, figure: Figure) -> float:
        """For a relation to be tried. Where later lines follow the figure, it stands alone."""
        least = LEAST_GAIN + 4 * (figure in self.borne_out)
        return max(self.worth.get(figure, 0) + 1, least)


def standing_of(selection: Selection, candidates: Sequence[Relation]) -> Standing:
    worth = {
        figure: max(relation.gain - UNSHOWN * _has_unshown_step(relation), 0)
        for figure, relation in selection.of.items()
    }
    for relation in candidates:
        if len(relation.operands) == 1 and relation.target not in selection.of:
            other = relation.operands[0].figure
            own = selection.of.get(other)
            if own and [each.figure for each in own.operands] == [relation.target]:
                worth[other] = min(worth[other], own.gain - relation.gain)
    sure = [e for e in selection.of.values() if e.gain >= CONFIRMED and not is_bare(e)]
    borne_out = {operand.figure for each in sure for operand in each.operands}
    worked = {e.target.at for e in selection.of.values() if e.gain >= SURE - 2 and not is_bare(e)}
    snug = (e for e in candidates if abs(e.miss) <= SNUG * e.view.place)
    holding = {*map(_figures, (*snug, *selection.of.values()))}
    return Standing(selection, worth, borne_out, holding, worked)


def _figures(relation: Relation) -> frozenset[Figure]:
    return frozenset((relation.target, *(each.figure for each in relation.operands)))


def doubtful(figures: Sequence[Figure], standing: Standing, is_near_mend: bool) -> list[Figure]:
    """The totals, and the figures amid a computation, with no relation or a far-fetched one."""
    selection, worth = standing[:2]

    def is_settled(figure: Figure) -> bool:
        relation = selection.of.get(figure)
        if not relation:
            return False
        if worth[figure] >= CONFIRMED and not (is_near_mend or _has_unshown_step(relation)):
            return True
        reading = relation.view.reading
        return bool(reading.original) or reading.value.bits - reading.shared - worth[figure] <= (
            OBVIOUS - 2 if is_near_mend else WELL_EXPLAINED
        )

    return [
        figure
        for figure in figures
        if not is_settled(figure)
        if standing.thinness(figure) < 1 or figure.spot.is_ruled or "sum" in figure.tags
    ]


def mends_of(offered: Iterable[Offer], standing: Standing) -> Iterator[Mend]:
    """For each offer, the figures by whose edit it would hold."""
    selection, worth = standing[:2]
    for view, terms, cost in offered:
        period = PERIODS[view.link.space]
        miss = sum([term.amount for term in terms]) - view.amount
        miss -= round(miss / period) * period if period else 0
        is_close = abs(miss) < view.place * SLIGHT
        edits = [*_edits(view, terms, miss, standing)]
        relation = relations.related(view, terms, cost) if edits or is_close else None
        if not relation or relation.gain < max(worth.get(relation.target, 0) + 1, LEAST_GAIN):
            continue
        is_far_fetched = view.worth - relation.gain > offers.costliest(view.reading) + 3
        clashing = {*selection.clashing(relation)} - {relation.target}
        if is_far_fetched or (clashing and relation.gain < 12):
            continue
        if sound := _as_it_stands(relation, selection):
            yield Mend(view.reading, 0.0, sound)
            continue
        if _is_no_fault(relation, standing) or _takes_log_of_log(relation, selection):
            continue
        is_excused = _is_excused(relation, standing)
        for reading, amount in edits:
            price = _price(reading, amount, relation) + EXCUSED * is_excused
            mend = (
                _mend(relation, offers.supposed(reading, amount), price)
                if price < relation.gain + 8
                else None
            )
            yield from [mend] if mend else ()


def _takes_log_of_log(relation: Relation, selection: Selection) -> bool:
    if all(each.link is LOG for each in relations.parts_of(relation.view, relation.terms)):
        # A plain product, such as a logarithm times a number of years.
        return False
    made = (selection.of.get(e.figure) for e in relation.operands if e.sort == "number")
    return any(
        each and each.view.reading.sort == "log" and "log" in each.target.tags for each in made
    )


def _is_excused(relation: Relation, standing: Standing) -> bool:
    """Whether its figures are related in another way, or its operands' last places cover a miss."""
    place, made = relation.view.place, standing.selection.of
    rounded = (
        term
        for term in relation.terms
        if (own := term.reading) and (own.figure in made or not own.figure.spot.text.isdigit())
    )
    spreads = [each for each in map(relations.spread, rounded) if each > 1.5 * place]
    return _figures(relation) in standing.holding or abs(relation.miss) <= sum(spreads) / 2


def _is_no_fault(relation: Relation, standing: Standing) -> bool:
    """Whether a miss is better put down to rounding, or to the figures being different ones."""
    view, miss, figures = relation.view, abs(relation.miss), _figures(relation)
    value = view.reading.value
    is_obvious = value.bits - view.reading.shared - relation.gain <= OBVIOUS
    if not is_obvious and (
        miss < 2.5 * view.place or (value.kind == "number" and value.place == 1)
    ):
        return True
    if is_bare(relation):
        is_short = value.bits < SHORTEST_COPY
        return is_short or miss < 3.5 * view.place or figures <= standing.borne_out
    return miss < SLIGHT * view.place and _has_unshown_step(relation)


def _edits(
    view: View, terms: Sequence[Term], miss: float, standing: Standing
) -> Iterator[tuple[Reading, float]]:
    """The figures that are something like what they would have to be, and those amounts."""
    wanted = [(view.reading, view.link, (view.amount + miss) / view.divisor)]
    for term in terms if len(terms) <= LONGEST_MENDED else ():
        own = term.reading.figure if term.reading and not term.constant else None
        if (
            term.reading
            and own
            and own not in standing.borne_out
            and standing.worth.get(own, 0) < CONFIRMED
        ):
            wanted.append((term.reading, term.link, (term.amount - miss) / term.times))
    for reading, link, carried in wanted:
        amount = None if reading.original else offers.needed(link, carried, reading)
        if amount is not None:
            value = reading.value
            steps = round(abs(amount - value.amount) / value.place)
            # An edit leaves either the first digits or the last.
            ending = steps % min(value.radices[0], 100) if value.radices else steps % 10
            if 0 < steps < max(2 ** (value.bits - 7), min(100, 2 ** (value.bits - 4))) or (
                steps and ending in (0, 1, 59, 99)
            ):
                yield reading, amount


def _as_it_stands(relation: Relation, selection: Selection) -> Relation | None:
    """It may hold with no edit, since an author may keep more digits than he prints."""
    view, terms, miss = relation.view, relation.terms, abs(relation.miss)
    if miss <= relations.leeway(view, terms) * view.place:
        return relation
    made = [(term, selection.of.get(term.reading.figure)) for term in terms if term.reading]
    computed = [term for term, own in made if own and not is_bare(own)]
    if (
        computed
        and not is_bare(relation)
        and miss < view.place * 0.95 + sum(map(relations.spread, computed)) / 2
    ):
        return relation._replace(gain=relation.gain - math.log2(1 + 2 * miss / view.place) - 1)
    return None


def _mend(relation: Relation, meant: Reading, price: float) -> Mend | None:
    """The relation with one figure mended, if it then holds."""
    view = relation.view
    if meant.figure is relation.target:
        return Mend(meant, price, relation)
    term = next(t for t in relation.terms if t.reading and t.reading.figure is meant.figure)
    mended = offers.with_reading(term, meant)
    if not mended:
        return None
    miss = relation.miss + mended.amount - term.amount
    if abs(miss) > relations.leeway(view, relation.terms) * view.place:
        return None
    # Where the operand is the finer figure, any of several edits would serve.
    price += math.log2(max(view.place / (relations.spread(term) or view.place), 1))
    terms = tuple(mended if each is term else each for each in relation.terms)
    return Mend(meant, price, relation._replace(terms=terms, miss=miss))


def _price(reading: Reading, amount: float, relation: Relation) -> float:
    """Bits: the odds against a figure being printed so, if that amount was meant."""
    value, view = reading.value, relation.view
    gap = abs(amount - value.amount)
    is_plain = view.link.is_plain and all(term.link.is_plain for term in relation.terms)
    like = value.likeness(amount) if value.bits > 7 else 0.0
    if not is_plain and 4 < like < value.bits - 7:
        like = max(like, *(value.likeness(amount + n * value.place) - 2 for n in (1, -1)))
    # Figures of a page are often round, or begin alike: each further wrong digit counts the more.
    edit = value.bits - max(like, value.nearness(gap) - 1.5)
    if edit > value.bits - 2.5:
        return math.inf
    price = FAULT + edit + 0.5 * max(edit - ONE_DIGIT, 0) + 2 * (value.bits < 8)
    if is_bare(relation):
        symbols = {each.symbol for each in _figures(relation)}
        share = 0.3 if len(symbols) == 1 and all(symbols) else 0.6
        price += share * (max(in_common(value, gap) - view.reading.shared, 0) + 2.5)
    return price


def believed(mends: Iterable[Mend], standing: Standing) -> list[list[Mend]]:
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
        first, *others = (e.relation.gain - standing.worth.get(e.relation.target, 0) for e in group)
        further = sum(max(gain - 2, 0) for gain in others[:2])
        return first + further - group[0].price + _suspicion(group[0], standing)

    done: set[Figure] = set()
    for group in sorted(
        (each for own in groups.values() for each in own), key=profit, reverse=True
    ):
        group = [each for each in group if each.relation.target not in done]
        if group and group[0].reading.figure not in done and profit(group) >= CONVINCING:
            taken.append(group)
            done.update(each.relation.target for each in group)
    return taken


def _suspicion(mend: Mend, standing: Standing) -> float:
    """Bits. Amid a computation, a figure is seldom made from nothing, or for nothing."""
    figure, target = mend.reading.figure, mend.relation.target
    is_unmade = standing.worth.get(target, 0) < SURE / 2
    is_unused = not standing.selection.users[figure] and standing.worth.get(figure, 0) < SURE / 2
    is_log = mend.relation.view.reading.sort == "log"
    own = is_unmade * (0.5 + is_log) + 1.5 * is_unused - 0.5 * (figure is not target)
    # The terms of a long column are company for its total, if nothing else uses them.
    idle = sum(not standing.selection.users[each.figure] for each in mend.relation.operands)
    company = idle * (idle > 2 and all(term.times > 0 for term in mend.relation.terms))
    thinness = max(standing.thinness(target) - company / DENSE, 0)
    return own + STATED * _is_stated(mend.relation) - ALONE * thinness


def _is_stated(relation: Relation) -> bool:
    """Whether the label names both the function and its argument, as log sin B does."""
    term, target = relation.terms[0], relation.target
    if relation.terms[1:] or not term.reading or term.link.word not in target.tags:
        return False
    own = term.reading.figure
    is_beside = own.at == target.at - 1 and own.spot.row == target.spot.row
    return term.times == relation.view.divisor == 1 and (is_beside or own.symbol in target.names)


def _agree(one: Mend, other: Mend) -> bool:
    first, second = one.reading.value, other.reading.value
    leeway = max(1.5 * first.place, _coarseness(one), _coarseness(other))
    return not one.reading.clashes(other.reading) and abs(first.amount - second.amount) < leeway


def _coarseness(mend: Mend) -> float:
    """A sum that is printed to fewer places tells a term only so nearly."""
    view, terms = mend.relation.view, mend.relation.terms
    is_term = any(term.reading is mend.reading and term.link.is_plain for term in terms)
    return view.place * 0.75 * is_term


def _is_same_evidence(one: Relation, other: Relation) -> bool:
    """Whether two relations explain one figure, or one is the other turned round."""
    return one.target is other.target or _figures(one) == _figures(other)
