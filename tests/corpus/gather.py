"""Put the texts that the labels cite into out/print, from clones of their repositories.

    python -m tests.corpus.gather FOLDER

FOLDER holds a git clone of each repository that `labels/` names, in a folder named as the
repository is. Those that are lacking are listed.
"""

import csv
import hashlib
import json
import shutil
import subprocess
import sys
from functools import lru_cache
from pathlib import Path

from tests.corpus.labelled import GATHERED, LABELS


@lru_cache(maxsize=8)
def text_of(folder, repository, path):
    """A file of a clone, with a line feed at the end of each line; or None."""
    name = repository.rpartition("/")[2]
    for clone in [*folder.glob(name), *folder.glob(f"*+{name}/*")]:
        shown = subprocess.run(["git", "-C", clone, "show", f"HEAD:{path}"], capture_output=True)
        if not shown.returncode:
            try:
                return shown.stdout.decode().replace("\r\n", "\n")
            except UnicodeDecodeError:
                return shown.stdout.decode("latin-1").replace("\r\n", "\n")
    return None


def write(text, part, name):
    (GATHERED / part).mkdir(parents=True, exist_ok=True)
    (GATHERED / part / f"{name}.txt").write_bytes(text.encode())


def main(folder):
    lacking = set()
    for path in sorted(LABELS.glob("*/*.json")):
        cited = json.loads(path.read_text("utf-8"))
        whole = text_of(folder, cited["repository"], cited["path"]) or ""
        passage = whole[cited["start"] : cited["end"]]
        if hashlib.sha256(passage.encode()).hexdigest().startswith(cited["sha256"]):
            write(passage, path.parent.name, path.stem)
            shutil.copy(path, GATHERED / path.parent.name)
        else:
            lacking.add(cited["repository"])
    for row in csv.DictReader((LABELS / "whole.csv").read_text("utf-8").splitlines()):
        if text := text_of(folder, row["repository"], row["path"]):
            write(text, "whole", row["name"])
        else:
            lacking.add(row["repository"])
    if lacking:
        sys.exit("These are lacking, or have changed:\n" + "\n".join(sorted(lacking)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
