"""A shown text as rows: which are prose, which are set out, which are rules, and their blocks."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from replica.layout.cutting import Run, cut_rows
from replica.layout.lookalikes import mended
from replica.patterns import pattern
from replica.progress import counted

MOST_WORDS = 11
"""A row with more words than this, and no wide gap before a figure, is prose."""
RULE = pattern(r"[-_=─━]{3,}|(?<![^ \t])--(?![^ \t])")
CELL_END = pattern(r"[|\t│]")
_WORD = pattern(r"[^\W\d]{2,}")
_SET_APART = pattern(r"(?:\t|  |[-.…] [-.…] |\.\.\.)[-+= ]*[0-9.]")
_UNIT = r"(?:[sdhm°′″‴£]|deg|min|sec|signs?|hours?|gr)\.?"
_UNITS = pattern(rf"(?i)(?<![\w.′])(?:{_UNIT}[ \t|]{{1,5}}){{1,4}}{_UNIT}(?![\w′])")
_WRAPPED = pattern(
    r"(?<=[0-9])\n(?= *(?:deg|min|sec|hour|°|′|″))"
    r"|(?:(?<=deg\.)|(?<=degrees)|(?<=degrees,)|(?<=hours))\n(?=[0-9]{1,2} ?(?:min|m\.))"
    r"|(?<=[^\W\d]{2} [0-9]{2}°)\n(?=[0-9]{1,2}['′][^\n]{0,9} [^\W\d]{2})"
)
"""The end of a line of prose that falls within a figure."""


class Row(NamedTuple):
    number: int
    start: int
    """In the shown text."""
    ink: int
    """How many letters and digits stand before it, which no change of spacing or markup alters."""
    own: str
    text: str
    """With digits for look-alike letters and each mark in its standard form, but as long."""
    runs: list[Run]
    is_prose: bool
    block: int
    """Rows that are set out one under another, with no prose between, have one number."""
    units: tuple[re.Match[str], ...]
    """The marks of units that head its columns."""

    @property
    def is_rule(self) -> bool:
        return bool(RULE.search(self.text)) and not any(map(str.isalnum, self.text))


def ink_of(text: str) -> int:
    """How many letters and digits a text has."""
    return sum(map(str.isalnum, text))


def rows_of(text: str) -> list[Row]:
    """Each row of a shown text, with its runs of digits cut into figures."""
    owns = _WRAPPED.sub(" ", text).split("\n")
    texts = [mended(own) if len(own) < 200 or re.search(r"\d", own) else own for own in owns]
    units = [*_units_over(texts)]
    counts = [len(re.findall(_UNIT, own[0][0], re.I)) if own else 0 for own in units]
    rows, start, ink, block = [], 0, 0, 0
    for number, runs in enumerate(counted(cut_rows(texts, counts), "finding figures")):
        own, row = owns[number], texts[number]
        is_prose = len(_WORD.findall(row, 0, 400)) > MOST_WORDS and not _SET_APART.search(
            row.lstrip(" ")
        )
        block += is_prose
        rows.append(Row(number, start, ink, own, row, runs, is_prose, block, units[number]))
        start, ink, block = start + len(own) + 1, ink + ink_of(own), block + is_prose
    return rows


def _units_over(rows: list[str]) -> Iterator[tuple[re.Match[str], ...]]:
    """A row of marks such as s ° ′ ″ heads the rows below it, as far as a blank one."""
    units: tuple[re.Match[str], ...] = ()
    for row in rows:
        if not row.strip():
            units = ()
        elif len(row) < 200 and not re.search("[0-9]", row):
            units = (*_UNITS.finditer(row),) or units
        yield units
