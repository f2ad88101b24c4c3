"""The cells of an XLSX or ODS workbook as the text that was typed into them."""

import datetime
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from replica.errors import ReplicaError
from replica.files.cells import Calculated, date_text, duration_text, number_text

LARGEST_UNPACKED = 200_000_000
MOST_COLUMNS = 200


def worksheets(raw: bytes, name: str) -> list[tuple[str, Iterator[list[str]]]]:
    """The title and rows of each worksheet."""
    import zipfile

    with _refusing(name), zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            raise ReplicaError(
                f"{name}: unpacked it is over {LARGEST_UNPACKED // 10**6} MB. Split it into parts."
            )
        if "content.xml" in archive.namelist():
            from replica.files.open_document import tables

            with archive.open("content.xml") as content:
                found = [(title, iter(rows)) for title, rows in tables(content, MOST_COLUMNS)]
        else:
            import openpyxl

            book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True)
            shown = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
            found = [(sheet.title, _rows(sheet, name)) for sheet in shown]
    return found


@contextmanager
def _refusing(name: str) -> Iterator[None]:
    """openpyxl reports a damaged file by whatever error its parser happens upon."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except ReplicaError:
        raise
    except Exception:
        raise ReplicaError(
            f"{name}: it is not a sound XLSX or ODS workbook. Save it again, or as CSV."
        ) from None


def _rows(sheet: Any, name: str) -> Iterator[list[str]]:
    sheet.reset_dimensions()
    rows = sheet.iter_rows()
    while True:
        with _refusing(name):
            row = next(rows, None)
            cells = [_text(cell) for cell in (row or ())[:MOST_COLUMNS]]
        if row is None:
            return
        yield cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value)
    pattern = (cell.number_format or "").lower()
    if isinstance(value, int | float):
        return number_text(value, cell.number_format or "")
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        has_hours = "h" in pattern or ("[" not in pattern and abs(value.total_seconds()) >= 3600)
        return duration_text(value.total_seconds(), has_hours, "s" in pattern)
    if isinstance(value, datetime.datetime):
        return date_text(value)
    if isinstance(value, datetime.date):
        return date_text(datetime.datetime.combine(value, datetime.time()))
    return Calculated(value) if cell.data_type == "f" else str(value)
