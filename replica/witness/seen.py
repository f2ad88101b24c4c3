"""A witness's figures, read against the lines that they stand for and by the ways of their page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from replica.ledger.lines import Ledger
from replica.notation import Context, Figure, NotationError, Style, write
from replica.notation.compass import side_of
from replica.notation.respelling import digits_of, respell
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

EVEN = 0.3
NEARLY_ALL = 0.75
SAME_MANTISSA = 0.1
"""A logarithm this near to its line's, once it is given a bar, has only lost the bar."""
SPARE_TENS = 3.5
"""A logarithm may have a ten added for each of its terms, and so many more."""


class Place(NamedTuple):
    """One digit of a printing."""

    at: int
    """In its text."""
    digit: int
    weight: float
    """What one more of it adds to the value."""


@dataclass(eq=False)
class Seen:
    """A printing, with one reading or the reason why it has none."""

    printing: Printing
    context: Context
    expected: Quantity
    """The faultless figure of its line."""
    reading: Reading | None = None
    trouble: str = ""
    marks_sign: bool = False
    """Whether the presence or absence of an n can be held against it."""
    readings: list[Reading] = field(default_factory=list)
    """All that its text allows."""
    rivals: list[Reading] = field(default_factory=list)
    """Those that differ only in whether the last group is decimals."""
    _others: dict[Reading, "Seen"] = field(default_factory=dict)

    def read_for(self, value: float) -> "Seen":
        """The same printing, with the reading that is likeliest for a value."""
        if len(self.readings) == 1:
            return self
        reading = likeliest(self.readings, value) if self.readings else self._by_digits(value)
        return self._with(reading) if reading and reading is not self.reading else self

    def as_likely(self) -> list["Seen"]:
        """The same printing under each of its rival readings."""
        return [self._with(each) for each in self.rivals if each is not self.reading]

    def _with(self, reading: Reading) -> "Seen":
        if reading not in self._others:
            self._others[reading] = replace(self, reading=reading, readings=[reading])
        return self._others[reading]

    def _by_digits(self, value: float) -> Reading | None:
        """Whatever its marks, a text is the figure whose digits it has."""
        digits = re.sub("[^0-9]", "", self.printing.text).lstrip("0")
        is_decimal = self.expected.kind in ("log", "number")
        for scale in [10**n for n in range(12)] if is_decimal else (60, 3600, 36000, 360000):
            near = replace(self.expected, units=round(value * scale), scale=scale)
            for figure in near, near.moved(-1), near.moved(1):
                if digits == re.sub("[^0-9]", "", write(figure)).lstrip("0") != "":
                    is_whole = digits_of(self.printing.text).isdecimal()
                    return (
                        Reading(Figure(figure, Style()), Manner.BY_POSITION) if is_whole else None
                    )
        return None

    @cached_property
    def places(self) -> list[Place]:
        """Its digits. Their weights are found by reading it again with one of them changed."""
        text, found = self.printing.text, []
        for run in re.finditer("[0-9]+", text) if self.reading else ():
            at, digit = run.end() - 1, int(run[0][-1])
            step = -1 if digit else 1
            other = self.read_instead(f"{text[:at]}{digit + step}{text[at + 1 :]}", self.quantity)
            if other and (weight := gap(other, self.quantity.value) / step):
                spots = range(run.start(), run.end())
                found += [Place(n, int(text[n]), weight * 10 ** (at - n)) for n in spots]
        return found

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
            manner = own.manner if own else Manner.AS_IT_STANDS
            found = [r for r in found if r.manner in (manner, Manner.AS_IT_STANDS)]
        return min((r.quantity for r in found), key=lambda q: abs(gap(q, like.value)), default=None)

    def emended(self, figure: Quantity, style: Style) -> "Seen":
        """Another figure, as if it were printed here."""
        reading = self.reading or Reading(Figure(figure, style))
        reading = reading._replace(figure=reading.figure._replace(quantity=figure))
        printing = self.printing._replace(text=self.spelt(figure, style))
        return replace(
            self, printing=printing, reading=reading, readings=[reading], rivals=[], _others={}
        )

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
        if self.context.tens and figure.kind == "log" and figure.units < 0:
            # A 1 for a 9 is no lost bar, on a page that has none.
            text = re.sub(r"^(\W*)[1-4](?=[^0-9])", r"\g<1>9", text)
        return respell(figure, text, style)


def _has_lost_bar(reading: Reading, value: float) -> bool:
    barred = with_bar(reading) if reading.manner is Manner.AS_IT_STANDS else None
    return bool(barred and abs(barred.value - value) < SAME_MANTISSA)


def read_witness(
    ledger: Ledger, clean: Sequence[Quantity], witness: Witness
) -> dict[int, list[Seen]]:
    """The printings of each line that has any, in the order of the ledger."""
    passage, subtracted = passages_of(ledger, witness), ledger.subtracted()
    passages: dict[int, list[Printing]] = {}
    for each in sorted(witness.printings, key=lambda each: each.line):
        passages.setdefault(passage[each.line], []).append(each)
    is_page, found = witness.has_passages, dict[int, list[Seen]]()
    for printings in passages.values():
        context = witness.context._replace(
            mantissas=_leaves_out_characteristics(printings, clean),
            sides=_free_sides(printings, clean),
        )
        read = [_seen(p, ledger, clean[p.line], context, p.line in subtracted) for p in printings]
        logs = [seen for seen in read if seen.reading and seen.quantity.kind == "log"]
        _settle_logs(logs, ledger, context, is_page)
        for seen in read:
            found.setdefault(seen.printing.line, []).append(seen)
    return dict(sorted(found.items()))


