"""Undo, Redo and Start over, and what the page does while it waits."""

import pytest
from helpers import PLAIN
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
    assert states[-1] == form_state(visit())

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
