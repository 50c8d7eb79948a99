"""The solver on trees and loops, called directly and checked against the EPANET engine."""

import random
from math import copysign, log10, pi

import pytest
from epanet_engine import solve_network
from fluids.constants import foot, g, inch, psi
from helpers import errors, results
from networks import (
    PASCALS_PER_FOOT,
    WATER,
    feed,
    gap_to_epanet,
    heads_and_flows,
    network,
    node,
    pipe,
    random_system,
)
from pytest import approx

from calculators.hydraulics.elements.friction import GPM, Equation
from calculators.hydraulics.network import newton, solver
from calculators.hydraulics.network.graph import Feed
from calculators.hydraulics.network.solver import balance
from calculators.hydraulics.refusal import Reason, Unsolvable

shapes = pytest.mark.parametrize("loops", [False, True], ids=["tree", "loops"])
RING = [pipe(0, 1, 100, 2), pipe(1, 2, 80, 1), pipe(1, 3, 60, 1), pipe(3, 2, 50, 1), pipe(2, 4, 30, 1)]


@shapes
@pytest.mark.parametrize("seed", range(100))
def test_agrees_with_epanet(seed, loops):
    system = random_system(seed, loops)
    assert gap_to_epanet(system, *solve_network(*system)) < 2e-3


@shapes
@pytest.mark.parametrize("seed", range(30))
def test_a_given_flow_or_need_leads_back_to_the_same_pressures(seed, loops):
    nodes, pipes, exponent, head, pump = random_system(seed, loops)
    system = network(nodes, pipes, exponent)
    supplied = balance(system, feed(head, pump))
    needs = {index: supplied.pressures[index] - 5000 * (index > 1) for index in system.outlets}
    for other in (Feed(flow=supplied.inflow), Feed(needs=needs)):
        assert balance(system, other).pressures == approx(supplied.pressures, abs=1e-6 * max(supplied.pressures))


def test_parallel_pipes_share_a_flow_that_leaves_by_the_exit():
    pipes = [pipe(0, 1, 3000, 12), pipe(1, 2, 2000, 12), pipe(2, 1, 2500, 8)]
    found = balance(network([node()] * 3, pipes, exit=2), Feed(flow=2000 * GPM, needs={2: 0.0}))
    ratio = (2500 / 2000 * (12 / 8) ** 4.871) ** (1 / 1.852)  # of flows that lose the same
    heads, flows = heads_and_flows([node()] * 3, found)
    assert flows == approx([2000, 2000 * ratio / (1 + ratio), -2000 / (1 + ratio)], rel=1e-9)
    assert (heads[0], heads[2]) == (approx(44.80, abs=0.005), 0)


def test_a_dead_end_and_an_idle_loop_carry_nothing():
    nodes = [node(), node(k_factor=5), node(10), node(-5), node(20)]
    heads, flows = heads_and_flows(nodes, balance(network(nodes, RING), feed(100)))
    assert flows[1:] == approx([0] * 4, abs=1e-6 * flows[0])
    assert heads[2:] == approx([heads[1]] * 3, rel=1e-9)
    assert flows[0] == approx(5 * (heads[1] * PASCALS_PER_FOOT / psi) ** 0.5, rel=1e-9)


@pytest.mark.parametrize("pump", [None, [(0, 50), (20, 45), (40, 20)], [(0, 50), (10, 50), (20, 45), (40, 20)]])
@pytest.mark.parametrize("height", [50, 60])
def test_no_flow_at_all_where_the_supply_cannot_lift(pump, height):
    nodes = [node(), node(10), node(height, k_factor=5), node(20), node(70, k_factor=5)]
    heads, flows = heads_and_flows(nodes, balance(network(nodes, RING), feed(0 if pump else 50, pump)))
    assert (flows, heads) == ([0] * 5, approx([50] * 5))


def test_a_pump_just_short_of_shut_off():
    nodes = [node(), node(), node(49.999, k_factor=5), node(), node(70, k_factor=5)]
    system = nodes, RING, 0.5, 0, [(0, 50), (20, 45), (40, 20)]
    assert gap_to_epanet(system, *solve_network(*system)) < 2e-3


def test_with_no_flow_given_the_lowest_outlet_is_about_to_start():
    nodes = [node(), node(10), node(30, k_factor=5), node(20), node(25, k_factor=5)]
    heads, flows = heads_and_flows(nodes, balance(network(nodes, RING), Feed(flow=0.0)))
    assert (flows, heads) == ([0] * 5, approx([25] * 5))


def smooth_pipe_factor(reynolds):
    if reynolds <= 2000:
        return 64 / reynolds
    if reynolds < 4000:
        return 0.032 + (smooth_pipe_factor(4000) - 0.032) * (reynolds - 2000) / 2000
    root = 5.0
    for _ in range(50):
        root = -2 * log10(2.51 * root / reynolds)
    return root**-2


@shapes
@pytest.mark.parametrize("seed", range(20))
def test_balance_in_laminar_and_transitional_flow(seed, loops):
    """EPANET has its own curve through the transition, so the balance is written out."""
    nodes, pipes, exponent, *_ = random_system(seed, loops)
    nodes = [each | {"draw": 0} for each in nodes]
    pipes[0] = pipes[0] | {"diameter": 2}
    inflow = random.Random(seed).uniform(2.5, 4.3)  # gpm: Re 3,500 to 6,000 in 2 in pipe
    found = balance(network(nodes, pipes, exponent, Equation.DARCY_WEISBACH), Feed(flow=inflow * GPM))
    heads, flows = heads_and_flows(nodes, found)
    left = [inflow, *[0] * (len(nodes) - 1)]
    for each, flow in zip(pipes, flows, strict=True):
        bore = each["diameter"] * inch
        speed = abs(flow) * GPM / (pi / 4 * bore**2)
        factor = smooth_pipe_factor(speed * bore / WATER.kinematic_viscosity) if speed else 0
        loss = (factor * each["length"] * foot / bore + each["k"]) * speed**2 / (2 * g) / foot
        assert heads[each["start"]] - heads[each["end"]] == approx(copysign(loss, flow), abs=1e-6)
        left[each["start"]] -= flow
        left[each["end"]] += flow
    for each, flow, pressure in zip(nodes, left, found.pressures, strict=True):
        assert flow > -1e-6 * inflow
        if each["k_factor"]:
            assert max(pressure / psi, 0) == approx((max(flow, 0) / each["k_factor"]) ** (1 / exponent), abs=1e-6)
        else:
            assert flow < 1e-6 * inflow


def test_what_does_not_balance_is_refused(monkeypatch):
    monkeypatch.setattr(newton, "_MOST_STEPS", 2)
    nodes, pipes, exponent, head, pump = random_system(1, loops=True)
    with pytest.raises(Unsolvable) as refusal:
        balance(network(nodes, pipes, exponent), feed(head, pump))
    assert refusal.value.reason is Reason.UNBALANCED


def test_a_search_that_ends_beside_a_trial_that_did_not_balance_is_refused(monkeypatch):
    def failing_from_2_to_3_gpm(network, feed, start, *more):
        if 2 * GPM < feed.flow < 3 * GPM:
            raise Unsolvable(Reason.UNBALANCED)
        return newton.settle(network, feed, start)

    line = "diameter=0.6&c=150&length=300&outlet=1 gph @ 15 psi&outlets=150"
    loss = results(line, flow=2.5)["total_loss"]
    monkeypatch.setattr(solver, "settle", failing_from_2_to_3_gpm)
    assert "cannot be balanced" in errors(line, solve="flow", loss=loss)["outlet"]
