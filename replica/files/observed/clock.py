"""How the times and the places of a table are reckoned: its meridian, kind of time and equinox."""

import re
import unicodedata
from typing import Literal, NamedTuple

from replica.errors import ReplicaError, nearest_names, quoted
from replica.files.description import CALENDARS, DAYS, one_of
from replica.files.grid import Grid
from replica.notation import NotationError, read
from replica.patterns import pattern
from replica.procedures.equator import J2000
from replica.quantities import Calendar, Day, Reckoning

MERIDIANS = {
    "greenwich": "0°", "paris": "2° 20′ 14″", "berlin": "13° 23′ 42″", "petersburg": "30° 18′ 20″",
    "london": "0° 6′ W", "oxford": "1° 15′ W", "cambridge": "0° 6′", "edinburgh": "3° 11′ W",
    "dublin": "6° 20′ W", "armagh": "6° 39′ W", "slough": "0° 36′ W", "marseille": "5° 22′",
    "toulouse": "1° 28′", "geneva": "6° 9′", "brussels": "4° 22′", "leiden": "4° 29′",
    "bremen": "8° 48′", "lilienthal": "8° 55′", "altona": "9° 57′", "hamburg": "9° 58′",
    "gottingen": "9° 57′", "gotha": "10° 44′", "bonn": "7° 6′", "mannheim": "8° 28′",
    "nuremberg": "11° 5′", "munich": "11° 36′", "leipzig": "12° 23′", "konigsberg": "20° 30′",
    "danzig": "18° 39′", "vienna": "16° 23′", "prague": "14° 25′", "copenhagen": "12° 35′",
    "uraniborg": "12° 42′", "stockholm": "18° 3′", "uppsala": "17° 38′", "dorpat": "26° 43′",
    "pulkovo": "30° 20′", "moscow": "37° 34′", "milan": "9° 11′", "bologna": "11° 21′",
    "padua": "11° 52′", "florence": "11° 15′", "rome": "12° 29′", "naples": "14° 15′",
    "palermo": "13° 21′", "madrid": "3° 41′ W", "lisbon": "9° 11′ W", "cape": "18° 29′",
    "madras": "80° 15′", "peking": "116° 26′", "parramatta": "151° 0′", "sydney": "151° 12′",
    "melbourne": "144° 58′", "washington": "77° 4′ W", "harvard": "71° 8′ W", "lick": "121° 38′ W",
    "cordoba": "64° 12′ W", "santiago": "70° 41′ W", "valparaiso": "71° 38′ W",
}  # fmt: skip
"""East of Greenwich, mostly to the minute, which is four seconds of time."""
_OTHER_NAMES = {
    "londini": "london", "londres": "london", "parisiis": "paris", "gedani": "danzig",
    "gdansk": "danzig", "wien": "vienna", "seeberg": "gotha", "goettingen": "gottingen",
    "koenigsberg": "konigsberg", "marseilles": "marseille", "pulkowa": "pulkovo", "roma": "rome",
    "beijing": "peking", "ut": "greenwich", "utc": "greenwich", "gmt": "greenwich",
}  # fmt: skip
Time = Literal["mean", "apparent"]
TIMES: tuple[Time, ...] = "mean", "apparent"
_STYLES = {
    "julian": r"\bO\. ?S\b|(?i:old style|vieux style|\bst\w*\.? vet)",
    "gregorian": r"\bN\. ?S\b|(?i:new style|nouveau style|\bst\w*\.? nov)",
}
_APPARENT = pattern(r"(?i)\bapp|scheinb|\bsolar\b(?<!mean solar)")
_TRUE = pattern(r"(?i)\b(?:true|vrai|ver(?:um|o|a)|wahre?)\b")
_SIDEREAL = pattern(r"(?i)\bsid[eé]r|\bsid\b|sternz")
_UNIVERSAL = pattern(r"(?i)\bu\.?t\.?c?\b|universal")
_EQUINOX = pattern(r"(?i)(?<![0-9])([bj]?) ?((?:1[5-9]|2[01])[0-9]{2}(?:\.[0-9]+)?)(?![0-9])")


