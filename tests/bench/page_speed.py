"""How long the command takes on pages, beside `import pandas`.

python -m tests.bench.page_speed [ARTICLE]

ARTICLE is a text that prints legendre-1805. Without it only the inferred pages are timed.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from tests.bench.speed import COMMAND, process, report
from tests.pages.written import book, triangles

ROUNDS = 5


def timed(*commands, rounds=ROUNDS):
    """In turn with the yardstick: its seconds, and each command's seconds and megabytes."""
    commands = (sys.executable, "-c", "import pandas"), *commands
    runs = [[process(*each) for each in commands] for _ in range(rounds)]
    medians = [[*map(statistics.median, zip(*own, strict=True))] for own in zip(*runs, strict=True)]
    return medians[0][0], medians[1:]


def within(work, ours, yardstick, most):
    seconds, megabytes = ours
    detail = f"{seconds:.2f} s against {yardstick:.2f}; {megabytes:.0f} MB"
    report(work, seconds / yardstick, f"at most {most}", seconds <= most * yardstick, detail)


def main():
    with tempfile.TemporaryDirectory() as folder:

        def saved(name, text):
            Path(folder, name).write_text(text, encoding="utf-8")
            return Path(folder, name)

        pandas, (page,) = timed((COMMAND, "diff", saved("page.txt", triangles(10))))
        within("100 figures / import pandas", page, pandas, 2)
        books = saved("fifth.txt", book(10, 200_000)), saved("book.txt", book(50, 1_000_000))
        pandas, (fifth, whole) = timed(*((COMMAND, "diff", each) for each in books), rounds=3)
        within("a megabyte / import pandas", whole, pandas, 60)
        within("  / a fifth of it", whole, fifth[0], 6)
        for article in sys.argv[1:]:
            texts = article, saved("ten.txt", Path(article).read_text("utf-8") * 10)
            pandas, (one, ten) = timed(*((COMMAND, "diff", "legendre-1805", e) for e in texts))
            within("the article / import pandas", one, pandas, 3)
            within("  ten times the text / that", ten, one[0], 12)


if __name__ == "__main__":
    main()
