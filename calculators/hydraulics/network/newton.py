"""Newton's method on every flow and pressure together, as in EPANET, but with outlets that let no water in.

Each step solves the linear network that the elements' chords make. Flows are unknowns of their own, held by continuity,
and never taken from differences of head, which are noise in a pipe that loses little.
"""

import numpy as np

from ..numerics.linear import Array, solve_linear
from ..numerics.noise import each_without_noise
from ..numerics.roots import find_root
from ..refusal import Reason, Unsolvable
from .chords import Elements
from .graph import Balance, Feed, Network
from .wiring import INLET

TOLERANCE = 1e-6  # as a share of the largest pressure, or of the inflow
HIGHEST = 1e15  # Pa; a need that takes more than this is given up on
_MOST_GROWTH = 30  # a starved outlet barely feels the inlet's pressure, so that is raised in stages
SETTLED = 1e-12  # no step is taken beyond this
_TINY = 1e-100
_FULL_STEPS = 30  # half steps follow, to break any cycle of outlets drying and wetting
_MOST_STEPS = 150
_LEAST_SLOPE = 1e-20  # so that a loop of pipes without loss still shares its flow
_DOUBT = 1e-3  # an outlet's chord spans at least this share of the imbalance, or it would pin its node at no pressure
_DRYING = 0.25  # the share of its slope that an outlet keeps under suction; at 1 it dries slowly, and at 0 it flaps


def settle(network: Network, feed: Feed, start: Balance, close_enough: float = SETTLED) -> Balance:
    """Improves a first guess until it balances. Raises `Unsolvable` if it cannot be brought within the tolerance."""
    elements = Elements(network, feed)
    trial = Trial(elements, np.array(start.flows), np.array(start.pressures), np.array(list(start.discharges.values())))
    for count in range(_MOST_STEPS):
        if not trial.imbalance > close_enough:
            break
        trial = trial.step(1.0 if count < _FULL_STEPS else 0.5)
        if feed.needs and network.outlets and trial.pressures[INLET] > HIGHEST:
            raise Unsolvable(Reason.OUT_OF_RANGE)
    if not trial.imbalance <= TOLERANCE:
        raise Unsolvable(Reason.UNBALANCED)
    flows = each_without_noise(trial.flows, trial.flow_scale)
    largest = float(max(abs(trial.pressures).max(), abs(elements.lifts).max()))
    pressures = each_without_noise(trial.pressures, largest)
    losses = np.sign(flows) * elements.losses(np.abs(flows)) / network.weight + elements.fixed_heads
    discharges = dict(zip(network.outlets, trial.discharges.tolist(), strict=True))
    return Balance(trial.inflow, pressures, discharges, flows, losses.tolist())


