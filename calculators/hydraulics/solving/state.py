"""The flows and pressures all along a run, once nothing about it is unknown."""

from collections.abc import Container
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from math import inf, sqrt
from typing import NamedTuple

from ..elements.supplies import OPEN_TANK
from ..network.graph import Balance, Feed, Network, network_of
from ..network.idle import without_trickles
from ..network.path import Leg, path_to
from ..network.regulation import balance_regulated
from ..network.side_paths import side_paths
from ..network.wiring import INLET, losses_along
from ..numerics.noise import NEARLY_ZERO, net, without_noise
from ..refusal import Reason, Unsolvable
from .losses import RunLoss
from .needs import needs_to_meet
from .problem import FlowSetBy, Problem, PumpSite
from .stations import (
    Station,
    Waypoint,
    far_end_of,
    governing_station,
    needy_stations,
    stations_of,
    waypoints,
    with_least_to_spare,
)


class PumpEnds(NamedTuple):
    """The pressures on the two sides of a pump that has a place in the run."""

    suction: float
    discharge: float
    added: float  # below zero where the source alone gives more than the outlets are held to
    npsh_available: float  # pressures leave velocity head out, so it is already in the suction's


class State:
    """The flows and pressures of a run in which nothing is unknown.

    The inlet has four pressures, which are often the same:

    - `required_pressure` is the minimum that carries this flow and meets every need.
    - `supply_pressure` is what the supply gives at this flow, and `margin` is the difference between the two.
    - `fed_pressure` is the one that the stations' pressures start from. If it is only the required pressure, `spare`
      is how much more there really is.
    - `inlet_pressure` is what a gauge at the inlet would show. The other three count a pump as standing there,
      wherever it is, and leave out a closed circuit's fill pressure.

    The `neediest` station sets the required pressure. It is also the `governing` one, which has least to spare, unless
    a regulator holds another point closer to its need.

    The stations have the pressures that the results list. For those that would really be there, see `pressures.py`.
    """

    def __init__(self, problem: Problem, near: "State | None" = None) -> None:
        """Solves the run, or raises `Unsolvable`. `near` is the state of a very similar problem, to start from."""
        run = self._run = problem.run
        network = self.network = network_of(run)
        feed = feed_of(problem, network)
        found = balance_regulated(network, feed, near.balance if near else None)
        self.balance: Balance = without_trickles(run, network, feed, found)
        self.flow = self.balance.inflow if self.balance.inflow > NEARLY_ZERO else 0.0
        self.stations = stations_of(problem, network, self.balance)
        solved_at = self.balance.pressures[INLET]
        self.required_pressure = net(solved_at, -_left_to_regulators(problem, self.stations))
        neediest = governing_station(problem, self.stations, [each.pressure + each.regulated for each in self.stations])
        self.path = path_to(run, self.balance.flows, neediest.segment, neediest.stretch)
        self.loss = self.loss_to_neediest = RunLoss(run, self.balance.flows, self.path)

        # With no supply, a run that falls needs no pressure, but it is still fed at atmospheric or more.
        supplied = (problem.source or OPEN_TANK).pressure(self.flow)
        scale = pressure_scale(problem, self.loss.total)
        margin = without_noise(supplied - self.required_pressure, scale)
        self.supply_pressure: float | None = supplied if problem.supply else None
        self.margin: float | None = margin if problem.supply else None

        self.fed_pressure = solved_at
        self.spare = 0.0
        if _shows_what_is_supplied(problem, margin):
            self.fed_pressure = without_noise(self.required_pressure + margin, scale)
            self._shift(range(len(run.segments)), margin, scale)
        elif not problem.circuit:  # there, a valve at the pump takes any head to spare, and it reaches no pipe
            self.spare = max(without_noise(supplied - solved_at, scale), 0.0)
        self.inlet_pressure = self.fed_pressure
        self.pump_ends = self._place_pump(problem, problem.pump_site, scale) if problem.pump_site else None

        # These are taken last, since the steps above replace the stations.
        self.neediest = self.stations[neediest.stretch]
        self.governing = governing_station(problem, self.stations) if run.regulators else self.neediest
        if self.governing is not self.neediest:
            self.path = path_to(run, self.balance.flows, self.governing.segment, self.governing.stretch)
            self.loss = RunLoss(run, self.balance.flows, self.path)
        self.outlets = [station for station in self.stations if station.outlet]
        self.end_pressures = [station.pressure for station in self.stations if station.ends_segment]

    def _shift(self, segments: Container[int], pressure: float, scale: float) -> None:
        """Adds a pressure to every station of these segments, as far as any regulators let it through."""
        self.stations = [each.fed_more(pressure, scale) if each.segment in segments else each for each in self.stations]

    def _place_pump(self, problem: Problem, site: PumpSite, scale: float) -> PumpEnds:
        """Moves the pump from the inlet, where it was solved, to its own place. Only its suction side changes."""
        run = problem.run
        at_inlet = site.source.pressure(self.flow)
        discharge = self.fed_pressure
        added = without_noise(self.fed_pressure - at_inlet, scale)
        if site.suction_side:
            self.inlet_pressure = at_inlet
            at_start = self.balance.pressures[site.node]
            discharge = without_noise(at_start + self.fed_pressure - self.balance.pressures[INLET], scale)
            self._shift(site.suction_side, -added, scale)
        suction = net(discharge, -added)
        if problem.circuit:
            # The expansion tank holds the pump's inlet at the fill pressure, and every other pressure follows.
            fill = problem.circuit.fill_pressure or 0.0
            self._shift(range(len(run.segments)), fill - suction, scale)
            self.inlet_pressure = net(self.inlet_pressure, fill, -suction)
            suction = fill
            discharge = net(fill, added)
        return PumpEnds(suction, discharge, added, (suction - problem.boiling_pressure) / run.liquid.specific_weight)

    @cached_property
    def waypoints(self) -> list[Waypoint]:
        """The stations along the governing path, in order."""
        return list(waypoints(self._run, self.stations, self.path))

    @cached_property
    def paths(self) -> list[list[Leg]]:
        """The governing path, and then the others that the water takes."""
        return [self.path, *side_paths(self._run, self.balance.flows, self.losses_to, self.path)]

    @cached_property
    def losses_to(self) -> list[float]:
        """The head lost from the inlet to each station."""
        run = self._run
        within_segments = [list(accumulate(self.balance.losses[own.start : own.stop])) for own in run.stretches]
        to_nodes = losses_along(run.wiring.tree, [losses[-1] for losses in within_segments])
        losses_to = []
        for (start, _), losses in zip(run.wiring.ends, within_segments, strict=True):
            losses_to += [to_nodes[start] + loss for loss in losses]
        return losses_to

    @cached_property
    def travel_time(self) -> float | None:
        """The seconds that water takes along the path, leaving out any pipe in which it stands still.

        It is None if the water stands still all the way.
        """
        times = []
        for leg in self.path:
            segment = self._run.segments[leg.segment]
            volume_of_stretch = segment.volume / segment.stretch_count
            flows = (abs(self.stations[stretch].flow) for stretch in leg.stretches)
            times += [volume_of_stretch / flow for flow in flows if flow > NEARLY_ZERO]
        return sum(times) if times else None

    @property
    def shortfall(self) -> float:
        """The pressure that the supply lacks."""
        return max(-(self.margin or 0.0), 0.0)

    @property
    def far_end(self) -> Station:
        return far_end_of(self._run, self.stations)

    @property
    def draw_offs(self) -> list[Station]:
        run = self._run
        ends = zip(run.segments, run.stretches, strict=True)
        return [self.stations[stretches[-1]] for segment, stretches in ends if segment.has_draw_off]

    @property
    def stops_short(self) -> bool:
        """Whether the run is in series, and is governed by a point on the way to its far end."""
        return self._run.wiring.in_series and self.governing is not self.far_end

    @property
    def outlet_pressure(self) -> float:
        """The pressure at the governing point, or at the last outlet if the path goes on to a closed end."""
        if self.governing.need is not None:
            return self.governing.pressure
        return next(each.station.pressure for each in reversed(self.waypoints) if each.station.outlet)

    def weakest_of(self, stations: list[Station]) -> Station:
        """Finds the station with least to spare. Of equals, it is the governing point, or else the furthest."""
        equals = with_least_to_spare(stations, [station.pressure for station in stations])
        return max(equals, key=lambda station: (station is self.governing, station.distance, station.stretch))

    def lowest_of(self, stations: list[Station]) -> Station:
        """Finds the station with the least pressure, whatever it needs. Of equals, it is the weakest."""
        least = min(station.pressure for station in stations)
        return self.weakest_of([each for each in stations if not without_noise(each.pressure - least, abs(least))])

    @cached_property
    def weakest_outlet(self) -> Station:
        return self.weakest_of(self.outlets or self.stations[-1:])

    @cached_property
    def weakest_point(self) -> Station:
        """The governing point, or the weakest outlet where that point only stands for a line of them."""
        return self.weakest_of([each for each in (*self.outlets, self.governing) if each.need is not None])

    @property
    def highest_velocity(self) -> float:
        return max(each.top_velocity for each in self.loss.segments)

    @property
    def equivalent_k(self) -> float | None:
        """The K-factor of one outlet that would take as much as all of them, as seen from the inlet.

        Like any K-factor, it is for water. Outlets that are behind a regulator have none.
        """
        pressure = self.required_pressure / self._run.liquid.gravity
        has_one = self._run.outlet_count and pressure > 0 and not self._run.regulators
        return self.flow / sqrt(pressure) if has_one else None

    @property
    def pressure_variation(self) -> float | None:
        return pressure_spread([outlet.pressure for outlet in self.outlets])

    @property
    def flow_variation(self) -> float | None:
        """The spread of the outlets' flows, as (highest - lowest) / highest. It needs two outlets, and some flow."""
        flows = [outlet.discharge for outlet in self.outlets]
        if len(flows) < 2 or not any(flows):
            return None
        return without_noise(1 - min(flows) / max(flows), 1.0)


