"""Observations of known parabolas, by a forward computation that shares nothing with replica."""

import math
from typing import NamedTuple

import erfa
import numpy as np

GAUSS = 0.01720209895


class Comet(NamedTuple):
    q: float
    perihelion_jd: float
    inclination: float
    node: float
    argument_of_perihelion: float

    def at(self, jd):
        """Barker's equation by Cardano's rule, then three rotations."""
        w = 1.5 * GAUSS * (jd - self.perihelion_jd) / math.sqrt(2 * self.q**3)
        y = np.cbrt(abs(w) + math.hypot(w, 1))
        s = math.copysign(y - 1 / y, w)
        turn = erfa.rz(-math.radians(self.argument_of_perihelion), np.eye(3))
        turn = erfa.rx(-math.radians(self.inclination), turn)
        turn = erfa.rz(-math.radians(self.node), turn)
        return turn @ [self.q * (1 - s * s), 2 * self.q * s, 0]

    def jd_of_anomaly(self, degrees):
        s = math.tan(math.radians(degrees) / 2)
        return self.perihelion_jd + math.sqrt(2 * self.q**3) * (s + s**3 / 3) / GAUSS


def earth(jd):
    """On a fixed ellipse in the ecliptic."""
    mean, e = GAUSS * (jd - 2451547.5), 0.0167
    anomaly = mean
    for _ in range(12):
        anomaly = mean + e * math.sin(anomaly)
    place = [math.cos(anomaly) - e, math.sqrt(1 - e * e) * math.sin(anomaly), 0]
    return erfa.rz(-math.radians(102.9), np.eye(3)) @ place


def seen(comet, jd):
    """Longitude and latitude of the comet, the Earth's longitude and distance, their distance."""
    home = earth(jd)
    longitude, latitude, distance = erfa.p2s(comet.at(jd) - home)
    angles = longitude % math.tau, latitude, math.atan2(home[1], home[0]) % math.tau
    return *map(math.degrees, angles), float(np.linalg.norm(home)), float(distance)


def elongation(comet, jd):
    longitude, _, home, *_ = seen(comet, jd)
    return math.sin(math.radians(longitude - home))


def arc(degrees):
    hundredths = round(abs(degrees) * 360000)
    minutes, seconds = divmod(hundredths, 6000)
    return f"{'-' if degrees < 0 else ''}{minutes // 60}° {minutes % 60}′ {seconds / 100:.2f}″"


def rows(comet, dates, error=0, rng=None):
    """`error` is the standard deviation of each coordinate on the sky, in seconds of arc."""
    lines = ["date,longitude,latitude,earth_longitude,distance"]
    for jd in dates:
        jd = round(jd, 6)
        year, month, day, part = erfa.jd2cal(jd, 0.0)
        *angles, distance, _ = seen(comet, jd)
        if error:
            angles[0] += rng.gauss(0, error / 3600) / math.cos(math.radians(angles[1]))
            angles[1] += rng.gauss(0, error / 3600)
        date = f"{year}-{month:02}-{day + part:09.6f}"
        lines.append(",".join([date, *map(arc, angles), f"{distance:.8f}"]))
    return "\n".join(lines) + "\n"


def draw(rng, method, aside=0):
    """A comet of any inclination with q from 0.35 to 2, and dates that suit a method.

    The middle date may be up to `aside` days from the conjunction.
    """
    while True:
        angles = rng.uniform(1, 179), rng.uniform(0, 360), rng.uniform(0, 360)
        comet = Comet(rng.uniform(0.35, 2), 2451545 + rng.uniform(0, 365), *angles)
        middle = comet.perihelion_jd + rng.uniform(-60, 60)
        if method == "euler-nodes":
            first = (-comet.argument_of_perihelion) % 180 - 180
            if not -150 < first < -30:
                continue
            dates = [comet.jd_of_anomaly(first + v) for v in (0, rng.uniform(30, 150), 180)]
        else:
            if method == "euler-conjunction" and not (middle := conjunction(comet, middle)):
                continue
            middle += rng.uniform(-aside, aside) if aside else 0
            dates = [middle - rng.uniform(3, 6), middle, middle + rng.uniform(3, 6)]
        if min(seen(comet, jd)[4] for jd in dates) > 0.1:
            return comet, dates


def conjunction(comet, near):
    for day in range(-10, 10):
        low, high = near + day, near + day + 1
        if elongation(comet, low) * elongation(comet, high) < 0:
            for _ in range(40):
                middle = (low + high) / 2
                same = elongation(comet, middle) * elongation(comet, low) > 0
                low, high = (middle, high) if same else (low, middle)
            return low
    return None
