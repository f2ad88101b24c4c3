"""From a page to the relations among its figures."""

from collections.abc import Iterator, Sequence

from replica.pages.inference import mending
from replica.pages.inference.habits import habitual
from replica.pages.inference.layout import Figure
from replica.pages.inference.offers import Offer, offers_for
from replica.pages.inference.relations import Relation
from replica.pages.inference.search import exact_relations
from replica.pages.inference.selection import SURE, Selection, selected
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
    for _ in range(ROUNDS):
        worth = mending.worths(selection, candidates)
        doubtful = [e for e in mending.doubtful(figures, selection, worth) if e.at in reached]
        offered = _offers(doubtful, figures, worth, broken)
        groups = mending.believed(mending.mends_of(offered, selection, worth), worth)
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
    return selection


def _offers(
    doubtful: Sequence[Figure],
    figures: Sequence[Figure],
    worth: dict[Figure, float],
    broken: Sequence[Offer],
) -> Iterator[Offer]:
    own = {*doubtful}
    yield from (offer for offer in broken if offer[0].reading.figure in own)
    for figure in counted(doubtful, "looking for wrong figures"):
        for reading in figure.readings[:4]:
            yield from offers_for(
                reading, figures, max(worth.get(figure, 0) + 1, mending.LEAST_GAIN)
            )


def _taken(group: Sequence[mending.Mend]) -> Iterator[Relation]:
    for mend in group:
        relation = mend.relation
        if mend.price and mend.reading.figure is relation.target:
            relation = relation._replace(view=relation.view._replace(reading=mend.reading))
        yield relation._replace(gain=max(relation.gain - 1, SURE * bool(mend.price)))
