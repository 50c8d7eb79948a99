import pytest
from helpers import PLAIN, Html, errors, fields_of, reply, results, warnings
from pytest import approx

ORDINARY = "flow=100&pipe=pvc-40&size=4"
POND = "units=si&solve=flow&pipe=pvc-40&size=2&length=2&rise=-10cm&pressure=0"
NOZZLE = "flow=250&diameter=3&c=150&length=0&s2.diameter=1 1/8&s2.length=0"
FOUNTAIN = "flow=800 gph&diameter=1&c=150&length=15&rise=4&pump=0:12;500:10;850:2;1000:0"
DRIP = "equation=darcy-weisbach&pipe=drip-poly&size=0.6&length=200&outlet=1 gph @ 15 psi&outlets=150&pressure=15"
HEAD = "equation=nfpa13&pipe=steel-40&size=1&length=10&outlet=K5.6"
DRAIN = "solve=flow&pipe=pvc-80&size=2&length=4&loss=0.5 ft"
MOODY = "units=si&equation=darcy-weisbach&flow=20&diameter=100&roughness=0.00015"
HILL = f"{ORDINARY}&rise=60&label=Hill&s2.length=100&s2.rise=-60"


@pytest.mark.parametrize(
    "query",
    [
        ORDINARY,
        f"{ORDINARY}&temperature=40",
        f"{ORDINARY}&temperature=75",
        f"{ORDINARY}&temperature=140&equation=darcy-weisbach&flow=1&c=20",
        f"{ORDINARY}&rise=-50",
        f"{ORDINARY}&pressure=60&test_pressure=50&test_flow=500",
        f"{ORDINARY}&pump=0:120;500:100;800:60&pressure=-5&rise=70",
        f"{ORDINARY}&s2.size=2-1/2&s2.length=20",
        f"{ORDINARY}&solve=flow&loss=2",
        f"{NOZZLE}&equation=nfpa13&c=120",
        f"{POND}&fittings=exit",
        f"{DRAIN}&fittings=exit",
        f"{DRAIN}&length=18",
        *(f"{MOODY}&roughness={text}" for text in ("0", "0.0015", "0.00015 m", "0.00015 mm")),
        f"{DRAIN}&loss=2 ft/100 ft",
        f"{POND}&pressure=11&end_pressure=10",
        f"{POND}&length=300&rise=-10",
        DRIP,
        "solve=diameter&flow=20&pipe=pvc-40&length=200&rise=-20&outlet=open",
        f"{DRIP}&outlet=1 gph&rise=20",
        f"{DRIP}&outlet=1 gph&pressure=",
        f"{HEAD}&outlets=6&length=72&end_pressure=7",
        "units=si&diameter=2in&c=150&length=58&rise=-20&pressure=0&outlet=nozzle 1/2 in",
        "flow=200&pipe=steel-40&size=2&equation=nfpa13",
    ],
)
def test_silence(query):
    assert warnings(query) == {}


