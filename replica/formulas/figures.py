"""The figures that may belong to a computation: their readings, columns and distances."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from replica.formulas.words import tags_of
from replica.layout.page import Page
from replica.layout.spots import Spot
from replica.layout.values import Value, sort_of, values_of
from replica.patterns import pattern
from replica.progress import counted

SORTS = "log", "arc", "number"
NEIGHBOURHOOD = 400
"""Characters. A small whole number farther than this from any figure of substance is prose."""
LONGEST_COLUMN = 14
MOST_ROWS_APART = 8
USUAL_READING = 2.0
"""A figure stands among those of a sort if it can be read so at no more than this cost."""
UNLIKELY_READING = 6.1
LIKE_A_LOGARITHM = 3.0
"""For taking such a figure as 9.72198 for a plain number."""
_NAME = pattern(r"[^\W\d][\w′']*")
_SYMBOL = pattern(r"(?<![\w′'])(?:[A-Z]{2,4}(?=[ ,]*$)|[^\W\d][\w′']{0,3}(?= *= *$))")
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

    def clashes(self, other: "Reading") -> bool:
        """Whether two readings of a figure cannot both hold. A logarithm is a number too."""
        one, two = (self.original or self).value, (other.original or other).value
        return (one.is_arc, one.amount, one.place) != (two.is_arc, two.amount, two.place)


@dataclass(eq=False, slots=True)
class Figure:
    at: int
    """Its number among those that are kept."""
    on_page: int
    spot: Spot
    readings: list[Reading] = field(default_factory=list)
    by_sort: dict[str, list[Reading]] = field(default_factory=dict)
    nearest: dict[str, list[tuple[float, "Figure"]]] = field(default_factory=dict)
    """By sort, the figures before it and their distances, once these have been asked for."""
    tags: frozenset[str] = frozenset()
    """What the words around it say."""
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
    cost = _step(rank) + stranger + math.log2(1 + (own.start - other.start) / 1500)
    if operand.symbol in target.names:
        cost = min(cost, 0.8 + cost / 5)
    if operand.at in target.above:
        return min(cost, _STEPS[target.above[operand.at]] + 0.3)
    return cost - 0.4 * (own.row == other.row)


def _step(rank: float) -> float:
    return _STEPS[min(int(rank + 0.5), len(_STEPS) - 1)]


def figures_of(page: Page, also: Collection[int], left_out: Collection[int]) -> list[Figure]:
    """In the order of the text. The other two arguments have the numbers of figures on the page."""
    figures: list[Figure] = []
    ranks = dict.fromkeys(SORTS, 0.0)
    for on_page in counted(
        sorted({*_worth_trying(page.figures), *also}.difference(left_out)), "reading"
    ):
        figure = Figure(len(figures), on_page, page.figures[on_page], ranks=ranks)
        figure.read_as(_readings(figure, page))
        if figure.readings:
            figure.weights = _weights(figure)
            ranks = {sort: rank + figure.weights.get(sort, 0) for sort, rank in ranks.items()}
            figures.append(figure)
    rows = [[*row] for _, row in groupby(figures, lambda figure: figure.spot.row)]
    for at, row in enumerate(rows):
        _label(row)
        for figure in row[:40]:
            _find_columns(figure, row, rows[max(at - LONGEST_COLUMN - 4, 0) : at])
            _head_columns(figure, page)
    for figure in figures:
        _discount(figure, figures[max(figure.at - 14, 0) : figure.at + 8])
    return figures


def _worth_trying(spots: Sequence[Spot]) -> Iterator[int]:
    solid = [at for at, spot in enumerate(spots) if spot.is_substantial or spot.is_ruled]
    done = 0
    for at in solid:
        for other in range(max(at - 6, done), min(at + 4, len(spots))):
            if abs(spots[other].start - spots[at].start) < NEIGHBOURHOOD:
                done = other + 1
                yield other


def _readings(figure: Figure, page: Page) -> list[Reading]:
    values = sorted(values_of(figure.spot, page.context), key=lambda value: value.cost)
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
        for value in values[:6]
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


def _label(row: Sequence[Figure]) -> None:
    """A figure has the words on both sides of it, and those of the figure before it."""
    for previous, figure in zip([None, *row], row, strict=False):
        spot = figure.spot
        earlier = previous.spot.before[-30:] if previous and len(spot.before) < 30 else ""
        later = spot.after[:16] if len(spot.after) < 40 or figure is row[-1] else ""
        figure.tags = tags_of(f"{earlier} ; {spot.before[-48:]} ; {later}")
        figure.names = frozenset(_NAME.findall(spot.before[-24:]))
        named = _SYMBOL.search(spot.before[-16:])
        figure.symbol = named[0] if named else ""


def _head_columns(figure: Figure, page: Page) -> None:
    """It has the words at the head of its column too, if the rows of a table are under them."""
    spot, upper = figure.spot, figure.columns[0][0] if figure.columns else None
    if upper and spot.row - upper.spot.row < 3 and _overlap(spot, upper.spot) > 0:
        figure.heading = upper.heading
    elif spot.cell > 0 or spot.before.endswith("  "):
        start = spot.start - spot.column
        for row in page.shown.text[max(start - 600, 0) : start].split("\n")[-2:-6:-1]:
            cells = re.split(r"[|\t│]", row)[spot.cell :][:1] if spot.cell >= 0 else []
            words = cells or [
                each[0]
                for each in re.finditer(r"\S+(?: \S+)*", row)
                if each.start() < spot.column + spot.end - spot.start and spot.column < each.end()
            ]
            if (text := " ".join(words)).strip("-=_+ ") and len(text.strip()) < 24:
                figure.heading = tags_of(text) if not re.search("[0-9]{2}", text) else frozenset()
                break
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
    for column in figure.columns:
        for rank, each in enumerate(column, 1):
            figure.above[each.at] = min(figure.above.get(each.at, rank), rank)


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
