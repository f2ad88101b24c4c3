"""Pages with no sheet, scored against the sheets and labels of the same computations.

python -m tests.bench.inference FOLDER [--verbose] [--trials N] [NAME]...

FOLDER has pages/, sheets/ and expected.csv. A sheet's figure is paired with the page's by its
digits. "Redone" counts a computed figure that got a formula, whatever its verdict.
"""

import argparse
import random
import re
from collections import Counter, defaultdict
from pathlib import Path

import replica
from tests.bench.pages import WRONG, digits, held, misprinted, note, rows_of
from tests.bench.sheets import labels_in


def lines_of(text, name):
    return replica.load(held(text, name)).diff().lines


def paired(rows, lines, labels):
    """For each printed row, the page's figure with its digits that best answers to it."""
    free = defaultdict(list)
    for line in lines:
        free[digits(line["printed"])].append(line)
    pairs = {}
    for row in sorted(rows, key=lambda row: (row["id"] not in labels, not row["formula"])):
        own = free[digits(row["printed"])] if row["printed"] else []
        if own:
            best = max(own, key=lambda e: (e["verdict"] in WRONG, bool(e["formula"])))
            own.remove(best)
            pairs[row["id"]] = best
    return pairs


def score(page, rows, labels, tally):
    lines = lines_of(page.read_text("utf-8"), page.name)
    pairs = paired(rows, lines, labels)
    for row in rows:
        line, label = pairs.get(row["id"], {}), labels.get(row["id"])
        if row["formula"] and row["printed"]:
            tally.update({"computed figures": 1, "redone": bool(line.get("formula"))})
            if not line.get("formula"):
                note(page.name, "not redone", row["printed"], row["formula"], line.get("verdict"))
        if label and label["verdict"] != "either":
            is_flagged = line.get("verdict") in WRONG
            tally.update({"labelled errors": 1, "flagged": is_flagged})
            if not is_flagged:
                note(page.name, "MISSED", row["printed"], label["right"], line.get("formula"))
    known = [pairs[id] for id in labels if id in pairs]
    tally["figures"] += len(lines)
    for line in lines:
        if line["verdict"] in WRONG and line not in known:
            tally["other flags"] += 1
            note(page.name, "FLAG", line["printed"], "→", line["suggestion"], line["formula"])
    return [
        pairs[row["id"]]
        for row in rows
        if row["formula"] and row["id"] in pairs and row["id"] not in labels
        if len(digits(row["printed"])) >= 5 and pairs[row["id"]]["verdict"] not in WRONG
    ]


def plant(page, sound, trials, tally):
    """One inner digit of a sound computed figure is changed, whether or not it was redone."""
    text, chance = page.read_text("utf-8"), random.Random(page.name)
    for line in chance.sample(sound, min(trials, len(sound))):
        changed, _ = misprinted(text, line["span"], chance)
        own = [e for e in lines_of(changed, page.name) if e["span"] == line["span"]]
        found = own[0] if own else {}
        right = digits(found.get("suggestion")) if found.get("verdict") in WRONG else ""
        meant = digits(line["printed"])
        tally.update({"planted": 1, "found": bool(right), "and corrected": right == meant})
        if right != meant:
            what = found.get("printed"), found.get("verdict"), found.get("suggestion")
            note(
                page.name,
                "PLANTED",
                line["printed"],
                *what,
                "|",
                line["formula"],
                "|",
                found.get("formula"),
            )


def scramble(page, tally):
    """Each digit is replaced at random. The first of a pair stays under 6 if it was."""
    chance = random.Random(page.name)

    def other(found):
        is_tens = len(found[0]) == 2 and found[0] < "60"
        first = chance.choice("012345" if is_tens else "0123456789")
        return first + "".join(chance.choice("0123456789") for _ in found[0][1:])

    lines = lines_of(re.sub("[0-9]+", other, page.read_text("utf-8")), page.name)
    confirmed = sum(line["verdict"] in ("agrees", "rounding") for line in lines)
    flagged = sum(line["verdict"] in WRONG for line in lines)
    tally.update({"random figures": len(lines), "confirmed": confirmed, "called wrong": flagged})


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--verbose", action="store_true")
    parser.add_argument("--trials", type=int, default=10, help="at most, for each page")
    asked = parser.parse_intermixed_args()
    labels = labels_in(asked.folder / "expected.csv")
    real, planted, chance = Counter(), Counter(), Counter()
    for page in sorted((asked.folder / "pages").iterdir()):
        if not asked.names or page.stem in asked.names:
            rows = rows_of(asked.folder / "sheets" / f"{page.stem}.csv")
            sound = score(page, rows, labels.get(page.stem, {}), real)
            plant(page, sound, asked.trials, planted)
            scramble(page, chance)
    for tally in real, planted, chance:
        print(", ".join(f"{name} {count}" for name, count in tally.items()))


if __name__ == "__main__":
    main()
