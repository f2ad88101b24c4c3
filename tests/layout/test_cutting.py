import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from replica.layout.page import page_of
from replica.texts.text import text_of


def page(text):
    return page_of(text_of(text, "page", "text"))


def printed(text):
    found = page(text)
    return [found.shown.text[each.start : each.end] for each in found.figures]


@pytest.mark.parametrize(
    ("own", "usual"),
    [
        ("9.85093 14", "9.8509314"),
        ("9.850\u202f931\u202f4", "9.8509314"),
        ("1.414,213,5", "1.4142135"),
        ("9, 8509314", "9.8509314"),
        ("143. 20718", "143.20718"),
        ("9▪8509314", "9.8509314"),
        ("９．８５０９３１４", "9.8509314"),
        ("9-8509314", "9.8509314"),
        (",0417823", ".0417823"),
        ("9.85 • 9314", "9.85□9314"),
        ("9. 850931 •", "9.850931□"),
        ("1,296,000", "1296000"),
        ("1 296 000", "1296000"),
        ("206.264,8", "206264.8"),
        ("8.71203 - 10", "8.71203 - 10"),
        ("3814 7/16", "3814 7/16"),
        ("3814⅜", "3814⅜"),
        ("2,11;40,7,31", "2,11;40,7,31"),
        ("£2186 4s. 11d.", "£2186 4s. 11d."),
        ("14 Chains 32 Links", "14 Chains 32 Links"),
        ("7h--12m--40s", "7h 12m 40s"),
        ("21--14-- 8", "21 14 8"),
        ("4h 51m 17.3s", "4h 51m 17.3s"),
        ("6.'41.\"17", "6. 41. 17"),
        ("27 14 .6", "27 14.6"),
        ("41' 17'', 28", "41′ 17′′.28"),
        ("52 degrees and 18 minutes", "52 degrees 18 minutes"),
        ("52\ndegrees 18 minutes", "52 degrees 18 minutes"),
        ("♉ 29° 43′ 17″", "♉ 29° 43′ 17″"),
    ],
)
def test_a_figure_is_read_whole(own, usual):
    found = page(f"The quantity is   {own}\n")
    assert [(found.shown.text[e.start : e.end], e.text) for e in found.figures] == [(own, usual)]


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("tangent  31. 75  9, 7915635", ["31. 75", "9, 7915635"]),
        ("distance  318  2.50243", ["318", "2.50243"]),
        ("log sin 41° 17′ 9.8194012", ["41° 17′", "9.8194012"]),
        ("sine  9.16557 + 5", ["9.16557", "5"]),
        ("cosine  9.20431 - 17", ["9.20431", "17"]),
        ("at 3°, 6° and 9°", ["3°", "6°", "9°"]),
        ("the angle is 3°, 19°, 53°", ["3°, 19°, 53°"]),
        ("level\t- 5\t17.11\nclock\t23:49:39", ["5", "17.11", "23:49:39"]),
        ("in 3.34791 days", ["3.34791"]),
        ("3h 12m 48s   17′ 20″", ["3h 12m 48s", "17′ 20″"]),
        ("180°-61° 14′ 30″", ["180°", "61° 14′ 30″"]),
        ("as 3 : 4 :: 15 : 20", ["3", "4", "15", "20"]),
    ],
)
def test_neighbours_are_parted(text, figures):
    assert printed(text) == figures


def test_the_column_says_whether_a_hyphen_is_a_point():
    assert printed("pages 41-52") == ["52"]
    assert printed("first 17.31\nsecond 24.08\nthird 41-52\nfourth 33.90")[2] == "41-52"


def test_the_column_says_whether_cells_are_the_groups_of_an_arc():
    assert printed("counts\t14\t32\t8") == ["14", "32", "8"]
    assert printed("watch\t6h 12m 40s\nerror\t4\t31\t8\nsum\t10h 43m 48s")[1] == "4\t31\t8"


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("See Art. 45 here", "a reference"),
        ("the term x2 is small", "part of a symbol"),
        ("by equation (17) above", "a reference"),
        ("12. The next case", "the number of a paragraph"),
        ("on the 21st day", "an ordinal"),
    ],
)
def test_other_digits_have_their_reason(text, what):
    found = page(text)
    assert ([each.what for each in found.asides], found.figures) == ([what], [])


def test_a_date_is_known():
    assert [e.is_date for e in page("On June 14, 1791, it was 1791 feet.").figures] == [
        True,
        True,
        False,
    ]


PIECES = [
    *"0 7 48 75 360 9162323 . , : ; - -- / ° ′ ″ h m s d £ ½ • □ ( ) log x and".split(),
    " ",
    "  ",
    "\t",
    "\n",
]


@given(st.lists(st.sampled_from(PIECES), max_size=30))
def test_every_digit_is_in_one_figure_or_has_a_reason(pieces):
    found = page("".join(pieces))
    owners = [at for each in (*found.figures, *found.asides) for at in range(each.start, each.end)]
    assert len(owners) == len({*owners})
    assert {each.start() for each in re.finditer("[0-9]", found.shown.text)} <= {*owners}
    for spot in found.figures:
        own = found.shown.text[spot.start : spot.end]
        assert re.findall("[0-9]", own) == re.findall("[0-9]", spot.text)
