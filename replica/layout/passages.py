"""Where one computation of a text ends and the next begins, and what each is called."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from replica.layout.cutting import Run
from replica.layout.rows import Row
from replica.layout.spellings import with_spellings
from replica.layout.spots import Spot, spots_in
from replica.patterns import pattern
from replica.texts.text import Text

GAP = 900
"""Letters and digits. So much text with no figure of substance ends a computation."""
LEAD_IN = 450
"""So much of the text before its first such figure, and after its last, belongs to it."""
FEWEST = 5
"""A heading ends a computation only if that has so many figures of substance."""
REPEATED = 6
"""So many figures and labels that repeat the start of a computation begin a new one."""
LONGEST_TITLE = 60
_HEADING = pattern(
    r"(?i)[^\w\n]{0,12}[0-9. ]{0,6}(?:(?:another|autre|second|third) )?"
    r"(?:ex(?:ample|emple|emplum|emp|empel|am)?|prob(?:l[eè]m[ea]?)?|beispiel|aufgabe|question"
    r"|case(?= +[0-9IVX])|chap(?:ter)?|lecture|lesson)\b"
)
_TASK = pattern(
    r"(?i)\b(?:to (?:find|compute|determine|calculate)|required|calcul\w* (?:of|de|du|des))\b"
)


class Passage(NamedTuple):
    """The rows of one computation."""

    title: str
    rows: Sequence[Row]
    figures: list[Spot]

    def recut(self, choices: Mapping[Run, int]) -> "Passage":
        """The same, with a rival cut of each run that is named."""
        found = [each for each in spots_in(self.rows, choices) if isinstance(each, Spot)]
        return self._replace(figures=with_spellings(found))


def passages_of(text: Text, rows: Sequence[Row], spots: Sequence[Spot]) -> list[Passage]:
    """Every row belongs to one passage, though a passage of prose computes nothing."""
    headings = _headings(text, rows)
    firsts = sorted({0, *_first_rows(rows, [e for e in spots if e.is_substantial], headings)})
    numbers = [each.row for each in spots]
    found = []
    for first, last in zip(firsts, [*firsts[1:], len(rows)], strict=True):
        own = with_spellings(spots[bisect_left(numbers, first) : bisect_left(numbers, last)])
        found.append(Passage(_title(rows[first:last], own, headings), rows[first:last], own))
    return found


def _headings(text: Text, rows: Sequence[Row]) -> list[int]:
    """The numbers of the rows that the markup or their first words show to be headings."""
    starts = [row.start for row in rows]
    marked = {bisect_left(starts, start + 1) - 1 for start, _ in text.headings}
    return sorted(marked | {row.number for row in rows if _HEADING.match(row.text)})


def _first_rows(rows: Sequence[Row], solid: Sequence[Spot], headings: list[int]) -> Iterator[int]:
    inks = [row.ink for row in rows]
    openings: set[tuple[str, ...]] = set()
    count = 0
    for at, spot in enumerate(solid):
        opening = tuple(each.text for each in solid[at : at + REPEATED])
        last = solid[at - 1] if at else None
        low = last.row + 1 if last else 0
        between = headings[bisect_left(headings, low) : bisect_left(headings, spot.row + 1)]
        is_far = spot.ink - (last.ink if last else -GAP) > GAP
        is_repeated = opening in openings and count >= REPEATED
        if low <= spot.row and (is_far or is_repeated or (between and count >= FEWEST)):
            lead_in = min(bisect_left(inks, spot.ink - LEAD_IN), spot.row)
            yield (
                between[-1]
                if between and inks[between[-1]] > spot.ink - 2 * GAP
                else max(lead_in, low)
            )
            count = 0
        if not count:
            openings.add(opening)
        count += 1


def _title(rows: Sequence[Row], spots: Sequence[Spot], headings: list[int]) -> str:
    """Its heading; or else the sentence that says what is sought; or else its first words."""
    first = next((each.row for each in spots if each.is_substantial), rows[0].number)
    opening = [
        row for row in rows[: first - rows[0].number + 3] if re.search(r"[^\W\d]{3}", row.own)
    ]
    at = bisect_left(headings, rows[0].number)
    headed = [row for row in opening if row.number in headings[at : at + 1]]
    if headed:
        words = headed[0].own
        following = next((row.own for row in opening if row.number > headed[0].number), "")
        is_bare = len(re.findall(r"[^\W\d]{4,}", words)) < 2 and _TASK.search(following)
        return _shortened(f"{words.strip()} {following}" if is_bare else words)
    for row in opening[::-1]:
        if task := _TASK.search(row.own):
            return _shortened(row.own[task.start() :])
    near = [row for row in opening if row.number <= first]
    prose = [row for row in near if row.number < first and not row.runs and len(row.own) < 160]
    return _shortened((prose or near or opening)[-1].own) if opening else ""


def _shortened(words: str) -> str:
    words = " ".join(re.sub(r"[*#|_]", " ", words[: 4 * LONGEST_TITLE]).split())
    words = words[:1].upper() + words[1:]
    if len(words) <= LONGEST_TITLE:
        return words.rstrip(",;:")
    return words[:LONGEST_TITLE].rpartition(" ")[0].rstrip(",;:") + " …"
