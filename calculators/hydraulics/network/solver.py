"""The one solver: the flows and pressures of any network.

Once the outlets' flows are known, and one flow in each loop, continuity gives every other flow and the losses give
every pressure. Newton's method finds those few, where they are not known from the start.
"""

from math import inf

from ..elements.supplies import OPEN_TANK
from ..numerics.noise import net, without_noise
from ..refusal import Reason, Unsolvable
from .graph import INLET, Balance, Feed, Network, Node
from .newton import HIGHEST, Newton

TOLERANCE = 1e-6  # of the largest pressure, or of the inflow


def balance(network: Network, feed: Feed, near: Balance | None = None) -> Balance:
    """`near` is a balance of much the same network, to start from. Raises `Unsolvable` if it does not balance."""
    if feed.supply or feed.needs:
        if not (network.outlets or network.closing):
            return _shut(network, feed)
        start = near or _shut(network, feed)
    else:
        left_over = max(net(feed.flow, -sum(node.draw for node in network.nodes)), 0.0)
        if not left_over or len(network.outlets) == 1:
            return _shared_equally(network, left_over)
        start = near if near and any(near.discharges) else _shared_equally(network, left_over)
    newton = Newton(network, feed)
    found = _follow(network, feed, *newton.settle(start))
    if not newton.trial_of(found).imbalance <= TOLERANCE:
        raise Unsolvable(Reason.UNBALANCED)
    return found


def _shut(network: Network, feed: Feed) -> Balance:
    """With nothing through the outlets, or round the loops."""
    return _follow(network, feed, [0.0] * len(network.nodes), [0.0] * len(network.links))


def _shared_equally(network: Network, flow: float) -> Balance:
    """Exact where one outlet takes all the flow, or there is none: the first outlet is then about to start."""
    shares = [flow / len(network.outlets) if node.outlet else 0.0 for node in network.nodes]
    nodes = [Node(node.draw + share) for node, share in zip(network.nodes, shares, strict=True)]
    fixed = Network(network.run, nodes, network.links)
    best = max(network.outlets, key=balance(fixed, Feed(OPEN_TANK)).pressures.__getitem__)
    need = network.outlets[best].pressure_for(flow) if len(network.outlets) == 1 else 0.0
    if need > HIGHEST:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return balance(fixed, Feed(needs={best: need}))._replace(discharges=shares)


def _flows(network: Network, feed: Feed, discharges: list[float], guesses: list[float]) -> tuple[float, list[float]]:
    """The inflow and each link's flow, by continuity. Only the flows that close a loop are taken from `guesses`."""
    links, flows = network.links, list(guesses)
    taken = [node.draw + discharge for node, discharge in zip(network.nodes, discharges, strict=True)]
    inflow = sum(taken) if network.exit is None else feed.flow
    taken[INLET] -= inflow
    for index in network.closing:
        taken[links[index].start] += flows[index]
        taken[links[index].end] -= flows[index]
    least = -inf if network.closing else 0.0  # draw-offs may come to a rounding error more than the inflow
    for index, near, far in reversed(network.tree):
        taken[near] += taken[far]
        flows[index] = without_noise(max(least, taken[far] if links[index].end == far else -taken[far]), inflow)
    return inflow, flows


def _follow(network: Network, feed: Feed, discharges: list[float], guesses: list[float], inlet: float = 0.0) -> Balance:
    """All that follows from the outlets' flows and the loops'. `inlet` is the pressure there, unless `feed` sets it."""
    links, count = network.links, len(network.nodes)
    inflow, flows = _flows(network, feed, discharges, guesses)
    losses = [link.resistance.loss(flow) for link, flow in zip(links, flows, strict=True)]
    at_root = feed.supply.pressure(inflow) if feed.supply else feed.needs.get(network.root, inlet)
    pressures, scales = [at_root] * count, [abs(at_root)] * count  # a scale is the largest term on the way there
    for index, near, far in network.tree:
        weight = network.weight if links[index].end == far else -network.weight
        loss, lift = weight * losses[index], weight * links[index].rise
        pressures[far] = pressures[near] - loss - lift
        scales[far] = max(scales[near], abs(loss), abs(lift))
    if feed.needs:
        weakest, need = min(feed.needs.items(), key=lambda item: pressures[item[0]] - item[1])
        if (has := pressures[weakest]) != need:
            pressures = [pressure - has + need for pressure in pressures]
    if network.outlets or pressures[network.root] != at_root:
        scales = [max(*scales, *map(abs, pressures))] * count  # each pressure then hangs on all the others
    return Balance(inflow, list(map(without_noise, pressures, scales)), discharges, flows, losses)
