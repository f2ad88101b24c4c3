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
    if _MARKS_BEFORE.search(text):
        text = re.sub(r"\. ?[′″](?=[0-9])", ". ", text)
    for printed, usual in _RESPELLINGS.items():
        text = re.sub(printed, usual, text)
    return text


_MARKS_BEFORE = pattern(r"[0-9]\. ?′[0-9]+\. ?″[0-9]")
_RESPELLINGS = {
    r" ?--? ?(?=[0-9])(?<![°′″]-)|,? (?:and|et|&|und) |= ?": " ",
    r"(?<=[0-9])([13]/[248])$": r" \1",
    r"(?<=[0-9°′″s]) ([.,·])(?=[0-9]+[″s]?$)|(?<=[″′])(?<![0-9]′)(,) (?=[0-9]+$)": r"\1\2",
    r"(?<=[0-9] )(?:de|digits?)\b": "°",
    "houre": "hour",
    r"(?<=[0-9°′″‴dhms]),(?=[0-9]+[°′″sm]?$)": ".",
}


class Form(NamedTuple):
    name: str
    family: str
    """Figures of one family, with as many groups or places, stand in one column."""
    shape: str
    cost: float
    spelling: Callable[[str], str] = _as_it_is
    """From its text to the usual spelling, which `notation` reads."""


class Strain(NamedTuple):
    """Something that speaks against some groups being one figure, each time that it occurs."""

    name: str
    shape: str
    cost: float


_POINT = "[.,·]"
_DECIMAL = rf"\d*{_POINT}\d+"
_GAP = r"(?:[ _]?(?:--|\.\.|[.,·:=])?[ _|]?[′″]?|-|&)"
_SMALL = r"(?:\d|[015]0)(?!\d)"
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


_TOP = r"\d{1,3}(?!\d)"
_THOUSANDS = r"[159]\d{0,2}"
_SHORT_DECIMALS = rf"(?:½|/[59]|[ ]?{_POINT}\d{{1,3}})"
_PART = rf"{_GAP}{_SMALL}"

