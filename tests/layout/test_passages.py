from replica.layout.page import page_of
from replica.texts.text import text_of
from tests.pages.written import triangle

PROSE = "The master kept his reckoning with care, and corrected it whenever he could.\n" * 30


def passages(text):
    found = page_of(text_of(text, "page", "text")).passages
    return [each for each in found if each.figures]


def test_prose_parts_two_computations():
    assert [len(each.figures) for each in passages(triangle(1) + PROSE + triangle(2))] == [10, 10]


def test_a_heading_parts_them_and_names_them():
    text = f"Example I.\nTo find a side.\n{triangle(1)}\n# The second triangle\n{triangle(2)}"
    assert [each.title for each in passages(text)] == [
        "Example I. To find a side.",
        "The second triangle",
    ]


def test_a_computation_with_no_heading_is_named_by_what_it_seeks():
    text = f"{PROSE}It is required to find the height of the tower.\n{triangle(1)}"
    assert passages(text)[0].title == "Required to find the height of the tower."


def test_a_second_printing_is_a_computation_of_its_own():
    assert [len(each.figures) for each in passages(triangle(1) * 2)] == [10, 10]


def test_a_comma_is_read_by_the_ways_of_its_own_computation():
    text = f"It weighs 12,480 grains, or 1.7829 pounds.\n{PROSE}"
    text += "Er wiegt 12,480 Gramm, oder 0,4402 Unzen."
    assert [each.figures[0].text for each in passages(text)] == ["12480", "12.480"]
