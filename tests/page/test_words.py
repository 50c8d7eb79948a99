"""The page speaks as a plumber or a landscaper would. Technical detail is kept for the working."""

import re

import pytest
from helpers import Html, fields_of
from visit import Visit

from calculators.page.examples import EXAMPLES

LAWN = "pipe=pvc-40&size=1&pressure=55&to=J1&s2.length=9&s2.outlet=1.8 @ 30&s2.need=25&s3.from=J1&s3.length=9&s3.draw=1"
POND = "flow=15&pipe=pvc-40&size=1&length=40&rise=30&s2.length=300&pump_at=2&pump=0:120;10:110;20:90&npsh_required=8"


def outside_the_working(client, query):
    markup = client.get("/", query_string=fields_of(query)).text
    markup = re.sub(r'<a id="sheet-link".*?</a>', "", markup)
    return Html(re.search(r'id="workbench".*?(?=<details id="working")', markup, re.S)[0]).text


@pytest.mark.parametrize("query", [LAWN, POND, *(example.query for example in EXAMPLES)])
def test_no_jargon_outside_the_working(client, query):
    assert re.findall("governed by|OD less|BQⁿ|[Dd]raw-off|↳|alongside", outside_the_working(client, query)) == []


def test_the_working_keeps_the_detail(client):
    text = Html(client.get("/", query_string=fields_of(POND)).text).text
    assert "the outside diameter less two minimum walls, by ASTM D1785 1.049 in" in text
    assert "NPSH available net positive suction head =" in text


def test_a_row_says_its_values_with_their_units_and_a_made_up_name_by_its_segment(client):
    text = outside_the_working(client, LAWN)
    assert "1.8 gpm at 30 psi · pressure needed 25 psi" in text
    assert re.search(r"the weakest point is the end of segment 2 \(J\d\)", text)


def test_an_empty_pump_curve_shows_an_example(client):
    page = Visit(client).edit(solve="flow").edit(supply="pump").page
    assert page.by_id["pump"]["placeholder"] == "like 0:120; 500:100; 800:60"
    assert "like max 17 gpm, max 19 ft" in page.text
