"""A page as the witness of a ledger: its matched figures, in a form that the diff can read."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from replica.errors import ReplicaError, quoted
from replica.layout.labels import label_of
from replica.layout.page import Page
from replica.ledger.lines import Ledger
from replica.notation import Context, NotationError
from replica.notation.zodiac import split_zodiac
from replica.pages.suitors import Match
from replica.quantities import Date, Quantity
from replica.witness.gaps import gap
from replica.witness.printings import Printing, Unchecked
from replica.witness.readings import likeliest, readings_near

FEWEST = 3
STRONG = 8.0
"""Bits. A page must have the fewest computed figures that fit so well, or a share of them all."""
SMALLEST_SHARE = 0.3


def check_match(matches: Sequence[Match], ledger: Ledger, page: Page) -> None:
    """Refuse a page that is not this computation."""
    computed = sum(bool(line.formula) for line in ledger.lines)
    strong = {
        each.line
        for each in matches
        if each.fit.is_exact and each.score > STRONG and ledger.lines[each.line].formula
    }
    if len(strong) < min(FEWEST + computed // 100, SMALLEST_SHARE * computed) or not matches:
        raise ReplicaError(
            f"{page.name} does not seem to print {quoted(ledger.title)}: of its "
            f"{len(page.figures):,} figures, {len(strong) or 'none'} can be told to be that "
            f"computation's. Check the source, or try the page alone: replica diff {page.name}"
        )


def printings_of(matches: Sequence[Match], clean: Sequence[Quantity], page: Page) -> list[Printing]:
    """A match is left out if the diff could not read its figure as it was matched."""
    found = []
    for match in matches:
        spot = page.figures[match.entry.figure]
        for text, start in _spellings(match, page):
            if _reads_as_matched(text, match, clean[match.line], page.context):
                span, own = (start, spot.end), page.shown.text[start : spot.end]
                found.append(
                    Printing(match.line, text, page.text.locator(start), span=span, own=own)
                )
                break
    return found


def _spellings(match: Match, page: Page) -> Iterator[tuple[str, int]]:
    """The figure with what the page leaves to be understood, and where it then starts."""
    spot, text = page.figures[match.entry.figure], match.entry.text
    value, lead = match.fit.value, spot.lead
    with_lead = lead + text, spot.start - len(lead)
    if match.guise.start:
        text = re.sub(r" (?=[,dhms])|,(?= ?[0-9]+ ?[hm′])", "", text)
        yield from [(lead + text, with_lead[1])] * bool(lead.strip("+- "))
        yield text, spot.start
        return
    is_stated = lead.strip() in ("+", "-") and spot.before.rstrip(" \t+-−–").endswith("=")
    if match.guise.sort == "number" and 0 < value < 1 and re.fullmatch("-[0-9]+", lead + text):
        yield f".{(lead + text)[1:]}", with_lead[1]
    if match.guise.factor < 0 or (match.guise.sort != "log" and value < 0):
        yield with_lead if is_stated or lead.startswith("-") else (f"-{text}", spot.start)
    elif is_stated and match.guise.sort != "log":
        yield with_lead
    yield text, spot.start
    if text.isdigit() and match.guise.sort != "arc":
        size = abs(value) if match.guise.sort == "number" else value % 10
        sign = "-" * (match.guise.sort == "number" and value < 0)
        for whole in range(len(text)):
            yield f"{sign}{text[:whole]}.{text[whole:]}", spot.start
        for zeros in range(1, 6) if size < 0.1 else ():
            yield f"{sign}0.{'0' * zeros}{text}", spot.start
    if match.guise.sort == "arc" and split_zodiac(text)[0] is None:
        yield f"{chr(ord('♈') + int(value % 360 // 30))} {text}", spot.start


def _reads_as_matched(text: str, match: Match, clean: Quantity, context: Context) -> bool:
    if match.guise.cost and match.guise.factor > 0:
        # Its sheet gives the line the kind that is printed.
        return True
    if isinstance(clean, Date):
        year, month, _ = clean.reckoning.year_month_day(int(match.guise.start) + 1)
        context = context._replace(reckoning=clean.reckoning, month=(year, month))
    with suppress(NotationError):
        figure = likeliest(readings_near(text, clean, context), match.fit.value).quantity
        if figure.kind == "number" and not text.lstrip("+- ").isdigit():
            return True
        if text[0] in "+-" and figure.kind != "log":
            return abs(abs(figure.value) - abs(match.fit.value)) * figure.scale < 1
        miss = gap(figure, match.fit.value)
        is_whole = figure.kind == "log" and not text.isdigit()
        return abs(miss - round(miss) * is_whole) * figure.scale < 1
    return False


def unchecked_of(page: Page, spans: Collection[tuple[int, int]]) -> tuple[Unchecked, ...]:
    """The figures of any substance that no line has."""
    ends = {end for _, end in spans}
    return tuple(
        Unchecked(
            "L{}C{}".format(*page.text.position(spot.start)),
            label_of(page.shown.text, page.figures, at),
            page.shown.text[spot.start : spot.end],
            page.text.locator(spot.start),
            (spot.start, spot.end),
        )
        for at, spot in enumerate(page.figures)
        if spot.end not in ends and spot.is_substantial
    )
