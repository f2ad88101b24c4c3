"""All that speaks for and against one figure being wrong, as the inputs of the fitted odds."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from replica.collation import kinds
from replica.formulas import relations
from replica.formulas.faults import Fault
from replica.formulas.figures import Figure, Reading
from replica.formulas.priors import StepFeatures, Surroundings
from replica.formulas.proposals import Proposal
from replica.formulas.relations import Relation
from replica.formulas.selection import Selection
from replica.formulas.steps import Step, figures_in, is_copy
from replica.layout.values import MOST_BITS, Value

BIT = math.log(2)
ONE_USE = 2.5
"""Against blaming an operand that only one step contradicts, and not that step's result."""
FAINT = -7.0
"""A fault with less support than this is not weighed."""


class Witness(NamedTuple):
    """A broken step that speaks for a fault."""

    proposal: Proposal
    features: StepFeatures
    prior: float
    """The natural logarithm of the odds that the step is the author's."""
    fault: Fault

    @property
    def support(self) -> float:
        return self.prior + fit_of(self.proposal.step, self.fault)


def fit_of(step: Step, fault: Fault) -> float:
    """The natural logarithm of how much likelier the digits are, if a step has a fault."""
    is_of_form = fault.kind in kinds.OF_FORM
    against = step.offset_cost if isinstance(step, Relation) and not is_of_form else 0.0
    # Many edits fit a figure that is left open, and many targets fit a coarse operand.
    width = 2 * fault.slack if fault.meant.figure is step.target else 0.3 / fault.slack
    return told_by(step) * BIT - fault.cost - against - math.log(max(width, 1))


def told_by(step: Step) -> float:
    """The bits of a step's figure that its neighbours and its own operands do not foretell."""
    reading = step.reading
    foretold = relations.unearned(step.view, step.terms) if isinstance(step, Relation) else 0.0
    return reading.value.bits + _beyond_count(reading.value) - reading.shared - foretold


def _beyond_count(value: Value) -> float:
    """The bits of a very long figure that its value does not count."""
    size = (1 if value.kind == "log" else value.amount) / value.place
    return max(math.log2(size) - MOST_BITS, 0) if value.bits >= MOST_BITS - 1 else 0.0


@dataclass(eq=False)
class Charge:
    """A figure, what it should be, and the broken steps that say so, the strongest first."""

    witnesses: list[Witness] = field(default_factory=list)
    probability: float = 0.0

    @property
    def meant(self) -> Reading:
        return min(self.witnesses[:3], key=lambda each: max(each.fault.slack, 2)).fault.meant

    @property
    def figure(self) -> Figure:
        return self.witnesses[0].fault.meant.figure


def charges_of(witnesses: Iterable[Witness]) -> list[Charge]:
    """The witnesses that ask for one correction, gathered. Each speaks of another step."""
    by_figure: dict[Figure, list[Charge]] = defaultdict(list)
    for witness in sorted(witnesses, key=lambda each: -each.support):
        own = by_figure[witness.fault.meant.figure]
        charge = next((e for e in own if _agree(e.witnesses[0].fault, witness.fault)), None)
        if charge is None:
            own += [Charge([witness])] * (len(own) < 4 and witness.support > FAINT)
        elif not any(_is_same(e.proposal.step, witness.proposal.step) for e in charge.witnesses):
            charge.witnesses.append(witness)
    return [charge for own in by_figure.values() for charge in own]


def _agree(one: Fault, other: Fault) -> bool:
    first, second = one.meant.value, other.meant.value
    room = max(1.5, one.slack, other.slack) * first.place
    return not one.meant.clashes(other.meant) and abs(first.amount - second.amount) < room


def _is_same(one: Step, other: Step) -> bool:
    """Whether two steps explain one figure, or one is the other turned round."""
    return one.target is other.target or figures_in(one) == figures_in(other)


class FaultFeatures(NamedTuple):
    """The inputs of the fitted odds that a figure is wrong. Odds are natural logarithms."""

    balance: float
    """The support of all its witnesses, less what is lost with the steps that hold as it stands."""
    lead: float
    """By how much that exceeds the balance of any other account of its first step."""
    support: float
    prior: float
    fit: float
    kinship: float
    """The odds that its first step is the author's, given the leading digits that agree."""
    second_support: float
    witnesses: int
    is_target: bool
    is_made_so: bool
    """Some witness makes the figure itself, and not one that uses it."""
    is_copy: bool
    is_equation: bool
    is_function: bool
    is_product: bool
    operands: int
    step_cost: float
    fault_cost: float
    is_one_digit: bool
    is_unexplained: bool
    is_of_form: bool
    """The fault is in its characteristic or its point."""
    bits: float
    shared: float
    """The bits that its neighbours foretell."""
    size: float
    """The miss of its first step, as the logarithm of so many times that step's slack."""
    share: float
    """The logarithm of the correction's share of the figure."""
    is_round: bool
    is_log: bool
    own_gain: float
    own_copy_gain: float
    """Of the step that makes it as it stands, if that is no copy; and if it is."""
    user_gain: float
    copy_user_gain: float
    """The same for the steps that use it as it stands."""
    target_gain: float
    target_is_used: bool
    """The same for the figure that its first step makes, if that is another."""
    holds_otherwise: bool
    """The figures of its first step are related in some other way that holds."""
    idle: float
    """The share of that step's figures that stand in no step as they are."""
    company: float
    is_prose: bool
    table_rows: int
    crowd: int
    """How many other figures near it have as well supported a charge."""


