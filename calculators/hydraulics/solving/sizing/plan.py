"""The least pipe for flows that are held fixed, by dynamic programming.

From the tips to the inlet, each segment gets a table: for each of its sizes and each level of head at its start, the
least pipe that serves all beyond it. Losses are rounded up to whole levels. The solver has the last word on a plan.
"""

from bisect import bisect_right
from math import ceil, copysign, inf
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...interruption import stop_if_abandoned
from ...network.wiring import INLET, TreeStep
from ..limits import heads_allowed, rules_of
from ..losses import SegmentLoss
from ..problem import Problem
from ..state import State
from .choices import Choices, Design

_LEVELS = 1000
# A loss below this share of a level is not rounded up, or it could rule out a point with little to spare.
_NEGLIGIBLE = 0.02
_NO_NODE = -1
Table = NDArray[Any]


class _Option(NamedTuple):
    """One size of one segment, with the levels of head at which it will do."""

    place: int
    first_level: int  # from this level at its near end, its own stations have enough head
    end_level: int  # from this level, they have too much
    drop: int  # the levels that are lost on the way to its far end


class _Levels:
    """Turns heads and losses into whole levels, for each size of a segment."""

    def __init__(self, choices: Choices, problem: Problem, state: State, allowance: float) -> None:
        self.choices = choices
        self.rules = rules_of(problem)
        self.run = problem.run
        self.flows = [allowance * flow for flow in state.balance.flows]
        self.heads = heads_allowed(problem, state, allowance * state.flow)
        lowest = min((head for head in self.heads.least if head > -inf), default=inf)
        # The last level is the most that the inlet can have, and the first is too little for any point with a need.
        self.step = (self.heads.most_at_inlet - lowest) / (_LEVELS - 2) if self.heads.most_at_inlet > lowest else 0.0
        self.bottom = lowest - self.step

    def _levels(self, head: float) -> int:
        """Rounds a head up to a whole number of levels."""
        return ceil(min(max(head / self.step, -_LEVELS), _LEVELS) - _NEGLIGIBLE)

    def _option(self, segment_loss: SegmentLoss, place: int, stretches: range, direction: int) -> _Option:
        if not self.step:  # no limit is on head, so any level will do
            return _Option(place, 0, _LEVELS, 0)
        # These are the heads lost from the segment's start to the end of each of its stretches.
        lost = copysign(segment_loss.fittings, segment_loss.flow)
        losses_to = {}
        for stretch, gradient, flow in zip(stretches, segment_loss.gradients, segment_loss.flows, strict=True):
            lost += copysign(gradient * segment_loss.resistance.length, flow)
            losses_to[stretch] = lost
        to_near_end = lost if direction < 0 else 0.0
        least = max(self.heads.least[stretch] + loss for stretch, loss in losses_to.items()) - to_near_end
        most = min(self.heads.most[stretch] + loss for stretch, loss in losses_to.items()) - to_near_end
        return _Option(
            place=place,
            first_level=max(self._levels(least - self.bottom), 0),
            end_level=max(self._levels(most - self.bottom), 0),
            drop=self._levels(direction * lost),
        )

    def highest_felt(self, index: int) -> int:
        """Gives the level at a segment's start above which its regulator passes no more on. Most have no regulator."""
        regulators = self.run.regulators.get(index)
        if not (regulators and self.step):
            return _LEVELS - 1
        pressure = regulators.opens_below(self.flows[self.run.stretches[index][0]])
        head = self.run.start_elevation(index) + pressure / self.run.liquid.specific_weight
        return min(max(-self._levels(self.bottom - head), 0), _LEVELS - 1)

    def options(self, index: int, direction: int, largest_fed: int) -> list[_Option]:
        """Lists the sizes that the segment may take, from the smallest up.

        The largest is never ruled out, since nothing better can be done. The list ends at the first size that does
        just as well, unless the segment may have to feed a larger one. `largest_fed` is the place of that.
        """
        stretches = self.run.stretches[index]
        flows = self.flows[stretches.start : stretches.stop]

        def loss_in(place: int) -> SegmentLoss:
            return SegmentLoss(self.run, index, flows, self.choices.segment(index, place))

        *smaller_places, largest_place = self.choices.places(index)
        largest = self._option(loss_in(largest_place), largest_place, stretches, direction)
        found = []
        for place in smaller_places:
            segment_loss = loss_in(place)
            if any(rule.rules_out(segment_loss) for rule in self.rules):
                continue
            found.append(self._option(segment_loss, place, stretches, direction))
            if place >= largest_fed and found[-1] == largest._replace(place=place):
                return found
        return [*found, largest]


