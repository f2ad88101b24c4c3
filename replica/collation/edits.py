"""The small changes to a figure's text that a copyist or a compositor makes."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from replica.ledger.evaluations import figure_of
from replica.notation import Style, write
from replica.notation.marks import BAR
from replica.notation.respelling import DIGIT, digits_of, shared_start
from replica.quantities import Quantity
from replica.witness.gaps import brought_near, gap
from replica.witness.readings import Reading
from replica.witness.seen import Seen

ONE_DIGIT = "one digit"
SWAPPED = "two digits swapped"
DOUBLED = "a digit doubled"
ADDED = "a digit added"
DROPPED = "a digit dropped"
TWO_DIGITS = "two digits"
CHARACTERISTIC = "the characteristic"
_ORDER = CHARACTERISTIC, ONE_DIGIT, SWAPPED, DOUBLED, DROPPED, ADDED
_PADDED = re.compile(r"(?:^\D*|[^.,·*-] )0[0-9]")
MOST_TRIED = 25
_DIGITS = "0123456789"


class Edit(NamedTuple):
    """A figure that one small error would have turned into the printed one."""

    figure: Quantity
    text: str
    cause: str


def edits_near(seen: Seen, like: Quantity, value: float, noise: float, style: Style) -> list[Edit]:
    """The edits of a printing that bring it within `noise` and a last place of a value.

    `like` is a figure of the line's kind, with the last place that is to be expected.
    """
    return _edits_near(seen, seen.reading, like, value, noise, style)


@lru_cache(maxsize=1024)
def _edits_near(
    seen: Seen, reading: Reading | None, like: Quantity, value: float, noise: float, style: Style
) -> list[Edit]:
    """Each sweep asks again about the figures that its new suppositions leave alone."""
    text = seen.printing.text
    scale = seen.quantity.scale if reading else like.scale
    wrong = digits_of(text)
    rights = [
        digits_of(seen.spelt(figure_of((aim, like.sign), like, scale), style))
        for aim in (value - noise - 1 / scale, value, value + noise + 1 / scale)
    ]
    places = dict.fromkeys((shared_start(wrong, right) for right in rights), _DIGITS)
    settled = min(shared_start(rights[0], right) for right in rights[1:])
    # Where the whole range has one digit, no other is worth trying.
    places |= {at: rights[0][at] for at in places if 1 < at < settled}
    far = not seen.reading or abs(gap(seen.quantity, value)) > 10 * (noise + 1 / scale)
    found: dict[Quantity, Edit] = {}
    for changed, cause in _edits(text, places, like.kind == "log"):
        if _has_new_zero(changed, text) or not (figure := seen.read_instead(changed, like)):
            continue
        plausible = figure.scale in (scale, like.scale) or (far and cause != ADDED)
        if plausible and abs(gap(figure, value)) < noise + 0.999 / figure.scale:
            figure = brought_near(figure, value, like.sign)
            found.setdefault(figure, Edit(figure, changed, cause))
    return sorted(
        found.values(),
        key=lambda edit: (
            edit.figure.scale != like.scale,
            _ORDER.index(edit.cause),
            abs(edit.figure.value - value),
        ),
    )


def _has_new_zero(changed: str, text: str) -> bool:
    """Whether an edit has put a zero before a figure, as in 037°."""
    return bool(_PADDED.search(changed)) and not (_PADDED.search(text) or text.isdigit())


def differing(text: str, other: str) -> int:
    """In how many digits two figures differ, if they have equally many."""
    return _differing(digits_of(text), digits_of(other))


def _differing(first: str, second: str) -> int:
    return sum(map(str.__ne__, first, second)) if len(first) == len(second) else len(first)


def near_in_digits(seen: Seen, figure: Quantity, tolerance: float, style: Style) -> list[Quantity]:
    """The figures close to a redone one that differ from a printing in just two digits."""
    reach = min(int(tolerance * figure.scale), MOST_TRIED)
    options = (figure.moved(by) for by in range(-reach, reach + 1))
    wrong = digits_of(seen.printing.text)
    spelling, plain = digits_of(seen.spelt(figure, style)), digits_of(write(figure))

    def digits(option: Quantity) -> str:
        """Only its last few are not those of the redone figure."""
        own = digits_of(write(option))
        shared = shared_start(plain, own)
        return spelling[: len(spelling) - len(plain) + shared] + own[shared:]

    return [each for each in options if _differing(wrong, digits(each)) == 2]


def cause_between(wrong: str, right: str) -> str:
    """The one small error that turns the right digits into the wrong ones, if there is one."""
    edits = _edits(wrong, {shared_start(wrong, right): _DIGITS}, False)
    return next((cause for text, cause in edits if text == right), "")


def _edits(text: str, places: dict[int, str], is_log: bool) -> Iterator[tuple[str, str]]:
    """Each edit and the error that it would undo. `places` has the digits to try at each."""
    slots = [match.start() for match in DIGIT.finditer(text)]
    point = re.search(r"(?<=[0-9\u0304\u0305])[.,·*-]", text) if is_log else None
    if point and BAR not in text and "\u0304" not in text:
        yield text[: point.start()] + BAR + text[point.start() :], CHARACTERISTIC
    for vulgar in re.finditer("[¼½¾]", text):
        yield from ((text.replace(vulgar[0], other), ONE_DIGIT) for other in "¼½¾")
    for place in sorted(place for place in places if place <= len(slots) and slots):
        if place < len(slots):
            at = slots[place]
            cause = CHARACTERISTIC if point and at < point.start() else ONE_DIGIT
            if doubled := text[at] in (text[at - 1 : at], text[at + 1 : at + 2]):
                yield text[:at] + text[at + 1 :], DOUBLED
            digits = places[place].replace(text[at], "")
            if is_log and place == 0 and text[at + 1 : at + 2].isdigit():
                # No characteristic of two digits begins with 0.
                digits = digits.replace("0", "")
            for digit in digits:
                yield text[:at] + digit + text[at + 1 :], cause
            if not doubled:
                yield text[:at] + text[at + 1 :], ADDED
        if place + 1 < len(slots) and text[at] != text[slots[place + 1]]:
            to = slots[place + 1]
            yield text[:at] + text[to] + text[at + 1 : to] + text[at] + text[to + 1 :], SWAPPED
        gaps = {*slots[place : place + 1], *(at + 1 for at in slots[max(place - 1, 0) : place])}
        for at in sorted(gaps):
            for digit in places[place]:
                yield text[:at] + digit + text[at:], DROPPED
