import pytest
from chromium import DESKTOP, chromium
from playwright.sync_api import expect

# The default of 5 s would make each wait a test of speed, which a busy machine fails.
expect.set_options(timeout=30_000)


# Per module, because Playwright holds this thread's event loop, which the MCP tests need.
@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a link in a fresh context. A script error or a breach of the content policy fails the test."""
    contexts, faults = [], []

    def open_link(link="", **options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.goto(link if link.startswith("http") else f"{server}/?{link}")
        return page

    yield open_link
    for context in contexts:
        context.close()
    assert faults == []
