"""A witness's figures, read against the lines that they stand for and by the ways of their page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from replica.ledger.lines import Ledger
from replica.notation import Context, NotationError, Style, write
from replica.notation.compass import side_of
from replica.notation.respelling import respell
from replica.quantities import Date, Quantity
from replica.witness.gaps import brought_near, gap
from replica.witness.printings import Printing, Witness
from replica.witness.readings import (
    Manner,
    Reading,
    is_mantissa,
    likeliest,
    readings_near,
    with_bar,
)

SAME_MANTISSA = 0.1
"""A logarithm this near to its line's, once it is given a bar, has only lost the bar."""


@dataclass(eq=False, slots=True)
class Seen:
    """A printing, with its reading or the reason why it has none."""

    printing: Printing
    context: Context
    reading: Reading | None = None
    trouble: str = ""
    marks_sign: bool = False
    """Whether the presence or absence of an n can be held against it."""
    readings: Sequence[Reading] = ()
    """All that its text allows."""

    def choose(self, value: float) -> None:
        """Take the reading that is likeliest for a value."""
        if len(self.readings) > 1:
            self.reading = likeliest(self.readings, value)

    @property
    def quantity(self) -> Quantity:
        assert self.reading is not None
        return self.reading.figure.quantity

    def near(self, value: float, sign: int) -> Quantity:
        """Its figure, with the tens or the turns that bring it nearest to a value."""
        return brought_near(self.quantity, value, self.quantity.sign if self.marks_sign else sign)

    def read_instead(self, text: str, like: Quantity) -> Quantity | None:
        """What another text would stand for in its place, if it were read in the same manner."""
        try:
            found = readings_near(text, like, self.context)
        except NotationError:
            return None
        own = self.reading
        if own and own.figure.style.form:
            way = own.figure.style.form, own.start, own.factor
            found = [r for r in found if (r.figure.style.form, r.start, r.factor) == way]
        else:
            found = [r for r in found if not r.strained or (own and r.manner is own.manner)]
        return min((r.quantity for r in found), key=lambda q: abs(gap(q, like.value)), default=None)

    def spelt(self, figure: Quantity, style: Style) -> str:
        """A figure in the convention of this printing. `style` serves if that cannot be read."""
        text, reading = self.printing.text, self.reading
        if reading and reading.manner is Manner.WITHOUT_POINT:
            units = abs(figure.units) if figure.kind == "number" else figure.units % figure.scale
            width = len(str(figure.scale)) - 1 if figure.kind == "log" else 0
            return re.sub("[0-9]+", str(units).zfill(width), text)
        if figure.sign < 0 and not (self.marks_sign or (reading and self.quantity.sign < 0)):
            figure = brought_near(figure, figure.value, 1)
        if not reading:
            respelt = respell(figure, text, style)
            # Where the fault is in its marks, its form is not to be kept.
            return respelt if self.read_instead(respelt, figure) else write(figure, style)
        style = reading.figure.style
        if reading.start or reading.factor != 1:
            figure = reading.as_written(brought_near(figure, self.quantity.value, 1))
        if reading.manner in (Manner.UNBARRED, Manner.MINUS_FOR_BAR) and figure.units < 0:
            whole = figure.units // figure.scale
            shown = figure.moved(-2 * whole * figure.scale)
            sign = text[: len(text) - len(text.lstrip("-−– "))]
            return sign + respell(shown, text[len(sign) :], style._replace(logs="signed"))
        return respell(figure, text, style)


def with_lost_bar(reading: Reading, value: float) -> float:
    """A logarithm with a bar over its characteristic, if that is all but the value; else 0."""
    barred = with_bar(reading) if reading.manner is Manner.AS_IT_STANDS else None
    return barred.value if barred and abs(barred.value - value) < SAME_MANTISSA else 0.0


def read_witness(
    ledger: Ledger, clean: Sequence[Quantity], witness: Witness
) -> dict[int, list[Seen]]:
    """The printings of each line that has any, in the order of the ledger."""
    printings = sorted(witness.printings, key=lambda each: each.line)
    context = witness.context._replace(mantissas=_leaves_out_characteristics(printings, clean))
    context = context._replace(sides=_free_sides(printings, clean))
    subtracted = ledger.subtracted()
    everything = [
        _seen(each, ledger, clean[each.line], context, each.line in subtracted)
        for each in printings
    ]
    logs = [seen for seen in everything if seen.reading and seen.quantity.kind == "log"]
    if _leaves_out_bars(logs, clean):
        for seen in logs:
            seen.context = seen.context._replace(unbarred=True)
            _read(seen, clean[seen.printing.line])
    if _marks_signs(logs, clean):
        for seen in logs:
            seen.marks_sign = True
    found: dict[int, list[Seen]] = {}
    for seen in everything:
        found.setdefault(seen.printing.line, []).append(seen)
    return found


def _seen(
    printing: Printing, ledger: Ledger, expected: Quantity, context: Context, subtracted: bool
) -> Seen:
    line = ledger.lines[printing.line]
    if isinstance(expected, Date):
        year, month, _ = expected.reckoning.year_month_day(expected.units // expected.scale)
        context = context._replace(
            reckoning=expected.reckoning, month=line.style.month or (year, month)
        )
    if printing.units or subtracted:
        context = context._replace(units=printing.units, subtracted=subtracted)
    if not (line.formula or printing.reading):
        context = context._replace(sides=())
    seen = Seen(printing, context)
    _read(seen, expected)
    return seen


def _read(seen: Seen, expected: Quantity) -> None:
    settled = seen.printing.reading
    try:
        seen.readings = (
            [settled] if settled else readings_near(seen.printing.text, expected, seen.context)
        )
        seen.reading = likeliest(seen.readings, expected.value)
    except NotationError as error:
        seen.trouble = str(error).rpartition("”: ")[2]


def _leaves_out_characteristics(printings: Sequence[Printing], clean: Sequence[Quantity]) -> bool:
    """One lost characteristic is a misprint. Several are the way of the page."""
    figures = (clean[each.line] for each in printings if is_mantissa(each.text))
    return sum(figure.kind == "log" and not 0 <= figure.value < 1 for figure in figures) > 1


def _leaves_out_bars(logs: Sequence[Seen], clean: Sequence[Quantity]) -> bool:
    """It is the way of the page if nearly all its negative logarithms have lost one."""
    lost = [
        seen.reading.manner is Manner.UNBARRED or bool(with_lost_bar(seen.reading, value))
        for seen in logs
        if seen.reading and (value := clean[seen.printing.line].value) < 0
    ]
    return sum(lost) >= max(2, 0.75 * len(lost))


def _marks_signs(logs: Sequence[Seen], clean: Sequence[Quantity]) -> bool:
    """Most pages leave the sign of a logarithm's quantity to the reader. Some mark it with n."""
    signs = [(seen.quantity.sign < 0, clean[seen.printing.line].sign < 0) for seen in logs]
    return signs.count((True, True)) >= max(2, 2 * sum(marked != true for marked, true in signs))


def _free_sides(printings: Sequence[Printing], clean: Sequence[Quantity]) -> tuple[str, ...]:
    """A computed figure's E or W may be positive, and so may S if no line has it negative."""
    signed = any(
        clean[each.line].units < 0 and clean[each.line].kind != "log" and side_of(each.text) == "S"
        for each in printings
    )
    return ("E", "W") if signed else ("E", "W", "S")
