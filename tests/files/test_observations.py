"""Tables of observations as they are printed. The places are computed with ERFA."""

import math

import erfa
import numpy as np
import pytest

import replica
from replica.files.observations import read_observations
from replica.files.observed.clock import Clock
from tests.constructed import Comet
from tests.reading import by_id

COMET = Comet(0.8, 2451700.0, 40, 100, 60)
DATES = [2451670.5 + 5 * n for n in range(4)]
OLD = "# calendar: julian\n# day: astronomical\n# meridian: London\n"


def equatorial(jd, equinox):
    """The date, and α and δ in degrees, for a Besselian or Julian year."""
    to_ecliptic = erfa.ecm06(2451545, 0)
    line = to_ecliptic.T @ COMET.at(jd) - erfa.epv00(jd, 64 / 86400)[0][0]
    along, above, _ = erfa.p2s(erfa.pmat06(*erfa.epj2jd(equinox)) @ line)
    return erfa.jd2cal(jd, 0.0)[:3], math.degrees(along) % 360, math.degrees(above)


def groups(amount, places=2):
    minutes, seconds = divmod(round(abs(amount) * 3600, places), 60)
    return f"{minutes // 60:02.0f} {minutes % 60:02.0f} {seconds:0{places + 3}.{places}f}"


def signed(degrees):
    return "+-"[degrees < 0] + groups(degrees, 1)


TABLES = {
    "Date (UT),R.A. (2000),Decl.": lambda a, d: f"{groups(a / 15)},{signed(d)}",
    "Date,Right ascension in arc,N.P.D. (J2000)": lambda a, d: f"{groups(a)},{groups(90 - d)}",
    "Date,α 2000.0,δ": lambda a, d: f"{a:.6f}°,{abs(d):.6f}° {'NS'[d < 0]}",
}


def table(heading, cells, equinox=2000):
    places = (equatorial(jd, equinox) for jd in DATES)
    return "\n".join([heading, *("{}-{}-{}.0,".format(*day) + cells(a, d) for day, a, d in places)])


@pytest.mark.parametrize("heading", TABLES)
def test_right_ascension_and_declination(file, heading):
    found = replica.find_orbit(file(table(heading, TABLES[heading])))
    assert [found.elements[name] for name in ("q", "node")] == pytest.approx([0.8, 100], rel=2e-3)
    first = next(each["row"] for each in found.to_dict()["residuals"] if each["used"])
    _, along, above = equatorial(DATES[first - 1], 2000)
    expected = np.degrees(erfa.eqec06(2451545, 0, *np.radians([along, above])))
    lines = by_id(found)
    assert [lines[id]["value"] for id in ("a1", "b1")] == pytest.approx(expected, abs=1 / 3600)
    assert lines["a1"]["formula"]


@pytest.mark.parametrize(
    ("above", "heading", "options"),
    [("", "R.A. (1950)", {}), ("# equinox: B1950\n", "R.A.", {}), ("", "R.A.", {"equinox": 1950})],
)
def test_the_sun_is_referred_to_the_equinox_of_the_places(file, above, heading, options):
    text = above + table(f"Date,{heading},Dec.", next(iter(TABLES.values())), 1950)
    elements = replica.find_orbit(file(text), **options).elements
    # Fifty years of precession are 0°.698.
    assert [elements["q"], elements["node"]] == pytest.approx([0.8, 99.30], rel=2e-3)


def test_the_records_of_the_minor_planet_center(file):
    def record(jd):
        (year, month, day), a, d = equatorial(jd, 2000)
        place = f"{groups(a / 15)} {signed(d)}"
        return f"    CK00A010  C{year} {month:02} {day:02}.00000 {place}{'500':>25}"

    lines = ["COD 500", *map(record, DATES[::-1])]
    assert {len(line) for line in lines[1:]} == {80}
    found = replica.find_orbit(file("\n".join(lines), "comet.txt"))
    assert found.elements["q"] == pytest.approx(0.8, rel=2e-3)
    with pytest.raises(replica.ReplicaError, match="several objects"):
        replica.find_orbit(file("\n".join([*lines, record(DATES[0]).replace("K00A", "K00B")])))


def read(file, heading, *rows, above=OLD, **clock):
    return read_observations(file(above + "\n".join([heading, *rows])), Clock(**clock))


def dates(observed):
    """As year, month and day with its fraction."""
    own = [each.date.quantity for each in observed.rows]
    return [
        (
            *e.reckoning.year_month_day(int(e.value))[:2],
            round(e.reckoning.year_month_day(int(e.value))[2] + e.value % 1, 3),
        )
        for e in own
    ]