_DECIMAL_FORMS = (
    Form("a decimal", "decimal", rf"{_DECIMAL}½?", 0.0, _with_suffix),
    Form(
        "with a suffix", "decimal", rf"\d*{_POINT} ?\d{{3,}}(?:n|n? ?- ?[15]0)", 0.1, _with_suffix
    ),
    Form("with guard digits", "decimal", rf"\d*{_POINT} ?\d{{5,}}[.,]\d\d?", 0.3, _with_suffix),
    *(
        Form(name, "decimal", shape, cost, _with_point)
        for name, shape, cost in (
            ("a spaced point", rf"{_TOP} ?{_POINT} \d{{5,}}|\d+ ?[.·] \d{{4,}}|\. \d+", 0.2),
            ("a spaced point", rf"{_TOP}(?:\. |, (?=0)| [.·] ?)\d{{3,4}}|\d+ · \d+", 0.7),
            ("a spaced point", r"\d\d?, \d{3,4}|\d+ [.,·]\d+|\d+\. \d+", 1.3),
            ("a hyphen for the point", rf"{_TOP}-\d{{4,}}|0[-:]\d{{3,}}|0-\d+", 0.3),
            ("a hyphen for the point", r"\d+[-:]\d+", 1.3),
            ("a space for the point", r"(?:\d|10) \d{6,}", 0.8),
            ("a space for the point", rf"{_TOP}[ _|](?:\d{{4,}}|\d\d)", 1.6),
            ("decimals in groups", rf"\d*{_POINT}\d{{3}}(?:[ ,]\d{{3}})*[ ,]\d{{1,4}}", 0.7),
            ("decimals in groups", rf"\d*{_POINT}\d{{4}}(?: \d{{4}})* \d{{1,5}}", 0.7),
            ("decimals in groups", rf"\d*{_POINT}\d{{5}}(?:[ ,]\d{{5}})* \d{{1,5}}", 0.7),
            ("decimals in groups", rf"\d*{_POINT}\d\d \d{{3}}(?: \d{{2,3}})?", 0.9),
        )
    ),
)
_THOUSANDS_FORMS = tuple(
    Form("thousands", "whole", shape, cost, _by_thousands)
    for shape, cost in (
        (rf"{_THOUSANDS}(?:(?:,\d{{3}})+[.·]\d+|(?:,\d{{3}}){{2,}}|,\d{{3}}½)", 0.0),
        (rf"{_THOUSANDS}(?:(?:\.\d{{3}})+,\d+|(?:\.\d{{3}}){{2,}})", 0.2),
        (rf"{_THOUSANDS}(?:′\d{{3}}){{2,}}(?:{_POINT}\d+)?", 0.2),
        (rf"(?:[159]\d?(?: \d{{3}})+|{_THOUSANDS}(?: \d{{3}}){{2,}})(?:{_POINT}\d+|½)?", 0.9),
        (rf"[159]\d\d \d{{3}}(?:{_POINT}\d+|½)?", 1.1),
    )
)
_MONEY_FORMS = tuple(
    Form("money", "groups", shape, 0.0)
    for shape in (
        r"£\d+(?:,\d{3})*(?:½|[.·]\d+|,\d{4,}|(?: ?[.:/]? ?[ _|]?(?<!\d)\d\d?½?[sdu]?½?){1,3})?",
        rf"(?:\d+\. )?\d\d?s{_GAP}\d\d?½?d½?",
        r"\d+/\d\d?/\d\d?½?|\d+(?: [.:][ _]\d\d?){2}½?",
    )
)
_GROUP_FORMS = tuple(
    Form(name, "groups", shape, cost, _in_groups)
    for name, shape, cost in (
        ("measures", rf"\d+(?:,\d{{3}})*(?:[usd]{_GAP}\d+)+{_DECIMALS}?[usd]½?", 0.0),
        ("marked groups", _in_order(), 0.0),
        ("bare groups", rf"{_TOP}(?:{_BARE_GAP}{_SMALL}){{1,4}}{_SHORT_DECIMALS}?", 0.2),
        (
            "groups that lack their last marks",
            rf"(?:{_TOP}{_MARK}{_GAP}){{1,4}}{_SMALL}(?:{_PART}){{0,2}}{_DECIMALS}?[′″s]?",
            0.4,
        ),
        (
            "groups that lack their first marks",
            rf"{_TOP}(?:{_PART}){{1,3}}{_DECIMALS}?[′″‴ms](?:{_PART}{_DECIMALS}?[″‴s]?)?"
            rf"{_AFTER_MARK}?",
            0.5,
        ),
        (
            "groups with garbled marks",
            rf"{_TOP}{_MARK}(?:{_PART}{_DECIMALS}?{_MARK}){{1,4}}{_AFTER_MARK}?",
            0.8,
        ),
        ("dotted groups", rf"{_TOP}(?:[.,] ?\d\d?){{2,4}}", 0.9),
        (
            "groups with one over sixty",
            rf"{_TOP}{_MARK}?(?:{_BARE_GAP}\d\d?{_MARK}?){{1,3}}(?:½|/[59]|[.,·]\d\d?)?",
            1.1,
        ),
    )
)
FORMS = (
    Form("a whole number", "whole", r"\d+½?|½", 0.0),
    *_DECIMAL_FORMS,
    *_THOUSANDS_FORMS,
    Form("sexagesimals", "places", r"\d+(?:,\d\d?)*;\d\d?(?:,\d\d?)*", 0.0),
    Form("sexagesimals", "places", r"\d+(?:, ?\d\d?)*; ?\d\d?(?:, ?\d\d?)+", 0.9),
    Form("metres", "decimal", r"\d{3,}m[.,]\d+", 0.0, lambda text: re.sub("m[.,]", ".", text)),
    Form("sexagesimals in signs", "groups", r"\d\d?[sz°] ?\d\d?;\d\d?(?:,\d\d?)*", 0.0),
    *_MONEY_FORMS,
    *_GROUP_FORMS,
)

