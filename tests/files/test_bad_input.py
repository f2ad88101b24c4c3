import io
import zipfile

import pytest

import replica

HEADER = "id,formula,printed,kind\n"


def test_all_of_a_sheets_faults_come_at_once_each_with_its_row(run, file):
    rows = [
        ("alpha,,12°,", None),
        ("alpha,,13°,", "already that of row 2"),
        ("b,logsin(alpah),,", "Did you mean alpha"),
        ("c,log(late),,", "comes later, in row 6"),
        ("late,,0,", None),
        ("d,log(late),,", "zero has no logarithm"),
        ("e,arcsin(1.5),,", "no arc has a sine over 1"),
        ("f,alpha+log(2),,", "an angle cannot be added to a logarithm"),
        ("g,,12° 75′,", "minutes must be under 60"),
        ("h,,,", "neither a formula nor a printed figure"),
    ]
    message = run("diff", file(HEADER + "\n".join(row for row, _ in rows))).refusal
    expected = [(number, cause) for number, (_, cause) in enumerate(rows, 2) if cause]
    for (number, cause), line in zip(expected, message.splitlines()[1:], strict=True):
        assert f"file.csv, row {number}: " in line
        assert cause in line


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "it is empty"),
        (HEADER, "no rows under its header"),
        ("id,printed\na,1", "the column “formula” is missing"),
        ("id,formula,printed,printed\na,,1,2", "is there twice"),
        ("id,formula,printed\na,,1,5", "stands beyond the last column"),
        ('id,formula,printed\na,,"12\nb,,3\nc,,4', "quotation mark"),
        (HEADER + "a,,#DIV/0!,", "the spreadsheet has made"),
        ((HEADER + "a,,12°,\nb,,1").encode() + b"\xe9", "row 3: a character here is not UTF-8"),
        (HEADER + "a,,12Â°,", "wrong encoding"),
        (b"PK\x03\x04 and no more", "not a sound XLSX"),
        (b"\x89PNG\x00\x01\x81\x8d", "is an image"),
        (b"\x7fELF\x00\x01\x81\x8d", "Save it as"),
        (HEADER + "a,,1,\n" * 100_001, "over 100,000 rows"),
        (HEADER + "a,10^(10^9),,", "beyond 10"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_one_clear_message(run, file, content, cause):
    message = run("ledger", file(content)).refusal
    assert "file.csv" in message
    assert cause in message


def test_a_workbook_that_unpacks_too_large_is_refused_unread(run, file):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _ in range(201):
            member.write(bytes(10**6))
    assert "unpacked it is over 200 MB" in run("diff", file(content.getvalue(), "a.xlsx")).refusal


def test_a_spreadsheets_error_is_no_comment(run, file):
    page = file("argument,printed\n#REF!,30103\n2001,30125")
    assert "row 2" in run("table", "check", "direct", page).refusal


def test_a_transcripts_unknown_id_gets_the_nearest(run, file):
    message = run("diff", "legendre-1805", file("id,printed\nlogD,9.5")).refusal
    assert "row 2" in message
    assert "Did you mean log_D" in message


def test_a_missing_file(run):
    assert "gone.csv: there is no such file" in run("diff", "gone.csv").refusal


def test_a_mistyped_line_or_column_is_noticed(file):
    path = file("# tabel: vlacq\n# editor: me\nid,formula,printed,knd,page\na,,2\nl,log(a),0.30103")
    assert [notice.partition(": ")[2] for notice in replica.load(path).diff().notices] == [
        "the column “knd” was passed over. Did you mean kind?",
        "the line “tabel” was passed over. Did you mean table?",
        "the line “editor” was passed over.",
    ]


def test_a_transcript_of_another_computation(run):
    run("diff", "legendre-1805", "-o", "legendre.csv")
    message = run("diff", "euler-1742", "legendre.csv").refusal
    assert "another computation" in message
    assert message.count("\n") == 1


def test_digits_beyond_the_tables_places_are_not_passed_in_silence(sheet):
    rows = "a,,3000", "l,log(a),3.4771213135"
    assert "printed to 10 places" in sheet(*rows, table="vlacq").diff().notices[0]
    assert sheet(*rows).diff().wrong[0]["suggestion"] == "3.4771212547"
