"""The signs of the zodiac, by glyph or by name."""

import re

from replica.notation.marks import NotationError
from replica.patterns import pattern

_NAMES = (
    "aries arietis bélier widder",
    "taurus tauri taureau stier",
    "gemini geminorum gémeaux zwillinge",
    "cancer cancri écrevisse krebs",
    "leo leonis lion löwe",
    "virgo virginis vierge jungfrau",
    "libra librae libræ balance waage",
    "scorpio scorpius scorpii scorpion skorpion",
    "sagittarius sagittarii sagittaire schütze",
    "capricorn capricornus capricorni capricorne steinbock",
    "aquarius aquarii verseau wassermann",
    "pisces piscium poissons fische",
)
SIGNS = {name: number for number, names in enumerate(_NAMES) for name in names.split()}
SIGNS |= {names[:length]: n for n, names in enumerate(_NAMES) for length in (3, 4, 5)}
SIGNS |= {chr(ord("♈") + number): number for number in range(12)}
_WORD = pattern(r"(?:\b(?:of|in|du|de la|des|im) )?([♈-♓]|(?<![^\W\d])[^\W\d]{3,11}\b)\.?")


def split_zodiac(text: str) -> tuple[int | None, str]:
    """How many whole signs a text names, and the rest of it."""
    named = [each for each in _WORD.finditer(text) if each[1].lower() in SIGNS]
    if not named:
        return None, text
    if len({SIGNS[each[1].lower()] for each in named}) > 1:
        raise NotationError(f"it names two signs, {named[0][1]} and {named[-1][1]}; keep one")
    for each in named[::-1]:
        text = f"{text[: each.start()]} {text[each.end() :]}"
    return SIGNS[named[0][1].lower()], " ".join(text.split()).strip(" ,")


def in_sign(text: str, number: int) -> str:
    """The text with its glyph or name changed to that of another sign, where it differs."""

    def changed(found: re.Match[str]) -> str:
        if SIGNS.get(found[1].lower(), number) == number:
            return found[0]
        name = _NAMES[number].split()[0].title() if found[1][1:] else chr(ord("♈") + number)
        return found[0].replace(found[1], name)

    return _WORD.sub(changed, text)
