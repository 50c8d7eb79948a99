"""Regulators and design flows, key by key."""

from itertools import combinations
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from chromium import DESKTOP, PHONE
from circuits import random_zones, three_zones
from playwright.sync_api import expect
from regulated import HOUSE, two_floors
from using import control, headline, press, settle
from worked_jobs import take_step

from calculators.page.examples import EXAMPLES

QUERIES = {example.name: example.query for example in EXAMPLES}


@pytest.mark.parametrize("script", [True, False])
def test_a_regulator_is_picked_and_given_its_setting(visit, script):
    page = visit(HOUSE.replace("&device=PRV 75 psi", ""), java_script_enabled=script)
    for step in ("Add another input", "Add Meter, backflow", {"device": "regulator"}):
        take_step(page, step)
    if not script:
        press(page, "Calculate")
    page.get_by_label("Setting").press_sequentially("75 psi", delay=40)
    if not script:
        press(page, "Calculate")
    headline(page).to_contain_text("71.10 psi")
    expect(page.get_by_label("Setting")).to_have_value("75 psi")


def test_a_name_that_passes_through_other_meanings_stays_in_its_box(visit):
    page = visit(HOUSE.replace("PRV 75 psi", "5"))
    name = control(page, "device.name.0")
    for key in "PRV 2 strainer":
        name.press_sequentially(key)
        settle(page)
        expect(control(page, "device")).to_have_value("fixed")
    expect(name).to_have_value("PRV 2 strainer")
    headline(page).to_contain_text("86.10 psi")


def test_the_cursor_stays_in_a_design_flow_while_flow_used_goes(visit):
    page = visit()
    steps = ["Add a segment", {"s2.length": "60"}, "Add a segment", {"s3.length": "40"}]
    for step in [*steps, "Add a pipe in parallel with segment 2", {"s4.to": "Inlet"}]:
        take_step(page, step)
    expect(control(page, "s2.draw")).to_be_visible()
    control(page, "s2.design_flow").focus()
    for key in "20000 Btu/h @ 20 F":
        page.keyboard.type(key)
        settle(page)
    expect(control(page, "s2.draw")).to_have_count(0)
    expect(control(page, "s2.design_flow")).to_have_value("20000 Btu/h @ 20 F")
    page.keyboard.press("Enter")
    page.keyboard.type("3")
    headline(page).to_contain_text("the index zone is segment 3")


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("job", ["Apartment riser", "Heating loop"])
def test_the_devices_and_the_zones_are_accessible(visit, viewport, job):
    page = visit(QUERIES[job], viewport=viewport)
    page.click("#segment-1-more summary")
    expect(control(page, "device.figure.0")).to_be_visible()
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]


@pytest.mark.parametrize("fields", [random_zones(7), three_zones(), two_floors(device="PRV 100", size="1-1/2")])
def test_no_label_runs_off_the_layout_or_over_another(visit, fields):
    page = visit(urlencode(fields))
    boxes = page.locator("#layout-sizes text").evaluate_all(
        "all => all.map((label) => label.getBBox()).map((box) => [box.x, box.y, box.x + box.width, box.y + box.height])"
    )
    assert min(left for left, *_ in boxes) > 2
    for one, other in combinations(boxes, 2):
        assert any(min(one[axis + 2], other[axis + 2]) - max(one[axis], other[axis]) < 2 for axis in (0, 1))
