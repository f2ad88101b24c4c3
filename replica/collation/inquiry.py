"""Sweeping a ledger again under other suppositions, until the cheapest account of it is found."""

from typing import NamedTuple

from replica.collation import causes, habits
from replica.collation.causes import Diagnoser
from replica.collation.origins import Origin, Search
from replica.collation.state import Groundwork
from replica.collation.sweep import Suppositions, Sweep
from replica.witness.seen import Seen

MOST_ROUNDS = 4
NEARBY = 3
"""How many printed lines down a figure's being carried on is weighed."""

Origins = dict[int, tuple[Origin, list[int]]]


class Doubt(NamedTuple):
    """About a wrong figure that one line seems to follow."""

    next_below: set[int]
    """The printed lines that rest on that one."""
    nearby: set[int]


class Inquiry:
    """Sweeps, seeks common causes, and sweeps again with them supposed, until none is left."""

    def __init__(self, ground: Groundwork, seen: dict[int, list[Seen]]) -> None:
        self._ground, self._seen = ground, seen
        self.origins: Origins = {}
        self.search = self._searched(Suppositions(habits.habits_of(ground.ledger, seen)), {})
        self._rule_out_chance()
        for _ in range(MOST_ROUNDS):
            supposed, found = self.search.sweep.supposed, self.search.origins()
            shortens = supposed.habits.shortens or _shortens(self.search)
            if not found and shortens == supposed.habits.shortens:
                break
            self.origins |= {origin.line: (origin, equals) for origin, equals in found}
            supposed = supposed._replace(habits=supposed.habits._replace(shortens=shortens))
            self.search = self._searched(supposed, self.origins)

    def _searched(self, supposed: Suppositions, origins: Origins) -> Search:
        supposed = supposed._replace(
            shifts={at: origin.shift for at, (origin, _) in origins.items() if not origin.figure},
            emended={at: origin.figure for at, (origin, _) in origins.items() if origin.figure},
        )
        sweep = Sweep(self._ground, self._seen, supposed)
        return Search(sweep, Diagnoser(self._ground.ledger, sweep))

    def _rule_out_chance(self) -> None:
        """A misprint may seem to be carried on, because the next line is misprinted to match.

        Then the lines below that one fail. Where they do, the ledger is tried with the wrong
        figure held to be unused, and the cheaper account is kept. The same sweep takes in the
        common causes that do not hang on the question.
        """
        first, doubts = self.search, _doubts(self.search)
        if not doubts:
            return
        origins = {
            origin.line: (origin, equals)
            for origin, equals in first.origins()
            if all(origin.explains.isdisjoint(doubt.next_below) for doubt in doubts.values())
        }
        explained = {at for origin, _ in origins.values() for at in origin.explains}
        supposed = first.sweep.supposed
        other = self._searched(supposed._replace(unused=frozenset(doubts)), origins)

        def price(search: Search, doubt: Doubt) -> float:
            return search.price(doubt.nearby & search.failing.keys() - explained)

        better = frozenset(
            at for at, each in doubts.items() if price(other, each) < price(first, each)
        )
        if len(better) == len(doubts):
            self.search, self.origins = other, origins
        elif better:
            self.search = self._searched(supposed._replace(unused=better), {})


def _shortens(search: Search) -> bool:
    """Whether the author is in the habit of dropping an argument's last digits."""
    named = [search.diagnoser.cause(check).name for check in search.failing.values()]
    excused = [check.excuse for check in search.sweep.anchors.values()]
    count = named.count(causes.SHORTENED)
    return count > 0 and count + excused.count(habits.SHORTENED) >= habits.HABITUAL


def _doubts(search: Search) -> dict[int, Doubt]:
    """Each line that seems carried on though one just below fails."""
    sweep = search.sweep
    carried = {
        at: set(check.followed_by)
        for at, checks in sweep.checks.items()
        for check in checks
        if check.followed_by
    }
    below: dict[int, list[int]] = {}
    for at, reach in sweep.reaches.items() if carried else ():
        for line in reach.gradient.keys() & sweep.checks.keys():
            below.setdefault(line, []).append(at)
    doubts: dict[int, Doubt] = {}
    covered: set[int] = set()
    for at, followers in carried.items():
        nearby = set(below.get(at, ())) | followers
        next_below = {user for line in followers for user in below.get(line, ())}
        if at not in covered and len(followers) == 1 and not next_below.isdisjoint(search.failing):
            for _ in range(NEARBY):
                nearby |= {user for line in nearby for user in below.get(line, ())}
            doubts[at] = Doubt(next_below, nearby)
            covered |= nearby
    return doubts
