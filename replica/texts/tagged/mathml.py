"""Presentation MathML in one row of text."""

from collections.abc import Callable

from replica.texts.formulas import DOTS, barred, fraction, lowered, raised, root, stacked
from replica.texts.pieces import (
    Piece,
    Role,
    Run,
    between,
    mark,
    put,
    rewritten,
    rule,
    text_in,
    trimmed,
)
from replica.texts.tables import Cell, count_in, table
from replica.texts.tagged.elements import Element, flowing

_INVISIBLE = frozenset("\u2061\u2062\u2063\u2064")


def mathematics(element: Element) -> Run:
    role: Role = "break" if element.get("display") == "block" else "seam"
    return between(role, rewritten(_joined(element), DOTS), element.span)


def _show(element: Element) -> Run:
    if element.name in _WITH_PARTS:
        parts = [_show(each) for each in element.elements] + [[], [], []]
        return _WITH_PARTS[element.name](parts, element)
    return _WHOLE.get(element.name, _joined)(element)


def _joined(element: Element) -> Run:
    run: Run = []
    for child in element.children:
        run += _show(child) if isinstance(child, Element) else trimmed(flowing(child))
    return run


def _token(element: Element) -> Run:
    run: Run = []
    for child in element.children:
        run += flowing(child) if isinstance(child, Piece) else _show(child)
    text = text_in(run)
    if text in _INVISIBLE:
        return mark("apart", element.span)
    if element.name == "mtext":
        return run
    is_word = text.strip().isalpha() and len(text.strip()) > 1
    return trimmed(run) + mark("space", (element.end, element.end)) * is_word


def _fenced(element: Element) -> Run:
    start, end = (element.start,) * 2, (element.end,) * 2
    comma = element.attributes.get("separators", ",")[:1] + " "
    run = put(element.attributes.get("open", "("), start)
    for nth, each in enumerate(element.elements):
        run += put(comma * bool(nth), (each.start, each.start)) + _show(each)
    return run + put(element.attributes.get("close", ")"), end)


def _enclosed(element: Element) -> Run:
    run = _joined(element)
    return barred(run, element.span) if "top" in element.get("notation").split() else run


def _table(element: Element) -> Run:
    rows = [
        [
            Cell(_joined(e), e.span, count_in(e.get("columnspan")), count_in(e.get("rowspan")))
            for e in row.elements[row.name == "mlabeledtr" :]
        ]
        for row in element.elements
    ]
    return table(rows, element.span)


def _stack(element: Element) -> Run:
    return [
        piece for each in element.elements for piece in between("break", _show(each), each.span)
    ]


def _scripted(base: Run, below: Run, above: Run) -> Run:
    return trimmed(base) + lowered(trimmed(below)) + raised(trimmed(above))


_WITH_PARTS: dict[str, Callable[[list[Run], Element], Run]] = {
    "mfrac": lambda parts, element: fraction(parts[0], parts[1], element.span),
    "mroot": lambda parts, element: root(parts[0], parts[1], element.span),
    "mover": lambda parts, element: stacked(parts[0], parts[1], element.span),
    "msup": lambda parts, _: _scripted(parts[0], [], parts[1]),
    **dict.fromkeys(("msub", "munder"), lambda parts, _: _scripted(parts[0], parts[1], [])),
    **dict.fromkeys(
        ("msubsup", "munderover", "mmultiscripts"), lambda parts, _: _scripted(*parts[:3])
    ),
    **dict.fromkeys(("semantics", "maction"), lambda parts, _: parts[0]),
}
_WHOLE: dict[str, Callable[[Element], Run]] = {
    **dict.fromkeys(("mi", "mn", "mo", "mtext", "ms"), _token),
    **dict.fromkeys(("mphantom", "annotation", "annotation-xml", "mscarries"), lambda _: []),
    "mspace": lambda element: (
        mark("break" if element.get("linebreak") == "newline" else "space", element.span)
        * (not element.get("width").startswith("-"))
    ),
    "msqrt": lambda element: root(_joined(element), [], element.span),
    "msline": lambda element: rule(element.span),
    "mfenced": _fenced,
    "menclose": _enclosed,
    "mtable": _table,
    "mstack": _stack,
}
