"""Plant one fault at a time in faultless ledgers, and count how often the diff gets it right.

python -m tests.bench.faults [--count N] [--seed N] [--verbose] [SHEET ...]
"""

import argparse
import csv
import random
import re
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

from replica.collation.collate import collate
from replica.errors import ReplicaError
from replica.files.description import Options
from replica.files.sources import load_source
from replica.ledger.evaluations import Offset, clean
from replica.notation import Context, declared_kind, write
from replica.witness.gaps import gap
from replica.witness.printings import Printing, Witness
from replica.witness.readings import likeliest, readings_near

KINDS = "misprint", "slip", "unprinted"
SHEETS = sorted((Path(__file__).parents[1] / "data" / "cases").glob("*.csv"))


class Subject:
    """A ledger whose print is faultless, in the lines that its real print has."""

    def __init__(self, name):
        source = load_source(name, Options(), {})
        real = collate(source.ledger, source.figures, source.witness)
        self.name, self.ledger, self.figures = Path(name).stem, real.ledger, real.clean
        self.is_sheet = isinstance(name, Path)
        self.printed = sorted({each.line for each in source.witness.printings})
        self.faultless = self.diff(self.texts(self.figures))
        self.tolerances = {
            each.line: (each.tolerance or 0) / self.figures[each.line].scale
            for each in self.faultless.findings
        }

    def texts(self, figures):
        return {at: write(figures[at], self.ledger.lines[at].style) for at in self.printed}

    def diff(self, texts):
        """A sheet goes through a file, so that its places are inferred from the faulty print."""
        if not self.is_sheet:
            printings = tuple(Printing(at, text) for at, text in texts.items())
            return collate(self.ledger, self.figures, Witness("planted", printings))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "sheet.csv")
            with path.open("w", encoding="utf-8", newline="") as file:
                rows = [("id", "formula", "printed", "kind")]
                for at, line in enumerate(self.ledger.lines):
                    kind = declared_kind(self.figures[at], line.style)
                    rows.append((line.id, self.ledger.typed(at), texts.get(at, ""), kind))
                csv.writer(file).writerows(rows)
            source = load_source(path, Options(), {})
        return collate(source.ledger, source.figures, source.witness)

    def read(self, at, text):
        context = Context(".", getattr(self.figures[at], "reckoning", Context().reckoning))
        return likeliest(
            readings_near(text, self.figures[at], context), self.figures[at].value
        ).quantity

    def witnesses(self, at, carried):
        """The printed lines next below a line that carrying a wrong figure moves past tolerance."""
        reached, found = {at}, []
        for user, operands in enumerate(self.ledger.operands()):
            if not reached.isdisjoint(operands):
                moved = abs(gap(carried[user], self.figures[user].value))
                if user not in self.printed:
                    reached.add(user)
                elif moved > self.tolerances[user]:
                    found.append(user)
        return found


def spoilt(text, rng, same_length):
    """One digit changed, or two swapped, or one doubled or dropped."""
    start = re.match(r"([0-9]+ [A-Z][a-z]+ )?", text).end()
    at = rng.choice([each.start() for each in re.finditer("[0-9]", text) if each.start() >= start])
    how = rng.choice(["digit", "digit", "swap", *["double", "drop"] * (not same_length)])
    if how == "swap" and text[at + 1 : at + 2].isdigit():
        return text[:at] + text[at + 1] + text[at] + text[at + 2 :]
    if how in ("double", "drop") and re.search(r"\.[0-9]+$", text[:at]):
        return text[:at] + text[at] * 2 * (how == "double") + text[at + 1 :]
    return text[:at] + rng.choice("0123456789") + text[at + 1 :]


def plant(subject, kind, rng):
    """A line, the print with its fault, and the verdicts that are right; or None, to draw again."""
    lines, figures = subject.ledger.lines, subject.figures
    pool = [
        at
        for at, line in enumerate(lines)
        if (at in subject.printed) != (kind == "unprinted") and (line.formula or kind == "misprint")
    ]
    if not pool:
        return None
    at = rng.choice(pool)
    text = spoilt(write(figures[at], lines[at].style), rng, kind != "misprint")
    try:
        change = gap(subject.read(at, text), figures[at].value)
        carried = clean(subject.ledger, {at: Offset(change)})
    except ReplicaError:
        return None
    heard = subject.witnesses(at, carried)
    has_own_check = kind != "unprinted" and lines[at].formula
    own = subject.tolerances[at]
    if kind == "misprint":
        # A figure that has lost a digit has a coarser last place.
        own += max(1 / subject.read(at, text).scale - 1 / figures[at].scale, 0)
    if not (abs(change) > own if has_own_check else heard):
        return None
    texts = subject.texts(figures) | {at: text} if kind == "misprint" else subject.texts(carried)
    return at, texts, {kind} if heard else {kind, "error"}, text


