"""What a sheet's figures are, where their marks do not say and the arithmetic must decide."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from replica.errors import ReplicaError, listed, quoted
from replica.files.grid import Grid, Row
from replica.files.sheet_choices import Chosen, choose
from replica.files.sheet_rows import Entry, Faults, Taken, entries_of
from replica.ledger.parsing import names_in
from replica.notation import KINDS, Context, NotationError, Style, kind_named, read, write
from replica.notation.loose import bare_digits, by_position
from replica.notation.marks import normalised
from replica.notation.units import ARC, LENGTH, MONEY, TIME, System
from replica.patterns import pattern
from replica.witness.readings import Manner, Reading

TRIED = ARC, TIME, MONEY, LENGTH
MOST_ROWS_PARSED = 50_000
"""Over all the attempts to find kinds under which the formulas make sense."""
MOST_NAMED = 6
_UNMARKED = pattern(r"[-+]? ?[0-9][0-9 .,·/½¼¾]*")


class Understood(NamedTuple):
    entries: list[Entry]
    faults: Faults
    notices: list[str]
    asked: Sequence[tuple[int, str]] = ()
    """For the data that were taken as something, though nothing bears that out."""


class _Trial(NamedTuple):
    taken: Taken
    entries: list[Entry]
    faults: Faults

    @property
    def first_fault(self) -> float:
        return min((row for row, _ in self.faults), default=float("inf"))


def understand(grid: Grid, context: Context) -> Understood:
    """The rows of a sheet, each with the reading that makes the best sense of the whole."""
    plain = _trial(grid, context, {})
    unread = {row.number: systems for row in grid.rows if (systems := _systems(row, context))}
    best: tuple[_Trial, Chosen] | None = None
    trial = plain
    for usual in TRIED if unread else TRIED[:1]:
        taken = {row: usual if usual in each else each[0] for row, each in unread.items()}
        trial = _with_kinds(grid, context, _trial(grid, context, taken) if taken else plain)
        if not trial.faults:
            chosen = _chosen(trial.entries, context)
            best = min(best or (trial, chosen), (trial, chosen), key=lambda t: round(t[1].cost, 6))
    if not best:
        faults = [fault for fault in trial.faults if fault[0] not in trial.taken]
        return Understood(trial.entries, faults or plain.faults, [])
    trial, chosen = best
    if kept := _keeping_their_kind(trial.entries, chosen):
        other = _trial(grid, context, {**trial.taken, **kept})
        if not other.faults:
            trial, chosen = other, _chosen(other.entries, context)
    entries = _settled(trial.entries, chosen)
    if undecided := _undecided(entries, chosen, trial.taken):
        asked = [_asking(entry) for entry in undecided if entry.row.number in unread]
        return Understood(entries, [], [], asked or plain.faults)
    return Understood(entries, [], _notices(grid.name, entries))


def _trial(grid: Grid, context: Context, taken: Taken) -> _Trial:
    faults: Faults = []
    return _Trial(taken, entries_of(grid, context, faults, taken), faults)


def _systems(row: Row, context: Context) -> list[System]:
    """Those in which a datum can be read by position, if it cannot be read as it stands."""
    text, declared = row.cells["printed"], None
    if row.cells["formula"] or row.cells["units"] or len(re.findall("[0-9]+", text)) < 2:
        return []
    try:
        declared = kind_named(row.cells["kind"]) if row.cells["kind"] else None
    except ReplicaError:
        return []
    with suppress(NotationError):
        read(text, declared, context)
        return []
    if _is_out_of_range(text, declared, context):
        return []
    systems = [each for each in TRIED if not declared or each.kind == KINDS[declared]]
    return [each for each in systems if by_position(text, each)]


def _is_out_of_range(text: str, declared: str | None, context: Context) -> bool:
    """Whether its marks are in order, and it is a number such as 61′ that is at fault."""
    with suppress(NotationError):
        read(re.sub("[0-9]+", "1", text), declared, context)
        return not _UNMARKED.fullmatch(normalised(text)) or "," in text
    return False


def _with_kinds(grid: Grid, context: Context, trial: _Trial) -> _Trial:
    """Give other kinds to the figures under each formula that makes no sense, while that helps."""
    attempts = MOST_ROWS_PARSED // len(grid.rows)
    while trial.faults:
        for change in islice(_changes(grid, trial), max(attempts, 0)):
            attempts -= 1
            other = _trial(grid, context, {**trial.taken, **change})
            if other.first_fault > trial.first_fault:
                trial = other
                break
        else:
            break
    return trial


def _changes(grid: Grid, trial: _Trial) -> Iterator[Taken]:
    """Each figure that the first faulty formula rests on as another kind; then all together."""
    faulty = next(row for row in grid.rows if row.number == trial.first_fault)
    names = names_in(faulty.cells["formula"])
    under: list[Entry] = []
    for entry in trial.entries[::-1]:
        if entry.id in names:
            names.update(names_in(entry.row.cells["formula"]))
            is_open = not entry.formula or "arcproplog" in entry.formula.op
            if is_open and not (entry.row.cells["kind"] or entry.units or entry.kind == "log"):
                under.append(entry)
    under.sort(key=lambda entry: not _is_unmarked(entry))
    groups = [[entry] for entry in under] + [[*filter(_is_unmarked, under)], under]
    for group in groups:
        for system in TRIED[:3]:
            if change := {e.row.number: system for e in group if e.kind != system.kind}:
                yield change


def _is_unmarked(entry: Entry) -> bool:
    return bool(_UNMARKED.fullmatch(normalised(entry.row.cells["printed"])))


def _is_doubtful(entry: Entry) -> bool:
    """Whether a datum has more than one reading that its text does not speak against."""
    text = entry.row.cells["printed"]
    if entry.kind == "log":
        return bool(bare_digits(text)) or text[0] in "-−–"
    is_grouped = entry.kind in ("angle", "time") and _is_unmarked(entry)
    is_loose = entry.reading and entry.reading.manner is Manner.BY_POSITION
    return bool(is_grouped or is_loose or entry.units)


def _chosen(entries: Sequence[Entry], context: Context) -> Chosen:
    """The search is wide only for a sheet that gives cause."""
    if not any(_is_doubtful(entry) for entry in entries if not entry.formula):
        chosen = choose(entries, context, False)
        if not chosen.misses and not _unbarred(chosen):
            return chosen
    return choose(entries, context, True)


def _unbarred(chosen: Chosen) -> int:
    return sum(each.manner is Manner.UNBARRED for each in chosen.readings.values())


def _keeping_their_kind(entries: Sequence[Entry], chosen: Chosen) -> Taken:
    """The lines whose marks were better not believed, such as 9° 36′ for a time."""
    return {
        entries[at].row.number: None
        for at, reading in chosen.readings.items()
        if reading.quantity.kind != entries[at].kind
    }


def _settled(entries: Sequence[Entry], chosen: Chosen) -> list[Entry]:
    """The entries with their readings. The diff finds the signs and bars of computed lines."""
    of_form = Manner.AS_IT_STANDS, Manner.BY_POSITION, Manner.OTHER_POINT, Manner.NAMED_UNIT
    is_habit = _unbarred(chosen) > 1
    settled = list(entries)
    for at, reading in chosen.readings.items():
        entry = entries[at]
        if entry.formula:
            is_taken = reading.manner in of_form and entry.kind != "log"
        else:
            is_taken = is_habit or reading.manner is not Manner.UNBARRED
        if is_taken and reading.quantity.kind == entry.kind:
            settled[at] = entry._replace(reading=reading)
    return settled


def _undecided(entries: Sequence[Entry], chosen: Chosen, taken: Taken) -> list[Entry]:
    """The data that were taken as something, though nothing on the page bears that out."""

    def form(entry: Entry) -> object:
        return entry.figure and entry.figure.style.form

    forms = {form(entries[at]) for at in chosen.borne_out if _is_unmarked(entries[at])}
    return [
        entry
        for at, entry in enumerate(entries)
        if entry.row.number in taken and not entry.formula and at not in chosen.borne_out
        if not (form(entry) in forms and _is_unmarked(entry))
    ]


def _asking(entry: Entry) -> tuple[int, str]:
    text = entry.row.cells["printed"]
    options = [each for system in TRIED[:2] for each in by_position(text, system)[:2]]
    shown = listed([_shown(Reading(each)) for each in options], "or")
    return entry.row.number, (
        f"{quoted(text)} may be {shown}, and no printed line decides. Write the marks of its "
        "groups in the column units, such as ° ′ ″ or d h m."
    )


def _shown(reading: Reading) -> str:
    quantity, style = reading.figure
    logs = "bar" if quantity.kind == "log" else style.logs
    return write(quantity, Style(logs, signs=style.signs, form=style.form))


def _notices(name: str, entries: Sequence[Entry]) -> list[str]:
    assumed = [
        f"{quoted(entry.row.cells['printed'])} (row {entry.row.number}) as {_shown(entry.reading)}"
        for entry in entries
        if entry.reading and not entry.units
        if _is_assumed(entry, entry.reading)
    ]
    if not assumed:
        return []
    return [
        f"{name}: by the formulas and the arithmetic, it read "
        f"{listed(assumed, most=MOST_NAMED)}. The column units can state the marks of a figure."
    ]


def _is_assumed(entry: Entry, reading: Reading) -> bool:
    if entry.formula and entry.kind in ("log", "number"):
        return reading.manner in (Manner.BY_POSITION, Manner.OTHER_POINT, Manner.NAMED_UNIT)
    is_bare = entry.kind in ("angle", "time") and _is_unmarked(entry)
    return is_bare or reading.manner is not Manner.AS_IT_STANDS
