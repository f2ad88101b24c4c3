"""The commands ledger, diff, read, handout, orbit and calc."""

import re
from typing import TYPE_CHECKING, Any

import click

from replica.cli import options
from replica.errors import ReplicaError, quoted

if TYPE_CHECKING:
    from replica.api.reports import Report


@click.command()
@click.argument("source")
@click.option(
    "--mode",
    default="clean",
    metavar="clean|exact|as-printed",
    help="Faultless by the table; with no rounding; or with the slips of the print put back.",
)
@options.section
@click.option("--working", is_flag=True, help="Show the rows read for each look-up.")
@click.option("--printed-only", is_flag=True, help="Only the lines that the source prints.")
@click.option("--with-print", is_flag=True, help="Set the printed figures beside the computed.")
@options.reading
@options.delivered
def ledger(source: str, mode: str, **rest: Any) -> "Report":
    """Regenerate a computation, line by line.

    SOURCE is a name from replica list, a sheet, or a page.
    """
    from replica.api.sources import load

    choices = {
        name: rest.pop(name) for name in ("section", "working", "printed_only", "with_print")
    }
    return load(source, **rest).ledger(mode, **choices)


@click.command()
@click.argument("source")
@click.argument("transcripts", nargs=-1, metavar="[PAGE|TRANSCRIPT]...")
@click.option(
    "--witness", multiple=True, metavar="NAME", help="A bundled transcript; repeat it to collate."
)
@options.everything
@options.exit_code
@options.reading
@options.delivered
def diff(
    source: str, transcripts: tuple[str, ...], all: bool, witness: tuple[str, ...], **reading: Any
) -> "Report":
    """Find the wrong figures of a page, and their cost.

    SOURCE is a page of text, whose formulas are then inferred; a sheet; or a name from replica
    list. A PAGE or a TRANSCRIPT after it takes the place of its printed figures, and several are
    collated with each other. A page is .txt, .md, .tex, .html, .docx or TEI .xml, or - for
    standard input.
    """
    from replica.api.sources import load

    return load(source, **reading).diff(*transcripts, all=all, witnesses=witness)


@click.command()
@click.argument("page")
@click.option("--source", metavar="SOURCE", help="The bundled source or the sheet that it prints.")
@options.reading
@options.delivered
def read(page: str, source: str | None, **reading: Any) -> "Report":
    """Turn a page into a sheet for you to correct.

    Add -o draft.xlsx. With --source it writes a transcript: each figure with the id of its line.
    """
    from replica.api.sources import load

    return load(source, **reading).read(page) if source else load(page, **reading).read()


@click.command()
@click.argument("source")
@click.option(
    "--kind", default="worked", metavar="worked|worksheet|find-the-error", help="What to make."
)
@options.section
@click.option("--seed", type=int, metavar="N", help="Each gives other blanks, or a planted error.")
@click.option("--blanks", type=int, metavar="N", help="How many a worksheet has.")
@click.option("--key", is_flag=True, help="Add the teacher's key, on a page of its own.")
@click.option("--copies", type=int, default=1, metavar="N", help="A class set, with its keys.")
@click.option("--primer", is_flag=True, help="Add a page on computing with logarithms.")
@options.reading
@options.delivered
def handout(source: str, kind: str, **rest: Any) -> "Report":
    """Make a handout for a class.

    SOURCE is a name from replica list, a sheet, or a page.
    """
    from replica.api.sources import load

    choices = {
        name: rest.pop(name) for name in ("section", "seed", "blanks", "key", "copies", "primer")
    }
    return load(source, **rest).handout(kind, **choices)


@click.command()
@click.argument("observations")
@click.option(
    "--method",
    default="legendre",
    metavar="legendre|euler-conjunction|euler-nodes",
    help="Whose method to follow.",
)
@click.option("--use", metavar="1,2,3", help="The observations to work from.")
@click.option("--calendar", metavar="julian|gregorian", help="Of the dates.")
@click.option("--day", metavar="civil|astronomical", help="From midnight, or from noon.")
@click.option("--meridian", metavar="PLACE", help="Of the clock: paris, or 2°20′E, and so on.")
@click.option("--time", metavar="mean|apparent", help="Of the clock, if its heading does not say.")
@click.option("--equinox", metavar="YEAR", help="Of the places, such as 1950; else of the date.")
@click.option("--at", multiple=True, metavar="DATE", help="Compute the place for this date too.")
@click.option("--brief", is_flag=True, help="Only the elements and residuals, with no ledger.")
@options.reading
@options.delivered
def orbit(observations: str, method: str, use: str | None, **rest: Any) -> "Report":
    """Find a comet's orbit from your own observations.

    OBSERVATIONS is a table of dates, with longitude and latitude or right ascension and
    declination; or the Minor Planet Center's lines of 80 columns.
    """
    from replica.api.orbits import find_orbit

    if use is not None and not re.fullmatch(r"[0-9]{1,4}([, ]+[0-9]{1,4})*", use):
        raise ReplicaError(f"--use takes numbers, as in --use 1,2,3, not {quoted(use)}.")
    numbers = [int(each) for each in re.findall("[0-9]+", use)] if use else None
    found = find_orbit(observations, method, use=numbers, **rest)
    asked = click.get_current_context().params
    # A table of lines has no place for them, and a file may be left unread.
    if asked["output"] or (asked["format"] or "").lower() in ("csv", "tsv", "xlsx"):
        found.notices += [f"Warning: {warning}" for warning in found.warnings]
    return found


class _Calculator(click.Command):
    """Its expression may begin with a minus, and then is no option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        valued = {
            name for each in self.params if isinstance(each, click.Option) for name in each.opts
        }
        guarded = [
            f" {arg}"
            if re.match("-[^-]", arg) and arg not in ("-h", "-o") and before not in valued
            else arg
            for before, arg in zip(["", *args], args, strict=False)
        ]
        return super().parse_args(ctx, guarded)


@click.command(cls=_Calculator)
@click.argument("expression", nargs=-1, required=True)
@options.arithmetic
@options.delivered
def calc(expression: tuple[str, ...], table: str | None, **rest: Any) -> "Report":
    """Work one expression by logarithms.

    Put it in quotes: replica calc '23.14 * 5.062 / 0.731'. An angle may be typed as 42d1m33s.
    """
    from replica.api.calculator import calc as calculated

    return calculated(" ".join(expression).strip(), table=table or "callet-1795", **rest)


COMMANDS = ledger, diff, read, handout, orbit, calc
