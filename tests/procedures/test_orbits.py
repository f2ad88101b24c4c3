"""The three methods on observations of known parabolas."""

import csv
import math
import random
import re
import statistics

import erfa
import pytest

import replica
from tests import constructed
from tests.constructed import Comet
from tests.reading import by_id

T = 2451700.0
ORDINARY = Comet(0.8, T, 40, 100, 60)
NEAR = T - 25, T - 20, T - 15


@pytest.fixture
def orbit(file):
    def found(comet, dates, method="legendre", **options):
        return replica.find_orbit(file(constructed.rows(comet, dates)), method, **options)

    return found


def assert_is(found, comet, within=0.3):
    elements = found.elements
    assert elements["q"] == pytest.approx(comet.q, rel=within / 30)
    assert elements["motion"] == ("retrograde" if comet.inclination > 90 else "direct")
    assert elements["perihelion_jd"] == pytest.approx(comet.perihelion_jd, abs=within * 2)
    for name in ("inclination", "node", "argument_of_perihelion"):
        assert abs((elements[name] - getattr(comet, name) + 180) % 360 - 180) < within * 3, name


@pytest.mark.parametrize("method", ["legendre", "euler-conjunction", "euler-nodes"])
@pytest.mark.parametrize("seed", range(6))
def test_comets_of_any_inclination(orbit, method, seed):
    comet, dates = constructed.draw(random.Random(seed), method)
    assert_is(orbit(comet, dates, method), comet)


def test_retrograde_in_the_south_with_the_perihelion_between(orbit):
    comet, dates = Comet(0.7, T, 140, 20, 270), (T - 4, T + 1, T + 5)
    assert all(constructed.seen(comet, jd)[1] < 0 for jd in dates)
    assert_is(orbit(comet, dates), comet)


def test_longitudes_across_zero(orbit):
    comets = (ORDINARY._replace(node=node) for node in range(360))
    comet = next(c for c in comets if abs(spread(c)) > 300)
    assert_is(orbit(comet, NEAR), comet)


def spread(comet):
    return constructed.seen(comet, NEAR[0])[0] - constructed.seen(comet, NEAR[2])[0]


@pytest.mark.parametrize("equation", [16, 18, 19])
def test_each_of_legendres_equations(orbit, equation):
    comet = Comet(0.6, T, 60, 200, 100)
    assert_is(orbit(comet, NEAR, equation=equation), comet)


def test_more_rows_give_residuals_for_all_and_a_bad_one_is_named(file):
    rows = constructed.rows(ORDINARY, [T - 30 + 5 * n for n in range(5)]).splitlines()
    rows[5] = constructed.rows(ORDINARY._replace(node=101), [T - 10]).splitlines()[1]
    found = replica.find_orbit(file("\n".join(rows)), use=[1, 2, 3])
    assert_is(found, ORDINARY)
    residuals = found.to_dict()["residuals"]
    assert [each["used"] for each in residuals] == [True, True, True, False, False]
    assert "A large residual: observation 5" in " ".join(found.warnings)


def test_a_conjunction_between_observations_is_estimated(orbit):
    comet, (first, middle, last) = constructed.draw(random.Random(1), "euler-conjunction")
    found = orbit(comet, [first, middle - 1, middle + 1.3, last], "euler-conjunction")
    assert found.elements["q"] == pytest.approx(comet.q, rel=0.01)
    assert "Its moment is interpolated" in " ".join(found.to_dict()["remarks"])


def test_a_long_interval_is_remarked_on(orbit):
    assert "is 14.0 days" in " ".join(
        orbit(ORDINARY, (T - 39, T - 25, T - 20)).to_dict()["remarks"]
    )


@pytest.mark.parametrize(
    ("dates", "method", "cause"),
    [
        (NEAR[::-1], "legendre", "row 3: .* out of order"),
        (NEAR[:2], "legendre", "needs at least three"),
        (NEAR, "euler-conjunction", "no conjunction"),
        (NEAR, "euler-nodes", "latitude is zero"),
        (NEAR, "legendr", "Did you mean legendre"),
    ],
)
def test_refusals(orbit, dates, method, cause):
    with pytest.raises(replica.ReplicaError, match=cause):
        orbit(ORDINARY, dates, method)


def without_sun(year):
    rows = constructed.rows(ORDINARY, NEAR).replace("2000-", f"{year}-").splitlines()
    return "\n".join(",".join(row.split(",")[:3]) for row in rows)


def test_the_sun_from_ephem_is_that_of_erfa_and_the_ledger_says_so(file):
    found = replica.find_orbit(file(without_sun(2000)))
    place = erfa.ecm06(NEAR[0], 0) @ erfa.epv00(NEAR[0], 64 / 86400)[0][0]
    lines = by_id(found)
    assert lines["A1"]["value"] == pytest.approx(
        math.degrees(math.atan2(place[1], place[0])) % 360, abs=2 / 3600
    )
    assert lines["log_R1"]["value"] == pytest.approx(math.log10(math.hypot(*place)), abs=3e-6)
    assert "ephem" in found.render()


