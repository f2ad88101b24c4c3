"""Choosing among the readings of a sheet's figures by its own arithmetic.

Each printed line is redone roughly from the printed figures above it. A beam search keeps the few
sets of readings under which the lines come out best, less what each reading has against it.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.files.sheet_rows import Entry
from replica.ledger import real
from replica.ledger.real import Real, real_of
from replica.lookup import DomainError
from replica.notation import Context, Figure, NotationError
from replica.notation.loose import bare_digits, by_position
from replica.notation.style import Form
from replica.progress import counted
from replica.quantities import Log
from replica.witness.gaps import brought_near, gap
from replica.witness.readings import FITTING, Manner, Reading, is_mantissa, readings, without_point

# Costs are natural logarithms of odds, and are judgements.
STRAINED = 4.0
UNUSUAL = 0.3
"""For each reading that is likelier, and for leaving the form of the last such figure."""
FIT = 3.0
"""Gained by a line that comes out. One that comes near gains by its leading digits."""
MOST_DIGITS = 12.0
NEAR = 0.05
"""The share of its size by which a line may miss, and still bear out the readings above it."""
BEAM, MARGIN, LONGEST_DOUBT = 40, 12.0, 60
CHARACTERISTICS = 0, 1, -1, 2, -2, 3, -3, 4, 5
_DATUM_ONLY = Manner.SUBTRACTED, Manner.LETTER, Manner.BEARING, Manner.UNBARRED


class Choice(NamedTuple):
    """A reading for one row, how near its line then comes, and the choices made before it."""

    at: int
    reading: Reading
    miss: float
    before: "Choice | None"


class Path(NamedTuple):
    cost: float
    values: dict[int, Real | None]
    """Of the rows since all paths last agreed. None where a formula has no value."""
    last: Choice | None = None
    form: Form | None = None


class Chosen(NamedTuple):
    readings: dict[int, Reading]
    """By entry. A line's reading may be of the kind that its formula has before conversion."""
    borne_out: set[int]
    """The entries that a line which comes near is, or rests on."""
    cost: float
    misses: int


def choose(entries: Sequence[Entry], context: Context, wide: bool) -> Chosen:
    """The best readings. Unless `wide`, a datum keeps its first."""
    operands = [entry.formula.operands() if entry.formula else () for entry in entries]
    order = _as_needed(operands)
    last_use = {each: step for step, at in enumerate(order) for each in operands[at]}
    subtracted = {at for entry in entries if entry.formula for at in entry.formula.subtracted()}
    context = context._replace(unbarred=True, sides=("S", "E", "W"))
    settled: dict[int, Real | None] = {}
    paths = [Path(0.0, {})]
    for step, at in enumerate(counted(order, "reading")):
        entry = entries[at]
        own = context._replace(units=entry.units, subtracted=at in subtracted)
        options = _options(entry, own) if wide or entry.formula else [entry.reading]
        grown = [
            each
            for path in paths
            for each in _grown(path, at, entry, [*filter(None, options)], settled, own)
        ]
        paths = _best(grown, step, last_use) if grown[1:] else grown
        if len(paths) == 1 or len(paths[0].values) > LONGEST_DOUBT:
            settled |= paths[0].values
            paths = [paths[0]._replace(values={})]
    return _chosen(paths[0], entries, operands)


def _as_needed(operands: Sequence[tuple[int, ...]]) -> list[int]:
    """The rows in order, but each datum just before the first line that uses it."""
    order: dict[int, None] = {}
    for at, read in enumerate(operands):
        order |= dict.fromkeys((*read, at) if read else ())
    return [*order | dict.fromkeys(range(len(operands)))]


def _options(entry: Entry, context: Context) -> list[Reading | None]:
    text, found = entry.row.cells["printed"], []
    form = entry.figure.style.form if entry.figure else None
    if not text:
        return []
    if not entry.formula and entry.reading and form and entry.reading.manner is Manner.BY_POSITION:
        return [Reading(each, Manner.BY_POSITION) for each in by_position(text, form.system)]
    has_ten = "10" in entry.row.cells["kind"] and not entry.formula
    with suppress(NotationError):
        found = readings(text, "log+10" if has_ten else entry.kind, context)
    if entry.unconverted:
        with suppress(NotationError):
            others = readings(text, entry.unconverted.kind, context)
            found += [each._replace(strained=True) for each in others]
    if entry.formula:
        return [*found]
    found = [each._replace(strained=each.strained or each.manner in _DATUM_ONLY) for each in found]
    return [*(_as_mantissa(text, found) if entry.kind == "log" else found)]


