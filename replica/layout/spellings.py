"""What a figure may leave unsaid, as the rest of its computation shows."""

from collections.abc import Iterator, Sequence

from replica.layout.spots import Spelling, Spot
from replica.patterns import pattern

OTHER_POINT = 2.0
"""Bits, for taking 28,152 as thousands among decimal commas, or as a decimal among points."""
POINT_LEFT_OUT = 1.5
START_LEFT_OUT = 3.5
"""For taking the degrees or the whole number from the figure above."""
LOOK_BACK = 6
_THOUSANDS_OR_DECIMALS = pattern(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_DECIMAL = pattern(r"([0-9]*)\.([0-9]+)")
_DEGREES = pattern(r"([1-9][0-9]* ?[°h])[ .]*[0-9]+ ?[′m]")
_MINUTES = pattern(r"[0-9]{1,2} ?[′m].*")


def point_of(spots: Sequence[Spot]) -> str:
    """The decimal mark of most of the figures that show one beyond doubt."""
    marks = [e.point for e in spots if e.point and not _THOUSANDS_OR_DECIMALS.fullmatch(e.text)]
    marks = marks or [each.point for each in spots if each.point not in ("", ",")]
    return "," if marks.count(",") > len(marks) / 2 else "."


def with_spellings(spots: Sequence[Spot]) -> list[Spot]:
    """The figures of one computation, each with its other readings."""
    point = point_of(spots)
    found: list[Spot] = []
    for at, spot in enumerate(spots):
        if spot.point == "," != point and _THOUSANDS_OR_DECIMALS.fullmatch(spot.text):
            decimal = Spelling(spot.text, OTHER_POINT)
            found.append(
                spot._replace(text=spot.text.replace(".", ""), others=(decimal,), point="")
            )
        elif point == "," and spot.point and _THOUSANDS_OR_DECIMALS.fullmatch(spot.text):
            found.append(
                spot._replace(others=(Spelling(spot.text.replace(".", ""), 2 * OTHER_POINT),))
            )
        else:
            near = [*found[: -LOOK_BACK - 1 : -1], *spots[at + 1 : at + 3]]
            others = (*_implied(spot, near),)
            found.append(spot._replace(others=others) if others else spot)
    return found


def _implied(spot: Spot, near: Sequence[Spot]) -> Iterator[Spelling]:
    """A figure with the point, the whole number or the degrees of the nearest that has them."""
    is_set_out = not spot.is_prose or (len(spot.text) > 4 and spot.text.isdigit())
    earlier = [each for each in near if abs(spot.row - each.row) < 5 and is_set_out]
    above = [each for each in earlier if each.row < spot.row]
    if spot.text.isdigit() and not spot.is_date:
        decimals = (found for each in earlier if (found := _DECIMAL.fullmatch(each.text)))
        places = next((len(each[2]) for each in decimals if len(each[2]) >= 3), 0)
        if places and len(spot.text) <= places + 2:
            digits = spot.text.zfill(places + 1)
            is_signed = spot.lead[:1] in ("+", "-")
            cost = POINT_LEFT_OUT * (1 if is_signed or len(spot.text) > 2 else 2)
            yield Spelling(f"{digits[:-places]}.{digits[-places:]}", cost)
    elif spot.text[0] == "." and above:
        full = _DECIMAL.fullmatch(above[0].text)
        if full and full[1].strip("0") and len(full[2]) == len(spot.text) - 1:
            yield Spelling(full[1] + spot.text, START_LEFT_OUT)
    elif above and not spot.lead and _MINUTES.fullmatch(spot.text):
        degrees = _DEGREES.match(above[0].text)
        yield from [Spelling(f"{degrees[1]} {spot.text}", START_LEFT_OUT)] if degrees else ()
