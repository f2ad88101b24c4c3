"""Runs of digit groups in a row of text, and the shape by which `forms` knows them.

A shape keeps what tells one form from another, and little else. Digits after the first of a group
become 0, any fraction becomes ½, and each mark becomes one letter of `MARK_SHAPES`. A gap of two or
three spaces becomes _, and a wider one or the end of a cell becomes |.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from replica.layout.lookalikes import FILLER
from replica.notation.marks import BAR, FRACTIONS
from replica.notation.units import ARC, EVERY_MARK, TIME
from replica.patterns import pattern
from replica.texts.shown import ILLEGIBLE

LONGEST_RUN = 40
"""Groups. A longer run is a list or a row of a table, and is cut in pieces of this length."""
MARK_SHAPES = {
    **dict.fromkeys(EVERY_MARK - {"o", "g", "a", "v"}, "u"),
    **dict.fromkeys(ARC.marks[0], "z"),
    **dict.fromkeys(TIME.marks[0], "D"),
    **dict.fromkeys(ARC.marks[1] - {"o", "g"} | {"de", "digit", "digits"}, "°"),
    **dict.fromkeys(TIME.marks[1] | {"houre", "houres"}, "h"),
    **dict.fromkeys(ARC.marks[2], "′"),
    **dict.fromkeys(ARC.marks[3] | {"′′"}, "″"),
    **dict.fromkeys(ARC.marks[4] | {"′′′", "″′", "′″", "⁗", "″″", "′′′′"}, "‴"),
    **dict.fromkeys("st die second third sign signs ho prim sec j z".split(), "u"),
    **{mark: mark for mark in "dmsn"},
    "gr": "d",
}
"""z is signs, D is days, n marks a negative logarithm, and u is another unit or a common word."""
_DIGITS = rf"[0-9{ILLEGIBLE}](?:[0-9{ILLEGIBLE}{BAR}]|{FILLER}(?=[0-9{ILLEGIBLE}.,]))*"
_RAISED_FRACTION = "[⁰¹²³⁴-⁹]+[/⁄][₀-₉]+"
_FRACTION = (
    rf"[ -]?[{FRACTIONS}]|[ -]?{_RAISED_FRACTION}| [0-9]+⁄[0-9]+(?![.,·]?[0-9])"
    r"|(?:[ -]|  |(?<=[°′″]))(?:[1-9]/(?:[2-9]|[1-9][0-9])|[1-9][0-9]/(?:16|32|64)|[0-9]+/10+)"
    r"(?![.,·]?[0-9]|/)"
)
_GROUP = pattern(
    r"(?P<before>(?:£|\bL\.(?= ?[0-9]+\.? ?(?:[:/]|[0-9]+ ?s))) ?|(?<![\w.,·)′″°])[.,·]"
    r"|(?:^|(?<=\t)|(?<=[^. ]  )|(?<=   )|(?<== ))\. (?=[0-9]{4}))?"
    rf"(?P<digits>{_DIGITS})(?P<part>{_FRACTION})?"
    rf"|(?P<lone>[{FRACTIONS}]|{_RAISED_FRACTION})(?! ?(?!of |to |à )[\w(])"
)
_MARK = pattern(rf"\.? ?(?:°|‴|⁗|″[′″]?|′″|′{{1,4}}|[^\W\d{FRACTIONS}²³]{{1,12}}(?![^\W\d]))")
_OVER = pattern(_FRACTION)
_GAP = pattern(r"[ \t]*(?:--|\.\.|[-.,·:;/=])?\.?[ \t]*[′″]?|,? (?:and|et|&|und) ")
_SPACES = pattern(r"[ \t]*\t[ \t]*| {4,}| {2,3}")
_FIRST_DIGITS = str.maketrans(f"234678{ILLEGIBLE}", "5559991")


class Group(NamedTuple):
    """A number with its fraction and its mark. Offsets are in its row."""

    start: int
    bare_end: int
    """Where it ends without its mark."""
    end: int
    gap: str
    """The shape of what parts it from the group before."""
    body: str
    mark: str
    """The shapes of its digits and of its mark."""


def runs_in(row: str) -> Iterator[list[Group]]:
    """Each run of groups that only punctuation and spaces part."""
    run: list[Group] = []
    at = 0
    while found := _GROUP.search(row, at):
        between = row[at : found.start()]
        if run and (len(run) == LONGEST_RUN or not _GAP.fullmatch(between)):
            yield run
            run = []
        run.append(_group(found, _gap_shape(between) if run else ""))
        at = run[-1].end
    if run:
        yield run


def _gap_shape(text: str) -> str:
    if len(text) > 1 or text == "\t":
        text = _SPACES.sub(lambda gap: "_" if gap[0] in ("  ", "   ") else "|", text)
    return "&" if text[-2:-1].isalpha() or "&" in text else text


def _group(found: re.Match[str], gap: str) -> Group:
    row, end = found.string, found.end()
    if found["lone"]:
        return Group(found.start(), end, end, gap, "½", "")
    digits = found["digits"].replace(FILLER, "").replace(BAR, "")
    before = (found["before"] or "")[:1].replace("L", "£")
    body = before + digits[0].translate(_FIRST_DIGITS) + "0" * (len(digits) - 1)
    mark = ""
    if (marked := _MARK.match(row, end)) and (mark := _mark_shape(marked)):
        over = None if found["part"] else _OVER.match(row, marked.end())
        # After a space it may begin the next label, as in 30° ½ sum.
        is_own = over and not (
            over[0][0] == " " and mark == "°" and re.match(r" ?[^\W\d]", row[over.end() :][:2])
        )
        end, mark = (over.end(), mark + "½") if over and is_own else (marked.end(), mark)
    return Group(found.start(), found.end(), end, gap, body + "½" * bool(found["part"]), mark)


def _mark_shape(marked: re.Match[str]) -> str:
    """Nothing for a word that is no mark. A lone capital is a symbol, save S before degrees."""
    word, after = marked[0].lstrip(". "), marked.string[marked.end() : marked.end() + 2]
    if marked[0] == "o" and re.match(" ?[0-9]", after):
        return "°"
    is_sign = word == "S" and re.match(r"[ ,.]*[0-9]+ ?[°d]", marked.string[marked.end() :][:8])
    is_symbol = len(word) == 1 and word.isupper() and not is_sign
    return "" if is_symbol else MARK_SHAPES.get(word.lower(), "")
