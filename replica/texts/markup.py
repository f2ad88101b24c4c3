"""Showing HTML and TEI. No entity is expanded, and nothing outside the text is opened."""

import re
from collections.abc import Callable, Iterator, Mapping
from html import unescape
from html.parser import HTMLParser
from typing import Literal, NamedTuple
from xml.parsers import expat

from replica.errors import ReplicaError
from replica.notation.marks import BAR
from replica.texts.shown import CELL, RULE, Showing, Shown, Span, lowered, raised

DEEPEST = 200
_ROWS = frozenset(
    (
        "p div br tr row li item lb l ab head h1 h2 h3 h4 h5 h6 table pre blockquote dt "
        "dd caption section article list note mtr figure"
    ).split()
)
_CELLS = "td", "th", "cell", "mtd"
_UNSHOWN = frozenset(
    (
        "script style template noscript title teiheader corr reg expan del fw annotation "
        "annotation-xml rdg"
    ).split()
)
_VOID = frozenset("br hr img meta link input col wbr area base source embed track".split())
_SEALED = "formula", "math", "![cdata["
"""What may not have a choice put inside it."""
_MANNERS: dict[str, Callable[[str], str]] = {
    "sup": raised,
    "sub": lowered,
    "overline": lambda text: re.sub("([0-9])", rf"\1{BAR}", text),
}


class Event(NamedTuple):
    """It lasts until the next begins."""

    at: int
    what: Literal["open", "close", "text", "other"]
    name: str = ""
    looks: str = ""
    """Its attributes of style."""


class Element(NamedTuple):
    name: str
    at: int
    looks: str
    is_hidden: bool
    keeps_spaces: bool


def show_markup(source: str, name: str, is_xml: bool) -> tuple[Shown, list[Span]]:
    """The text, and the elements within which nothing may be added."""
    events = _xml_events(source, name) if is_xml else _HtmlEvents(source).events
    out, sealed = Showing(), []
    within = [Element("", 0, "", False, False)]
    for event, following in zip(events, [*events[1:], Event(len(source), "other")], strict=True):
        span, top = (event.at, following.at), within[-1]
        if event.what == "text" and not top.is_hidden:
            _show_text(out, source, span, top)
        elif event.what == "open":
            _show_start(out, event.name, span, top)
            if not is_xml and event.name in (*_CELLS, "p", "tr", "li"):
                _close(within, event.name, 3)
            if is_xml or event.name not in _VOID:
                within.append(_opened(event, within[-1]))
            if len(within) > DEEPEST and is_xml:
                row = source.count("\n", 0, event.at) + 1
                raise ReplicaError(
                    f"{name}, line {row}: its elements are nested over {DEEPEST} deep. "
                    "Save the passage as plain text."
                )
            del within[1:-DEEPEST]
        elif event.what == "close" and (closed := _close(within, event.name, DEEPEST)):
            sealed += [(closed.at, span[1])] * (closed.name in _SEALED)
            if event.name in _ROWS and not closed.is_hidden and not _in_cell(within):
                out.part("\n", *span)
        if event.what == "open" and event.name in _ROWS and not top.is_hidden:
            out.part(" " if _in_cell(within) and event.name not in _BREAKS else "\n", *span)
    return out.done(), sealed


_BREAKS = "br", "lb", "tr", "row", "mtr"


def _in_cell(within: list[Element]) -> bool:
    return any(each.name in _CELLS for each in within[-3:])


def _opened(event: Event, parent: Element) -> Element:
    manner = next((each for each in _MANNERS if each == event.name or each in event.looks), "")
    return Element(
        event.name,
        event.at,
        manner or parent.looks,
        parent.is_hidden or event.name in _UNSHOWN,
        parent.keeps_spaces or event.name in ("pre", "eg") or "preserve" in event.looks,
    )


def _close(within: list[Element], name: str, farthest: int) -> Element | None:
    for at in range(len(within) - 1, max(len(within) - 1 - farthest, 0), -1):
        if within[at].name == name:
            closed = within[at]
            del within[at:]
            return closed
    return None


