"""What the layout and the words say of a proposed step. None of it looks at how the digits fit."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from replica.formulas import links
from replica.formulas.figures import Figure
from replica.formulas.proposals import Proposal
from replica.formulas.relations import Relation, parts_of
from replica.formulas.selection import SURE, Selection
from replica.formulas.stated import is_stated_look_up, is_whole_column, stated_sign
from replica.formulas.steps import is_copy
from replica.formulas.words import FUNCTIONS
from replica.patterns import pattern

_DIGIT = pattern("[0-9]")
COMPANY = 10
"""Figures on either side."""


class Surroundings:
    """What the search for exact relations made of a passage."""

    def __init__(self, selection: Selection, figures: Sequence[Figure]) -> None:
        self.selection, self.figures = selection, figures
        sure = [e for e in selection.of.values() if e.gain >= SURE - 2 and not is_copy(e)]
        self._worked = {each.target.at for each in sure}
        self._users: dict[str, set[Figure]] = defaultdict(set)
        for step in (each for each in sure if isinstance(each, Relation)):
            for part in parts_of(step.view, step.terms):
                self._users[part.link.word].add(step.target)
        self._company: dict[int, float] = {}

    def company(self, figure: Figure) -> float:
        """The share of the figures around one that are surely made from others."""
        if (at := figure.at) not in self._company:
            around = range(max(at - COMPANY, 0), min(at + COMPANY + 1, len(self.figures)))
            count = sum(each in self._worked for each in around if each != at)
            self._company[at] = count / max(len(around) - 1, COMPANY)
        return self._company[at]

    def uses(self, function: str, but_for: Figure) -> int:
        """How many figures, apart from one, are surely made with a function."""
        return len(self._users[function]) - (but_for in self._users[function])

    def is_worked(self, figure: Figure) -> bool:
        return figure.at in self._worked

    def is_added(self, figure: Figure, but_for: Figure) -> bool:
        """Whether a figure goes into a sum that stands before another figure."""
        users = (
            self.selection.of[e] for e in self.selection.users.get(figure, ()) if e.at < but_for.at
        )
        sums = (each for each in users if isinstance(each, Relation) and each.operands[1:])
        return any(each.reading.sort in figure.weights for each in sums)

    def is_used(self, figure: Figure, but_by: Figure) -> bool:
        """Whether something other than a copy, or than one figure, is made from a figure."""
        users = self.selection.users.get(figure, ())
        return any(each.at in self._worked for each in users if each is not but_by)


class StepFeatures(NamedTuple):
    """The inputs of the fitted odds that a step is the author's."""

    cost: float
    dearer: float
    is_copy: bool
    is_multiple: bool
    is_function: bool
    is_run: bool
    is_pair: bool
    is_product: bool
    is_proportion: bool
    is_equation: bool
    is_parallel: bool
    is_row: bool
    is_whole_column: bool
    """It sums, with their stated signs, all the figures that stand since the last total."""
    is_stated_total: bool
    """And a rule or a word calls it a sum or a difference."""
    is_stated_look_up: bool
    """Its label names its function, and its argument stands beside it or is named."""
    operands: int
    subtracted: int
    divisor: int
    is_inverse: bool
    """The figure is found back from its logarithm or its function."""
    is_log: bool
    is_arc: bool
    bits: float
    operand_bits: float
    """Of the operand that has fewest."""
    reading_cost: float
    operand_reading_cost: float
    other_places: float
    """The orders of ten between its last place and that of its finest operand."""
    nearest: int
    farthest: int
    """How many figures back its operands stand. One that comes after it is negative."""
    skipped: int
    """The figures of the same sort that stand among its operands, or between them and it."""
    skipped_idle: int
    """Those of them from which nothing is made."""
    idle_before: bool
    """The figure of its sort before its first operand is another such."""
    ink: float
    rows: int
    """From its nearest operand."""
    in_row: float
    in_column: float
    """The shares of its operands that stand in its row, and close above it."""
    is_ruled: bool
    is_prose: bool
    is_last_in_row: bool
    follows_equals: bool
    has_no_label: bool
    table_rows: int
    usual: int
    """How many sure steps of the passage take the rarest of its functions."""
    same_form: bool
    """Its figure and its first operand are printed with as many digits and marks."""
    names_function: bool
    names_other_function: bool
    names_operand: float
    is_beside: bool
    """Its one operand is next to it in its row."""
    changes_sort: bool
    same_label: float
    """The share of their words that its label and its first operand's have in common."""
    says_sum: bool
    says_difference: bool
    says_half: bool
    says_double: bool
    says_product: bool
    says_quotient: bool
    says_log: bool
    says_complement: bool
    says_result: bool
    says_about: bool
    says_proportion: int
    """How many of the words "as" and "so" stand before the first and the last of its operands."""
    signs_borne_out: int
    signs_belied: int
    """Its operands whose printed sign or label agrees with their sign in the step, or does not."""
    unused: float
    """The share of its operands from which nothing else is made."""
    worked: float
    begins_worked: bool
    inner_totals: int
    """Its operands after the first that are themselves totals."""
    company: float
    is_whole: bool
    is_label: bool
    symbols: int
    is_recalled: bool
    likeness: float


