"""Plain text within 100 columns."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence

from replica.render.escapes import plain
from replica.render.sums import Panel
from replica.render.views import Grid, Marked

WIDTH = 100
NARROWEST = 12
RULE = "─"
"""As a whole cell, it is drawn across its column."""
_CODES = {"bold": 1, "slip": 31, "error": 31, "misprint": 33, "suspect": 35}


def width(text: str) -> int:
    """A bar over a digit takes no column."""
    if text.isascii() or max(text) < "\u0300":
        return len(text)
    return len(text) - sum(map(bool, map(unicodedata.combining, text)))


def _broken(text: str, room: int) -> list[str]:
    return (
        [text] if len(text) <= room else textwrap.wrap(text, room, break_on_hyphens=False) or [""]
    )


def wrapped(text: str, first: str = "", rest: str | None = None) -> str:
    """A paragraph, with what stands before its first line and before the others."""
    rest = " " * len(first) if rest is None else rest
    return first + f"\n{rest}".join(_broken(plain(str(text)), WIDTH - max(len(first), len(rest))))


def columns(rows: Sequence[Sequence[str]], align: str, indent: int = 2) -> str:
    """Cells in columns. The widest columns of words are wrapped until all fit."""
    cells = [[plain(cell) for cell in row] for row in rows]
    widths = [max((width(row[at]) for row in cells), default=0) for at in range(len(align))]
    widths = [min(each, WIDTH) for each in widths]
    while indent + sum(each + 2 for each in widths if each) - 2 > WIDTH:
        at = max(
            range(len(align)),
            key=lambda at: (align[at] == "l" and widths[at] > NARROWEST, widths[at]),
        )
        if widths[at] <= 4:
            break
        widths[at] -= 1
    kept = [at for at, each in enumerate(widths) if each]
    lines = []
    for row in cells:
        parts = [
            [RULE * widths[at]]
            if row[at] == RULE
            else [row[at]]
            if width(row[at]) <= widths[at]
            else _broken(row[at], widths[at])
            for at in kept
        ]
        for depth in range(max(map(len, parts), default=0)):
            line = []
            for at, part in zip(kept, parts, strict=True):
                text = part[depth] if depth < len(part) else ""
                room = " " * (widths[at] - width(text))
                line.append(text + room if align[at] == "l" else room + text)
            lines.append((" " * indent + "  ".join(line)).rstrip())
    return "\n".join(lines)


def tabulated(grid: Grid, indent: int = 2) -> str:
    head = [grid.head, [RULE] * len(grid.align)] if grid.head else []
    return columns([*head, *grid.rows], grid.align, indent)


_ORIGINS = {"": "", "printed": " *", "restored": "  "}


def ruled(panel: Panel) -> str:
    """A panel, with a rule under each sum and a blank line on either side of it."""
    count = len(panel.columns)
    rows = [["", "", *panel.columns, ""]] if panel.columns[0] else []
    space = [""] * (count + 3)
    for block in panel.blocks:
        if block[1:] and rows and rows[-1] is not space:
            rows.append(space)
        for row in block:
            if row.is_total:
                rows.append(["", "", *[RULE] * count, ""])
            figures = [
                cell.text.replace("\u2007", " ") + " " * len(cell.pad) + _ORIGINS[cell.origin]
                for cell in row.cells
            ]
            notes = [*filter(None, [row.note]), *row.working] or [""]
            rows.append([row.label, row.sign, *figures, notes[0]])
            rows += [[*space[1:], note] for note in notes[1:]]
        if block[1:]:
            rows.append(space)
    return columns(rows, f"ll{'r' * count}l").rstrip()


def carets(figure: Marked) -> str:
    """What goes under a figure to point at its marked digits."""
    return "".join(("^" if flag else " ") * width(run) for run, flag in figure.runs).rstrip()


def painted(text: str, manner: str) -> str:
    """With the codes of a terminal's colours, which `unpainted` takes out again."""
    return f"\x1b[{_CODES[manner]}m{text}\x1b[0m" if manner in _CODES else text


def unpainted(text: str) -> str:
    return re.sub(r"\x1b\[[0-9]+m", "", text)


def flagged(row: str) -> str:
    """A row of a page, indented and wrapped, with its wrong figures painted."""
    glued = re.sub("⟦.*?⟧|⟪.*?⟫", lambda found: found[0].replace(" ", "\0"), str(row).rstrip())
    lines = "\n".join(f"  {each}".rstrip() for each in _broken(glued, WIDTH - 2))
    lines = re.sub("⟪.*?⟫", lambda found: painted(found[0], "suspect"), lines)
    return re.sub("⟦.*?⟧", lambda found: painted(found[0], "slip"), lines).replace("\0", " ")
