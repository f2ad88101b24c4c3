"""Arithmetic as the period did it: integers, the table, and one rounding to a line."""

from collections.abc import Sequence
from math import pi

from replica.ledger import real, signs
from replica.ledger.formula import Node
from replica.ledger.functions import FUNCTIONS, NO_BOOK, Exact, Function
from replica.ledger.lines import Line
from replica.ledger.operators import LARGEST, OPERATORS
from replica.lookup import DomainError, Table, load_table, look_back, look_up
from replica.lookup.columns import QUADRANT, precise
from replica.lookup.look_up import Trace
from replica.quantities import Date, Quantity, rounded

_FINE = 10**35


def table_for(table: Table, function: Function, places: int) -> tuple[Table, int]:
    """The book in which a function's column stands, and the scale of its entries."""
    if function.book in ("", NO_BOOK):
        return table, 10**places
    special = load_table(function.book)
    scale = 10 ** max(places + special.places - 7, 0)
    return (special._replace(steps=()) if table.is_direct else special), scale


class Computer:
    """Works the lines of a ledger from the figures above them."""

    def __init__(self, table: Table, figures: Sequence[Quantity], zero_has_log: bool) -> None:
        self.table, self.figures, self.zero_has_log = table, figures, zero_has_log
        self.trace: Trace = None
        """Set it to a list to have each opening of the table noted there."""

    def figure(self, line: Line) -> Quantity:
        """The line's figure, rounded to its last place."""
        if line.formula is None:
            assert line.given is not None
            return line.given
        top, bottom, sign = self.value(line.formula, line.places, line.scale)
        if line.kind != "date":
            return rounded(line.kind, top, bottom, line.scale, sign)
        dates = (self.figures[at] for at in line.formula.operands())
        reckoning = next(date.reckoning for date in dates if isinstance(date, Date))
        return rounded("date", top, bottom, line.scale, reckoning=reckoning)

    def value(self, node: Node, places: int, keep: int = 0) -> Exact:
        """A formula's value before rounding. A look-up that ends it is carried to `keep`."""
        op = node.op
        if op in ("ref", "const"):
            figure = self.figures[node.data] if op == "ref" else node.data
            return figure.units, figure.scale, figure.sign
        args = [self.value(arg, places) for arg in node.args]
        if operator := OPERATORS.get(op):
            return operator.exact(node, args) if operator.exact else _rounded(node, args, _FINE)
        if not args:
            return *pi.as_integer_ratio(), 1
        function = FUNCTIONS[op]
        if function.converts:
            return function.converts(*args[0], node.args[0].kind)
        if function.column and not function.backwards:
            return self._checked(
                _rounded(node, args, max(keep, 10**places))
                if function.book == NO_BOOK
                else self._look_up(function, args[0], places, keep)
            )
        if function.column and function.book != NO_BOOK:
            return self._look_back(function, node, args, places)
        return _rounded(node, args, _FINE)

    def _checked(self, value: Exact) -> Exact:
        if value[2] == 0 and not self.zero_has_log:
            raise DomainError("zero has no logarithm; check the figure that it is taken of")
        return value

    def _look_up(self, function: Function, argument: Exact, places: int, keep: int) -> Exact:
        top, bottom, _ = argument
        sign = (top > 0) - (top < 0)
        table, scale = table_for(self.table, function, places)
        if function.circular:
            top, sign = signs.to_first_quadrant(function.circular, top * 3600, QUADRANT * bottom)
        else:
            is_arc = "angle" in function.kinds
            if is_arc and abs(top) >= 180 * bottom:
                raise DomainError("a parabola has no anomaly of 180° or more")
            if abs(top) > LARGEST * bottom or 0 < abs(top) * LARGEST < bottom:
                raise DomainError(signs.TOO_LARGE)
            top = abs(top) * (3600 if is_arc else 1)
        units = 0
        if sign:
            try:
                units, scale = look_up(
                    table, function.column, (top, bottom), scale, keep, self.trace
                )
            except ZeroDivisionError:
                raise DomainError(signs.TOO_LARGE) from None
        return (units, scale, sign) if function.logarithmic else (sign * units, scale, 1)

    def _look_back(self, function: Function, node: Node, args: list[Exact], places: int) -> Exact:
        ratio, (top, bottom, sign) = function.circular, args[0]
        table, scale = table_for(self.table, function, places)
        one = 0
        if not function.logarithmic:
            top, sign, one = abs(top), (top > 0) - (top < 0), bottom
        elif sign and abs(top) > signs.LARGEST_LOG * bottom:
            raise DomainError(signs.TOO_LARGE)
        if ratio and sign and (excess := ratio.bound * (top - one) * scale) > 0:
            # Rounding may carry a sine a unit or two past 1.
            if excess > 2 * bottom:
                raise signs.beyond_one(ratio, function.logarithmic)
            top = one
        found = (QUADRANT if ratio and ratio.cosine > 0 else 0), 1
        if sign:
            found = look_back(table, function.column, (top, bottom), scale, self.trace)
        if not ratio:
            return sign * found[0], found[1] * (3600 if node.kind == "angle" else 1), 1
        cosine = args[1][2 if node.args[1].kind == "log" else 0] if args[1:] else 1
        arc = signs.from_first_quadrant(ratio, found[0], QUADRANT * found[1], sign, cosine)
        return arc, found[1] * 3600, 1


def _rounded(node: Node, args: list[Exact], scale: int) -> Exact:
    """What no table gives: a root or power that a sheet takes without logarithms, say."""
    m = precise()
    value, sign = real.operate(node, [(m.mpf(top) / bottom, of) for top, bottom, of in args], m)
    if scale == _FINE and 0 < abs(value) < 1:
        scale *= 10 ** int(-m.log10(abs(value)))
    return int(m.nint(value * scale)), scale, sign
