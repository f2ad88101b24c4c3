"""What programs may rely on. Add to these lists; never take from them or change them."""

import inspect
from operator import attrgetter
from pathlib import Path

import pytest

import replica
import replica.maths

KEPT = Path(__file__).parent / "kept"
STYLE = "logs=None, point=None, arcs=None"
SIGNATURES = {
    "load": "source, *, table=None, places=None, encoding=None, equation=None, ellipse=False, "
    + STYLE,
    "calc": f"expression, *, table='callet-1795', places=None, {STYLE}",
    "table": "name, *, places=None",
    "find_orbit": "observations, method='legendre', *, use=None, calendar=None, day=None, "
    "meridian=None, equation=None, ellipse=False, table=None, places=None, encoding=None, "
    f"{STYLE}, brief=False",
    "Source.ledger": "self, mode='clean', *, section=(), working=False",
    "Source.diff": "self, *transcripts, all=False",
    "Source.handout": "self, kind='worked', *, section=(), seed=None, blanks=None, key=False",
    "Report.render": "self, format='text', *, paper='a4', templates=None, colour=False",
    "Report.save": "self, path, format=None, *, paper='a4', templates=None",
    "Report.to_bytes": "self, format, *, paper='a4', templates=None",
    "Source.read": "self, page=None",
    "Report.to_dict": "self",
    "Report.to_frame": "self",
    "Table.look_up": "self, function, argument",
    "Table.page": "self, start=None, end=None, *, function=None",
    "Table.check": "self, file, *, function=None, encoding=None, all=False",
    "Book": "title, *, table='callet-1795', places=None, citation='', about=''",
    "Book.section": "self, id, title, formula='', purpose=''",
    "Book.given": "self, id, figure, label='', *, kind=''",
    "Book.line": "self, id, term, label='', *, result=False",
    "Book.value": "self, term",
    "Book.source": "self",
}
LATER_KEYWORDS = {
    "load": "formulas",
    "find_orbit": "equinox time at",
    "Source.ledger": "printed_only with_print",
    "Source.diff": "witnesses",
    "Source.handout": "copies primer",
}
LATER_OPTIONS = {
    "diff": "--witness",
    "read": "--source",
    "serve": "--port --no-browser",
    "ledger": "--printed-only --with-print",
    "handout": "--copies --primer",
    "orbit": "--equinox --time --at",
}
OUTPUT = "--format -o --output --paper --templates"
ARITHMETIC = f"--table --places --logs --point --arcs {OUTPUT}"
SOURCE = f"--encoding --equation --ellipse {ARITHMETIC}"
OPTIONS = {
    "list": OUTPUT,
    "ledger": f"--mode --section --working {SOURCE}",
    "diff": f"--all --exit-code {SOURCE}",
    "handout": f"--kind --section --seed --blanks --key {SOURCE}",
    "orbit": f"--method --use --calendar --day --meridian --brief {SOURCE}",
    "calc": ARITHMETIC,
    "table show": f"--from --to --function --places {OUTPUT}",
    "table check": f"--function --all --exit-code --places --encoding {OUTPUT}",
    "new": "--kind",
    "templates": "--help",
}
VERDICT = "id label printed computed value difference verdict reason suggestion cause inherits"
FIELDS = {
    "ledger sheet.csv": {
        "": "title citation table mode remarks",
        "sections": "id title formula purpose",
        "results": "id name computed value",
        "lines": "id label computed value working kind formula printed section column note",
    },
    "diff sheet.csv": {
        "": "title citation table version witness note habits",
        "summary": "given unprinted agrees rounding misprint slip error",
        "results": "id name printed as_printed computed exact total slips rounding remains",
        "costs": "slip result effect text",
        "tables": "tried reproduced tied conclusion",
        "lines": f"{VERDICT} tolerance evidence alternatives section locator note",
    },
    "diff sheet.csv sheet.csv transcript.csv": {
        "witnesses": "witness summary results costs habits tables lines",
        "apparatus": "id label readings supported suggestion reason",
        "shared": "id label readings supported suggestion reason",
    },
    "orbit observations.csv": {
        "": "method warnings period_elements lines",
        "elements": "q perihelion_jd inclination node argument_of_perihelion motion",
        "residuals": "row longitude latitude on_sky used",
    },
    "diff example-triangle": {
        "": "inferred",
        "summary": "unchecked",
        "computations": "section title locator redone errors",
        "lines": "span formula operands confidence faultless ties working",
    },
    "orbit observations.csv --at 1805-11-05": {
        "": "equinox",
        "least_squares": "q perihelion_jd inclination node argument_of_perihelion scatter",
        "uncertainty": "q perihelion_jd inclination node argument_of_perihelion error",
        "places": "date longitude latitude",
    },
    "calc 2*3": {"": "expression computed value kind working table remarks lines"},
    "table show vlacq 2300": {
        "": "table function places",
        "lines": "argument entry value difference",
    },
    "table check direct page.csv": {"": "table function places summary", "lines": VERDICT},
}


def test_the_names():
    classes = "Book Calculation Diff Orbit ReplicaError Report Source Table"
    assert sorted(replica.__all__) == f"{classes} calc find_orbit load table".split()
    assert all(getattr(replica, name).__doc__ for name in replica.__all__)
    functions = "antilog arccos arccot arcsin arctan cos cot log pi sin sqrt tan"
    assert sorted(replica.maths.__all__) == f"Term {functions}".split()
    assert (Path(replica.__file__).parent / "py.typed").is_file()


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_signature(name):
    """New keyword arguments may follow."""
    found = inspect.signature(attrgetter(name)(replica)).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in found]
    assert f"{str(inspect.Signature(bare))[1:-1]},".startswith(f"{SIGNATURES[name]},")


@pytest.mark.parametrize("command", OPTIONS)
def test_the_options(run, command):
    shown = run(*command.split(), "--help").out.replace(",", " ").split()
    assert set(OPTIONS[command].split()) <= set(shown)


@pytest.mark.parametrize("command", FIELDS)
def test_the_json_fields(run, command):
    words = (KEPT / word if word.endswith(".csv") else word for word in command.split())
    data = run(*words, "--format", "json").json
    for key, fields in FIELDS[command].items():
        part = data[key] if key else data
        assert set(fields.split()) <= set(part[0] if isinstance(part, list) else part), key


@pytest.mark.parametrize("name", LATER_KEYWORDS)
def test_the_later_keywords(name):
    assert {*LATER_KEYWORDS[name].split()} <= {
        *inspect.signature(attrgetter(name)(replica)).parameters
    }


@pytest.mark.parametrize("command", LATER_OPTIONS)
def test_the_later_options(run, command):
    assert {*LATER_OPTIONS[command].split()} <= {*run(command, "--help").out.split()}
