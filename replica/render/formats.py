"""The formats, and a document in any of them."""

import csv
import io
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from replica.errors import ReplicaError, nearest_names, quoted
from replica.progress import announce
from replica.render import escapes
from replica.render.terminal import unpainted
from replica.render.views import Document, Record

SUFFIXES = {
    ".txt": "text", ".html": "html", ".htm": "html", ".md": "markdown", ".tex": "latex",
    ".typ": "typst", ".pdf": "pdf", ".json": "json", ".csv": "csv", ".tsv": "tsv",
    ".xlsx": "xlsx", ".xml": "tei", ".tei": "tei",
}  # fmt: skip
FORMATS = tuple(dict.fromkeys(SUFFIXES.values()))
BINARY = ("pdf", "xlsx")
PAPERS = ("a4", "letter")
LONGEST_PDF = 10_000
"""Rows. Typst takes about 40 kB of memory for each."""


class Look(NamedTuple):
    """How a document is to look, whatever it holds."""

    paper: str = "a4"
    templates: Path | None = None
    colour: bool = False
    fragment: bool = False
    """HTML to stand inside another page."""


def format_for(name: str | None, path: Path | None) -> str:
    """The format that is named, else that of a file's suffix, else text."""
    if name:
        format = SUFFIXES.get(f".{name.lower()}", name.lower())
        if format not in FORMATS:
            raise ReplicaError(f"There is no format {quoted(name)}. {nearest_names(name, FORMATS)}")
        return format
    if path and path.suffix and path.suffix.lower() not in SUFFIXES:
        raise ReplicaError(
            f"{path}: its suffix names no format. Add --format, or use {', '.join(SUFFIXES)}."
        )
    return SUFFIXES.get(path.suffix.lower(), "text") if path else "text"


def as_text(document: Document, format: str, look: Look) -> str:
    announce("setting it out")
    if format in BINARY:
        raise ReplicaError(
            f"{format.upper()} is not text. Save it to a file, as in -o out.{format}"
        )
    if look.paper not in PAPERS:
        raise ReplicaError(f"There is no paper {quoted(look.paper)}. Choose a4 or letter.")
    if format == "json":
        import json

        return json.dumps(document.data(), ensure_ascii=False, indent=2) + "\n"
    if format in ("csv", "tsv"):
        text = io.StringIO()
        writer = csv.writer(text, delimiter="," if format == "csv" else "\t", lineterminator="\n")
        writer.writerows([map(escapes.spreadsheet, row) for row in _cells(document.rows())])
        return text.getvalue()
    if format == "tei" and document.tei:
        return document.tei()
    if format == "tei" and document.template != "diff":
        raise ReplicaError("TEI is for the apparatus of replica diff. Choose another format.")
    from replica.render.templating import fill

    page = {"title": document.title, **look._asdict()}
    filled = fill(
        document.template, format, {"page": page, **document.view(format)}, look.templates
    )
    return filled if look.colour else unpainted(filled)


def as_bytes(document: Document, format: str, look: Look) -> bytes:
    if format == "pdf":
        if document.length > LONGEST_PDF:
            raise ReplicaError(
                f"It has {document.length:,} rows, and a PDF takes at most {LONGEST_PDF:,}. Write "
                "HTML or XLSX instead, or choose a part with --section."
            )
        return _pdf(as_text(document, "typst", look), look)
    if format == "xlsx":
        return workbook(_cells(document.rows()))
    return as_text(document, format, look).encode(errors="replace")


def _cells(rows: list[Record]) -> list[list[str]]:
    def text(value: object) -> str:
        if isinstance(value, list):
            return "; ".join(map(str, value))
        return "" if value is None else str(value).replace("\r", "")

    return [list(rows[0]) if rows else [], *([*map(text, row.values())] for row in rows)]


def workbook(cells: list[list[str]]) -> bytes:
    """Every cell is text, so that no closing zero is lost and nothing is calculated."""
    import openpyxl
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.freeze_panes = "A2"
    for column, texts in enumerate(zip_longest(*cells, fillvalue=""), 1):
        dimensions = sheet.column_dimensions[get_column_letter(column)]
        dimensions.width, dimensions.number_format = min(max(map(len, texts)), 40) + 3, "@"
        for row, text in enumerate(texts, 1):
            cell = sheet.cell(row, column, escapes.plain(text))
            cell.data_type, cell.number_format = "s", "@"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _pdf(source: str, look: Look) -> bytes:
    import typst

    announce("setting the PDF")
    try:
        # The machine's own fonts are searched only for scripts that the bundled ones lack.
        foreign = any(
            each.isalpha() and each > "\u052f" and not "\u1d00" <= each < "\u2200"
            for each in {*source}
        )
        return bytes(typst.compile(source.encode(), format="pdf", ignore_system_fonts=not foreign))
    except (typst.TypstError, RuntimeError) as error:
        advice = " Mend the template, or leave out --templates." if look.templates else ""
        raise ReplicaError(
            f"Typst cannot set the page: {escapes.plain(str(error))}.{advice}"
        ) from None
