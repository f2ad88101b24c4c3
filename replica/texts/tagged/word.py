"""A Word document as plain text, with a paragraph or a row of a table to each line.

Tracked changes are taken as accepted. Headings and pages are marked as plain text marks them.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from replica.texts.formulas import DOTS, barred, fraction, lowered, raised
from replica.texts.pieces import Piece, Run, heading, mark, note, put, rewritten, rule, trimmed
from replica.texts.setting import set_out
from replica.texts.tables import Cell, count_in, table
from replica.texts.tagged.elements import Element
from replica.texts.tagged.omml import EQUATIONS
from replica.texts.tagged.xml_tree import xml_tree

_UNSHOWN = frozenset("del movefrom fallback rt ppr rpr sdtpr sectpr tcpr".split())
_OFF = "0", "false", "off", "none", "nil"
_SYMBOL_FONT = {
    0xB0: "°", 0xA2: "′", 0xB2: "″", 0xB4: "×", 0xB8: "÷", 0xB1: "±", 0xD7: "·", 0xD6: "√",
    0x2D: "−", 0xBC: "…", 0x5C: "∴", 0xA4: "⁄", 0xD0: "∠",
    **dict(zip(b"abcdefghiklmnopqrstuwxyzDLS", "αβχδεφγηικλμνοπθρστυωξψζΔΛΣ", strict=True)),
    **{code: chr(code) for code in b" 0123456789.,:;=+()/"},
}  # fmt: skip
_SYMBOLS = {0xF000 + code: sign for code, sign in _SYMBOL_FONT.items()}
"""Word keeps a character of the font Symbol in the area for private use."""
Properties = dict[str, Element]


def word_text(parts: Mapping[str, str], name: str) -> str:
    """From the XML of its parts: document, and any of styles, footnotes and endnotes."""
    trees = {part: xml_tree(source, name) for part, source in parts.items()}
    shown, pages, headings, _ = set_out(_Word(trees).document())
    text = shown.text
    marks = [(start, "# ") for start, _ in headings]
    marks += [(at, f"[p. {n}]" + "\n" * (text[at - 1 : at] in "\n")) for at, n in pages]
    places = [(0, ""), *sorted(marks, key=lambda each: (each[0], each[1] == "# ")), (len(text), "")]
    return "".join(sign + text[start:end] for (start, sign), (end, _) in pairwise(places))


def _value(element: Element | None, *path: str) -> str:
    found = element.child(*path) if element else None
    return found.get("val") if found else ""


def _has_border(borders: Element | None, side: str) -> bool:
    return _value(borders, side) not in ("", *_OFF)


class _Word:
    def __init__(self, trees: Mapping[str, Element]) -> None:
        self.root = trees["document"]
        others = [tree for part, tree in trees.items() if part != "document"]
        found = [e for tree in others for e in tree.descendants("style", "footnote", "endnote")]
        self.styles = {each.get("styleid"): each for each in found if each.name == "style"}
        self.notes = {(each.name, each.get("id")): each for each in found}
        starts = (each.get("start") for each in self.root.descendants("pgnumtype"))
        self.page = count_in(next(filter(None, starts), ""), 0)
        """It is 0 unless the document says at which number its pages start."""
        self.is_laid_out = any(self.root.descendants("lastrenderedpagebreak"))
        self.of_paragraph: Properties = {}
        self.in_note_field = False

    def document(self) -> Run:
        return mark("page", (0, 0), str(self.page or "")) + self.show(self.root)

    def show(self, element: Element) -> Run:
        if element.name in _ELEMENTS:
            return _ELEMENTS[element.name](self, element)
        if element.name in EQUATIONS:
            return EQUATIONS[element.name](element, self.show)
        return [] if element.name in _UNSHOWN else self.content(element)

    def content(self, element: Element) -> Run:
        run: Run = []
        for each in element.elements:
            run += self.show(each)
        return run

    def inherited(self, style: str, kind: str) -> Properties:
        """The properties of a kind that a style has, or has from those on which it is based."""
        properties: Properties = {}
        for _ in range(20):
            if not (found := self.styles.get(style)):
                break
            own = found.child(kind)
            properties = {each.name: each for each in (own.elements if own else ())} | properties
            style = _value(found, "basedon")
        return properties

    def properties(self, element: Element, kind: str, style: str) -> Properties:
        own = {e.name: e for each in element.elements if each.name == kind for e in each.elements}
        return self.inherited(_value(element, kind, style), kind) | own

    def paragraph(self, element: Element) -> Run:
        style, end = _value(element, "ppr", "pstyle"), (element.end, element.end)
        properties = self.properties(element, "ppr", "pstyle")
        outer, self.of_paragraph = self.of_paragraph, self.inherited(style, "rpr")
        run = self.content(element)
        self.of_paragraph = outer
        title = _value(self.styles.get(style), "name") or style
        level = properties.get("outlinelvl")
        if re.match("(?i)heading|title", title) or (level and level.get("val") != "9"):
            return heading(run, element.span)
        if element.child("ppr", "rpr", "del") or element.child("ppr", "rpr", "vanish"):
            return run
        above, below = (_has_border(properties.get("pbdr"), side) for side in ("top", "bottom"))
        if not (run or above or below):
            return mark("section", end) + put("\n\n", end)
        return rule(end) * above + run + rule(end) * below + mark("paragraph", end)

    def run(self, element: Element) -> Run:
        properties = self.of_paragraph | self.properties(element, "rpr", "rstyle")
        on = {name for name, each in properties.items() if each.get("val") not in _OFF}
        run = self.content(element)
        is_own_mark = any(e.get("custommarkfollows") not in ("", *_OFF) for e in element.elements)
        style = _value(self.styles.get(_value(element, "rpr", "rstyle")), "name").lower()
        if on & {"vanish", "strike", "dstrike"}:
            return mark("seam", element.span)
        if is_own_mark or self.in_note_field or style.endswith("note reference"):
            return [each for each in run if not each.text]
        if _value(element, "rpr", "sty") == "p" and re.fullmatch("[a-z]{2,}", element.text):
            # In an equation, an upright word is the name of a function.
            run += mark("space", (element.end, element.end))
        place = properties["vertalign"].get("val") if "vertalign" in on else ""
        return (
            raised(run) if place == "superscript" else lowered(run) if place == "subscript" else run
        )

    def text(self, element: Element) -> Run:
        return put(element.text.translate(_SYMBOLS).replace("\n", " "), element.span)

    def symbol(self, element: Element) -> Run:
        code = element.get("char")
        number = int(code, 16) if re.fullmatch("[0-9A-Fa-f]{2,4}", code) else 0
        is_symbol = element.get("font") == "Symbol"
        other = chr(number) if 0x20 < number < 0xD800 else " "
        return put(_SYMBOLS.get(number | 0xF000, " ") if is_symbol else other, element.span)

    def page_break(self, element: Element) -> Run:
        self.page += bool(self.page)
        return mark("page", element.span, str(self.page or ""))

    def line_break(self, element: Element) -> Run:
        is_page = element.get("type") == "page" and not self.is_laid_out
        return mark("break", element.span) + (self.page_break(element) if is_page else [])

    def note(self, element: Element) -> Run:
        """A note is taken from its part when it is shown, so none can call itself."""
        body = self.notes.pop((element.name.removesuffix("reference"), element.get("id")), None)
        return note(trimmed(self.content(body)) if body else [], element.span)

    def instruction(self, element: Element) -> Run:
        """A field shows its result. But EQ has none, and that of NOTEREF is a note's mark."""
        code, span = element.get("instr") or element.text, element.span
        if element.name == "instrtext":
            self.in_note_field |= "NOTEREF" in code
        if found := re.search(r"(?i)EQ +\\f ?\((\w+)[,;] ?(\w+)\)", code):
            return fraction(put(found[1], span), put(found[2], span), span)
        if found := re.search(r"(?i)EQ +\\x ?\\to ?\((\w+)\)", code):
            return barred(put(found[1], span), span)
        return [] if "NOTEREF" in code else self.content(element)

    def field_mark(self, element: Element) -> Run:
        self.in_note_field &= element.get("fldchartype") != "end"
        return []

    def table(self, element: Element) -> Run:
        rows = [row for row in _within(element, "tr") if not row.child("trpr", "del")]
        return table([[*self.cells(row)] for row in rows], element.span)

    def cells(self, row: Element) -> Iterator[Cell]:
        if skipped := count_in(_value(row, "trpr", "gridbefore"), 0):
            yield Cell([], row.span, skipped)
        for cell in _within(row, "tc"):
            run = [_in_cell(each) for each in self.content(cell)]
            borders = (_has_border(cell.child("tcpr", "tcborders"), e) for e in ("top", "bottom"))
            yield Cell(run, cell.span, count_in(_value(cell, "tcpr", "gridspan")), 1, *borders)


