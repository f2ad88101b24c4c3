"""What the browser has on its desk, put to the public API. No name in it is ever a path."""

import csv
import gc
import io
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from replica.api.reports import Diff, Report, as_fragment
from replica.api.sources import Source, load
from replica.errors import ReplicaError, quoted
from replica.files.decoding import decoded, input_of
from replica.files.grid import Grid, NoHeader, has_header, read_grid
from replica.files.page import page_in
from replica.files.sheet import SHEET
from replica.files.sources import bundled_examples, bundled_sources
from replica.files.transcript import TRANSCRIPT
from replica.render.formats import workbook
from replica.resources import bundled

MALFORMED = "That request is not one that the workbench makes. Reload the page."


def field(record: object, key: str, kind: type, default: Any = None) -> Any:
    """One value of a request, which must be of a type."""
    value = record.get(key) if isinstance(record, dict) else ...
    value = default if value is None else value
    if not isinstance(value, kind):
        raise ReplicaError(MALFORMED)
    return value


class Text(NamedTuple):
    name: str
    text: str

    def opened(self) -> io.StringIO:
        file = io.StringIO(self.text, newline="")
        file.name = self.name
        return file

    @property
    def has_rows(self) -> bool:
        return has_header(self.text, SHEET)


def _text_of(record: object) -> Text:
    return Text(plain_name(field(record, "name", str, "")), field(record, "text", str))


def plain_name(name: str) -> str:
    """A file's name without its folders, fit for a message or a download."""
    return re.sub(r"[^\w .()+-]", "_", re.split(r"[/\\]", name)[-1])[-80:].strip(" .") or "page"


class Desk(NamedTuple):
    """A text, and what it is to be checked against if its formulas are not its own."""

    own: Text
    against: str | Text | None = None
    formulas: Mapping[int, str] = {}

    def source(self) -> Source:
        if self.against is None:
            return load(self.own.opened(), formulas=None if self.own.has_rows else self.formulas)
        return load(self.against if isinstance(self.against, str) else self.against.opened())

    def diff(self, source: Source) -> Diff:
        return source.diff(*[self.own.opened()] * (self.against is not None))

    def sheet(self) -> bytes:
        """As XLSX: its own rows, or those that are read from it."""
        if self.own.has_rows:
            return workbook(_cells(_grid(self.own.opened())))
        page = None if self.against is None else self.own.opened()
        return self.source().read(page).to_bytes("xlsx")


def desk_of(request: object) -> Desk:
    against: Any = field(request, "against", object, "")
    if isinstance(against, str) and against not in ("", *bundled_sources()):
        raise ReplicaError(f"There is no bundled source {quoted(against)}.")
    formulas = field(request, "formulas", dict, {})
    if not all(re.fullmatch("[0-9]{1,9}", at) and isinstance(e, str) for at, e in formulas.items()):
        raise ReplicaError(MALFORMED)
    against = (against or None) if isinstance(against, str) else _text_of(against)
    return Desk(_text_of(request), against, {int(at): each for at, each in formulas.items()})


def _grid(file: io.StringIO | io.BytesIO) -> Grid:
    """A sheet's rows; or a transcript's, if it has no formulas."""
    held = input_of(file)
    try:
        return read_grid(held, SHEET)
    except NoHeader:
        return read_grid(held, TRANSCRIPT)


def _cells(grid: Grid) -> list[list[str]]:
    rows = [row.cells for row in grid.rows]
    columns = [
        c for c in rows[0] if c in SHEET.required or (c != "about" and any(r[c] for r in rows))
    ]
    about = [[f"# {key}: {value}"] for key, value in grid.about.items()]
    return [*about, columns, *([row[column] for column in columns] for row in rows)]


def opened_file(name: str, raw: bytes) -> dict[str, Any]:
    """A file as text to edit. A workbook becomes CSV, and a Word document plain text."""
    file, notices = io.BytesIO(raw), list[str]()
    file.name = name = plain_name(name)
    if page := page_in(input_of(file), None, notices):
        name = re.sub(r"(?i)\.docx$", ".txt", name)
        return {"name": name, "text": page.text.source, "notices": notices, "kind": "page"}
    file.seek(0)
    grid = _grid(file)
    if raw.startswith(b"PK"):
        written = io.StringIO()
        csv.writer(written, lineterminator="\n").writerows(_cells(grid))
        name, text = f"{name.rpartition('.')[0] or name}.csv", written.getvalue()
    else:
        text = re.sub("\r\n?", "\n", decoded(raw, name, None, []))
    kind = "sheet" if "formula" in grid.rows[0].cells else "transcript"
    return {"name": name, "text": text, "notices": grid.notices, "kind": kind}


def choices() -> dict[str, dict[str, str]]:
    """The titles of what is bundled, by name."""
    sources = bundled_sources()
    return {
        "examples": {name: text.partition("\n")[0] for name, text in bundled_examples().items()},
        "prints": {name: each["title"] for name, each in sources.items() if "witness" in each},
        "sources": {name: each["title"] for name, each in sources.items()},
    }


def opened_bundle(name: str) -> dict[str, Any]:
    """An example's text, or a bundled source's transcript."""
    if text := bundled_examples().get(name):
        return {"name": f"{name}.txt", "text": text, "kind": "page", "against": ""}
    if name not in choices()["prints"]:
        raise ReplicaError(f"There is no bundled source or example {quoted(name)}.")
    path = bundled("transcripts") / name / bundled_sources()[name]["witness"]
    return {
        "name": path.name,
        "text": path.read_text("utf-8"),
        "kind": "transcript",
        "against": name,
    }


def handout_of(desk: Desk, request: object) -> Report:
    kind, section = field(request, "kind", str), field(request, "section", str, "")
    seed = field(request, "seed", int, 0) or None
    key, copies = field(request, "key", bool, False), field(request, "copies", int, 1)
    return desk.source().handout(kind, section=section or (), seed=seed, key=key, copies=copies)


def without_assets(report: Report, template: str = "") -> str:
    """Its HTML without style or script, which the workbench's policy forbids and supplies."""
    html = as_fragment(report, template)
    return re.sub(r"(?s)<(style|script)>.*?</\1>|</?main\b[^>]*>", "", html)


def warm_up() -> None:
    """Import and compile what a check needs, while the user is still reaching for a page."""
    name, text = next(iter(bundled_examples().items()))
    without_assets(load(Text(name, text).opened()).diff(), "panel")
    gc.freeze()
