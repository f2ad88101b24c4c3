"""Reading dates."""

import re

from replica.notation.groups import read_groups
from replica.notation.marks import NotationError
from replica.notation.style import Context, Figure, Style
from replica.quantities import Date

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_OTHER_MONTHS = (
    "januarius januarii ianuarii ianuarius janvier januar jänner",
    "februarius februarii février fevrier februar",
    "martius martii mars märz maerz",
    "aprilis avril",
    "maius maii maji majus mai",
    "junius junii iunii iunius juin juni",
    "julius julii iulii iulius juillet juli",
    "augustus augusti août aout aoust",
    "septembris septembre",
    "octobris octobre oktober",
    "novembris novembre",
    "decembris décembre decembre dezember",
)
"""In Latin, French and German."""
LAST_DAY = 62
"""Days may run on through the next month, as in October 34."""

_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th| ?d)?(?:[.,·-](?P<part>[0-9]+)d?)?"
_YEAR = r"(?P<year>[0-9]{3,4})"
_NAME = r"(?P<name>[^\W\d_]{3,10})\.?"
_CLOCK = r"(?:(?:T|,? |, ?)(?P<clock>[0-9]{1,2} ?[h:].*))?\.?"
_SPELLINGS = (
    _DAY,
    rf"{_YEAR}[-/. ](?P<month>[0-9]{{1,2}})[-/. ]{_DAY}",
    rf"(?P<first>[0-9]{{1,2}})(?P<mark>[-/.]) ?(?P<second>[0-9]{{1,2}})(?P=mark) ?{_YEAR}",
    rf"(?:{_YEAR}[-, ]+)?{_NAME}[- ]?{_DAY}",
    rf"{_NAME} {_DAY},? {_YEAR}",
    rf"{_DAY}\.?[- ]{_NAME}(?:[-, ]+{_YEAR})?",
)


def month_named(name: str) -> int:
    """From 1 to 12 for a name or the start of one; 0 if it is that of no month, or of two."""
    named = {
        number
        for number, names in enumerate(zip(MONTHS, _OTHER_MONTHS, strict=True), 1)
        if any(each.startswith(name.lower()) for each in " ".join(names).lower().split())
    }
    return named.pop() if len(named) == 1 else 0


def read_date(text: str, context: Context) -> Figure:
    """A date, in decimal days or with a time of day."""
    match = next(filter(None, (re.fullmatch(each + _CLOCK, text) for each in _SPELLINGS)), None)
    if match is None:
        raise NotationError("it is not a date such as 1805-10-22.68488 or 1742-02-28 6h 49m")
    found = match.groupdict()
    year, month, day = _year_month_day(found, context)
    if not 1 <= month <= 12 or day > LAST_DAY:
        raise NotationError(f"there is no day {day} of month {month}; write year-month-day")
    part = found.get("part") or ""
    units, scale = int(part or 0), 10 ** len(part)
    if found["clock"]:
        if part:
            raise NotationError("it has both a fraction of the day and a time; keep one")
        units, scale = _part_of_day(found["clock"], context)
    units += context.reckoning.day_number(year, month, day) * scale
    return Figure(Date(units, scale, context.reckoning), Style(month=(year, month)))


def _year_month_day(found: dict[str, str | None], context: Context) -> tuple[int, int, int]:
    if not (found.get("year") or context.month):
        raise NotationError("it has no year; write it as in 1805-10-22.68488")
    year, month = context.month or (0, 0)
    year, month = int(found.get("year") or year), int(found.get("month") or month)
    if (name := found.get("name")) and not (month := month_named(name)):
        raise NotationError(f"“{name}” is not a month; write it in full or as a number")
    if day := found.get("day"):
        return year, month, int(day)
    first, second = int(found["first"] or 0), int(found["second"] or 0)
    if found["mark"] == "." or first > 12 or first == second:
        return year, second, first
    if second > 12 or context.day_first is False:
        return year, first, second
    if context.day_first is None:
        raise NotationError("the day or the month may come first; write year-month-day")
    return year, second, first


def _part_of_day(clock: str, context: Context) -> tuple[int, int]:
    half = re.fullmatch(r"(?i)(.*?) ?([ap])\.? ?m\.?", clock)
    time = read_groups(half[1] if half else clock.removesuffix("Z"), "time").quantity
    units = time.units
    if not 0 <= units < (13 if half else 24) * time.scale:
        raise NotationError("the hour is past the end of the day")
    if half:
        from_noon = context.reckoning.day == "astronomical" and not context.whole_clock
        is_late = (half[2] in "pP") != from_noon
        units = units % (12 * time.scale) + 12 * time.scale * is_late
    return units, 24 * time.scale
