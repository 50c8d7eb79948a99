"""Equipment, loads and files, as people name them."""

import pytest
from helpers import PLAIN, errors, fields_of, outcomes, results, warnings
from pytest import approx
from visit import Visit

HOSE = "pipe=fire-hose&size=2-1/2&length=200&end_pressure=50"
WELL = "solve=pump-head&flow=10&pipe=pe-sidr&size=1-1/4&length=300&rise=160&end_pressure=50"
FROM_WATER_LEVEL = "from the pumping water level, and not from the pump"
HEATING = "units=si&pipe=copper-en1057&size=22&length=20&circuit=closed"


@pytest.mark.parametrize(
    ("text", "bore"),
    [
        ("1-1/4 smooth bore", 1.25),
        ('1¼" Smooth-Bore Nozzle', 1.25),
        ("smoothbore 1 1/8", 1.125),
        ("7/8 tip", 0.875),
        ("15/16 in solid bore tip", 0.9375),
        ("tip 25.4 mm", 1),
    ],
)
def test_a_tip_is_a_nozzle(client, text, bore):
    assert results(HOSE, outlet=text)["flow"] == approx(0.98 * 29.85 * bore**2 * 50**0.5, rel=1e-3)
    edited = Visit(client, f"{HOSE}&outlet={text}").edit(title="Attack line")
    assert results(**edited.link) == results(HOSE, outlet=text)


def test_a_tips_pressure_is_asked_for_where_it_belongs():
    assert "minimum outlet pressure" in errors(HOSE, outlet="7/8 tip @ 50 psi")["outlet"]


@pytest.mark.parametrize("field", ["outlet", "fittings"])
@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("tap", "Time a bucket"),
        ("kitchen faucet", "Time a bucket"),
        ("garden taps", "Time a bucket"),
        ("hose bib", "Time a bucket"),
        ("float valve", "Give its drop under"),
        ("ballcock", "Give its drop under"),
        ("pitless adapter", "Give its drop under"),
    ],
)
def test_no_figure_is_guessed_for_equipment(field, name, advice):
    assert advice in errors(PLAIN, **{field: name})[field]


def test_a_tap_is_given_as_that_advice_says():
    found = results("diameter=4&c=150&length=1&pressure=10&outlet=5 gal in 30 s @ 40 psi")
    assert found["flow"] == approx(10 * (10 / 40) ** 0.5, rel=1e-4)


@pytest.mark.parametrize(
    ("job", "is_said"),
    [
        (WELL, True),
        (f"{WELL}&s2.length=50", True),
        (f"{WELL}&solve=flow&pump=0:400;20:200", True),
        (f"{WELL}&pressure=40", False),
        (f"{WELL}&solve=inlet-pressure", False),
        (f"{HEATING}&flow=1&rise=5", False),
    ],
)
def test_a_pump_on_open_water_says_where_its_rise_starts(client, job, is_said):
    assert (FROM_WATER_LEVEL in Visit(client, job).page.text) == is_said


def test_kilowatts_have_horsepower_beside_them(client):
    job = "units=si&solve=pump-head&flow=10&diameter=100&c=150&rise=30&efficiency=60"
    kilowatts = results(job)["shaft_power"]
    assert f"{kilowatts:.3f} kW {kilowatts / 0.7457:.3f} hp;" in Visit(client, job).page.text


def test_the_glycol_to_buy_is_its_share_of_the_pipes_volume(client):
    job = "flow=5&diameter=1&roughness=0&length=300&liquid=propylene-glycol&concentration=40"
    gallons = 0.4 * 3.141593 / 4 * 300 * 12 / 231
    assert results(job)["glycol_volume"] == approx(gallons)
    text = Visit(client, job).page.text
    assert f"Glycol to buy {gallons:.3f} gal of concentrate" in text and "equipment are not counted" in text
    assert "glycol_volume" not in results(PLAIN)


@pytest.mark.parametrize("field", ["flow", "design_flow"])
def test_a_point_that_may_group_thousands_keeps_its_number_and_gains_a_button(client, field):
    job = f"{HEATING}&max_velocity=1.5&{field}=15.000 W @ 10 K"
    assert results(job) == results(job, **{field: "15 W @ 10 K"})
    assert "15 kW" in warnings(job)["implausible"] and outcomes(job) == {"velocity": "doubtful"}
    assert Visit(client, job).press("Read it as 15 kW").link[field] == "15 kW @ 10 K"


@pytest.mark.parametrize("load", ["1.500 kW", "15.5 W", "15000 W", "1500.000 W"])
def test_other_loads_get_no_such_warning(load):
    assert "implausible" not in warnings(HEATING, flow=f"{load} @ 10 K")


def schedule(client, body):
    return client.post("/api/v1/schedule", data=body).json


@pytest.mark.parametrize(
    ("table", "label"),
    [
        ("ID,Length,Diameter,C\nP-1,100,6,130", "P-1"),
        ("Pipe ID,Pipe,Size,Length\n10,pvc-40,2,50", "10"),
        ("ID,Inside diameter,C,Length\n1.1,2.067,120,50", "1.1"),
        ("ID,Label,Diameter,C,Length\n7,Riser,2,120,50", "Riser"),
    ],
)
def test_id_is_a_label_when_another_column_gives_the_diameter(client, table, label):
    assert schedule(client, table)["fields"]["label"] == label


@pytest.mark.parametrize(
    "table",
    [
        "ID,C,Length\n2,120,50",
        "Diameter,ID,C,Length\n2,2.067,120,50",
        "ID,Diameter,C,Length\n2.067,2,120,50\nTotal,,,50",
        "Pipe,Size,ID (mm),Length\nsteel-40,2,53,50",
    ],
)
def test_id_is_still_refused_where_it_may_be_the_bore(client, table):
    assert "inside diameter, or a name" in schedule(client, table)["errors"][0]["message"]


@pytest.mark.parametrize(("route", "words"), [("inp", "EPANET network"), ("csv", "CSV that Headloss exported")])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode(),
        lambda text: text.replace(",", ";").encode("utf-16"),
        lambda text: text.replace("\r\n", "\n").replace(",", "\t").encode("utf-8-sig"),
    ],
)
def test_our_own_other_exports_are_named_with_what_to_do(client, route, words, saved):
    exported = client.get(f"/export.{route}", query_string=fields_of(WELL)).data.decode("utf-8-sig")
    (error,) = schedule(client, saved(exported))["errors"]
    assert words in error["message"] and "the link" in error["message"]
