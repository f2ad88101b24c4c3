"""What a collation says of each figure."""

from typing import Literal, NamedTuple

from replica.quantities import Quantity
from replica.witness.printings import Printing

Verdict = Literal["given", "unprinted", "agrees", "rounding", "misprint", "slip", "error"]
VERDICTS: tuple[Verdict, ...] = (
    "given", "unprinted", "agrees", "rounding", "misprint", "slip", "error",
)  # fmt: skip
WRONG = VERDICTS[4:]

Confidence = Literal["sure", "likely", "undecided"]


class Other(NamedTuple):
    """Another account of a finding, about as good: the fault is in this line instead."""

    line: int
    printed: str | None
    suggestion: str


class Finding(NamedTuple):
    """The verdict on one printing, or on a line that has none."""

    line: int
    printing: Printing | None
    verdict: Verdict
    reason: str
    difference: float | None = None
    """Printed less redone, in units of the last printed place."""
    tolerance: float | None = None
    """In the same units."""
    suggestion: str | None = None
    cause: str | None = None
    evidence: tuple[int, ...] = ()
    """The later lines that tell whether the figure was used."""
    alternatives: tuple[int, ...] = ()
    """Other lines in which the fault could lie as well."""
    figure: Quantity | None = None
    """The printing as it was read."""
    confidence: Confidence | None = None
    ties: tuple[Other, ...] = ()
    faultless: str | None = None
    """Where the suggestion still carries an earlier slip, the figure without that."""
    probability: float | None = None
    """For a wrong figure, from 0 to 1, that the fault is indeed here."""

    @property
    def is_wrong(self) -> bool:
        return self.verdict in WRONG