class Weigher:
    """The features of the charges in one passage, given the steps that hold."""

    def __init__(
        self, charges: Sequence[Charge], around: Surroundings, holding: Iterable[Step]
    ) -> None:
        self.around, self.selection = around, around.selection
        self.holding = {figures_in(each) for each in holding}
        self.balances = {each: _balance(each, self.selection) for each in charges}
        self.accounts: dict[Figure, list[Charge]] = defaultdict(list)
        for charge in charges:
            for figure in {charge.figure, *(e.proposal.step.target for e in charge.witnesses[:2])}:
                self.accounts[figure].append(charge)
        self.charged = {each.figure.at for each, own in self.balances.items() if own > 0}

    def features_of(self, charge: Charge) -> FaultFeatures:
        first, *others = charge.witnesses
        figure, step, shape, selection = (
            charge.figure,
            first.proposal.step,
            first.proposal.shape,
            self.selection,
        )
        fault, printed = first.fault, first.fault.meant.original or first.fault.meant
        value, balance = printed.value, self.balances[charge]
        rivals = [self.balances[e] for e in self.accounts[step.target] if e.figure is not figure]
        own = selection.of.get(figure)
        users = [selection.of[each] for each in selection.users.get(figure, ())]
        change = abs(fault.meant.value.amount - value.amount)
        return FaultFeatures(
            balance=balance,
            lead=min(balance - max(rivals, default=FAINT), 20),
            support=first.support,
            prior=first.prior,
            fit=fit_of(step, fault),
            kinship=first.prior + max(told_by(step) - math.log2(2 * abs(step.error) + 1), 0) * BIT,
            second_support=others[0].support + others[0].fault.cost if others else FAINT,
            witnesses=sum(each.support + each.fault.cost > 2 for each in charge.witnesses),
            is_target=step.target is figure,
            is_made_so=any(
                e.proposal.step.target is figure and e.prior > -4 for e in charge.witnesses
            ),
            is_copy=shape == "copy",
            is_equation=shape == "equation",
            is_function=shape == "function",
            is_product=shape in ("product", "proportion"),
            operands=len(step.operands),
            step_cost=first.proposal.cost,
            fault_cost=fault.cost,
            is_one_digit=fault.kind is kinds.ONE_DIGIT,
            is_unexplained=fault.kind is kinds.UNEXPLAINED,
            is_of_form=fault.kind in kinds.OF_FORM,
            bits=value.bits,
            shared=printed.shared,
            size=math.log(
                max(abs(step.error), change / value.place * (fault.kind in kinds.OF_FORM), 1e-3)
                / step.slack()
            ),
            share=math.log(change / (1 if printed.sort == "log" else value.amount or 1) + 1e-20),
            is_round=round(step.reading.value.amount / step.reading.value.place) % 10 == 0,
            is_log=printed.sort == "log",
            own_gain=own.gain if own and not is_copy(own) else 0.0,
            own_copy_gain=own.gain if own and is_copy(own) else 0.0,
            user_gain=sum(each.gain for each in users if not is_copy(each)),
            copy_user_gain=sum(each.gain for each in users if is_copy(each)),
            target_gain=selection.gain(step.target) * (step.target is not figure),
            target_is_used=step.target is not figure and bool(selection.users.get(step.target)),
            holds_otherwise=figures_in(step) in self.holding,
            idle=sum(e not in selection.of and not selection.users.get(e) for e in figures_in(step))
            / (len(step.operands) + 1),
            company=self.around.company(figure),
            is_prose=figure.spot.is_prose,
            table_rows=figure.table_rows,
            crowd=sum(
                at in self.charged for at in range(figure.at - 8, figure.at + 9) if at != figure.at
            ),
        )


def _balance(charge: Charge, selection: Selection) -> float:
    """The fault is paid for once. A step that is displaced takes its gain with it."""
    figure, total = charge.figure, 0.0
    for nth, each in enumerate(charge.witnesses[:3]):
        lost = selection.gain(each.proposal.step.target) * BIT
        own = each.support - lost
        total += max(own + each.fault.cost - 1, 0) if nth else own
    if all(each.proposal.step.target is not figure for each in charge.witnesses[:3]):
        is_outvoted = any(each.support + each.fault.cost > 2 for each in charge.witnesses[1:])
        total -= selection.gain(figure) * BIT + ONE_USE * (not is_outvoted)
        users = (selection.of[each] for each in selection.users.get(figure, ()))
        total -= max((each.gain * BIT for each in users), default=0.0) / 2
    return total
