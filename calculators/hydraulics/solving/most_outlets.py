"""Finding the most outlets that one pipe can feed, with every one at its need and the pipe within its limits."""

from collections.abc import Callable
from typing import NamedTuple

from ..ranges import MAX_LENGTH, MAX_OUTLETS
from ..refusal import Reason, Unsolvable
from .limits import Limit, Reading, conditions_in, limits_broken
from .problem import Problem
from .state import State, state_or_none


class Trial(NamedTuple):
    """How the pipe does with some number of outlets."""

    problem: Problem
    state: State | None  # None if they are too starved to be balanced
    broken: dict[Limit, Reading]

    @property
    def fits(self) -> bool:
        return self.state is not None and not self.broken


class FeedsNone(Unsolvable):
    """Even one outlet is too many."""

    def __init__(self, trial: Trial) -> None:
        super().__init__(Reason.FEEDS_NONE)
        self.trial = trial


def with_outlets(problem: Problem, count: int) -> Problem:
    """Gives the pipe this many outlets. If they have a spacing, its length follows."""
    pipe = problem.run.segments[0]
    return problem.with_first(outlet_count=count, length=pipe.spacing * count if pipe.spacing else pipe.length)


def try_outlets(problem: Problem, count: int, spread_from_first: bool = False) -> Trial:
    """Judges this many outlets. If a fall or a pump's source would drive more than they need, that must fit too."""
    trial = _judged(with_outlets(problem, count), spread_from_first)
    is_overdriven = trial.state and trial.state.spare and problem.run.follows_pressure
    return _judged(trial.problem.left_to_its_source(), spread_from_first) if trial.fits and is_overdriven else trial


def _judged(problem: Problem, spread_from_first: bool) -> Trial:
    state = state_or_none(problem)
    return Trial(problem, state, limits_broken(problem, conditions_in(state), spread_from_first) if state else {})


def _last_that_fits(fits: Callable[[int], bool], most: int) -> int:
    """Finds the largest count up to `most` that fits, given that 1 does. Small counts are tried first, being quick."""
    low = 1
    high = most + 1
    while high - low > 1:
        count = min(2 * low, (low + high) // 2)
        low, high = (count, high) if fits(count) else (low, count)
    return low


def most_outlets(problem: Problem) -> Problem:
    """Gives the problem with its number of outlets filled in. Raises `Unsolvable`."""
    if not (alone := try_outlets(problem, 1)).fits:
        raise FeedsNone(alone)

    spacing = problem.run.segments[0].spacing
    most = min(MAX_OUTLETS, int(MAX_LENGTH / spacing)) if spacing else MAX_OUTLETS
    # On a falling line, friction first evens the outlets out, so a long line may pass where a shorter one fails.
    # Measured down from the first outlet, the spread only grows.
    count = _last_that_fits(lambda count: try_outlets(problem, count, spread_from_first=True).fits, most)
    if not try_outlets(problem, count).fits:
        count = _last_that_fits(lambda fewer: try_outlets(problem, fewer).fits, count - 1)
    if count == most:
        raise Unsolvable(Reason.FEEDS_TOO_MANY, most)
    return with_outlets(problem, count)
