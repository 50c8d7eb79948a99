"""The wiring, the solver and the state, each called directly, so that a failure points at one module."""

import pytest
from fluids.constants import foot, psi
from helpers import PSI_PER_FOOT
from problems import head_lost, problem, segment
from pytest import approx

from calculators.hydraulics.elements.friction import GPM
from calculators.hydraulics.elements.supplies import FixedPressure
from calculators.hydraulics.network.graph import Feed, network_of
from calculators.hydraulics.network.solver import balance
from calculators.hydraulics.network.wiring import Wiring
from calculators.hydraulics.refusal import Reason, Unsolvable
from calculators.hydraulics.solving.backwards import flow_leaving_enough, solve_backwards
from calculators.hydraulics.solving.needs import pressures_needed
from calculators.hydraulics.solving.problem import LossLimit, Unknown
from calculators.hydraulics.solving.state import State

TEE = [(0, 1), (1, 2), (1, 3)]
BRANCHES = [segment(100, 1.5), segment(50, 1, outlet=10), segment(80, 1, rise=10, outlet=5)]


def test_wiring_tells_a_line_from_a_tree_and_finds_its_loops():
    assert Wiring([(1, 2), (0, 1)]).in_series
    assert not Wiring(TEE).in_series
    looped = Wiring([(0, 1), (1, 2), (1, 3), (3, 2), (2, 4)])
    assert (looped.in_loops, looped.closing, looped.exit) == ({1, 2, 3}, {3}, 4)
    assert Wiring([*TEE, (3, 4)]).branch(2) == [2, 3]


def test_the_solver_adds_up_a_trees_flows_and_takes_its_losses_from_the_supply():
    found = balance(network_of(problem(BRANCHES, TEE).run), Feed(FixedPressure(40 * psi)))
    at_tee = 40 - PSI_PER_FOOT * head_lost(15, 1.5, 100)
    level_tip = at_tee - PSI_PER_FOOT * head_lost(10, 1, 50)
    high_tip = at_tee - PSI_PER_FOOT * (head_lost(5, 1, 80) + 10)
    assert [flow / GPM for flow in found.flows] == approx([15, 10, 5])
    assert [pressure / psi for pressure in found.pressures] == approx([40, at_tee, level_tip, high_tip], abs=1e-3)


def test_the_solver_shares_a_flow_between_pipes_in_parallel_so_that_they_lose_the_same():
    run = problem([segment(100, 1), segment(400, 1)], [(0, 1), (0, 1)], flow=30).run
    short, long = balance(network_of(run), Feed(flow=30 * GPM, needs={1: 0.0})).flows
    assert (short / long, (short + long) / GPM) == approx((4 ** (1 / 1.852), 30))


def test_only_the_outlets_need_pressure_where_there_are_any():
    assert pressures_needed(problem(BRANCHES, TEE, need=20)) == {1: 20 * psi, 2: 20 * psi}


def test_the_state_is_governed_by_the_point_with_least_to_spare():
    state = State(problem(BRANCHES, TEE, supply=40, need=20))
    required = 20 + PSI_PER_FOOT * (head_lost(15, 1.5, 100) + head_lost(5, 1, 80) + 10)
    assert [leg.segment for leg in state.path] == [0, 2]
    assert (state.required_pressure / psi, state.margin / psi) == approx((required, 40 - required), abs=1e-3)


def test_the_available_flow_spends_all_that_the_supply_can_spare():
    supply = 20 + PSI_PER_FOOT * head_lost(12, 1, 200)
    assert flow_leaving_enough(problem([segment(200, 1)], flow=1, supply=supply, need=20)) / GPM == approx(12, rel=1e-4)


def test_a_length_is_solved_back_from_its_loss():
    limit = {"unknown": Unknown.LENGTH, "loss_limit": LossLimit.TOTAL, "loss": head_lost(12, 1, 250) * foot}
    solved = solve_backwards(problem([segment(1, 1)], flow=12, **limit))
    assert solved.run.segments[0].length / foot == approx(250, rel=1e-5)


def test_a_supply_that_cannot_lift_the_water_gives_no_flow():
    with pytest.raises(Unsolvable) as refusal:
        solve_backwards(problem([segment(100, 1, rise=100)], flow=1, supply=40, unknown=Unknown.FLOW))
    assert refusal.value.reason is Reason.SUPPLY_SHORT
