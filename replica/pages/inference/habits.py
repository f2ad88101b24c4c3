"""The rows of a table are made alike, so that what holds in one is cheap in the next."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from replica.pages.inference import offers, relations
from replica.pages.inference.layout import Figure, Reading
from replica.pages.inference.offers import Offer
from replica.pages.inference.relations import Relation

HABIT = 2.0
"""Bits: the cost of a relation that the rows around have too."""
FEWEST_ROWS = 3
MOST_MISSED = 2
"""Rows in succession that do not bear a habit out, before it is taken to have ended."""


def habitual(
    found: Iterable[Relation], figures: Sequence[Figure]
) -> tuple[list[Relation], list[Offer]]:
    """The relations that hold row after row; and their like in the rows where they do not."""
    over = {
        e: e.columns[0][0]
        for e in figures
        if e.columns and e.spot.row - e.columns[0][0].spot.row < 4
    }
    under = {upper: lower for lower, upper in over.items()}
    held: list[Relation] = []
    broken: list[Offer] = []
    done: dict[Figure, set[object]] = defaultdict(set)
    for seed in sorted(found, key=lambda each: -each.gain):
        if not seed.operands or any(
            e.figure.spot.row != seed.target.spot.row for e in seed.operands
        ):
            continue
        shape = seed.view.link.back, *(term.link.term for term in seed.terms)
        if shape in done[seed.target] or len(done[seed.target]) > 2:
            continue
        rows = [*_along(seed, over), *_along(seed, under), *_moved(seed, None)]
        fits = [relations.fitted(*row) for row in rows]
        sound = [each for each in fits if each]
        for each in rows:
            done[each[0].reading.figure].add(shape)
        evidence = sum(max(each.gain, 0) for each in sound)
        if len(sound) >= max(FEWEST_ROWS, 0.6 * len(rows)) and evidence > 20:
            held += sound
            broken += [row for row, fit in zip(rows, fits, strict=True) if not fit]
    return held, broken


def _along(seed: Relation, following: dict[Figure, Figure]) -> Iterator[Offer]:
    """The same relation in the next rows, as far as the last that bears it out, and one more."""
    waiting: list[Offer] = []
    own = [seed.target, *(each.figure for each in seed.operands)]
    while len(waiting) <= MOST_MISSED and all(each in following for each in own):
        own = [following[each] for each in own]
        if len({each.spot.row for each in own}) > 1 or len({*own}) < len(own):
            break
        for offer in _moved(seed, own):
            waiting.append(offer)
            if relations.fitted(*offer):
                yield from waiting
                waiting = []
    yield from waiting[:1] if len(waiting) == 1 else ()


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
