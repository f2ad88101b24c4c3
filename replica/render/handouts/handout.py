"""Which handout is asked for, and a class set of it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from replica.collation.collate import Collation
from replica.errors import ReplicaError, nearest_names, quoted
from replica.render.handouts import puzzle, worked, worksheet
from replica.render.handouts.passages import passage_for
from replica.render.ledger_page import Evaluation
from replica.render.views import Document, Record

KINDS = ("worked", "worksheet", "find-the-error")
MOST_COPIES = 100
PATIENCE = 30
"""So many seeds in turn may repeat an earlier copy, before the passage is taken to have no more."""


class Request(NamedTuple):
    kind: str
    lines: Sequence[int]
    is_section: bool
    """Whether the user chose those lines."""
    seed: int | None
    blanks: int | None
    key: bool
    copies: int
    primer: bool


def handout_document(
    evaluation: Evaluation,
    request: Request,
    collated: Callable[[], Collation] | None,
    notices: list[str],
) -> Document:
    """`collated` gives the diff of the source's print, if it has one."""
    _check(request)
    if request.kind == "worked":
        return worked.worked_document(evaluation, request.lines)
    key, lines = request.key or request.copies > 1, request.lines
    if request.kind == "find-the-error" and request.seed is None and request.copies == 1:
        real = collated and puzzle.real_puzzle(collated(), lines if request.is_section else None)
        if real:
            return _as_set([puzzle.puzzle_document(evaluation, real, key)], request)
        notices.append("This passage has no printed slip, so one is planted. --seed varies it.")
    if request.kind == "worksheet" or not request.is_section:
        lines = passage_for(evaluation, lines, request.blanks or worksheet.USUAL_BLANKS)
    if request.is_section and len(lines) < len(request.lines):
        notices.append(
            f"{len(lines)} of the section's {len(request.lines)} lines are set, to fit a sheet."
        )

    def made(seed: int) -> Document:
        if request.kind == "worksheet":
            return worksheet.worksheet_document(evaluation, lines, seed, request.blanks, key)
        return puzzle.puzzle_document(
            evaluation, puzzle.planted_puzzle(evaluation, lines, seed), key
        )

    first = 1 if request.seed is None else request.seed
    if request.copies == 1:
        return _as_set([made(first)], request)
    different = [*_different(map(made, count(first)), request.copies)]
    if len(different) < request.copies:
        notices.append(
            f"This passage gives only {len(different)} different copies, which are repeated."
        )
    return _as_set([different[n % len(different)] for n in range(request.copies)], request)


def _check(request: Request) -> None:
    if request.kind not in KINDS:
        advice = nearest_names(request.kind, KINDS)
        raise ReplicaError(f"There is no handout {quoted(request.kind)}. {advice}")
    if request.blanks is not None and request.kind != "worksheet":
        raise ReplicaError("Only a worksheet has blanks. Add --kind worksheet.")
    if not 1 <= request.copies <= MOST_COPIES:
        raise ReplicaError(f"A set has 1 to {MOST_COPIES} copies. Change --copies.")
    if request.copies > 1 and request.kind == "worked":
        raise ReplicaError("A worked example is the same for all. Add --kind worksheet.")


def _different(documents: Iterator[Document], wanted: int) -> Iterator[Document]:
    seen: set[str] = set()
    repeats = 0
    while len(seen) < wanted and repeats < PATIENCE:
        document = next(documents)
        own = str(document.rows())
        repeats = repeats + 1 if own in seen else 0
        if own not in seen:
            seen.add(own)
            yield document


def _as_set(copies: Sequence[Document], request: Request) -> Document:
    """The first copy's fields stand at the top, and each copy's under `copies`."""

    def view(format: str) -> Record:
        views = [each.view(format) for each in copies]
        return views[0] | {"copies": views, "with_primer": request.primer}

    first = copies[0]._replace(view=view, length=sum(each.length for each in copies))
    if len(copies) == 1:
        return first
    return first._replace(
        data=lambda: copies[0].data() | {"copies": [each.data() for each in copies]},
        rows=lambda: [{"copy": n} | row for n, each in enumerate(copies, 1) for row in each.rows()],
    )
