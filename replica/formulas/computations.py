"""Where one computation of a text ends and the next begins."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from replica.formulas.figures import Figure
from replica.formulas.relations import Relation, is_copy
from replica.formulas.selection import SURE
from replica.layout.page import Page
from replica.patterns import pattern

GAP = 1200
"""Characters. So much text with no figure in any relation ends a computation."""
LEAST_EVIDENCE = 11.0
"""Bits, apart from copies. A passage with less is taken to have no computation."""
LONGEST_TITLE = 48
_HEADING = pattern(
    r"(?im)^[^\w\n]{0,6}[0-9. ]{0,6}(?:ex(?:ample|emple|emplum|emp|empel)?"
    r"|prob(?:l[eè]m[ea]?)?|beispiel|aufgabe|question|case|chapter)\b.*"
)


class Passage(NamedTuple):
    title: str
    figures: list[Figure]


def _runs(figures: Sequence[Figure]) -> list[list[Figure]]:
    runs: list[list[Figure]] = []
    for figure in figures:
        if not runs or figure.spot.start - runs[-1][-1].spot.end > GAP:
            runs.append([])
        runs[-1].append(figure)
    return runs


def in_computations(relations: Mapping[Figure, Relation]) -> dict[Figure, Relation]:
    """Without the stray coincidences and repetitions of prose."""
    kept: dict[Figure, Relation] = {}
    for run in _runs(sorted(relations, key=lambda figure: figure.at)):
        gains = [relations[each].gain for each in run if not is_copy(relations[each])]
        if sum(gains) >= LEAST_EVIDENCE and max(gains) >= SURE:
            kept |= {figure: relations[figure] for figure in run}
    return kept


def passages(page: Page, figures: Sequence[Figure], computed: set[Figure]) -> list[Passage]:
    """The figures that are in relations, parted at long gaps and at headings such as Example II."""
    text, found = page.shown.text, list[Passage]()
    end, has_work = 0, False
    for figure in figures:
        start = figure.spot.start
        row_end = text.find("\n", start, start + LONGEST_TITLE)
        headings = [*_HEADING.finditer(text, max(end, start - GAP), max(row_end, start))]
        if not found or (has_work and (headings or start - end > GAP)):
            words = (
                headings[-1][0] if headings else text[start - min(figure.spot.column, 30) :][:80]
            )
            words = " ".join(re.sub(r"[*#|_]", " ", words.strip().partition("\n")[0]).split())
            short = (
                words
                if len(words) <= LONGEST_TITLE
                else words[:LONGEST_TITLE].rpartition(" ")[0] + " …"
            )
            found.append(Passage(f"Line {page.text.position(start)[0]}: {short}", []))
            has_work = False
        found[-1].figures.append(figure)
        end, has_work = figure.spot.end, has_work or figure in computed
    return found
