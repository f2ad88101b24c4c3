"""The book in which a procedure writes its lines."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count

from replica.errors import ReplicaError, quoted
from replica.ledger import real
from replica.ledger.formula import Node, ref
from replica.ledger.functions import LOOK_UPS
from replica.ledger.lines import NAME, Ledger, Line, Section, Tabled, symbol_of
from replica.ledger.logarithmic import Expander
from replica.ledger.period import Computer
from replica.ledger.precision import exact_scale, natural_scale
from replica.ledger.sketch import Sketch
from replica.ledger.spelling import applied, as_shown
from replica.ledger.terms import Operand, Term, antilog, node_of
from replica.lookup import DomainError, Table
from replica.lookup.catalogue import check_places, load_logarithms
from replica.notation import PLAIN, Figure, Style, kind_named, read
from replica.quantities import Kind, Quantity

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Book:
    """Write lines in ordinary arithmetic; the book does them by logarithms.

    Each product, quotient, power and root becomes look-ups, a sum and an antilogarithm, on lines
    of their own. A look-up that already stands in the book is not made again.
    """

    def __init__(self, table: Table, places: int) -> None:
        self.table, self.places = table, places
        self.scales: dict[Kind, int] = {}
        """The author's habit: how far he keeps each kind of figure."""
        self.style = PLAIN
        self.remarks: list[str] = []
        self.sketches: list[Sketch] = []
        self.lines: list[Line] = []
        self.figures: list[Quantity] = []
        self._computer = Computer(table, self.figures, zero_has_log=True)
        self._expander = Expander(self.lines, self._put)
        self._sections: list[Section] = []
        self._results: dict[int, str] = {}
        self._written: dict[Node, Node] = {}
        self._ids: set[str] = set()
        self._unnamed: dict[str, int] = {}
        """The lines whose ids the book made up."""
        self._tabled: list[Tabled] = []
        self._prefix = self._column = self._column_id = self._aim = ""

    def section(self, id: str, title: str, formula: str = "", purpose: str = "") -> None:
        """Begin a step, with its formula and a sentence on what it is for."""
        self._sections.append(Section(id, title, formula, purpose))

    def aside(self, id: str, title: str, formula: str = "", purpose: str = "") -> None:
        """Begin a step that the author does not work in figures."""
        self._sections.append(Section(id, title, formula, purpose, is_aside=True))

    @contextmanager
    def part(self, prefix: str, column: str = "") -> Iterator[None]:
        """Lines written within have ids `prefix.id` and, with a heading, a column of their own."""
        outer = self._prefix, self._column, self._column_id
        self._column_id = f".{prefix}" if column else self._column_id
        self._prefix, self._column = f"{self._prefix}{prefix}.", column or self._column
        try:
            yield
        finally:
            self._prefix, self._column, self._column_id = outer

    @contextmanager
    def _scratch(self) -> Iterator[None]:
        """Lines written within are rubbed out again."""
        lines, sections = len(self.lines), len(self._sections)
        try:
            yield
        finally:
            self._ids -= {line.id for line in self.lines[lines:]}
            self._written = {step: at for step, at in self._written.items() if at.data < lines}
            self._unnamed = {id: at for id, at in self._unnamed.items() if at < lines}
            del self.lines[lines:], self.figures[lines:], self._sections[sections:]

    def rough(
        self, write: Callable[[Term], Sequence[Term]], sample: str
    ) -> Callable[[float], list[float]]:
        """What `write` would give for any trial value, in floats. The book is left as it was."""
        start = len(self.lines)
        with self._scratch(), self.part("rough"):
            wanted = [term.node for term in write(self.given("trial", sample))]
            steps = [line.formula for line in self.lines[start + 1 :] if line.formula]
        above = [real.real_of(figure) for figure in self.figures]

        def outcome(trial: float) -> list[float]:
            values = [*above, (trial, 1)]
            for step in steps:
                values.append(real.evaluate(step, values))
            return [real.evaluate(node, values)[0] for node in wanted]

        return outcome

    def given(
        self, id: str, figure: str | Figure, label: str = "", kind: str = "", note: str = ""
    ) -> Term:
        """A datum, or a free choice of the computer's."""
        if not isinstance(figure, tuple):
            figure = read(str(figure), kind_named(kind) if kind else None)
        quantity, style = figure
        style = self.style._replace(signs=style.signs, month=style.month)
        line = Line(id, label or id, quantity.kind, quantity.scale, None, quantity, style=style)
        return Term(self._add(line, note))

    def line(
        self,
        id: str,
        term: Operand,
        label: str = "",
        note: str = "",
        *,
        scale: int = 0,
        style: Style | None = None,
    ) -> Term:
        """A computed figure, kept to parts of 1/scale if that is given."""
        node = node_of(term)
        self._aim, label = id, label or id
        step = self._expander.step(node)
        last = len(self.lines) - 1
        if step.args and step.args[0] == ref(last, "log") and self._is_for(last, id):
            # The logarithm was found for this very line, so it takes its name.
            prefix = "log" if step.op == "antilog" else step.op.removeprefix("arc")
            self._rename(last, prefix, id, label)
        return Term(self._write(id, label, step, scale, note, style))

    def log(self, id: str, term: Operand, label: str = "", note: str = "", scale: int = 0) -> Term:
        """Write only a quantity's logarithm, as `log_id`, and give back the quantity."""
        self._aim = id
        step = self._expander.log_step(node_of(term))
        if step.op == "ref" and self.lines[step.data].id == f"{self._prefix}log_{id}":
            return antilog(Term(step))
        label = applied("log", label or id)
        return antilog(Term(self._write(f"log_{id}", label, step, scale, note, None)))

    def by_hand(
        self, id: str, term: Operand, label: str = "", scale: int = 0, style: Style | None = None
    ) -> Term:
        """A figure found without the table, exactly as its formula stands."""
        return Term(self._write(id, label or id, node_of(term), scale, "", style))

    def tabulate(self, head: Sequence[str], rows: Mapping[str, Sequence[Term]]) -> None:
        """Have some figures set out as a table, if all of them are given."""
        nodes = [term.node for row in rows.values() for term in row]
        if all(node.op == "ref" and not self.lines[node.data].formula for node in nodes):
            own = ((name, tuple(term.node.data for term in row)) for name, row in rows.items())
            self._tabled.append(Tabled(tuple(head), tuple(own)))

    def result(self, name: str, term: Term) -> None:
        """Mark a line as one that the computation is made for."""
        node = term.node.args[0] if term.node.op == "antilog" else term.node
        if node.op != "ref":
            raise ReplicaError(f"The result {quoted(name)} must be a line: write it with line().")
        self._results[node.data] = name

    def value(self, term: Operand) -> float:
        """What a term comes to, for deciding what to do next. It writes nothing."""
        node = node_of(term)
        values = {at: real.real_of(self.figures[at]) for at in node.operands()}
        return float(real.evaluate(node, values)[0])

    def figure(self, term: Term) -> Figure:
        """The figure that stands on a line."""
        if term.node.op != "ref":
            raise ReplicaError("Only a line has a figure: write the term with line() first.")
        return Figure(self.figures[term.node.data], self.lines[term.node.data].style)

    def ledger(self, title: str, citation: str = "", about: str = "") -> Ledger:
        """All that has been written."""
        return Ledger(
            title,
            self.table,
            tuple(self.lines),
            tuple(self._sections or [Section("1", "")]),
            dict(self._results),
            citation,
            about,
            tuple(self.remarks),
            tuple(self.sketches),
            zero_has_log=True,
            tabled=tuple(self._tabled),
        )

    def _put(self, step: Node, meaning: Node) -> Node:
        """A line that the procedure did not name."""
        if known := self._written.get(step):
            return known
        stem = self._aim
        if step.op in LOOK_UPS or step.op == "antilog":
            operand = step.args[0]
            name = self.lines[operand.data].id if operand.op == "ref" else as_shown(operand, str)
            name = re.sub(r"\W", "_", name.removeprefix(self._prefix))
            unlogged = step.op == "antilog" and name.startswith("log_")
            stem = name[4:] if unlogged and name[4:5].isalpha() else f"{step.op}_{name}"
        ids = (f"{stem}_{n}" if n else stem for n in count())
        id = next(id for id in ids if id != self._aim and self._prefix + id not in self._ids)
        written = self._write(id, as_shown(meaning, self._label), step, 0, "", None)
        self._unnamed[self._prefix + id] = written.data
        return written

    def _give_way(self, id: str) -> None:
        """An id that the book made up is wanted by the procedure, so its line takes another."""
        at = self._unnamed.pop(id)
        other = next(f"{id}_{n}" for n in count(1) if f"{id}_{n}" not in self._ids)
        self._reidentify(at, other)

    def _reidentify(self, at: int, id: str) -> None:
        self._ids.remove(self.lines[at].id)
        self._unnamed.pop(self.lines[at].id, None)
        self._ids.add(id)
        self._unnamed[id] = at
        self.lines[at] = self.lines[at]._replace(id=id)

    def _label(self, at: int) -> str:
        return symbol_of(self.lines[at], self._column)

    def _is_for(self, at: int, id: str) -> bool:
        stem, _, number = self.lines[at].id.rpartition("_")
        return stem == self._prefix + id and number.isdecimal()

    def _rename(self, at: int, function: str, id: str, label: str) -> None:
        id = f"{self._prefix}{function}_{id}"
        if id not in self._ids:
            self._reidentify(at, id)
            self.lines[at] = self.lines[at]._replace(label=applied(function, label))

    def _write(
        self, id: str, label: str, step: Node, scale: int, note: str, style: Style | None
    ) -> Node:
        kind, is_reusable = step.kind, not scale or step.op in LOOK_UPS
        try:
            if not scale and kind in self.scales and not exact_scale(step, self.figures):
                scale = self.scales[kind]
            elif not scale:
                value = self.value(Term(step)) if kind == "number" else 0
                scale = natural_scale(step, kind, self.figures, self.places, value)
            line = Line(id, label, kind, scale, step, None, self.places, style or self.style)
            written = self._add(line, note)
        except DomainError as error:
            raise DomainError(f"{label}: {error}") from None
        if is_reusable:
            self._written.setdefault(step, written)
        return written

    def _add(self, line: Line, note: str) -> Node:
        id = self._prefix + line.id
        if id in self._unnamed:
            self._give_way(id)
        if id in self._ids or not re.fullmatch(NAME, id):
            raise ReplicaError(
                f"The id {quoted(id)} must be new, and one word with a letter first."
            )
        self.figures.append(self._computer.figure(line))
        self._ids.add(id)
        section = max(len(self._sections) - 1, 0)
        line = line._replace(id=id, section=section, column=self._column, note=note)
        self.lines.append(line._replace(mark=self._mark(line)))
        return ref(len(self.lines) - 1, line.kind)

    def _mark(self, line: Line) -> str:
        """A look-up such as log 3 belongs to no hypothesis, though it be first made in one."""
        operands = (self.lines[at] for at in line.formula.operands()) if line.formula else None
        if not line.column or (operands and not any(each.mark for each in operands)):
            return ""
        return str(re.findall("[0-9]+", f"1{self._column_id}")[-1]).translate(_SUBSCRIPTS)


def new_book(table: str, places: int | None) -> Book:
    """An empty book, by default with as many places as its table."""
    found = load_logarithms(table)
    return Book(found, found.places if places is None else check_places(places))
