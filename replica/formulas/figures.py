"""The figures that may belong to a computation: their readings, columns and distances."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from replica.formulas.words import FUNCTIONS, OF_WORK, stems_of, tags_of
from replica.layout.passages import Passage
from replica.layout.rows import Row
from replica.layout.spots import Spot, header_of
from replica.layout.values import Value, sort_of, values_of
from replica.notation import Context
from replica.patterns import pattern

SORTS = "log", "arc", "number"
NEIGHBOURHOOD = 260
"""Letters and digits. A small number farther than this from a figure of substance is prose."""
LONGEST_COLUMN = 14
MOST_ROWS_APART = 8
USUAL_READING = 2.0
"""A figure stands among those of a sort if it can be read so at no more than this cost."""
UNLIKELY_READING = 6.1
LIKE_A_LOGARITHM = 3.0
"""For taking such a figure as 9.72198 for a plain number."""
_NAME = pattern(r"[^\W\d][\w′']*")
_SYMBOL = pattern(r"(?<![\w′'])(?:[A-Z]{2,4}(?=[\s,]*$)|[^\W\d][\w′']{0,3}(?=\s*=\s*$))")
_STEPS = [1 + 1.4 * math.log2(max(rank, 1)) for rank in range(2000)]


@dataclass(eq=False, slots=True)
class Reading:
    """A figure as one value."""

    figure: "Figure"
    sort: str
    value: Value
    shared: float = 0.0
    """Bits. Its leading digits tell so much less, since its neighbours have them too."""
    original: "Reading | None" = None
    """The printed reading, where this is what that is supposed to stand for."""
    _digits: str | None = None
    _weights: list[float] | None = None

    @property
    def digits(self) -> str:
        """As they are printed, with no marks. Of a logarithm, only the mantissa."""
        if self._digits is None:
            self._digits = self.value.digits(self.value.amount)
        return self._digits

    @property
    def weights(self) -> list[float]:
        """What one more in each of those adds, from the last."""
        if self._weights is None:
            self._weights = self.value.weights()
        return self._weights

    @property
    def is_count(self) -> bool:
        """Whether it is a small whole number, which is taken to be exact."""
        return self.value.place == 1 and self.value.amount < 1000

    @property
    def may_be_degrees(self) -> bool:
        """Whether a plain number may be an arc in degrees and decimals."""
        is_decimal = self.value.place < 0.011 and not self.value.form and self.value.amount < 90
        return is_decimal and self.figure.is_argument

    @property
    def is_illegible(self) -> bool:
        return self.figure.spot.is_illegible and not self.original

    def meant(self, amount: float, place: float = 0.0) -> "Reading":
        """The reading with the digits of another amount, to its own last place or another."""
        place, value = place or self.value.place, self.value
        radices = value.radices if place == value.place else (round(1 / place),) * (place < 1)
        value = value._replace(amount=round(amount / place) * place, place=place, radices=radices)
        return Reading(self.figure, self.sort, value, self.shared, self.original or self)

    def clashes(self, other: "Reading") -> bool:
        """Whether two readings of a figure cannot both hold. A logarithm is a number too."""
        one, two = (self.original or self).value, (other.original or other).value
        return (one.is_arc, one.amount, one.place) != (two.is_arc, two.amount, two.place)


@dataclass(eq=False, slots=True)
class Figure:
    at: int
    """Its number among those that are kept."""
    spot: Spot
    readings: list[Reading] = field(default_factory=list)
    by_sort: dict[str, list[Reading]] = field(default_factory=dict)
    nearest: dict[str, list[tuple[float, "Figure"]]] = field(default_factory=dict)
    """By sort, the figures before it and their distances, once these have been asked for."""
    tags: frozenset[str] = frozenset()
    """What the words around it say."""
    own_tags: frozenset[str] = frozenset()
    """What those between it and the figure before it say."""
    stems: frozenset[str] = frozenset()
    """The beginnings of the words of its label, by which two labels are compared."""
    heading: frozenset[str] = frozenset()
    """What those at the head of its column say."""
    symbol: str = ""
    """The name that it is given, as in AB = 75°."""
    names: frozenset[str] = frozenset()
    """The words of its label, any of which may be another's symbol."""
    weights: dict[str, float] = field(default_factory=dict)
    """For each sort, how far it counts as one of that sort."""
    ranks: dict[str, float] = field(default_factory=dict)
    """The sum of those weights over the figures before it."""
    columns: list[list["Figure"]] = field(default_factory=list)
    """The figures above it, from the nearest, in each way of seeing a column."""
    above: dict[int, int] = field(default_factory=dict)
    """How many rows of its column each of those stands above it."""
    is_argument: bool = False
    """Whether a circular function is named beside it, or its logarithm seems to follow it."""
    table_rows: int = 0
    """How many rows the table has that it stands in, if any."""
    is_sought: bool = True
    """False for an entry in the body of a long table, which can only follow the rows above it."""

    @property
    def is_announced(self) -> bool:
        """Whether a rule or a word says that it is made from other figures."""
        return self.spot.is_ruled or not self.tags.isdisjoint(OF_WORK)

    def reading(self, sort: str, like: Value | None = None) -> Reading | None:
        """Its likeliest reading of a sort, or the one that ends in the same unit as a value."""
        found = self.by_sort.get(sort)
        if found and len(found) > 1 and like and like.form:
            return min(found, key=lambda each: cost_beside(each.value, like))
        return found[0] if found else None

    def read_as(self, readings: list[Reading]) -> None:
        self.readings, self.by_sort = readings, {}
        for each in readings:
            self.by_sort.setdefault(each.sort, []).append(each)


