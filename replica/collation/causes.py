"""The likeliest cause of a wrong figure, among the errors that computers make."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.collation import edits, habits
from replica.collation.edits import Edit, edits_near
from replica.collation.figures import Check
from replica.collation.sweep import Sweep
from replica.ledger.evaluations import figure_of
from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS
from replica.ledger.lines import Ledger, Line
from replica.ledger.real import Real, evaluate
from replica.lookup import DomainError
from replica.notation.respelling import digits_of
from replica.quantities import Quantity
from replica.witness.gaps import gap
from replica.witness.seen import Seen

UNEXPLAINED = "unexplained"
SIGN = "a sign"
QUADRANT = "the quadrant"
POINT = "the place of the point"
ROW = "a neighbouring table row"
CARRY = "a carry"
REPEATED = "a figure repeated from another line"
SHORTENED = "a shortened argument"
MISPLACED_PART = "the proportional part set one place too high"
CLOSE = 2.5
"""Last places between the right figure and one that a small error would account for."""
_NAMES = {"sin": "sine", "cos": "cosine", "tan": "tangent", "cot": "cotangent"}
_CONFUSED = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("cot", "sin"), "cot": ("tan",)}


class Cause(NamedTuple):
    name: str
    edits: list[Edit]
    detail: str = ""


class Diagnoser:
    """Names the cause of each wrong figure of a sweep, once."""

    def __init__(self, ledger: Ledger, sweep: Sweep) -> None:
        self.ledger, self.sweep = ledger, sweep
        scales = Counter(line.scale for line in ledger.lines if line.kind == "log")
        self._usual_scale = max(scales, key=lambda scale: scales[scale], default=0)
        self._causes: dict[Check, Cause] = {}
        self._printed: dict[str, int] = {}
        for at, check in sweep.anchors.items():
            self._printed.setdefault(digits_of(check.seen.printing.text), at)

    def like(self, at: int) -> Quantity:
        """A figure of a line's kind and sign, with the last place that it should have."""
        line, figure = self.ledger.lines[at], self.sweep.state.clean[at]
        # A sheet's line has the places of its own print, which a doubled digit would have spoilt.
        spoilt = line.kind == "log" and self._usual_scale in (line.scale * 10, line.scale // 10)
        scale = self._usual_scale if spoilt and self.ledger.from_print else line.scale
        return figure_of(self.sweep.state.redone[at], figure, scale)

    def cause(self, check: Check) -> Cause:
        if check not in self._causes:
            self._causes[check] = self._cause(check)
        return self._causes[check]

    def beside(self, check: Check, figure: Quantity) -> Cause:
        """The small error that would make a printing of a figure, if there is one."""
        style = self.ledger.lines[check.seen.printing.line].style
        found = edits_near(check.seen, figure, figure.value, 1 / figure.scale, style)
        return Cause(found[0].cause if found else UNEXPLAINED, found)

    def _cause(self, check: Check) -> Cause:
        at = check.seen.printing.line
        line, state, like = self.ledger.lines[at], self.sweep.state, self.like(at)
        right = self.sweep.supposed.emended.get(at)
        anchor = self.sweep.anchors.get(at)
        value, noise = state.redone[at][0], check.tolerance - 0.999 / (
            check.seen.quantity.scale if check.value else line.scale
        )  # fmt: skip
        if right or (anchor and anchor.seen.quantity.scale >= like.scale):
            value, noise = (right.value if right else state.values[at][0]), 0.0
            value = anchor.value[0] if anchor and anchor.value and not right else value
        found = edits_near(check.seen, like, value, noise, line.style)
        if check.value is None:
            return Cause(found[0].cause if found else UNEXPLAINED, found)
        miss = check.value[0] - value
        typed = [(edit.cause, "") for edit in found[:1]]
        worked = list(self._mistakes(line, check, miss, value))
        # Later lines that need the right figure show that the computer had it.
        copied = bool(right or anchor or (check.refuted_by and not check.followed_by))
        of_form = _of_form(check, miss, value, check.value[1] != state.redone[at][1])
        causes = [*of_form, *(typed + worked if copied else worked + typed)]
        digits = digits_of(check.seen.printing.text)
        if len(digits.strip("0")) > 3 and self._printed.get(digits, at) != at:
            causes.append((REPEATED, self.ledger.lines[self._printed[digits]].id))
        if not causes and habits.is_shortened(
            line, miss, 1 / check.seen.quantity.scale, state.values
        ):
            causes.append((SHORTENED, ""))
        name, detail = causes[0] if causes else (UNEXPLAINED, "")
        return Cause(name, found, detail)

    def _mistakes(
        self, line: Line, check: Check, miss: float, value: float
    ) -> Iterator[tuple[str, str]]:
        """Errors of the table and of addition that would give the printed figure."""
        values, node = self.sweep.state.values, habits.looked_up(line)
        unit, close = 1 / check.seen.quantity.scale, check.tolerance
        name = node.op[-3:] if node else ""
        for other in _CONFUSED.get(name, ()):
            assert node is not None and line.formula is not None
            with suppress(DomainError):
                wrong = evaluate(_swapped(line.formula, node, node.op[:-3] + other), values)[0]
                if abs(gap(check.seen.quantity, wrong)) < 2 * close:
                    yield f"{_NAMES[other]} for {_NAMES[name]}", ""
        if line.kind == "angle" and line.formula and abs(miss) > 5 * close:
            advice = "if the author was right to take it, say so in the formula"
            if abs(gap(check.seen.quantity, 180 - value)) < close:
                yield QUADRANT, f"this is the supplement; {advice}"
            elif abs(gap(check.seen.quantity, 180 + value)) < close:
                yield QUADRANT, f"this is the opposite arc; {advice}"
        if abs(miss) > 5 * close:
            rows = habits.changes(line, values, self._rows)
            if any(abs(miss - change) < min(close, 1.5 * unit) for change in rows):
                yield ROW, ""
        if _has_misplaced_part(line, check, value):
            yield MISPLACED_PART, ""
        if line.formula and line.formula.op == "sum" and len(line.formula.args) > 1:
            yield from _of_addition(line.formula, check, miss, values)

    def _rows(self, x: float, is_number: bool) -> Iterator[float]:
        table = self.ledger.table
        if is_number and x:
            lead = math.floor(math.log10(abs(x)))
            steps = [10.0 ** (lead - digits) for digits in (2, 3, 4)]
        else:
            steps = [seconds / 3600 for seconds in (10, 60, 3600)]
            steps += (
                [] if table.is_direct else [table.step_at((90 - abs(x % 180 - 90)) * 3600) / 3600]
            )
        for step in steps:
            yield from (x - step, x + step)


def confirmed(cause: Cause, seen: Seen, text: str, right: Quantity, verdict: str) -> Cause:
    """The cause, now that the right figure is settled and `text` spells it."""
    if cause.edits and cause.name == cause.edits[0].cause:
        # Within a wide tolerance some small change will always fit, so it must fit closely.
        close = [e for e in cause.edits if abs(e.figure.value - right.value) * right.scale < CLOSE]
        cause = Cause(close[0].cause if close else UNEXPLAINED, close)
    long = len(digits_of(text)) > 5 and verdict == "misprint"
    if cause.name == UNEXPLAINED and long and edits.differing(seen.printing.text, text) == 2:
        return Cause(edits.TWO_DIGITS, [])
    return cause


def _swapped(formula: Node, node: Node, function: str) -> Node:
    if formula is node:
        return node._replace(op=function, args=node.args[:1]) if function in FUNCTIONS else node
    return formula._replace(args=(_swapped(formula.args[0], node, function),))


def _of_form(check: Check, miss: float, value: float, turned: bool) -> Iterator[tuple[str, str]]:
    """The digits are right, but for the sign, the characteristic or the point."""
    printed, close = check.seen.quantity, check.tolerance
    is_decimal = printed.kind in ("number", "log")
    if abs(miss) < close if turned else printed.kind != "log" and abs(gap(printed, -value)) < close:
        yield SIGN, ""
    elif printed.kind == "log" and round(miss) and abs(miss - round(miss)) < close:
        yield edits.CHARACTERISTIC, ""
    elif printed.kind == "log" and abs(gap(printed, -value)) < close:
        yield SIGN, "its complement"
    elif is_decimal and abs(printed.units) > 99 and printed.value * value > 0:
        power = 10.0 ** round(math.log10(printed.value / value))
        if power != 1 and abs(printed.value / power - value) < close / min(power, 1):
            yield POINT, ""


def _has_misplaced_part(line: Line, check: Check, value: float) -> bool:
    """Whether a number from the table has lost the zero with which its part of a row began."""
    node, printed, value = habits.looked_up(line), abs(check.seen.quantity.value), abs(value)
    if not (node and node.op == "antilog" and value and printed - value > 5 * check.tolerance):
        return False
    for digits in (4, 5):
        step = 10.0 ** (math.floor(math.log10(value)) + 1 - digits)
        row = value // step * step
        if printed < row + step and abs(row + (printed - row) / 10 - value) < check.tolerance / 4:
            return True
    return False


def _of_addition(
    formula: Node, check: Check, miss: float, values: Sequence[Real]
) -> Iterator[tuple[str, str]]:
    printed = check.seen.quantity
    for sign, term in zip(formula.data, formula.args, strict=True):
        turned = miss + 2 * sign * evaluate(term, values)[0]
        if abs(gap(printed, printed.value - turned)) < check.tolerance < abs(miss) / 20:
            yield SIGN, "a term added for subtracted, or the reverse"
    units = abs(miss) * printed.scale
    carries = [10.0**power for power in range(1, 16)]
    if printed.kind in ("angle", "time"):
        carries = [
            printed.scale / 3600 * seconds for seconds in (10, 40, 60, 600, 2400, 3600, 36000)
        ]
    if any(abs(units - carry) < 0.01 for carry in carries):
        yield CARRY, ""
