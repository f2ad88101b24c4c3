"""The right figure for a wrong printing, and the name of its fault."""

from collections.abc import Iterator, Sequence
from string import digits

from replica.collation import kinds
from replica.collation.case import Case
from replica.collation.miscopying import LONG
from replica.ledger.evaluations import figure_of
from replica.notation import edits
from replica.notation.respelling import DIGIT, digits_of
from replica.quantities import Quantity
from replica.witness.gaps import brought_near, gap
from replica.witness.seen import Seen

CLOSE = 2.5
"""Last places between the right figure and one that a small error would account for."""
EXACT, FOLLOWED = 1.0, 1.5
"""Gained by the figure that a faultless computer gets, and by one that later lines follow."""
DIGIT_AND_ROUNDING = "a digit, and the rounding of the last"
VULGAR = 2, 3, 4, 8, 16, 32, 64
"""A line that is so many times finer than its print is kept to a vulgar fraction."""
ROUND_AMOUNT = "a round amount"

Later = Sequence[tuple[Case, float]]
"""The sound lines that rest on a line, each with its slope."""


def edited(case: Case, possible: Sequence[kinds.Kind]) -> list[tuple[float, Quantity]]:
    """The figures that one small error would have made into the print, the likeliest first.

    Each comes with the cost of that error.
    """
    seen, found = case.seen, []
    assert seen is not None
    like = figure_of(case.right, seen.expected)
    for each in sorted(
        (each for kind in possible for each in kinds.fitting(case, kind)), key=lambda d: d.cost
    ):
        value = case.right[0] + case.miss - each.guess.miss, case.right[1]
        text = each.guess.text
        figure = seen.read_instead(text, like) if text else figure_of(value, seen.quantity)
        if figure and (text or abs(figure.value - value[0]) * figure.scale < 1e-3):
            found.append((each.kind.cost(False), brought_near(figure, *case.right)))
    return found


def options_for(case: Case) -> list[tuple[float, Quantity]]:
    """The same for any wrong printing. One that cannot be read is tried with each digit changed."""
    seen = case.seen
    assert seen is not None
    if seen.reading:
        return edited(case, (*kinds.OF_FORM, *kinds.EDITS[:-1])) or edited(case, kinds.EDITS[-1:])
    like = figure_of(case.right, seen.expected)
    return [
        (kinds.ONE_DIGIT.cost(False), brought_near(figure, *case.right))
        for each in _with_a_digit_changed(seen.printing.text)
        if (figure := seen.read_instead(each, like))
        and abs(gap(figure, case.right[0])) < case.noise + 1 / figure.scale
    ]


def _with_a_digit_changed(text: str) -> Iterator[str]:
    for each in DIGIT.finditer(text):
        is_first = not each.start() and text[1:2].isdigit()
        yield from (text[: each.start()] + d + text[each.end() :] for d in digits[is_first:])


def scale_of(case: Case, options: Sequence[tuple[float, Quantity]]) -> int:
    """The last place of the right figure. That of a sheet's line may be spoilt with its print."""
    is_log, is_read = case.line.kind == "log", case.seen and case.seen.reading
    scale = case.seen.quantity.scale if case.seen and is_read else case.line.scale
    if not is_log and case.line.scale in (scale * parts for parts in VULGAR):
        return case.line.scale
    usual = case.ways.usual_scale if is_log and case.page.ledger.from_print else scale
    near = [
        (figure.scale != usual, cost, figure.scale)
        for cost, figure in options
        if not is_read
        or abs(figure.value - case.right[0]) < CLOSE / figure.scale + min(case.noise, CLOSE / scale)
    ]
    if near:
        return min(near)[2]
    return max(scale, case.line.scale) if is_log and not case.page.ledger.from_print else scale


def likeliest(
    case: Case, redone: Quantity, options: Sequence[tuple[float, Quantity]], later: Later
) -> Quantity:
    """For a misprint: the redone figure, or one near it that its digits and later lines favour."""
    plain = kinds.unexplained(case._replace(noise=0.0, unit=1 / redone.scale), False).cost
    near = [
        (plain + kinds.ONE_DIGIT.cost(False) * (not case.miss), redone.moved(by))
        for by in (0, -1, 1, -2, 2)
    ]

    def cost(option: tuple[float, Quantity]) -> float:
        odds, figure = option
        change = figure.value - case.right[0]
        left = [(row.miss - slope * change, row) for row, slope in later]
        fits = sum(kinds.misfit(miss, row.tolerance) for miss, row in left)
        own = kinds.misfit(figure.value - redone.value, case.tolerance)
        is_followed = bool(left) and all(abs(miss) < row.unit / 2 for miss, row in left)
        return odds + own + fits - EXACT * (figure == redone) - FOLLOWED * is_followed

    return min([*near, *(each for each in options if each[1].scale == redone.scale)], key=cost)[1]


def text_for(case: Case, seen: Seen, right: Quantity) -> str:
    """The right figure in the form of the print."""
    finer = right.scale / seen.quantity.scale if seen.reading else 1
    is_abridged = finer > 10 and finer not in VULGAR
    text = seen.spelt(right.at(seen.quantity.scale) if is_abridged else right, case.line.style)
    own = seen.printing.text
    if edits.edit_between(digits_of(own), digits_of(text)):
        return text
    if not seen.reading:
        texts = _with_a_digit_changed(own)
    else:
        miss, noise = gap(seen.quantity, right.value), 0.01 / right.scale
        exact = case._replace(right=(right.value, right.sign), miss=miss, noise=noise, unit=0)
        texts = (
            each.guess.text for kind in kinds.EDITS[:-1] for each in kinds.fitting(exact, kind)
        )
    for each in texts:
        figure = seen.read_instead(each, right)
        if (
            figure
            and figure.scale == right.scale
            and abs(gap(figure, right.value)) * right.scale < 0.1
        ):
            return each
    return text


def cause_of(case: Case, text: str, right: Quantity, is_copy: bool) -> tuple[str, str]:
    """The likeliest cause and its detail. One that names digits is true of `text`."""
    seen = case.seen
    assert seen is not None
    wrong, own = digits_of(seen.printing.text), digits_of(text)
    edit = edits.edit_between(wrong, own)
    if not seen.reading:
        return edit or kinds.UNEXPLAINED.name, ""
    of_form = kinds.cheapest(case, kinds.OF_FORM)
    worked = kinds.cheapest(case, kinds.OF_WORKING[:-1], True) if case.line.formula else None
    if found := of_form or (worked if not (is_copy and edit) else None):
        if found.kind is kinds.OTHER_FUNCTION:
            return found.guess.detail, ""
        return found.kind.name, found.guess.detail
    if edit:
        return edit, ""
    if found := kinds.cheapest(case, (kinds.REPEATED, kinds.SHORTENED)):
        return found.kind.name, found.guess.detail
    miss = gap(seen.quantity, right.value)
    close = case._replace(right=(right.value, 1), miss=miss, noise=(CLOSE - 1) * case.unit)
    if len(own) >= LONG and is_copy and edits.differing(wrong, own) == 2:
        return edits.TWO_DIGITS, ""
    if abs(miss) > 10 * case.unit and kinds.cheapest(close, [kinds.ONE_DIGIT]):
        return DIGIT_AND_ROUNDING, ""
    return kinds.UNEXPLAINED.name, ""
