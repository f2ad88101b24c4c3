"""The elements of the parabola from the distances, and the check on the middle observation."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import (
    Term,
    arccos,
    arccot,
    arcsin,
    arctan,
    circle,
    cos,
    cot,
    function,
    log,
    signed,
    sin,
    sqrt,
    tan,
)
from replica.procedures.legendre.data import MARKS, Earth
from replica.procedures.legendre.hypothesis import Distances
from replica.procedures.observations import Observation, Place, Sighting, enter_sighting
from replica.procedures.parabola import (
    STEEP,
    Parabola,
    Residual,
    by_table,
    compare,
    parabolic,
    place_at,
    sign,
    times,
)


class Size(NamedTuple):
    """The perihelion distance and date, and the arc to the perihelion from the first place."""

    D: Term
    date: Term
    psi: Term


def size_and_time(book: Book, places: Sequence[Place], found: Distances, k: Term) -> Size:
    book.section(
        "perihelion",
        "The perihelion distance and the time",
        "s, d = ½ (r° + r′ ± c),  D = (s − r°)(s − r′) / (√s − √d)²,  cos² ½ψ = D/r°,  "
        "T = √2 √D³ (u + u³/3) / k,  u = tan ½ψ",
        "Two radii and their chord fix the parabola, and its area gives the days between the "
        "first observation and the perihelion.",
    )
    line, fine = book.line, 10 ** (book.places + 1)
    r1, r3 = line("r1", found.r1, "r°", scale=fine), line("r3", found.r3, "r′", scale=fine)
    c = line("c", found.c)
    s, d = line("s", (r1 + r3 + c) / 2, scale=fine), line("d", (r1 + r3 - c) / 2, scale=fine)
    root_s, root_d = book.log("root_s", sqrt(s), "√s"), book.log("root_d", sqrt(d), "√d")
    first = book.log("s1", line("s1", s - r1, "s − r°"), "s − r°", scale=fine)
    third = book.log("s3", line("s3", s - r3, "s − r′"), "s − r′", scale=fine)
    product = book.log("product", first * third, "(s − r°)(s − r′)", scale=fine // 10)
    rest = line("rest", 1 - line("ratio", root_d / root_s, "√d/√s"), "1 − √d/√s")
    rest = book.log("rest", rest, "1 − √d/√s", scale=fine)
    gap = book.log("gap", root_s * rest, "√s − √d", scale=fine)
    D = book.log("D", product / gap**2, scale=fine // 10)
    book.result("log perihelion distance", D)

    # The comet nears the Sun if cos ½φ < √(r°/r′), which is to say √(sd) < r°.
    ahead = sign(book, r1 - root_s * root_d)
    if book.value(D / r1) < STEEP:
        square = book.log("cos2", D / r1, "cos² ½ψ")
        half = line("half_psi", arccos(sqrt(square)), "½ψ")
    else:
        lead = line("lead", times(ahead, r1 - root_s * root_d), "r° ∼ √(sd)")
        half = line("half_psi", arctan(lead / sqrt(product)), "½ψ")
    psi = line("psi", 2 * half, "ψ")
    u = book.log("u", tan(half), "tan ½ψ")
    cubic = line("cubic", line("u", u) + u**3 / 3, "u + u³/3")
    per_arc = book.log("per_arc", 1 / k, "1/k")
    days = 10 ** max(book.places - 2, 0)
    T = line("T", sqrt(2) * D**1.5 * cubic * per_arc, "T, days", scale=days)
    tabular = line("T_tabular", parabolic(psi), "days in the table of parabolic motion", scale=days)
    line("T_table", tabular * D**1.5, "T by the table", scale=days)
    scale = max(days, 1000)
    date = line("perihelion", places[0].date + times(ahead, T), "perihelion", scale=scale)
    book.result("passage through the perihelion", date)
    return Size(D, date, times(ahead, psi))


def heliocentric(
    book: Book, n: int, place: Place, earth: Earth, rho: Term, r: Term
) -> tuple[Term, Term]:
    """The longitude α and latitude β of the comet from the Sun."""
    mark, (_, a, b), A, R = MARKS[n], place, earth.A[n - 1], earth.R[n - 1]
    beta = book.line(f"beta{n}", arcsin(rho / r * tan(b)), f"β{mark}")
    forward = R + rho * cos(a - A)
    if book.value(forward) > abs(book.value(rho * sin(a - A))) / 2 and abs(book.value(b)) > 1:
        angle = arcsin(tan(beta) / tan(b) * sin(a - A))
    else:
        forward = book.line(f"forward{n}", forward, f"R{mark} + ρ{mark} cos (a{mark} − A{mark})")
        angle = arctan(rho * sin(a - A) / forward, forward)
    angle = book.line(f"angle{n}", angle, f"α{mark} − A{mark}")
    return book.line(f"alpha{n}", angle + A, f"α{mark}"), beta


def node(book: Book, ends: Sequence[tuple[Term, Term]], correct: bool) -> Term:
    """γ, the longitude of the ascending node."""
    (alpha1, beta1), (alpha3, beta3) = ends
    half = book.line("half_gap", signed(alpha3 - alpha1) / 2, "½(α′ − α°)")
    mean = book.line("mean_alpha", alpha1 + half, "½(α° + α′)")
    rise = book.line("rise", beta3 - beta1, "β′ − β°")
    if book.value(rise) == 0:
        angle = times(sign(book, beta1) * sign(book, half), 0 * rise + 90)
    else:
        angle = arctan(sin(beta1 + beta3) / sin(rise) * tan(half), rise)
    back = book.line("mean_less_node", angle, "½(α° + α′) − γ") - mean
    back = book.line("less_node0", back, "−γ")
    gamma = book.line("node0" if correct else "node", circle(-back), "γ")
    if not correct:
        return gamma
    first, third = alpha1 - gamma, alpha3 - gamma
    misfit = log(cot(beta1) * sin(first)) - log(cot(beta3) * sin(third))
    misfit = book.line("misfit", function("number")(misfit), "log cot I, first less third")
    minute = [log(sin(arc + "0° 1′")) - log(sin(arc)) for arc in (first, third)]
    rate = book.line("rate", function("number")(minute[0] - minute[1]), "its change for 1′ of γ")
    # A short table may show no change for 1′, and then gives no correction.
    minutes = misfit / rate if book.value(rate) else rate
    step = book.by_hand("node_step", minutes * "0° 1′", "correction of γ")
    return book.line("node", circle(-book.line("less_node", back - step, "−γ corrected")), "γ")


def position(
    book: Book, places: Sequence[Place], earth: Earth, found: Distances, size: Size, correct: bool
) -> Parabola:
    book.section(
        "position",
        "The position of the orbit",
        "sin β = (ρ/r) tan b,  sin (α − A) = tan β sin (a − A) / tan b,  "
        "tan (½(α° + α′) − γ) = tan ½(α′ − α°) sin (β° + β′) / sin (β′ − β°),  "
        "cot I = cot β° sin (α° − γ),  cos H = cos β° cos (α° − γ),  Π = γ + H ± ψ",
        "The first and third places, as the Sun sees them, give the plane of the orbit and the "
        "direction of the perihelion in it.",
    )
    ends = [
        heliocentric(book, 1, places[0], earth, found.rho1, found.r1),
        heliocentric(book, 3, places[2], earth, found.rho3, found.r3),
    ]
    sense = sign(book, signed(ends[1][0] - ends[0][0]))
    gamma = node(book, ends, correct)
    alpha, beta = ends[0]
    along = book.line("from_node", signed(times(sense, alpha - gamma)), "α° − γ")
    heights = [abs(book.value(beta)) for _, beta in ends]
    if max(heights) == 0:
        angle = 0 * beta
    elif heights[0] > heights[1] / 2:
        angle = arccot(cot(beta) * sin(along))
    else:
        angle = arccot(cot(ends[1][1]) * sin(times(sense, ends[1][0] - gamma)))
    tilt = book.line("I", angle)
    if max(heights) == 0:
        H = book.line("H", along)
    elif abs(book.value(cos(beta) * cos(along))) < STEEP and book.value(beta) > 0:
        H = book.line("H", arccos(cos(beta) * cos(along)))
    else:
        H = book.line("H", arctan(tan(beta) / (sin(tilt) * cos(along)), cos(along)))
    argument = book.line("argument", circle(H + size.psi), "H ± ψ")
    book.result("inclination", tilt)
    book.result("longitude of the ascending node", gamma)
    longitude = book.line("Pi", circle(gamma + times(sense, argument)), "Π")
    book.result("longitude of the perihelion", longitude)
    book.remarks.append(f"The motion is {'direct' if sense > 0 else 'retrograde'}.")
    return Parabola(size.D, size.date, gamma, tilt, sense, argument)


def check(
    book: Book,
    orbit: Parabola,
    places: Sequence[Place],
    earth: Earth,
    used: Sequence[Observation],
    others: Sequence[Observation],
    every: bool,
) -> list[Residual]:
    """The middle observation and, if `every`, each of the rest, against the elements."""
    residuals = []
    for seen in (used[1], *((used[0], used[2], *others) if every else ())):
        middle = seen is used[1]
        name = "check" if middle else f"check{seen.row}"
        book.section(
            name,
            f"The check on {'the middle observation' if middle else f'observation {seen.row}'}",
            "v from the table for days/√D³,  Sc = D / cos² ½v,  sin β = sin ☊c sin I,  "
            "tan ☊γ = cos I tan ☊c,  tan STγ = γp/Tp",
            "The elements give the place of the comet c, with the Sun at S and the Earth at T. "
            "The first and third observations must be met; the middle one tests the parabola.",
        )
        with book.part(name):
            if seen in used:
                at = used.index(seen)
                sun = book.line("sun", circle(earth.A[at] + 180), "Sun's longitude")
                sighting = Sighting(places[at], sun, earth.R[at])
            else:
                sighting = enter_sighting(book, seen, 1)
            computed = place_at(book, orbit, sighting.when, by_table(orbit.distance))
            residuals.append(compare(book, sighting, computed, seen.row))
    return residuals
