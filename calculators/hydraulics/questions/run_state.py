"""The flows and pressures all along a run, once nothing about it is unknown."""

from dataclasses import dataclass, replace
from itertools import groupby
from math import isfinite

from ..network import goals, line
from ..network.line import Profile, Reach
from ..network.losses import RunLoss, losses, losses_at
from ..network.run import Run
from ..numerics.noise import without_noise
from ..refusal import Reason, Unsolvable
from .available_flow import pressure_scale, required_pressures, shifted
from .problem import Basis, Problem


@dataclass(frozen=True, slots=True)
class Station:
    """An outlet, or the end of a segment, or both."""

    segment: int
    distance: float
    elevation: float
    pressure: float
    flow: float  # in the pipe that leads to it
    discharge: float | None  # None where there is no outlet


@dataclass(frozen=True, slots=True)
class State:
    """Where flow does not follow pressure, the pressures start from the supply's; otherwise from that required."""

    loss: RunLoss
    required_pressure: float
    inlet_pressure: float
    stations: tuple[Station, ...]
    supply_pressure: float | None = None
    margin: float | None = None

    @property
    def flow(self) -> float:
        return self.loss.segments[0].flow

    @property
    def pressures(self) -> tuple[float, ...]:
        """At the inlet, then at each segment's end."""
        ends = {station.segment: station.pressure for station in self.stations}
        return (self.inlet_pressure, *ends.values())

    @property
    def outlets(self) -> list[Station]:
        return [station for station in self.stations if station.discharge is not None]

    @property
    def outlet_pressure(self) -> float:
        return (self.outlets or self.stations)[-1].pressure

    @property
    def pressure_variation(self) -> float | None:
        """(highest - lowest) / mean. A dry outlet counts as having no pressure."""
        pressures = [max(outlet.pressure, 0.0) for outlet in self.outlets]
        if len(pressures) < 2 or not any(pressures):
            return None
        return without_noise(max(pressures) - min(pressures), max(pressures)) * len(pressures) / sum(pressures)

    @property
    def flow_variation(self) -> float | None:
        """(highest - lowest) / highest"""
        flows = [outlet.discharge or 0.0 for outlet in self.outlets]
        if len(flows) < 2 or not any(flows):
            return None
        return without_noise(1 - min(flows) / max(flows), 1.0)


def _places(run: Run) -> list[tuple[int, float, float]]:
    """The segment, distance and elevation of each station."""
    places, distance, elevations = [], 0.0, run.elevations
    for index, segment in enumerate(run.segments):
        count, (start, end) = segment.stretches, elevations[index : index + 2]
        for number in range(1, count + 1):
            elevation = without_noise(start + (end - start) * number / count, abs(start))
            places.append((index, distance + segment.length * number / count, elevation))
        distance += segment.length
    return places


def _open_state(problem: Problem) -> State:
    loss = losses(problem.run, problem.flow)
    required, *ends = required_pressures(problem, loss)
    parts = zip(_places(problem.run), ends, loss.segments, strict=True)
    stations = tuple(Station(*place, pressure, part.flow, None) for place, pressure, part in parts)
    return State(loss, required, required, stations)


def _profile(problem: Problem, reaches: list[Reach]) -> Profile:
    if problem.basis is Basis.FLOW:
        return goals.at_flow(reaches, problem.flow, problem.run.drawn)
    if problem.basis is Basis.SUPPLY:
        assert problem.supply is not None
        return goals.at_supply(reaches, problem.supply)
    if not all(map(isfinite, goals.needed_pressures(reaches, 0.0, problem.end_flow).values())):
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return goals.at_demand(reaches, problem.end_pressure, problem.end_flow)


def _closed_state(problem: Problem) -> State:
    reaches = line.reaches_of(problem.run)
    profile = _profile(problem, reaches)
    scale, inlet_flow = line.pressure_scale(reaches, profile), profile.flows[0]
    stations = []
    for reach, place, pressure, flow in zip(
        reaches, _places(problem.run), profile.pressures, profile.flows, strict=True
    ):
        discharge = without_noise(reach.outlet.flow(pressure), inlet_flow) if reach.outlet else None
        stations.append(Station(*place, without_noise(pressure, scale), without_noise(flow, inlet_flow), discharge))
    by_segment = groupby(stations, key=lambda station: station.segment)
    loss = losses_at(problem.run, [[station.flow for station in own] for _, own in by_segment])
    required = without_noise(profile.inlet_pressure, scale)
    if problem.basis is Basis.SUPPLY and problem.supply:
        required = problem.supply.pressure(inlet_flow)
    return State(loss, required, required, tuple(stations))


def state_of(problem: Problem) -> State:
    """Raises `Unsolvable` if a closed run cannot be balanced."""
    state = _closed_state(problem) if problem.run.is_closed else _open_state(problem)
    if problem.supply is None:
        return state
    supplied, scale = problem.supply.pressure(state.flow), pressure_scale(problem, state.loss)
    margin = without_noise(supplied - state.required_pressure, scale)
    state = replace(state, supply_pressure=supplied, margin=margin)
    if problem.run.follows_pressure:
        return state
    inlet, *pressures = shifted((state.inlet_pressure, *(each.pressure for each in state.stations)), margin, scale)
    stations = (replace(each, pressure=pressure) for each, pressure in zip(state.stations, pressures, strict=True))
    return replace(state, inlet_pressure=inlet, stations=tuple(stations))
