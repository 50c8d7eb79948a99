"""Pipe that carries no flow.

A pipe in a loop loses next to nothing at a trickle, so Newton's method cannot tell a trickle there from no flow at all.
"""

from ..numerics.noise import net
from .graph import Balance, Feed, Network
from .newton import TOLERANCE
from .regulation import held_to_settings
from .run import Run
from .solver import balance_at_flows


def dead_segments(run: Run, inflow: float) -> list[int]:
    """Lists the segments that lead to no outlet or draw-off, nor to where the rest of the flow leaves."""
    wiring = run.wiring
    taking = {index for index, segment in enumerate(run.segments) if segment.outlet_count > 1}
    nodes = {
        end
        for segment, (_, end) in zip(run.segments, wiring.ends, strict=True)
        if segment.has_draw_off or segment.outlet
    }
    if not run.outlet_count and (net(inflow, -run.drawn) > 0 or not nodes):
        nodes.add(wiring.exit)
    live = wiring.leading_to(nodes.union(*(wiring.ends[index] for index in taking)))
    live = live.union(taking, *(mesh for mesh in wiring.meshes if mesh & taking))
    return [index for index in range(len(run.segments)) if index not in live]


def without_trickles(run: Run, network: Network, feed: Feed, found: Balance) -> Balance:
    """Gives no flow to pipe that leads nowhere, or whose flow and loss are both within the solver's tolerance."""
    if not run.wiring.in_loops:
        return found
    dead = dead_segments(run, found.inflow)
    least_flow = TOLERANCE * found.inflow
    least_loss = TOLERANCE * max(map(abs, found.losses))
    flows = list(found.flows)
    for index in run.wiring.in_loops.union(dead):
        for stretch in run.stretches[index]:
            is_trickle = abs(flows[stretch]) < least_flow and abs(found.losses[stretch]) < least_loss
            if is_trickle or index in dead:
                flows[stretch] = 0.0
    if network.outlets:
        return found._replace(flows=flows)
    # Without outlets the pressures follow from the flows, and one that should be zero would keep the trickle's loss.
    return held_to_settings(network, balance_at_flows(network, feed, flows))
