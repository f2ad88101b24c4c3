"""What the sources remark on, against floating point."""

import math

import numpy as np
import pytest

import replica
from replica.resources import bundled
from tests.reading import by_id

# The Britannica's table: days of October, longitudes and latitudes.
DAYS = 22.68488, 30.68670, 34.72088
A = [d + m / 60 + s / 3600 for d, m, s in ((163, 20, 53), (183, 48, 32), (191, 46, 15))]
B = [d + m / 60 + s / 3600 for d, m, s in ((22, 59, 53), (15, 37, 21), (12, 2, 29))]


def values(source):
    return {id: line["value"] for id, line in by_id(source.ledger()).items()}


@pytest.fixture(scope="module")
def lines(legendre):
    return values(legendre)


def q_of(a, b):
    a, b = np.radians(a), np.tan(np.radians(b))
    return np.sin(a[2] - a[1]) * b[0] - np.sin(a[2] - a[0]) * b[1] + np.sin(a[1] - a[0]) * b[2]


def test_the_equation_of_the_seventh_degree(lines):
    R, h = 10 ** lines["log_R2"], 10 ** lines["seventh.log_h"]
    rho = np.polynomial.Polynomial([0, 1])
    square = R**2 + 2 * R * math.cos(math.radians(lines["A2"] - A[1])) * rho
    square += rho**2 / math.cos(math.radians(B[1])) ** 2
    whole = (square**3 * (h + R**3 * rho) ** 2 - h**2 * R**6).coef
    assert whole[0] == pytest.approx(0, abs=1e-12)
    assert [lines[f"seventh.k{n}"] for n in range(8)] == pytest.approx(whole[1:], abs=2e-5)


def test_the_angle_between_the_radii_is_the_difference_of_the_anomalies(lines):
    D, first, third = (10 ** lines[id] for id in ("log_D", "op3.log_r1", "op3.log_r3"))
    anomalies = [2 * math.degrees(math.acos(math.sqrt(D / r))) for r in (first, third)]
    assert lines["phi.phi"] == pytest.approx(anomalies[0] - anomalies[1], abs=0.001)


def test_the_place_at_equal_intervals(lines):
    middle = (DAYS[0] + DAYS[2]) / 2
    expected = [np.polyval(np.polyfit(DAYS, each, 2), middle) for each in (A, B)]
    assert [lines["equal.a"], lines["equal.b"]] == pytest.approx(expected, abs=1 / 3600)


@pytest.mark.parametrize("id", ["a1", "a2", "a3", "b1", "b2", "b3"])
def test_each_error_that_is_said_to_undo_q_does(lines, id):
    moved = {"a": A[:], "b": B[:]}
    moved[id[0]][int(id[1]) - 1] += lines[f"sign.{id}"] / 60
    assert abs(q_of(moved["a"], moved["b"])) < 0.03 * q_of(A, B)


def test_the_slip_in_log_e_moves_the_inclination_towards_the_settled_orbit(legendre, lines):
    settled = replica.find_orbit(
        bundled("transcripts") / "legendre-1805/observations.csv", equation=19
    ).elements
    costs = legendre.diff().to_dict()["costs"]
    (effect,) = (e["effect"] for e in costs if (e["slip"], e["result"]) == ("op2.log_e", "I"))
    assert 0 < effect < settled["inclination"] - lines["I"]


def test_the_distance_from_the_earth_and_the_velocity(euler):
    own = values(euler)
    sides = own["obs4.Tp"], 10 ** own["obs4.log_gamma_p"], 10 ** own["obs4.log_c_gamma"]
    assert own["obs4.Tc"] == pytest.approx(math.hypot(*sides), abs=1)
    radius = own["velocity.r"] / 1e5
    assert own["velocity.V"] == pytest.approx(1e5 * 0.0172021 * math.sqrt(2 / radius), abs=0.05)


def test_the_triangle_stu():
    own = {
        k.partition(".")[2]: v
        for k, v in values(replica.load("euler-nodes")).items()
        if k[:4] == "test"
    }
    at_sun, sight = math.radians(own["UST"]), math.radians(own["sight"])
    # The Earth is at 1.01596377 from the Sun, and U is on the line of nodes.
    x, y = 1.01596377 * math.cos(at_sun), 1.01596377 * math.sin(at_sun)
    assert (x + own["TU"] * math.cos(sight), y + own["TU"] * math.sin(sight)) == pytest.approx(
        (own["SU"], 0), abs=1e-5
    )
    assert own["TU"] + own["UX"] == pytest.approx(own["TX"], abs=1e-5)
