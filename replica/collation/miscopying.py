"""The misses that come of copying a right figure wrongly."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise

from replica.collation.case import Case, Guess
from replica.ledger.evaluations import figure_of
from replica.notation.edits import shared_start
from replica.notation.respelling import digits_of
from replica.witness.gaps import gap
from replica.witness.seen import Place, Seen

_PADDED = re.compile(r"(?:^\D*|[^.,·*-] )0[0-9]")
_FRACTIONS = "¼½¾"
LONG = 6
"""In a figure of fewer digits, some two will always account for a miss."""
FAR = 10
"""Tolerances beyond which a figure may have lost a digit, though it has the places of its line."""


def _guess(seen: Seen, text: str, miss: float, width: float = 0.0) -> Iterator[Guess]:
    """That `text` is the right one, unless it has a zero that no printer would set, as in 037°."""
    own = seen.printing.text
    if not _PADDED.search(text) or _PADDED.search(own) or own.isdigit():
        yield Guess(miss, width, text=text)


def _as_read(case: Case, seen: Seen, text: str, scales: tuple[int, ...] = ()) -> Iterator[Guess]:
    """The same for a text whose value the weights of the digits do not give."""
    figure = seen.read_instead(text, figure_of(case.right, seen.expected))
    if figure and (not scales or figure.scale in scales):
        width = case.noise + case.unit * seen.quantity.scale / figure.scale * 0.999
        yield from _guess(seen, text, case.miss - gap(figure, case.right[0]), width)


def _with(text: str, *changes: tuple[Place, int]) -> str:
    for place, digit in changes:
        text = f"{text[: place.at]}{digit}{text[place.at + 1 :]}"
    return text


def _steps(place: Place, miss: float, tolerance: float) -> range:
    """By how much a digit could be too great, for a figure to have some miss."""
    low, high = sorted(((miss - tolerance) / place.weight, (miss + tolerance) / place.weight))
    return range(max(math.ceil(low), place.digit - 9), min(math.floor(high), place.digit) + 1)


def one_digit(case: Case) -> Iterator[Guess]:
    if not (seen := case.seen):
        yield from _round_amount(case)
        return
    text, turn = seen.printing.text, 360 * (case.line.kind == "angle")
    if turn and abs(case.right[0] - seen.quantity.value) > 2 * turn:
        return
    for place in seen.places:
        if case.line.kind == "log" and abs(place.weight) > 0.5:
            continue
        for turns in (0, turn, -turn) if turn and abs(place.weight) > 20 else (0,):
            for step in filter(None, _steps(place, case.miss + turns, case.tolerance)):
                right = _with(text, (place, place.digit - step))
                yield from _guess(seen, right, step * place.weight - turns)
    for fraction in set(text).intersection(_FRACTIONS):
        for other in _FRACTIONS.replace(fraction, ""):
            yield from _as_read(case, seen, text.replace(fraction, other))


def _round_amount(case: Case) -> Iterator[Guess]:
    """A miss of one digit and then noughts, if it is known well enough to tell."""
    for unit in (1.0, 1 / 60, 1 / 3600) if case.line.kind in ("angle", "time") else (1.0,):
        place = 10.0 ** math.floor(math.log10((abs(case.miss) + case.tolerance) / unit)) * unit
        if case.tolerance < place / 4:
            yield Guess(round(case.miss / place) * place)


def swapped(case: Case) -> Iterator[Guess]:
    if seen := case.seen:
        for first, second in pairwise(seen.places):
            miss = (first.digit - second.digit) * (first.weight - second.weight)
            if miss and abs(rest := gap(seen.quantity, case.right[0] + miss)) < case.tolerance:
                text = _with(seen.printing.text, (first, second.digit), (second, first.digit))
                yield from _guess(seen, text, case.miss - rest)


def two_digits(case: Case) -> Iterator[Guess]:
    if not (seen := case.seen) or len(seen.places) < LONG:
        return
    for number, first in enumerate(seen.places):
        for step in filter(None, _steps(first, case.miss, abs(first.weight))):
            rest = case.miss - step * first.weight
            for second in seen.places[number + 1 :]:
                for other in filter(None, _steps(second, rest, case.tolerance)):
                    changes = (first, first.digit - step), (second, second.digit - other)
                    miss = step * first.weight + other * second.weight
                    yield from _guess(seen, _with(seen.printing.text, *changes), miss)


def _runs(case: Case, seen: Seen, shift: float) -> Iterator[tuple[re.Match[str], float, float]]:
    """Each run of digits, the number that would make the figure right there, and its leeway.

    A run of decimals that changes its length counts in a unit `shift` times as fine.
    """
    weights = {place.at: place.weight for place in seen.places}
    for run in re.finditer("[0-9]+", seen.printing.text):
        if weight := weights.get(run.end() - 1):
            right, leeway = int(run[0]) - case.miss / weight, case.noise / abs(weight)
            for each in (1, shift) if run.end() > seen.places[-1].at else (1,):
                yield run, right * each, leeway * each + 1


def _resized(
    case: Case, seen: Seen, run: re.Match[str], digits: str, any_place: bool
) -> Iterator[Guess]:
    """The right figure must end where its line or its page does, unless the miss is gross."""
    usual = case.ways.usual_scale if case.line.kind == "log" else 0
    is_free = any_place and abs(case.miss) > FAR * case.tolerance
    text = seen.printing.text[: run.start()] + digits + seen.printing.text[run.end() :]
    return _as_read(
        case, seen, text, () if is_free else (seen.quantity.scale, case.line.scale, usual)
    )


def _less_one(case: Case, is_doubled: bool) -> Iterator[Guess]:
    if seen := case.seen:
        for run, right, leeway in _runs(case, seen, 0.1):
            for at, digit in enumerate(run[0] if run[0][1:] else ""):
                digits = run[0][:at] + run[0][at + 1 :]
                if (digit == run[0][at - 1 : at]) == is_doubled and abs(
                    int(digits) - right
                ) < leeway:
                    yield from _resized(case, seen, run, digits, is_doubled)


def doubled(case: Case) -> Iterator[Guess]:
    return _less_one(case, True)


def added(case: Case) -> Iterator[Guess]:
    return _less_one(case, False)


def dropped(case: Case) -> Iterator[Guess]:
    if seen := case.seen:
        for run, right, leeway in _runs(case, seen, 10):
            longer = str(round(right)).zfill(len(run[0]) + 1)
            at = shared_start(run[0], longer)
            digits = run[0][:at] + longer[at] + run[0][at:]
            is_padded = case.line.kind in ("angle", "time") and digits[0] == "0"
            if right >= 0 and not is_padded and abs(int(digits) - right) < leeway:
                yield from _resized(case, seen, run, digits, True)


def characteristic(case: Case) -> Iterator[Guess]:
    if case.line.kind == "log" and round(case.miss) and not case.turned:
        yield Guess(round(case.miss))


def sign(case: Case) -> Iterator[Guess]:
    value = case.right[0]
    if case.turned:
        yield Guess(0.0)
    elif case.seen:
        detail = "its complement" if case.line.kind == "log" else ""
        yield Guess(case.miss + gap(case.seen.quantity, -value), detail=detail)


def point(case: Case) -> Iterator[Guess]:
    value, printed = case.right[0], case.seen and case.seen.quantity
    is_decimal = printed and printed.kind in ("number", "log") and abs(printed.units) > 99
    if printed and is_decimal and printed.value * value > 0:
        power = 10.0 ** round(math.log10(printed.value / value))
        if power != 1:
            miss = case.miss - (printed.value / power - value)
            yield Guess(miss, case.tolerance / min(power, 1))


def repeated(case: Case) -> Iterator[Guess]:
    digits = digits_of(case.seen.printing.text) if case.seen else ""
    other = case.ways.by_digits.get(digits, case.at)
    if len(digits.strip("0")) > 3 and other != case.at:
        yield Guess(case.miss, detail=case.page.ledger.name(other))