def _left_to_regulators(problem: Problem, stations: list[Station]) -> float:
    """Gives how much of a supply that drives the outlets only regulators take, so that the run could do without it."""
    if problem.flow_set_by is not FlowSetBy.SUPPLY or not problem.run.regulators:
        return 0.0
    follows = (each.regulated for each in stations if each.outlet and not each.outlet.is_fixed)
    others = (each.regulated + max(each.spare, 0.0) for each in needy_stations(problem, stations))
    return min(*follows, *others)


def _shows_what_is_supplied(problem: Problem, margin: float) -> bool:
    """Whether the pressures shown start from the supply's, and not from the minimum that the run requires.

    They can do so only if the flows are the same at any pressure.
    """
    if problem.circuit or problem.run.follows_pressure or not margin:
        return False
    if problem.supply:
        return True
    return problem.pump_site is not None and margin > 0  # a pump with no curve makes up any shortfall


def pressure_scale(problem: Problem, loss: float) -> float:
    """Gives the largest term in the run's balance of pressure, against which zero is judged."""
    segments = problem.run.segments
    heads = [loss, *(segment.rise for segment in segments)]
    pressures = [problem.run.liquid.specific_weight * head for head in heads]
    pressures += [problem.end_pressure, *(segment.need or 0.0 for segment in segments)]
    pressures.append((problem.source or OPEN_TANK).pressure(0.0))
    return max(map(abs, pressures))


