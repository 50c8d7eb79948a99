"""Regulators on the page: what is said of them, and the buttons that offer one."""

import pytest
from helpers import PSI_PER_FOOT, Html, checks, fields_of, outcomes, reply, results, warnings
from pytest import approx
from regulated import DRIP, HOUSE, two_floors
from systems import as_fields, pipe
from visit import Visit

from calculators.page.examples import EXAMPLES


def page_of(client, fields):
    return Html(client.get("/", query_string=fields).text)


def visit_to(client, fields):
    visit = Visit(client)
    visit.page = page_of(client, fields)
    return visit


def button_starting(visit, words):
    return next((label for label in visit.page.buttons if label.startswith(words)), None)


def test_the_summary_says_whether_it_regulates(client):
    assert "Regulator takes 20.00 psi regulating from 95.00 psi to 75 psi" in Visit(client, HOUSE).page.text
    assert "Regulator Wide open 60.00 psi reaches it" in page_of(client, fields_of(HOUSE) | {"pressure": "60"}).text
    several = two_floors(**{"s3.device": "PRV 200"})
    assert "Regulators 1 of 2 regulating" in page_of(client, several).text


def test_outlets_at_their_need_have_a_regulator_that_would_regulate(client):
    text = page_of(client, fields_of(DRIP) | {"solve": "inlet-pressure", "end_pressure": "8"}).text
    assert "regulating from 60.00 psi to 10 psi, at the 1.457 gpm that the supply drives" in text


def test_the_row_the_sheet_the_working_and_the_layout_show_it(client):
    page = page_of(client, two_floors(solve="end-pressure", pressure="120"))
    assert "Its regulator is regulating, and takes 69.15 psi: from 119.2 psi to 50 psi." in page.text
    assert "regulator set to 50 psi" in page.text
    assert "119.15 psi before it − 50 psi setting 69.151 psi" in page.text
    assert "120.00 psi − 69.151 psi regulated − 1.5275 psi − 10 ft rise × 0.4331 psi/ft 44.991 psi" in page.text
    assert "set by High, which runs short first" in page.text
    assert "1-1/2 in, PRV 50" in page.text
    assert "layout-valves" in page.by_id


def test_the_profile_steps_down_at_it(client):
    text = page_of(client, fields_of(HOUSE) | {"view": "pressure"}).text
    assert "Inlet 0 0 219.3 95.00 After the regulator 0 0 173.2 75.00" in text


def test_the_worksheet_adds_up_across_it(client):
    job = "equation=nfpa13&solve=flow&pressure=120&device=PRV 49&diameter=4&c=120&length=0&outlet=K5.6"
    text = Visit(client, job).page.text
    assert "Regulator from 120.0 psi to 49 psi 49.00 39.20 71.00 Inlet 120.0 39.20" in text  # 5.6 √49 is 39.2


def test_the_charts_leave_out_what_it_takes_and_the_flows_that_it_cannot_pass(client):
    job = fields_of(HOUSE) | {"end_pressure": "60"}
    rows = client.get("/export.csv", query_string=job).text.strip().split("\r\n\r\n")[-1].splitlines()[1:]
    demands = {round(float(flow), 6): demand for flow, demand, *_ in (row.split(",") for row in rows)}
    assert float(demands[8]) == approx(63.90, abs=0.005)
    assert max(flow for flow, demand in demands.items() if demand) == approx(16.55, abs=0.005)  # it loses 15 psi


def test_a_large_fixed_drop_is_offered_as_a_setting(client):
    job = HOUSE.replace("PRV ", "") + "&end_pressure=10"
    assert results(job)["outlet_pressure"] == approx(16.10, abs=0.005)
    assert "71.10 psi" in warnings(job)["drop-or-setting"]
    assert outcomes(job)["pressure"] == "doubtful"
    assert results(**Visit(client, job).press("It is a regulator").link)["outlet_pressure"] == approx(71.10, abs=0.005)


