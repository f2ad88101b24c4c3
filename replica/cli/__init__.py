"""The command `replica`. Each command imports what it needs when it runs, to start quickly."""

import io
import sys
from collections.abc import Sequence

import click

from replica import progress
from replica.cli import computations, serve, starters, tables
from replica.errors import ReplicaError
from replica.version import VERSION


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(VERSION, prog_name="replica")
def replica() -> None:
    """Redo a printed computation with the log tables of its day, and find its wrong figures.

    Start with replica serve, and paste a page. Or try: replica diff example-triangle
    """


for module in (computations, serve, starters, tables):
    for command in module.COMMANDS:
        replica.add_command(command)


def main(args: Sequence[str] | None = None) -> int:
    """Run a command. The status is 0; 1 for errors found, under --exit-code; 2 for trouble."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        with progress.shown():
            replica(args, prog_name="replica")
    except SystemExit as end:
        return int(end.code or 0)
    except ReplicaError as error:
        click.echo(f"replica: {error}", err=True)
    except OSError as error:
        click.echo(f"replica: {error.filename or 'the output'}: {error.strerror}.", err=True)
    return 2