def passages_of(ledger: Ledger, witness: Witness) -> list[int]:
    """For each line, the number of the passage within which its habits are settled."""
    is_page = witness.has_passages
    return [line.section if is_page else 0 for line in ledger.lines]


def _settle_logs(logs: Sequence[Seen], ledger: Ledger, context: Context, is_page: bool) -> None:
    """Read the logarithms of one passage by its way with bars, tens and the mark n."""
    lost, others = _ways_of_negative_logs(logs)
    barred = sum(map(_is_barred, logs))
    # A page may add ten to its sines, and yet have lost the bars of its numbers.
    if lost >= max(2, NEARLY_ALL * (lost + (barred if is_page else others))):
        for seen in logs:
            seen.context = seen.context._replace(unbarred=True)
            _read(seen, seen.expected)
    elif others > NEARLY_ALL * (lost + others) and not barred:
        tens_added = context._replace(tens=True)
        for seen in logs:
            formula = ledger.lines[seen.printing.line].formula
            # The logarithm of a plain number may have a bar on any page.
            if formula and formula.op != "log" and seen.context is context:
                seen.context = tens_added
    if _marks_signs(logs):
        for seen in logs:
            seen.marks_sign = True


def _seen(
    printing: Printing, ledger: Ledger, expected: Quantity, context: Context, subtracted: bool
) -> Seen:
    line = ledger.lines[printing.line]
    if isinstance(expected, Date):
        year, month, _ = expected.reckoning.year_month_day(expected.units // expected.scale)
        context = context._replace(
            reckoning=expected.reckoning, month=line.style.month or (year, month)
        )
    if printing.probability is not None and printing.probability < EVEN and expected.kind == "log":
        # The reader of its page has found nothing against its characteristic.
        context = context._replace(unbarred=True)
    if printing.units or (subtracted and printing.text[:1] in "-−–"):
        context = context._replace(units=printing.units, subtracted=subtracted)
    if not (line.formula or printing.reading):
        context = context._replace(sides=())
    seen = Seen(printing, context, expected)
    _read(seen, expected, line.style.signs)
    if seen.reading and not line.formula:
        seen.readings = [
            each for each in seen.readings if each is seen.reading or not each.strained
        ]
    if seen.reading and line.formula and line.kind == "log":
        tens = (seen.quantity.value - expected.value) / 10
        if tens > len(line.formula.args) + SPARE_TENS:
            return Seen(printing, context, expected, None, "its characteristic is too great")
    return seen


def _read(seen: Seen, expected: Quantity, in_signs: bool = False) -> None:
    settled = seen.printing.reading
    try:
        seen.readings = (
            [settled] if settled else readings_near(seen.printing.text, expected, seen.context)
        )
        if seen.readings[0].manner is Manner.BY_POSITION and in_signs:
            seen.readings.sort(key=lambda each: not each.figure.style.signs)
        seen.reading = best = likeliest(seen.readings, expected.value)
        seen.rivals = [
            each
            for each in seen.readings
            if each.manner is best.manner is Manner.BY_POSITION
            if abs(each.quantity.value - best.quantity.value) < 1 / 3600
        ]
    except NotationError as error:
        seen.trouble = str(error).rpartition("”: ")[2]


def _leaves_out_characteristics(printings: Sequence[Printing], clean: Sequence[Quantity]) -> bool:
    """One lost characteristic is a misprint. Several are the way of the page."""
    figures = (clean[each.line] for each in printings if is_mantissa(each.text))
    return sum(figure.kind == "log" and not 0 <= figure.value < 1 for figure in figures) > 1


def _ways_of_negative_logs(logs: Sequence[Seen]) -> tuple[int, int]:
    """How many have lost a bar, and how many have not."""
    lost = [
        seen.reading.manner is Manner.UNBARRED or _has_lost_bar(seen.reading, value)
        for seen in logs
        if seen.reading and (value := seen.expected.value) < 0
    ]
    return sum(lost), len(lost) - sum(lost)


def _is_barred(seen: Seen) -> bool:
    return bool(seen.reading and seen.reading.figure.style.logs == "bar")


def _marks_signs(logs: Sequence[Seen]) -> bool:
    """Most pages leave the sign of a logarithm's quantity to the reader. Some mark it with n."""
    signs = [(seen.quantity.sign < 0, seen.expected.sign < 0) for seen in logs]
    return signs.count((True, True)) >= max(2, 2 * sum(marked != true for marked, true in signs))


def _free_sides(printings: Sequence[Printing], clean: Sequence[Quantity]) -> tuple[str, ...]:
    """A computed figure's E or W may be positive, and so may S if no line has it negative."""
    signed = any(
        clean[each.line].units < 0 and clean[each.line].kind != "log" and side_of(each.text) == "S"
        for each in printings
    )
    return ("E", "W") if signed else ("E", "W", "S")
