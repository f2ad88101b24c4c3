"""The HTML in Markdown and wiki text. A tag that is not known here is shown as it is typed."""

from functools import partial

from replica.texts.formulas import lowered, raised
from replica.texts.pieces import Form, Found, Run, inner, mark, note, put, rule, unshown

_ATTRIBUTES = r"(?:\s[^<>]{0,400})?"
_STYLES = "b|i|u|em|strong|small|big|sc|tt|code|font|span|ins|mark|nobr|nowiki|center|poem|pre|wbr"


def _element(name: str) -> str:
    """An element with no other of its name within it."""
    within = r"(?:[^<]|<(?!/?(?P=tag)\b))*+"
    return rf"(?i)<(?P<tag>{name}){_ATTRIBUTES}(?<!/)>(?P<inner>{within})</(?P=tag)>"


def _as_html(name: str, found: Found) -> Run:
    from replica.texts.tagged.html import read_html

    return found.strip.placed(read_html(found.text(), name), found.match.start())


def _mathematics(name: str, found: Found) -> Run:
    """It is MathML, or on a wiki TeX."""
    if "</m" in found.text("inner"):
        return _as_html(name, found)
    start, end = found.span
    return put(r"\(", (start, start)) + inner(found) + put(r"\)", (end, end))


def _raised(found: Found) -> Run:
    return unshown(found) if found.text("inner").startswith("[") else raised(inner(found))


def forms(name: str) -> tuple[Form, ...]:
    """`name` is that of the file, for messages."""
    as_html = partial(_as_html, name)
    return (
        Form("<!--", r"<!--(?:[^<-]|-(?!->)|<(?!!--))*+-->", unshown),
        Form("</table </TABLE", _element("table"), as_html),
        Form("</math", _element("math"), partial(_mathematics, name)),
        Form("</ref", _element("ref"), lambda found: note(inner(found), found.span)),
        Form("</span </a>", _element(r"span(?=\s)|a(?=\s)"), as_html),
        Form("</del </s> </noinclude", _element("del|s|noinclude"), unshown),
        Form("</sup </SUP", _element("sup"), _raised),
        Form("</sub </SUB", _element("sub"), lambda found: lowered(inner(found))),
        Form("<", rf"(?i)<(?:ref|references|section){_ATTRIBUTES}/>", unshown),
        Form("<", rf"(?i)<(?:hr|tb){_ATTRIBUTES}/?>", lambda found: rule(found.span)),
        Form(
            "<",
            rf"(?i)</?(?:br|p|div){_ATTRIBUTES}/?>",
            lambda found: mark("break", found.span),
        ),
        Form("</ <wbr", rf"(?i)</?(?:{_STYLES})(?:\s+[-\w]+=[^<>]{{0,400}})?/?>", lambda found: []),
    )
