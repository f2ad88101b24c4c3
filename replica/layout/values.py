"""What a figure of a page may stand for, and how unlikely it is to be like a value by chance.

Evidence is counted in bits: n bits are odds of 2ⁿ to 1. The costs here are judgements.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from replica.layout.spots import Spelling, Spot
from replica.notation import Context, Figure, NotationError, read
from replica.notation.decimal import is_marked_as_log
from replica.notation.groups import units_named
from replica.notation.loose import by_position, in_units
from replica.notation.marks import FRACTIONS
from replica.notation.style import Form
from replica.notation.units import ARC, MONEY, TIME
from replica.patterns import pattern
from replica.quantities import Kind
from replica.texts.shown import ILLEGIBLE
from replica.witness.readings import readings

ARC_PERIOD = 6
"""It divides a sign, a quadrant, a turn and a day, any of which a page may drop."""
MOST_BITS = 34.0
AGAINST_MARKS = 5.0
AGAINST_HEADING = 2.0
UNPOINTED = 2.0
"""For taking whole digits as the decimals of a logarithm; more if they are few."""
GROUPS_FOR_DECIMALS = 1.5
"""For taking 59.17 as 59° 17′, or 48 as 48°."""
_FIRST_RANKS = {0: 1.5, 1: 0.5, 2: 1.5, 3: 2.0}
"""For bare groups, by the unit with which they begin."""
_DECIMAL = pattern(r"([0-9]*)(?:[-.·]([0-9]+))?")
_RAISED = "⁰¹²³⁴-⁹₀-₉"
_HAS_MARK = pattern(rf"[°′″‴♈-♓:£]|[0-9{FRACTIONS}][ .]?(?!n$)[^\W\d{FRACTIONS}{_RAISED}]")


class Value(NamedTuple):
    """One reading of a figure, without its sign."""

    kind: Kind
    amount: float
    """In degrees or hours for an arc or a time. A logarithm keeps any tens that are added."""
    place: float
    radices: tuple[int, ...]
    """Of its groups and decimals, from the last back to the second."""
    bits: float
    """How much its digits tell."""
    cost: float
    """What the text has against this reading."""
    form: Form | None = None
    text: str = ""
    """The spelling of the figure that is read so."""

    @property
    def is_arc(self) -> bool:
        return self.kind in ("angle", "time")

    def digits(self, amount: float) -> str:
        """An amount in this form, with no marks. Of a logarithm, only the mantissa."""
        rest, digits = round(amount / self.place), ""
        for radix in self.radices:
            rest, group = divmod(rest, radix)
            digits = str(group).zfill(len(str(radix - 1))) + digits
        return digits if self.kind == "log" else (str(rest) + digits).lstrip("0")

    def weights(self) -> list[float]:
        """What one more in each of its digits adds, from the last."""
        found, unit = [], self.place
        for radix in self.radices:
            found += [unit * 10**at for at in range(len(str(radix - 1)))]
            unit *= radix
        if self.kind == "log":
            return found
        found += [unit, unit * 10, unit * 100, *(unit * 10**at for at in range(3, 9))]
        return found[: len(self.digits(self.amount))]

    def nearness(self, miss: float) -> float:
        """The bits that speak for a value that is so far off."""
        return self.bits - math.log2(1 + 2 * abs(miss) / self.place)

    def likeness(self, amount: float, leading: float = 1.0) -> float:
        """The bits that speak for its being a miscopy of an amount.

        The digits before the first that differs count for the share `leading`.
        """
        own, others = self.digits(self.amount), [self.digits(amount)]
        if self.kind == "log" and self.radices[0] > 10**4 and own[:2] == others[0][:2]:
            # A digit that is doubled or dropped changes the number of places.
            scales = self.radices[0] // 10, self.radices[0] * 10
            others += [self._replace(place=1 / n, radices=(n,)).digits(amount) for n in scales]
        each = self.bits / max(len(own), 1)
        return max(_likeness(own, other, each, leading) for other in others)


def _likeness(own: str, other: str, each: float, leading: float) -> float:
    """`each` is what one digit tells."""
    start = next(
        (n for n, (a, b) in enumerate(zip(own, other + " ", strict=False)) if a != b), len(own)
    )
    count = len(own)
    unearned = start * each * (1 - leading)
    if len(other) != count:
        short, long = sorted((own, other), key=len)
        is_edit = long[:start] + long[start + 1 :] == short
        return each * len(short) - math.log2(len(long)) - 1 - unearned if is_edit else 0.0
    wrong = sum(map(str.__ne__, own, other))
    if wrong == 2 and own[start : start + 2] == other[start : start + 2][::-1]:
        wrong = 1
    return each * (count - wrong) - math.log2(math.comb(count, wrong)) - unearned


def sort_of(kind: str) -> str:
    """Arcs and times are of one sort, since their marks are often confused."""
    return "arc" if kind in ("angle", "time") else kind


def values_of(spot: Spot, context: Context) -> list[Value]:
    """Each reading of a figure that is not out of the question."""
    spellings = Spelling(spot.text), *spot.others
    return [value for each in spellings for value in _spelt(each, spot.heading, context)]


@lru_cache(maxsize=4096)
def _spelt(spelling: Spelling, heading: str, context: Context) -> list[Value]:
    """An illegible digit is taken as a 1, for want of a better."""
    values = _values(spelling.text.replace(ILLEGIBLE, "1"), heading, context)
    values = [each for each in values if not (spelling.cost and each.cost)]
    return [each._replace(text=spelling.text, cost=each.cost + spelling.cost) for each in values]


def _values(text: str, heading: str, context: Context) -> list[Value]:
    if ";" in text:
        with suppress(NotationError):
            return [_grouped(read(text, None, context), 0.0)]
    simple = _DECIMAL.fullmatch(text)
    if simple:
        units, places = int(simple[1] + (simple[2] or "")), len(simple[2] or "")
        found = [*_decimals(units, 10**places, False)]
        if places == 0 and 3 < len(text) < 12:
            found += [
                _log(units / 10**n, 10**n, UNPOINTED + 12 / n) for n in (len(text), len(text) - 1)
            ]
        could_be_groups = places in (0, 2) and 0 < len(simple[1]) < 4 and "-" not in text
        if could_be_groups:
            found += _groups(text, heading, context, GROUPS_FOR_DECIMALS)
        return found
    found = []
    if not _HAS_MARK.search(text):
        with suppress(NotationError):
            is_log = is_marked_as_log(text)
            quantity, style = readings(text, "log" if is_log else "number", context)[0].figure
            if not style.form and not re.fullmatch("[0-9]+ +[0-9]{1,2}", text):
                found = [*_decimals(quantity.units, quantity.scale, is_log)]
    if found and (found[-1].kind == "log" or len(re.findall("[0-9]+", text)) < 2):
        return found
    return [*found, *_groups(text, heading, context, GROUPS_FOR_DECIMALS * bool(found))]


def _decimals(units: int, scale: int, is_log: bool) -> Iterator[Value]:
    if not is_log:
        # Closing zeros tell little: 1000 is a likelier figure than 1047.
        zeros = len(str(units)) - len(str(units).rstrip("0"))
        bits = min(math.log2(units + 1) + 1.5 - 2.6 * zeros, MOST_BITS) if units else 0.0
        yield Value("number", units / scale, 1 / scale, (scale,) * (scale > 1), bits, 0.0)
    if is_log or (scale >= 1000 and scale % 10 == 0 and units < 50 * scale):
        yield _log(units / scale, scale, 0.0)


def _log(amount: float, scale: int, cost: float) -> Value:
    # Logarithms crowd just above and below a whole number.
    edge = abs(amount - round(amount)) * scale
    bits = min(math.log2(min(scale, 16 * edge + 4)) + 1, MOST_BITS)
    return Value("log", amount, 1 / scale, (scale,), bits, cost)


def _groups(text: str, heading: str, context: Context, cost: float) -> list[Value]:
    costs: dict[Figure, float] = {}
    is_marked = False
    if _HAS_MARK.search(text):
        with suppress(NotationError):
            plain = read(text, None, context)
            if plain.style.form:
                costs[plain], is_marked = 0.0, ":" not in text
    if heading and not is_marked:
        with suppress(NotationError):
            # Short of groups, a figure lacks the first of its column's units.
            under = in_units(text, units_named(heading))[::-1]
            costs.setdefault(max(under, key=lambda each: len(_ranks(each))), 0.0)
            cost += AGAINST_HEADING
    if re.search(r"[0-9] ?l\b|£", text) or (costs and is_marked and _is_measure(text, *costs)):
        return [_grouped(*each) for each in costs.items()]
    loose = by_position(text, ARC)
    count = len(re.findall("[0-9]+", text))
    loose += [each for each in by_position(text, TIME) if _first(each) == 0] * (count > 1)
    loose += by_position(text, MONEY)[:1] * (count == 3 and not is_marked)
    for each in loose:
        assert each.style.form is not None
        if _first(each) in _FIRST_RANKS and (count > 1 or _first(each)):
            own = _FIRST_RANKS[_first(each)] + (each.style.form.system is not ARC)
            own += each.style.form.ranks[-1] == 4
            costs.setdefault(each, AGAINST_MARKS + own / 2 if is_marked else cost + own)
    distinct: dict[object, Value] = {}
    for value in (_grouped(*each) for each in costs.items()):
        distinct.setdefault((value.amount, value.place, value.is_arc), value)
    return [*distinct.values()]


def _is_measure(text: str, figure: Figure, *_: Figure) -> bool:
    """Whether words name its units, and these are not those of an arc or a time."""
    return figure.quantity.kind == "number" and bool(re.search(r"[^\W\d]{2}", text))


def _ranks(figure: Figure) -> tuple[int, ...]:
    return figure.style.form.ranks if figure.style.form else (0,)


def _first(figure: Figure) -> int:
    return _ranks(figure)[0]


def _grouped(figure: Figure, cost: float) -> Value:
    form, amount, place = figure.style.form, abs(figure.quantity.value), figure.last_place
    assert form is not None
    system, ranks = form
    top, bottom = system.size_of(ranks[-1])
    parts = max(round(top / bottom / place), 1)
    radices = (parts,) * (parts > 1) + tuple(
        system.units[rank].radix for rank in range(ranks[-1], ranks[0], -1)
    )
    reach = (
        180
        if system is ARC and ranks[0] == 0
        else min(amount, 180 if system in (ARC, TIME) else 10**4)
    )
    bits, rest = math.log2(reach / place + 1) + 1, round(amount / place)
    for radix in radices:
        rest, group = divmod(rest, radix)
        bits -= math.log2(radix) * 0.75 * (not group)
        if group:
            break
    return Value(figure.quantity.kind, amount, place, radices, max(bits, 1.0), cost, form)
