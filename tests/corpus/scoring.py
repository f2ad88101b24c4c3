"""The score of `replica diff` on labelled print.

python -m tests.corpus.scoring FOLDER... [--plant N] [--verbose]
"""

import argparse
import gc
import io
import random
import re
import unicodedata
from collections import Counter
from multiprocessing import Pool

import replica
from tests.corpus.labelled import Label, labelled

WRONG = "misprint", "slip", "error"
SOUND = "agrees", "rounding"


def digits(text):
    return re.sub(r"\D", "", unicodedata.normalize("NFKD", text or ""))


def lines_of(text):
    return [line for line in replica.load(io.StringIO(text)).diff().lines if line["span"]]


def is_right(suggestion, right):
    """To two units of the last place, whatever noughts or added tens either has."""
    ours, theirs = (
        "".join(g.zfill(2) for g in re.findall(r"\d+", e)[1:]) for e in (suggestion, right)
    )
    first = [int(next(iter(re.findall(r"\d+", each)), 0)) % 10 for each in (suggestion, right)]
    is_near = first[0] == first[1] and abs(int(ours or 0) - int(theirs or 0)) <= 2 and ours
    return bool(is_near) or abs(int(digits(suggestion) or 0) - int(digits(right) or 0)) <= 2


def tally(sample):
    """The counts for one sample, and a line on each miss."""
    lines, counts, misses = lines_of(sample.text), Counter(figures=len(sample.labels)), []
    for label in sample.labels:
        own = [e for e in lines if e["span"][0] < label.end and label.start < e["span"][1]]
        flags = [each for each in own if each["verdict"] in WRONG]
        is_redone = not flags and any(each["verdict"] in SOUND for each in own)
        is_shown = bool(flags) or any(each["suspect"] for each in own)
        if label.role in ("computed", "wrong"):
            counts["whole"] += any(digits(each["printed"]) == digits(label.text) for each in own)
        if label.role == "computed":
            counts.update(computed=1, redone=is_redone)
        elif label.role == "wrong":
            counts.update(wrong=1, found=bool(flags), shown=is_shown, passed=is_redone)
            counts["corrected"] += any(is_right(each["suggestion"], label.right) for each in flags)
            state = "passed" if is_redone else "suspected" if is_shown else "missed"
            misses += [f"{state} {label.text!r} for {label.right!r}"] * (not flags)
    for line in lines:
        role = (sample.label_at(*line["span"]) or Label(0, 0, "", "")).role
        is_false, is_sure = role != "wrong", line["confidence"] == "sure"
        if line["verdict"] in WRONG and role != "either":
            counts.update(flags=1, false=is_false, sure=is_sure, sure_false=is_sure and is_false)
            said = f"{line['printed']!r} → {line['suggestion']!r} ({line['probability']:.2f})"
            misses += [f"false flag {said}: {line['formula']}"] * is_false
        elif line["suspect"] and role not in ("wrong", "either"):
            counts["vain"] += 1
    return counts, [f"{sample.name}: {each}" for each in misses]


def planted(sample, seed):
    """The sample with one digit of a long computed figure changed, but not one of its last two."""
    chance = random.Random(f"{sample.name} {seed}")
    long = [
        each for each in sample.labels if each.role == "computed" and len(digits(each.text)) > 3
    ]
    if not long:
        return None
    label = chance.choice(long)
    at = chance.choice([n for n in range(label.start, label.end) if sample.text[n].isdigit()][:-2])
    text = (
        sample.text[:at]
        + chance.choice("123456789".replace(sample.text[at], ""))
        + sample.text[at + 1 :]
    )
    wrong = label._replace(role="wrong", text=text[label.start : label.end], right=label.text)
    labels = [
        wrong if e is label else e._replace(role=e.role.replace("wrong", "either"))
        for e in sample.labels
    ]
    return sample._replace(text=text, labels=labels)


def score(samples, verbose=False):
    with Pool(initializer=gc.set_threshold, initargs=(200_000, 50, 100)) as pool:
        tallies = pool.map(tally, samples, 1)
    for _, misses in tallies if verbose else ():
        print(*misses, sep="\n", end="\n" * bool(misses))
    return sum((counts for counts, _ in tallies), Counter())


def told(t):
    return (
        "Of {wrong} errors, {found} flagged ({corrected} corrected), {shown} flagged or suspected, "
        "{passed} passed. Of {flags} flags, {false} false; of {sure} sure, {sure_false}. {redone} "
        "of {computed} redone; {whole} of those and the errors read whole; {vain} of {figures} "
        "suspected in vain."
    ).format_map(t)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+")
    parser.add_argument("--plant", type=int, default=0, help="score so many planted digits a page")
    parser.add_argument("--verbose", action="store_true", help="list the misses")
    options = parser.parse_args()
    for folder in options.folders:
        samples = labelled(folder)
        if options.plant:
            samples = [
                *filter(None, (planted(e, n) for n in range(options.plant) for e in samples))
            ]
        print(f"{folder}: {told(score(samples, options.verbose))}")


if __name__ == "__main__":
    main()
