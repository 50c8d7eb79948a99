"""The sizes that each segment may take, given that within a family they do not grow downstream."""

from operator import le

from ...network.run import Segment, Size
from ...network.wiring import INLET
from ...refusal import Reason, Unsolvable
from ..problem import Problem

Design = tuple[int, ...]  # each segment's place among its family's sizes


def _feeders(problem: Problem) -> dict[int, int]:
    """For each segment, the nearest upstream of its family, if any. One within a loop counts as feeding none.

    A closed circuit's pipe grows again on its way back, after a coil for one, so there a given size limits no other.
    """
    wiring = problem.run.wiring
    families = problem.families
    if wiring.is_closed:
        families = tuple(sizes if index in problem.to_size else () for index, sizes in enumerate(families))
    upstream: dict[int, list[int]] = {INLET: []}  # of each node, the nearest first
    nearer_ends = {index: start for index, (start, _) in enumerate(wiring.ends)}
    for step in wiring.tree:
        upstream[step.far_node] = (
            upstream[step.near_node] if step.edge in wiring.in_loops else [step.edge, *upstream[step.near_node]]
        )
        nearer_ends[step.edge] = step.near_node
    alike = {
        index: next((other for other in upstream[node] if families[other] == families[index]), None)
        for index, node in sorted(nearer_ends.items(), key=lambda item: len(upstream[item[1]]))
    }
    return {index: feeder for index, feeder in alike.items() if feeder is not None and families[index]}


class Choices:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.to_size = problem.to_size
        self.feeders = _feeders(problem)  # those nearer the inlet come first
        self.sized_pairs = [pair for pair in self.feeders.items() if set(pair) <= set(self.to_size)]
        smallest, largest = map(list, zip(*map(self._own_range, range(len(problem.families))), strict=True))
        for index, feeder in reversed(self.feeders.items()):
            if feeder in self.to_size:
                smallest[feeder] = max(smallest[feeder], smallest[index])
        for index, feeder in self.feeders.items():
            # Between a given size and a larger one beyond it, the rule cannot hold, and the larger wins.
            largest[index] = max(smallest[index], min(largest[index], largest[feeder]))
        self.smallest: Design = tuple(smallest)
        self.largest: Design = tuple(largest)

    def _own_range(self, index: int) -> tuple[int, int]:
        family = self.problem.families[index]
        bore = self.problem.run.segments[index].bore
        if index not in self.to_size:
            place = next((place for place, size in enumerate(family) if size.bore == bore), 0)
            return place, place
        if not (usable := self.problem.usable_sizes(index)):
            raise Unsolvable(Reason.TOO_ROUGH, index)
        return len(family) - len(usable), len(family) - 1

    def places(self, index: int) -> range:
        return range(self.smallest[index], self.largest[index] + 1)

    def sizes(self, design: Design) -> dict[int, Size]:
        return {index: self.problem.families[index][design[index]] for index in self.to_size}

    def segment(self, index: int, place: int) -> Segment:
        """In that size, unless its own is given."""
        segment = self.problem.run.segments[index]
        family = self.problem.families[index]
        return segment.in_size(family[place]) if index in self.to_size else segment

    def pipe_in(self, index: int, place: int) -> float:
        """Length times bore, of which the least is wanted."""
        if index not in self.to_size:
            return 0.0
        return self.problem.run.segments[index].length * self.problem.families[index][place].bore

    def pipe_used(self, design: Design) -> float:
        return sum(self.pipe_in(index, design[index]) for index in self.to_size)

    def allows(self, design: Design) -> bool:
        in_range = all(map(le, self.smallest, design)) and all(map(le, design, self.largest))
        return in_range and all(design[index] <= design[feeder] for index, feeder in self.sized_pairs)

    def with_feeders_raised(self, design: Design) -> Design:
        raised = list(design)
        for index, feeder in reversed(self.sized_pairs):
            raised[feeder] = max(raised[feeder], raised[index])
        return tuple(raised)

    def a_size_up(self, design: Design) -> Design:
        """Throughout, as far as is allowed."""
        return tuple(min(place + 1, most) for place, most in zip(design, self.largest, strict=True))

    def held_down_by(self, index: int) -> int | None:
        """The given segment that keeps this one from the largest size of its family."""
        if index not in self.to_size or self.largest[index] == len(self.problem.families[index]) - 1:
            return None
        while index in self.to_size:
            index = self.feeders[index]
        return index
