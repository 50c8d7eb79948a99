"""The flow that a supply can push through a run."""

from functools import cache
from itertools import pairwise

from ..network.graph import Balance, Feed, network_of
from ..network.solver import balance
from ..network.wiring import losses_along
from ..numerics.noise import NEARLY_ZERO, net, without_noise
from ..numerics.roots import find_root
from ..ranges import MAX_FLOW
from .problem import Problem
from .run_state import State, feed_at, pressure_scale


def flow_leaving_enough(problem: Problem) -> float | None:
    """The largest inlet flow that meets every need of a run with no outlets.

    It is zero if no flow does, and None if no flow in range is too much.
    """
    if (supply := problem.supply) is None:
        return None
    run, network, least = problem.run, network_of(problem.run), problem.run.drawn
    feed = feed_at(problem, network, least)
    found: Balance | None = None

    @cache
    def losses(flow: float) -> dict[int, float]:
        """From the inlet to each node."""
        nonlocal found
        found = balance(network, feed._replace(flow=flow), found)
        return losses_along(run.wiring.tree, found.losses)

    def demand(flow: float) -> float:
        # With its noise left in: a band of zeros would blunt the root.
        lost = losses(flow)
        return max(need + network.weight * (lost[node] + run.elevations[node]) for node, need in feed.needs.items())

    def margin(flow: float) -> float:
        return supply.pressure(flow) - demand(flow)

    at_least = without_noise(margin(least), pressure_scale(problem, max(losses(least).values())))
    if at_least < 0:
        return 0.0
    # Most answers are not far above the draw-offs, and loops are slow to balance again after a great leap.
    for low, high in pairwise([*(least + min(share * least, MAX_FLOW) for share in (0, 1, 3, 7)), least + MAX_FLOW]):
        if net(supply.pressure(high), -demand(high)) < 0:
            return find_root(margin, low, high) if at_least else least
    return None


def crossing_flow(problem: Problem, state: State) -> float | None:
    """Where supply and demand meet. Fixed outlets take one flow only, so for them there is no such point."""
    if not problem.run.outlets:
        return flow_leaving_enough(problem)
    if problem.supply is None or state.is_rigid:
        return None
    flow = balance(network_of(problem.run), Feed(problem.supply)).inflow if state.margin else state.flow
    return flow if flow > NEARLY_ZERO else 0.0  # as under a curve that plunges from shut-off
