"""Where two steps fit a figure equally, the one that an author would have taken."""

from collections.abc import Sequence

from replica.formulas.figures import Figure
from replica.formulas.links import PLAIN
from replica.formulas.relations import Relation, Term, View
from replica.formulas.selection import LIKELY, Selection
from replica.formulas.steps import Step


def tidied(selection: Selection, candidates: Sequence[Step]) -> dict[Figure, Step]:
    """The step of each figure that has one."""
    for step in [*selection.of.values()]:
        if isinstance(step, Relation):
            _straighten(selection, step)
    for step in sorted(candidates, key=lambda each: -each.gain):
        if isinstance(step, Relation):
            _shorten(selection, step)
    return selection.of


def _shorten(selection: Selection, short: Relation) -> None:
    """A long run with a minus may only undo an earlier sum. Then the plain difference is meant."""
    long = selection.of.get(short.target)
    if (
        not isinstance(long, Relation)
        or len(short.terms) != 2
        or len(long.terms) < 4
        or short.gain < LIKELY
    ):
        return
    is_plain = short.view == long.view and all(term.link.is_plain for term in short.terms)
    if is_plain and any(term.times < 0 for term in long.terms):
        selection.remove(long.target)
        selection.add(short if selection.admits(short) else long)


def _straighten(selection: Selection, back: Relation) -> None:
    """An arc that is printed again beside its logarithm is a copy, and not found back from it."""
    operands = back.operands
    there = selection.of.get(operands[0].figure) if len(back.terms) == len(operands) == 1 else None
    if (
        not isinstance(there, Relation)
        or len(there.terms) > 1
        or not there.view.link.is_plain
        or back.view.link.is_plain
    ):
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