def cost_beside(value: Value, other: Value) -> float:
    """Bits. A reading costs little more if a figure that it goes with is read in the same way."""
    if value.form and other.form and value.form.ranks[-1] == other.form.ranks[-1]:
        if value.place != other.place:
            return value.cost * 0.6
        return value.cost * (0.1 if value.form.ranks == other.form.ranks else 0.25)
    return value.cost * (0.3 if value.kind == other.kind == "log" and other.cost else 1)


def distance(target: Figure, operand: Figure, sort: str) -> float:
    """Bits: the cost of taking this figure, and not another of its sort, as an operand."""
    own, other = target.spot, operand.spot
    stranger = 1 - operand.weights.get(sort, 0)
    if operand.at > target.at:
        rank = operand.ranks[sort] - target.ranks[sort] + 1 - target.weights.get(sort, 0)
        return _step(rank) + stranger + (2.0 if own.row == other.row else 4.0)
    rank = target.ranks[sort] - operand.ranks[sort] + stranger
    cost = _step(rank) + stranger + math.log2(1 + (own.ink - other.ink) / 1000)
    if operand.symbol in target.names:
        cost = min(cost, 0.8 + cost / 5)
    if operand.at in target.above:
        return min(cost, _STEPS[target.above[operand.at]] + 0.3)
    return cost - 0.4 * (own.row == other.row)


def _step(rank: float) -> float:
    return _STEPS[min(int(rank + 0.5), len(_STEPS) - 1)]


def figures_of(passage: Passage, context: Context, spots: Sequence[Spot]) -> list[Figure]:
    """Some figures of a passage, in the order of the text, with their readings and columns."""
    figures: list[Figure] = []
    ranks = dict.fromkeys(SORTS, 0.0)
    for spot in spots:
        figure = Figure(len(figures), spot, ranks=ranks)
        figure.read_as(_readings(figure, context))
        if figure.readings:
            figure.weights = _weights(figure)
            ranks = {sort: rank + figure.weights.get(sort, 0) for sort, rank in ranks.items()}
            figures.append(figure)
    rows = [[*row] for _, row in groupby(figures, lambda figure: figure.spot.row)]
    for at, row in enumerate(rows):
        own = row[0].spot.row - passage.rows[0].number
        text_above = passage.rows[max(own - 4, 0) : own]
        _label(row, text_above)
        for figure in row[:40]:
            _find_columns(figure, row, rows[max(at - LONGEST_COLUMN - 4, 0) : at])
            _head_columns(figure, text_above)
    for figure in figures:
        _discount(figure, figures[max(figure.at - 14, 0) : figure.at + 8])
    return figures


def worth_trying(spots: Sequence[Spot], also: Collection[int]) -> Iterator[Spot]:
    """The figures of substance, the totals, and the small numbers near them.

    `also` has the starts of figures that are to be tried though they seem to be prose.
    """
    anchors = [each.ink for each in spots if each.is_substantial or _is_total(each)]
    at = 0
    for spot in spots:
        while at < len(anchors) and anchors[at] < spot.ink - NEIGHBOURHOOD:
            at += 1
        is_near = at < len(anchors) and anchors[at] < spot.ink + NEIGHBOURHOOD
        if (is_near and not spot.is_date) or spot.start in also:
            yield spot


def _is_total(spot: Spot) -> bool:
    if spot.is_prose:
        return len(spot.text) > 1 and spot.before.rstrip().endswith("=")
    return spot.is_ruled or bool(tags_of(spot.before[-20:]) & {"sum", "minus", "product"})


def _readings(figure: Figure, context: Context) -> list[Reading]:
    values = sorted(values_of(figure.spot, context), key=lambda value: value.cost)
    if figure.spot.is_mantissa:
        values = [each._replace(cost=0.0) for each in values if each.kind == "log"][:1] or values
    logarithm = next((each for each in values if each.kind == "log" and not each.cost), None)
    if logarithm:
        # A sum holds for a logarithm as for the same number, and the logarithm is the likelier.
        has_ten = logarithm.place < 2e-4 and 8 <= logarithm.amount % 10.5 < 10.5
        bits, cost = logarithm.bits - 1, LIKE_A_LOGARITHM * has_ten
        values = [
            e._replace(bits=min(e.bits, bits), cost=cost) if e.kind == "number" else e
            for e in values
        ]
        values.sort(key=lambda value: value.cost)
    return [
        Reading(figure, sort_of(value.kind), value)
        for value in values[:7]
        if value.cost < values[0].cost + UNLIKELY_READING
    ]