class _Way(NamedTuple):
    """The segment by which water reaches a node, and that segment's size."""

    segment: int | None = None
    place: int = 0


class _Tables:
    """The table of each segment. It has a row for each size, which holds the best of that size and the smaller ones."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self._sized_pairs = set(choices.sized_pairs)
        self._leaving: dict[int, list[int]] = {}  # the segments that lead on from each node
        self._options: dict[int, list[_Option]] = {}
        self._tables: dict[int, Table] = {}

    def _rows(self, index: int, way: _Way) -> Table:
        """Gives the rows of the sizes that are no larger than the pipe that feeds the segment."""
        if (index, way.segment) not in self._sized_pairs:
            return self._tables[index]
        return self._tables[index][: bisect_right(self._options[index], way.place, key=attrgetter("place"))]

    def beyond(self, node: int, way: _Way) -> Table:
        """Gives the least pipe beyond the node, for each level of head there."""
        total = np.zeros(_LEVELS, np.float32)
        for index in self._leaving.get(node, []):
            rows = self._rows(index, way)
            total += rows[-1] if len(rows) else inf
        return total

    def add(self, index: int, near: int, far: int, options: list[_Option], highest_felt: int) -> None:
        """Works out a segment's table. Every segment beyond it must have been added already."""
        table = np.full((len(options), _LEVELS), inf, np.float32)
        for row, (place, first, end, drop) in zip(table, options, strict=True):
            onward = self.beyond(far, _Way(index, place)).take(np.arange(first, end) - drop, mode="clip")
            row[first:end] = onward + self.choices.pipe_in(index, place)
        table[:, highest_felt:] = table[:, highest_felt, None]
        self._options[index] = options
        self._tables[index] = np.minimum.accumulate(table)
        self._leaving.setdefault(near, []).append(index)

    def best(self, index: int, way: _Way, level: int) -> _Option:
        return self._options[index][self._rows(index, way)[:, level].argmin()]


def plan(choices: Choices, problem: Problem, state: State, allowance: float) -> Design | None:
    """Plans the least pipe for the state's flows times `allowance`. It gives None if nothing will do.

    `problem` has the sizes that the state was solved with.
    """
    levels = _Levels(choices, problem, state, allowance)
    tables = _Tables(choices)
    wiring = problem.run.wiring
    in_tree = {step.edge for step in wiring.tree}
    closing_loops = [
        TreeStep(index, start, _NO_NODE, 1) for index, (start, _) in enumerate(wiring.ends) if index not in in_tree
    ]
    steps = [*wiring.tree, *closing_loops]
    largest_fed: dict[int, int] = {}  # for each segment, the largest size that any segment it feeds may take
    for step in reversed(steps):
        stop_if_abandoned()
        options = levels.options(step.edge, step.direction, largest_fed.get(step.edge, 0))
        tables.add(step.edge, step.near_node, step.far_node, options, levels.highest_felt(step.edge))
        if (feeder := choices.feeders.get(step.edge)) is not None:
            largest_fed[feeder] = max(largest_fed.get(feeder, 0), options[-1].place)
    at_inlet = tables.beyond(INLET, _Way())
    if at_inlet.min() == inf:
        return None
    design = list(choices.largest)
    reached = {INLET: (_Way(), int(at_inlet.argmin()))}
    for step in steps:
        way, level = reached[step.near_node]
        option = tables.best(step.edge, way, level)
        design[step.edge] = option.place
        level = min(level, levels.highest_felt(step.edge))
        reached[step.far_node] = _Way(step.edge, option.place), min(max(level - option.drop, 0), _LEVELS - 1)
    return choices.with_feeders_raised(tuple(design))
