"""Widening a span of a file to the tags, braces and delimiters that belong with it."""

import re
from typing import NamedTuple

from replica.patterns import pattern
from replica.texts.shown import Span

FARTHEST = 300
"""An opening tag or command is looked for within so many characters."""
_MARKUP = pattern(r"[<{}$*`_\\]")
_TAG = pattern(r"<(/?)(?!(?:br|hr|img|wbr)\b)([A-Za-z][-\w:.]*)(?:\s[^<>]*)?(?<!/)>")


class _Pair(NamedTuple):
    opener: str
    closer: str
    command: str = ""
    """What goes with the opener, if it stands before it."""


_PAIRS = (
    _Pair(r"(?<!\\)\{", r"(?<!\\)\}", r"(?:\\[A-Za-z]+\*?(?:\[[^][]*\])?|[_^])?"),
    _Pair(r"\\\(", r"\\\)"),
)
_TOGGLES = "$", "**", "__", "*", "`"


def balanced(source: str, span: Span) -> Span:
    """A span takes in the other half of each pair that it cuts, if that stands right beside it."""
    while _MARKUP.search(source, *span) and (wider := _widened(source, span)) != span:
        span = wider
    return span


def _widened(source: str, span: Span) -> Span:
    (start, end), own = span, source[slice(*span)]
    names = dict.fromkeys(re.escape(name) for _, name in _TAG.findall(own))
    tags = [_Pair(rf"<{name}(?:\s[^<>]*)?(?<!/)>", rf"</{name}\s*>") for name in names]
    before = source[max(start - FARTHEST, 0) : start]
    for pair in (*tags, *_PAIRS):
        closed, left = _unmatched(own, pair)
        if left and (closer := re.compile(rf"\s*{pair.closer}").match(source, end)):
            return start, closer.end()
        if closed and (opener := re.search(rf"{pair.command}{pair.opener}\s*\Z", before)):
            return start - len(opener[0]), end
    for toggle in (each for each in _TOGGLES if each in own):
        sides = [
            len(toggle) * each for each in (before.endswith(toggle), source.startswith(toggle, end))
        ]
        if own.count(toggle) % 2 and any(sides):
            return (start, end + sides[1]) if sides[1] else (start - sides[0], end)
        if all(sides) and not own.startswith(toggle):
            return start - sides[0], end + sides[1]
    return span


def _unmatched(text: str, pair: _Pair) -> tuple[int, int]:
    """How many of a pair a text closes without opening, and how many it leaves open."""
    closed = depth = 0
    for found in re.finditer(f"({pair.opener})|{pair.closer}", text):
        closed += not found[1] and not depth
        depth = depth + 1 if found[1] else max(depth - 1, 0)
    return closed, depth
