"""A page's relations as the rows of a sheet, with the editor's own formulas in place of any."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from replica.errors import ReplicaError, quoted
from replica.formulas.computations import in_computations, passages
from replica.formulas.figures import Figure, Reading, figures_of
from replica.formulas.inferring import relations_among
from replica.formulas.kinds import kinds_of, readings_in
from replica.formulas.naming import Namer
from replica.formulas.relations import Relation, is_copy
from replica.formulas.tables import in_tables
from replica.formulas.writing import Writer, characteristic_added, usual_offsets
from replica.layout.page import Page
from replica.ledger.lines import NAME
from replica.notation.marks import ONE_FOR_ONE, normalised
from replica.notation.units import USUAL
from replica.quantities import Kind

COLUMNS = "id label formula printed kind units result section locator note about".split()


class Draft(NamedTuple):
    """A figure as a row. One that stands in no relation has the formula None."""

    figure: Figure
    formula: str | None
    operands: Sequence[Figure]
    cells: dict[str, str]
    is_editors: bool = False


def drafts_of(page: Page, also: Collection[int] = ()) -> list[Draft]:
    """One for each figure that was tried, in the order of the text.

    `also` has the numbers of figures that are to be tried though they seem to be prose.
    """
    tabled = in_tables(page.figures).difference(also)
    figures = figures_of(page, also, tabled)
    relations = in_computations(relations_among(figures).of)
    readings = readings_in(relations)
    kinds, namer = kinds_of(relations, readings), Namer(page, relations)
    users: dict[Figure, list[Relation]] = defaultdict(list)
    for relation in relations.values():
        for each in relation.operands:
            users[each.figure].append(relation)
    operands = {f: [each.figure for each in r.operands] for f, r in relations.items()}
    writer, drafts = Writer(namer.ids, kinds, users, usual_offsets(relations.values())), []
    for figure in in_order_of_work([e for e in figures if e in readings], operands):
        reading, own = readings[figure], relations.get(figure)
        namer.name(figure, own, "number" if kinds[figure] == "number" else reading.sort)
        formula = writer.formula(own) if own else ""
        if not own:
            writer.given(reading)
        cells = _stated(reading.original or reading, kinds[figure], bool(own))
        is_last = all(map(is_copy, users[figure]))
        cells["result"] = "x" * bool(
            own and is_last and not is_copy(own) and kinds[figure] != "log"
        )
        drafts.append(Draft(figure, formula, operands.get(figure, ()), cells))
    entries = [Figure(-1, at, page.figures[at]) for at in sorted(tabled)]
    for figure in *figures, *entries:
        if figure not in readings:
            namer.name(figure, None, "figure")
            drafts.append(Draft(figure, None, (), {"printed": figure.spot.text}))
    drafts.sort(key=lambda each: each.figure.on_page)
    return [each._replace(cells=_cells(page, each, namer)) for each in drafts]


def _stated(reading: Reading, kind: Kind, is_computed: bool) -> dict[str, str]:
    """The cells that make a sheet read a figure as it was read here."""
    value, text = reading.value, reading.figure.spot.text
    cells = {"kind": kind, "printed": text}
    if kind == "log" and not is_computed and characteristic_added(reading):
        cells["kind"] = "log+10"
    if kind == "log" and text.isdigit() and (value.amount >= 1 or not is_computed):
        whole = int(value.amount >= 1 or len(text) > len(str(value.radices[0])) - 1)
        cells["printed"] = f"{text[:whole]}.{text[whole:]}"
    if value.form and (value.cost or kind != value.kind or not re.search("[°′″]|[^\\W\\d]", text)):
        system = value.form.system if kind == value.kind else USUAL[kind]
        cells["units"] = " ".join(system.units[rank].mark.strip() for rank in value.form.ranks)
        cells["units"] = cells["units"].replace("ˢ", "s")
    return cells


def _cells(page: Page, draft: Draft, namer: Namer) -> dict[str, str]:
    figure, spot = draft.figure, draft.figure.spot
    own = page.shown.text[spot.start : spot.end]
    cells = dict.fromkeys(COLUMNS, "") | draft.cells
    if own.translate(ONE_FOR_ONE) == cells["printed"]:
        cells["printed"] = own
    else:
        cells["note"] = f"the text has {own}"
    names = {"id": namer.ids[figure], "label": namer.labels[figure]}
    return cells | names | {"locator": page.text.locator(spot.start)}


def in_order_of_work(
    figures: Sequence[Figure], operands: Mapping[Figure, Sequence[Figure]]
) -> Iterator[Figure]:
    """As in the text, except that a figure comes after those that it is made from."""
    seen: set[Figure] = set()
    for first in figures:
        path = [] if first in seen else [first]
        seen.add(first)
        while path:
            lacking = next((e for e in operands.get(path[-1], ()) if e not in seen), None)
            if lacking:
                seen.add(lacking)
                path.append(lacking)
            else:
                yield path.pop()


def with_formulas(page: Page, drafts: Sequence[Draft], formulas: Mapping[int, str]) -> list[Draft]:
    """`formulas` are the editor's, by the start of a figure's span. In one, @ and such a start
    names a figure as its id does. An inferred formula gives way if it would close a circle.
    """
    by_start = {page.text.span(e.figure.spot.start, e.figure.spot.end)[0]: e for e in drafts}
    by_id = {normalised(each.cells["id"]): each.figure for each in drafts}
    found = {each.figure: each for each in drafts}

    def at(start: int) -> Draft:
        if start not in by_start:
            raise ReplicaError(
                f"{page.name}: one of your formulas names a figure at character {start}, but none "
                "begins there now. Put the figure back, or remove the formula."
            )
        return by_start[start]

    for start, text in formulas.items():
        own = at(start)
        text = re.sub("@([0-9]{1,9})", lambda each: at(int(each[1])).cells["id"], text.strip())
        operands = [by_id[id] for id in re.findall(NAME, normalised(text)) if id in by_id]
        is_datum = not text and own.formula == ""
        cells = own.cells if is_datum else own.cells | {"kind": "", "units": ""}
        found[own.figure] = Draft(own.figure, None if text == "?" else text, operands, cells, True)
    for own in [each for each in found.values() if each.is_editors]:
        while circle := _circle(own.figure, found):
            inferred = next((found[each] for each in circle if not found[each].is_editors), None)
            if not inferred:
                raise ReplicaError(
                    f"{own.cells['locator']}: the formula {quoted(own.formula or '')} rests on its "
                    "own figure. Change it, or one of those that it uses."
                )
            found[inferred.figure] = inferred._replace(formula=None, operands=())
    return [*found.values()]


def _circle(figure: Figure, drafts: Mapping[Figure, Draft]) -> list[Figure]:
    """A chain of operands from a figure back to itself, from its far end."""
    paths = {figure: [figure]}
    waiting = [figure]
    for each in waiting:
        for operand in drafts[each].operands:
            if operand is figure:
                return paths[each][::-1]
            if operand not in paths:
                paths[operand] = [*paths[each], operand]
                waiting.append(operand)
    return []


def arranged(page: Page, drafts: Sequence[Draft]) -> list[Draft]:
    """The rows of the sheet, in sections. A figure is a datum only if something is made from it."""
    used = {figure for each in drafts for figure in each.operands}
    found = {
        each.figure: each._replace(formula=each.formula or ("" if is_in else None))
        for each in drafts
        if (is_in := each.figure in used or (each.is_editors and each.formula is not None))
        or each.formula
        or each.figure.spot.is_substantial
    }
    worked = [figure for figure, each in found.items() if each.formula is not None]
    parts = passages(page, worked, {figure for figure in worked if found[figure].formula})
    titles = {part.figures[0]: part.title for part in parts} if parts[1:] else {}
    rows, title = [], ""
    for figure in in_order_of_work([*found], {f: each.operands for f, each in found.items()}):
        title = titles.get(figure, title or next(iter(titles.values()), ""))
        rows.append(found[figure]._replace(cells=found[figure].cells | {"section": title}))
    return rows
