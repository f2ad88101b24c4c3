"""What the article states without working it for its example. No result rests on these."""

from collections.abc import Sequence

from replica.ledger.book import Book
from replica.ledger.terms import Term, arccos, cos, pi, sin, tan
from replica.procedures.legendre.data import Earth, Times
from replica.procedures.legendre.doubtful import Test
from replica.procedures.legendre.hypothesis import Distances
from replica.procedures.observations import Place
from replica.procedures.trials import roots, spaced

SECOND = "0° 0′ 1″"
POWERS = "", "ρ", "ρ²", "ρ³", "ρ⁴", "ρ⁵", "ρ⁶", "ρ⁷"


def asides(
    book: Book, places: Sequence[Place], times: Times, earth: Earth, test: Test, found: Distances
) -> None:
    with book.part("seventh"):
        _seventh_degree(book, places[1], times, earth, test, found)
    with book.part("phi"):
        _angle_at_the_sun(book, found)
    with book.part("equal"):
        _equal_intervals(book, places, times)
    with book.part("sign"):
        _sign_of_q(book, places, test)


def _seventh_degree(
    book: Book, middle: Place, times: Times, earth: Earth, test: Test, found: Distances
) -> None:
    book.aside(
        "6",
        "The equation of the seventh degree",
        "h = θθ′PR₁ / 2Q,  (R² + 2ρR cos (A − a) + ρ² sec² b)³ (h + R³ρ)² = h²R⁶",
        "Equations (16) and (17) with r eliminated. The terms without ρ cancel, and a division "
        "by ρ leaves the seventh degree. The article does not solve it, since P and Q are small.",
    )
    line, (_, a, b), A, R = book.line, middle, earth.A[1], earth.R[1]
    h = book.log("h", times.first * times.second * test.P * earth.mean_R / (2 * test.Q))
    p0, p1, p2 = R**2, book.log("p1", 2 * R * cos(A - a), "p"), book.log("p2", 1 / cos(b) ** 2, "q")
    cube = (
        p0**3, 3 * p0**2 * p1, 3 * p0**2 * p2 + 3 * p0 * p1**2, p1**3 + 6 * p0 * p1 * p2,
        3 * p0 * p2**2 + 3 * p1**2 * p2, 3 * p1 * p2**2, p2**3,
    )  # fmt: skip
    sixth = [
        line(f"r6_{n}", each, f"c{'₀₁₂₃₄₅₆'[n]}", f"of {POWERS[n] or 1} in r⁶")
        for n, each in enumerate(cube)
    ]
    square = (
        book.log("hh", h**2, "h²"),
        book.log("hR", 2 * h * R**3, "2hR³"),
        book.log("RR", R**6, "R⁶"),
    )
    coefficients = []
    for n, power in enumerate(POWERS):
        first, *rest = (
            sixth[n + 1 - k] * square[k] for k in range(3) if 0 <= n + 1 - k < len(sixth)
        )
        label = f"coefficient of {power}" if power else "last term"
        coefficients.append(line(f"k{n}", sum(rest, first), label))

    def error(rho: Term) -> tuple[Term, Term]:
        total = coefficients[-1]
        for n, each in enumerate(coefficients[-2::-1]):
            total = line(f"horner{n}", total * rho + each, "error" if n == 6 else f"s{'₁₂₃₄₅₆'[n]}")
        return total, rho

    positive = roots(book.rough(error, "0.5"), spaced(0.002, 12, 60))
    error(line("rho", found.rho2, "ρ, from the operations"))
    named = " or ".join(f"{each:.3f}" for each in positive)
    verdict = f"gives ρ = {named}" if named else "has no positive root"
    book.remarks.append(
        f"The equation of the seventh degree {verdict}, where the operations find "
        f"ρ = {book.value(found.rho2):.3f}."
    )


