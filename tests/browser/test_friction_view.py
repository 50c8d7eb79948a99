"""The friction table on screen and on paper."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from chromium import DESKTOP, PHONE
from playwright.sync_api import expect
from printing import printed_pages
from using import control, press, settle

from calculators.catalog.pipes import FAMILIES


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_it_opens_on_the_users_own_cell_and_a_click_takes_another(visit, viewport):
    page = visit("flow=600&pipe=pvc-40&size=8", viewport=viewport)
    page.get_by_label("Friction table").check()
    expect(page.locator("#own-cell")).to_contain_text("3.85")  # 0.4085 × 600 / 7.981² ft/s
    page.locator("#friction-view .scroller").evaluate("scroller => scroller.scrollIntoView({ block: 'center' })")
    expect(page.locator("#own-cell")).to_be_in_viewport(ratio=0.9)
    page.click('[value="cell:6:500"]')
    settle(page)
    expect(control(page, "flow")).to_have_value("500")
    expect(control(page, "size")).to_have_value("6")
    press(page, "Head")
    assert page.url.endswith("view=table-head")
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()
    page.get_by_label("Loss against flow").check()
    expect(page.locator("#chart .scatterlayer")).to_be_visible()


def test_it_works_without_javascript(visit):
    page = visit("flow=10&pipe=pvc-40&size=1", java_script_enabled=False)
    page.get_by_label("Friction table").check()
    press(page, "Calculate")
    page.click('[value="cell:1/2:2"]')
    expect(control(page, "flow")).to_have_value("2")


def test_every_familys_table_prints_alone_on_one_page(visit, server):
    page = visit()
    for family in FAMILIES.values():
        size = family.sizes[0].name
        page.goto(f"{server}/?flow=0.37&pipe={family.id}&size={size}&equation=nfpa13&temperature=99&view=table-head")
        (text,) = printed_pages(page)
        assert "Frictiontablefor" in text and "Working" not in text and "Checked" not in text


def test_the_marks_print_without_colour(visit):
    (text,) = printed_pages(visit("flow=10&pipe=pvc-40&size=1&max_velocity=5&view=table"), "A4")
    assert "6.02*7.77" in text and "3.712.40" in text  # the first is 10 gpm in 3/4 in
