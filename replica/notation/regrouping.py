"""Writing a figure into the groups of another text, with its marks, fraction and sign."""

import re
import unicodedata
from fractions import Fraction

from replica.notation.compass import named_point, point_named, side_of
from replica.notation.marks import FRACTION, FRACTIONS, fraction, normalised
from replica.notation.style import Form
from replica.notation.units import ARC, POINTS
from replica.notation.writing import numbers_of
from replica.notation.zodiac import in_sign, split_zodiac
from replica.patterns import pattern
from replica.quantities import Quantity, nearest

_GLYPHS = {Fraction(*fraction(glyph)): glyph for glyph in FRACTIONS}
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
    parts = _parts(vulgar[0]) if vulgar else 10**places
    numbers, over = numbers_of(units, quantity.scale, form, parts)
    is_small = form.ranks[0] > form.system.base
    if is_small and numbers[0] >= form.system.units[form.ranks[0]].radix > int(slots[0][0]):
        # It has outgrown the first unit of the text.
        return ""
    runs = [*map(str, numbers[is_named:])]
    inner = slots[1 : len(runs)]
    if any(re.match("0[0-9]", slot[0]) for slot in inner):
        runs[1:] = [run.zfill(2) for run in runs[1:]]
    runs += [str(over).zfill(places)] * has_decimals
    if vulgar:
        text = _with_part(text, vulgar, over, parts)
    for slot, run in zip(slots[::-1], runs[::-1], strict=True):
        text = text[: slot.start()] + run + text[slot.end() :]
    return in_sign(text, numbers[0]) if is_named else text


def with_fraction(quantity: Quantity, text: str) -> str:
    """A number in the place of one such as 33 42/50. Nothing, if the text is no such number."""
    found = re.fullmatch(rf"([-−+]? ?)([0-9]*)( ?)({FRACTION})", text)
    if not found or quantity.kind != "number" or (quantity.units < 0) != (text[0] in "-−"):
        return ""
    parts = _parts(found[4])
    whole, over = divmod(nearest(abs(quantity.units) * parts, quantity.scale), parts)
    gap = found[3] or " " * bool(whole and found[4][1:])
    text = f"{found[1]}{whole or ('' if over else 0)}{gap}{found[4]}"
    vulgar = re.search(f"(?:{FRACTION})$", text)
    assert vulgar is not None
    return _with_part(text, vulgar, over, parts)


def _parts(vulgar: str) -> int:
    """Who prints a half may print a quarter."""
    bottom = fraction(vulgar)[1]
    return 4 if bottom == 2 else bottom


def _with_part(text: str, vulgar: re.Match[str], over: int, parts: int) -> str:
    before, after, part = text[: vulgar.start()], text[vulgar.end() :], Fraction(over, parts)
    if not over:
        return before.rstrip() + after
    if unicodedata.category(vulgar[0][0]) == "No" and part in _GLYPHS:
        return before + _GLYPHS[part] + after
    typed = str(part) if parts <= 4 else f"{over}/{parts}"
    return before + " " * before[-1:].isdigit() + typed + after
