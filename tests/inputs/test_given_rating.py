"""The rating that the user gives, in a link, in the form and in a schedule."""

import pytest
from helpers import PLAIN, errors, reply, values, warnings
from pytest import approx
from visit import Visit

POLY = "flow=10&pipe=pe-sidr&size=1&pressure=120"


def ratings(query="", **more):
    return [values(segment).get("rating") for segment in reply(query, **more)["segments"]]


def test_a_rating_that_is_given_is_checked():
    assert "over-rating" not in warnings(POLY, rating=160)
    message = warnings(POLY, rating=100)["over-rating"]
    assert "20.00 psi too much" in message
    assert "1 in HDPE IPS, DR 11, rated for 200 psi" in message
    assert (
        "too much for the pipe, which is rated for 100 psi" in warnings(PLAIN, pressure=120, rating=100)["over-rating"]
    )


@pytest.mark.parametrize("text", ["PN16", "pn 16", "PN-16", "16 bar", "1.6 MPa"])
def test_a_pressure_class_is_in_bar(text):
    assert ratings(POLY, rating=text) == [approx(232.06, abs=0.01)]


@pytest.mark.parametrize("text", ["0", "-5", "Sch 40", "Class 150", "PN", "5 gpm"])
def test_what_is_no_rating_is_refused(text):
    assert errors(POLY, rating=text)["rating"].startswith("Pressure rating: ")


def test_it_is_used_as_given_at_any_temperature():
    hot = "flow=10&pipe=pvc-sdr21&size=1&temperature=120&pressure=100&rating=200"
    assert ratings(hot) == [200]
    assert "over-rating" not in warnings(hot)
    assert any("PVC holds less at 120 °F" in note for note in reply(hot)["notes"])
    assert "must not be used above 140 °F" in warnings(hot, temperature=150)["over-rating"]


def test_it_carries_over_until_a_pipe_is_named():
    run = f"{POLY}&rating=100&s2.size=3/4&s3.diameter=1&s4.pipe=pex&s4.size=1&s5.diameter=1"
    assert ratings(run + "".join(f"&s{number}.length=5" for number in range(2, 6))) == [100, 100, 100, 160, None]


def test_it_stays_with_its_rows_through_an_edit(client):
    visit = Visit(client, f"{POLY}&rating=100&s2.length=5&s3.length=5&s3.pipe=pex&s3.size=1").edit(flow="11")
    assert ratings(**visit.link) == [100, 100, 160]


def test_a_new_row_takes_it_and_another_pipe_drops_it(client):
    visit = Visit(client, f"{POLY}&rating=100").press("Add a segment").edit(**{"s2.length": "5"})
    assert ratings(**visit.link) == [100, 100]
    assert ratings(**visit.edit(**{"s2.pipe": "pex"}).link) == [100, 160]


def test_it_is_offered_by_name(client):
    visit = Visit(client, POLY)
    assert "rating" not in visit.boxes
    assert visit.press("Add Pressure rating").edit(rating="100").link["rating"] == "100"


def test_the_form_shows_a_pipes_rating_beside_its_bore(client):
    note = "It is 0.862 in inside, by ASTM F876, and is rated for 100 psi at 180 °F."
    assert note in Visit(client, "flow=5&pipe=pex&size=1&temperature=180").page.text


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("Rating", ("100", "PN16"), [100, approx(232.06, abs=0.01)]),
        ("Pressure rating (bar)", ("10", ""), [approx(145.04, abs=0.01)] * 2),
        ("Rating", ("100", "Sch 40"), [None, None]),
        ("Rating (kW)", ("2", "3"), [None, None]),
    ],
)
def test_a_schedules_rating_is_used_only_if_it_is_a_pressure(client, heading, cells, expected):
    text = f"Pipe,Size,Length,{heading}\npe-sidr,1,10,{cells[0]}\n,1,20,{cells[1]}\n"
    body = client.post("/api/v1/schedule", data=text).json
    assert ratings(flow=1, **body["fields"]) == expected
    assert body["ignored_columns"] == ([heading] if expected[0] is None else [])


def test_it_comes_back_from_a_workbook(client):
    workbook = client.get(f"/export.xlsx?{POLY}&rating=PN10&s2.length=5&s2.rating=100").data
    assert ratings(**client.post("/api/v1/schedule", data=workbook).json["fields"]) == approx([145.04, 100], abs=0.01)
