"""Telling a page from a sheet or a transcript, and reading it."""

import re
from pathlib import PurePath
from typing import TYPE_CHECKING

from replica.errors import ReplicaError
from replica.files.decoding import Input, declared_encoding, decoded
from replica.files.grid import Layout, has_header
from replica.files.unread import COMPOUND, ZIP, refuse_unread
from replica.files.word_document import is_word_document, text_of_document

if TYPE_CHECKING:
    from replica.layout.page import Page
    from replica.texts.text import Markup

TABLES = ".csv", ".tsv", ".xlsx", ".xls", ".ods"
MARKUPS: dict[str, "Markup"] = {
    ".tex": "latex", ".ltx": "latex", ".html": "html", ".htm": "html", ".xhtml": "html",
    ".xml": "tei", ".tei": "tei",
}  # fmt: skip
_OPENINGS: dict[str, "Markup"] = {
    r"(?is)\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:!doctype html|html)": "html",
    r"\s*<(?:\?xml|TEI)": "tei",
    r"\s*+(?:%.*\n\s*+)*+\\document(?:class|style)": "latex",
}
_ANY_TABLE = Layout("", ("id", "formula", "printed"))


def page_in(file: Input, encoding: str | None, notices: list[str]) -> "Page | None":
    """The page that a file holds, or None if it holds rows under a header."""
    refuse_unread(file)
    suffix, noticed = PurePath(file.name).suffix.lower(), list[str]()
    if is_word_document(file):
        text, suffix = text_of_document(file), ""
    elif suffix in TABLES or file.raw.startswith((ZIP, COMPOUND)):
        return None
    else:
        text = decoded(file.raw, file.name, encoding or declared_encoding(file.raw), noticed)
        if has_header(text, _ANY_TABLE):
            return None
    if not text.strip():
        raise ReplicaError(f"{file.name}: it is empty. Put the text of a computation in it.")
    from replica.layout.page import page_of
    from replica.texts.text import text_of

    notices += noticed
    return page_of(text_of(text, file.name, _markup(text, suffix)))


def _markup(text: str, suffix: str) -> "Markup":
    """The name of a file decides, except that XHTML may be called .xml."""
    found = (markup for opening, markup in _OPENINGS.items() if re.match(opening, text[:2000]))
    named = MARKUPS.get(suffix)
    return named if named and named != "tei" else next(found, named or "text")
