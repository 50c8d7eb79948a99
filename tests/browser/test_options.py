"""Pinning and comparing in the browser."""

from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from chromium import DESKTOP, PHONE
from helpers import PLAIN
from playwright.sync_api import expect
from printing import drawn, printed_pages, squeezed
from using import control, headline, press, settle

AWKWARD = '<b>2"</b> & %{meta} $x$'


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_pin_edit_name_swap_and_undo_from_the_bare_page(visit, viewport):
    page = visit(viewport=viewport)
    expect(page.locator("#pin")).to_be_hidden()
    for name, text in (("flow", "50"), ("diameter", "2"), ("c", "130")):
        control(page, name).fill(text)
    press(page, "Pin")
    control(page, "diameter").fill("3")
    expect(page.locator("#options .headline")).to_contain_text("6.159 ft per 100 ft +5.30")
    page.get_by_label("Name of option 1").press_sequentially("Two inch", delay=40)
    settle(page)
    expect(page.get_by_label("Name of option 1")).to_have_value("Two inch")
    expect(page.locator("#flow-view .legend")).to_contain_text("Two inch")
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()

    press(page, "Swap option 1 with this calculation")
    headline(page).to_contain_text("6.159")
    expect(page.get_by_label("Name of option 1")).to_have_value("")
    press(page, "Remove option 1")
    expect(page.locator("#options")).to_have_count(0)
    expect(page.locator("#pin")).to_be_focused()
    for _ in range(2):
        page.keyboard.press("Control+z")
    expect(page.get_by_label("Name of option 1")).to_have_value("Two inch")
    expect(control(page, "diameter")).to_have_value("3")
    expect(visit(page.url).locator("#options .headline")).to_contain_text("6.159")


@pytest.mark.parametrize("script", [True, False])
def test_enter_in_a_box_never_presses_a_notices_button(visit, script):
    page = visit(PLAIN, java_script_enabled=script)
    press(page, "Pin")
    expect(page.get_by_role("button", name="Undo that")).to_be_visible()
    control(page, "flow").press("Enter")
    expect(page.locator("#notice")).to_have_count(0)
    expect(page.locator("#options")).to_be_visible()


def test_a_name_stays_text_in_the_table_the_chart_and_the_sheet(visit):
    pin = urlencode({"flow": 90, "diameter": 2, "c": 130, "title": AWKWARD})
    page = drawn(visit(f"{PLAIN}&{urlencode({'pin1': pin})}"))
    page.locator("#chart .scatterlayer .point").first.hover(force=True)
    expect(page.locator("#chart .hoverlayer")).to_contain_text(AWKWARD)
    expect(page.locator("#flow-view .legend")).to_contain_text(AWKWARD)
    (sheet,) = printed_pages(page)
    assert sheet.count(squeezed(AWKWARD)) == 2 and "Inputsthatdiffer" in sheet and "Swap" not in sheet
