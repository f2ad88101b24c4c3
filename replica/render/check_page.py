"""The collation of a transcribed table page as a document."""

from collections import Counter
from collections.abc import Sequence

from replica.collation.findings import VERDICTS
from replica.lookup import Table
from replica.lookup.page import column_name
from replica.render.views import Document, Grid, Record
from replica.table_pages.entries import Entry


def check_document(
    name: str, entries: Sequence[Entry], table: Table, column: str, places: int, everything: bool
) -> Document:
    counts = Counter(entry.verdict for entry in entries)
    summary = {verdict: counts[verdict] for verdict in VERDICTS}

    def rows() -> list[Record]:
        return [
            {
                "id": entry.argument,
                "label": f"{column_name(column)} {entry.argument}",
                "printed": entry.printed,
                "computed": entry.right,
                "value": entry.value,
                "difference": entry.difference,
                "verdict": entry.verdict,
                "reason": entry.reason,
                "suggestion": entry.right if entry.verdict in ("rounding", "error") else None,
                "cause": entry.cause,
                "inherits": [],
                "argument": entry.argument,
            }
            for entry in entries
        ]

    def grid(*verdicts: str) -> Grid:
        shown = [
            [e.argument, e.printed, e.right, e.reason] for e in entries if e.verdict in verdicts
        ]
        return Grid(("argument", "printed", "should be", ""), "rrrl", shown)

    def view(_: str) -> Record:
        return {
            "table": table,
            "function": column_name(column),
            "places": places,
            "count": len(entries),
            "summary": summary,
            "errors": grid("error"),
            "roundings": grid("rounding"),
            "sound": grid("agrees", "given") if everything else None,
        }

    about = {"table": table.name, "function": column, "places": places, "summary": summary}
    return Document(
        "check",
        name,
        view,
        lambda: {**about, "lines": rows()},
        rows,
        length=sum(everything or e.verdict != "agrees" for e in entries),
    )
