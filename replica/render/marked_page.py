"""What a report gains when its figures were read from a page."""

from collections import Counter
from typing import TYPE_CHECKING

from replica.collation.collate import Collation
from replica.errors import listed
from replica.ledger.lines import Ledger
from replica.render.choices import with_choices
from replica.render.figures import counted_as
from replica.render.findings import in_order
from replica.render.marks import ILLEGIBLE, LETTER, marked_rows, marks_of, stretches
from replica.render.suspects import suspect_text, suspects_of
from replica.render.views import Grid, Record
from replica.version import VERSION

if TYPE_CHECKING:
    from replica.layout.page import Page

MOST_LISTED = 40
_COLUMNS = (
    ("section", "section", "r"),
    ("page", "page", "r"),
    ("locator", "place", "l"),
    ("title", "computation", "l"),
    ("redone", "redone", "r"),
    ("errors", "wrong", "r"),
)
"""Of the list of computations: the field, its heading and its alignment."""
INFERRED = (
    "The formulas are inferred from the figures. Each finding gives its working, to check by "
    "hand; replica read writes them all to a sheet that you can correct."
)


def coverage(collation: Collation) -> str:
    """A sentence on how much of the print was redone, and what the rest is."""
    lines = collation.ledger.lines
    printed = [each for each in collation.findings if each.printing]
    redone = sum(bool(lines[each.line].formula) and each.verdict != "given" for each in printed)
    data, left = len(printed) - redone, len(collation.witness.unchecked or ())
    parts = [counted_as(redone, "was redone", "were redone")]
    if data:
        parts.append(f"{counted_as(data, 'is a datum', 'are data')} that nothing vouches for")
    if left:
        parts.append(
            f"{counted_as(left, 'stands', 'stand')} in no relation that could be found and "
            f"{'was' if left == 1 else 'were'} not checked"
        )
    noun = "printed figure" if collation.witness.unchecked is None else "figure"
    return f"Of {counted_as(len(printed) + left, noun)}, {listed(parts)}."


def page_view(
    collation: Collation, page: "Page | None", format: str, everything: bool, is_inferred: bool
) -> Record:
    """The further fields of one witness's report."""
    wrong = [each for part in in_order(collation) for each in part]
    left = collation.witness.unchecked or ()
    rows = [(each.locator, each.label, each.text) for each in left if not each.expected]
    most = len(rows) if everything or format == "html" else MOST_LISTED
    view: Record = {
        "inferred": INFERRED * (is_inferred and bool(collation.ledger.lines)),
        "letters": Grid(("place", "the text has", "it means"), "lrr", _of_text(collation, LETTER)),
        "illegible": Grid(
            ("place", "the text has", "the arithmetic needs"), "lrr", _of_text(collation, ILLEGIBLE)
        ),
        "unchecked": Grid(("place", "beside", "figure"), "llr", rows[:most]),
        "unlisted": len(rows[most:]),
        "suspects": [*map(suspect_text, suspects_of(collation))],
        "computations": _computations(collation, page) if is_inferred else None,
        "marked": [],
    }
    if page and format != "tei":
        numbers = {id(each): number for number, each in enumerate(wrong, 1)}
        marks = marks_of(collation, numbers)
        whole = [(0, len(page.shown.text))]
        kept = whole if everything else stretches(page, marks, format == "html")
        view["marked"] = marked_rows(page, marks, kept)
    return view


def _of_text(collation: Collation, cause: str) -> list[tuple[str, str, str]]:
    """The place, the text and the right figure of each sound figure that has this cause."""
    return [
        (
            each.printing.locator or collation.ledger.name(each.line),
            each.printing.text,
            each.suggestion or "undecided",
        )
        for each in collation.findings
        if each.cause == cause and each.printing
    ]


def computations_of(collation: Collation, page: "Page | None") -> list[Record]:
    """The sections of an inferred ledger, those with the most errors first."""
    ledger = collation.ledger
    counts = [Counter[str]() for _ in ledger.sections]
    places: dict[int, tuple[tuple[int, int], str]] = {}
    for each in collation.findings:
        line = ledger.lines[each.line]
        counts[line.section]["redone"] += bool(line.formula) and each.verdict != "given"
        counts[line.section]["errors"] += each.is_wrong
        if each.printing:
            own = each.printing.span or (0, 0), each.printing.locator
            places[line.section] = min(places.get(line.section, own), own)
    found = [
        {"section": section.id, "title": section.title, "locator": places[at][1]}
        | {"page": page.text.page_at(places[at][0][0]) if page else None}
        | {"redone": counts[at]["redone"], "errors": counts[at]["errors"]}
        for at, section in enumerate(ledger.sections)
        if at in places
    ]
    return sorted(found, key=lambda each: -counts[int(str(each["section"])) - 1]["errors"])


def _computations(collation: Collation, page: "Page | None") -> Grid | None:
    found = computations_of(collation, page)
    if not found[1:]:
        return None
    columns = [each for each in _COLUMNS if any(row[each[0]] is not None for row in found)]
    keys, head, align = zip(*columns, strict=True)
    rows = [["" if each[key] is None else str(each[key]) for key in keys] for each in found]
    return Grid(head, "".join(align), rows)


def tei_of(collation: Collation, page: "Page | None", ledger: Ledger) -> str:
    """The text, with a choice for each wrong figure."""
    from replica.render.templating import fill

    assert page is not None
    marks = marks_of(collation, {})
    if page.text.markup == "tei":
        return with_choices(page, marks)
    rows = marked_rows(page, marks, [(0, len(page.shown.text))])
    view = {"ledger": ledger, "name": page.name, "rows": rows, "version": VERSION}
    return fill("passage", "tei", view)
