"""A computation with the figures of a page as its print."""

from collections.abc import Sequence
from pathlib import PurePath

from replica.errors import ReplicaError
from replica.files.computation import Computation
from replica.layout.page import Page
from replica.pages.index import index_of
from replica.pages.matching import matches_of
from replica.pages.placing import check_match, printings_of, unchecked_of
from replica.pages.suitors import Match
from replica.witness.printings import Printing, Witness

REFILLS = 2
"""A sheet learns its places and kinds from the figures found, and may then find more."""


def matched(computation: Computation, page: Page) -> Computation:
    """Raises ReplicaError if the page does not print this computation."""
    index, is_sheet = index_of(page), bool(computation.refilled)
    texts: dict[str, str] = {}
    for _ in range(REFILLS * is_sheet):
        matches = matches_of(computation.ledger, computation.figures, index, True)
        printings = printings_of(matches, computation.figures, page)
        if texts == (texts := _best_texts(computation, matches, printings, page)):
            break
        computation = _refilled(computation, texts)
    matches = matches_of(computation.ledger, computation.figures, index, False)
    printings = printings_of(matches, computation.figures, page)
    check_match(matches, computation.ledger, page)
    if computation.undecided:
        raise ReplicaError(computation.undecided)
    own = computation.witness if is_sheet else None
    witness = Witness(
        PurePath(page.name).stem,
        tuple(_as_in_sheet(printings, own) if own else printings),
        own.context._replace(point=".") if own else page.context,
        unchecked=unchecked_of(page, [each.span for each in printings if each.span]),
        is_one_computation=True,
    )
    return computation._replace(witness=witness, page=page)


def _best_texts(
    computation: Computation, matches: Sequence[Match], printings: Sequence[Printing], page: Page
) -> dict[str, str]:
    """By id. Of several printings of a line, the fullest that fits shows how it was kept."""
    worth = {page.figures[m.entry.figure].end: (m.fit.is_exact, m.fit.bits) for m in matches}
    ordered = sorted(printings, key=lambda each: worth[each.span[1] if each.span else 0])
    return {computation.ledger.lines[each.line].id: each.text for each in ordered}


def _refilled(computation: Computation, texts: dict[str, str]) -> Computation:
    """A sheet that makes no sense with the page's figures stays as it was."""
    assert computation.refilled is not None
    try:
        return computation.refilled(texts)
    except ReplicaError:
        return computation


def _as_in_sheet(printings: Sequence[Printing], sheet: Witness) -> list[Printing]:
    """With the units that the sheet states, and the readings that it settled."""
    own = {each.line: each for each in sheet.printings}
    found = []
    for each in printings:
        if known := own.get(each.line):
            is_same = [*filter(str.isdigit, known.text)] == [*filter(str.isdigit, each.text)]
            reading = known.reading if is_same else None
            each = each._replace(units=known.units, reading=reading, note=known.note)
        found.append(each)
    return found
