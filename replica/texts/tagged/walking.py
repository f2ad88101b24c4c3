"""What HTML and TEI have in common: flowing text, blocks, tables, note marks and MathML."""

import re
from collections.abc import Iterator
from typing import ClassVar

from replica.patterns import pattern
from replica.texts.pieces import Piece, Role, Run, between, mark, text_in
from replica.texts.tables import Cell, count_in, table
from replica.texts.tagged.elements import Element, flowing, preformatted
from replica.texts.tagged.looks import Looks, styled
from replica.texts.tagged.mathml import mathematics

NOTE_MARK = pattern(r"[\[(]?(?:[0-9]{1,3}[a-z]?|[A-Za-z]|[*†‡§‖¶↩↑]{1,3})[\])]?")
_PAGE_NUMBER = pattern(r"[0-9]+[a-z]?\b|\b[ivxlc]+\b|\b[IVXLC]+\b")


def page_number(*texts: str) -> str:
    """The first number in any of some texts such as [Pg 108] or Page_xii."""
    found = (_PAGE_NUMBER.search(each[:80].replace("_", " ")) for each in texts)
    return next((each[0].lstrip("0") for each in found if each), "")


class Walker:
    """It shows a tree. A markup adds its own elements by `special`, and their looks."""

    BLOCKS: ClassVar[dict[str, Role]]
    """The elements that stand apart from the text around them, and what parts them from it."""
    ROW: ClassVar[str]
    CELLS: ClassVar[tuple[str, ...]]
    SIZES: ClassVar[tuple[str, str]]
    """The attributes that say how many columns and rows a cell takes."""

    def __init__(self) -> None:
        self.keeps_spaces = False

    def looks(self, element: Element) -> Looks:
        raise NotImplementedError

    def special(self, element: Element) -> Run | None:
        """What an element shows, or None if that is simply its content."""
        raise NotImplementedError

    def show(self, element: Element) -> Run:
        looks = self.looks(element)
        if looks.get("hidden"):
            return self.hidden(element)
        kept = self.keeps_spaces
        self.keeps_spaces = looks.get("spaced", kept)
        run = mathematics(element) if element.name == "math" else self.special(element)
        run = self.content(element) if run is None else run
        self.keeps_spaces = kept
        role = self.BLOCKS.get(element.name, "break" if looks.get("block") else None)
        return between(role, run, element.span) if role else styled(run, looks, element.span)

    def hidden(self, element: Element) -> Run:
        return mark("seam", element.span)

    def content(self, element: Element) -> Run:
        run: Run = []
        for child in element.children:
            if isinstance(child, Piece):
                run += preformatted(child) if self.keeps_spaces else flowing(child)
            else:
                run += self.show(child)
        return run

    def link(self, element: Element, is_to_note: bool) -> Run:
        """A note's mark is not shown. Any other short link is at least kept from its neighbours."""
        if not NOTE_MARK.fullmatch(text := element.text.strip()):
            return self.content(element)
        run = self.content(element)
        is_set_as_mark = not text.isalnum() or text_in(run).strip() != text
        if is_to_note or is_set_as_mark or self.looks(element).get("raised"):
            return mark("seam", element.span)
        return between("apart", run, element.span)

    def table(self, element: Element) -> Run:
        """A caption stands above the rows. A page break or a note keeps its place among them."""
        above: Run = []
        rows: list[list[Cell]] = []
        waiting: Run = []
        for part in self._parts(element):
            if part.name != self.ROW:
                waiting += self.show(part)
            elif cells := self._cells(part):
                if rows and text_in(waiting).strip():
                    rows.append([Cell(waiting, (part.start, part.start))])
                elif rows:
                    cells[0].run[:0] = waiting
                else:
                    above = waiting
                rows.append(cells)
                waiting = []
        return above + table(rows, element.span) + waiting + mark("section", element.span)

    def _parts(self, element: Element) -> Iterator[Element]:
        for part in sorted(element.elements, key=lambda each: each.name == "tfoot"):
            if not self.looks(part).get("hidden"):
                yield from part.elements if re.fullmatch("t(head|body|foot)", part.name) else [part]

    def _cells(self, row: Element) -> list[Cell]:
        of_row = self.looks(row)
        cells: list[Cell] = []
        waiting: Run = []
        for each in [] if of_row.get("hidden") else row.elements:
            if each.name not in self.CELLS:
                waiting += self.show(each)
                continue
            looks = {**of_row, **self.looks(each)}
            run = [] if looks.get("hidden") else self.content(each)
            columns, rows = (count_in(each.get(size)) for size in self.SIZES)
            borders = bool(looks.get("top") or looks.get("barred")), looks.get("bottom", False)
            cells.append(Cell(waiting + run, each.span, columns, rows, *borders))
            waiting = []
        if cells:
            cells[-1].run.extend(waiting)
        return cells
