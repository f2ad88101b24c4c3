"""The words by which a page calls a figure."""

import re
import unicodedata
from collections.abc import Collection, Sequence

from replica.layout.spots import Spot
from replica.patterns import pattern

LONGEST = 48
_CLAUSE_END = pattern(r"[,;:] (?=\D{3})|(?<=[^\W\d]{5})\. (?=[A-Z])")
_LEADERS = pattern(r"[|{}_*]|[-—–.…·] ?(?:[-—–.…·] ?)+")
_OWN_LABEL = pattern(r"[^\W\d].*=|[^\W\d]{4}.* [^\W\d]")
"""Words after the previous figure that name this one by themselves."""
_OTHER_COLUMN = pattern(r"(?: {3}|\t)\s*[^\W\d]")
_WORD = pattern(r"[^\W\d]")


def label_of(
    text: str,
    spots: Sequence[Spot],
    at: int,
    hidden: Collection[int] = (),
    apart: Collection[int] = (),
) -> str:
    """What stands before a figure in its row, or failing that after it. It may be nothing.

    The figures numbered in `hidden` are left out of it. Those in `apart` have nothing to do with
    this one, and may end another column of the page.
    """
    spot = spots[at]
    start = max(spot.start - spot.column, spot.start - 2 * LONGEST)
    words = text[start : spot.start]
    is_set_out = words.endswith(("  ", "\t")) and len(words.strip()) <= LONGEST
    words = words if is_set_out else _CLAUSE_END.split(words)[-1]
    earlier = [n for n in range(at - 1, max(at - 5, -1), -1) if spots[n].row == spot.row]
    for number in earlier:
        since = text[spots[number].end : spot.start]
        is_column = number in apart and _OTHER_COLUMN.match(since)
        if spots[number].is_substantial and (is_column or _OWN_LABEL.search(since)):
            words = min(words, since, key=len)
            break
    start = spot.start - len(words)
    for other in (spots[number] for number in earlier if number in hidden):
        words = words[: max(other.start - start, 0)] + words[max(other.end - start, 0) :]
    if not _WORD.search(words):
        clause = re.split(r"[,;|\t]", spot.after.lstrip(" =\t"))[0]
        words = " ".join(clause.split()[:4]).rstrip(".")
    words = " ".join(each for each in _LEADERS.sub(" ", words).split() if each != ".")
    words = words.strip(" =-—–−+,;:" + "()" * (words.count("(") != words.count(")")))
    if len(words) > LONGEST:
        words = "… " + words[-LONGEST:].partition(" ")[2]
    return words if _WORD.search(words) else ""


def label_key(text: str) -> str:
    """A label without its spaces and punctuation."""
    return re.sub(r"[^\w′°/]|_", "", unicodedata.normalize("NFKC", text).replace("'", "′"))
