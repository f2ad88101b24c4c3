"""The HTML pages in real Chromium."""

import pytest
from playwright.sync_api import expect

import replica
from replica.resources import bundled
from tests.reading import by_id


@pytest.fixture
def show(chromium, tmp_path):
    """Opens a report. Afterwards there must have been no error, and no request but for the file."""
    trouble, contexts = [], []

    def opened(report, width=1200, **options):
        path = tmp_path / "page.html"
        report.save(path)
        contexts.append(chromium.new_context(viewport={"width": width, "height": 800}, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("request", lambda r: r.url.startswith(path.as_uri()) or trouble.append(r.url))
        page.goto(path.as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture(scope="module")
def triangle():
    return replica.load(bundled("templates") / "starters" / "sheet.csv", table="vlacq")


def figure(page, text):
    return page.locator("a[data-line][id]", has_text=text)


def test_choosing_a_line_lights_its_operands_and_users_and_opens_its_working(show, triangle):
    page = show(triangle.ledger())
    figure(page, "2.42652").click()
    assert set(page.locator("a.operand").all_inner_texts()) == {"2.32482", "9.89830"}
    assert page.locator("a.user").all_inner_texts() == ["267.01"]
    figure(page, "267.01").click()
    working = page.locator("aside:visible")
    for phrase in ("log 2670: 42651", "difference 16", "Printed: 267.17", "Exact: 267.00"):
        expect(working).to_contain_text(phrase)


def test_the_keyboard_alone(show, triangle):
    page = show(triangle.ledger())
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.dataset.line"):
            break
    page.keyboard.press("Enter")
    expect(page.locator("aside:visible")).to_contain_text("345.6")
    page.keyboard.press("ArrowDown")
    expect(page.locator("aside:visible")).to_contain_text("52° 18′")
    page.keyboard.press("Escape")
    expect(page.locator("aside:visible")).to_have_count(0)


def test_printed_and_exact_values_and_the_working_need_no_script(show, triangle):
    page = show(triangle.ledger(), java_script_enabled=False)
    printed = page.locator("td.printed", has_text="9.78652")
    expect(printed).to_be_hidden()
    page.get_by_label("printed").check()
    expect(printed).to_be_visible()
    figure(page, "267.01").click()
    expect(page.locator("aside:visible")).to_contain_text("difference 16")


def test_the_contents_lead_to_the_steps(show, euler):
    page = show(euler.ledger())
    page.locator("nav").get_by_text("The final pass").click()
    expect(page.get_by_role("heading", name="The final pass")).to_be_in_viewport()
    assert page.locator("figure svg").count() >= 3


def test_a_worksheet_checks_the_answers(show, triangle):
    page = show(triangle.handout("worksheet", blanks=6))
    key = [line["computed"] for line in triangle.handout("worksheet", blanks=6, key=True).lines]
    assert key[-1] not in page.content()
    for blank, answer in zip(page.locator("input[data-blank]").all(), key[3:], strict=True):
        blank.fill(answer.replace(".", ","))
    page.get_by_role("button").click()
    expect(page.locator("#score")).to_have_text("6 of 6 right")
    blank.fill("267.50")
    page.get_by_role("button").click()
    expect(page.locator("#score")).to_have_text("5 of 6 right")
    expect(page.locator("output").last).to_contain_text("not yet")


def test_a_finding_has_its_verdict_in_words_and_its_digits_marked(show, triangle):
    finding = show(triangle.diff()).locator(".finding")
    expect(finding).to_contain_text("slip")
    assert finding.locator("mark").all_inner_texts() == ["52", "25"]


@pytest.mark.parametrize("kind", ["ledger", "diff", "worked", "worksheet", "find-the-error"])
def test_nothing_overflows_a_phone(show, legendre, kind):
    report = getattr(legendre, kind)() if kind in ("ledger", "diff") else None
    page = show(report or legendre.handout(kind, section="op1"), width=360)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_markup_in_a_label_does_not_run(show, file):
    label = "<img src=x onerror=console.error(1)></script>"
    source = replica.load(file(f"id,formula,printed,label\na,,2,{label}\nb,log(a),0.30103,"))
    page = show(source.ledger())
    assert by_id(source.ledger())["a"]["label"] == label
    expect(page.get_by_role("rowheader").first).to_have_text(label)


@pytest.mark.parametrize(
    ("blank", "typed", "cause"),
    [
        # 2314 and 2315 have 3643634 and 3645510; 52° 18′ has 9.8982992 and cosine 9.7864157.
        (1, "2.3644197", "characteristic"),
        (1, "3.3643634", "proportional part forgotten"),
        (1, "3.3646073", "neighbouring table row"),
        (1, "3.3641497", "swapped"),
        (2, "9.7864157", "one function for another"),
    ],
)
def test_a_wrong_answer_gets_a_hint(show, sheet, blank, typed, cause):
    source = sheet("x,,2314.3", "A,,52° 18′", "l,log(x),", "s,logsin(A),", table="vlacq")
    page = show(source.handout("worksheet", blanks=2))
    page.fill(f'[data-blank="{blank}"]', typed)
    page.click("#check")
    expect(page.locator("output").nth(blank - 1)).to_contain_text(cause)