def feed_at(problem: Problem, network: Network, flow: float) -> Feed:
    """Gives what the solver must meet when the inlet has this flow."""
    return Feed(flow=flow, needs={} if network.exit is None else needs_to_meet(replace(problem, flow=flow), network))


def feed_of(problem: Problem, network: Network) -> Feed:
    """Gives what the solver must meet, which depends on what sets the flow."""
    if problem.flow_set_by is FlowSetBy.INLET:
        return feed_at(problem, network, problem.flow)
    if problem.flow_set_by is FlowSetBy.SUPPLY:
        return Feed(problem.supply)
    needs = needs_to_meet(problem, network)
    if inf in needs.values():
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return Feed(needs=needs)


def state_or_none(problem: Problem, near: State | None = None) -> State | None:
    """Solves the state, or gives None for pipe that is so small that it cannot be balanced."""
    try:
        return State(problem, near)
    except Unsolvable:
        return None


def pressure_spread(at_outlets: list[float], from_first: bool = False) -> float | None:
    """Gives (highest - lowest) / mean, or with `from_first` the first outlet's pressure in place of the highest.

    A dry outlet counts as zero. There is no spread with fewer than two outlets, or if all are dry.

    >>> pressure_spread([30.0, 20.0, 10.0]), pressure_spread([20.0, 30.0, 10.0], from_first=True)
    (1.0, 0.5)
    """
    pressures = [max(pressure, 0.0) for pressure in at_outlets]
    if len(pressures) < 2 or not any(pressures):
        return None
    high = pressures[0] if from_first else max(pressures)
    return without_noise(high - min(pressures), high) * len(pressures) / sum(pressures)
