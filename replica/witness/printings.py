"""The figures of one text, as they stand."""

from typing import NamedTuple

from replica.notation import Context
from replica.notation.style import Form
from replica.witness.readings import Reading


class Printing(NamedTuple):
    """One place where a line's figure is printed."""

    line: int
    text: str
    locator: str = ""
    note: str = ""
    units: Form | None = None
    """As its file states them."""
    reading: Reading | None = None
    """Where the reader of its file had to settle one."""
    span: tuple[int, int] | None = None
    """Where it stands in the shown text of a page."""
    own: str = ""
    """As its text has it, where `text` is a clean spelling of that: with digits for letters and
    for illegible ones, without stray marks, or with what is left implied."""
    is_doubtful: bool = False
    """Whether the transcriber marked a digit of it as unclear."""
    is_guessed: bool = False
    """Whether the arithmetic leaves open some digit that `text` has for an illegible one."""
    probability: float | None = None
    """From 0 to 1, that the figure is wrong, where the reader of its page has weighed that."""
    expected: str = ""
    """For a suspect, the figure that it should be, in the form of `text`."""
    working: str = ""
    """For a suspect, a line that says what it should follow from."""


class Unchecked(NamedTuple):
    """A figure that belongs to no line."""

    id: str
    label: str
    text: str
    locator: str
    span: tuple[int, int] | None = None
    probability: float | None = None
    """For a suspect, from 0 to 1, that it is wrong."""
    expected: str = ""
    """For a suspect, the figure that it should be, in the form of `text`."""
    working: str = ""
    """For a suspect, a line that says what it should follow from."""


class Witness(NamedTuple):
    """A transcript, or the printed column of a sheet."""

    name: str
    printings: tuple[Printing, ...]
    context: Context = Context()
    note: str = ""
    """How it was made, which a reader of its errata should know."""
    unchecked: tuple[Unchecked, ...] | None = None
    """None where every figure is given with its line, as in a transcript."""
    is_one_computation: bool = False
    """Whether it is a page that was matched to a known ledger, whose sections are mere steps."""

    @property
    def has_passages(self) -> bool:
        """Whether each section of its ledger is a computation, with habits of its own."""
        return not self.is_one_computation and any(each.span for each in self.printings)
