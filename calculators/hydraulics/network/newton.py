"""Newton's method on every flow and pressure together, as in EPANET, but with outlets that let no water in.

Each step solves the linear network that the parts' chords make. Flows are unknowns of their own, held by continuity,
and never taken from differences of head, which are noise in a pipe that loses little.
"""

from typing import NamedTuple

import numpy as np

from ..numerics.linear import Array, solve_linear
from ..numerics.roots import find_root
from ..refusal import Reason, Unsolvable
from .chords import Outlets, Pipes
from .graph import INLET, Balance, Feed, Network

HIGHEST = 1e15  # Pa; a need that takes more than this is given up on
_MOST_GROWTH = 30  # a starved outlet barely feels the inlet's pressure, so that is raised in stages
_SETTLED, _MOST_STEPS = 1e-12, 100
_TINY = 1e-100
_LEAST_SLOPE = 1e-20  # so that a loop of pipes without loss still shares its flow
_DOUBT = 1e-3  # of the imbalance: an outlet's chord spans at least this, or it would pin its node at no pressure
_DRYING = 0.25  # the share of its slope that an outlet keeps under suction; at 1 it dries slowly, and at 0 it flaps


class Trial(NamedTuple):
    flows: Array
    pressures: Array
    discharges: Array
    inflow: float
    flow_scale: float
    pressure_scale: float
    # The rest are shares of those two scales.
    pipe_gaps: Array
    slopes: Array
    outlet_gaps: Array
    conductances: Array
    surpluses: Array  # what arrives at each node, less what leaves
    imbalance: float


