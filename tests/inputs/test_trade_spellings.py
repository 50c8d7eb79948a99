"""Pumps and fittings as data sheets and plumbers write them."""

import pytest
from helpers import PLAIN, errors, results
from visit import Visit

SMALL_PUMP = "solve=flow&pipe=pex&size=3/4"
PUMPED = f"{PLAIN}&pump=0:160;40:130;70:70"


@pytest.mark.parametrize(
    "text",
    [
        "0-23 gpm, 0-10 ft",
        "0–10 ft; 0–23 GPM",
        "0 - 23 gpm 0 - 10 feet",
        "0 to 23 gpm, 0 to 10 ft",
        "Flow range: 0-23 gpm, Head range: 0-10 ft",
    ],
)
def test_ranges_from_zero_are_a_pumps_maxima(text):
    assert results(SMALL_PUMP, pump=text) == results(SMALL_PUMP, pump="max 23 gpm, max 10 ft")


def test_a_range_that_does_not_start_from_zero_is_refused():
    assert list(errors(SMALL_PUMP, pump="10-23 gpm, 20-30 ft")) == ["pump"]


@pytest.mark.parametrize("text", ["Taco 007", "Grundfos UPS15-58FC", "007-F5", "B&G NRF-22", "1/2 hp"])
def test_a_pumps_name_is_told_that_its_curve_is_needed(text):
    assert "Its curve is needed" in errors(SMALL_PUMP, pump=text)["pump"]


@pytest.mark.parametrize(
    "text", ["2400 of 3200 rpm", "2400 rpm of 3200 RPM", "2,400 out of 3,200", "2400/3200 r/min", "45 of 60 Hz"]
)
def test_a_speed_is_read_against_the_curves(text):
    assert results(PUMPED, speed=text) == results(PUMPED, speed="75%")


@pytest.mark.parametrize("text", ["2400 rpm", "45 Hz of 3450 rpm", "2400 of 0 rpm", "1 of 2 of 3", "9000 of 1450 rpm"])
def test_a_speed_that_gives_no_share_is_refused(text):
    assert list(errors(PUMPED, speed=text)) == ["speed"]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("4 90* elbows", "elbow-90:4"),
        ("2 45*, 90* elbow", "elbow-45:2,elbow-90:1"),
        ("4*90", "elbow-90:4"),
        ("90*4", "elbow-90:4"),
        ("tee (side port)", "tee-branch:1"),
        ("2 tees (side port), tee (straight through)", "tee-branch:2,tee-run:1"),
    ],
)
def test_fittings(text, meant):
    assert results(PLAIN, fittings=text) == results(PLAIN, fittings=meant)


@pytest.mark.parametrize(
    "text", ["zone valve", "2 zone valves", "3-way valve", "3 way mixing valve", "three-way valve", "yard hydrant"]
)
def test_equipment_is_pointed_to_the_device_box(text):
    assert "(device)" in errors(PLAIN, fittings=text)["fittings"]


def test_the_3_of_a_3_way_valve_is_no_count(client):
    form = Visit(client, f"{PLAIN}&fittings=3-way valve").page.form
    assert (form["fittings.kind.0"], form["fittings.count.0"]) == ("3-way-valve", "1")
