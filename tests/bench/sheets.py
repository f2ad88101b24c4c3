"""The diff on a folder of real sheets with labelled errors.

python -m tests.bench.sheets FOLDER

FOLDER has sheets/ with expected.csv, or small/ with small-expected.csv, or both. A label has the
columns sheet, id, verdict and right. The verdict `either` may be flagged or not.
"""

import csv
import re
import sys
from collections import Counter
from pathlib import Path

import replica
from replica.notation.marks import normalised

PARTS = {"sheets": "expected.csv", "small": "small-expected.csv"}


def labels_in(path):
    labels = {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            labels.setdefault(row["sheet"], {})[row["id"]] = row
    return labels


def is_same(suggestion, right):
    """The same digits in the same groups, with the same bar and sign, whatever the marks."""

    def groups(text):
        found = re.findall("^-|[.,] ?[0-9]{3,}|[0-9]+|[\u0305½¼¾♈-♓]", normalised(text or ""))
        return [int(each) if each.isdecimal() else each.lstrip("., ") for each in found]

    return groups(suggestion) == groups(right)


def score(name, wrong, labels, tally):
    """Count the flags `wrong` of one sheet, and print those that miss their labels."""
    flagged = {line["id"]: line for line in wrong}
    for id, label in labels.items():
        line = flagged.pop(id, None)
        if label["verdict"] == "either":
            continue
        is_right = bool(line) and line["verdict"] == label["verdict"]
        is_right = is_right and is_same(line["suggestion"], label["right"])
        tally.update({"errors": 1, "found": bool(line), "with the verdict and value": is_right})
        if not is_right:
            found = line and (line["verdict"], line["suggestion"])
            print(f"  {name} {id}: {found}, labelled {label['verdict']} {label['right']}")
    for id, line in flagged.items():
        tally["false alarms"] += 1
        print(f"  {name} {id}: false alarm, {line['printed']} → {line['suggestion']}")


def main(folder):
    for part, expected in PARTS.items():
        if not (folder / part).is_dir():
            continue
        labels, tally = labels_in(folder / expected), Counter()
        for path in sorted((folder / part).glob("*.csv")):
            tally["sheets"] += 1
            try:
                score(path.stem, replica.load(path).diff().wrong, labels.get(path.stem, {}), tally)
            except replica.ReplicaError as error:
                tally["refused"] += 1
                print(" ", error)
        print(f"{part}:", ", ".join(f"{name} {count}" for name, count in tally.items()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
