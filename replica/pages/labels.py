"""The words by which a page calls a figure."""

import re
import unicodedata

from replica.pages.page import Page
from replica.patterns import pattern

LONGEST = 48
_CLAUSE_END = pattern(r"[,;:] (?=\D{3})|(?<=[^\W\d]{5})\. (?=[A-Z])")
_LEADERS = pattern(r"[|{}_*]|[-—–.…·] ?(?:[-—–.…·] ?)+")
_OWN_LABEL = pattern(r"[^\W\d].*=|[^\W\d]{4}.* [^\W\d]")
"""Words after the previous figure that name this one by themselves."""
_WORD = pattern(r"[^\W\d]")


def label_of(page: Page, at: int) -> str:
    """What stands before a figure in its row, or failing that after it. It may be nothing."""
    spot, text = page.figures[at], page.shown.text
    start = max(spot.start - spot.column, spot.start - 2 * LONGEST)
    words = text[start : spot.start]
    is_set_out = words.endswith("  ") and len(words.strip()) <= LONGEST
    words = words if is_set_out else _CLAUSE_END.split(words)[-1]
    for other in page.figures[max(at - 4, 0) : at][::-1]:
        since = text[other.end : spot.start]
        if other.row == spot.row and other.is_substantial and _OWN_LABEL.search(since):
            words = min(words, since, key=len)
            break
    if not _WORD.search(words):
        clause = re.split(r"[,;|\t]", spot.after.lstrip(" =\t"))[0]
        words = " ".join(clause.split()[:4]).rstrip(".")
    words = " ".join(_LEADERS.sub(" ", words).split())
    words = words.strip(" =-—–−+,;:" + "()" * (words.count("(") != words.count(")")))
    if len(words) > LONGEST:
        words = "… " + words[-LONGEST:].partition(" ")[2]
    return words if _WORD.search(words) else ""


def label_key(text: str) -> str:
    """A label without its spaces and punctuation."""
    return re.sub(r"[^\w′°/]|_", "", unicodedata.normalize("NFKC", text).replace("'", "′"))
