"""Pages with no sheet, scored against the sheets and labels of the same computations.

python -m tests.bench.inference FOLDER [--verbose] [--trials N] [NAME]...

FOLDER has pages/, sheets/ and expected.csv. A sheet's figure is paired with the page's by its
digits. "Redone" counts a computed figure that got a formula, whatever its verdict.
"""

import argparse
import random
import re
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import replica
from tests.bench.pages import WRONG, digits, held, misprinted, note, rows_of
from tests.bench.sheets import is_same, labels_in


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
        is_found = found.get("verdict") in WRONG
        is_right = is_found and is_same(found["suggestion"], line["printed"])
        tally.update({"planted": 1, "found": is_found, "and corrected": is_right})
        if not is_right:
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


def try_page(page, trials):
    folder, (real, planted, chance) = page.parent.parent, (Counter() for _ in range(3))
    labels = labels_in(folder / "expected.csv").get(page.stem, {})
    sound = score(page, rows_of(folder / "sheets" / f"{page.stem}.csv"), labels, real)
    plant(page, sound, trials, planted)
    scramble(page, chance)
    return real, planted, chance


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--verbose", action="store_true")
    parser.add_argument("--trials", type=int, default=10, help="at most, for each page")
    asked = parser.parse_intermixed_args()
    pages = sorted((asked.folder / "pages").iterdir())
    pages = [page for page in pages if not asked.names or page.stem in asked.names]
    with ProcessPoolExecutor() as pool:
        tallies = list(pool.map(partial(try_page, trials=asked.trials), pages))
    for each in zip(*tallies, strict=True):
        total = Counter()
        for tally in each:
            total.update(tally)
        print(", ".join(f"{name} {count}" for name, count in total.items()))


if __name__ == "__main__":
    main()
