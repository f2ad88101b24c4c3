"""Print docs/errata.md: the diff of each bundled source that has a print."""

import re

import replica

OPENING = """\
# Errata of the bundled sources

This page is the output of `replica diff legendre-1805 --witness 1860 --witness 1842` and
`replica diff euler-1742`, and `make errata` writes it. An error that the texts of both editions
of the Britannica share was very likely printed. Where they differ, the judgement says which has the
right figure.

The transcripts are model-made from machine-read texts, not from the printed pages. A wrong figure
may be the author's, the printer's, a later editor's or the text recognition's, so check the page
before you charge anyone with it. [Sources](sources.md) says how to cite this list, and
[How the diff decides](diff.md) explains its words.
"""


def page():
    diffs = (
        replica.load("legendre-1805").diff(witnesses=["1860", "1842"]),
        replica.load("euler-1742").diff(),
    )
    return "\n".join([OPENING, *(re.sub("(?m)^#", "##", d.render("markdown")) for d in diffs)])


if __name__ == "__main__":
    print(page(), end="")
