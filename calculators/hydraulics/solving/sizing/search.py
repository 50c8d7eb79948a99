"""Choosing sizes from the catalogue: a plan, and then small changes to it, each checked by the solver."""

from collections.abc import Iterator
from itertools import product
from math import inf
from operator import le
from typing import NamedTuple

from ...network.run import Size
from ...refusal import Reason, Unsolvable
from ..limits import Limit, NothingFits, Reading, conditions_in, limits_broken
from ..problem import Problem
from ..state import State, state_or_none
from ..stations import Station
from .choices import Choices, Design
from .held_flows import HeldFlows
from .plan import plan

# Outlets' flows change with the sizes, so each plan is for the flows of the last, and then for more until one fits.
_ALLOWANCES = (1, 1, 1, 1.01, 1.03, 1.1, 1.3, 2, 5, 20)
_MOST_VARIED = 6  # segments at once, each by a size either way
_LEAST_SAVING = 0.01  # that is worth varying them for


class Chosen(NamedTuple):
    size: Size
    smaller: Size | None  # the next size down
    broken: dict[Limit, Reading]  # by that size
    feeds: int | None = None  # a segment downstream that is too large to allow it


def _a_size_down(design: Design, index: int) -> Design:
    return (*design[:index], design[index] - 1, *design[index + 1 :])


class _Search:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.choices = Choices(problem)  # the problem takes the sizes that were last tried
        self._broken: dict[Design, dict[Limit, Reading] | None] = {}  # None for one that cannot be balanced
        self._near: State | None = None  # the last that fitted
        self._near_design: Design = ()

    def _tried(self, design: Design) -> tuple[Problem, State | None]:
        trial = self.problem = self.problem.in_sizes(self.choices.sizes(design))
        state = self._near if design == self._near_design else state_or_none(trial, self._near)
        self._broken[design] = limits_broken(trial, conditions_in(state)) if state else None
        if self._broken[design] == {}:
            self._near = state
            self._near_design = design
        return trial, state

    def fits(self, design: Design) -> bool:
        if design not in self._broken:
            self._tried(design)
        return self._broken[design] == {}

    def in_turn(self, index: int) -> Iterator[Design]:
        """For a lone segment, from the smallest up."""
        largest = self.choices.largest
        return ((*largest[:index], place, *largest[index + 1 :]) for place in self.choices.places(index))

    def plans(self) -> list[Design]:
        designs = [self.choices.largest]
        trial, state = at_largest = self._tried(self.choices.largest)
        for allowance in _ALLOWANCES:
            design = plan(self.choices, trial, state, allowance) if state else None
            if design is None and state is at_largest[1]:
                break
            trial, state = self._tried(design) if design else at_largest
            if design and state:
                is_settled = not self.problem.run.follows_pressure or allowance > 1 or design in designs
                designs.append(design)
                if is_settled and self.fits(design):
                    return designs
        # Trimming from the largest sizes would take many rounds, so the last plan is enlarged until it fits.
        design = designs[-1] if designs[1:] else self.choices.smallest
        while self.fits(designs[0]) and not self.fits(design):
            design = self.choices.a_size_up(design)
        return [*designs, design] if self.fits(designs[0]) else designs

    def trimmed(self, design: Design) -> Design:
        """Takes segments a size down, until no one segment can go. The greatest savings are tried first."""
        before = None
        held = self._held_at(design)
        while design != before:
            before = design
            for index in self._by_weight(design):
                smaller = _a_size_down(design, index)
                if not self.choices.allows(smaller):
                    continue
                predicted = held.conditions_with(index, self.choices.segment(index, smaller[index]))
                if predicted and (broken := limits_broken(held.problem, predicted)):
                    self._broken[smaller] = broken
                elif self.fits(smaller):
                    design = smaller
                    held = self._held_at(smaller)
        return design

    def _held_at(self, design: Design) -> HeldFlows:
        trial, state = self._tried(design)
        return HeldFlows(trial, state or State(trial))

    def _by_weight(self, design: Design) -> list[int]:
        return sorted(self.choices.to_size, key=lambda index: -self.choices.pipe_in(index, design[index]))

    def varied(self, design: Design, most_pipe: float) -> Design | None:
        """A neighbour that fits with less than `most_pipe`, by trading sizes among the segments that weigh most."""
        choices = self.choices
        varying = self._by_weight(design)[:_MOST_VARIED]
        failed: list[Design] = []
        spans = [
            [each for each in (place - 1, place, place + 1) if each in choices.places(index)]
            if index in varying
            else [place]
            for index, place in enumerate(design)
        ]
        if choices.pipe_used(tuple(map(min, spans))) >= most_pipe:
            return None
        used = {other: choices.pipe_used(other) for other in product(*spans) if choices.allows(other)}
        for other in sorted((each for each in used if used[each] < most_pipe), key=used.__getitem__, reverse=True):
            if not any(self._rules_out(larger, other) for larger in failed):
                if self.fits(other):
                    return other
                failed.append(other)
        return None

    def _rules_out(self, failed: Design, other: Design) -> bool:
        """Smaller pipe mends nothing, except a spread, or by throttling outlets off the way to where it failed."""
        if not all(map(le, other, failed)):
            return False
        changed = {index for index in self.choices.to_size if other[index] != failed[index]}
        places = [each.at for limit, each in (self._broken[failed] or {}).items() if limit is not Limit.VARIATION]
        return any(not self.problem.run.follows_pressure or changed <= self._route_to(place) for place in places)

    def _route_to(self, station: Station) -> frozenset[int]:
        wiring = self.problem.run.wiring
        return wiring.routes[wiring.ends[station.segment][1]]

    def least_pipe(self) -> Design | None:
        choices = self.choices
        if len(choices.to_size) == 1:
            return next(filter(self.fits, self.in_turn(*choices.to_size)), None)
        plans = self.plans()
        best = None
        # In a small system, the best may lie beside a plan that just fails.
        near_misses = plans if len(choices.to_size) <= _MOST_VARIED else []
        better = min(filter(self.fits, plans), key=choices.pipe_used, default=None) or self._beside(near_misses, inf)
        while better:
            best = self.trimmed(better)
            better = self._beside([best, *near_misses[1:]], (1 - _LEAST_SAVING) * choices.pipe_used(best))
        return best

    def _beside(self, designs: list[Design], most_pipe: float) -> Design | None:
        return next(filter(None, (self.varied(design, most_pipe) for design in designs)), None)

    def chosen(self, design: Design, index: int) -> Chosen:
        size = self.problem.families[index][design[index]]
        usable = self.problem.usable_sizes(index)
        if size == usable[0]:
            return Chosen(size, None, {})
        fed = (other for other, feeder in self.choices.feeders.items() if feeder == index)
        feeds = next((other for other in fed if design[other] >= design[index]), None)
        broken = self._broken.get(_a_size_down(design, index)) if feeds is None else None
        return Chosen(size, usable[usable.index(size) - 1], broken or {}, feeds)

    def refusal(self) -> Unsolvable:
        if not (broken := self._broken[self.choices.largest]):
            return Unsolvable(Reason.UNBALANCED)
        route = sorted(self._route_to(next(iter(broken.values())).at))
        holding = (self.choices.held_down_by(index) for index in route)
        return NothingFits(broken, next((index for index in holding if index is not None), None))


def choose_sizes(problem: Problem) -> dict[int, Chosen]:
    """By segment. Raises `Unsolvable` if nothing fits."""
    search = _Search(problem)
    if (design := search.least_pipe()) is None:
        raise search.refusal()
    return {index: search.chosen(design, index) for index in problem.to_size}
