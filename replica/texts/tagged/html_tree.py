"""HTML as the tree that a browser makes of it, by justhtml.

The parser says where each element and each text begins. The rest is followed in the source.
"""

import re
from html import unescape
from typing import Any

from justhtml import JustHTML

from replica.patterns import pattern
from replica.texts.pieces import Piece, Run
from replica.texts.tagged.elements import DEEPEST, Element, local

_START_TAG = pattern(r"""<(?:[^<>"']|"[^"]{0,9999}"|'[^']{0,9999}')*+>""")
_PART = pattern(r"(?P<entity>&#?\w{1,32};?)|[^<&\0]+|[\s\S]")
_END_TAG = pattern(r"\s{0,99}</([^\s<>]+)\s*>")
_DROPPED = pattern(r"<[^>]{0,2000}>|[\s\0]")
LONGEST_DETOUR = 2000
"""The parts of a text that the parser has joined are looked for within so many characters."""


def html_tree(source: str) -> Element:
    """What is nested too deep follows its parent instead, as in a browser."""
    document = JustHTML(source, sanitize=False, track_node_locations=True, scripting_enabled=False)
    root = Element("", {}, 0, len(source))
    waiting: list[tuple[Any, Element, int]] = [(document.root, root, 0)]
    elements = []
    while waiting:
        node, parent, depth = waiting.pop()
        start = parent.start if node.origin_offset is None else node.origin_offset
        if node.name == "#text":
            parent.children += placed(node.data or "", source, start)
        elif node.name not in ("#comment", "!doctype"):
            named = {local(key): value or "" for key, value in (node.attrs or {}).items()}
            element = Element(local(node.name), named, start, start)
            parent.children.append(element)
            elements.append(element)
            holder = element if depth < DEEPEST - 20 else parent
            waiting += [(each, holder, depth + 1) for each in (node.children or [])[::-1]]
    for element in elements[::-1]:
        element.end = _end_of(element, source)
    return root


def placed(text: str, source: str, at: int) -> Run:
    """The pieces of a text that begins at a place in the source, where it may have entities."""
    if source.startswith(text, at) and "&" not in text:
        return [Piece(text, at, at + len(text))] * bool(text)
    run, done = [], 0
    while done < len(text) and (part := _PART.match(source, at)):
        seen = unescape(part[0]) if part["entity"] else part[0]
        is_raw = part["entity"] and not text.startswith(seen, done)
        seen = (part[0] if is_raw else seen)[: len(text) - done]
        if text.startswith(seen, done):
            end = part.end() if part["entity"] else at + len(seen)
            run += [Piece(seen, at, end)] * bool(seen)
            at, done = end, done + len(seen)
        elif dropped := _DROPPED.match(source, at):
            at = dropped.end()
        elif (at := _resumed(text[done], source, at)) < 0:
            break
    last = run[-1].end if run else max(at, 1)
    return run + [Piece(text[done:], last - 1, last)] * (done < len(text))


def _resumed(character: str, source: str, at: int) -> int:
    """Where a text goes on after other elements, as stray text within a table does."""
    after_tag = re.compile(f">{re.escape(character)}").search(source, at, at + LONGEST_DETOUR)
    return after_tag.start() + 1 if after_tag else -1


def _end_of(element: Element, source: str) -> int:
    if element.children:
        end = max(each.end for each in element.children)
    else:
        tag = _START_TAG.match(source, element.start)
        end = tag.end() if tag else element.start
    closing = _END_TAG.match(source, end)
    is_closed = closing and local(closing[1]) == element.name
    return max(closing.end() if closing and is_closed else end, element.start)
