"""Writing a quantity in a convention."""

from functools import cache
from math import log, prod

from replica.notation.dates import LAST_DAY, MONTHS
from replica.notation.marks import BAR
from replica.notation.style import PLAIN, Form, Style
from replica.notation.units import ARC, SEXAGESIMAL, THIRDS, TIME, USUAL, System
from replica.quantities import Date, Number, Quantity, decimals_of, nearest


def write(quantity: Quantity, style: Style = PLAIN) -> str:
    """The text of a figure. It is split into its parts after rounding, so never 59′ 60″."""
    if style.form and style.form.system is SEXAGESIMAL:
        return "-" * (quantity.units < 0) + _sexagesimal(quantity, style.form)
    if system := USUAL.get(quantity.kind) or (style.form and style.form.system):
        return "-" * (quantity.units < 0) + _grouped(quantity.units, quantity.scale, system, style)
    if isinstance(quantity, Date):
        return _date(quantity, style)
    places = decimals_of(quantity.scale)
    units = nearest(quantity.units * 10**places, quantity.scale)
    if quantity.kind == "log":
        return _log(units, places, quantity.sign, style)
    return _decimal(units, places, style.point)


def declared_kind(quantity: Quantity, style: Style = PLAIN) -> str:
    """The kind under which what `write` gives is read back."""
    added = quantity.kind == "log" and style.logs == "+10" and quantity.units < 0
    return "log+10" if added else quantity.kind


def amount(value: float, like: Quantity) -> str:
    """The size of a difference between figures like this one, with no closing zeros."""
    units = abs(round(value * like.scale))
    if like.kind not in USUAL and is_sexagesimal(like.scale):
        return _sexagesimal(Number(units, like.scale), Form(SEXAGESIMAL, (SEXAGESIMAL.base,)))
    if like.kind not in USUAL:
        scale = like.scale if like.scale % 3 else 10**5
        text = write(Number(abs(round(value * scale)), scale))
        return (text.rstrip("0").rstrip(".") if "." in text else text) + " days" * (
            like.kind == "date"
        )
    parts = _grouped(units, like.scale, USUAL[like.kind], PLAIN).split()
    kept = [at for at, part in enumerate(parts) if part.strip("0°′″‴⁗ᵛhms.")] or [len(parts) - 1]
    return " ".join(parts[kept[0] : kept[-1] + 1])


def is_sexagesimal(scale: int) -> bool:
    """Whether parts of 1/scale are a sexagesimal place."""
    return scale > 1 and scale == 60 ** round(log(scale, 60))


def _sexagesimal(quantity: Quantity, form: Form) -> str:
    """The whole part is in places of sixty too, if it is so in `form`."""
    base = SEXAGESIMAL.base
    last = next((n for n in range(base + 1) if 60**n >= quantity.scale), base)
    last = next((n for n in range(last, last + 3) if 60**n % quantity.scale == 0), last)
    first = base
    while form.ranks[0] < base and first and abs(quantity.value) >= 60 ** (base - first + 1):
        first -= 1
    ranks = tuple(range(first, base + min(max(last, 1), base) + 1))
    numbers = numbers_of(quantity.units, quantity.scale, Form(SEXAGESIMAL, ranks), 1)[0]
    whole = base + 1 - first
    return ";".join(",".join(map(str, part)) for part in (numbers[:whole], numbers[whole:]))


def _decimal(units: int, places: int, point: str) -> str:
    whole, part = divmod(abs(units), 10**places)
    return ("-" if units < 0 else "") + (
        f"{whole}{point}{part:0{places}}" if places else str(whole)
    )


def _log(units: int, places: int, of: int, style: Style) -> str:
    if of == 0:
        return "-∞"
    mark = "n" if of < 0 else ""
    if units >= 0 or style.logs == "signed":
        return _decimal(units, places, style.point) + mark
    characteristic, mantissa = divmod(units, 10**places)
    if style.logs == "bar":
        barred = "".join(digit + BAR for digit in str(-characteristic))
        return barred + _decimal(mantissa, places, style.point)[1:] + mark
    tens = -(characteristic // 10) * 10
    text = _decimal(units + tens * 10**places, places, style.point) + mark
    return text if style.logs == "+10" and tens == 10 else f"{text} - {tens}"


@cache
def layout(scale: int, system: System = ARC) -> tuple[int, int]:
    """Down to which rank, and then to how many decimals, it takes to write parts of 1/scale."""
    ranks = range(system.base, len(system.units))
    for rank in ranks:
        if system.size_of(rank)[1] == scale:
            return rank, 0
    # Decimals of a pound or a foot would hide the units that the page has.
    is_measure = system.kind == "number"
    for rank in ranks[min(2, len(ranks) - 2) :] if is_measure else ranks[:THIRDS]:
        for places in range(len(str(scale)) + 3):
            if system.size_of(rank)[1] * 10**places % scale == 0:
                return rank, places
    return max(len(system.units) - 2, system.base) if is_measure else THIRDS - 1, 3


def numbers_of(units: int, scale: int, form: Form, parts: int) -> tuple[list[int], int]:
    """The number in each group of a size, and what is over in `parts` of the last."""
    system, ranks = form
    top, bottom = system.size_of(ranks[-1])
    rest, over = divmod(nearest(abs(units) * bottom * parts, scale * top), parts)
    numbers = []
    for rank, above in zip(ranks[:0:-1], ranks[-2::-1], strict=True):
        rest, number = divmod(rest, prod(u.radix for u in system.units[above + 1 : rank + 1]))
        numbers.append(number)
    return [rest, *numbers[::-1]], over


def _grouped(units: int, scale: int, system: System, style: Style) -> str:
    """From the usual unit down, or from a larger one where the style has it."""
    last, places = layout(scale, system)
    own = style.form.ranks[0] if style.form and style.form.system is system else system.base
    first = int(not style.signs) if system is ARC else min(own, system.base)
    ranks = tuple(range(first, last + 1))
    numbers, over = numbers_of(units, scale, Form(system, ranks), 10**places)
    marks = [system.units[rank].mark for rank in ranks]
    texts = [
        f"£{n}" if mark == "£" else f"{n}{mark}" for n, mark in zip(numbers, marks, strict=True)
    ]
    decimals = f"{style.point}{over:0{places}}" if places else ""
    if system.kind == "number":
        texts[-1] = texts[-1].replace(str(numbers[-1]), f"{numbers[-1]}{decimals}")
    return " ".join(texts) + decimals * (system.kind != "number")


def _date(date: Date, style: Style) -> str:
    number, part = divmod(date.units, date.scale)
    year, month, day = date.reckoning.year_month_day(number)
    if style.month:
        counted = number - date.reckoning.day_number(*style.month, 0)
        if 0 <= counted <= LAST_DAY:
            (year, month), day = style.month, counted
    start = f"{year} {MONTHS[month - 1]}"
    if date.scale % 24 == 0:
        return f"{start} {day}d {_grouped(part, date.scale // 24, TIME, style)}"
    places = decimals_of(date.scale)
    units = nearest((day * date.scale + part) * 10**places, date.scale)
    return f"{start} {_decimal(units, places, style.point)}"
