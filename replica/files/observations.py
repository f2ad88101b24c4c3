"""A file of observations."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from replica.errors import ReplicaError, quoted, refuse
from replica.files.decoding import File, input_of
from replica.files.grid import Grid, Row
from replica.files.observed.arcs import Ascensions, Latitudes, Longitudes
from replica.files.observed.clock import Clock, Reckoned, reckoned
from replica.files.observed.dates import Dates, with_clock
from replica.files.observed.headings import SUN_COLUMNS, read_columns
from replica.files.observed.minor_planet_center import read_records
from replica.notation import PLAIN, Context, Figure, read
from replica.procedures import equator
from replica.procedures.observations import Equatorial, Observation
from replica.procedures.sun import equation_of_time, is_sun_for_earth, with_sun
from replica.quantities import Angle, Date, Log, Number, rounded

MOST_OBSERVATIONS = 1000
CIVIL_DAY_FROM = 1925
"""Before this year astronomers began the day at noon."""
GREGORIAN_FROM = 1753
"""Before this year Britain, among others, kept the Julian calendar."""
STANDARD_EQUINOX_FROM = 1900
"""From about this year places were seldom given for the equinox of their date."""


class Observed(NamedTuple):
    name: str
    rows: list[Observation]
    clock: Reckoned
    title: str
    notices: list[str]

    @property
    def east(self) -> float:
        """The longitude of the observer's clock, in degrees east of Greenwich."""
        return self.clock.east or 0.0

    def moment(self, text: str, number: int) -> Observation:
        """Another date in mean time, reckoned as these are, with the Earth's place on it."""
        last = self.rows[-1]
        _check_reckoning(self.name, self.clock, _year(last.date))
        date = read(
            text, "date", Context(reckoning=self.clock.reckoning, month=last.date.style.month)
        )
        seen = Observation(number, date, last.longitude, last.latitude, equatorial=last.equatorial)
        return with_sun(seen, self.east, self.clock.equinox_date)


def read_observations(file: File, asked: Clock, encoding: str | None = None) -> Observed:
    """Three or more observations in order of mean time, each with the Earth's place."""
    held = input_of(file)
    grid = read_records(held, encoding) or read_columns(held, encoding)
    notices = list(grid.notices)
    clock = reckoned(grid, asked, notices)
    context = with_clock(grid, grid.context._replace(reckoning=clock.reckoning), notices)
    rows = _rows(grid, context, clock, notices)
    year = _year(rows[0].date)
    if any(not (seen.distance and (seen.earth or seen.sun)) for seen in rows):
        _check_reckoning(grid.name, clock, year)
        if clock.east is None:
            notices.append(
                "The times are taken as Greenwich time. If they are not, add --meridian."
            )
        if (
            rows[0].equatorial
            and year >= STANDARD_EQUINOX_FROM
            and not (clock.equinox or asked.equinox or grid.about.get("equinox"))
        ):
            notices.append(
                "The places are taken as for the equinox of their date. If they are for 1950 or "
                "2000, add --equinox."
            )
    elif lacking := _lacking(clock, year):
        notices.append(
            f"The dates are taken as {context.reckoning.calendar.title()} and the day as "
            f"{context.reckoning.day}. The Julian date of the perihelion depends on it: "
            f"add {lacking}."
        )
    if all(map(is_sun_for_earth, rows)):
        notices.append(
            f"{grid.name}: its longitudes put the Sun opposite to its place on those dates, which "
            "turns the orbit about. Check whether the column is earth_longitude or sun_longitude."
        )
    rows = [with_sun(seen, clock.east or 0, clock.equinox_date) for seen in rows]
    return Observed(grid.name, rows, clock, grid.about.get("title") or held.stem, notices)


def _year(date: Figure) -> int:
    assert date.style.month is not None
    return date.style.month[0]


def _lacking(clock: Reckoned, year: int) -> str:
    """The options without which a date of some year is in doubt."""
    return ", and ".join(
        advice
        for advice, stated, until in (
            ("--calendar julian or --calendar gregorian", clock.calendar, GREGORIAN_FROM),
            (
                "--day astronomical (from noon) or --day civil (from midnight)",
                clock.day,
                CIVIL_DAY_FROM,
            ),
        )
        if year < until and not stated
    )


def _check_reckoning(name: str, clock: Reckoned, year: int) -> None:
    if lacking := _lacking(clock, year):
        raise ReplicaError(
            f"{name} does not give the Sun's place in full, and a date of {year} can be reckoned "
            f"in more than one way. Add {lacking}: a wrong guess would move the Sun by half a "
            "degree or more."
        )


