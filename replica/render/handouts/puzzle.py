"""A passage with an error to find: the real slip of the print, or a planted one."""

import random
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.collation.collate import Collation
from replica.collation.findings import Finding
from replica.errors import ReplicaError
from replica.ledger import evaluations
from replica.ledger.lines import users_of
from replica.lookup import DomainError
from replica.notation import write
from replica.quantities import Quantity
from replica.render.figures import change
from replica.render.findings import finding_view
from replica.render.handouts.extracts import extract_grids, extracts_for, with_rows
from replica.render.handouts.worked import primer_topics
from replica.render.ledger_page import Evaluation
from replica.render.steps import brought_in, heading, in_columns, steps_of
from replica.render.sums import Setter
from replica.render.views import Document, Record, marked
from replica.render.working import openings

MOST_LOOK_UPS = 40
"""With more, the extracts would outgrow the passage, and a student needs the table itself."""
MOST_TRIES = 50
BEFORE, AFTER = 14, 24
"""The lines that are shown on each side of a real slip."""
PLAIN = 100
"""Last places. A smaller slip might pass for rounding."""


class Puzzle(NamedTuple):
    lines: Sequence[int]
    figures: Sequence[Quantity]
    printed: Mapping[int, str]
    """The figures that stand verbatim."""
    faults: list[Record]
    seed: int | None = None
    """None for a real slip."""
    is_whole_print: bool = True
    """False where the misprints around the slip have been put right."""


def real_puzzle(collation: Collation, lines: Sequence[int] | None) -> Puzzle | None:
    """The passage as printed, if it has a slip. With no lines, that around the best slip."""
    wrong = [finding for finding in collation.findings if finding.is_wrong]
    slips = [finding.line for finding in wrong if finding.verdict == "slip"]
    if lines is None and any(each.verdict == "slip" and not each.ties for each in wrong):
        return _best_slip(collation)
    shown = set(lines or ())
    if lines is None or shown.isdisjoint(slips):
        return None
    texts: dict[int, str] = {}
    found: list[Record] = []
    for finding in sorted(
        collation.findings, key=lambda f: (f.line, f.verdict != "slip", not f.is_wrong)
    ):
        if finding.line in shown and finding.line not in texts:
            if finding.printing:
                texts[finding.line] = finding.printing.text
            if finding.is_wrong:
                found.append(finding_view(collation, finding, len(found) + 1))
    return Puzzle(lines, collation.from_print, texts, found)


def _best_slip(collation: Collation) -> Puzzle:
    """One that the print pins to a line, and that matters. Other faults near it are put right."""
    ledger = collation.ledger

    def merit(slip: Finding) -> tuple[bool, bool, bool, float]:
        size = abs(slip.difference or 0)
        return not slip.ties, size >= PLAIN, bool(slip.printing), size

    slip = max((each for each in collation.findings if each.verdict == "slip"), key=merit)
    own = ledger.lines[slip.line]
    around = range(max(slip.line - BEFORE, 0), min(slip.line + AFTER, len(ledger.lines)))
    lines = [at for at in around if ledger.lines[at].column in (own.column, "")]
    lines = [at for at in lines if at >= slip.line or ledger.lines[at].section == own.section]
    others = [at for at in collation.offsets if at != slip.line and at in lines]
    low = max((at for at in others if at < slip.line), default=-1)
    high = min((at for at in others if at > slip.line), default=len(ledger.lines))
    lines = [at for at in lines if low < at < high]
    view = finding_view(collation, slip, 1)
    return Puzzle(lines, collation.from_print, {}, [view], is_whole_print=False)


