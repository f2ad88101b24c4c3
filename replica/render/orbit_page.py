"""An orbit as a document: its elements, its residuals, its warnings and its ledger."""

from collections.abc import Sequence
from typing import NamedTuple

from replica.files.observations import Observed
from replica.notation import write
from replica.orbits.appraisal import MINUTE, Appraisal
from replica.orbits.found import Found
from replica.procedures.elements import Elements
from replica.procedures.ephemeris import Predicted
from replica.quantities import Date
from replica.render.ledger_page import Evaluation, ledger_data, ledger_rows, ledger_view
from replica.render.views import Document, Grid, Record

_ELEMENTS = {
    "q": ("perihelion distance q", "{:.6f} au"),
    "perihelion_jd": ("perihelion T, Julian date", "{:.5f}"),
    "inclination": ("inclination i", "{:.4f}°"),
    "node": ("ascending node Ω", "{:.4f}°"),
    "argument_of_perihelion": ("argument of perihelion ω", "{:.4f}°"),
}
"""In the order of `Elements`: the key of each, its name, and how it is written."""


class Outcome(NamedTuple):
    found: Found
    appraisal: Appraisal
    predicted: Sequence[Predicted]


def orbit_document(
    evaluation: Evaluation, outcome: Outcome, observed: Observed, method: str, brief: bool
) -> Document:
    ledger, (found, appraisal, predicted) = evaluation.ledger, outcome
    lines = range(len(ledger.lines))
    motion = "direct" if found.solution.orbit.sense > 0 else "retrograde"
    modern = _record(found.elements, observed) | {"motion": motion}
    fitted, spread = (
        _record(appraisal.fitted, observed),
        dict(zip(_ELEMENTS, appraisal.spread, strict=True)),
    )
    period = [(name, evaluation.text(at)) for at, name in ledger.results.items()]

    def data() -> Record:
        return {
            "method": method,
            "elements": modern,
            "period_elements": {**dict(period), "motion": motion},
            "equinox": observed.clock.equinox or "date",
            "least_squares": fitted | {"scatter": appraisal.scatter},
            "uncertainty": spread | {"error": appraisal.error},
            "warnings": appraisal.warnings,
            "residuals": [residual._asdict() for residual in found.solution.residuals],
            "places": [
                {"date": evaluation.text(each.date.node.data)}
                | {name: found.book.value(arc) for name, arc in each.arcs.items()}
                for each in predicted
            ],
            **ledger_data(evaluation, [] if brief else lines),
        }

    def view(format: str) -> Record:
        return {
            **ledger_view(evaluation, [] if brief else lines, format, ()),
            "warnings": appraisal.warnings,
            "reckoning": observed.clock.reckoning,
            "period": Grid((), "lr", [*period, ("motion", motion)]),
            "modern": _modern(modern, fitted, spread),
            "firmness": _firmness(appraisal, observed),
            "residuals": _residuals(found, observed),
            "predicted": _predicted(evaluation, predicted),
        }

    def rows() -> list[Record]:
        if brief:
            return [{"element": name, "value": value} for name, value in [*period, *modern.items()]]
        return ledger_rows(evaluation, lines)

    return Document("orbit", ledger.title, view, data, rows)


def _record(elements: Elements, observed: Observed) -> Record:
    date = observed.clock.reckoning.julian_date(elements.perihelion) - observed.east / 360
    return dict(zip(_ELEMENTS, elements._replace(perihelion=date), strict=True))


def _modern(own: Record, fitted: Record, spread: Record) -> Grid:
    def civil(elements: Record) -> str:
        return write(Date(round((elements["perihelion_jd"] + 0.5) * 10**5), 10**5))

    rows = [
        [
            name,
            form.format(own[key]),
            form.format(fitted[key]),
            f"± {form.format(min(spread[key], 999))}",
        ]
        for key, (name, form) in _ELEMENTS.items()
    ]
    rows.insert(2, ["the same, Gregorian, UT", civil(own), civil(fitted), ""])
    return Grid(("", "by this method", "least squares (modern)", "moves by"), "lrrr", rows)


def _firmness(appraisal: Appraisal, observed: Observed) -> str:
    error = "1′" if appraisal.error == MINUTE else f"{appraisal.error:.1f}″, as the residuals show"
    equinox = observed.clock.equinox
    return (
        f"The ecliptic and the equinox are those of {equinox or 'the observations'}. The parabola "
        f"of least squares is no part of the period's method; it meets all {len(observed.rows)} "
        f"observations to {appraisal.scatter:.1f}″ (root mean square). The last column is how far "
        f"each element moves (one standard deviation) if every coordinate is in error by {error}."
    )


def _residuals(found: Found, observed: Observed) -> Grid:
    dates = {seen.row: write(*seen.date) for seen in observed.rows}
    rows = [
        [
            str(r.row),
            dates[r.row],
            *(f"{x:+z.1f}″" for x in r[1:3]),
            f"{r.on_sky:.1f}″",
            "used" * r.used,
        ]
        for r in found.solution.residuals
    ]
    return Grid(("", "date", "longitude", "latitude", "on the sky", ""), "rlrrrl", rows)


def _predicted(evaluation: Evaluation, predicted: Sequence[Predicted]) -> Grid:
    names = [name.replace("_", " ") for each in predicted[:1] for name in each.arcs]
    rows = [[evaluation.text(t.node.data) for t in (e.date, *e.arcs.values())] for e in predicted]
    return Grid(("date", *names), "l" + "r" * len(names), rows)
