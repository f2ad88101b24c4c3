"""The steps that a page's layout and words suggest for a figure, whether or not the digits fit."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from replica.formulas import links, relations, sums
from replica.formulas.figures import Figure, Reading
from replica.formulas.links import PERIODS
from replica.formulas.relations import Relation, Term, View
from replica.formulas.statements import Statement, nearest_equation, of_figures
from replica.formulas.steps import Step, among
from replica.formulas.sums import Sum
from replica.formulas.terms import sign_cost, term_cost, views_of

COSTLIEST, DEAR, PLAIN = 9.5, 7.0, 5.0
"""Bits, as the search counts them: for a copy or a pair, for another step, and for a plain one."""
COPIES = 30
"""So many earlier figures of its sort may be the one that a figure prints again."""
PARALLELS = 80
"""A figure with the same label is sought so far on either side."""
_FUNCTIONS = {
    sort: [e for e in links.LINKS if e.is_term and e.takes == sort and not e.is_plain]
    for sort in PERIODS
}
_Near = dict[str, list[tuple[float, Reading]]]


class Proposal(NamedTuple):
    shape: str
    """copy, multiple, function, run, pair, product, proportion, equation, parallel or row."""
    step: Step
    cost: float
    """Bits: what the search would charge for it."""
    statement: Statement | None = None
    likeness: float = 0.0
    """For a parallel, the share of its figures whose labels are those of its model."""
    dearer: float = 0.0
    """Bits: how much more it costs than the cheapest for its figure."""


def proposals_for(
    figure: Figure, figures: Sequence[Figure], most: float = COSTLIEST
) -> Iterator[Proposal]:
    """The sums, look-ups, copies and products that cost no more than `most` bits."""
    for shape, view, each, cost in _offered(figure, figures, most):
        for relation in with_offsets(view, each.terms):
            is_bare = shape == "multiple" and relations.is_bare(relation)
            yield Proposal("copy" if is_bare else shape, relation, cost)
    if most > PLAIN:
        yield from _products(figure, figures)
    if "mean" in figure.tags:
        yield from _means(figure.readings[0], figures)


def _means(reading: Reading, figures: Sequence[Figure]) -> Iterator[Proposal]:
    """For a figure that is called a mean: those of three or more figures before it."""
    value, plain = reading.value, links.PLAIN[reading.sort]
    for run in sums.runs(reading, reading.sort, figures, DEAR, False):
        if (count := len(run.added)) > 2 and not run.minus:
            view = View(value.amount * count, value.place * count, reading, plain, count, 0.0)
            yield Proposal(
                "run", Relation(0.0, view, run.added, run.amount - view.amount), run.cost
            )


def plain_relations(figures: Sequence[Figure]) -> Iterator[Relation]:
    """The cheap proposals that hold, with the gains that the search would give them."""
    for figure in figures:
        for _, view, each, _ in _offered(figure, figures, PLAIN):
            period = PERIODS[view.link.space] or math.inf
            miss = abs(each.amount - view.amount) % period
            if min(miss, period - miss) < 2 * view.place:
                yield from filter(None, [relations.fitted(view, each.terms, each.cost)])


def _offered(
    figure: Figure, figures: Sequence[Figure], most: float
) -> Iterator[tuple[str, View, Sum, float]]:
    least = figure.readings[0].value.cost
    for reading in figure.readings[:4]:
        # A short figure cannot tell a dear step from chance.
        full, own = reading.value.bits - reading.shared, min(most, reading.value.bits + 0.5)
        views = views_of(reading, full - own + 1) if reading.value.cost < least + 3 else []
        counts = {sort: COPIES if sort == reading.sort else 5 for sort in PERIODS if views}
        near = {sort: sums.nearest(reading, sort, figures, count) for sort, count in counts.items()}
        for view in views:
            spent = full - view.worth
            is_simple = view.link.is_plain or (view.divisor == 1 and spent < DEAR - 1)
            for shape, each in (
                _sums(view, near, figures, own - spent, DEAR - spent)
                if is_simple and view.link.is_term
                else ()
            ):
                yield shape, view, each, spent + each.cost


def _sums(
    view: View, near: _Near, figures: Sequence[Figure], room: float, less: float
) -> Iterator[tuple[str, Sum]]:
    """Copies and pairs may cost `room` bits. The shapes that seldom hold must cost `less` too."""
    reading, space, is_plain, less = (
        view.reading,
        view.link.space,
        view.link.is_plain,
        min(room, less),
    )
    is_bare = is_plain and view.divisor == 1
    close = [each for each in near[space][: COPIES if is_bare else 3] if each[0] <= room]
    ones = sums.singles(reading, links.PLAIN[space], close)
    for each in ones:
        if each.cost <= (room if is_bare and each.added[0].times > 0 else less - 1):
            yield "multiple" if is_plain else "function", each
    if is_bare or (is_plain and view.divisor == 2):
        yield from (
            ("run", each)
            for each in sums.runs(reading, space, figures, less - (not is_bare), False)
        )
        yield from (("pair", each) for each in sums.pairs(ones, room if is_bare else less))
    if less > 1 and (is_bare or (view.link is links.LOG and view.divisor == 1)):
        for term in _terms(space, near, is_bare, less):
            cost = term_cost(term, view) + sign_cost(term, reading.figure)
            if cost <= less:
                yield (
                    "multiple" if term.link.is_plain else "function",
                    Sum(cost, term.amount, (term,)),
                )


def _terms(space: str, near: _Near, with_multiples: bool, room: float) -> Iterator[Term]:
    """Multiples and functions of the nearest figures."""
    for sort, readings in near.items():
        for nth, (apart, reading) in enumerate(each for each in readings[:5] if each[0] < room):
            amount = reading.value.amount
            for times, cost in (
                links.MULTIPLES.items() if with_multiples and sort == space and nth < 3 else ()
            ):
                if apart + cost < room + 1.5:
                    yield Term(times * amount, times, reading, links.PLAIN[sort], "", cost)
            for link in _FUNCTIONS[sort]:
                is_tried = link.space == space and apart + link.cost < room + 4 * (nth < 1) + 1
                is_tried = is_tried and (reading.may_be_degrees or not link.in_degrees)
                if is_tried and (carried := relations.carried(link, amount)) is not None:
                    yield Term(carried, 1, reading, link)
                    if link is links.LOG:
                        yield Term(-carried, -1, reading, link)
                    elif nth < 1 and with_multiples and link.factor == 1:
                        yield Term(2 * carried, 2, reading, link, "", links.MULTIPLES[2])


def with_offsets(view: View, terms: tuple[Term, ...]) -> Iterator[Relation]:
    """A sum with each whole number that a page may have added: tens, a turn, or a right angle."""
    miss = sum([term.amount for term in terms]) - view.amount
    offsets = [0]
    if view.link.space == "log":
        # A sum that is quite wrong is wrong in its characteristic too.
        tens = round(miss / 10) * 10
        is_astray = terms[1:] and 0.5 < abs(miss - tens) < 1 and abs(miss - round(miss)) > 0.01
        offsets = [tens if is_astray else round(miss)]
    elif view.link.space == "arc" and terms[0].times < 0 and len(terms) == 1:
        offsets = [min((-90, -180, -360, -12, -24), key=lambda each: abs(miss - each))]
    elif view.link.space == "arc" and 9 < abs(miss) < 1200:
        turns = round(miss / 360) * 360, *(each if miss > 0 else -each for each in (180, 24, 12))
        offsets += [each for each in turns if each and abs(miss - each) < abs(each) / 12][:1]
    for offset in offsets:
        is_positive = view.link.space == "log" or miss + view.amount > offset
        if is_positive and relations.makes_sense(view, terms, offset):
            yield Relation(0.0, view, terms, miss - offset)


def _products(figure: Figure, figures: Sequence[Figure]) -> Iterator[Proposal]:
    """Products and quotients of the last few figures, and the rule of three."""
    if figure.readings[0].value.bits < 6 or ("log" in figure.tags and "log" in figure.by_sort):
        return
    last = [e for e in figures[max(figure.at - 6, 0) : figure.at] if e.readings[0].value.amount][
        -3:
    ]
    options = [("proportion", 3.0, of_figures("", *last))] if last[2:] else []
    for a, b, cost in (-2, -1, 4.0), (-3, -1, 6.0), (-3, -2, 6.5):
        if (
            len(last) >= -a
            and not last[a].readings[0].sort
            == last[b].readings[0].sort
            == figure.readings[0].sort
            == "arc"
        ):
            pairs = ("mul", last[a], last[b]), ("div", last[a], last[b]), ("div", last[b], last[a])
            options += [
                ("product", cost + nth / 2, of_figures(*each)) for nth, each in enumerate(pairs)
            ]
    for shape, cost, node in options:
        if equation := nearest_equation(node, figure, figures):
            yield Proposal(shape, equation, cost)


def parallels_for(
    figure: Figure, figures: Sequence[Figure], steps: Mapping[Figure, Step]
) -> Iterator[Proposal]:
    """The steps of the figures that are labelled or placed as this one is, moved to it."""
    around = figures[max(figure.at - PARALLELS, 0) : figure.at + PARALLELS]
    beside = [
        e for e in figures[max(figure.at - 1, 0) : figure.at + 2] if e.spot.row == figure.spot.row
    ]
    alike = [
        each for each in around if figure.stems and each.stems == figure.stems and each in steps
    ]
    alike.sort(key=lambda each: abs(each.at - figure.at))
    for model in dict.fromkeys([*alike[:4], *beside * (not figure.spot.is_prose)]):
        if model is figure or not (step := steps.get(model)) or not step.operands:
            continue
        shift = figure.at - model.at
        old = [each.figure for each in step.operands]
        if not all(0 <= each.at + shift < len(figures) for each in old):
            continue
        moved = [figures[each.at + shift] for each in old]
        # An operand that stands before both examples may be common to them.
        kept = [a if a.at < model.at - abs(shift) else b for a, b in zip(old, moved, strict=True)]
        for new in [moved] if kept == moved else [moved, kept]:
            likeness = sum(a.stems == b.stems for a, b in zip(old, new, strict=True)) / len(old)
            found = among(step, [figure, *new])  # type: ignore[type-var]
            for each in (
                with_offsets(found.view, found.terms) if isinstance(found, Relation) else [found]
            ):
                yield from [Proposal("parallel", each, 3.0, None, likeness)] if each else ()
