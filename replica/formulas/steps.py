"""A step makes one figure from others. It is a relation that was sought, or a printed equation."""

from collections.abc import Sequence
from typing import TypeVar

from replica.formulas import relations
from replica.formulas.equations import Equation
from replica.formulas.figures import Figure
from replica.formulas.relations import Relation

Step = Relation | Equation
AnyStep = TypeVar("AnyStep", Relation, Equation)


def figures_in(step: Step) -> frozenset[Figure]:
    """Its target and its operands."""
    return frozenset((step.target, *(each.figure for each in step.operands)))


def is_copy(step: Step) -> bool:
    """Whether it only prints another figure again."""
    return isinstance(step, Relation) and relations.is_copy(step)


def is_bare(step: Step) -> bool:
    """Whether it is a relation that takes one figure as it stands."""
    return isinstance(step, Relation) and relations.is_bare(step)


def holds(step: Step) -> bool:
    """Whether its figures bear it out, as nearly as their last places allow."""
    error = abs(step.error)
    if error > 2 + 2 ** (step.reading.value.bits - 5) or error > step.slack():
        return False
    return not any(each.is_illegible for each in (step.reading, *step.operands))


def among(step: AnyStep, figures: Sequence[Figure]) -> AnyStep | None:
    """The same step among other figures: its target, and then one for each operand."""
    old = step.reading, *step.operands
    new = [each.reading(like.sort, like.value) for each, like in zip(figures, old, strict=True)]
    others = {like.figure: each for like, each in zip(old, new, strict=True) if each}
    return step.with_readings(others) if len({*figures}) == len(others) == len(old) else None
