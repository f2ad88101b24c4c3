"""From the pieces that a markup was read into, to rows of text with their pages and headings."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from replica.patterns import pattern
from replica.texts.formulas import EVERYWHERE
from replica.texts.pieces import Piece, Run, Strip, between, mark, rewritten
from replica.texts.shown import Shown, Span

_ENDS = "break", "paragraph", "section"
_TWO_FIGURES = pattern(r"[.,·][0-9]+\0[0-9]+(?:[.,·][0-9]|°)")
_PARTED = {
    "apart": pattern(r"[0-9]\0[.·]?[0-9]"),
    **dict.fromkeys(("seam", "page"), _TWO_FIGURES),
}
"""What must stand around each kind of mark, here written as a null, for it to show as a space."""


class Setting(NamedTuple):
    shown: Shown
    pages: Sequence[tuple[int, str]]
    headings: Sequence[Span]
    doubtful: Sequence[Span]


def set_out(run: Run) -> Setting:
    run = _in_rows(_parted(_joined(rewritten(with_notes(run), EVERYWHERE))))
    pages: list[tuple[int, str]] = []
    starts = [0, *accumulate([len(each.text) for each in run])]
    for piece, at in zip(run, starts, strict=False):
        if piece.role == "page" and piece.label and (not pages or pages[-1][1] != piece.label):
            pages.append((at, piece.label))
    seen = [each for each in run if each.text]
    starts = [0, *accumulate([len(each.text) for each in seen])]
    shown = Shown("".join([each.text for each in seen]), starts, [each[1:3] for each in seen])
    headings = _spans([each.is_heading for each in seen], starts)
    return Setting(shown, pages, headings, _spans([each.is_doubtful for each in seen], starts))


def with_notes(run: Sequence[Piece]) -> Run:
    """Each note is moved to the end of its table or paragraph.

    A paragraph that ends in a figure may be one row of a sum, so its notes wait for the next.
    """
    placed: Run = []
    waiting: Run = []
    last = ""
    for piece in run:
        if piece.role == "note":
            waiting += between("break", with_notes(piece.body), piece[1:3])
            piece = mark("seam", piece[1:3])[0]
        placed.append(piece)
        last = piece.text.rstrip()[-1:] or last
        is_open = last.isdigit() or last in "°′″'\"—"
        if piece.role == "section" or (piece.role == "paragraph" and not is_open):
            placed += waiting
            waiting = []
    return placed + waiting


def _joined(run: Run) -> Run:
    """A break within a word or a figure takes away its hyphen and the spaces on both sides."""
    joined: Run = []
    is_joining = False
    for piece in run:
        if piece.role == "join" and not is_joining:
            _drop_hyphen(joined)
        if not (is_joining and piece.role == "space"):
            joined.append(piece)
            is_joining = piece.role == "join" or (is_joining and not piece.text)
    return joined


def _drop_hyphen(run: Run) -> None:
    unseen = []
    while run and (run[-1].role == "space" or not run[-1].text):
        unseen.append(run.pop())
    if run and run[-1].text.endswith(("-", "‐", "¬")):
        run[-1] = run[-1].part(0, len(run[-1].text) - 1)
    run += [each for each in unseen[::-1] if not each.text]


def _parted(run: Run) -> Iterator[Piece]:
    strip = Strip(run)
    for piece, at in zip(run, strip.starts, strict=False):
        if piece.role in _PARTED:
            around = f"{strip.text[max(at - 20, 0) : at]}\0{strip.text[at : at + 20]}"
            if _PARTED[piece.role].search(around):
                yield from mark("space", (piece.start, piece.start))
        yield piece


def _in_rows(run: Iterator[Piece]) -> Run:
    """Spaces and breaks are kept only where they are needed."""
    rows: Run = []
    space: Run = []
    last, has_broken = "\n", False
    for piece in run:
        if piece.role == "space":
            space = [piece] * (last not in " \t\n") if piece.text == " " or not space else space
        elif piece.role in _ENDS:
            rows += [Piece("\n", piece.start, piece.end)] * (last != "\n")
            last, has_broken, space = "\n", True, []
        elif piece.text:
            if has_broken and piece.text[0] == "\n":
                piece = piece.part(1, len(piece.text))
            rows += [*space, piece] if piece.text[:1] not in " \t\n" else [piece]
            last, has_broken, space = piece.text[-1:] or last, False, []
        elif piece.role == "page":
            rows.append(piece)
    return rows


def _spans(chosen: Sequence[bool], starts: Sequence[int]) -> list[Span]:
    """The stretches of the pieces that are chosen. Neighbours make one stretch."""
    spans: list[Span] = []
    for at in (at for at, is_chosen in enumerate(chosen) if is_chosen):
        start = spans.pop()[0] if spans and spans[-1][1] == starts[at] else starts[at]
        spans.append((start, starts[at + 1]))
    return spans
