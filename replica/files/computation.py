"""What a source or a sheet comes to, once it is read."""

from pathlib import Path
from typing import NamedTuple

from replica.ledger.lines import Ledger
from replica.quantities import Quantity
from replica.witness.printings import Witness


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
