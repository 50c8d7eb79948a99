"""Undo, Redo and Start over, and what the page does while it waits."""

import re

import pytest
from helpers import PLAIN, fields_of
from playwright.sync_api import expect
from using import control, form_state, headline, press, settle

RUN = "flow=20&pipe=copper-l&size=1&length=50&s2.length=30&s2.label=Riser&s3.length=10"


def by_keys(page, keys):
    page.keyboard.press(keys)
    settle(page)


def hold_clock_at(page, milliseconds):
    """A pause in typing starts a new step, so a busy machine must not be able to make one."""
    page.evaluate("(now) => { performance.now = () => now; }", milliseconds)


def test_every_kind_of_change_is_taken_back_in_order_and_redone(visit):
    page = visit(RUN)
    hold_clock_at(page, 0)
    changes = [
        lambda: page.locator("#flow").press_sequentially("25"),
        lambda: control(page, "s2.size").select_option("3/4"),
        lambda: press(page, "Remove segment 2"),
        lambda: press(page, "SI"),
        lambda: page.select_option("#solve", "end-pressure"),
        lambda: page.fill("#pressure", "400"),
        lambda: page.get_by_label("Hydrant test").check(),
        lambda: press(page, "Add a segment"),
        lambda: control(page, "schedule.file").set_input_files(
            {"name": "rows.csv", "mimeType": "text/csv", "buffer": b"Pipe,Size,Length\npex,1,7\npex,1,8"}
        ),
        lambda: press(page, "Start over"),
    ]
    states = [form_state(page)]
    for change in changes:
        change()
        settle(page)
        states.append(form_state(page))
    assert len(set(map(tuple, states))) == len(states)
    bare_in_si = visit()
    press(bare_in_si, "SI")
    assert states[-1] == form_state(bare_in_si)

    for state in reversed(states[:-1]):
        by_keys(page, "ControlOrMeta+z")
        assert form_state(page) == state
        expect(page.locator("#notice")).to_have_count(0)
    expect(page.locator("#undo")).to_be_disabled()
    for number, state in enumerate(states[1:]):
        press(page, "Redo") if number % 2 else by_keys(page, "ControlOrMeta+Shift+z")
        assert form_state(page) == state


def test_typing_in_one_box_is_one_step_until_it_pauses_for_a_second(visit):
    page = visit(PLAIN)
    page.locator("#flow").select_text()
    for milliseconds, digit in [(0, "1"), (900, "2"), (2000, "3")]:
        hold_clock_at(page, milliseconds)
        page.keyboard.press(digit)
    settle(page)
    for text in ("12", "50"):
        press(page, "Undo")
        expect(page.locator("#flow")).to_have_value(text)


def test_a_new_change_after_undo_ends_redo(visit):
    page = visit(PLAIN)
    page.fill("#flow", "100")
    press(page, "Undo")
    expect(page.locator("#flow")).to_have_value("50")
    page.fill("#c", "140")
    expect(page.locator("#redo")).to_be_disabled()
    press(page, "Undo")
    headline(page).to_contain_text("6.159")


@pytest.mark.parametrize("script", [True, False])
def test_the_bare_page_has_none_of_the_three_and_is_no_taller_for_them(visit, script):
    page = visit(java_script_enabled=script)
    for name in ("Undo", "Redo", "Start over"):
        expect(page.get_by_role("button", name=name)).to_have_count(0)
    top = page.locator("#flow").bounding_box()["y"]
    page.fill("#flow", "7")
    page.press("#flow", "Enter")
    expect(page.locator("#start-over")).to_be_visible()
    assert page.locator("#flow").bounding_box()["y"] == top


def test_one_step_without_javascript(visit):
    page = visit(RUN, java_script_enabled=False)
    control(page, "s2.size").select_option("3/4")
    press(page, "Calculate")
    press(page, "Undo")
    expect(control(page, "s2.size")).to_have_value("1")
    press(page, "Redo")
    expect(control(page, "s2.size")).to_have_value("3/4")
    press(page, "Start over")
    headline(page).to_contain_text("0.585 ft per 100 ft")
    press(page, "Undo")
    expect(control(page, "s2.label")).to_have_value("Riser")


def test_slow_work_is_shown_and_only_the_newest_request_is_kept(visit):
    page, held, aborted = visit(PLAIN), [], []
    page.route("**/_live", lambda route: held.append(route))
    page.on("requestfailed", lambda request: aborted.append(request))
    expect(page.locator("#calculating")).to_be_hidden()
    page.locator("#flow").press_sequentially("123", delay=50)
    expect(page.locator("#calculating")).to_be_visible()
    assert len(held) - len(aborted) == 1
    held[-1].continue_()
    expect(page.locator("#calculating")).to_be_hidden()


def test_a_reload_keeps_undo_redo_and_what_was_set_aside(visit):
    page = visit(f"{PLAIN}&pressure=60")
    page.select_option("#solve", "loss")
    page.fill("#c", "140")
    page.fill("#flow", "7")
    press(page, "Undo")
    page.reload()
    press(page, "Redo")
    expect(page.locator("#flow")).to_have_value("7")
    page.select_option("#solve", "pump-head")
    expect(page.locator("#pressure")).to_have_value("60")
    for _ in range(4):
        press(page, "Undo")
    assert (page.url.partition("?")[2], page.locator("#undo").is_disabled()) == (
        f"solve=end-pressure&{PLAIN}&pressure=60",
        True,
    )


