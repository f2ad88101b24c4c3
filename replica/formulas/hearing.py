"""The steps of one computation: those that hold, and what the broken ones say of its figures."""

import math
from collections.abc import Iterable, Iterator, Sequence

from replica.formulas import faults, priors, relations
from replica.formulas.evidence import (
    BIT,
    FAINT,
    Charge,
    Weigher,
    Witness,
    charges_of,
    fit_of,
    told_by,
)
from replica.formulas.figures import Figure, Reading
from replica.formulas.habits import habitual
from replica.formulas.odds import Odds
from replica.formulas.proposals import COSTLIEST, DEAR, Proposal, parallels_for, proposals_for
from replica.formulas.relations import Relation
from replica.formulas.search import exact_relations
from replica.formulas.selection import SURE, in_company, selected
from replica.formulas.statements import statements_in
from replica.formulas.steps import Step, figures_in, holds, is_bare, is_copy
from replica.layout.rows import Row
from replica.notation import edits

REDONE = 0.7
"""The natural logarithm of the odds at which a proposed step that holds is believed."""
STATED = 4.5
"""Bits. A step that costs no more is weighed however widely it misses."""
HOPE, ANNOUNCED = 0.8, 3.0
"""For a first guess at a prior: what each bit of cost takes off, and what a plain label adds."""
COMPANY = 0.1
"""The share of the figures around one that are surely made, if it stands amid a computation."""
WELL_MADE = 7.5
"""Bits. For a figure whose step costs no more than this, no other is proposed."""
CERTAIN, BORNE_OUT = 99.0, 19.0
"""The gains of a step that shows a fault, which nothing displaces, and of one that bears it out."""
REACH = 10
"""Figures. So far on from one that is put right, steps are proposed again."""


