"""A tree of elements in which each element and each character knows its place in the file."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice

from replica.patterns import pattern
from replica.texts.pieces import Piece, Run, mark
from replica.texts.shown import MOST_FIGURES, Span, too_many_figures

DEEPEST = 200
_FIGURE_OR_MARKUP = pattern(
    r"(?is)(?:<(?:script|style|svg)\b.*?(?:</(?:script|style|svg)|\Z)|<!--.*?(?:-->|\Z)"
    r"|<[^<>]*+>?|&#?\w++|[^<0-9])*+"
    r"(?:(?P<figure>[0-9])(?:[^<]|<(?!/?(?:t[dhr]|cell|p|br|lb|li|div)\b)[^<>]*+>){0,40}|\Z)"
)
_SPACES = pattern(r"[ \t\n\f]{2,}|[\t\n\f]|\A | \Z")


@dataclass(slots=True)
class Element:
    name: str
    """It is in lower case and has no prefix. So are the names of the attributes."""
    attributes: Mapping[str, str]
    start: int
    end: int
    children: list["Element | Piece"] = field(default_factory=list)

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def elements(self) -> list["Element"]:
        return [each for each in self.children if isinstance(each, Element)]

    @property
    def text(self) -> str:
        return "".join([each.text for each in self.children])

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def child(self, *path: str) -> "Element | None":
        """The first child of a name, or the first of its children of the next name, and so on."""
        found = next((each for each in self.elements if each.name == path[0]), None)
        return found.child(*path[1:]) if found and path[1:] else found

    def descendants(self, *names: str) -> Iterator["Element"]:
        waiting = self.elements[::-1]
        while waiting:
            element = waiting.pop()
            waiting += element.elements[::-1]
            if element.name in names:
                yield element


Show = Callable[[Element], Run]


def local(name: str) -> str:
    return name.rpartition(":")[2].lower()


def flowing(piece: Piece) -> Run:
    """Text in which any stretch of white space is one space."""
    run, done = [], 0
    for found in _SPACES.finditer(piece.text):
        run += [piece.part(done, found.start())] * (done < found.start())
        run += mark("space", piece.part(*found.span())[1:3])
        done = found.end()
    return run + [piece.part(done, len(piece.text))] * (done < len(piece.text)) if done else [piece]


def preformatted(piece: Piece) -> Run:
    """Text that keeps its spaces. Its lines end in breaks, so that they can stand in a cell."""
    run = []
    for found in re.finditer(r"(?<=[^\n])(\n)(?!\n)|[^\n]+|\n", piece.text):
        part = piece.part(*found.span())
        run += [part._replace(text="\u2028", role="break") if found[1] else part]
    return run


def refuse_crowded(source: str, name: str) -> None:
    """A tree is slow to build, so the cells and stretches of text with digits are counted first."""
    if len(source) > 4 * MOST_FIGURES:
        figures = (each for each in _FIGURE_OR_MARKUP.finditer(source) if each["figure"])
        if next(islice(figures, MOST_FIGURES, None), None):
            raise too_many_figures(name)
