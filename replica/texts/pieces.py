"""What every markup is read into: pieces of text and marks, each with its place in the file."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from replica.texts.shown import CELL, RULE, Span

Role = Literal[
    "text",
    "space",  # One space, unless there is one already or the row begins or ends here.
    "break",  # The end of a row, unless it has just ended.
    "paragraph",  # A break, after which notes may be shown.
    "section",  # A break, after which notes are shown.
    "cell",  # The start of a cell.
    "page",  # The start of the printed page `label`.
    "note",  # The place of a note's mark. The note is in `body`.
    "seam",  # Something unshown stood here. It parts only what cannot be one figure.
    "apart",  # Digits on both sides of it belong to different figures.
    "join",  # A break within a word or a figure, which takes the spaces around it away.
    "command",  # The TeX command `label`, which waits for its table or its group to end.
]
BREAK = "\u2028"
"""The text of a break until the rows are set, so that it is not taken for a line of the file."""
_TEXTS = {"space": " ", "break": BREAK, "paragraph": BREAK, "section": BREAK, "cell": CELL}


class Piece(NamedTuple):
    text: str
    start: int
    end: int
    role: Role = "text"
    label: str = ""
    body: Sequence["Piece"] = ()
    is_heading: bool = False
    is_doubtful: bool = False

    def part(self, start: int, end: int) -> "Piece":
        """Some of its characters. Only a copy of the file can say just where they stand."""
        if len(self.text) != self.end - self.start:
            return self._replace(text=self.text[start:end])
        return Piece(self.text[start:end], self.start + start, self.start + end, *self[3:])


Run = list[Piece]


def put(text: str, span: Span) -> Run:
    """Text that is shown for a span of the file."""
    return [Piece(text, *span)] if text else []


def mark(role: Role, span: Span, label: str = "") -> Run:
    return [Piece(_TEXTS.get(role, ""), *span, role, label)]


def between(role: Role, run: Run, span: Span) -> Run:
    """A run with a mark on each side."""
    return mark(role, (span[0], span[0])) + run + mark(role, (span[1], span[1]))


def note(body: Run, span: Span) -> Run:
    return [Piece("", *span, "note", body=body)]


def rule(span: Span) -> Run:
    return between("break", put(RULE, span), span)


def heading(run: Run, span: Span) -> Run:
    return between("section", [each._replace(is_heading=True) for each in run], span)


def doubtful(run: Run) -> Run:
    return [each._replace(is_doubtful=True) for each in run]


def text_in(run: Iterable[Piece]) -> str:
    return "".join([each.text for each in run])


def trimmed(run: Run) -> Run:
    """A run without white space at its ends. The marks that show nothing are kept."""
    text = text_in(run)
    if text == text.strip():
        return run
    strip, start = Strip(run), len(text) - len(text.lstrip())
    end = max(len(text.rstrip()), start)
    before, after = strip.cut(0, start), strip.cut(end, len(text) + 1)
    return [*_unseen(before), *strip.cut(start, end), *_unseen(after)]


def _unseen(run: Run) -> Run:
    return [each for each in run if not each.text]


def split(run: Run, is_divider: Callable[[Piece], bool]) -> list[Run]:
    parts: list[Run] = [[]]
    for piece in run:
        if is_divider(piece):
            parts.append([])
        else:
            parts[-1].append(piece)
    return parts


class Strip:
    """A run that is searched and cut as one string."""

    def __init__(self, run: Run) -> None:
        self.run, self.text = run, text_in(run)
        self.starts = [0, *accumulate([len(each.text) for each in run])]

    def cut(self, start: int, end: int) -> Run:
        at = bisect_left(self.starts, start)
        at -= at == len(self.starts) or self.starts[at] > start
        found = []
        while at < len(self.run) and self.starts[at] < end:
            piece, offset = self.run[at], self.starts[at]
            first, last = max(start - offset, 0), min(end - offset, len(piece.text))
            if last - first == len(piece.text):
                found.append(piece)
            elif first < last:
                found.append(piece.part(first, last))
            at += 1
        return found

    def origin(self, start: int, end: int) -> Span:
        """Where some of its characters stand in the file. An empty stretch has an empty place."""
        if start == end:
            last = len(self.text)
            at = (
                self.origin(start, start + 1)[0] if start < last else self.origin(last - 1, last)[1]
            )
            return at, at
        seen = [each for each in self.cut(start, end) if each.text]
        return min(each.start for each in seen), max(each.end for each in seen)

    def replaced(self, changes: Iterable[tuple[Span, Run]]) -> Run:
        """The run with stretches replaced, in order. No page or note is lost with them."""
        run, done = [], 0
        for (start, end), new in changes:
            kept = {id(each) for each in new}
            lost = [each for each in _unseen(self.cut(start, end)) if id(each) not in kept]
            run += self.cut(done, start) + lost + new
            done = end
        return run + self.cut(done, len(self.text) + 1) if done else self.run

    def placed(self, run: Sequence[Piece], offset: int) -> Run:
        """Pieces that were read from its text at an offset, with their places in the file."""
        found = []
        for piece in run:
            start, end = piece.start + offset, piece.end + offset
            if piece == (self.text[start:end], piece.start, piece.end, *_PLAIN):
                found += self.cut(start, end)
            else:
                (start, end), body = self.origin(start, end), self.placed(piece.body, offset)
                found.append(piece._replace(start=start, end=end, body=body))
        return found


_PLAIN = Piece("", 0, 0)[3:]


class Found(NamedTuple):
    """A match in a run."""

    match: re.Match[str]
    strip: Strip

    def text(self, group: int | str = 0) -> str:
        return self.match[group] or ""

    def run(self, group: int | str = 0) -> Run:
        return self.strip.cut(*self.match.span(group)) if self.match[group] else []

    @property
    def span(self) -> Span:
        return self.strip.origin(*self.match.span())

    def aligned(self, run: Run) -> Run:
        """What is shown for it, padded to its width if another column follows in its row."""
        if not self.strip.text.startswith("  ", self.match.end()):
            return run
        return run + put(" " * (len(self.text()) - len(text_in(run))), (self.span[1],) * 2)


class Form(NamedTuple):
    """A convention of typing, and what a reader is shown for it."""

    signs: str
    """A text that has none of these words is not searched."""
    pattern: str
    show: Callable[[Found], Run]


def rewritten(run: Run, forms: Iterable[Form]) -> Run:
    """A run after each form in turn has been replaced throughout it."""
    strip = Strip(run)
    for form in forms:
        if any(sign in strip.text for sign in form.signs.split(" ")):
            matches = re.finditer(form.pattern, strip.text)
            run = strip.replaced((each.span(), form.show(Found(each, strip))) for each in matches)
            strip = strip if run is strip.run else Strip(run)
    return strip.run


def inner(found: Found) -> Run:
    """The group named `inner` is shown, and the marks around it are not."""
    return found.run("inner")


def unshown(found: Found) -> Run:
    return mark("seam", found.span)
