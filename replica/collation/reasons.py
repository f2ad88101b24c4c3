"""The one plain sentence that goes with each verdict. None says whose the error was."""

from collections.abc import Sequence

from replica.collation.findings import Other, Verdict
from replica.collation.kinds import UNEXPLAINED
from replica.errors import listed
from replica.ledger.lines import Ledger
from replica.notation.writing import amount
from replica.quantities import Quantity

PLAIN = {
    "given": "It is a datum, taken as it stands: nothing vouches for it.",
    "unprinted": "The page leaves this step out.",
    "agrees": "It is what its operands give.",
}


def named(ledger: Ledger, lines: Sequence[int], joint: str = "and", most: int = 3) -> str:
    """Some lines by their labels."""
    return listed([*dict.fromkeys(map(ledger.name, lines))], joint, most)


def rounding(units: float, tolerance: float, habit: str) -> str:
    count = f"{abs(units):g} unit{'s' * (abs(units) != 1)}"
    size = f"It is {count} of its last place from the redone figure"
    return f"{size}: {habit}." if habit else f"{size}, where {tolerance:.3g} can come of rounding."


def wrong(
    ledger: Ledger,
    verdict: Verdict,
    fault: str,
    cause: tuple[str, str],
    evidence: Sequence[int],
    ties: Sequence[Other],
) -> str:
    """`fault` says what is the matter with the figure."""
    why = f"likeliest cause: {': '.join(filter(None, cause))}"
    why = "its cause is unexplained" if cause[0] == UNEXPLAINED.name else why
    count = len({*map(ledger.name, evidence)})
    follow = f"{named(ledger, evidence)} follow{'s' * (count == 1)}"
    used = {
        "slip": f"{follow} the wrong figure",
        "misprint": f"{follow} the right figure"
        if count
        else "the right figure is printed elsewhere",
    }.get(verdict, "no later line tells whether it was used")
    return f"{fault} ({why}), and {used}{_instead(ledger, ties)}."


def off_by(value: float, like: Quantity) -> str:
    if round(value * like.scale) == 0:
        return "The sign of its quantity is wrong"
    return f"It is {_too(value, like)}"


def hidden(
    ledger: Ledger, value: float, like: Quantity, evidence: Sequence[int], ties: Sequence[Other]
) -> str:
    return (
        f"This line is not printed, but taken {_too(value, like)} it accounts for "
        f"{named(ledger, evidence, most=6)}{_instead(ledger, ties)}."
    )


def inherited(ledger: Ledger, reason: str, slips: Sequence[int]) -> str:
    names = [*map(ledger.name, slips[-3:]), *[f"{len(slips) - 3} more"] * (len(slips) > 3)]
    return f"{reason[:-1]}; it inherits the slip{'s' * (len(slips) > 1)} in {listed(names)}."


def _too(value: float, like: Quantity) -> str:
    return f"{amount(value, like)} too {'large' if value > 0 else 'small'}"


def _instead(ledger: Ledger, ties: Sequence[Other]) -> str:
    lines = named(ledger, [each.line for each in ties], "or")
    return f"; a fault in {lines} would do as well" if ties else ""
