"""A network as the solver takes it, what feeds it, and the balance that results."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..elements.supplies import Supply
from .resistance import Resistance, resistance_of
from .run import Run
from .wiring import INLET, spanning_tree


class Node(NamedTuple):
    draw: float = 0.0
    outlet: Outlet | None = None


class Stretch(NamedTuple):
    start: int
    end: int
    resistance: Resistance
    rise: float


class Network:
    """A tree's stretches lead away from the inlet. What is not drawn off leaves by the `exit`, or else by outlets."""

    def __init__(
        self, specific_weight: float, nodes: list[Node], stretches: list[Stretch], exit: int | None = None
    ) -> None:
        self.weight = specific_weight
        self.nodes = nodes
        self.stretches = stretches
        self.exit = exit
        # To the solver, a fixed outlet is a draw-off.
        self.draws = [draw + outlet.rated_flow if outlet and outlet.is_fixed else draw for draw, outlet in nodes]
        self.outlets = {node: outlet for node, (_, outlet) in enumerate(nodes) if outlet and not outlet.is_fixed}
        self.root = INLET if exit is None else exit  # its flow is whatever the other nodes leave over
        self.tree = spanning_tree(
            {index: (stretch.start, stretch.end) for index, stretch in enumerate(stretches)}, self.root
        )
        self.has_loops = len(self.tree) < len(stretches)

    @cached_property
    def level(self) -> "Network":
        """With no rise or fixed drop."""
        stretches = [
            Stretch(start, end, replace(resistance, fixed_head=0.0), 0.0)
            for start, end, resistance, _ in self.stretches
        ]
        return Network(self.weight, self.nodes, stretches, self.exit)

    def with_nodes(self, nodes: list[Node]) -> "Network":
        return Network(self.weight, nodes, self.stretches, self.exit)


class Feed(NamedTuple):
    """One of these sets the pressures. A network with an exit takes both `needs` and `flow`."""

    supply: Supply | None = None
    needs: Mapping[int, float] = {}  # the least pressure at some nodes; one has just that
    flow: float = 0.0  # at the inlet


class Balance(NamedTuple):
    inflow: float
    pressures: list[float]
    discharges: dict[int, float]  # by node, for the outlets that follow pressure
    flows: list[float]  # negative from a stretch's end to its start, as are the losses of head
    losses: list[float]


def network_of(run: Run) -> Network:
    """The run's own nodes come first, and then those at the outlets between them. Links are as in `run.stretches`."""
    nodes = list(map(Node, run.draws))
    stretches: list[Stretch] = []
    joints: list[Stretch] = []
    for index, (segment, (start, end)) in enumerate(zip(run.segments, run.wiring.ends, strict=True)):
        count = segment.stretch_count
        outlet = run.outlet_of(index)
        first = resistance_of(run, index)
        stops = [start, *range(len(nodes), len(nodes) + count - 1), end]
        nodes += [Node(0.0, outlet)] * (count - 1)
        if outlet and nodes[end].outlet:
            # A node has one outlet, so a second gets a node of its own, joined to it without loss.
            stops[-1] = len(nodes)
            nodes.append(Node(0.0, outlet))
            joints.append(Stretch(stops[-1], end, Resistance(first.law, first.bore, first.wall, 0.0), 0.0))
        nodes[end] = Node(nodes[end].draw, nodes[end].outlet or outlet)
        resistances = [first, *[Resistance(first.law, first.bore, first.wall, first.length)] * (count - 1)]
        stretches += map(Stretch, stops, stops[1:], resistances, [segment.rise / count] * count)
    return Network(
        run.liquid.specific_weight, nodes, stretches + joints, exit=None if run.outlet_count else run.wiring.exit
    )
