"""Step III: P and Q, and the doubtful equation (16) that rests on them."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term, cos, sin, sqrt, tan
from replica.procedures.choices import Choices
from replica.procedures.legendre.data import Earth, Times
from replica.procedures.observations import Place
from replica.procedures.trials import NoOrbit, either_side, roots, spaced

MINUTE = 1 / 3438
"""A minute of arc, the error to be feared in an observation of the period."""
SMALL = 20
"""P or Q is small if a minute's error would change it by more than one part in this many."""


class Test(NamedTuple):
    """P and Q, and what they allow."""

    P: Term
    Q: Term
    turn: Term
    """sin (a′ − a°), the divisor of the equations (19)."""
    firmness: float
    """Q, in units of what a minute's error in the middle observation does to it."""
    is_p_small: bool


def p_of(places: Sequence[Place], mean_A: Term) -> Term:
    (_, a1, b1), _, (_, a3, b3) = places
    return sin(a3 - mean_A) * tan(b1) - sin(a1 - mean_A) * tan(b3)


def p_and_q(book: Book, places: Sequence[Place], earth: Earth) -> Test:
    book.section(
        "III",
        "P and Q",
        "P = sin (a′ − A₁) tan b° − sin (a° − A₁) tan b′,  "
        "Q = sin (a′ − a) tan b° − sin (a′ − a°) tan b + sin (a − a°) tan b′",
        "Q measures how far the comet's path bends from a great circle, and P on which side "
        "the Sun lies. Together they tell whether the comet is nearer the Sun than the Earth is.",
    )
    (_, a1, b1), (_, a2, b2), (_, a3, b3) = places
    late = sin(book.line("a32", a3 - a2, "a′ − a"))
    turn = sin(book.line("a31", a3 - a1, "a′ − a°"))
    early = sin(book.line("a21", a2 - a1, "a − a°"))
    book.line("a3m", a3 - earth.mean_A, "a′ − A₁")
    book.line("a1m", a1 - earth.mean_A, "a° − A₁")
    Q = book.line("Q", late * tan(b1) - turn * tan(b2) + early * tan(b3))
    P = book.line("P", p_of(places, earth.mean_A))

    p, q = book.value(P), book.value(Q)
    by_latitude = book.value(turn / cos(b2) ** 2)
    by_longitude = book.value((cos(a2 - a1) * tan(b3) - cos(a3 - a2) * tan(b1)) / cos(b2))
    firmness = abs(q) / (MINUTE * max((by_latitude**2 + by_longitude**2) ** 0.5, 1e-12))
    small_p = abs(p) < SMALL * MINUTE * book.value(1 / cos(b1) ** 2 + 1 / cos(b3) ** 2)
    if firmness < 1:
        verdict = "Q is within the errors of observation of 0" + (
            ", and P is small too: they tell nothing"
            if small_p
            else ". A true 0 would mean r = R, but its sign cannot be trusted to say which is more"
        )
    elif p * q > 0:
        verdict = "P and Q have one sign, so r < R: the comet is nearer the Sun than the Earth is"
    else:
        verdict = "P and Q differ in sign, so r > R: the comet is farther out than the Earth"
    book.remarks.append(f"By equation (16): {verdict}.")
    if small_p:
        book.remarks.append(
            f"P is small ({p:.7f}): the comet's path heads nearly towards or away from the Sun, "
            "so the middle observation holds the distances only weakly."
        )
    if firmness < 1:
        book.remarks.append(
            f"Q is small ({q:.7f}): an error of a minute in the middle observation could change "
            "its sign, so equation (16) cannot confirm the distance."
        )
    return Test(P, Q, turn, firmness, small_p)


def doubtful_equation(
    book: Book, places: Sequence[Place], times: Times, earth: Earth, test: Test, choices: Choices
) -> Term:
    """ρ from (16) and (17) alone."""
    _, a, b = places[1]
    A, R = earth.A[1], earth.R[1]
    if test.firmness < 1:
        book.section(
            "16",
            "The doubtful equation, where Q = 0",
            "r = R,  ρ = 2R cos² b cos (180° + A − a)",
            "A path with no bend puts the comet as far from the Sun as the Earth is.",
        )
        if test.is_p_small or book.value(cos(A - a)) >= 0:
            raise NoOrbit(
                "Equation (16) cannot be used: Q is as good as 0, and the comet cannot be placed "
                "at r = R. Leave out --equation 16."
            )
        return book.line("rho16", 2 * R * cos(b) ** 2 * cos(180 + A - a), "ρ")
    if test.firmness < SMALL / 4:
        book.remarks.append(
            f"Q is small ({book.value(test.Q):.7f}), so equation (16) gives only a rough start."
        )
    book.section(
        "16",
        "The doubtful equation",
        "ρ = h (1/r³ − 1/R³),  h = ½ θθ′ P R₁ / Q,  r² = R² + 2ρR cos (A − a) + ρ² sec² b",
        "The bend of the path gives the distance, whatever the shape of the orbit.",
    )
    h = book.log("h", times.first * times.second * test.P * earth.mean_R / (2 * test.Q))
    far = book.line("h_R3", h / R**3, "h/R³")

    def error(rho: Term) -> tuple[Term, Term]:
        square = book.line("r2", R**2 + 2 * rho * R * cos(A - a) + rho**2 / cos(b) ** 2, "r²")
        return book.line("error", h / sqrt(square) ** 3 - far - rho), rho

    # ρ = 0, the Earth itself, always satisfies the equation.
    found = roots(book.rough(error, "1"), spaced(0.02, 12, 90))
    if not found:
        raise NoOrbit(
            f"Equation (16) has no root but the Earth itself: P = {book.value(test.P):.7f} and "
            f"Q = {book.value(test.Q):.7f} do not fix the distance. Leave out --equation 16."
        )
    trials = []
    for number, trial in enumerate(either_side(choices.root_among(found), 3), 1):
        with book.part(f"eq16.h{number}", f"ρ = {trial}"):
            trials.append(error(book.given("rho", trial, "ρ")))
    (error1, rho1), (error2, rho2) = trials
    return book.line("rho16", rho2 - error2 * (rho2 - rho1) / (error2 - error1), "ρ")
