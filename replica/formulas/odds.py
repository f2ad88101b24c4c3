"""Fitted odds: sums of small decision trees and slopes over named features, kept in `odds.json`."""

import json
import math
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

FILE = Path(__file__).with_name("odds.json")
Tree = Any
"""A leaf's number; or a feature's position, a threshold, and the trees up to it and over it."""


def compressed(value: float) -> float:
    """A feature on a scale that grows as its logarithm, so that no one of them can run away."""
    return math.copysign(math.log1p(abs(value)), value)


class Model(NamedTuple):
    features: Sequence[str]
    base: float
    trees: Sequence[Tree]
    slopes: Sequence[float] = ()
    """If it has them, what each feature adds for each unit of its `compressed` value."""

    def log_odds(self, values: Sequence[float]) -> float:
        """The natural logarithm of the odds, for the values of its features in their order."""
        total = self.base + sum(
            a * compressed(b) for a, b in zip(self.slopes, values, strict=False)
        )
        for tree in self.trees:
            while tree.__class__ is list:
                tree = tree[2] if values[tree[0]] <= tree[1] else tree[3]
            total += tree
        return total


class Odds(NamedTuple):
    step: Model
    """That a proposed step is the author's."""
    fault: Model
    """That a figure is wrong, and should be what a broken step needs."""


@cache
def fitted_odds() -> Odds:
    """The odds that come with the package."""
    data = json.loads(FILE.read_text("utf-8"))
    return Odds(Model(**data["step"]), Model(**data["fault"]))
