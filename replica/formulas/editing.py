"""The editor's own formulas, in place of those that were inferred."""

import re
from collections.abc import Mapping, Sequence

from replica.errors import ReplicaError, quoted
from replica.formulas.drafting import Draft
from replica.layout.page import Page
from replica.layout.spots import Spot
from replica.ledger.lines import NAME
from replica.notation.marks import normalised


def starts_in_file(page: Page, spot: Spot) -> set[int]:
    """The offsets by which a formula may name a figure: of its digits, or of its sign."""
    return {page.text.span(start, spot.end)[0] for start in (spot.start, spot.signed_start)}


def named_in(page: Page, formulas: Mapping[int, str]) -> list[int]:
    """The starts of the figures that have one of the editor's formulas, or stand in one."""
    named = {*formulas, *map(int, re.findall("@([0-9]{1,9})", " ".join(formulas.values())))}
    return (
        [e.start for e in page.figures if not named.isdisjoint(starts_in_file(page, e))]
        if named
        else []
    )


def with_formulas(page: Page, drafts: Sequence[Draft], formulas: Mapping[int, str]) -> list[Draft]:
    """`formulas` are the editor's, by the start of a figure's span. In one, @ and such a start
    names a figure as its id does. An inferred formula gives way if it would close a circle.
    """
    in_file = {start: each for each in drafts for start in starts_in_file(page, each.spot)}
    by_id = {normalised(each.id): each.spot.start for each in drafts}
    found = {each.spot.start: each for each in drafts}

    def at(start: int) -> Draft:
        if start not in in_file:
            raise ReplicaError(
                f"{page.name}: one of your formulas names a figure at character {start}, but none "
                "begins there now. Put the figure back, or remove the formula."
            )
        return in_file[start]

    for start, text in formulas.items():
        own = at(start)
        text = re.sub("@([0-9]{1,9})", lambda each: at(int(each[1])).id, text.strip())
        operands = [by_id[id] for id in re.findall(NAME, normalised(text)) if id in by_id]
        cells = own.cells if not (text or own.formula) else {"printed": own.cells["printed"]}
        formula = None if text == "?" else text
        found[own.spot.start] = own._replace(
            cells=cells, formula=formula, operands=operands, expected=""
        )
    for start in [start for start, each in found.items() if isinstance(each.formula, str)]:
        while circle := _circle(start, found):
            inferred = next(
                (each for each in circle if not isinstance(found[each].formula, str)), None
            )
            if inferred is None:
                raise ReplicaError(
                    f"{page.text.locator(start)}: the formula {quoted(str(found[start].formula))} "
                    "rests on its own figure. Change it, or one of those that it uses."
                )
            found[inferred] = found[inferred].withdrawn()
    return [*found.values()]


def _circle(start: int, drafts: Mapping[int, Draft]) -> list[int]:
    """A chain of operands from a figure back to itself, from its far end."""
    paths = {start: [start]}
    waiting = [start]
    for each in waiting:
        for operand in drafts[each].operands:
            if operand == start:
                return paths[each][::-1]
            if operand not in paths:
                paths[operand] = [*paths[each], operand]
                waiting.append(operand)
    return []
