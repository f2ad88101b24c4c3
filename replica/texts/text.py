"""A file's text: its source, what a reader sees of it, and the places that join the two."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import Literal, NamedTuple

from replica.errors import ReplicaError
from replica.texts.pieces import Run
from replica.texts.plain.reading import read_plain, with_conventions
from replica.texts.setting import set_out, with_notes
from replica.texts.shown import Shown, Span
from replica.texts.spans import balanced

Markup = Literal["text", "latex", "html", "tei"]
LONGEST_TEXT = 10_000_000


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
        return balanced(self.source, self.shown.in_file(start, end))

    def position(self, start: int) -> tuple[int, int]:
        """The line and column in the source, from 1, of a character that is shown."""
        at = self.shown.in_file(start, start + 1)[0]
        line = bisect_right(self.lines, at)
        return line, at - self.lines[line - 1] + 1

    def locator(self, start: int) -> str:
        """As an editor of text takes it: file:line:column."""
        return "{}:{}:{}".format(self.name, *self.position(start))

    def page_at(self, offset: int) -> str | None:
        """The number of the printed page on which a shown character stands, if the text says."""
        count = bisect_right(self.pages, offset, key=lambda page: page[0])
        return self.pages[count - 1][1] if count else None

    def corrected(self, start: int, end: int, right: str) -> str:
        """What to put for the source's `span(start, end)`, so that a reader sees `right` there."""
        from replica.texts.correcting import corrected

        return corrected(self.source, self.shown, (start, end), right)


def text_of(text: str, name: str, markup: Markup) -> Text:
    """Read a file's characters in its markup. `name` is for messages."""
    if len(text) > LONGEST_TEXT:
        raise ReplicaError(
            f"{name}: it has over {LONGEST_TEXT:,} characters. Split it into chapters."
        )
    newline = "\r\n" if text.count("\r\n") == text.count("\n") > 0 else "\n"
    source = text.replace("\r\n", "\n").replace("\r", "\n")
    run, sealed = _read(source, name, markup)
    shown, pages, headings, doubtful = set_out(run)
    lines = [0, *(found.end() for found in re.finditer("\n", source))]
    return Text(name, source, markup, shown, sealed, lines, newline, pages, headings, doubtful)


def _read(source: str, name: str, markup: Markup) -> tuple[Run, Sequence[Span]]:
    """Only the reader that a file needs is imported."""
    if markup == "text":
        return read_plain(source, name), ()
    if markup == "latex":
        from replica.texts.latex.reading import read_file

        return read_file(source, name), ()
    from replica.texts.tagged.elements import refuse_crowded

    refuse_crowded(source, name)
    if markup == "html":
        from replica.texts.tagged.html import read_html

        return with_conventions(with_notes(read_html(source, name)), name), ()
    from replica.texts.tagged.tei import read_tei

    run, sealed = read_tei(source, name)
    return with_conventions(with_notes(run), name), sealed
