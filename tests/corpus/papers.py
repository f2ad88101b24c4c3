"""The time that whole texts take, and a random sample of their flags to be ruled on by reading.

python -m tests.corpus.papers FILE... [--flags N]
"""

import argparse
import gc
import random
import time
from multiprocessing import Pool
from pathlib import Path

import replica


def flags_in(path):
    start = time.process_time()
    diff = replica.load(path).diff()
    text, seconds = Path(path).read_text("utf-8"), time.process_time() - start
    flags = []
    for line in diff.wrong:
        start, end = line["span"]
        around = f"{text[max(start - 70, 0) : start]}⟦{text[start:end]}⟧{text[end : end + 20]}"
        flags.append(
            f"{Path(path).name}:{start} p={line['probability']:.2f} → {line['suggestion_shown']} "
            f"[{line['formula']}] {around!r}"
        )
    return seconds, diff.summary["agrees"] + diff.summary["rounding"], len(diff.suspects), flags


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--flags", type=int, default=50)
    options = parser.parse_args()
    with Pool(initializer=gc.set_threshold, initargs=(200_000, 50, 100)) as pool:
        seconds, redone, suspects, found = zip(*pool.map(flags_in, options.files, 1), strict=True)
    flags = [each for own in found for each in own]
    print(*sorted(random.Random(0).sample(flags, min(options.flags, len(flags)))), sep="\n")
    print(
        f"{sum(seconds):.0f} s; {sum(redone)} figures redone, {len(flags)} flagged, "
        f"{sum(suspects)} suspected"
    )


if __name__ == "__main__":
    main()
