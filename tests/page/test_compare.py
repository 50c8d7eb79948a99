"""Comparing one catalogue pipe with the same size in other materials."""

import csv
import io
import json

import pytest
from helpers import Html, errors, fields_of, reply
from openpyxl import load_workbook
from pytest import approx
from visit import Visit

PEX = "flow=8&pipe=pex&size=3/4&length=60"
COPPER = "3/4 in Copper tube, Type L"


def loss(bore, c=150):
    return 0.6 * 0.2083 * (100 / c) ** 1.852 * 8**1.852 / bore**4.8655


def charted(page):
    """The loss at 8 gpm on each line of the first chart."""
    first, *_ = json.loads(page.by_id["chart-card"]["data-charts"]).values()
    return {each["name"]: each["y"][each["x"].index(8)] for each in first["data"] if each["mode"] == "lines"}


def test_a_material_is_listed_charted_kept_in_the_link_and_taken_off(client):
    visit = Visit(client, f"{PEX}&rise=5&pressure=60")
    assert f"{COPPER} 5.303 {loss(0.785):.3f}" in visit.page.text  # 0.4085 × 8 / 0.785² = 5.303 ft/s
    visit.press(COPPER).press("3/4 in Steel, Schedule 40").edit(title="For Sam")
    assert visit.link["compare"] == "copper-l,steel-40"
    assert charted(visit.page) == {
        "3/4 in PEX, SDR 9": approx(loss(0.671), rel=1e-4),
        COPPER: approx(loss(0.785), rel=1e-4),
        "3/4 in Steel, Schedule 40": approx(loss(0.824, c=120), rel=1e-4),
    }
    assert visit.press(COPPER).link["compare"] == "steel-40"


def test_it_changes_no_result_and_no_typed_wall_carries_over(client):
    compared, plain = reply(f"{PEX}&c=90", compare="Copper tube, Type L; PVC Sch 40"), reply(f"{PEX}&c=90")
    assert compared.pop("url") == plain.pop("url") + "&compare=copper-l,pvc-40"
    assert compared == plain
    page = Html(client.get(f"/?{PEX}&c=90&compare=copper-l").text)
    assert charted(page)[COPPER] == approx(loss(0.785), rel=1e-4)


def test_metric_tube_is_compared_with_the_nearest_outside_diameter(client):
    buttons = Visit(client, "units=si&flow=0.2&pipe=copper-en1057&size=15").page.buttons
    assert "16 mm Multilayer (PEX-AL-PEX), metric" in buttons


@pytest.mark.parametrize(
    ("query", "note"),
    [
        (f"{PEX}&compare=c900-dr18", "does not have it in 3/4 in"),
        (f"{PEX}&compare=hose&equation=darcy-weisbach", "needs a roughness"),
        (f"{PEX}&compare=copper-l&s2.length=5", "only beside a single pipe"),
        ("flow=8&diameter=1&c=150&compare=copper-l", "only beside a single pipe"),
    ],
)
def test_what_cannot_be_charted_says_why(query, note):
    assert any(note in each for each in reply(query)["notes"])


def test_the_form_sets_it_aside_for_a_run(client):
    visit = Visit(client, f"{PEX}&compare=copper-l").edit(action="add").edit(**{"s2.length": "5"})
    assert "compare" not in visit.link
    assert visit.edit(action="remove:2").link["compare"] == "copper-l"


def test_a_wrong_name_or_too_many_is_refused_and_has_a_box(client):
    assert "copper-l" in errors(PEX, compare="coper-l")["compare"]
    nine = "steel-10,steel-40,steel-80,pvc-40,pvc-80,copper-k,copper-l,copper-m,hose"
    assert "the limit is 8" in errors(PEX, compare=nine)["compare"]
    page = Visit(client, f"{PEX}&compare=coper-l").page
    assert (page.form["compare"], page.by_id["compare"]["aria-invalid"]) == ("coper-l", "true")


def test_the_exports_have_its_curve_and_the_workbook_opens_with_it(client):
    query = f"{PEX}&compare=copper-l"
    rows = list(csv.reader(io.StringIO(client.get(f"/export.csv?{query}").data.decode("utf-8-sig"))))
    at_own_flow = next(row for row in reversed(rows) if row and row[0] == "8")
    assert float(at_own_flow[2]) == approx(loss(0.785), rel=1e-4)
    workbook = client.get(f"/export.xlsx?{query}").data
    assert any(COPPER in str(cell.value) for sheet in load_workbook(io.BytesIO(workbook)) for cell in sheet[1])
    assert client.post("/api/v1/schedule", data=workbook).json["fields"].items() >= fields_of(query).items()
