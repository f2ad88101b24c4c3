"""TEI, as the Guidelines and EEBO-TCP use it. Of several readings, that of the print is shown."""

import re
from collections.abc import Callable
from typing import ClassVar

from replica.texts.pieces import (
    Role,
    Run,
    between,
    doubtful,
    heading,
    mark,
    note,
    put,
    rule,
    text_in,
    trimmed,
)
from replica.texts.shown import ILLEGIBLE, Span
from replica.texts.tables import count_in
from replica.texts.tagged.elements import Element
from replica.texts.tagged.looks import Look, Looks, declared, named
from replica.texts.tagged.walking import Walker, page_number
from replica.texts.tagged.xml_tree import CDATA, xml_tree

LONGEST_GAP = 40
_UNSHOWN = frozenset(
    "teiheader header facsimile standoff del fw figdesc desc metamark index interp interpgrp "
    "certainty precision respons witdetail wit listwit binaryobject".split()
)
_AS_PRINTED = "sic", "orig", "abbr", "am", "lem"
_COUNTS = "one two three four five six seven eight nine ten".split()
_GLYPHS = {
    "punc": ".", "deg": "°", "degree": "°", "prime": "′", "min": "′", "minute": "′",
    "dprime": "″", "sec": "″", "second": "″", "middot": "·", "leaders": " … ",
}  # fmt: skip
"""What a `g` stands for, by the end of its `ref`, if the file does not say."""
_NO_NOTE = r"(?i)#?(?:p|pb|pg|page|fig|tab|eq|art|sec|ch)(?![a-z]{5})"


def read_tei(source: str, name: str) -> tuple[Run, list[Span]]:
    """The text, and the elements within which no other may be added."""
    root = xml_tree(source, name)
    sealed = [each.span for each in root.descendants("formula", "math", CDATA)]
    return _Tei(root).content(root), sealed


