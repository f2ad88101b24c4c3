"""What machine reading puts for a digit or a point, put back so that no character moves."""

import re

from replica.notation.marks import ONE_FOR_ONE
from replica.patterns import pattern
from replica.texts.shown import ILLEGIBLE

LETTERS = {
    "S": "8", "B": "8", "O": "0", "o": "0", "Ό": "0", "О": "0", "Ο": "0", "l": "1", "I": "1",
    "J": "1", "G": "6", "Z": "2",
}  # fmt: skip
"""The digit that each letter most often stands for."""
OTHER_DIGITS = {"S": "5", "B": "3", "Z": "7"}
"""What some may stand for instead."""
FILLER = "\u200b"
"""It takes the place of a space that only pads an illegible digit."""
_DIGITS = str.maketrans(LETTERS)
_ANY = f"[0-9{''.join(LETTERS)}]"
_SPOILT = pattern(
    rf"(?<![^\W\d])(?:(?:{_ANY}{{1,3}} ?[-.,·*′″] ?|[.·])?{_ANY}{{4,12}}(?![^\W\dn])"
    rf"|{_ANY}{{1,3}}(?=[°′″]))"
)
_ODD_POINT = pattern(r"(?<![0-9°′″])(?:[0-9]{1,3}[′″*](?=[0-9]{4})|0[′″*](?=[0-9]{2}(?![′″])))")
_HAS_LETTER = pattern(rf"[0-9][{''.join(LETTERS)}]|[{''.join(LETTERS)}][-.,·*′″°0-9]")
_WITH_BULLETS = pattern(
    r"(?<![\w•])(?=[0-9•][0-9• .,▪]*•)(?:[0-9]| ?•+ ?(?=[0-9.,▪]))+"
    r"[.,▪] ?(?:[0-9]| ?•+(?: (?=[0-9]))?)+"
)
"""A decimal in which bullets stand for illegible digits, since it has a point beside them."""
_OLD_FIGURE = pattern(
    r"(?<![\w′])[oi](?=\. ?(?:′?[0-9]{1,2}\. ?″?[0-9]|o\. ?′?[0-9]))"
    r"|(?<=[0-9][0-9°′] )o(?=[ \t]*$|[ ]*\t|  |[′″])|(?<=[0-9][0-9°] )o(?= [0-9])"
)
"""An old-style 0 or 1, read as a letter, that is a whole group of an arc."""


def _with_illegible(found: re.Match[str]) -> str:
    padded = re.sub(" (?=•)(?<![.,] )|(?<=•) ", FILLER, found[0])
    return padded.replace("•", ILLEGIBLE)


def mended(row: str) -> str:
    """A row of text with its marks in their standard forms, and digits for look-alike letters."""
    if "•" in row:
        row = _WITH_BULLETS.sub(_with_illegible, row.replace("\u00a0", " "))
    row = FILLER.join(part.translate(ONE_FOR_ONE) for part in row.replace("▪", ".").split(FILLER))
    row = _OLD_FIGURE.sub(lambda found: "0" if found[0] == "o" else "1", row)
    if _HAS_LETTER.search(row):
        row = _SPOILT.sub(_with_digits, row)
    return _ODD_POINT.sub(lambda found: found[0][:-1] + ".", row)


def _with_digits(found: re.Match[str]) -> str:
    text, row = found[0], found.string
    digits, letters = sum(each.isdigit() for each in text), sum(each in LETTERS for each in text)
    if len(text) < 4:
        # A short group is told by its mark, and by the group before it. A′ and S° are symbols.
        follows = re.search(r"[0-9][°′] ?$", row[max(found.start() - 3, 0) : found.start()])
        leads = re.match(r"° ?[0-9]+′", row[found.end() : found.end() + 5]) and text in "oO"
        is_figure = digits >= letters or follows or leads
    elif text[-1] == "o" and re.match(r" ?[0-9]{1,2}′", row[found.end() : found.end() + 4]):
        is_figure = False
    elif re.fullmatch("[0-9,]+[lI]", text) or re.match(r"[^\W\d]+(?: ?[-,] ?|[.] )", text):
        # That is so many pounds, or a symbol before its figure.
        is_figure = False
    else:
        is_figure = digits >= max(letters, 3) and not re.fullmatch(r"[^\W\d]+[0-9]+", text)
    return text.translate(_DIGITS) if is_figure else text
