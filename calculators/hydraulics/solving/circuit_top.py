"""The highest point of a closed circuit, and the pressure that the fill leaves there."""

from typing import NamedTuple

from ..numerics.noise import net
from .problem import Problem
from .state import State


class CircuitTop(NamedTuple):
    """The highest point of a closed circuit.

    The fill pressure is held at the pump's inlet, so a running pump only adds pressure. The least pressure anywhere
    in the circuit is therefore at this point, with the pump stopped.
    """

    height: float  # how far this point is above the pump
    pressure_stopped: float
    pressure_running: float


def circuit_top(problem: Problem, state: State) -> CircuitTop | None:
    """Finds the top of a closed circuit. It gives None for an open run, or if the fill pressure is not given."""
    circuit = problem.circuit
    if circuit is None or circuit.fill_pressure is None or problem.pump_site is None:
        return None
    run = problem.run
    weight = run.liquid.specific_weight
    pump_elevation = run.elevations[problem.pump_site.node]
    candidates = []
    for station in state.stations:
        elevation = max(station.elevation, circuit.turning_heights.get(station.segment, station.elevation))
        height = net(elevation, -pump_elevation)
        stopped = net(circuit.fill_pressure, -weight * height)
        running = net(station.pressure, -weight * (elevation - station.elevation))
        candidates.append(CircuitTop(height, stopped, running))
    return min(candidates, key=lambda top: (top.pressure_stopped, top.pressure_running))