@pytest.mark.parametrize(
    ("changes", "is_warned"),
    [
        ({"device": "47 psi"}, False),
        ({"device": "48 psi"}, True),
        ({"device": "Cv 9; valve 48"}, True),
        ({"device": "60 psi @ 8 gpm"}, False),
        ({"device": "2 psi", "pressure": "1", "rise": "-90"}, False),
        ({"device": "9 psi", "pressure": "10", "solve": "pump-head", "end_pressure": "50"}, False),
        ({"device": "9 psi", "pressure": "10", "pump": "8:100"}, False),
        ({"device": "9 psi", "pressure": "10", "pump": "8:30", "circuit": "closed"}, False),
    ],
)
def test_only_a_drop_of_more_than_half_the_supply_is_doubted(changes, is_warned):
    assert ("drop-or-setting" in warnings(HOUSE, **changes)) == is_warned


def test_a_low_setting_has_a_button_that_cures_it(client):
    visit = Visit(client, f"{HOUSE}&end_pressure=73").press("Set it to 76.91 psi")
    assert outcomes(**visit.link)["pressure"] == "yes"


@pytest.mark.parametrize(("units", "setting"), [("us", "70 psi"), ("si", "475 kPa"), ("si-bar", "4.75 bar")])
def test_too_much_pressure_at_a_fixture_offers_a_regulator(client, units, setting):
    # 10 ft below the regulator there is 4.3 psi more.
    job = "pressure=110 psi&flow=20 wsfu&pipe=pex&size=1&length=90 ft&rise=-10 ft&device=RPZ 9 psi&end_pressure=20 psi"
    visit = Visit(client, f"{job}&units={units}").press(f"Add a regulator, set to {setting}")
    assert visit.link["device"] == f"RPZ 9 psi; PRV {setting}"
    assert outcomes(**visit.link) == {"pressure": "yes", "fixture-pressure": "yes"}


def test_the_regulator_goes_on_the_low_branch_if_the_high_one_needs_the_pressure(client):
    job = two_floors(
        solve="end-pressure", pressure="110", **{"s2.device": "", "s2.draw": "30 wsfu", "s3.draw": "30 wsfu"}
    )
    visit = visit_to(client, job).press("Add a regulator in segment 2, set to 75 psi")
    assert outcomes(**visit.link) == {"pressure": "yes", "fixture-pressure": "yes"}
    too_high = visit_to(client, job | {"s2.device": "PRV 95"})
    assert too_high.press("Set the regulator in segment 2 to 75 psi").link["s2.device"] == "PRV 75 psi"


def test_none_is_offered_that_would_starve_a_floor(client):
    rows = [
        {"pipe": "copper-l", "size": "2", "length": 20, "draw": "9 wsfu"},
        {"length": 150, "rise": 150, "draw": "9 wsfu"},
    ]
    job = as_fields(rows, pressure="110", end_pressure="30", needed_at="draw-offs")
    assert outcomes(**job)["fixture-pressure"] == "no"
    assert button_starting(visit_to(client, job), "Add a regulator") is None


@pytest.mark.parametrize("question", [{"solve": "flow"}, {"solve": "inlet-pressure", "end_pressure": "30"}])
def test_overdriven_sprayers_are_offered_a_regulator_that_spares_the_house(client, question):
    rows = [
        pipe("Meter", "Tee", 40, pipe="pvc-40", size="1-1/2"),
        pipe("Tee", "House", 30, draw=8),
        pipe("Tee", "Lawn", 80, size="1", rise=5, device="3 psi", outlet="2 gpm @ 30 psi", outlets=5),
    ]
    visit = visit_to(client, as_fields(rows, pressure="70", **question))
    assert "The supply overdrives the outlets" in visit.page.text
    visit.press(button_starting(visit, "Add a regulator in segment 3"))
    body = reply(**visit.link | {"solve": "flow"})
    assert 30 <= body["outlets"][-1]["pressure"]["value"] < 31
    assert body["segments"][1]["pressure"]["value"] > 69
    assert "overdrives" not in visit.page.text


