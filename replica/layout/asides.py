"""Digits that are no figure of a computation, and the reason for each kind."""

import re
from typing import NamedTuple

from replica.patterns import pattern

MONTH = (
    r"(?:jan|feb|f[eé]v|ma[ry]|mai|apr|avr|ju[nl]|jui|aug|août|sep|o[ck]t|nov|d[eé][cz])"
    r"(?:u?ar[yi]*|[a-z]?ruar[yi]*|vier|rier|ch|s|tii|il(?:is)?|[eyin]i?|llet|ust[i]?|t?(?:[eo]m?b(?:er|re|ris))|[rt])?"
)
AROUND = 24
"""So many characters on each side of some digits tell what they are."""


class Aside(NamedTuple):
    name: str
    before: str
    digits: str
    after: str = ""


ASIDES = (
    Aside("part of a symbol", r"[^\W\d]$", r"[0-9]+$"),
    Aside(
        "a reference",
        r"(?i)(?:\b(?:arts?|article|nos?|n°|pp?|pag|pages?|figs?|figure|tab|tables?|chap|chapter"
        r"|eqs?|equations?(?= \()|case|ex|example|prob|problem|prop|præcept|vol|plate"
        r"|par|rule|sect|seite|tafel|folio|file|lib|cor)\b|§)[.:]? ?\(?$",
        r"[0-9]{1,4}$",
    ),
    Aside(
        "a number in brackets",
        r"(?<![-+×/÷√])(?<!sqrt)(?<!root)(?<!log)[(\[]$",
        r"[0-9]{1,3}$",
        r"[)\]](?! ?[×/÷²³])",
    ),
    Aside(
        "the number of a paragraph", r"^[ *#]*$", r"[0-9]{1,3}$", r"\. +[^\W\da-z]|\) +[^\W\d]{3}"
    ),
    Aside("an ordinal", "", r"[0-9]+$", r"(?:st|nd|rd|th|ths|dly|ly|mes?|ds|er|ème)\b"),
)
"""Each is a whole number with no mark."""
_DATE_BEFORE = pattern(
    rf"(?i)\b(?:{MONTH}\.?,? (?:[0-9]{{1,2}}(?:st|nd|rd|th|d)?[.,]? )?|year |anno |ann[.ié]e? )$"
)
_DATE_AFTER = pattern(rf"(?i)[.,]? (?:of )?{MONTH}\b(?<!may)")
_YEAR = pattern(r"1[5-9][0-9]{2}")
_BEFORE_YEAR = pattern(r"(?i)\b(?:in|of|en|for|since|till|and|to|from) $|[(]$")


def aside_at(row: str, start: int, end: int) -> str:
    """What a whole number of a row is, if it is no figure; or else nothing."""
    before, after = row[max(start - AROUND, 0) : start], row[end : end + AROUND]
    for aside in ASIDES:
        is_like = re.match(aside.digits, row[start:end]) and re.match(aside.after, after)
        if is_like and re.search(aside.before, before):
            return aside.name
    return ""


def is_date(row: str, start: int, end: int) -> bool:
    """Whether a whole number of a row is a day of a month, or a year."""
    before = row[max(start - AROUND, 0) : start]
    if end - start > 4:
        return False
    if _YEAR.fullmatch(row, start, end) and _BEFORE_YEAR.search(before):
        return row[end : end + 1] in ".,;)" and not row[end + 1 : end + 2].isdigit()
    return bool(_DATE_BEFORE.search(before) or _DATE_AFTER.match(row, end))