@pytest.mark.parametrize(
    ("query", "code", "advice"),
    [
        (f"{ORDINARY}&size=1-1/2", "velocity", "5 ft/s for irrigation and hot copper, and 8 ft/s for cold copper"),
        (f"{ORDINARY}&max_velocity=2&equation=nfpa13", "velocity", "limit of 2 ft/s"),
        (f"{ORDINARY}&s2.length=5&s2.size=1&s2.label=Riser", "velocity", "in segment 2 (Riser)"),
        (f"{DRIP}&rise=10", "uneven-outlets", "over the limit of 20%"),
        (f"{DRIP}&max_variation=5", "uneven-outlets", "over the limit of 5%"),
        (f"{DRIP}&rise=70", "dry-outlet", "77 of the 150 outlets, from outlet 74 on"),  # 15 psi lifts 34.6 ft
        (f"{DRIP}&rise=70&outlet=1 gph", "dry-outlet", "still counted"),
        (f"{HEAD}&pressure=10&end_flow=26", "supply-short", "left to itself it delivers"),
        (f"{HEAD}&pressure=10&end_flow=26&solve=flow", "supply-short", "short of the 26 gpm needed"),
        (f"{HEAD}&pressure=1&rise=9", "supply-short", "cannot lift the water to any outlet"),
        (f"{HEAD}&outlet=nozzle 12&pressure=10", "implausible", "a nozzle of 12 in"),
        (f"{POND}&solve=diameter&flow=3.5", "velocity-head", "speed of the water leaving"),
        (POND, "velocity-head", "2.001 L/s with a square entrance"),
        (MOODY, "implausible", "type 0.00015 m."),
        (f"{MOODY}&roughness=0.15&s2.length=5&s2.roughness=4.6e-5", "implausible", "0.000046 mm in segment 2"),
        (DRAIN, "velocity-head", "the flow is 36.9"),
        (f"{DRAIN}&length=15", "velocity-head", "depth over a drain"),
        (f"{DRAIN}&fittings=entrance", "velocity-head", "the flow is 36.9"),
        (f"{DRAIN}&outlet=open", "velocity-head", "give it as the inlet pressure"),
        (NOZZLE, "velocity-head", "takes 42.96 psi"),  # 0.4331 (80.69² - 11.35²) / (2 × 32.174)
        (FOUNTAIN, "pump-units", "read as gpm, though another flow is in gph"),
        (f"{PLAIN}&pump=0 L/min:90;400:20", "pump-units", "in L/min"),
        (f"{PLAIN}&pressure=0&rise=30", "negative-pressure", "water column breaks and this flow cannot happen"),
        (f"{PLAIN}&pressure=0&rise=20", "negative-pressure", "may draw air"),
        (
            f"{PLAIN}&pressure=0&rise=20&temperature=180",
            "negative-pressure",
            "water column breaks",
        ),  # boils at 7.5 psia
        (f"{ORDINARY}&flow=4", "low-reynolds", "Use Darcy-Weisbach"),
        (f"{ORDINARY}&temperature=39", "temperature", "40 °F to 75 °F"),
        (f"{ORDINARY}&temperature=76", "temperature", "Use Darcy-Weisbach"),
        (f"{ORDINARY}&roughness=0.02", "below-darcy", "for this roughness"),
        (f"{PLAIN}&c=190", "below-darcy", "smooth pipe"),
        (f"{PLAIN}&c=59", "unusual-c", "60 to 160"),
        (f"{PLAIN}&c=161", "unusual-c", "60 to 160"),
        (f"{HILL}&pressure=10", "negative-pressure", "the end of segment 1 (Hill)"),
        (HILL, "negative-pressure", "Raise the inlet pressure to 26.2"),
        (f"{PLAIN}&pressure=1", "negative-pressure", "at the outlet"),
        (f"{PLAIN}&pressure=22&end_pressure=20", "supply-short", "0.667 psi short"),
        (f"{PLAIN}&pump=50:30&rise=45", "supply-short", "cannot lift the water: with no flow it gives 40.00 ft"),
        (f"{PLAIN}&pressure=10&end_pressure=20", "supply-short", "at any flow"),
        (f"{PLAIN}&pressure=1&draw=50", "supply-short", "even the flows used"),
        (f"{PLAIN}&pressure=60&test_pressure=50&test_flow=40", "beyond-curve", "hydrant test"),
        (f"{PLAIN}&pump=0:90;40:80", "beyond-curve", "The flow, 50 gpm, is outside"),
        (f"{PLAIN}&pump=60:90;400:20", "beyond-curve", "from 60 gpm to 400 gpm"),
        (f"{PLAIN}&pump=0:90;60:80", "beyond-curve", "The available flow"),
    ],
)
def test_warning_says_what_to_do(query, code, advice):
    assert advice in warnings(query)[code]


def test_a_siphon_at_the_available_flow_is_noted():
    assert any("may not run full" in note for note in reply(HILL, pressure=40)["notes"])


