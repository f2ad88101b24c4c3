"""One pass down the ledger: each printed line is redone from its nearest printed operands.

A wrong figure is passed over, and its right value used, until a later line turns out to need it.
So every printed line is both tested and heard as a witness on the wrong figures above it.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from replica.collation import habits
from replica.collation.figures import Check
from replica.collation.habits import Habits
from replica.collation.state import Groundwork, Reach, Shift, State, together
from replica.ledger.real import Real, real_of
from replica.progress import counted
from replica.quantities import Quantity
from replica.witness.gaps import gap
from replica.witness.seen import Seen, with_lost_bar

MOST_SUSPECTS = 8
"""The nearest wrong figures that a line is tried with."""
ABRIDGED = 200
"""A figure so many times coarser than its line is only an abridgement of it."""

Choice = tuple[int, Check | None]
"""A line, and the wrong printing of it that was used; or None for its right value."""


class Suppositions(NamedTuple):
    """What a pass takes as true, that no printed figure shows."""

    habits: Habits
    shifts: Mapping[int, Shift] = {}
    emended: Mapping[int, Quantity] = {}
    """The right figures of printed lines that their own operands cannot convict."""
    unused: frozenset[int] = frozenset()
    """The lines whose wrong figures no later line is to be tried with."""


class Leeway(NamedTuple):
    """How far a line may be from its redone value, apart from its own last place."""

    noise: float
    jump: float = 0.0
    """Where it would be if the hidden digits of its weightiest operand were used."""
    around_jump: float = 0.0

    def admits(self, miss: float, allowance: float) -> bool:
        room = self.noise + allowance
        return abs(miss) < room or abs(miss - self.jump) < room + self.around_jump


class Sweep:
    def __init__(
        self, ground: Groundwork, seen: Mapping[int, list[Seen]], supposed: Suppositions
    ) -> None:
        ledger = ground.ledger
        self.lines, self.seen, self.supposed = ledger.lines, seen, supposed
        self.state = State(ground, supposed.shifts, supposed.habits.arc_grain)
        self.checks: dict[int, list[Check]] = {}
        self.reaches: dict[int, Reach] = {}
        self.anchors: dict[int, Check] = {}
        """For each line that has a sound printing, the best."""
        self._wrong: dict[int, list[Check]] = {}
        self._using: dict[int, Check] = {}
        self.right: dict[int, tuple[Real, float, float]] = {}
        """For each line that a sound figure stands for: its value, hidden digits and doubt."""
        self.users = ground.users
        for at in counted(ground.needed, "comparing"):
            self.state.work(at)
            if at in seen:
                self._judge(at)
            elif not self.lines[at].formula:
                self.state.fix(at, self.state.redone[at])

    def miss(self, check: Check, redone: Real | None = None) -> float:
        """Printed less redone."""
        at = check.seen.printing.line
        return gap(check.seen.quantity, (redone or self.state.redone[at])[0])

    def _judge(self, at: int) -> None:
        reach, checks = self._check(at)
        sound = [check for check in checks if check.sound]
        if choices := self._closer(reach, sound[0]) if sound else self._way_out(at, reach, checks):
            for line, check in choices:
                self._use(line, check)
            self.state.rework([line for line, _ in choices], self.users, at)
            reach, checks = self._check(at)
        self.checks[at], self.reaches[at] = checks, reach
        if right := self.supposed.emended.get(at):
            for check in checks:
                check.sound = bool(check.value) and gap(check.seen.quantity, right.value) == 0
            self.state.fix(at, real_of(right))
            self.right[at] = real_of(right), 0.0, 0.0
        elif sound := [check for check in checks if check.sound]:
            self._anchor(at, sound, reach)
            self._testify(at, reach, self.anchors[at])
        if wrong := [check for check in checks if not check.sound]:
            self._wrong[at] = wrong

    def _check(self, at: int) -> tuple[Reach, list[Check]]:
        state, line = self.state, self.lines[at]
        reach = state.reach(at)
        leeway, (value, sign) = self._leeway(reach), state.redone[at]
        # An inverse look-up was often made by eye, to the nearest row or half of one.
        units = 1.5 if habits.is_read_off(line) else 0.999
        checks = []
        for seen in self.seen[at]:
            if not seen.reading:
                checks.append(Check(seen, None, leeway.noise + units / line.scale))
                continue
            seen.choose(value)
            printed = seen.near(value, sign)
            miss, allowance = printed.value - value, units * seen.reading.figure.last_place
            check = Check(seen, real_of(printed), leeway.noise + allowance, miss)
            barred = with_lost_bar(seen.reading, value)
            if barred and abs(barred - value) > check.tolerance:
                # It has two faults, and only that of the mantissa can have been carried on.
                check.value = barred, printed.sign
            if printed.sign == sign:
                check.sound = leeway.admits(miss, allowance)
                if abs(miss) >= check.tolerance and check.sound:
                    check.excuse = habits.HIDDEN_DIGITS
                elif not check.sound and line.formula:
                    check.excuse = habits.excuse(
                        line, printed, miss, leeway.noise, state.values, self.supposed.habits
                    )
                    check.sound = bool(check.excuse)
            checks.append(check)
        return reach, checks

    def _leeway(self, reach: Reach) -> Leeway:
        """The computer used each printed operand as it stands, or with digits that he kept."""
        state = self.state
        parts = [
            (
                abs(slope) * state.radii[line],
                slope * state.hidden[line],
                abs(slope) * state.doubt[line],
            )
            for line, slope in reach.gradient.items()
            if state.fixed[line] and state.radii[line]
        ]
        if not parts:
            return Leeway(reach.noise)
        parts.sort()
        rest = together([part[0] for part in parts[:-1]])
        _, jump, doubt = parts[-1]
        return (
            Leeway(reach.noise + rest, jump, doubt) if jump else Leeway(reach.noise + rest + doubt)
        )

    def _anchor(self, at: int, sound: list[Check], reach: Reach) -> None:
        """Take the best sound printing for the line. Any other must be a fair copy of that one."""
        state = self.state

        def rank(check: Check) -> tuple[int, int, float]:
            alike = sum(self._is_copy(other, check) for other in sound)
            return (
                -alike,
                -min(check.seen.quantity.scale, self.lines[at].scale),
                abs(self.miss(check)),
            )

        best = self.anchors[at] = min(sound, key=rank) if len(sound) > 1 else sound[0]
        for check in sound:
            check.sound = check is best or self._is_copy(check, best)
        assert best.value is not None
        unit = 1 / best.seen.quantity.scale
        if not self.lines[at].formula:
            state.fix(at, state.redone[at])
        elif unit * self.lines[at].scale <= ABRIDGED:
            hidden, doubt = self._hidden(-self.miss(best), unit, reach)
            if doubt == unit / 2 and self.lines[at].kind == "angle":
                # The fraction of an arc's last second was as often dropped as rounded.
                doubt = unit
            state.fix(at, best.value, hidden, doubt)
        if state.fixed[at]:
            self.right[at] = state.values[at], state.hidden[at], state.doubt[at]

    def _is_copy(self, check: Check, of: Check) -> bool:
        assert of.value is not None
        unit = 1 / min(check.seen.quantity.scale, of.seen.quantity.scale)
        return abs(gap(check.seen.quantity, of.value[0])) < 1.5 * unit

    def _hidden(self, beyond: float, unit: float, reach: Reach) -> tuple[float, float]:
        """The digits that may lie behind a printed figure, and how surely they are known."""
        state = self.state
        fixed = [(line, slope) for line, slope in reach.gradient.items() if state.fixed[line]]
        doubt = reach.noise + sum(abs(slope) * state.doubt[line] for line, slope in fixed)
        carried = beyond + sum(slope * state.hidden[line] for line, slope in fixed)
        hidden = carried if abs(carried) < unit else beyond if abs(beyond) < unit else 0.0
        if doubt > unit / 2:
            return 0.0, unit / 2
        return (hidden, doubt + unit / 20) if abs(hidden) > unit / 1000 else (0.0, doubt)

    def _suspects(self, reach: Reach) -> Iterator[tuple[Choice, Real]]:
        """Each other figure that could have been used for a line, with its value."""
        for line in sorted(reach.gradient.keys() & self._wrong.keys())[-MOST_SUSPECTS:]:
            for check in self._wrong[line]:
                if check is self._using.get(line):
                    right = self.right[line][0] if line in self.right else self.state.redone[line]
                    yield (line, None), right
                elif check.value:
                    yield (line, check), check.value

    def _way_out(self, at: int, reach: Reach, checks: list[Check]) -> Sequence[Choice]:
        """The fewest changes of figure above that make a failing line come right."""
        suspects = [
            (choice, value)
            for choice, value in self._suspects(reach)
            if choice[0] not in self.supposed.unused and not self._is_settled(choice[0], at, reach)
        ]
        read = [check for check in checks if check.value]
        for count in range(1, 4 if read else 1):
            fits = []
            for chosen in combinations(suspects, count):
                changes = {line: value for (line, _), value in chosen}
                redone = (
                    self.state.redone_with(at, reach, changes) if len(changes) == count else None
                )
                if redone is None:
                    continue
                slack = sum(
                    abs(reach.gradient[line])
                    * (
                        self._wrong[line][0].tolerance
                        if not check
                        else 0.5 / check.seen.quantity.scale
                    )
                    for (line, check), _ in chosen
                )
                fits += [
                    (
                        abs(self.miss(check, redone)) / check.tolerance,
                        [choice for choice, _ in chosen],
                    )
                    for check in read
                    if abs(self.miss(check, redone)) < check.tolerance + slack
                    and check.seen.near(*redone).sign == redone[1]
                ]
            if fits:
                return min(fits, key=lambda fit: fit[0])[1]
        return ()

    def _is_settled(self, line: int, at: int, reach: Reach) -> bool:
        """Whether a slip reaches this line only through open lines that are known to carry it."""
        followers = self._using[line].followed_by if line in self._using else []
        if not followers or line in self.state.slopes[at]:
            return False
        ways = {each for each in reach.opened if line in self.state.slopes[each]}
        return ways <= set(self.reaches[followers[-1]].opened)

    def _closer(self, reach: Reach, sound: Check) -> Sequence[Choice]:
        """A wrong figure that a line fits plainly better, though it could bear the right one."""
        unit = 1 / sound.seen.quantity.scale
        for (line, check), other in self._suspects(reach):
            change = reach.gradient[line] * (other[0] - self.state.values[line][0])
            if (
                check
                and not check.refuted_by
                and line not in self.supposed.unused
                and not sound.excuse
            ):
                left = abs(sound.miss - change)
                if abs(sound.miss) - left > 1.4 * unit and left < abs(sound.miss) / 3:
                    return [(line, check)]
        return ()

    def _use(self, line: int, check: Check | None) -> None:
        self._using.pop(line, None)
        if check and check.value:
            self._using[line] = check
            self.state.fix(line, check.value, 0.0, 0.5 / check.seen.quantity.scale)
        elif line in self.right:
            self.state.fix(line, *self.right[line])
        else:
            self.state.open(line)

    def _testify(self, at: int, reach: Reach, sound: Check) -> None:
        """Note what a sound line shows about each wrong figure that it rests on."""
        miss, unit = self.miss(sound), 1 / sound.seen.quantity.scale
        for (line, check), other in self._suspects(reach):
            here = self.state.values[line]
            otherwise = abs(miss - reach.gradient[line] * (other[0] - here[0]))
            if other[1] != here[1] and (redone := self.state.redone_with(at, reach, {line: other})):
                turned = sound.seen.near(*redone).sign != redone[1]
                otherwise = float("inf") if turned else abs(self.miss(sound, redone))
            if otherwise - abs(miss) > max(0.99 * unit, sound.tolerance / 3):
                (check.refuted_by if check else self._using[line].followed_by).append(at)
        for line in reach.gradient.keys() & self._wrong.keys():
            for check in self._wrong[line]:
                if check.value is None and line not in self._using:
                    check.refuted_by.append(at)
