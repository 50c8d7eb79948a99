"""Glycols and other liquids."""

import csv
import io
import warnings as python_warnings
from math import pi, sqrt

import pytest
from epanet_engine import solve_file
from helpers import DATA, PLAIN, PSI_PER_FOOT, Html, errors, fields_of, reply, results, warnings
from pytest import approx
from visit import Visit

PIPE = "flow=50&pipe=copper-l&size=2-1/2"
GLYCOL = f"{PIPE}&liquid=propylene-glycol&concentration=30"
OIL = "density=sg 0.9&viscosity=100 cSt&flow=10 ft/s&diameter=1&roughness=0"
BRINE = "density=sg 1.21&viscosity=2&diameter=4&roughness=0&length=0"
ASHRAE = list(csv.DictReader((DATA / "glycol.csv").read_text().splitlines()))


def notes(query, **more):
    return " ".join(reply(query, **more)["notes"])


def test_bell_and_gossetts_glycol_loss():
    body = reply(f"{PIPE}&liquid=ethylene-glycol&concentration=50&temperature=45")
    assert body["results"]["loss_per_100"]["value"] == approx(2.64, rel=0.03)
    assert [body["equation"]] == list(body["total_loss_by_equation"]) == ["darcy-weisbach"]


def test_espositos_laminar_oil():
    assert results(OIL)["pressure_loss"] == approx(60.1, rel=2e-3)
    assert results(OIL)["total_loss"] == approx(60.1 / (0.9 * PSI_PER_FOOT), rel=2e-3)


@pytest.mark.parametrize("row", ASHRAE, ids=lambda row: " ".join(list(row.values())[:3]))
def test_properties_agree_with_ashrae(row):
    mix = {"liquid": row["liquid"], "concentration": row["percent_by_volume"], "temperature": row["temperature_c"]}
    found = results(PIPE, units="si", **mix)
    assert found["density"] == approx(float(row["density_kg_m3"]), rel=0.01)
    if row["viscosity_mpa_s"]:
        assert found["viscosity"] == approx(float(row["viscosity_mpa_s"]), rel=0.23 if "-20" in mix.values() else 0.05)


@pytest.mark.parametrize(("by_volume", "celsius"), [(20, -6.7), (30, -12.8), (40, -20.6), (50, -33.3)])
def test_the_freezing_point_agrees_with_langes_handbook(by_volume, celsius):
    assert results(GLYCOL, units="si", concentration=by_volume)["freezing_point"] == approx(celsius, abs=1)


@pytest.mark.parametrize("words", ["% by mass", " % by weight", " wt%", "% w/w", "% (by mass)", " mass %", "%wt."])
def test_a_concentration_by_mass(words):
    by_mass = 100 * 0.3 * 1.036 / (0.3 * 1.036 + 0.7)
    assert results(GLYCOL, concentration=f"{by_mass}{words}") == approx(results(GLYCOL))


@pytest.mark.parametrize("text", ["30%", "30 % by volume", "30 vol%", "30% v/v", "30,0"])
def test_a_concentration_by_volume(text):
    assert results(GLYCOL, concentration=text) == results(GLYCOL)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(
            ("density", text)
            for text in ("SG=0.9", "s.g. 0,9", "0.9 sg", "specific gravity 0.9", "56.13", "899.1 kg/m³")
        ),
        *(("density", text) for text in ("0.8991 g/cm3", "56.13 lb/ft^3", "7.5035 lb/gal", "1.7446 slug/ft3")),
        *(("viscosity", text) for text in ("89.91", "89.91 cP", "0.08991 Pa·s", "89.91 mPa.s", "0.08991 N s/m2")),
        *(("viscosity", text) for text in ("100 mm²/s", "1e-4 m2/s", "0.0010764 ft²/s", "0.0018778 lbf s/ft2")),
    ],
)
def test_the_same_oil_in_other_units(name, text):
    assert results(OIL, **{name: text}) == approx(results(OIL), rel=1e-4)


