"""The checks: each is judged on what would really happen, and a yes rests on nothing that the user did not say."""

import csv
from io import BytesIO

import pytest
from helpers import PLAIN, Html, checks, fields_of, outcomes, reply, results
from openpyxl import load_workbook
from pytest import approx
from visit import Visit

PUMPED_MAIN = "flow=250&pipe=pvc-sdr26&size=4&length=3000&pump=0:350;250:260;350:160&end_pressure=50"
OVERDRIVEN = "pipe=pvc-sdr21&size=2&length=600&pressure=120&outlet=40 gpm @ 40 psi&end_pressure=40"
UNLIKE = "flow=45&pressure=120&pipe=pvc-sdr21&size=4&length=400&s2.size=2&s2.length=300"
POND = (
    "solve=flow&pump=0:90;20:80;40:60;60:25&pipe=pvc-40&size=1-1/4&length=20&rise=8&fittings=foot valve"
    "&s2.size=1-1/2&s2.length=150&s2.outlet=open&npsh_required=10"
)
HOT_PEX = "flow=3&pipe=pex&size=1/2&length=50&pressure=120&temperature=180&equation=darcy-weisbach&rating=160 psi"
LAWN = "pipe=pvc-40&size=auto&length=100&outlet=2 gpm @ 30 psi&outlets=6&end_pressure=30&pressure=55&max_velocity=5"
HEADS = "equation=nfpa13&solve=inlet-pressure&pipe=steel-40&size=1&length=24&outlet=K5.6&outlets=2&end_flow=0.1 x 130"
HOUSE = "solve=end-pressure&flow=60 wsfu&pipe=pex&size=2&length=20&rise=10&end_pressure=35"
LOOP = "circuit=closed&flow=4&pipe=pex&size=3/4&length=200&temperature=70&pump=0:30;8:24;16:0"
CURVE = "pump=0:100;50:80;100:20"


@pytest.mark.parametrize(
    ("query", "code", "outcome", "figures"),
    [
        (f"{PUMPED_MAIN}&closing_time=11", "surge", "no", ["195.0 psi"]),  # 151.6 at shut-off, and Michaud's 43.4
        (f"{OVERDRIVEN}&closing_time=0", "surge", "no", ["213.6 psi", "65.08 gpm"]),
        (f"{UNLIKE}&closing_time=0", "surge", "doubtful", ["184.7 psi", "reflect"]),
        (POND, "cavitation", "doubtful", ["Pump position"]),
        (f"{POND}&pump_at=2", "cavitation", "no", ["5.99"]),
        (HOT_PEX, "rating", "doubtful", ["160 psi", "100 psi"]),
        ("flow=5&pipe=pvc-40&size=1&rating=450&pressure=200&s2.size=6&s2.length=9", "rating", "doubtful", ["176.5"]),
        (LAWN, "velocity", "no", ["5.922 ft/s", "15.95 gpm"]),  # 0.4085 × 15.95 / 1.049²
        (f"{HEADS}&pressure=60", "sprinkler-pressure", "no", ["5.389 psi"]),  # (13 / 5.6)²
        (f"{HOUSE}&pressure=120", "fixture-pressure", "no", ["115.7 psi"]),  # 120 − 10 × 0.4331
    ],
)
@pytest.mark.parametrize("units", ["us", "si"])
def test_no_false_yes(client, query, code, outcome, figures, units):
    if units == "si":
        assert outcomes(**Visit(client, query).edit(action="units:si").link)[code] == outcome
    else:
        found, message = checks(query)[code]
        assert found == outcome
        assert [figure for figure in figures if figure not in message] == []


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (PLAIN, {}),
        (f"{PLAIN}&pressure=40", {}),
        (f"{PLAIN}&pressure=40&end_pressure=30", {"pressure": "yes"}),
        (f"{PLAIN}&max_velocity=5.106", {"velocity": "yes"}),
        (f"{PLAIN}&max_velocity=5.1", {"velocity": "no"}),
        ("flow=5&pipe=pex&size=1&pressure=160", {}),
        ("flow=5&pipe=pex&size=1&pressure=161", {"rating": "no"}),
        ("flow=5&pipe=pex&size=1&temperature=205", {"rating": "no"}),
        ("flow=5&pipe=pex&size=1&pump=0:400;5:200;10:0", {"rating": "doubtful"}),
        ("flow=5&pipe=pex&size=1&pump=0:400;5:200;10:0&equation=nfpa13", {"rating": "no"}),
        ("flow=5&pipe=pex&size=1&pressure=60&rating=100&closing_time=1", {"rating": "yes", "surge": "yes"}),
        (f"{HOT_PEX}&pressure=90", {"rating": "yes"}),
        (f"{UNLIKE}&closing_time=2", {"surge": "yes"}),
        (f"{UNLIKE}&closing_time=0&flow=15", {"surge": "yes"}),
        (f"{UNLIKE}&closing_time=0&flow=0", {"surge": "yes"}),
        (LOOP, {"pump": "yes"}),
        (f"{LOOP}&flow=12", {"pump": "no"}),
        (f"{LOOP}&solve=flow", {}),
        (f"{LOOP}&pressure=12&npsh_required=5", {"pump": "yes", "cavitation": "yes"}),
        (f"{POND}&pump_at=1", {"cavitation": "yes"}),
        (f"{LAWN}&size=2&max_variation=2", {"pressure": "yes", "velocity": "yes", "spread": "yes"}),
        (f"{LAWN}&size=1/2&max_variation=10&max_velocity=", {"pressure": "yes", "spread": "no"}),
        (f"{HOUSE}&pressure=84", {"pressure": "yes", "fixture-pressure": "yes"}),
        (f"{HOUSE}&pressure=70&rise=-40", {"pressure": "yes", "fixture-pressure": "no"}),
        (f"{HOUSE}&solve=inlet-pressure", {}),
        (f"{HOUSE}&solve=pump-head&pressure=10&end_pressure=90", {"fixture-pressure": "no"}),
        (f"{HEADS}&end_pressure=7", {"sprinkler-pressure": "yes"}),
        (f"{HEADS}&end_pressure=7&pressure=9", {"pressure": "no", "sprinkler-pressure": "no"}),
        (f"{HEADS}&equation=hazen-williams", {}),
        (f"{HEADS}&outlet=open&outlets=&end_flow=5", {}),
    ],
)
def test_which_checks_are_made(query, expected):
    assert outcomes(query) == expected


