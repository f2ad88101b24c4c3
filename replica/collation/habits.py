"""An author's habits, and the other innocent ways for a figure to pass its plain tolerance."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from replica.ledger.formula import Node
from replica.ledger.functions import INVERSES, LOOK_UPS
from replica.ledger.lines import Ledger, Line
from replica.ledger.real import Real, evaluate, operate
from replica.lookup import DomainError
from replica.quantities import Quantity
from replica.witness.seen import Seen

ARC_STEPS = 60, 30, 15, 10, 5
"""Seconds to which an author may round the arcs that he takes from the table."""
HABITUAL = 3
"""How many instances make a habit."""
SLIGHT = 12
"""Units of the last place that shortening an argument may cost, and still be no fault."""

COARSE = 6
"""With a table of so few places, an arc was often not interpolated at all."""
NEAREST_ROW = "the arc was looked up to the nearest minute, or half or quarter of one"
ROUND_NUMBER = "it is given as a round number"
SHORTENED = "the last digits of the argument were dropped before the look-up"
HIDDEN_DIGITS = "more digits of an operand were kept than are printed"

Others = Callable[[float, bool], Iterable[float]]
"""From an argument, and whether it is a number rather than an arc."""


class Habits(NamedTuple):
    arc_step: int = 0
    """In seconds, or 0."""
    arc_grain: float = 0.0
    """The usual last place of a printed arc, in degrees. Unprinted ones were no finer."""
    shortens: bool = False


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


def habits_of(ledger: Ledger, seen: Mapping[int, list[Seen]]) -> Habits:
    """Those that the printed figures show before anything is computed."""
    arcs = [
        (each[0].quantity, is_read_off(ledger.lines[at]))
        for at, each in seen.items()
        if ledger.lines[at].formula and each[0].reading and each[0].quantity.kind == "angle"
    ]
    found = [arc.units for arc, read_off in arcs if read_off and arc.scale == 3600]
    steps = (
        step
        for step in ARC_STEPS
        # One round arc is chance for the larger steps, and for 5″ it costs little to allow.
        if sum(units % step == 0 for units in found)
        >= (max(len(found) / 2, 1) if step == 5 else max(0.7 * len(found), 3))
    )
    return Habits(next(steps, 0), median([1 / arc.scale for arc, _ in arcs] or [0]))


def arcs_rounded(step: int) -> str:
    return f"arcs taken from the table are rounded to {step}″"


def excuse(
    line: Line, printed: Quantity, miss: float, noise: float, values: Sequence[Real], habits: Habits
) -> str:
    """Why a figure that is `miss` from the computed one is no fault, if it is none."""
    node, unit = looked_up(line), 1 / printed.scale
    in_seconds = printed.kind == "angle" and printed.scale == 3600
    step = habits.arc_step if in_seconds and is_read_off(line) else 0
    # He may take the round arc on either side.
    if step and printed.units % step == 0 and abs(miss) < step * unit + noise:
        return arcs_rounded(step)
    if node and printed.kind == "number" and printed.scale == 1:
        digits = str(abs(printed.units))
        zeros = len(digits) - len(digits.rstrip("0"))
        cut_off = zeros > 1 and miss * printed.units < 0
        if len(digits) - zeros >= 3 and abs(miss) < 10**zeros / (1 if cut_off else 2) + noise:
            return ROUND_NUMBER
    if not (node and node.op in LOOK_UPS):
        return ""
    for step in (60, 10) if node.op != "log" else ():
        change = _change(line, node, values, step)
        if change is not None and abs(miss - change) < 1.2 * unit:
            return f"it is what proportional parts give in a table with rows every {step}″"
    if node.op != "log" and line.places <= COARSE:
        rows = changes(line, values, lambda arc, _: (round(arc * n) / n for n in (60, 120, 240)))
        if any(abs(miss - change) < unit for change in rows):
            return NEAREST_ROW
    if (abs(miss) <= SLIGHT * unit or habits.shortens) and is_shortened(line, miss, unit, values):
        return SHORTENED
    return ""


def is_shortened(line: Line, miss: float, unit: float, values: Sequence[Real]) -> bool:
    """Whether a look-up comes right if its argument loses its last digits."""
    return any(abs(miss - change) < unit for change in changes(line, values, _shorter))


def changes(line: Line, values: Sequence[Real], others: Others) -> Iterator[float]:
    """How a look-up would differ for each of some other arguments."""
    node = looked_up(line)
    if node and node.op in LOOK_UPS:
        x = evaluate(node.args[0], values)[0]
        for other in others(x, node.op == "log"):
            try:
                yield _direction(line) * (
                    operate(node, [(other, 1)])[0] - operate(node, [(x, 1)])[0]
                )
            except DomainError:
                continue


def _shorter(x: float, is_number: bool) -> Iterator[float]:
    if is_number and x:
        lead = math.floor(math.log10(abs(x)))
        grains = [10.0 ** (lead - digits) for digits in (3, 4, 5)]
    else:
        grains = [seconds / 3600 for seconds in (1, 5, 10, 60)]
    for grain in grains:
        for count in {math.trunc(x / grain + math.copysign(1e-7, x)), round(x / grain)}:
            if is_number or abs(count * grain - x) < 5.01 / 3600:
                yield count * grain


def _direction(line: Line) -> int:
    return -1 if line.formula and line.formula.op == "sum" else 1


def _change(line: Line, node: Node, values: Sequence[Real], step: int) -> float | None:
    """How far the chord between two rows of a table is from the curve."""
    seconds = evaluate(node.args[0], values)[0] * 3600
    row = seconds // step * step
    ends = list(changes(line, values, lambda *_: (row / 3600, (row + step) / 3600)))
    return ends[0] + (ends[1] - ends[0]) * (seconds - row) / step if len(ends) == 2 else None
