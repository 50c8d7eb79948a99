"""Using the page in a browser."""

from playwright.sync_api import expect


def control(page, name):
    return page.locator(f'[id="{name}"]')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def settle(page):
    expect(page.locator("#calculator.stale")).to_have_count(0)


def headline(page):
    return expect(page.locator("#headline"))


def form_state(page):
    """Less its memory of blank boxes, of the sample and for Undo, which no link holds."""
    pairs = page.evaluate("[...new URLSearchParams(new FormData(document.getElementById('form')))]")
    return [(name, text) for name, text in pairs if name not in ("shown.used", "shown.sample_flow", "shown.link")]
