"""Pump head, devices, sizing from the ends of the pipe, and fixture units."""

import pytest
from helpers import PLAIN, PSI_PER_FOOT, errors, fields_of, reply, results
from pytest import approx

from calculators.inputs.conversion import convert_fields
from calculators.quantities.units import SI, US

LIFT = "flow=800&diameter=8&c=150&length=0&rise=100&end_pressure=50"
SERVICE = "solve=diameter&flow=12&pipe=pvc-40&length=700&pressure=60&end_pressure=45"
LATERAL = "solve=diameter&pipe=pvc-sdr21&length=360&outlet=3 gpm @ 40 psi&outlets=12&end_pressure=40"


def test_total_dynamic_head_needs_no_curve():
    well = results("flow=5&pipe=pvc-40&size=1&length=300&rise=158&end_pressure=40")
    assert well["total_dynamic_head"] == approx(255.0, abs=0.05)
    assert "shaft_power" not in well
    found = results(LIFT, efficiency=80)
    assert [found[key] for key in ("total_dynamic_head", "water_power", "shaft_power")] == approx(
        [215.4, 43.54, 54.43], rel=3e-4
    )
    metric = reply(**convert_fields(fields_of(LIFT), US, SI), efficiency="80%")["results"]["shaft_power"]
    assert metric == {"value": approx(54.43 * 0.7457, rel=3e-4), "unit": "kW"}


@pytest.mark.parametrize(
    ("supply", "there"),
    [("pressure=20", 20), ("pressure=-5&pump=800:300", -5), ("pressure=30&test_pressure=10&test_flow=800", 10)],
)
def test_the_head_is_less_what_is_there_without_a_pump(supply, there):
    assert results(f"{LIFT}&{supply}")["total_dynamic_head"] == approx(100 + (50 - there) / PSI_PER_FOOT, rel=1e-4)


def test_no_head_where_no_pump_is_needed():
    assert "total_dynamic_head" not in results(LIFT, pressure=100)
    assert "total_dynamic_head" not in results("solve=flow&pipe=pvc-40&size=3/4&length=50&rise=-5")


@pytest.mark.parametrize(
    ("device", "psi"),
    [
        ("10 psi", 10),
        ("10", 10),
        ("4 psi @ 25 gpm", 16),
        ("25 gpm at 4", 16),
        ("Cv 40", (50 / 40) ** 2),
        ("Kv=35", (50 * 0.227125 / 35) ** 2 * 14.5038),
        ("10 ft; 4@100; cv 50;", 4.331 + 1 + 1),
    ],
)
def test_devices(device, psi):
    fields = fields_of(f"{PLAIN}&length=0") | {"device": device}
    assert reply(**fields)["segments"][0]["fittings_loss"]["value"] == approx(psi / PSI_PER_FOOT, rel=1e-4)
    assert results(**convert_fields(fields, US, SI))["pressure_loss"] == approx(psi * 6.894757, rel=1e-4)


def test_devices_take_the_full_flow_before_the_outlets():
    found = results("diameter=1&c=120&length=0&device=5 psi; Cv 10&outlet=K5&outlets=2&end_pressure=16")
    assert (found["flow"], found["required_pressure"]) == approx((40, 16 + 5 + 16), rel=1e-5)


@pytest.mark.parametrize(
    ("query", "size", "governed_by"),
    [
        (f"{LATERAL}&max_variation=10", "1-1/2", ["max_variation"]),
        (f"{LATERAL}&max_variation=10&max_velocity=4", "2", ["max_velocity"]),
        (f"{LATERAL}&max_variation=50&loss=supply&pressure=45", "1-1/2", ["loss"]),
        (SERVICE, "1-1/4", ["loss"]),
        (f"{SERVICE}&loss=Supply&max_velocity=2", "1-1/2", ["max_velocity"]),
        (f"{SERVICE}&max_velocity=5", "1", ["max_velocity"]),  # as released: the supply is then no limit
        *[
            (f"solve=diameter&flow=12&pipe=pvc-sdr21&length=200&fittings=globe:20&loss={rate}", "1-1/4", ["loss"])
            for rate in ("1.5 psi/100 ft", "1.5psi per 100'", "0.015 psi/ft", "3.5 ft/100 ft", "35 m/km", "340 Pa/m")
        ],
    ],
)
def test_sizing(query, size, governed_by):
    found = reply(query)
    assert (found["size"], found["governed_by"]) == (size, governed_by)


