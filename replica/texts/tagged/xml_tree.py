"""XML as a tree, by expat. No entity is made of others, and nothing outside the text is opened."""

import re
from html import unescape
from xml.parsers import expat

from replica.errors import ReplicaError
from replica.texts.pieces import Piece
from replica.texts.tagged.elements import DEEPEST, Element, local

LONGEST_ENTITY = 40
"""A longer entity is no sign or figure. It is shown by its name, and cannot swell the text."""
CDATA = "![cdata["


def xml_tree(source: str, name: str) -> Element:
    """The element that holds the whole document."""
    builder = _Builder(source, name)
    try:
        builder.parser.Parse(builder.raw, True)
    except expat.ExpatError as error:
        raise ReplicaError(
            f"{name}, line {error.lineno}: it is not well-formed XML "
            f"({expat.ErrorString(error.code)}). Mend it, or save the passage as .txt."
        ) from None
    return builder.within[0]


class _Builder:
    """expat says only where each thing begins, so a thing is finished when the next is met."""

    def __init__(self, source: str, name: str) -> None:
        self.source, self.name, self.raw = source, name, source.encode(errors="replace")
        self.within = [Element("", {}, 0, len(source))]
        self.entities: dict[str, str] = {}
        self.byte = self.at = 0
        self.text_from: int | None = None
        self.closed: Element | None = None
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler, parser.EndElementHandler = self.open, self.close
        parser.StartCdataSectionHandler = lambda: self.open(CDATA, {})
        parser.EndCdataSectionHandler = lambda: self.close(CDATA)
        parser.CharacterDataHandler = lambda _: self.advance(is_text=True)
        parser.EntityDeclHandler = self.declare
        # With a default handler, expat hands over a reference to an entity as it stands.
        parser.DefaultHandler = lambda text: self.advance(is_text=text[:1] == "&")
        parser.UseForeignDTD(True)

    def advance(self, is_text: bool = False) -> None:
        byte = self.parser.CurrentByteIndex
        self.at += len(self.raw[self.byte : byte].decode(errors="ignore"))
        self.byte = byte
        if self.closed:
            self.closed.end, self.closed = self.at, None
        if self.text_from is None:
            self.text_from = self.at if is_text else None
        elif not is_text:
            self.add_text(self.text_from, self.at)
            self.text_from = None

    def add_text(self, start: int, end: int) -> None:
        parent = self.within[-1]
        parts = r"(?s).+" if parent.name == CDATA else r"&([^;&]+);|[^&]+"
        for found in re.compile(parts).finditer(self.source, start, end):
            text = self.entities.get(found[1], unescape(found[0])) if found.lastindex else found[0]
            parent.children += [Piece(text, *found.span())] * bool(text)

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        self.advance()
        if len(self.within) > DEEPEST:
            raise self.fault(
                f"its elements are nested over {DEEPEST} deep. Save the passage as plain text."
            )
        named = {local(key): value for key, value in attributes.items()}
        element = Element(local(tag), named, self.at, len(self.source))
        self.within[-1].children.append(element)
        self.within.append(element)

    def close(self, tag: str) -> None:
        self.advance()
        self.closed = self.within.pop()

    def declare(self, entity: str, _: bool, value: str | None, *rest: object) -> None:
        if value and "&" in value:
            raise self.fault(
                f"the entity {entity[:40]} is made of other entities, which are never loaded. "
                "Save the file with them expanded."
            )
        if value is not None and len(value) <= LONGEST_ENTITY:
            self.entities[entity] = re.sub("<[^<>]*>", "", value)

    def fault(self, cause: str) -> ReplicaError:
        return ReplicaError(f"{self.name}, line {self.parser.CurrentLineNumber}: {cause}")