def _as_mantissa(text: str, found: list[Reading]) -> list[Reading]:
    """A given logarithm that lacks its characteristic may have any."""
    digits = bare_digits(text[is_mantissa(text) :])
    if len(digits) < 4 or text[0] in "-−":
        return found
    scale, style = 10 ** len(digits), found[0].figure.style
    others = [
        Reading(Figure(Log(int(digits) + whole * scale, scale), style), Manner.WITHOUT_POINT)
        for whole in CHARACTERISTICS
    ]
    if is_mantissa(text):
        return found + [each._replace(strained=True) for each in others[1:]]
    return others


class _Values(dict[int, Real]):
    """Stands for a row whose formula has no value by raising that again."""

    def __missing__(self, at: int) -> Real:
        raise DomainError


def _grown(
    path: Path,
    at: int,
    entry: Entry,
    options: list[Reading],
    settled: dict[int, Real | None],
    context: Context,
) -> Iterator[Path]:
    value = own = None
    if entry.formula:
        known = ((o, path.values.get(o, settled.get(o))) for o in entry.formula.operands())
        values = _Values({operand: each for operand, each in known if each})
        with suppress(DomainError):
            value = real.evaluate(entry.formula, values)
            own = real.evaluate(entry.unconverted, values) if entry.unconverted else None
    if value and options and options[0].quantity.scale == 1:
        text = entry.row.cells["printed"]
        options = options + without_point(text, entry.kind, value[0], 10**7, context)[:1]
    if not options:
        yield path._replace(values={**path.values, at: value})
    for rank, reading in enumerate(options):
        figure, form = reading.quantity, reading.figure.style.form
        is_loose = form and len(options) > 1 and not options[-1].strained
        cost = UNUSUAL * (min(rank, 3) + bool(is_loose and path.form not in (None, form)))
        cost = STRAINED if reading.strained else cost
        used, miss = [real_of(figure)], math.inf
        if value and (right := value if figure.kind == entry.kind else own):
            miss, gain = _fit(reading, right[0])
            if reading.strained and miss > NEAR:
                continue
            cost -= gain
            is_off = abs(gap(figure, right[0])) > reading.figure.last_place
            near = real_of(brought_near(figure, *right))
            # Lines below may follow the print or, after a misprint, the right figure.
            used = [near] * (right is value) + [value] * (right is own or is_off)
        for each in used:
            choice = Choice(at, reading, miss, path.last)
            values_now = {**path.values, at: each}
            yield Path(path.cost + cost, values_now, choice, form if is_loose else path.form)


def _fit(reading: Reading, value: float) -> tuple[float, float]:
    """The share of its size by which a reading misses, or 0 if it fits; and what that gains."""
    figure, place = reading.quantity, reading.figure.last_place
    miss = abs(gap(figure, value))
    size = 3.0 if figure.kind == "log" else max(abs(value), abs(figure.value), place)
    digits = min(math.log(max(size / max(miss, place), 1)), MOST_DIGITS)
    fits = miss < min(FITTING * place, size / 2) or not miss
    return (0.0, digits / 2 + FIT - miss / place / 2) if fits else (miss / size, digits / 2)


def _best(paths: list[Path], step: int, last_use: dict[int, int]) -> list[Path]:
    """The cheapest, and of those that will go on alike only one."""
    paths.sort(key=lambda path: round(path.cost, 6))
    kept: dict[object, Path] = {}
    for path in paths:
        if len(kept) == BEAM or path.cost > paths[0].cost + MARGIN:
            break
        live = tuple(each for each in path.values.items() if last_use.get(each[0], -1) > step)
        kept.setdefault(live, path)
    return [*kept.values()]


def _chosen(path: Path, entries: Sequence[Entry], operands: Sequence[tuple[int, ...]]) -> Chosen:
    choices: dict[int, Choice] = {}
    last = path.last
    while last:
        choices[last.at], last = last, last.before

    def under(miss: float) -> set[int]:
        """The lines that come so near, and all that they rest on."""
        near = {at for at, choice in choices.items() if choice.miss <= miss}
        found = set(near)
        for at in range(len(entries) - 1, -1, -1):
            if at in near or (at in found and at not in choices):
                found.update(operands[at])
        return found

    proved = under(0.0)
    readings = {
        at: each.reading
        for at, each in choices.items()
        if entries[at].formula or at in proved or not each.reading.strained
    }
    misses = sum(bool(entries[at].formula) and each.miss > NEAR for at, each in choices.items())
    return Chosen(readings, under(NEAR), path.cost, misses)
