"""The pump's energy in a year, and its cost."""

import pytest
from helpers import Html, errors, fields_of, reply, results
from pytest import approx
from visit import Visit

MAIN = "solve=pump-head&flow=600&pipe=steel-40&size=6&length=10000&efficiency=70"
YEAR = "hours=4000&energy_price=0.12"
STARVED = "diameter=2&c=140&outlet=K5.6&outlets=4&end_pressure=30&pressure=10&efficiency=60"
WEAK = "solve=pump-head&flow=30&diameter=2&c=140&pump=0:120;100:90;200:20&efficiency=60"
KW_PER_GPM_FOOT = 6.30902e-5 * 0.3048 * 999.0 * 9.80665 / 1000  # of water at 60 °F


def test_a_larger_main_costs_less_to_run():
    six, eight = results(f"{MAIN}&{YEAR}"), results(f"{MAIN}&{YEAR}".replace("size=6", "size=8"))
    assert (six["energy"], six["energy_cost"], eight["energy_cost"]) == approx((208_200, 24_985, 6_570), rel=2e-4)
    assert reply(f"{MAIN}&{YEAR}")["results"]["energy"]["unit"] == "kWh"


def test_the_same_in_si():
    metric = "units=si&solve=pump-head&flow=600 gpm&pipe=steel-40&size=6&length=3048&efficiency=70"
    assert results(f"{metric}&{YEAR}")["energy"] == approx(208_200, rel=2e-4)


@pytest.mark.parametrize(
    "job",
    [
        "flow=100&diameter=4&c=140&length=50",
        "flow=100&diameter=4&c=140&length=50&circuit=closed",
        "flow=100&diameter=4&c=140&length=50&to=A&s2.length=9&s2.draw=30&s3.from=A&s3.length=20",
        "diameter=4&c=140&length=50&outlet=25 gpm&outlets=4",
    ],
    ids=["pipe", "circuit", "branch", "outlets"],
)
def test_a_pump_with_a_curve_takes_the_power_on_its_curve(job):
    energy = results(f"{job}&pump=0:120;100:90;200:20&efficiency=60&hours=1000")["energy"]
    assert energy == approx(100 * 90 * KW_PER_GPM_FOOT / 0.6 * 1000, rel=1e-4)


def test_a_circulator_that_would_drive_more_has_that_energy_too():
    job = "diameter=2&c=140&length=300&circuit=closed&pump=0:120;100:90;200:20&efficiency=60&hours=1000"
    running_free = results(f"{job}&solve=flow")
    notes = " ".join(reply(f"{job}&flow=50")["notes"])
    assert (
        f"At the {running_free['flow']:.1f} gpm that the pump drives, the same hours take {running_free['energy']:.0f}"
        in notes
    )


def test_the_pump_carries_the_hose_allowance_too():
    found = reply("flow=60&hose_allowance=40&diameter=4&c=140&pump=0:120;100:90;200:20&efficiency=60&hours=1000")
    assert found["results"]["energy"]["value"] == approx(100 * 90 * KW_PER_GPM_FOOT / 0.6 * 1000, rel=1e-4)
    assert "on its curve, at 100.0 gpm" in " ".join(found["notes"])


@pytest.mark.parametrize(
    ("more", "is_said"),
    [
        ("pressure=200", True),
        ("pressure=20", True),
        ("pressure=20&test_pressure=10&test_flow=900&pump=0:500;600:400;900:250", True),
        ("pump=0:500;600:400;900:250", False),
        ("circuit=closed&pressure=20", False),
        ("rise=10", False),
    ],
)
def test_the_supplys_own_pressure_is_said_to_be_left_out(more, is_said):
    found = reply(f"{MAIN}&{YEAR}&{more}")
    assert "energy" in found["results"]
    assert ("whatever gives the supply its own pressure" in " ".join(found["notes"])) is is_said


