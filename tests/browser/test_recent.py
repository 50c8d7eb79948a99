"""The browser's list of recent work, and Save and Open beside it."""

import json
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from chromium import DESKTOP, PHONE
from helpers import DATA, PLAIN, long_run
from playwright.sync_api import expect
from using import control, headline, press, settle

STORED = "headloss.recent"
FORMAT_1 = (DATA / "recent_format_1.json").read_text(encoding="utf-8")


def edit(page, name, text):
    control(page, name).fill(text)
    settle(page)


def store(page, text):
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [STORED, text])


def stored(page):
    return page.evaluate("key => localStorage.getItem(key)", STORED)


def opened(page):
    page.get_by_role("link", name="Recent").click()
    return page.locator("#recent")


def names(page):
    listed = opened(page).locator("li b").all_inner_texts()
    page.keyboard.press("Escape")
    return listed


def test_one_piece_of_work_is_one_entry_through_edits_errors_a_reload_and_another_day(visit, server):
    page = visit()
    assert names(page) == []
    for name, text in (("flow", "50"), ("diameter", "2"), ("c", "130"), ("flow", "x"), ("flow", "60")):
        edit(page, name, text)
    page.reload()
    edit(page, "flow", "50")
    item = opened(page).locator("li")
    expect(item).to_have_count(1)
    expect(item).to_contain_text("50 gpm through 2 in bore, C = 130 Friction loss 6.159 ft per 100 ft")
    expect(item.locator("time")).to_contain_text(str(page.evaluate("new Date().getFullYear()")))

    later = page.context.new_page()
    later.goto(server)
    opened(later).locator("li a").click()
    headline(later).to_contain_text("6.159")
    edit(later, "flow", "70")
    assert names(later) == ["70 gpm through 2 in bore, C = 130"]


def test_start_over_begins_another_entry_and_undo_goes_back_to_the_first(visit):
    page = visit(f"{PLAIN}&title=First")
    press(page, "Start over")
    edit(page, "flow", "7")
    assert names(page) == ["7 gpm through 4 in bore, C = 150", "First"]
    for _ in range(2):
        page.keyboard.press("Control+z")
    settle(page)
    edit(page, "title", "First again")
    assert names(page) == ["First again", "7 gpm through 4 in bore, C = 150"]


def test_a_long_run_is_kept_by_its_packed_link(visit):
    page = visit(urlencode(long_run(30)))
    edit(page, "flow", "390")
    expect(opened(page).locator("li")).to_contain_text("390 gpm through 30 segments")
    with page.expect_navigation():
        page.click("#recent li a")
    expect(control(page, "s30.length")).to_have_value("70")


def test_the_last_fifty_are_kept_and_any_that_are_starred(visit, server):
    page = visit(f"{PLAIN}&title=Starred")
    opened(page).get_by_role("button", name="Star Starred").click()
    (starred,) = json.loads(stored(page))["entries"]
    others = [starred | {"id": str(each), "query": "", "name": f"Job {each}", "starred": False} for each in range(50)]
    store(page, json.dumps({"format": 1, "entries": [*others, starred]}))
    page.goto(f"{server}/?{PLAIN}&title=Newest")
    assert names(page) == ["Newest", *(f"Job {each}" for each in range(49)), "Starred"]


@pytest.mark.parametrize(("viewport", "scheme"), [(DESKTOP, "light"), (PHONE, "dark")], ids=["desktop", "phone"])
def test_format_1_opens_and_entries_are_removed_cleared_and_put_back(visit, viewport, scheme):
    page = visit(viewport=viewport, color_scheme=scheme)
    store(page, FORMAT_1)
    recent = opened(page)
    expect(recent).to_contain_text("on this device only")
    expect(recent.locator('[aria-pressed="true"] + a')).to_contain_text("5.540")
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_report()
    recent.get_by_role("button", name="Remove Riser 2").click()
    expect(recent.locator("li")).to_have_count(1)
    recent.get_by_role("button", name="Put back what was removed").press("Enter")
    assert json.loads(stored(page)) == json.loads(FORMAT_1)
    recent.get_by_role("button", name="Clear all").press("Enter")
    expect(recent.get_by_text("There is nothing here yet.")).to_be_visible()
    recent.get_by_role("button", name="Put back what was removed").press("Enter")
    recent.get_by_role("link", name="Riser 2").click()
    headline(page).to_contain_text("6.159")
    assert json.loads(stored(page)) == json.loads(FORMAT_1)


def test_users_text_stays_text_and_a_stored_link_stays_on_this_site(visit, server):
    title = "<img src=x onerror=alert(1)> & 'so'"
    page = visit(f"{PLAIN}&{urlencode({'title': title})}")
    assert names(page) == [title]
    store(page, stored(page).replace('"query":"', '"query":"javascript:alert(1)//'))
    assert opened(page).locator("li a").evaluate("link => link.href").startswith(f"{server}/?")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("Object.defineProperty(window, 'localStorage', { get() { throw new Error('denied'); } })", "does not let"),
        ("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }", "storage is full"),
        (f"localStorage.setItem('{STORED}', JSON.stringify({{ format: 2, work: [] }}))", "from a later version"),
    ],
    ids=["blocked", "full", "later"],
)
def test_the_calculator_works_without_its_list_and_says_why(visit, fault, message):
    page = visit()
    page.add_init_script(fault)
    page.reload()
    edit(page, "flow", "50")
    expect(page.locator("#summary")).to_contain_text("50 gpm through")
    expect(opened(page).locator(".warning:visible")).to_contain_text(message)
    assert "later" not in message or json.loads(stored(page))["format"] == 2


@pytest.mark.parametrize(
    ("damaged", "left"),
    [
        (FORMAT_1[:90], 0),
        ("7", 0),
        ('{"format":1,"entries":[null,3,{"id":"a"}]}', 0),
        (FORMAT_1.replace("-24T", "-99T"), 1),
    ],
    ids=["cut short", "a number", "no entries", "one entry"],
)
def test_a_damaged_list_keeps_what_can_be_read_and_goes_on(visit, server, damaged, left):
    page = visit()
    store(page, damaged)
    assert len(names(page)) == left
    page.goto(f"{server}/?{PLAIN}&title=New")
    assert names(page)[:1] == ["New"]


def test_save_has_the_last_edit_and_open_brings_it_back_as_its_own_entry(visit, server):
    page = visit(f"{PLAIN}&{urlencode({'pin1': PLAIN + '&length=7'})}&title=Before")
    control(page, "title").fill("Saved")
    with page.expect_download() as download:
        opened(page).get_by_role("link", name="Save", exact=True).click()
    page.goto(f"{server}/?flow=9&diameter=1&c=140&title=Other")
    with page.expect_file_chooser() as chooser:
        opened(page).get_by_role("link", name="Open", exact=True).click()
    chooser.value.set_files(download.value.path())
    expect(page.locator("#options")).to_contain_text("7 ft")
    assert {*names(page)} == {"Saved", "Other"}


def test_without_javascript_save_and_open_still_work(visit):
    page = visit(PLAIN, java_script_enabled=False)
    recent = opened(page)
    expect(recent.get_by_role("link", name="Save")).to_have_attribute("href", f"/export.xlsx?{PLAIN}")
    recent.get_by_role("link", name="Open").click()
    expect(control(page, "schedule.file")).to_be_visible()
