"""A network as the solver takes it, what feeds it, and the balance that results."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..elements.devices import RegulatorSet
from ..elements.outlets import Outlet
from ..elements.supplies import Supply
from .resistance import Resistance, resistance_of
from .run import Run
from .wiring import INLET, TreeStep, spanning_tree


class Node(NamedTuple):
    """A point of the network, with whatever leaves there."""

    draw: float = 0.0
    outlet: Outlet | None = None


class Stretch(NamedTuple):
    """The pipe between two neighbouring nodes. A segment is one stretch, or one for each of its outlets."""

    start: int
    end: int
    resistance: Resistance
    rise: float


class Network:
    """The nodes and stretches that the solver works on.

    In a tree, every stretch leads away from the inlet. What is not drawn off leaves at the `exit`, or else by outlets.
    """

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
        self.tree = self._tree_from(self.root)
        self.has_loops = len(self.tree) < len(stretches)
        self.regulators = {
            number: regulators for number, each in enumerate(stretches) if (regulators := each.resistance.regulators)
        }

    def _tree_from(self, root: int) -> list[TreeStep]:
        return spanning_tree({index: (each.start, each.end) for index, each in enumerate(self.stretches)}, root)

    @cached_property
    def outward(self) -> list[TreeStep]:
        """A spanning tree from the inlet."""
        return self.tree if self.root == INLET else self._tree_from(INLET)

    @cached_property
    def level(self) -> "Network":
        """The same network with no rise and no fixed drop."""
        stretches = [
            Stretch(start, end, replace(resistance, fixed_head=0.0), 0.0)
            for start, end, resistance, _ in self.stretches
        ]
        return Network(self.weight, self.nodes, stretches, self.exit)

    def with_nodes(self, nodes: list[Node]) -> "Network":
        return Network(self.weight, nodes, self.stretches, self.exit)

    def with_resistances(self, own: range, first: Resistance) -> "Network":
        """Gives the same network with one segment in other pipe. `own` numbers that segment's stretches."""
        changed = copy(self)  # it has the same joins and outlets, which are slow to find again
        vars(changed).pop("level", None)  # but not the same level network, if that has been cached
        stretches = changed.stretches = list(self.stretches)
        for number in own:
            resistance = first if number == own.start else first.without_fittings
            stretches[number] = stretches[number]._replace(resistance=resistance)
        return changed


class Feed(NamedTuple):
    """What is known of the pressures or of the inflow, which the solver must meet.

    One of the three is given, except that a network with an exit takes both `needs` and `flow`.
    """

    supply: Supply | RegulatorSet | None = None
    needs: Mapping[int, float] = {}  # the minimum pressure at some nodes; the weakest gets exactly that
    flow: float = 0.0  # at the inlet


class Balance(NamedTuple):
    """What the solver finds: the pressure at every node, and the flow and loss in every stretch."""

    inflow: float
    pressures: list[float]
    discharges: dict[int, float]  # by node, for the outlets that follow pressure
    flows: list[float]  # by stretch; negative from its end to its start
    losses: list[float]  # the head lost in each stretch, with the sign of its flow


def network_of(run: Run) -> Network:
    """Makes the solver's network. The run's own nodes come first, and its stretches keep their numbers."""
    nodes = [Node(draw) for draw in run.draws]
    stretches: list[Stretch] = []
    joints: list[Stretch] = []
    for index, segment in enumerate(run.segments):
        start, end = run.wiring.ends[index]
        outlet = run.outlet_of(index)
        with_fittings = resistance_of(run, index)
        plain = with_fittings.without_fittings
        if for_valve := run.valve_drop(index, 1.0) / run.liquid.specific_weight:
            with_fittings = replace(
                with_fittings, head_per_flow_squared=with_fittings.head_per_flow_squared + for_valve
            )

        # Each outlet before the last gets a node of its own.
        inner_count = segment.stretch_count - 1
        stops = [start, *range(len(nodes), len(nodes) + inner_count), end]
        nodes += [Node(0.0, outlet)] * inner_count
        if outlet and nodes[end].outlet:
            # A node has one outlet, so a second gets a node of its own, joined to it without loss.
            stops[-1] = len(nodes)
            nodes.append(Node(0.0, outlet))
            joints.append(Stretch(stops[-1], end, replace(plain, length=0.0), 0.0))
        elif outlet:
            nodes[end] = Node(nodes[end].draw, outlet)

        rise = segment.rise / segment.stretch_count
        stretches.append(Stretch(stops[0], stops[1], with_fittings, rise))
        stretches += [Stretch(before, after, plain, rise) for before, after in pairwise(stops[1:])]
    exit = None if run.outlet_count else run.wiring.exit
    return Network(run.liquid.specific_weight, nodes, stretches + joints, exit)
