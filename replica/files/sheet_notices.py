"""Notices of what a sheet may not mean, though it can be read."""

from collections import Counter
from collections.abc import Sequence

from replica.files.cells import Shortened
from replica.files.grid import shorter_notice
from replica.files.sheet_rows import Entry
from replica.ledger.formula import Node
from replica.ledger.functions import LOOK_UPS
from replica.ledger.lines import Line
from replica.ledger.precision import exact_scale
from replica.quantities import Quantity, decimals_of

MOST_OF_A_KIND = 5


def notices_of(
    name: str, entries: Sequence[Entry], lines: Sequence[Line], figures: Sequence[Quantity]
) -> list[str]:
    nodes = [(entry, node) for entry in entries if entry.formula for node in entry.formula.walk()]
    notices = [
        f"{name}, row {entry.row.number}: {notice}"
        for found in (_kindless_logs(entries, nodes), _tens(nodes), _longer(entries, lines))
        for entry, notice in found[:MOST_OF_A_KIND]
    ]
    return notices + shorter_notice(name, _shorter(entries, figures))


def _shorter(entries: Sequence[Entry], figures: Sequence[Quantity]) -> list[int]:
    """The rows whose decimals stop short of those that the page or their operands have."""
    decimals = [(e, e.figure) for e in entries if e.figure and not e.figure.style.form]
    scales = Counter(f.quantity.scale for e, f in decimals if e.kind == "log" and not f.style.guard)
    usual = max(scales, key=lambda scale: (scales[scale], scale), default=1)
    rows = []
    for entry, (printed, _) in decimals:
        full = usual if entry.kind == "log" and printed.scale >= max(100, usual / 100) else 0
        if entry.formula and entry.kind == "number":
            full = exact_scale(entry.formula, figures) if entry.formula.op == "sum" else 0
            if isinstance(entry.row.cells["printed"], Shortened) and printed.scale == 1:
                full = exact_scale(entry.formula, figures) or 10
        if printed.scale < full:
            rows.append(entry.row.number)
    return rows


def _kindless_logs(
    entries: Sequence[Entry], nodes: Sequence[tuple[Entry, Node]]
) -> list[tuple[Entry, str]]:
    """The givens that are added to logarithms and might have ten added."""
    doubtful = {
        arg.data
        for _, node in nodes
        if (node.op == "sum" and node.kind == "log") or node.op.startswith(("antilog", "arclog"))
        for arg in node.args[: None if node.op == "sum" else 1]
        if arg.op == "ref" and arg.kind == "number" and not entries[arg.data].formula
    }
    return [
        (
            entry,
            f"{entry.id} is used as a logarithm, and is taken as it stands. If it has 10 added, "
            "write log+10 as its kind.",
        )
        for entry in (entries[at] for at in sorted(doubtful))
        if entry.figure and entry.figure.quantity.value > 4 and not entry.row.cells["kind"]
    ]


def _tens(nodes: Sequence[tuple[Entry, Node]]) -> list[tuple[Entry, str]]:
    """The formulas that seem to add or drop the author's tens."""
    return [
        (
            entry,
            f"the formula has {arg.data.value:g} in a sum of logarithms. If that is the author's "
            "added 10, leave it out: logarithms in formulas are the true ones.",
        )
        for entry, node in nodes
        if node.op == "sum" and node.kind == "log"
        for arg in node.args
        if arg.op == "const" and arg.data.value in (10, 20, 30, 40)
    ]


def _longer(entries: Sequence[Entry], lines: Sequence[Line]) -> list[tuple[Entry, str]]:
    """The first look-up that is printed to far more places than the table has."""
    return [
        (
            entry,
            f"{entry.id} is printed to {places} places, but the table has {line.places}, so the "
            "further digits are not checked. To check them, name no table and no places.",
        )
        for entry, line in zip(entries, lines, strict=True)
        if entry.figure and entry.formula and entry.formula.op in LOOK_UPS and entry.kind == "log"
        if (places := decimals_of(entry.figure.quantity.scale)) > line.places + 1
    ][:1]