class Hearing:
    """One passage, from the relations that hold in it to the charges against its figures."""

    def __init__(self, rows: Sequence[Row], figures: Sequence[Figure]) -> None:
        self.figures = figures
        found = exact_relations(figures)
        held, broken = habitual(found, figures)
        self.candidates: list[Step] = [*in_company([*found, *held])]
        self.around = priors.Surroundings(selected(self.candidates), figures)
        self.stated = [Proposal("row", each, 2.0) for each in (*held, *broken)]
        self.stated += [
            Proposal("equation", e.equation, 0.0, e) for e in statements_in(rows, figures)
        ]
        self.witnesses: list[Witness] = []

    def proposals(self, figures: Iterable[Figure], everything: bool = False) -> Iterator[Proposal]:
        """For a figure that already has a step, only those that might be better."""
        steps = self.around.selection.of
        for figure in (each for each in figures if each.is_sought):
            step = None if everything else steps.get(figure)
            if step is None or is_copy(step) or not _is_well_made(step):
                most = min(self._reach(figure), DEAR if step else COSTLIEST)
                own = [*proposals_for(figure, self.figures, most)] if most else []
                least = min((each.cost for each in own), default=0.0)
                yield from (each._replace(dearer=each.cost - least) for each in own)
                yield from parallels_for(figure, self.figures, steps)

    def _reach(self, figure: Figure) -> float:
        """Bits. Where nothing shows a computation, few steps are proposed, or none."""
        company = self.around.company(figure)
        if figure.is_announced or (company >= COMPANY and not figure.table_rows):
            return COSTLIEST
        near = self.figures[max(figure.at - 2, 0) : figure.at + 3]
        return STATED if company or any(each.is_announced for each in near) else 0.0

    def hear(self, proposals: Iterable[Proposal], odds: Odds) -> None:
        """Believe the likely proposals that hold, and keep what the others say."""
        for proposal in proposals:
            step, guess = proposal.step, _guess(proposal)
            is_stated = proposal.cost <= STATED - (proposal.shape != "function")
            if not (is_stated or _is_within_an_edit(step)):
                continue
            is_sound, found = holds(step), list[faults.Fault]()
            if is_sound and isinstance(step, Relation) and has_odd_characteristic(step):
                is_sound, found = False, [*faults.in_characteristic(step)]
            elif step.operands[1:] and has_odd_characteristic(step):
                continue
            elif not is_sound or abs(step.error) > 2 * step.leeway() + 1:
                found = [*faults.faults_in(step, guess + step.reading.value.bits * BIT - FAINT)]
            found = [each for each in found if guess + fit_of(step, each) > FAINT]
            if is_sound or found:
                features = priors.features_of(proposal, self.around)
                prior = odds.step.log_odds(features)
                self.witnesses += [Witness(proposal, features, prior, each) for each in found]
                if is_sound:
                    self._believe(step, prior)
        self.around.selection = selected(self.candidates)

    def _believe(self, step: Step, prior: float) -> None:
        belief = (
            prior + told_by(step) * BIT - math.log(max(2 * abs(step.error), 2 * step.leeway(), 1))
        )
        belief -= step.offset_cost * BIT if isinstance(step, Relation) else 0.0
        if belief > REDONE:
            self.candidates.append(step._replace(gain=belief / BIT + 2))

    def charges(self) -> tuple[list[Charge], Weigher]:
        """Against the figures that are not yet put right."""
        charges = charges_of(each for each in self.witnesses if self._is_open(each))
        holding = (each for each in self.candidates if not has_odd_characteristic(each))
        return charges, Weigher(charges, self.around, holding)

    def _is_open(self, witness: Witness) -> bool:
        """Whether no fault that is upheld accounts for its step."""
        step = witness.proposal.step
        own = self.around.selection.of.get(step.target)
        is_mended = own and any(each.original for each in (own.reading, *own.operands))
        return not is_mended and not witness.fault.meant.figure.readings[0].original

    def _from_nearer(self, meant: Reading) -> Iterator[Step]:
        """The later steps that reach past a misprint to a right printing, now made from it."""
        at, amount = meant.figure.at, meant.value.amount
        for step in self.around.selection.of.values():
            far = [e for e in step.operands if e.figure.at < at and e.sort == meant.sort]
            far = [e for e in far if abs(e.value.amount - amount) < e.value.place / 2]
            if far and at < step.target.at < at + REACH and meant.figure not in figures_in(step):
                nearer = step.with_readings({far[0].figure: meant})
                yield from [nearer._replace(gain=step.gain + 1)] if nearer else ()

    def uphold(self, charge: Charge) -> None:
        """Read a figure as it was meant, and take the steps that then hold."""
        meant, figure = charge.meant, charge.figure
        for nth, witness in enumerate(charge.witnesses):
            step = witness.proposal.step
            if nth and witness.support + witness.fault.cost < REDONE:
                continue
            own = witness.fault.meant
            mended = step.with_readings({figure: own.meant(meant.value.amount, meant.value.place)})
            if isinstance(mended, Relation) and mended.view.link.space == "log":
                mended = mended._replace(miss=mended.miss - round(mended.miss))
            if mended:
                is_later = nth and mended.target is not figure
                self.candidates.append(mended._replace(gain=BORNE_OUT if is_later else CERTAIN))
        self.candidates += self._from_nearer(meant)
        others = [e for e in figure.readings if e.sort != meant.sort and not e.clashes(meant)]
        figure.read_as([meant, *(e.meant(meant.value.amount, meant.value.place) for e in others)])


def _guess(proposal: Proposal) -> float:
    """The most that a step's prior is likely to be. It spares most steps the weighing."""
    is_plain = proposal.cost < 2.5 and (proposal.step.target.is_announced or proposal.statement)
    return ANNOUNCED * bool(is_plain) - HOPE * proposal.cost


def _is_well_made(step: Step) -> bool:
    """Whether a step is sure and plain, and its operands come before its figure."""
    cost = step.reading.value.bits - step.reading.shared - step.gain
    is_forward = all(each.figure.at < step.target.at for each in step.operands)
    return (
        step.gain >= SURE and cost <= WELL_MADE and is_forward and not has_odd_characteristic(step)
    )


def has_odd_characteristic(step: Step) -> bool:
    """Whether a sum of logarithms needs a whole number that no habit of printing accounts for."""
    if not isinstance(step, Relation) or step.view.link.space != "log" or step.offset % 10 == 0:
        return False
    return step.offset_cost >= relations.OTHER_CHARACTERISTIC


def _is_within_an_edit(step: Step) -> bool:
    """A quick test: the miss leaves the first digits of the figure, or the last, as they are."""
    value, error = step.reading.value, abs(step.error)
    if error < max(2 ** (value.bits - 4.5), 2):
        return True
    radix = min(value.radices[0], 100) if value.radices else 10
    if is_bare(step) and edits.edit_between(step.reading.digits, step.operands[0].digits):
        return True
    return round(error) % radix in (0, 1, radix - 1)
