"""A text as a reader sees it, with the place in the file of each of its characters."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

Span = tuple[int, int]
"""From a character to the one after the last."""
CELL = "\t"
RULE = "————"
ILLEGIBLE = "□"
"""It stands for one character that the transcriber could not read."""
_RAISED = str.maketrans("0123456789+-−()n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾ⁿ")
_LOWERED = str.maketrans("0123456789+-−()n", "₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎ₙ")


class Shown(NamedTuple):
    text: str
    starts: Sequence[int] = (0,)
    """Where each of its pieces begins."""
    origins: Sequence[Span] = ()
    """What each piece was made from. With none, the text is the file's own."""
    under: "Shown | None" = None
    """The text that it was made from, if that is not the file's."""

    def in_file(self, start: int, end: int) -> Span:
        """Where some of its characters stand in the file."""
        if self.origins:
            start, end = self._origin(start)[0], self._origin(end - 1)[1]
        return self.under.in_file(start, end) if self.under else (start, end)

    def _origin(self, at: int) -> Span:
        piece = bisect_right(self.starts, at) - 1
        start, end = self.origins[piece]
        if self.starts[piece + 1] - self.starts[piece] != end - start:
            return start, end
        return start + at - self.starts[piece], start + at - self.starts[piece] + 1


@dataclass
class Showing:
    """A shown text while it is being made."""

    pieces: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=lambda: [0])
    origins: list[Span] = field(default_factory=list)

    def add(self, text: str, start: int, end: int) -> None:
        if text:
            self.pieces.append(text)
            self.starts.append(self.starts[-1] + len(text))
            self.origins.append((start, end))

    def part(self, gap: str, start: int, end: int) -> None:
        """Add a space, or the end of a cell or a row, unless as much is there already."""
        if self.last not in {" ": " \t\n", CELL: "", "\n": "\n"}[gap] or gap == CELL:
            self.add(gap, start, end)

    @property
    def last(self) -> str:
        return self.pieces[-1][-1] if self.pieces else "\n"

    def done(self, under: Shown | None = None) -> Shown:
        return Shown("".join(self.pieces), self.starts, self.origins, under)


def raised(text: str) -> str:
    """A superscript, whose digits are then no figure. A raised o is the mark of degrees."""
    return "°" if text in ("o", "0", "∘") else text.translate(_RAISED)


def lowered(text: str) -> str:
    return text.translate(_LOWERED)