def _readers(
    grid: Grid, context: Context, notices: list[str]
) -> dict[str, Callable[[Row], Figure]]:
    """For each column, what reads its cells from the top down."""
    dates = Dates(grid, context, notices)
    readers: dict[str, Callable[[Row], Figure]] = {"date": dates.of}
    if "longitude" in grid.rows[0].cells:
        readers["longitude"] = Longitudes(grid, "longitude", context, notices).of
        readers["latitude"] = Latitudes(grid, "latitude", context, notices).of
    else:
        ascensions = Ascensions(grid, "right_ascension", context, notices)
        readers["right_ascension"] = lambda row: ascensions.of(
            row, (dates.context.month or (0,))[0]
        )
        readers["declination"] = Latitudes(grid, "declination", context, notices).of
    for column in SUN_COLUMNS:
        is_arc = column.endswith("longitude")
        own = Longitudes(grid, column, context, notices).of if is_arc else None
        readers[column] = own or partial(_distance, column=column, context=context)
    return readers


def _rows(grid: Grid, context: Context, clock: Reckoned, notices: list[str]) -> list[Observation]:
    if not 3 <= len(grid.rows) <= MOST_OBSERVATIONS:
        raise ReplicaError(
            f"{grid.name} has {len(grid.rows)} observation{'s' * (len(grid.rows) > 1)}. "
            f"An orbit needs at least three, and takes at most {MOST_OBSERVATIONS:,}."
        )
    readers, rows = _readers(grid, context, notices), list[Observation]()
    faults: list[tuple[int, str]] = []
    is_equatorial = "declination" in readers
    pole = Latitudes(grid, "declination", context, []).pole if is_equatorial else 0
    for number, row in enumerate(grid.rows, 1):
        figures = {}
        for column, reader in readers.items():
            try:
                if row.cells[column] or (column == "date" and rows and row.cells["time"]):
                    figures[column] = reader(row)
                elif column not in SUN_COLUMNS:
                    raise ReplicaError("it is empty; fill it in or remove the row")
            except ReplicaError as error:
                faults.append((row.number, f"{column}: {error}."))
        if not faults:
            rows.append(_observation(number, figures, clock, pole))
            faults += [(row.number, cause) for cause in _contradictions(figures)]
    refuse(grid.name, faults or _disorder(grid.rows, rows))
    return rows


def _observation(
    number: int, figures: dict[str, Figure], clock: Reckoned, pole: int
) -> Observation:
    date, apparent, equatorial = figures["date"], None, None
    assert isinstance(date.quantity, Date)
    if "declination" in figures:
        tilt = _tenths(equator.obliquity(clock.equinox_date or date.quantity.julian_date))
        equatorial = Equatorial(figures["right_ascension"], figures["declination"], pole, tilt)
        along, above = equatorial.ascension.quantity, equatorial.declination.quantity.value
        degrees = along.value * (15 if along.kind == "time" else 1)
        above = pole * (90 - above) if pole else above
        place = [*map(_tenths, equator.turned_roughly(degrees, above, tilt.quantity.value))]
    else:
        place = [figures["longitude"], figures["latitude"]]
    if clock.is_apparent:
        seconds = round(equation_of_time(date, clock.east or 0))
        apparent = date, Figure(rounded("time", seconds, 3600, 3600), PLAIN)
        units = round((date.quantity.value + seconds / 86400) * 10**5)
        date = date._replace(quantity=Date(units, 10**5, clock.reckoning))
    return Observation(
        number,
        date,
        place[0],
        place[1],
        figures.get("earth_longitude"),
        None if "earth_longitude" in figures else figures.get("sun_longitude"),
        figures.get("log_distance") or figures.get("distance"),
        equatorial=equatorial,
        apparent=apparent,
    )


def _tenths(degrees: float) -> Figure:
    """To a tenth of a second."""
    return Figure(Angle(round(degrees * 36000), 36000), PLAIN)


def _distance(row: Row, column: str, context: Context) -> Figure:
    """In astronomical units, though it be given with ten added or in Euler's unit of 100,000."""
    text = row.cells[column]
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


def _contradictions(figures: dict[str, Figure]) -> list[str]:
    earth, sun, distance, log = (
        f.quantity.value if (f := figures.get(c)) else None for c in SUN_COLUMNS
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
