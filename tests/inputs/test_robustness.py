"""Whatever comes in, on any route: a finite result or a clear 400."""

import re

from helpers import PLAIN, Html, fields_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from strategies import actions, junk, requests

from calculators import InputError, calculate
from calculators.catalog.pipes import FAMILIES

NOT_FINITE = re.compile(r"\b(nan|inf|infinity)\b", re.IGNORECASE)
# Each field, with others that it needs.
PARSED = {
    **dict.fromkeys(
        ("flow", "diameter", "rise", "loss", "temperature", "fittings", "pump", "device", "efficiency", "rating"), PLAIN
    ),
    **dict.fromkeys(("pumps", "speed", "pump_at", "npsh_required"), f"{PLAIN}&pump=50:30"),
    **dict.fromkeys(("density", "viscosity"), f"{PLAIN}&roughness=0&density=sg 1&viscosity=1"),
    "concentration": f"{PLAIN}&roughness=0&liquid=ethylene-glycol",
    **dict.fromkeys(("hours", "energy_price", "pin1"), f"{PLAIN}&efficiency=70"),
    "test_flow": f"{PLAIN}&pressure=60&test_pressure=40",
    "spacing": "diameter=2&c=130&length=10&outlet=1 gph",
    "closing_time": "flow=5&pipe=steel-40&size=1",
    "size": "flow=5&pipe=steel-40&max_velocity=5",  # auto needs a limit
}


def check_every_route(client, fields):
    api = client.get("/api/v1/head-loss", query_string=fields)
    assert api.status_code in (200, 400)
    assert client.post("/api/v1/head-loss", json=fields).json == api.json
    typed_it = NOT_FINITE.search(" ".join(fields.values()))
    # The page does without a pin that cannot be read.
    lacks_only_a_pin = all(error["field"].startswith("pin") for error in api.json.get("errors", []))
    for path in ("/", "/export.csv", "/export.inp"):
        response = client.get(path, query_string=fields)
        assert response.status_code == (200 if path == "/" and lacks_only_a_pin else api.status_code)
        assert typed_it or not NOT_FINITE.search(response.text.replace("export.inp", ""))
    if api.status_code == 400:
        assert all(error["field"] and len(error["message"]) > 15 for error in api.json["errors"])
        return
    # The link, and the form it opens, both lead back to the same numbers.
    form = Html(client.get(api.json["url"]).text).form
    for link in (api.json["url"], client.post("/", data=form).location):
        assert calculate(fields_of(link))["results"] == api.json["results"]


def check_workbook(client, fields):
    api, workbook = (client.get(path, query_string=fields) for path in ("/api/v1/head-loss", "/export.xlsx"))
    assert workbook.status_code == api.status_code
    if api.status_code == 200:
        read_back = calculate(client.post("/api/v1/schedule", data=workbook.data).json["fields"])
        assert read_back["results"]["total_loss"]["value"] == approx(api.json["results"]["total_loss"]["value"], 1e-6)


def check_form_edit(client, fields, action, pipe):
    form = Html(client.get("/", query_string=fields).text).form | {"action": action, "pipe": pipe}
    assert client.post("/", data=form).status_code in (200, 303, 307, 400)
    assert 'id="calculator"' in client.post("/_live", data=form).text


def check_parsers(text, units):
    for name, query in PARSED.items():
        base = fields_of(query)
        try:
            assert calculate(base | {"units": units, name: text})["results"]["total_loss"]["value"] >= 0
        except InputError as error:
            assert name in [fault["field"] for fault in error.errors]


pipes = st.sampled_from(["", "nonsense", *FAMILIES])
units = st.sampled_from(["us", "si"])


@settings(max_examples=300)
@given(requests())
def test_every_route(client, fields):
    check_every_route(client, fields)


@settings(max_examples=40)
@given(requests())
def test_workbooks(client, fields):
    check_workbook(client, fields)


@given(requests(), actions, pipes)
def test_form_edits(client, fields, action, pipe):
    check_form_edit(client, fields, action, pipe)


@settings(max_examples=300)
@given(junk, units)
def test_parsers(text, units):
    check_parsers(text, units)
