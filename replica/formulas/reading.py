"""Each computation of a page, cut into the figures that its arithmetic bears out."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from replica.formulas.figures import Figure, figures_of, worth_trying
from replica.formulas.hearing import Hearing
from replica.formulas.proposals import plain_relations
from replica.formulas.selection import LIKELY, SURE
from replica.formulas.steps import figures_in
from replica.formulas.tables import BOOK, LONG, Place, tabled
from replica.layout.cutting import MOST_RIVALS, Run
from replica.layout.page import Page
from replica.layout.passages import Passage
from replica.layout.spots import Spot
from replica.progress import counted

DOUBTFUL = 0.8
NEAR_ROWS = 5
MOST_TRIED = 40
WORTHWHILE = 2.0
"""Bits. A rival cut of a run is taken if its figures stand in steps that gain so much more."""


class Read(NamedTuple):
    passage: Passage
    hearing: Hearing
    passed_over: list[Spot]
    """The entries of long tables in a book."""


def computations_of(page: Page, also: Collection[int] = ()) -> Iterator[Read]:
    """`also` has the starts of figures that are to be tried though they seem to be prose."""
    longest = LONG if len(page.figures) > BOOK else BOOK
    for passage in counted(page.passages, "checking computations"):
        places = tabled(passage.figures)
        if choices := _chosen_cuts(passage, places, page):
            passage = passage.recut(choices)
            places = tabled(passage.figures)
        passed = {start for start, each in places.items() if each.rows >= longest}.difference(also)
        spots = [each for each in passage.figures if each.start not in passed]
        figures = figures_of(passage, page.context, [*worth_trying(spots, also)])
        for figure in figures:
            if place := places.get(figure.spot.start):
                figure.table_rows, figure.is_sought = place.rows, not place.is_in_body
        entries = [e for e in passage.figures if e.start in passed and e.is_substantial]
        if figures or entries:
            yield Read(passage, Hearing(passage.rows, figures), entries)


def _chosen_cuts(passage: Passage, places: Mapping[int, Place], page: Page) -> dict[Run, int]:
    """Each doubtful run is tried with its rival cuts, among the rows near it."""
    doubtful = [
        each
        for each in passage.figures
        if each.run.sureness < DOUBTFUL and not each.is_prose
        if each.start not in places or places[each.start].rows < LONG
    ]
    choices: dict[Run, int] = {}
    for spots in _neighbourhoods(doubtful):
        low, high = (each.row - passage.rows[0].number for each in (spots[0], spots[-1]))
        near = passage._replace(rows=passage.rows[max(low - NEAR_ROWS, 0) : high + NEAR_ROWS])
        choices |= _better_cuts(near, {each.run for each in spots}, page)
    return choices


def _neighbourhoods(spots: Sequence[Spot]) -> list[list[Spot]]:
    found: list[list[Spot]] = []
    for spot in spots:
        if not found or spot.row - found[-1][-1].row > 2 * NEAR_ROWS:
            found.append([])
        found[-1].append(spot)
    return [each for each in found if len(each) <= MOST_TRIED]


def _better_cuts(passage: Passage, runs: Collection[Run], page: Page) -> dict[Run, int]:
    """All the first rivals are tried together, and then all the second."""
    gains, choices = _gains(passage.recut({}), page), dict[Run, int]()
    runs = [run for run in runs if gains[run] < SURE]
    for rank in range(1, MOST_RIVALS + 1):
        if rivals := {run: rank for run in runs if run.cuts[rank:] and run not in choices}:
            other = _gains(passage.recut(choices | rivals), page)
            choices |= {run: rank for run in rivals if other[run] > gains[run] + WORTHWHILE}
    return choices


def _gains(passage: Passage, page: Page) -> dict[Run, float]:
    """For each run, the bits that the best plain relation of each of its figures gains."""
    best: dict[Figure, float] = defaultdict(float)
    for relation in plain_relations(figures_of(passage, page.context, passage.figures)):
        for figure in figures_in(relation):
            best[figure] = max(best[figure], relation.gain)
    gains: dict[Run, float] = defaultdict(float)
    for figure, gain in best.items():
        gains[figure.spot.run] += max(gain - LIKELY, 0)
    return gains
