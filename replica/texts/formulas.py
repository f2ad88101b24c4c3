"""How scripts, fractions, roots and bars are shown in one row of text, whatever their markup."""

import re
import unicodedata

from replica.notation.marks import BAR, FRACTIONS, LOWERED_DIGITS, RAISED_DIGITS
from replica.texts.pieces import Form, Found, Run, between, mark, put, text_in, trimmed
from replica.texts.shown import Span

DOT = "⋅"
"""The centred dot of mathematics, which is a decimal point or a sign of multiplication."""
GLYPHS = {unicodedata.normalize("NFKC", glyph): glyph for glyph in FRACTIONS}
_RAISED = str.maketrans("0123456789+-−()", RAISED_DIGITS + "⁺⁻⁻⁽⁾")
_RAISED_LETTERS = str.maketrans("abcefgijknprtuvwxyzABEGIJT", "ᵃᵇᶜᵉᶠᵍⁱʲᵏⁿᵖʳᵗᵘᵛʷˣʸᶻᴬᴮᴱᴳᴵᴶᵀ")
"""The letters that are missing here are marks of units, as in 5h 3m."""
_LOWERED = str.maketrans(
    "0123456789+-−()aehijklmnoprstuvx", LOWERED_DIGITS + "₊₋₋₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
)


def raised(run: Run) -> Run:
    """A superscript, whose digits are then no figure. A raised o is the mark of degrees."""
    text = text_in(run).strip()
    table = _RAISED if re.search("[A-Za-z]{2}", text) else _RAISED | _RAISED_LETTERS
    if text in ("o", "O", "0", "∘"):
        table = {ord(text): ord("°")}
    return [each._replace(text=each.text.translate(table)) for each in run]


def lowered(run: Run) -> Run:
    return [each._replace(text=each.text.translate(_LOWERED)) for each in run]


def stacked(base: Run, above: Run, span: Span) -> Run:
    """A bar over a digit, a unit's mark over a decimal point, or any other sign over its base."""
    if text_in(above).strip() in ("¯", "‾", "_", "―", "—", "−", "-", "ˉ", "\u0304", BAR):
        return barred(base, span)
    above = raised(trimmed(above))
    return above + base if text_in(base).strip() in (".", ",") else base + above


def barred(run: Run, span: Span) -> Run:
    """A line over more than a characteristic is a bracket or a rule, and changes no digit."""
    text = text_in(run).strip()
    if not re.fullmatch("[0-9]{1,2}[.,·]?", text):
        return run
    return _instead(run, re.sub("([0-9])", rf"\1{BAR}", text), span)


def vulgar(top: str, bottom: str) -> str:
    return GLYPHS.get(f"{top}⁄{bottom}", f"{top}⁄{bottom}")


def is_vulgar(top: str, bottom: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,12}/[0-9]{1,12}", f"{top}/{bottom}")) and int(top) < int(
        bottom
    )


def fraction(top: Run, bottom: Run, span: Span) -> Run:
    numbers = text_in(top).strip(), text_in(bottom).strip()
    if is_vulgar(*numbers):
        return between("apart", _instead(top + bottom, vulgar(*numbers), span), span)
    above, below = _bracketed(top, span), _bracketed(bottom, span)
    return between("apart", above + put("/", span) + below, span)


def root(run: Run, index: Run, span: Span) -> Run:
    start, end = (span[0], span[0]), (span[1], span[1])
    return raised(trimmed(index)) + put("√(", start) + trimmed(run) + put(")", end)


def _bracketed(run: Run, span: Span) -> Run:
    run = trimmed(run)
    if re.fullmatch(r"[\w.,·°′″']*|√?\([^()]*\)", text_in(run)):
        return run
    return put("(", (span[0], span[0])) + run + put(")", (span[1], span[1]))


def _instead(run: Run, text: str, span: Span) -> Run:
    """One piece for a whole run, which keeps the run's notes, pages and doubts."""
    whole = put(text, span)[0]._replace(is_doubtful=any(each.is_doubtful for each in run))
    return [whole, *(each for each in run if not each.text)]


def _built_fraction(found: Found) -> Run:
    top, bottom = (unicodedata.normalize("NFKC", found.text(each)) for each in ("top", "bottom"))
    if not is_vulgar(top, bottom):
        return found.run()
    return fraction(put(top, found.span), put(bottom, found.span), found.span)


def _dots(found: Found) -> Run:
    """One dot between plain digits is a point, unless it is spaced and few digits follow."""
    numbers = re.split(f" ?{DOT} ?", found.text())
    is_point = len(numbers) == 2 and all(each.isdigit() for each in numbers)
    is_point = is_point and (f" {DOT}" not in found.text() or len(numbers[1]) > 2)
    run, done = [], found.match.start()
    for dot in re.compile(f" ?{DOT} ?").finditer(found.strip.text, *found.match.span()):
        sign = put("·" if is_point else " × ", found.strip.origin(*dot.span()))
        run += found.strip.cut(done, dot.start()) + sign
        done = dot.end()
    return run + found.strip.cut(done, found.match.end())


_TOP, _BOTTOM = f"(?P<top>[{RAISED_DIGITS}]{{1,6}})", f"(?P<bottom>[{LOWERED_DIGITS}]{{1,6}})"
_NUMBER = rf"[0-9]+(?:[.,][0-9]+)?[{RAISED_DIGITS}]*"
DOTS = (
    Form(DOT, rf"(?<![0-9])(?<![0-9][.,]){_NUMBER}(?:(?: {DOT} |{DOT} ?){_NUMBER})+", _dots),
    Form(DOT, DOT, lambda found: put("·", found.span)),
)
EVERYWHERE = (
    Form(
        " ".join("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"),
        "[\u00ad\u200b-\u200f\u2060\ufeff]+",
        lambda found: mark("seam", found.span),
    ),
    Form(
        " ".join(LOWERED_DIGITS),
        rf"(?<![{RAISED_DIGITS}])(?:(?<=[0-9])|(?<=[0-9] )|(?=[{RAISED_DIGITS}]{{1,6}} ?[/⁄∕]))"
        rf"{_TOP}(?: ?[/⁄∕] ?)?{_BOTTOM}",
        _built_fraction,
    ),
    Form("⁄", rf"(?<![{RAISED_DIGITS}]){_TOP}⁄(?P<bottom>[0-9]{{1,6}})", _built_fraction),
)
"""These forms are the same in every markup."""