_MARKED = r"\d+(?:[.,·]\d+)?[°′″‴hmsud]"
STRAINS = (
    Strain("a wide gap before a marked group", rf"\|(?={_MARKED})", 0.6),
    Strain("a wide gap before a bare group", rf"\|(?!{_MARKED})", 1.15),
    Strain("padding that two digits do not need", r"(?<![°′″hms.-])_(?=\d\d(?![′″ms]))", 0.3),
    Strain("a comma as in a list", r"(?<=\d), (?=\d\d?(?![\d′]))", 1.2),
    Strain("a comma as in a list", r"(?<=[°′]), (?=\d+(?![\d°′″]))|([′″]), \d+\1", 0.7),
    Strain("a comma as in a list", r"°, (?=\d+°)", 0.3),
    Strain("a comma before minutes", r"(?<=\d), (?=\d\d?′)", 0.4),
    Strain("a number beside a decimal", r"^\d+[ _]\d+[.,·]\d+$", 0.4),
    Strain("a decimal before more groups", r"^\d+[.,·]\d+[ _|]\d|^\d+ \d+[.,·]\d+[ _|]", 1.0),
    Strain("as many decimals as a logarithm has", r"[ _|]\d+[.,·]\d{4,}$", 2.0),
    Strain("a hyphen as in a range", r"(?<![-°′″])-(?=\d\d?(?![\d-]))(?<!-\d-)(?<!-\d\d-)", 0.9),
    Strain("a minus between arcs", r"[°′″]-\d+[°′″]", 1.1),
    Strain("a sign of ratio or equality", r":[ _]| :|=[ _]| =|^\d+=\d+$|&(?!\d+[′″u])", 2.0),
    Strain("a group that is too long", r"^\d{4,}[°′″]?[ _|.]+\d\d?(?!\d)|[°′″]\d{3,}[°′″]", 1.0),
    Strain("seconds before another arc", r"^[59]\d[sz]|s[ _|.,]*\d+′", 2.0),
    Strain("a number beside a long decimal", r"^\d+[ _|]\d+[.,·]\d{3}$", 0.7),
    Strain("too many minutes", r"^\d{3,}m", 1.0),
    Strain("degrees twice", r"^(?:\d{3}|[59]\d)°[^,°]*°", 1.1),
    Strain("degrees after minutes", r"[′″].*[°h]", 2.0),
    Strain("no minutes", r"°[ _|]+\d+″[.,·]\d", 1.1),
    Strain("gaps of two kinds", r"\d\|\d+--|^\d+\|\d+[.:]\d+$", 1.1),
)
CUTS = {r"[.,·]?": 3.0, r"[.,] (?=\d{5})| ?-- ?": 1.0, r"\. ": 0.35}
"""What it costs to end a figure at a gap, which is followed by the next group."""


@lru_cache(maxsize=8192)
def forms_of(shape: str) -> tuple[tuple[float, Form], ...]:
    """The cheapest form of each family that has a shape, with its cost as one figure."""
    is_plain = re.fullmatch(r"\d*\.?\d+", shape)
    fitting = [e for e in FORMS[: 2 if is_plain else None] if re.fullmatch(e.shape, shape)]
    best = {each.family: each for each in sorted(fitting, key=lambda each: each.cost)[::-1]}
    return tuple((1 + each.cost + _strain(each, shape), each) for each in best.values())


def _strain(form: Form, shape: str) -> float:
    if form.family != "groups":
        return 0.0
    if form.name == "money":
        return 0.5 * shape.count("|") + (shape[0] != "£" and " :" in shape) * 1.5
    return sum(each.cost * len(re.findall(each.shape, shape)) for each in STRAINS)


@lru_cache(maxsize=1024)
def cut_cost(gap: str, body: str) -> float:
    """The cost of beginning a figure at a group that has this gap before it."""
    ends = (
        cost
        for cut, cost in CUTS.items()
        if (found := re.match(cut, gap + body)) and found.end() == len(gap)
    )
    return next(ends, 0.0)
