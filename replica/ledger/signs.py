"""The rules of signs and quadrants, which every evaluation shares.

Arcs are in any unit: `right` is a right angle in it.
"""

from typing import Any, NamedTuple

from replica.lookup import DomainError

LARGEST_LOG = 100
"""No quantity may pass 10 to this power."""
TOO_LARGE = f"the result is beyond 10^±{LARGEST_LOG}; check the figures and their kinds"
BY_ZERO = "it divides by zero; check the figures"


class Circular(NamedTuple):
    """A circular function, as a power of the sine times a power of the cosine."""

    name: str
    noun: str
    sine: int
    cosine: int

    @property
    def bound(self) -> int:
        """1 if its size is at most 1, −1 if at least 1, and 0 if it may be anything."""
        return self.sine + self.cosine


SINE, COSINE = Circular("sin", "sine", 1, 0), Circular("cos", "cosine", 0, 1)
CIRCULAR = (
    SINE,
    COSINE,
    Circular("tan", "tangent", 1, -1),
    Circular("cot", "cotangent", -1, 1),
    Circular("sec", "secant", 0, -1),
    Circular("csc", "cosecant", -1, 0),
)


def to_first_quadrant(ratio: Circular, arc: Any, right: Any) -> tuple[Any, int]:
    """The arc to look for in a column, and the sign of the function, which may be 0."""
    arc %= 4 * right
    sine = 1 if arc <= 2 * right or not ratio.sine else -1
    cosine = 1 if arc <= right or arc >= 3 * right or not ratio.cosine else -1
    arc %= 2 * right
    arc = min(arc, 2 * right - arc)
    power_of_zero = ratio.sine if arc == 0 else ratio.cosine if arc == right else 0
    if power_of_zero < 0:
        raise DomainError(f"the {ratio.name} of this arc is infinite; check the arc")
    return arc, 0 if power_of_zero else sine * cosine


def from_first_quadrant(ratio: Circular, arc: Any, right: Any, sign: int, cosine: int) -> Any:
    """The arc whose function has the given sign, and whose cosine has that of `cosine`."""
    if ratio.cosine > 0 or not ratio.sine:
        return 2 * right - arc if sign < 0 else arc
    if cosine >= 0:
        return -arc if sign < 0 else arc
    return 2 * right - arc if (sign < 0) == bool(ratio.cosine) else arc - 2 * right


def sign_of_power(sign: int, exponent: float) -> int:
    """The sign of a quantity whose logarithm is multiplied by `exponent`."""
    if sign == 0 and exponent <= 0:
        raise DomainError(BY_ZERO)
    if sign >= 0:
        return sign
    if exponent % 1 == 0:
        return -1 if exponent % 2 else 1
    if abs(1 / exponent % 2 - 1) < 1e-9:
        return -1
    raise DomainError("it takes the root of a negative quantity; check the signs")


def out_of_bounds(noun: str, bound: str, by_log: bool) -> DomainError:
    """The refusal of a sine over 1 and its like."""
    advice = ", and that a logarithm with 10 added has the kind log+10" * by_log
    return DomainError(f"no arc has a {noun} {bound}; check the figures{advice}")


def beyond_one(ratio: Circular, by_log: bool) -> DomainError:
    """The refusal of a value that a circular function never has."""
    return out_of_bounds(ratio.noun, "over 1" if ratio.bound > 0 else "under 1", by_log)
