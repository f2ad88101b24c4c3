"""How long the command takes on pages, beside `import pandas`.

python -m tests.bench.page_speed [ARTICLE]

ARTICLE is a text that prints legendre-1805. Without it only the inferred pages are timed.
"""

import re
import statistics
import sys
import tempfile
import time
from pathlib import Path

from tests import browser
from tests.bench.speed import COMMAND, process, report
from tests.pages.written import book, triangles
from tests.workbench.serving import serving

ROUNDS = 5
PANDAS = sys.executable, "-c", "import pandas"
SETTLED = "isWrong => Boolean(document.querySelector('.choice')) === isWrong"


def timed(*commands, rounds=ROUNDS):
    """In turn with the yardstick: its seconds, and each command's seconds and megabytes."""
    commands = PANDAS, *commands
    runs = [[process(*each) for each in commands] for _ in range(rounds)]
    medians = [[*map(statistics.median, zip(*own, strict=True))] for own in zip(*runs, strict=True)]
    return medians[0][0], medians[1:]


def within(work, ours, yardstick, most):
    seconds, megabytes = ours
    detail = f"{seconds:.2f} s against {yardstick:.2f}; {megabytes:.0f} MB"
    report(work, seconds / yardstick, f"at most {most}", seconds <= most * yardstick, detail)


def keystrokes(text):
    """The median seconds from a key in the workbench to its new marks, and of the yardstick."""
    right, runs = re.findall(r"9\.[0-9]{7}", text)[4], []
    at = text.index(right) + 5
    with serving() as address, browser.launched(browser.find()) as chromium:
        page = chromium.new_page()
        page.goto(address)
        page.fill("#text", text)
        page.wait_for_selector("#marks .sound")
        for turn in range(2 * ROUNDS + 1):
            is_wrong = turn % 2 == 0
            page.locator("#text").evaluate("(e, at) => e.setSelectionRange(at, at + 1)", at)
            start = time.perf_counter()
            page.keyboard.type(str((int(right[5]) + 3 * is_wrong) % 10))
            page.wait_for_function(SETTLED, arg=is_wrong)
            runs.append((time.perf_counter() - start, process(*PANDAS)[0]))
    return map(statistics.median, zip(*runs, strict=True))


def main():
    ours, pandas = keystrokes(triangles(10))
    detail = f"{ours:.2f} s against {pandas:.2f}"
    report("a keystroke / import pandas", ours / pandas, "at most 1", ours <= pandas, detail)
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