class Newton:
    def __init__(self, network: Network, feed: Feed) -> None:
        self.feed, self.pipes, self.outlets = feed, Pipes(network), Outlets(network)
        self.draws = np.array([node.draw for node in network.nodes])
        if network.exit is not None:
            self.draws[network.exit] += feed.flow - self.draws.sum()
        self.needy, self.needs = np.array(list(feed.needs), dtype=int), np.array(list(feed.needs.values()))
        static = feed.supply.pressure(0.0) if feed.supply else 0.0
        self.least_scale = max(abs(self.pipes.lifts).max(), abs(static), _TINY)

    def trial_of(self, balance: Balance) -> Trial:
        discharges = np.array(balance.discharges)[self.outlets.nodes]
        return self._trial(np.array(balance.flows), np.array(balance.pressures), discharges)

    def settle(self, start: Balance) -> tuple[list[float], list[float], float]:
        """The discharge at each node, the flow in each link and the inlet's pressure, as near as they can be had."""
        trial = self.trial_of(start)
        for _ in range(_MOST_STEPS):
            if not trial.imbalance > _SETTLED:
                break
            trial = self._step(trial)
            if self.feed.needs and len(trial.discharges) and trial.pressures[INLET] > HIGHEST:
                raise Unsolvable(Reason.OUT_OF_RANGE)
        discharges = np.bincount(self.outlets.nodes, trial.discharges, len(self.draws))
        return discharges.tolist(), trial.flows.tolist(), float(trial.pressures[INLET])

    @np.errstate(all="ignore")
    def _trial(self, flows: Array, pressures: Array, discharges: Array) -> Trial:
        pipes, outlets, count = self.pipes, self.outlets, len(pressures)
        outlet_gaps, changes, conductances = outlets.chords(discharges, pressures)
        inflow = float(self.draws.sum() + discharges.sum())
        flow, pressure = max(inflow or changes.sum(), _TINY), max(abs(pressures).max(), self.least_scale)
        pipe_gaps, slopes = pipes.chords(flows, pressures, trickle=_SETTLED * flow)
        arriving = np.bincount(pipes.ends, flows, count) - np.bincount(pipes.starts, flows, count)
        surpluses = (arriving - self.draws - np.bincount(outlets.nodes, discharges, count)) / flow
        surpluses[INLET] = 0
        if self.feed.supply:
            at_inlet = (self.feed.supply.pressure(inflow) - pressures[INLET]) / pressure
        elif self.feed.needs:
            at_inlet = (self.needs - pressures[self.needy]).max() / pressure
        else:
            at_inlet = (self.feed.flow - inflow) / flow
        # A dry outlet agrees in flow, and one of low exponent with no pressure left agrees in pressure.
        at_outlets = np.minimum(abs(changes) / flow, abs(outlet_gaps) / pressure).max(initial=0)
        return Trial(
            flows,
            pressures,
            discharges,
            inflow,
            flow_scale=flow,
            pressure_scale=pressure,
            pipe_gaps=pipe_gaps / pressure,
            slopes=np.fmax(slopes * flow / pressure, _LEAST_SLOPE),
            outlet_gaps=outlet_gaps / pressure,
            conductances=np.fmax(conductances * pressure / flow, 0),
            surpluses=surpluses,
            imbalance=abs(pipe_gaps).sum() / pressure + abs(surpluses).sum() + at_outlets + abs(at_inlet),
        )

    @np.errstate(all="ignore")
    def _step(self, trial: Trial) -> Trial:
        doubt, nodes = _DOUBT * min(trial.imbalance, 1), self.outlets.nodes
        stiffest = self.outlets.flows_at(doubt * trial.pressure_scale) / trial.flow_scale / doubt
        conductances = np.minimum(trial.conductances, stiffest)
        changes = conductances * trial.outlet_gaps
        conductances[trial.pressures[nodes] < 0] *= _DRYING
        flows, pressures = self._responses(trial, conductances, changes)
        discharges = conductances[:, None] * pressures[nodes]
        discharges[:, 0] += changes
        blend = np.array([1, self._inlet_rise(trial, pressures, *discharges.sum(axis=0))])
        return self._trial(
            trial.flows + trial.flow_scale * (flows @ blend),
            trial.pressures + trial.pressure_scale * (pressures @ blend),
            np.maximum(trial.discharges + trial.flow_scale * (discharges @ blend), 0),
        )

    def _responses(self, trial: Trial, conductances: Array, changes: Array) -> tuple[Array, Array]:
        """How the flows and pressures change, in two columns: with the inlet's pressure held, and per rise in it."""
        count = len(trial.flows)
        pipes, inlet, ones = np.arange(count), count + INLET, np.ones(count)
        starts, ends, outlets = (count + nodes for nodes in (self.pipes.starts, self.pipes.ends, self.outlets.nodes))
        terms = [
            # Along each pipe, the pressure falls by its loss.
            (pipes, pipes, trial.slopes),
            (pipes, starts, -ones),
            (pipes, ends, ones),
            # At each node but the inlet, what arrives leaves.
            (starts, pipes, ones * (starts != inlet)),
            (ends, pipes, -ones * (ends != inlet)),
            (outlets, outlets, conductances * (outlets != inlet)),
            ([inlet], [inlet], [1.0]),
        ]
        right = np.zeros((count + len(trial.pressures), 2))
        right[:, 0] = np.concatenate([trial.pipe_gaps, trial.surpluses])
        right[outlets, 0] -= changes
        right[inlet] = 0, 1
        rows, columns, values = map(np.concatenate, zip(*terms, strict=True))
        solved = solve_linear(rows, columns, values, right)
        return solved[:count], solved[count:]

    def _inlet_rise(self, trial: Trial, pressures: Array, gain: float, gain_per_rise: float) -> float:
        """The rise in the inlet's pressure that meets the feed, given how the pressures and the inflow respond."""
        if supply := self.feed.supply:

            def offered(rise: float) -> float:
                flow = max(trial.inflow + trial.flow_scale * (gain + gain_per_rise * rise), 0.0)
                return float((supply.pressure(flow) - trial.pressures[INLET]) / trial.pressure_scale)

            # On the supply's own curve, since a tangent can circle a pump curve's corners.
            most = offered(0.0)
            return most * find_root(lambda share: share * most - offered(share * most), 0.0, 1.0)
        if self.feed.needs:
            held, per_rise = pressures[self.needy].T
            shortfalls = (self.needs - trial.pressures[self.needy]) / trial.pressure_scale - held
            return min(float((shortfalls / np.maximum(per_rise, _TINY)).max()), _MOST_GROWTH)
        return ((self.feed.flow - trial.inflow) / trial.flow_scale - gain) / gain_per_rise
