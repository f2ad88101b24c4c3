"""The rows of a table are made alike, so that what holds in one is cheap in the next."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from replica.formulas import offers, relations
from replica.formulas.figures import Figure, Reading
from replica.formulas.links import PERIODS
from replica.formulas.offers import Offer
from replica.formulas.relations import Relation
from replica.formulas.selection import SURE

HABIT = 2.0
"""Bits: the cost of a relation that the rows around have too."""
FEWEST_ROWS = 3
EVIDENCE = 20.0
"""Bits, over the other rows."""
MOST_MISSED = 2
"""Rows in succession that do not bear a habit out, before it is taken to have ended."""


def habitual(
    found: Iterable[Relation], figures: Sequence[Figure]
) -> tuple[list[Relation], list[Offer]]:
    """The relations that hold row after row; and their like in the rows where they do not."""
    over = {e: e.columns[0][0] for e in figures if e.columns}
    over = {lower: upper for lower, upper in over.items() if lower.spot.row - upper.spot.row < 3}
    under = {upper: lower for lower, upper in over.items()}
    held: list[Relation] = []
    broken: list[Offer] = []
    done: dict[Figure, set[object]] = defaultdict(set)
    seeds = sorted(found, key=lambda each: -each.gain)
    sure = {each.target for each in seeds if each.gain > SURE}
    third = [e for e in over if over[e] in over and over[over[e]] not in over and e in under]
    for figure in third:
        seeds += [s for e in (figure, under[figure]) if e not in sure for s in _in_row(e, figures)]
    for seed in seeds:
        shape = seed.view.link.back, *(term.link.term for term in seed.terms)
        own = done[seed.target]
        if shape in own or not any(
            e.figure.spot.row == seed.target.spot.row for e in seed.operands
        ):
            continue
        rows = [*_along(seed, over), *_along(seed, under), *_moved(seed, None)]
        fits = [relations.fitted(*row) for row in rows] if len(rows) >= FEWEST_ROWS else []
        sound = [each for each in fits if each]
        for each in sound:
            done[each.target].add(shape)
        # The seed was sought among many, and is no evidence.
        evidence = sum(max(e.view.worth - HABIT, 0) for e in sound if e.target is not seed.target)
        if len(sound) >= max(FEWEST_ROWS, 0.6 * len(rows)) and evidence > EVIDENCE:
            held += [each._replace(gain=max(each.gain, SURE)) for each in sound]
            broken += [row for row, fit in zip(rows, fits, strict=True) if not fit]
    return held, broken


def _in_row(figure: Figure, figures: Sequence[Figure]) -> Iterator[Relation]:
    """Whatever holds with one figure to its left, at any cost."""
    left = [e for e in figures[max(figure.at - 3, 0) : figure.at] if e.spot.row == figure.spot.row]
    readings = [each for each in figure.readings[:2] if each.value.bits > 8]
    views = [v for each in readings for v in relations.views_of(each, each.value.bits - 5)]
    terms = [t for e in left for r in e.readings for t in relations.terms_of(r)] if views else []
    for view in views:
        period = PERIODS[view.link.space] or math.inf
        for term in terms:
            miss = abs(term.amount - view.amount) % period
            is_near = term.link.space == view.link.space and min(miss, period - miss) < view.place
            if is_near and (relation := relations.fitted(view, (term,), 0)):
                yield relation


def _along(seed: Relation, following: dict[Figure, Figure]) -> Iterator[Offer]:
    """The same relation in the next rows, as far as the last that bears it out, and one more.

    An operand that stands outside the table is the same for every row.
    """
    waiting: list[Offer] = []
    own = [seed.target, *(each.figure for each in seed.operands)]
    moves = [abs(each.spot.row - seed.target.spot.row) < 2 for each in own]
    while len(waiting) <= MOST_MISSED:
        if any(moved and each not in following for each, moved in zip(own, moves, strict=True)):
            break
        own = [following[each] if moved else each for each, moved in zip(own, moves, strict=True)]
        offer = next(_moved(seed, own), None) if len({*own}) == len(own) else None
        if not offer:
            continue
        waiting.append(offer)
        if relations.fitted(*offer):
            yield from waiting
            waiting = []
    yield from waiting if len(waiting) == 1 else ()


def _moved(seed: Relation, own: Sequence[Figure] | None) -> Iterator[Offer]:
    """A relation among other figures, or among its own, at the cost of a habit."""
    old = [seed.view.reading, *seed.operands]
    new = [_alike(*each) for each in zip(own, old, strict=True)] if own else old
    readings = [each for each in new if each]
    view = offers.seen_as(seed.view, readings[0]) if len(readings) == len(old) else None
    if view:
        rest = iter(readings[1:])
        terms = [offers.with_reading(t, next(rest)) if t.reading else t for t in seed.terms]
        kept = tuple(term for term in terms if term)
        if len(kept) == len(terms):
            worth = view.reading.value.bits - view.reading.shared / 2
            yield view._replace(worth=worth), kept, HABIT


def _alike(figure: Figure, reading: Reading) -> Reading | None:
    return figure.reading(reading.sort, reading.value)
