"""The pressures that a run requires, and those that would really be there."""

from helpers import PSI_PER_FOOT, fields_of, results, warnings
from pytest import approx

from calculators.pipeline import answer_for

PSI = 6894.757
GPM = 6.30902e-5


def solution_of(query):
    return answer_for(fields_of(query).items()).solution


def test_a_sprayer_is_required_to_have_its_need_and_really_has_what_the_supply_leaves():
    # The device is the only loss, and takes as much as the sprayer does. So each has half of the 100 psi.
    solution = solution_of(
        "diameter=2&c=150&length=0&device=20 @ 10&outlet=10 gpm @ 20 psi&end_pressure=20&pressure=100"
    )
    pressures = solution.pressures
    (sprayer,) = solution.state.outlets
    assert (pressures.required.inlet / PSI, pressures.required.at(sprayer) / PSI) == approx((40, 20), rel=1e-3)
    assert (pressures.flowing.inlet / PSI, pressures.flowing.at(sprayer) / PSI) == approx((100, 50), rel=1e-3)
    assert pressures.held_to_flow.at(sprayer) / PSI == approx(80, rel=1e-3)
    assert solution.driven.state.flow / GPM == approx(10 * (50 / 20) ** 0.5, rel=1e-3)


def test_a_pump_that_is_sought_makes_up_what_the_supply_lacks():
    solution = solution_of("solve=pump-head&flow=10&diameter=2&c=150&length=0&rise=100&pressure=10&end_pressure=30")
    flowing = solution.pressures.flowing
    assert (flowing.inlet / PSI, flowing.stations[0].pressure / PSI) == approx((30 + 100 * PSI_PER_FOOT, 30), rel=1e-3)
    assert solution.driven is None


def test_a_pump_is_stopped_when_shut_and_runs_at_shut_off():
    pressures = solution_of("flow=10&diameter=2&c=150&pump=0:100;20:0&pressure=15").pressures
    assert pressures.shut(0, 0.0) / PSI == approx(15)
    assert pressures.shut_off(0, 0.0) / PSI == approx(15 + 100 * PSI_PER_FOOT, rel=1e-3)


def test_a_crest_is_not_kept_full_by_pressure_that_the_outlets_spend():
    # The crest is 43.3 psi up, and the device takes a third of the 50 psi, though only 5 psi at the flow needed.
    hill = "diameter=1&c=150&length=0&rise=100&device=5 @ 10&s2.length=0&s2.rise=-100&s2.outlet=10 gpm @ 10 psi"
    assert "negative-pressure" in warnings(f"{hill}&end_pressure=10&pressure=50")


def test_the_results_have_the_pressure_after_the_pump_and_at_its_shut_off():
    found = results("flow=10&diameter=2&c=150&pump=0:100;20:0&pressure=15&pump_at=1")
    assert found["discharge_pressure"] == approx(15 + 50 * PSI_PER_FOOT, rel=1e-3)
    assert found["shut_off_pressure"] == approx(15 + 100 * PSI_PER_FOOT, rel=1e-3)
    assert not {"discharge_pressure", "shut_off_pressure"} & results("flow=10&diameter=2&c=150&pressure=15").keys()
