"""The ways in which a figure may enter a sum or be made by one, and the bits that each costs."""

import math
from collections.abc import Iterator

from replica.formulas import links
from replica.formulas.figures import Figure, Reading, cost_beside, distance
from replica.formulas.links import LINKS, PERIODS, Link
from replica.formulas.relations import COSTLIEST_LINK, Term, View, carried, measured
from replica.formulas.words import FUNCTIONS

ANOTHER_TERM = 1.3
MINUS = 1.2
LATER = 3.0
"""For a term of a sum that stands after the sum."""
OTHER_QUADRANT = 1.0
MISNAMED = 1.5
AGAINST_KIND = 4.0
"""For taking as a time what is marked as an angle, or the reverse."""
BEYOND_TURN = 3.0
_BY_SORT = {sort: [link for link in LINKS if link.takes == sort] for sort in PERIODS}


def _links_for(reading: Reading) -> Iterator[Link]:
    least = reading.figure.reading(reading.sort) or reading
    room = COSTLIEST_LINK - (reading.value.cost - least.value.cost)
    for link in _BY_SORT[reading.sort]:
        if link.in_degrees and not reading.may_be_degrees:
            continue
        if link.is_plain or link_cost(link, reading, reading.figure.tags) <= room:
            yield link


def terms_of(reading: Reading) -> Iterator[Term]:
    """Each way in which a reading may enter a sum."""
    value = reading.value
    for link in () if reading.is_illegible else _links_for(reading):
        if not link.is_term or (amount := carried(link, value.amount)) is None:
            continue
        if not (link.is_plain or value.bits - value.cost > 1):
            continue
        multiples = {1: 0.0}
        if link.is_plain and (value.bits > 8 or not value.cost):
            multiples |= links.MULTIPLES
        elif link is links.LOG or (link.factor in (1, 0.5) and link.cost < 7.2):
            multiples[2] = links.MULTIPLES[2] + 0.5
        for times, cost in multiples.items():
            yield Term(times * amount, times, reading, link, "", cost)
            if link.is_signed:
                yield Term(-times * amount, -times, reading, link, "", cost)


def constant_terms() -> Iterator[Term]:
    for sign in 1, -1:
        yield Term(sign, sign, None, links.PLAIN["number"], "1", 3.0)
        for text, (value, cost) in links.CONSTANTS.items():
            yield Term(sign * math.log10(value), sign, None, links.LOG, text, cost)


def views_of(reading: Reading, least: float) -> list[View]:
    """Those that are worth at least so much, the best first."""
    value, views = reading.value, []
    worth = value.bits - reading.shared - value.cost
    if not value.amount:
        return []
    for link in _links_for(reading) if worth >= least else ():
        own = worth - link_cost(link, reading, reading.figure.tags)
        if own < least or not (seen := measured(link, value)):
            continue
        amount, place = seen
        own -= OTHER_QUADRANT * (link.factor * value.amount > 90)
        for divisor, cost in links.DIVISORS.items():
            cost -= 1.5 * (divisor == 2 and "half" in reading.figure.tags)
            is_tried = link.is_plain or divisor == 1 or (divisor == 2 and link.cost < 3.3)
            if is_tried and own - cost >= least:
                views.append(
                    View(amount * divisor, place * divisor, reading, link, divisor, own - cost)
                )
    return sorted(views, key=lambda view: -view.worth)


def link_cost(link: Link, reading: Reading, tags: frozenset[str]) -> float:
    """A label that names a link makes it cheap, and makes the other functions dear."""
    value, cost = reading.value, link.cost
    if link.kind and link.takes == "arc":
        is_marked = not value.cost
        cost += AGAINST_KIND * (is_marked and value.kind != link.kind and bool(value.form))
        cost += BEYOND_TURN * (
            link.factor * value.amount > 360
            or (link.kind == "time" and value.amount > 24 and link.space == "arc")
        )
    if link.word in tags:
        return max(cost - (4.0 if link.word in ("vers", "hav", "proplog") else 2.2), 0.3)
    return cost + MISNAMED * bool(link.factor and not tags.isdisjoint(FUNCTIONS))


def term_cost(term: Term, view: View, apart: float | None = None) -> float:
    """Of one term, whatever the others are. `apart` is its figure's distance, if that is known."""
    reading, target = term.reading, view.reading.figure
    if reading is None:
        return term.cost
    figure = reading.figure
    cost = term.cost + (distance(target, figure, reading.sort) if apart is None else apart)
    cost += cost_beside(reading.value, view.reading.value)
    if not term.link.is_plain:
        cost += link_cost(term.link, reading, target.tags | figure.tags)
    if figure.at > target.at and term.link.space != "log":
        # A change of unit holds both ways, and is taken in the order of the text.
        cost += max(view.reading.value.bits - reading.value.bits, 0)
    if abs(term.times) == 2 and "double" in target.tags:
        cost -= 1.5
    return cost


def sign_cost(term: Term, target: Figure) -> float:
    return (
        0.0
        if term.times > 0
        else minus_cost(term.reading.figure if term.reading else target, target)
    )


def minus_cost(operand: Figure, target: Figure) -> float:
    """Of subtracting a figure, which its sign or a label may ask for."""
    if operand.spot.lead[:1] == "-" and operand is not target:
        return 0.2
    is_named = "minus" in operand.tags or "minus" in target.tags or "complement" in target.tags
    return 0.4 if is_named else MINUS
