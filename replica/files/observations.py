"""A file of observations."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from replica.errors import ReplicaError, quoted, refuse
from replica.files.decoding import input_of
from replica.files.description import CALENDARS, DAYS, one_of
from replica.files.grid import Grid, Layout, Row, read_grid
from replica.notation import PLAIN, Context, Figure, NotationError, read
from replica.procedures.observations import Observation
from replica.procedures.sun import is_sun_for_earth, with_sun
from replica.quantities import Log, Number, Reckoning

_COLUMNS = "earth_longitude", "sun_longitude", "distance", "log_distance"
OBSERVATIONS = Layout(
    "A file of observations",
    ("date", "longitude", "latitude"),
    (*_COLUMNS, "time"),
    {
        "lon": "longitude",
        "long": "longitude",
        "lat": "latitude",
        "solar_longitude": "sun_longitude",
        "hour": "time",
        "hours": "time",
        "time_of_day": "time",
    },
    ("date", "longitude", "latitude", *_COLUMNS),
    ("title", "calendar", "day", "meridian"),
    {"time": r"(?<![a-z])(time|hours?|temps|tempus|hora|heure|zeit|uhr|ut|gmt)(?![a-z])"},
)
MOST_OBSERVATIONS = 1000
CIVIL_DAY_FROM = 1925
"""Before this year astronomers began the day at noon."""
GREGORIAN_FROM = 1753
"""Before this year Britain, among others, kept the Julian calendar."""
MERIDIANS = {
    "greenwich": "0°",
    "paris": "2° 20′ 14″",
    "berlin": "13° 23′ 42″",
    "petersburg": "30° 18′ 20″",
}


class Clock(NamedTuple):
    """How the dates are to be understood, as far as a user has said."""

    calendar: str | None = None
    day: str | None = None
    meridian: str | None = None


class Observed(NamedTuple):
    rows: list[Observation]
    reckoning: Reckoning
    east: float
    """The longitude of the observer's clock, in degrees east of Greenwich."""
    title: str
    notices: list[str]


