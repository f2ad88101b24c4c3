"""How far a printed figure is from a value, where tens and whole turns make no difference."""

from replica.notation.units import USUAL
from replica.quantities import Angle, Log, Quantity, Time

_PERIODS: dict[type, int] = {Log: 10, Angle: USUAL["angle"].period, Time: USUAL["time"].period}


def gap(printed: Quantity, value: float) -> float:
    """Printed less computed, in the units of the value."""
    difference = printed.units / printed.scale - value
    period = _PERIODS.get(type(printed))
    return difference - period * round(difference / period) if period else difference


def brought_near(figure: Quantity, value: float, sign: int) -> Quantity:
    """The figure with the tens or turns that bring it nearest to a value, and that sign."""
    turns = round(value + gap(figure, value) - figure.units / figure.scale)
    figure = figure.moved(turns * figure.scale) if turns else figure
    unmarked = isinstance(figure, Log) and figure.of and sign and figure.of != sign
    return Log(figure.units, figure.scale, sign) if unmarked else figure
