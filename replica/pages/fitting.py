"""How well one figure of a page suits one line of a ledger, by its digits and its label."""

import math
from typing import NamedTuple

from replica.layout.values import Value, sort_of
from replica.ledger.lines import Line
from replica.quantities import Date, Quantity

FITTING = 1.6
"""Last places by which a figure may miss, beyond the doubt in its operands, and still fit."""
# These are in bits, and are judgements.
OTHER_KIND = 3.0
OTHER_POINT = 2.5
"""For a figure whose point, characteristic or sign of the zodiac is not the line's."""
MERELY_NEAR = 10.0
"""Nearness beyond this counts for a third."""
LEADING = 0.6
"""The trials of one computation share their leading digits, so those count for this share."""
SAME_PLACES = 1.0
SAME_LABEL = 4.0


class Guise(NamedTuple):
    """A way in which a line may be printed: as `factor` times its value, less `start`."""

    sort: str
    factor: float = 1.0
    cost: float = 0.0
    start: float = 0.0

    def of(self, value: float) -> float:
        shown = (value - self.start) * self.factor
        return shown if self.sort == "log" else abs(shown)


_OTHER_GUISES = {
    "angle": (("arc", 1 / 15),),
    "time": (("arc", 15.0),),
    "number": (("arc", 1.0), ("arc", 1 / 60), ("arc", 1 / 3600), ("log", 1.0)),
}


class Fit(NamedTuple):
    bits: float
    is_exact: bool
    value: float
    """The line's value, if the figure is believed."""
    is_alike: bool
    """Whether it looks miscopied, more than merely near."""


def guises_of(line: Line, figure: Quantity, is_open: bool) -> list[Guise]:
    """`is_open` is for the line of a sheet, which may be printed as another kind."""
    if isinstance(figure, Date):
        year, month, _ = figure.reckoning.year_month_day(figure.units // figure.scale)
        months = {(year, month), line.style.month or (year, month)}
        starts = [figure.reckoning.day_number(*each, 0) for each in sorted(months)]
        return [Guise(*way, 0.0, day) for day in starts for way in (("number", 1), ("arc", 24))]
    others = _OTHER_GUISES.get(line.kind, ()) if is_open and line.formula else ()
    own = [Guise(sort_of(line.kind)), *(Guise(*each, OTHER_KIND) for each in others)]
    if line.kind == "log" and figure.units < 0:
        own.append(Guise("log", -1.0, OTHER_KIND))
    return own


def fit_of(value: Value, guise: Guise, expected: float, radius: float, is_repeat: bool) -> Fit:
    """A figure that repeats another may be miscopied, but cannot be merely near."""
    amount, cost = guise.of(expected), value.cost + guise.cost
    shift, scale, is_moved = 0.0, 1.0, False
    if guise.sort == "number":
        if (
            not guise.start
            and amount
            and value.amount
            and abs(tens := math.log10(value.amount / amount)) > 0.98
        ):
            has_lost_point = value.place == 1 and value.amount > 10**5
            scale = 10.0 ** round(tens) if has_lost_point or abs(tens - round(tens)) < 0.02 else 1.0
            is_moved = scale != 1
    else:
        period, unit = (10, 1) if guise.sort == "log" else (24 if value.kind == "time" else 360, 30)
        shift = period * round((value.amount - amount) / period)
        if abs(value.amount - amount - shift) > unit / 2 and (unit == 1 or value.amount < 30):
            shift = unit * round((value.amount - amount) / unit)
            is_moved = True
    miss, cost = value.amount - amount * scale - shift, cost + OTHER_POINT * is_moved
    radius *= abs(guise.factor) * scale
    is_exact = abs(miss) <= FITTING * value.place + radius
    bits = value.nearness(max(abs(miss), radius / 4))
    is_alike = False
    if abs(miss) > FITTING * value.place:
        near = bits if is_exact else min(bits - 1, MERELY_NEAR + (bits - MERELY_NEAR) / 3)
        alike = value.likeness(amount * scale + shift, LEADING)
        bits, is_alike = max(near * (is_exact or not is_repeat), alike), alike > near - 1
        cost += OTHER_POINT * is_moved
    sign = -1 if guise.sort != "log" and expected < guise.start else 1
    believed = expected + sign * miss / scale / guise.factor
    return Fit(bits - cost, is_exact, believed, is_alike)


def places_bits(value: Value, line: Line, is_open: bool) -> float:
    """For a figure that is kept as far as its line, and against one that is not."""
    apart = abs(math.log10(value.place * line.scale))
    if apart < 0.01 or is_open or line.kind == "date":
        return SAME_PLACES * (apart < 0.01)
    if apart > 3 and value.bits < SAME_LABEL + 1 and line.formula:
        return -math.inf
    return -min(apart, 2) * (2 if line.kind == "log" else 1 / 2)


def label_bits(label: str, words: str) -> float:
    """For a figure that stands straight after its line's label. Both are keys."""
    if len(label) > 3:
        return SAME_LABEL * words.endswith(label)
    return SAME_LABEL / 2 * (words == label != "")
