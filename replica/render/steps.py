"""The sections of a ledger: which a user asks for, and what each holds on the page."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from replica.errors import ReplicaError, nearest_names, quoted
from replica.ledger.lines import Ledger, Section
from replica.progress import counted
from replica.render.drawing import Drawing, drawn
from replica.render.sums import Panel, Setter

WITH_DRAWINGS = ("html", "typst")
IN_COLUMNS = ("typst", "latex")
"""The formats whose pages have two columns."""
SHORT = 22
"""Lines. A passage with no more is set in one column."""


class Step(NamedTuple):
    anchor: str
    heading: str
    formulas: list[str]
    purpose: str
    panels: list[Panel]
    drawings: list[Drawing]

    @property
    def is_wide(self) -> bool:
        """Whether it needs the whole width of a page."""
        return any(panel.is_table for panel in self.panels)


def heading(section: Section) -> str:
    """With the source's own number, where the section has one."""
    number = re.fullmatch(r"([IVXLC]+|[0-9]+)(?:\.[0-9]+)?", section.id)
    if not (number and section.title) or section.title.startswith("§"):
        return section.title
    return f"§{number[1]}. {section.title}" if section.purpose or section.formula else section.title


def chosen_lines(ledger: Ledger, names: Sequence[str]) -> list[int]:
    """The lines of the sections that have these ids or titles; with none named, all."""
    known = {s.title.lower(): at for at, s in enumerate(ledger.sections) if s.title}
    known |= {section.id.lower(): at for at, section in enumerate(ledger.sections)}
    chosen = set()
    for whole in names:
        for name in [whole] if whole.lower() in known else whole.split(","):
            key = name.strip().lower()
            key = key if key in known else key.lstrip("§ ")
            if key in known:
                chosen.add(known[key])
            elif key != "all":
                ids = [section.id for section in ledger.sections]
                advice = (
                    f"Choose from: {', '.join(ids)}." if len(ids) < 40 else nearest_names(name, ids)
                )
                raise ReplicaError(f"There is no section {quoted(name)}. {advice}")
    return [at for at, line in enumerate(ledger.lines) if not chosen or line.section in chosen]


def lines_by_section(ledger: Ledger, lines: Iterable[int]) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    for at in lines:
        found.setdefault(ledger.lines[at].section, []).append(at)
    return found


def brought_in(ledger: Ledger, lines: Sequence[int]) -> list[int]:
    """The lines elsewhere that some lines read."""
    formulas = (ledger.lines[at].formula for at in lines)
    return sorted({at for formula in formulas if formula for at in formula.operands()} - {*lines})


def steps_of(setter: Setter, lines: Sequence[int], with_drawings: bool) -> list[Step]:
    ledger, steps = setter.ledger, []
    if not setter.is_bare and (brought := brought_in(ledger, lines)):
        steps.append(
            Step("brought", "Figures from other steps", [], "", [setter.brought(brought)], [])
        )
    for number, its in counted(list(lines_by_section(ledger, lines).items()), "setting out"):
        section = ledger.sections[number]
        formulas = [each for each in re.split(r"(?<=[,;])  ", section.formula) if each]
        drawings = [drawn(s) for s in ledger.sketches if with_drawings and s.section == section.id]
        panels = setter.panels(its)
        steps.append(
            Step(f"s{number}", heading(section), formulas, section.purpose, panels, drawings)
        )
    return steps


def in_columns(format: str, lines: int) -> bool:
    return format in IN_COLUMNS and lines > SHORT
