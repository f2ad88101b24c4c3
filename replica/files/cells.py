"""A spreadsheet's values as the text that was typed into it."""

import datetime
import re
from decimal import Decimal

GREGORIAN_REFORM = datetime.date(1582, 10, 15)


class Shortened(str):
    """A number whose cell has no fixed decimals, so that closing zeros may be lost."""

    __slots__ = ()


class Dated(str):
    """What a spreadsheet holds as a date."""

    __slots__ = ()


class Misdated(Dated):
    """A date before the Gregorian reform, on which spreadsheets differ by up to ten days."""

    __slots__ = ()


class Calculated(str):
    """A spreadsheet's own formula."""

    __slots__ = ()


def number_text(value: float, pattern: str) -> str:
    """A number with the zeros that its format shows. One that hides digits is not followed."""
    text = f"{Decimal(f'{value:.15g}'):f}"
    if re.fullmatch("00+", pattern) and text.isdigit():
        return text.zfill(len(pattern))
    fixed = re.match(r"[#,0]*0\.(0+)(?![#0%E])", pattern)
    if fixed and len(fixed[1]) >= len(text.partition(".")[2]):
        return f"{value:.{len(fixed[1])}f}"
    return Shortened(text)


def date_text(value: datetime.datetime) -> Dated:
    value += datetime.timedelta(microseconds=500)
    clock = value.time().isoformat("milliseconds").removesuffix(".000").removesuffix(":00")
    text = f"{value.date().isoformat()} {clock}".removesuffix(" 00:00")
    return Misdated(text) if value.date() < GREGORIAN_REFORM else Dated(text)


def duration_text(seconds: float, has_hours: bool, has_seconds: bool) -> str:
    """In the groups that were typed: 20:15.5 is held as minutes and seconds, with no hours."""
    minutes, rest = divmod(round(abs(seconds), 3), 60)
    sign, tail = "-" * (seconds < 0), f":{rest:g}" if rest or has_seconds else ""
    if not has_hours and has_seconds:
        return f"{sign}{minutes:.0f}{tail}"
    return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}{tail}"
