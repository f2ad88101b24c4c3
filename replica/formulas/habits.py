"""The rows of a table are made alike, so that what holds in one is cheap in the next."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from replica.formulas import relations
from replica.formulas.figures import Figure
from replica.formulas.links import PERIODS
from replica.formulas.relations import Relation
from replica.formulas.selection import SURE
from replica.formulas.steps import among
from replica.formulas.terms import terms_of, views_of

HABIT = 2.0
"""Bits: the cost of a relation that the rows around have too."""
FEWEST_ROWS = 3
EVIDENCE = 20.0
"""Bits, over the other rows."""
MOST_MISSED = 2
"""Rows in succession that do not bear a habit out, before it is taken to have ended."""


def habitual(
    found: Iterable[Relation], figures: Sequence[Figure]
) -> tuple[list[Relation], list[Relation]]:
    """The relations that hold row after row; and their like in the rows where they do not."""
    over = {e: e.columns[0][0] for e in figures if e.columns}
    over = {lower: upper for lower, upper in over.items() if lower.spot.row - upper.spot.row < 3}
    under = {upper: lower for lower, upper in over.items()}
    held: list[Relation] = []
    broken: list[Relation] = []
    done: dict[Figure, set[object]] = defaultdict(set)
    seeds = sorted(found, key=lambda each: (each.reading.value.cost, -each.gain))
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
        rows = [*_along(seed, over), *_along(seed, under), seed]
        fits = [_fitted(row) for row in rows] if len(rows) >= FEWEST_ROWS else []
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
    views = [v for each in readings for v in views_of(each, each.value.bits - 5)]
    terms = [t for e in left for r in e.readings for t in terms_of(r)] if views else []
    for view in views:
        period = PERIODS[view.link.space] or math.inf
        for term in terms:
            miss = abs(term.amount - view.amount) % period
            is_near = term.link.space == view.link.space and min(miss, period - miss) < view.place
            if is_near and (relation := relations.fitted(view, (term,), 0)):
                yield relation


def _along(seed: Relation, following: dict[Figure, Figure]) -> Iterator[Relation]:
    """The same relation in the next rows, as far as the last that bears it out, and one more.

    An operand that stands outside the table is the same for every row.
    """
    waiting: list[Relation] = []
    own = [seed.target, *(each.figure for each in seed.operands)]
    moves = [abs(each.spot.row - seed.target.spot.row) < 2 for each in own]
    while len(waiting) <= MOST_MISSED:
        if any(moved and each not in following for each, moved in zip(own, moves, strict=True)):
            break
        own = [following[each] if moved else each for each, moved in zip(own, moves, strict=True)]
        if not (relation := among(seed, own)):
            continue
        waiting.append(relation)
        if _fitted(relation):
            yield from waiting
            waiting = []
    yield from waiting if len(waiting) == 1 else ()


def _fitted(relation: Relation) -> Relation | None:
    """A relation at the cost of a habit, if it holds."""
    reading = relation.reading
    view = relation.view._replace(worth=reading.value.bits - reading.shared / 2)
    return relations.fitted(view, relation.terms, HABIT)
