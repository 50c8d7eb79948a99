"""The printed sheet in Firefox, which breaks grids across pages badly."""

import io
from itertools import combinations
from urllib.parse import urlencode

import pytest
from firefox import firefox_printer, needs_firefox
from helpers import long_run, needs_posix
from pdfminer.high_level import extract_pages
from pdfminer.layout import LTTextBox

pytestmark = [needs_firefox, needs_posix]
LONG_WORKSHEET = {"equation": "nfpa13", "diameter": 8, "c": 120, "outlet": "K2.8", "outlets": 150, "end_pressure": 7}
PINS = {f"pin{number}": urlencode(long_run(4 * number)) for number in (1, 2, 3)}


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    with firefox_printer(tmp_path_factory.mktemp("profile")) as printer:
        yield printer


def overlap(one, other):
    return one.hoverlap(other) > 12 and one.voverlap(other) > 0.6 * min(one.height, other.height)


@pytest.mark.parametrize(
    ("fields", "segments"),
    [*((long_run(count), count) for count in (1, 25, 50)), (LONG_WORKSHEET, 1), (long_run(1) | PINS, 1)],
    ids=["1", "25", "50", "worksheet", "options"],
)
def test_no_text_is_printed_over_text(printed, server, fields, segments):
    pages = extract_pages(io.BytesIO(printed(f"{server}/?{urlencode(fields)}")))
    text = ""
    for page in pages:
        lines = [line for box in page if isinstance(box, LTTextBox) for line in box if len(line.get_text()) > 8]
        assert [pair for pair in combinations(lines, 2) if overlap(*pair)] == []
        text += "".join(line.get_text() for line in lines)
    assert text.count("Pipe loss") == segments
