"""The operations: each takes new coefficients, two hypotheses, and the mean that has no error."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term, antilog
from replica.procedures.choices import Choices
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
from replica.procedures.legendre.plan import ORDINALS, Plan, Stated
from replica.procedures.observations import Place
from replica.procedures.trials import NoOrbit, false_position

RATIO_PLACES = 5


class _Setting(NamedTuple):
    """What every operation works with."""

    book: Book
    known: Constants
    plan: Plan
    n_places: Sequence[int]


def equation_for(book: Book, test: Test, choices: Choices) -> str:
    """The equations (18) divide by P, and the equations (19) by sin (a′ − a°)."""
    p, turn = abs(book.value(test.P)), abs(book.value(test.turn))
    safer, other = ("18", "19") if p > turn else ("19", "18")
    chosen = str(choices.equation or safer).replace("16", safer)
    outcome = "used" if chosen == safer else f"better, but ({chosen}) were asked for"
    if choices.other_way or (choices.is_sought and chosen == other):
        chosen = other
        outcome = f"the usual; but ({other}) meet the observations better, and are used"
    book.remarks.append(
        f"The equations (18) divide by P = {p:.7f}, and the equations (19) by "
        f"sin (a′ − a°) = {turn:.7f}. The larger divisor is the safer, so ({safer}) are {outcome}."
    )
    if (p if chosen == "18" else turn) == 0:
        raise NoOrbit(f"The equations ({chosen}) divide by zero for these observations.")
    return chosen


def operations(
    book: Book,
    places: Sequence[Place],
    times: Times,
    earth: Earth,
    equation: str,
    choices: Choices,
    rho: Term | None,
) -> Distances:
    """Steps IV to VI. If the doubtful equation has given a `rho`, there is no first operation."""
    book.section(
        "IV",
        f"The coefficients of the equations ({equation})",
        f"{FORMULAS[equation]};  that is,  ρ° = u°ρ − v°ρ/r³"
        + (" + w° − x°/r³,  ρ′ = u′ρ − v′ρ/r³ − w′ + x′/r³" if equation == "19" else ""),
        "The three places lie in one plane with the Sun, so the first and third distances "
        "from the Earth follow from the middle one, ρ. The text gives only the logarithms of the "
        "coefficients; the letters for them, from u onwards, are replica's.",
    )
    M = coefficients.modulus(book)
    factors = {} if rho else coefficients.time_factors(book, times, earth, equation)
    shape = coefficients.geometry(book, equation, places, earth.mean_A, earth.mean_R)
    relations = [] if rho else coefficients.first_degree(book, factors, shape)
    plan = choices.plan(book, choices) if choices.plan else Stated(choices.hypotheses)
    setting = _Setting(book, constants(book, places, earth, times), plan, choices.n_places)
    if rho:
        radii: Sequence[Term] = [radius(book, setting.known, 2, rho)[1]] * 3
    else:
        with book.part("op1"):
            found = _operation(setting, 1, relations, None)
        radii, rho = found.radii, found.rho2

    for number in count(2):
        with book.part(f"op{number}"):
            _announce(book, number)
            radii = plan.assumed(radii)
            weights = coefficients.weights(book, times, M, radii)
            if number == 2:
                relations = coefficients.second_degree(book, times, earth, M, weights, shape)
            else:
                relations = coefficients.third_degree(book, equation, places, earth, weights, shape)
            found = _operation(setting, number, relations, rho)
        if plan.is_last(number, radii, found.radii):
            break
        radii, rho = found.radii, found.rho2
    return found


def _announce(book: Book, number: int) -> None:
    if number == 2:
        extra = "e = θθ′/2r°rr′,  E = θθ′/2R°RR′,  log (1 − e) = −Me"
        purpose = "The radii now known give more exact coefficients."
    else:
        extra = "π cos A₁ = λR′ cos A′ + λ′R° cos A° − (1 − e) R cos A, and so with sines"
        purpose = "The coefficients are found again, and A₁ now from the Earth's own places."
    book.section(
        f"VI.{number}",
        f"{ORDINALS[number - 1]} operation: the coefficients",
        "δ = Mθ²/6√(r°r)³ − Mθ′²/6√(rr′)³,  log λ = log θ/Θ − δθ′/Θ,  "
        f"log λ′ = log θ′/Θ + δθ/Θ,  {extra};  ρ° = u°ρ − w°,  ρ′ = u′ρ + w′",
        purpose,
    )


def _operation(
    setting: _Setting, number: int, relations: Sequence[Relation], latest: Term | None
) -> Distances:
    (book, known, plan, n_places), name = setting, ORDINALS[number - 1]

    def outcome(rho: Term) -> tuple[Term, ...]:
        error, distances = hypothesis(book, known, relations, rho)
        return error, distances.rho1, distances.rho3

    trials = plan.hypotheses(number, outcome, latest)
    book.section(
        f"op{number}",
        f"{name} operation: two hypotheses",
        "error = √(r° + r′ + c)³ − √(r° + r′ − c)³ − 6Θ",
        "A guess at ρ gives two radii and a chord. On a parabola these fix the time taken, "
        "and the error is by how much that exceeds the time observed.",
    )
    outcomes = []
    for nth, trial in enumerate(trials, 1):
        is_log = trial.startswith("log ")
        with book.part(f"h{nth}", f"{'log ' * is_log}ρ = {trial.removeprefix('log ')}"):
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
    places = n_places[number - 1] if n_places else RATIO_PLACES
    n = book.line("n", lack / book.line("range", error1 + lack, "range"), scale=10**places)
    found = between(book, n, first, second)
    if number == 1:
        tried = (first.rho2, error1), (second.rho2, error2)
        book.sketches.append(false_position(book, "op1.mean", "ρ", tried, found.rho2))
    return found
