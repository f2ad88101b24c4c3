"""The commands that help a newcomer begin: list, new and templates."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from replica.cli import options
from replica.errors import ReplicaError
from replica.resources import bundled

if TYPE_CHECKING:
    from replica.api.reports import Report

_NEXT = {
    "sheet": "replica diff {}",
    "observations": "replica orbit {} --brief",
    "table-page": "replica table check direct {}",
}


@click.command("list")
@click.argument("source", required=False)
@options.delivered
def listing(source: str | None) -> "Report":
    """List the sources and tables, or a source's sections."""
    from replica.api.reports import Report
    from replica.files.description import Options
    from replica.files.sources import bundled_examples, bundled_sources, load_source
    from replica.lookup import bundled_tables
    from replica.render.list_page import bundle_document, sections_document

    if source is None:
        titles = {name: text.partition("\n")[0] for name, text in bundled_examples().items()}
        return Report(bundle_document(bundled_sources(), bundled_tables(), titles))
    found = load_source(source, Options(), {})
    return Report(sections_document(found.ledger)._replace(inputs=found.files), found.notices)


@click.command()
@click.argument("file")
@click.option("--kind", type=click.Choice(list(_NEXT)), default="sheet", show_default=True)
def new(file: str, kind: str) -> None:
    """Write a starter file to fill in, as CSV or XLSX."""
    import csv

    from replica.files.saving import save, target_named
    from replica.render.formats import workbook

    path = _unused(str(target_named(file)))
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise ReplicaError(f"{path}: end its name in .csv or .xlsx.")
    text = (bundled("templates") / "starters" / f"{kind}.csv").read_text("utf-8")
    is_csv = path.suffix.lower() == ".csv"
    save(path, text.encode() if is_csv else workbook(list(csv.reader(text.splitlines()))))
    click.echo(
        f"Wrote {path}, with an example to replace. Try: {_NEXT[kind].format(path)}", err=True
    )


@click.command()
@click.argument("folder")
def templates(folder: str) -> None:
    """Copy the templates into a new folder, to change them."""
    import shutil

    shutil.copytree(
        bundled("templates"), _unused(folder), ignore=shutil.ignore_patterns("starters", "panel.j2")
    )
    click.echo(
        f"Wrote {folder}. Keep the files that you change, and add --templates {folder}", err=True
    )


def _unused(name: str) -> Path:
    if os.path.lexists(name):
        raise ReplicaError(f"{name} is there already, and would be lost. Choose another name.")
    return Path(name)


COMMANDS = listing, new, templates
