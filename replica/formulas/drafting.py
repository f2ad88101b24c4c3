"""A page's computations as the rows of a ledger: each figure, its formula and its odds."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeVar

from replica.formulas.cells import cells_of, text_of
from replica.formulas.evidence import Charge
from replica.formulas.figures import Figure
from replica.formulas.judge import Judgement, judged
from replica.formulas.kinds import kinds_of, readings_in
from replica.formulas.naming import Namer
from replica.formulas.odds import fitted_odds
from replica.formulas.reading import computations_of
from replica.formulas.steps import Step, is_copy
from replica.formulas.writing import Writer, usual_offsets
from replica.layout.page import Page
from replica.layout.spots import Spot
from replica.ledger.formula import FormulaError, Node
from replica.ledger.spelling import as_shown
from replica.notation.respelling import in_form_of

Key = TypeVar("Key")
UNCHARGED = 1e-4
"""The probability that a figure is wrong, if no broken step says so."""


class Draft(NamedTuple):
    """A figure as a row. It is known by the start of its spot."""

    spot: Spot
    section: int
    """The number of its passage."""
    id: str
    label: str
    cells: Mapping[str, str]
    """Its printed figure, with the kind and the units in which that is read."""
    formula: Node | str | None = None
    """Inferred; or as the editor typed it, when an empty one makes a datum; or None."""
    operands: Sequence[int] = ()
    is_result: bool = False
    probability: float = UNCHARGED
    expected: str = ""
    working: str = ""
    """For a suspect: what it should be, and the step that says so."""

    def withdrawn(self) -> "Draft":
        """The same figure with no formula."""
        return self._replace(formula=None, operands=(), is_result=False)


def drafts_of(page: Page, also: Collection[int] = ()) -> list[Draft]:
    """One for each figure of each computation, in the order of the text.

    `also` has the starts of figures that are to be tried though they seem to be prose.
    """
    namer, drafts = Namer(page.shown.text), []
    sections = {each.rows[0].number: at for at, each in enumerate(page.passages)}
    for passage, hearing, passed_over in computations_of(page, also):
        judgement = judged(hearing, fitted_odds())
        namer.begin(passage.figures, judgement.steps)
        figures = [*hearing.figures, *(Figure(-1, each) for each in passed_over)]
        own = _drafts(figures, judgement, namer, sections[passage.rows[0].number])
        is_listed = bool(judgement.steps)
        drafts += [
            e
            for e in own
            if is_listed or e.spot.is_substantial or e.expected or e.spot.start in also
        ]
    return sorted(drafts, key=lambda each: each.spot.start)


def _drafts(
    figures: Sequence[Figure], judgement: Judgement, namer: Namer, section: int
) -> Iterator[Draft]:
    steps = {figure: e for figure, e in judgement.steps.items() if figure not in judgement.suspects}
    readings = readings_in(steps)
    readings |= {figure: e.meant for figure, e in judgement.wrong.items() if figure in readings}
    kinds, users = kinds_of(steps, readings), _users(steps)
    writer = Writer(kinds, users, usual_offsets(steps.values()))
    operands = {figure: [each.figure for each in step.operands] for figure, step in steps.items()}
    for figure in in_order_of_work(figures, operands):
        reading, step, formula = readings.get(figure), steps.get(figure), None
        sort = "figure" if not reading else "number" if kinds[figure] == "number" else reading.sort
        namer.name(figure, step, sort)
        with suppress(FormulaError):
            formula = writer.formula(step) if step else None
        if reading and not formula:
            writer.given(reading)
        cells = (
            cells_of(reading, kinds[figure], bool(formula))
            if reading
            else {"printed": figure.spot.text}
        )
        draft = Draft(figure.spot, section, namer.ids[figure], namer.labels[figure], cells)
        if step and formula:
            is_last = (
                all(map(is_copy, users[figure])) and not is_copy(step) and kinds[figure] != "log"
            )
            draft = draft._replace(formula=formula, operands=formula.operands(), is_result=is_last)
        if figure in judgement.wrong and not figure.spot.is_illegible:
            draft = draft._replace(probability=judgement.wrong[figure].probability)
        elif figure in judgement.suspects:
            draft = _as_suspect(draft, judgement.suspects[figure], namer.shown)
        yield draft


def _users(steps: Mapping[Figure, Step]) -> dict[Figure, list[Step]]:
    users: dict[Figure, list[Step]] = defaultdict(list)
    for step in steps.values():
        for each in step.operands:
            users[each.figure].append(step)
    return users


def _as_suspect(draft: Draft, charge: Charge, shown: str) -> Draft:
    """With what it should be, and its step in the figures of the page."""
    step, meant, spot = charge.witnesses[0].proposal.step, charge.meant, draft.spot
    readings = readings_in({step.target: step})
    kinds = kinds_of({step.target: step}, readings)
    texts = {e.spot.start: " ".join(shown[e.spot.start : e.spot.end].split()) for e in readings}
    printed = meant.original or meant
    right = text_of(meant, kinds[charge.figure])
    if not right:
        return draft
    texts[spot.start] = in_form_of(texts[spot.start], text_of(printed, kinds[charge.figure]), right)
    writer = Writer(kinds, {}, ())
    for each in step.operands:
        writer.given(each)
    with suppress(FormulaError):
        working = (
            f"{as_shown(writer.formula(step), texts.__getitem__)} = {texts[step.target.spot.start]}"
        )
        return draft._replace(probability=charge.probability, expected=right, working=working)
    return draft


def in_order_of_work(
    figures: Sequence[Key], operands: Mapping[Key, Sequence[Key]]
) -> Iterator[Key]:
    """As in the text, except that a figure comes after those that it is made from."""
    seen: set[Key] = set()
    for first in figures:
        path = [] if first in seen else [first]
        seen.add(first)
        while path:
            lacking = [each for each in operands.get(path[-1], ()) if each not in seen][:1]
            seen.update(lacking)
            path += lacking
            if not lacking:
                yield path.pop()