def test_a_free_bore_uses_up_its_limit():
    assert results(SERVICE, pipe="", c=150)["outlet_pressure"] == approx(45)
    assert results(LATERAL, pipe="", c=150, max_variation=10)["pressure_variation"] == approx(10)
    # On a fall, a large pipe is uneven too: 20 ft is 8.7 psi.
    assert results(LATERAL, pipe="", c=150, rise=-20, max_variation=12)["pressure_variation"] == approx(12)


@pytest.mark.parametrize(("rise", "limit"), [(0, 30), (-20, 12), (-20, 60)])
@pytest.mark.parametrize("loss", ["", "supply"])
def test_a_free_bore_on_a_supply_is_the_least_that_is_even_enough(rise, limit, loss):
    line = f"c=150&length=600&outlet=1 gpm @ 30 psi&outlets=30&pressure=50&rise={rise}"
    bore = results(line, solve="diameter", max_variation=limit, loss=loss)["diameter"]
    assert results(line, diameter=bore)["pressure_variation"] == approx(limit, rel=1e-6)
    assert results(line, diameter=0.99 * bore)["pressure_variation"] > limit


@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("length=620&rise=-38.6&k=10&outlet=1 gpm @ 15 psi ^1&outlets=3&pressure=15", 40),
        ("length=141&rise=-4.2&outlet=1 gpm @ 15 psi ^1&outlets=30&pressure=1", 80),
        ("length=92&rise=-51&draw=3&outlet=1 gpm&outlets=30&end_pressure=15", 40),
        ("length=914&k=10&outlet=K1.4&outlets=2&pressure=50&max_velocity=5", 180),
    ],
)
def test_a_free_bore_is_found_in_a_narrow_range_that_fits(line, limit):
    bore = results(line, c=140, solve="diameter", max_variation=limit)["diameter"]
    spreads = [results(line, c=140, diameter=bore * share)["pressure_variation"] for share in (0.5, 0.8, 0.99, 1)]
    assert (min(spreads[:-1]) > limit, spreads[-1]) == (True, approx(limit, rel=1e-6))


def test_flow_and_length_from_the_new_limits():
    assert results(PLAIN, solve="flow", loss="6.1588 ft/100 ft", k=9)["flow"] == approx(50, rel=1e-5)
    longest = results(PLAIN, solve="length", loss="supply", pressure=30, end_pressure=20)
    assert longest["length"] == approx(100 * 10 / 2.6674, rel=1e-4)
    line = "diameter=0.6&c=150&length=300&outlet=1 gph @ 15 psi&outlets=150"
    found = results(line, solve="flow", loss="2 psi")
    assert results(line, flow=found["flow"])["pressure_loss"] == approx(2)


@pytest.mark.parametrize(
    ("text", "gpm"),
    [
        ("52 wsfu", 29.1 + 2.9 * 0.2),
        ("52 WSFU valve", 50.8),
        ("52 fixture units (flush tanks)", 29.68),
        ("1wsfu", 3),
        ("5,000 wsfu", 593),
    ],
)
def test_fixture_units(text, gpm):
    found = reply(PLAIN, flow=text)
    assert found["results"]["flow"]["value"] == approx(gpm)
    assert any("International Plumbing Code, Table E103.3(3)" in note for note in found["notes"])


@pytest.mark.parametrize(
    ("query", "field", "cause"),
    [
        (f"{PLAIN}&flow=5001 wsfu", "flow", "from 1 to 5000"),
        (f"{PLAIN}&flow=4 wsfu valve", "flow", "from 5 to 5000"),
        (f"{PLAIN}&draw=4 wsfu", "flow", "the fixtures set it"),
        (f"{PLAIN}&efficiency=0.8", "efficiency", "could mean 0.8% or 80%"),
        (f"{PLAIN}&efficiency=120", "efficiency", "100 %"),
        (f"{PLAIN}&device=meter", "device", "Write devices like"),
        (f"{PLAIN}&device=Cv 0", "device", "more than zero"),
        (f"{PLAIN}&solve=diameter&loss=supply", "loss", "no supply to spend"),
        (f"{PLAIN}&solve=diameter&max_variation=10", "max_variation", "two or more outlets"),
        (f"{PLAIN}&solve=length&loss=1 psi/100 ft", "loss", "same at any length"),
        (f"{SERVICE}&rise=50", "pressure", "no size of PVC"),
        (f"{LATERAL}&rise=30&max_variation=5", "max_variation", "leaves a spread of"),
        (f"{LATERAL}&end_pressure=&pressure=50", "end_pressure", "each outlet needs"),
    ],
)
def test_refusals(query, field, cause):
    assert cause in errors(query)[field]
