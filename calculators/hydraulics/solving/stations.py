"""The points of a run at which its pressure is known, and the one among them that governs."""

from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..network.graph import Balance, Network
from ..network.newton import TOLERANCE
from ..network.path import Leg
from ..network.regulation import headrooms
from ..network.run import Run
from ..numerics.noise import net, without_noise
from .needs import pressures_needed
from .problem import Problem

_SAME = 1e-9  # two pressures count as equal within this share of the largest


class Station(NamedTuple):
    """A point at which the pressure is known. There is one at the end of each stretch.

    So a station is an outlet, or the end of a segment, or both.
    """

    stretch: int
    segment: int
    ends_segment: bool
    distance: float  # from the inlet, by the shortest way
    elevation: float
    pressure: float
    flow: float  # in the pipe that leads to it
    outlet: Outlet | None
    number: int  # how many outlets the run has up to and including this point
    discharge: float
    need: float | None  # the pressure needed here, if any
    headroom: float = inf  # how much more pressure at the inlet would reach it, past the regulators on the way

    @property
    def spare(self) -> float:
        """The pressure beyond what is needed here. It is infinite at a point that has no need."""
        return inf if self.need is None else self.pressure - self.need

    @property
    def regulated(self) -> float:
        """The pressure that regulators take on the way here."""
        return max(-self.headroom, 0.0)

    @property
    def most_spare(self) -> float:
        """The most that it could have to spare, with any supply. That is finite only beyond a regulator."""
        if self.need is None or self.headroom == inf:
            return inf
        return net(self.pressure, max(self.headroom, 0.0), -self.need)

    def fed_more(self, added: float, scale: float = 0.0) -> "Station":
        """Gives the station with more pressure at the inlet, and the same flows. Noise is also judged by `scale`."""
        gain = min(added, self.headroom) + self.regulated
        pressure = without_noise(net(self.pressure, gain), scale)
        headroom = self.headroom if self.headroom == inf else net(self.headroom, -added)
        return self._replace(pressure=pressure, headroom=headroom)


class Waypoint(NamedTuple):
    """A station, with the way in which a path reaches it."""

    station: Station
    segment: int  # the segment by which the path arrives
    stretch: int
    direction: int
    distance: float  # along the path


def lowest(stations: Iterable[Station]) -> Station | None:
    """Finds the station with the least pressure. Of those that differ only by noise, it gives the first."""
    listed = list(stations)
    least = min((station.pressure for station in listed), default=0.0)
    return next((each for each in listed if not without_noise(each.pressure - least, abs(least))), None)


def stations_of(problem: Problem, network: Network, found: Balance) -> list[Station]:
    """Lists the station at the end of each stretch, with the pressures and flows that the solver found."""
    run = problem.run
    needs = pressures_needed(problem)
    distances = run.distances
    headroom = headrooms(network, found)
    stations = []
    outlets_so_far = 0
    for index, segment in enumerate(run.segments):
        start, end = run.wiring.ends[index]
        count = segment.stretch_count
        outlet = run.outlet_of(index)
        start_elevation = run.elevations[start]
        rise = run.elevations[end] - start_elevation
        for position, stretch in enumerate(run.stretches[index], 1):
            node = network.stretches[stretch].end
            along = segment.length * position / count
            flow = found.flows[stretch]
            pressure = found.pressures[node]
            discharge = 0.0
            if outlet:
                outlets_so_far += 1
                discharge = without_noise(found.discharges.get(node, outlet.rated_flow), found.inflow)
            if not pressure and node in found.discharges and max(abs(flow), discharge) < TOLERANCE / 2 * found.inflow:
                flow = discharge = 0.0  # this is past the last of the pressure, and below the solver's accuracy
            station = Station(
                stretch=stretch,
                segment=index,
                ends_segment=position == count,
                distance=min(distances[start] + along, distances[end] + abs(segment.length - along)),
                elevation=without_noise(start_elevation + rise * position / count, abs(start_elevation)),
                pressure=pressure,
                flow=flow,
                outlet=outlet,
                number=outlets_so_far,
                discharge=discharge,
                need=needs.get(stretch),
                headroom=headroom[node],
            )
            stations.append(station)
    return stations


def far_end_of(run: Run, stations: list[Station]) -> Station:
    """Gives the station at the end of the last segment. In series, that is the end of the run."""
    return stations[run.stretches[run.wiring.last][-1]]


def needy_stations(problem: Problem, stations: list[Station]) -> list[Station]:
    """Lists the stations that have a need, and that more pressure from the supply or the pump would reach."""
    suction_side = problem.suction_side
    return [station for station in stations if station.need is not None and station.segment not in suction_side]


def with_least_to_spare(stations: list[Station], pressures: list[float]) -> list[Station]:
    """Lists those of the stations that, at these pressures, have least beyond their needs. Several may be equal."""
    spares = [pressure - (station.need or 0.0) for station, pressure in zip(stations, pressures, strict=True)]
    enough = min(spares) + _SAME * max(map(abs, pressures))
    return [station for station, spare in zip(stations, spares, strict=True) if spare <= enough]


def governing_station(problem: Problem, stations: list[Station], pressures: list[float] | None = None) -> Station:
    """Finds the station with least to spare. Of equals, it gives the furthest from the inlet.

    In series, the outlets that share `end_pressure` count as one delivery, whose losses are those to the far end.
    If `pressures` are given, they stand in for the stations' own.
    """
    run = problem.run
    needy = needy_stations(problem, stations)
    weakest = with_least_to_spare(needy, [pressures[each.stretch] if pressures else each.pressure for each in needy])
    if not run.wiring.in_series:
        return max(weakest, key=lambda station: station.distance)

    far_end = far_end_of(run, stations)
    last = max(weakest, key=lambda station: (station.distance, station is far_end))
    shares_need = last.outlet and run.segments[last.segment].need is None
    return far_end if shares_need else last


def waypoints(run: Run, stations: list[Station], path: list[Leg]) -> Iterator[Waypoint]:
    """Gives the station that the path reaches at the end of each of its stretches."""
    distance_before = 0.0
    for leg in path:
        segment = run.segments[leg.segment]
        for position, stretch in enumerate(leg.stretches, 1):
            station = _station_reached(run, stations, leg, stretch)
            distance = distance_before + segment.length * position / segment.stretch_count
            yield Waypoint(station, leg.segment, stretch, leg.direction, distance)
        distance_before += segment.length


def _station_reached(run: Run, stations: list[Station], leg: Leg, stretch: int) -> Station:
    own_stretches = run.stretches[leg.segment]
    start, end = run.wiring.ends[leg.segment]
    if leg.direction > 0:
        if stretch != own_stretches[-1] or run.segments[leg.segment].outlet:
            return stations[stretch]
        return _station_at_node(run, stations, end)
    if stretch != own_stretches[0]:
        return stations[stretch - 1]
    return _station_at_node(run, stations, start)


def _station_at_node(run: Run, stations: list[Station], node: int) -> Station:
    """Picks one of the stations of the segments that end at a node. One that has an outlet comes first."""
    arriving = [stations[run.stretches[index][-1]] for index in run.wiring.ending_at(node)]
    return max(arriving, key=lambda station: station.outlet is not None)