@pytest.mark.parametrize("first_edit", [None, "2"])
def test_the_sample_flow_is_still_a_sample_after_a_reload(visit, first_edit):
    page = visit()
    if first_edit:
        page.fill("#diameter", first_edit)
        settle(page)
    page.reload()
    expect(page.get_by_role("button", name="Undo")).to_have_count(1 if first_edit else 0)
    press(page, "Add a segment")
    page.keyboard.type("50")
    control(page, "s2.draw").press_sequentially("12", delay=200)
    expect(page.locator("#flow")).to_have_value("")
    expect(page.locator("#notice")).to_contain_text("sample flow is cleared")


def test_a_flow_that_is_typed_is_no_sample_even_if_it_is_the_same(visit):
    page = visit()
    page.locator("#flow").select_text()
    page.keyboard.type("100")
    press(page, "Add a segment")
    control(page, "s2.draw").fill("12")
    settle(page)
    expect(page.locator("#flow")).to_have_value("100")


@pytest.mark.parametrize(
    "fault",
    [
        "Object.defineProperty(window, 'sessionStorage', { get() { throw new DOMException('', 'SecurityError') } })",
        "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }",
        """Storage.prototype.getItem = () => '{"steps": [7], "position": 0}'""",
    ],
    ids=["blocked", "full", "damaged"],
)
def test_without_storage_a_reload_still_keeps_what_was_set_aside(visit, fault):
    page = visit(f"{PLAIN}&pressure=60")
    page.add_init_script(fault)
    page.reload()
    page.select_option("#solve", "loss")
    settle(page)
    page.reload()
    page.select_option("#solve", "flow")
    expect(page.locator("#pressure")).to_have_value("60")


def test_another_link_in_the_same_tab_starts_afresh_and_back_returns_with_undo(visit, server):
    page = visit(PLAIN)
    page.fill("#flow", "7")
    settle(page)
    page.goto(f"{server}/?{RUN}")
    expect(page.get_by_role("button", name="Undo")).to_have_count(0)
    page.go_back()
    press(page, "Undo")
    expect(page.locator("#flow")).to_have_value("50")


def test_back_returns_from_start_over_and_forward_goes_on_again(visit):
    page = visit(f"units=si&{RUN}&pressure=400")
    page.select_option("#solve", "loss")
    settle(page)
    before = form_state(page), page.url
    press(page, "Start over")
    expect(page.locator("#flow-unit")).to_have_text("L/s")
    expect(page.locator("#start-over")).to_be_hidden()
    page.fill("#flow", "3")
    settle(page)
    page.go_back()
    expect(control(page, "s2.label")).to_have_value("Riser")
    assert (form_state(page), page.url) == before
    page.go_forward()
    expect(page.locator("#flow")).to_have_value("3")


def test_back_returns_from_the_guide_and_undoes_nothing(visit):
    page = visit(PLAIN)
    page.get_by_role("link", name="Guide").click()
    expect(page.locator("#flow")).not_to_be_in_viewport()
    page.go_back()
    expect(page.locator("#flow")).to_be_in_viewport()
    page.get_by_role("link", name="Guide").click()
    page.fill("#flow", "7")
    settle(page)
    page.go_back()
    expect(page).to_have_url(re.compile("flow=7&"))
    expect(page.locator("#flow")).to_have_value("7")


def test_an_address_is_never_given_the_next_edits_title(visit):
    page = visit(PLAIN)
    page.evaluate(
        """() => {
          window.listed = {};
          const title = Object.getOwnPropertyDescriptor(Document.prototype, "title");
          const set = (text) => title.set.call(document, (listed[location.search] = text));
          Object.defineProperty(document, "title", { set });
        }"""
    )
    for flow in ("11", "22"):
        page.fill("#flow", flow)
        settle(page)
    listed = {fields_of(f"/{search}")["flow"]: title for search, title in page.evaluate("listed").items()}
    assert [f"{flow} gpm" in title for flow, title in listed.items()] == [True, True]


def test_the_link_holds_the_chart_and_its_axes_and_undo_leaves_them_alone(visit):
    page = visit(f"{PLAIN}&pressure=60&rise=10")
    page.fill("#flow", "60")
    page.get_by_text("Chart as a table").click()
    page.get_by_label("Profile").check()
    expect(page).to_have_url(re.compile("flow=60&.*&view=pressure$"))
    expect(page.locator("#curve")).to_contain_text("Grade line")
    page.get_by_label("Loss against flow").check()
    page.get_by_label("Log axes").check()
    press(page, "Undo")
    expect(page).to_have_url(re.compile("flow=50&.*&view=flow-log$"))
    other = visit(page.url)
    other.wait_for_function("() => chart.layout?.xaxis.type === 'log'")
    other.get_by_label("Supply and demand").check()
    expect(other).to_have_url(re.compile("pressure=60$"))
