"""Reading figures that stand in groups: arcs, times, money, lengths and points of the compass."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from math import lcm, prod
from typing import NamedTuple

from replica.notation.compass import named_point, split_direction
from replica.notation.marks import FRACTION, FRACTIONS, NotationError, fraction
from replica.notation.spellings import with_plain_parts
from replica.notation.style import Figure, Form, Style
from replica.notation.units import ARC, EVERY_MARK, POINTS, SYSTEMS, TIME, USUAL, System
from replica.notation.zodiac import split_zodiac
from replica.patterns import pattern
from replica.quantities import Kind, Span, rounded

LONGEST_CLOCK = 48
"""Hours beyond which a time is no time of day, whether or not its days are printed."""

_RAISED = pattern(r"\^ ?(?:\{ ?\\?([^{}]*?) ?\}|\\?(?=[^0-9]))")
_POINT_BEFORE_MARK = pattern(r"(?<=[0-9])([.,·])([°′″])(?=[0-9]*$)")
_OLD_ZERO = pattern(r"(?<![^\W_])o(?=[°′″])")
_GROUP = pattern(
    rf"(?P<gap>[ ,.:;·-]*)(?P<whole>[0-9]+(?![0-9/⁄])|(?={FRACTION}))(?: ?(?P<part>{FRACTION}))?"
    rf"(?:\.? ?(?P<mark>[°′″‴⁗£℔]|[^\W\d{FRACTIONS}]+))?"
)


class Group(NamedTuple):
    """One number of a figure, `units`/`scale`, and the mark after it if it has one."""

    units: int
    scale: int = 1
    mark: str = ""
    point: str = ""

    def with_decimals(self, digits: str, point: str) -> "Group":
        if self.scale > 1:
            raise NotationError("it has decimals both before and after its last mark")
        scale = 10 ** len(digits)
        return Group(self.units * scale + int(digits), scale, self.mark, point)


class Parted(NamedTuple):
    """A figure's text, with what stands beside its groups taken off."""

    sign: int
    zodiac: int | None
    text: str
    has_side: bool


def parted(text: str) -> Parted:
    """`text` is normalised."""
    text = _RAISED.sub(lambda raised: raised[1] or "", text).replace("circ", "°")
    text = _OLD_ZERO.sub("0", _POINT_BEFORE_MARK.sub(r"\2\1", text))
    sign, figure = split_direction(text)
    has_side = not text.endswith(figure)
    figure = re.sub(r"^(?:£|[Ll]\.|L) ?([0-9]+)", r"\1£", with_plain_parts(figure))
    return Parted(sign, *split_zodiac(figure), has_side)


def read_groups(text: str, kind: Kind | None) -> Figure:
    """A figure by its marks. With no `kind`, they must tell what it is."""
    if kind in (None, "angle") and (course := named_point(text)):
        points = Group(course[1].numerator, course[1].denominator)
        return assemble([points], Form(POINTS, (0,)), 1)
    sign, zodiac, text, has_side = parted(text)
    found = groups(text, has_side)
    if zodiac is not None:
        found = [Group(zodiac, 1, "z"), *found]
    return assemble(found, form_of([group.mark for group in found], kind, found[0]), sign)


def read_all(text: str) -> list[Figure]:
    """A marked figure in each system that has its marks."""
    figures = []
    with suppress(NotationError):
        sign, zodiac, text, _ = parted(text)
        found = groups(text)
        marks = [group.mark for group in found]
        for form in forms_of(marks) if zodiac is None and any(marks) else ():
            with suppress(NotationError):
                figures.append(assemble(found, form, sign))
    return figures


def groups(text: str, run_together: bool = False) -> list[Group]:
    """The numbers of a text, each with its mark. Nothing may be left over."""
    matches: list[re.Match[str]] = []
    at = 0
    while (match := _GROUP.match(text, at)) and (match["mark"] or "°").lower() in EVERY_MARK:
        matches.append(match)
        at = match.end()
    if not matches or matches[0]["gap"] not in ("", ".", ",", "·"):
        raise NotationError("it is not an angle such as 12° 30′ 15″ or a time such as 6h 49m")
    if text[at:].strip(" ,.:;"):
        raise NotationError(f"“{text[at:].lstrip(' ,.:;')}” is left over after the last mark")
    found = [Group(0)] if matches[0]["gap"] else []
    for number, match in enumerate(matches):
        mark = (match["mark"] or "").lower()
        if found and _is_decimals(matches[: number + 1], match is matches[-1], run_together):
            last = found.pop()
            last = last.with_decimals(match["whole"], match["gap"].strip())
            found.append(last._replace(mark=last.mark or mark))
        elif "-" in match["gap"]:
            raise NotationError("a dash stands between its numbers; write their marks")
        else:
            top, scale = fraction(match["part"]) if match["part"] else (0, 1)
            found.append(Group(int(match["whole"] or 0) * scale + top, scale, mark))
    if found[1:] and not (matches[-1]["whole"] or matches[-1]["mark"]) and found[-2].scale == 1:
        # A fraction after the last mark: 2″½.
        top, scale = found.pop()[:2]
        found[-1] = found[-1]._replace(units=found[-1].units * scale + top, scale=scale)
    return found


