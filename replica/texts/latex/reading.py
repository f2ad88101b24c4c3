"""Finding what is LaTeX: the body of a file, or the scraps within another text."""

import re
from collections.abc import Iterator

from replica.patterns import pattern
from replica.texts.latex.actions import ACTIONS
from replica.texts.latex.commands import TABLES
from replica.texts.latex.reader import Reader
from replica.texts.pieces import Run, Strip
from replica.texts.shown import Span

_STRETCH = pattern(r"[^\t\n\u2028]+")
_EDGE = pattern(r"\\(begin|end) ?\{([A-Za-z]+)\*?\}")
_FURTHER_ROWS = pattern(r"(?:\n(?=[^\n]*(?:&|\\\\))[^\n]*+)*+")


def read_file(source: str, name: str) -> Run:
    """The preamble is read for its macros, and is not shown."""
    body, last = (re.search(rf"(?m)^[^%\n]*?\\{e}\{{document\}}", source) for e in ("begin", "end"))
    reader = Reader(source[: last.end() if last else None], True, name, ACTIONS)
    waiting = reader.tokens.waiting
    if body:
        reader.tokens.waiting = [each for each in waiting if each.start < body.end()]
        reader.read()
        reader.tokens.waiting = [each for each in waiting if each.start >= body.end()]
    return reader.read()


def with_scraps(strip: Strip, sign: re.Pattern[str], name: str) -> Run:
    """Each line or cell that has a sign of TeX is read by itself, so no fault in it can spread."""

    def shown(start: int, end: int) -> Run:
        return strip.placed(Reader(strip.text[start:end], False, name, ACTIONS).read(), start)

    return strip.replaced((span, shown(*span)) for span in _scraps(strip.text, sign))


def _scraps(text: str, sign: re.Pattern[str]) -> Iterator[Span]:
    """A scrap goes on to the end of any table that begins in it."""
    ends, at = _table_ends(text), 0
    while stretch := _STRETCH.search(text, at):
        start, at = stretch.span()
        if not sign.search(text, start, at):
            continue
        searched = start
        while edge := _EDGE.search(text, searched, at):
            searched = edge.end()
            if edge[1] == "begin" and edge[2] in TABLES and ends.get(edge.start(), at) >= at:
                rest = (_STRETCH if edge.start() in ends else _FURTHER_ROWS).match
                at = ends.get(edge.start(), at)
                at = found.end() if (found := rest(text, at)) else at
        yield start, at


def _table_ends(text: str) -> dict[int, int]:
    """Where each environment that is closed ends, by where it begins."""
    ends: dict[int, int] = {}
    opened: dict[str, list[int]] = {}
    for edge in _EDGE.finditer(text):
        starts = opened.setdefault(edge[2], [])
        if edge[1] == "begin":
            starts.append(edge.start())
        elif starts:
            ends[starts.pop()] = edge.end()
    return ends
