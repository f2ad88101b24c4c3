"""Word's equations, which are in Office Math Markup, in one row of text."""

from collections.abc import Callable

from replica.texts.formulas import barred, fraction, lowered, raised, root, stacked
from replica.texts.pieces import Run, between, mark, put
from replica.texts.tables import Cell, table
from replica.texts.tagged.elements import Element, Show


def _part(element: Element, name: str, show: Show) -> Run:
    found = element.child(name)
    return show(found) if found else []


def _setting(element: Element, name: str, default: str) -> str:
    found = element.child(f"{element.name}pr", name)
    return found.get("val") if found else default


def _scripted(element: Element, show: Show) -> Run:
    base, below, above = (_part(element, name, show) for name in ("e", "sub", "sup"))
    scripts = lowered(below) + raised(above)
    if element.name == "nary":
        return put(_setting(element, "chr", "∫"), element.span) + scripts + base
    return scripts + base if element.name == "spre" else base + scripts


def _delimited(element: Element, show: Show) -> Run:
    run = put(_setting(element, "begchr", "("), element.span)
    for nth, each in enumerate(each for each in element.elements if each.name == "e"):
        run += put(f"{_setting(element, 'sepchr', '∣')} " * bool(nth), each.span) + show(each)
    return run + put(_setting(element, "endchr", ")"), element.span)


def _bar(element: Element, show: Show) -> Run:
    base = _part(element, "e", show)
    is_over = _setting(element, "pos", "") == "top" or _setting(element, "chr", "") in _BARS
    return barred(base, element.span) if is_over else base


def _matrix(element: Element, show: Show) -> Run:
    rows = [each for each in element.elements if each.name == "mr"]
    return table([[Cell(show(e), e.span) for e in row.elements] for row in rows], element.span)


def _array(element: Element, show: Show) -> Run:
    """An ampersand in it is a point of alignment."""
    run = [piece for e in element.elements for piece in between("break", show(e), e.span)]
    return [each._replace(text=each.text.replace("&", " ")) for each in run]


_BARS = "\u0305", "\u0304", "¯", "‾"
EQUATIONS: dict[str, Callable[[Element, Show], Run]] = {
    **dict.fromkeys(("ssup", "ssub", "ssubsup", "spre", "nary"), _scripted),
    **dict.fromkeys(("bar", "acc"), _bar),
    "f": lambda e, show: fraction(_part(e, "num", show), _part(e, "den", show), e.span),
    "rad": lambda e, show: root(_part(e, "e", show), _part(e, "deg", show), e.span),
    "func": lambda e, show: _part(e, "fname", show) + mark("space", e.span) + _part(e, "e", show),
    "limupp": lambda e, show: stacked(_part(e, "e", show), _part(e, "lim", show), e.span),
    "limlow": lambda e, show: _part(e, "e", show) + lowered(_part(e, "lim", show)),
    "phant": lambda e, show: _part(e, "e", show) * (_setting(e, "show", "1") in ("1", "on")),
    "d": _delimited,
    "m": _matrix,
    "eqarr": _array,
}
