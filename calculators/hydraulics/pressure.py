"""Pressure along a run, and the flow that a supply can push through it. Velocity head is left out, as in EPANET."""

from .problem import MAX_FLOW, Problem
from .roots import find_root
from .run import Curve, Run, RunLoss, loss_curve
from .supply import Supply


def demand_curve(run: Run, end_pressure: float) -> Curve:
    """The inlet pressure that leaves the end pressure at the outlet, against inlet flow."""
    loss, rise, weight = loss_curve(run), run.rise, run.water.specific_weight
    return lambda flow: end_pressure + weight * (loss(flow) + rise)


def required_pressures(problem: Problem, loss: RunLoss) -> tuple[float, ...]:
    """The pressure at the inlet and at each segment's end, when the outlet has just the end pressure."""
    pressures = [problem.end_pressure]
    for part in reversed(loss.segments):
        pressures.append(pressures[-1] + problem.run.water.specific_weight * (part.total + part.segment.rise))
    return tuple(reversed(pressures))


def available_flow(problem: Problem, supply: Supply) -> float | None:
    """The largest inlet flow that leaves the end pressure: zero if none does, None if no flow in range is too much."""
    demand, least = demand_curve(problem.run, problem.end_pressure), problem.run.drawn

    def margin(onward: float) -> float:
        return supply.pressure(least + onward) - demand(least + onward)

    if margin(0.0) < 0:
        return 0.0
    if margin(MAX_FLOW) >= 0:
        return None
    return least + find_root(margin, 0.0, MAX_FLOW)
