"""Other spellings of a figure, each rewritten as the one that the readers know.

A rewriting keeps the digits and their order, so a correction can be put back into the first form.
"""

import re

from replica.notation.marks import FRACTION
from replica.patterns import pattern

_SIGN = r"[-+−]?\s?"
_POUND = r"(?:[£₤]|[Ll]\.?)\s?"
_NONE = "[-–—=]"
_SHILLINGS = rf"(?P<s>[0-9]{{1,2}}|{_NONE})"
_PENCE = rf"(?P<d>[0-9]{{1,2}}(?:\s?(?:{FRACTION}))?|{FRACTION}|{_NONE})(?:\s?d)?\.?"
_THOUSANDS = r"(?P<whole>[1-9][0-9]{0,2}(?P<gap>[,'’′\s])[0-9]{3}(?:(?P=gap)[0-9]{3})*)"

_HYPHENED = pattern(rf"(?<=[0-9])[-‐‑](?=(?:{FRACTION})(?![0-9/]))")
_BEFORE_PARTS = (
    pattern(rf"^{_SIGN}{_POUND}{_THOUSANDS}(?![0-9])"),
    pattern(
        rf"^{_SIGN}{_THOUSANDS}(?=\s?(?:{FRACTION}|/|l\b|l[0-9]+s|[^\W\d]+[.,]*\s[0-9]))(?![0-9])"
    ),
)
"""Thousands are certain in pounds, and before a fraction or a smaller unit."""
_MONEY = (
    pattern(
        rf"(?P<sign>{_SIGN}){_POUND}(?P<l>[0-9]+)\s?(?P<gap>\.\.|[-/:.,;„])\s?{_SHILLINGS}"
        rf"\s?(?P=gap)\s?{_PENCE}"
    ),
    pattern(rf"(?P<sign>{_SIGN}){_POUND}(?P<l>[0-9]+)\s?/\s?{_SHILLINGS}"),
    pattern(rf"(?P<sign>{_SIGN})(?P<l>[0-9]+)\s?/\s?{_SHILLINGS}\s?/\s?{_PENCE}"),
    pattern(rf"(?P<sign>{_SIGN})(?P<s>[0-9]{{1,3}})\s?/\s?{_PENCE}"),
)
_DATE = pattern(r"[0-9]{4}/(?:0?[1-9]|1[0-2])/[0-9]+")
_OVER = pattern(rf"{_SIGN}([0-9]+)/([0-9]+)\.?")


def with_plain_parts(text: str) -> str:
    """The text with no hyphen before its fraction and no thousands in its first unit.

    14,627-1/2 becomes 14627 1/2.
    """
    text = _HYPHENED.sub(" ", text)
    for form in _BEFORE_PARTS:
        if found := form.match(text):
            whole = re.sub("[^0-9]", "", found["whole"])
            return text[: found.start("whole")] + whole + text[found.end() :]
    return text


def with_money_marks(text: str) -> str:
    """The text as £ s d, if it has slashes or stops for their marks: £1/13/7, 13/7 or 5/-."""
    for form in _MONEY:
        if found := form.fullmatch(text):
            parts = {
                key: re.sub(f"^{_NONE}$", "0", each) for key, each in found.groupdict().items()
            }
            marked = (("l", "£{}"), ("s", "{}sh"), ("d", "{}d"))
            return found["sign"] + " ".join(m.format(parts[k]) for k, m in marked if k in parts)
    return text


def is_date_or_fraction(text: str) -> bool:
    """Whether slashes are likelier those of a date or of a fraction, as in 1805/10/2 and 5/8."""
    over = _OVER.fullmatch(text)
    return bool(_DATE.fullmatch(text) or (over and int(over[1]) < int(over[2])))
