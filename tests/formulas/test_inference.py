import io
import math
import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import replica
from tests.pages.written import book, triangle, triangles


def diff_of(text, **options):
    return replica.load(io.StringIO(text), **options).diff()


def by_figure(diff):
    return {line["printed"]: line for line in diff.lines}


def findings(diff):
    return [(line["printed"], line["verdict"], line["suggestion"]) for line in diff.wrong]


def operands_of(diff, printed):
    figures = {line["id"]: line["printed"] for line in diff.lines}
    return {figures[id] for id in by_figure(diff)[printed]["operands"]}


def test_a_sound_page_is_redone_from_its_data():
    diff = diff_of(triangles(3))
    assert (diff.summary["given"], diff.summary["unchecked"], diff.wrong) == (9, 0, [])
    assert "Of 30 figures, 21 were redone and 9 are data" in diff.render()
    assert "formulas are inferred" in diff.render()


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        # Each right figure is that which the book's own next lines use.
        ("example-triangle", [("6° 35′ 20″.7", "misprint", "6° 36′ 20″.7")]),
        (
            "example-surveying",
            [("2.02534", "misprint", "2.02531"), ("1.91291", "misprint", "1.81291")],
        ),
        ("example-zodiac", []),
    ],
)
def test_the_examples(example, expected):
    diff = replica.load(example).diff()
    assert (findings(diff), diff.summary["unchecked"]) == (expected, 0)


def test_signs_are_added_within_the_circle():
    assert len(operands_of(replica.load("example-zodiac").diff(), "1  29  45  19")) == 7


# A sure computation, in whose company a short relation is believed.
COMPANY = triangle(1)
SINE = math.sin(math.radians(41 + 17 / 60))


@pytest.mark.parametrize(
    ("text", "made", "operands"),
    [
        (f"arc 41° 17′\nnat. sine {SINE:.6f}", f"{SINE:.6f}", ["41° 17′"]),
        ("Sinus 41° 17′ 9,8194012\nHälfte 9,9097006", "9,9097006", ["9,8194012"]),
        ("fine of 41° 17′ ar. co. 0.1805988", "0.1805988", ["41° 17′"]),
        ("interval 1h 19m 15s P. L. 0.3563", "0.3563", ["1h 19m 15s"]),
        ("arc 103° 54′ 30″, in time 6h 55m 38s", "6h 55m 38s", ["103° 54′ 30″"]),
        ("arc 6° 12′ 11″.58 = 22331.58", "22331.58", ["6° 12′ 11″.58"]),
        ("3d 21h 47m\n5d 9h 35m\nsum 9d 7h 22m", "9d 7h 22m", ["3d 21h 47m", "5d 9h 35m"]),
        ("length 317.42, breadth 26.913, area 8542.724", "8542.724", ["317.42", "26.913"]),
        ("area 8542.724, whose root is 92.42686", "92.42686", ["8542.724"]),
        ("entry 3.4578819\npart 1062\nlog 3.4579881", "3.4579881", ["3.4578819", "1062"]),
        ("constant 5.3144251", "5.3144251", []),
        (
            "c = 61° 40′ 12″, d = 20° 23′ 12″\nlog sin (c − d) 9.8194012",
            "9.8194012",
            ["61° 40′ 12″", "20° 23′ 12″"],
        ),
    ],
)
def test_kinds_of_relation(text, made, operands):
    diff = diff_of(f"{COMPANY}\n{text}\n")
    assert by_figure(diff)[made]["verdict"] in ("agrees", "rounding")
    assert operands_of(diff, made) == {*operands}


def test_the_rows_of_a_table_bear_each_other_out():
    minutes = [17.2, 15.1, 12.65, 10.25, 7.65, 5.8]
    rows = [
        f"| {int(m)}m {round(m % 1 * 60)}s | {1e6 * (1 - math.cos(math.radians(m / 4))):.1f} |"
        for m in minutes
    ]
    assert diff_of("\n".join(rows)).summary["agrees"] == len(minutes)


