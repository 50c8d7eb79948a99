"""Solving backwards: from a supply, or from an allowed loss, to the flow, C or length."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise
from math import inf, isclose

from ..network.graph import Balance, Feed, network_of
from ..network.newton import TOLERANCE
from ..network.regulation import balance_regulated, headrooms
from ..network.solver import balance
from ..network.wiring import INLET, losses_along
from ..numerics.noise import NEARLY_ZERO, without_noise
from ..numerics.roots import find_root
from ..ranges import MAX_C, MAX_FLOW, MAX_LENGTH, MIN_C
from ..refusal import Reason, Unsolvable
from .limits import Comparison, FrictionRateRule, SettingRule, SupplyRule, SupplyShort, conditions_in
from .problem import SLACK, FlowSetBy, LossLimit, Problem, Unknown
from .state import State, feed_at, pressure_scale

_BEYOND_RANGE = Comparison(1e100, 0.0)  # stands in for the loss of a run that cannot be balanced


def _loss_against_limit(problem: Problem, state: State) -> Comparison:
    """Compares the run's loss with the one to be matched.

    A whole loss is that along the path. In series it is that of the whole run, whichever point governs.
    """
    if problem.loss_limit is LossLimit.GRADIENT:
        return FrictionRateRule(problem, problem.loss).reading(conditions_in(state))
    if problem.loss_limit is LossLimit.SUPPLY:
        readings = (rule(problem).reading(conditions_in(state)) for rule in (SupplyRule, SettingRule))
        return max(filter(None, readings), key=lambda reading: reading.value - reading.most)
    if state.stops_short:
        return Comparison(state.losses_to[state.far_end.stretch], problem.loss)
    return Comparison(state.loss.total, problem.loss)


def flow_leaving_enough(problem: Problem) -> float | None:
    """Gives the largest inlet flow that meets every need of a run with no outlets.

    It is zero if no flow does, and None if no flow in range is too much.
    """
    if (supply := problem.supply) is None:
        return None
    run = problem.run
    network = network_of(problem.run)
    least = problem.run.drawn
    feed = feed_at(problem, network, inf)  # any flow beyond the draw-offs leaves at the far end, and has its need
    found: Balance | None = None

    @cache
    def along(flow: float) -> tuple[dict[int, float], list[float]]:
        """Gives the head lost from the inlet to each node, and the most pressure at the inlet that reaches each."""
        nonlocal found
        found = balance(network, feed._replace(flow=flow), found)
        ceilings = [found.pressures[INLET] + headroom for headroom in headrooms(network, found)]
        return losses_along(run.wiring.tree, found.losses), ceilings

    def margin(flow: float, needs: Mapping[int, float] = feed.needs) -> float:
        # The noise is left in, since a band of zeros would blunt the root.
        lost, ceilings = along(flow)
        supplied = supply.pressure(flow)
        return min(
            min(supplied, ceilings[node]) - (need + network.weight * (lost[node] + run.elevations[node]))
            for node, need in needs.items()
        )

    scale = pressure_scale(problem, max(along(least)[0].values()))
    at_least = without_noise(margin(least), scale)
    if at_least < 0:
        for_draw_offs = margin(least, feed_at(problem, network, least).needs)
        return least if without_noise(for_draw_offs, scale) >= 0 else 0.0
    # Most answers are not far above the draw-offs, and loops are slow to balance again after a great leap.
    extra_flows = [*(min(multiple * least, MAX_FLOW) for multiple in (0, 1, 3, 7)), MAX_FLOW]
    for low, high in pairwise(least + extra for extra in extra_flows):
        if without_noise(margin(high), abs(supply.pressure(high))) < 0:
            return find_root(margin, low, high) if at_least else least
    return None


def crossing_flow(problem: Problem, state: State) -> float | None:
    """Gives the flow at which supply and demand meet. Fixed outlets take one flow only, so they have none."""
    if not problem.run.outlet_count:
        return flow_leaving_enough(problem)
    if problem.supply is None or not problem.run.follows_pressure:
        return None
    flow = balance_regulated(network_of(problem.run), Feed(problem.supply)).inflow if state.margin else state.flow
    return flow if flow > NEARLY_ZERO else 0.0  # a curve that plunges from shut-off gives such a flow


def _match_loss(problem_with: Callable[[float], Problem], low: float, high: float) -> Problem:
    """Searches between `low` and `high` for the value at which the problem loses just what it is allowed."""
    refusals: dict[float, Unsolvable] = {}

    def loss_at(value: float) -> Comparison:
        problem = problem_with(value)
        try:
            return _loss_against_limit(problem, State(problem))
        except Unsolvable as refusal:
            refusals[value] = refusal
            return _BEYOND_RANGE

    def excess(loss: Comparison) -> float:
        return loss.value - loss.most

    losses = {end: loss_at(end) for end in (low, high)}
    best, worst = sorted(losses, key=lambda end: excess(losses[end]))
    least, greatest = losses[best], losses[worst]
    if least is _BEYOND_RANGE:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    if greatest.value - least.value <= SLACK * greatest.value:
        raise Unsolvable(Reason.UNLIMITED)
    if least.is_broken and problem_with(low).loss_limit is LossLimit.SUPPLY:
        raise SupplyShort(State(problem_with(best)))
    if least.is_broken:
        raise Unsolvable(Reason.LOSS_TOO_SMALL, least.value)
    if greatest.overshoot < -SLACK:
        raise Unsolvable(Reason.LOSS_TOO_LARGE, greatest.value)

    root = find_root(lambda value: excess(loss_at(value)), low, high)
    for value, refusal in refusals.items():
        if isclose(value, root):
            raise refusal  # the search found the edge of what balances, and not the loss
    solved = problem_with(root)
    if not solved.run.wiring.in_series and abs(loss_at(root).overshoot) > TOLERANCE:
        raise Unsolvable(Reason.PATH_CHANGES)
    return solved


def solve_backwards(problem: Problem) -> Problem:
    """Gives the problem with its flow, C or length filled in."""
    if problem.unknown is Unknown.C:
        return _match_loss(lambda c: problem.with_first(c=c), MIN_C, MAX_C)
    if problem.unknown is Unknown.LENGTH:
        return _match_loss(lambda length: problem.with_first(length=length), 0.0, MAX_LENGTH)
    if problem.flow_set_by is not FlowSetBy.INLET:
        return problem
    if problem.gives_loss:
        return _match_loss(lambda flow: replace(problem, flow=flow), problem.run.drawn, MAX_FLOW)
    flow = flow_leaving_enough(problem)
    if flow is None:
        raise Unsolvable(Reason.UNLIMITED)
    if not flow:
        raise SupplyShort(State(replace(problem, flow=problem.run.drawn)))
    return replace(problem, flow=flow)
