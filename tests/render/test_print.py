"""PDF and LaTeX."""

import shutil
import subprocess

import pymupdf
import pytest

import replica
from replica.resources import bundled

SIZES = {"a4": (595, 842), "letter": (612, 792)}
SYMBOLS = "°′″‴☊♈ˢαβγρθΘψΠ√²½−"
REPORTS = {
    "legendre": lambda: replica.load("legendre-1805").ledger(),
    "euler": lambda: replica.load("euler-1742", logs="bar", ellipse=True).ledger(),
    "nodes": lambda: replica.load("euler-nodes").ledger(),
    "diff": lambda: replica.load("legendre-1805").diff(),
    "worked": lambda: replica.load("euler-1742").handout(section="XXIV"),
    "worksheet": lambda: replica.load("legendre-1805").handout(
        "worksheet", section="III", key=True
    ),
    "puzzle": lambda: replica.load("euler-1742").handout("find-the-error", key=True),
    "orbit": lambda: replica.find_orbit(bundled("templates") / "starters" / "observations.csv"),
    "page": lambda: replica.table("callet").page("42°"),
}


def pdf(report, folder, **options):
    report.save(folder / "report.pdf", **options)
    return pymupdf.open(folder / "report.pdf")


def missing_glyphs(document):
    spans = (span for page in document for span in page.get_texttrace())
    return {chr(code) for span in spans for code, glyph, *_ in span["chars"] if glyph == 0}


@pytest.mark.parametrize("paper", SIZES)
@pytest.mark.parametrize("name", REPORTS)
def test_every_pdf_builds_within_its_margins_with_no_missing_glyph(tmp_path, name, paper):
    document = pdf(REPORTS[name](), tmp_path, paper=paper)
    assert tuple(map(round, document[0].rect[2:])) == SIZES[paper]
    assert missing_glyphs(document) == set()
    words = (word for page in document for word in page.get_text("words"))
    assert [word[4] for word in words if word[2] > SIZES[paper][0] - 40] == []


def test_the_symbols_are_set_and_a_missing_one_would_be_seen(file, tmp_path):
    def labelled(label):
        rows = f"id,formula,printed,label\nx,,0.02,{label}\nl,log(x),,"
        return pdf(replica.load(file(rows), logs="bar").ledger(), tmp_path)

    document = labelled(SYMBOLS)
    assert {*SYMBOLS} <= {*document[0].get_text()}
    assert "2.3010300" in document[0].get_text()
    assert missing_glyphs(document) == set()
    assert missing_glyphs(labelled("\U0010fffd"))


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
@pytest.mark.parametrize("name", ["euler", "diff", "worksheet", "puzzle", "orbit", "page"])
def test_the_latex_compiles(tmp_path, name, engine):
    if not shutil.which(engine):
        pytest.skip(f"{engine} is not installed")
    REPORTS[name]().save(tmp_path / "report.tex")
    command = engine, "-halt-on-error", "-interaction=batchmode", "-no-shell-escape", "report.tex"
    status = subprocess.run(command, cwd=tmp_path, capture_output=True).returncode
    log = (tmp_path / "report.log").read_text("utf-8", "replace")
    assert status == 0, log[-1000:]
    assert "Missing character" not in log
    assert "[U+" not in "".join(page.get_text() for page in pymupdf.open(tmp_path / "report.pdf"))


def test_eulers_ledger_takes_at_most_half_of_seventeen_pages(euler, tmp_path):
    assert len(pdf(euler.ledger(), tmp_path)) <= 8


@pytest.mark.parametrize("paper", SIZES)
@pytest.mark.parametrize(
    ("name", "section"),
    [("euler-1742", ()), ("euler-1742", "XXVII"), ("legendre-1805", "op1"), ("euler-nodes", "12")],
)
def test_a_worksheet_fits_one_sheet(tmp_path, name, section, paper):
    document = pdf(replica.load(name).handout("worksheet", section=section), tmp_path, paper=paper)
    assert len(document) <= 2
    assert "Name" in document[0].get_text()


def test_each_copy_of_a_class_set_begins_a_sheet_and_the_keys_come_last(legendre, tmp_path):
    report = legendre.handout("worksheet", section="III", copies=3)
    texts = [page.get_text() for page in pdf(report, tmp_path)]
    assert [at for at, text in enumerate(texts) if "Name" in text] == [0, 2, 4]
    assert min(at for at, text in enumerate(texts) if "Key to" in text) == 6
    blanks = {str([e["id"] for e in c["lines"] if e["blank"]]) for c in report.to_dict()["copies"]}
    assert len(blanks) == 3


def test_a_degree_of_a_table_takes_a_page_with_its_complement(tmp_path):
    document = pdf(replica.table("vlacq").page("42°", "44°"), tmp_path)
    words = [page.get_text().split() for page in document]
    assert [({"42°", "47°"} <= {*w}, {"43°", "46°"} <= {*w}) for w in words] == [
        (True, False),
        (False, True),
    ]
    # log sin 42° 0′ and 42° 1′ are 9.8255109 and 9.8256512.
    assert {"9.8255109", "56512"} <= {*words[0]}
