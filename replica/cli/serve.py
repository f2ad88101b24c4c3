"""The command serve."""

import click

USUAL_PORT = 8743
"""A browser keeps the editor's text for one port, so the workbench comes back to the same."""


@click.command()
@click.option(
    "--port", type=click.IntRange(0, 65535), default=USUAL_PORT, show_default=True, metavar="N",
    help="0 takes any that is free.",
)  # fmt: skip
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(port: int, no_browser: bool) -> None:
    """Open the workbench: paste a page, and see it marked.

    It runs on this computer alone, and nothing leaves it. Ctrl-C stops it.
    """
    from replica.workbench.server import serve as run

    run(port, not no_browser, click.echo)


COMMANDS = (serve,)
