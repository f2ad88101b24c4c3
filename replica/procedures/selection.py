"""Which observations a method works from, and whether they suit it."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from replica.notation import write
from replica.procedures.observations import Observation
from replica.procedures.trials import NoOrbit

BEST_INTERVAL = 5
"""Days: long enough for the errors of observation, short enough for the series in the time."""
LONGEST_INTERVAL = 10
IN_ECLIPTIC = 2 / 60
"""Degrees of latitude within which a comet counts as at its node."""
_NEARBY = 12
AT_CONJUNCTION = 10 / 3600
"""Degrees from the Sun's longitude, or its opposite, within which no estimate is needed."""


def _day(seen: Observation) -> float:
    return seen.date.quantity.value


def _awkwardness(first: float, middle: float, last: float) -> float:
    """How far two intervals are from being equal and of the best length."""
    early, late = middle - first, last - middle
    return sum(max(x / BEST_INTERVAL, BEST_INTERVAL / x) for x in (early, late)) + max(
        early / late, late / early
    )


def for_legendre(rows: Sequence[Observation]) -> list[Observation]:
    """The three with the most even intervals of about five days."""

    def near(middle: Observation, side: int) -> list[Observation]:
        found = [seen for seen in rows if (seen.row - middle.row) * side > 0]
        return sorted(found, key=lambda s: abs(_day(s) - _day(middle) - side * BEST_INTERVAL))[:3]

    triples = ([a, b, c] for b in rows[1:-1] for a in near(b, -1) for c in near(b, 1))
    return min(triples, key=lambda three: _awkwardness(*map(_day, three)))


def off_line(seen: Observation) -> float:
    """Degrees from the line through the Sun and the Earth, whichever way along it."""
    return (seen.elongation + 90) % 180 - 90


def nearest_to_line(rows: Sequence[Observation]) -> Observation:
    """The observation between the first and last that is least off that line."""
    return min(rows[1:-1], key=lambda seen: abs(off_line(seen)))


def misses_conjunction(rows: Sequence[Observation]) -> bool:
    return abs(off_line(nearest_to_line(rows))) > AT_CONJUNCTION


def crosses(before: Observation, after: Observation) -> bool:
    """Whether the comet passed that line between two observations."""
    swing = (after.elongation - before.elongation + 180) % 360 - 180
    return before.elongation // 180 != (before.elongation + swing) // 180


def for_conjunction(rows: Sequence[Observation]) -> list[Observation]:
    """Two ends and, between them, one at the conjunction or those from which to estimate it."""
    for at, middle in enumerate(rows[1:-1], 1):
        if abs(off_line(middle)) <= AT_CONJUNCTION:
            pairs = [(a, c) for a in rows[:at][-_NEARBY:] for c in rows[at + 1 :][:_NEARBY]]
            a, c = min(pairs, key=lambda ends: _awkwardness(*map(_day, (ends[0], middle, ends[1]))))
            return [a, middle, c]
    for at, (before, after) in enumerate(pairwise(rows)):
        at_an_end = any(abs(off_line(seen)) <= AT_CONJUNCTION for seen in (before, after))
        if crosses(before, after) and not at_an_end:
            share = abs(off_line(before)) / (abs(off_line(before)) + abs(off_line(after)))
            moment = _day(before) + share * (_day(after) - _day(before))
            pairs = [(a, c) for a in rows[: at + 1][-_NEARBY:] for c in rows[at + 1 :][:_NEARBY]]
            a, c = min(
                (ends for ends in pairs if ends != (before, after)),
                key=lambda ends: _awkwardness(_day(ends[0]), moment, _day(ends[1])),
            )
            return sorted({a, before, after, c}, key=_day)
    nearest = nearest_to_line(rows)
    raise NoOrbit(
        "There is no conjunction or opposition between the first and last observations: at "
        f"observation {nearest.row} the comet is still {abs(off_line(nearest)):.2f}° from the "
        "Sun's longitude or its opposite. Use --method legendre."
    )


def for_nodes(rows: Sequence[Observation]) -> list[Observation]:
    """The two passages through the ecliptic, then the observation farthest from it."""

    def height(seen: Observation) -> float:
        return abs(seen.latitude.quantity.value)

    lowest = sorted(rows, key=height)
    level = [seen for seen in lowest if height(seen) <= IN_ECLIPTIC][:_NEARBY]
    if len(level) < 2:
        seen = lowest[len(level)]
        raise NoOrbit(
            "This method needs the comet at both nodes, where its latitude is zero, but the "
            f"latitude of observation {seen.row} is {write(seen.latitude.quantity)} and the "
            "rest are no nearer. Use --method legendre."
        )
    if len(level) == len(rows) or height(lowest[-1]) <= IN_ECLIPTIC:
        raise NoOrbit("Every latitude is zero. Add an observation away from the ecliptic.")
    span = max(map(_day, level)) - min(map(_day, level))
    apart = [
        pair for pair in combinations(level, 2) if abs(_day(pair[0]) - _day(pair[1])) > span / 2
    ]
    return [*sorted(min(apart, key=lambda pair: sum(map(height, pair))), key=_day), lowest[-1]]


def long_intervals(used: Sequence[Observation]) -> list[str]:
    """A remark on each interval over which the series in the time may fail."""
    return [
        f"The interval from observation {before.row} to {after.row} is "
        f"{_day(after) - _day(before):.1f} days. The method is meant for up to {LONGEST_INTERVAL}."
        for before, after in pairwise(used)
        if _day(after) - _day(before) > LONGEST_INTERVAL
    ]