def test_a_flow_that_needs_no_pump_costs_nothing():
    figures = results(f"{MAIN}&{YEAR}&pressure=200")
    assert (figures["energy"], figures["energy_cost"]) == (0, 0)


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        (f"{MAIN}&energy_price=0.12", "needs the hours of running"),
        (f"{MAIN}&{YEAR}".replace("&efficiency=70", ""), "needs the pump’s efficiency"),
        (f"{MAIN}&{YEAR}&pump=0:120;100:90;200:20", "curve has no head at this flow"),
        (f"{MAIN}&{YEAR}&rise=60".replace("flow=600", "flow=0"), "takes at no flow is not known"),
        (f"{MAIN}&{YEAR}&pump=0:120;100:90;200:20".replace("flow=600", "flow=0"), "takes at no flow is not known"),
        (f"{WEAK}&rise=300&{YEAR}", "the pump has too little head"),
        (f"{WEAK}&length=90000&circuit=closed&{YEAR}", "the pump has too little head"),
        (f"{WEAK}&outlet=K5.6&outlets=4&end_pressure=70&{YEAR}".replace("flow=30&", ""), "has too little head"),
        (f"{MAIN}&{YEAR}&rise=45&s2.length=10&pump_at=2", "the water would boil at this flow"),
        (f"solve=flow&{STARVED}&{YEAR}", "the supply falls short"),
        (f"solve=end-pressure&{STARVED}&{YEAR}", "the supply falls short"),
    ],
)
def test_energy_that_cannot_be_given_says_why(client, query, reason):
    assert not {"energy", "energy_cost"} & results(query).keys()
    assert reason in " ".join(reply(query)["notes"])
    assert reason in Visit(client, query).page.text


@pytest.mark.parametrize("typed", ["4000 h", "4,000 hours a year", "4000 hrs/yr", "4 000 h/a", "4000 hours per year"])
def test_hours_as_people_type_them(typed):
    assert results(MAIN, hours=typed)["energy"] == approx(results(MAIN, hours=4000)["energy"])


@pytest.mark.parametrize(("typed", "hours"), [("8 h/day", 2920), ("14 hours a week", 730), ("100 h per month", 1200)])
def test_hours_in_a_shorter_time(typed, hours):
    assert results(MAIN, hours=typed)["energy"] == approx(results(MAIN, hours=hours)["energy"])


@pytest.mark.parametrize(
    "typed", ["$0.12", "0,12 €", "$.12/kWh", "0.12 per kWh", "EUR 0.12 / kWh", "12 cents", "12p/kWh", "12¢", "£120/MWh"]
)
def test_a_price_as_people_type_it(typed):
    assert results(MAIN, hours=4000, energy_price=typed)["energy_cost"] == approx(24_985, rel=2e-4)


@pytest.mark.parametrize(
    ("name", "typed"),
    [("hours", "9000"), ("hours", "25 h/day"), ("hours", "5 ft"), ("energy_price", "-1"), ("energy_price", "$")],
)
def test_bad_values_are_refused_by_name(name, typed):
    assert list(errors(f"{MAIN}&{YEAR}".replace(name, "title"), **{name: typed})) == [name]


def test_the_form_offers_hours_with_a_pump_and_then_asks_for_the_rest(client):
    offer = "Add Hours of running, for the energy and its cost"
    assert offer not in Visit(client, "flow=9&diameter=1&c=140&pressure=50").page.buttons
    visit = Visit(client, "solve=flow&diameter=1&c=140&pump=0:120;100:90;200:20").press(offer)
    assert {"efficiency", "hours", "energy_price"} <= visit.boxes
    assert "include the motor’s" in visit.page.text


def test_finding_the_loss_sets_them_aside_and_says_so(client):
    visit = Visit(client, f"{MAIN}&{YEAR}").live(solve="loss")
    assert "the hours of running and the energy price" in visit.notice
    assert visit.live(solve="pump-head").link == fields_of(f"{MAIN}&{YEAR}")


def test_a_workbook_brings_them_back(client):
    query = fields_of(MAIN) | {"hours": "8 h/day", "energy_price": "12 cents"}
    saved = client.get("/export.xlsx", query_string=query).data
    assert results(**client.post("/api/v1/schedule", data=saved).json["fields"]) == approx(results(**query))
    assert "Cost in a year" in Html(client.get("/", query_string=query).text).text


def test_the_working_has_both_steps(client):
    text = Visit(client, f"{MAIN}&{YEAR}").page.text
    assert " kW × 4000 h 208 210 kWh" in text and "208 210 kWh × 0.12 per kWh 24 985" in text
