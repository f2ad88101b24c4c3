"""Which table model reproduces the most last digits."""

from contextlib import suppress
from math import comb
from typing import NamedTuple

from replica.collation.habits import looked_up
from replica.collation.reasons import listed
from replica.collation.verdicts import Judge
from replica.ledger.functions import FUNCTIONS, NO_BOOK
from replica.ledger.period import Computer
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


def rank_tables(judge: Judge) -> Ranking:
    ledger, sweep = judge.ledger, judge.sweep
    cases = [
        (line._replace(scale=check.seen.quantity.scale), check.seen)
        for at, check in sweep.anchors.items()
        if (node := looked_up(line := ledger.lines[at]))
        and FUNCTIONS[node.op].book in ("", NO_BOOK)
        and all(judge.certain[operand] for operand in node.operands())
    ][:MOST_LOOK_UPS]
    hits: dict[str, set[int]] = {}
    for table in {t.name: t for t in (*bundled_tables(), ledger.table) if not t.column}.values():
        computer = Computer(table, judge.figures, True)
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


def _by_chance(wins: int, losses: int) -> bool:
    """The two-sided sign test, on the look-ups that only one of two tables reproduces."""
    tail = sum(comb(wins + losses, count) for count in range(losses + 1))
    return bool(2 * tail / 2 ** (wins + losses) > CHANCE)
