"""A network's pipes and outlets as arrays, each part taken as a straight line for one step of Newton's method.

The line is the chord from the part's present flow to the flow that its present pressure would give. Near the answer
that is the tangent. Far from it the chord still has a useful slope, which the tangent of an idle pipe or a dry outlet
lacks. A part's gap is the pressure that it has, less the pressure that its flow calls for.
"""

import numpy as np

from ..numerics.linear import Array
from .graph import Network

_CLOSE = 1e-6  # a chord shorter than this is noise, and gives way to the tangent
_CEILING = 1e30  # Pa; an outlet of low exponent would overflow


class Pipes:
    def __init__(self, network: Network) -> None:
        starts, ends, resistances, rises = zip(*network.links, strict=True)
        self.starts, self.ends, self.weight = np.array(starts), np.array(ends), network.weight
        self.law = resistances[0].law if network.run.equation.uses_c else np.vectorize(resistances[0].law, "d")
        self.bores = np.array([each.bore for each in resistances])
        self.walls = np.array([each.wall for each in resistances])
        self.lengths = np.array([each.length + each.equivalent_length for each in resistances])
        self.minor = np.array([each.head_per_flow_squared for each in resistances])
        self.lifts = self.weight * np.add(rises, [each.fixed_head for each in resistances])

    def _loss(self, flows: Array) -> Array:
        heads: Array = self.law(flows, self.bores, self.walls) * self.lengths + self.minor * flows**2
        return heads * self.weight

    def chords(self, flows: Array, pressures: Array, trickle: float) -> tuple[Array, Array]:
        """Each pipe's gap, and its slope in pressure per flow. An idle pipe has the slope at a `trickle`."""
        sizes = np.maximum(abs(flows), trickle)
        losses = self._loss(sizes)
        exponents = (self._loss(sizes * (1 + _CLOSE)) / losses - 1) / _CLOSE
        across = pressures[self.starts] - pressures[self.ends] - self.lifts
        gaps = across - losses * flows / sizes
        changes = np.sign(across) * sizes * (abs(across) / losses) ** (1 / exponents) - flows
        return gaps, np.where(abs(changes) > _CLOSE * sizes, gaps / changes, exponents * losses / sizes)


class Outlets:
    def __init__(self, network: Network) -> None:
        outlets = network.outlets.values()
        self.nodes = np.array(list(network.outlets), dtype=int)
        self.rated_flows = np.array([each.rated_flow for each in outlets])
        self.rated_pressures = np.array([each.rated_pressure for each in outlets])
        self.exponents = np.array([each.exponent for each in outlets])

    def flows_at(self, pressures: Array | float) -> Array:
        flows: Array = self.rated_flows * (np.maximum(pressures, 0) / self.rated_pressures) ** self.exponents
        return flows

    def chords(self, discharges: Array, pressures: Array) -> tuple[Array, Array, Array]:
        """Each outlet's gap, the change of flow that would close it, and its slope in flow per pressure."""
        own = pressures[self.nodes]
        called_for = np.minimum(
            self.rated_pressures * (discharges / self.rated_flows) ** (1 / self.exponents), _CEILING
        )
        gaps = own - called_for
        changes = self.flows_at(own) - discharges
        tangents = self.exponents * discharges / called_for
        return gaps, changes, np.where(abs(gaps) > _CLOSE * called_for, changes / gaps, tangents)
