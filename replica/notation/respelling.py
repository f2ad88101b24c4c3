"""Writing a figure in the very form of another text: its marks, its point, its added tens."""

import re

from replica.notation.compass import AFTER_NUMBER, side_of
from replica.notation.edits import shared_start
from replica.notation.marks import BAR, NARROW, normalised, with_level_fractions
from replica.notation.patching import Patch, changes
from replica.notation.regrouping import regrouped, with_fraction
from replica.notation.spellings import with_money_marks, with_plain_parts
from replica.notation.style import Style
from replica.notation.units import MONEY
from replica.notation.writing import write
from replica.patterns import pattern
from replica.quantities import Log, Number, Quantity

DIGIT = pattern(
    r"[0-9０-９?□]|(?<![A-Za-z])[A-Za-z](?=[0-9?°′″'])(?<![dhmsz])|(?<=[0-9])[BGIOZlo]\b"
)
"""A digit, or a stray character in the place of one."""
_RUN = pattern(r"[0-9]+")
_NOT_DIGIT = pattern(r"[^0-9]")
_SPOILT_RUN = pattern(r"[0-9?]*(?:[A-Za-mo-z][0-9?]*)+|[0-9?]+")
_POINT = pattern(r"[.,·*•∙⋅▪-](?=[0-9?A-Za-z])")
_THOUSANDS = pattern(r"^(\W*)([1-9][0-9]{0,2}([,.'’′\s])[0-9]{3}(?:\3[0-9]{3})*)(?![0-9])")
_DECIMAL_GROUPS = pattern(r"[.,·*•∙⋅▪-]\s?[0-9]+(?:\s+[0-9]+)+")


def digits_of(text: str) -> str:
    """A figure's digits, with whatever stands in the place of one."""
    digits = "".join(DIGIT.findall(text))
    return digits if digits.isascii() else digits.translate(NARROW)


def edits_between(first: str, second: str) -> int:
    """How many characters of the longer text lie between the parts that both share at the ends."""
    shared = shared_start(first, second)
    shared += shared_start(first[shared:][::-1], second[shared:][::-1])
    return max(len(first), len(second)) - shared


def respell(quantity: Quantity, text: str, style: Style) -> str:
    """The figure as it would stand in the place of `text`, which was found in `style`."""
    plain = _plainly(text, quantity, style)
    right = _respell(quantity, plain, style)
    return in_form_of(text, plain, right)


def _plainly(text: str, like: Quantity, style: Style) -> str:
    """The text with usual digits that are not in groups, and with the marks of money."""
    text = with_plain_parts(with_level_fractions(text).translate(NARROW))
    if style.form:
        return with_money_marks(text) if style.form.system is MONEY else text
    if like.kind not in ("number", "log"):
        return text
    grouped = _THOUSANDS.match(text) if like.kind == "number" else None
    if grouped and grouped[3] != style.point and not re.search("[.,·]", grouped[1]):
        text = grouped[1] + grouped[2].replace(grouped[3], "") + text[grouped.end() :]
    return _DECIMAL_GROUPS.sub(lambda found: "".join(found[0].split()), text)


def in_form_of(own: str, text: str, right: str) -> str:
    """`own` with the changes that make `right` of `text`, which is a clean spelling of it.

    Its letters for digits and its illegible digits are filled in, and its marks and spaces are
    kept. If a part that `own` leaves to be understood has changed, `right` is given whole.
    """
    if own == text:
        return right
    patch = Patch(own, text)
    return patch.result(right) if all(patch.put(*each) for each in changes(text, right)) else right


def _respell(quantity: Quantity, text: str, style: Style) -> str:
    if (
        same_form := regrouped(quantity, text, style.form)
        if style.form
        else with_fraction(quantity, text)
    ):
        return same_form
    if quantity.kind == "number" and text[-1] > "9" and (named := AFTER_NUMBER.fullmatch(text)):
        if (quantity.units < 0) != (named[2][0] in "SsWw"):
            return write(quantity, style)
        size = Number(abs(quantity.units), quantity.scale)
        return respell(size, named[1], style) + text[named.end(1) :]
    wrong = digits_of(text)
    plain = min(
        _spellings(quantity, text, style),
        key=lambda each: min(edits_between(_NOT_DIGIT.sub("", each), wrong), 2),
    )
    return _into(text, plain, quantity)


def _spellings(quantity: Quantity, text: str, style: Style) -> list[str]:
    """The ways to write it, the likeliest first: a logarithm may have tens added, or a bar."""
    if not isinstance(quantity, Log) or quantity.of == 0:
        return [write(quantity, style)]
    if style.logs == "-10" and (taken := re.search(r"([0-9]+)\)?$", text)):
        shown = quantity.moved(int(taken[1]) * quantity.scale)
        if shown.units < 0:
            return [write(quantity, style)]
        return [f"{write(shown, style._replace(logs='signed'))} - {taken[1]}"]
    if style.logs != "+10":
        return [write(quantity, style)]
    lead = re.match(r"\W*([0-9]{1,2})[^0-9]", text)
    ten, mark = 10 * quantity.scale, "n" * (quantity.of < 0)
    least = quantity.units % ten if quantity.units < 0 else quantity.units
    shown_as = [least, least + ten, least + 2 * ten]
    if lead and len(lead[1]) == 2 and int(lead[1]) < 35:
        shown_as.sort(key=lambda units: abs(units // quantity.scale - int(lead[1])))
    spellings = [write(Number(units, quantity.scale), style) + mark for units in shown_as]
    barred = write(quantity, style._replace(logs="bar"))
    lost_its_bar = lead and 0 < int(lead[1]) == -(quantity.units // quantity.scale) < 5
    return [barred] if lost_its_bar else [*spellings, barred]


def _into(text: str, plain: str, quantity: Quantity) -> str:
    """The digits of `plain` in the places of those of `text`, if the two are of one shape."""
    decimal = quantity.kind in ("number", "log")
    seen = normalised(text).lstrip("([")
    slots = list((_SPOILT_RUN if decimal else _RUN).finditer(text))
    runs = _RUN.findall(plain)
    while len(runs) > len(slots) and (quantity.kind == "date" or runs[0] == "0"):
        del runs[0]
    negative = seen[:1] == "-" or (not decimal and side_of(text) in ("S", "W"))
    if decimal and len(slots) > len(runs) and len(digits_of(text)) == len("".join(runs)):
        slots, runs = list(_RUN.finditer(text)), ["".join(runs)]
        for slot in slots[:-1]:
            runs[-1:] = runs[-1][: len(slot[0])], runs[-1][len(slot[0]) :]
    alike = (BAR in seen, seen.rstrip(")]")[-1:] == "n") == (BAR in plain, plain[-1] == "n")
    if not (alike and len(runs) == len(slots) and negative == (plain[0] == "-")):
        point = _POINT.search(text, 1) if decimal else None
        return (
            re.sub(r"[.,·*-](?<=[0-9\u0305].)(?=[0-9])", point[0], plain, count=1)
            if point
            else plain
        )
    padded = not decimal and re.search(r"[°′'hm] ?0[0-9]", text)
    for slot, run in zip(slots[::-1], runs[::-1], strict=True):
        if padded and slot is not slots[0] and text[slot.start() - 1] not in ".,·":
            run = run.zfill(2)
        text = text[: slot.start()] + run + text[slot.end() :]
    return text
