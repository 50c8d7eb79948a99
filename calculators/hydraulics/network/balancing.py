"""Balancing a closed circuit: what each zone's valve must take, for every zone to get its design flow."""

from dataclasses import replace

from ..numerics.noise import net, without_noise
from .graph import Feed, Network, Node, network_of
from .run import Balancing, Run
from .solver import balance


def with_valves_set(run: Run) -> Run:
    """Gives the run with a valve in each zone, set for the design flows. A run with no zones stays as it is."""
    if not run.zones:
        return run
    spares = _spare_pressures(replace(run, balancing=None))
    index_zone = min(spares, key=spares.__getitem__)
    drops = {zone: net(spare, -spares[index_zone]) for zone, spare in spares.items()}
    return replace(run, balancing=Balancing(index_zone, drops))


def _spare_pressures(run: Run) -> dict[int, float]:
    """Gives how much less than the first zone's way round each zone's loses, at the design flows.

    Every zone but the first is cut at its end. Its flow is drawn off on one side of the cut, and put back on the other.
    """
    first, *others = run.zones
    if not others:
        return {first: 0.0}
    whole = network_of(run)
    nodes = list(whole.nodes)
    stretches = list(whole.stretches)  # a closed circuit has no outlets, so each segment is one stretch
    for zone in others:
        flow = run.segments[zone].design_flow
        end = stretches[zone].end
        stretches[zone] = stretches[zone]._replace(end=len(nodes))
        nodes[end] = Node(nodes[end].draw - flow)
        nodes.append(Node(flow))
    cut = Network(whole.weight, nodes, stretches, whole.exit)
    found = balance(cut, Feed(flow=run.design_flow, needs={run.wiring.exit: 0.0}))
    scale = max(map(abs, found.pressures))
    across = {
        zone: found.pressures[stretches[zone].end] - found.pressures[whole.stretches[zone].end] for zone in others
    }
    return {first: 0.0} | {zone: without_noise(spare, scale) for zone, spare in across.items()}
