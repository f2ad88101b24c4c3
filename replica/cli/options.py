"""The options that several commands share, and the delivery of a report."""

import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from replica import progress
from replica.errors import ReplicaError

if TYPE_CHECKING:
    from replica.api.reports import Report

Function = Callable[..., Any]
Decorator = Callable[[Function], Function]


def _together(*decorators: Decorator) -> Decorator:
    def apply(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


encoding = click.option("--encoding", metavar="NAME", help="Of the files read, if not UTF-8.")
places = click.option("--places", type=int, metavar="N", help="Places of the table, 4 to 10.")
exit_code = click.option("--exit-code", is_flag=True, help="Exit with 1 if a figure is wrong.")
everything = click.option("--all", is_flag=True, help="List the sound lines too.")
section = click.option(
    "--section", multiple=True, metavar="ID", help="Only this step; see replica list SOURCE."
)
arithmetic = _together(
    click.option("--table", metavar="NAME", help="A table from replica list, or a TOML file."),
    places,
    click.option("--logs", metavar="+10|bar|-10|signed", help="How to write negative logarithms."),
    click.option("--point", metavar="point|raised|comma", help="The decimal mark to write."),
    click.option("--arcs", metavar="degrees|signs", help="How to write arcs."),
)
reading = _together(
    arithmetic,
    encoding,
    click.option("--equation", type=int, metavar="16|18|19", help="Legendre's equation to use."),
    click.option("--ellipse", is_flag=True, help="Add Euler's ellipse of E58, §XLV."),
)
_output = _together(
    click.option(
        "--format",
        metavar="FORMAT",
        help="text, html, markdown, latex, typst, pdf, json, csv, tsv, xlsx or (diff) tei.",
    ),
    click.option("-o", "--output", metavar="FILE", help="Write here; the suffix sets the format."),
    click.option("--paper", default="a4", metavar="a4|letter", help="For PDF, LaTeX and HTML."),
    click.option("--templates", metavar="DIR", help="Your own templates; see replica templates."),
)


def delivered(command: Callable[..., "Report"]) -> Function:
    """Give a command the options of output, and put its report where they say."""

    @wraps(command)
    def deliver(
        format: str | None, output: str | None, paper: str, templates: str | None, **rest: Any
    ) -> None:
        fail_if_wrong = rest.pop("exit_code", False)
        if sys.stdout is None and output in (None, "-"):
            raise ReplicaError("Standard output is closed. Name a file with -o.")
        report = command(**rest)
        if output and output != "-":
            report.save(output, format, paper=paper, templates=templates)
            report.notices.append(f"Wrote {output}")
        elif format in ("pdf", "xlsx") and not sys.stdout.isatty():
            click.echo(report.to_bytes(format, paper=paper, templates=templates), nl=False)
        else:
            colour = (
                sys.stdout.isatty()
                and not os.environ.get("NO_COLOR")
                and os.environ.get("TERM") != "dumb"
            )
            text = report.render(format or "text", paper=paper, templates=templates, colour=colour)
            progress.announce("")
            _print(text)
        progress.announce("")
        for notice in report.notices:
            click.echo(notice, err=True)
        if fail_if_wrong and getattr(report, "wrong", None):
            sys.exit(1)

    return _output(deliver)


def _print(text: str) -> None:
    try:
        click.echo(text, nl=False)
    except BrokenPipeError:
        # The reader, such as head, has had enough. That is no trouble, and no error found.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
