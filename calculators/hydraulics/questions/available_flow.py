"""The flow that a supply can push through a run."""

from ..elements.supplies import Supply
from ..network.graph import Feed, network_of
from ..network.solver import balance
from ..numerics.noise import net, without_noise
from ..numerics.roots import find_root
from .problem import MAX_FLOW, Problem
from .run_state import State, feed_at, pressure_scale


def flow_leaving_enough(problem: Problem, supply: Supply) -> float | None:
    """The largest inlet flow that leaves the end pressure: zero if none does, None if no flow in range is too much."""
    run, network = problem.run, network_of(problem.run)
    least, rise = run.drawn, run.rise

    def loss(flow: float) -> float:
        return sum(balance(network, feed_at(problem, network, flow)).losses)

    def demand(flow: float) -> float:
        # With its noise left in: a band of zeros would blunt the root.
        return problem.end_pressure + network.weight * (loss(flow) + rise)

    def margin(onward: float) -> float:
        return supply.pressure(least + onward) - demand(least + onward)

    at_least = without_noise(margin(0.0), pressure_scale(problem, loss(least)))
    if at_least < 0:
        return 0.0
    if net(supply.pressure(least + MAX_FLOW), -demand(least + MAX_FLOW)) >= 0:
        return None
    if at_least == 0:
        return least
    return least + find_root(margin, 0.0, MAX_FLOW)


def crossing_flow(problem: Problem, state: State) -> float | None:
    """Where supply and demand meet. Fixed outlets take one flow only, so for them there is no such point."""
    if problem.supply is None:
        return None
    if not problem.run.outlets:
        return flow_leaving_enough(problem, problem.supply)
    if state.is_rigid:
        return None
    if state.margin == 0:
        return state.flow
    return balance(network_of(problem.run), Feed(problem.supply)).inflow
