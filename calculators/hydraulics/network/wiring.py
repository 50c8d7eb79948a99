"""Which nodes the segments join, and what follows from that alone."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from ..numerics.noise import net

INLET = 0
Ends = tuple[int, int]  # the nodes at a pipe's start and at its end


class TreeStep(NamedTuple):
    """One pipe of a spanning tree, as it is passed on the way out from the root."""

    edge: int  # the pipe's index: a segment's in a `Wiring`, and a stretch's in a `Network`
    near_node: int
    far_node: int
    direction: int  # 1 if the pipe is passed from its start to its end, and -1 if backwards


def spanning_tree(edges: Mapping[int, Ends], root: int) -> list[TreeStep]:
    """Walks breadth first from the root to every node that can be reached.

    >>> [tuple(step) for step in spanning_tree({0: (0, 1), 1: (2, 1), 2: (0, 1)}, root=0)]
    [(0, 0, 1, 1), (1, 1, 2, -1)]
    """
    steps_from: dict[int, list[tuple[int, int, int]]] = {root: []}
    for edge, (start, end) in edges.items():
        steps_from.setdefault(start, []).append((edge, end, 1))
        steps_from.setdefault(end, []).append((edge, start, -1))
    tree = []
    reached = {root}
    waiting = [root]
    for near_node in waiting:
        for edge, far_node, direction in steps_from[near_node]:
            if far_node not in reached:
                reached.add(far_node)
                waiting.append(far_node)
                tree.append(TreeStep(edge, near_node, far_node, direction))
    return tree


def elevations_along(tree: list[TreeStep], rises: Sequence[float]) -> dict[int, float]:
    """Gives the height of each node above the inlet, which is the tree's root."""
    elevations = {INLET: 0.0}
    for step in tree:
        elevations[step.far_node] = net(elevations[step.near_node], step.direction * rises[step.edge])
    return elevations


def losses_along(tree: list[TreeStep], losses: Sequence[float]) -> dict[int, float]:
    """Gives the head lost from the inlet to each node. It keeps its noise, which a search for a root needs."""
    lost = {INLET: 0.0}
    for step in tree:
        lost[step.far_node] = lost[step.near_node] + step.direction * losses[step.edge]
    return lost


