"""Misprint one more long figure in six of the real transcripts, and count what the diff corrects.

python -m tests.bench.crowded [--rounds N] [--seed N] [--verbose]
"""

import argparse
import random
import re
from collections import Counter

from replica.collation.collate import collate
from replica.files.description import Options
from replica.files.sources import load_source
from replica.notation.respelling import digits_of

LONG = 6


def misprinted(text, rng):
    """Any one digit is changed, a characteristic as likely as another."""
    at = rng.choice([each.start() for each in re.finditer("[0-9]", text)])
    return text[:at] + rng.choice("0123456789".replace(text[at], "")) + text[at + 1 :]


def run(rounds, seed, verbose=False):
    """A misprint counts as planted if it is beyond the tolerance that its line had."""
    rng, tally = random.Random(seed), Counter()
    for name in ("legendre-1805", "euler-1742"):
        source = load_source(name, Options(), {})
        lines, real = source.ledger.lines, collate(source.ledger, source.figures, source.witness)
        known = {each.line for each in real.findings if each.is_wrong}
        sound = {
            id(each.printing): each
            for each in real.findings
            if each.verdict in ("agrees", "rounding") and each.line not in known
            if len(digits_of(each.printing.text)) >= LONG
        }
        for _ in range(rounds):
            printings, planted = [], {}
            for each in source.witness.printings:
                if id(each) in sound and rng.random() < 1 / 6:
                    was, each = sound[id(each)], each._replace(text=misprinted(each.text, rng))
                    planted[id(each)] = was
                printings.append(each)
            witness = source.witness._replace(printings=tuple(printings))
            findings = collate(source.ledger, source.figures, witness).findings
            for each in findings:
                was = planted.get(id(each.printing))
                mark = (
                    _mark(each, was)
                    if was
                    else "other" * (each.is_wrong and each.line not in known)
                )
                tally.update([mark, "planted" * bool(was and mark)])
                if verbose and mark in ("other", "missed", "near"):
                    texts = [p.text for p in (was and was.printing, each.printing) if p]
                    print(
                        mark, lines[each.line].id, texts, each.verdict, each.suggestion, each.cause
                    )
            tally["lost"] += len(known - {each.line for each in findings if each.is_wrong})
    return tally


def _mark(finding, was):
    if finding.figure and was.figure:
        change = abs(finding.figure.value - was.figure.value) * was.figure.scale
        if change <= was.tolerance + abs(was.difference):
            return ""
    if not finding.is_wrong:
        return "missed"
    suggested, right = (int(digits_of(text)) for text in (finding.suggestion, was.printing.text))
    return (
        "corrected" if suggested == right else "near" if abs(suggested - right) <= 2 else "missed"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1842)
    parser.add_argument("--verbose", action="store_true")
    asked = parser.parse_args()
    tally = run(asked.rounds, asked.seed, asked.verbose)
    planted = tally["planted"]
    print(f"{planted} planted, {tally['corrected']} ({tally['corrected'] / planted:.1%}) corrected")
    print(f"{tally['near']} more corrected within two units of the last place")
    print(
        f"{tally['other']} other lines flagged, {100 * tally['other'] / planted:.1f} for every 100"
    )
    print(f"{tally['lost']} real faults lost or moved")


if __name__ == "__main__":
    main()