def _is_decimals(matches: Sequence[re.Match[str]], is_last: bool, run_together: bool) -> bool:
    """Whether the last of some numbers is the decimals of the one before it."""
    this, gap = matches[-1], matches[-1]["gap"]
    if not matches[1:]:
        if this["part"]:
            raise NotationError("it has both decimals and a fraction")
        return True
    before = matches[-2]
    if this["part"]:
        return False
    if not before["mark"]:
        # Where points part the groups, the last point is no decimal one.
        dotted = any(
            gap in each["gap"] and not above["mark"] for above, each in pairwise(matches[:-1])
        )
        return gap in (".", ",", "·") and (bool(this["mark"]) or (is_last and not dotted))
    if this["mark"] or not is_last:
        return False
    is_least = before["mark"].lower() in set().union(*ARC.marks[3:]) and (
        before["mark"].lower() != "s" or len(matches) > 2 or len(gap) < 2
    )
    if gap in (" ", ", "):
        return is_least
    if not gap and not is_least:
        if run_together or matches[2:]:
            return False
        raise NotationError(
            f"the {this['whole']} after {before['mark']} may be decimals or the next unit; "
            "write a point before it or a mark after it"
        )
    return gap.strip() in ("", ".", ",", "·", "-") and not (
        gap == ". " and before["mark"].isalpha()
    )


def forms_of(marks: Sequence[str]) -> list[Form]:
    """Every system that has these marks in this order, with their ranks."""
    return [Form(system, ranks) for system in SYSTEMS if (ranks := _ranks(system, marks))]


def form_of(marks: Sequence[str], kind: Kind | None, first: Group) -> Form:
    """The system and ranks that some marks stand for. An empty mark is that of the next unit."""
    if not any(marks):
        if kind not in USUAL:
            raise NotationError(
                "it may be an angle or a time; write its marks, or give its kind or its units"
            )
        if len(marks) > 3:
            raise NotationError("its groups have no marks; write them, or give its units")
        return Form(USUAL[kind], tuple(range(1, len(marks) + 1)))
    if not (forms := forms_of(marks)):
        raise NotationError("its marks are repeated or out of order; write them as in 6s 12° 30′")
    if kind:
        for form in forms:
            if form.system.kind == kind:
                return form
        wanted = USUAL[kind].name if kind in USUAL else "a number"
        raise NotationError(f"it is {forms[0].system.name}, not {wanted}")
    # There are but twelve signs, and they have no fractions.
    if list(marks) == ["s"] and (first.scale > 1 or first.units > 12):
        return Form(TIME, (3,))
    lead = next(at for at, mark in enumerate(marks) if mark)
    own = (f for f in forms if marks[lead] in f.system.units[f.ranks[lead]].words.split())
    return next(own, forms[0])


def _ranks(system: System, marks: Sequence[str]) -> tuple[int, ...]:
    ranks: list[int] = []
    for at, mark in enumerate(marks):
        if mark:
            later = range(ranks[-1] + 1 if ranks else at, len(system.units))
            rank = next((rank for rank in later if mark in system.marks[rank]), None)
            if rank is None:
                return ()
            ranks += [rank] if ranks else range(rank - at, rank + 1)
        elif ranks:
            ranks.append(ranks[-1] + 1)
    return tuple(ranks) if ranks[-1] < len(system.units) else ()


def assemble(found: Sequence[Group], form: Form, sign: int) -> Figure:
    """The figure whose groups stand in the ranks of a form."""
    system, units, scale = form.system, 0, 1
    for index, (group, rank) in enumerate(zip(found, form.ranks, strict=True)):
        unit, (top, bottom) = system.units[rank], system.size_of(rank)
        # A measure may pass over a unit, as 3 miles 20 chains does.
        above = form.ranks[index - 1] if index and system.kind == "number" else rank - 1
        radix = prod(each.radix for each in system.units[above + 1 : rank + 1])
        if index and group.units >= radix * group.scale:
            raise NotationError(f"{unit.name} must be under {radix}")
        if group.scale > 1 and index < len(found) - 1:
            raise NotationError("only its last part may have a fraction")
        common = lcm(scale, bottom * group.scale)
        units = units * (common // scale) + group.units * top * (common // (bottom * group.scale))
        scale = common
    quantity = rounded(system.kind, sign * units, scale, scale)
    if system is TIME and (form.ranks[0] == 0 or units > LONGEST_CLOCK * scale):
        quantity = Span(quantity.units, scale)
    signs = system is ARC and form.ranks[0] == 0
    return Figure(quantity, Style(point=found[-1].point or ".", signs=signs, form=form))


def units_named(text: str, kind: Kind | None = None) -> Form:
    """The form that a column `units` states, such as `s ° ′ ″`. `text` is normalised."""
    marks = re.findall(r"[°′″‴⁗£℔]|[^\W\d]+", text.lower())
    marks = [*marks[0]] if len(marks) == 1 and marks[0] not in EVERY_MARK else marks
    if marks and all(mark in EVERY_MARK for mark in marks):
        # Alone, s is seconds and d is days.
        marks = {("s",): ["″"], ("d",): ["°" if kind == "angle" else "day"]}.get((*marks,), marks)
        usual: Kind | None = "time" if text.strip(" .").lower() == "s" else None
        for each in (kind or usual, None):
            try:
                return form_of(marks, each, Group(0))
            except NotationError:
                continue
    raise NotationError(
        f"“{text}” names no units; write the marks of the groups in order, such as "
        "s ° ′ ″, d h m, £ s d or ft in"
    )
