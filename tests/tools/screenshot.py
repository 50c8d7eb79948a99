"""Retakes the README's screenshots: python -m tests.tools.screenshot"""

from chromium import DESKTOP, chromium
from helpers import ROOT, serving

from calculators.page.examples import EXAMPLES

with serving() as (address, _), chromium() as browser:
    for name, query, height in (
        ("screenshot", "flow=100&pipe=pvc-40&size=2-1/2&length=300", 766),
        ("run", EXAMPLES[0].query, 1160),
    ):
        page = browser.new_page(viewport=DESKTOP | {"height": height})
        page.goto(f"{address}/?{query}")
        page.wait_for_selector("#chart.drawn")
        if name == "run":
            page.get_by_label("Profile").check()
            page.wait_for_selector("#chart .js-fill")
        page.screenshot(path=ROOT / "docs" / f"{name}.png")
