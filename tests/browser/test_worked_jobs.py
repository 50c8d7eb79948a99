"""Asking a question in the browser, and each worked job from the bare page."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from chromium import DESKTOP, PHONE
from helpers import fields_of, results
from playwright.sync_api import expect
from pytest import approx
from using import control, headline, press, settle
from worked_jobs import STEPS, take_step

from calculators.page.examples import EXAMPLES

each_screen = pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
each_job = pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)


def blank_boxes(page):
    return page.locator("#form .entry input:visible").evaluate_all("all => all.filter((box) => !box.value).length")


def check_accessible(page):
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()


@each_job
def test_a_worked_job_is_built_from_the_bare_page(visit, example):
    page = visit()
    for step in STEPS[example.name]:
        take_step(page, step)
        expect(page.locator("#errors, .invalid")).to_have_count(0)
    assert results(page.url.partition("?")[2]) == approx(results(example.query))
    opened = visit(example.query)
    assert page.inner_text("#headline") == opened.inner_text("#headline")
    assert page.input_value("#solve") == fields_of(example.query)["solve"]
    if "s2." not in example.query:
        assert max(blank_boxes(page), blank_boxes(opened)) <= 5


@pytest.mark.parametrize(("viewport", "height"), [(DESKTOP, 686), (PHONE, 745)], ids=["desktop", "phone"])
def test_the_bare_form_stays_short(visit, viewport, height):
    page = visit(viewport=viewport)
    assert page.locator("#form").bounding_box()["height"] <= height
    assert page.locator("#form :is(input, select, button, summary):visible").count() <= 18


@pytest.mark.parametrize("script", [True, False])
def test_how_much_comes_out_of_my_hose(visit, server, script):
    def fill(step):
        take_step(page, step)
        if not script:
            press(page, "Calculate")

    page = visit(java_script_enabled=script)
    take_step(page, "Fittings, rise and outlets")
    fill({"pipe": "hose", "size": "5/8", "outlet": "open"})
    press(page, "Find the flow")
    expect(control(page, "flow")).to_have_count(0)
    fill({"pressure": "50"})
    # 12.19 gpm loses 112.9 ft in 100 ft of 0.625 in at C 140, and leaves with 2.5 ft: 115.4 ft is 50 psi.
    headline(page).to_contain_text("12.19 gpm")
    expect(page).to_have_url(f"{server}/?solve=flow&pipe=hose&size=5/8&length=100&outlet=open&pressure=50")
    fill({"solve": "loss"})
    expect(control(page, "flow")).to_have_value("")  # the sample gave way to the open end


def test_focus_follows_an_input_that_is_added_or_removed(visit):
    page = visit()
    for step in ("Add a supply, or another input", "Add Flow used"):
        take_step(page, step)
    expect(control(page, "draw")).to_be_focused()
    expect(page.get_by_role("button", name="Add Label")).to_be_hidden()
    press(page, "Remove flow used")
    expect(page.locator("#more-inputs summary")).to_be_focused()
    page.get_by_label("Find", exact=True).focus()
    page.keyboard.press("ArrowDown")
    settle(page)
    expect(control(page, "solve")).to_be_focused()
    expect(page.get_by_label("Inlet pressure")).to_be_visible()


@each_screen
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_waiting_is_accessible(visit, viewport, scheme):
    page = visit(viewport=viewport, color_scheme=scheme)
    take_step(page, {"solve": "end-pressure"})
    check_accessible(page)
    take_step(page, {"pressure": "60"})
    before = page.inner_text("#headline").strip()
    press(page, "Add a segment")
    expect(control(page, "s2.length")).to_be_focused()
    assert (page.inner_text("#headline").strip(), page.locator("#not-current").is_visible()) == (before, True)
    check_accessible(page)
    page.emulate_media(media="print")
    expect(page.locator("#headline")).to_be_hidden()


@each_screen
def test_in_a_run_the_question_and_the_supply_come_before_the_table(visit, viewport):
    page = visit(EXAMPLES[0].query, viewport=viewport)
    tops = [page.locator(part).bounding_box()["y"] for part in ("#solve", "#pressure", "#run")]
    assert tops == sorted(tops)
