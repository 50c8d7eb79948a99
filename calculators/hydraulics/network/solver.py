"""The one solver: the flows and pressures of any network.

Once the outlets' flows are known, and one flow in each loop, continuity gives every other flow and the losses give
every pressure. Newton's method finds those few, where they are not known from the start.
"""

from math import inf

import numpy as np

from ..elements.supplies import OPEN_TANK
from ..numerics.noise import net, without_noise
from ..refusal import Reason, Unsolvable
from .chords import Parts
from .graph import INLET, Balance, Feed, Network, Node
from .newton import HIGHEST, Trial

TOLERANCE = 1e-6  # of the largest pressure, or of the inflow


def balance(network: Network, feed: Feed, near: Balance | None = None) -> Balance:
    """`near` is a balance of much the same network, to start from. Raises `Unsolvable` if it does not balance."""
    if feed.supply or feed.needs:
        if not (network.outlets or network.closing):
            return _follow(network, feed)
        near = near or _follow(network, feed)
    else:
        left_over = max(net(feed.flow, -sum(network.draws)), 0.0)
        if not left_over or len(network.outlets) == 1:
            return _shared_equally(network, left_over)
        near = near if near and any(near.discharges.values()) else _shared_equally(network, left_over)
    parts = Parts(network, feed)
    found = _follow(network, feed, _trial(parts, near).settled())
    if not _trial(parts, found).imbalance <= TOLERANCE:
        raise Unsolvable(Reason.UNBALANCED)
    return found


def _trial(parts: Parts, at: Balance) -> Trial:
    return Trial(parts, np.array(at.flows), np.array(at.pressures), np.array(list(at.discharges.values())))


def _shared_equally(network: Network, flow: float) -> Balance:
    """Exact where one outlet takes all the flow, or there is none: the first outlet is then about to start."""
    shares = dict.fromkeys(network.outlets, flow / len(network.outlets))
    fixed = network.with_nodes([Node(draw + shares.get(node, 0.0)) for node, draw in enumerate(network.draws)])
    first = max(shares, key=balance(fixed, Feed(OPEN_TANK)).pressures.__getitem__)
    need = network.outlets[first].pressure_for(flow) if len(shares) == 1 else 0.0
    if need > HIGHEST:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return balance(fixed, Feed(needs={first: need}))._replace(discharges=shares)


def _fill_in_flows(network: Network, flows: list[float], taken: list[float], inflow: float) -> None:
    """By continuity, from what is `taken` at each node and the `flows` that close loops."""
    taken[INLET] -= inflow
    for index in network.closing:
        taken[network.links[index].start] += flows[index]
        taken[network.links[index].end] -= flows[index]
    least = -inf if network.closing else 0.0  # draw-offs may come to a rounding error more than the inflow
    for index, near, far, direction in reversed(network.tree):
        taken[near] += taken[far]
        flows[index] = without_noise(max(least, direction * taken[far]), inflow)


def _follow(network: Network, feed: Feed, trial: Trial | None = None) -> Balance:
    """All that follows from a trial's outlets and loops; without one, from nothing passing through them."""
    links, count = network.links, len(network.nodes)
    discharges = dict(zip(network.outlets, trial.discharges.tolist() if trial else [0.0] * count, strict=False))
    flows: list[float] = trial.flows.tolist() if trial else [0.0] * len(links)
    taken = [draw + discharges.get(node, 0.0) for node, draw in enumerate(network.draws)]
    inflow = sum(taken) if network.exit is None else feed.flow
    _fill_in_flows(network, flows, taken, inflow)
    losses = [link.resistance.loss(flow) for link, flow in zip(links, flows, strict=True)]

    found_at_inlet = float(trial.pressures[INLET]) if trial else 0.0
    at_root = feed.supply.pressure(inflow) if feed.supply else feed.needs.get(network.root, found_at_inlet)
    pressures, scales = [at_root] * count, [abs(at_root)] * count  # a scale is the largest term on the way there
    for index, near, far, direction in network.tree:
        loss, lift = network.weight * losses[index], network.weight * links[index].rise
        pressures[far] = pressures[near] - direction * loss - direction * lift
        scales[far] = max(scales[near], abs(loss), abs(lift))
    if feed.needs:
        weakest = min(feed.needs, key=lambda node: pressures[node] - feed.needs[node])
        if (has := pressures[weakest]) != (need := feed.needs[weakest]):
            pressures = [pressure - has + need for pressure in pressures]
    if trial or pressures[network.root] != at_root:
        scales = [max(*scales, *map(abs, pressures))] * count  # each pressure then hangs on all the others
    return Balance(inflow, list(map(without_noise, pressures, scales)), discharges, flows, losses)
