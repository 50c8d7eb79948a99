"""Using the form, with JavaScript and without."""

import re

import pytest
from chromium import OFFICE_HOST
from helpers import PLAIN
from playwright.sync_api import expect
from using import control, form_state, headline, press


def test_results_follow_typing_with_no_reload_or_lost_focus(visit, server):
    page = visit()
    headline(page).to_contain_text("0.585 ft per 100 ft")
    page.evaluate("window.sameDocument = true")
    page.fill("#diameter", "2")
    page.get_by_role("button", name="130 cement-lined").click()
    page.fill("#flow", "")
    page.locator("#flow").press_sequentially("5 gpm", delay=40)
    for _ in " gpm":
        page.keyboard.press("ArrowLeft")
    page.keyboard.type("0")
    headline(page).to_contain_text("6.159")
    expect(page.locator("#flow")).to_be_focused()
    assert page.evaluate("[window.sameDocument, flow.value, flow.selectionStart]") == [True, "50 gpm", 2]
    assert page.url == f"{server}/?flow=50+gpm&diameter=2&c=130&length=100"
    assert "6.159" in page.title()


def test_a_late_reply_never_overwrites_a_newer_one(visit):
    page, held = visit(PLAIN), []
    # With aborting switched off, the late reply really arrives.
    page.evaluate("() => { AbortController.prototype.abort = () => {} }")
    page.route(
        "**/_live", lambda route: held.append(route) if "flow=7&" in route.request.post_data else route.continue_()
    )
    page.fill("#flow", "7")
    expect(page.locator("#summary")).to_have_css("opacity", "0.3")
    page.fill("#flow", "100")
    headline(page).to_contain_text("22.23")
    with page.expect_event("requestfinished"):
        held[0].continue_()
    page.wait_for_timeout(100)
    headline(page).to_contain_text("22.23")
    expect(page.locator("#flow")).to_have_value("100")


def test_invalid_input_takes_the_result_away(visit):
    page = visit(PLAIN)
    page.fill("#flow", "-5")
    expect(page.locator("#flow-note")).to_have_text("Flow: cannot be negative.")
    for stale in ("#headline", "#chart", "#working"):
        expect(page.locator(stale)).to_be_hidden()
    assert "6.159" not in page.title()
    page.fill("#flow", "50")
    expect(page.locator("#chart .scatterlayer")).to_be_visible()


@pytest.mark.parametrize(
    "fail", [lambda route: route.abort(), lambda route: route.fulfill(status=502, body="Bad gateway")]
)
def test_an_unreachable_server_takes_the_result_away(visit, fail):
    page = visit(PLAIN)
    page.route("**/_live", fail)
    page.fill("#flow", "100")
    expect(page.locator("#unreachable")).to_be_visible()
    for stale in ("#headline", "#chart", "#working", "#copy-link"):
        expect(page.locator(stale)).to_be_hidden()
    page.unroute("**/_live")
    press(page, "Try again")
    headline(page).to_contain_text("22.23")
    expect(page.locator("#unreachable")).to_be_hidden()


def test_copy_link_over_plain_http(visit, server):
    office = server.replace("127.0.0.1", OFFICE_HOST)
    page = visit(f"{office}/?{PLAIN}&utm_source=mail")
    assert page.evaluate("navigator.clipboard") is None
    page.click("#copy-link")
    expect(page.locator("#copy-link")).to_have_text("Copied")
    page.fill("#length", "")
    page.keyboard.press("ControlOrMeta+v")
    expect(page.locator("#length")).to_have_value(f"{office}/?{PLAIN}")


def test_units_switch_back_and_forth(visit):
    page = visit(f"{PLAIN}&length=250&temperature=70&pump=0:120;500:100;800:60")
    before = form_state(page)
    press(page, "SI bar")
    expect(page.locator("#flow")).to_have_value("189.271")
    for system in ("SI", "US", "SI", "SI bar", "US"):
        press(page, system)
    assert form_state(page) == before


def test_sizing_then_choosing_another_row(visit):
    page = visit("flow=100&diameter=4&c=150&length=300")
    page.select_option("#pipe", "pvc-40")
    expect(page.locator("#diameter")).to_be_hidden()
    page.select_option("#solve", "diameter")
    page.fill("#loss", "10 psi")
    headline(page).to_contain_text("2-1/2 in")
    page.locator("#sizes tr", has_text="3.068").locator("td").last.click()
    expect(page).to_have_url(re.compile(r"\?flow=100&pipe=pvc-40&size=3&length=300$"))


def test_a_three_segment_run_travels_in_its_link(visit):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    page.select_option("#pipe", "steel-40")
    page.get_by_text("Fittings, rise and outlets").click()
    control(page, "fittings.kind.0").select_option("elbow-90")
    control(page, "fittings.count.0").fill("4")
    control(page, "fittings.kind.1").select_option("gate-valve")
    press(page, "Add a segment")
    expect(control(page, "s2.length")).to_be_focused()
    page.keyboard.type("80")
    page.fill("#draw", "40")
    control(page, "s2.size").select_option("3")
    control(page, "s2.label").fill("Riser & <main>")
    press(page, "Duplicate segment 2")
    control(page, "s3.pipe").select_option("copper-l")
    press(page, "Move segment 3 up")
    expect(control(page, "s2.pipe")).to_have_value("copper-l")
    page.select_option("#solve", "end-pressure")
    page.get_by_label("Hydrant test").check()
    for name, text in (("pressure", "70"), ("test_pressure", "50"), ("test_flow", "900")):
        page.fill(f"#{name}", text)
    page.click("#copy-link")
    expect(page.locator("#copy-link")).to_have_text("Copied")
    link = page.evaluate("navigator.clipboard.readText()")
    assert link == page.url
    assert "fittings=elbow-90:4,gate-valve:1" in link

    other = visit(link)
    assert form_state(other) == form_state(page)
    for part in ("#result", "#run table", "#working"):
        assert other.inner_text(part) == page.inner_text(part)
    assert other.locator("#run tr.row").count() == 3


def test_by_keyboard_alone(visit):
    page = visit()
    for name, text in (("flow", "50"), ("diameter", "2"), ("c", "130")):
        for _ in range(10):
            if page.evaluate("document.activeElement.id") != name:
                page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    headline(page).to_contain_text("6.159")
    expect(page).to_have_url(re.compile(r"\?flow=50&diameter=2&c=130&length=100$"))


def test_without_javascript(visit, server):
    page = visit(java_script_enabled=False)
    page.select_option("#pipe", "steel-40")
    expect(page.locator("#diameter")).to_be_hidden()
    page.select_option("#size", "2")
    page.press("#length", "Enter")
    expect(page).to_have_url(f"{server}/?flow=100&pipe=steel-40&size=2&length=100")
    headline(page).to_contain_text("21.97")
    press(page, "Add a segment")
    control(page, "s2.length").fill("100")
    press(page, "Calculate")
    headline(page).to_contain_text("43.93")
    page.get_by_role("link", name="Connect via MCP").click()
    expect(page.locator("#mcp-address")).to_be_visible()


def test_mcp_panel(visit, server):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("link", name="Connect via MCP").click()
    press(page, "Copy settings")
    assert (
        page.evaluate("navigator.clipboard.readText().then(JSON.parse)")["mcpServers"]["headloss"]["url"]
        == f"{server}/mcp"
    )
    page.keyboard.press("Escape")
    expect(page.locator("#mcp")).to_be_hidden()
