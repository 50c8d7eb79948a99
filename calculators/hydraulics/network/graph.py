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
    """Every node is joined to the inlet. What is not drawn off leaves by the `exit`, or else by outlets."""

    def __init__(self, run: Run, nodes: list[Node], links: list[Link], exit: int | None = None) -> None:
        self.run, self.weight, self.nodes, self.links, self.exit = run, run.water.specific_weight, nodes, links, exit
        # To the solver, a fixed outlet is a draw-off.
        self.draws = [draw + outlet.rated_flow if outlet and outlet.is_fixed else draw for draw, outlet in nodes]
        self.outlets = {node: outlet for node, (_, outlet) in enumerate(nodes) if outlet and not outlet.is_fixed}
        self.root = INLET if exit is None else exit  # its flow is whatever the other nodes leave over
        self.tree = self._spanning_tree()
        self.closing = sorted(set(range(len(links))) - {step[0] for step in self.tree})  # each closes a loop

    def _spanning_tree(self) -> list[Step]:
        joined: list[list[Step]] = [[] for _ in self.nodes]
        for index, (start, end, _, _) in enumerate(self.links):
            joined[start].append((index, start, end, 1))
            joined[end].append((index, end, start, -1))
        tree, reached, waiting = [], {self.root}, list(joined[self.root])
        for step in waiting:
            if (far := step[2]) not in reached:
                reached.add(far)
                tree.append(step)
                waiting += joined[far]
        return tree

    def with_nodes(self, nodes: list[Node]) -> "Network":
        return Network(self.run, nodes, self.links, self.exit)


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
    return Network(run, nodes, links, exit=None if run.outlets else len(links))