def _show_start(out: Showing, name: str, span: Span, parent: Element) -> None:
    if parent.is_hidden:
        return
    if name in _CELLS:
        out.part(CELL, *span)
    elif name == "hr":
        out.part("\n", *span)
        out.add(RULE + "\n", *span)


def _show_text(out: Showing, source: str, span: Span, element: Element) -> None:
    is_raw = element.name == "![cdata["
    for found in re.compile(r"&#?\w{1,32};|[ \t\n]+|[^& \t\n]+|&").finditer(source, *span):
        text = found[0]
        if text[0] in " \t\n" and not element.keeps_spaces:
            out.part(" ", *found.span())
        else:
            text = text if is_raw or text[0] != "&" else unescape(text)
            out.add(_MANNERS[element.looks](text) if element.looks else text, *found.span())


def _looks(attributes: Mapping[str, str | None]) -> str:
    names = "rend", "rendition", "style", "class", "xml:space"
    words = re.findall("[a-z]+", " ".join(attributes.get(each) or "" for each in names).lower())
    known = {"superscript": "sup", "subscript": "sub", "super": "sup", "preserve": "preserve"}
    return " ".join(known.get(each, each) for each in words if each in known or each in _MANNERS)


class _HtmlEvents(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__(convert_charrefs=True)
        self.events: list[Event] = [Event(0, "other")]
        self.rows = [0, *(found.end() for found in re.finditer("\n", source))]
        # What follows the last > is no tag, and the parser is slow to find that out.
        end = source.rfind(">") + 1
        try:
            self.feed(source[:end])
            self.close()
        except AssertionError:
            self._add("text")
        self.events.append(Event(end, "text"))

    def _add(self, what: Literal["open", "close", "text", "other"], *rest: str) -> None:
        row, column = self.getpos()
        self.events.append(Event(self.rows[row - 1] + column, what, *rest))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._add("open", tag.rpartition(":")[2], _looks(dict(attrs)))

    def handle_endtag(self, tag: str) -> None:
        self._add("close", tag.rpartition(":")[2])

    def handle_data(self, data: str) -> None:
        self._add("text")

    def handle_comment(self, data: str) -> None:
        self._add("other")

    handle_decl = handle_pi = unknown_decl = handle_comment  # type: ignore[assignment]


def _xml_events(source: str, name: str) -> list[Event]:
    raw, parser = source.encode(errors="replace"), expat.ParserCreate("utf-8")
    events: list[Event] = []

    def add(
        what: Literal["open", "close", "text", "other"], tag: str = "", looks: str = ""
    ) -> None:
        events.append(Event(parser.CurrentByteIndex, what, tag.rpartition(":")[2].lower(), looks))

    def check_entity(entity: str, _: bool, value: str | None, *rest: object) -> None:
        if value and "&" in value:
            raise ReplicaError(
                f"{name}, line {parser.CurrentLineNumber}: the entity {entity[:40]} is made of "
                "other entities, which are never loaded. Save the file with them expanded."
            )

    parser.StartElementHandler = lambda tag, attributes: add("open", tag, _looks(attributes))
    parser.EndElementHandler = lambda tag: add("close", tag)
    parser.CharacterDataHandler = lambda _: add("text")
    parser.StartCdataSectionHandler = lambda: add("open", "![cdata[")
    parser.EndCdataSectionHandler = lambda: add("close", "![cdata[")
    parser.EntityDeclHandler = check_entity
    # With a default handler, expat hands over a reference to an entity as it stands.
    parser.DefaultHandler = lambda text: add("text" if text[:1] == "&" else "other")
    parser.UseForeignDTD(True)
    try:
        parser.Parse(raw, True)
    except expat.ExpatError as error:
        raise ReplicaError(
            f"{name}, line {error.lineno}: it is not well-formed XML "
            f"({expat.ErrorString(error.code)}). Mend it, or save the passage as .txt."
        ) from None
    return [*_in_characters(events, raw)]


def _in_characters(events: list[Event], raw: bytes) -> Iterator[Event]:
    byte = at = 0
    for event in events:
        at, byte = at + len(raw[byte : event.at].decode()), event.at
        yield event._replace(at=at)
