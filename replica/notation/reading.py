"""Reading any figure: which reader its text and its declared kind call for."""

import re
from collections.abc import Iterable
from contextlib import suppress

from replica.errors import quoted
from replica.notation.compass import AFTER_NUMBER, named_point, split_direction
from replica.notation.dates import read_date
from replica.notation.decimal import GROUPED, is_marked_as_log, read_log, read_number
from replica.notation.groups import read_groups
from replica.notation.illegible import holes_in
from replica.notation.loose import in_units
from replica.notation.marks import BAR, LONGEST_FIGURE, NotationError, normalised
from replica.notation.sexagesimal import read_sexagesimal
from replica.notation.spellings import is_date_or_fraction, with_money_marks, with_plain_parts
from replica.notation.style import Context, Figure, Form, Style
from replica.notation.units import ARC, USUAL
from replica.patterns import pattern
from replica.quantities import Angle, Kind

KINDS: dict[str, Kind] = {
    "number": "number",
    "log": "log",
    "log+10": "log",
    "angle": "angle",
    "time": "time",
    "date": "date",
}
"""What a file may declare a figure to be."""

ALONE = Context()
_COMMON_ANGLE = pattern(r"([0-9]{1,3})° ?([0-5]?[0-9])′ ?([0-5]?[0-9])″")
_TO_SECONDS = Style(form=Form(ARC, (1, 2, 3)))
_DATE = pattern(
    r"[0-9]{4}[-/][0-9]{1,2}[-/][0-9]|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4}"
    r"|(?i:\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))"
)
_MARKED = pattern(
    r"[°′″‴⁗:♈-♓£℔^]|[0-9½¼¾] ?[dhmsz]|[0-9] [NS]$|[^\W\d]{3}|^[-+]? ?[Ll]\. ?[0-9]"
    r"|[0-9½¼¾] ?(?:(?i:ft|in|pt|gr|yd|ch|lk|lb|oz|qr|ac)|l\.|(?i:[ar]\.?,? ?[0-9]+ ?[rp]))"
)
_STOPPED = pattern(rf"[-+]? ?[0-9{BAR}]*[.·*][0-9]+[.,;]")
"""A decimal with the punctuation of its sentence."""
_LONE_S = pattern(r"[-+]? ?[0-9]+ ?s")
_CLOCK = pattern(r"[0-9] ?[hʰ][ ,.]*[0-9]|^[^d°]*[0-9] ?[mᵐ][ ,.]*[0-9.]+ ?[sˢ]")
_IN_SIGNS = pattern(r"[0-9] ?[sˢ][ ,.]*[0-9]+ ?[°ºd]")


def kind_named(text: str) -> str:
    """The declared kind in its standard spelling."""
    name = text.lower().replace(" ", "")
    name = {"logarithm": "log", "arc": "angle"}.get(name, name)
    if name not in KINDS:
        raise NotationError(f"{quoted(text)} is not a kind; write one of {', '.join(KINDS)}")
    return name


def read(text: str, kind: str | None = None, context: Context = ALONE) -> Figure:
    """The figure that a text stands for, or a NotationError with the cause."""
    if kind in (None, "angle") and not context.units and (common := _COMMON_ANGLE.fullmatch(text)):
        seconds = (int(common[1]) * 60 + int(common[2])) * 60 + int(common[3])
        return Figure(Angle(seconds, 3600), _TO_SECONDS)
    try:
        if len(text) > LONGEST_FIGURE:
            raise NotationError(f"it is longer than {LONGEST_FIGURE} characters")
        if holes_in(text):
            raise NotationError("a digit is illegible")
        return _read(normalised(text), kind, context)
    except NotationError as error:
        raise NotationError(f"cannot read {quoted(text)}: {error}") from None


def _read(text: str, kind: str | None, context: Context) -> Figure:
    if not text:
        raise NotationError("it is empty")
    if context.units:
        return in_units(text, context.units)[0]
    if kind in (None, "number"):
        text = with_plain_parts(text)
        text = text if is_date_or_fraction(text) else with_money_marks(text)
    if kind == "date" or (kind is None and "°" not in text and _DATE.search(text)):
        return read_date(text, context)
    if _STOPPED.fullmatch(text):
        text = text[:-1]
    if kind in ("log", "log+10") or (kind is None and is_marked_as_log(text)):
        return read_log(text, kind == "log+10")
    if ";" in text and (figure := read_sexagesimal(text, KINDS[kind] if kind else None)):
        return figure
    if kind is None and "′" in text and _is_in_thousands(text):
        return read_number(text, context.point)
    if kind and KINDS[kind] in USUAL:
        return read_groups(text, KINDS[kind])
    if kind is None and context.timed and _LONE_S.fullmatch(text):
        return read_groups(text, "time")
    if kind == "number" and " " in text and AFTER_NUMBER.fullmatch(text):
        sign, text = split_direction(text)
        return read_number("-" * (sign < 0) + text, context.point)
    if kind is None and (_MARKED.search(text) or (text[0] in "NSEW" and named_point(text))):
        return read_groups(text, None)
    if kind == "number" and _MARKED.search(text):
        with suppress(NotationError):
            return read_groups(text, "number")
    if kind is None and text[0] in "([":
        raise NotationError("brackets mark a logarithm; give its kind, log or log+10")
    return read_number(text, context.point)


def _is_in_thousands(text: str) -> bool:
    """Whether primes part the thousands, as in 1′296′000. Alone, 1′296 may be minutes."""
    grouped = GROUPED.fullmatch(text.lstrip("+- "))
    return bool(grouped and (grouped[4] or text.count("′") > 1))


def context_of(texts: Iterable[str], context: Context = ALONE) -> Context:
    """What the unambiguous figures of a file show of its decimal mark, dates and mark s."""
    commas = points = 0
    orders = set()
    clock = signs = False
    for text in texts:
        if ";" in text:
            # The commas of a sexagesimal say nothing of the decimal mark.
            continue
        clock, signs = clock or bool(_CLOCK.search(text)), signs or bool(_IN_SIGNS.search(text))
        commas += bool(re.search(r"\b0,[0-9]|[0-9],(?:[0-9]{1,2}|[0-9]{4,})(?![0-9,.°])", text))
        points += bool(re.search(r"(?<![0-9.])[0-9]*[.·][0-9]+(?![0-9.,])", text))
        if date := re.match(r"([0-9]{1,2})[-/]([0-9]{1,2})[-/][0-9]{4}", text):
            orders |= {day == 1 for day in (1, 2) if int(date[day]) > 12}
    point = "," if commas > points else "." if points > commas else context.point
    day_first = orders.pop() if len(orders) == 1 else None
    return context._replace(point=point, day_first=day_first, timed=clock and not signs)
