"""The workbench in real Chromium."""

import io
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import replica
from replica.files.sources import bundled_examples
from tests.pages.written import book
from tests.workbench.serving import serving

PAGE = bundled_examples()["example-triangle"]
WRONG, RIGHT = "6° 35′ 20″.7", "6° 36′ 20″.7"
LAPTOP, PHONE = 1280, 375
expect.set_options(timeout=15_000)


@pytest.fixture(scope="module")
def address():
    with serving() as own:
        yield own


@pytest.fixture
def visit(chromium, address):
    """Opens the workbench. Afterwards there must have been no error and no outside request."""
    trouble, context = [], chromium.new_context()

    def opened(width=LAPTOP, at=address):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("request", lambda r: r.url.startswith((at, "blob:")) or trouble.append(r.url))
        page.goto(at)
        return page

    yield opened
    context.close()
    assert trouble == []


def put_cursor(page, figure):
    page.locator("#text").evaluate(
        "(area, figure) => { area.focus(); const at = area.value.indexOf(figure) + 1;"
        " area.setSelectionRange(at, at); area.click(); }",
        figure,
    )


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value.path().read_bytes()


def tab_to(page, selector):
    for _ in range(30):
        page.keyboard.press("Tab")
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
    raise AssertionError(f"Tab never reaches {selector}")


@pytest.mark.parametrize("width", [LAPTOP, PHONE])
def test_paste_see_correct_undo_and_download(visit, width):
    page = visit(width)
    expect(page.locator("#welcome")).to_contain_text("Paste a page")
    page.fill("#text", PAGE)
    expect(page.locator("#marks .wrong")).to_have_text(WRONG)
    page.click(".choice")
    expect(page.locator("#marks .chosen")).to_be_in_viewport()
    expect(page.locator("#marks .operand")).to_have_count(2)
    page.click("#accept")
    expect(page.locator("#summary")).to_contain_text("none is wrong")
    expect(page.locator("#text")).to_have_value(PAGE.replace(WRONG, RIGHT))
    page.click("#undo")
    expect(page.locator("#marks .wrong")).to_have_text(WRONG)
    assert downloaded(page, "Report, PDF").startswith(b"%PDF")
    assert RIGHT in downloaded(page, "Report, HTML").decode()
    assert f">{RIGHT}</corr>" in downloaded(page, "TEI").decode()
    (wrong,) = replica.load(io.BytesIO(downloaded(page, "Sheet, XLSX"))).diff().wrong
    assert wrong["suggestion"] == RIGHT
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_loop_by_keyboard(visit):
    page = visit()
    tab_to(page, "#example")
    page.keyboard.press("Enter")
    expect(page.locator(".choice")).to_have_count(1)
    tab_to(page, ".choice")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    expect(page.locator(".choice")).to_have_count(0)
    tab_to(page, "#downloads button")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "example-triangle-report.pdf"


def test_typing_keeps_the_cursor_and_the_marks_follow(visit):
    page = visit()
    page.fill("#text", "𝔸 " + PAGE)
    expect(page.locator("#marks .wrong")).to_have_text(WRONG)
    put_cursor(page, "35′ 20″.7")
    page.keyboard.press("Delete")
    page.keyboard.type("6")
    expect(page.locator("#summary")).to_contain_text("none is wrong")
    page.keyboard.type("x")
    assert "6° 36x′" in page.input_value("#text")


def test_a_formula_survives_edits_a_reload_and_a_restart(visit):
    with serving() as first:
        page = visit(at=first)
        page.fill("#text", f"{PAGE}\nWith x = 3.71904 the series gives 18.55930.\n")
        expect(page.locator("#marks .unchecked").last).to_have_text("18.55930")
        put_cursor(page, "18.55930")
        page.fill("#formula", "x^2 + x + 1")
        page.keyboard.press("Enter")
        expect(page.locator("#marks .wrong").last).to_have_attribute("data-right", "18.55030")
        page.fill("#text", f"A line, with x = 5.\n{page.input_value('#text')}And another.")
        expect(page.locator("#panel")).to_have_attribute("aria-busy", "false")
        page.close()
    with serving(urlsplit(first).port) as second:
        page = visit(at=second)
        expect(page.locator("#marks .wrong").last).to_have_attribute("data-right", "18.55030")
        page.close()


def test_markup_stays_text_and_bad_input_keeps_the_text(visit):
    page = visit()
    page.fill("#text", PAGE.replace("half difference of B and A  ", "<img src=x><b>B</b>  "))
    expect(page.locator(".choice")).to_contain_text("<img src=x>")
    assert page.locator("main img").count() == 0
    page.fill("#text", "id,formula,printed\na,b + 1,2")
    expect(page.locator("#error")).to_contain_text("row 2")
    expect(page.locator("#text")).to_have_value("id,formula,printed\na,b + 1,2")


def test_a_workbook_is_opened_and_marked(visit):
    page, draft = visit(), replica.load("example-triangle").read().to_bytes("xlsx")
    page.set_input_files("#file", {"name": "draft.xlsx", "mimeType": "", "buffer": draft})
    expect(page.locator("#marks .wrong")).to_have_text(WRONG)


def test_a_long_job_shows_progress_and_gives_way_to_a_newer(visit):
    page = visit()
    page.fill("#text", book(12, 1000))
    expect(page.locator("#status")).to_contain_text("…")
    page.fill("#text", PAGE)
    expect(page.locator("#summary")).to_contain_text("Of 19 figures")
    expect(page.locator("#status")).to_be_empty()


def test_teach_and_calculate(visit):
    page = visit()
    page.select_option("#bundled", "legendre-1805")
    expect(page.locator("#marks .wrong").first).to_be_attached()
    page.get_by_role("button", name="Teach").click()
    page.select_option("#section", "III")
    expect(page.locator("#handout h1")).to_contain_text("1805")
    assert downloaded(page, "Download with its key").startswith(b"%PDF")
    page.get_by_role("button", name="Calculate").click()
    page.fill("#expression", "23.14 * 5.062")
    page.keyboard.press("Enter")
    expect(page.locator("#working")).to_contain_text("117.13")
    expect(page.locator("#working")).to_contain_text("2314")
