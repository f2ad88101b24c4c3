"""Which table model reproduces the most last digits."""

from contextlib import suppress
from math import comb
from typing import NamedTuple

from replica.collation.misworking import looked_up
from replica.collation.verdicts import Judged
from replica.errors import listed
from replica.ledger.functions import FUNCTIONS, NO_BOOK
from replica.ledger.period import Computer
from replica.ledger.precision import exact_scale
from replica.lookup import DomainError, bundled_tables

MOST_LOOK_UPS = 300
CHANCE = 0.05


class Ranking(NamedTuple):
    tried: int
    """How many sound look-ups have both their argument and their result on the page."""
    reproduced: dict[str, int]
    """By table, the best first."""
    tied: list[str]
    """The best, and those that the figures cannot tell from it."""

    @property
    def conclusion(self) -> str:
        if not self.tried:
            return "No look-up is printed with its argument, so no table can be tested."
        if len(self.tied) == 1:
            return f"The figures favour {self.tied[0]} over every other model."
        if len(self.tied) == len(self.reproduced):
            return "The figures cannot tell the tables apart."
        others = listed([name for name in self.reproduced if name not in self.tied])
        return f"The figures cannot tell {listed(self.tied)} apart, but speak against {others}."


def rank_tables(judged: Judged) -> Ranking:
    explanation, certain = judged.found.explanation, _certain(judged)
    ledger = explanation.page.ledger
    cases = [
        (line._replace(scale=test.case.seen.quantity.scale), test.case.seen)
        for at, worked in explanation.lines.items()
        if (test := worked.test) and test.is_sound and test.case.seen
        if (node := looked_up(line := ledger.lines[at]))
        and FUNCTIONS[node.op].book in ("", NO_BOOK)
        and certain.issuperset(node.operands())
    ][:MOST_LOOK_UPS]
    hits: dict[str, set[int]] = {}
    for table in {t.name: t for t in (*bundled_tables(), ledger.table) if not t.column}.values():
        computer = Computer(table, judged.figures, True)
        hits[table.name] = set()
        for number, (line, seen) in enumerate(cases):
            with suppress(DomainError):
                figure = computer.figure(line)
                if seen.near(figure.value, figure.sign).units == figure.units:
                    hits[table.name].add(number)
    order = sorted(hits, key=lambda name: -len(hits[name]))
    best = hits[order[0]]
    tied = [name for name in order if _by_chance(len(best - hits[name]), len(hits[name] - best))]
    return Ranking(len(cases), {name: len(hits[name]) for name in order}, tied)


def _certain(judged: Judged) -> set[int]:
    """The lines whose figure is printed, or follows from the print with no rounding."""
    page, certain = judged.found.explanation.page, set()
    for at, worked in judged.found.explanation.lines.items():
        formula = page.ledger.lines[at].formula
        if worked.checks:
            is_certain = any(c.is_sound for c in worked.checks) or bool(worked.had)
        else:
            is_certain = not worked.had and all(each in certain for each in page.operands[at])
            is_certain = is_certain and bool(not formula or exact_scale(formula, judged.figures))
        if is_certain:
            certain.add(at)
    return certain


def _by_chance(wins: int, losses: int) -> bool:
    """The two-sided sign test, on the look-ups that only one of two tables reproduces."""
    tail = sum(comb(wins + losses, count) for count in range(losses + 1))
    return bool(2 * tail / 2 ** (wins + losses) > CHANCE)
