"""A text as a reader sees it, with the place in the file of each of its characters."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from replica.errors import ReplicaError

Span = tuple[int, int]
"""From a character to the one after the last."""
MOST_FIGURES = 100_000
CELL = "\t"
RULE = "————"
ILLEGIBLE = "□"
"""It stands for one character that the transcriber could not read."""


class Shown(NamedTuple):
    text: str
    starts: Sequence[int] = (0,)
    """Where each of its pieces begins."""
    origins: Sequence[Span] = ()
    """What each piece was made from. With none, the text is the file's own."""

    def in_file(self, start: int, end: int) -> Span:
        """Where some of its characters stand in the file."""
        if not self.origins:
            return start, end
        first, last = (
            min(bisect_right(self.starts, at), len(self.origins)) - 1
            for at in (start, max(start, end - 1))
        )
        parts = [self._part(piece, start, end) for piece in range(first, last + 1)]
        return min(part[0] for part in parts), max(part[1] for part in parts)

    def _part(self, piece: int, start: int, end: int) -> Span:
        """A piece as long as its origin is a copy of it. Any other stands for its origin whole."""
        (first, last), at = self.origins[piece], self.starts[piece]
        if self.starts[piece + 1] - at != last - first:
            return first, last
        return max(first, first + start - at), min(last, first + end - at)


def too_many_figures(name: str) -> ReplicaError:
    """The refusal of a text that has over `MOST_FIGURES`."""
    return ReplicaError(f"{name}: it has over {MOST_FIGURES:,} figures. Split it into chapters.")