def _weights(figure: Figure) -> dict[str, float]:
    weights: dict[str, float] = {}
    least = figure.readings[0].value.cost
    is_solid = figure.spot.is_substantial
    for reading in figure.readings[::-1]:
        extra = reading.value.cost - least
        if extra <= USUAL_READING and (is_solid or not extra):
            weights[reading.sort] = 0.5 if extra > 1 or not reading.value.bits else 1.0
    if not is_solid and figure.spot.lead[:1] in ("+", "-") and "arc" in figure.by_sort:
        weights.setdefault("arc", 0.5)
    if "log" in weights and "number" in weights:
        weights["number"] = 0.5
    return weights


def _label(row: Sequence[Figure], text_above: Sequence[Row]) -> None:
    """A figure has the words on both sides of it, and those of the figure before it.

    One that begins its row has the words that end the row above, if no figure has them.
    """
    for previous, figure in zip([None, *row], row, strict=False):
        spot, before = figure.spot, figure.spot.before
        if not previous and len(before) < 12 and text_above and not text_above[-1].runs:
            before = f"{text_above[-1].own[-60:]} {before}" if not before.strip(" \t=") else before
        earlier = previous.spot.before[-30:] if previous and len(before) < 30 else ""
        later = spot.after[:16] if len(spot.after) < 40 or figure is row[-1] else ""
        figure.own_tags = tags_of(before[-48:])
        figure.tags = figure.own_tags | tags_of(earlier) | tags_of(later)
        figure.stems = stems_of(before[-48:]) or stems_of(earlier) or stems_of(later)
        figure.is_argument = not FUNCTIONS.isdisjoint(figure.tags) and "log" not in figure.own_tags
        if previous and re.fullmatch(r"(?:[089]|10)\.[0-9]{4,}", spot.text):
            previous.is_argument = True
        figure.names = frozenset(_NAME.findall(before[-24:]))
        named = _SYMBOL.search(before[-16:])
        figure.symbol = named[0] if named else ""


def _head_columns(figure: Figure, text_above: Sequence[Row]) -> None:
    """It has the words at the head of its column too, if the rows of a table are under them."""
    spot, upper = figure.spot, figure.columns[0][0] if figure.columns else None
    if upper and spot.row - upper.spot.row < 3 and _overlap(spot, upper.spot) > 0:
        figure.heading = upper.heading
    elif spot.before.endswith("\t"):
        figure.heading = tags_of(header_of(spot, text_above))
    figure.tags |= figure.heading


def _find_columns(figure: Figure, row: list[Figure], rows: Sequence[list[Figure]]) -> None:
    """By where it stands; and, for text that has lost its layout, by its place from the right."""
    sort = max(figure.weights, key=figure.weights.__getitem__)
    from_right = sum(sort in each.weights for each in row if each.at > figure.at)
    aligned: list[Figure] = []
    by_count: list[Figure] = []
    last = figure.spot.row
    for other in rows[::-1]:
        if last - (last := other[0].spot.row) > MOST_ROWS_APART:
            break
        under = aligned[-1] if aligned and figure.spot.cell < 0 else figure
        best = max(other[:40], key=lambda each: _overlap(under.spot, each.spot))
        if _overlap(under.spot, best.spot) > 0:
            aligned.append(best)
        alike = [each for each in other[-40:] if sort in each.weights]
        by_count += alike[-1 - from_right : len(alike) - from_right or None][
            : len(alike) > from_right
        ]
    figure.columns = [each[:LONGEST_COLUMN] for each in (aligned, by_count) if each]
    # Nearness is counted in the column that no change of spacing alters.
    figure.above = {each.at: rank for rank, each in enumerate(by_count[:LONGEST_COLUMN], 1)}


def _overlap(one: Spot, other: Spot) -> float:
    ends = [each.column + each.end - each.start for each in (one, other)]
    shared = min(ends) - max(one.column, other.column)
    if one.cell >= 0 and other.cell >= 0:
        return max(shared, 0.5) if one.cell == other.cell else 0
    return shared


def _discount(figure: Figure, around: Sequence[Figure]) -> None:
    """In a table, or among successive trials, most figures begin alike."""
    for reading in figure.readings:
        if reading.value.bits > 8:
            others = (each.reading(reading.sort) for each in around if each is not figure)
            amounts = {each.value.amount for each in others if each}
            gaps = sorted(abs(each - reading.value.amount) for each in amounts)
            gaps = [gap for gap in gaps if gap > 0.6 * reading.value.place]
            reading.shared = in_common(reading.value, gaps[1]) if gaps[1:] else 0.0


def in_common(value: Value, gap: float) -> float:
    """The bits of a value that one would expect from a neighbour so near it."""
    return max(value.nearness(gap) - 2.5, 0.0)
