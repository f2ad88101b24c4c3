"""Pages matched to their sheets, and to the bundled sources.

python -m tests.bench.pages FOLDER [SOURCE TEXT]... [--verbose]

FOLDER has pages/, sheets/ and expected.csv, as for tests.bench.sheets. Each sheet's computed
figures are blanked, so that they must come from the page. A TEXT is a page that prints the bundled
SOURCE; it is tried as it stands, and then with other misprints.
"""

import csv
import io
import random
import re
import sys
from collections import Counter
from pathlib import Path

import replica
from tests.bench.sheets import labels_in

WRONG = "misprint", "slip", "error"
VERBOSE = "--verbose" in sys.argv


def note(*words):
    if VERBOSE:
        print("  ", *words)


def digits(text):
    """What two spellings of one figure have in common."""
    text = re.sub(r" ?- ?10$| ?1/2", "", text or "")
    return re.sub("[^0-9]", "", text).lstrip("0")


def held(text, name):
    file = io.StringIO(text)
    file.name = name
    return file


def rows_of(sheet):
    rows = sheet.read_text("utf-8-sig").splitlines()
    return list(csv.DictReader(row for row in rows if not row.startswith("#")))


def blanked(sheet):
    rows, text = rows_of(sheet), io.StringIO()
    text.writelines(re.findall("(?m)^#.*\n", sheet.read_text("utf-8-sig")))
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(row | {"printed": ""} if row["formula"] else row for row in rows)
    return held(text.getvalue(), sheet.name)


def against_sheets(folder):
    labels, tally = labels_in(folder / "expected.csv"), Counter()
    for page in sorted((folder / "pages").iterdir()):
        sheet = folder / "sheets" / f"{page.stem}.csv"
        own = {row["id"]: row for row in rows_of(sheet)}
        try:
            lines = replica.load(blanked(sheet)).diff(page).lines
        except replica.ReplicaError as error:
            lines = []
            print(" ", error)
        placed = {(line["id"], digits(line["printed"])) for line in lines}
        for id, row in own.items():
            if row["formula"] and row["printed"]:
                is_placed = (id, digits(row["printed"])) in placed
                tally.update({"computed figures": 1, "placed on their lines": is_placed})
                if not is_placed:
                    others = [line["printed"] for line in lines if line["id"] == id]
                    note(page.name, id, row["printed"], "not placed", others)
        known = labels.get(page.stem, {})
        flagged = {line["id"] for line in lines if line["verdict"] in WRONG}
        errors = {id for id, label in known.items() if label["verdict"] != "either"}
        tally.update({"labelled errors": len(errors), "flagged": len(errors & flagged)})
        for line in lines:
            if line["verdict"] in WRONG and line["id"] not in known:
                tally["other flags"] += 1
                note(page.name, "FLAG", line["id"], line["printed"], "→", line["suggestion"])
    print("pages against sheets:", ", ".join(f"{name} {count}" for name, count in tally.items()))


def compared(name, lines, expected):
    """Against the diff of a transcript of the same text."""

    def figures(found):
        return Counter((each["id"], digits(each["printed"])) for each in found if each["printed"])

    def findings(found):
        return {(each["id"], each["verdict"]) for each in found if each["verdict"] in WRONG}

    lacking = figures(expected) - figures(lines)
    differing = findings(expected) ^ findings(lines)
    note("lacking", *lacking)
    for side, found in ("transcript", expected), ("page", lines):
        for each in found:
            if (each["id"], each["verdict"]) in differing:
                note(side, each["id"], each["verdict"], each["printed"], each["suggestion"])
    total = figures(expected).total()
    print(
        f"{name}: {total - lacking.total()} of {total} figures on the same lines; of "
        f"{len(findings(expected))} findings, {len(findings(expected) - findings(lines))} lost "
        f"and {len(findings(lines) - findings(expected))} gained"
    )


def against_source(name, path, seeds=range(3)):
    source, text = replica.load(name), path.read_text("utf-8")
    lines, own = source.diff(path).lines, source.diff().lines
    compared(path.name, lines, own)
    counts = Counter(digits(each["printed"]) for each in lines)
    known = {(each["id"], digits(each["printed"])) for each in own}
    sound = [
        each
        for each in lines
        if each["verdict"] == "agrees" and len(key := digits(each["printed"])) > 5
        if counts[key] == 1 and (each["id"], key) in known
    ]
    for seed in seeds:
        chance, changed, spoilt = random.Random(seed), text, {}
        for line in chance.sample(sound, len(sound) // 12):
            changed, spoilt[line["id"]] = misprinted(changed, line["span"], chance)
        transcript = io.StringIO()
        csv.writer(transcript).writerows(
            [("id", "printed")]
            + [
                (e["id"], with_digit(e["printed"], *spoilt.get(e["id"], ())))
                for e in own
                if e["printed"]
            ]
        )
        expected = source.diff(held(transcript.getvalue(), "transcript.csv")).lines
        found = source.diff(held(changed, path.name)).lines
        compared(f"  with {len(spoilt)} more misprints", found, expected)


def misprinted(text, span, chance):
    """The text with one inner digit of a figure changed; and its place from the end, and value."""
    start, end = span
    places = [start + each.start() for each in re.finditer("[0-9]", text[start:end])]
    nth = chance.randrange(1, len(places) - 1)
    at = places[nth]
    is_tens = re.match(r"[0-9][0-9](?![0-9])", text[at : at + 3]) and not text[at - 1].isdigit()
    digit = chance.choice(
        [each for each in "0123456789"[: 6 if is_tens else 10] if each != text[at]]
    )
    return text[:at] + digit + text[at + 1 :], (nth - len(places), digit)


def with_digit(text, nth=None, digit=""):
    if nth is None:
        return text
    at = [each.start() for each in re.finditer("[0-9]", text)][nth]
    return text[:at] + digit + text[at + 1 :]


if __name__ == "__main__":
    folder, *pairs = [each for each in sys.argv[1:] if each != "--verbose"]
    against_sheets(Path(folder))
    for name, path in zip(pairs[::2], pairs[1::2], strict=True):
        against_source(name, Path(path))