@pytest.mark.parametrize(
    "job",
    [
        "solve=flow&pressure=34&pipe=pvc-40&size=1&outlet=2 gpm @ 30 psi&outlets=3",
        "equation=nfpa13&pressure=90&end_pressure=7&pipe=steel-40&size=1&outlet=K5.6",
        "solve=flow&pressure=90&pipe=pvc-40&size=1&outlet=nozzle 1/8 in",
    ],
)
def test_other_outlets_are_offered_none(client, job):
    assert "overdrives" not in Visit(client, job).page.text


def test_a_vacuum_beyond_it_is_not_blamed_on_the_supply():
    message = warnings(HOUSE, device="PRV 10", rise=f"{15 / PSI_PER_FOOT}")["negative-pressure"]
    assert "Raise the regulator’s setting" in message


def test_a_device_is_picked_by_kind_and_then_takes_only_numbers(client):
    visit = (
        Visit(client, HOUSE.replace("&device=PRV 75 psi", "")).live(action="include:device").live(device="regulator")
    )
    assert not visit.is_red
    assert "Enter the setting." in visit.page.text
    visit.live(**{"device.figure.0": "75"}).live(**{"device.kind.1": "rated"})
    assert not visit.is_red
    visit.live(**{"device.figure.1": "7", "device.flow.1": "8", "device.name.1": "PRV 1; fall-off"})
    assert results(**visit.link)["outlet_pressure"] == approx(64.10, abs=0.005)
    assert visit.page.form["device.name.1"] == "PRV 1, fall-off"
    assert results(**visit.live(action="units:si").link)["outlet_pressure"] == approx(64.10 * 6.89476, rel=1e-4)


def test_another_kind_keeps_the_figure_and_says_what_it_drops(client):
    visit = Visit(client, HOUSE.replace("PRV 75 psi", "valve 75 psi @ 30")).live(device="regulator")
    assert visit.link["device"] == "valve PRV 75 psi"
    assert visit.notice == "The device’s rated flow, “30”, is cleared."


def test_no_kind_takes_a_device_out(client):
    visit = Visit(client, HOUSE.replace("PRV 75 psi", "meter Cv 9; regulator 75; 2 psi"))
    assert visit.live(title="Another edit").link["device"] == "meter Cv 9; regulator 75; 2 psi"
    assert visit.live(device="").link["device"] == "PRV 75; 2 psi"
    assert visit.live(**{"device.kind.1": ""}).link["device"] == "PRV 75"
    assert "device" not in visit.live(device="").link


def test_text_that_is_no_figure_stays_in_its_box(client):
    visit = Visit(client, HOUSE).live(device="fixed", **{"device.figure.0": "4 psi @ 30 gpm"})
    assert visit.is_red
    assert (visit.page.form["device"], visit.page.form["device.figure.0"]) == ("fixed", "4 psi @ 30 gpm")


def test_a_whole_list_may_still_be_posted_and_a_long_one_has_one_box(client):
    many = "; ".join(["1 psi"] * 11)
    visit = Visit(client, HOUSE).live(device=many)
    assert visit.page.form["device"] == visit.live(title="Another edit").link["device"] == many


def test_a_row_shows_its_devices_with_their_units(client):
    assert (
        "device meter 4 psi at 30 gpm; PRV 50 psi"
        in page_of(client, two_floors(**{"s2.device": "meter 4 @ 30; PRV 50"})).text
    )


def test_a_yes_for_the_fixtures_gives_the_pressure_at_the_pump_s_shut_off():
    (riser,) = (example.query for example in EXAMPLES if example.name == "Apartment riser")
    outcome, message = checks(riser)["fixture-pressure"]
    assert outcome == "yes"
    assert f"Floor 8 has up to {55 + (125 - 70) * PSI_PER_FOOT:.2f} psi" in message
