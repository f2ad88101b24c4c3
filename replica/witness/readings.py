"""The ways in which a printed figure can be read, and the choice among them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from replica.notation import KINDS, Context, Figure, NotationError, Style, read
from replica.notation.compass import azimuth, course_of, side_of
from replica.notation.decimal import barred_for_minus
from replica.notation.groups import read_all
from replica.notation.loose import bare_digits, by_position, in_units
from replica.notation.marks import normalised
from replica.notation.spellings import with_money_marks
from replica.notation.units import MONEY, USUAL
from replica.patterns import pattern
from replica.quantities import Kind, Log, Number, Quantity, rounded
from replica.witness.gaps import gap

FITTING = 2.5
"""Last places within which a strained reading must come to be taken."""
PLAINLY_NEARER = 5
"""Where none fits, the first reading yields only to one that is so many times nearer."""
FAR_NEARER = 50
"""Or it must be so many times nearer than a plain reading that is nothing like the value."""
NEAR = 0.1
"""A figure with its point or marks that is within this share of its value has no other reading."""
_SURE = pattern(r"[0-9]+[-.·][0-9]{4,}|[0-9]+°.*")
_POINTLESS = pattern(r"([-+]? ?[0-9]+)[ ′″°:;,.]{1,3}([0-9]+)[′″]?")
_MARK = pattern(r"[°′″‴⁗£;]|[^\W\d½¼¾]")


class Manner(Enum):
    """How a text was read. The value tells a reader so."""

    AS_IT_STANDS = ""
    BY_POSITION = "Figures whose marks are missing or out of order were read by position"
    WITHOUT_POINT = "Figures without a point or a characteristic were read by their digits"
    MINUS_FOR_BAR = "A minus was taken to belong to the characteristic alone"
    UNBARRED = "The page leaves out the bars of its negative characteristics"
    SUBTRACTED = "A minus was taken to say only that the line is subtracted"
    LETTER = "The letter S, E or W was taken as a name, and not as a sign"
    BEARING = "A bearing was counted round from the north, or as negative"
    OTHER_POINT = "A comma or a point was read the other way, as decimal mark or thousands"
    OTHER_MEASURE = "Marks that suit two measures were taken as those of the less usual"
    NAMED_UNIT = "A mark on a number was taken as the name of its unit"


class Reading(NamedTuple):
    """What a text may stand for: `start` plus `factor` times what is written."""

    figure: Figure
    manner: Manner = Manner.AS_IT_STANDS
    strained: bool = False
    """Whether it goes against the text, so that only the arithmetic can speak for it."""
    start: int = 0
    factor: int = 1

    @property
    def quantity(self) -> Quantity:
        return self.figure.quantity

    def as_written(self, meant: Quantity) -> Quantity:
        """What a text in this manner would show for a figure."""
        form = self.figure.style.form
        if self.manner is Manner.NAMED_UNIT and form:
            scale = meant.scale * self.factor
            return rounded(form.system.kind, meant.units, scale, scale)
        return replace(meant, units=(meant.units - self.start * meant.scale) * self.factor)


def readings(text: str, declared: str, context: Context) -> list[Reading]:
    """All that a text of some kind may be, the likeliest first.

    Raises the NotationError of the plain reading if there is none at all.
    """
    kind, found, trouble = KINDS[declared], [], None
    try:
        figures = (
            in_units(text, context.units) if context.units else [read(text, declared, context)]
        )
        found = [Reading(figure) for figure in figures]
    except NotationError as error:
        trouble = error
    if not context.units:
        found += _OTHERS[kind](text, found[0] if found else None, context)
    if trouble and not found:
        raise trouble
    return [*found, *_turned(text, found[0], context)]


def _of_groups(text: str, plain: Reading | None, kind: Kind) -> list[Reading]:
    """Each place at which the groups may begin. Marks that are all in order speak against it."""
    is_plain = bool(plain and (_MARK.search(normalised(text)) or ":" in text))
    figures = by_position(text, USUAL[kind])
    return [
        Reading(figure, Manner.BY_POSITION, is_plain)
        for figure in figures
        if not (plain and figure.quantity == plain.quantity)
    ]


def _of_number(text: str, plain: Reading | None, context: Context) -> Iterator[Reading]:
    for point in ".," if "," in text or context.point == "," else "":
        with suppress(NotationError):
            figure = read(text, "number", context._replace(point=point))
            if not plain or figure.quantity != plain.quantity:
                yield Reading(figure, Manner.OTHER_POINT, bool(plain))
    if "/" in text or (plain and plain.figure.style.form):
        yield from _in_other_measures(text, plain)
    if plain:
        return
    with suppress(NotationError):
        quantity, style = read(text, None, context)
        if style.form and quantity.kind != "number":
            for rank in dict.fromkeys(style.form.ranks[::-1]):
                top, parts = style.form.system.size_of(rank)
                if top == 1 and quantity.scale % parts == 0:
                    number = Number(quantity.units, quantity.scale // parts)
                    yield Reading(Figure(number, style), Manner.NAMED_UNIT, factor=parts)
            return
    yield from _with_point(text, "number", context)
    if not re.search("[°′″]", normalised(text)) and len(re.findall("[0-9]+", text)) > 1:
        yield from (Reading(each, Manner.BY_POSITION) for each in by_position(text, MONEY))


def _in_other_measures(text: str, plain: Reading | None) -> list[Reading]:
    """5/8 may be shillings and pence, and 3 lb 4 oz may be troy."""
    figures = read_all(with_money_marks(normalised(text)))
    return [
        Reading(each, Manner.OTHER_MEASURE)
        for each in figures
        if each.quantity.kind == "number" and not (plain and each.quantity == plain.quantity)
    ]


def _with_point(text: str, declared: str, context: Context) -> list[Reading]:
    """A decimal that has a space or a stray mark for its point."""
    found = _POINTLESS.fullmatch(normalised(text))
    if not found:
        return []
    figure = read(f"{found[1]}.{found[2]}", declared, context._replace(point="."))
    return [Reading(figure, Manner.BY_POSITION)]


def _of_log(text: str, plain: Reading | None, context: Context) -> Iterator[Reading]:
    if not plain:
        yield from _with_point(text, "log", context)
        return
    if plain.figure.style.logs == "signed" and (barred := barred_for_minus(normalised(text))):
        yield Reading(read(barred, "log", context), Manner.MINUS_FOR_BAR)
    if context.unbarred and (meant := with_bar(plain)):
        yield Reading(Figure(meant, plain.figure.style), Manner.UNBARRED)


def with_bar(reading: Reading) -> Quantity | None:
    """A logarithm with a bar over its characteristic, if it could have lost one."""
    figure = reading.quantity
    whole = figure.units // figure.scale % 10
    could = figure.kind == "log" and reading.figure.style.logs == "+10" and 0 < whole < 5
    return (
        replace(figure, units=figure.units % figure.scale - whole * figure.scale) if could else None
    )


_OTHERS = {
    "angle": lambda text, plain, _: _of_groups(text, plain, "angle"),
    "time": lambda text, plain, _: _of_groups(text, plain, "time"),
    "number": _of_number,
    "log": _of_log,
    "date": lambda *_: (),
}


def _turned(text: str, first: Reading, context: Context) -> Iterator[Reading]:
    """The readings in which a minus, a letter or a bearing is not what it seems."""
    if first.factor != 1:
        return
    figure, turns = first.quantity, []
    if context.subtracted and figure.units < 0 and normalised(text)[:1] == "-":
        turns.append((Manner.SUBTRACTED, 0, -1))
    has_letter = text[0].isalpha() or not text[-1].isdigit()
    if has_letter and figure.kind in ("angle", "time", "number"):
        if side_of(text) in context.sides:
            turns.append((Manner.LETTER, 0, -1))
        elif figure.kind == "angle" and (course := course_of(text)):
            turns += [(Manner.BEARING, *each) for each in {azimuth(*course), (0, -1)} - {(0, 1)}]
    for manner, start, factor in sorted(turns, key=lambda turn: turn[1:]):
        meant = replace(figure, units=start * figure.scale + factor * figure.units)
        yield Reading(Figure(meant, first.figure.style), manner, False, start, factor)


def without_point(
    text: str, kind: Kind, value: float, scale: int, context: Context
) -> list[Reading]:
    """Bare digits as a mantissa, as decimals, or as so many parts of 1/`scale`."""
    if context.mantissas and kind == "log" and is_mantissa(text):
        text = text[1:]
    if scale == 1 or kind not in ("number", "log") or "." in text or context.units:
        return []
    if not (digits := bare_digits(text)):
        return []
    units, parts = int(digits), 10 ** len(digits)
    found: list[Quantity]
    if kind == "log":
        whole = round(value - units / parts)
        found = [Log(units + whole * parts, parts)] if len(digits) > 3 else []
    else:
        signs = [-1] if re.match(r"\s*[-−–]", text) else [1] if "+" in text else [1, -1]
        found = [Number(sign * units, each) for sign in signs for each in (parts, scale)]
    return [Reading(Figure(each, Style()), Manner.WITHOUT_POINT) for each in found]


def is_mantissa(text: str) -> bool:
    return text[:1] in (".", ",", "·")


def readings_near(text: str, expected: Quantity, context: Context) -> list[Reading]:
    """The readings of a text for a line whose figure is roughly known."""
    if not context.units and _SURE.fullmatch(text):
        with suppress(NotationError):
            figure = read(text, expected.kind, context)
            if abs(gap(figure.quantity, expected.value)) < NEAR * abs(expected.value):
                return [Reading(figure)]
    found = readings(text, expected.kind, context)
    return found + without_point(text, expected.kind, expected.value, expected.scale, context)


def likeliest(found: Sequence[Reading], value: float) -> Reading:
    """The reading nearest to a value. A strained one must fit, or be far the nearest."""
    if len(found) == 1:
        return found[0]

    def miss(reading: Reading) -> float:
        return abs(gap(reading.quantity, value))

    usual = min((each for each in found if not each.strained), key=miss, default=found[0])
    if (
        miss(found[0])
        < PLAINLY_NEARER * miss(usual)
        > usual.figure.last_place * FITTING * PLAINLY_NEARER
    ):
        usual = found[0]
    nearest = min(found, key=miss)
    fits = miss(nearest) < FITTING * nearest.figure.last_place < miss(usual) / 2
    is_wild = miss(usual) > max(abs(value) / 2, FAR_NEARER * miss(nearest))
    return nearest if (fits or is_wild) and miss(usual) > usual.figure.last_place else usual


def kind_shown(text: str, context: Context) -> Kind | None:
    """The kind that a text has by its own marks."""
    with suppress(NotationError):
        return read(text, None, context).quantity.kind
    return None
