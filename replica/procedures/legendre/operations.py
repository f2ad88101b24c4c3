"""The operations: each takes new coefficients, two hypotheses, and the mean that has no error."""

import math
from collections.abc import Sequence

from replica.ledger.book import Book
from replica.ledger.terms import Term, antilog, log
from replica.procedures.legendre import coefficients
from replica.procedures.legendre.coefficients import FORMULAS, Relation
from replica.procedures.legendre.data import Earth, Times
from replica.procedures.legendre.doubtful import Test
from replica.procedures.legendre.hypothesis import (
    Constants,
    Distances,
    between,
    constants,
    hypothesis,
    radius,
)
from replica.procedures.observations import Choices, Place
from replica.procedures.trials import NoOrbit, either_side, false_position, roots, spaced

ORDINALS = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth".split()
SETTLED = 200
"""Units of the table's last place by which log r may still move."""
UNSETTLED = 0.002
"""A last change of log r beyond this calls for a warning."""


class Operations:
    """Steps IV to VI."""

    def __init__(
        self, book: Book, places: Sequence[Place], times: Times, earth: Earth, choices: Choices
    ) -> None:
        self.book, self.places, self.times, self.earth = book, places, times, earth
        self.choices = choices
        self.warnings: list[str] = []
        self.rho: Term | None = None
        """The latest ρ. If the doubtful equation gives one, there is no first operation."""

    def run(self, test: Test) -> Distances:
        book, places, times, earth = self.book, self.places, self.times, self.earth
        equation = self._equation(test)
        book.section(
            "IV",
            f"The coefficients of the equations ({equation})",
            f"{FORMULAS[equation]};  that is,  ρ° = u°ρ − v°ρ/r³"
            + (" + w° − x°/r³,  ρ′ = u′ρ − v′ρ/r³ − w′ + x′/r³" if equation == "19" else ""),
            "The three places lie in one plane with the Sun, so the first and third distances "
            "from the Earth follow from the middle one, ρ.",
        )
        M = coefficients.modulus(book)
        shape = coefficients.geometry(book, equation, places, earth.mean_A, earth.mean_R)
        relations = [] if self.rho else coefficients.first_degree(book, times, earth, shape)
        known = constants(book, places, earth, times)
        if self.rho:
            radii: Sequence[Term] = [radius(book, known, 2, self.rho)[1]] * 3
        else:
            with book.part("op1"):
                radii = self._solve(1, known, relations).radii

        history: list[tuple[Sequence[Term], float]] = []
        last = len(self.choices.get("hypotheses", ORDINALS))
        for number in range(2, last + 1):
            with book.part(f"op{number}"):
                self._announce(number)
                if len(history) > 1:
                    radii = self._hastened(history)
                found = coefficients.weights(book, times, M, radii)
                if number == 2:
                    relations = coefficients.second_degree(book, times, earth, M, found, shape)
                else:
                    relations = coefficients.third_degree(
                        book, equation, places, earth, found, shape
                    )
                distances = self._solve(number, known, relations)
            if number > 2:
                pairs = zip(distances.radii, radii, strict=True)
                moved = sum(book.value(log(new) - log(old)) for new, old in pairs) / 3
                history.append((distances.radii, moved))
                if abs(moved) * 10**book.places < SETTLED and "hypotheses" not in self.choices:
                    return distances
            radii = distances.radii
        if history and abs(history[-1][1]) > UNSETTLED and "hypotheses" not in self.choices:
            self.warnings.append(
                f"The operations had not settled after {last}: log r last moved by "
                f"{history[-1][1]:.4f}. Try the other --equation, or other observations."
            )
        return distances

    def _equation(self, test: Test) -> str:
        """The equations (18) divide by P, and the equations (19) by sin (a′ − a°)."""
        p, turn = abs(self.book.value(test.P)), abs(self.book.value(test.turn))
        better, other = ("18", "19") if p > turn else ("19", "18")
        chosen = str(self.choices.get("equation", better)).replace("16", better)
        outcome = "used" if chosen == better else f"better, but ({chosen}) were asked for"
        if self.choices.get("second_try"):
            chosen = other
            outcome = f"tried first; but ({other}) meet the observations far better, and are used"
        self.book.remarks.append(
            f"The equations (18) divide by P = {p:.7f}, and the equations (19) by "
            f"sin (a′ − a°) = {turn:.7f}. The larger divisor is the safer, so ({better}) are "
            f"{outcome}."
        )
        if chosen != better and min(p, turn) < max(p, turn) / 5:
            self.warnings.append(
                f"The equations ({chosen}) have a small divisor here "
                f"({'P' if chosen == '18' else 'sin (a′ − a°)'} = {min(p, turn):.7f}); "
                f"({better}) are better conditioned."
            )
        if (p if chosen == "18" else turn) == 0:
            raise NoOrbit(f"The equations ({chosen}) divide by zero for these observations.")
        return chosen

    def _announce(self, number: int) -> None:
        if number == 2:
            extra = "e = θθ′/2r°rr′,  E = θθ′/2R°RR′,  log (1 − e) = −Me"
            purpose = "The radii now known give more exact coefficients."
        else:
            extra = "π cos A₁ = λR′ cos A′ + λ′R° cos A° − (1 − e) R cos A, and so with sines"
            purpose = "The coefficients are found again, and A₁ now from the Earth's own places."
        self.book.section(
            f"VI.{number}",
            f"{ORDINALS[number - 1]} operation: the coefficients",
            "δ = Mθ²/6√(r°r)³ − Mθ′²/6√(rr′)³,  log λ = log θ/Θ − δθ′/Θ,  "
            f"log λ′ = log θ′/Θ + δθ/Θ,  {extra};  ρ° = u°ρ − w°,  ρ′ = u′ρ + w′",
            purpose,
        )

    def _hastened(self, history: list[tuple[Sequence[Term], float]]) -> Sequence[Term]:
        """Radii between those of the last two operations, where these swing or creep."""
        (before, first), (after, second) = history[-2:]
        if first == second or abs(second) < abs(first) / 5:
            return after
        weight = max(min(second / (second - first), 1), -3)
        note = "how far to go back towards the operation before, to hasten the approach"
        w = self.book.given("w", f"{weight:.3f}", note=note)
        found = []
        for n, (old, new) in enumerate(zip(before, after, strict=True), 1):
            gap = self.book.line(f"swing{n}", log(old) - log(new), "change of log r")
            part = self.book.by_hand(f"back{n}", w * gap, "w times that")
            found.append(antilog(self.book.line(f"assumed{n}", log(new) + part, "log r assumed")))
        return found

    def _trials(self, number: int, known: Constants, relations: Sequence[Relation]) -> list[str]:
        """The author's two hypotheses, or two round figures about the root."""
        if "hypotheses" in self.choices:
            return list(self.choices["hypotheses"][number - 1])

        def outcome(rho: Term) -> tuple[Term, ...]:
            error, distances = hypothesis(self.book, known, relations, rho)
            return error, distances.rho1, distances.rho3

        rough = self.book.rough(outcome, "1")
        near = self.book.value(self.rho) if self.rho else 0
        found = roots(rough, spaced(near / 1.1, near * 1.1, 4)) if near else []
        found = found or roots(rough, spaced(0.003, 12, 110))
        if not found:
            raise NoOrbit(
                f"The Euler–Lambert equation has no root in the {ORDINALS[number - 1].lower()} "
                "operation: no parabola carries the comet over this path in this time. Check the "
                "dates and longitudes, or choose other observations."
            )
        if near:
            root = min(found, key=lambda rho: abs(math.log(rho / near)))
        else:
            root = self.choices["roots"].take(found)
        digits = (self.book.places + 1) // 2 - (number == 1) - (f"{root:e}"[0] > "2")
        return list(either_side(root, max(digits, 2)))

    def _solve(self, number: int, known: Constants, relations: Sequence[Relation]) -> Distances:
        book, name = self.book, ORDINALS[number - 1]
        trials = self._trials(number, known, relations)
        book.section(
            f"op{number}",
            f"{name} operation: two hypotheses",
            "error = √(r° + r′ + c)³ − √(r° + r′ − c)³ − 6Θ",
            "A guess at ρ gives two radii and a chord. On a parabola these fix the time taken, "
            "and the error is by how much that exceeds the time observed.",
        )
        outcomes = []
        for count, trial in enumerate(trials, 1):
            is_log = trial.startswith("log ")
            with book.part(f"h{count}", f"{'log ' * is_log}ρ = {trial.removeprefix('log ')}"):
                if is_log:
                    rho = antilog(book.given("log_rho2", trial[4:], "log ρ", "log+10"))
                else:
                    rho = book.log("rho2", book.given("rho2", trial, "ρ"), "ρ")
                outcomes.append(hypothesis(book, known, relations, rho))
        (error1, first), (error2, second) = outcomes

        book.section(
            f"op{number}.mean",
            f"{name} operation: false position",
            "n = −error B / (error A − error B);  each logarithm is B + n (A − B)",
            "Between two near hypotheses the error changes evenly, so a proportion finds the "
            "distances at which it vanishes.",
        )
        lack = book.line("lack", -error2, "−error B")
        places = self.choices["n_places"][number - 1] if "n_places" in self.choices else 5
        n = book.line("n", lack / book.line("range", error1 + lack, "range"), scale=10**places)
        found = between(book, n, first, second)
        self.rho = found.rho2
        if number == 1:
            tried = (first.rho2, error1), (second.rho2, error2)
            book.sketches.append(false_position(book, "op1.mean", "ρ", tried, found.rho2))
        return found
