"""Which character of a figure as it is shown stands for each character of its clean spelling."""

import re
import unicodedata

from replica.notation.illegible import HOLE, HOLES, with_holes
from replica.notation.marks import ONE_FOR_ONE

SAME_DIGIT, SAME_MARK, STAND_IN, OTHER_MARK = 8, 5, 3, 1
"""What each kind of pairing is worth."""
NOUGHTS = "-–—="
"""A dash stands for no shillings or no pence."""
_POINTS = ".,·"
_WORD = r"(?<![\d□])(?<!\d[.,·])[^\W\d]{3,}(?![\d□])"


def places_in(own: str, text: str) -> list[int | None]:
    """For each character of `text` its place in `own`, or None if it was supplied.

    Where there is a choice, it is the start of the figure that was supplied.
    """
    # No letter of a word, such as the name of a sign, stands for a digit.
    own = re.sub(_WORD, lambda word: "_" * len(word[0]), own)
    pairs = [[_worth(clean, shown) for shown in own] for clean in text]
    best = [[0] * (len(own) + 1)]
    for row in pairs:
        above, now = best[-1], [0]
        for at, worth in enumerate(row):
            now.append(max(above[at] + worth, above[at + 1], now[at]))
        best.append(now)
    places: list[int | None] = [None] * len(text)
    i, j = len(text), len(own)
    while i and j:
        if (worth := pairs[i - 1][j - 1]) and best[i][j] == best[i - 1][j - 1] + worth:
            i, j = i - 1, j - 1
            places[i] = j
        elif best[i][j] == best[i - 1][j]:
            i -= 1
        else:
            j -= 1
    return places


def stand_ins(own: str, text: str) -> list[tuple[str, str]]:
    """Each letter or mark of illegibility in `own`, with the digit that `text` has for it."""
    return [
        (own[at], digit)
        for digit, at in zip(text, places_in(own, text), strict=True)
        if at is not None and digit.isdigit() and (own[at] in HOLES or own[at].isalpha())
    ]


def differs_only_at_holes(own: str, right: str) -> bool:
    """Whether a figure has every legible digit of `own` in its place, and no more digits."""
    legible = "".join(re.findall(r"[\d□]", with_holes(own))).replace(HOLE, ".")
    return bool(re.fullmatch(legible, "".join(re.findall(r"\d", right))))


def _worth(clean: str, shown: str) -> int:
    digit = unicodedata.digit(clean, None)
    if digit is None and not shown.isdigit():
        first, second = (each.translate(ONE_FOR_ONE) for each in (clean, shown))
        is_same = first == second or (first in _POINTS and second in _POINTS)
        return SAME_MARK if is_same else OTHER_MARK
    if digit == unicodedata.digit(shown, None):
        return SAME_DIGIT
    is_nought = digit == 0 and shown in NOUGHTS
    is_stand_in = shown in HOLES or shown.isalpha() or shown in "|!" or is_nought
    return STAND_IN if digit is not None and is_stand_in else 0


def digits_at_holes(text: str, right: str) -> str:
    """The digits that a figure of the same form has where `text` has □. A missing one is 0."""
    runs, found = [*re.finditer(r"[\d□]+", text)], ""
    others = re.findall(r"\d+", right)
    others = [""] * (len(runs) - len(others)) + others
    for run, other in zip(runs, others, strict=False):
        size, is_decimals = len(run[0]), text[: run.start()].rstrip()[-1:] in (".", "·")
        other = other.ljust(size, "0") if is_decimals else other.zfill(size)[-size:]
        found += "".join(str(int(b)) for a, b in zip(run[0], other, strict=False) if a == HOLE)
    return found
