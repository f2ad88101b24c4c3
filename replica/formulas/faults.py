"""A broken step, solved for each of its figures, and the fault that each would then have.

The kinds of fault and their odds are those of the diff, in `collation.kinds`.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from replica.collation import kinds
from replica.formulas.figures import Reading
from replica.formulas.relations import Relation, parts_of
from replica.formulas.steps import Step, is_bare
from replica.layout.values import Value
from replica.notation import edits

LONGEST_SOLVED = 9
"""Operands. In a longer sum, only the total is blamed."""
ILLEGIBLE = kinds.Kind("an illegible digit", lambda _: (), kinds.FIGURES, kinds.FIGURES, 10)
Edit = tuple[kinds.Kind, float, float]
"""A kind of fault, and the amount and the last place of the figure without it."""
_BY_NAME = {kind.name: kind for kind in kinds.EDITS}


class Fault(NamedTuple):
    """A figure as it may have been meant, and a step that would then hold."""

    meant: Reading
    kind: kinds.Kind
    cost: float
    """The natural logarithm of the odds against that figure being printed so."""
    slack: float
    """The last places by which the step leaves the figure open."""


def faults_in(step: Step, most: float) -> Iterator[Fault]:
    """The faults that cost up to `most`. An operand is blamed only for a small edit."""
    readings = [step.reading, *step.operands]
    illegible = [each for each in readings if each.is_illegible]
    if illegible:
        needed = None if illegible[1:] else step.needed(illegible[0])
        yield from filter(None, [needed and _filled(illegible[0], *needed)])
        return
    if most < kinds.ONE_DIGIT.rarity:
        return
    for reading in readings if len(readings) <= LONGEST_SOLVED else readings[:1]:
        needed = None if reading.original else step.needed(reading)
        is_open = reading is step.reading and not _is_bare_likeness(step)
        fault = needed and _fault(reading, *needed, most * is_open)
        # A lost bar, or a comma that may group thousands, accounts for a point that seems astray.
        is_excused = any(e.sort == "log" for e in readings) or reading.figure.spot.others
        if fault and not (fault.kind is kinds.POINT and is_excused):
            yield fault


def _is_bare_likeness(step: Step) -> bool:
    """Whether it is a copy of a figure with another label, which only its digits can bear out."""
    return is_bare(step) and not step.target.stems & step.operands[0].figure.stems


def in_characteristic(step: Relation) -> Iterator[Fault]:
    """For a step whose mantissas agree: each figure whose characteristic or point would mend it."""
    whole = (step.offset + 5) % 10 - 5
    for part in parts_of(step.view, step.terms) if whole else ():
        times = -step.view.divisor if part is step.view else getattr(part, "times", 1)
        reading, change = part.reading, whole / times
        if not reading or reading.original or change % 1 or reading.value.cost > 1:
            continue
        value = reading.value
        if (
            part.link.is_plain
            and reading.sort == "log"
            and value.text[0] != "."
            and "." in value.text
        ):
            amount = value.amount + change + 10 * (value.amount + change < 0)
            yield Fault(
                reading.meant(amount), kinds.CHARACTERISTIC, kinds.CHARACTERISTIC.rarity, 0.3
            )
        elif not reading.figure.spot.others and _has_point(value) and value.place * 10**change <= 1:
            meant = reading.meant(value.amount * 10**change, value.place * 10**change)
            yield Fault(meant, kinds.POINT, kinds.POINT.rarity, 0.3)


def _has_point(value: Value) -> bool:
    """Bare digits have no point to misplace: their reader is left to supply it."""
    return value.kind == "number" and not value.form and value.place < 1


def _fault(reading: Reading, amount: float, slack: float, most: float) -> Fault | None:
    """The likeliest edit; or else an unexplained fault, if that costs no more than `most`."""
    value = reading.value
    change = (amount - value.amount) / value.place
    if not max(slack, 0.5) < abs(change) < 1e15:
        return None
    room = max(slack, 0.51) * value.place
    edit = (
        _in_one_place(reading, amount, room)
        or _in_form(value, amount, room)
        or (_in_digits(reading, amount) if slack <= 3 else None)
    )
    if edit:
        return Fault(reading.meant(*edit[1:]), edit[0], edit[0].rarity, slack)
    cost = kinds.UNEXPLAINED.rarity + math.log(2 * abs(change))
    return Fault(reading.meant(amount), kinds.UNEXPLAINED, cost, slack) if cost <= most else None


def _in_one_place(reading: Reading, amount: float, room: float) -> Edit | None:
    """One digit, or a carry, that brings a figure within some room of an amount."""
    value, change = reading.value, amount - reading.value.amount
    for weight, digit in zip(reading.weights, reading.digits[::-1], strict=False):
        by = round(change / weight)
        if -10 < by < 10 and abs(change - by * weight) <= room < weight * abs(by) / 2:
            if 0 <= int(digit) + by <= 9:
                return kinds.ONE_DIGIT, value.amount + by * weight, value.place
            if abs(by) == 1 and weight > value.place:
                return kinds.CARRY, value.amount + by * weight, value.place
    return None


def _in_form(value: Value, amount: float, room: float) -> Edit | None:
    """Another characteristic, or another place for the point."""
    if value.kind == "log":
        whole = round(amount - value.amount)
        is_whole = whole % 10 and abs(amount - value.amount - whole) <= room
        return (kinds.CHARACTERISTIC, value.amount + whole, value.place) if is_whole else None
    if _has_point(value) and value.bits > 5 and amount > 0:
        scale = 10.0 ** round(math.log10(amount / value.amount))
        if scale != 1 and abs(amount / scale - value.amount) <= 1.1 * value.place:
            return kinds.POINT, value.amount * scale, min(value.place * scale, 1)
    return None


def _in_digits(reading: Reading, amount: float) -> Edit | None:
    """Two digits changed or swapped, or one dropped or added."""
    value, own = reading.value, reading.digits
    change = abs(amount - value.amount)
    if len(own) < 3 or (value.kind == "log" and change >= 1):
        return None
    right = value.digits(amount)
    if name := edits.edit_between(own, right):
        return _BY_NAME[name], amount, value.place
    if len(own) > 4 and edits.differing(own, right) == 2:
        return _BY_NAME[edits.TWO_DIGITS], amount, value.place
    has_decimals = not value.form and round(1 / value.place) % 10 == 0
    for place in (
        (value.place / 10, value.place * 10) if has_decimals and right[:1] == own[:1] else ()
    ):
        right = value._replace(place=place, radices=(round(1 / place),) * (place < 1)).digits(
            amount
        )
        if len(own) != len(right) and (name := edits.edit_between(own, right)):
            return _BY_NAME[name], amount, place
    return None


def _filled(reading: Reading, amount: float, slack: float) -> Fault | None:
    """An illegible figure with the digits that a step needs, if its legible digits agree."""
    value = reading.value
    runs = "".join(each if each in "0123456789□" else " " for each in value.text).split()
    widths = [len(str(radix - 1)) for radix in value.radices] + [0] * len(runs)
    printed = "".join(
        run.zfill(width)[::-1] for run, width in zip(runs[::-1], widths, strict=False)
    )
    weights = [*value.weights(), *(10**at for at in range(3) if value.kind == "log")]
    holes = [weight for weight, digit in zip(weights, printed, strict=False) if digit == "□"]
    filled = value.amount - sum(holes)
    for weight in holes[::-1]:
        finer = 4.5 * sum(each for each in holes if each < weight)
        filled += weight * min(max(round((amount - filled - finer) / weight), 0), 9)
    if not holes or abs(filled - amount) > max(slack, 1) * value.place:
        return None
    return Fault(reading.meant(filled), ILLEGIBLE, len(holes) * math.log(10), slack)
