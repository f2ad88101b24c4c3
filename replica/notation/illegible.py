"""Digits that a transcriber could not read, and marked as □, ? or •."""

import re

from replica.patterns import pattern

HOLE = "□"
HOLES = "□?•"
_QUERY = pattern(r"\?+(?=[\d□.,·°′″‴'\"]|[dhms]\b)|(?<=[\d□.,·])\?+")
_POINT = pattern(r"[\d□•°′″'\"]\s?[.·▪]\s?[\d□•]|^\W?[.·▪]|[\d□],[\d□•]")
_AS_POINT = pattern(r"(?<![•\s])•(?=\s?[\d□][\d□•\s]*[^\d•]*$)(?!\d+\s\d+\s?[^\W\dn])")
"""A bullet before the last run of digits, which may be in groups."""
_SPACED = pattern(r"(?:(?<=[\d□•])|(?<=\d[.,·▪]))\s•|•\s(?=[\d□•.,·▪°′″'\"])")


def with_holes(text: str) -> str:
    """The text with □ for each illegible digit. A bullet that may be the point is left so."""
    text = _QUERY.sub(lambda found: HOLE * len(found[0]), text)
    if "•" not in text:
        return text
    point = None if _POINT.search(text) else _AS_POINT.search(text)
    if point:
        text = f"{text[: point.start()]}·{text[point.end() :]}"
    for _ in range(2):
        text = _SPACED.sub("•", text)
    text = text.replace("•", HOLE)
    return text if HOLE in text or not point else text.replace("·", "•")


def holes_in(text: str) -> int:
    """How many illegible digits a figure has."""
    return with_holes(text).count(HOLE) if re.search("[□?•]", text) else 0


def filled(text: str, digits: str) -> str:
    """The text with these digits, in order, for its illegible ones."""
    parts = with_holes(text).split(HOLE)
    return "".join(part + digit for part, digit in zip(parts, [*digits, ""], strict=True))
