"""Small sheets, worked in floats, with one thing wrong in each."""

import math

import pytest

import replica
from tests.reading import by_id, verdicts


def sine(whole, minutes, seconds=0, function=math.sin):
    return 10 + math.log10(function(math.radians(whole + minutes / 60 + seconds / 3600)))


RIGHT = round(sine(37, 41, 20), 7)
LOG_A = round(math.log10(345.67), 7)


def triangle(printed=f"{RIGHT:.7f}", used=RIGHT, given="37° 41′ 20″", carry=0.0):
    total = LOG_A + used - 10 + carry
    return (
        "a,,345.67",
        f"B,,{given}",
        f"la,log(a),{LOG_A:.7f}",
        f"ls,logsin(B),{printed}",
        f"lb,la+ls,{total:.7f}",
        f"b,antilog(lb),{10**total:.4f}",
    )


def test_a_faultless_page_raises_no_alarm(sheet):
    assert sheet(*triangle()).diff().wrong == []
    assert RIGHT == 9.7863067


@pytest.mark.parametrize(
    ("printed", "cause"),
    [
        ("9.7868067", "one digit"),
        ("9.7836067", "two digits swapped"),
        ("9.78863067", "a digit doubled"),
        ("9.763067", "a digit dropped"),
        ("8.7863067", "the characteristic"),
        ("9.7S63067", "one digit"),
        (f"{LOG_A:.7f}", "a figure repeated from another line"),
    ],
)
def test_a_misprint_is_named_and_the_line_that_uses_the_right_figure_is_not(sheet, printed, cause):
    diff = sheet(*triangle(printed)).diff()
    assert verdicts(diff) == {"ls": ("misprint", "9.7863067")}
    assert diff.wrong[0]["cause"] == cause


@pytest.mark.parametrize(
    ("used", "cause"),
    [
        (9.7868067, "one digit"),
        (round(sine(37, 42, 20), 7), "a neighbouring table row"),
        (round(sine(37, 41, 20, math.cos), 7), "cosine for sine"),
    ],
)
def test_a_slip_is_carried_on_and_the_lines_below_inherit_it(sheet, used, cause):
    diff = sheet(*triangle(f"{used:.7f}", used)).diff()
    assert verdicts(diff) == {"ls": ("slip", "9.7863067")}
    assert diff.wrong[0]["cause"] == cause
    assert by_id(diff)["b"]["inherits"] == ["ls"]
    (cost,) = diff.to_dict()["costs"]
    assert cost["effect"] == pytest.approx(345.67 * (10**used - 10**RIGHT) / 10**10, abs=2e-4)


def test_a_carry(sheet):
    (wrong,) = sheet(*triangle(carry=-0.001)).diff().wrong
    assert (wrong["id"], wrong["verdict"], wrong["cause"]) == ("lb", "slip", "a carry")


def test_a_proportional_part_set_too_high(sheet):
    """log 31416 is 4971509 and the difference 138, so 9 more is 31416.0652, not 31416.65."""
    rows = "l,,0.4971518,log", "x,antilog(l),3.141665", "y,x+1,4.141665"
    (wrong,) = sheet(*rows, table="callet").diff().wrong
    assert (wrong["verdict"], wrong["suggestion"]) == ("slip", "3.141607")
    assert "proportional part" in wrong["cause"]


def test_a_last_line_is_an_error(sheet):
    rows = *triangle()[:3], "ls,logsin(B),9.7868067"
    assert verdicts(sheet(*rows).diff()) == {"ls": ("error", "9.7863067")}


def test_a_given_can_be_a_misprint(sheet):
    rows = *triangle(given="37° 47′ 20″"), f"lc,logcos(B),{sine(37, 41, 20, math.cos):.7f}"
    assert verdicts(sheet(*rows).diff()) == {"B": ("misprint", "37° 41′ 20″")}


def test_a_wrong_sign_and_sixty_one_minutes(sheet):
    rows = "a,,12° 40′", "b,,15° 11′", "d,a-b,2° 31′", "s,a+b,27° 61′", "e,d+s,25° 20′"
    assert verdicts(sheet(*rows).diff()) == {
        "d": ("misprint", "-2° 31′"),
        "s": ("misprint", "27° 51′"),
    }


def test_a_slip_in_a_line_that_was_never_printed(sheet):
    used = RIGHT - 10 + 0.002
    rows = ["B,,37° 41′ 20″", "ls,logsin(B),"]
    for n in (3, 7, 11):
        rows.append(f"l{n},ls+log({n}),{used + round(math.log10(n), 7):.7f}")
    (wrong,) = sheet(*rows).diff().wrong
    assert (wrong["id"], wrong["verdict"], wrong["difference"]) == ("ls", "slip", 20_000)


def test_the_tolerance_follows_the_conditioning(sheet):
    """12″ is nothing to a sine near 90°, and a great deal to one near 30°."""
    for whole, minutes, expected in ((89, 50, []), (30, 0, ["x"])):
        rows = f"l,,{sine(whole, minutes):.7f},log+10", f"x,arclogsin(l),{whole}° {minutes}′ 12″"
        assert [each["id"] for each in sheet(*rows).diff().wrong] == expected


def test_arcs_to_five_seconds_are_a_habit_reported_once(sheet):
    rows = []
    for n, seconds in enumerate((13, 27, 42, 8)):
        rows.append(f"l{n},,{sine(20 + n, 5, seconds):.7f},log+10")
        rows.append(f"x{n},arclogsin(l{n}),{20 + n}° 5′ {5 * round(seconds / 5)}″")
    diff = sheet(*rows).diff()
    assert diff.wrong == []
    assert diff.render().count("rounded to 5″") == 1


