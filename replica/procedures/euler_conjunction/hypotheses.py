"""§§XXVI–XXXVIII: two hypotheses for Bβ, the interpolation, and the final pass."""

from collections.abc import Sequence

from replica.ledger.book import Book
from replica.ledger.terms import Term
from replica.procedures.choices import Choices
from replica.procedures.euler_conjunction import curvature
from replica.procedures.euler_conjunction.chord import FORMULA, Chord, chord_for
from replica.procedures.euler_conjunction.figure import UNIT, Frame, length
from replica.procedures.trials import NoOrbit, either_side, false_position, roots, spaced

MOST_PASSES = 4
CLOSE_ENOUGH = 5
"""Units of the last place of the days by which the final pass may miss the time."""


def settle(book: Book, frame: Frame, choices: Choices) -> Chord:
    """The chord that takes the time observed."""
    if choices.hypotheses:
        return _from_hypotheses(book, frame, choices.hypotheses[0], choices)
    root, delta = _root(book, frame, choices)
    if not choices.other_way:
        return _from_hypotheses(book, frame, either_side(root, 3), choices)
    chord = _from_hypotheses(
        book, curvature.assume(book, frame, delta), either_side(root, 5), choices
    )
    curvature.confirm(book, frame, chord)
    return chord


def _from_hypotheses(book: Book, frame: Frame, trials: Sequence[str], choices: Choices) -> Chord:
    book.section(
        "XXVII",
        "Two hypotheses for Bβ (§§XXVII–XXXII)",
        FORMULA,
        "A guess at where the chord crosses SB fixes the chord, since it is cut there in the "
        "ratio of the times. The latitudes raise its ends to a and c, and a parabola through "
        "these would be run in so many days.",
    )
    chords = []
    for number, trial in enumerate(trials, 1):
        with book.part(f"h{number}", f"Bβ = {trial}"):
            chords.append(chord_for(book, frame, book.given("B_beta", trial, "Bβ")))

    book.section(
        "XXXIII",
        "The interpolation",
        "Bβ = first hypothesis − its error × difference of the hypotheses / difference of the days",
        "The time observed lies between the two times computed, and Bβ is taken in proportion.",
    )
    errors = [book.line(f"error{n}", c.days - frame.days, "error") for n, c in enumerate(chords, 1)]
    root = _secant(chords[0], chords[1], frame)
    root = book.line("B_beta", root, "Bβ", scale=1 if choices.final else 100)
    tried = [(chord.B_beta, error) for chord, error in zip(chords, errors, strict=True)]
    book.sketches.append(false_position(book, "XXXIII", "Bβ", tried, root))

    for number in range(1, MOST_PASSES + 1):
        book.section(
            "XXXVIII" if number == 1 else f"XXXVIII.{number}",
            "The final pass" if number == 1 else "The final pass, once more",
            FORMULA,
            "The same steps with the corrected Bβ give the distances from which the orbit follows.",
        )
        with book.part("final" if number == 1 else f"final{number}"):
            if choices.final:
                note = "the author's value; the trials that gave it are not in the text"
                root = book.given("B_beta", choices.final, "Bβ", note=note)
            chord = chord_for(book, frame, root)
            error = book.value(book.line("error", chord.days - frame.days))
            other = max(chords, key=lambda c: abs(book.value(c.days - chord.days)))
            root = length(book, "refined", _secant(chord, other, frame), "Bβ, refined once more")
        if choices.final or abs(error) * 10 ** (book.places - 2) <= CLOSE_ENOUGH:
            break
    return chord


def _secant(first: Chord, second: Chord, frame: Frame) -> Term:
    step = (first.days - frame.days) * (second.B_beta - first.B_beta) / (second.days - first.days)
    return first.B_beta - step


def _root(book: Book, frame: Frame, choices: Choices) -> tuple[float, float]:
    """Bβ by rough trials and, if the ratio is to be corrected, its δ."""

    def outcome(B_beta: Term) -> tuple[Term, ...]:
        if choices.other_way:
            chord, delta = curvature.settled(book, frame, B_beta)
        else:
            chord, delta = chord_for(book, frame, B_beta), B_beta - B_beta
        return chord.days - frame.days, chord.a.sight, chord.c.sight, delta

    rough, sunward = book.rough(outcome, "43210.98"), spaced(UNIT / 1000, 12 * UNIT, 70)
    # At opposition β lies beyond the Earth, and Bβ is negative.
    grid = [-x for x in sunward[::-1]] + sunward
    found = (choices.roots and choices.roots.found) or roots(lambda trial: rough(trial)[:-1], grid)
    if not found:
        raise NoOrbit(
            "No value of Bβ gives the time observed: the equation has no root. Check the dates "
            "and longitudes, or use --method legendre."
        )
    root = choices.root_among(found)
    return root, rough(root)[-1]
