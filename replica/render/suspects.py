"""The figures to examine: each should follow from others and does not, but is not called wrong."""

from typing import NamedTuple

from replica.collation.collate import Collation
from replica.render.figures import chance
from replica.witness.printings import Printing, Unchecked


class Suspect(NamedTuple):
    label: str
    figure: Printing | Unchecked


def suspects_of(collation: Collation) -> list[Suspect]:
    """The likeliest to be wrong come first, and equals in the order of the text."""
    found = [
        Suspect(collation.ledger.name(each.line), each.printing)
        for each in collation.findings
        if each.printing and each.printing.expected
    ]
    left = collation.witness.unchecked or ()
    found += [Suspect(each.label, each) for each in left if each.expected]
    return sorted(found, key=lambda s: (-(s.figure.probability or 0), s.figure.span or (0, 0)))


def why_suspected(figure: Printing | Unchecked) -> str:
    """What was expected, from what, and how likely the figure is to be wrong."""
    working = f" {figure.working.rstrip('.')}." * bool(figure.working)
    odds = "" if figure.probability is None else f" {chance(figure.probability)}"
    return f"It is printed {figure.text}, where {figure.expected} was expected.{working}{odds}"


def suspect_text(suspect: Suspect) -> str:
    place = ", ".join(filter(None, (suspect.figure.locator, suspect.label)))
    return f"{place}{': ' * bool(place)}{why_suspected(suspect.figure)}"
