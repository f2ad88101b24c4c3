"""The misses that come of how a line was worked: its faults, and its author's habits."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress

from replica.collation.case import Case, Guess
from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS, INVERSES, LOOK_UPS
from replica.ledger.lines import Line
from replica.ledger.real import evaluate, operate
from replica.lookup import DomainError
from replica.witness.gaps import gap

SLIGHT = 12
"""Units of the last place that shortening an argument may cost, and still be no fault."""
COARSE = 6
"""With a table of so few places, an arc was often not interpolated at all."""
PLAIN = 5
"""Tolerances by which a figure must miss, for a row or a quadrant to be told from chance."""
MOST_DROPPED = 5.01 / 3600
"""Degrees that shortening may take from an arc."""
CONFUSED = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("cot", "sin"), "cot": ("tan",)}


def looked_up(line: Line) -> Node | None:
    """The look-up, direct or inverse, that a line consists of but for its sign."""
    node = line.formula
    while node and len(node.args) == 1 and node.op in ("sum", "negative", "circle"):
        node = node.args[0]
    return node if node and (node.op in LOOK_UPS or node.op in INVERSES) else None


def is_read_off(line: Line) -> bool:
    """Whether a line is an inverse look-up, or its supplement or a multiple of it."""
    node = line.formula
    while node and node.op not in INVERSES:
        others = [arg for arg in node.args if arg.op != "const"]
        node = others[0] if len(others) == 1 and node.op not in LOOK_UPS else None
    return node is not None


def _argument(case: Case) -> tuple[Node, float] | None:
    """The direct look-up that a line is, and what it looks up."""
    node = looked_up(case.line)
    if node and node.op in LOOK_UPS:
        with suppress(DomainError):
            return node, evaluate(node.args[0], case.values)[0]
    return None


def _misses(case: Case, node: Node, x: float, others: Iterable[float]) -> Iterator[float]:
    """How a look-up would differ for each of some other arguments."""
    direction = -1 if case.line.formula and case.line.formula.op == "sum" else 1
    for other in others:
        with suppress(DomainError):
            yield direction * (operate(node, [(other, 1)])[0] - operate(node, [(x, 1)])[0])


def _last_places(x: float, counts: Iterable[int]) -> list[float]:
    """The last place of a number that is kept to each count of digits."""
    return [10.0 ** (math.floor(math.log10(abs(x))) + 1 - n) for n in counts] if x else []


def other_function(case: Case) -> Iterator[Guess]:
    node, formula = looked_up(case.line), case.line.formula
    ratio = node and FUNCTIONS[node.op].circular
    if node and formula and ratio and case.seen:
        for other in CONFUSED.get(ratio.name, ()):
            instead = node._replace(op=node.op.replace(ratio.name, other), args=node.args[:1])
            with suppress(DomainError):
                wrong = evaluate(_swapped(formula, node, instead), case.values)[0]
                noun = getattr(FUNCTIONS[other].circular, "noun", other)
                miss = case.miss - gap(case.seen.quantity, wrong)
                yield Guess(miss, 2 * case.tolerance, f"{noun} for {ratio.noun}")


def _swapped(formula: Node, node: Node, instead: Node) -> Node:
    if formula is node:
        return instead
    return formula._replace(args=(_swapped(formula.args[0], node, instead),))


def quadrant(case: Case) -> Iterator[Guess]:
    if case.seen and case.line.kind == "angle" and abs(case.miss) > PLAIN * case.tolerance:
        for turn, name in ((-1, "supplement"), (1, "opposite arc")):
            advice = (
                f"this is the {name}; if the author was right to take it, say so in the formula"
            )
            miss = case.miss - gap(case.seen.quantity, 180 + turn * case.right[0])
            yield Guess(miss, detail=advice)


def other_row(case: Case) -> Iterator[Guess]:
    if abs(case.miss) > PLAIN * case.tolerance and (found := _argument(case)):
        (node, x), table = found, case.page.ledger.table
        own = 60 if table.is_direct else table.step_at((90 - abs(x % 180 - 90)) * 3600)
        steps = [seconds / 3600 for seconds in {10, 60, 3600, own}]
        steps = _last_places(x, (3, 4, 5)) if node.op == "log" else steps
        for miss in _misses(case, node, x, (x + turn * s for s in steps for turn in (-1, 1))):
            yield Guess(miss, min(case.tolerance, 1.5 * case.unit))


def forgotten_part(case: Case) -> Iterator[Guess]:
    """The entry of the row before the argument, in a table with a row for each minute or 10″."""
    if (
        abs(case.miss) > PLAIN * case.tolerance
        and (found := _argument(case))
        and found[0].op != "log"
    ):
        rows = (math.trunc(found[1] * parts + 1e-9) / parts for parts in (60, 360))
        yield from (Guess(miss, case.unit) for miss in _misses(case, *found, rows))


def misplaced_part(case: Case) -> Iterator[Guess]:
    """A number from the table that has lost the zero with which its part of a row began."""
    node, value = looked_up(case.line), case.right[0]
    if node and node.op == "antilog" and abs(case.miss) > PLAIN * case.tolerance:
        for step in _last_places(value, (4, 5)):
            if (part := abs(value) % step) < step / 10:
                yield Guess(math.copysign(9 * part, value), 2.5 * case.tolerance)


def _terms(case: Case) -> list[tuple[int, Node]]:
    formula = case.line.formula
    is_sum = formula and formula.op == "sum" and len(formula.args) > 1
    return [*zip(formula.data, formula.args, strict=True)] if formula and is_sum else []


def turned_term(case: Case) -> Iterator[Guess]:
    if case.seen and abs(case.miss) > 4 * PLAIN * case.tolerance:
        for sign, term in _terms(case):
            with suppress(DomainError):
                wrong = case.right[0] - 2 * sign * evaluate(term, case.values)[0]
                miss = case.miss - gap(case.seen.quantity, wrong)
                yield Guess(miss, detail="a term added for subtracted, or the reverse")


def carry(case: Case) -> Iterator[Guess]:
    if case.seen and _terms(case) and case.miss:
        sizes = [10.0 ** max(round(math.log10(abs(case.miss))), math.log10(case.unit) + 1)]
        if case.line.kind in ("angle", "time"):
            sizes = [seconds / 3600 for seconds in (10, 40, 60, 600, 2400, 3600, 36000)]
        for size in sizes:
            yield Guess(math.copysign(size, case.miss), case.unit / 100)


def shortened(case: Case) -> Iterator[Guess]:
    """A look-up whose argument has lost its last digits."""
    if found := _argument(case):
        node, x = found
        is_number = node.op == "log"
        grains = _last_places(x, (4, 5, 6)) if is_number else [s / 3600 for s in (1, 5, 10, 60)]
        others = {
            count * grain
            for grain in grains
            for count in (math.trunc(x / grain + math.copysign(1e-7, x)), round(x / grain))
            if is_number or abs(count * grain - x) < MOST_DROPPED
        }
        yield from (Guess(miss, case.unit) for miss in _misses(case, node, x, sorted(others)))


def shortened_by_habit(case: Case) -> Iterator[Guess]:
    if case.page.shortens or abs(case.miss) <= SLIGHT * case.unit:
        yield from shortened(case)


def round_arc(case: Case) -> Iterator[Guess]:
    """He may take the round arc on either side."""
    step, printed = case.ways.arc_step, case.seen and case.seen.quantity
    is_round = step and printed and printed.scale == 3600 and printed.units % step == 0
    if is_round and case.line.kind == "angle" and is_read_off(case.line):
        detail = f"arcs taken from the table are rounded to {step}″"
        yield Guess(0.0, step * case.unit + case.noise, detail)


def round_number(case: Case) -> Iterator[Guess]:
    printed = case.seen and case.seen.quantity
    if printed and printed.kind == "number" and printed.scale == 1 and looked_up(case.line):
        digits = str(abs(printed.units))
        zeros = len(digits) - len(digits.rstrip("0"))
        is_cut_off = zeros > 1 and case.miss * printed.units < 0
        if len(digits) - zeros >= 3:
            yield Guess(0.0, 10**zeros / (1 if is_cut_off else 2) + case.noise)


def chord(case: Case) -> Iterator[Guess]:
    """Proportional parts between rows that are further apart than those of the table named."""
    if (found := _argument(case)) and found[0].op != "log":
        node, x = found
        for step in (60, 10):
            row, part = divmod(x * 3600 / step, 1)
            ends = [*_misses(case, node, x, ((row + n) * step / 3600 for n in (0, 1)))]
            if len(ends) == 2:
                detail = f"it is what proportional parts give in a table with rows every {step}″"
                yield Guess(ends[0] + (ends[1] - ends[0]) * part, 1.2 * case.unit, detail)


def nearest_row(case: Case) -> Iterator[Guess]:
    if case.line.places > COARSE or not case.seen:
        return
    if (found := _argument(case)) and found[0].op != "log":
        rows = (round(found[1] * parts) / parts for parts in (60, 120, 240))
        yield from (Guess(miss, case.unit) for miss in _misses(case, *found, rows))
    printed = case.seen.quantity
    if printed.kind == "time" and printed.scale == 3600 and is_read_off(case.line):
        # The navigators' tables have a row for every ten or thirty seconds of time.
        yield from (Guess(0.0, step / 7200) for step in (10, 30) if printed.units % step == 0)
