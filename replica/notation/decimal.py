"""Reading numbers and logarithms."""

import re

from replica.notation.marks import BAR, FRACTION, NotationError, fraction
from replica.notation.style import Figure, LogStyle, Style
from replica.patterns import pattern
from replica.quantities import Log, Number

LARGEST_EXPONENT = 100

_SIMPLE = pattern(
    r"([0-9]*)(?:(?: (?=[.·]))?([.,·*-])"
    r"((?:(?<=[.·*]) |(?<=,) (?=[0-9]{3}))?[0-9]+(?: [0-9]+)*)|\.)?"
)
_COMMON_LOG = pattern(r"([0-9]+)([-.,])([0-9]+)")
GROUPED = pattern(
    r"([1-9][0-9]{0,2}([,. ′])[0-9]{3}(?:\2[0-9]{3})*)(?:([.,·])((?: ?[0-9]+(?: [0-9]+)*)?))?"
)
"""A number whose thousands are set apart."""
_VULGAR = pattern(rf"([0-9]*) ?({FRACTION})")
_GUARDED = pattern(r"(.*[.,·*-] ?(?:[0-9] ?){4,}?)(?:[.,·]([0-9]{1,2})|\(([0-9]{1,2})\)|½)")
"""A logarithm with a half unit, or with digits beyond those of the table."""
_POWER = pattern(r"(.*[0-9])[eE]([-+]?[0-9]+)")
_BARRED = pattern(rf"([0-9]{BAR}?[0-9]?{BAR})([^0-9].*)?")
_MINUS_BEFORE = pattern(r"- ?([1-9])([.,·*].*)")
_BAR_BEFORE = pattern(r"(?:[¯‾] ?|- ?(?=[0-9] ?\+))([0-9])(?: ?\+ ?0?)?([.,·*].*)")
"""A bar that stands before its digit, or a characteristic set apart: −2 + .39794."""
_LESS = pattern(r"(.*[.,·*-][0-9 ]*[0-9]) ?(n?) ?(\()?- ?([0-9]{1,3})(?(3)\))")
_MARKED = pattern(r"(.*[0-9)]) ?(?:_?n|\(n\))")
_MARKED_BEFORE = pattern(r"(?:n|\(n\)) ?([0-9.,·].*)")
_THOUSANDS_OR_DECIMALS = pattern(r"[1-9][0-9]{0,2}([,.])[0-9]{3}")


def split_sign(text: str) -> tuple[int, str]:
    """The sign before a figure, and the rest of it."""
    if text[:1] in ("+", "-"):
        return (-1 if text[0] == "-" else 1), text[1:].lstrip()
    return 1, text


def read_number(text: str, point: str | None) -> Figure:
    """A number. `point` is the decimal mark of its file, where that is known."""
    sign, text = split_sign(text)
    text, guard = _unguarded(text)
    units, scale, mark = _with_exponent(text, point)
    return Figure(Number(sign * units, scale), Style(point=mark, guard=guard))


def _with_exponent(text: str, point: str | None) -> tuple[int, int, str]:
    exponent = 0
    if power := _POWER.fullmatch(text):
        text, exponent = power[1], int(power[2])
        if abs(exponent) > LARGEST_EXPONENT:
            raise NotationError(f"the exponent is beyond ±{LARGEST_EXPONENT}")
    units, scale, mark = _unsigned(text, point)
    while exponent > 0 and scale % 10 == 0:
        scale, exponent = scale // 10, exponent - 1
    return units * 10 ** max(exponent, 0), scale * 10 ** max(-exponent, 0), mark


def _unsigned(text: str, point: str | None) -> tuple[int, int, str]:
    doubtful = _THOUSANDS_OR_DECIMALS.fullmatch(text)
    if doubtful and doubtful[1] != (point or "."):
        if point is None:
            raise NotationError(
                f"the comma may mark thousands or decimals; write {text.replace(',', '')} "
                f"or {text.replace(',', '.')}"
            )
        return int(text.replace(doubtful[1], "")), 1, point
    simple = _SIMPLE.fullmatch(text)
    if simple and (simple[1] or simple[3]):
        decimals = (simple[3] or "").replace(" ", "")
        return int(simple[1] + decimals), 10 ** len(decimals), simple[2] or point or "."
    grouped = GROUPED.fullmatch(text)
    if grouped and grouped[2] != grouped[3]:
        decimals = (grouped[4] or "").replace(" ", "")
        point = {".": ",", ",": "."}.get(grouped[2], point)
        units = int(grouped[1].replace(grouped[2], "") + decimals)
        return units, 10 ** len(decimals), grouped[3] or point or "."
    if vulgar := _VULGAR.fullmatch(text):
        top, bottom = fraction(vulgar[2])
        return int(vulgar[1] or 0) * bottom + top, bottom, point or "."
    stray = re.search(r"[^0-9.,· ]", text)
    raise NotationError(
        f"“{stray[0]}” is not a digit" if stray else "it is not a number such as 12.34"
    )


def is_marked_as_log(text: str) -> bool:
    """Whether the text can only be a logarithm: it has a bar, an n or a closing −10."""
    forms = _MARKED, _MARKED_BEFORE, _LESS, _BAR_BEFORE
    return BAR in text or any(form.fullmatch(text) for form in forms)


def barred_for_minus(text: str) -> str:
    """The logarithm with its minus as a bar over the characteristic; or nothing."""
    minus = _MINUS_BEFORE.fullmatch(text)
    return minus[1] + BAR + minus[2] if minus else ""


def read_log(text: str, ten_added: bool) -> Figure:
    """A logarithm. A bar, a minus or a closing −10 overrules `ten_added`."""
    if not ten_added and (common := _COMMON_LOG.fullmatch(text)):
        return Figure(
            Log(int(common[1] + common[3]), 10 ** len(common[3])), Style("+10", common[2])
        )
    of = 1
    for _ in range(2):
        if text[:1] + text[-1:] in ("()", "[]"):
            text = text[1:-1].strip()
        if marked := _MARKED.fullmatch(text) or _MARKED_BEFORE.fullmatch(text):
            text, of = marked[1], -1
    if text == "-∞":
        return Figure(Log(0, 1, 0), Style())
    if before := _BAR_BEFORE.fullmatch(text):
        text = before[1] + BAR + before[2]
    logs: LogStyle = "+10"
    sign, taken = 1, 0
    if less := _LESS.fullmatch(text):
        text, taken, logs = less[1], int(less[4]), "-10"
        of = -1 if less[2] else of
    elif barred := _BARRED.fullmatch(text):
        text, taken, logs = "0" + (barred[2] or ""), int(barred[1].replace(BAR, "")), "bar"
    elif text.startswith(("-", "+")):
        sign, text = split_sign(text)
        logs = "signed"
    text, guard = _unguarded(text)
    units, scale, point = _with_exponent(text, "," if "," in text else ".")
    if ten_added and logs == "+10":
        # No computation has a quantity of 10⁷ with ten added: 19.87 is a sum, with two tens.
        taken = 20 if units >= 17 * scale else 10
    return Figure(Log(sign * units - taken * scale, scale, of), Style(logs, point, guard=guard))


def _unguarded(text: str) -> tuple[str, int]:
    """A decimal with the digits that it sets apart joined to the rest, and how many they are."""
    guarded = _GUARDED.fullmatch(text)
    if not guarded:
        return text, 0
    digits = guarded[2] or guarded[3] or "5"
    return guarded[1].rstrip() + digits, len(digits)