def _angle_at_the_sun(book: Book, found: Distances) -> None:
    book.aside(
        "11",
        "The angle between the two radii",
        "2F = r°² + r′² − c²,  cos φ = F / r°r′",
        "The comet's first and third places, as the last operation has them, subtend φ at the Sun.",
    )
    twice = book.line("two_F", found.r1**2 + found.r3**2 - found.c**2, "2F")
    book.line("phi", arccos(book.line("F", twice / 2) / (found.r1 * found.r3)), "φ")


def _equal_intervals(book: Book, places: Sequence[Place], times: Times) -> None:
    book.aside(
        "equal",
        "The interpolation to equal intervals",
        "τ = ½ (t′ − t°),  Δ = (a − a°) / (t − t°),  Δ′ = (a′ − a) / (t′ − t),  "
        "a at τ = a° + τΔ + τ (τ − (t − t°)) (Δ′ − Δ) / (t′ − t°),  and so b",
        "Step I says that equal intervals shorten the work and can be had by interpolation, but "
        "prefers the observations as they are. It gives no rule; this is Newton's.",
    )
    line, (early, late) = book.line, times.days
    whole = line("days", early + late, "t′ − t°")
    half = line("tau", whole / 2, "τ")
    line("t", places[0].date + half, "t at τ", scale=10**5)
    bend = book.log(
        "bend",
        half * line("short", half - early, "τ − (t − t°)") / whole,
        "τ (τ − (t − t°)) / (t′ − t°)",
    )
    for name, (first, second, third) in zip("ab", [*zip(*places, strict=True)][1:], strict=True):
        rises = (
            book.by_hand(
                f"{name}_rise1", (second - first) / SECOND, f"{name} − {name}°, seconds", 1
            ),
            book.by_hand(
                f"{name}_rise2", (third - second) / SECOND, f"{name}′ − {name}, seconds", 1
            ),
        )
        rate = line(f"{name}_rate1", rises[0] / early, "Δ", scale=100)
        change = line(
            f"{name}_change",
            line(f"{name}_rate2", rises[1] / late, "Δ′", scale=100) - rate,
            "Δ′ − Δ",
        )
        step = line(
            f"{name}_step", half * rate + bend * change, f"{name} at τ − {name}°, seconds", scale=1
        )
        book.by_hand(name, first + step * SECOND, f"{name} at τ", 3600)


def _sign_of_q(book: Book, places: Sequence[Place], test: Test) -> None:
    book.aside(
        "sign",
        "What error would change the sign of Q",
        "error in minutes = −10800 Q / (π × rate)",
        "Step III says that Q could not be negative unless the observations were wrong by four or "
        "five minutes. The rate at which Q moves with each of them gives the error that it takes.",
    )
    (_, a1, b1), (_, a2, b2), (_, a3, b3) = places
    rates = {
        ("a1", "a°"): cos(a3 - a1) * tan(b2) - cos(a2 - a1) * tan(b3),
        ("a2", "a"): cos(a2 - a1) * tan(b3) - cos(a3 - a2) * tan(b1),
        ("a3", "a′"): cos(a3 - a2) * tan(b1) - cos(a3 - a1) * tan(b2),
        ("b1", "b°"): sin(a3 - a2) / cos(b1) ** 2,
        ("b2", "b"): sin(a1 - a3) / cos(b2) ** 2,
        ("b3", "b′"): sin(a2 - a1) / cos(b3) ** 2,
    }
    size = book.log(
        "Q", test.Q * book.by_hand("radian", 10800 / pi, "10800/π", 100), "Q in minutes"
    )
    needs = {}
    for (id, symbol), rate in rates.items():
        own = book.line(f"rate_{id}", rate, f"rate with {symbol}", scale=10**5)
        minutes = book.line(id, -(size / own), f"error of {symbol} alone, minutes", scale=10)
        needs[symbol] = abs(book.value(minutes))
    least = min(needs, key=needs.__getitem__)
    each = ", ".join(f"{minutes:.1f}′ in {symbol}" for symbol, minutes in needs.items())
    verdict = "are right" if needs[least] >= 4 else f"are too many for {least}"
    book.remarks.append(
        f"Q would change its sign for an error of {each}, any one alone. So the article's four or "
        f"five minutes {verdict}."
    )
