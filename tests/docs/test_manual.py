"""The examples of the manual are run, each page in a folder of its own.

A block with a file name after its language is written to that file. In a `console` block each
command must succeed and print the lines under it, where … stands for any lines. A `python` block
is run, and a `pycon` block is a doctest that sees its names.
"""

import doctest
import re
import runpy
import shlex
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from tests import errata

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text("utf-8"))


def blocks(page):
    return [(each.info.split(), each.content) for each in tokens(page) if each.type == "fence"]


def shows(output, excerpt):
    pattern = "".join(
        r"(?:.*\n)*?" if line == "…" else re.escape(line) + r" *\n" for line in excerpt.splitlines()
    )
    return re.fullmatch(pattern, output) is not None


def test_an_excerpt_must_match():
    assert shows("a\nb\nc\n", "…\nb\n…")
    assert not shows("a\nb\nc\n", "a\nc")
    assert not shows("a\nb\nc\n", "…\nc\n…\nb")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda p: p.name)
def test_the_examples_run(page, run, capsys):
    names = {}
    for (language, *name), text in blocks(page):
        if name:
            Path(name[0]).write_text(text, "utf-8")
        elif language == "console":
            for example in re.split(r"(?m)^\$ replica ", text)[1:]:
                command, _, excerpt = example.partition("\n")
                outcome = run(*shlex.split(command))
                assert outcome.status == 0, outcome.err
                assert shows(outcome.out, excerpt), f"{command}\n{outcome.out}"
        elif language == "python":
            Path("example.py").write_text(text, "utf-8")
            names |= runpy.run_path("example.py")
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert not doctest.DocTestRunner(verbose=False).run(example).failed, capsys.readouterr()
        else:
            assert language == "sh"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    inline = [child for each in tokens(page) for child in each.children or ()]
    for link in (each.attrs["href"] for each in inline if each.type == "link_open"):
        if not link.startswith("https:"):
            name, _, anchor = link.partition("#")
            headings = re.findall("(?m)^#+ (.*)", (page.parent / name).read_text("utf-8"))
            assert anchor in [
                "",
                *(each.lower().replace(" ", "-").strip("?") for each in headings),
            ], link


def test_the_errata_are_those_of_the_diff():
    assert (ROOT / "docs" / "errata.md").read_text("utf-8") == errata.page(), "run make errata"
