"""Placing the figures that do not fit, by where they stand among those that do."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product

from replica.pages.forecasts import needed_for
from replica.pages.suitors import (
    ENOUGH,
    FIRM,
    Bearings,
    Match,
    Search,
    kin_of,
    match_of,
    suitors_of,
    tried_for,
    with_distance,
)

WIDEST_GAP, BESIDE = 40, 6
"""Figures. Where two lines stand further apart, only so many beside each are aligned."""
MOST_PAIRS = 150
# These are in bits, and are judgements.
MISFIT = 4.5
"""What an ill-fitting figure must earn in its gap. Elsewhere it must earn FAR_MISFIT."""
FAR_MISFIT = 6.0


def align(search: Search) -> None:
    """Place afresh all that is not firm: what fits each gap, and the clear miscopies."""
    weak = [match for match in search.placed.values() if not match.is_firm]
    for match in weak:
        search.release(match.line)
    search.misfits |= {each.line: each for each in weak if not each.fit.is_exact}
    firm = sorted((at, match.figure) for at, match in search.placed.items())
    if not firm:
        for match in weak:
            search.claim(match)
        return
    bounds = [(-1, firm[0][1] - BESIDE), *firm, (len(search.clean), firm[-1][1] + BESIDE)]
    gaps = [(range(a + 1, b), p, q) for (a, p), (b, q) in pairwise(bounds) if b > a + 1]
    implied = [m for each in search.misfits.values() for m in _implied(search, each)]
    _take(
        search,
        implied + [m for gap in gaps for m in (*_in_gap(search, *gap), *_miscopies(search, *gap))],
    )
    _take(search, (each for each in weak if each.fit.is_exact and not each.forecast.is_echo))


def _implied(search: Search, match: Match) -> Iterator[Match]:
    """The figures that, for an operand that has none, would make an ill-fitting line come out."""
    above = {
        each: search.expected[each][0] if each not in search.placed else search.used[each][0]
        for each in search.operands[match.line]
    }
    place = match.entry.value.place / abs(match.guise.factor)
    for at in above:
        is_open = at not in search.placed and search.ledger.lines[at].formula
        if is_open and (
            needed := needed_for(search.ledger, match.line, match.fit.value, place, above, at)
        ):
            found = suitors_of(search, at, [needed], False)
            for each in with_distance(search, found, Bearings([match.figure])):
                if each.score > FIRM and search.is_free(each.figure):
                    again = match_of(search, at, each.entry, each.guise, above[at], False)
                    yield again._replace(score=each.score, fit=again.fit._replace(is_alike=False))


def _take(search: Search, matches: Iterable[Match]) -> None:
    for match in sorted(matches, key=lambda each: -each.score):
        if match.line not in search.placed and match.figure not in search.claims:
            search.claim(match._replace(score=min(match.score, FIRM - 1)))


def _miscopies(search: Search, lines: range, before: int, after: int) -> Iterator[Match]:
    for at in lines:
        kin, forecasts = kin_of(search, at), search.expected[at]
        beside = {each + step for each in kin for step in (-1, 1) if search.is_free(each + step)}
        entries = (entry for each in sorted(beside) for entry in search.index.by_figure[each])
        found = [
            *suitors_of(search, at, forecasts[:2], True),
            *tried_for(search, at, forecasts[:2], entries),
        ]
        scored = with_distance(search, found, Bearings(kin, before, after))
        yield from (each for each in scored if each.score >= FAR_MISFIT)


def _in_gap(search: Search, lines: range, before: int, after: int) -> list[Match]:
    """The best run of pairs that keeps the order of both the lines and the figures."""
    between: Iterable[int] = range(before + 1, after)
    if not 0 < after - before <= WIDEST_GAP:
        between = dict.fromkeys(
            [*range(before + 1, before + BESIDE), *range(after - BESIDE, after)]
        )
    free = tuple(filter(search.is_free, between))
    left = tuple(at for at in lines if at not in search.placed) if free else ()
    key = left, free, *(tuple(search.expected[at]) for at in left)
    if key not in search.runs:
        search.runs[key] = _best_run(search, left, free)
    return search.runs[key]


def _best_run(search: Search, lines: Sequence[int], free: Sequence[int]) -> list[Match]:
    pairs: list[tuple[int, int, Match]] = []
    for (nth, at), (place, figure) in product(enumerate(lines), enumerate(free)):
        tried = tried_for(search, at, search.expected[at][:3], search.index.by_figure[figure])
        best = max(tried, key=lambda each: each.score, default=None)
        pairs += [(nth, place, best)] if best and best.score > ENOUGH else []
    pairs = sorted(sorted(pairs, key=lambda each: -each[2].score)[:MOST_PAIRS], key=lambda p: p[:2])
    runs: list[tuple[float, int, int, list[Match]]] = [(0.0, -1, -1, [])]
    for nth, place, match in pairs:
        gain = match.score - (ENOUGH if match.fit.is_exact else MISFIT)
        worth, run = max(
            (
                (total - _skip(nth - n, place - p), run)
                for total, n, p, run in runs
                if n < nth and p < place
            ),
            key=lambda each: each[0],
        )
        runs.append((worth + gain, nth, place, [*run, match]))
    return max(runs, key=lambda run: run[0] - _skip(len(lines) - run[1], len(free) - run[2]))[3]


def _skip(lines: int, figures: int) -> float:
    """The bits that it takes to step so far."""
    return 0.8 * math.log2(lines) + 1.2 * math.log2(figures)
