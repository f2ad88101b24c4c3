"""A figure as the cells of a sheet, and another amount in the same form."""

import re
from contextlib import suppress

from replica.formulas.figures import Reading
from replica.formulas.writing import characteristic_added
from replica.notation import Context, NotationError
from replica.notation.respelling import respell
from replica.notation.units import SEXAGESIMAL, USUAL
from replica.quantities import Kind
from replica.texts.shown import ILLEGIBLE
from replica.witness.readings import readings

POINTED = Context(point=".")


def cells_of(reading: Reading, kind: Kind, is_computed: bool) -> dict[str, str]:
    """The cells that make a sheet read a figure as it is printed and was read here."""
    printed = reading.original or reading
    value = printed.value
    text = text_of(reading, kind) if printed.is_illegible else _pointed(printed, is_computed)
    cells = {"kind": kind, "printed": text}
    if kind == "log" and characteristic_added(printed):
        cells["kind"] = "log+10"
    is_unmarked = value.cost or kind != value.kind or not re.search("[°′″]|[^\\W\\d]", text)
    if value.form and value.form.system is not SEXAGESIMAL and is_unmarked:
        system = value.form.system if kind == value.kind else USUAL[kind]
        marks = (system.units[rank].mark.strip() for rank in value.form.ranks)
        cells["units"] = " ".join(marks).replace("ˢ", "s")
    return cells


def _pointed(reading: Reading, is_computed: bool) -> str:
    """Its text; for a logarithm that is printed as bare digits, with the point that it needs."""
    value, text = reading.value, reading.value.text
    if reading.sort != "log" or not text.isdigit() or (value.amount < 1 and is_computed):
        return text
    whole = int(value.amount >= 1 or len(text) > len(str(value.radices[0])) - 1)
    return f"{text[:whole]}.{text[whole:]}"


def text_of(meant: Reading, kind: Kind) -> str:
    """A figure as it was meant, in the form in which it is printed; or nothing if it has none."""
    printed = meant.original or meant
    text, form = _pointed(printed, False).replace(ILLEGIBLE, "1"), printed.value.form
    context = POINTED._replace(units=form if form and form.system is not SEXAGESIMAL else None)
    with suppress(NotationError):
        figures = [
            each.figure for each in readings(text, printed.value.kind if form else kind, context)
        ]
        quantity, style = min(
            figures, key=lambda each: abs(each.quantity.value - printed.value.amount)
        )
        finer = quantity.at(max(round(quantity.scale * printed.value.place / meant.value.place), 1))
        change = round(meant.value.amount * finer.scale) - round(printed.value.amount * finer.scale)
        return respell(finer.moved(change), text, style)
    return ""
