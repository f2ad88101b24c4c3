"""The marks that transcribers and Distributed Proofreaders put into a text, most in brackets."""

import re

from replica.texts.formulas import barred, fraction, is_vulgar
from replica.texts.pieces import Form, Found, Run, doubtful, mark, note, put, unshown
from replica.texts.shown import ILLEGIBLE

_NUMBER = r"(?P<page>[0-9]{1,4}[a-z]?|[ivxlc]{1,8})"
_NAMED = r"(?i:pg|p|page|pag|pagina|seite|s(?=\.)|fol|folio)(?:\. ?| |(?=[0-9]))"
_NOTE_MARK = r"\[(?:[0-9]{1,3}|[A-Za-z]|[*†‡§]{1,2})\]"
_BALANCED = r"(?:[^][]|\[[^][]*+\])*+"
SCAN_MARK = r"-{3,}File: ?(?P<page>\w+)\.\w+-*(?:Folio (?P<folio>\w+))?"
"""The line between two scans, which may also give the printed number."""


def scan_page(found: re.Match[str]) -> str:
    return (found["folio"] or found["page"]).lstrip("0")


def _page(found: Found) -> Run:
    return mark("page", found.span, found.text("page").lstrip("0"))


def _alone(pattern: str) -> str:
    """A line with nothing else in it goes whole, so that a sum is not cut in two."""
    return rf"(?m)(?:^|(?<=\u2028))[ \t]*+{pattern}[ \t]*(?:[\n\u2028]|\Z)"


def _in_a_row(found: Found) -> Run:
    """A mark between two spaces takes one of them with it."""
    start = found.match.start()
    is_spaced = not found.strip.text[max(start - 1, 0) : start].strip()
    return _page(found) + ([] if is_spaced else found.run("space"))


def _illegible(found: Found) -> Run:
    count = len(found.text("each")) or 1
    return put(ILLEGIBLE * count, found.span)


def _mixed_number(found: Found) -> Run:
    if not is_vulgar(found.text("top"), found.text("bottom")):
        return found.run()
    return found.aligned(fraction(found.run("top"), found.run("bottom"), found.span))


PAGES = (
    # pandoc escapes square brackets, and these are no formula.
    Form(
        "\\[",
        rf"(?:(?<=\w)|(?=\\\[(?:=|{_NAMED})))\\(?P<inner>\[(?:=|{_NAMED})?[0-9]{{1,3}})\\(?P<end>\])",
        lambda found: found.run("inner") + found.run("end"),
    ),
    Form(
        "File:",
        _alone(rf"%* ?{SCAN_MARK}[^\n]*"),
        lambda found: mark("page", found.span, scan_page(found.match)),
    ),
    Form("[ {", _alone(rf"[\[{{] ?(?:{_NAMED}|(?=[0-9])){_NUMBER} ?[\]}}]"), _page),
    Form("(", _alone(r"\( (?P<page>[0-9]{1,4}) \)"), _page),
    Form("—", _alone(r"— (?P<page>[0-9]{1,4}) —"), _page),
    Form("Page PAGE", _alone(r"(?:Page|PAGE) (?P<page>[0-9]{1,4})\.?"), _page),
    Form("<!--", _alone(rf"<!-- ?{_NAMED}{_NUMBER} ?-->"), _page),
    Form(
        "[ { <!--",
        rf"(?:\[|(?<!\S)\{{|<!-- ?){_NAMED}{_NUMBER}(?:[\]}}]| ?-->)(?P<space> ?)",
        _in_a_row,
    ),
    Form(
        "{",
        r"(?<=[^\W\d]{2}[ ,.;])(?<!frac )\{(?P<page>[0-9]{1,4})\}(?P<space> )(?=\w\w)",
        _in_a_row,
    ),
)
MARKS = (
    Form("[=", r"\[=(?P<inner>[0-9]{1,2})\]", lambda found: barred(found.run("inner"), found.span)),
    Form(
        "[",
        r"(?:(?<=[0-9])|(?<=[0-9][.,·])|(?=\[[?•_]+\][0-9]))"
        r"\[(?:(?P<each>[?•_.]{1,9})|illegible|\*{1,2}\??(?=\][.,·]?[0-9]))\]",
        _illegible,
    ),
    Form("[**", rf"\[\*\*{_BALANCED}\]", unshown),
    Form(
        "[",
        r"(?:(?<=[0-9])|(?<=[0-9][.,·]))\[(?P<inner>[0-9]{1,3}(?=\][0-9]++(?![.,·][0-9]))|[0-9](?=\?))\??\]",
        lambda found: doubtful(found.run("inner")),
    ),
    Form(
        "[Footnote [Sidenote",
        rf"\[(?:Foot|Side)note ?\w{{0,4}}: ?(?P<inner>{_BALANCED})\]",
        lambda found: note(found.run("inner"), found.span),
    ),
    Form(
        "[",
        rf"(?<=[^\s\[(=+×/|−-])(?:{_NOTE_MARK})+",
        lambda found: found.aligned(unshown(found)),
    ),
    Form(
        "/",
        r"(?<=[0-9])-(?P<top>[0-9]{1,3})/(?P<bottom>[0-9]{1,3})(?![.,/]?[0-9])",
        _mixed_number,
    ),
)
