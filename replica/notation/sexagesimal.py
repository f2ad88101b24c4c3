"""Reading the historians' sexagesimals, in which a semicolon is the point: 1,37;41,26,53."""

import re

from replica.notation.compass import split_direction
from replica.notation.groups import Group, assemble
from replica.notation.marks import NotationError
from replica.notation.style import Figure, Form
from replica.notation.units import ARC, SEXAGESIMAL
from replica.patterns import pattern
from replica.quantities import Kind, rounded

_PLACES = r"[0-9]{1,2}(?:, ?[0-9]{1,2})*"
_FIGURE = pattern(
    rf"(?:(?P<signs>[0-9]{{1,2}}) ?[sz]\.?,? ?)?(?P<whole>[0-9]+|{_PLACES})(?P<mark>[°hd]?) ?; ?"
    rf"(?P<parts>{_PLACES})(?P<last> ?[°hd])?\.?"
)
_KINDS: dict[str, Kind] = {"°": "angle", "h": "time"}
"""A figure that is marked d is a plain number of days."""


def read_sexagesimal(text: str, kind: Kind | None) -> Figure | None:
    """The figure, or None if the text is no sexagesimal. Unless it is marked, it is a number."""
    sign, text = split_direction(text)
    if not (found := _FIGURE.fullmatch(text)):
        return None
    whole, parts = (re.findall("[0-9]+", found[name]) for name in ("whole", "parts"))
    groups = [Group(int(each)) for each in (*whole, *parts)]
    mark = "°" if found["signs"] else found["mark"] or (found["last"] or "").strip()
    shown = _KINDS.get(mark)
    if kind and shown not in (None, kind):
        raise NotationError(f"its mark makes it {'an angle' if shown == 'angle' else 'a time'}")
    if found["signs"]:
        if whole[1:] or len(groups) >= len(ARC.units):
            raise NotationError("it has more places than an arc in signs can have")
        groups = [Group(int(found["signs"])), *groups]
        return assemble(groups, Form(ARC, tuple(range(len(groups)))), sign)
    first = SEXAGESIMAL.base + 1 - len(whole)
    form = Form(SEXAGESIMAL, tuple(range(first, first + len(groups))))
    number, style = assemble(groups, form, sign)
    scale = number.scale
    return Figure(rounded(kind or shown or "number", number.units, scale, scale), style)
