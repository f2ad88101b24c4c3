"""The two steps that a page spells out most plainly: the total of a column, and a look-up."""

from collections.abc import Callable, Sequence

from replica.formulas import links
from replica.formulas.figures import Figure, Reading
from replica.formulas.relations import Relation
from replica.formulas.words import FUNCTIONS, OF_WORK

USUAL = 0.6
"""Bits. A reading that costs no more than this above a figure's best is a usual one."""


def stated_sign(figure: Figure) -> int:
    """1 or -1 if a sign or a word says how a figure enters a sum, and else 0."""
    lead, tags = figure.spot.lead[:1], figure.tags
    if lead == "-":
        return -1
    if "first" in tags:
        return 1 if "complement" in tags else -1
    return 1 if lead == "+" or "plus" in tags else -("minus" in tags)


def _is_usual(reading: Reading) -> bool:
    own = reading.figure.readings
    is_logarithm = reading.sort == "number" and any(
        e.sort == "log" and not e.value.cost for e in own
    )
    return reading.value.cost <= own[0].value.cost + USUAL and not (
        is_logarithm and reading.value.cost
    )


def is_whole_column(
    step: Relation, earlier: Sequence[Figure], is_free: Callable[[Figure], bool]
) -> bool:
    """Whether a run has just the figures that wait to be added, each with its stated sign.

    `earlier` are the figures of its sort before it, and `is_free` says if a figure goes into no
    other sum.
    """
    tags, figures = step.target.own_tags, [each.figure for each in step.operands]
    is_less = [term.times < 0 for term in step.terms]
    if "minus" in tags and "sum" not in tags:
        is_signed = (
            is_less.count(True) == 1 == len(figures) - 1 and sum(t.amount for t in step.terms) > 0
        )
        is_signed = is_signed or (step.reading.sort == "log" and is_less == [False, True])
    else:
        own = [
            stated_sign(each) < 0 and (at > 0 or "first" in each.tags or each.spot.lead[:1] == "-")
            for at, each in enumerate(figures)
        ]
        is_signed = is_less == own
    before = earlier[-1] if earlier else None
    is_cut_off = not before or before.spot.is_prose or before.spot.row < figures[0].spot.row - 2
    is_first = is_cut_off or "minus" in tags or bool(before and not is_free(before))
    is_alike = all(
        _is_usual(e) and e.value.place >= step.reading.value.place for e in step.operands
    )
    is_plain = _is_usual(step.reading) and step.view.divisor == 1 and "half" not in tags
    is_set_out = (
        len({each.spot.row for each in figures}) == len(figures) and not step.target.spot.is_prose
    )
    return (
        is_signed
        and is_first
        and is_alike
        and is_plain
        and is_set_out
        and all(map(is_free, figures))
    )


def is_stated_look_up(step: Relation) -> bool:
    """Whether a logarithm and its argument stand side by side, or are joined by a symbol, and
    their words name the function.
    """
    term = step.terms[0]
    if not term.reading or step.view.divisor > 1 or term.link.is_plain == step.view.link.is_plain:
        return False
    link, logarithm, argument = (
        (step.view.link, term.reading, step.reading)
        if term.link.is_plain
        else (term.link, step.reading, term.reading)
    )
    tags = logarithm.figure.own_tags | argument.figure.tags | logarithm.figure.heading
    is_named = link.word in tags & FUNCTIONS or (link is links.LOG and tags.isdisjoint(FUNCTIONS))
    is_named = is_named and not (logarithm.figure.spot.is_prose and tags.isdisjoint(OF_WORK))
    is_turned = "complement" in tags and link is links.LOG
    apart = logarithm.figure.at - argument.figure.at
    is_beside = apart == 1 and argument.figure.spot.row == logarithm.figure.spot.row
    is_symbol = apart > 0 and argument.figure.symbol in logarithm.figure.names and "log" in tags
    is_read = (
        logarithm.sort == "log"
        and not logarithm.value.cost
        and (_is_usual(argument) or argument.sort == "arc")
    )
    is_direct = (
        link.factor in (0, 1, 15)
        and term.times == (-1 if is_turned else 1)
        and logarithm.value.bits > 12
    )
    return is_named and is_read and is_direct and (is_beside or is_symbol)
