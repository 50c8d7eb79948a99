"""The points of a run at which its pressure is known, and the one among them that governs."""

from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..network.graph import Balance, Network
from ..network.newton import TOLERANCE
from ..network.path import Leg
from ..network.run import Run
from ..numerics.noise import without_noise
from .needs import pressures_needed
from .problem import Problem

_SAME = 1e-9  # of the largest pressure


class Station(NamedTuple):
    """An outlet, or the end of a segment, or both. There is one at the end of each stretch."""

    stretch: int
    segment: int
    ends_segment: bool
    distance: float  # from the inlet, by the shortest way
    elevation: float
    pressure: float
    flow: float  # in the pipe that leads to it
    outlet: Outlet | None
    number: int  # of outlets so far
    discharge: float
    need: float | None  # the pressure needed here, if any

    @property
    def spare(self) -> float:
        """The pressure beyond what is needed here. It is infinite at a point that has no need."""
        return inf if self.need is None else self.pressure - self.need


class Waypoint(NamedTuple):
    """A station as a path reaches it."""

    station: Station
    segment: int  # that it is reached by
    stretch: int
    direction: int
    distance: float  # along the path


def lowest(stations: Iterable[Station]) -> Station | None:
    """In pressure. Of those that differ only by noise, the first."""
    listed = list(stations)
    least = min((station.pressure for station in listed), default=0.0)
    return next((each for each in listed if not without_noise(each.pressure - least, abs(least))), None)


def stations_of(problem: Problem, network: Network, found: Balance) -> list[Station]:
    run = problem.run
    needs = pressures_needed(problem)
    stations: list[Station] = []
    distances = run.distances
    elevations = run.elevations
    number = 0
    for index, (segment, (start, end)) in enumerate(zip(run.segments, run.wiring.ends, strict=True)):
        count = segment.stretch_count
        outlet = run.outlet_of(index)
        low = elevations[start]
        high = elevations[end]
        for step, stretch in enumerate(run.stretches[index], 1):
            node = network.stretches[stretch].end
            along = segment.length * step / count
            distance = min(distances[start] + along, distances[end] + abs(segment.length - along))
            elevation = without_noise(low + (high - low) * step / count, abs(low))
            pressure = found.pressures[node]
            flow = found.flows[stretch]
            discharge = without_noise(found.discharges.get(node, outlet.rated_flow), found.inflow) if outlet else 0.0
            if not pressure and node in found.discharges and max(abs(flow), discharge) < TOLERANCE / 2 * found.inflow:
                flow = discharge = 0.0  # past the last of the pressure, and below the solver's accuracy
            number = number + bool(outlet)
            is_end = step == count
            need = needs.get(stretch)
            stations.append(
                Station(stretch, index, is_end, distance, elevation, pressure, flow, outlet, number, discharge, need)
            )
    return stations


def far_end_of(run: Run, stations: list[Station]) -> Station:
    """The station at the end of the last segment. In series, that is the end of the run."""
    return stations[run.stretches[run.wiring.last][-1]]


def needy_stations(problem: Problem, stations: list[Station]) -> list[Station]:
    """The stations that have a need, and that more pressure from the supply or the pump would reach."""
    suction_side = problem.suction_side
    return [station for station in stations if station.need is not None and station.segment not in suction_side]


def governing_station(problem: Problem, stations: list[Station]) -> Station:
    """The one with least to spare, and of equals the furthest.

    In series, the outlets that share `end_pressure` count as one delivery, whose losses are those to the far end.
    """
    run = problem.run
    needy = needy_stations(problem, stations)
    enough = min(station.spare for station in needy) + _SAME * max(abs(station.pressure) for station in needy)
    weakest = [station for station in needy if station.spare <= enough]
    if not run.wiring.in_series:
        return max(weakest, key=lambda station: station.distance)

    far_end = far_end_of(run, stations)
    last = max(weakest, key=lambda station: (station.distance, station is far_end))
    shares_need = last.outlet and run.segments[last.segment].need is None
    return far_end if shares_need else last


def waypoints(run: Run, stations: list[Station], path: list[Leg]) -> Iterator[Waypoint]:
    def at_node(node: int) -> Station:
        arriving = [stations[run.stretches[index][-1]] for index in run.wiring.ending_at(node)]
        return max(arriving, key=lambda station: station.outlet is not None)

    before = 0.0
    for index, direction, stretches in path:
        segment = run.segments[index]
        own_stretches = run.stretches[index]
        last_stretch = own_stretches[::direction][-1]
        node = run.wiring.ends[index][::direction][1]
        for step, stretch in enumerate(stretches, 1):
            if stretch != last_stretch:
                station = stations[stretch if direction > 0 else stretch - 1]
            else:
                station = stations[stretch] if direction > 0 and segment.outlet else at_node(node)
            yield Waypoint(station, index, stretch, direction, before + segment.length * step / segment.stretch_count)
        before += segment.length
