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
from .plan import plan
from .predictions import Predictor, predictor_for
from .zones import plan_for_zones

# Outlets' flows change with the sizes. So each plan is made for the flows of the last, times the next of these.
_ALLOWANCES = (1, 1, 1, 1.01, 1.03, 1.1, 1.3, 2, 5, 20)
_MOST_VARIED = 6  # this many segments are traded at once, each by a size either way
_LEAST_SAVING = 0.01  # a trade must save at least this share of the pipe


class Chosen(NamedTuple):
    """The size that was chosen for one segment, and what stops it from being smaller."""

    size: Size
    smaller: Size | None  # the next size down, if there is one
    broken: dict[Limit, Reading]  # the limits that the next size down breaks
    feeds: int | None = None  # a segment downstream that is too large to allow the next size down


def _a_size_down(design: Design, index: int) -> Design:
    return (*design[:index], design[index] - 1, *design[index + 1 :])


class _Search:
    """One search for sizes. It remembers how each design that it has tried stands against the limits."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem  # it takes on the sizes that were last tried, so that only the changes are made afresh
        self.choices = Choices(problem)
        self._broken: dict[Design, dict[Limit, Reading] | None] = {}  # None for a design that cannot be balanced
        self._last_fitting_state: State | None = None
        self._last_fitting_design: Design = ()

    def _tried(self, design: Design) -> tuple[Problem, State | None]:
        """Solves a design, and records the limits that it breaks."""
        self.problem = self.problem.in_sizes(self.choices.sizes(design)).balanced()
        state = self._last_fitting_state
        if design != self._last_fitting_design:
            state = state_or_none(self.problem, near=state)
        self._broken[design] = limits_broken(self.problem, conditions_in(state)) if state else None
        if self._broken[design] == {}:
            self._last_fitting_state = state
            self._last_fitting_design = design
        return self.problem, state

    def fits(self, design: Design) -> bool:
        if design not in self._broken:
            self._tried(design)
        return self._broken[design] == {}

    def in_turn(self, index: int) -> Iterator[Design]:
        """Gives each size of the only segment that is being sized, from the smallest up."""
        largest = self.choices.largest
        return ((*largest[:index], place, *largest[index + 1 :]) for place in self.choices.places(index))

    def plans(self) -> list[Design]:
        """Lists the designs to start from: the largest sizes, and then each plan until one fits."""
        largest = self.choices.largest
        largest_problem, largest_state = self._tried(largest)
        designs = [largest]
        trial = largest_problem
        state = largest_state
        planner = plan_for_zones if trial.run.zones else plan
        for allowance in _ALLOWANCES:
            design = planner(self.choices, trial, state, allowance) if state else None
            if design is None:
                if state is largest_state:
                    break
                trial = largest_problem
                state = largest_state
                continue
            trial, state = self._tried(design)
            if state:
                flows_have_settled = not trial.run.follows_pressure or allowance > 1 or design in designs
                designs.append(design)
                if flows_have_settled and self.fits(design):
                    return designs
        if not self.fits(largest):
            return designs
        # Trimming from the largest sizes would take many rounds, so the last plan is enlarged until it fits.
        enlarged = designs[-1] if len(designs) > 1 else self.choices.smallest
        while not self.fits(enlarged):
            enlarged = self.choices.a_size_up(enlarged)
        return [*designs, enlarged]

    def trimmed(self, design: Design) -> Design:
        """Takes segments a size down, until no one segment can go. The greatest savings are tried first."""
        before = None
        predictor = self._predictor_at(design)
        while design != before:
            before = design
            for index in self._by_weight(design):
                smaller = _a_size_down(design, index)
                if not self.choices.allows(smaller) or self._broken.get(smaller):
                    continue
                predicted = predictor.conditions_with(index, self.choices.segment(index, smaller[index]))
                if predicted and (broken := limits_broken(predictor.problem, predicted)):
                    self._broken[smaller] = broken
                elif self.fits(smaller):
                    design = smaller
                    predictor = self._predictor_at(smaller)
        return design

    def _predictor_at(self, design: Design) -> Predictor:
        trial, state = self._tried(design)
        return predictor_for(trial, state or State(trial))

    def _by_weight(self, design: Design) -> list[int]:
        """Lists the segments that are being sized, starting with the one that has most pipe."""
        return sorted(self.choices.to_size, key=lambda index: -self.choices.pipe_in(index, design[index]))

    def varied(self, design: Design, most_pipe: float) -> Design | None:
        """Trades sizes among the segments with most pipe, for a design that fits with less than `most_pipe`."""
        choices = self.choices
        places_to_try = [[place] for place in design]
        for index in self._by_weight(design)[:_MOST_VARIED]:
            place = design[index]
            places_to_try[index] = [each for each in (place - 1, place, place + 1) if each in choices.places(index)]
        if choices.pipe_used(tuple(map(min, places_to_try))) >= most_pipe:
            return None
        pipe_used = {other: choices.pipe_used(other) for other in product(*places_to_try) if choices.allows(other)}
        savers = [other for other, amount in pipe_used.items() if amount < most_pipe]
        failed: list[Design] = []
        # The largest are tried first, since each that fails rules out many smaller ones.
        for other in sorted(savers, key=pipe_used.__getitem__, reverse=True):
            if any(self._rules_out(larger, other) for larger in failed):
                continue
            if self.fits(other):
                return other
            failed.append(other)
        return None

    def _rules_out(self, failed: Design, other: Design) -> bool:
        """Whether a design that failed shows that another must fail too.

        Smaller pipe mends nothing, except a spread, or by throttling outlets that are off the way to where it failed.
        """
        if not all(map(le, other, failed)):
            return False
        broken = self._broken[failed] or {}
        failed_at = [reading.at for limit, reading in broken.items() if limit is not Limit.VARIATION]
        if not self.problem.run.follows_pressure:
            return bool(failed_at)
        changed = {index for index in self.choices.to_size if other[index] != failed[index]}
        return any(changed <= self._route_to(station) for station in failed_at)

    def _route_to(self, station: Station) -> frozenset[int]:
        wiring = self.problem.run.wiring
        return wiring.routes[wiring.ends[station.segment][1]]

    def least_pipe(self) -> Design | None:
        """Finds the design with the least pipe that meets every limit, if any does."""
        choices = self.choices
        if len(choices.to_size) == 1:
            return next(filter(self.fits, self.in_turn(*choices.to_size)), None)
        plans = self.plans()
        # In a small system, the best design may lie beside a plan that just fails.
        near_misses = plans if len(choices.to_size) <= _MOST_VARIED else []
        best = None
        better = min(filter(self.fits, plans), key=choices.pipe_used, default=None) or self._beside(near_misses, inf)
        while better:
            best = self.trimmed(better)
            better = self._beside([best, *near_misses[1:]], (1 - _LEAST_SAVING) * choices.pipe_used(best))
        return best

    def _beside(self, designs: list[Design], most_pipe: float) -> Design | None:
        """Finds a design that fits with less than `most_pipe`, beside any of these."""
        return next(filter(None, (self.varied(design, most_pipe) for design in designs)), None)

    def chosen(self, design: Design, index: int) -> Chosen:
        size = self.problem.families[index][design[index]]
        usable = self.problem.usable_sizes(index)
        if size == usable[0]:
            return Chosen(size, None, {})
        smaller = usable[usable.index(size) - 1]
        for other, feeder in self.choices.feeders.items():
            if feeder == index and design[other] >= design[index]:
                return Chosen(size, smaller, {}, feeds=other)
        return Chosen(size, smaller, self._broken.get(_a_size_down(design, index)) or {})

    def refusal(self) -> Unsolvable:
        """Says why nothing fits, by what the largest sizes that are allowed break."""
        _, state = self._tried(self.choices.largest)
        broken = self._broken[self.choices.largest]
        if not (state and broken):
            return Unsolvable(Reason.UNBALANCED)
        first_reading = next(iter(broken.values()))
        for index in sorted(self._route_to(first_reading.at)):
            if (given := self.choices.held_down_by(index)) is not None:
                return NothingFits(state, broken, held_down_by=given)
        return NothingFits(state, broken)


def choose_sizes(problem: Problem) -> dict[int, Chosen]:
    """Chooses a size for each segment that is to be sized. Raises `Unsolvable` if nothing fits."""
    search = _Search(problem)
    if (design := search.least_pipe()) is None:
        raise search.refusal()
    return {index: search.chosen(design, index) for index in problem.to_size}
