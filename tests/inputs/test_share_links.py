"""Links that people hold. Every release must reproduce these; add lines to the file, and never edit one.

The results were recorded from Headloss, so each is also checked against EPANET.
"""

import json
import re

import pytest
from epanet_engine import solve_file
from helpers import DATA, Html, fields_of, results
from pytest import approx

from calculators.catalog.fittings import FITTINGS
from calculators.inputs.fields import FIELDS, SEGMENT_FIELDS

RECORDS = [json.loads(line) for line in (DATA / "share_links.jsonl").read_text(encoding="utf-8").splitlines()]
each_record = pytest.mark.parametrize("record", RECORDS, ids=lambda record: record["link"][2:50])


@each_record
def test_link_reproduces_its_result(client, record):
    body = client.get(f"/api/v1/head-loss{record['link'][1:]}").json
    for key, (value, unit) in record["results"].items():
        assert body["results"][key] == {"value": approx(value, rel=1e-7), "unit": unit}
    assert set(record["warnings"]) <= {warning["code"] for warning in body["warnings"]}
    assert body.get("size") == record.get("size")


@each_record
def test_link_opens_whole_in_the_form(client, record):
    fields, response = fields_of(record["link"]), client.get(record["link"])
    assert response.status_code == 200
    again = fields_of(client.post("/", data=Html(response.text).form).location)
    assert set(fields) <= set(again)
    assert results(**again) == results(**fields)


@pytest.mark.parametrize("name", [*FIELDS, *(f"s2.{name}" for name in SEGMENT_FIELDS)])
def test_every_field_survives_an_edit_of_the_form(client, name):
    fields = next(fields for record in RECORDS if name in (fields := fields_of(record["link"])))
    page = Html(client.get("/", query_string=fields).text)
    for title in ("One edit", "And another"):
        page = Html(client.post("/_live", data=page.form | ({} if name == "title" else {"title": title})).text)
    assert fields_of(page.by_id["calculator"]["data-link"])[name] == fields[name]


@each_record
def test_recorded_loss_agrees_with_epanet(client, record):
    heads, _ = solve_file(client.get(f"/export.inp{record['link'][1:]}").data)
    body = client.get(f"/api/v1/head-loss{record['link'][1:]}").json
    inlet = next(name for name in (body["segments"][0]["from"], "J0", "Source") if name in heads)
    end = body.get("governing_point", body["segments"][-1]["to"])
    if "circuit=closed" in record["link"] and end == inlet:
        end = "Return"
    loss = heads[inlet] - heads[end]
    if "Pumped" in heads:
        loss += heads["Pumped"] - heads[body["segments"][int(fields_of(record["link"])["pump_at"]) - 1]["from"]]
    loss -= sum(heads[name] - heads[name.removesuffix("in") + "out"] for name in heads if re.fullmatch(r"R\d+in", name))
    # EPANET has its own form of each equation but one, and its own curve through the laminar transition.
    tolerance = 0.15 if 2000 < record["results"]["reynolds"][0] < 4000 else 0.04
    assert record["results"]["total_loss"][0] == approx(loss, rel=2e-3 if "=epanet" in record["link"] else tolerance)


def test_the_links_cover_every_format_field_and_choice():
    assert {record["link"].startswith("/?z=") for record in RECORDS} == {False, True}
    used = [pair for record in RECORDS for pair in fields_of(record["link"]).items()]
    assert {name for name, _ in used} >= {*FIELDS, *(f"s2.{name}" for name in SEGMENT_FIELDS)}
    for name in ("units", "equation", "solve", "liquid", "circuit"):
        assert {text for key, text in used if key == name} | {FIELDS[name].default} == set(FIELDS[name].choices)
    assert all(any(f"{fitting}:" in text for _, text in used) for fitting in FITTINGS)
