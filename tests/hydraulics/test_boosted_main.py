"""A pump's curve on a hydrant test, and the pressure that is left in the main."""

import pytest
from epanet_engine import solve_file
from helpers import PSI_PER_FOOT, Html, fields_of, reply, results, warnings
from pytest import approx
from visit import Visit

TEST = "pressure=50&test_pressure=20&test_flow=700"
RISER = "equation=nfpa13&pipe=steel-40&size=6&length=200"
FIRE_PUMP = f"{RISER}&{TEST}&flow=500&pump=0:250;500:210;750:150"
FRICTION = 200 * 4.52 * 500**1.85 / (120**1.85 * 6.065**4.87)


def in_main(gpm):
    return 50 - 30 * (gpm / 700) ** 1.85


def test_the_pump_adds_its_head_to_what_the_main_has_left():
    found = results(FIRE_PUMP)
    assert found["outlet_pressure"] == approx(in_main(500) + 210 * PSI_PER_FOOT - FRICTION, abs=0.01)
    assert found["outlet_pressure"] == approx(122.9, abs=0.05)
    assert found["flow_at_20_psi"] == approx(700)
    assert "low-main" not in warnings(FIRE_PUMP)


def test_the_hose_is_taken_from_the_main():
    found = results(FIRE_PUMP, hose_allowance="250", pump_at="1")
    assert found["outlet_pressure"] == approx(in_main(750) + 210 * PSI_PER_FOOT - FRICTION, abs=0.01)
    assert found["npsh_available"] == approx((14.696 + in_main(750) - 0.256) / PSI_PER_FOOT, abs=0.05)


@pytest.mark.parametrize(
    "query",
    [
        f"{FIRE_PUMP}&hose_allowance=250",
        f"{RISER}&{TEST}&flow=750",
        f"{RISER}&{TEST}&flow=500&hose_allowance=250&pump_at=1&end_pressure=100",
    ],
)
def test_a_demand_that_takes_the_main_under_20_psi_is_warned_of(query):
    assert f"750.0 gpm, leaves {in_main(750):.2f} psi in the main" in warnings(query)["low-main"]


def test_a_pump_that_would_pull_a_vacuum_in_the_main_says_so(client):
    available = results(FIRE_PUMP)["available_flow"]
    assert f"pull the main down to {in_main(available):.2f} psi" in " ".join(reply(FIRE_PUMP)["notes"])
    assert "would boil at the inlet" in client.get(f"/?{FIRE_PUMP}&hose_allowance=700").text


def test_exactly_20_psi_is_enough():
    assert "low-main" not in warnings(f"{RISER}&{TEST}&flow=700")


def test_epanet_finds_the_same_operating_point(client):
    query = f"equation=epanet&pipe=steel-40&size=4&{TEST}&pump=0:250;500:210;750:150&outlet=K25&outlets=2"
    _, flows = solve_file(client.get(f"/export.inp?{query}").data)
    assert flows["Pump"] == approx(results(query)["flow"], rel=1e-3)


def test_the_form_builds_it_and_shows_its_working(client):
    visit = Visit(client, f"{RISER}&{TEST}&flow=500").edit(supply="booster")
    assert "Pump curve: enter a value" in visit.page.text
    visit.edit(pump="0:250;500:210;750:150")
    assert visit.link == fields_of(FIRE_PUMP) | {"solve": "end-pressure"}
    assert f"Pressure in the main 50 − (50 − 20) × (500 / 700) 1.85 {in_main(500):.3f} psi" in visit.page.text
    assert Html(client.get(f"/?{FIRE_PUMP}").text).form["supply"] == "booster"
    assert "test_flow" not in visit.edit(supply="pump").link
