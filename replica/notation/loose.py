"""Readings of a figure whose marks or point have been lost, though its digits stand."""

import re
from contextlib import suppress

from replica.notation.groups import Group, assemble, form_of, groups, parted, read_groups
from replica.notation.illegible import holes_in
from replica.notation.marks import FRACTION, LONGEST_FIGURE, NotationError, fraction, normalised
from replica.notation.spellings import with_money_marks, with_plain_parts
from replica.notation.style import Figure, Form
from replica.notation.units import ARC, EVERY_MARK, MARKS, MONEY, THIRDS, System
from replica.patterns import pattern

MOST_SIGNS = 36
"""A sum may run to two or three turns before they are dropped."""
_BARE = pattern(r"[-+]? ?([0-9]{2,15})")
_NUMBERS = pattern(rf"(.*?[0-9].*?)(?: ?({FRACTION})[^0-9]*)?")
_WORD = pattern(r"[^\W\d_]+")


def by_position(text: str, system: System) -> list[Figure]:
    """What a figure may be, whatever its marks say: 9 18 54, 60.45.26, or 3°, 19°, 53°.

    The likeliest come first.
    """
    firsts = sorted(range(len(system.units)), key=lambda rank: (abs(rank - system.base), rank))
    found = []
    with suppress(NotationError):
        sign, zodiac, splits = _splits(text)
        for parts in splits:
            for first in firsts if zodiac is None else [1] * (system is ARC):
                ranks = tuple(range(first, first + len(parts)))
                is_beyond = system is ARC and first == 0 and parts[0].units > MOST_SIGNS
                is_beyond |= ranks[-1] > THIRDS and first > system.base
                if ranks[-1] < len(system.units) and not is_beyond:
                    with suppress(NotationError):
                        found.append(_assembled(zodiac, parts, Form(system, ranks), sign))
    return sorted(found, key=_goes_beyond_thirds)


def _goes_beyond_thirds(figure: Figure) -> bool:
    return bool(figure.style.form and figure.style.form.ranks[-1] > THIRDS)


def in_units(text: str, form: Form) -> list[Figure]:
    """A figure in the units stated for it. With too few groups, it may lack either end."""
    system, ranks = form
    if system is MONEY and (marked := with_money_marks(with_plain_parts(text))) != text:
        with suppress(NotationError):
            return [read_groups(normalised(marked), "number")]
    sign, zodiac, splits = _splits(text, True)
    if zodiac is not None and ranks[0] == 0:
        ranks = ranks[1:]
    whole = max(splits, key=len)
    if len(whole) > len(ranks) + (len(splits) > 1):
        raise NotationError(f"it has {len(whole)} groups, but its units name only {len(ranks)}")
    found: list[Figure] = []
    trouble = None
    for parts in sorted(splits, key=lambda parts: (len(parts) != len(ranks), -len(parts))):
        for start in range(len(ranks) - len(parts) + 1):
            try:
                places = Form(system, ranks[start : start + len(parts)])
                found.append(_assembled(zodiac, parts, places, sign))
            except NotationError as error:
                trouble = trouble or error
        if len(parts) == len(ranks):
            break
    if trouble and not found:
        raise trouble
    return found


def _assembled(zodiac: int | None, parts: list[Group], form: Form, sign: int) -> Figure:
    if zodiac is None:
        return assemble(parts, form, sign)
    return assemble([Group(zodiac), *parts], Form(form.system, (0, *form.ranks)), sign)


def _splits(text: str, stated: bool = False) -> tuple[int, int | None, list[list[Group]]]:
    """The sign, the sign of the zodiac, and the groups with the last as decimals or as a group."""
    if holes_in(text):
        raise NotationError("a digit is illegible")
    sign, zodiac, text, _ = parted(normalised(text[: LONGEST_FIGURE + 1]))
    numbers = _NUMBERS.fullmatch(re.sub("^(?=[.,·][0-9])", "0", text))
    words = _WORD.findall(re.sub(FRACTION, "", text))
    if not numbers or len(text) > LONGEST_FIGURE:
        raise NotationError("it has no groups of digits")
    known = EVERY_MARK if stated else MARKS
    if stray := [word for word in words if word.lower() not in known]:
        raise NotationError(f"“{stray[0]}” is neither a digit nor a mark")
    runs = re.findall("[0-9]+", numbers[1])
    whole = [Group(int(run)) for run in runs]
    if numbers[2]:
        top, scale = fraction(numbers[2])
        return sign, zodiac, [[*whole[:-1], Group(whole[-1].units * scale + top, scale)]]
    if len(runs) == 1:
        return sign, zodiac, [whole]
    pointed = re.search(r"[0-9][^0-9 ]*?([.,·])[^0-9 ]*[0-9]+[^0-9]*$", text)
    decimal = [*whole[:-2], whole[-2].with_decimals(runs[-1], pointed[1] if pointed else ".")]
    if not stated and (marked := _as_marked(text)):
        return sign, zodiac, [marked]
    is_marked = len(re.findall("[0-9] ?[°′″]", text)) >= len(runs) - 1 > 0 and text[-1] in "°′″"
    if not stated and is_marked and len(runs) < 4:
        return sign, zodiac, [whole]
    if not (pointed or stated or len(runs) > 3):
        return sign, zodiac, [whole]
    return sign, zodiac, [whole, decimal] if len(runs[-1]) < 3 else [decimal, whole]


def _as_marked(text: str) -> list[Group]:
    """The groups of a figure that has all its marks in order, so that they show its decimals."""
    with suppress(NotationError):
        found = groups(text)
        if all(group.mark for group in found):
            form_of([group.mark for group in found], None, found[0])
            return found
    return []


def bare_digits(text: str) -> str:
    """The digits of a figure that has no point, such as 7532495 for 0.7532495; else nothing."""
    bare = _BARE.fullmatch(normalised(text))
    return bare[1] if bare else ""
