"""Edits apply in the order that they were made, however late the replies come. Typing does what pasting would."""

import io
import re
from contextlib import contextmanager

import openpyxl
import pytest
from helpers import PLAIN, fields_of
from playwright.sync_api import expect
from using import button_named, control, form_state, in_view, settle

RUN = "flow=20&pipe=copper-l&size=1&length=10&label=A&s2.length=20&s2.label=B&s3.length=30&s3.label=C"
HOLD_REPLIES = """() => {
  const fetchNow = fetch;
  const gate = new Promise((resolve) => (window.release = resolve));
  window.fetch = (...request) => gate.then(() => fetchNow(...request));
}"""


@contextmanager
def replies_late(page):
    page.evaluate(HOLD_REPLIES)
    yield
    page.evaluate("release()")
    settle(page)


@contextmanager
def server_unreachable(page):
    page.route("**/_live", lambda route: route.abort())
    yield
    expect(page.locator("#unreachable")).to_be_visible()
    expect(page.locator("#calculator.stale")).to_have_count(0)
    page.unroute("**/_live")
    page.get_by_role("button", name="Try again").press("Enter")
    expect(page.locator("#unreachable")).to_be_hidden()
    settle(page)


either_delay = pytest.mark.parametrize("delayed", [replies_late, server_unreachable])


def push(page, name):
    """Presses a button by the keyboard, and does not wait for the reply."""
    in_view(button_named(page, name)).press("Enter")


def type_over(page, name, text):
    control(page, name).select_text()
    page.keyboard.type(text)


def link(page):
    return fields_of(page.locator("#calculator").get_attribute("data-link"))


@either_delay
def test_a_value_is_in_the_units_that_had_been_chosen_when_it_was_typed(visit, delayed):
    page = visit(f"{PLAIN}&length=250")
    with delayed(page):
        type_over(page, "diameter", "3")
        push(page, "SI")
        type_over(page, "length", "120")
        push(page, "SI bar")
        type_over(page, "flow", "90")
    assert link(page) == fields_of("units=si-bar&flow=90&diameter=76.2&c=130&length=120")
    push(page, "Undo")
    expect(page.locator("#flow")).to_have_value("189.271")


@either_delay
def test_typing_after_undo_does_not_cancel_it(visit, delayed):
    page = visit(PLAIN)
    page.fill("#c", "100")
    settle(page)
    with delayed(page):
        push(page, "Undo")
        type_over(page, "flow", "70")
    assert link(page) == fields_of(PLAIN) | {"flow": "70"}


@either_delay
def test_undo_takes_back_the_last_edit_even_if_it_has_not_been_sent(visit, delayed):
    page = visit(PLAIN)
    with delayed(page):
        push(page, "SI")
        type_over(page, "c", "99")
        push(page, "Undo")
    assert (link(page)["units"], page.input_value("#c")) == ("si", "130")


@either_delay
def test_an_edit_goes_to_its_own_row_wherever_that_has_moved(visit, delayed):
    page = visit(RUN)
    with delayed(page):
        push(page, "Remove segment 1")
        type_over(page, "s2.length", "21")
        push(page, "Move segment 3 up")
        push(page, "Remove segment 1")
        type_over(page, "s3.length", "31")
    assert [link(page).get(name) for name in ("label", "length", "s2.label", "s2.length")] == ["C", "31", "B", "21"]
    expect(page.locator("#run tr.row")).to_have_count(2)


def test_an_edit_goes_to_its_own_row_after_undo_brings_another_back(visit):
    page = visit(RUN)
    push(page, "Remove segment 2")
    settle(page)
    with replies_late(page):
        push(page, "Undo")
        type_over(page, "s2.length", "3")
    slowly(page, "1")
    assert [link(page)[name] for name in ("s2.length", "s3.length")] == ["20", "31"]


def test_a_fitting_is_counted_in_its_own_row_while_another_is_being_removed(visit):
    page = visit(f"{PLAIN}&fittings=elbow-90:2,gate-valve:1,tee-run:1")
    with replies_late(page):
        push(page, "Remove fitting 1")
        type_over(page, "fittings.count.1", "5")
    assert link(page)["fittings"] == "gate-valve:5,tee-run:1"


def test_text_that_is_selected_stays_so_when_its_units_change(visit):
    page = visit(f"{PLAIN}&length=250")
    with replies_late(page):
        push(page, "SI")
        page.locator("#length").select_text()
    page.keyboard.type("120")
    expect(page.locator("#length")).to_have_value("120")


def text_of(name, content):
    return str([*openpyxl.load_workbook(io.BytesIO(content))["Inputs"].values]) if name == "Excel" else content.decode()


@pytest.mark.parametrize("name", ["Excel", "CSV", "EPANET"])
def test_an_export_has_the_last_edit(visit, name):
    page = visit(f"{PLAIN}&title=Before")
    with page.expect_download() as download, replies_late(page):
        page.fill("#title", "After")
        page.click("#export summary")
        page.get_by_role("link", name=name, exact=True).click()
    text = text_of(name, download.value.path().read_bytes())
    assert ("After" in text, "Before" in text) == (True, False)


def test_the_sheet_is_printed_with_every_edit(visit):
    page = visit(PLAIN)
    page.evaluate(HOLD_REPLIES)
    push(page, "SI")
    type_over(page, "length", "120")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "120 m" in page.text_content("#sheet-inputs")


def slowly(page, text):
    for key in text:
        page.keyboard.type(key)
        settle(page)


@pytest.mark.parametrize("name", ["Office", "Office 2"])
def test_typing_a_nodes_name_does_what_pasting_it_does(visit, name):
    tree = "flow=9&pipe=pex&size=1&to=Office&s2.length=5&s2.to=Hall&s3.from=Hall&s3.length=5&s3.to=End"
    typed, pasted = visit(tree), visit(tree)
    control(typed, "s2.to").select_text()
    slowly(typed, name)
    control(pasted, "s2.to").fill(name)
    settle(pasted)
    assert control(typed, "s3.from").input_value() == ("Hall" if name == "Office" else name)
    assert form_state(typed) == form_state(pasted)


def test_pipes_that_are_passed_in_the_list_change_nothing(visit):
    page = visit("flow=5&pipe=copper-l&size=1/2&c=120")
    page.focus("#pipe")
    page.select_option("#pipe", "ductile-350")
    expect(page.locator("#notice")).to_contain_text("The size is now 3 in")
    page.select_option("#pipe", "copper-m")
    expect(page).to_have_url(re.compile("pipe=copper-m&size=1/2&c=120"))
    expect(page.locator("#notice")).to_have_count(0)