def _in_cell(piece: Piece) -> Piece:
    """A tab or an empty paragraph within a cell begins no other cell or row."""
    return (
        piece._replace(text=re.sub("[\t\n]", "  ", piece.text)) if piece.role == "text" else piece
    )


def _within(element: Element, name: str) -> Iterator[Element]:
    """The rows of a table or the cells of a row, which content controls may wrap."""
    for each in element.elements:
        if each.name == name:
            yield each
        elif each.name in ("sdt", "sdtcontent", "customxml"):
            yield from _within(each, name)


_ELEMENTS: dict[str, Callable[[_Word, Element], Run]] = {
    **dict.fromkeys(("footnotereference", "endnotereference"), _Word.note),
    **dict.fromkeys(("instrtext", "fldsimple"), _Word.instruction),
    **dict.fromkeys(("br", "cr"), _Word.line_break),
    **dict.fromkeys(("tab", "ptab"), lambda word, each: put("\t", each.span)),
    "nobreakhyphen": lambda word, each: put("-", each.span),
    "txbxcontent": lambda word, each: note(word.content(each), each.span),
    "omath": lambda word, each: rewritten(word.content(each), DOTS),
    "omathpara": lambda word, each: [
        piece for line in each.elements for piece in word.show(line) + mark("break", line.span)
    ],
    "lastrenderedpagebreak": _Word.page_break,
    "fldchar": _Word.field_mark,
    "p": _Word.paragraph,
    "r": _Word.run,
    "t": _Word.text,
    "sym": _Word.symbol,
    "tbl": _Word.table,
}