@pytest.mark.parametrize(
    "cells",
    [
        ("1680 Dec. 29,6.0.0", "30,12.0.0", "Jan. 5,18.0.0"),
        ("1680/1 Decembris 29,6h", "„ 30,12 0", "1680/1 Januarii 5d,18h 0′"),
        ("29 décembre 1680,6h soir", "30,0h matin", "5 janv. 1681,6:00 A.M."),
    ],
)
def test_the_year_and_the_month_are_carried_down(file, cells):
    observed = read(file, "Dies,Tempus medium,Long.,Lat.", *(f"{each},10°,5°" for each in cells))
    assert dates(observed) == [(1680, 12, 29.25), (1680, 12, 30.5), (1681, 1, 5.75)]


@pytest.mark.parametrize(
    ("heading", "cells", "signs"),
    [
        ("Lat. Austr.", ("8.28.0", "9.30", "10.0.0"), (-1, -1, -1)),
        ("Latitude", ("8.28.0 Bor.", "9.30.0 A.", "10.0.0"), (1, -1, -1)),
        ("Lat. north", ("8° 28′", "9° 30′", "10° South"), (1, 1, -1)),
        ("latitude", ("-8° 28′", "9° 30′", "+10°"), (-1, -1, 1)),
    ],
)
def test_the_sign_and_the_side_are_carried_down(file, heading, cells, signs):
    longitudes = "♒ 5.8.12", "18.49.23", "♓ 13.10.41"
    rows = (
        f"1680-12-{day},{a},{b}" for day, a, b in zip((21, 24, 29), longitudes, cells, strict=True)
    )
    observed = read(file, f"Date,Longitude,{heading}", *rows).rows
    assert [int(each.longitude.quantity.value) for each in observed] == [305, 318, 343]
    expected = np.multiply([8 + 28 / 60, 9.5, 10], signs)
    assert [each.latitude.quantity.value for each in observed] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("heading", "clock", "minutes", "said"),
    [
        ("App. time", {}, -13.7, "turned to mean"),
        ("True time", {}, -13.7, "taken as apparent"),
        ("True time", {"time": "mean"}, 0, ""),
        ("Equal time", {}, 0, ""),
    ],
)
def test_apparent_time_is_turned_to_mean(file, heading, clock, minutes, said):
    """Meeus, Astronomical Algorithms, example 28.a, has 13m 42s.6 on 1992 October 13."""
    rows = (f"1992-10-{day},0h,10°,5°" for day in (13, 14, 15))
    observed = read(file, f"Date,{heading},Longitude,Latitude", *rows, above="", **clock)
    date = observed.rows[0].date.quantity.value
    assert (date - round(date)) * 1440 == pytest.approx(minutes, abs=0.05)
    assert said in " ".join(observed.notices)


def test_a_meridian_in_the_heading_and_a_column_that_is_not_used(file):
    rows = (f"1992-10-{day},3h,10°,11°,5°" for day in (13, 14, 15))
    heading = "Date,Mean time at Göttingen,Longitude computed,Longitude observed,Latitude"
    observed = read(file, heading, *rows, above="")
    assert observed.east == pytest.approx(9.95)
    assert observed.rows[0].longitude.quantity.value == 11
    assert "“Longitude computed” was passed over" in observed.notices[0]


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("Date,Sidereal time,Long.,Lat.", "sidereal"),
        ("Date,Time,Azimuth,Height", "right ascension"),
    ],
)
def test_refusals(file, heading, cause):
    with pytest.raises(replica.ReplicaError, match=cause):
        read(file, heading, *(f"1992-10-{day},3h,10°,5°" for day in (13, 14, 15)))


@pytest.mark.parametrize(("heading", "year"), [("Anno 1682", ""), ("St. Vet.", "1682 ")])
def test_a_column_of_dates_may_be_headed_by_its_year_or_its_style(file, heading, year):
    rows = f"{year}Aug. 22,0h,10°,5°", "23,0h,11°,5°", "24,0h,12°,5°"
    header, plain = "Tempus,Longitudo,Latitudo", [f"1682-08-{d},0h,10°,5°" for d in (22, 23, 24)]
    above = "# calendar: julian\n# day: civil\n"
    found = read(file, f"{heading},{header}", *rows, above=above)
    expected = read(file, f"date,{header}", *plain, above=above)
    assert [e.date.quantity for e in found.rows] == [e.date.quantity for e in expected.rows]
