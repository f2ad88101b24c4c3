"""Writing a figure into the groups of another text, with its marks, fraction and sign."""

import re
from fractions import Fraction
from math import lcm

from replica.notation.compass import named_point, point_named, side_of
from replica.notation.marks import FRACTION, FRACTIONS, fraction, normalised
from replica.notation.style import Form
from replica.notation.units import ARC, POINTS, SEXAGESIMAL
from replica.notation.writing import numbers_of
from replica.notation.zodiac import in_sign, split_zodiac
from replica.patterns import pattern
from replica.quantities import Quantity, nearest

_GLYPHS = {Fraction(*fraction(glyph)): glyph for glyph in FRACTIONS}
HALVINGS = 2, 4, 8, 16, 32, 64
_RUN = pattern("[0-9]+")


def regrouped(quantity: Quantity, text: str, form: Form) -> str:
    """Nothing, if the figure cannot stand in that form."""
    if form.system is POINTS and (course := named_point(normalised(text))):
        quarters = nearest(quantity.units * 16, quantity.scale * 45)
        return point_named(course[0], quarters, course[2]) if 0 <= quarters <= 32 else ""
    in_signs = form.system is ARC and form.ranks[0] == 0
    is_negative = normalised(text)[:1] == "-" or side_of(text) in ("S", "W")
    units = quantity.units
    if in_signs and not is_negative:
        units %= 360 * quantity.scale
    if units and is_negative != (units < 0):
        return ""
    vulgar = re.search(FRACTION, text)
    slots = [*_RUN.finditer(text, 0, vulgar.start() if vulgar else len(text))]
    is_named = in_signs and split_zodiac(normalised(text))[0] is not None
    has_decimals = len(slots) + is_named == len(form.ranks) + 1
    if not has_decimals and len(slots) + is_named != len(form.ranks):
        return ""
    places = len(slots[-1][0]) if has_decimals else 0
    top, bottom = form.system.size_of(form.ranks[-1])
    kept = Fraction(quantity.scale * top, bottom)
    parts = 10**places if has_decimals and not vulgar else _parts(vulgar, kept)
    numbers, over = numbers_of(units, quantity.scale, form, parts)
    is_small = form.ranks[0] > form.system.base
    is_small |= form.system is SEXAGESIMAL and form.ranks[0] < form.system.base
    if is_small and numbers[0] >= form.system.units[form.ranks[0]].radix > int(slots[0][0]):
        # It has outgrown the first unit of the text.
        return ""
    runs = [*map(str, numbers[is_named:])]
    inner = slots[1 : len(runs)]
    if any(re.match("0[0-9]", slot[0]) for slot in inner):
        runs[1:] = [run.zfill(2) for run in runs[1:]]
    runs += [str(over).zfill(places)] * has_decimals
    if vulgar or (slots and not has_decimals):
        span = vulgar.span() if vulgar else (slots[-1].end(), slots[-1].end())
        text = _with_part(text, span, over, parts)
    for slot, run in zip(slots[::-1], runs[::-1], strict=True):
        text = text[: slot.start()] + run + text[slot.end() :]
    return in_sign(text, numbers[0]) if is_named else text


def with_fraction(quantity: Quantity, text: str) -> str:
    """A number in the place of one such as 33 42/50. Nothing, if the text is no such number.

    In the place of a whole number, halves, quarters and eighths are written as such.
    """
    found = re.fullmatch(rf"([-−+]?\s?)([0-9]*)(\s?)({FRACTION})?", text)
    if (
        not found
        or quantity.kind != "number"
        or (quantity.units < 0) != text.startswith(("-", "−"))
    ):
        return ""
    vulgar = re.search(f"(?:{FRACTION})$", text)
    if not (vulgar or quantity.scale in HALVINGS):
        return ""
    parts = _parts(vulgar, Fraction(quantity.scale))
    whole, over = divmod(nearest(abs(quantity.units) * parts, quantity.scale), parts)
    start = f"{found[1]}{whole or ('' if over else 0)}{found[3] * bool(whole)}"
    text = start + (found[4] or "")
    return _with_part(text, (len(start), len(text)), over, parts)


def _parts(vulgar: re.Match[str] | None, kept: Fraction) -> int:
    """Into how many parts to divide the last unit, of which the figure keeps `kept`."""
    if not vulgar:
        return int(kept) if kept in HALVINGS else 1
    bottom = fraction(vulgar[0])[1]
    if kept.denominator == 1 and kept <= HALVINGS[-1] and kept % 10:
        bottom = lcm(bottom, int(kept))
    # Who prints a half may print a quarter.
    return 4 if bottom == 2 else bottom


def _with_part(text: str, span: tuple[int, int], over: int, parts: int) -> str:
    """The text with another fraction at `span`, spelt as the one that is there."""
    before, old, after = text[: span[0]], text[slice(*span)], text[span[1] :]
    part = Fraction(over, parts)
    if not over:
        return before.rstrip() + after
    if len(old) < 2 and part in _GLYPHS:
        return before + _GLYPHS[part] + after
    top, slash, bottom = re.split("([/⁄])", old) if old[1:] else ("", "/", "")
    if parts <= 4 or str(parts) != bottom or (parts in HALVINGS and int(top) % 2):
        over, parts = part.as_integer_ratio()
    is_decimal = bottom == str(parts) == "1" + "0" * len(top)
    typed = f"{over:0{len(top) if is_decimal or top[:1] == '0' else 1}}{slash}{parts}"
    return before + " " * before[-1:].isdigit() + typed + after
