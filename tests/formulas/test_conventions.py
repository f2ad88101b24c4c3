"""Each page has one misprint, or none. Its sums were worked apart from replica, in fractions."""

import io
import re

import pytest

import replica


def diff_of(text):
    return replica.load(io.StringIO(text)).diff()


def corrections(text):
    return [line["suggestion"] for line in diff_of(text).wrong]


def account(*figures):
    names = "Rent", "Tithe", "Timber", "Sum", "Subtract", "Remainder"
    return "".join(f"    {name:14}{figure}\n" for name, figure in zip(names, figures, strict=True))


@pytest.mark.parametrize(
    ("figures", "wrong"),
    [
        (
            (
                "£2186 4s. 11d.",
                "£1749 18s. 5d.",
                "£832 9s. 10d.",
                "£4768 13s. 2d.",
                "£1291 16s. 7d.",
                "£3476 16s. 7d.",
            ),
            "£4763 13s. 2d.",
        ),
        (
            ("£2186/4/11", "£1749/18/5", "£832/9/10", "£4768/13/2", "£1291/16/7", "£3476/16/7"),
            "£4763/13/2",
        ),
        (("31482¼", "17905⅝", "22764½", "72152⅜", "28417¾", "43734⅝"), "72192⅜"),
        (
            ("31482-1/4", "17905-5/8", "22764-1/2", "72152-3/8", "28417-3/4", "43734-5/8"),
            "72192-3/8",
        ),
        (
            (
                "2,11;40,7,31",
                "1,52;26,44,18",
                "0,38;17,29,52",
                "4,42;24,21,41",
                "1,19;45,36,13",
                "3,22;38,45,28",
            ),
            "4,42;24,51,41",
        ),
        (
            (
                "14 ch. 32 l.",
                "27 ch. 85 l.",
                "19 ch. 47 l.",
                "61 ch. 64 l.",
                "23 ch. 78 l.",
                "37 ch. 86 l.",
            ),
            "61 ch. 34 l.",
        ),
        (("1 482 317", "2 905 648", "764 529", "5 152 494", "1 417 836", "3 734 658"), "5 152 894"),
        (
            (
                "4h--12m--47s",
                "7h--38m--29s",
                "2h--51m--16s",
                "14h--42m--32s",
                "5h--17m--48s",
                "9h--24m--44s",
            ),
            "14h--12m--32s",
        ),
    ],
    ids=["money", "slashes", "glyphs", "hyphens", "sexagesimals", "chains", "thousands", "dashes"],
)
def test_a_sum_is_corrected_in_its_own_notation(figures, wrong):
    assert (corrections(account(*figures)), diff_of(account(*figures)).summary["agrees"]) == ([], 2)
    (found,) = corrections(account(*figures).replace(figures[3], wrong))
    assert found.rstrip(".") == figures[3].rstrip(".")


def test_signed_terms_give_a_signed_total():
    text = (
        "a  +317.2846\nb  -582.9137\nc  +74.6628\nd  -209.3551\nSum  -400.3814\nHalf  -200.1607\n"
    )
    assert corrections(text) == ["-400.3214"]


# Todhunter, Spherical Trigonometry (1886), art. 205.
TRIANGLE = """For the hypotenuse, multiply the cosines of the sides.
    log cos 37° 48′ 12″    9.8976927
    log cos 59° 44′ 16″    9.7023945
    sum                   19.6000872
    hypotenuse            66° 32′ 6″
"""


def test_the_tail_of_a_figure_in_groups_is_checked():
    text = re.sub(r"(\.[0-9]{5})", r"\1 ", TRIANGLE).replace("9.70239 45", "9.70239 95")
    assert corrections(text) == ["9.70239 45"]


@pytest.mark.parametrize(
    ("right", "illegible"),
    [
        ("9.7023945", "9.70□3945"),
        ("9.7023945", "9.702394□"),
        ("19.6000872", "19.6 • 0 • 872"),
        ("59° 44′ 16″", "59° 4□′ 16″"),
    ],
)
def test_the_arithmetic_gives_an_illegible_digit(right, illegible):
    diff = diff_of(TRIANGLE.replace(right, illegible))
    (line,) = [each for each in diff.lines if each["printed"] == illegible]
    assert (diff.wrong, line["cause"], line["suggestion"]) == ([], "an illegible digit", right)


def test_decimal_degrees_need_no_mark():
    # mpmath: log sin 41.2750° is 9.8193292, and log cos 27.8125° is 9.9466876.
    text = (
        "sine of AB  41. 2750  9. 8193292\ncosine of AC  27. 8125  9. 9466376\nsum  19. 7660168\n"
    )
    assert corrections(text) == ["9. 9466876"]


def test_a_small_correction_is_a_figure_of_its_own():
    text = "log sec 38° 57′   .10919\nlog cos 82° 45′  9.10106\n"
    text += "part               -13\nsum             9.21012\n"
    lines = {line["printed"]: line["verdict"] for line in diff_of(text).lines}
    assert [lines[each] for each in (".10919", "-13", "9.21012")] == ["agrees", "given", "agrees"]


def test_a_figure_may_leave_out_the_point_of_the_one_above():
    text = "log 19    1.278754\nlog 16    1.204120\nDifference   74634\nTriple      223902\n"
    assert diff_of(text).summary["agrees"] == 4


def test_a_figure_may_leave_out_the_degrees_of_the_one_above():
    text = "First reading  47° 21′ 38″\nSecond reading  34′ 12″\nMean  47° 27′ 55″\n" + TRIANGLE
    assert {line["printed"]: line["verdict"] for line in diff_of(text).lines}[
        "47° 27′ 55″"
    ] == "agrees"


def test_the_arithmetic_chooses_between_two_cuts():
    text = "east\t41\t17\t38\nwest\t26\t54\t49\nsum\t68\t12\t27\n"
    assert [line["printed"] for line in diff_of(text).lines if line["formula"]] == ["68\t12\t27"]


def test_habits_are_settled_within_each_computation():
    prose = "The tables of that age were printed with great care, and are still of use.\n" * 30
    unbarred = "log .48172  1.6827947\nlog .03916  2.5928427\nlog .72459  1.8600923\n"
    with_tens = "log .26408  9.4217355\nlog .91537  9.9615967\nlog .05873  8.7688600\n"
    diff = diff_of(unbarred + prose + with_tens)
    assert (diff.wrong, diff.summary["agrees"] + diff.summary["rounding"]) == ([], 6)


def test_times_and_arcs_with_mixed_marks_end_in_a_report():
    text = "arc $11^\\text{h} 42' 17''$\nnight $12^\\text{h} 03' 58''$\n"
    text += "Difference $00^\\text{h} 21' 41''$\n$23h$ $38' 19''$\n"
    assert diff_of(text).summary["agrees"] >= 1
