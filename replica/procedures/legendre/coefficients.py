"""Steps IV and VI: ρ° and ρ′ in terms of ρ, to the first, second and third degree."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Term, antilog, arctan, cos, function, log, sin, sqrt, tan
from replica.procedures.legendre.data import Earth, Times
from replica.procedures.legendre.doubtful import p_of
from replica.procedures.observations import Place
from replica.procedures.parabola import hypotenuse

Relation = Callable[[Term, Term], Term]
"""ρ° or ρ′, from ρ and r."""

FORMULAS = {
    "18": "ρ° = (1 − e)/λ′ · ρ (s tan b′ − s′ tan b)/P,  ρ′ = (1 − e)/λ · ρ (s° tan b − s tan b°)/P"
    ",  s = sin (A₁ − a)",
    "19": "ρ° = [(1 − e) ρ sin (a′ − a) − (e − E) R₁ sin (a′ − A₁)] / λ′ sin (a′ − a°),  "
    "ρ′ = [(1 − e) ρ sin (a − a°) + (e − E) R₁ sin (a° − A₁)] / λ sin (a′ − a°)",
}


class End(NamedTuple):
    """The first or the third observation: how it is named, and its side of the equations."""

    id: str
    mark: str
    divisor: str
    sign: int


ENDS = End("1", "°", "λ′", -1), End("3", "′", "λ", 1)


class Geometry(NamedTuple):
    """For each end, the factor of (1 − e)ρ and, in the equations (19), that of e − E."""

    ratios: Sequence[Term]
    offsets: Sequence[Term]


def geometry(book: Book, equation: str, places: Sequence[Place], A: Term, R: Term) -> Geometry:
    """The factors that depend on the observations alone, for the Earth at A and R."""
    (_, a1, b1), (_, a2, b2), (_, a3, b3) = places
    if equation == "18":
        P = book.line("P18", p_of(places, A), "P")
        s1, s2, s3 = (sin(A - a) for a in (a1, a2, a3))
        tops = s2 * tan(b3) - s3 * tan(b2), s1 * tan(b2) - s2 * tan(b1)
        named = zip(ENDS, tops, strict=True)
        return Geometry([book.log(f"ratio{e.id}", top / P, f"K{e.mark}") for e, top in named], ())
    turn, ratios, offsets = sin(a3 - a1), [], []
    sides = (a3 - a2, "a′ − a", a3, "a′"), (a2 - a1, "a − a°", a1, "a°")
    for end, (arc, name, a, symbol) in zip(ENDS, sides, strict=True):
        ratios.append(book.log(f"ratio{end.id}", sin(arc) / turn, f"sin ({name}) / sin (a′ − a°)"))
        label = f"R₁ sin ({symbol} − A₁) / sin (a′ − a°)"
        offsets.append(book.log(f"offset{end.id}", R * sin(a - A) / turn, label))
    return Geometry(ratios, offsets)


def modulus(book: Book) -> Term:
    """M, by which a small part of a number becomes a part of its logarithm."""
    M = book.by_hand("M", function("number")(log(math.e)))
    book.log("M", M)
    return M


class Factors(NamedTuple):
    """For one end, what the times alone give. Each is over that end's λ or λ′."""

    whole: Term
    less: Term
    """1 − e is the first, less this over r³."""
    e: Term | None = None
    """Times r³."""
    E: Term | None = None


def time_factors(book: Book, times: Times, earth: Earth, equation: str) -> dict[End, Factors]:
    """The first part of step IV. The text takes λ before λ′, and so the third end first."""
    arcs, found = dict(zip(ENDS, (times.first, times.second), strict=True)), {}
    for own, end in enumerate(ENDS[::-1]):
        theta, cross = ("θ", "θ′")[own], ("θ′", "θ")[own]
        whole = book.log(f"whole{end.id}", times.whole / arcs[ENDS[own]], f"Θ/{theta}")
        span = f"2{theta} + {cross}"
        days = book.line(
            f"days{end.id}x", 2 * times.days[own] + times.days[1 - own], f"{span}, days"
        )
        arc = book.log(f"span{end.id}", days * times.k, span)
        part = book.log(f"part{end.id}", arc * arcs[end] / 6, f"{cross}({span})/6")
        less = book.log(f"less{end.id}", whole * part, f"Θ/{theta} · {cross}({span})/6")
        found[end] = Factors(whole, less)
    if equation == "18":
        return found
    e = {
        end: book.log(f"e{end.id}", arcs[end] * times.whole / 2, f"e r³/{end.divisor}")
        for end in found
    }
    E = {end: book.log(f"E{end.id}", e[end] / earth.R[1] ** 3, f"E/{end.divisor}") for end in found}
    return {end: found[end]._replace(e=e[end], E=E[end]) for end in found}


