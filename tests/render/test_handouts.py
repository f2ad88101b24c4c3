import math
import re
from fractions import Fraction
from itertools import pairwise

import pytest

import replica
from tests.reading import by_id

UNIT = 10**7


def number(text):
    """Seconds for an arc."""
    if "°" not in text:
        return Fraction(text.removesuffix("n"))
    parts = re.findall(r"[0-9.]+", re.sub(r"([°′″])\.", ".", text))
    seconds = sum(Fraction(part) * 60 ** (2 - at) for at, part in enumerate(parts))
    return -seconds if text[0] == "-" else seconds


def nearest(value):
    return math.floor(abs(value) + Fraction(1, 2)) * (1 if value > 0 else -1)


class Student:
    """Has a pencil and the extracts, and knows nothing of replica."""

    def __init__(self, extracts):
        self.rows = {}
        for row in extracts:
            entry = int(row["entry"].replace(".", ""))
            self.rows.setdefault(row["function"], []).append((number(row["argument"]), entry))

    def look_up(self, function, x):
        for (a, low), (b, high) in pairwise([*self.rows[function], (math.inf, 0)]):
            if a <= x < b:
                return low + (nearest((high - low) * (x - a) / (b - a)) if x > a else 0)
        raise LookupError(function, x)

    def log(self, x):
        shift = 0
        while x * Fraction(10) ** shift < self.rows["log"][0][0]:
            shift += 1
        mantissa = self.look_up("log", x * 10**shift)
        return math.floor(math.log10(x)) + Fraction(mantissa, UNIT)

    def antilog(self, log):
        sought = log % 1 * UNIT
        for (a, low), (_, high) in pairwise([*self.rows["log"], (0, math.inf)]):
            if low <= sought < high:
                digits = a + ((sought - low) / (high - low) if sought > low else 0)
                return digits * Fraction(10) ** (math.floor(log) - math.floor(math.log10(a)))
        raise LookupError(log)

    def work(self, formula, figures):
        if call := re.fullmatch(r"(\w+)\((\w+)\)", formula):
            name, x = call[1], figures[call[2]]
            if name in ("log", "antilog"):
                return getattr(self, name)(x)
            return Fraction(self.look_up(name, x), UNIT) - 10
        terms = re.findall(r"([-+]?) ?(\w+)", formula)
        return sum(figures[id] * (-1 if sign == "-" else 1) for sign, id in terms)


@pytest.mark.parametrize("seed", range(1, 6))
def test_a_worksheet_is_solved_from_its_own_extracts(sheet, seed):
    source = sheet(
        "a,,3456.78", "A,,52° 18′ 17″", "B,,37° 41′ 48″", "la,log(a),", "sA,logsin(A),",
        "sB,logsin(B),", "cB,logcos(B),", "lb,la+sB-sA,", "b,antilog(lb),", "lh,lb+cB,",
        "h,antilog(lh),", table="vlacq",
    )  # fmt: skip
    given = source.handout("worksheet", seed=seed, blanks=6).to_dict()
    key = by_id(source.handout("worksheet", seed=seed, blanks=6, key=True))
    student, figures = Student(given["extracts"]), {}

    def true(line):
        value = number(line["computed"])
        return value - 10 if line["kind"] == "log" and value > 5 else value

    for line in given["lines"]:
        id = line["id"]
        assert (line["computed"] is None) == bool(line["blank"])
        if line["blank"]:
            places = len(key[id]["computed"].partition(".")[2])
            answer = student.work(line["formula"], figures)
            figures[id] = Fraction(nearest(answer * 10**places), 10**places)
        else:
            figures[id] = true(line)
        assert figures[id] == true(key[id]), id
    assert sum(bool(line["blank"]) for line in given["lines"]) == 6


def test_a_seed_gives_the_same_sheet_and_another_gives_another(legendre):
    sheets = [legendre.handout("worksheet", section="III", seed=n).render() for n in (1, 1, 2)]
    assert sheets[0] == sheets[1] != sheets[2].replace("Worksheet 2", "Worksheet 1")
    assert "Key to" not in sheets[0]


def test_the_real_slip_stands_as_printed_and_only_the_key_tells(euler):
    passage = euler.handout("find-the-error", section="XXVII").render()
    assert "58°12'9\"" in passage
    assert "57°12'9\"" not in passage
    assert "57°12'9\"" in euler.handout("find-the-error", section="XXVII", key=True).render()


@pytest.mark.parametrize("seed", range(1, 5))
def test_the_diff_finds_a_planted_error_where_the_key_has_it(legendre, seed):
    lines = legendre.handout("find-the-error", section=["I", "II"], seed=seed, key=True).lines
    (planted,) = (line["id"] for line in lines if line["right"])
    diff = legendre.diff({line["id"]: line["shown"] for line in lines})
    assert [line["id"] for line in diff.wrong] == [planted]


def test_the_figures_of_the_primer(euler):
    text = " ".join(euler.handout(section="XXIV").render().split())
    pairs = re.findall(r"log ([0-9.]+) (?:=|is written) ([0-9]\.[0-9]{7})", text)
    assert len(pairs) == 4
    for x, printed in pairs:
        assert printed == f"{math.log10(float(x)) % 10:.7f}"
    assert "0.3 × 1876 = 563, which gives 3644197" in text
    assert "Delisle" in text
    assert "Signs of the zodiac" in text


def test_a_section_that_is_not_there(euler):
    with pytest.raises(replica.ReplicaError, match="Choose from: XXIII, XXIV"):
        euler.handout(section="XX")


@pytest.mark.parametrize("kind", ["worked", "find-the-error"])
def test_a_sheet_that_names_no_table_still_gets_rows(sheet, kind):
    text = sheet("a,,2314.3", "l,log(a),3.36442", "h,l/2,1.68221").handout(kind).render()
    assert all(f"{math.log10(n) % 1:.5f}"[2:] in text for n in (2314, 2315))


def test_a_key_names_lines_as_the_page_does(legendre):
    key = legendre.handout("find-the-error", key=True).render().partition("\nKey\n")[2]
    assert "their difference (ρ = 0.58) follows the wrong figure" in " ".join(key.split())


def test_eulers_puzzle_has_one_plain_fault_that_is_carried_on(euler):
    lines = euler.handout("find-the-error", key=True).lines
    assert [(e["id"], e["shown"]) for e in lines if e["right"]] == [
        ("h2.Cgamma_beta", "58° 12′ 9″")
    ]


def test_the_primer_comes_on_request_and_an_instruction_beside_its_blank(legendre):
    plain = legendre.handout("worksheet", section="III").render()
    assert "How to compute" not in plain
    assert "How to compute" in legendre.handout("worksheet", section="III", primer=True).render()
    assert re.search(r"\(1\) …+ +(Look up|Work out|Seek)", plain)