def test_truncation_is_a_habit(sheet):
    rows = [f"q{n},{n}/7,{math.floor(n / 7 * 1000) / 1000:.3f}" for n in (1, 2, 8, 9, 15)]
    diff = sheet(*rows).diff()
    assert diff.wrong == []
    assert "Truncation" in diff.to_dict()["habits"][0]


def by_minutes(seconds):
    low, high = (round(sine(3, seconds // 60 + by) * 10**7) for by in (0, 1))
    return (low + round((high - low) * (seconds % 60) / 60)) / 10**7


def test_the_last_digits_tell_which_table_was_used(sheet):
    rows = [f"l{s},logsin(3° {s // 60}′ {s % 60}″),{by_minutes(s):.7f}" for s in range(25, 900, 61)]
    tables = sheet(*rows).diff().to_dict()["tables"]
    assert (tables["tied"], tables["reproduced"]["vlacq"]) == (["vlacq"], len(rows))
    assert "cannot tell" in sheet(*triangle()).diff().to_dict()["tables"]["conclusion"]


def product(*printed):
    """25 × 0.001, whose logarithms are 1.39794, −3 and −2 + 0.39794."""
    formulas = "la,log(a)", "lb,log(b)", "lc,la+lb"
    return "a,,25", "b,,0.001", *map(",".join, zip(formulas, printed, strict=True))


@pytest.mark.parametrize(
    "printed",
    [
        ("1.39794.", "7.00000;", "8.39794."),
        ("1.39794", "-3.00000", "−2.39794"),
        ("1.39794", "-3.00000", "−1.60206"),
        ("1.39794", "¯3.00000", "¯2.39794"),
        ("1.39794", "−3 + 0.00000", "−2+.39794"),
        (".39794", ".00000", ".39794"),
    ],
)
def test_other_ways_to_print_a_logarithm(sheet, printed):
    assert sheet(*product(*printed)).diff().wrong == []
    spoilt = (*printed[:2], printed[2].replace("97", "79").replace("602", "620"))
    assert [line["id"] for line in sheet(*product(*spoilt)).diff().wrong] == ["lc"]


@pytest.mark.parametrize(
    ("printed", "found"),
    [
        ((".39794", "7.00000", "8.39794"), {"la": ("misprint", "1.39794")}),
        (("1.39794", "77.00000", "8.39794"), {"lb": ("misprint", "7.00000")}),
    ],
)
def test_a_characteristic_dropped_or_doubled(sheet, printed, found):
    assert verdicts(sheet(*product(*printed)).diff()) == found


def test_a_lost_first_digit_is_not_supplied_as_zero(sheet):
    diff = sheet("a,,60°", "l,logtan(a),?0.2385606").diff()
    assert diff.to_dict()["lines"][1]["suggestion"] == "10.2385606"


def test_a_dropped_digit_is_not_taken_for_a_shorter_table(sheet):
    rows = "a,,345.6", "b,,2", "la,log(a),2.5387", "lb,log(b),0.30103", "lc,la+lb,2.83960"
    assert verdicts(sheet(*rows).diff()) == {"la": ("misprint", "2.53857")}


@pytest.mark.parametrize(
    ("formula", "printed"), [("arcsin(x)", "150° 0′"), ("arctan(2*x)", "225° 0′")]
)
def test_the_other_arc_of_a_function_is_named(sheet, formula, printed):
    (finding,) = sheet("x,,0.50000", f"A,{formula},{printed}").diff().wrong
    assert finding["cause"] == "the quadrant"


def test_a_misprinted_datum_that_makes_the_triangle_impossible(sheet):
    source = sheet(
        "a,,306", "b,,65", "B,,31° 49′", "la,log(a),2.02531", "lb,log(b),1.81291",
        "ls,logsin(B),9.72198", "lA,la+ls-lb,9.93438", "A,arclogsin(lA),59° 17′",
    )  # fmt: skip
    diff = source.diff()
    assert verdicts(diff) == {"a": ("misprint", "106")}
    assert "at la (row 5); check a." in diff.notices[0]
    with pytest.raises(replica.ReplicaError, match=r"row 9: .* check a\."):
        source.ledger()


def test_a_datum_used_once_ties_with_the_line_made_from_it(sheet):
    diff = sheet("a,,346.2", "b,,11.1", "s,a+b,357.9", "d,2*s,715.8").diff()
    (line,) = diff.wrong
    options = {each["id"]: each["suggestion"] for each in (line, *line["ties"])}
    assert (line["confidence"], options) == ("undecided", {"s": "357.3", "a": "346.8", "b": "11.7"})
    assert "should be" not in diff.render()


def test_a_finding_shows_its_working(sheet):
    (line,) = sheet(*triangle("9.7868067")).diff().wrong
    assert (line["confidence"], line["working"]["result"]) == ("sure", "9.7863067")
    assert [each["figure"] for each in line["working"]["operands"]] == ["37° 41′ 20″"]


def test_a_negative_datum_keeps_its_marks(sheet):
    rows = "a,,-6° 7′ 8″", "b,,12° 10′ 20″", "c,a+b,12° 3′ 12″", "d,a-b,-12° 17′ 28″"
    assert verdicts(sheet(*rows).diff()) == {"a": ("misprint", "-0° 7′ 8″")}
