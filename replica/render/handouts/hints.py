"""The wrong answers that each of the diff's kinds of fault would give a student, and a hint."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from replica.collation import kinds
from replica.collation.misworking import CONFUSED
from replica.ledger import real
from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS
from replica.lookup import DomainError, Working
from replica.quantities import Quantity
from replica.render.ledger_page import Evaluation
from replica.render.working import openings


class Blank(NamedTuple):
    figure: Quantity
    formula: Node
    values: Mapping[int, real.Real]
    """Of its operands."""
    opening: Working | None
    """Where it is one look-up and no more."""


Misses = Iterator[float]
"""By how much wrong answers exceed the right one."""


def _characteristic(blank: Blank) -> Misses:
    if blank.figure.kind == "log":
        yield from (n for n in range(-9, 11) if n)


def _point(blank: Blank) -> Misses:
    if blank.figure.kind == "number":
        yield from (blank.figure.value * (10**n - 1) for n in range(-6, 7) if n)


def _along_table(blank: Blank, rows: Callable[[float], list[float]]) -> Misses:
    """`rows` gives, from the part of a row that is right, the parts that were taken."""
    opening = blank.opening
    if not opening or len(opening.rows) < 2:
        return
    (row, entry), (onward, following) = opening.rows
    argument = opening.argument[0] / opening.argument[1]
    part, value = (argument - row) / (onward - row), blank.figure.value
    if not opening.inverse:
        step = (
            (following - entry)
            / opening.scale
            * (-1 if value < 0 and blank.figure.kind == "number" else 1)
        )
    elif opening.column == "log":
        step = value / argument
    else:
        is_rising = abs(abs(value) % 180 * 3600 - argument) < 1 or blank.formula.op[3:] in (
            "cubic",
            "parabolic",
        )
        step = (onward - row) / 3600 * (1 if is_rising == (value > 0) else -1)
    yield from ((other - part) * step for other in rows(part))


def _other_function(blank: Blank) -> Misses:
    node = blank.formula
    ratio = FUNCTIONS[node.op].circular if node.op in FUNCTIONS else None
    for other in CONFUSED.get(ratio.name, ()) if ratio else ():
        assert ratio is not None
        with suppress(DomainError):
            instead = node._replace(op=node.op.replace(ratio.name, other), args=node.args[:1])
            yield real.evaluate(instead, blank.values)[0] - blank.figure.value


def _turned_term(blank: Blank) -> Misses:
    if blank.formula.op == "sum" and blank.figure.kind != "date":
        for sign, term in zip(blank.formula.data, blank.formula.args, strict=True):
            yield -2 * sign * real.evaluate(term, blank.values)[0]


def _carry(blank: Blank) -> Misses:
    sizes = [10**n / blank.figure.scale for n in range(1, 9)]
    if blank.figure.kind in ("angle", "time"):
        sizes = [seconds / 3600 for seconds in (10, 40, 60, 600, 2400, 3600, 36000)]
    yield from (sign * size for size in sizes for sign in (1, -1) if blank.formula.op == "sum")


_HINTS: tuple[tuple[kinds.Kind, str, Callable[[Blank], Misses]], ...] = (
    (
        kinds.CHARACTERISTIC,
        "your decimals are right; look at the figure before the point",
        _characteristic,
    ),
    (kinds.POINT, "your digits are right; the characteristic places the point", _point),
    (
        kinds.FORGOTTEN_PART,
        "that is the row itself; go on to the part between two rows",
        lambda b: _along_table(b, lambda _: [0]),
    ),
    (
        kinds.OTHER_ROW,
        "see which two rows it falls between",
        lambda b: _along_table(b, lambda part: [part - 1, part + 1, 1]),
    ),
    (
        kinds.TURNED_TERM,
        "see whether the proportional part is added or subtracted",
        lambda b: _along_table(b, lambda part: [-part]),
    ),
    (kinds.OTHER_FUNCTION, "see which column you read", _other_function),
    (kinds.TURNED_TERM, "see which lines are added and which subtracted", _turned_term),
    (kinds.CARRY, "add it up again; remember that 60 make one, in an arc", _carry),
)


def mistakes_in(evaluation: Evaluation, at: int) -> Iterator[tuple[str, Quantity, int]]:
    """A hint, a wrong answer, and the last places by which a student's may differ from that."""
    figure, formula = evaluation.figures[at], evaluation.ledger.lines[at].formula
    assert formula is not None
    values = {each: real.real_of(evaluation.figures[each]) for each in formula.operands()}
    opened = openings(evaluation.ledger, evaluation.figures, at)
    is_look_up = len(opened) == 1 and formula.op in FUNCTIONS and FUNCTIONS[formula.op].column
    blank = Blank(figure, formula, values, opened[0] if is_look_up else None)
    for kind, advice, misses in _HINTS:
        for miss in misses(blank):
            wrong = figure.moved(round(miss * figure.scale))
            if kind is kinds.POINT and miss * figure.value < 0:
                wrong = replace(
                    figure, scale=round(figure.scale * figure.value / (figure.value + miss))
                )
            if wrong != figure:
                yield f"{kind.name}: {advice}", wrong, int(bool(opened))
