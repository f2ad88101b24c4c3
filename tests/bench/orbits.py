"""Find the orbits of constructed parabolas by each method, and count how many come right.

python -m tests.bench.orbits [--count N] [--seed N] [--error SECONDS] [--verbose]
"""

import argparse
import random
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import replica
from tests import constructed

TRIALS = ("legendre", 0), ("euler-conjunction", 0), ("euler-conjunction", 2), ("euler-nodes", 0)
"""A method, and by how many days its middle observation may miss the conjunction."""


def attempt(case):
    """The part by which q is off and whether there was a warning; or None and the refusal."""
    method, comet, dates, error = case
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "comet.csv")
        path.write_text(
            constructed.rows(comet, dates, error, random.Random(comet.q)), encoding="utf-8"
        )
        try:
            orbit = replica.find_orbit(path, method, brief=True)
        except replica.ReplicaError as refusal:
            return None, str(refusal)
    return abs(orbit.elements["q"] / comet.q - 1), orbit.warnings


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1742)
    parser.add_argument("--error", type=float, default=0, help="in each coordinate")
    parser.add_argument("--method", help="only this one")
    parser.add_argument("--verbose", action="store_true")
    asked = parser.parse_args()
    print(" " * 23, "q within 1%  refused  over 5% off  of them unwarned  good but warned")
    for method, aside in (each for each in TRIALS if asked.method in (None, each[0])):
        rng = random.Random(asked.seed)
        cases = [
            (method, *constructed.draw(rng, method, aside), asked.error) for _ in range(asked.count)
        ]
        with ProcessPoolExecutor() as pool:
            results = list(pool.map(attempt, cases))
        found = [(miss, warnings) for miss, warnings in results if miss is not None]
        good = sum(miss <= 0.01 for miss, _ in found)
        warned = sum(miss <= 0.01 and bool(warnings) for miss, warnings in found)
        poor = sum(miss > 0.05 for miss, _ in found)
        silent = sum(miss > 0.05 and not warnings for miss, warnings in found)
        refused = len(cases) - len(found)
        name = method + f" ±{aside} d" * bool(aside)
        print(f"{name:22} {good:12} {refused:8} {poor:12} {silent:17} {warned:16}")
        for case, (miss, words) in zip(cases, results, strict=True):
            if asked.verbose and (miss is None or (miss > 0.05 and not words)):
                print("   ", f"q = {case[1].q:.2f}", miss, str(words)[:330])


if __name__ == "__main__":
    main()
