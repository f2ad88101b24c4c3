"""A sheet's rows as the lines of a ledger: how far each is kept, and with what table."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from replica.files.as_printed import AsPrinted
from replica.files.cells import Shortened
from replica.files.sheet_rows import Entry, Faults
from replica.ledger import real
from replica.ledger.formula import Node, call
from replica.ledger.functions import INVERSES
from replica.ledger.lines import Line
from replica.ledger.period import Computer
from replica.ledger.precision import exact_scale, natural_scale
from replica.lookup import DomainError, Table
from replica.notation import PLAIN, Style
from replica.notation.loose import bare_digits
from replica.notation.marks import FRACTION, normalised
from replica.notation.regrouping import HALVINGS
from replica.progress import counted
from replica.quantities import Number, Quantity, decimals_of
from replica.witness.gaps import gap

FEWEST_PLACES = 3
"""A logarithm with fewer decimals, such as 2 or 0.5, says nothing about the table."""
MOST_PLACES = 30


class Worked(NamedTuple):
    """The lines of a sheet, tried once."""

    lines: list[Line]
    figures: list[Quantity]
    faults: Faults
    breakdowns: Faults
    """The lines that only the printed figures give a value, which then stands for the clean one."""
    misses: int
    """How many printed figures are nowhere near the computed ones."""

    @property
    def trouble(self) -> tuple[int, int]:
        return len(self.faults) + len(self.breakdowns), self.misses


def places_of(entries: Sequence[Entry], table: Table) -> list[int]:
    """For each row the places of its own logarithm, else of its operands', else of the next."""
    own = [
        decimals_of(entry.figure.quantity.scale) - entry.figure.style.guard
        if entry.kind == "log" and entry.figure
        else 0
        for entry in entries
    ]
    own = [min(places, MOST_PLACES) if places >= FEWEST_PLACES else 0 for places in own]
    counts = Counter(places for places, e in zip(own, entries, strict=True) if places and e.formula)
    counts = counts or Counter(filter(None, own))
    usual = max(counts, key=lambda places: (counts[places], places), default=table.places)
    for at, entry in enumerate(entries):
        # A look-up that goes into a longer sum was made in the longer table.
        for each in entry.formula.operands() if entry.formula and own[at] == usual else ():
            if own[each] == usual - 1 and entries[each].formula:
                own[each] = usual
    following = [usual] * (len(entries) + 1)
    for at in range(len(entries) - 1, -1, -1):
        if isinstance(entries[at].row.cells["printed"], Shortened) and own[at]:
            own[at] = max(own[at], usual)
        following[at] = own[at] if own[at] and entries[at].formula else following[at + 1]
    found: list[int] = []
    for at, entry in enumerate(entries):
        operands = entry.formula.operands() if entry.formula else ()
        logs = [found[each] for each in operands if entries[each].kind == "log"]
        # A figure that is one place short of its operands may only have lost a digit.
        is_short = own[at] + 1 == usual == max(logs, default=0)
        found.append(usual if is_short else own[at] or max(logs, default=following[at]))
    return found


def work(
    entries: Sequence[Entry], table: Table, places: int | None, signs_kept: bool, style: Style
) -> Worked:
    """Evaluate each row in turn. `places` overrules what the printed figures show."""
    lines: list[Line] = []
    figures: list[Quantity] = []
    faults: Faults = []
    breakdowns: Faults = []
    broken: set[int] = set()
    misses = 0
    zeros = any(entry.figure and entry.figure.quantity.sign == 0 for entry in entries)
    computer = Computer(table, figures, zeros)
    page = AsPrinted(entries, lines, figures, table, zeros)
    inferred = places_of(entries, table)
    for at, entry in enumerate(counted(entries, "computing")):
        formula = entry.formula if signs_kept or not entry.formula else _unsigned(entry.formula)
        stated = entry.row.cells["places"]
        own = int(stated) if stated.isdecimal() and 0 < int(stated[:3]) <= MOST_PLACES else 0
        own = own or (inferred[at] if table.is_direct else min(inferred[at], table.places))
        printed = entry.figure.quantity if entry.figure else None
        line = Line(
            entry.id,
            entry.row.cells["label"] or entry.id,
            entry.kind,
            printed.scale if printed and printed.sign and not (places and formula) else 0,
            formula,
            None if formula else printed,
            places or own,
            _style(entry, style),
            note=entry.row.cells["note"],
        )
        figure: Quantity = Number(0, 1)
        if broken and formula and not broken.isdisjoint(formula.operands()):
            broken.add(at)
        else:
            try:
                line = _scaled(line, entry, figures)
                figure = computer.figure(line)
            except DomainError as error:
                cause = f"the formula “{entry.row.cells['formula'][:60]}” has no value: {error}."
                try:
                    line = _scaled(line, entry, page.figures())
                    figure = page.computer.figure(line)
                    breakdowns.append((entry.row.number, f"{cause} {page.advice(line)}"))
                except DomainError:
                    faults.append((entry.row.number, cause))
                    broken.add(at)
        if printed and formula and entry.kind != "log":
            misses += abs(gap(printed, figure.value)) > abs(figure.value) / 20 + 2 / printed.scale
        lines.append(line)
        figures.append(figure)
    return Worked(lines, figures, faults, breakdowns, misses)


def _style(entry: Entry, usual: Style) -> Style:
    """Money, lengths and times in days keep the groups in which they are printed."""
    found = entry.figure.style if entry.figure else PLAIN
    form = found.form if found.form and found.form.system.kind == entry.kind else None
    is_own = form and (entry.kind == "number" or (entry.kind == "time" and form.ranks[0] == 0))
    return usual._replace(signs=found.signs, month=found.month, form=form if is_own else None)


def _scaled(line: Line, entry: Entry, figures: Sequence[Quantity]) -> Line:
    """A line keeps the places that it is printed to; an unprinted one, what the table gives."""
    text = entry.row.cells["printed"]
    if not line.formula:
        return line._replace(scale=line.scale or 1)
    pointless = line.kind == "number" and len(bare_digits(text)) > 3
    if line.scale and not pointless and not isinstance(text, Shortened):
        # A sum of halves and eighths is kept to eighths, whatever fraction it is printed with.
        exact = exact_scale(line.formula, figures) if line.kind != "log" else 0
        is_vulgar = bool(re.search(FRACTION, normalised(text)))
        finer = math.lcm(line.scale, exact) // line.scale
        is_finer = finer in HALVINGS or (is_vulgar and finer % 5 and 0 < finer <= HALVINGS[-1])
        return line._replace(scale=line.scale * finer) if is_finer else line
    values = {at: real.real_of(figures[at]) for at in line.formula.operands()}
    value = real.evaluate(line.formula, values)[0] if line.kind == "number" else 0
    if pointless and line.scale and abs(value) < 1:
        return line._replace(scale=10 ** len(bare_digits(text)))
    if line.scale and line.kind != "log":
        exact = exact_scale(line.formula, figures) if isinstance(text, Shortened) else 0
        return line._replace(scale=max(line.scale, exact))
    return line._replace(scale=natural_scale(line.formula, line.kind, figures, line.places, value))


def _unsigned(node: Node) -> Node:
    """The formula of a page that works with magnitudes, and settles the signs by itself."""
    args = [_unsigned(arg) for arg in node.args]
    if args and args[0].kind == "log" and (node.op in INVERSES or node.op == "div"):
        args[0] = call("unsigned", args[0])
    return node._replace(args=tuple(args))
