"""A printing held against its operands."""

from dataclasses import dataclass, field

from replica.witness.seen import Seen


@dataclass(eq=False, slots=True)
class Check:
    """A printing held against what its operands give, and what later lines say of it."""

    seen: Seen
    value: tuple[float, int] | None
    tolerance: float = 0.0
    miss: float = 0.0
    """Printed less redone, with the figures that this line was found to use."""
    sound: bool = False
    excuse: str = ""
    """Why it is sound, though beyond the plain tolerance."""
    followed_by: list[int] = field(default_factory=list)
    refuted_by: list[int] = field(default_factory=list)
    """The later lines that need the right figure."""