def test_fixtures_are_checked_at_each_point_of_use():
    # The cellar is 30 ft below a main at 70 psi, and so has 83 psi. The stub below it feeds nothing.
    house = "pipe=pex&size=1&pressure=70&to=T&draw=8 wsfu&s2.from=T&s2.to=Cellar&s2.length=40&s2.rise=-30"
    assert "Cellar has up to 82.99 psi" in checks(f"{house}&s2.draw=4 wsfu")["fixture-pressure"][1]
    assert outcomes(house)["fixture-pressure"] == "yes"


@pytest.mark.parametrize(
    ("query", "code", "named"),
    [
        (f"{PLAIN}&end_pressure=5&pump=100:40", "pressure", "only assumed"),
        (f"{PLAIN}&end_pressure=5&pump=60:80;100:20", "pressure", "extrapolated"),
        (f"{PLAIN}&end_pressure=5&pressure=70&test_pressure=60&test_flow=40", "pressure", "hydrant test"),
        (f"{PLAIN}&end_pressure=5&{CURVE}&flow=3 L/s", "pressure", "wrong unit"),
        (f"{PLAIN}&end_pressure=5&pressure=20&rise=50&s2.length=60&s2.rise=-50", "pressure", "vacuum"),
        (f"{PLAIN}&end_pressure=30&pressure=50&rise=60&draw=5&s2.length=70&s2.rise=-60", "pressure", "points of use"),
        (f"{PLAIN}&end_pressure=1&{CURVE}&rise=20&s2.length=5&pump_at=2&npsh_required=10", "pressure", "cavitate"),
        (f"{PLAIN}&end_pressure=5&pressure=50&from=A&s2.length=50&s2.to=A", "pressure", "closed circuit"),
        # The flow is laminar, so Hagen-Poiseuille loses 3.1 psi. Hazen-Williams gives 1.6 psi.
        ("flow=0.05&diameter=0.17&c=150&length=170&pressure=12&end_pressure=10", "pressure", "Darcy-Weisbach"),
        (f"{LOOP}&pressure=12&npsh_required=5&temperature=", "cavitation", "No temperature"),
        (f"{LOOP}&flow=2 tons @ 44 F", "pump", "mistyped"),
        (f"{LOOP}&max_velocity=4", "velocity", "if no valve holds the flow to 4 gpm"),
        (f"{LOOP}&pressure=12&rating=160&temperature=", "rating", "No temperature"),
        (f"{LAWN}&pressure=", "velocity", "No supply"),
        ("solve=flow&diameter=2&c=130&length=900&rise=-5&max_velocity=5", "velocity", "No supply"),
        ("flow=5&pipe=pex&size=1&rating=100&pump=5:100", "rating", "shut-off pressure is only assumed"),
        ("flow=5&pipe=pe-sidr&size=1&rating=100&pressure=90&temperature=100", "rating", "psi at 100 °F"),
        ("flow=5&pipe=pe-sidr&size=1&rating=100&pressure=9&temperature=150", "rating", "for this temperature"),
        ("flow=5&pipe=pex&size=1&end_pressure=60&closing_time=1", "surge", "No supply"),
        ("flow=5&pipe=steel-40&size=1&pressure=60&closing_time=1", "surge", "give its pressure rating"),
        ("flow=20&pipe=pvc-40&size=6&rating=450&pressure=175&closing_time=0", "surge", "176.5 psi"),
        (f"{HOUSE}&pump=0:230;32:120;64:0", "fixture-pressure", "pressure switch"),
    ],
)
def test_a_yes_that_rests_on_an_assumption_is_doubtful_and_names_it(query, code, named):
    outcome, message = checks(query)[code]
    assert outcome == "doubtful"
    assert named in message and not message.startswith("Yes")


