"""A sheet worked from its printed figures, for the lines to which its data give no value."""

from collections.abc import Sequence
from contextlib import suppress

from replica.files.sheet_rows import Entry
from replica.ledger.lines import Line
from replica.ledger.period import Computer
from replica.lookup import DomainError, Table
from replica.quantities import Quantity
from replica.witness.gaps import brought_near, gap

FAR = 100
"""Last places by which a printed figure must miss its operands to be named."""


class AsPrinted:
    """Follows the clean run of a sheet, but only as far as it is asked to."""

    def __init__(
        self,
        entries: Sequence[Entry],
        lines: Sequence[Line],
        clean: Sequence[Quantity],
        table: Table,
        zero_has_log: bool,
    ) -> None:
        self._entries, self._lines, self._clean = entries, lines, clean
        self._figures: list[Quantity] = []
        self.computer = Computer(table, self._figures, zero_has_log)
        self._parting: list[int | None] = []
        """For each line, the first at or above it whose print is far from what it is made of."""

    def figures(self) -> Sequence[Quantity]:
        """What the page has, or would have, on each line so far."""
        for at in range(len(self._figures), len(self._lines)):
            line, printed, figure = self._lines[at], self._entries[at].figure, self._clean[at]
            parting = self._first_parting(line)
            with suppress(DomainError):
                figure = self.computer.figure(line)
                if printed:
                    miss = abs(gap(printed.quantity, figure.value)) * printed.quantity.scale
                    parting = at if parting is None and miss > FAR else parting
                    figure = brought_near(printed.quantity, figure.value, figure.sign)
            self._figures.append(figure)
            self._parting.append(parting)
        return self._figures

    def advice(self, line: Line) -> str:
        """Where to look for the reason that the data do not lead to a line."""
        at = self._first_parting(line)
        if at is None or not (formula := self._lines[at].formula):
            return "The printed figures above it do give it one; check the data that it rests on."
        entry = self._entries[at]
        operands = (
            " and ".join(self._lines[each].id for each in formula.operands()) or "the formula"
        )
        return (
            f"The printed figures do give it one, and they part from the data at {entry.id} "
            f"(row {entry.row.number}); check {operands}."
        )

    def _first_parting(self, line: Line) -> int | None:
        above = (self._parting[at] for at in (line.formula.operands() if line.formula else ()))
        return min((at for at in above if at is not None), default=None)
