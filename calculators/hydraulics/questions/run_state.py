"""The flows and pressures all along a run, once nothing about it is unknown."""

from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..elements.supplies import OPEN_TANK
from ..network.graph import INLET, Balance, Feed, Network, network_of
from ..network.run import Run
from ..network.solver import TOLERANCE, balance
from ..numerics.noise import without_noise
from ..refusal import Reason, Unsolvable
from .losses import RunLoss, losses_at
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


@dataclass(frozen=True, slots=True)
class State:
    loss: RunLoss
    stations: list[Station]
    is_rigid: bool  # whether the flows are the same at any inlet pressure; if so, pressures start from the supply's
    required_pressure: float
    inlet_pressure: float
    supply_pressure: float | None
    margin: float | None
    spare: float  # at the inlet, beyond the pressure shown there
    balance: Balance

    @property
    def flow(self) -> float:
        return self.loss.segments[0].flow

    @property
    def pressures(self) -> tuple[float, ...]:
        """At the inlet, then at each segment's end."""
        return (self.inlet_pressure, *(station.pressure for station in self.stations if station.ends_segment))

    @property
    def outlets(self) -> list[Station]:
        return [station for station in self.stations if station.outlet]

    @property
    def outlet_pressure(self) -> float:
        return (self.outlets or self.stations)[-1].pressure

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


def _needs(problem: Problem) -> dict[int, float]:
    """The least pressure at each outlet, by node."""
    needs: dict[int, float] = {}
    run, node = problem.run, INLET
    for index, segment in enumerate(run.segments):
        if outlet := run.outlet_of(index):
            need = max(problem.end_pressure, outlet.pressure_for(problem.end_flow) if problem.end_flow else -inf)
            if need == inf:
                raise Unsolvable(Reason.OUT_OF_RANGE)
            needs |= dict.fromkeys(range(node + 1, node + 1 + segment.outlets), need)
        node += segment.stretches
    return needs


def feed_at(problem: Problem, network: Network, flow: float) -> Feed:
    """What is known when the inlet's flow is."""
    return Feed(flow=flow, needs={} if network.exit is None else {network.exit: problem.end_pressure})


def feed_of(problem: Problem, network: Network) -> Feed:
    if problem.basis is Basis.FLOW:
        return feed_at(problem, network, problem.flow)
    return Feed(needs=_needs(problem)) if problem.basis is Basis.DEMAND else Feed(problem.supply)


def _stations(run: Run, found: Balance, pressures: list[float]) -> list[Station]:
    stations: list[Station] = []
    distance, elevations, number = 0.0, run.elevations, 0
    for index, segment in enumerate(run.segments):
        count, outlet, (start, end) = segment.stretches, run.outlet_of(index), elevations[index : index + 2]
        fixed = outlet.rated_flow if outlet and outlet.is_fixed else 0.0
        for step in range(1, count + 1):
            link = len(stations)
            # Past the last of the pressure, what is left of the flow is below the solver's accuracy.
            is_dry = outlet and not pressures[link + 1] and abs(found.flows[link]) < TOLERANCE / 2 * found.inflow
            number += outlet is not None
            stations.append(
                Station(
                    segment=index,
                    ends_segment=step == count,
                    distance=distance + segment.length * step / count,
                    elevation=without_noise(start + (end - start) * step / count, abs(start)),
                    pressure=pressures[link + 1],
                    flow=0.0 if is_dry else found.flows[link],
                    outlet=outlet,
                    number=number,
                    discharge=without_noise(fixed if is_dry else fixed + found.discharges[link + 1], found.inflow),
                )
            )
        distance += segment.length
    return stations


def state_of(problem: Problem, near: State | None = None) -> State:
    """`near` is that of much the same problem. Raises `Unsolvable` if the outlets cannot be balanced."""
    run, supply, network = problem.run, problem.supply, network_of(problem.run)
    found = balance(network, feed_of(problem, network), near.balance if near else None)
    starts = accumulate((segment.stretches for segment in run.segments), initial=0)
    loss = losses_at(run, [found.flows[start:end] for start, end in pairwise(starts)])
    required, scale = found.pressures[INLET], pressure_scale(problem, loss.total)
    # A run that falls needs no pressure, but it is still fed at atmospheric or more.
    supplied = (supply or OPEN_TANK).pressure(found.inflow)
    margin = without_noise(supplied - required, scale)
    shift = margin if supply and not network.outlets else 0.0
    pressures = [without_noise(each + shift, scale) for each in found.pressures] if shift else found.pressures
    return State(
        loss,
        _stations(run, found, pressures),
        is_rigid=not network.outlets,
        required_pressure=required,
        inlet_pressure=pressures[INLET],
        supply_pressure=supplied if supply else None,
        margin=margin if supply else None,
        spare=max(margin - shift, 0.0),
        balance=found,
    )


def state_or_none(problem: Problem, near: State | None = None) -> State | None:
    """A pipe so starved that it cannot be balanced is simply too small."""
    try:
        return state_of(problem, near)
    except Unsolvable:
        return None
