"""Each result's distance from the exact one, shared among slips, table rounding and the rest."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.collation.collate import Collation
from replica.ledger import evaluations
from replica.lookup import DomainError
from replica.quantities import Quantity
from replica.witness.gaps import gap


class Share(NamedTuple):
    """One result. Any figure but the clean one may be lacking."""

    line: int
    printed: Quantity | None
    as_printed: Quantity | None
    clean: Quantity
    exact: Quantity | None

    @property
    def slips(self) -> float | None:
        return _between(self.as_printed, self.clean)

    @property
    def rounding(self) -> float | None:
        return _between(self.clean, self.exact)

    @property
    def remains(self) -> float | None:
        return _between(self.printed, self.as_printed)

    @property
    def total(self) -> float | None:
        return _between(self.printed, self.exact)


def _between(figure: Quantity | None, other: Quantity | None) -> float | None:
    return gap(figure, other.value) if figure and other else None


def shares_of(collation: Collation) -> list[Share]:
    """Floats give the exact results here: they have digits to spare, and are quick."""
    ledger, clean = collation.ledger, collation.clean
    slipped: Sequence[Quantity | None] = [None] * len(clean)
    exact: dict[int, Quantity] = {}
    with suppress(DomainError):
        slipped = (
            evaluations.clean(ledger, collation.offsets, clean) if collation.offsets else clean
        )
    with suppress(DomainError):
        values = evaluations.unrounded(ledger)
        for at in ledger.results:
            finer = 1 if clean[at].scale % 3 == 0 and clean[at].scale < 3600 else 10
            exact[at] = evaluations.figure_of(values[at], clean[at], clean[at].scale * finer)
    return [
        Share(at, collation.printed.get(at), slipped[at], clean[at], exact.get(at))
        for at in ledger.results
    ]
