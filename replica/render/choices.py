"""A TEI file as its user made it, with a choice of sic and corr around each wrong figure."""

import re
from typing import TYPE_CHECKING

from replica.render.marks import Marks

if TYPE_CHECKING:
    from replica.layout.page import Page

Span = tuple[int, int]


def with_choices(page: "Page", marks: Marks) -> str:
    """A formula can hold no element, so it is given whole, as it is and as it should be."""
    source = page.text.source
    wholes: dict[Span, list[Span]] = {}
    for shown, mark in marks.items():
        if mark.right:
            span = page.text.span(*shown)
            around = [(a, b) for a, b in page.text.sealed if a < span[1] and span[0] < b]
            whole = min(a for a, _ in [span, *around]), max(b for _, b in [span, *around])
            wholes.setdefault(_balanced(source, whole), []).append(shown)
    parts, done = [], 0
    for (start, end), figures in sorted(wholes.items()):
        if start >= done and _is_balanced(source[start:end]):
            sure = ' cert="low"' * any(marks[each].right.endswith("?") for each in figures)
            right = _corrected(page, (start, end), {each: marks[each].right for each in figures})
            choice = f"<choice><sic>{source[start:end]}</sic><corr{sure}>{right}</corr></choice>"
            parts += [source[done:start], choice]
            done = end
    text = "".join([*parts, source[done:]])
    # It is written as UTF-8, whatever it was read as.
    text = re.sub(r"(?i)\A(<\?xml[^>]*encoding=[\"'])(?!utf-8)[-\w]+", r"\1UTF-8", text)
    return text.replace("\n", page.text.newline)


def _corrected(page: "Page", whole: Span, rights: dict[Span, str]) -> str:
    """A part of the source with its figures corrected. An id may stand only once in a file."""
    source, parts, done = page.text.source, [], whole[0]
    for shown, right in rights.items():
        start, end = page.text.span(*shown)
        parts += [source[done:start], page.text.corrected(*shown, right.removesuffix("?"))]
        done = end
    return re.sub(r"\sxml:id=([\"']).*?\1", "", "".join([*parts, source[done : whole[1]]]))


def _unmatched(text: str) -> tuple[int, int]:
    """How many elements it closes without opening, and how many it leaves open."""
    closed = depth = 0
    for tag in re.findall(
        r"<(/?)[^!?>][^>]*?(/?)>|<(/?)\w>", re.sub(r"(?s)<!\[CDATA\[.*?]]>|<!--.*?-->", "", text)
    ):
        if tag[0] or tag[2]:
            closed, depth = closed + (not depth), max(depth - 1, 0)
        elif not tag[1]:
            depth += 1
    return closed, depth


def _is_balanced(text: str) -> bool:
    return _unmatched(text) == (0, 0)


def _balanced(source: str, span: Span) -> Span:
    """Widened to the tags that it needs, where it begins or ends within an element."""
    start, end = span
    for _ in range(20):
        closed, left = _unmatched(source[start:end])
        if closed:
            start = max(source.rfind("<", 0, start), 0)
        elif left:
            end = source.find(">", end) + 1 or end
    return start, end
