"""A network as the solver takes it, what feeds it, and the balance that results."""

from collections.abc import Mapping
from typing import NamedTuple

from ..elements.outlets import Outlet
from ..elements.supplies import Supply
from .resistance import Resistance, resistance_of
from .run import Run

INLET = 0
Step = tuple[int, int, int, int]  # a link, its node nearer the root, the further one, and its direction: 1 or -1


class Node(NamedTuple):
    draw: float = 0.0
    outlet: Outlet | None = None


class Link(NamedTuple):
    start: int
    end: int
    resistance: Resistance
    rise: float


class Network:
    """A tree's links lead away from the inlet. What is not drawn off leaves by the `exit`, or else by outlets."""

    def __init__(self, specific_weight: float, nodes: list[Node], links: list[Link], exit: int | None = None) -> None:
        self.weight, self.nodes, self.links, self.exit = specific_weight, nodes, links, exit
        # To the solver, a fixed outlet is a draw-off.
        self.draws = [draw + outlet.rated_flow if outlet and outlet.is_fixed else draw for draw, outlet in nodes]
        self.outlets = {node: outlet for node, (_, outlet) in enumerate(nodes) if outlet and not outlet.is_fixed}
        self.root = INLET if exit is None else exit  # its flow is whatever the other nodes leave over
        self.tree = self._spanning_tree()
        self.has_loops = len(self.tree) < len(links)

    def _spanning_tree(self) -> list[Step]:
        joined: list[list[int]] = [[] for _ in self.nodes]
        for index, link in enumerate(self.links):
            joined[link.start].append(index)
            joined[link.end].append(index)
        tree, reached, waiting = [], {self.root}, [self.root]
        for near in waiting:
            for index in joined[near]:
                start, end, _, _ = self.links[index]
                if (far := end if start == near else start) not in reached:
                    reached.add(far)
                    waiting.append(far)
                    tree.append((index, near, far, 1 if start == near else -1))
        return tree

    def with_nodes(self, nodes: list[Node]) -> "Network":
        return Network(self.weight, nodes, self.links, self.exit)


class Feed(NamedTuple):
    """One of these sets the pressures. A network with an exit takes both `needs` and `flow`."""

    supply: Supply | None = None
    needs: Mapping[int, float] = {}  # the least pressure at some nodes; one has just that
    flow: float = 0.0  # at the inlet


class Balance(NamedTuple):
    inflow: float
    pressures: list[float]
    discharges: dict[int, float]  # by node, for the outlets that follow pressure
    flows: list[float]  # negative from a link's end to its start, as are the losses of head
    losses: list[float]


def network_of(run: Run) -> Network:
    """A link for each stretch between outlets, in order. Link 0 ends at node 1, and so on."""
    nodes, resistances, rises = [Node()], [], []
    for index, segment in enumerate(run.segments):
        count, outlet, first = segment.stretches, run.outlet_of(index), resistance_of(run, index)
        nodes += [*[Node(0.0, outlet)] * (count - 1), Node(segment.draw, outlet)]
        resistances += [first, *[Resistance(first.law, first.bore, first.wall, first.length)] * (count - 1)]
        rises += [segment.rise / count] * count
    links = list(map(Link, range(len(rises)), range(1, len(nodes)), resistances, rises))
    return Network(run.water.specific_weight, nodes, links, exit=None if run.outlets else len(links))