@pytest.mark.parametrize(
    ("query", "field", "words"),
    [
        (f"{GLYCOL}&temperature=0", "temperature", "0 °F is below the freezing point of 30% propylene glycol, 8."),
        (f"{GLYCOL}&temperature=212", "temperature", "210 °F"),
        (f"{PIPE}&temperature=20", "temperature", "between 32 °F and 210 °F"),
        (f"{GLYCOL}&concentration=60", "concentration", "59.1% by volume, or 60% by mass"),
        (f"{GLYCOL}&concentration=61% by mass", "concentration", "60% by mass"),
        (f"{GLYCOL}&concentration=-5", "concentration", "between 0 and"),
        (f"{GLYCOL}&concentration=0.3", "concentration", "could mean 0.3% or 30%"),
        (f"{GLYCOL}&concentration=30 vol wt", "concentration", "not both"),
        (f"{GLYCOL}&concentration=", "concentration", "enter the share"),
        (f"{PIPE}&concentration=30", "concentration", "applies to a glycol"),
        (f"{GLYCOL}&density=60", "density", "a glycol has its own"),
        (f"{GLYCOL}&equation=hazen-williams", "equation", "water only"),
        (f"{OIL}&equation=nfpa13", "equation", "water only"),
        (f"{OIL}&viscosity=", "viscosity", "needs both"),
        (f"{OIL}&density=", "density", "needs both"),
        (f"{OIL}&density=0.9", "density", "sg 0.9"),
        (f"{OIL}&viscosity=0 cSt", "viscosity", "between"),
        (f"{OIL}&viscosity=150 SSU", "viscosity", "cP, Pa s, cSt"),
        (f"{OIL}&roughness=&c=140&viscosity=1", "roughness", "a C will not do"),
        (f"{OIL}&solve=c&loss=5", "solve", "water only"),
        (f"{PIPE}&liquid=glycol&concentration=30", "liquid", "propylene-glycol, ethylene-glycol"),
    ],
)
def test_refusals(query, field, words):
    assert list(errors(query)) == [field]
    assert words in errors(query)[field]


@pytest.mark.parametrize("liquid", ["propylene-glycol", "ethylene-glycol"])
@pytest.mark.parametrize("concentration", ["0", "10", "57", "60% by mass", "60.0001% by mass"])
def test_the_library_never_clamps(liquid, concentration):
    mix = {"liquid": liquid, "concentration": concentration}
    with python_warnings.catch_warnings(action="error"):
        freezing = results(PIPE, temperature=210, **mix)["freezing_point"]
        assert results(PIPE, temperature=freezing + 1e-6, **mix)["viscosity"] > 1.5
        assert "freezing point" in errors(PIPE, temperature=freezing - 1e-6, **mix)["temperature"]


def test_a_bare_density_of_a_metal_is_warned_of():
    assert "850 kg/m³" in warnings(OIL, density=850)["implausible"]
    assert "implausible" not in warnings(OIL, density="sg 13.6")


@pytest.mark.parametrize(
    ("outlet", "flow"),
    [("K5.6", 5.6 * 5 / 1.1), ("20 gpm @ 25 psi", 20 / 1.1), ("20 gpm @ 57.72 ft ^1", 20 / 1.21), ("20 gpm", 20)],
)
def test_outlets_are_rated_for_water(outlet, flow):
    assert results(BRINE, outlet=outlet, pressure=25)["flow"] == approx(flow, rel=2e-4)


def test_a_line_of_sprinklers_and_its_equivalent_k():
    found = results(BRINE, outlet="K5.6", outlets=3, end_pressure=25)
    assert (found["flow"], found["equivalent_k"]) == approx((3 * 5.6 * sqrt(25 / 1.21), 3 * 5.6))


@pytest.mark.parametrize(
    ("device", "psi"),
    [("Cv 20", 4 * 1.21), ("1 psi @ 20 gpm", 4 * 1.21), ("1 ft @ 20 gpm", 4 * 1.21 * PSI_PER_FOOT), ("4 psi", 4)],
)
def test_devices_are_rated_for_water(device, psi):
    assert results(BRINE, flow=40, device=device)["pressure_loss"] == approx(psi, rel=2e-4)


@pytest.mark.parametrize(
    ("text", "gravity"), [("100 ft", 1.21), ("100 ft head", 1.21), ("100 ft H2O", 1), ("30.48 mca", 1)]
)
def test_a_head_is_of_the_liquid_unless_it_says_water(text, gravity):
    assert results(BRINE, flow=1, pressure=text)["supply_pressure"] == approx(43.31 * gravity, rel=2e-4)


@pytest.mark.parametrize("head", ["100", "43.31 psi", "100 ft of water"])
def test_a_pump_gives_the_head_that_it_gives_in_water(head):
    assert results(BRINE, flow=50, pump=f"50:{head}")["supply_pressure"] == approx(43.31 * 1.21, rel=2e-4)