def planted_puzzle(evaluation: Evaluation, lines: Sequence[int], seed: int) -> Puzzle:
    """One digit of one computed line is changed, and all below it follows the wrong figure."""
    ledger, clean, chance = evaluation.ledger, evaluation.figures, random.Random(seed)
    shown, users = set(lines), users_of(ledger.operands())
    computed = [at for at in lines if ledger.lines[at].formula and clean[at].units]
    carried = [at for at in computed if not shown.isdisjoint(users[at])] or computed
    for turn in range(MOST_TRIES if carried else 0):
        at = chance.choice(carried)
        offset = evaluations.Offset(_one_digit(clean[at], chance) / clean[at].scale)
        with suppress(DomainError):
            figures = evaluations.clean(ledger, {at: offset})
            matters = any(figures[each] != clean[each] for each in ledger.results)
            is_credible = all(figures[each].sign == clean[each].sign for each in lines)
            if (matters and is_credible) or turn >= MOST_TRIES // 2:
                return Puzzle(lines, figures, {}, [_planted(evaluation, figures, at)], seed)
    raise ReplicaError(
        "This passage has no line in which to plant an error. Choose another --section."
    )


def _one_digit(figure: Quantity, chance: random.Random) -> int:
    """Units that change one digit, well above the last place, and carry nothing."""
    size = figure.units % figure.scale if figure.kind == "log" else abs(figure.units)
    places = [10**power for power in (2, 3, 4) if 10**power <= max(size // 10, 100)]
    if figure.kind in ("angle", "time") or figure.scale % 3 == 0:
        places = [
            figure.scale // 60 if figure.scale > 60 and figure.scale % 60 == 0 else figure.scale
        ]
    place = chance.choice(places)
    digit = size // place % 10
    other = chance.choice([each for each in range(1, 10) if each != digit])
    return (other - digit) * place * (-1 if figure.units < 0 and figure.kind != "log" else 1)


def _planted(evaluation: Evaluation, figures: Sequence[Quantity], at: int) -> Record:
    ledger, clean = evaluation.ledger, evaluation.figures
    line, right = ledger.lines[at], evaluation.text(at)
    wrong = write(figures[at], line.style)
    effects = [
        f"{name} by {change(figures[result].value - clean[result].value, clean[result])}"
        for result, name in ledger.results.items()
        if figures[result] != clean[result]
    ]
    return {
        "number": 1,
        "verdict": "slip",
        "id": line.id,
        "label": ledger.name(at),
        "locator": heading(ledger.sections[line.section]),
        "word": "shown",
        "found": marked(wrong, right),
        "right": marked(right, wrong),
        "reason": "One digit was changed for this exercise, and the lines below follow it.",
        "cost": f"It moves {', '.join(effects[:8])}." if effects else "It moves no result.",
        **dict.fromkeys(("row", "note", "confidence", "doubt", "rivals", "ties", "working"), ""),
    }


def puzzle_document(evaluation: Evaluation, puzzle: Puzzle, key: bool) -> Document:
    ledger, lines, figures = evaluation.ledger, puzzle.lines, puzzle.figures
    tabled, remarks = with_rows(evaluation)
    opened = [each for at in lines for each in openings(tabled.ledger, figures, at)]
    extracts = extracts_for(opened) if len(opened) <= MOST_LOOK_UPS else []

    def rows() -> list[Record]:
        return [
            {
                "id": ledger.lines[at].id,
                "label": ledger.lines[at].label,
                "formula": ledger.typed(at) or None,
                "shown": puzzle.printed.get(at) or write(figures[at], ledger.lines[at].style),
                "right": rights.get(ledger.lines[at].id),
            }
            for at in sorted([*brought_in(ledger, lines), *lines])
        ]

    def view(format: str) -> Record:
        setter = Setter(ledger, figures, puzzle.printed, is_narrow=in_columns(format, len(lines)))
        return {
            "ledger": ledger,
            "seed": puzzle.seed,
            "is_whole_print": puzzle.is_whole_print,
            "count": len(puzzle.faults),
            "topics": primer_topics(ledger, lines),
            "steps": steps_of(setter, lines, False),
            "extracts": extract_grids(extracts),
            "remarks": remarks,
            "key": puzzle.faults if key else None,
        }

    rights = {fault["id"]: fault["right"].text for fault in puzzle.faults if key}
    about = {"kind": "find-the-error", "title": ledger.title, "seed": puzzle.seed}
    return Document(
        "find-the-error",
        ledger.title,
        view,
        lambda: {**about, "lines": rows(), "extracts": extracts},
        rows,
    )
