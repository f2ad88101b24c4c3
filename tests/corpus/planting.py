"""Faults planted in real text, of the kinds and in the proportions that the diff has counted."""

import math
import re
from collections import Counter
from typing import NamedTuple

from replica.collation import kinds
from replica.formulas.cells import text_of
from replica.formulas.drafting import in_order_of_work
from replica.formulas.steps import figures_in
from replica.notation.respelling import in_form_of

CARRIED = 0.5
"""The share of the faults in computed figures that later lines follow."""
IN_DATA = 0.15
APART = 6
"""Figures between two faults in one text."""


class Planted(NamedTuple):
    text: str
    wrong: list[tuple[int, int]]
    """The spans of the faults."""
    moved: list[tuple[int, int]]
    """The spans of the figures that were worked again from them."""


def _inner(text, chance):
    """The place of a digit, less often the last."""
    places = [each.start() for each in re.finditer("[0-9]", text)]
    return chance.choice(places[:-1] * 3 + places[-1:])


def _one_digit(text, chance):
    at = _inner(text, chance)
    is_tens = re.match(r"[0-9][0-9]\b(?![.,·][0-9]{3})", text[at:]) and re.search(
        r"[°′'\"hm ]$", text[:at]
    )
    return (
        text[:at]
        + chance.choice(("012345" if is_tens else "0123456789").replace(text[at], ""))
        + text[at + 1 :]
    )


def _swapped(text, chance):
    pairs = [each.start() for each in re.finditer(r"(?=([0-9])(?!\1)[0-9])", text)] or [0]
    at = chance.choice(pairs)
    return text[:at] + text[at : at + 2][::-1] + text[at + 2 :]


def _dropped(text, chance):
    at = _inner(text, chance)
    return text[:at] + text[at + 1 :]


def _added(text, chance):
    at = _inner(text, chance)
    return text[:at] + chance.choice([text[at], str(chance.randrange(10))]) + text[at:]


def _characteristic(text, chance):
    return re.sub(
        r"^[0-9]+(?=[.,·] ?[0-9]{4})",
        lambda e: str(abs(int(e[0]) + chance.choice((-2, -1, -1, 1, 1, 2)))),
        text,
    )


def _point(text, chance):
    return re.sub(
        *chance.choice(
            [(r"([0-9])([.,·])([0-9])(?=[0-9])", r"\1\3\2"), (r"([0-9])([.,·])(?=[0-9])", r"\2\1")]
        ),
        text,
        count=1,
    )


def _unexplained(text, chance):
    """The last digits are all astray."""
    places = [each.start() for each in re.finditer("[0-9]", text)]
    for at in places[-chance.choice((2, 2, 3, 3, 4, 5, 7)) :][len(places) < 4 :]:
        text = (
            text[:at]
            + str(chance.randrange(10 if re.fullmatch("[0-9.,· ]+", text) else 6))
            + text[at + 1 :]
        )
    return text


def _two_digits(text, chance):
    return _one_digit(_one_digit(text, chance), chance)


_MAKERS = {
    "one digit": _one_digit,
    "two digits swapped": _swapped,
    "a digit dropped": _dropped,
    "a digit added": _added,
    "a digit doubled": _added,
    "two digits": _two_digits,
    "the characteristic": _characteristic,
    "the place of the point": _point,
    "unexplained": _unexplained,
}
_KINDS = [each for each in (*kinds.COPYING, kinds.UNEXPLAINED) if each.name in _MAKERS]


def with_faults(shown, steps, chance, is_fit):
    """A text with a few faults in the figures of some steps. `is_fit` says which may have one."""
    computed = [figure for figure in steps if is_fit(figure)]
    # Where a datum is used once, it is the figure made from it that does not follow.
    uses = Counter(e.figure for step in steps.values() for e in step.operands)
    data = [e for e, count in uses.items() if count > 1 and e not in steps and is_fit(e)]
    changes, wrong, taken = {}, [], set()
    for _ in range(min(2 + len(computed) // 5, 8) * bool(computed)):
        figure = chance.choice(data if data and chance.random() < IN_DATA else computed)
        own = shown[figure.spot.start : figure.spot.end]
        (kind,) = chance.choices(_KINDS, [each.misprints + each.slips for each in _KINDS])
        text = _MAKERS[kind.name](own, chance) if len(re.findall("[0-9]", own)) > 1 else own
        reading = next(
            e for s in steps.values() for e in (s.reading, *s.operands) if e.figure is figure
        )
        amount = _amount(own, text, reading)
        if text == own or (
            amount is not None and abs(amount - reading.value.amount) < 4.5 * reading.value.place
        ):
            continue
        moved = {figure: text}
        if amount is not None and figure in steps and chance.random() < CARRIED:
            moved = _carried(shown, steps, reading.meant(amount)) | moved
        near = {at for each in moved for at in range(each.at - APART // 2, each.at + APART // 2)}
        if near.isdisjoint(taken):
            changes |= moved
            wrong.append(figure)
            taken |= near
    return _applied(shown, changes, wrong)


def _amount(own, text, reading):
    """What a figure comes to with other digits, if it has as many."""
    old, new = (re.findall("[0-9]", each)[::-1] for each in (own, text))
    weights = reading.value.weights() + [1, 10] * (reading.sort == "log")
    is_padded = all(len(run) > 1 for run in re.findall("[0-9]+", own)[1:]) or not reading.value.form
    if (
        re.sub("[0-9]", "0", own) != re.sub("[0-9]", "0", text)
        or not is_padded
        or re.search("[½¼¾/]", own)
    ):
        return None
    return reading.value.amount + sum(
        w * (int(b) - int(a)) for w, a, b in zip(weights, old, new, strict=False)
    )


def _carried(shown, steps, slip):
    """The later figures, as they would be printed if they were made from a slip."""
    amounts, texts = {slip.figure: slip.value.amount}, {}
    operands = {figure: [each.figure for each in step.operands] for figure, step in steps.items()}
    for figure in in_order_of_work([*steps], operands):
        step = steps.get(figure)
        if not step or figure in amounts or amounts.keys().isdisjoint(figures_in(step)):
            continue
        moved = step.with_readings(
            {e.figure: e.meant(amounts[e.figure]) for e in step.operands if e.figure in amounts}
        )
        needed = moved and moved.needed(moved.reading)
        if not needed or not math.isfinite(needed[0]):
            continue
        reading, own = step.reading, shown[figure.spot.start : figure.spot.end]
        kind = reading.value.kind
        old, new = text_of(reading, kind), text_of(reading.meant(needed[0]), kind)
        if old and new:
            amounts[figure], texts[figure] = needed[0], in_form_of(own, old, new)
    return texts


def _applied(shown, changes, wrong):
    parts, done, length, spans = [], 0, 0, {}
    for figure in sorted(changes, key=lambda each: each.spot.start):
        length += figure.spot.start - done
        spans[figure] = length, length + len(changes[figure])
        parts += [shown[done : figure.spot.start], changes[figure]]
        length, done = spans[figure][1], figure.spot.end
    text = "".join([*parts, shown[done:]])
    return Planted(
        text, [spans[each] for each in wrong], [span for e, span in spans.items() if e not in wrong]
    )