class Trial:
    """Flows and pressures that may not yet agree. Gaps, slopes and changes are shares of the two scales."""

    @np.errstate(all="ignore")
    def __init__(self, elements: Elements, flows: Array, pressures: Array, discharges: Array) -> None:
        self.elements = elements
        self.flows = flows
        self.pressures = pressures
        self.discharges = discharges
        outlet_gaps, changes, conductances = elements.outlet_chords(discharges, pressures)
        self.inflow = float(elements.draws.sum() + discharges.sum())
        flow = self.flow_scale = max(self.inflow or float(changes.sum()), _TINY)
        pressure = self.pressure_scale = max(float(abs(pressures).max()), elements.largest_static, _TINY)
        pipe_gaps, slopes = elements.pipe_chords(flows, pressures, trickle=SETTLED * flow)
        self.pipe_gaps = pipe_gaps / pressure
        self.slopes = np.fmax(slopes * flow / pressure, _LEAST_SLOPE)
        self.outlet_gaps = outlet_gaps / pressure
        self.conductances = np.fmax(conductances * pressure / flow, 0)
        self.surpluses = elements.surpluses(flows, discharges) / flow
        if elements.feed.supply:
            at_inlet = (elements.feed.supply.pressure(self.inflow) - pressures[INLET]) / pressure
        elif elements.feed.needs:
            at_inlet = (elements.needs - pressures[elements.needy]).max() / pressure
        else:
            at_inlet = (elements.feed.flow - self.inflow) / flow
        # A dry outlet agrees in flow, and one of low exponent with no pressure left agrees in pressure.
        at_outlets = np.minimum(abs(changes) / flow, abs(self.outlet_gaps)).max(initial=0)
        self.imbalance = float(abs(self.pipe_gaps).sum() + abs(self.surpluses).sum() + at_outlets + abs(at_inlet))

    @np.errstate(all="ignore")
    def step(self, stride: float) -> "Trial":
        """Takes one step of Newton's method, or the share of one that `stride` gives."""
        doubt = _DOUBT * min(self.imbalance, 1)
        outlets = self.elements.outlets
        stiffest = self.elements.discharges_at(doubt * self.pressure_scale) / self.flow_scale / doubt
        conductances = np.minimum(self.conductances, stiffest)
        changes = conductances * self.outlet_gaps
        conductances[self.pressures[outlets] < 0] *= _DRYING
        flows, pressures = self._responses(conductances, changes)
        discharges = conductances[:, None] * pressures[outlets]
        discharges[:, 0] += changes
        blend = stride * np.array([1, self._inlet_rise(pressures, *discharges.sum(axis=0))])
        return Trial(
            self.elements,
            self.flows + self.flow_scale * (flows @ blend),
            self.pressures + self.pressure_scale * (pressures @ blend),
            np.maximum(self.discharges + self.flow_scale * (discharges @ blend), 0),
        )

    def _responses(self, conductances: Array, changes: Array) -> tuple[Array, Array]:
        """Gives how the flows and pressures change: first with the inlet's pressure held, then per rise in it."""
        count = len(self.flows)
        pipes = np.arange(count)
        inlet = count + INLET
        ones = np.ones(count)
        starts = count + self.elements.starts
        ends = count + self.elements.ends
        outlets = count + self.elements.outlets
        # As rows, columns and values. Along each pipe the pressure falls by its loss; what arrives at a node leaves it.
        along = [(pipes, pipes, self.slopes), (pipes, starts, -ones), (pipes, ends, ones)]
        at_nodes = [(starts, pipes, ones), (ends, pipes, -ones), (outlets, outlets, conductances)]
        rows, columns, values = map(np.concatenate, zip(*along, *at_nodes, ([inlet], [inlet], [1]), strict=True))
        right = np.zeros((count + len(self.pressures), 2))
        right[:, 0] = np.concatenate([self.pipe_gaps, self.surpluses])
        right[outlets, 0] -= changes
        # The inlet's row sets its pressure instead.
        values[:-1] *= rows[:-1] != inlet
        right[inlet] = 0, 1
        solved = solve_linear(rows, columns, values, right)
        return solved[:count], solved[count:]

    def _inlet_rise(self, pressures: Array, gain: float, gain_per_rise: float) -> float:
        """Gives the rise in the inlet's pressure that meets the feed, from how the pressures and inflow respond."""
        elements = self.elements
        if supply := elements.feed.supply:

            def offered(rise: float) -> float:
                flow = max(self.inflow + self.flow_scale * (gain + gain_per_rise * rise), 0.0)
                return float((supply.pressure(flow) - self.pressures[INLET]) / self.pressure_scale)

            # On the supply's own curve, since a tangent can circle a pump curve's corners.
            most = offered(0.0)
            return most * find_root(lambda share: share * most - offered(share * most), 0.0, 1.0)
        if elements.feed.needs:
            held, per_rise = pressures[elements.needy].T
            shortfalls = (elements.needs - self.pressures[elements.needy]) / self.pressure_scale - held
            return min(float((shortfalls / np.maximum(per_rise, _TINY)).max()), _MOST_GROWTH)
        return ((elements.feed.flow - self.inflow) / self.flow_scale - gain) / gain_per_rise
