"""The one solver: the flows and pressures of any network.

In a tree whose outlets' flows are known, continuity gives every flow and the losses give every pressure. With loops, or
outlets that follow pressure, that is only a start, from which Newton's method goes on. Every regulator
counts as wide open here, and `regulation.py` puts them to work.
"""

from ..elements.supplies import OPEN_TANK, FixedPressure
from ..interruption import stop_if_abandoned
from ..numerics.noise import net, without_noise
from ..refusal import Reason, Unsolvable
from .graph import Balance, Feed, Network, Node
from .newton import HIGHEST, SETTLED, settle
from .wiring import INLET

_SLIGHT = 1e-3


def balance(network: Network, feed: Feed, near: Balance | None = None, close_enough: float = SETTLED) -> Balance:
    """Solves a network. Raises `Unsolvable` if it does not balance.

    `near` is the balance of a very similar network. Starting from it saves steps. So does a larger `close_enough`,
    which is the imbalance at which a network of outlets is taken as solved.
    """
    stop_if_abandoned()
    if not network.outlets:
        flows = _shared_round_loops(network, feed, near) if network.has_loops else _tree_flows(network, feed)
        return balance_at_flows(network, feed, flows)
    if feed.supply or feed.needs:
        return settle(network, feed, near or balance_at_flows(network, feed, _tree_flows(network, feed)), close_enough)
    share = max(net(feed.flow, -sum(network.draws)), 0.0) / len(network.outlets)
    if not share or len(network.outlets) == 1:
        return _first_outlet_taking(network, share)
    if not (near and any(near.discharges.values())):
        near = (near or _first_outlet_taking(network, 0.0))._replace(discharges=dict.fromkeys(network.outlets, share))
    return settle(network, feed, near, close_enough)


def _first_outlet_taking(network: Network, flow: float) -> Balance:
    """Solves with the outlet that has most pressure taking `flow`, or about to start, and any others dry."""
    discharges = dict.fromkeys(network.outlets, flow)
    first = min(network.outlets)
    shut = network.with_nodes([Node(draw + discharges.get(node, 0.0)) for node, draw in enumerate(network.draws)])
    if len(discharges) > 1:
        first = max(discharges, key=balance(shut, Feed(OPEN_TANK)).pressures.__getitem__)
    if (need := network.outlets[first].pressure_for(flow)) > HIGHEST:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return balance(shut, Feed(needs={first: need}))._replace(discharges=discharges)


def _inflow(network: Network, feed: Feed) -> float:
    return sum(network.draws) if network.exit is None else feed.flow


def _tree_flows(network: Network, feed: Feed) -> list[float]:
    """Gives the flows by continuity alone, with none round a loop or through an outlet that follows pressure."""
    taken = list(network.draws)
    flows = [0.0] * len(network.stretches)
    inflow = _inflow(network, feed)
    taken[INLET] -= inflow
    for step in reversed(network.tree):
        taken[step.near_node] += taken[step.far_node]
        flows[step.edge] = without_noise(step.direction * taken[step.far_node], inflow)
    # The draw-offs may come to a rounding error more than the inflow, and no water runs backwards for that.
    is_overdrawn = not network.has_loops and sum(network.draws) > inflow
    return [max(0.0, flow) for flow in flows] if is_overdrawn else flows


def _shared_round_loops(network: Network, feed: Feed, near: Balance | None) -> list[float]:
    """Gives the flows of a network that has loops, and no outlets that follow pressure.

    The losses alone then share out the flow, so it is found with no static pressure to drown them. The inlet is given
    just enough pressure to judge the errors by, in case the water finds a way that loses nothing.
    """
    level = network.level
    inflow = _inflow(network, feed)
    least_loss = min(filter(None, (stretch.resistance.loss(inflow) for stretch in level.stretches)), default=0.0)
    slight = Feed(FixedPressure(_SLIGHT * network.weight * least_loss), flow=inflow)
    flows = [flow * inflow / near.inflow for flow in near.flows] if near and near.inflow else _tree_flows(network, feed)
    return settle(level, slight, balance_at_flows(level, slight, flows)).flows


def balance_at_flows(network: Network, feed: Feed, flows: list[float]) -> Balance:
    """Gives the pressures that follow from known flows, by taking each loss in turn along the tree."""
    stretches = network.stretches
    inflow = _inflow(network, feed)
    node_count = len(network.nodes)
    losses = [stretch.resistance.loss(flow) for stretch, flow in zip(stretches, flows, strict=True)]
    at_root = feed.supply.pressure(inflow) if feed.supply else feed.needs.get(network.root, 0.0)
    pressures = [at_root] * node_count
    scales = [abs(at_root)] * node_count  # the largest term on the way to each node, which its noise is judged by
    for step in network.tree:
        loss = network.weight * losses[step.edge]
        lift = network.weight * stretches[step.edge].rise
        pressures[step.far_node] = pressures[step.near_node] - step.direction * loss - step.direction * lift
        scales[step.far_node] = max(scales[step.near_node], loss, abs(lift))

    # Every pressure is then moved by as much as gives the weakest node exactly its need.
    weakest = min(feed.needs, key=lambda node: pressures[node] - feed.needs[node], default=network.root)
    if weakest != network.root:
        pressures = [pressure - pressures[weakest] + feed.needs[weakest] for pressure in pressures]
        scales = [max(*scales, *map(abs, pressures))] * node_count
    pressures = list(map(without_noise, pressures, scales))
    return Balance(inflow, pressures, dict.fromkeys(network.outlets, 0.0), flows, losses)
