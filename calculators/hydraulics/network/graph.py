"""A network as the solver takes it, what feeds it, and the balance that results."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..elements.supplies import Supply
from .resistance import Resistance, resistance_of
from .run import Run

INLET = 0


class Node(NamedTuple):
    draw: float = 0.0  # taken at any pressure, so it includes a fixed outlet
    outlet: Outlet | None = None  # one that follows the pressure


class Link(NamedTuple):
    start: int
    end: int
    resistance: Resistance
    rise: float


class Network:
    """Every node is joined to the inlet. What is not drawn off leaves by the `exit`, or else by outlets."""

    def __init__(self, run: Run, nodes: list[Node], links: list[Link], exit: int | None = None) -> None:
        self.run, self.weight = run, run.water.specific_weight
        self.nodes, self.links, self.exit = nodes, links, exit
        self.outlets = {index: node.outlet for index, node in enumerate(nodes) if node.outlet}
        self.root = INLET if exit is None else exit  # its flow is whatever the other nodes leave over
        self.tree = self._spanning_tree()
        self.closing = sorted(set(range(len(links))) - {link for link, _, _ in self.tree})  # each closes a loop

    def _spanning_tree(self) -> list[tuple[int, int, int]]:
        """Outward from the root: each link, with its nearer node and its further one."""
        joined: list[list[tuple[int, int, int]]] = [[] for _ in self.nodes]
        for index, (start, end, _, _) in enumerate(self.links):
            joined[start].append((index, start, end))
            joined[end].append((index, end, start))
        tree, reached, waiting = [], {self.root}, list(joined[self.root])
        for step in waiting:
            if (far := step[2]) not in reached:
                reached.add(far)
                tree.append(step)
                waiting += joined[far]
        return tree


@dataclass(frozen=True, slots=True)
class Feed:
    """One of these sets the pressures. A network with an exit takes both `needs` and `flow`."""

    supply: Supply | None = None
    needs: Mapping[int, float] = field(default_factory=dict)  # the least pressure at some nodes; one has just that
    flow: float = 0.0  # at the inlet


class Balance(NamedTuple):
    inflow: float
    pressures: list[float]  # by node, as are the discharges
    discharges: list[float]  # of the outlets that follow pressure
    flows: list[float]  # by link, as are the losses; negative from end to start
    losses: list[float]


def network_of(run: Run) -> Network:
    """A link for each stretch between outlets, in order. Link 0 ends at node 1, and so on."""
    nodes, resistances, rises = [Node()], [], []
    for index, segment in enumerate(run.segments):
        count, outlet, first = segment.stretches, run.outlet_of(index), resistance_of(run, index)
        node = Node(draw=outlet.rated_flow) if outlet and outlet.is_fixed else Node(outlet=outlet)
        nodes += [*[node] * (count - 1), Node(node.draw + segment.draw, node.outlet)]
        resistances += [first, *[first.without_fittings()] * (count - 1)]
        rises += [segment.rise / count] * count
    links = list(map(Link, range(len(rises)), range(1, len(nodes)), resistances, rises))
    return Network(run, nodes, links, exit=None if run.outlets else len(links))
