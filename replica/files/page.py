"""Telling a page from a sheet or a transcript, and reading it."""

import re
from pathlib import PurePath
from typing import TYPE_CHECKING

from replica.errors import ReplicaError
from replica.files.decoding import Input, decoded
from replica.files.grid import Layout, has_header

if TYPE_CHECKING:
    from replica.layout.page import Page
    from replica.texts.text import Markup

TABLES = ".csv", ".tsv", ".xlsx", ".xls", ".ods"
MARKUPS: dict[str, "Markup"] = {
    ".tex": "latex", ".html": "html", ".htm": "html", ".xhtml": "html", ".xml": "tei",
    ".tei": "tei",
}  # fmt: skip
_OPENINGS: dict[str, "Markup"] = {
    r"(?i)\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)": "html",
    r"\s*<(?:\?xml|TEI)": "tei",
    r"\s*(?:%.*\n\s*)*\\documentclass": "latex",
}
_ANY_TABLE = Layout("", ("id", "formula", "printed"))
_SCAN = (
    "{} is {}, and replica reads only text. Get its text with a program that reads scans, such "
    "as Tesseract, or from the library that made the scan; save that as .txt."
)
_UNREAD = {
    rb"%PDF-": "{} is a PDF, and replica reads only text. Select the passage in a PDF reader and "
    "paste it into a .txt file, or run: pdftotext -layout FILE.pdf. If it is a scan with no text, "
    "read it first with OCRmyPDF or Tesseract.",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp|....jP|AT&T": (
        _SCAN.format("{}", "an image")
    ),
    rb"{\\rtf|PK\x03\x04.*(?:word/|opendocument\.text)": "{} is a word processor's file. Save it "
    "as plain text (.txt), in UTF-8.",
}


def page_in(file: Input, encoding: str | None, notices: list[str]) -> "Page | None":
    """The page that a file holds, or None if it holds rows under a header."""
    for opening, message in _UNREAD.items():
        if re.match(opening, file.raw[:4000], re.DOTALL):
            raise ReplicaError(message.format(file.name))
    suffix = PurePath(file.name).suffix.lower()
    if suffix in TABLES or file.raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return None
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([-\w]+)", file.raw)
    noticed: list[str] = []
    text = decoded(
        file.raw, file.name, encoding or (declared and declared[1].decode()) or None, noticed
    )
    if has_header(text, _ANY_TABLE):
        return None
    from replica.layout.page import page_of
    from replica.texts.text import text_of

    notices += noticed
    found = (markup for opening, markup in _OPENINGS.items() if re.match(opening, text[:2000]))
    return page_of(text_of(text, file.name, MARKUPS.get(suffix) or next(found, "text")))
