"""Where the figures stand in one row of text, whose look-alikes have been mended."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from replica.notation.marks import BAR, FRACTIONS
from replica.notation.units import ARC, MARKS, SYSTEMS, TIME
from replica.notation.zodiac import SIGNS
from replica.patterns import pattern
from replica.texts.shown import Span

MOST_GROUPS = 5
_COMMON_WORDS = "in st die far sol den line lines lin second third li sign signs point ho sec prim"
_WORDS = "|".join(
    sorted((m for m in MARKS - {*_COMMON_WORDS.split()} if m[1:]), key=len, reverse=True)
)
_MARK = (
    rf"°|‴|″′?|′{{1,3}}|(?i:{_WORDS})(?![^\W\d])|(?:sec|in)(?=[.,;)]|$)|[dhmsS](?![^\W\d])"
    r"|l(?=\.? ?[0-9]{1,2} ?s\b)"
)
_MEASURES = frozenset(
    word
    for system in SYSTEMS
    if system.kind == "number"
    for unit in system.units
    for word in unit.words.split()
)
"""Alone, 476 yards is the number 476."""
_BARE_DECIMAL = (
    rf"(?:(?:[0-9]{BAR}?)+[.,·][0-9]{{3,}}|(?:[0-9]{BAR}?){{1,2}} ?[.,·] [0-9]{{5,}}"
    rf"|[0-9]{BAR}?[.·] [0-9]{{4}}|[0-9]{{1,2}}\. 0[0-9]{{2}}"
    rf"|[0-9]{{1,3}}-[0-9]{{4,}}|0-[0-9]+|[0-9] [0-9]{{6,}}"
    r"|(?<![\w.·)′″°])[.·][0-9]+)"
)
_START = pattern(r"(?<![0-9])(?:(?<![\w.·)′″°])[.·])?[0-9]")
_DECIMAL = pattern(
    r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,}(?![0-9]))"
    rf"|(?>{_BARE_DECIMAL})(?![°′″])(?:(?<=[.,·][0-9]{{3}}) [0-9]{{3,4}}(?![.,]?[0-9]))?"
    r"(?:(?<=[0-9]{5})(?:[.,][0-9]{1,2}(?![0-9])|½))?(?: ?n\b)?"
    r"(?: ?- ?[123]0(?![.,]?[0-9]| ?[°′]))?"
)
_GROUP = pattern(
    rf"(?P<digits>[0-9]+)(?P<part> ?[{FRACTIONS}]| [1-9]/[1-9][0-9]?(?![0-9]))?"
    rf"(?:(?:\.?| ?)(?P<mark>{_MARK})|(?P<o>o(?= ?[0-9])))?"
    rf"(?P<over>[{FRACTIONS}]|(?<=°) [¼½¾](?! ?\w))?"
)
_GAP = pattern(r" ?(?:\.\.|[.,·:])?[ \t]{0,3}(?=[0-9])")
_DECIMALS_FOLLOW = pattern(r"[-.,·][0-9]{3,}(?![0-9]*[′″])|/")
_REFERENCE = pattern(
    r"(?i)(?:\b(?:arts?|nos?|pp?|pages?|figs?|figure|tab|tables?|chap|eqs?|equations?|case|ex"
    r"|example|prob|problem|vol|plate|par|rule|seite|tafel|folio|file)\b|§)[.:]? ?\(?$"
)
_SIGN_BEFORE = pattern(r"(?:[♈-♓] ?)?(?:([^\W\d]{3,11})\.? )?$")


class _Group(NamedTuple):
    gap: str
    digits: str
    mark: str
    end: int
    is_last: bool
    """It has a fraction, which nothing can follow."""


def spans_in(row: str) -> Iterator[Span]:
    """Each figure, with its sign of the zodiac but without a plus or minus."""
    at = 0
    while found := _START.search(row, at):
        start = found.start()
        if decimal := _DECIMAL.match(row, start):
            at = decimal.end()
            if not re.match(r"[.,][0-9]", row[at : at + 2]) or row[start].isdigit():
                yield start, at
            continue
        groups = _groups(row, start + (row[start] in ".·"))
        at, is_one = groups[-1].end, len(groups) == 1
        is_counted = groups[0].mark.lower() in _MEASURES and not groups[0].is_last
        if is_one and (is_counted or groups[0].mark in ("d", "m", "s", "S")):
            at = start + len(groups[0].digits)
        before = row[max(start - 16, 0) : start]
        is_bare = is_one and not groups[0].mark
        if before[-1:].isalpha() and is_bare:
            continue
        if is_bare and (_REFERENCE.search(before) or _is_numbering(row, start, at)):
            continue
        yield start - (0 if is_bare else _sign_before(before)), at


def _is_numbering(row: str, start: int, end: int) -> bool:
    """Such as (46) after an equation, [82] for a note, or 210. before an article."""
    around = row[start - 1 : start] + row[end : end + 1]
    leads = start < 8 and not row[:start].strip(" *#") and re.match(r"[.)](?: +\D|$)", row[end:])
    return end - start < 4 and (around in ("()", "[]") or bool(leads))


def _sign_before(before: str) -> int:
    """How many characters before an arc name its sign of the zodiac."""
    found = _SIGN_BEFORE.search(before)
    if not found or (found[1] and (found[1].lower() not in SIGNS or len(found[1]) < 5)):
        return 0
    return len(found[0])


def _group(row: str, at: int, gap: str) -> _Group:
    found = _GROUP.match(row, at)
    assert found is not None
    mark = found["mark"] or ("°" if found["o"] else "")
    return _Group(gap, found["digits"], mark, found.end(), bool(found["part"] or found["over"]))


def _groups(row: str, start: int) -> list[_Group]:
    groups = [_group(row, start, "")]
    while len(groups) < MOST_GROUPS and not groups[-1].is_last:
        if not (gap := _GAP.match(row, groups[-1].end)):
            break
        group = _group(row, gap.end(), gap[0])
        after = row[gap.end() + len(group.digits) :][:14]
        if not _goes_on(groups, group, after):
            break
        groups.append(group._replace(is_last=group.is_last or len(group.digits) > 2))
    return groups


def _rank(mark: str) -> int:
    """From degrees or hours, which are 1, down to thirds. Any other mark is 0."""
    mark = {"′′": "″", "′′′": "‴", "″′": "‴", "m": "′"}.get(mark, mark).lower()
    return next((n for n in (1, 2, 3, 4) if mark in ARC.marks[n] or mark in TIME.marks[n]), 0)


def _goes_on(groups: Sequence[_Group], group: _Group, after: str) -> bool:
    """Whether a number is the next group of a figure. `after` is what follows its digits."""
    last, gap = groups[-1], group.gap
    if re.match(r" ?[sS][ ,.]*[0-9]+ ?°", after):
        return False
    if gap in (".", ",", "·", "..", ":") and not (last.mark and _rank(group.mark) == 1):
        return True
    if last.mark and gap in (" .", " ·"):
        return True
    if len(group.digits) > 2 or _DECIMALS_FOLLOW.match(after):
        return gap in ("", ". ") and bool(last.mark) and (not gap or not after.strip(" .,"))
    is_worded = not group.mark and re.match(r" [^\W\d]{3}", after)
    is_small = int(group.digits) < 60
    if last.mark and group.mark:
        # Marks may be garbled, but degrees never follow minutes.
        ranks = [_rank(each.mark) for each in groups if each.mark not in ("s", "S")]
        is_next = _rank(group.mark) > max(ranks, default=0)
        return is_next or (is_small and (_rank(group.mark) != 1 or max(ranks) <= 1))
    if last.mark and _rank(last.mark) > 2 and last.mark != "s":
        return gap == "" or (gap == " " and len(group.digits) == 1 and not is_worded)
    if last.mark:
        return is_small and "," not in gap and "\t" not in gap and not (is_worded and gap[1:])
    if gap in (" .", " ·"):
        return len(groups) > 2
    is_decimal = len(groups) == 2 and last.gap in (".", ",", "·") and not groups[0].mark
    has_decimals = len(groups) == 1 and re.match(r"[.,·][0-9]+(?![0-9]*[′″.])", after)
    if has_decimals and gap == ". " and len(group.digits) == 1 == len(has_decimals[0]) - 2:
        # The space pads the middle group of three, as in 0. 3.29.
        return True
    if is_decimal or has_decimals or len(groups[0].digits) > 3 or not is_small:
        return False
    if gap == ". ":
        return not is_worded
    fits = gap in (" ", "  ") or (gap == "   " and len(group.digits) == 1)
    return fits and (_rank(group.mark) > 1 or not group.mark) and not group.mark.startswith("p")