def first_degree(book: Book, factors: dict[End, Factors], shape: Geometry) -> list[Relation]:
    """The end of step IV: coefficients in which r is still open."""

    def relation(at: int, end: End) -> Relation:
        def coefficient(letter: str, term: Term, of: str) -> Term:
            return book.log(
                f"c{end.id}{letter}", term, f"{letter}{end.mark}", f"{of} in ρ{end.mark}"
            )

        whole, less, e, E = factors[end]
        u = coefficient("u", whole * shape.ratios[at], "the coefficient of ρ")
        v = coefficient("v", less * shape.ratios[at], "that of ρ/r³")
        if not (e and E):
            return lambda rho, r: rho * u - rho * v / r**3
        w = coefficient("w", E * shape.offsets[at], "the constant")
        x = coefficient("x", e * shape.offsets[at], "that of 1/r³")
        return lambda rho, r: (
            rho * u - rho * v / r**3 + (x / r**3 - w if end.sign > 0 else w - x / r**3)
        )

    return [relation(at, end) for at, end in enumerate(ENDS)]


class Weights(NamedTuple):
    """λ′ and λ, by which ρ° and ρ′ are divided, and e."""

    divisors: tuple[Term, Term]
    e: Term


def weights(book: Book, times: Times, M: Term, r: Sequence[Term]) -> Weights:
    """Step VI: λ, λ′ and e from radii already found."""
    early = book.log("early", M * times.first**2 / (6 * sqrt(r[0] * r[1]) ** 3), "Mθ²/6√(r°r)³")
    late = book.log("late", M * times.second**2 / (6 * sqrt(r[1] * r[2]) ** 3), "Mθ′²/6√(rr′)³")
    delta = book.log(
        "delta", book.line("delta", early - late, "δ", scale=10 ** (book.places + 2)), "δ"
    )
    share1, share2 = times.shares
    first = book.line("log_lambda", log(share1) - delta * share2, "log λ")
    second = book.line("log_lambda3", log(share2) + delta * share1, "log λ′")
    e = book.log("e", times.first * times.second / (2 * r[0] * r[1] * r[2]))
    return Weights((antilog(second), antilog(first)), e)


def second_degree(
    book: Book, times: Times, earth: Earth, M: Term, found: Weights, shape: Geometry
) -> list[Relation]:
    """The second operation, in which log (1 − e) is taken as −Me."""
    Me = book.line("Me", M * found.e)
    rest = antilog(book.line("log_1e", function("logarithm")(-Me), "log (1 − e)"))
    offsets: Sequence[Term] = ()
    if shape.offsets:
        R = earth.R
        E = book.log("E", times.first * times.second / (2 * R[0] * R[1] * R[2]))
        excess = book.log("eE", book.line("eE", found.e - E, "e − E"), "e − E")
        offsets = [excess * offset for offset in shape.offsets]
    return _linear(book, rest, found, shape.ratios, offsets)


def third_degree(
    book: Book,
    equation: str,
    places: Sequence[Place],
    earth: Earth,
    found: Weights,
    shape: Geometry,
) -> list[Relation]:
    """The third operation, in which the Earth's own three places give A₁ and π."""
    rest = book.log("1e", book.line("one_less_e", 1 - found.e, "1 − e"), "1 − e")
    parts = []
    for name, of in (("cos", cos), ("sin", sin)):
        m1, m2, m3 = (
            book.log(f"R{name}{n}", R * of(A), f"R{mark} {name} A{mark}")
            for n, mark, R, A in zip("123", ("°", "", "′"), earth.R, earth.A, strict=True)
        )
        total = found.divisors[1] * m3 + found.divisors[0] * m1 - rest * m2
        label = f"π {name} A₁"
        parts.append(book.log(f"pi_{name}", book.line(f"pi_{name}", total, label), label))
    A = book.line("Am", arctan(parts[1] / parts[0], parts[0]), "A₁")
    if equation == "18":
        return _linear(book, rest, found, geometry(book, "18", places, A, A).ratios, ())
    pi = book.log("pi", hypotenuse(book, parts[1], parts[0], A), "π")
    a1, a3 = places[0].longitude, places[2].longitude
    offsets = [pi * sin(a - A) / sin(a3 - a1) for a in (a3, a1)]
    return _linear(book, rest, found, shape.ratios, offsets)


def _linear(
    book: Book, rest: Term, found: Weights, ratios: Sequence[Term], offsets: Sequence[Term]
) -> list[Relation]:
    def relation(at: int, end: End) -> Relation:
        divisor = found.divisors[at]
        slope = book.log(f"c{end.id}u", rest * ratios[at] / divisor, f"u{end.mark}")
        if not offsets:
            return lambda rho, _: rho * slope
        shift = book.log(f"c{end.id}w", offsets[at] / divisor, f"w{end.mark}")
        constant = book.line(f"c{end.id}w", shift, f"w{end.mark}")
        return lambda rho, _: rho * slope + constant if end.sign > 0 else rho * slope - constant

    return [relation(at, end) for at, end in enumerate(ENDS)]
