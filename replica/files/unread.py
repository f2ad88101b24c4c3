"""The kinds of file that are not read, each known by its first bytes, and what to do instead."""

import re
from pathlib import PurePath
from typing import NamedTuple

from replica.errors import ReplicaError
from replica.files.decoding import Input

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
"""How an archive begins, and how a file of Microsoft Office before 2007 does."""
_AS_WORD = "Save it as .docx, or as plain text (.txt) in UTF-8."


class Kind(NamedTuple):
    opening: bytes
    what: str
    advice: str


_KINDS = (
    Kind(
        rb"%PDF-",
        "a PDF, and replica reads only text",
        "Select the passage in a PDF reader and paste it into a .txt file, or run: pdftotext "
        "-layout FILE.pdf. If it is a scan with no text, read it first with OCRmyPDF or Tesseract.",
    ),
    Kind(
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp|....jP  |AT&TFORM"
        rb"|BM....\0\0\0\0",
        "an image, and replica reads only text",
        "Get its text with a program that reads scans, such as Tesseract, or from the library "
        "that made the scan; save that as .txt.",
    ),
    Kind(rb"{\\rtf", "a word processor's file in Rich Text (.rtf)", _AS_WORD),
    Kind(ZIP + rb".{0,200}opendocument\.text", "a word processor's file (.odt)", _AS_WORD),
    Kind(
        ZIP + rb".{0,200}application/epub",
        "an e-book (EPUB)",
        "Unzip it and give one of the .xhtml files in it, or save it as plain text (.txt).",
    ),
)
_OLD_WORD = Kind(COMPOUND, "a word processor's file in Word's old format (.doc)", _AS_WORD)
_LOCKED_WORD = Kind(COMPOUND, "a Word document with a password", "Save it without the password.")


def refuse_unread(file: Input, advice: str = "") -> None:
    """Raise the error for a file of such a kind. `advice` takes the place of the kind's own."""
    kind = next((e for e in _KINDS if re.match(e.opening, file.raw[:400], re.DOTALL)), None)
    if file.raw.startswith(COMPOUND):
        kind = _compound_kind(file)
    if kind:
        raise ReplicaError(f"{file.name} is {kind.what}. {advice or kind.advice}")


def _compound_kind(file: Input) -> Kind | None:
    """Word's and Excel's files begin alike, and are told apart by the names of their parts."""
    suffix = PurePath(file.name).suffix.lower()
    if suffix == ".docx" and "EncryptedPackage".encode("utf-16-le") in file.raw:
        return _LOCKED_WORD
    has_text = "WordDocument".encode("utf-16-le") in file.raw and suffix != ".xls"
    return _OLD_WORD if has_text or suffix == ".doc" else None
