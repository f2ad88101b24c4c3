"""What a source or a sheet comes to, once it is read."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from replica.ledger.lines import Ledger
from replica.quantities import Quantity
from replica.witness.printings import Witness

if TYPE_CHECKING:
    from replica.collation.collate import Collation
    from replica.layout.page import Page


class Computation(NamedTuple):
    """A computation, with its clean figures and the print that goes with it, if there is one."""

    name: str
    ledger: Ledger
    figures: list[Quantity]
    witness: Witness | None
    notices: list[str]
    files: tuple[Path, ...] = ()
    why_unprinted: str = ""
    """A clause on why it has no witness."""
    breakdown: str = ""
    """Why its data cannot be worked through, though its print can be judged."""
    undecided: str = ""
    """Why its data cannot be read until a page bears one reading out."""
    refilled: "Callable[[Mapping[str, str]], Computation] | None" = None
    """The same sheet, with these printed figures, by id, for its computed lines."""
    page: "Page | None" = None
    """The text in which its witness was found."""
    rows: tuple[Mapping[str, str], ...] = ()
    """The sheet that was inferred from that text."""
    witnesses: Mapping[str, Path] = {}
    """The bundled transcripts, by name."""
    is_inferred: bool = False
    collation: "Collation | None" = None
    """That of its own witness, where reading it took one."""
