"""A flow given as a heat load and its temperature drop."""

import pytest
from helpers import Html, errors, reply, results, warnings
from pytest import approx
from visit import Visit

PIPE = "pipe=copper-l&size=1&equation=darcy-weisbach"
HOT = f"{PIPE}&temperature=180 F"


@pytest.mark.parametrize(
    "typed",
    [
        "60000 Btu/h @ 20 F",
        "60,000 BTU/hr at 20°F",
        "60000btuh@20f",
        "60000 BTUs per hour with a 20 degree drop",
        "60k btu @ 20",
        "60 MBH, ΔT 20 °F",
        "60 mbh @ 20F delta T",
        "60 MBH dT=20 F°",
        "6e4 Btu/h @ 20 deg F",
        "0.06 MMBtu/h @ 20 F",
        "5 tons @ 20 F",
        "17.584 kW @ 11.111 K",
        "17584 W @ 11.111 °C",
        "17.584 kW @ 20 F",
        "15120 kcal/h @ 11.111 C",
    ],
)
def test_every_spelling_gives_the_same_flow(typed):
    # 17,584 W / (970.4 kg/m³ × 4,197 J/(kg K) × 11.111 K) = 0.3886 L/s
    assert results(HOT, flow=typed)["flow"] == approx(6.158, rel=5e-4)


def test_a_bare_drop_is_in_kelvin_under_si():
    # Steam tables at 70 °C: 977.8 kg/m³ and 4.190 kJ/(kg K).
    found = results(PIPE, units="si", temperature="70", flow="15 kW @ 10")
    assert found["flow"] == approx(15 / (0.9778 * 4.190 * 10), rel=1e-3)


def test_a_glycol_carries_less_heat():
    # ASHRAE, for 50% propylene glycol at 40 °C: 1,027 kg/m³ and 3.61 kJ/(kg K).
    glycol = {"liquid": "propylene-glycol", "concentration": "50", "temperature": "40"}
    found = results(PIPE, units="si", flow="15 kW @ 10 K", **glycol)
    assert found["flow"] == approx(15 / (1.027 * 3.61 * 10), rel=0.015)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("60000 Btu/h", "also needs the temperature drop"),
        ("60000 Btu/h @ 0 F", "must be above zero"),
        ("60000 Btu/h @ -20 F", "must be above zero"),
        ("60000 Btu/h @ 200 F", "at most 180 °F"),
        ("60000 Btu/h @ 180/160 F", "the difference between"),
        ("15 kW @ 7/12 C", "the difference between"),
        ("15 kW @ 70 C to 50 C", "the difference between"),
        ("15 kW @ 10", "could be 10 F or 10 K"),
        ("15 kW @ 10 psi", "not a unit of temperature"),
        ("15 kW @ ten", "the temperature drop is wrong"),
        ("-15 kW @ 10 K", "cannot be negative"),
        ("15-20 kW @ 10 K", "not one number"),
        ("60 MBtu/h @ 20 F", "a thousand Btu or a million"),
        ("1e9 MW @ 1 K", "takes more than"),
    ],
)
def test_an_unclear_load_is_refused_with_its_cause(typed, cause):
    assert cause in errors(HOT, flow=typed)["flow"]


def test_a_liquid_of_unknown_specific_heat_is_refused():
    assert "specific heat" in errors(PIPE, flow="15 kW @ 10 K", density="sg 0.9", viscosity="20")["flow"]


def test_a_supply_temperature_typed_as_the_drop_is_warned_of():
    assert "supply temperature" in warnings(HOT, flow="60000 Btu/h @ 180 F")["implausible"]
    assert "implausible" not in warnings(HOT, flow="60000 Btu/h @ 40 F")


@pytest.mark.parametrize(
    ("flow", "temperature", "is_slip"),
    [
        ("5 tons @ 44 F", "44", True),
        ("5 tons @ 44 F", "", True),
        ("60000 Btu/h @ 44 F", "44", True),
        ("17 kW @ 7 C", "7 C", True),
        ("5 tons @ 10 F", "44", False),
        ("17 kW @ 5 K", "7 C", False),
    ],
)
def test_a_chilled_supply_temperature_typed_as_the_drop_is_warned_of(flow, temperature, is_slip):
    assert ("implausible" in warnings(HOT, flow=flow, temperature=temperature)) is is_slip


def test_the_drop_is_shown_beside_the_flow(client):
    assert "gpm, at a drop of 20 °F, through" in client.get(f"/?{HOT}&flow=60 MBH @ 20 F").text


def test_the_page_and_the_reply_say_how_it_was_read(client):
    text = Html(client.get(f"/?{HOT}&flow=60 MBH @ 20 F").text).text
    assert "Read as 6.158 gpm: 60 MBH with a temperature change of 20 °F, in water at 180 °F." in text
    assert "heat load / (ρ c ΔT) = 60 MBH / (60.58" in text
    assert "Heat load 60 MBH" in text
    assert any("specific heat is 1.002" in note for note in reply(HOT, flow="60 MBH @ 20 F")["notes"])


@pytest.mark.parametrize(
    ("typed", "converted"),
    [("60,000 Btu/h @ 20", "60000 Btu/h @ 20 °F"), ("60 MBH at 20 F", "60 MBH at 20 F")],
)
def test_a_change_of_units_keeps_the_flow(client, typed, converted):
    link = Visit(client, f"{HOT}&flow={typed}").press("SI").link
    assert link["flow"] == converted
    assert results(**link)["flow"] == approx(0.3885, rel=5e-4)


@pytest.mark.parametrize("typed", ["60,000 Btu/h @ 20", "17.584 kW @ 11.111 K"])
def test_a_workbook_keeps_the_load(client, typed):
    workbook = client.get(f"/export.xlsx?{HOT}&flow={typed}").data
    fields = client.post("/api/v1/schedule", data=workbook).json["fields"]
    assert results(**fields)["flow"] == approx(6.158, rel=5e-4)
