"""The one judge of a computation: which steps made its figures, and which figures are wrong."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from replica.formulas import faults
from replica.formulas.evidence import Charge, Weigher
from replica.formulas.figures import Figure
from replica.formulas.hearing import REACH, REDONE, Hearing, has_odd_characteristic
from replica.formulas.odds import Odds
from replica.formulas.proposals import Proposal
from replica.formulas.selection import selected
from replica.formulas.steps import Step, figures_in
from replica.formulas.tables import LONG
from replica.formulas.tidying import tidied

FLAG = 0.5
SUSPECT = 0.15
"""The least probabilities at which a figure is called wrong, and is set down to be examined."""
IN_TABLE = 0.8
"""That at which an entry of a table is called wrong. Its neighbours offer many chance steps."""
WIDE = 5
"""A row that is set out with so many figures is taken for a row of a table."""
ROUNDS = 3
"""A figure that is put right may show what a wrong figure beside it should be."""


class Judgement(NamedTuple):
    steps: dict[Figure, Step]
    wrong: dict[Figure, Charge]
    """These include the figures whose illegible digits were found."""
    suspects: dict[Figure, Charge]


def judged(hearing: Hearing, odds: Odds) -> Judgement:
    """The likeliest faults are upheld first, and what is left is weighed again."""
    hearing.hear([*hearing.stated, *hearing.proposals(hearing.figures)], odds)
    wrong: dict[Figure, Charge] = {}
    for turn in range(ROUNDS + 1):
        charges, weigher = hearing.charges()
        for charge in charges:
            charge.probability = _probability(charge, weigher, odds)
        charges.sort(key=lambda each: -each.probability)
        if turn == ROUNDS or not (
            upheld := _apart(e for e in charges if e.probability >= _threshold(e.figure, hearing))
        ):
            break
        for charge in upheld:
            hearing.uphold(charge)
            wrong[charge.figure] = charge
        hearing.around.selection = selected(hearing.candidates)
        hearing.hear(_again(hearing, [each.figure for each in upheld]), odds)
    doubted = (
        each
        for each in charges
        if each.probability >= SUSPECT and not each.figure.spot.is_illegible
    )
    suspects = {each.figure: each for each in [*doubted][::-1]}
    steps = tidied(hearing.around.selection, hearing.candidates)
    return Judgement(steps, wrong, suspects)


def _threshold(figure: Figure, hearing: Hearing) -> float:
    near = hearing.figures[max(figure.at - WIDE, 0) : figure.at + WIDE]
    is_wide = not figure.spot.is_prose and sum(e.spot.row == figure.spot.row for e in near) >= WIDE
    is_entry = figure.table_rows >= LONG or (is_wide and not figure.is_announced)
    return IN_TABLE if is_entry and not figure.spot.is_illegible else FLAG


def _probability(charge: Charge, weigher: Weigher, odds: Odds) -> float:
    """An illegible digit is no fault, and needs only a step that is likely."""
    first = charge.witnesses[0]
    if first.fault.kind is faults.ILLEGIBLE:
        log_odds = weigher.balances[charge] - REDONE
    else:
        log_odds = odds.fault.log_odds((*weigher.features_of(charge), *first.features))
    probability = 1 / (1 + math.exp(-max(log_odds, -30)))
    return max(probability, FLAG) if _is_stated_outright(charge, weigher) else probability


def _is_stated_outright(charge: Charge, weigher: Weigher) -> bool:
    """Whether a figure is called the sum of a whole column of redone figures, and is not.

    That is a finding however many digits differ, since the page leaves no other way to read it.
    """
    first = charge.witnesses[0]
    said, step = first.features, first.proposal.step
    own = weigher.selection.of.get(charge.figure)
    is_sum = said.is_stated_total and "sum" in charge.figure.own_tags and said.worked == 1
    is_unmade = not own or has_odd_characteristic(own)
    is_gross = abs(step.error) > 5 or has_odd_characteristic(step)
    return is_sum and is_unmade and is_gross and step.target is charge.figure


def _apart(charges: Iterable[Charge]) -> list[Charge]:
    """The first of those that bear on the same figures."""
    taken: list[Charge] = []
    touched: set[Figure] = set()
    for charge in charges:
        step = charge.witnesses[0].proposal.step
        own = {charge.figure, *figures_in(step)}
        if own.isdisjoint(touched):
            taken.append(charge)
            touched |= {charge.figure, *(e.proposal.step.target for e in charge.witnesses[:3])}
    return taken


def _again(hearing: Hearing, mended: Sequence[Figure]) -> Iterator[Proposal]:
    """The proposals that use some figures as they were meant."""
    meant = {each: each.readings[0] for each in mended}
    near = sorted({at for each in mended for at in range(each.at - 2, each.at + REACH)})
    figures = [hearing.figures[at] for at in near if 0 <= at < len(hearing.figures)]
    for proposal in hearing.proposals((each for each in figures if each not in meant), True):
        if any(each.figure in meant for each in proposal.step.operands):
            yield proposal
    for proposal in hearing.stated:
        if any(each.figure in meant for each in proposal.step.operands):
            step = proposal.step.with_readings(
                {
                    e.figure: meant[e.figure]
                    for e in proposal.step.operands
                    if e.figure in meant and e.sort == meant[e.figure].sort
                }
            )
            yield from [proposal._replace(step=step)] if step else ()
