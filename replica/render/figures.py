"""Figures and their differences, as reports give them."""

from replica.ledger.lines import Ledger
from replica.notation import write
from replica.notation.writing import amount
from replica.quantities import Date, Quantity

LACKING = "–"


def value_of(figure: Quantity, unrounded: float | None = None) -> float | None:
    """Degrees, hours, a true logarithm, or a Julian date in the observer's own time."""
    value = figure.value if unrounded is None else unrounded
    if isinstance(figure, Date):
        return figure.reckoning.julian_date(value)
    return value if figure.sign else None


def text_of(figure: Quantity | None, ledger: Ledger, at: int) -> str:
    return write(figure, ledger.lines[at].style) if figure else LACKING


def change(value: float | None, like: Quantity) -> str:
    """A difference, with its sign."""
    if value is None:
        return LACKING
    size = amount(value, like)
    return ("+" if value > 0 else "−") + size if any(d in size for d in "123456789") else "0"


def chance(probability: float) -> str:
    """A sentence on how likely a figure is to be wrong."""
    if probability >= 0.95:
        odds = "99 in 100" if probability >= 0.99 else "19 in 20"
    elif probability >= 0.1:
        odds = f"{min(round(probability * 10), 9)} in 10"
    else:
        odds = f"1 in {min(round(0.1 / max(probability, 0.001)), 10) * 10}"
    return f"The chance that it is wrong is about {odds}."


def counted_as(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
