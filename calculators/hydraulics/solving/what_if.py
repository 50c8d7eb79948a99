"""The same run with one thing changed, for the charts, tables and warnings that compare."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..elements.fittings import Fitting
from ..elements.friction import area, factor_if_turbulent, friction_factor, is_transitional, reynolds
from ..elements.supplies import OPEN_TANK
from ..network.graph import Balance, Feed, Network, Node, network_of
from ..network.newton import TOLERANCE
from ..network.path import Leg
from ..network.regulation import balance_regulated
from ..network.run import Run, Segment, Size
from ..network.wiring import INLET
from ..refusal import Unsolvable
from .backwards import crossing_flow, flow_leaving_enough, solve_backwards
from .limits import Limit, conditions_in, limits_broken
from .losses import RunLoss, SegmentLoss
from .problem import FlowSetBy, Problem
from .solution import Solution, solve
from .state import State, feed_at, feed_of, state_or_none


class SystemPoint(NamedTuple):
    """One point of the system curve: what the run loses, and what it requires at the inlet, at some flow."""

    loss: float
    required_pressure: float
    is_out_of_reach: bool = False  # a regulator's setting is too low for any pressure to do


def least_flow(run: Run) -> float:
    """Gives the flow at which the system curve starts.

    Where every outlet is fixed, other flows stand for larger or smaller outlets, so only the draw-offs count.
    """
    return run.drawn if run.follows_pressure else sum(run.draws)


def at_flows(problem: Problem, flows: list[float], path: list[Leg]) -> dict[float, SystemPoint]:
    """Gives the system curve at these flows.

    It leaves out any flow that is too small to feed the draw-offs, or at which the outlets cannot be balanced.
    """
    network = network_of(problem.run)
    least = least_flow(problem.run)
    found = None
    points = {}
    for flow in flows:
        if flow < min(least, problem.flow):
            continue
        with suppress(Unsolvable):
            if network.outlets or network.exit:
                feed = feed_at(problem, network, flow)
                found = balance_regulated(network, feed, found)
            else:
                # Every outlet is fixed, so they are all made larger or smaller, to take this flow between them.
                share = max(flow - least, 0.0) / ((problem.run.drawn - least) or 1.0)
                nodes = [Node(draw + (share * outlet.rated_flow if outlet else 0.0)) for draw, outlet in network.nodes]
                feed = feed_of(problem, network)
                found = balance_regulated(network.with_nodes(nodes), feed)
            loss = sum(leg.direction * found.losses[stretch] for leg in path for stretch in leg.stretches)
            points[flow] = SystemPoint(loss, found.pressures[INLET], not _meets_needs(network, feed, found))
    return points


def _meets_needs(network: Network, feed: Feed, found: Balance) -> bool:
    """Whether every need is met, which only a regulator can prevent."""
    slack = TOLERANCE * max(map(abs, found.pressures))
    return not network.regulators or all(found.pressures[node] >= need - slack for node, need in feed.needs.items())


def limits_exceeded(solution: Solution) -> list[Limit]:
    """Lists the limits that the run breaks, the default ones included."""
    problem = solution.problem
    with_defaults = replace(problem, max_velocity=problem.velocity_limit, max_variation=problem.variation_limit)
    return list(limits_broken(with_defaults, conditions_in(solution.state)))


def at_same_flows(other: Problem, state: State) -> RunLoss:
    """Gives what the same run in other pipe would lose, if it carried this state's flows."""
    return RunLoss(other.run, state.balance.flows, state.path)


def in_straight_pipe(run: Run, size: Size, flows: list[float]) -> list[SegmentLoss]:
    """Gives the first segment's friction at each flow, in another size and with nothing fitted to it."""
    own = run.segments[0]
    straight = Segment(size.bore, own.length, own.c, own.roughness, own.given_factor, size)
    return [SegmentLoss(run, 0, [flow], straight) for flow in flows]


def loss_if_turbulent(problem: Problem, state: State) -> float:
    """Gives the path's loss under Darcy-Weisbach, at the same flows, if all transitional flow were turbulent."""
    run = problem.run
    total = state.loss.total
    for leg in state.path:
        segment_loss = state.loss.segments[leg.segment]
        for stretch in leg.stretches:
            position = stretch - run.stretches[leg.segment].start
            friction = segment_loss.gradients[position] * segment_loss.resistance.length
            total += friction * extra_if_turbulent(run, segment_loss.segment, segment_loss.flows[position])
    return total


def extra_if_turbulent(run: Run, segment: Segment, flow: float) -> float:
    """Gives the share by which a pipe's friction would rise. It is zero unless the flow is transitional."""
    velocity = abs(flow) / area(segment.bore)
    reynolds_number = reynolds(velocity, segment.bore, run.liquid.kinematic_viscosity)
    if segment.friction_factor or not is_transitional(reynolds_number):
        return 0.0
    roughness = (segment.roughness or 0.0) / segment.bore
    return factor_if_turbulent(reynolds_number, roughness) / friction_factor(reynolds_number, roughness) - 1


def solution_or_none(problem: Problem) -> Solution | None:
    """Solves another reading of the inputs, if it has a solution."""
    try:
        return solve(problem)
    except Unsolvable:
        return None


def flow_with_ends(problem: Problem, exit: Fitting, entrance: Fitting | None = None) -> float | None:
    """Gives the flow, from the loss or else from the supply, with these fittings added. There may be none."""
    segments = list(problem.run.segments)
    for index, fitting in ((problem.run.wiring.last, exit), (0, entrance)):
        if fitting:
            segments[index] = replace(segments[index], fittings=(*segments[index].fittings, (fitting, 1)))
    fitted = replace(problem, run=replace(problem.run, segments=tuple(segments)))
    with suppress(Unsolvable):
        return solve_backwards(fitted).flow if fitted.gives_loss else flow_leaving_enough(fitted)
    return None


def at_flow(solution: Solution, flow: float) -> State | None:
    """Solves the run at another flow, with just the pressure that it needs.

    It gives None if that cannot be balanced.
    """
    return state_or_none(replace(solution.problem, flow=flow, flow_set_by=FlowSetBy.INLET, supply=None), solution.state)


def lowest_on_the_way(solution: Solution, state: State) -> float:
    """Gives the lowest pressure in a state from `at_flow`, after any pump and before the end. With none it is zero."""
    left_out = solution.problem.suction_side | {solution.problem.run.wiring.last}
    spare = max((solution.problem.supply or OPEN_TANK).pressure(state.flow) - state.fed_pressure, 0.0)
    on_the_way = (each for each in state.stations if each.ends_segment and each.segment not in left_out)
    return min((each.fed_more(spare).pressure for each in on_the_way), default=0.0)


def flow_left_to_itself(solution: Solution) -> float | None:
    """Gives the flow that the supply, or else an open tank, would drive with nothing to throttle it."""
    problem = replace(solution.problem, supply=solution.problem.supply or OPEN_TANK)
    with suppress(Unsolvable):
        return crossing_flow(problem, State(problem, solution.state))
    return None
