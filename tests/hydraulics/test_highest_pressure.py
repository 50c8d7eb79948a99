"""The highest pressure in each segment, flowing or with the end shut."""

import pytest
from helpers import PLAIN, PSI_PER_FOOT, reply, results, values
from pytest import approx

PUMP = "pump=0:200;50:150;100:50"
CIRCUIT = "circuit=closed&flow=10&pipe=copper-l&size=1&length=100"


def highest(query):
    return [values(segment)["highest_pressure"] for segment in reply(query)["segments"]]


def psi(*heads):
    return approx([head * PSI_PER_FOOT for head in heads], rel=1e-4)


def test_a_gravity_main_holds_its_whole_fall_when_it_is_shut():
    found = results("flow=10&pipe=pvc-sdr26&size=1&length=3000&rise=-500&pressure=0")
    assert found["highest_pressure"] == approx(216.6, abs=0.05)
    assert found["outlet_pressure"] < 190


def test_each_segment_holds_the_static_pressure_at_its_lower_end():
    over_a_valley = f"{PLAIN}&pressure=50 ft&rise=-80&s2.length=200&s2.rise=90&s3.length=100&s3.rise=5"
    assert highest(over_a_valley) == psi(130, 130, 40)


def test_a_hydrant_test_gives_its_static_pressure():
    assert highest(f"{PLAIN}&pressure=90&test_pressure=40&test_flow=60&rise=10") == [90]


def test_each_branch_has_its_own():
    tree = "diameter=2&c=130&pressure=100 ft&to=A&s2.length=50&s2.rise=-40&s2.draw=5&s3.from=A&s3.length=50&s3.draw=5"
    assert highest(tree) == psi(100, 140, 100)


def test_with_no_supply_the_inlet_is_taken_to_keep_the_pressure_required():
    # 100 ft of this pipe loses 6.159 ft.
    assert highest(f"{PLAIN}&end_pressure=60 ft&rise=-20") == psi(60 + 6.159)
    assert highest(f"{PLAIN}&rise=-20") == psi(20)


@pytest.mark.parametrize("supply", ["", "&pressure=10", "&pump_at=1"])
def test_a_pump_that_is_being_sought_adds_its_head(supply):
    assert highest(f"{PLAIN}&solve=pump-head&rise=50&end_pressure=100 ft{supply}") == psi(156.159)


def test_a_pumps_shut_off_does_not_count_in_an_open_run():
    assert highest(f"{PLAIN}&{PUMP}&s2.length=100") == psi(150, 150 - 6.159)


def test_a_pump_with_head_to_spare_gives_it_to_the_pipe():
    assert highest(f"diameter=2&c=130&outlet=50 gpm @ 10 psi&end_pressure=10&{PUMP}") == psi(150)


def test_a_supply_that_falls_short_gives_no_more_than_it_has():
    demand = "diameter=2&c=130&outlet=50 gpm @ 300 ft&end_pressure=300 ft&pressure=100 ft"
    assert highest(demand) == psi(100)
    assert highest(f"{demand}&solve=pump-head") == psi(306.159)
    assert highest(f"{CIRCUIT}&length=10000&pump=0:30;20:10&pressure=40 ft") == psi(70)


def test_the_suction_pipe_does_not_hold_the_pumps_pressure():
    assert highest(f"{PLAIN}&{PUMP}&pump_at=2&rise=-5&s2.length=100") == psi(5, 5 - 6.159 + 150)


def test_a_stopped_pump_leaves_the_pipe_full_to_its_crest():
    over_a_hill = f"{PLAIN}&{PUMP}&rise=100&s2.length=2000&s2.rise=-300"
    assert highest(over_a_hill) == psi(150, 300)


def test_a_pumps_shut_off_counts_in_a_closed_circuit():
    assert highest(f"{CIRCUIT}&pump=0:30;20:10&pressure=40 ft&rise=25&s2.length=100") == psi(70, 70)


def test_a_circuit_that_dips_below_its_pump_is_highest_there():
    assert highest(f"{CIRCUIT}&pump=0:30;20:10&pressure=40 ft&rise=-25") == psi(95)


def test_a_circuit_with_no_fill_pressure_has_no_highest_pressure():
    body = reply(CIRCUIT)
    assert "highest_pressure" not in body["results"] | body["segments"][0]
