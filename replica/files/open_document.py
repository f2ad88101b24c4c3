"""The tables of an OpenDocument spreadsheet, by part 3 of the OASIS standard."""

import datetime
import re
from collections.abc import Iterator
from itertools import chain, repeat
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from replica.files.cells import Calculated, date_text, duration_text, number_text
from replica.patterns import pattern

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_DURATION = pattern(r"(-?)P(?:(\d+)D)?T(\d+)H(\d+)M([\d.]+)S")
MOST_REPEATS = 1_100_000


def tables(content: IO[bytes], most_columns: int) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """The name and the rows of each table in a content.xml that is not hidden."""
    hidden: set[str] = set()
    runs: list[tuple[list[str], int]] = []
    for _, element in iterparse(content):
        if element.tag == f"{_TABLE}table-row":
            count = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            runs.append((_cells(element, most_columns), min(count, MOST_REPEATS)))
            element.clear()
        elif element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                hidden.add(element.get(f"{_STYLE}name", ""))
        elif element.tag == f"{_TABLE}table":
            while runs and not runs[-1][0]:
                runs.pop()
            rows = chain.from_iterable([repeat(*run) for run in runs])
            if element.get(f"{_TABLE}style-name") not in hidden:
                yield element.get(f"{_TABLE}name", ""), rows
            runs = []


def _cells(row: Element, most: int) -> list[str]:
    cells: list[str] = []
    for cell in row:
        count = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        cells += [_text(cell)] * min(count, most - len(cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _text(cell: Element) -> str:
    shown = "\n".join(_shown(each) for each in cell.findall(f"{_TEXT}p"))
    if formula := cell.get(f"{_TABLE}formula"):
        return Calculated("=" + formula.partition("=")[2])
    if value := cell.get(f"{_OFFICE}value"):
        return number_text(float(value), _pattern(shown))
    if date := cell.get(f"{_OFFICE}date-value"):
        return date_text(datetime.datetime.fromisoformat(date))
    if found := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
        days, hours, minutes, seconds = (float(each or 0) for each in found.groups()[1:])
        total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        lacks_hours = total < 3600 and bool(re.fullmatch(r"-?\d+:\d+[.,]\d+", shown))
        has_seconds = lacks_hours or shown.count(":") > 1
        return duration_text(-total if found[1] else total, not lacks_hours, has_seconds)
    return shown


def _pattern(shown: str) -> str:
    """The format that the zeros at either end of a number show it to have."""
    if re.fullmatch("0[0-9]+", shown):
        return "0" * len(shown)
    decimals = re.fullmatch(r"-?[0-9]+[.,]([0-9]*0)", shown)
    return "0." + "0" * len(decimals[1]) if decimals else ""


def _shown(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_shown(each) + (each.tail or "") for each in element)