def features_of(proposal: Proposal, around: Surroundings) -> StepFeatures:
    step, shape, said = proposal.step, proposal.shape, proposal.statement
    target, reading, readings = step.target, step.reading, step.operands or [step.reading]
    spot, tags, count = target.spot, target.tags, len(readings)
    operands = sorted((each.figure for each in readings), key=lambda each: each.at)
    first, last = operands[0], operands[-1]
    between = around.figures[first.at : target.at][-40:]
    # A figure in the row of an operand may be only its argument.
    rows = {each.spot.row for each in operands if not each.spot.is_prose} if count > 1 else ()
    skipped = [
        e
        for e in between
        if readings[0].sort in e.weights and e not in operands and e.spot.row not in rows
    ]
    earlier = [
        e for e in around.figures[max(first.at - 3, 0) : first.at] if readings[0].sort in e.weights
    ]
    relation = step if isinstance(step, Relation) else None
    parts = parts_of(relation.view, relation.terms) if relation else []
    words = {each.link.word for each in parts}
    terms = relation.terms if relation else ()
    signs = [(each.times < 0, each.reading.figure) for each in terms if each.reading]
    stated = [(is_less, stated_sign(each)) for is_less, each in signs if count > 1]
    row_tags = tags | last.tags if last.spot.row == spot.row else tags
    is_column = is_look_up = False
    if relation and shape == "run" and not skipped:
        is_column = is_whole_column(
            relation, earlier, lambda each: not around.is_added(each, target)
        )
    elif relation and shape == "function":
        is_look_up = is_stated_look_up(relation)
    return StepFeatures(
        cost=proposal.cost,
        dearer=proposal.dearer,
        is_copy=shape == "copy",
        is_multiple=shape == "multiple",
        is_function=shape == "function",
        is_run=shape == "run",
        is_pair=shape == "pair",
        is_product=shape == "product",
        is_proportion=shape == "proportion",
        is_equation=shape == "equation",
        is_parallel=shape == "parallel",
        is_row=shape == "row",
        is_whole_column=is_column,
        is_stated_total=is_column and (spot.is_ruled or bool(target.own_tags & {"sum", "minus"})),
        is_stated_look_up=is_look_up,
        operands=count,
        subtracted=sum(is_less for is_less, _ in signs),
        divisor=relation.view.divisor if relation else 1,
        is_inverse=bool(relation and not relation.view.link.is_plain),
        is_log=reading.sort == "log",
        is_arc=reading.sort == "arc",
        bits=reading.value.bits,
        operand_bits=min(each.value.bits for each in readings),
        reading_cost=reading.value.cost - target.readings[0].value.cost,
        operand_reading_cost=max(e.value.cost - e.figure.readings[0].value.cost for e in readings),
        other_places=math.log10(min(e.value.place for e in readings) / reading.value.place),
        nearest=target.at - last.at,
        farthest=target.at - first.at,
        skipped=len(skipped),
        skipped_idle=sum(not around.is_used(each, target) for each in skipped),
        idle_before=any(not around.is_used(each, target) for each in earlier[-1:]),
        ink=abs(spot.ink - last.spot.ink),
        rows=spot.row - last.spot.row,
        in_row=sum(each.spot.row == spot.row for each in operands) / count,
        in_column=sum(target.above.get(each.at, 99) <= count for each in operands) / count,
        is_ruled=spot.is_ruled,
        is_prose=spot.is_prose,
        is_last_in_row=all(
            e.spot.row > spot.row for e in around.figures[target.at + 1 : target.at + 2]
        ),
        follows_equals=spot.before.rstrip(" \t+-−").endswith("="),
        has_no_label=not any(map(str.isalpha, spot.before)),
        table_rows=target.table_rows,
        usual=min((around.uses(each, target) for each in words if each), default=-1),
        same_form=_DIGIT.sub("0", spot.text) == _DIGIT.sub("0", first.spot.text),
        names_function=bool(words & row_tags - {"log"}),
        names_other_function=bool(relation and row_tags & FUNCTIONS - words),
        is_beside=count == 1 and abs(first.at - target.at) == 1 and first.spot.row == spot.row,
        changes_sort=any(each.sort != reading.sort for each in readings),
        names_operand=sum(each.symbol in target.names for each in operands) / count,
        same_label=len(target.stems & first.stems) / (len(target.stems | first.stems) or 1),
        says_sum="sum" in tags,
        says_difference="minus" in tags,
        says_half="half" in tags,
        says_double="double" in tags,
        says_product="product" in tags or "product" in last.own_tags,
        says_quotient="quotient" in tags or "quotient" in last.own_tags,
        says_log="log" in tags,
        says_complement="complement" in tags,
        says_result="result" in tags,
        says_about="about" in tags,
        says_proportion=("first" in first.tags) + ("fourth" in last.tags),
        signs_borne_out=sum(own == (-1 if is_less else 1) for is_less, own in stated),
        signs_belied=sum(own == (1 if is_less else -1) for is_less, own in stated),
        unused=sum(not around.is_used(each, target) for each in operands) / count,
        worked=sum(map(around.is_worked, operands)) / count,
        begins_worked=around.is_worked(first),
        inner_totals=sum(_is_total(each, around) for each in operands[1:]),
        company=around.company(target),
        is_whole=bool(said and said.is_whole),
        is_label=bool(said and said.is_label),
        symbols=said.symbols if said else 0,
        is_recalled=bool(said and said.is_recalled),
        likeness=proposal.likeness,
    )


def _is_total(figure: Figure, around: Surroundings) -> bool:
    step = around.selection.of.get(figure)
    return isinstance(step, Relation) and len(step.terms) > 1 and step.view.link is not links.LOG
