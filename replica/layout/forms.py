"""The forms in which figures are printed, as patterns over the shapes of `groups`.

A run of groups is cut into the figures whose costs add up to least. Every figure costs 1, so a
form that costs less than 1 is preferred to cutting it in two. The costs are judgements.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from replica.patterns import pattern


def _as_it_is(text: str) -> str:
    return text


def _with_point(text: str) -> str:
    """The first mark between or before its digits is the point, and the others only group them."""
    whole, decimals = re.split(r"[-.,·:]| (?![.,·])", text, maxsplit=1)
    return f"{whole.strip()}.{re.sub('[ ,]', '', decimals)}"


def _with_suffix(text: str) -> str:
    """A decimal that keeps what follows its digits: guard digits, an n or a −10."""
    return re.sub(r" ?[.,·] ?", ".", text, count=1)


def _by_thousands(text: str) -> str:
    mark = re.findall("[^0-9□]", text)[0]
    return re.sub("[,·]", ".", text.replace(mark, ""))


def _in_groups(text: str) -> str:
    """Groups parted by single spaces or points, with each mark after its own group."""
    text = re.sub(r"\. ?[′″](?=[0-9])", ". ", text) if _MARKS_BEFORE.search(text) else text
    text = re.sub(
        r" ?--? ?(?=[0-9]+(?:$|[^0-9]))(?<![°′″][-])|,? (?:and|et|&|und) |[=] ?", " ", text
    )
    text = re.sub(r"(?<=[0-9])([13]/[248])$", r" \1", text)
    text = re.sub(r"(?<=[0-9°′″s]) ([.,·])(?=[0-9]+[″s]?$)|(?<=″)(,) ", r"\1\2", text)
    text = re.sub(r"(?<=[0-9] )(?:de|digits?)\b", "°", text).replace("houre", "hour")
    return re.sub(r"(?<=[0-9°′″‴dhms]),(?=[0-9]+[°′″sm]?$)", ".", text)


class Form(NamedTuple):
    name: str
    family: str
    """Figures of one family, with as many groups or places, stand in one column."""
    shape: str
    cost: float
    spelling: Callable[[str], str] = _as_it_is
    """From its text to the usual spelling, which `notation` reads."""


_MARKS_BEFORE = pattern(r"[0-9]\. ?′[0-9]+\. ?″[0-9]")
_POINT = "[.,·]"
_DECIMAL = rf"\d*{_POINT}\d+"
_GAP = r"(?:[ _]?(?:--|\.\.|[.,·:=])?[ _|]?[′″]?|-|&)"
_SMALL = r"(?:\d|[015]0)"
"""A group under 60."""
_MARK = "[°′″‴hmsdzD]"
_DECIMALS = rf"(?:½|/[59]|[ ]?{_POINT}\d+)"
_AFTER_MARK = rf"(?:½|(?:[ ]?{_POINT}|-)?\d+|(?<=″)(?:, \d\d?|\. \d| \d))"
_BARE_GAP = r"(?:[ _|]|[ _|]?--[ _|]?|[ ]?(?:\.\.|[.:=])[ _]?|-)"
_UNITS = "[sz]", "[dD]", "[°hd]", "[′m]", "[″s]", "‴", "‴"


def _in_order() -> str:
    """Groups whose marks descend. The last may have decimals, before or after its mark."""
    rest = ""
    for unit in _UNITS[::-1]:
        last = rf"\d+{_DECIMALS}?{unit}|\d+{unit}{_AFTER_MARK}"
        if rest:
            follows = rf"(?=\d{{1,{3 if unit == '[sz]' else 2}}}(?!\d))"
            rest = rf"(?:{last}|(?:\d+{unit}{_GAP}{follows})?{rest})"
        else:
            rest = f"(?:{last})"
    return rest


FORMS = (
    Form("a whole number", "whole", r"\d+½?|½", 0.0),
    Form("a decimal", "decimal", rf"{_DECIMAL}½?", 0.0, _with_suffix),
    Form("a logarithm with a suffix", "decimal", rf"\d*{_POINT} ?\d{{3,}}(?:n|n? ?- ?[15]0)", 0.1, _with_suffix),
    Form("a decimal with guard digits", "decimal", rf"\d*{_POINT} ?\d{{5,}}[.,]\d\d?", 0.3, _with_suffix),
    Form("a spaced point", "decimal", rf"\d{{1,3}} ?{_POINT} \d{{5,}}|\d+ ?[.·] \d{{4,}}", 0.2, _with_point),
    Form("a spaced point", "decimal", r"\d{1,3}(?:\. |, (?=0)| [.·] ?)\d{3,4}|\d+ · \d+", 0.7, _with_point),
    Form("a spaced comma", "decimal", r"\d\d?, \d{3,4}|\d+ [.,·]\d+|\d+\. \d+", 1.3, _with_point),
    Form("a hyphen for the point", "decimal", r"\d{1,3}-\d{4,}|0[-:]\d{3,}|0-\d+", 0.3, _with_point),
    Form("a hyphen for the point", "decimal", r"\d+[-:]\d+", 1.3, _with_point),
    Form("a space for the point", "decimal", r"\d \d{6,}|10 \d{6,}", 0.8, _with_point),
    Form("a space for the point", "decimal", r"\d{1,3}[ _|]\d{4,}|\d{1,3}[ _|]\d\d", 1.6, _with_point),
    Form(
        "decimals in groups", "decimal",
        rf"\d*{_POINT}(?:\d{{3}}(?:[ ,]\d{{3}})*[ ,]\d{{1,4}}|\d{{5}}(?:[ ,]\d{{5}})* \d{{1,5}}"
        r"|\d{4}(?: \d{4})* \d{1,5}|\d\d \d{3}(?: \d{2,3})?)",
        0.7, _with_point,
    ),
    Form("thousands", "whole", r"[159]\d{0,2}(?:(?:,\d{3})+[.·]\d+|(?:,\d{3}){2,}|,\d{3}½)", 0.0, _by_thousands),
    Form("thousands", "whole", r"[159]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})", 0.2, _by_thousands),
    Form("thousands", "whole", rf"[159]\d{{0,2}}(?:′\d{{3}}){{2,}}(?:{_POINT}\d+)?", 0.2, _by_thousands),
    Form("thousands by spaces", "whole", rf"[159]\d?(?: \d{{3}})+(?:{_POINT}\d+|½)?", 0.9, _by_thousands),
    Form("thousands by spaces", "whole", rf"[159]\d\d(?: \d{{3}})+(?:{_POINT}\d+|½)?", 1.1, _by_thousands),
    Form("sexagesimals", "places", r"\d+(?:,\d\d?)*;\d\d?(?:,\d\d?)*", 0.0),
    Form("sexagesimals", "places", r"\d+(?:, ?\d\d?)*; ?\d\d?(?:, ?\d\d?)+", 0.9),
    Form("sexagesimals in signs", "groups", r"\d\d?[sz] ?\d\d?;\d\d?(?:,\d\d?)*", 0.0),
    Form(
        "money", "groups",
        rf"£\d+(?:,\d{{3}})*(?:½|[.·]\d+|(?:\.? ?[:/]? ?[ _|]?\d\d?½?[sdu]?½?){{1,3}})?"
        rf"|(?:\d+\. )?\d\d?s{_GAP}\d\d?½?d½?|\d+/\d\d?/\d\d?½?"
        r"|£?\d+(?: [.:][ _]\d\d?){2}½?",
        0.0,
    ),
    Form("measures", "groups", rf"\d+(?:,\d{{3}})*(?:[usd]{_GAP}\d+)+{_DECIMALS}?[usd]½?", 0.0, _in_groups),
    Form("marked groups", "groups", _in_order(), 0.0, _in_groups),
    Form(
        "groups that lack their last marks", "groups",
        rf"(?:\d{{1,3}}{_MARK}{_GAP}){{1,4}}{_SMALL}(?:{_GAP}{_SMALL}){{0,2}}{_DECIMALS}?[′″s]?", 0.4, _in_groups,
    ),
    Form(
        "groups that lack their first marks", "groups",
        rf"\d{{1,3}}(?:{_GAP}{_SMALL}){{0,2}}(?:{_GAP}{_SMALL}{_DECIMALS}?[′″‴ms])(?:{_GAP}{_SMALL}{_DECIMALS}?[″‴s]?)?"
        rf"{_AFTER_MARK}?",
        0.5, _in_groups,
    ),
    Form(
        "groups with garbled marks", "groups",
        rf"(?!.*[′″].*[°h])\d{{1,3}}{_MARK}(?:{_GAP}{_SMALL}{_DECIMALS}?{_MARK}){{1,4}}{_AFTER_MARK}?", 0.8, _in_groups,
    ),
    Form("bare groups", "groups", rf"\d{{1,3}}(?:{_BARE_GAP}{_SMALL}){{1,4}}(?:½|/[59]|[ ]?{_POINT}\d{{1,3}})?", 0.2, _in_groups),
    Form(
        "groups with one over sixty", "groups",
        rf"\d{{1,3}}{_MARK}?(?:{_BARE_GAP}\d\d?{_MARK}?){{1,3}}(?:½|[.,·]\d\d?)?", 1.1, _in_groups,
    ),
    Form("dotted groups", "groups", r"\d{1,3}(?:[.,] ?\d\d?){2,4}", 0.9, _in_groups),
)  # fmt: skip

STRAINS = {
    r"\|(?=\d+(?:[.,·]\d+)?[°′″‴hms])": 0.6,
    r"\|(?!\d+(?:[.,·]\d+)?[°′″‴hms])": 1.15,
    r"(?<![°′″hms.-])_(?=\d\d(?![′″ms]))": 0.3,
    r"(?<=\d), (?=\d\d?(?![\d′]))": 1.2,
    r"(?<=\d), (?=\d\d?′)|^\d+[ _]\d+[.,·]\d+$": 0.4,
    r"(?<=[°′]), (?=\d+(?![\d′″]))|°, \d+°|′, \d+′|″, \d+″": 0.7,
    r"(?<![-°′″])-(?=\d\d?(?![\d-]))(?<!-\d-)(?<!-\d\d-)": 0.9,
    r"&(?!\d+[′″u])|=(?!.*=)(?<!=\d=)(?<!=\d\d=)|:[ _]| :|(?<=\d) ?=[ _]| =": 2.0,
    r"^\d+[.,·]\d+[ _|]\d|^\d+ \d+[.,·]\d+[ _|]": 1.0,
    r"^(?=.{3})\d{4,}[°′″]?[ _|.]+\d\d?(?!\d)|[°′″]\d{3,}[°′″]": 1.0,
    r"^(?:\d{3}|[59]\d)°.*°|[°′″]-\d+[°′″]|°[ _|]+\d+″[.,·]\d|\|.*--.*(?<![hms])$": 1.1,
    r"[′″].*[°h]|[ _|]\d+[.,·]\d{4,}$": 2.0,
}
"""What each time that it occurs within a figure of groups adds to its cost."""
CUTS = {r"[.,·]?": 3.0, r"[.,] (?=\d{5})| ?-- ?": 1.0}
"""What it costs to end a figure at a gap, which is followed by the next group."""


@lru_cache(maxsize=8192)
def forms_of(shape: str) -> tuple[tuple[float, Form], ...]:
    """The cheapest form of each family that has a shape, with its cost as one figure."""
    best: dict[str, tuple[float, Form]] = {}
    for form in FORMS[:2] if re.fullmatch(r"\d*\.?\d+", shape) else FORMS:
        if re.fullmatch(form.shape, shape):
            cost = 1 + form.cost + (_strain(shape) if form.family == "groups" else 0)
            best[form.family] = min(
                best.get(form.family, (cost, form)), (cost, form), key=lambda e: e[0]
            )
    return tuple(best.values())


def _strain(shape: str) -> float:
    if shape[0] == "£":
        return 0.5 * shape.count("|")
    return sum(cost * len(re.findall(strain, shape)) for strain, cost in STRAINS.items())


@lru_cache(maxsize=1024)
def cut_cost(gap: str, body: str) -> float:
    """The cost of beginning a figure at a group that has this gap before it."""
    ends = (
        cost
        for cut, cost in CUTS.items()
        if (found := re.match(cut, gap + body)) and found.end() == len(gap)
    )
    return next(ends, 0.0)
