"""The figures that a line may have, each with the bits that speak for it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from replica.ledger.lines import Ledger
from replica.pages.fitting import Fit, Guise, fit_of, label_bits, places_bits
from replica.pages.forecasts import Forecast
from replica.pages.index import Entry, Index
from replica.quantities import Quantity

MOST_USERS = 6
# These are in bits, and are judgements.
ENOUGH = 2.0
FIRM = 6.0
"""A figure that fits so well bounds the gaps in which others are aligned."""
OUT_OF_ORDER = 1.5
BETWEEN = 3.0
"""For standing in the gap between the figures of the lines before and after."""
SECOND_FORECAST = 1.0


class Match(NamedTuple):
    line: int
    entry: Entry
    guise: Guise
    fit: Fit
    forecast: Forecast
    score: float

    @property
    def figure(self) -> int:
        return self.entry.figure

    @property
    def is_firm(self) -> bool:
        return self.fit.is_exact and self.score >= FIRM and not self.forecast.is_echo


@dataclass
class Search:
    ledger: Ledger
    clean: Sequence[Quantity]
    index: Index
    guises: list[list[Guise]]
    operands: list[tuple[int, ...]]
    users: list[list[int]]
    labels: list[str]
    is_open: bool
    placed: dict[int, Match] = field(default_factory=dict)
    claims: dict[int, Match] = field(default_factory=dict)
    """The same, by figure."""
    misfits: dict[int, Match] = field(default_factory=dict)
    """The lines whose figures have at any time been placed without fitting."""
    expected: dict[int, list[Forecast]] = field(default_factory=dict)
    used: dict[int, list[Forecast]] = field(default_factory=dict)
    """Each line's forecasts, before and after its own figure is believed."""
    inputs: dict[int, object] = field(default_factory=dict)
    found: dict[object, list[Entry]] = field(default_factory=dict)
    fits: dict[object, Fit] = field(default_factory=dict)
    unrivalled: set[int] = field(default_factory=set)
    runs: dict[object, list[Match]] = field(default_factory=dict)
    """These five spare the work that an earlier sweep has done."""

    def claim(self, match: Match) -> None:
        if rival := self.claims.get(match.figure):
            self.release(rival.line)
        self.placed[match.line] = self.claims[match.figure] = match

    def is_free(self, figure: int) -> bool:
        """Whether it is worth aligning, and neither it nor a twin of it has a line."""
        twins = self.index.twins.get(figure)
        return twins is not None and all(each not in self.claims for each in twins)

    def claimed_twins(self, figure: int) -> list[int]:
        return [each for each in self.index.twins.get(figure, ()) if each in self.claims]

    def release(self, at: int) -> Match | None:
        if match := self.placed.pop(at, None):
            del self.claims[match.figure]
        return match


class Bearings(NamedTuple):
    """The figures near which a line's own should stand."""

    others: list[int]
    before: int | None = None
    after: int | None = None


def kin_of(search: Search, at: int) -> list[int]:
    """The figures of a line's operands and users."""
    kin = [*search.operands[at], *search.users[at][:MOST_USERS]]
    kin += [far for near in kin if near not in search.placed for far in search.operands[near]]
    return [search.placed[each].figure for each in kin if each in search.placed]


def suitors_of(
    search: Search, at: int, forecasts: Sequence[Forecast], wide: bool, is_repeat: bool = False
) -> Iterator[Match]:
    """The figures anywhere that fit; or if `wide`, the free ones that are miscopies."""
    for guise, forecast in product(search.guises[at], forecasts):
        key = guise, forecast, wide
        if (entries := search.found.get(key)) is None:
            amount, radius = guise.of(forecast.value[0]), forecast.radius * abs(guise.factor)
            entries = search.found[key] = [*search.index.around(guise.sort, amount, radius, wide)]
        for entry in entries:
            if guise.factor < 0 and entry.figure not in search.index.negative:
                continue
            if not (
                entry.figure in search.claims
                if is_repeat
                else wide and not search.is_free(entry.figure)
            ):
                match = match_of(search, at, entry, guise, forecast, is_repeat)
                if match.fit.is_exact != wide and match.score > 0:
                    yield match


def tried_for(
    search: Search, at: int, forecasts: Sequence[Forecast], entries: Iterable[Entry]
) -> Iterator[Match]:
    for entry, guise in product(entries, search.guises[at]):
        if entry.sort == guise.sort and entry.value.cost + guise.cost < FIRM and guise.factor > 0:
            yield from (match_of(search, at, entry, guise, each, False) for each in forecasts)


def match_of(
    search: Search, at: int, entry: Entry, guise: Guise, forecast: Forecast, is_repeat: bool
) -> Match:
    """Scored by its digits and its label, and not yet by where it stands."""
    key = entry, guise, forecast, is_repeat
    if not (fit := search.fits.get(key)):
        value, radius = forecast.value[0], forecast.radius
        fit = search.fits[key] = fit_of(entry.value, guise, value, radius, is_repeat)
    line = search.ledger.lines[at]
    places = places_bits(entry.value, line, search.is_open)
    score = min(fit.bits, 2 * FIRM + ENOUGH) if forecast.is_echo else fit.bits
    score += label_bits(search.labels[at], search.index.words[entry.figure])
    score += places - SECOND_FORECAST * (forecast is not search.expected[at][0])
    return Match(at, entry, guise, fit, forecast, score)


def with_distance(search: Search, matches: Iterable[Match], bearings: Bearings) -> Iterator[Match]:
    """Less the bits that it takes to say where each figure stands."""
    others, before, after = bearings
    for match in matches:
        if match.score + BETWEEN < ENOUGH:
            continue
        at = match.figure
        steps = [(at - each, OUT_OF_ORDER) for each in others]
        steps += [(at - before, OUT_OF_ORDER * (at < before))] if before is not None else []
        steps += [(at - after, OUT_OF_ORDER * (at > after))] if after is not None else []
        costs = [1.4 * math.log2(abs(step) or 1) + extra for step, extra in steps]
        if before is not None and after is not None and before < at < after:
            costs.append(1.4 * math.log2(after - before - 1) - BETWEEN)
        # Of equal figures that are all far off, the first is taken.
        costs.append(math.log2(len(search.index.words) + 1) + at * 1e-9)
        is_vague = not (match.fit.is_exact or match.fit.is_alike)
        yield match._replace(score=match.score - min(costs) * (1 + is_vague / 2))