def test_a_siphon_that_cannot_be_is_noted():
    assert any("column breaks" in note for note in reply(HILL, pressure=10)["notes"])


def test_a_slip_of_unit_is_said_first():
    found = warnings("units=si&flow=5&diameter=4&c=150")
    assert next(iter(found)) == "implausible"
    assert "5 L/s through a bore of 4 mm" in found["implausible"]
    assert "implausible" not in warnings(NOZZLE, flow=400)


def test_a_rise_greater_than_the_length_is_noted():
    assert any("120 ft, is more than the length, 100 ft" in note for note in reply(ORDINARY, rise=-120)["notes"])
    assert reply(ORDINARY, rise="30.48 m")["notes"] == []


@pytest.mark.parametrize(
    ("text", "noted"), [("0.00015", True), ("8.5e-4", True), ("5e-6", True), ("0.0018", False), ("0.00015 in", False)]
)
def test_a_roughness_that_is_usual_in_feet_is_noted(text, noted):
    found = reply(f"{ORDINARY}&equation=darcy-weisbach", roughness=text)
    assert (any("usual value in feet" in note for note in found["notes"]), found["warnings"]) == (noted, [])


def test_a_fall_needs_no_supply():
    found = reply(POND, pressure="")
    assert found["results"]["flow"]["value"] == approx(3.55, abs=0.005)
    assert "open tank" in found["notes"][0]
    assert "loss" in errors(POND, pressure="", rise=1)


def fixed(client, query):
    """The fields after a press on the page's one fix."""
    page = Html(client.get("/", query_string=fields_of(query)).text)
    (action,) = (tag["value"] for name, tag in page.tags if name == "button" and tag.get("value", "")[:4] == "set:")
    return fields_of(client.post("/", data=page.form | {"action": action}).location)


@pytest.mark.parametrize(
    ("query", "code", "key", "value"),
    [
        (f"{POND}&fittings=entrance", "velocity-head", "flow", 2.001),
        # Colebrook at Re 226,900 and ε/d 0.0015 gives f = 0.02268; v²/2g is 0.3306 m.
        (MOODY, "implausible", "total_loss", 0.02268 * 1000 * 0.3306),
        (DRAIN, "velocity-head", "flow", 36.9),
        (f"{DRAIN}&fittings=entrance", "velocity-head", "flow", 36.9),
        (NOZZLE, "velocity-head", "required_pressure", 43.82),
        (f"{NOZZLE}&end_pressure=10", "velocity-head", "required_pressure", 53.82),
        (FOUNTAIN, "pump-units", "supply_pressure", (10 - 8 * 300 / 350) * 0.4331),
    ],
)
def test_one_click_fixes(client, query, code, key, value):
    fields = fixed(client, query)
    assert results(**fields)[key] == approx(value, rel=1e-3)
    assert code not in warnings(**fields)


def test_the_fix_for_a_free_discharge_is_the_open_end(client):
    assert fixed(client, POND)["outlet"] == "open"


def test_the_dry_top_of_a_line_is_not_under_suction():
    assert "negative-pressure" not in warnings(DRIP, rise=100)


@pytest.mark.parametrize(
    ("query", "remark"),
    [
        (f"{HEAD}&outlet=K80&end_pressure=7", "type K5.55"),
        (f"{HEAD}&units=si&end_pressure=50", "type K80.7"),
        (f"{HEAD}&outlet=&flow=20&k=5.6", "give K5.6 as the outlet"),
        (f"{POND}&outlet=open&fittings=exit", "counts it twice"),
        (f"{POND}&solve=loss&flow=1", "available flow is only 2.2"),
    ],
)
def test_remarks_on_outlets(query, remark):
    assert any(remark in note for note in reply(query)["notes"])


def test_no_remark_on_an_ordinary_head():
    assert reply(HEAD, end_pressure=7)["notes"] == []
