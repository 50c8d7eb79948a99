"""The flows and pressures all along a run, once nothing about it is unknown."""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..elements.supplies import OPEN_TANK
from ..network.graph import INLET, Balance, Feed, Network, network_of
from ..network.newton import TOLERANCE
from ..network.run import Run
from ..network.solver import balance
from ..numerics.noise import without_noise
from ..refusal import Reason, Unsolvable
from .losses import RunLoss
from .problem import Basis, Problem


class Station(NamedTuple):
    """An outlet, or the end of a segment, or both."""

    segment: int
    ends_segment: bool
    distance: float
    elevation: float
    pressure: float
    flow: float  # in the pipe that leads to it
    outlet: Outlet | None
    number: int  # of outlets so far
    discharge: float


def lowest(stations: Iterable[Station]) -> Station | None:
    """In pressure. Of those that differ only by noise, the first."""
    listed = list(stations)
    least = min((station.pressure for station in listed), default=0.0)
    return next((each for each in listed if not without_noise(each.pressure - least, abs(least))), None)


class State:
    def __init__(self, problem: Problem, near: "State | None" = None) -> None:
        """`near` is that of much the same problem. Raises `Unsolvable` if the outlets cannot be balanced."""
        supply, network = problem.supply, network_of(problem.run)
        self.balance: Balance = balance(network, feed_of(problem, network), near.balance if near else None)
        self.loss, pressures = RunLoss(problem.run, self.balance.flows), self.balance.pressures
        self.flow, self.required_pressure = self.loss.segments[0].flow, pressures[INLET]
        # A run that falls needs no pressure, but it is still fed at atmospheric or more.
        supplied, scale = (supply or OPEN_TANK).pressure(self.flow), pressure_scale(problem, self.loss.total)
        margin = without_noise(supplied - self.required_pressure, scale)
        self.supply_pressure: float | None = supplied if supply else None
        self.margin: float | None = margin if supply else None
        self.is_rigid = not network.outlets  # the flows are the same at any pressure, so the supply's can be shown
        if supply and self.is_rigid and margin:
            pressures, margin = [without_noise(pressure + margin, scale) for pressure in pressures], 0.0
        self.inlet_pressure, self.spare = pressures[INLET], max(margin, 0.0)  # the pressure shown, and any beyond it
        self.stations = _stations(problem.run, self.balance, pressures)
        self.outlets = [station for station in self.stations if station.outlet]
        self.end_pressures = [station.pressure for station in self.stations if station.ends_segment]
        self.outlet_pressure = (self.outlets or self.stations)[-1].pressure

    def pressure_variation(self, from_first: bool = False) -> float | None:
        """(highest - lowest) / mean, or with the first in place of the highest. A dry outlet counts as zero."""
        pressures = [max(outlet.pressure, 0.0) for outlet in self.outlets]
        if len(pressures) < 2 or not any(pressures):
            return None
        high = pressures[0] if from_first else max(pressures)
        return without_noise(high - min(pressures), high) * len(pressures) / sum(pressures)

    @property
    def flow_variation(self) -> float | None:
        """(highest - lowest) / highest"""
        flows = [outlet.discharge for outlet in self.outlets]
        if len(flows) < 2 or not any(flows):
            return None
        return without_noise(1 - min(flows) / max(flows), 1.0)


def pressure_scale(problem: Problem, loss: float) -> float:
    """The largest term in the run's balance of pressure, against which zero is judged."""
    heads = [loss, *(segment.rise for segment in problem.run.segments)]
    terms = [problem.end_pressure, *(problem.run.water.specific_weight * head for head in heads)]
    return max(map(abs, [*terms, (problem.supply or OPEN_TANK).pressure(0.0)]))


def feed_at(problem: Problem, network: Network, flow: float) -> Feed:
    """What is known when the inlet's flow is."""
    return Feed(flow=flow, needs={} if network.exit is None else {network.exit: problem.end_pressure})


def feed_of(problem: Problem, network: Network) -> Feed:
    if problem.basis is Basis.FLOW:
        return feed_at(problem, network, problem.flow)
    if problem.basis is Basis.SUPPLY:
        return Feed(problem.supply)
    needs = {
        node: max(problem.end_pressure, outlet.pressure_for(problem.end_flow) if problem.end_flow else -inf)
        for node, (_, outlet) in enumerate(network.nodes)
        if outlet
    }
    if inf in needs.values():
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return Feed(needs=needs)


def _stations(run: Run, found: Balance, pressures: list[float]) -> list[Station]:
    stations: list[Station] = []
    before, elevations, number = 0.0, run.elevations, 0
    for index, segment in enumerate(run.segments):
        count, outlet, (start, end) = segment.stretches, run.outlet_of(index), elevations[index : index + 2]
        for step, node in enumerate(range(len(stations) + 1, len(stations) + 1 + count), 1):
            distance, pressure, flow = before + segment.length * step / count, pressures[node], found.flows[node - 1]
            elevation = without_noise(start + (end - start) * step / count, abs(start))
            discharge = without_noise(found.discharges.get(node, outlet.rated_flow if outlet else 0.0), found.inflow)
            if not pressure and node in found.discharges and abs(flow) < TOLERANCE / 2 * found.inflow:
                flow = discharge = 0.0  # past the last of the pressure, and below the solver's accuracy
            number, is_end = number + bool(outlet), step == count
            stations.append(Station(index, is_end, distance, elevation, pressure, flow, outlet, number, discharge))
        before += segment.length
    return stations


def state_or_none(problem: Problem, near: State | None = None) -> State | None:
    """A pipe so starved that it cannot be balanced is simply too small."""
    try:
        return State(problem, near)
    except Unsolvable:
        return None
