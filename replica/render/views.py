"""What the templates are given besides plain text."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

Record = dict[str, Any]


class Marked(NamedTuple):
    """A figure in runs of characters, each marked or not."""

    runs: tuple[tuple[str, bool], ...]

    @property
    def text(self) -> str:
        return "".join(run for run, _ in self.runs)


def marked(text: str, other: str) -> Marked:
    """A text with the characters marked in which it differs from another."""
    if len(text) == len(other):
        differs = [a != b for a, b in zip(text, other, strict=True)]
    else:
        from difflib import SequenceMatcher

        differs = [True] * len(text)
        for at, _, size in SequenceMatcher(None, text[:100], other[:100]).get_matching_blocks():
            differs[at : at + size] = [False] * size
    runs: list[tuple[str, bool]] = []
    for each, flag in zip(text, differs, strict=True):
        if runs and (runs[-1][1] == flag or each in "\u0304\u0305"):
            runs[-1] = runs[-1][0] + each, runs[-1][1] or flag
        else:
            runs.append((each, flag))
    return Marked(tuple(runs))


class Grid(NamedTuple):
    """A table of text."""

    head: Sequence[str]
    align: str
    """A letter a column: l for words, r for figures."""
    rows: Sequence[Sequence[str]]


class Document(NamedTuple):
    """Anything that a command gives. Its parts are made only when a format asks for them."""

    template: str
    title: str
    view: Callable[[str], Record]
    """From the format, what the template is given."""
    data: Callable[[], Record]
    """The JSON."""
    rows: Callable[[], list[Record]]
    """The CSV, and the data frame."""
    inputs: tuple[Path, ...] = ()
    """The files that it was made from, which it must not replace."""
    length: int = 0
    """How many rows it sets out, where that has no other limit."""
    tei: Callable[[], str] | None = None
    """Its TEI, where that is a text with corrections and not an apparatus."""
