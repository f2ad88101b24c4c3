"""The methods, and the working of one of them once."""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from typing import Any, NamedTuple

from replica.errors import ReplicaError, nearest_names, quoted
from replica.ledger.book import Book
from replica.lookup import DomainError
from replica.orbits.found import Found, fits_better, matters_and_fits
from replica.orbits.steering import Steering
from replica.procedures import selection
from replica.procedures.choices import Choices
from replica.procedures.elements import modern
from replica.procedures.observations import Observation
from replica.procedures.parabola import Solution
from replica.procedures.trials import NoOrbit

Compute = Callable[[Book, Sequence[Observation], Sequence[Observation], Choices], Solution]


class Method(NamedTuple):
    name: str
    title: str
    table: str
    """The table of its author's day."""
    select: Callable[[Sequence[Observation]], list[Observation]]
    short_arc: bool = True
    options: tuple[str, ...] = ()
    second_try: Callable[[Found, Found], bool] | None = None
    """If it has a second way, whether an orbit got by that is to be taken for the first."""
    interpolates: bool = False
    """Whether it rests on the moment of a conjunction, which may not have been observed."""
    takes_any_three: bool = False

    @property
    def compute(self) -> Compute:
        """From the package of its name, which is imported only when it is wanted."""
        compute: Compute = import_module(
            f"replica.procedures.{self.name.replace('-', '_')}"
        ).compute
        return compute


METHODS = {
    method.name: method
    for method in (
        Method(
            "legendre",
            "Legendre's method",
            "callet-1795",
            selection.for_legendre,
            options=("equation",),
            second_try=fits_better,
            takes_any_three=True,
        ),
        Method(
            "euler-conjunction",
            "Euler's method of the conjunction (E58)",
            "vlacq",
            selection.for_conjunction,
            options=("ellipse",),
            second_try=matters_and_fits,
            interpolates=True,
        ),
        Method(
            "euler-nodes",
            "Euler's method of the two nodes (E547)",
            "gardiner-1742",
            selection.for_nodes,
            short_arc=False,
        ),
    )
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise ReplicaError(f"There is no method {quoted(name)}. {nearest_names(name, METHODS)}")
    return METHODS[name]


def options_for(method: Method, asked: Mapping[str, Any]) -> Choices:
    """What a user asked for, if this method has it."""
    asked = {option: value for option, value in asked.items() if value not in (None, False)}
    for option in asked.keys() - {*method.options}:
        raise ReplicaError(f"--{option} does not apply to {method.title}.")
    if str(asked.get("equation", 19)) not in ("16", "18", "19"):
        raise ReplicaError("The equation must be 16, 18 or 19.")
    return Choices(int(asked.get("equation", 0)) or None, bool(asked.get("ellipse")))


def chosen_rows(
    method: Method, rows: Sequence[Observation], use: Sequence[int] | None
) -> list[Observation]:
    """Those that a method works from. `use` has the numbers of those that it may take."""
    if use and (
        len({*use}) != len(use) or len(use) < 3 or not 1 <= min(use) < max(use) <= len(rows)
    ):
        raise ReplicaError(
            f"--use takes three different observations by their numbers, from 1 to {len(rows)}, "
            "as in --use 1,2,3."
        )
    return method.select([rows[number - 1] for number in sorted(use)] if use else rows)


def run(
    method: Method,
    book: Book,
    used: list[Observation],
    rows: Sequence[Observation],
    choices: Choices,
) -> Found:
    """Work a method from some observations, and compare the orbit with `rows` too."""
    choices = choices if choices.hypotheses else choices._replace(plan=Steering)
    try:
        solution = method.compute(book, used, [seen for seen in rows if seen not in used], choices)
    except DomainError as error:
        raise NoOrbit(
            f"The computation breaks down at {error}. These observations do not suit the method "
            "at this number of places."
        ) from None
    numbers = {seen.row for seen in used}
    residuals = [each._replace(used=each.row in numbers) for each in sorted(solution.residuals)]
    solution = solution._replace(residuals=residuals)
    return Found(book, solution, modern(book, solution.orbit), used, choices)
