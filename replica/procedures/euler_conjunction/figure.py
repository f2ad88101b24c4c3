"""§§XXIII–XXIV: the observations, and the triangles that no hypothesis changes."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.ledger.book import Book
from replica.ledger.terms import Operand, Term, function, signed, sin
from replica.notation.style import Form
from replica.notation.units import TIME
from replica.procedures.choices import Choices
from replica.procedures.euler_conjunction.conjunction import estimate
from replica.procedures.observations import Observation, Sighting, enter_sighting, formula_for
from replica.procedures.selection import AT_CONJUNCTION, off_line
from replica.procedures.trials import NoOrbit

UNIT = 100_000
"""The Earth's mean distance from the Sun."""
GRAZING = 0.005
"""The sine of an angle at which a line of sight crosses SB too flatly to fix a distance."""


class Data(NamedTuple):
    """The two ends, and the date, Sun's longitude and distance at the conjunction."""

    first: Sighting
    last: Sighting
    date: Term
    sun: Term
    distance: Term


class Frame(NamedTuple):
    """The intervals m and n, and where the two lines of sight cross SB: at m and at n."""

    data: Data
    m: Term
    n: Term
    days: Term
    AmB: Term
    CnB: Term
    Am: Term
    Cn: Term
    Bm: Term
    Bn: Term
    constant: Term
    """The m of §XXXII, which turns areas into days."""
    ratio: Term
    """In which the chord is cut at β."""


def length(book: Book, id: str, term: Operand, label: str = "") -> Term:
    """A length, which seven places give to two decimals."""
    return book.line(id, term, label, scale=10 ** max(book.places - 5, 0))


def day_count(book: Book, id: str, term: Operand, label: str = "") -> Term:
    """A number of days, which seven places give to five decimals."""
    return book.line(id, term, label, scale=10 ** (book.places - 2))


def in_days_and_hours(book: Book, id: str, days: Term, label: str) -> Term:
    """As in 32d 2h 35m."""
    style = book.style._replace(form=Form(TIME, (0, 1, 2)))
    return book.by_hand(id, function("time")(24 * days), label, scale=60, style=style)


def enter(book: Book, used: Sequence[Observation], later: float) -> Data:
    """§XXIII."""
    book.section(
        "XXIII",
        "The observations",
        formula_for(used),
        "At the middle time the comet has the Sun's longitude, so it stands over the line "
        "from the Earth to the Sun. The Earth is at A, B and C in turn, and its distance from the "
        "Sun S is 100000 at the mean.",
    )
    is_observed = len(used) == 3 and abs(off_line(used[1])) <= AT_CONJUNCTION
    symbols = ["AS", *(["BS"] if is_observed else [""] * (len(used) - 2)), "CS"]
    sightings = [
        enter_sighting(book, seen, UNIT, str(n), symbol)
        for n, (seen, symbol) in enumerate(zip(used, symbols, strict=True), 1)
    ]
    rows = {
        f"{n}, from {symbol[0]}" if symbol else str(n): (*each.place, each.sun, each.distance)
        for n, (each, symbol) in enumerate(zip(sightings, symbols, strict=True), 1)
    }
    book.tabulate(("date", "longitude", "latitude", "Sun's longitude", "AS, BS, CS"), rows)
    first, middle, last = sightings[0], sightings[1], sightings[-1]
    if is_observed:
        return Data(first, last, middle.place.date, middle.sun, middle.distance)
    with book.part("conj"):
        return Data(first, last, *estimate(book, used, sightings, later))


def triangles(book: Book, data: Data, choices: Choices) -> Frame:
    """The end of §XXIII, and §XXIV."""
    line, first, last = book.line, data.first, data.last
    intervals = []
    for name, span in (("m", data.date - first.place.date), ("n", last.place.date - data.date)):
        time = in_days_and_hours(book, f"{name}_time", span, name)
        whole_minutes = book.figure(first.place.date).quantity.scale == 24 * 60
        span = function("days")(time) if whole_minutes and choices.hypotheses else span
        intervals.append(day_count(book, name, span, f"{name}, days"))
    m, n = intervals
    days = line("days", m + n, "m + n")
    line("m_n", m / n, "m/n", scale=1000)

    book.section(
        "XXIV",
        "Where the lines of sight cross SB",
        "Sm = AS sin SAα / sin AmB,  Am = AS sin ASB / sin AmB,  and so Sn and Cn",
        "The first and last lines of sight, drawn on the ecliptic, cut the line from the Sun to "
        "the Earth's middle place at m and n.",
    )
    ASB, BSC = line("ASB", signed(data.sun - first.sun)), line("BSC", signed(last.sun - data.sun))
    line("ASC", ASB + BSC)
    angles = []
    for id, label, angle in (
        ("SAalpha", "SAα", first.sun - first.place.longitude),
        ("SCgamma", "SCγ", last.place.longitude - last.sun),
    ):
        if id in choices.angles:
            line(f"{id}_exact", signed(angle), f"{label} from the data")
            angles.append(book.given(id, choices.angles[id], label, note="as the author takes it"))
        else:
            angles.append(line(id, signed(angle), label))
    SAalpha, SCgamma = angles
    AmB, CnB = line("AmB", SAalpha + ASB), line("CnB", SCgamma + BSC)
    if _least_sine(book, AmB, CnB) < 1e-5:
        raise NoOrbit(
            "The comet does not move in longitude between the conjunction and an end, so the "
            "line of sight never crosses SB. Use --method legendre."
        )
    Sm = length(book, "Sm", first.distance * sin(SAalpha) / sin(AmB))
    Am = length(book, "Am", first.distance * sin(ASB) / sin(AmB))
    Sn = length(book, "Sn", last.distance * sin(SCgamma) / sin(CnB))
    Cn = length(book, "Cn", last.distance * sin(BSC) / sin(CnB))
    Bm, Bn = line("Bm", data.distance - Sm), line("Bn", data.distance - Sn)
    constant = book.given("constant", "384651.5", "constant of §XXXII")
    return Frame(data, m, n, days, AmB, CnB, Am, Cn, Bm, Bn, constant, m / n)


def grazing(book: Book, frame: Frame) -> list[str]:
    """A remark, if the comet has hardly moved in longitude."""
    if _least_sine(book, frame.AmB, frame.CnB) >= GRAZING:
        return []
    return [
        "The comet hardly moves in longitude, so a line of sight runs almost along SB and holds "
        "the distances only weakly. Compare --method legendre."
    ]


def _least_sine(book: Book, *angles: Term) -> float:
    return min(abs(book.value(sin(angle))) for angle in angles)