@pytest.mark.parametrize("nth", range(5))
def test_a_misprint_is_found_on_any_line(nth):
    text = triangles(2)
    right = re.findall(r"[0-9]+\.[0-9]{7}", text)[nth]
    wrong = right[:-4] + str((int(right[-4]) + 3) % 10) + right[-3:]
    assert findings(diff_of(text.replace(right, wrong))) == [(wrong, "misprint", right)]


def test_a_slip_is_carried_on_and_has_a_cost():
    # log 345.6 = 2.5385737, which is copied with a 9 for a 5.
    text = "a = 345.6\nlog a 2.5389737\nlog sin 37° 41′ 9.7862522\nsum 2.3252259\nb = 211.459\n"
    diff = diff_of(f"{COMPANY}\n{text}")
    assert findings(diff) == [("2.5389737", "slip", "2.5385737")]
    assert diff.to_dict()["costs"][0]["effect"] == pytest.approx(0.195, abs=0.002)


def test_random_digits_confirm_nothing():
    chance = random.Random(1)
    text = re.sub("[0-9]", lambda _: chance.choice("012345"), triangles(8))
    summary = diff_of(text).summary
    assert summary["unchecked"] >= 0.95 * sum(summary.values())


def test_a_text_with_no_computation_says_so(run, file):
    path = file("In 1769 the transit lasted 6h 11m, and 151 observers saw it.", "prose.txt")
    assert "No computation was found" in run("diff", path).out
    assert "No computation was found" in run("ledger", path).refusal


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_draft_gives_the_findings_of_the_page(run, suffix):
    assert run("read", "example-surveying", "-o", f"draft.{suffix}").status == 0
    own = findings(replica.load("example-surveying").diff())
    assert findings(replica.load(f"draft.{suffix}").diff()) == own != []


def test_the_draft_marks_what_is_left_to_fill_in():
    rows = replica.load(io.StringIO(f"{COMPANY}Also 77.31904.")).read().lines
    assert [row["printed"] for row in rows if row["formula"] == "?"] == ["77.31904"]


def test_a_page_gives_a_ledger_and_a_worksheet(run):
    assert "9.9264195" in run("ledger", "example-triangle").out
    assert "(1) ……" in run("handout", "example-triangle", "--kind", "worksheet").out


def test_a_book_lists_its_computations_the_worst_first():
    text = book(3, 12_000)
    right = re.findall(r"[0-9]\.[0-9]{7}", text.partition("Example 2")[2])[1]
    found = diff_of(text.replace(right, f"{float(right) + 3e-4:.7f}")).to_dict()["computations"]
    assert [(each["title"], each["errors"]) for each in found] == [
        ("Example 2.", 1),
        ("Example 1.", 0),
        ("Example 3.", 0),
    ]


def test_the_tables_of_a_book_are_left_unchecked():
    """Twice the column before it, but for one entry."""
    rows = [f"{n} | {n * 1.37:.2f} | {n * 2.74 + 0.3 * (n == 220):.2f}" for n in range(200, 800)]
    diff = diff_of("\n".join([triangle(1), *rows]))
    assert (diff.summary["unchecked"], diff.summary["given"], diff.wrong) == (1200, 3, [])
    alone = diff_of("\n".join(rows[:30]))
    shown = [(line["printed"], line["suggestion"]) for line in (*alone.wrong, *alone.suspects)]
    assert shown == [("603.10", "602.80")]


def test_a_slip_of_about_a_minute_in_a_log_sine():
    """log sin 61° 41′ is 9.94465, and 9.94456 is within 2′ of it."""
    text = """Given a = 345.6, A = 52° 18' and B = 61° 41'.
        log a       2.53857
        log sin B   9.94456
                   12.48313
        log sin A   9.89830
        log b       2.58483   b = 384.44"""
    assert findings(diff_of(text)) == [("9.94456", "slip", "9.94465")]


def test_a_number_after_the_word_log_is_not_called_log():
    diff = diff_of("log 345.6   2.53857\nlog 27.18   1.43425\nsum   3.97282")
    assert [line["label"] for line in diff.lines][:2] == ["345.6", "log 345.6"]


