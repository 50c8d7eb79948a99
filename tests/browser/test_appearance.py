"""Layout, accessibility, the chart and the printed sheet."""

from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from chromium import DESKTOP, PHONE
from helpers import PLAIN
from playwright.sync_api import expect
from printing import RUN, drawn, printed_text
from systems import sprinkler_grid
from using import press

STATES = {
    "example": "",
    "error": "flow=-1&diameter=x&bogus=1",
    "sizing": "flow=90&pipe=pex&solve=diameter&loss=900",
    "offer": "flow=100&pipe=hose&size=5/8&outlet=open&pressure=50&max_velocity=9&k=1",
    "run": RUN,
    "run in error": f"{RUN}&s2.k=x&s3.rise=y",
    "system": urlencode(sprinkler_grid(4, 4)),
    "outlets": "equation=nfpa13&pipe=steel-40&size=2&outlet=nozzle+1/4&outlets=12&end_pressure=20&efficiency=60",
}


def test_form_result_and_chart_fit_the_first_screen(visit):
    page = drawn(visit())
    for part in ("#form", "#result", "#chart"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(("viewport", "scheme"), [(DESKTOP, "light"), (PHONE, "dark")], ids=["desktop", "phone"])
@pytest.mark.parametrize("state", STATES)
def test_accessible_and_no_wider_than_the_screen(visit, state, viewport, scheme):
    page = visit(STATES[state], viewport=viewport, color_scheme=scheme)
    if "error" not in state and state != "system":
        drawn(page)
    expect(page.locator("#result")).to_be_in_viewport()
    page.evaluate("document.querySelectorAll('details:not(#glance)').forEach((fold) => (fold.open = true))")
    expect(page.locator("details[open] > [data-deferred]")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()


def test_the_mcp_panel_and_error_page_are_accessible(visit, server):
    page = visit()
    page.click("#open-mcp")
    for target in (page, visit(f"{server}/nothing")):
        found = Axe().run(target)
        assert found.violations_count == 0, found.generate_report()


def test_the_result_stays_in_sight_down_a_long_form(visit):
    page = visit(RUN, viewport=PHONE)
    page.locator("#end_pressure").scroll_into_view_if_needed()
    expect(page.locator("#glance")).to_be_in_viewport()
    expect(page.locator("#glance")).to_contain_text(page.inner_text("#headline strong"))


def test_chart_hover_update_log_axes_and_png(visit):
    page = drawn(visit(PLAIN))
    page.locator("#chart .scatterlayer .point").last.hover(force=True)
    expect(page.locator("#chart .hoverlayer")).to_contain_text("6.159 ft")
    page.fill("#flow", "100")
    expect(page.locator("#chart .xtick").last).to_have_text("200")
    page.check("#log-axes")
    page.fill("#flow", "1000")
    expect(page.locator("#chart .xtick").last).to_have_text("2000")
    assert page.evaluate("chart.layout.yaxis.type") == "log"
    with page.expect_download() as download:
        press(page, "The chart, as PNG")
    assert download.value.path().read_bytes().startswith(b"\x89PNG")


def test_the_views_of_a_run(visit):
    page = drawn(visit(RUN))
    expect(page.locator("#chart .xtitle")).to_contain_text("1.85")
    page.get_by_label("Loss against flow").check()
    expect(page.locator("#chart .ytitle")).to_have_text("Loss over 102 ft (psi)")
    page.get_by_label("Profile").check()
    expect(page.locator("#chart .xtitle")).to_have_text("Distance from the inlet (ft)")
    assert page.evaluate("[chart.data[0].x, chart.data[0].y]") == [[0, 60, 90, 102], [0, 18, 18, 18]]


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("link", [PLAIN, RUN], ids=["pipe", "run"])
def test_plotly_takes_over_without_a_jump(visit, server, link, viewport):
    def centre(page, selector):
        box = page.locator(selector).last.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    page, held = visit(f"{server}/healthz", viewport=viewport), []
    page.route("**/plotly.min.js", lambda route: held.append(route))
    with page.expect_request("**/plotly.min.js"):
        page.goto(f"{server}/?{link}", wait_until="domcontentloaded")
    sketched = [centre(page, f".sketch {part}:visible") for part in ("circle", "> svg > .title", "svg svg .title")]
    (request,) = held
    request.continue_()
    expect(drawn(page).locator(".sketch > svg:visible")).to_have_count(0)
    for before, part in zip(sketched, (".point", ".xtitle", ".ytitle"), strict=True):
        assert centre(page, f".plot-container {part}") == pytest.approx(before, abs=1.5 if part == ".point" else 6)


def test_the_chart_shows_switches_and_prints_without_javascript(visit):
    page = visit(RUN, java_script_enabled=False)
    expect(page.locator("#supply-view .curves")).to_be_visible()
    page.get_by_label("Profile").check()
    expect(page.locator("#pressure-view .curves")).to_be_visible()
    expect(page.locator("#supply-view")).to_be_hidden()
    page.click("#print-menu summary")
    page.get_by_label("With the working").check()
    text = printed_text(page)
    assert [part for part in ("Gradeline", "Yourflow", "Pipeloss") if part not in text] == []


def test_a_fold_is_filled_when_it_opens(visit):
    page = visit(RUN)
    page.fill("#flow", "17")
    expect(page.locator("#working [data-deferred]")).to_be_attached()
    page.click("#working summary")
    expect(page.locator("#working")).to_contain_text("4.52 × 17")


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_starting_from_a_job(visit, viewport):
    page = visit(viewport=viewport)
    page.click("#examples summary")
    assert Axe().run(page).violations_count == 0
    page.get_by_role("link", name="Drip zone").click()
    expect(page.locator("#summary")).to_contain_text("Weakest outlet")
    page.click("#examples summary")
    page.get_by_role("link", name="Your own spreadsheet").click()
    expect(page.locator('[id="schedule.file"]')).to_be_in_viewport()


def test_plotly_comes_after_the_result_and_only_once(visit, server):
    page = drawn(visit(PLAIN))
    script = """performance.getEntriesByType("resource")
        .filter((entry) => entry.name.includes("plotly")).map((entry) => entry.transferSize)"""
    assert page.evaluate(script)[0] > 0
    page.goto(f"{server}/?flow=9&diameter=1&c=100")
    assert drawn(page).evaluate(script) == [0]


def test_the_result_needs_no_plotly(visit):
    page = visit("flow=1")
    page.route("**/plotly.min.js", lambda route: route.abort())
    page.goto(page.url.replace("flow=1", PLAIN))
    expect(page.locator("#chart .curves")).to_be_visible()
    expect(page.locator("#headline")).to_contain_text("6.159")
