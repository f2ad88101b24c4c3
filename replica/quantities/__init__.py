"""Logarithms, numbers, angles, times and dates: immutable integers of their last place."""

from replica.quantities.calendar import Calendar, Day, Reckoning
from replica.quantities.figures import Angle, Date, Kind, Log, Number, Quantity, Span, Time, rounded
from replica.quantities.rounding import Ratio, decimals_of, nearest

__all__ = [
    "Angle",
    "Calendar",
    "Date",
    "Day",
    "Kind",
    "Log",
    "Number",
    "Quantity",
    "Ratio",
    "Reckoning",
    "Span",
    "Time",
    "decimals_of",
    "nearest",
    "rounded",
]