@pytest.mark.parametrize(
    ("more", "code"),
    [
        ("flow=300 L/min&rating=100", "rating"),
        ("flow=300 L/min&rating=100&closing_time=60", "surge"),
        ("draw=20 wsfu&s2.length=10&s2.draw=30 L/min", "fixture-pressure"),
    ],
)
def test_a_shut_off_from_a_curve_that_may_be_metric_is_doubtful(more, code):
    # The shut-off is 43 psi if its 100 is in feet, and 142 psi if it is in metres. Flowing, over 80 m is 114 psi.
    job = f"pipe=pvc-40&size=3&length=100&{more}"
    outcome, message = checks(job, pump="0:100;400:80;600:50")[code]
    assert outcome == "doubtful" and "wrong unit" in message
    assert outcomes(job, pump="0 L/min:100 m;400 L/min:80 m;600 L/min:50 m")[code] == "no"
    assert outcomes(job, pump="0 L/min:100 ft;400 L/min:80 ft;600 L/min:50 ft")[code] == "yes"


def test_a_spread_with_no_supply_is_doubtful():
    # At the minimum pressure the fall makes up for the friction. On a real supply the friction is the greater.
    line = "pipe=pvc-40&size=3/4&length=200&rise=-14&outlet=1 gpm @ 15 psi&outlets=10&end_pressure=15&max_variation=15"
    assert outcomes(line, pressure=60)["spread"] == "no"
    outcome, message = checks(line)["spread"]
    assert outcome == "doubtful" and "No supply" in message


def test_a_suction_head_that_is_enough_only_at_sea_level_is_doubtful():
    # A lift of 20 ft leaves 13.25 ft. A mile up, the air has 2.6 psi less, which is 6 ft.
    lift = "flow=10&diameter=2&c=130&length=30&rise=20&s2.length=5&pump_at=2&npsh_required=10"
    outcome, message = checks(lift)["cavitation"]
    assert outcome == "doubtful" and "altitude" in message
    assert outcomes(lift, altitude=5280) == {"cavitation": "no"}
    assert outcomes(lift, altitude=0) == outcomes(lift, rise=10) == {"cavitation": "yes"}


def test_sizes_are_kept_though_the_supply_drives_more(client):
    run = f"{LAWN}&length=50&outlets=3&s2.length=50&s2.outlet=2 gpm @ 30 psi&s2.outlets=3"
    assert results(run)["velocity"] < 5
    kept = Visit(client, run).press("Keep these sizes").link
    assert "auto" not in kept.values()
    assert checks(**kept)["velocity"] == checks(run)["velocity"]
    assert outcomes(**kept)["velocity"] == "no"


def test_the_box_for_the_pumps_position_comes_up(client):
    visit = Visit(client, POND)
    assert "pump_at" in visit.boxes and "pump_at" not in Visit(client, f"{POND}&npsh_required=").boxes
    assert results(**visit.edit(pump_at="2").link)["npsh_available"] == approx(5.99, abs=0.01)
    assert outcomes(**visit.edit(pump_at="1").link) == {"cavitation": "yes"}


@pytest.mark.parametrize("units", ["us", "si", "si-bar"])
def test_the_button_holds_the_heads_to_seven_psi(client, units):
    visit = Visit(client, f"{HEADS}&pressure=60").edit(action=f"units:{units}")
    (label,) = (label for label in visit.page.buttons if label.startswith("Hold the heads"))
    assert outcomes(**visit.press(label).link) == {"pressure": "yes", "sprinkler-pressure": "yes"}


@pytest.mark.parametrize("change", ["pressure=9", "flow=26", "need=5"])
def test_there_is_no_button_where_it_would_not_help_the_heads(client, change):
    assert outcomes(f"{HEADS}&{change}")["sprinkler-pressure"] == "no"
    assert "Hold the heads to 7 psi" not in Visit(client, f"{HEADS}&{change}").page.buttons


def test_the_page_the_exports_and_the_api_give_the_same_checks(client):
    query = fields_of(f"{OVERDRIVEN}&closing_time=0&rating=250&max_velocity=8")
    given = client.get("/api/v1/head-loss", query_string=query).json["checks"]
    assert given == reply(**query)["checks"]
    assert [check["code"] for check in given] == ["pressure", "velocity", "rating", "surge"]
    page = Html(client.get("/", query_string=query).text).text
    rows = list(csv.reader(client.get("/export.csv", query_string=query).text.splitlines()))
    book = load_workbook(BytesIO(client.get("/export.xlsx", query_string=query).data))
    cells = [cell for sheet in book for row in sheet.iter_rows(values_only=True) for cell in row]
    for check in given:
        assert check["message"] in page and check["message"] in cells
        assert [f"Check of {check['code']}: {check['outcome']}", check["message"]] in [row[:2] for row in rows]
