"""Writing the right figure into the markup of the wrong one, so that all else stays as typed."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise, zip_longest
from typing import NamedTuple

from replica.notation.marks import (
    BAR,
    FRACTIONS,
    LOWERED_DIGITS,
    RAISED_DIGITS,
    SCRIPTS,
    normalised,
)
from replica.patterns import pattern
from replica.texts.formulas import vulgar
from replica.texts.shown import ILLEGIBLE, Shown, Span
from replica.texts.spans import balanced

_SIGN = pattern(
    rf"(?P<fraction>[{FRACTIONS}]|(?:(?<=\d)[ -])?(?<!\d)\d+[/⁄]\d+)"
    rf"|(?P<barred>(?:\d[{BAR}\u0304])+)|(?P<digit>[\d{ILLEGIBLE}?])"
    r"|(?P<gap>(?<=\d)\s+(?=\d))|['′’]{2,3}|\S"
)
_NUMBER = pattern(rf"<[^<>]*>|&#?\w+;|(?P<number>[\d{RAISED_DIGITS}{LOWERED_DIGITS}]+)")
_SHAPES = {"fraction": "½", "barred": "0", "digit": "0", "gap": " "}
_IN_ASCII = {"′": "'", "″": "''", "‴": "'''"}
_IN_TEX = {**_IN_ASCII, "°": r"^{\circ}", "−": "-", "·": r"{\cdot}"}


class _Sign(NamedTuple):
    """A digit, a fraction, a mark, or the space between two digits."""

    text: str
    kind: str
    span: Span
    lead: str
    """The spaces before it."""

    @property
    def shape(self) -> str:
        return _SHAPES.get(self.kind) or re.sub("[,·]", ".", normalised(self.text))

    @property
    def numbers(self) -> list[str]:
        return re.findall("[0-9]+", unicodedata.normalize("NFKC", re.sub(_BARS, "", self.text)))


_BARS = f"[{BAR}\u0304]"
_Edit = tuple[Span, str]


def corrected(source: str, shown: Shown, span: Span, right: str) -> str:
    """The source of a shown figure, in which only the signs that differ are written anew."""
    whole = balanced(source, shown.in_file(*span))
    own, seen = source[slice(*whole)], shown.text[slice(*span)]
    is_alike = own.replace("•", "?").isascii() == right.isascii()
    if own == seen and is_alike and not re.search(r"[０-９]|''", own):
        return right
    old = [
        sign._replace(span=shown.in_file(span[0] + sign.span[0], span[0] + sign.span[1]))
        for sign in _signs(seen)
    ]
    if not old:
        return right
    edits = sorted(_Corrector(source, own, old).edits(_signs(right)), key=lambda edit: edit[0])
    edges = [(whole[0],) * 2, *(place for place, _ in edits), (whole[1],) * 2]
    if any(first[1] > second[0] for first, second in pairwise(edges)):
        return right
    kept = [source[first[1] : second[0]] for first, second in pairwise(edges)]
    written = zip_longest(kept, (text for _, text in edits), fillvalue="")
    return re.sub(r"(?:\s|\\[,;: ])+\Z|\A\s+", "", "".join(a + b for a, b in written))


def _signs(text: str) -> list[_Sign]:
    found = [*_SIGN.finditer(text)]
    ends = [0, *(each.end() for each in found)]
    return [
        _Sign(each[0], each.lastgroup or "mark", each.span(), text[end : each.start()])
        for each, end in zip(found, ends, strict=False)
    ]


class _Corrector(NamedTuple):
    source: str
    own: str
    """The source of the whole figure."""
    old: Sequence[_Sign]
    """Its signs, with their places in the source."""

    def edits(self, new: Sequence[_Sign]) -> Iterator[_Edit]:
        """Signs that share their source, as those of one gap or command do, change together."""
        changes: dict[Span, list[tuple[_Sign, _Sign | None]]] = {}
        has_gaps = any(each.kind == "gap" for each in new)
        kept = [each for each in self.old if has_gaps or each.kind != "gap"]
        shapes = [each.shape for each in kept], [each.shape for each in new]
        for _, first, last, start, end in SequenceMatcher(None, *shapes, False).get_opcodes():
            for old, meant in zip_longest(kept[first:last], new[start:end][: last - first]):
                changes.setdefault(old.span, []).append((old, meant))
            if (extra := start + last - first) < end:
                following = new[end].lead if end < len(new) else ""
                yield self._inserted(kept[:last], new[extra:end], kept[last:], following)
        for span, pairs in changes.items():
            if all(meant and _is_same(old, meant) for old, meant in pairs):
                continue
            (old, meant), *others = pairs
            span = balanced(self.source, span) if old.kind in ("fraction", "barred") else span
            text = None if others or not meant else self._renumbered(span, old, meant)
            yield span, text or "".join(self._fresh(meant) for _, meant in pairs if meant)

    def _inserted(
        self, before: Sequence[_Sign], signs: Sequence[_Sign], after: Sequence[_Sign], gap: str
    ) -> _Edit:
        """A new digit goes beside an old one, and so within the same braces or tags."""
        text = "".join(each.lead + self._fresh(each) for each in signs)
        follows_digit = bool(before) and before[-1].kind == "digit"
        if not before or (after and after[0].kind == "digit" and not follows_digit):
            return (after[0].span[0],) * 2, text.lstrip() + gap
        text += gap if after and not after[0].lead else ""
        if follows_digit and signs[0].kind == "digit":
            return (before[-1].span[1],) * 2, text
        return (balanced(self.source, (before[0].span[0], before[-1].span[1]))[1],) * 2, text

    def _renumbered(self, span: Span, old: _Sign, meant: _Sign) -> str | None:
        """The markup of a fraction or a bar with other numbers in it, if it can hold them."""
        own = self.source[slice(*span)]
        places = [each for each in _NUMBER.finditer(own) if each["number"]]
        is_long = any(len(number) > 1 for number in meant.numbers)
        lacks_braces = is_long and "\\" in own and own.count("}") < len(places)
        if old.kind != meant.kind or len(places) != len(meant.numbers) or lacks_braces:
            return None
        if old.kind == "barred" and re.search(_BARS, own):
            return None
        for place, number in zip(places[::-1], meant.numbers[::-1], strict=True):
            own = own[: place.start()] + _in_alphabet(number, place[0][0]) + own[place.end() :]
        return own

    def _fresh(self, sign: _Sign) -> str:
        """A sign as the rest of the figure suggests that it would be typed."""
        is_tex = "\\" in self.own or self.source.endswith("$", 0, self.old[0].span[0])
        if sign.kind == "fraction":
            top, bottom = sign.numbers
            text = vulgar(top, bottom)
            return rf"\frac{{{top}}}{{{bottom}}}" if is_tex else " " * (len(text) > 1) + text
        if sign.kind == "barred" and is_tex:
            return rf"\overline{{{sign.numbers[0]}}}"
        if sign.kind == "digit" and (like := re.search("[０-９]", self.own)):
            return _in_alphabet(normalised(sign.text), like[0])
        spellings = _IN_TEX if is_tex else _IN_ASCII if "'" in self.own else {}
        return spellings.get(sign.text, sign.text)


def _is_same(old: _Sign, new: _Sign) -> bool:
    return (old.kind, old.shape, old.numbers) == (new.kind, new.shape, new.numbers)


def _in_alphabet(number: str, like: str) -> str:
    alphabet = next((each for each in SCRIPTS if like in each), SCRIPTS[0])
    return number.translate(str.maketrans(SCRIPTS[0], alphabet))