@pytest.mark.parametrize(
    ("first", "title"),
    [("# The rule of sines", "The rule of sines"), ("We take an example.", "page")],
)
def test_a_heading_is_the_title(file, first, title):
    assert replica.load(file(f"{first}\n{triangle(1)}", "page.txt")).title == title


LUNAR = """True distance       61° 42' 18"
Distance at VI      60° 51'  7"   60° 51'  7"
Distance at IX                    62° 24' 40"
First difference     0° 51' 11"   P. L. 5411
Second difference    1° 33' 33"   P. L. 2842
Proportional part    1h 38m 29s   P. L. 2619
"""
MOON = """                 s.  °  '  "
Radix            6  8 14 32
20 years         4 13 34  5
April            3 15 52  2
19 days          8 10 21  5
6 hours          0  3 17 39
Mean longitude  10 21 29 23
Equation, add          9 41
Once equated    10 21 39  4
"""
INTEREST = """Log. 1.045     0.0191163
Years                 17
Product        0.3249171
Log. 764.5     2.8833775
Log. amount    3.2082946
Amount 1615l. 9s. 1d.
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (LUNAR, [("5411", "misprint", "5461")]),
        pytest.param(
            MOON,
            [("10 21 29 23", "slip", "10 21 19 23")],
            marks=pytest.mark.xfail(reason="no word or rule marks its total", strict=True),
        ),
        (INTEREST, [("0.3249171", "slip", "0.3249771")]),
    ],
    ids=["proportional logarithms", "a long column", "a product"],
)
def test_errors_on_pages_of_other_trades(text, expected):
    assert findings(diff_of(text)) == expected


def test_a_plain_difference_is_not_taken_for_a_run():
    assert operands_of(diff_of(LUNAR), "1° 33' 33\"") == {"62° 24' 40\"", "60° 51'  7\""}


def test_no_label_gives_away_a_computed_figure():
    assert by_figure(diff_of(LUNAR))["2842"]["label"] == "Second difference P. L."


def test_pounds_stand_with_their_shillings():
    assert by_figure(diff_of(INTEREST))["1615l. 9s. 1d"]["verdict"] == "agrees"


def test_metres_are_no_minutes():
    text = "a = 8732m,45\nlog a  3,9411361\nlog 2  0,3010300\nsum  4,2421661\n2a = 17464m,90"
    assert by_figure(diff_of(text))["8732m,45"]["value"] == 8732.45


def test_a_lone_measure_is_a_number():
    lines = by_figure(
        diff_of("A side of 476 yards.\nlog 476  2.67761\nhalf  1.338805\nroot 21.817")
    )
    assert lines["476"]["computed"] == "476"


def test_the_editor_supplies_a_formula():
    text = f"{COMPANY}With x = 3.71904 the series gives 18.55630."
    formula = f"@{text.index('3.71904')}^2 + x + 1"
    diff = diff_of(text, formulas={text.index("18.55630"): formula})
    assert [each[::2] for each in findings(diff)] == [("18.55630", "18.55030")]


@pytest.mark.parametrize(
    ("formula", "message"),
    [("nothing + 1", "page:3:.*nothing"), ("@3", "character 3"), ("log_a", "its own figure")],
)
def test_a_bad_formula_of_the_editor_is_refused(formula, message):
    start = re.search(r"[0-9]\.[0-9]{7}", COMPANY).start()
    with pytest.raises(replica.ReplicaError, match=message):
        diff_of(COMPANY, formulas={start: formula})


PIECES = [
    *COMPANY.split(" "),
    *"0 90° 0.0000000 10.00000 1 9 | \\frac{1}{2} ♉ 6s - n 1e999".split(),
]


@settings(max_examples=40)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=40))
def test_any_text_gives_a_report_whose_spans_cut_out_its_figures(pieces):
    text = COMPANY + " ".join(pieces).replace("\r", "")
    try:
        lines = diff_of(text).lines
    except replica.ReplicaError as error:
        assert str(error).startswith("page")
        return
    for line in lines:
        cut = text[slice(*line["span"])]
        assert cut == line["printed"] or "\\" in cut
