"""Printing the page in Chromium."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

LOADED_PIPE = (
    "title=Kitchen+riser&flow=18&pipe=copper-l&size=3/4&length=60&fittings=elbow-90:6,tee-branch:2,gate-valve:1"
    "&temperature=120&rise=18&pressure=55&test_pressure=45&test_flow=300&end_pressure=20&equation=nfpa13"
)
RUN = f"{LOADED_PIPE}&s2.length=30&s2.label=Branch&s3.length=12&s3.diameter=1"


def drawn(page):
    expect(page.locator("#chart .scatterlayer")).to_be_visible()
    return page


def squeezed(text):
    """Leaves out white space and ligatures, which a PDF does not keep faithfully."""
    return "".join(text.split()).replace("ﬂ", "fl").replace("ﬁ", "fi").replace("ﬀ", "ff")


def printed_pages(page, paper="Letter"):
    return [squeezed(sheet.extract_text()) for sheet in PdfReader(io.BytesIO(page.pdf(format=paper))).pages]


def printed_text(page):
    return "".join(printed_pages(page))
