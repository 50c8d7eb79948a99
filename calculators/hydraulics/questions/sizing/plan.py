"""The least pipe for flows that are held fixed, by dynamic programming.

From the tips to the inlet, each segment gets a table: for each of its sizes and each level of head at its start, the
least pipe that serves all beyond it. Losses are rounded up to whole levels. The solver has the last word on a plan.
"""

from itertools import accumulate
from math import ceil, copysign, inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...network.wiring import INLET
from ..limits import Limit, readings
from ..losses import SegmentLoss
from ..problem import SLACK, LossLimit, Problem
from ..run_state import State
from ..stations import needy_stations, pressure_needed
from .choices import Choices, Design

_LEVELS = 1000
_MOST_THROTTLED = 5  # with only a spread to meet, the inlet is planned at up to this many times the outlets' pressure
Table = NDArray[Any]


class _Heads(NamedTuple):
    """Above the inlet's elevation."""

    least: list[float]  # at each station
    most: list[float]
    at_inlet: float  # the most


class _Option(NamedTuple):
    """A segment in one size."""

    place: int
    first_level: int  # at its near end, from which its own stations have enough head
    end_level: int  # and from which they have too much
    drop: int  # in levels, to its far end


def _heads_allowed(problem: Problem, state: State, inflow: float) -> _Heads:
    weight, limits, pressures = problem.run.water.specific_weight, readings(problem, state), state.stations
    least, most, at_inlet = [-inf] * len(pressures), [inf] * len(pressures), inf
    needs = {each: pressure_needed(problem, each.outlet) for each in needy_stations(problem.run, state.stations)}
    # Where a flow or the supply sets the pressures, the weakest point is kept as it is.
    shift = state.required_pressure - state.inlet_pressure
    spare = min(station.pressure - need for station, need in needs.items()) + shift
    if Limit.SUPPLY in limits or Limit.VARIATION in limits:
        for station, need in needs.items():
            least[station.link] = station.elevation + (need + spare) / weight
    if Limit.VARIATION in limits:
        mean = max(sum(outlet.pressure for outlet in state.outlets) / len(state.outlets), 0.0) / weight
        highest = (max(needs.values()) + spare) / weight + mean * limits[Limit.VARIATION].most * state.flow / inflow
        for station in needs:
            most[station.link] = station.elevation + highest
        at_inlet = max(least) + _MOST_THROTTLED * mean
    if Limit.SUPPLY in limits and problem.supply:
        at_inlet = problem.supply.pressure(inflow) / weight
    if problem.loss_limit is LossLimit.TOTAL:
        at_inlet = min(at_inlet, max(least) + problem.loss) if at_inlet < inf else 0.0
        least = [max(head, at_inlet - problem.loss) for head in least]
    return _Heads(least, most, at_inlet)


class _Planner:
    def __init__(self, choices: Choices, problem: Problem, state: State, allowance: float) -> None:
        self.choices, self.problem, self.run = choices, problem, problem.run
        self.flows = [allowance * flow for flow in state.balance.flows]
        self.heads = _heads_allowed(problem, state, allowance * state.flow)
        lowest = min((head for head in self.heads.least if head > -inf), default=inf)
        # The last level is the most that the inlet can have, and the first is too little for any point with a need.
        self.step = (self.heads.at_inlet - lowest) / (_LEVELS - 2) if self.heads.at_inlet > lowest else 0.0
        self.bottom = lowest - self.step

    def _levels(self, head: float) -> int:
        return ceil(min(max(head / self.step, -_LEVELS), _LEVELS)) if self.step else 0

    def _is_gentle(self, part: SegmentLoss) -> bool:
        problem = self.problem
        too_steep = problem.loss_limit is LossLimit.GRADIENT and max(part.gradients) > problem.loss * (1 + SLACK)
        return not too_steep and part.top_velocity <= (problem.max_velocity or inf) * (1 + SLACK)

    def _option(self, part: SegmentLoss, place: int, links: range, direction: int) -> _Option:
        losses = (
            copysign(each * part.resistance.length, flow) for each, flow in zip(part.gradients, part.flows, strict=True)
        )
        along = list(accumulate(losses, initial=copysign(part.fittings, part.flow)))[1:]
        to_near_end = along[-1] if direction < 0 else 0.0
        least = max(self.heads.least[link] + loss for link, loss in zip(links, along, strict=True)) - to_near_end
        most = min(self.heads.most[link] + loss for link, loss in zip(links, along, strict=True)) - to_near_end
        first, end = (max(self._levels(head - self.bottom), 0) for head in (least, most))
        return (
            _Option(place, first, end, self._levels(direction * along[-1]))
            if self.step
            else _Option(place, 0, _LEVELS, 0)
        )

    def options(self, index: int, direction: int) -> list[_Option]:
        """The largest is always among them, since nothing better can be done for this segment."""
        links, places, found = self.run.links[index], self.choices.places(index), list[_Option]()
        for place in reversed(places):
            part = SegmentLoss(
                self.run, index, self.flows[links.start : links.stop], self.choices.segment(index, place)
            )
            if found and not self._is_gentle(part):
                break
            found.append(self._option(part, place, links, direction))
        return found[::-1]


def plan(choices: Choices, problem: Problem, state: State, allowance: float) -> Design | None:
    """For the state's flows times `allowance`. `problem` has the sizes of that state. None if nothing will do."""
    planner, wiring, levels = _Planner(choices, problem, state, allowance), problem.run.wiring, np.arange(_LEVELS)
    in_tree = {index for index, *_ in wiring.tree}
    # A segment that closes a loop hangs from its start, and leads to no node.
    steps = [*wiring.tree, *((index, ends[0], -1, 1) for index, ends in enumerate(wiring.ends) if index not in in_tree)]
    leaving: dict[int, list[int]] = {node: [] for node in range(-1, len(wiring.joined))}
    options: dict[int, list[_Option]] = {}
    tables: dict[int, Table] = {}  # a row for each option, which holds the best of it and those smaller

    def rows_within(index: int, feeder: int | None, place: int) -> int:
        """How many of its options the segment has, when the one before it is in that size."""
        if feeder in choices.to_size and index in choices.to_size and choices.feeders.get(index) == feeder:
            return sum(option.place <= place for option in options[index])
        return len(options[index])

    def beyond(node: int, feeder: int | None = None, place: int = 0) -> Table:
        total = np.zeros(_LEVELS, np.float32)
        for index in leaving[node]:
            rows = rows_within(index, feeder, place)
            total += tables[index][rows - 1] if rows else inf
        return total

    for index, near, far, direction in reversed(steps):
        options[index] = planner.options(index, direction)
        table = np.full((len(options[index]), _LEVELS), inf, np.float32)
        for row, (place, first, end, drop) in zip(table, options[index], strict=True):
            onward = beyond(far, index, place).take(levels[first:end] - drop, mode="clip")
            row[first:end] = onward + choices.pipe_in(index, place)
        tables[index] = np.minimum.accumulate(table)
        leaving[near].append(index)

    at_inlet = beyond(INLET)
    if at_inlet.min() == inf:
        return None
    design = list(choices.largest)
    reached: dict[int, tuple[int, int | None, int]] = {INLET: (int(at_inlet.argmin()), None, 0)}
    for index, near, far, _ in steps:
        level, feeder, place = reached[near]
        option = options[index][tables[index][: rows_within(index, feeder, place), level].argmin()]
        design[index] = option.place
        reached[far] = min(max(level - option.drop, 0), _LEVELS - 1), index, option.place
    return choices.with_feeders_raised(tuple(design))
