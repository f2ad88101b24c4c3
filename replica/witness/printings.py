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


class Witness(NamedTuple):
    """A transcript, or the printed column of a sheet."""

    name: str
    printings: tuple[Printing, ...]
    context: Context = Context()
    note: str = ""
    """How it was made, which a reader of its errata should know."""
