"""The best orbit that a method can give: over its roots, its ways of working and the rows."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from replica.ledger.book import Book
from replica.orbits.appraisal import Appraisal, appraise
from replica.orbits.fitting import Fit, Sky, best_fitting, sky_of
from replica.orbits.found import CLOSE_FIT, Found, fits_better, matters_and_fits
from replica.orbits.methods import Method, chosen_rows, run
from replica.orbits.triples import promises
from replica.procedures import selection
from replica.procedures.choices import Choices
from replica.procedures.observations import Observation
from replica.procedures.trials import NoOrbit, Roots
from replica.progress import announce

MOST_TRIPLES = 5
"""So many of those that promise best are worked out."""
MOST_STARTS = 3
"""So many further triples are worked out while no parabola fits."""
FITTING = 600
"""Seconds of arc. A parabola whose mean miss is less is taken to be the comet's."""
FIRST_MOVE = 0.002
"""Days by which an interpolated conjunction is first moved, to see what follows."""
MOST_MOVES = 4


@dataclass
class _Trials:
    """The orbits that have been worked, each compared with all the observations in floats."""

    method: Method
    new_book: Callable[[], Book]
    sky: Sky
    found: list[Found] = field(default_factory=list)
    refusals: list[NoOrbit] = field(default_factory=list)

    def attempt(self, used: list[Observation], choices: Choices) -> Found:
        announce(f"working out orbit {len(self.found) + len(self.refusals) + 1}")
        found = run(self.method, self.new_book(), used, (), choices)
        self.found.append(found._replace(miss=self.sky.mean_miss(found.elements)))
        return self.found[-1]

    def of_each_root(self, used: list[Observation], choices: Choices) -> list[Found]:
        """The best first."""
        orbits, roots = [], Roots()
        while roots.number < max(len(roots.found), 1):
            try:
                own = self.attempt(used, choices._replace(roots=roots))
                orbits.append(own._replace(choices=choices._replace(roots=Roots(roots.number))))
            except NoOrbit as refusal:
                self.refusals.append(refusal)
            roots.number += 1
        return _best_first(orbits)


def _best_first(orbits: Iterable[Found]) -> list[Found]:
    return sorted(orbits, key=lambda found: found.miss)


def find(
    method: Method,
    new_book: Callable[[], Book],
    rows: Sequence[Observation],
    use: Sequence[int] | None,
    choices: Choices,
) -> tuple[Found, Appraisal]:
    """`use` has the numbers of the observations to work from, if the user has chosen them."""
    trials = _Trials(method, new_book, sky_of(rows))
    best = _from_rows(trials, chosen_rows(method, rows, use), choices)
    is_free = method.takes_any_three and not use and len(rows) > 3
    usual, best = best, _from_other_rows(trials, rows, choices, best) if is_free else best
    if not best:
        raise trials.refusals[0]
    final = run(method, new_book(), best.used, rows, best.choices)
    appraisal = appraise(final, [each.elements for each in _best_first(trials.found)], trials.sky)
    remarks = final.book.remarks
    if best is not usual:
        remarks.append(
            f"Observations {', '.join(str(seen.row) for seen in best.used)} are used, since their "
            "orbit meets all the others best."
        )
    remarks += selection.long_intervals(final.used) if method.short_arc else []
    remarks += [*_other_roots(best, trials.found), *appraisal.remarks]
    return final, appraisal


def _from_rows(trials: _Trials, used: list[Observation], choices: Choices) -> Found | None:
    method, orbits = trials.method, trials.of_each_root(used, choices)
    if method.second_try and not choices.equation:
        others = trials.of_each_root(used, choices._replace(other_way=True))
        if others and (not orbits or method.second_try(others[0], orbits[0])):
            orbits = others
        if others and method.interpolates and selection.misses_conjunction(used):
            moved = _best_first(_with_moment_moved(trials, each) for each in others)
            orbits = moved if matters_and_fits(moved[0], orbits[0]) else orbits
    return orbits[0] if orbits else None


def _with_moment_moved(trials: _Trials, start: Found) -> Found:
    """The best orbit of a root, as the conjunction is moved to meet the nearest longitude."""
    row = selection.nearest_to_line(start.used).row

    def miss(found: Found) -> float:
        return next(each.longitude for each in found.solution.residuals if each.row == row)

    tried, later, step = [start], 0.0, FIRST_MOVE
    with suppress(NoOrbit, ZeroDivisionError):
        while len(tried) <= MOST_MOVES and abs(miss(tried[-1])) >= CLOSE_FIT / 3:
            later += step
            tried.append(trials.attempt(start.used, start.choices._replace(later=later)))
            step *= miss(tried[-1]) / (miss(tried[-2]) - miss(tried[-1]))
    return _best_first(tried)[0]


def _from_other_rows(
    trials: _Trials, rows: Sequence[Observation], choices: Choices, usual: Found | None
) -> Found | None:
    sky, fits, tried = trials.sky, list[Fit](), [usual] * bool(usual)
    starts = islice(_scattered(rows), MOST_STARTS)
    while True:
        fits += [best_fitting(each.elements, sky) for each in trials.found[len(fits) :]]
        fitted = min(fits, key=lambda each: each.squares).elements if fits else None
        if (fitted and sky.mean_miss(fitted) < FITTING) or not (used := next(starts, None)):
            break
        tried.append(_from_rows(trials, used, choices))
    promising = promises(fitted, sky) if fitted else []
    wanted = [each for each in promising if choices.equation in (None, 16, each.equation)]
    for promise in wanted[:MOST_TRIPLES]:
        least = min((each.miss for each in tried if each), default=float("inf"))
        if least < max(1.1 * promise.miss, CLOSE_FIT):
            break
        used = [rows[number - 1] for number in promise.rows]
        own = choices._replace(
            equation=choices.equation or promise.equation, is_sought=not choices.equation
        )
        tried += trials.of_each_root(used, own)[:1]
    best = next(iter(_best_first(each for each in tried if each)), None)
    return best if best and (not usual or fits_better(best, usual)) else usual


def _scattered(rows: Sequence[Observation]) -> Iterator[list[Observation]]:
    """The ends with the row nearest their middle; then the usual three of each half."""
    middle = (rows[0].date.quantity.value + rows[-1].date.quantity.value) / 2
    yield [rows[0], min(rows[1:-1], key=lambda e: abs(e.date.quantity.value - middle)), rows[-1]]
    half = max(len(rows) // 2, 3)
    yield selection.for_legendre(rows[:half])
    yield selection.for_legendre(rows[-half:])


def _other_roots(best: Found, found: Sequence[Found]) -> Iterator[str]:
    own = best.choices._replace(roots=None, plan=None)
    for other in found:
        is_sibling = (
            other.used == best.used and other.choices._replace(roots=None, plan=None) == own
        )
        if is_sibling and abs(other.elements.q / best.elements.q - 1) > 0.001:
            yield (
                f"Another root gives q = {other.elements.q:.4f} and misses the observations by "
                f"{other.miss:.0f}″ on average, against {best.miss:.0f}″ for the root taken."
            )
