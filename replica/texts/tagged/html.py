"""HTML, as browsers show it and as Project Gutenberg, Wikisource, EPUB and pandoc write it."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import ClassVar

from replica.errors import ReplicaError
from replica.patterns import pattern
from replica.texts.formulas import fraction
from replica.texts.pieces import Role, Run, between, heading, mark, note, put, rule, text_in
from replica.texts.tagged.elements import Element
from replica.texts.tagged.html_tree import html_tree, placed
from replica.texts.tagged.looks import Look, Looks, declared, named, style_sheet
from replica.texts.tagged.walking import NOTE_MARK, Walker, page_number
from replica.texts.tagged.xml_tree import xml_tree

_LOOKS: dict[str, Look] = {
    **dict.fromkeys(
        "head title style template del s strike rt rp svg select datalist iframe".split(), "hidden"
    ),
    **dict.fromkeys("pre listing xmp textarea plaintext".split(), "spaced"),
    "sup": "raised",
    "sub": "lowered",
}
_PAGES = frozenset(
    "pagenum pageno pagenumber page-number page-num pagebreak pgnum pb ws-pagenum doc-pagebreak "
    "x-ebookmaker-pageno".split()
)
_NOTE_MARKS = frozenset(
    "fnanchor fnref fnmark noteref doc-noteref footnote-ref footnoteref footnote-reference "
    "footnote-mark footnotemark reference mw-ref msofootnotereference msoendnotereference "
    "sdfootnoteanc sdfootnotesym ltx_note_mark ltx_tag_note doc-backlink".split()
)
_NOTES = frozenset(
    "footnote endnote sidenote marginnote note doc-footnote ltx_note wst-sidenote".split()
)
_TEX = frozenset(
    "math tex latex mwe-math-fallback-image-inline mwe-math-fallback-image-display".split()
)
_FRACTIONS = frozenset("frac sfrac fraction wst-sfrac".split())
_PAGE_ANCHOR = pattern(r"(?i)(?:page|pg)[-_.]?(?:[0-9]+|(?<=[-_])[ivxlc]+)")
_TO_NOTE = pattern(r"(?i)#.{0,40}?(?:note|fn|ftn|edn|foot)|#n[-_]?[0-9]")


def read_html(source: str, name: str) -> Run:
    root = _tree(source, name)
    return _Html(source, root).content(root)


def _tree(source: str, name: str) -> Element:
    """XHTML is read as XML if it can be, since only there does <a/> close itself."""
    if re.match(r"\s*<\?xml", source) or "www.w3.org/1999/xhtml" in source[:1000]:
        with suppress(ReplicaError):
            return xml_tree(source, name)
    return html_tree(source)


def _kinds(element: Element) -> set[str]:
    """Its classes, its roles, and its types in an EPUB."""
    return {*f"{element.get('class')} {element.get('role')} {element.get('type')}".lower().split()}


class _Html(Walker):
    BLOCKS: ClassVar[dict[str, Role]] = {
        **dict.fromkeys(
            "br div li dt dd caption figcaption center address tr summary legend".split(), "break"
        ),
        **dict.fromkeys("p pre listing xmp".split(), "paragraph"),
        **dict.fromkeys(
            "blockquote ul ol dl section article figure header footer nav main details".split(),
            "section",
        ),
    }
    ROW, CELLS, SIZES = "tr", ("td", "th"), ("colspan", "rowspan")

    def __init__(self, source: str, root: Element) -> None:
        super().__init__()
        self.source = source
        self.sheet = style_sheet("\n".join(each.text for each in root.descendants("style")))

    def looks(self, element: Element) -> Looks:
        name, classes = element.name, element.get("class").split()
        looks: dict[Look, bool] = {_LOOKS[name]: True} if name in _LOOKS else {}
        if not (element.attributes or name in self.sheet):
            return looks
        looks |= named(classes)
        selectors = [f"{tag}.{each}" for tag in ("", name) for each in classes]
        for selector in (name, *selectors, f"#{element.get('id')}"):
            looks |= self.sheet.get(selector, {})
        looks |= declared(element.get("style"))
        if "hidden" in element.attributes:
            looks["hidden"] = True
        # A page that a script unveils is still there to be read.
        return {} if name in ("html", "body") else looks

    def hidden(self, element: Element) -> Run:
        return self.page(element) or super().hidden(element)

    def show(self, element: Element) -> Run:
        """A page number or a note's mark parts no rows, even where it is set as a block."""
        if element.attributes:
            kinds = _kinds(element)
            if kinds & _PAGES and len(element.text.strip()) < 30:
                return self.page(element)
            if kinds & _NOTE_MARKS and len(element.text.strip()) < 12:
                return mark("seam", element.span)
        return super().show(element)

    def page(self, element: Element) -> Run:
        """The mark of the page that an element numbers or is the anchor of, if it is either."""
        anchor = element.get("id") or element.get("name")
        if _kinds(element) & _PAGES:
            named = map(element.get, ("data-page-number", "title", "aria-label"))
            within = (each.get("id") or each.get("name") for each in element.elements)
            return mark("page", element.span, page_number(element.text, *named, anchor, *within))
        is_anchor = _PAGE_ANCHOR.fullmatch(anchor)
        return mark("page", (element.start,) * 2, page_number(anchor)) if is_anchor else []

    def special(self, element: Element) -> Run | None:
        show = _ELEMENTS.get(element.name)
        if not element.attributes:
            return show(self, element) if show else None
        if _kinds(element) & _FRACTIONS:
            show = _Html.fraction
        run = show(self, element) if show else self.content(element)
        is_inline = element.name in ("span", "small", "aside") or "sidenote" in _kinds(element)
        is_note = is_inline and _kinds(element) & _NOTES
        if is_note and NOTE_MARK.fullmatch(element.text.strip()):
            return mark("seam", element.span)
        return self.page(element) + (note(run, element.span) if is_note else run)

    def anchor(self, element: Element) -> Run:
        if page := self.page(element):
            is_number = page[0].label == page_number(element.text) and len(element.text) < 12
            return [] if is_number else self.content(element)
        if "#" not in element.get("href"):
            return self.content(element)
        return self.link(element, bool(_TO_NOTE.search(element.get("href")[-200:])))

    def superscript(self, element: Element) -> Run:
        text = element.text.strip()
        is_mark = element.child("a") or not text.isalnum()
        return (
            mark("seam", element.span)
            if is_mark and NOTE_MARK.fullmatch(text)
            else self.content(element)
        )

    def fraction(self, element: Element) -> Run:
        """A fraction that is stacked or slanted by CSS has its two numbers in elements."""
        parts = [
            each
            for each in element.descendants("span", "sup", "sub")
            if each.text.strip().isdigit()
        ]
        parts = [each for each in parts if not each.elements][-2:]
        if len(parts) < 2:
            is_typed = re.fullmatch("[0-9]+[/⁄][0-9]+", element.text)
            return between("apart" if is_typed else "seam", self.content(element), element.span)
        whole = [each for each in element.children if each.end <= parts[0].start]
        before = self.content(Element("", {}, *element.span, whole))
        top, bottom = map(self.content, parts)
        start = parts[0].start if text_in(before).strip() else element.start
        return before + fraction(top, bottom, (start, element.end))

    def image(self, element: Element) -> Run:
        """A picture of a formula shows its TeX, and one of a sign or a fraction its short text."""
        key = "data-tex" if element.get("data-tex") else "alt"
        text = element.get(key)
        is_tex = key != "alt" or _kinds(element) & _TEX or re.match(r"\$|\\[(a-z]", text)
        found = re.compile(rf"""(?i)\s{key}\s*=\s*["']?""").search(self.source, *element.span)
        if not found or not (is_tex or re.fullmatch(r"[0-9]+/[0-9]+|[^\x00-\x7f]", text)):
            return mark("apart", element.span)
        run = placed(text, self.source, found.end())
        return (
            _as_tex(run, element)
            if is_tex and text[:1] != "$"
            else between("apart", run, element.span)
        )

    def script(self, element: Element) -> Run:
        is_tex = element.get("type").startswith("math/tex")
        return _as_tex(self.content(element), element) if is_tex else []


def _as_tex(run: Run, element: Element) -> Run:
    return put(r"\(", (element.start,) * 2) + run + put(r"\)", (element.end,) * 2)


_ELEMENTS: dict[str, Callable[[_Html, Element], Run]] = {
    **dict.fromkeys(
        "h1 h2 h3 h4 h5 h6".split(), lambda html, each: heading(html.content(each), each.span)
    ),
    "hr": lambda html, each: rule(each.span),
    "table": _Html.table,
    "a": _Html.anchor,
    "sup": _Html.superscript,
    "img": _Html.image,
    "script": _Html.script,
}
