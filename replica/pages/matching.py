"""Which figure of a page is which line of a ledger.

A sweep goes down the ledger, computes each line from the figures placed above it, and takes a
figure that fits. So it follows a page that has drifted from the faultless ledger. The figures left
between are then aligned with the lines left between, and the next sweep believes those too.
"""

from collections.abc import Sequence
from itertools import product

from replica.layout.labels import label_key
from replica.ledger.lines import Ledger, users_of
from replica.ledger.real import real_of
from replica.pages.aligning import align
from replica.pages.fitting import guises_of
from replica.pages.forecasts import Forecast, believing, forecasts_of
from replica.pages.index import Index
from replica.pages.suitors import (
    ENOUGH,
    FIRM,
    Bearings,
    Match,
    Search,
    kin_of,
    suitors_of,
    tried_for,
    with_distance,
)
from replica.progress import counted
from replica.quantities import Quantity

MOST_SWEEPS = 8
REPEAT, MISCOPIED_REPEAT = 4.0, 6.0
"""The bits that a figure must earn to be a line's second printing."""


def matches_of(
    ledger: Ledger, clean: Sequence[Quantity], index: Index, is_open: bool
) -> list[Match]:
    """Each figure that can be given to a line, in the order of the page.

    `is_open` is for a sheet whose lines may be printed as other kinds than they have.
    """
    operands = ledger.operands()
    guises = [
        [] if ledger.sections[line.section].is_aside else guises_of(line, figure, is_open)
        for line, figure in zip(ledger.lines, clean, strict=True)
    ]
    labels = [label_key(line.label) for line in ledger.lines]
    search = Search(ledger, clean, index, guises, operands, users_of(operands), labels, is_open)
    states: list[object] = []
    for _ in range(MOST_SWEEPS):
        _sweep(search)
        align(search)
        if (state := {at: match.entry for at, match in search.placed.items()}) in states:
            break
        states.append(state)
    _sweep(search)
    found = [*search.placed.values(), *_repeats(search)]
    return sorted(found, key=lambda match: match.figure)


def _sweep(search: Search) -> None:
    following, previous = _following(search), None
    for at in counted(range(len(search.clean)), "matching"):
        known, forecasts = search.expected.get(at), _forecasts(search, at)
        own = search.placed.get(at)
        if known is forecasts and own and own.is_firm and at in search.unrivalled:
            previous = own.figure
            continue
        aligned, suitors = search.release(at), [*suitors_of(search, at, forecasts, False)]
        if len({each.figure for each in suitors if each.score > FIRM}) < 2:
            search.unrivalled.add(at)
        bearings = Bearings(kin_of(search, at) if suitors else [], previous, following[at])
        fitting = (
            each
            for each in with_distance(search, suitors, bearings)
            if each.score >= ENOUGH and _beats(search, each)
        )
        best = max(fitting, key=lambda each: each.score, default=None)
        if aligned and not aligned.is_firm and not (best and best.is_firm):
            again = tried_for(search, at, forecasts, [aligned.entry])
            best = max(again, key=lambda each: each.score, default=aligned)
            best = best._replace(score=min(best.score, aligned.score, FIRM - 1))
        search.used[at] = forecasts
        if best:
            search.claim(best)
            previous = best.figure if best.is_firm else previous
        if best and search.ledger.lines[at].formula:
            place = best.entry.value.place / abs(best.guise.factor)
            is_sure = best.fit.bits >= 2 * FIRM
            search.used[at] = believing(best.fit, place, best.forecast, forecasts, is_sure)


def _beats(search: Search, match: Match) -> bool:
    """Whether it has a better right to its figure than any other line."""
    is_loose = not match.is_firm and match.fit.bits < match.entry.value.bits - ENOUGH
    if is_loose and any(each != match.figure for each in search.claimed_twins(match.figure)):
        return False
    rival = search.claims.get(match.figure)
    return not rival or (match.is_firm, match.score) > (rival.is_firm, rival.score)


def _following(search: Search) -> list[int | None]:
    """For each line, the figure of the next that has one firmly."""
    found: list[int | None] = [None]
    for at in range(len(search.clean) - 1, 0, -1):
        match = search.placed.get(at)
        found.append(match.figure if match and match.is_firm else found[-1])
    return found[::-1]


def _forecasts(search: Search, at: int) -> list[Forecast]:
    above = {each: search.used[each] for each in search.operands[at]}
    if search.inputs.get(at) != above:
        found = forecasts_of(search.ledger, at, above) if above else []
        search.inputs[at] = above
        search.expected[at] = found or [Forecast(real_of(search.clean[at]), 0.0)]
    return search.expected[at]


def _repeats(search: Search) -> list[Match]:
    """The figures that are left, where they print a line again."""
    found: dict[int, Match] = {}
    for (at, first), wide in product(sorted(search.placed.items()), (False, True)):
        suitors = suitors_of(search, at, [first.forecast, *search.used[at][:2]], wide, True)
        for match in with_distance(search, suitors, Bearings([first.figure, *kin_of(search, at)])):
            rival = found.get(match.figure)
            twins = [search.claims[each] for each in search.claimed_twins(match.figure)]
            if twins and not match.fit.is_exact and all(each.line != at for each in twins):
                continue
            is_enough = match.score >= (MISCOPIED_REPEAT if wide else REPEAT)
            if (
                is_enough
                and (match.guise.start or match.guise == first.guise)
                and (not rival or match.score > rival.score)
            ):
                found[match.figure] = match
    return [*found.values()]
