"""The highest point of a closed circuit, and the pressure that the fill leaves there."""

from typing import NamedTuple

from ..numerics.noise import net
from .problem import Problem
from .run_state import State


class CircuitTop(NamedTuple):
    """With the fill pressure at its inlet, a running pump only adds pressure. So the least is with the pump stopped."""

    segment: int  # at whose far end it is
    height: float  # above the pump
    pressure_stopped: float
    pressure_running: float


def circuit_top(problem: Problem, state: State) -> CircuitTop | None:
    """None unless the run is a closed circuit whose fill pressure is given."""
    circuit = problem.circuit
    if circuit is None or circuit.fill_pressure is None or problem.pump_site is None:
        return None
    run = problem.run
    weight = run.liquid.specific_weight
    pump_node, _ = run.wiring.ends[problem.pump_site.segment]
    candidates = []
    for station in state.stations:
        elevation = max(station.elevation, circuit.turning_heights.get(station.segment, station.elevation))
        height = net(elevation, -run.elevations[pump_node])
        stopped = net(circuit.fill_pressure, -weight * height)
        running = net(station.pressure, -weight * (elevation - station.elevation))
        candidates.append(CircuitTop(station.segment, height, stopped, running))
    return min(candidates, key=lambda top: (top.pressure_stopped, top.pressure_running))
