"""The answer to a check: where each figure stands in the editor's text, and the findings."""

import re
from collections.abc import Iterator
from typing import Any

from replica.render.marks import OF_THE_TEXT, STATES
from replica.workbench.desk import Desk, without_assets

Line = dict[str, Any]
_KEPT = "id", "label", "printed", "locator", "reason", "verdict"


def checked(desk: Desk) -> dict[str, Any]:
    source = desk.source()
    diff = desk.diff(source)
    data = diff.to_dict()
    return {
        "marks": sorted(_marks(data["lines"], desk.own.text), key=lambda mark: mark["span"]),
        "shown_by": {e["id"]: e["evidence"] for e in diff.wrong if not e["printed"]},
        "panel": without_assets(diff, "panel"),
        "notices": diff.notices,
        "sections": [*source.sections.items()],
        "inferred": bool(data.get("inferred")),
    }


def _marks(lines: list[Line], text: str) -> Iterator[Line]:
    rows = _rows_by_id(text) if not any(line.get("span") for line in lines) else {}
    for line in lines:
        span = line.get("span") or _in_row(line, rows.get(line["id"], []))
        if not span:
            continue
        state = "letter" if line["cause"] in OF_THE_TEXT else STATES.get(line["verdict"], "wrong")
        working = line["working"] or {}
        state = "unchecked" if line["verdict"] == "unchecked" else state
        # What was expected of a suspect is no correction, and is not offered as one.
        right = None if line["suspect"] else line.get("suggestion_shown") or line["suggestion"]
        yield {key: line[key] for key in _KEPT} | {
            "span": span,
            "state": "suspect" if line["suspect"] else state,
            "suggestion": right,
            "formula": line.get("formula"),
            "operands": line.get("operands") or [e["id"] for e in working.get("operands", ())],
            "corrected": right and (line.get("replacement") or right),
        }


def _rows_by_id(text: str) -> dict[str, list[re.Match[str]]]:
    """The rows of a sheet or a transcript, under their first cell that could be an id."""
    rows: dict[str, list[re.Match[str]]] = {}
    for row in re.finditer(r'(?m)^"?([^\W\d][\w.′]*)"?[,;\t].*', text):
        rows.setdefault(row[1], []).append(row)
    return rows


def _in_row(line: Line, rows: list[re.Match[str]]) -> list[int] | None:
    """The span of a figure's cell. Its row is then taken from those that are left."""
    cell = re.escape((line["printed"] or "").replace('"', '""'))
    for row in rows if cell else ():
        if found := re.search(rf'[,;\t] *"?({cell})"? *(?=[,;\t]|$)', row[0]):
            rows.remove(row)
            return [row.start() + at for at in found.span(1)]
    return None
