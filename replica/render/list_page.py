"""What is bundled, as a document."""

from collections.abc import Mapping, Sequence
from typing import Any

from replica.ledger.lines import Ledger
from replica.lookup import Table
from replica.render.figures import counted_as
from replica.render.steps import lines_by_section
from replica.render.views import Document, Grid, Record


def _document(title: str, lists: dict[str, list[Record]], advice: str) -> Document:
    grids = {
        name.title(): Grid((), "l" * len(rows[0]), [[*map(str, row.values())] for row in rows])
        for name, rows in lists.items()
    }
    return Document(
        "list",
        title,
        lambda _: {"lists": grids, "advice": advice},
        lambda: lists,
        lambda: [{"list": name, **row} for name, rows in lists.items() for row in rows],
    )


def bundle_document(
    sources: Mapping[str, Mapping[str, Any]], tables: Sequence[Table], examples: Mapping[str, str]
) -> Document:
    lists = {
        "sources": [{"name": name, "title": about["title"]} for name, about in sources.items()],
        "examples": [{"name": name, "title": title} for name, title in examples.items()],
        "tables": [{"name": table.name, "title": table.title} for table in tables],
    }
    advice = (
        f"Try replica diff {next(iter(sources))}. replica list SOURCE gives a source's sections."
    )
    return _document("What comes with replica", lists, advice)


def sections_document(ledger: Ledger) -> Document:
    sections = [
        {
            "id": ledger.sections[at].id,
            "title": ledger.sections[at].title,
            "size": counted_as(len(lines), "line"),
        }
        for at, lines in lines_by_section(ledger, range(len(ledger.lines))).items()
    ]
    advice = "Give one or more of these ids to --section, in replica ledger or replica handout."
    return _document(ledger.title, {"sections": sections}, advice)
