import io
from xml.etree import ElementTree

import pytest

import replica

# Todhunter, Spherical Trigonometry (1886), art. 205, with one digit of log cos b changed.
SHEET = (
    "a,,37° 48′ 12″,",
    "b,,59° 44′ 16″,",
    "cos_a,logcos(a),,",
    "cos_b,logcos(b),,",
    "cos_c,cos_a + cos_b,,",
    "c,arclogcos(cos_c),,",
)
ROWS = [
    ("37° 48′ 12″", "9.8976927"),
    ("59° 44′ 16″", "9.7028945"),
    ("sum", "19.6000872"),
    ("c", "66° 32′ 6″"),
]
TEI = (
    '<?xml version="1.0"?>\n<TEI xmlns="http://www.tei-c.org/ns/1.0"><!-- kept -->'
    "<teiHeader/><text><body>{}</body></text></TEI>\n"
)


def rows(form):
    return "".join(form.format(*row) for row in ROWS)


def latex(text):
    return text.replace("°", "^{\\circ}").replace("′", "'").replace("″", "''")


PAGES = {
    "page.txt": rows("{}  ....  {}\n"),
    "page.md": "| arc | log |\n|---|---|\n" + rows("| {} | {} |\n"),
    "page.tex": latex("\\begin{tabular}{rr}\n" + rows("${}$ & ${}$ \\\\\n") + "\\end{tabular}"),
    "page.html": "<table>" + rows("<tr><td>{}</td><td><b>{}</b></td></tr>") + "</table>",
    "page.xml": TEI.format(rows("<p>{} &#8212; <hi>{}</hi></p>")),
}


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("has_sheet", [True, False])
def test_each_markup_gives_the_finding_with_its_span(sheet, file, name, has_sheet):
    path = file(PAGES[name], name)
    (wrong,) = (sheet(*SHEET).diff(path) if has_sheet else replica.load(path).diff()).wrong
    assert (wrong["verdict"], wrong["suggestion"]) == ("misprint", "9.7023945")
    assert PAGES[name][slice(*wrong["span"])] == "9.7028945"


def test_a_finding_has_its_place_and_its_line_of_text(sheet, file):
    report = sheet(*SHEET).diff(file(PAGES["page.txt"], "page.txt")).render()
    assert "page.txt:2:20" in report
    assert "⟦9.7028945 → 9.7023945 (1)⟧" in report


def test_tei_comes_back_with_only_choices_added(sheet, file):
    text = PAGES["page.xml"]
    marked = sheet(*SHEET).diff(file(text, "page.xml")).render("tei")
    choice = ElementTree.fromstring(marked).find(".//{*}choice")
    assert [each.text for each in choice] == ["9.7028945", "9.7023945"]
    start, end = marked.index("<choice"), marked.index("</choice>") + len("</choice>")
    assert marked[:start] + "9.7028945" + marked[end:] == text


def test_a_letter_for_a_digit_is_no_error_of_arithmetic(sheet):
    diff = sheet(*SHEET).diff(io.StringIO(rows("{}  {}\n").replace("9.897", "9.S97")))
    (line,) = [each for each in diff.lines if each["id"] == "cos_a"]
    assert (line["printed"], line["suggestion"], line["verdict"]) == (
        "9.S976927",
        "9.8976927",
        "agrees",
    )


@pytest.mark.parametrize("format", ["html", "markdown", "tei"])
def test_markup_in_a_text_stays_text(file, format):
    page = file(PAGES["page.txt"] + "<script>alert(1)</script>", "page.txt")
    report = replica.load(page).diff().render(format)
    assert "alert(1)" in report.replace("\\", "")
    assert "<script>alert" not in report or "```" in report


def test_another_computation_is_refused(run, file):
    assert (
        "does not seem to print"
        in run("diff", "legendre-1805", file(PAGES["page.txt"], "p.txt")).refusal
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"%PDF-1.7 ...", "pdftotext"), (b"\x89PNG\r\n\x1a\n", "an image")],
)
def test_what_is_no_text_gets_advice(run, file, content, message):
    assert message in run("diff", file(content, "scan.xml")).refusal


def test_an_entity_is_never_loaded(run, file):
    secret = file("4.4444444", "secret.txt")
    text = f'<!DOCTYPE TEI [<!ENTITY e SYSTEM "{secret.as_uri()}">]><TEI><text>&e;</text></TEI>'
    outcome = run("diff", file(text, "page.xml"))
    assert outcome.status in (0, 2)
    assert "4.4444444" not in outcome.out + outcome.err


def test_a_ledger_in_print_is_matched_to_its_source_and_read_back(legendre, run, file):
    printed = [each for each in legendre.diff().lines if each["printed"]]
    page = file("".join(f"{each['label']} = {each['printed']}\n" for each in printed), "page.txt")
    found = {line["id"] for line in legendre.diff(page).wrong}
    own = {line["id"] for line in legendre.diff().wrong}
    assert len(own - found) <= 2 >= len(found - own)
    assert run("read", page, "--source", "legendre-1805", "-o", "mine.xlsx").status == 0
    assert {line["id"] for line in legendre.diff("mine.xlsx").wrong} == found


def test_both_editions_have_the_slip_in_log_e(legendre):
    shared = legendre.diff(witnesses=["1860", "1842"]).to_dict()["shared"]
    assert "op2.log_e" in [place["id"] for place in shared]


def test_working_that_the_author_leaves_out_takes_no_figure_of_his():
    source = replica.load("legendre-1805")
    printed = [line for line in source.diff().lines if line["printed"]]
    page = io.StringIO("\n".join(f"{line['printed']} ;" for line in printed))
    placed = {line["section"] for line in source.diff(page).lines if line["printed"]}
    assert "position" in placed
    assert placed.isdisjoint({"6", "11", "equal", "sign"})
