"""The Earth's place from a modern theory, for observations that come without it."""

import math

from replica.notation import PLAIN, Figure
from replica.procedures.equator import J2000
from replica.procedures.observations import Observation
from replica.quantities import Angle, Date, Log

EPHEM_EPOCH = 2415020
"""The Julian date from which ephem counts its days."""
OPPOSITE = 15
"""Degrees that the Sun's mean place may be out, though the calendar be the wrong one."""


def is_sun_for_earth(seen: Observation) -> bool:
    """Whether the longitude given for the Earth is about the Sun's, or the reverse."""
    assert isinstance(seen.date.quantity, Date)
    mean_sun = 280.46 + 0.9856474 * (seen.date.quantity.julian_date - J2000)
    given = seen.longitude.quantity.value - seen.elongation
    return bool(seen.earth or seen.sun) and abs((given - mean_sun) % 360 - 180) < OPPOSITE


def with_sun(seen: Observation, east: float, equinox: float | None = None) -> Observation:
    """The observation, with what it lacks of the Earth's place. Its clock is `east` of Greenwich.

    The longitude is geometric, and of the equinox of the date or of a Julian date `equinox`.
    """
    if seen.distance and (seen.earth or seen.sun):
        return seen
    import ephem

    moment = _moment(seen.date, east)
    sun = ephem.Sun()
    sun.compute(moment, epoch=moment)
    if not (seen.earth or seen.sun):
        longitude = sun.hlon
        if equinox:
            of_date = ephem.Ecliptic(longitude, 0, epoch=moment)
            longitude = ephem.Ecliptic(of_date, epoch=ephem.Date(equinox - EPHEM_EPOCH)).lon
        tenths = Angle(round(math.degrees(longitude) * 36000), 36000)
        seen = seen._replace(earth=Figure(tenths, PLAIN), computed=("earth",))
    if not seen.distance:
        distance = Figure(Log(round(math.log10(sun.earth_distance) * 10**7), 10**7), PLAIN)
        seen = seen._replace(distance=distance, computed=(*seen.computed, "distance"))
    return seen


def equation_of_time(date: Figure, east: float) -> float:
    """Mean time less apparent time, in seconds."""
    import ephem

    moment, greenwich, sun = _moment(date, east), ephem.Observer(), ephem.Sun()
    greenwich.date = moment
    sun.compute(moment)
    # ephem's days begin at noon, so their fraction is the mean Sun's hour angle.
    turns = moment % 1 - (greenwich.sidereal_time() - sun.g_ra) / math.tau
    return float((turns + 0.5) % 1 - 0.5) * 86400


def _moment(date: Figure, east: float) -> float:
    """As ephem counts it."""
    assert isinstance(date.quantity, Date)
    return date.quantity.julian_date - east / 360 - EPHEM_EPOCH