@pytest.mark.parametrize(
    ("query", "words", "without"),
    [
        (GLYCOL, "30.0% by volume, 30.7% by mass. At 60 °F it has density 64.", PIPE),
        (OIL, "Hazen-Williams holds for water only", f"{PIPE}&equation=darcy-weisbach"),
        (f"{OIL}&pump=25:300", "Pump curves are for water", f"{GLYCOL}&pump=50:30"),
        (f"{OIL}&fittings=elbow", "laminar", f"{GLYCOL}&fittings=elbow"),
        (f"{GLYCOL}&device=Cv 40", "corrected by sg 1.0", f"{GLYCOL}&device=4 psi"),
        (f"{OIL}&pressure=50", "vapour pressure is unknown, and is assumed to be water’s, 0.256 psi", OIL),
    ],
)
def test_notes(query, words, without):
    assert words in notes(query)
    assert words not in notes(without)


def test_the_page_names_the_liquid(client):
    text = Html(client.get("/", query_string=fields_of(GLYCOL)).text).text
    for words in ("in feet of liquid", "50 gpm of 30% propylene glycol at 60 °F", "It freezes at", "Glycol by mass"):
        assert words in text


def test_a_change_of_liquid_sets_its_boxes_aside_and_brings_them_back(client):
    visit = Visit(client, f"{PIPE}&equation=nfpa13")
    assert not visit.boxes & {"concentration", "density", "viscosity"}
    visit.edit(liquid="ethylene-glycol")
    assert not visit.is_red and "Enter the share of glycol" in visit.page.text
    assert visit.edit(concentration="30").link.items() >= {"liquid": "ethylene-glycol", "concentration": "30"}.items()
    assert "equation" not in visit.link and "headline" in visit.page.by_id
    visit.edit(liquid="other").edit(density="sg 0.9", viscosity="5")
    assert "concentration" not in visit.link and "headline" in visit.page.by_id
    assert visit.edit(liquid="water").link == fields_of(f"{PIPE}&equation=nfpa13")
    assert visit.edit(liquid="propylene-glycol").link == fields_of(GLYCOL)


def test_a_link_at_fault_keeps_its_text(client):
    visit = Visit(client, f"{PLAIN}&concentration=30")
    assert visit.is_red and visit.page.form["concentration"] == "30"
    assert visit.edit(liquid="propylene-glycol").edit(roughness="0").link["concentration"] == "30"


def test_a_switch_of_units_keeps_the_liquid(client):
    visit = Visit(client, f"{OIL}&density=56&viscosity=90").press("SI")
    assert (visit.link["density"], visit.link["viscosity"]) == ("897.034", "90")


@pytest.mark.parametrize(
    "query", [f"{GLYCOL}&concentration=40% by mass&temperature=0", OIL, f"{BRINE}&flow=9&pressure=9 ft H2O&device=Cv 9"]
)
def test_a_workbook_opens_with_the_same_liquid(client, query):
    workbook = client.get("/export.xlsx", query_string=fields_of(query)).data
    assert results(**client.post("/api/v1/schedule", data=workbook).json["fields"]) == approx(results(query))


def test_the_csv_has_the_properties(client):
    rows = list(csv.reader(io.StringIO(client.get("/export.csv", query_string=fields_of(OIL)).text)))
    assert ["Viscosity of the liquid", "89.91144", "cP"] in rows  # 100 × 0.9 × 0.999016


@pytest.mark.parametrize("units", ["us", "si"])
def test_epanet_agrees_on_sprinklers_that_pass_another_liquid(client, units):
    fields = fields_of("density=sg 1.21&viscosity=120&pipe=steel-40&size=1&length=90 ft&outlets=3&pressure=40 psi")
    fields |= {"outlet": "10 gpm @ 10 psi", "units": units}
    _, flows = solve_file(client.get("/export.inp", query_string=fields).data)
    assert flows["P1"] == approx(results(**fields)["flow"], rel=2e-3)


THICK_OIL = "units=si&diameter=50&length=100&density=900&viscosity=200"


def test_laminar_flow_needs_no_roughness(client):
    hagen_poiseuille = 128 * 0.2 * 100 * 0.001 / (pi * 0.05**4) / 1000
    assert results(THICK_OIL, flow="1")["pressure_loss"] == approx(hagen_poiseuille)
    assert results(THICK_OIL, solve="flow", loss=f"{hagen_poiseuille} kPa")["flow"] == approx(1)
    assert "laminar flow needs none" in " ".join(reply(THICK_OIL, flow="1")["notes"])
    assert not Visit(client, f"{THICK_OIL}&flow=2").edit(flow="1", action="include:k").is_red


def test_the_roughness_is_asked_for_where_it_would_carry_over_from():
    assert list(errors(THICK_OIL, flow="20")) == ["roughness"]  # Re = 2,292
    assert list(errors(f"{THICK_OIL}&flow=10&s2.length=5&s2.diameter=20")) == ["roughness"]
    assert results(f"{THICK_OIL}&flow=10&s2.length=5&s2.diameter=20&s2.roughness=0.05")["flow"] == 10
