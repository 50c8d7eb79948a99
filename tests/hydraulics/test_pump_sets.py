"""Several pumps, and another speed."""

import json

import pytest
from epanet_engine import solve_file
from helpers import PSI_PER_FOOT, Html, errors, fields_of, reply, results, warnings
from pytest import approx
from visit import Visit

GPM_PER_CFS = 448.831
LIFT = (
    "solve=flow&pump=0:365;2 cfs:285;4 cfs:45&diameter=10&friction_factor=0.022&length=90"
    "&s2.diameter=8&s2.friction_factor=0.028&s2.length=4900&s2.rise=290"
)
BARE = "diameter=12&c=150&length=0"


@pytest.mark.parametrize(("pumps", "cfs"), [("", 1.272), ("1", 1.272), ("2 series", 2.575), ("2 parallel", 1.546)])
def test_the_textbook_lift(pumps, cfs):
    assert results(LIFT, pumps=pumps)["flow"] == approx(cfs * GPM_PER_CFS, rel=2e-3)


@pytest.mark.parametrize("text", ["2 in parallel", "Two pumps in Parallel", "parallel: 2", "2x parallel", "2-parallel"])
def test_other_wordings(text):
    assert results(LIFT, pumps=text) == results(LIFT, pumps="2 parallel")


@pytest.mark.parametrize(
    "curve", ["500:100", "0:120;500:100;800:60", "0:120;300:115;500:100;900:0", "max 1000, max 200"]
)
def test_every_shape_of_curve_follows_the_affinity_laws(curve):
    # At 80%, 500 gpm at 100 ft becomes 400 gpm at 64 ft.
    for pumps, flow, head in (("", 400, 64), ("3 parallel", 1200, 64), ("3 series", 400, 192)):
        found = results(BARE, pump=curve, speed=80, pumps=pumps, flow=flow)
        assert found["supply_pressure"] == approx(head * PSI_PER_FOOT, rel=2e-4)


def test_the_warnings_go_by_one_pumps_share():
    pair = f"{BARE}&length=9000&rise=80&pump=500:100&pumps=2 parallel"
    assert "pump-point" not in warnings(pair, flow=1000)
    assert "and 250.0 gpm, for one at full speed, is far" in warnings(pair, flow=500)["pump-point"]
    assert "2 pumps in parallel, which runs from 0 gpm to 2000 gpm" in warnings(pair, flow=2100)["beyond-curve"]


def test_each_pumps_duty_is_given():
    notes = reply(BARE, pump="500:100", pumps="2 series", flow=500)["notes"]
    assert any("Each gives 500.0 gpm at 100.0 ft" in note for note in notes)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("pumps=2", "2 parallel, or 2 series"),
        ("pumps=0 parallel", "between 1 and 20"),
        ("pumps=21 series", "between 1 and 20"),
        *(
            (f"pumps={text}", "like 2 parallel")
            for text in ("1.5 series", "-2 series", "parallel", "2 series parallel", "²")
        ),
        ("speed=0", "between 1 % and 200 %"),
        ("speed=0.8", "could mean"),
        ("speed=1750 rpm", "like 2400 of 3450 rpm"),
        ("speed=80&pump=&pressure=200", "applies to a pump’s curve"),
    ],
)
def test_refusals(change, words):
    assert words in errors(f"{LIFT}&{change}")[change.partition("=")[0]]


@pytest.mark.parametrize(
    ("change", "beside", "shut_offs"),
    [("pumps=2 series", "One pump", (365, 730)), ("speed=95", "At full speed", (365, 365 * 0.95**2))],
)
def test_the_chart_shows_one_pump_beside_the_set(client, change, beside, shut_offs):
    page = Html(client.get("/", query_string=fields_of(f"{LIFT}&{change}")).text)
    chart = json.loads(page.by_id["chart-card"]["data-charts"])["supply"]
    one, whole = (trace for trace in chart["data"] if trace["meta"] == "supply" and trace["mode"] == "lines")
    assert one["name"] == beside and chart["layout"]["yaxis"]["range"][1] > max(one["y"][0], whole["y"][0])
    assert (one["y"][0], whole["y"][0]) == approx([head * PSI_PER_FOOT for head in shut_offs], rel=2e-4)


@pytest.mark.parametrize("change", ["pumps=3 parallel&speed=110", "pumps=2 series&speed=80"])
def test_the_exports(client, change):
    fields = fields_of(f"{LIFT}&{change}") | {"solve": "", "s2.outlet": "open"}
    _, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    assert flows["Pump"] == approx(results(**fields)["flow"], rel=1e-3)
    read_back = client.post("/api/v1/schedule", data=client.get("/export.xlsx", query_string=fields).data).json
    assert results(**read_back["fields"]) == approx(results(**fields))


def test_the_boxes_go_wherever_the_curve_goes(client):
    assert "Add Number of pumps" not in Visit(client, f"{BARE}&flow=9&pressure=9").page.buttons
    visit = (
        Visit(client, f"{BARE}&flow=400&length=900&pump=500:100").press("Add Number of pumps").edit(pumps="2 series")
    )
    assert visit.edit(solve="flow").link["pumps"] == "2 series"
    assert "pumps" not in visit.edit(solve="loss").link | dict.fromkeys(visit.boxes)
    assert visit.edit(solve="end-pressure").link["pumps"] == "2 series"
    assert "pumps" not in visit.edit(supply="fixed", pressure="50").link and not visit.is_red


def test_one_pump_at_full_speed_needs_no_curve():
    assert results(BARE, flow=9, pumps=1, speed=100) == results(BARE, flow=9)


THROTTLED = "flow=40&pump=0:160;40:130;70:70&pipe=pvc-40&size=2&length=200&rise=30&efficiency=60"


def test_a_pump_takes_the_power_of_its_curve_and_the_duty_is_the_minimum(client):
    found = results(THROTTLED)
    assert found["power_on_curve"] == approx(40 * 130 / 3960 / 0.6, rel=1e-3)
    assert found["shaft_power"] == approx(0.595, abs=5e-4)
    text = Html(client.get(f"/?{THROTTLED}").text).text
    assert "Shaft power on the curve 2.190 hp" in text and "Minimum shaft power 0.595 hp" in text


def test_the_power_on_the_curve_is_given_even_where_no_pump_is_needed():
    assert results(THROTTLED, rise="-30")["power_on_curve"] == results(THROTTLED)["power_on_curve"]


def test_at_the_operating_point_the_two_powers_are_one(client):
    found = results(THROTTLED, solve="flow")
    assert found["power_on_curve"] == approx(found["shaft_power"])
    assert "Minimum" not in client.get(f"/?{THROTTLED}&solve=flow").text
