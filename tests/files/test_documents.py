"""Word documents, the files that LibreOffice writes, and the kinds of file that are not read."""

import io
import shutil
import subprocess
import zipfile

import docx
import openpyxl
import pytest
from docx.oxml import parse_xml

import replica
from replica.files.decoding import input_of
from replica.files.page import page_in
from replica.workbench.desk import opened_file

# Todhunter, Spherical Trigonometry, article 206, with 9.9162323 misprinted.
ROWS = [
    ("log sin 98° 14′ 24″", "9.9954932"),
    ("log sin 55° 32′ 45″", "9.9162823"),
    ("log sin a", "19.9117255"),
    ("a", "54° 41′ 35″"),
]
NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
)


def archive(**members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as written:
        for name, text in members.items():
            written.writestr(name, text, zipfile.ZIP_STORED if name == "mimetype" else None)
    return file.getvalue()


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def text_in(raw):
    return page_in(input_of(io.BytesIO(raw)), None, []).text


def r(text, looks=""):
    return f'<w:r><w:rPr>{looks}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def m(name, text):
    return f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>"


def field(code, result=""):
    mark = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    code = f"<w:r><w:instrText>{code}</w:instrText></w:r>"
    return mark("begin") + code + mark("separate") + r(result) + mark("end")


def test_a_table_in_word_is_checked(file):
    document = docx.Document()
    document.add_heading("To find the side", 1)
    for row, texts in zip(document.add_table(4, 2, "Table Grid").rows, ROWS, strict=True):
        row.cells[0].text, row.cells[1].text = texts
    (wrong,) = replica.load(file(saved(document), "page.docx")).diff().wrong
    assert wrong["suggestion"] == "9.9162323"
    assert wrong["locator"].endswith("page.docx:3:22")
    opened = opened_file("page.docx", saved(document))
    assert (opened["name"], opened["kind"]) == ("page.txt", "page")
    assert opened["text"][slice(*wrong["span"])] == "9.9162823"
    assert text_in(saved(document)).headings == [(0, 16)]


def test_merged_cells_keep_their_columns():
    document = docx.Document()
    table = document.add_table(2, 3)
    table.cell(0, 0).merge(table.cell(1, 0)).text = "a"
    table.cell(0, 1).merge(table.cell(0, 2)).text = "b"
    table.cell(1, 2).text = "1.5"
    assert text_in(saved(document)).shown.text == "\ta\tb\t\n\t\t\t1.5\n"


PARAGRAPHS = {
    f"{r('9.9')}<w:del><w:r><w:delText>8</w:delText></w:r></w:del><w:ins>{r(5)}</w:ins>": "9.95",
    r("9.9") + r(7, "<w:vanish/>") + r(5, '<w:vanish w:val="0"/>') + r(7, "<w:strike/>"): "9.95",
    r(10) + r(2, '<w:vertAlign w:val="superscript"/>'): "10²",
    r(47) + '<w:r><w:sym w:font="Symbol" w:char="F0B0"/><w:tab/></w:r>' + r(5): "47°\t5",
    r("9.95") + field("NOTEREF _Ref1", 7) + r(" and 6") + field(r"EQ \f(1,4)"): "9.95 and 6¼",
    f"{r(6)}<m:oMath><m:f>{m('num', 3)}{m('den', 16)}</m:f></m:oMath>": "6 3⁄16",
    f"<m:oMath><m:rad><m:deg/>{m('e', 2)}</m:rad></m:oMath>": "√(2)",
    f"<m:oMath><m:sSup>{m('e', 5)}{m('sup', 'h')}</m:sSup></m:oMath>": "5h",
    f'<m:oMath><m:bar><m:barPr><m:pos m:val="top"/></m:barPr>{m("e", 2)}</m:bar></m:oMath>': "2̅",
    f'<w:pPr><w:pBdr><w:top w:val="single"/></w:pBdr></w:pPr>{r("4.5")}': "————\n4.5",
}


@pytest.mark.parametrize(("paragraph", "shown"), PARAGRAPHS.items())
def test_a_paragraph_is_shown_as_word_prints_it(paragraph, shown):
    document = docx.Document()
    document.element.body.insert(0, parse_xml(f"<w:p {NAMESPACES}>{paragraph}</w:p>"))
    assert text_in(saved(document)).shown.text == shown + "\n"


def test_pages_are_counted_if_the_document_numbers_them():
    document = docx.Document()
    document.add_paragraph("1.5")
    document.add_page_break()
    document.add_paragraph("2.5")
    assert text_in(saved(document)).pages == []
    document.element.body.sectPr.append(parse_xml(f'<w:pgNumType {NAMESPACES} w:start="108"/>'))
    text = text_in(saved(document))
    assert [text.page_at(text.shown.text.index(each)) for each in ("1.5", "2.5")] == ["108", "109"]


@pytest.fixture(scope="module")
def libreoffice(tmp_path_factory):
    """It saves a file in another format."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed, so the files that it writes cannot be made.")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def converted(path, suffix):
        folder = path.parent / "converted"
        command = "soffice", profile, "--headless", "--convert-to", suffix, "--outdir", folder
        subprocess.run([*command, path], check=True, capture_output=True)
        return folder / f"{path.stem}.{suffix}"

    return converted


@pytest.mark.parametrize("suffix", ["ods", "xlsx"])
def test_a_hidden_sheet_is_passed_over(libreoffice, tmp_path, suffix):
    book = openpyxl.Workbook()
    for sheet, figure in ((book.active, "1.25"), (book.create_sheet("shown"), "2.75")):
        sheet.append(["id", "formula", "printed"])
        sheet.append(["a", "", figure])
        sheet.append(["b", "a + a", "5.50"])
    book.worksheets[0].sheet_state, book.active = "hidden", 1
    book.save(tmp_path / "book.xlsx")
    diff = replica.load(libreoffice(tmp_path / "book.xlsx", suffix)).diff()
    assert ([each["printed"] for each in diff.lines], diff.notices) == (["2.75", "5.50"], [])


def open_document_text():
    note = (
        '<text:note text:note-class="footnote"><text:note-citation>1</text:note-citation>'
        "<text:note-body><text:p>So in 2 editions.</text:p></text:note-body></text:note>"
    )
    cell = "<table:table-cell><text:p>{}</text:p></table:table-cell>".format
    rows = "".join(f"<table:table-row>{cell(a)}{cell(b)}</table:table-row>" for a, b in ROWS)
    names = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "text", "table")
    )
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><office:document {names} office:version="1.2" '
        'office:mimetype="application/vnd.oasis.opendocument.text"><office:body><office:text>'
        '<table:table><table:table-column table:number-columns-repeated="2"/>'
        f"{rows.replace('9.9954932', '9.9954932' + note)}</table:table>"
        "</office:text></office:body></office:document>"
    )


def test_a_footnote_that_libreoffice_writes_follows_its_table(libreoffice, file):
    path = libreoffice(file(open_document_text(), "page.fodt"), "docx")
    rows = [f"\t{label}\t{figure}" for label, figure in ROWS]
    assert text_in(path.read_bytes()).shown.text.split("\n")[:5] == [*rows, "So in 2 editions."]


@pytest.mark.parametrize("suffix", ["doc", "odt", "rtf"])
def test_another_word_processors_file_is_to_be_saved_as_docx(libreoffice, file, run, suffix):
    path = libreoffice(file(open_document_text(), "page.fodt"), suffix)
    assert f"(.{suffix}). Save it as .docx" in run("diff", path).refusal


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("page.doc", b"\xd0\xcf\x11\xe0" + bytes(600), "Save it as .docx"),
        ("book.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "Save it as XLSX"),
        ("book.epub", archive(mimetype="application/epub+zip"), "an e-book"),
        ("scan.bmp", b"BM\x3a\0\0\0\0\0\0\0\x36\0\0\0", "an image"),
        ("page.txt", b"1.5\n2\0" + b" " * 200, "row 2: it has a null character"),
        ("page.txt", b"", "it is empty"),
        ("page.html", b" \r\n", "it is empty"),
        ("page.docx", saved(docx.Document()), "it is empty"),
        ("page.docx", saved(docx.Document())[:900], "not a sound Word document"),
        ("page.docx", archive(**{"word/document.xml": "<a>"}), "not a sound Word document"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_is_not_read_gets_advice_that_fits(run, file, name, content, message):
    assert message in run("diff", file(content, name)).refusal


def test_a_document_that_swells_when_unpacked_is_refused(run, file):
    path = file(archive(**{"word/document.xml": " " * 50_000_001}), "page.docx")
    assert "over 50 MB" in run("diff", path).refusal


@pytest.mark.parametrize(
    ("meta", "codec"),
    [
        ('<meta charset="macintosh">', "mac-roman"),
        ("<META http-equiv=Content-Type content='text/html; charset=x-mac-roman'>", "mac-roman"),
        ('<meta charset="iso-8859-1">', "cp1252"),
        ('<meta charset="iso-8859-1">', "utf-8"),
        ('<meta charset="no-such">', "utf-8"),
    ],
)
def test_html_is_read_in_the_encoding_that_it_names(meta, codec):
    raw, notices = f"<html><head>{meta}</head>47° 23’".encode(codec), []
    page = page_in(input_of(io.BytesIO(raw)), None, notices)
    assert (page.shown.text, notices) == ("47° 23’", [])
