"""Measure replica beside its peers, in one run.

python -m tests.bench.speed --peers PYTHON

PYTHON is an interpreter that has the packages of peers.txt.
"""

import argparse
import compileall
import itertools
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import replica
from replica.maths import log
from replica.notation import read, write
from tests.bench import long_sheets
from tests.bench.timing import ANGLES, seconds_for

COMMAND = str(Path(sys.executable).with_name("replica"))
ROUNDS = 21
TURNS = 4


def process(*command):
    """Its seconds and its peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def report(work, ratio, target, met, detail):
    print(f"{work:34}{ratio:8.2f}  {target:13}{'met' if met else 'NOT MET':9}{detail}")


def whole_processes():
    """In turn, so that a busy machine slows all alike."""
    commands = (
        (sys.executable, "-c", "import pandas"),
        (COMMAND, "calc", "23.14 * 5.062 / 0.731"),
        (COMMAND, "diff", "legendre-1805"),
    )
    rounds = [[process(*each)[0] for each in commands] for _ in range(ROUNDS)]
    pandas, *ours = map(statistics.median, zip(*rounds, strict=True))
    for command, seconds, most in zip(commands[1:], ours, (0.4, 0.75), strict=True):
        ratio, detail = seconds / pandas, f"{seconds * 1e3:.0f} ms against {pandas * 1e3:.0f}"
        report(f"{command[1]} / import pandas", ratio, f"at most {most}", ratio <= most, detail)


def fifty_lines():
    book = replica.Book("Fifty lines")
    line = book.given("x0", "1.5")
    for number in range(1, 50):
        line = book.line(f"x{number}", line + 0.25)
    return book.source().ledger().render("latex")


def in_a_book(data, formula):
    """A job that writes one more line, which is how every command adds or opens a table."""
    book, numbers = replica.Book("Timing", table="vlacq"), itertools.count()
    given = [book.given(f"given{at}", text) for at, text in enumerate(data)]
    return lambda: book.line(f"x{next(numbers)}", formula(*given))


def small_jobs(peers):
    """Each side's best of several turns, since a shared machine has slow spells."""
    texts = [f"{d}° {m}′ {s}″" for d, m, s in ANGLES]
    first = read(texts[0]).quantity
    jobs = (
        ("add", in_a_book(texts, lambda a, b: a + b), "kanon", 1),
        ("parse", lambda: read(texts[0]), "kanon", 3),
        ("format", lambda: write(first), "kanon", 3),
        ("look-up", in_a_book(["2314.3"], log), "kanon", 10),
        ("render", fifty_lines, "handcalcs", 50),
    )
    turns = [
        (
            json.loads(subprocess.check_output([peers, "-m", "tests.bench.peers"])),
            {name: seconds_for(job) for name, job, _, _ in jobs},
        )
        for _ in range(TURNS)
    ]
    for name, _, peer, least in jobs:
        theirs, ours = (min(turn[side][name] for turn in turns) for side in (0, 1))
        ratio, detail = theirs / ours, f"{ours * 1e6:,.1f} µs against {theirs * 1e6:,.1f}"
        report(f"{name}: {peer} / replica", ratio, f"at least {least}", ratio >= least, detail)


def long_diffs():
    with tempfile.TemporaryDirectory() as folder:
        for make in (long_sheets.blocks, long_sheets.chain):
            costs = []
            for lines in (1000, 10_000):
                path = Path(folder, "sheet.csv")
                path.write_text(make(lines)[0], encoding="utf-8")
                costs.append(min(process(COMMAND, "diff", path) for _ in range(3)))
            (few, small), (many, large) = costs
            work, most = f"{make.__name__}, 10,000 / 1,000 lines", "at most 12"
            detail = f"{many:.2f} s against {few:.2f}"
            report(f"{work}", many / few, most, many <= 12 * few, detail)
            detail = f"{large:.0f} MB (under 300) against {small:.0f}"
            report("  its memory", large / small, most, large < min(12 * small, 300), detail)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", required=True)
    peers = parser.parse_args().peers
    # pip compiles what it installs, pandas too, but not a checkout that it only links to.
    compileall.compile_dir(Path(replica.__file__).parent, quiet=1)
    whole_processes()
    # A child's peak memory starts at its parent's, which the small jobs swell.
    long_diffs()
    small_jobs(peers)


if __name__ == "__main__":
    main()