class _Tei(Walker):
    BLOCKS: ClassVar[dict[str, Role]] = {
        **dict.fromkeys("l item line row byline dateline trailer signed".split(), "break"),
        **dict.fromkeys("p ab eg opener closer".split(), "paragraph"),
        **dict.fromkeys(
            "div div1 div2 div3 div4 div5 div6 div7 lg list front body back argument".split(),
            "section",
        ),
    }
    ROW, CELLS, SIZES = "row", ("cell",), ("cols", "rows")

    def __init__(self, root: Element) -> None:
        super().__init__()
        declarations = [*root.descendants("rendition", "char", "glyph")]
        self.renditions = {each.get("id"): declared(each.text) for each in declarations}
        self.glyphs = {
            each.get("id"): mapping.text.strip()[:LONGEST_GAP]
            for each in declarations
            if (mapping := each.child("mapping"))
        }

    def looks(self, element: Element) -> Looks:
        looks: dict[Look, bool] = {"hidden": True} if element.name in _UNSHOWN else {}
        if element.name == "eg" or element.get("space"):
            looks["spaced"] = element.get("space") != "default"
        if element.attributes:
            pointers = [re.split("[#:]", each)[-1] for each in element.get("rendition").split()]
            looks |= named(
                [*re.findall(r"[-\w]+", element.get("rend")), *pointers]
                * (":" not in element.get("rend"))
            )
            for css in (*map(self.renditions.get, pointers), declared(element.get("rend"))):
                looks |= css or {}
            looks |= declared(element.get("style"))
        return looks

    def hidden(self, element: Element) -> Run:
        if element.name == "fw" and element.get("type").lower().startswith("pag"):
            return mark("page", element.span, page_number(element.text))
        return super().hidden(element)

    def special(self, element: Element) -> Run | None:
        show = _ELEMENTS.get(element.name)
        return show(self, element) if show else None

    def choice(self, element: Element) -> Run:
        options = element.elements
        printed = next((each for each in options if each.name in _AS_PRINTED), None)
        if printed or not all(each.name == "unclear" for each in options):
            return self.show(printed or options[0])
        readings = [trimmed(self.show(each)) for each in options]
        texts = [text_in(each) for each in readings]
        if len({*texts}) < 2:
            return readings[0] if readings else self.content(element)
        if len({*map(len, texts)}) > 1:
            return put(ILLEGIBLE * max(map(len, texts)), element.span)
        places = zip(*texts, strict=True)
        return put("".join(e[0] if len({*e}) == 1 else ILLEGIBLE for e in places), element.span)

    def apparatus(self, element: Element) -> Run:
        """The lemma, or with none the first reading."""
        readings = [each for each in element.elements if each.name in ("lem", "rdg", "rdggrp")]
        lemmas = (each for each in readings if each.name == "lem" or each.child("lem"))
        return self.show(next(lemmas, readings[0])) if readings else []

    def elements(self, element: Element) -> Run:
        """The spaces between the parts of such an element are no part of the text."""
        return [piece for each in element.elements for piece in self.show(each)]

    def gap(self, element: Element) -> Run:
        """A gap of words, lines or pages is only an omission."""
        extent = f"{element.get('extent')} {element.get('unit')}".lower()
        is_long = re.search("word|line|page|span|para|lea[fv]|col|row|cell", extent)
        if is_long or re.search("sampl|edit|irrel|foreign|dupl|math|music", element.get("reason")):
            return between("space", put("…", element.span), element.span)
        signs = len(re.findall("[•●·?]", element.text))
        return put(ILLEGIBLE * _count(element, signs or 1), element.span)

    def space(self, element: Element) -> Run:
        if element.get("dim") == "vertical" or element.get("unit").startswith("line"):
            return mark("break", element.span)
        count = _count(element, 1)
        return put(" " * count, element.span) if count > 1 else mark("space", element.span)

    def glyph(self, element: Element) -> Run:
        key = re.split("[#:]", element.get("ref"))[-1]
        if key.startswith("EOL"):
            return mark("join", element.span)
        own = element.text.strip()
        if own and own != "▪" and not "\ue000" <= own[0] <= "\uf8ff":
            return self.content(element)
        return put(self.glyphs.get(key) or _GLYPHS.get(key.lower(), ILLEGIBLE), element.span)

    def boundary(self, element: Element) -> Run:
        """A page may end within a row. Any break may fall within a figure, if it says so."""
        unit = element.get("unit") if element.name == "milestone" else element.name
        if re.search(r"\b(?:rule|hr|separator)\b", " ".join(element.attributes.values())):
            return rule(element.span)
        page = mark("page", element.span, element.get("n").strip("[] ")) * (unit in ("pb", "page"))
        if element.get("break") == "no" or element.get("type").lower() in ("inword", "worddiv"):
            return mark("join", element.span) + page
        if page:
            return mark("space", element.span) + page
        return mark("break" if unit in ("lb", "cb", "line", "column") else "seam", element.span)

    def reference(self, element: Element) -> Run:
        kind, target = element.get("type").lower(), element.get("target")
        is_within = target.startswith("#") and not re.match(_NO_NOTE, target)
        return self.link(element, is_within or bool(re.search("note|fn", kind)))


def _count(element: Element, default: int) -> int:
    """How many characters a gap or a space takes."""
    for key in ("quantity", "extent", "atleast", "min"):
        first = re.split(r"\W", element.get(key).strip().lower())[0]
        if count := _COUNTS.index(first) + 1 if first in _COUNTS else count_in(first, 0):
            is_length = re.search(r"\b(?:mm|cm|in)\b", element.get("unit") + element.get(key))
            return default if is_length else min(count, LONGEST_GAP)
    return min(default, LONGEST_GAP)


def _unclear(tei: _Tei, element: Element) -> Run:
    is_empty = element.name == "unclear" and not (element.text.strip() or element.elements)
    return tei.gap(element) if is_empty else doubtful(tei.content(element))


_ELEMENTS: dict[str, Callable[[_Tei, Element], Run]] = {
    **dict.fromkeys(("lb", "cb", "pb", "gb", "milestone"), _Tei.boundary),
    **dict.fromkeys(("unclear", "supplied", "damage"), _unclear),
    **dict.fromkeys(("app", "rdggrp"), _Tei.apparatus),
    **dict.fromkeys(("note", "figure"), lambda tei, each: note(tei.content(each), each.span)),
    "head": lambda tei, each: heading(tei.content(each), each.span),
    "label": lambda tei, each: between("space", tei.content(each), each.span),
    "num": lambda tei, each: between(
        "apart" if re.fullmatch("[0-9]+[/⁄][0-9]+", each.text) else "seam",
        tei.content(each),
        each.span,
    ),
    "subst": _Tei.elements,
    "choice": _Tei.choice,
    "table": _Tei.table,
    "gap": _Tei.gap,
    "space": _Tei.space,
    "g": _Tei.glyph,
    "ref": _Tei.reference,
}
