"""The pump that a run calls for, and the power that a given pump takes."""

from dataclasses import dataclass

from ..elements.supplies import Pump, without_pump
from ..numerics.noise import without_noise
from .losses import RunLoss
from .problem import Problem
from .state import State, pressure_scale


@dataclass(frozen=True, slots=True)
class PumpDuty:
    """The flow and head that a run calls for from a pump, and the power that they take."""

    flow: float
    head: float  # the total dynamic head: the run's lift, its loss, and `for_pressure`
    for_pressure: float  # the head needed at the far end, less that at the inlet without a pump
    water_power: float
    shaft_power: float | None
    loss: RunLoss  # on the way to the point that sets the head


@dataclass(frozen=True, slots=True)
class CurvePower:
    """What a pump with a curve takes at a flow. It gives the curve's head there, however little the run needs."""

    head: float
    water_power: float
    shaft_power: float | None


def flow_through_pump(problem: Problem, state: State) -> float:
    """Gives the run's flow, with any hose allowance that is taken at a given pump's outlet."""
    return state.flow + (problem.supply.hose if isinstance(problem.supply, Pump) else 0.0)


def power_on_curve(problem: Problem, state: State) -> CurvePower | None:
    """Gives the pump's power at the state's flow. It is None with no curve, or if the curve has no head there."""
    pump = problem.supply
    if not isinstance(pump, Pump):
        return None
    head = pump.head(state.flow)
    if head <= 0:
        return None
    water_power = pump.specific_weight * head * flow_through_pump(problem, state)
    shaft_power = water_power / problem.efficiency if problem.efficiency else None
    return CurvePower(head, water_power, shaft_power)


def pump_duty(problem: Problem, state: State) -> PumpDuty | None:
    """Gives what a pump must add to the run. It is None if no pump is needed."""
    supply = problem.source
    weight = problem.run.liquid.specific_weight
    loss = state.loss_to_neediest
    unpumped = without_pump(supply).pressure(state.flow)
    scale = max(pressure_scale(problem, loss.total), abs(state.required_pressure))
    added = without_noise(state.required_pressure - unpumped, scale)
    if added <= 0:
        return None
    for_pressure = without_noise(added - weight * (loss.rise + loss.total), scale)
    flow = flow_through_pump(problem, state)
    water_power = added * flow
    shaft_power = water_power / problem.efficiency if problem.efficiency else None
    return PumpDuty(flow, added / weight, for_pressure / weight, water_power, shaft_power, loss)