def judge(subject, kind, at, texts, verdicts):
    """Which of the marks a planted fault earns, and what the diff flagged."""
    try:
        wrong = [each for each in subject.diff(texts).findings if each.is_wrong]
    except ReplicaError:
        return set(), []
    named = {line for each in wrong for line in (each.line, *each.alternatives)}
    tied = {line for each in wrong for line in (each.line, *(tie.line for tie in each.ties))}
    marks = {"found"} if wrong else set()
    marks |= {"flagged"} if at in {each.line for each in wrong} else set()
    marks |= {"tied"} if at in tied else set()
    marks |= {"named"} if at in named else set()
    if kind != "unprinted" and [each.line for each in wrong] == [at]:
        figure = subject.figures[at]
        miss = abs(gap(subject.read(at, wrong[0].suggestion), figure.value))
        if wrong[0].verdict in verdicts and miss <= max(
            subject.tolerances[at], 1.01 / figure.scale
        ):
            marks |= {"right", "exact"} if miss < 0.5 / figure.scale else {"right"}
    return marks, wrong


def run(names, count, seed, verbose=False):
    """Half the faults go into the bundled sources, and half into the sheets."""
    rng, subjects = random.Random(seed), [Subject(name) for name in names]
    groups = [[s for s in subjects if s.is_sheet == is_sheet] for is_sheet in (False, True)]
    tally = Counter(alarms=sum(f.is_wrong for s in subjects for f in s.faultless.findings))
    done = 0
    while done < count:
        kind, subject = KINDS[done % 3], rng.choice(rng.choice([g for g in groups if g]))
        if not (planted := plant(subject, kind, rng)):
            continue
        done += 1
        at, texts, verdicts, text = planted
        marks, wrong = judge(subject, kind, at, texts, verdicts)
        group = kind if kind == "unprinted" else "printed"
        groups_of = [group, *["datum"] * (not subject.ledger.lines[at].formula)]
        tally.update((each, mark) for each in groups_of for mark in ("planted", *marks))
        if "named" in marks:
            named = {line for each in wrong for line in (each.line, *each.alternatives)}
            tally.update((each, "lines named", len(named)) for each in groups_of)
        if verbose and ("named" if kind == "unprinted" else "right") not in marks:
            lines = subject.ledger.lines
            flagged = [
                (lines[f.line].id, f.verdict, f.suggestion, len(f.alternatives)) for f in wrong
            ]
            right = write(subject.figures[at], lines[at].style)
            print(
                subject.name,
                kind,
                lines[at].id,
                "given" * (not lines[at].formula),
                right,
                "→",
                text,
                flagged[:4],
            )
    return tally


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sheets", nargs="*", type=Path, default=SHEETS)
    parser.add_argument("--count", type=int, default=1500)
    parser.add_argument("--seed", type=int, default=1805)
    parser.add_argument("--verbose", action="store_true")
    asked = parser.parse_args()
    names = ["legendre-1805", "euler-1742", *asked.sheets]
    tally = run(names, asked.count, asked.seed, asked.verbose)
    print(f"{len(names)} faultless ledgers: {tally['alarms']} alarms")
    for group, mark, words in (
        ("printed", "exact", "the only finding, with its verdict, corrected to the last digit"),
        ("printed", "right", "the same, corrected within its tolerance"),
        ("printed", "flagged", "a finding"),
        ("printed", "found", "some line is flagged"),
        ("datum", "right", "the only finding, and corrected (counted above too)"),
        ("datum", "tied", "a finding, or tied with one"),
        ("datum", "named", "among the lines named"),
        ("unprinted", "flagged", "a finding"),
        ("unprinted", "tied", "a finding, or tied with one"),
        ("unprinted", "named", "among the lines named"),
    ):
        part, whole = tally[group, mark], tally[group, "planted"]
        print(f"{group:>9}: {part:4} of {whole:4}  {part / max(whole, 1):6.1%}  {words}")
        if mark == "named":
            sizes = [key[2] for key in tally.elements() if key[:2] == (group, "lines named")]
            sizes = sizes or [0]
            print(f"{'':33}a median of {median(sizes):g} lines, at most {max(sizes)}")


if __name__ == "__main__":
    main()
