"""The arcs of a table, which may lack their marks, and take a sign or a side from the row above."""

import re
from dataclasses import replace

from replica.errors import ReplicaError, quoted
from replica.files.grid import Grid, Row
from replica.notation import Context, Figure, NotationError, read
from replica.notation.compass import SIDES, side_of, split_direction
from replica.notation.loose import in_units
from replica.notation.marks import normalised
from replica.notation.style import Form
from replica.notation.units import ARC, TIME
from replica.notation.zodiac import split_zodiac
from replica.patterns import pattern

DEGREES, SIGNS, HOURS = Form(ARC, (1, 2, 3)), Form(ARC, (0, 1, 2, 3)), Form(TIME, (1, 2, 3))
IN_TIME_FROM = 1800
"""Before this year a right ascension was mostly given in arc."""
_UNMARKED = pattern(r"[-+]? ?[0-9][0-9 .,:·½¼¾]*")
_DITTO = pattern(r"(?i)^(?:(?:[″„〃»]|′′|d(?:itt)?o\b\.?)\s*)+|\s+(?:[„〃»]|d(?:itt)?o\b\.?)$")
_LETTER = pattern(r"(?<=[0-9½¼¾.]) ?([NSBA])\.?$")
_POLAR = pattern(r"(?i)pol|p\.? ?d\b")


def _groups(text: str) -> list[str]:
    return re.findall("[0-9]+", text)


class Column:
    """It is given the rows in order."""

    def __init__(self, grid: Grid, name: str, context: Context, notices: list[str]) -> None:
        self.name, self.file, self.context, self.notices = name, grid.name, context, notices
        self.heading = normalised(grid.headings.get(name, ""))
        self.texts = [self.text(row) for row in grid.rows]
        self.is_grouped = any(len(_groups(text)) > 2 for text in self.texts)
        """Whether 26.15 is then degrees and minutes."""
        self.above: Figure | None = None

    def text(self, row: Row) -> str:
        return _DITTO.sub("", normalised(row.cells[self.name]))

    def arc(self, text: str, form: Form = DEGREES) -> Figure:
        """By its marks, or failing that by the position of its groups."""
        is_bare = _UNMARKED.fullmatch(split_zodiac(text)[1]) and len(_groups(text)) > 1
        try:
            if not (is_bare and self.is_grouped and ":" not in text):
                return read(text, form.system.kind, self.context)
        except NotationError:
            if not is_bare:
                raise
        try:
            return in_units(text, form)[0]
        except NotationError as error:
            raise NotationError(f"cannot read {quoted(text)}: {error}") from None


class Longitudes(Column):
    def of(self, row: Row) -> Figure:
        text = self.text(row)
        is_in_signs = any(re.fullmatch(r"(?:[0-9]+[ .,]+){3}[0-9]+", each) for each in self.texts)
        is_in_signs = is_in_signs and all(
            int(_groups(e)[0]) < 12 for e in self.texts if len(_groups(e)) > 3
        )
        figure = self.arc(text, SIGNS if is_in_signs and len(_groups(text)) > 3 else DEGREES)
        quantity, above = figure.quantity, self.above
        if above and above.style.signs and not figure.style.signs and 0 <= quantity.value < 30:
            units = quantity.units + int(above.quantity.value // 30) * 30 * quantity.scale
            figure = Figure(
                replace(quantity, units=units), figure.style._replace(signs=True, form=None)
            )
        if abs(figure.quantity.value) >= 720:
            raise ReplicaError(
                f"{quoted(text)} is not within a turn; check the figure and the columns"
            )
        self.above = figure
        return figure


class Ascensions(Column):
    form: Form | None = None

    def of(self, row: Row, year: int) -> Figure:
        text = self.text(row)
        self.form = self.form or self._form(year)
        own = HOURS if re.search("[0-9] ?h", text) else DEGREES if "°" in text else self.form
        figure = self.arc(
            f"{text}h" if own is HOURS and re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) else text, own
        )
        if not 0 <= figure.quantity.value <= (24 if own is HOURS else 360):
            raise ReplicaError(
                f"{quoted(text)} is not within a turn; check the figure and the columns"
            )
        return figure

    def _form(self, year: int) -> Form:
        whole = " ".join(self.texts)
        if re.search(r"(?i)\bh\b|hour|time|temp|zeit", self.heading) or re.search(
            "[0-9] ?h", whole
        ):
            return HOURS
        firsts = [int(groups[0]) for text in self.texts if (groups := _groups(text))]
        if (
            re.search(r"(?i)°|deg|grad|\barc", self.heading)
            or "°" in whole
            or max(firsts, default=0) > 23
        ):
            return DEGREES
        is_time = year >= IN_TIME_FROM and self.is_grouped
        taken, other = ("time", "arc") if is_time else ("arc", "time")
        self.notices.append(
            f"{self.file}: the right ascensions were taken as in {taken}. If they are not, add "
            f"“in {other}” to their heading."
        )
        return HOURS if is_time else DEGREES


class Latitudes(Column):
    """Or declinations, or polar distances."""

    side = ""

    @property
    def pole(self) -> int:
        """1 or −1 for distances from the north or the south pole, and else 0."""
        is_polar = self.name == "declination" and _POLAR.search(self.heading)
        is_south = self._headed == "S" or re.match(r"(?i)s\.? ?p", self.heading)
        return (-1 if is_south else 1) if is_polar else 0

    @property
    def _headed(self) -> str:
        words = re.findall(r"[^\W\d]+", self.heading.lower())
        sides = {SIDES.get({"b": "n", "a": "s"}.get(word, word), "") for word in words} & {"N", "S"}
        return sides.pop() if len(sides) == 1 else ""

    def of(self, row: Row) -> Figure:
        text = whole = f"{self.text(row)} {row.cells['side']}".strip()
        if letter := _LETTER.search(text) if _UNMARKED.fullmatch(_LETTER.sub("", text)) else None:
            text, side = text[: letter.start()], "N" if letter[1] in "NB" else "S"
        else:
            side = side_of(text)
            text = split_direction(text)[1] if side else text
        if side and text[:1] == "-":
            raise ReplicaError(f"{quoted(whole)} has both a minus and {side}; keep one")
        figure, is_signed = self.arc(text), text[:1] in "+-"
        self.side = "" if is_signed else side or self.side or self._headed
        if not self.pole and (
            self.side == "S" or (not (is_signed or self.side) and self._keeps_minus(figure))
        ):
            figure = figure._replace(
                quantity=replace(figure.quantity, units=-figure.quantity.units)
            )
        value = figure.quantity.value
        if not (0 < value < 180 if self.pole else abs(value) < 90):
            limit = "0° and 180°" if self.pole else "−90° and 90°"
            raise ReplicaError(
                f"{quoted(whole)} is not between {limit}; check the figure and the columns"
            )
        self.above = figure
        return figure

    def _keeps_minus(self, figure: Figure) -> bool:
        """A table that prints + and − may print either only where it changes."""
        if not self.above or self.above.quantity.value >= 0:
            return False
        own, above = figure.quantity.value, self.above.quantity.value
        is_leap = own - above > max(10, 8 * abs(own + above))
        is_kept = is_leap or any(text[:1] == "+" for text in self.texts)
        notice = f"{self.file}: a minus was carried down to rows with no sign. Write + for north."
        self.notices += [notice] * (is_kept and notice not in self.notices)
        return is_kept
