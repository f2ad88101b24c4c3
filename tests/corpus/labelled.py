"""Labelled print: passages of real computations, with the role of each figure.

The labels are in this folder, and the texts are not. `python -m tests.corpus.gather` fetches them.
"""

import json
import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
LABELS = Path(__file__).with_name("labels")
GATHERED = ROOT / "out" / "print"
SHARED = ROOT.parent / "shared"


class Label(NamedTuple):
    start: int
    end: int
    role: str
    """given, computed, wrong, or either for a figure that may fairly be flagged or not."""
    text: str
    right: str = ""


class Sample(NamedTuple):
    name: str
    work: str
    """The paper or the book that it comes from."""
    text: str
    labels: list[Label] | None = None

    def label_at(self, start, end):
        return next((e for e in self.labels or () if e.start < end and start < e.end), None)


def work_of(citation):
    """A paper or a Gutenberg book by its number, and anything else by its path."""
    found = re.search(r"jstor-(\d+)", citation["path"]) or re.search(
        r"[_/](\d+)$", citation["repository"]
    )
    return found[1] if found else citation["path"]


def labelled(folder):
    """Each NAME.json of a folder, with the NAME.txt beside it."""
    samples = []
    for path in sorted(Path(folder).glob("*.json")):
        data = json.loads(path.read_text("utf-8"))
        labels = [
            Label(*e["span"], e["role"], e["text"], str(e.get("right") or ""))
            for e in data["figures"]
        ]
        text = path.with_suffix(".txt").read_bytes().decode()
        samples.append(Sample(path.stem, work_of(data), text, labels))
    return samples


def unlabelled(folder):
    """Each text of a folder."""
    paths = sorted(Path(folder).glob("*.txt"))
    return [
        Sample(each.stem, re.sub(r"\D", "", each.stem) or each.stem, each.read_text("utf-8"))
        for each in paths
    ]
