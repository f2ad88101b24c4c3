"""Which figures are logarithms and which numbers, which arcs and which times.

A sum holds whichever they are, so the figures of a sum are settled together.
"""

from collections import Counter
from collections.abc import Iterator, Mapping

from replica.formulas.figures import Figure, Reading
from replica.formulas.relations import Relation, parts_of
from replica.formulas.steps import Step
from replica.notation.units import ARC, TIME
from replica.quantities import Kind

BY_STEP, BY_MARK, BEYOND_DOUBT = 3, 2, 100
"""Votes for a kind."""


def readings_in(relations: Mapping[Figure, Step]) -> dict[Figure, Reading]:
    """How each figure is read: as its own relation has it, or else as a logarithm if any does."""
    found: dict[Figure, Reading] = {}
    for relation in relations.values():
        for reading in relation.operands:
            if reading.figure not in found or reading.sort == "log":
                found[reading.figure] = reading
    return found | {figure: each.reading for figure, each in relations.items()}


def kinds_of(
    relations: Mapping[Figure, Step], readings: Mapping[Figure, Reading]
) -> dict[Figure, Kind]:
    leaders = {figure: figure for figure in readings}

    def leader(figure: Figure) -> Figure:
        while leaders[figure] is not figure:
            leaders[figure] = figure = leaders[leaders[figure]]
        return figure

    for relation in relations.values():
        alike = [r.figure for r in _plain(relation) if r.sort == readings[r.figure].sort]
        for figure in alike[1:]:
            leaders[leader(figure)] = leader(alike[0])
    votes: Counter[tuple[Figure, str]] = Counter()
    for figure, kind, count in _votes(relations, readings):
        votes[leader(figure), kind] += count
    kinds: dict[Figure, Kind] = {}
    for figure, reading in readings.items():
        first = leader(figure)
        if reading.sort == "log":
            kinds[figure] = "log" if votes[first, "log"] else "number"
        elif reading.sort == "arc" and not _is_fixed(reading):
            kinds[figure] = "time" if votes[first, "time"] > votes[first, "angle"] else "angle"
        else:
            kinds[figure] = reading.value.kind
    return kinds


def _plain(relation: Step) -> list[Reading]:
    if not isinstance(relation, Relation):
        return []
    parts = parts_of(relation.view, [term for term in relation.terms if not term.constant])
    return [each.reading for each in parts if each.reading and each.link.is_plain]


def _is_fixed(reading: Reading) -> bool:
    """Signs cannot be days, nor points of the compass hours."""
    form = reading.value.form
    return bool(form and (form.ranks[0] == 0 or form.system not in (ARC, TIME)))


def _votes(
    relations: Mapping[Figure, Step], readings: Mapping[Figure, Reading]
) -> Iterator[tuple[Figure, str, int]]:
    for figure, reading in readings.items():
        value = reading.value
        if reading.sort == "arc" and (_is_fixed(reading) or not value.cost):
            votes = BEYOND_DOUBT if _is_fixed(reading) else BY_MARK - (value.kind == "angle")
            yield figure, value.kind, votes
        number = figure.reading("number")
        if reading.sort == "log" and (
            not number
            or (value.cost and value.text.isdigit())
            or value.amount == 10
            or "log" in figure.tags
        ):
            yield figure, "log", BEYOND_DOUBT
    for relation in relations.values():
        if not isinstance(relation, Relation):
            if relation.reading.sort == "log" and (
                relation.offset or relation.formula.op == "number"
            ):
                yield relation.target, "log", BY_STEP
            continue
        parts = parts_of(relation.view, relation.terms)
        steps = [each for each in parts if not each.link.is_plain]
        for each in steps:
            if each.reading and (each.link.kind or each.link.takes == "log"):
                yield (
                    each.reading.figure,
                    each.link.kind if each.link.takes == "arc" else "log",
                    BY_STEP,
                )
        is_offset = abs(sum(term.amount for term in relation.terms) - relation.view.amount) > 0.5
        for reading in _plain(relation):
            if reading.sort == "log" and (steps or is_offset):
                yield reading.figure, "log", BY_STEP
            elif reading.sort == "arc" and (kind := unit_kind(relation)):
                yield reading.figure, kind, BY_STEP


def unit_kind(relation: Relation) -> str:
    """Whether a sum of arcs is an angle or a time, if one of its steps decides that."""
    for link in (each.link for each in parts_of(relation.view, relation.terms)):
        if link.space == "arc" and link.kind:
            return link.kind if link.takes != "arc" else "angle"
    return ""
