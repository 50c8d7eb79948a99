"""Pressure along a run, and the flow that a supply can push through it. Velocity head is left out, as in EPANET."""

from ..elements.supplies import Supply
from ..network.losses import RunLoss, loss_curve, losses
from ..numerics.noise import net, running_net, without_noise
from ..numerics.roots import find_root
from .problem import MAX_FLOW, Problem


def required_pressures(problem: Problem, loss: RunLoss) -> tuple[float, ...]:
    """The pressure at the inlet and at each segment's end, when the outlet has just the end pressure."""
    weight, terms = problem.run.water.specific_weight, [problem.end_pressure]
    for part in reversed(loss.segments):
        terms += [weight * part.total, weight * part.segment.rise]
    return tuple(reversed(running_net(terms)[::2]))


def pressure_scale(problem: Problem, loss: RunLoss) -> float:
    """The largest term in the run's balance of pressure, against which zero is judged."""
    heads = [loss.total, *(segment.rise for segment in problem.run.segments)]
    terms = [problem.end_pressure, *(problem.run.water.specific_weight * head for head in heads)]
    if problem.supply:
        terms.append(problem.supply.pressure(0.0))
    return max(map(abs, terms))


def shifted(pressures: tuple[float, ...], by: float, scale: float) -> tuple[float, ...]:
    return tuple(without_noise(pressure + by, scale) for pressure in pressures) if by else pressures


def available_flow(problem: Problem, supply: Supply) -> float | None:
    """The largest inlet flow that leaves the end pressure: zero if none does, None if no flow in range is too much."""
    run, least = problem.run, problem.run.drawn
    loss, rise = loss_curve(run), run.rise

    def demand(flow: float) -> float:
        # With its noise left in: a band of zeros would blunt the root.
        return problem.end_pressure + run.water.specific_weight * (loss(flow) + rise)

    def margin(onward: float) -> float:
        return supply.pressure(least + onward) - demand(least + onward)

    at_least = without_noise(margin(0.0), pressure_scale(problem, losses(problem.run, least)))
    if at_least < 0:
        return 0.0
    if net(supply.pressure(least + MAX_FLOW), -demand(least + MAX_FLOW)) >= 0:
        return None
    if at_least == 0:
        return least
    return least + find_root(margin, 0.0, MAX_FLOW)
