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
    """As its text has it, where `text` puts digits for letters or adds what is left implied."""


class Unchecked(NamedTuple):
    """A figure that belongs to no line."""

    id: str
    label: str
    text: str
    locator: str
    span: tuple[int, int] | None = None


class Witness(NamedTuple):
    """A transcript, or the printed column of a sheet."""

    name: str
    printings: tuple[Printing, ...]
    context: Context = Context()
    note: str = ""
    """How it was made, which a reader of its errata should know."""
    unchecked: tuple[Unchecked, ...] | None = None
    """None where every figure is given with its line, as in a transcript."""
