"""Look-alike marks, spaces and fractions, reduced to one spelling each."""

import re
import unicodedata

from replica.errors import ReplicaError
from replica.patterns import pattern

LONGEST_FIGURE = 80
BAR = "\u0305"
FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞⅐⅑⅒"
FRACTION = rf"[{FRACTIONS}]|(?<![0-9])[0-9]+[/⁄][0-9]+"
"""The pattern of a vulgar fraction, as one character or typed."""

_LOOK_ALIKES = {
    "°": "º˚ᵒ⁰∘◦",
    "′": "'’‘`´ʹʼ＇‵",
    "″": '"”“ʺ〃＂„‶˝',
    "-": "−–—‒‐‑﹣－",
    "+": "＋",
    ".": "．",
    ",": "，",
    ";": "；",
    ":": "：",
    "/": "／∕",
    "£": "₤￡",
    "·": "•∙⋅˙・‧▪",
    " ": "\t\n\r\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000",
    BAR: "\u0304",
    "s": "ˢſ",
    "d": "ᵈ",
    "h": "ʰ",
    "m": "ᵐ",
    "n": "ⁿₙ",
    "i": "ⁱᴵ",
    "v": "ᵛⱽ",
    "": "\u200b\u200e\u200f\u2060\ufeff\ufe0e\ufe0f\u00ad",
}
_TRANSLATION = {ord(each): mark for mark, others in _LOOK_ALIKES.items() for each in others}
_TRANSLATION |= {0xFF10 + digit: str(digit) for digit in range(10)}
ONE_FOR_ONE = {code: mark or " " for code, mark in _TRANSLATION.items() if code != ord("\t")}
"""The same, so that no character moves and cells stay apart."""
RAISED_DIGITS, LOWERED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
SCRIPTS = "0123456789", "０１２３４５６７８９", RAISED_DIGITS, LOWERED_DIGITS
"""The ten digits in each way that a figure may set them."""
NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
"""From full-width characters to the usual ones."""
_RAISED_FRACTION = pattern(r"(?:([0-9０-９])|(?<![⁰¹²³⁴-⁹]))([⁰¹²³⁴-⁹]+)[/⁄∕]([₀-₉]+|[0-9]+)")
_PLAIN = pattern(r"[-+.,0-9A-Za-z_]*")


class NotationError(ReplicaError):
    """A figure cannot be read. The message is the cause, without the file or the row."""


def normalised(text: str) -> str:
    """The text with each mark in its standard form, and single spaces."""
    if _PLAIN.fullmatch(text):
        return text
    text = " ".join(with_level_fractions(text).translate(_TRANSLATION).split())
    text = text.replace("′′′′", "⁗").replace("″″", "⁗").replace("‴′", "⁗")
    return text.replace("′′′", "‴").replace("″′", "‴").replace("′′", "″")


def with_level_fractions(text: str) -> str:
    """The text with 3 1/2 for 3¹⁄₂."""

    def level(found: re.Match[str]) -> str:
        part = unicodedata.normalize("NFKC", f"{found[2]}/{found[3]}")
        return f"{found[1]} {part}" if found[1] else part

    return _RAISED_FRACTION.sub(level, text)


def fraction(mark: str) -> tuple[int, int]:
    """The numerator and denominator of a vulgar fraction, written ¾, 3/4 or 3⁄4."""
    top, bottom = unicodedata.normalize("NFKC", mark).replace("⁄", "/").split("/")
    if int(top) >= int(bottom):
        raise NotationError(f"the fraction {top}/{bottom} is not below 1; write it as a decimal")
    return int(top), int(bottom)
