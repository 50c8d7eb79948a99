"""Retakes the README's screenshot: python -m tests.tools.screenshot"""

from chromium import DESKTOP, chromium
from helpers import ROOT, serving

with serving() as (address, _), chromium() as browser:
    page = browser.new_page(viewport=DESKTOP | {"height": 766})
    page.goto(f"{address}/?flow=100&pipe=pvc-40&size=2-1/2&length=300")
    page.wait_for_selector("#chart .scatterlayer")
    page.screenshot(path=ROOT / "docs" / "screenshot.png")
