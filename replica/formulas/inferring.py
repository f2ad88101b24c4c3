"""From a page to the relations among its figures."""

from collections.abc import Iterator, Sequence

from replica.formulas import mending
from replica.formulas.figures import Figure
from replica.formulas.habits import habitual
from replica.formulas.links import PLAIN
from replica.formulas.offers import Offer, offers_for
from replica.formulas.relations import Relation, Term, View
from replica.formulas.search import exact_relations
from replica.formulas.selection import LIKELY, SURE, Selection, selected
from replica.progress import counted

ROUNDS = 3
"""A figure that is mended may show what a wrong figure beside it should be."""
REACH = 16
"""Figures. So far on from a mended figure, relations are sought again."""


def relations_among(figures: Sequence[Figure]) -> Selection:
    """The readings of a figure that is mended are changed to what was meant."""
    candidates = exact_relations(figures)
    held, broken = habitual(candidates, figures)
    candidates += held
    selection = selected(candidates)
    reached = set(range(len(figures)))
    for turn in range(ROUNDS):
        standing = mending.standing_of(selection, candidates)
        doubtful = mending.doubtful([e for e in figures if e.at in reached], standing, turn > 0)
        offered = _offers(doubtful, figures, standing, broken)
        groups = mending.believed(mending.mends_of(offered, standing), standing)
        if not groups:
            break
        reached = set()
        for group in groups:
            candidates += _taken(group)
            if group[0].price:
                meant = group[0].reading
                others = [e for e in meant.figure.readings if e.sort != meant.sort]
                meant.figure.read_as([meant, *(e for e in others if not e.clashes(meant))])
                reached.update(range(meant.figure.at - 2, meant.figure.at + REACH))
        selection = selected(candidates)
    for relation in [*selection.of.values()]:
        _straighten(selection, relation)
    for relation in sorted(candidates, key=lambda each: -each.gain):
        _shorten(selection, relation)
    return selection


def _shorten(selection: Selection, short: Relation) -> None:
    """A long run with a minus may only undo an earlier sum. Then the plain difference is meant."""
    long = selection.of.get(short.target)
    if not long or len(short.terms) != 2 or len(long.terms) < 4 or short.gain < LIKELY:
        return
    is_plain = short.view == long.view and all(term.link.is_plain for term in short.terms)
    if is_plain and any(term.times < 0 for term in long.terms):
        selection.remove(long.target)
        selection.add(short if selection.admits(short) else long)


def _straighten(selection: Selection, back: Relation) -> None:
    """An arc that is printed again beside its logarithm is a copy, and not found back from it."""
    operands = back.operands
    there = selection.of.get(operands[0].figure) if len(back.terms) == len(operands) == 1 else None
    if not there or len(there.terms) > 1 or not there.view.link.is_plain or back.view.link.is_plain:
        return
    term, own = there.terms[0], back.view.reading
    if (
        term.link is not back.view.link
        or not term.reading
        or term.reading.value.amount != own.value.amount
    ):
        return
    plain = PLAIN[own.sort]
    view = View(own.value.amount, own.value.place, own, plain, 1, 0.0)
    selection.remove(back.target)
    selection.add(Relation(back.gain, view, (Term(view.amount, 1, term.reading, plain),), 0.0))
    if there.target.spot.row == own.figure.spot.row:
        selection.remove(there.target)
        selection.add(there._replace(terms=(term._replace(reading=own),)))


def _offers(
    doubtful: Sequence[Figure],
    figures: Sequence[Figure],
    standing: mending.Standing,
    broken: Sequence[Offer],
) -> Iterator[Offer]:
    own = {*doubtful}
    yield from (offer for offer in broken if offer[0].reading.figure in own)
    for figure in counted(doubtful, "looking for wrong figures"):
        for reading in (e for e in figure.readings[:3] if e.value.cost < 3 + (e.sort == "arc")):
            yield from offers_for(reading, figures, standing.least_gain(figure))


def _taken(group: Sequence[mending.Mend]) -> Iterator[Relation]:
    for mend in group:
        relation = mend.relation
        if mend.price and mend.reading.figure is relation.target:
            relation = relation._replace(view=relation.view._replace(reading=mend.reading))
        yield relation._replace(gain=max(relation.gain - 1, SURE * bool(mend.price)))
