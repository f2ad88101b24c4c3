"""replica.find_orbit"""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from replica.api.reports import File, Orbit
from replica.errors import ReplicaError
from replica.files.observations import read_observations
from replica.files.observed.clock import Clock
from replica.ledger.book import new_book
from replica.ledger.conventions import Conventions
from replica.lookup import DomainError
from replica.orbits import methods
from replica.orbits.search import find
from replica.procedures.ephemeris import predict
from replica.procedures.trials import NoOrbit
from replica.render.ledger_page import Evaluation
from replica.render.orbit_page import Outcome, orbit_document


def find_orbit(
    observations: File,
    method: str = "legendre",
    *,
    use: Sequence[int] | None = None,
    calendar: str | None = None,
    day: str | None = None,
    meridian: str | None = None,
    equation: int | None = None,
    ellipse: bool = False,
    table: File | None = None,
    places: int | None = None,
    encoding: str | None = None,
    logs: str | None = None,
    point: str | None = None,
    arcs: str | None = None,
    brief: bool = False,
    equinox: str | int | None = None,
    time: str | None = None,
    at: str | Sequence[str] = (),
) -> Orbit:
    """A parabola from a file of observations, by legendre, euler-conjunction or euler-nodes.

    `use` has the numbers of the observations to work from. `brief` leaves the ledger out.
    `equinox` is a year, and `time` mean or apparent. `at` has dates for which the place is wanted.
    """
    if use and not all(isinstance(each, int) for each in use):
        raise ReplicaError("Give use as a list of numbers, such as [1, 2, 3].")
    chosen = methods.method_named(method)
    choices = methods.options_for(chosen, {"equation": equation, "ellipse": ellipse})
    clock = Clock(calendar, day, meridian, str(equinox) if equinox else None, time)
    observed = read_observations(observations, clock, encoding)
    dates = [at] if isinstance(at, str) else at
    moments = [observed.moment(text, number) for number, text in enumerate(dates, 1)]
    name = str(table or chosen.table)
    try:
        found, appraisal = find(chosen, lambda: new_book(name, places), observed.rows, use, choices)
        predicted = [predict(found.book, found.solution.orbit, each) for each in moments]
    except (NoOrbit, DomainError) as refusal:
        raise NoOrbit(f"{observed.name}: {refusal}") from None
    if moments or any(seen.computed for seen in observed.rows):
        found.book.remarks.append(
            "The Sun's place comes from ephem where the file does not give it."
        )
    ledger = Conventions(logs, point, arcs).applied(found.book.ledger(observed.title, chosen.title))
    outcome = Outcome(found, appraisal, predicted)
    document = orbit_document(
        Evaluation(ledger, found.book.figures), outcome, observed, method, brief
    )
    own = [Path(observations)] if isinstance(observations, str | PathLike) else []
    return Orbit(document._replace(inputs=(*own, *ledger.table.files)), observed.notices)
