"""A line's formula: a small tree whose kinds are checked as it is built."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from replica.errors import ReplicaError
from replica.ledger.functions import FUNCTIONS
from replica.quantities import Kind, Number, Quantity

NOUNS: dict[Kind, str] = {
    "number": "a number",
    "log": "a logarithm",
    "angle": "an angle",
    "time": "a time",
    "date": "a date",
}
_ADVICE: dict[tuple[Kind, Kind], str] = {
    ("angle", "number"): "write x/1° or x/1″ for its degrees or seconds",
    ("angle", "log"): "take its logsin or another function first",
    ("number", "angle"): "write x*1° if the number is degrees, or give the figure its marks",
    ("time", "angle"): "write arc(x) for the time, or time(x) for the angle (4s alone is four "
    "signs: for seconds write 0m 4s)",
    ("time", "number"): "write hours(x)",
    ("log", "number"): "take its antilog first",
}


class FormulaError(ReplicaError):
    """A formula makes no sense. The message is the cause, without the file or the row."""


class Node(NamedTuple):
    """An operation, and the kind of its result."""

    op: str
    """ref, const, pi, sum, mul, div, pow, or the name of a function."""
    kind: Kind
    args: tuple["Node", ...] = ()
    data: Any = None
    """A ref's line number, a const's quantity, or the signs of a sum's terms."""

    def walk(self) -> Iterator["Node"]:
        """This node and all below it."""
        yield self
        for arg in self.args:
            yield from arg.walk()

    def operands(self) -> tuple[int, ...]:
        """The lines that it reads, each once."""
        if self.op == "ref":
            return (self.data,)
        found = [at for arg in self.args for at in arg.operands()]
        return tuple(dict.fromkeys(found) if found[1:] else found)

    def subtracted(self) -> list[int]:
        """The lines that it takes away, if it is a sum or a function of one."""
        if self.op != "sum":
            return self.args[0].subtracted() if self.args else []
        terms = zip(self.data, self.args, strict=True)
        return [arg.data for sign, arg in terms if sign < 0 and arg.op == "ref"]


PI = Node("pi", "number")


def ref(line: int, kind: Kind) -> Node:
    return Node("ref", kind, (), line)


def const(quantity: Quantity | int) -> Node:
    figure = Number(quantity, 1) if isinstance(quantity, int) else quantity
    return Node("const", figure.kind, (), figure)


def total(terms: Iterable[tuple[int, Node]]) -> Node:
    """A sum of terms, each with its sign. A minus before a logarithm is its complement."""
    flat: list[tuple[int, Node]] = []
    for sign, term in terms:
        if term.op == "sum" and "date" not in (arg.kind for arg in term.args):
            flat += [(sign * inner, arg) for inner, arg in zip(term.data, term.args, strict=True)]
        else:
            flat.append((sign, term))
    if any(term.kind == "time" for _, term in flat):
        flat = [(sign, _as_time(term) or term) for sign, term in flat]
    if len(flat) == 1 and flat[0][0] > 0:
        return flat[0][1]
    signs, args = zip(*flat, strict=True)
    return Node("sum", _kind_of_total(flat), args, signs)


def rebuilt(node: Node, line: Callable[[int], Node]) -> Node:
    """The formula with another in place of each line that it reads. Its kinds are checked again."""
    args = [rebuilt(each, line) for each in node.args]
    if not args:
        return line(node.data) if node.op == "ref" else node
    if node.op == "sum":
        return total(zip(node.data, args, strict=True))
    if node.op in FUNCTIONS:
        found = call(node.op, *args)
        return found._replace(kind=node.kind) if FUNCTIONS[node.op].either else found
    return product(node.op, *args)


def _as_time(node: Node) -> Node | None:
    """The time for a proportional logarithm, in place of its arc."""
    function = FUNCTIONS.get(node.op)
    is_either = function and function.either and function.backwards
    return node._replace(kind="time") if is_either else None


def _kind_of_total(terms: list[tuple[int, Node]]) -> Kind:
    kinds = {term.kind for _, term in terms}
    if kinds <= {"number", "log"}:
        return "log" if "log" in kinds else "number"
    if "date" in kinds and kinds <= {"date", "number"}:
        dates = sum(sign for sign, term in terms if term.kind == "date")
        if dates not in (0, 1):
            raise FormulaError("dates cannot be added; subtract them, or add days to one")
        return "date" if dates else "number"
    # A bare 180 beside angles is degrees, and a bare 12 beside times is hours.
    named = {term.kind for _, term in terms if term.op != "const" or term.kind != "number"}
    if len(named) == 1:
        return named.pop()
    first, second = sorted(named, key=("time", "number", "angle", "log", "date").index)[:2]
    advice = "write days(x)" if second == "date" else _ADVICE.get((first, second))
    raise FormulaError(
        f"{NOUNS[first]} cannot be added to {NOUNS[second]}; {advice or 'check the ids'}"
    )


def product(op: str, left: Node, right: Node) -> Node:
    """A product (`mul`), a quotient (`div`) or a power (`pow`)."""
    kinds = left.kind, right.kind
    kind: Kind | None = None
    if set(kinds) <= {"number", "log"}:
        scaled = kinds == ("log", "number") or (op == "mul" and kinds == ("number", "log"))
        kind = "log" if scaled and op != "pow" else "number"
    elif op == "pow" or "date" in kinds:
        kind = None
    elif right.kind == "number":
        kind = left.kind
    elif op == "mul" and left.kind == "number":
        kind = right.kind
    elif op == "div" and left.kind == right.kind:
        kind = "number"
    if kind is None:
        verb = {"mul": "multiplied by", "div": "divided by", "pow": "raised to"}[op]
        raise FormulaError(
            f"{NOUNS[left.kind]} cannot be {verb} {NOUNS[right.kind]}; "
            "make it a number first, as in x/1° or hours(x)"
        )
    return Node(op, kind, (left, right))


def call(name: str, *args: Node) -> Node:
    """A function of its arguments."""
    function = FUNCTIONS[name]
    if len(args) != 1 and not (len(args) == 2 and function.quadrant):
        raise FormulaError(f"{name} takes one argument; write decimals with a point")
    if name == "time" and (timed := _as_time(args[0])):
        return timed
    signature, found = function.kinds, args[0].kind
    if found == "time" and function.column and "angle" in signature and found not in signature:
        return call(name, call("arc", args[0]))
    if found not in signature:
        wanted = next(iter(signature))
        advice = _ADVICE.get((found, wanted), "check the id")
        raise FormulaError(f"{name} takes {NOUNS[wanted]}, not {NOUNS[found]}; {advice}")
    return Node(name, signature[found], args)
