"""Solving a network that has regulators, without teaching the solver about them.

A regulator is the only way to what lies beyond it. If it is wide open, it is just part of the pipe. If it regulates,
what lies beyond is a network of its own, fed at the setting, and all that takes is a draw-off to the rest.
"""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf

from ..elements.devices import RegulatorSet
from ..numerics.noise import net, without_noise
from ..refusal import Reason, Unsolvable
from .graph import Balance, Feed, Network, Node, Stretch
from .newton import SETTLED, TOLERANCE
from .solver import balance
from .wiring import INLET


def balance_regulated(
    network: Network, feed: Feed, near: Balance | None = None, close_enough: float = SETTLED
) -> Balance:
    """Solves a network with its regulators at work. The arguments are those of `balance`.

    A regulator never passes more than it would wide open, or than it does at its setting. So each round, which takes
    the lesser of the two for each, comes nearer to the answer, and no round is repeated.
    """
    found = balance(network, feed, near, close_enough)
    if not network.outlets:
        return held_to_settings(network, found)
    regulating = _over_their_settings(network, found)
    if not regulating:
        return found
    feed = feed._replace(needs=_within_reach(network, feed.needs))
    tried = set()
    while regulating not in tried:
        tried.add(regulating)
        found = _balance_in_parts(network, feed, regulating)
        regulating = _over_their_settings(network, found)
    return found


def headrooms(network: Network, found: Balance) -> list[float]:
    """Gives, for each node, how much more pressure at the inlet would still reach it, if no flow changed.

    That is infinite where no regulator is on the way. Beyond one that regulates it is negative, by all that is taken.
    """
    headroom = [inf] * len(network.nodes)
    if not network.regulators:
        return headroom
    at_inlet = found.pressures[INLET]
    falls = {INLET: 0.0}
    for number, near, far, direction in network.outward:
        falls[far] = falls[near] + direction * network.weight * (found.losses[number] + network.stretches[number].rise)
        headroom[far] = headroom[near]
        if regulators := network.regulators.get(number):
            own = net(regulators.opens_below(found.flows[number]), falls[near], -at_inlet)
            headroom[far] = min(headroom[near], own)
    return headroom


def held_to_settings(network: Network, wide_open: Balance) -> Balance:
    """Lowers the pressures beyond each regulator, where that changes no flow."""
    if not network.regulators:
        return wide_open
    pairs = zip(wide_open.pressures, headrooms(network, wide_open), strict=True)
    return wide_open._replace(pressures=[net(pressure, min(headroom, 0.0)) for pressure, headroom in pairs])


def _outermost(network: Network, stretches: Set[int]) -> list[int | None]:
    """Gives, for each node, the first of these stretches that is on the way to it."""
    firsts: list[int | None] = [None] * len(network.nodes)
    for number, near, far, _ in network.outward:
        firsts[far] = number if firsts[near] is None and number in stretches else firsts[near]
    return firsts


def _over_their_settings(network: Network, found: Balance) -> frozenset[int]:
    """Finds the stretches whose regulators have something to take. Any beyond those is left to its own part."""
    if not network.regulators:
        return frozenset()
    slack = TOLERANCE * max(map(abs, found.pressures))
    over = {
        number
        for number, regulators in network.regulators.items()
        if found.pressures[network.stretches[number].start] > regulators.opens_below(found.flows[number]) + slack
    }
    return frozenset(number for number in _outermost(network, over) if number is not None)


@dataclass(slots=True)
class _Part:
    """Some nodes and stretches of a network, by the numbers that they have in it. Its first node is its inlet."""

    weight: float
    nodes: dict[int, Node]
    stretches: dict[int, Stretch] = field(default_factory=dict)

    def renumbered(self) -> tuple[tuple[Node, ...], tuple[Stretch, ...]]:
        numbers = {node: number for number, node in enumerate(self.nodes)}
        joined = (each._replace(start=numbers[each.start], end=numbers[each.end]) for each in self.stretches.values())
        return tuple(self.nodes.values()), tuple(joined)

    def network(self) -> Network:
        nodes, stretches = self.renumbered()
        return Network(self.weight, list(nodes), list(stretches))

    def own_needs(self, needs: Mapping[int, float]) -> dict[int, float]:
        return {number: needs[node] for number, node in enumerate(self.nodes) if node in needs}

    def pressures(self, found: Balance) -> dict[int, float]:
        """Gives the pressures of the part's own balance, by the whole network's nodes."""
        return dict(zip(self.nodes, found.pressures, strict=True))