class Wiring:
    """How a run's segments are joined: its tree, its loops, and where its water leaves."""

    def __init__(self, ends: Iterable[Ends], return_node: int | None = None) -> None:
        """`ends` are each segment's start and end. Nodes are numbered from the inlet's 0, without a gap.

        A closed circuit is cut open at its inlet, so that it can be solved like any other run. All its flow then
        leaves at the `return_node`, which is the inlet again, seen from the other side of the cut.
        """
        self.ends = tuple(ends)
        self.return_node = return_node
        self.joined: list[list[int]] = [[] for _ in range(max(map(max, self.ends)) + 1)]  # each node's segments
        for index, pair in enumerate(self.ends):
            for node in pair:
                self.joined[node].append(index)
        self.tree = spanning_tree(dict(enumerate(self.ends)), INLET)
        self.in_series = len(self.joined[INLET]) == 1 and max(map(len, self.joined)) <= 2
        # The segments that bring a closed circuit's flow back to its inlet.
        self.returns = [] if return_node is None else self.ending_at(return_node)
        # What is not drawn off leaves by the last segment, at the exit. That is never the inlet.
        if self.returns:
            self.last = self.returns[-1]
        elif self.in_series:
            self.last = self.tree[-1].edge
        else:
            self.last = len(self.ends) - 1
        start, end = self.ends[self.last]
        self.exit = start if end == INLET else end

    @property
    def is_closed(self) -> bool:
        return self.return_node is not None

    def other_end(self, segment: int, node: int) -> int:
        start, end = self.ends[segment]
        return start if node == end else end

    def ending_at(self, node: int) -> list[int]:
        return [index for index in self.joined[node] if self.ends[index][1] == node]

    def is_tip(self, node: int) -> bool:
        """Whether the node is the end of a branch, from which no pipe goes on."""
        return node != INLET and len(self.joined[node]) == 1

    @cached_property
    def preceding(self) -> list[int | None]:
        """For each segment, the first segment that ends at its start, if there is one."""
        return [next(iter(self.ending_at(start)), None) for start, _ in self.ends]

    @cached_property
    def routes(self) -> dict[int, frozenset[int]]:
        """For each node that the inlet can reach, the segments on one way there."""
        routes: dict[int, frozenset[int]] = {INLET: frozenset()}
        for step in self.tree:
            routes[step.far_node] = routes[step.near_node] | {step.edge}
        return routes

    def route_through(self, index: int) -> frozenset[int]:
        """Gives a segment, with those on one way from the inlet to its start."""
        start, _ = self.ends[index]
        return self.routes[start] | {index}

    @cached_property
    def closing(self) -> set[int]:
        """The segments that close loops, since those before them already join their ends. Returns count as last."""
        return self.closing_after(())

    def closing_after(self, last: Sequence[int]) -> set[int]:
        """Gives the segments that close loops, if these come in this order after all the others but the returns."""
        groups = [{node} for node in range(len(self.joined))]
        closing = set()
        places = {index: place for place, index in enumerate((*last, *self.returns), 1)}
        for index in sorted(range(len(self.ends)), key=lambda index: places.get(index, 0)):
            start, end = self.ends[index]
            if end in groups[start]:
                closing.add(index)
            else:
                groups[start] |= groups[end]
                for node in groups[end]:
                    groups[node] = groups[start]
        return closing

    @cached_property
    def meshes(self) -> list[frozenset[int]]:
        """The segments that lie within loops, in groups. Loops that share a segment make one group, or mesh."""
        meshes: list[frozenset[int]] = []
        in_tree = {step.edge for step in self.tree}
        for index, (start, end) in enumerate(self.ends):
            if index not in in_tree and start in self.routes:
                loop = (self.routes[start] ^ self.routes[end]) | {index}
                mesh = loop.union(*(each for each in meshes if each & loop))
                meshes = [*(each for each in meshes if not each & loop), mesh]
        return meshes

    @cached_property
    def in_loops(self) -> frozenset[int]:
        return frozenset[int]().union(*self.meshes)

    def ways_from(self, node: int, zones: Container[int]) -> dict[int, list[int]]:
        """Gives the segments that lead from a node to each node that it can reach without passing a zone."""
        others = {index: ends for index, ends in enumerate(self.ends) if index not in zones}
        ways: dict[int, list[int]] = {node: []}
        for step in spanning_tree(others, node):
            ways[step.far_node] = [*ways[step.near_node], step.edge]
        return ways

    def with_unknown_flows(self, zones: Sequence[int]) -> frozenset[int]:
        """Gives the segments whose flows depend on their sizes. They are those in loops that pass none of the zones."""
        if len(zones) < 2:
            return self.in_loops
        tips = dict(zip(zones[1:], count(len(self.joined))))
        return Wiring((start, tips.get(index, end)) for index, (start, end) in enumerate(self.ends)).in_loops

    @cached_property
    def two_way(self) -> frozenset[int]:
        """The segments in which water may run backwards: those within a loop, or that point back to the inlet."""
        return self.in_loops.union(step.edge for step in self.tree if step.direction < 0)

    def branch(self, segment: int) -> list[int]:
        """Lists the segment, and every segment that is fed only through it."""
        if segment in self.two_way:
            return [segment]
        beyond = [index for index, (start, _) in enumerate(self.ends) if segment in self.routes.get(start, ())]
        return [segment, *beyond]

    def leading_to(self, nodes: Iterable[int]) -> set[int]:
        """Gives the segments that can carry water to any of these nodes."""
        on_routes = set[int]().union(*(self.routes[node] for node in nodes))
        return on_routes.union(*(mesh for mesh in self.meshes if mesh & on_routes))
