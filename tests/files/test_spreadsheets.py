"""What spreadsheets make of figures, and what replica does with a file that it replaces."""

import datetime
import zipfile

import openpyxl
import pytest

import replica

SHEET = "id,formula,printed\na,,2\nb,a*2,4\n"
OBSERVED = ["163° 20′ 53″,22° 59′ 53″", "183° 48′ 32″,15° 37′ 21″", "191° 46′ 15″,12° 2′ 29″"]


@pytest.fixture
def workbook(tmp_path):
    def written(*rows):
        book = openpyxl.Workbook()
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                value, pattern = cell if isinstance(cell, tuple) else (cell, "General")
                book.active.cell(number, column, value).number_format = pattern
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return written


@pytest.mark.parametrize(
    ("cell", "degrees"),
    [
        ((-datetime.timedelta(hours=3, minutes=15), "[hh]:mm:ss"), -3.25),
        ((datetime.time(0, 40, 7, 500000), "mm:ss.0"), 40.125),
        ("3°15S", -3.25),
    ],
)
def test_an_arc(workbook, cell, degrees):
    path = workbook(["id", "formula", "printed", "kind"], ["a", None, cell, "angle"])
    assert replica.load(path).ledger().lines[0]["value"] == degrees


@pytest.mark.parametrize(
    ("cell", "kind", "cause"),
    [
        ((datetime.datetime(1531, 8, 13), "yyyy-mm-dd"), "date", "before 1582"),
        ("09:10:11 PM", "angle", "the spreadsheet has made"),
    ],
)
def test_what_cannot_be_recovered_is_refused(workbook, cell, kind, cause):
    with pytest.raises(replica.ReplicaError, match=f"row 2: .*{cause}"):
        replica.load(workbook(["id", "formula", "printed", "kind"], ["a", None, cell, kind]))


@pytest.mark.parametrize(
    "text",
    [
        f"table,vlacq\n{SHEET}",
        f"table:,vlacq,\n{SHEET}",
        SHEET.replace("\n", "\n# table: vlacq\n", 1),
    ],
)
def test_a_setting_in_two_cells_or_under_the_header(file, text):
    assert replica.load(file(text)).ledger().to_dict()["table"] == "vlacq"


def test_what_is_ignored_is_named(file):
    text = "# colour: red\nid,formula,printed,Folio\na,,2,7\n# table: vlacq\nb,a*2,4,7\n"
    notices = " ".join(replica.load(file(text)).diff().notices)
    assert all(f"“{name}” was passed over" in notices for name in ("colour", "Folio", "table"))


def test_a_short_figure_is_named(sheet, workbook):
    rows = "a,log(2),0.30103,", "b,log(3),0.47712,", "c,log(7),0.8451,"
    assert "row 4: the figure has fewer places" in sheet(*rows).diff().notices[0]
    path = workbook(["id", "formula", "printed"], ["a", None, "33.34"], ["b", "3*a", 100])
    assert "row 3: the figure has fewer places" in replica.load(path).diff().notices[0]


@pytest.mark.parametrize("pattern", ["General", "00000"])
def test_mantissas_that_lost_their_zeros(workbook, pattern):
    rows = [[n, (entry, pattern)] for n, entry in ((1004, 173), (1005, 217), (1006, 260))]
    checked = replica.table("direct").check(workbook(["argument", "printed"], *rows))
    assert [line["verdict"] for line in checked.lines] == ["agrees"] * 3


def test_morning_on_either_kind_of_day(file):
    def perihelion(day, heading, times):
        rows = [f"{time},{place}" for time, place in zip(times, OBSERVED, strict=True)]
        path = file("\n".join([f"date,{heading},longitude,latitude", *rows]))
        return replica.find_orbit(path, day=day, meridian="paris").elements["perihelion_jd"]

    dates = "1805-10-22", "1805-10-30", "1805-11-03"
    hours = perihelion("astronomical", "time", [f"{date},16h 30m" for date in dates])
    assert perihelion("astronomical", "time", [f"{d},4:30 A.M." for d in dates]) == hours
    civil = [f"{date},4:30 AM" for date in ("1805-10-23", "1805-10-31", "1805-11-04")]
    assert perihelion("civil", "Mean time", civil) == pytest.approx(hours, abs=1e-4)


def test_open_document(tmp_path):
    def cell(text, attributes=""):
        return f"<t:table-cell {attributes}><x:p>{text}</x:p></t:table-cell>"

    rows = [
        cell("id") + cell("formula") + cell("printed") + cell("kind"),
        cell("a") + cell("") + cell("-03:15:00", 'o:time-value="-PT03H15M00S"') + cell("angle"),
        cell("l") + cell("log(7)") + cell("0,84510", 'o:value="0.8451"'),
    ]
    spaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    body = "".join(f"<t:table-row>{row}</t:table-row>" for row in rows)
    empty = '<t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>'
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f"<o:d {spaces}><t:table>{body}{empty}</t:table></o:d>")
    lines = replica.load(tmp_path / "a.ods").diff().lines
    assert (lines[0]["value"], lines[1]["printed"]) == (-3.25, "0.84510")


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_replaced_table_is_kept_once_for_each_difference(run, file, tmp_path, suffix):
    source, target = file(SHEET, "source.csv"), file("my work", f"mine.{suffix}")
    assert "is kept as mine.before-" in run("ledger", source, "-o", target).err
    assert "is kept" not in run("ledger", source, "-o", target).err
    run("diff", source, "-o", target)
    kept = sorted(each.read_bytes() for each in tmp_path.glob("mine.before-*"))
    assert len(kept) == 2 and b"my work" in kept


def test_a_read_only_file_and_a_folder_are_refused(run, file):
    target = file("mine", "mine.txt")
    target.chmod(0o444)
    assert "read-only" in run("list", "-o", target).refusal
    assert target.read_text() == "mine"
    assert "names a folder" in run("list", "-o", "new/").refusal


def test_a_long_pdf_is_refused(run, file):
    rows = "".join(f"a{n},,1\n" for n in range(10_001))
    assert (
        "at most 10,000"
        in run("ledger", file(f"id,formula,printed\n{rows}"), "-o", "a.pdf").refusal
    )


def test_a_closed_output(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("sys.stdout", None)
        assert replica.cli.main(["list"]) == 2


def test_latex_has_commands_for_common_marks(file):
    latex = replica.load(file(f"# title: ‹Mařík› ‡\n{SHEET}")).ledger().render("latex")
    assert r"\guilsinglleft{}Ma\v{r}ík\guilsinglright{} \ddag{}" in latex
