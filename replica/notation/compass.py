"""The compass: a side beside a figure, a bearing, a named point. South and west are negative."""

import re
from fractions import Fraction

from replica.notation.decimal import split_sign
from replica.notation.marks import NotationError, fraction, normalised
from replica.patterns import pattern

_WORDS = {
    "N": "north northerly nord nördl nördlich bor boreal borealis boréale sept septentr "
    "septentrionalis septentrionale",
    "S": "south southerly sud süd südl südlich aust austr austral australis australe mer merid "
    "meridionalis méridionale",
    "E": "east easterly est ost östl östlich orient orientalis orientale",
    "W": "west westerly ouest westl westlich occ occid occidentalis occidentale",
}
SIDES = {word: side for side, words in _WORDS.items() for word in (side.lower(), *words.split())}
"""The letter for each word, in English, Latin, French and German."""
_WORD = pattern(r"[a-zß-ÿ]+")
_SIDE = f"(?i:{'|'.join(sorted((word for word in SIDES if word[1:]), reverse=True))})|[NSEW]"
_FIRST = pattern(rf"({_SIDE})\.? ?([0-9].*)")
_LAST = pattern(
    rf"(.*?(?:[0-9½¼¾][.,]? |[°′″‴][ ,.]*|[a-z]\.? |[0-9](?=[NEW])|°.*[0-9](?=S)))({_SIDE})\.?"
)
_SMALL = pattern(r"(.*[°′″‴]) ?([nsew])\.?")
_LATIN = pattern(r"(.*°.*[0-9′″]\.?) ([AB])\.?")
_BEARING = pattern(rf"({_SIDE})[.,]? ?([0-9].*?)[ ,]*({_SIDE})\.?")
AFTER_NUMBER = pattern(rf"(.*[0-9])\s({_SIDE})\.?")
"""Without the space, the letter would more likely be a misread digit."""

_QUARTER = "N", "NbE", "NNE", "NEbN", "NE", "NEbE", "ENE", "EbN", "E"
_ROSE = {
    name.translate(str.maketrans("NE", pole + side)): (points, pole, side)
    for pole in "SN"
    for side in "WE"
    for points, name in enumerate(_QUARTER)
}
_POINT = pattern(r"([NSEW]{1,3}(?:b[NSEW])?)(?:([¼½¾]|[13]/[24])([NSEW]))?")


def _has_side(text: str) -> bool:
    """Whether it is worth a closer look."""
    return any(word in SIDES or word in ("a", "b") for word in _WORD.findall(text.lower()))


def _parted(text: str) -> tuple[str, str]:
    if not _has_side(text):
        return "", text
    if first := _FIRST.fullmatch(text):
        return SIDES[first[1].lower()], first[2]
    if last := _LAST.fullmatch(text) or _SMALL.fullmatch(text):
        return SIDES[last[2].lower()], last[1].rstrip(" ,")
    if latin := _LATIN.fullmatch(text):
        return "N" if latin[2] == "B" else "S", latin[1]
    return "", text


def side_of(text: str) -> str:
    """N, S, E or W, or nothing. A bearing has none."""
    text = normalised(text)
    return "" if bearing_of(text) else _parted(text)[0]


def bearing_of(text: str) -> tuple[str, str, str] | None:
    """The pole, the arc and the side of a bearing such as S 69° 30′ E."""
    found = _BEARING.fullmatch(text) if _has_side(text) else None
    if found and (pole := SIDES[found[1].lower()]) in "NS":
        return (pole, found[2], side) if (side := SIDES[found[3].lower()]) in "EW" else None
    return None


def split_direction(text: str) -> tuple[int, str]:
    """The sign, from a minus or from S or W, and the rest of the text."""
    sign, rest = split_sign(text)
    if bearing := bearing_of(rest):
        return sign, bearing[1]
    side, figure = _parted(rest)
    if not side:
        return sign, rest
    if sign < 0:
        raise NotationError(f"it has both a minus and {side}; keep one")
    return (-1 if side in "SW" else 1), figure


def named_point(text: str) -> tuple[str, Fraction, str] | None:
    """The pole, the points from it and the side of a course such as NW by N ½ W."""
    words = re.findall(r"[^\W\d½¼¾]+|[13]/[24]|[^ .,-]", text)
    short = "".join(SIDES.get(word.lower(), word) for word in words).replace("by", "b")
    found = _POINT.fullmatch(short)
    if not (found and found[1] in _ROSE):
        return None
    whole, pole, side = _ROSE[found[1]]
    points, towards = Fraction(whole), found[3]
    if towards:
        side, pole = towards if whole == 0 else side, towards if whole == 8 else pole
        if pole not in "NS" or side not in "EW":
            return None
        away = towards == side or (towards in "NS" and towards != pole)
        points += Fraction(*fraction(found[2])) * (1 if away else -1)
    return pole, points, side


def point_named(pole: str, quarters: int, side: str) -> str:
    """The name of a course, so many quarter points from a pole."""
    whole, part = divmod(min(quarters, 32), 4)
    name = _QUARTER[whole].replace("b", " by ") + (f" {'¼½¾'[part - 1]} E" if part else "")
    return name.translate(str.maketrans("NE", pole + side))


def azimuth(pole: str, side: str) -> tuple[int, int]:
    """A bearing from the north through the east is the first of these, plus the second times it."""
    return (180, 1 if side == "W" else -1) if pole == "S" else (0, 1) if side == "E" else (360, -1)


def course_of(text: str) -> tuple[str, str] | None:
    """The pole and the side of a bearing or a named point."""
    text = normalised(text)
    found = bearing_of(text) or named_point(text)
    return (found[0], found[2]) if found else None