def read_observations(path: Path, clock: Clock, encoding: str | None = None) -> Observed:
    """Three or more observations in order of time, each with the Earth's place."""
    grid = read_grid(input_of(path), OBSERVATIONS, encoding)
    calendar = one_of(grid, "calendar", CALENDARS, clock.calendar)
    day = one_of(grid, "day", DAYS, clock.day)
    meridian = clock.meridian or grid.about.get("meridian")
    context = grid.context._replace(reckoning=Reckoning(calendar or "gregorian", day or "civil"))
    notices = list(grid.notices)
    context = _with_clock(grid, context, notices)
    rows = _rows(grid, context)
    first = rows[0].date.quantity
    year = context.reckoning.year_month_day(first.units // first.scale)[0]
    lacking = [
        advice
        for advice, stated, until in (
            ("--calendar julian or --calendar gregorian", calendar, GREGORIAN_FROM),
            ("--day astronomical (from noon) or --day civil (from midnight)", day, CIVIL_DAY_FROM),
        )
        if year < until and not stated
    ]
    if any(not (seen.distance and (seen.earth or seen.sun)) for seen in rows):
        if lacking:
            raise ReplicaError(
                f"{grid.name} does not give the Sun's place in full, and a date of {year} can be "
                f"reckoned in more than one way. Add {', and '.join(lacking)}: a wrong guess "
                "would move the Sun by half a degree or more."
            )
        if not meridian:
            notices.append(
                "The times are taken as Greenwich time. If they are not, add --meridian."
            )
    elif lacking:
        notices.append(
            f"The dates are taken as {context.reckoning.calendar.title()} and the day as "
            f"{context.reckoning.day}. The Julian date of the perihelion depends on it: "
            f"add {', and '.join(lacking)}."
        )
    if all(map(is_sun_for_earth, rows)):
        notices.append(
            f"{grid.name}: its longitudes put the Sun opposite to its place on those dates, which "
            "turns the orbit about. Check whether the column is earth_longitude or sun_longitude."
        )
    east = _east(meridian or "greenwich")
    title = grid.about.get("title") or path.stem
    return Observed(
        [with_sun(seen, east) for seen in rows], context.reckoning, east, title, notices
    )


def _with_clock(grid: Grid, context: Context, notices: list[str]) -> Context:
    """On an astronomical day, A.M. is the author's word or else a spreadsheet's for 0h to 12h."""
    times = " ".join(f"{row.cells['date']} {row.cells['time']}" for row in grid.rows)
    if context.reckoning.day == "civil" or not re.search(r"(?i)[0-9 ][ap]\.? ?m\b", times):
        return context
    if re.search(r"\b0[0-9]:[0-9]{2}:[0-9]{2} [AP]M", times):
        notices.append(
            f"{grid.name}: AM and PM were taken as a spreadsheet's, so 06:00:00 AM is 6 hours "
            "after noon. If they are the observer's, write 6h 0m A.M."
        )
        return context._replace(whole_clock=True)
    notices.append(
        f"{grid.name}: the astronomical day begins at noon, so 4h P.M. was taken as 4h of it, "
        "and 4h A.M. as 16h."
    )
    return context


def _east(meridian: str) -> float:
    name = meridian.lower().replace("st ", "").replace("st-", "").replace("st. ", "")
    try:
        angle = read(MERIDIANS.get(name, meridian)).quantity
    except NotationError:
        angle = None
    degrees = angle.value * (15 if angle.kind == "time" else 1) if angle else None
    if degrees is None or abs(degrees) > 360:
        raise ReplicaError(
            f"{quoted(meridian)} is no meridian. Write a longitude east of Greenwich, such as "
            f"2° 20′ E, or one of {', '.join(MERIDIANS)}."
        )
    return (degrees + 180) % 360 - 180


def _rows(grid: Grid, context: Context) -> list[Observation]:
    if not 3 <= len(grid.rows) <= MOST_OBSERVATIONS:
        raise ReplicaError(
            f"{grid.name} has {len(grid.rows)} observation{'s' * (len(grid.rows) > 1)}. "
            f"An orbit needs at least three, and takes at most {MOST_OBSERVATIONS:,}."
        )
    rows: list[Observation] = []
    faults: list[tuple[int, str]] = []
    for number, row in enumerate(grid.rows, 1):
        figures = {}
        for column in OBSERVATIONS.figures:
            try:
                if figure := _figure(row, column, context):
                    figures[column] = figure
            except ReplicaError as error:
                faults.append((row.number, f"{column}: {error}."))
        if "date" in figures:
            context = context._replace(month=figures["date"].style.month)
        if not faults:
            rows.append(_observation(number, figures))
            faults += [(row.number, cause) for cause in _contradictions(figures)]
    refuse(grid.name, faults or _disorder(grid.rows, rows))
    return rows


def _figure(row: Row, column: str, context: Context) -> Figure | None:
    text = row.cells[column]
    if not text:
        if column in OBSERVATIONS.required:
            raise ReplicaError("it is empty; fill it in or remove the row")
        return None
    if column == "date":
        return read(f"{text} {row.cells['time']}".strip(), "date", context)
    if column.endswith("distance"):
        return _distance(text, column, context)
    figure = read(text, "angle", context)
    if abs(figure.quantity.value) >= (90 if column == "latitude" else 720):
        limit = "between −90° and 90°" if column == "latitude" else "within a turn"
        raise ReplicaError(f"{quoted(text)} is not {limit}; check the figure and the columns")
    return figure


def _distance(text: str, column: str, context: Context) -> Figure:
    """In astronomical units, though it be given with ten added or in Euler's unit of 100,000."""
    if column == "distance":
        found = read(text, "number", context._replace(point=context.point or ",")).quantity
        found = Number(found.units, found.scale * (10**5 if found.value > 1000 else 1))
        near = abs(found.value - 1) < 0.1
    else:
        found = read(text, "log", context).quantity
        found = Log(found.units - 5 * round(found.value / 5) * found.scale, found.scale)
        near = abs(found.value) < 0.05
    if not near:
        raise ReplicaError(
            f"{quoted(text)} is not the Earth's distance from the Sun; write it in astronomical "
            "units (about 1), or its logarithm under log_distance"
        )
    return Figure(found, PLAIN)


def _observation(number: int, figures: dict[str, Figure]) -> Observation:
    return Observation(
        number,
        figures["date"],
        figures["longitude"],
        figures["latitude"],
        figures.get("earth_longitude"),
        None if "earth_longitude" in figures else figures.get("sun_longitude"),
        figures.get("log_distance") or figures.get("distance"),
    )


def _contradictions(figures: dict[str, Figure]) -> list[str]:
    earth, sun, distance, log = (
        f.quantity.value if (f := figures.get(c)) else None for c in _COLUMNS
    )
    found = []
    if earth is not None and sun is not None and abs((earth - sun) % 360 - 180) > 1 / 60:
        found.append("earth_longitude and sun_longitude are not 180° apart; keep the right one.")
    if distance is not None and log is not None and abs(10**log - distance) > 1e-3:
        found.append("distance and log_distance disagree; keep the right one.")
    return found


def _disorder(cells: Sequence[Row], rows: Sequence[Observation]) -> list[tuple[int, str]]:
    return [
        (
            cells[after.row - 1].number,
            f"the date {quoted(cells[after.row - 1].cells['date'])} is not later than the one "
            "above it. The dates are out of order: put the rows in order of time.",
        )
        for before, after in pairwise(rows)
        if after.date.quantity.value <= before.date.quantity.value
    ]
