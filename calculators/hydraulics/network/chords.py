"""A network's pipes and outlets as arrays, each taken as a straight line for one step of Newton's method.

The line is the chord from the element's present flow to the flow that its present pressure would give. Near the answer
that is the tangent. Far from it the chord still has a useful slope, which the tangent of an idle pipe or a dry outlet
lacks. An element's gap is the pressure that it has, less the pressure that its flow calls for.
"""

import numpy as np

from ..numerics.linear import Array
from .graph import Feed, Network
from .wiring import INLET

_CLOSE = 1e-6  # a chord shorter than this is noise, and gives way to the tangent
_CEILING = 1e30  # Pa; an outlet of low exponent would overflow


class Elements:
    """The pipes and outlets of a network, with one array for each of their properties."""

    def __init__(self, network: Network, feed: Feed) -> None:
        starts, ends, pipes, rises = zip(*network.stretches, strict=True)
        self.feed = feed
        self.weight = network.weight
        self.starts = np.array(starts)
        self.ends = np.array(ends)
        laws = [each.law for each in pipes]
        self.by_law = {law: np.flatnonzero([each is law for each in laws]) for law in dict.fromkeys(laws)}
        self.bores = np.array([each.bore for each in pipes])
        self.walls = np.array([each.wall for each in pipes])
        self.lengths = np.array([each.length + each.equivalent_length for each in pipes])
        self.minor = np.array([each.head_per_flow_squared for each in pipes])
        self.fixed_heads = np.array([each.fixed_head for each in pipes])
        self.lifts = self.weight * (self.fixed_heads + rises)
        self.largest_static = float(max(abs(self.lifts).max(), abs(feed.supply.pressure(0.0)) if feed.supply else 0))
        self.outlets = np.array(list(network.outlets), dtype=int)
        self.draws = np.array(network.draws)
        self.rated_flows = np.array([each.rated_flow for each in network.outlets.values()])
        self.rated_pressures = np.array([each.pressure_at_rated_flow for each in network.outlets.values()])
        self.exponents = np.array([each.exponent for each in network.outlets.values()])
        self.needy = np.array(list(feed.needs), dtype=int)
        self.needs = np.array(list(feed.needs.values()))
        if network.exit is not None:
            self.draws[network.exit] += feed.flow - self.draws.sum()

    def losses(self, flows: Array) -> Array:
        """Gives the pressure that each pipe loses at these flows, apart from any fixed drop."""
        gradients = np.empty_like(flows)
        for law, pipes in self.by_law.items():
            gradients[pipes] = law(flows[pipes], self.bores[pipes], self.walls[pipes])
        heads: Array = gradients * self.lengths + self.minor * flows**2
        return heads * self.weight

    def pipe_chords(self, flows: Array, pressures: Array, trickle: float) -> tuple[Array, Array]:
        """Gives each pipe's gap, and its slope in pressure per flow. An idle pipe has the slope at a `trickle`."""
        sizes = np.maximum(abs(flows), trickle)
        losses = self.losses(sizes)
        exponents = (self.losses(sizes * (1 + _CLOSE)) / losses - 1) / _CLOSE
        across = pressures[self.starts] - pressures[self.ends] - self.lifts
        gaps = across - losses * flows / sizes
        changes = np.sign(across) * sizes * (abs(across) / losses) ** (1 / exponents) - flows
        return gaps, np.where(abs(changes) > _CLOSE * sizes, gaps / changes, exponents * losses / sizes)

    def discharges_at(self, pressures: Array | float) -> Array:
        flows: Array = self.rated_flows * (np.maximum(pressures, 0) / self.rated_pressures) ** self.exponents
        return flows

    def outlet_chords(self, discharges: Array, pressures: Array) -> tuple[Array, Array, Array]:
        """Gives each outlet's gap, the change of flow that would close it, and its slope in flow per pressure."""
        own = pressures[self.outlets]
        ratios = discharges / self.rated_flows
        called_for = np.minimum(self.rated_pressures * ratios ** (1 / self.exponents), _CEILING)
        gaps = own - called_for
        changes = self.discharges_at(own) - discharges
        tangents = self.exponents * discharges / called_for
        return gaps, changes, np.where(abs(gaps) > _CLOSE * called_for, changes / gaps, tangents)

    def surpluses(self, flows: Array, discharges: Array) -> Array:
        """Gives what arrives at each node, less what leaves it. The inlet takes in whatever it must."""
        count = len(self.draws)
        leaving = np.bincount(self.starts, flows, count) + np.bincount(self.outlets, discharges, count) + self.draws
        return np.where(np.arange(count) == INLET, 0, np.bincount(self.ends, flows, count) - leaving)
