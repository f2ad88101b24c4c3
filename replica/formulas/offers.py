"""The cheap relations of a figure, whether or not they hold, and what would make each hold."""

import math
from collections.abc import Iterator, Sequence

from replica.formulas import links, relations, sums
from replica.formulas.figures import Figure, Reading
from replica.formulas.links import PERIODS, Link
from replica.formulas.relations import Term, View

COSTLIEST = 9.5
COPIES = 24
Offer = tuple[View, tuple[Term, ...], float]
"""With the cost of its terms."""
_SINGLE = {
    sort: [e for e in links.LINKS if e.is_term and e.takes == sort and not e.is_plain]
    for sort in PERIODS
}


def costliest(reading: Reading) -> float:
    """The longer a figure, the more relations it can tell apart even when it is wrong."""
    return max(COSTLIEST, min(reading.value.bits - 12, 12))


def offers_for(reading: Reading, figures: Sequence[Figure], least: float) -> Iterator[Offer]:
    """Those that would gain at least so much if they held."""
    views = relations.views_of(reading, least)
    least = max(least, views[0].worth - costliest(reading)) if views else 0
    if not views:
        return
    near = {
        s: sums.nearest(reading, s, figures, COPIES if s == reading.sort else 7) for s in PERIODS
    }
    for view in views:
        room, space = view.worth - least, view.link.space
        if (
            room < 1
            or not view.link.is_term
            or (view.divisor > 2 and view.reading.sort == "number")
        ):
            continue
        plain = links.PLAIN[space]
        is_bare = view.link.is_plain and view.divisor == 1
        close = [each for each in near[space][: COPIES if is_bare else 4] if each[0] <= room]
        ones = sums.singles(reading, plain, close)
        own = [
            *ones[: 8 if is_bare else 2],
            *(e for e in ones[2 + 6 * is_bare :] if e.added[0].times > 0),
        ]
        if view.link.is_plain and view.divisor < 3:
            own += [*sums.runs(reading, space, figures, room, False), *sums.pairs(ones[:8], room)]
        if view.link is links.LOG and view.divisor == 1:
            own += sums.pairs(sums.singles(reading, links.LOG, near["number"][:2]), room)
        yield from ((view, each.terms, each.cost) for each in own if each.cost <= room)
        if room > 2 and (is_bare or (view.link is links.LOG and view.divisor == 1)):
            for term in _functions(space, near, is_bare, room):
                if (
                    cost := relations.term_cost(term, view)
                    + relations.sign_cost(term, reading.figure)
                ) <= room:
                    yield view, (term,), cost


def _functions(
    space: str, near: dict[str, list[tuple[float, Reading]]], multiples: bool, room: float
) -> Iterator[Term]:
    for sort, readings in near.items():
        for nth, (apart, reading) in enumerate(readings[:7]):
            for times, cost in links.MULTIPLES.items() if multiples and sort == space else ():
                if (nth < 3 or cost < 6.5) and apart + cost < room + 1:
                    yield Term(
                        times * reading.value.amount, times, reading, links.PLAIN[sort], "", cost
                    )
            for link in _SINGLE[sort]:
                is_tried = link.space == space and (link.cost < 4.6 or (nth < 1 and link.cost < 8))
                if (
                    is_tried
                    and (amount := relations.carried(link, reading.value.amount)) is not None
                ):
                    yield Term(amount, 1, reading, link)
                    if link is links.LOG:
                        yield Term(-amount, -1, reading, link)
                    elif nth < 1 and multiples and link.factor == 1:
                        yield Term(2 * amount, 2, reading, link, "", links.MULTIPLES[2])


def needed(link: Link, amount: float, like: Reading) -> float | None:
    """What a figure would have to be, for a link to carry it to an amount."""
    try:
        found = link.inverse(amount)
    except (ValueError, ZeroDivisionError, OverflowError):
        return None
    if link.factor:
        half = 180 / link.factor
        turns = like.value.amount // half * half
        found = min(turns + found, turns + half - found, key=lambda x: abs(x - like.value.amount))
    return found if (found > 0 or like.sort == "log") and math.isfinite(found) else None


def supposed(reading: Reading, amount: float) -> Reading:
    """The reading with other digits."""
    value = reading.value._replace(amount=round(amount / reading.value.place) * reading.value.place)
    return Reading(reading.figure, reading.sort, value, reading.shared, reading.original or reading)


def with_reading(term: Term, reading: Reading) -> Term | None:
    """The same term of another figure."""
    amount = relations.carried(term.link, reading.value.amount)
    if amount is None:
        return None
    scale = int(term.constant) if term.constant else 1
    return term._replace(amount=term.times * amount / scale, reading=reading)


def seen_as(view: View, reading: Reading) -> View | None:
    """The same view of another figure."""
    if not (seen := relations.measured(view.link, reading.value)):
        return None
    amount, place = (each * view.divisor for each in seen)
    return view._replace(amount=amount, place=place, reading=reading)
