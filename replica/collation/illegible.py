"""Supplying illegible digits from the arithmetic, so that the figures can be judged whole."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from string import digits

from replica.ledger.lines import Ledger
from replica.notation import NotationError
from replica.notation.aligning import digits_at_holes
from replica.notation.illegible import filled, holes_in, with_holes
from replica.quantities import Quantity
from replica.witness.gaps import gap
from replica.witness.printings import Printing, Witness
from replica.witness.seen import Seen, read_witness

NEAR = 5
"""Last places. A figure that can be brought so near is taken to have no other wrong digit."""


def is_illegible(printing: Printing) -> bool:
    return bool(holes_in(printing.text))


def supplied(
    ledger: Ledger, used: Sequence[Quantity], witness: Witness, printing: Printing
) -> list[Printing]:
    """The printing with the digits that its line needs, and then with others that come near.

    `used` has what each line should be.
    """
    right, text = used[printing.line], with_holes(printing.text)

    def seen_with(guess: str) -> Seen:
        trial = printing._replace(text=filled(text, guess), reading=None)
        return read_witness(ledger, used, witness._replace(printings=(trial,)))[printing.line][0]

    def miss(guess: str) -> float:
        seen = seen_with(guess)
        if not seen.reading or seen.reading.strained:
            return float("inf")
        return abs(gap(seen.quantity, right.value)) / seen.reading.figure.last_place

    best = min((each * holes_in(text) for each in "1058"), key=miss)
    with suppress(NotationError):
        if (form := seen_with(best)).reading:
            spelt = form.spelt(right.at(form.quantity.scale), ledger.lines[printing.line].style)
            best = digits_at_holes(text, spelt)
    guesses = sorted(dict.fromkeys(_with_one_changed(best)), key=miss)
    near = [each for each in guesses if miss(each) <= NEAR]
    own = printing.own or printing.text
    return [
        printing._replace(text=filled(text, each), own=own, reading=None)
        for each in near or [guesses[0] if miss(best) == float("inf") else best]
    ]


def _with_one_changed(guess: str) -> Iterator[str]:
    yield guess
    for at in range(len(guess)):
        yield from (guess[:at] + digit + guess[at + 1 :] for digit in digits)