class Clock(NamedTuple):
    """How the dates and places are to be understood, as far as a user has said."""

    calendar: str | None = None
    day: str | None = None
    meridian: str | None = None
    equinox: str | None = None
    time: str | None = None


class Reckoned(NamedTuple):
    """The same, from the user, the lines above the header, or the headings. None is unsaid."""

    calendar: Calendar | None
    day: Day | None
    east: float | None
    """Degrees."""
    is_apparent: bool
    equinox: str
    """Such as 1950, or nothing for that of the date."""

    @property
    def reckoning(self) -> Reckoning:
        return Reckoning(self.calendar or "gregorian", self.day or "civil")

    @property
    def equinox_date(self) -> float | None:
        """As a Julian date."""
        return J2000 + (float(self.equinox) - 2000) * 365.25 if self.equinox else None


def reckoned(grid: Grid, clock: Clock, notices: list[str]) -> Reckoned:
    when = " ".join(grid.headings.get(column, "") for column in ("date", "time"))
    is_universal = bool(_UNIVERSAL.search(when))
    meridian = clock.meridian or grid.about.get("meridian")
    named = _place_in(when.replace("G.M.T", "GMT").replace("U.T", "UT"))
    style = next((each for each in CALENDARS if re.search(_STYLES[each], when)), None)
    return Reckoned(
        one_of(grid, "calendar", CALENDARS, clock.calendar) or style,
        one_of(grid, "day", DAYS, clock.day) or ("civil" if is_universal else None),
        east_of(meridian or named) if meridian or named else 0.0 if is_universal else None,
        _is_apparent(grid, clock, when, notices),
        _equinox(grid, clock),
    )


def _place_in(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    words = (_OTHER_NAMES.get(word, word) for word in re.findall("[a-z]+", plain))
    return next((word for word in words if word in MERIDIANS), "")


def east_of(meridian: str) -> float:
    """Degrees east of Greenwich, for an observatory's name or a longitude."""
    name = "" if re.search("[0-9]", meridian) else _place_in(meridian)
    try:
        angle = read(MERIDIANS.get(name, meridian)).quantity
    except NotationError:
        angle = None
    degrees = angle.value * (15 if angle.kind == "time" else 1) if angle else None
    if degrees is None or abs(degrees) > 360:
        advice = nearest_names(meridian, MERIDIANS)
        raise ReplicaError(
            f"{quoted(meridian)} is no meridian. Write a longitude east of Greenwich, such as "
            f"2° 20′ E, or an observatory, such as paris. {advice}".strip()
        )
    return (degrees + 180) % 360 - 180


def _is_apparent(grid: Grid, clock: Clock, heading: str, notices: list[str]) -> bool:
    is_true = not clock.time and _TRUE.search(grid.about.get("time") or heading)
    if is_true:
        notices.append(
            f"{grid.name}: “true time” was taken as apparent time, as most authors meant it, and "
            "turned to mean. If this one meant mean time, add --time mean."
        )
        return True
    if stated := one_of(grid, "time", TIMES, clock.time):
        return stated == "apparent"
    if _SIDEREAL.search(heading):
        raise ReplicaError(f"{grid.name}: its times are sidereal. Turn them to mean time first.")
    if is_apparent := bool(_APPARENT.search(heading)):
        notices.append(f"{grid.name}: its apparent times were turned to mean time.")
    return is_apparent


def _equinox(grid: Grid, clock: Clock) -> str:
    if stated := clock.equinox or grid.about.get("equinox"):
        found = _EQUINOX.fullmatch(stated.strip())
        if not found and "date" not in stated.lower():
            where = "" if clock.equinox else f"{grid.name}: "
            raise ReplicaError(f"{where}{quoted(stated)} is no equinox. Write a year, or date.")
        return found[2] if found else ""
    columns = "longitude", "latitude", "right_ascension", "declination"
    years = [found[2] for c in columns if (found := _EQUINOX.search(grid.headings.get(c, "")))]
    if len({*map(float, years)}) > 1:
        raise ReplicaError(f"{grid.name}: its headings name two equinoxes. Keep one.")
    return years[0] if years else ""
