"""The examples from which the odds are fitted: proposed steps, and charges against figures."""

import math
import random
from typing import NamedTuple

from replica.formulas import faults, priors
from replica.formulas.evidence import told_by
from replica.formulas.hearing import has_odd_characteristic
from replica.formulas.reading import computations_of
from replica.formulas.selection import SURE
from replica.formulas.steps import figures_in, holds, is_copy
from replica.formulas.words import OF_WORK, tags_of
from replica.layout.page import page_of
from replica.texts.text import text_of
from tests.corpus.planting import with_faults

TELLING = 9
"""Bits. A step that holds in so many digits is the author's, even on a page with no labels."""
KEPT = {True: 0.2, False: 0.07}
"""The share of the steps that fail which is kept, from a labelled text and from another."""
PLANTINGS = {"labelled": 6, "unlabelled": 2, "generated": 2}
LONGEST_PLANTED = 160
"""Figures."""
NAMED_STEPS, MOST_EXCERPTS = 5, 5


class Example(NamedTuple):
    features: tuple
    is_true: bool
    weight: float
    source: str
    """labelled, unlabelled or planted."""
    work: str
    note: str = ""


def _page(text):
    return page_of(text_of(text, "page", "text"))


def excerpts(sample):
    """Of a whole text, the passages that name most steps and one at random, each as a sample."""
    page = _page(sample.text)
    passages = [e for e in page.passages if 8 <= len(e.figures) <= LONGEST_PLANTED]
    random.Random(sample.name).shuffle(passages)
    ranked = sorted(passages[1:], key=lambda each: -_steps_named(each))
    chosen = passages[:1] + [e for e in ranked if _steps_named(e) >= NAMED_STEPS][:MOST_EXCERPTS]
    spans = ((each.rows[0].start, each.rows[-1].start + len(each.rows[-1].own)) for each in chosen)
    return [sample._replace(name=f"{sample.name}+{a}", text=page.shown.text[a:b]) for a, b in spans]


def _steps_named(passage):
    return sum(
        e.is_substantial and bool(OF_WORK & tags_of(e.before[-24:])) for e in passage.figures
    )


def _source(sample):
    if sample.name.startswith("generated"):
        return "generated"
    return "unlabelled" if sample.labels is None else "labelled"


def _role(sample, page, figure):
    """By the labels, where there are any."""
    if sample.labels is None:
        return None
    label = sample.label_at(*page.text.span(figure.spot.start, figure.spot.end))
    return label.role if label else "given"


def steps_in(sample):
    """Each proposal, as true if it holds. Of those that hold in few digits, the plainest is."""
    page, chance, found = _page(sample.text), random.Random(sample.name), []
    is_labelled = sample.labels is not None
    for _, hearing, _ in computations_of(page):
        proposals = [*hearing.stated, *hearing.proposals(hearing.figures, everything=True)]
        explained = set()
        for each in sorted(proposals, key=lambda each: each.cost):
            step, role = each.step, _role(sample, page, each.step.target)
            is_true = holds(step) and not has_odd_characteristic(step)
            if is_true and told_by(step) - math.log2(2 * step.slack() + 1) < TELLING:
                own = hearing.around.selection.of.get(step.target)
                is_taken = own and figures_in(own) == figures_in(step)
                is_plainest = role == "computed" and not own and step.target not in explained
                is_named = (
                    is_copy(step) and step.target.stems == step.operands[0].figure.stems != set()
                )
                is_true = bool(
                    is_taken or (is_plainest and each.cost < 6) or each.statement or is_named
                )
            explained |= {step.target} if is_true else set()
            share = 1 if is_true or each.cost < 1 + is_labelled else KEPT[is_labelled]
            if chance.random() > share or any(
                _role(sample, page, e) in ("wrong", "either") for e in figures_in(step)
            ):
                continue
            features = tuple(priors.features_of(each, hearing.around))
            found.append(
                Example(
                    features,
                    is_true,
                    1 / share,
                    _source(sample),
                    sample.work,
                )
            )
    return found


def _charges(hearing, odds):
    """Each charge with its features; the likeliest against a figure comes first."""
    hearing.hear([*hearing.stated, *hearing.proposals(hearing.figures)], odds)
    charges, weigher = hearing.charges()
    charges = [each for each in charges if each.witnesses[0].fault.kind is not faults.ILLEGIBLE]
    charges.sort(key=lambda each: -weigher.balances[each])
    return [(each, (*weigher.features_of(each), *each.witnesses[0].features)) for each in charges]


def _note(sample, page, charge):
    spot, step = charge.figure.spot, charge.witnesses[0].proposal.step
    operands = " ; ".join(each.figure.spot.text for each in step.operands)
    return (
        f"{sample.name}@{spot.start} {spot.text} → {charge.meant.value.amount:.10g} by "
        f"{charge.witnesses[0].proposal.shape} {step.target.spot.text} of {operands}"
    )


def faults_in(sample, odds):
    """The charges in a text as it is, and in its computations with faults planted."""
    page, found = _page(sample.text), []
    source = _source(sample)
    for passage, hearing, _ in computations_of(page):
        seen = set()
        for charge, features in _charges(hearing, odds):
            role = _role(sample, page, charge.figure)
            if role != "either" and not (role == "wrong" and charge.figure in seen):
                found.append(
                    Example(
                        features,
                        role == "wrong",
                        1,
                        source,
                        sample.work,
                        _note(sample, page, charge),
                    )
                )
            seen.add(charge.figure)
        if len(hearing.figures) <= LONGEST_PLANTED:
            found += _planted(sample, page, passage, hearing, odds)
    return found


def _planted(sample, page, passage, hearing, odds):
    steps = {e: step for e, step in hearing.around.selection.of.items() if step.gain >= SURE - 3}
    if sample.labels is None and sum(map(hearing.around.is_worked, steps)) < 3:
        return
    first, last = passage.rows[0], passage.rows[-1]
    chance = random.Random(f"{sample.name} {first.start}")

    def is_fit(figure):
        return _role(sample, page, figure) in (None, "computed" if figure in steps else "given")

    for _ in range(PLANTINGS[_source(sample)]):
        shown = page.shown.text[: last.start + len(last.own)]
        text, wrong, moved = with_faults(shown, steps, chance, is_fit)
        spoilt = _page(text[first.start :])
        for _, other, _ in computations_of(spoilt) if wrong else ():
            yield from _rivals(sample, spoilt, _charges(other, odds), first.start, wrong, moved)


def _rivals(sample, page, charges, shift, wrong, moved):
    """The charges against the planted figures, and those that blame others for them."""

    def is_in(figure, spans):
        start, end = (each + shift for each in page.text.span(figure.spot.start, figure.spot.end))
        return any(a < end and start < b for a, b in spans)

    seen = set()
    for charge, features in charges:
        is_true = is_in(charge.figure, wrong)
        step = charge.witnesses[0].proposal.step
        is_rival = not is_true and any(is_in(each, wrong + moved) for each in figures_in(step))
        if is_rival or (is_true and charge.figure not in seen):
            yield Example(features, is_true, 1, "planted", sample.work, _note(sample, page, charge))
        seen.add(charge.figure)
