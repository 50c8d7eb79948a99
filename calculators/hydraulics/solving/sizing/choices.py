"""The sizes that each segment may take, given that within a family they do not grow downstream."""

from math import inf
from operator import le

from ...network.run import Run, Segment, Size
from ...network.wiring import INLET, Wiring
from ...refusal import Reason, Unsolvable
from ..problem import Problem

Design = tuple[int, ...]  # each segment's place among its family's sizes


def _upstream(wiring: Wiring) -> dict[int, list[int]]:
    """Lists the segments upstream of each one, with the nearest first. A pipe in a loop is left out of the lists."""
    upstream_of: dict[int, list[int]] = {INLET: []}
    near_nodes = {index: start for index, (start, _) in enumerate(wiring.ends)}
    for step in wiring.tree:
        upstream = upstream_of[step.near_node]
        upstream_of[step.far_node] = upstream if step.edge in wiring.in_loops else [step.edge, *upstream]
        near_nodes[step.edge] = step.near_node
    return {index: upstream_of[node] for index, node in near_nodes.items()}


def _towards_the_pump(run: Run) -> dict[int, list[int]]:
    """Lists the same for a balanced circuit. Its return gathers flow, so that is followed downstream instead."""
    wiring = run.wiring
    ways = wiring.ways_from(wiring.exit, run.zones) | wiring.ways_from(INLET, run.zones)
    mains = {way[-1]: way[-2::-1] for way in ways.values() if way}
    return mains | {zone: ways[wiring.ends[zone][0]][::-1] for zone in run.zones}


def _feeders(problem: Problem) -> dict[int, int]:
    """Finds, for each segment, the nearest one upstream that is of the same family. Those nearer the inlet come first.

    A pipe in a loop does not limit the sizes after it. Nor does a given size in a closed circuit, where the pipe grows
    again on its way back, as it does after a coil.
    """
    run = problem.run
    families = problem.families
    if run.wiring.is_closed:
        families = tuple(sizes if index in problem.to_size else () for index, sizes in enumerate(families))

    upstream = _towards_the_pump(run) if len(run.zones) > 1 else _upstream(run.wiring)
    feeders = {}
    for index in sorted(upstream, key=lambda index: len(upstream[index])):
        alike = (other for other in upstream[index] if families[other] == families[index])
        feeder = next(alike, None)
        if feeder is not None and families[index]:
            feeders[index] = feeder
    return feeders


class Choices:
    """The range of sizes that each segment may take, and the amount of pipe in any design."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.to_size = problem.to_size
        self.feeders = _feeders(problem)
        # These are the pairs of a segment and its feeder in which both are being sized.
        self.sized_pairs = [pair for pair in self.feeders.items() if set(pair) <= set(self.to_size)]
        own_ranges = [self._own_range(index) for index in range(len(problem.families))]
        smallest = [first for first, _ in own_ranges]
        largest = [last for _, last in own_ranges]
        for index, feeder in reversed(self.feeders.items()):
            if feeder in self.to_size:
                smallest[feeder] = max(smallest[feeder], smallest[index])
        for index, feeder in self.feeders.items():
            # Between a given size and a larger one beyond it, the rule cannot hold, and the larger wins.
            largest[index] = max(smallest[index], min(largest[index], largest[feeder], self._most_fed_by(feeder)))
        self.smallest: Design = tuple(smallest)
        self.largest: Design = tuple(largest)
        self._segments: dict[tuple[int, int], Segment] = {}  # every plan asks for the same ones

    def _own_range(self, index: int) -> tuple[int, int]:
        """Gives the first and last place that a segment could take, if no other segment limited it."""
        family = self.problem.families[index]
        bore = self.problem.run.segments[index].bore
        if index not in self.to_size:
            # A size that is given may lie between two of those to choose from. It takes the larger one's place.
            place = sum(size.bore < bore for size in family[:-1])
            return place, place
        if not (usable := self.problem.usable_sizes(index)):
            raise Unsolvable(Reason.TOO_ROUGH, index)
        return len(family) - len(usable), len(family) - 1

    def _most_fed_by(self, feeder: int) -> int:
        """Gives the last place whose size is no larger than a feeder's, where that is given."""
        family = self.problem.families[feeder]
        bore = inf if feeder in self.to_size else self.problem.run.segments[feeder].bore
        return sum(size.bore <= bore for size in family) - 1

    def places(self, index: int) -> range:
        return range(self.smallest[index], self.largest[index] + 1)

    def sizes(self, design: Design) -> dict[int, Size]:
        return {index: self.problem.families[index][design[index]] for index in self.to_size}

    def segment(self, index: int, place: int) -> Segment:
        """Gives the segment in the size at this place. A segment whose size is given stays as it is."""
        segment = self.problem.run.segments[index]
        family = self.problem.families[index]
        if (index, place) not in self._segments:
            self._segments[index, place] = segment.in_size(family[place]) if index in self.to_size else segment
        return self._segments[index, place]

    def pipe_in(self, index: int, place: int) -> float:
        """Gives the segment's length times its bore. Sizing seeks the least sum of these."""
        if index not in self.to_size:
            return 0.0
        return self.problem.run.segments[index].length * self.problem.families[index][place].bore

    def pipe_used(self, design: Design) -> float:
        return sum(self.pipe_in(index, design[index]) for index in self.to_size)

    def allows(self, design: Design) -> bool:
        """Whether every size is within its range, and none is larger than the one that feeds it."""
        in_range = all(map(le, self.smallest, design)) and all(map(le, design, self.largest))
        return in_range and all(design[index] <= design[feeder] for index, feeder in self.sized_pairs)

    def with_feeders_raised(self, design: Design) -> Design:
        """Gives the design with every segment at least as large as those that it feeds."""
        raised = list(design)
        for index, feeder in reversed(self.sized_pairs):
            raised[feeder] = max(raised[feeder], raised[index])
        return tuple(raised)

    def a_size_up(self, design: Design) -> Design:
        """Gives the design with every segment one size larger, as far as that is allowed."""
        return tuple(min(place + 1, most) for place, most in zip(design, self.largest, strict=True))

    def held_down_by(self, index: int) -> int | None:
        """Finds the segment of given size that keeps this one from the largest size of its family."""
        if index not in self.to_size or self.largest[index] == len(self.problem.families[index]) - 1:
            return None
        while index in self.to_size:
            index = self.feeders[index]
        return index