def _split(network: Network, regulated: Set[int]) -> tuple[_Part, dict[int, _Part]]:
    """Gives the part that is before all these stretches, and the part from the devices of each one on."""
    firsts = _outermost(network, regulated)
    before = _Part(network.weight, {})
    inlets = {first: network.stretches[first].start for first in firsts if first is not None}
    beyond = {first: _Part(network.weight, {inlet: Node()}) for first, inlet in inlets.items()}
    for node, first in enumerate(firsts):
        (before if first is None else beyond[first]).nodes[node] = network.nodes[node]
    for number, stretch in enumerate(network.stretches):
        first = firsts[stretch.end]
        own = stretch._replace(resistance=stretch.resistance.without_devices) if number == first else stretch
        (before if first is None else beyond[first]).stretches[number] = own
    return before, beyond


@lru_cache(maxsize=256)  # a chart or a search solves the same part for every flow or size before it
def _fed_at_setting(
    regulators: RegulatorSet, weight: float, nodes: tuple[Node, ...], stretches: tuple[Stretch, ...]
) -> Balance:
    return balance_regulated(Network(weight, list(nodes), list(stretches)), Feed(regulators))


def _at_setting(network: Network, number: int, part: _Part) -> Balance:
    return _fed_at_setting(network.regulators[number], part.weight, *part.renumbered())


def _within_reach(network: Network, needs: Mapping[int, float]) -> dict[int, float]:
    """Lowers each need to the most that the regulators on the way to it let through."""
    reachable = dict(needs)
    _, beyond = _split(network, network.regulators.keys() if needs else set())
    for number, part in beyond.items():
        _, *most = part.pressures(_at_setting(network, number, part)).items()
        reachable |= {node: min(needs[node], pressure) for node, pressure in most if node in needs}
    return reachable


def _balance_in_parts(network: Network, feed: Feed, regulating: Set[int]) -> Balance:
    """Solves the network with these stretches' regulators holding their settings, and any before them wide open."""
    before, beyond = _split(network, regulating)
    solved = []
    held = {}  # the pressure at the end of each regulating stretch
    for number, part in beyond.items():
        found = _at_setting(network, number, part)
        stretch = network.stretches[number]
        before.nodes[stretch.end] = Node(found.inflow)
        before.stretches[number] = stretch
        held[stretch.end] = part.pressures(found)[stretch.end]
        solved.append((part, found))

    main = before.network()
    has_only_flow = not (feed.supply or feed.needs)
    if has_only_flow and not main.outlets and feed.flow > sum(main.draws) * (1 + TOLERANCE):
        raise Unsolvable(Reason.MORE_THAN_REGULATED, sum(main.draws))
    if feed.needs or (has_only_flow and not main.outlets):
        feed = Feed(needs=before.own_needs({**feed.needs, **held}))
    return _joined(network, before, balance(main, feed), solved)


def _joined(network: Network, before: _Part, main: Balance, solved: list[tuple[_Part, Balance]]) -> Balance:
    """Puts the balances of the parts together. The stretch that two share has its whole loss in the main one."""
    pressures = before.pressures(main)
    flows: dict[int, float] = {}
    losses: dict[int, float] = {}
    discharges: dict[int, float] = {}
    for part, found in (*solved, (before, main)):
        nodes = list(part.nodes)
        flows |= dict(zip(part.stretches, found.flows, strict=True))
        losses |= dict(zip(part.stretches, found.losses, strict=True))
        discharges |= {nodes[number]: flow for number, flow in found.discharges.items()}
    for part, found in solved:
        _, *beyond = part.pressures(found).items()
        pressures.update(beyond)
    return Balance(
        inflow=main.inflow,
        pressures=[pressures[node] for node in range(len(network.nodes))],
        discharges={node: discharges[node] for node in network.outlets},
        flows=[flows[number] for number in range(len(network.stretches))],
        losses=[losses[number] for number in range(len(network.stretches))],
    )


def setting_lacking(network: Network, number: int, needs: Mapping[int, float]) -> float:
    """Gives how much more a stretch's regulators must let through, for the outlets beyond them to get their needs."""
    _, beyond = _split(network, {number})
    part = beyond[number]
    own_needs = part.own_needs(needs)
    own_needs.pop(INLET, None)
    found = balance_regulated(part.network(), Feed(needs=own_needs))
    at_start = found.pressures[INLET]
    return without_noise(at_start - network.regulators[number].pressure(found.inflow), abs(at_start))