@pytest.mark.parametrize(
    ("year", "given", "wanted"),
    [(1900, [], "--day"), (1742, ["--day", "civil"], "--calendar")],
)
def test_an_old_date_without_the_sun_needs_its_reckoning(run, file, year, given, wanted):
    assert f"Add {wanted}" in run("orbit", file(without_sun(year)), *given).refusal


def test_the_earths_longitudes_under_the_name_of_the_suns_are_noticed(file):
    rows = constructed.rows(ORDINARY, NEAR)
    assert replica.find_orbit(file(rows)).notices == []
    swapped = replica.find_orbit(file(rows.replace("earth_longitude", "sun_longitude")))
    assert "opposite to its place" in swapped.notices[0]


def test_warnings_reach_the_user_of_a_format_that_cannot_hold_them(run, file):
    path = file(constructed.rows(ORDINARY, (T - 22, T - 21, T - 20)))
    outcome = run("orbit", path, "--brief", "--format", "csv")
    assert "Warning: " in outcome.err
    elements = dict(csv.reader(outcome.out.splitlines()))
    assert float(elements["q"]) == pytest.approx(ORDINARY.q, rel=0.01)


def test_a_column_of_hours_is_the_time(file):
    head, *rows = [row for row in constructed.rows(ORDINARY, NEAR).splitlines() if row[0] != "#"]
    days = [re.sub(r"\.5*0*,", ",", row, count=1) + ",12h" for row in rows]
    found = replica.find_orbit(file("\n".join([f"{head},hour", *days])))
    assert found.elements["perihelion_jd"] == pytest.approx(T, abs=0.1)


def test_a_conjunction_that_three_observations_place_too_roughly(orbit):
    comet, dates = constructed.draw(random.Random(3), "euler-conjunction", 2)
    found = orbit(comet, dates, "euler-conjunction")
    assert_is(found, comet)
    assert any("E58 does not do" in remark for remark in found.to_dict()["remarks"])


def test_a_comet_that_hardly_moves_in_longitude_is_remarked_on(orbit):
    comet = Comet(1.5793, 2451760.6437, 95.3164, 167.1612, 129.9742)
    found = orbit(comet, (2451693.95, 2451698.32, 2451704.07), "euler-conjunction")
    assert any("hardly moves in longitude" in remark for remark in found.to_dict()["remarks"])


def test_the_rows_are_chosen_by_their_fit_to_all(file):
    """The usual three, five days apart, have a bad observation among them."""
    dates = [T - 40 + day for day in (0, 5, 10, 12, 19, 27)]
    rows = constructed.rows(ORDINARY, dates).splitlines()
    rows[2] = constructed.rows(ORDINARY._replace(node=100.3), dates[1:2]).splitlines()[1]
    found = replica.find_orbit(file("\n".join(rows)))
    assert_is(found, ORDINARY)
    assert not found.to_dict()["residuals"][1]["used"]


def test_the_parabola_of_least_squares_is_the_true_one_and_is_called_modern(orbit):
    found = orbit(ORDINARY, (T - 45, T - 25, T - 5))
    fitted = found.to_dict()["least_squares"]
    assert [fitted[name] for name in Comet._fields] == pytest.approx(ORDINARY, abs=2e-3)
    assert "least squares (modern)" in found.render()


def test_the_stated_spread_is_that_of_repeated_observing(file, orbit):
    stated = orbit(ORDINARY, NEAR, brief=True).to_dict()["uncertainty"]
    chance = random.Random(1)
    noisy = (file(constructed.rows(ORDINARY, NEAR, 60, chance)) for _ in range(12))
    qs = [replica.find_orbit(each, brief=True).to_dict()["least_squares"]["q"] for each in noisy]
    assert stated["error"] == 60
    assert 0.55 < statistics.pstdev(qs, ORDINARY.q) / stated["q"] < 1.6


def test_a_firm_orbit_has_no_warning(orbit):
    assert orbit(ORDINARY, [T - 30 + 5 * n for n in range(5)]).warnings == []


@pytest.mark.parametrize("method", ["legendre", "euler-conjunction"])
def test_the_place_on_another_date(file, method):
    """The Earth is that of ERFA, since the place is computed with a real Sun."""
    comet, dates = constructed.draw(random.Random(2), method)
    later = round(dates[-1]) + 3.5
    year, month, day, _ = erfa.jd2cal(later, 0.0)
    found = replica.find_orbit(
        file(constructed.rows(comet, dates)), method, at=f"{year}-{month}-{day}.0"
    )
    own = Comet(*(found.elements[name] for name in Comet._fields))
    earth = erfa.ecm06(later, 0) @ erfa.epv00(later, 64 / 86400)[0][0]
    longitude, latitude, _ = map(math.degrees, erfa.p2s(own.at(later) - earth))
    (place,) = found.to_dict()["places"]
    assert (place["longitude"], place["latitude"]) == pytest.approx(
        (longitude % 360, latitude), abs=0.01
    )
    assert "at1.geo_lon" in by_id(found)
