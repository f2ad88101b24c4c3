"""The dates of a table, whose year and month are carried down from the row above."""

import re
from collections.abc import Sequence
from contextlib import suppress

from replica.files.grid import Grid, Row
from replica.notation import Context, Figure, NotationError, read
from replica.notation.marks import normalised
from replica.patterns import pattern

_DITTO = pattern(r'(?i)^(?:(?:["″„〃»]|′′|-+|\.\.+|d(?:itt)?o\b\.?|id\.)\s*)+')
_TWO_YEARS = pattern(r"(?<![0-9])(1[0-9]{3}) ?[/-] ?([0-9]{1,4})\.?(?=,? [^\W\d]|$)")
_HALVES = {
    "AM": r"a\.? ?m|mane|matut\w*|matin|morn\w*|morg\w*|früh",
    "PM": r"p\.? ?m|vesp\w*|soir|even\w*|aftern\w*|abends?",
}
_HALF = pattern(
    "(?i),? ?(?:du |in the )?(?<![^\\W\\dhms])(?:"
    + "|".join(f"(?P<{half}>{words})" for half, words in _HALVES.items())
    + r")\b\.?"
)
_BARE = pattern(
    r"([0-9]{1,2})(?:[ .:,]+([0-9]{1,2}[½¼¾]?)(?:[ .:,]+([0-9]{1,2}(?:\.[0-9]+|[½¼¾])?))?)?\.?"
)
_DECIMAL = pattern(r"[0-9]{1,2}[.,][0-9]+")
_DAY_THEN_CLOCK = pattern(
    r"(.*[^\W\d]{3}\.? [0-9]{1,2}|[0-9]{1,2})(?: ?d)?[.,]? +([0-9]{1,2}[ .h].*)"
)


def with_clock(grid: Grid, context: Context, notices: list[str]) -> Context:
    """On an astronomical day, A.M. is the author's word or else a spreadsheet's for 0h to 12h."""
    times = " ".join(f"{row.cells['date']} {row.cells['time']}" for row in grid.rows)
    if context.reckoning.day == "civil" or not _HALF.search(times):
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


class Dates:
    """It is given the rows in order."""

    def __init__(self, grid: Grid, context: Context, notices: list[str]) -> None:
        self.context, self.day = context, 0
        self.heading = grid.headings.get("time", "")
        year = re.search(r"(?<![0-9])[12][0-9]{3}(?![0-9])", grid.headings.get("date", ""))
        self.first_year = year[0] if year else ""
        clocks = [_without_half(row.cells["time"])[0] for row in grid.rows]
        self.has_decimals = _are_decimals(clocks)
        if not self.has_decimals and any(map(_DECIMAL.fullmatch, clocks)):
            example = next(filter(_DECIMAL.fullmatch, clocks))
            notices.append(
                f"{grid.name}: a time such as {example} was taken as hours and minutes. If it has "
                f"decimals of the hour, write {example}h."
            )

    def of(self, row: Row) -> Figure:
        cells = (normalised(row.cells[column]) for column in ("year", "month", "date"))
        text = " ".join(filter(None, (_DITTO.sub("", cell) for cell in cells)))
        text = re.sub(r"(?<=[0-9]{4})\.(?= )|(?<=[0-9]d)\.", "", text)
        if not text and row.cells["time"] and self.context.month:
            text = str(self.day)
        years, above = _TWO_YEARS.search(text), self.context.month
        text = _TWO_YEARS.sub(r"\1", text)
        has_year = bool(re.search(r"(?<![0-9.,·])[0-9]{3,4}(?![0-9])", text))
        if not (has_year or above) and self.first_year:
            text = f"{self.first_year} {text}"
        date = self._read(text, row.cells["time"])
        assert date.style.month is not None
        year, month = date.style.month
        # 1680/1 is the later year until March. With no year, January follows December.
        if (years and month <= 3) or (above and not has_year and month < above[1] - 5):
            text = text.replace(str(year), str(year + 1)) if has_year else text
            self.context = self.context._replace(month=(year + 1, month))
            date = self._read(text, row.cells["time"])
        self.context = self.context._replace(month=date.style.month)
        self.day = self.context.reckoning.year_month_day(int(date.quantity.value))[2]
        return date

    def _read(self, day: str, time: str) -> Figure:
        if time:
            return read(f"{day} {self._clock(time)}", "date", self.context)
        try:
            return read(day, "date", self.context)
        except NotationError:
            with suppress(NotationError):
                if parts := _DAY_THEN_CLOCK.fullmatch(day):
                    return read(f"{parts[1]} {self._clock(parts[2])}", "date", self.context)
            raise

    def _clock(self, text: str) -> str:
        """With its marks, and AM or PM if its row or its heading has either."""
        clock, half = _without_half(text)
        half = half or _without_half(self.heading)[1]
        if self.has_decimals and _DECIMAL.fullmatch(clock):
            clock = f"{clock.replace(',', '.')}h"
        elif ":" not in clock and (bare := _BARE.fullmatch(clock)):
            groups = zip(bare.groups(), "hms", strict=True)
            clock = " ".join(group + mark for group, mark in groups if group)
        return f"{clock} {half}".strip()


def _without_half(text: str) -> tuple[str, str]:
    found = _HALF.search(text)
    return normalised(_HALF.sub("", text)).strip(), str(found.lastgroup) if found else ""


def _are_decimals(clocks: Sequence[str]) -> bool:
    """Whether 16.38 has hundredths, as some row of its column shows."""
    parts = [re.split("[.,]", each)[1] for each in clocks if _DECIMAL.fullmatch(each)]
    return any(len(part) > 2 or int(part) > 59 for part in parts)
