"""A file's text: its source, what a reader sees of it, and the places that join the two."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import Literal, NamedTuple

from replica.errors import ReplicaError
from replica.patterns import pattern
from replica.texts.latex import show_latex
from replica.texts.markup import show_markup
from replica.texts.shown import Shown, Span

Markup = Literal["text", "latex", "html", "tei"]
LONGEST_TEXT = 10_000_000
_CLOSING = pattern(r"</(?:sup|sub|hi|i|b|em|span|mo|msup)>")


class Text(NamedTuple):
    name: str
    source: str
    """The file's text, in which each line ends with one character."""
    markup: Markup
    shown: Shown
    sealed: Sequence[Span]
    """The parts of the source within which no element may be added."""
    lines: Sequence[int]
    """Where each line of the source begins."""
    newline: str = "\n"
    pages: Sequence[tuple[int, str]] = ()
    """Where each printed page begins in the shown text, and its number, in order."""
    headings: Sequence[Span] = ()
    """The rows of the shown text that the markup calls headings."""
    doubtful: Sequence[Span] = ()
    """The parts of the shown text that the transcriber marks as unclear or supplied."""

    def span(self, start: int, end: int) -> Span:
        """Where some shown text stands in the source, with the braces and tags that it opens."""
        start, end = self.shown.in_file(start, end)
        inner = self.source[start:end]
        for _ in range(inner.count("{") - inner.count("}")):
            end += self.source[end : end + 1] == "}"
        for _ in range(len(re.findall("<[^/][^>]*(?<!/)>", inner)) - inner.count("</")):
            end += len(closing[0]) if (closing := _CLOSING.match(self.source, end)) else 0
        return start, end

    def position(self, start: int) -> tuple[int, int]:
        """The line and column in the source, from 1, of a character that is shown."""
        at = self.shown.in_file(start, start + 1)[0]
        line = bisect_right(self.lines, at)
        return line, at - self.lines[line - 1] + 1

    def locator(self, start: int) -> str:
        """As an editor of text takes it: file:line:column."""
        return "{}:{}:{}".format(self.name, *self.position(start))


def text_of(text: str, name: str, markup: Markup) -> Text:
    """Read a file's characters in its markup. `name` is for messages."""
    if len(text) > LONGEST_TEXT:
        raise ReplicaError(
            f"{name}: it has over {LONGEST_TEXT:,} characters. Split it into chapters."
        )
    newline = "\r\n" if text.count("\r\n") == text.count("\n") > 0 else "\n"
    source = text.replace("\r\n", "\n").replace("\r", "\n")
    shown, sealed = Shown(source), list[Span]()
    if markup in ("html", "tei"):
        shown, sealed = show_markup(source, name, markup == "tei")
    shown = show_latex(shown, markup == "latex")
    lines = [0, *(found.end() for found in re.finditer("\n", source))]
    return Text(name, source, markup, shown, sealed, lines, newline)
