"""Solving for the smallest pipe that meets the limits."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, log, pi, sqrt

from ..elements.fittings import chart_steps
from ..elements.friction import Equation
from ..numerics.roots import find_root
from ..refusal import Reason, Unsolvable
from .limits import SLACK, Limit, limits_broken, readings
from .problem import MAX_BORE, Basis, LossLimit, Problem, Size
from .run_state import State, state_of

_BAND = 1.25  # the ratio between the bores tried in turn, where a larger one need not be better


@dataclass(frozen=True, slots=True)
class Sized:
    problem: Problem  # with the bore filled in
    size: Size | None
    governed_by: tuple[Limit, ...]  # the limits that rule out anything smaller


def usable_sizes(problem: Problem) -> list[Size]:
    """The sizes of the first segment's family that are wide enough for its roughness."""
    return [size for size in problem.sizes if size.bore >= problem.smallest_bore * (1 - SLACK)]


def state_or_none(problem: Problem) -> State | None:
    """A pipe so starved that it cannot be balanced is simply too small."""
    try:
        return state_of(problem)
    except Unsolvable:
        return None


def _refuse_largest(largest: Problem) -> Unsolvable:
    state = state_of(largest)
    limit = next(iter(limits_broken(largest, state)), None)
    if limit is None:
        return Unsolvable(Reason.UNBALANCED)
    if limit is Limit.LOSS and largest.loss_limit is LossLimit.SUPPLY:
        return Unsolvable(Reason.SUPPLY_SHORT, -(state.margin or 0.0))
    reasons = {Limit.LOSS: Reason.LOSS_TOO_SMALL, Limit.VELOCITY: Reason.TOO_FAST, Limit.VARIATION: Reason.TOO_UNEVEN}
    return Unsolvable(reasons[limit], readings(largest, state)[limit].value)


def choose_size(problem: Problem) -> Sized:
    sizes = usable_sizes(problem)
    if not sizes:
        raise Unsolvable(Reason.TOO_ROUGH)
    governed_by: tuple[Limit, ...] = ()
    for size in sizes:
        trial = problem.in_size(size)
        if state := state_or_none(trial):
            broken = limits_broken(trial, state)
            if not broken:
                return Sized(trial, size, governed_by)
            governed_by = broken
    raise _refuse_largest(problem.in_size(sizes[-1]))


def _band_edges(problem: Problem, start: float, end: float) -> list[float]:
    """Chart fittings jump between sizes, and the outlets on a falling line grow uneven again in a large pipe."""
    fittings, edges = problem.run.segments[0].fittings, []
    if fittings and problem.run.equation is Equation.NFPA13:
        edges += chart_steps(fittings[0][0])
    if problem.max_variation:
        edges += [start * _BAND**step for step in range(ceil(log(end / start, _BAND)))]
    return [start, *sorted(edge for edge in edges if start < edge < end), end]


def solve_bore(problem: Problem) -> Sized:
    def overshoots(bore: float) -> dict[Limit, float]:
        trial = problem.with_first(bore=bore)
        state = state_or_none(trial)
        if state is None:
            return {Limit.LOSS: 1.0}
        return {limit: reading.overshoot for limit, reading in readings(trial, state).items()}

    def worst(bore: float) -> float:
        return max(overshoots(bore).values())

    def sized(bore: float) -> Sized:
        just_under = overshoots(bore * (1 - 1e-9))
        return Sized(problem.with_first(bore=bore), None, (max(just_under, key=just_under.__getitem__),))

    smallest, largest = problem.smallest_bore * (1 - SLACK), MAX_BORE * (1 + SLACK)
    if smallest > largest:
        raise Unsolvable(Reason.TOO_ROUGH)
    if worst(smallest) <= 0:
        raise Unsolvable(Reason.BELOW_RANGE, problem.smallest_bore)
    if problem.max_velocity and problem.basis is Basis.FLOW:
        for_velocity = sqrt(4 * problem.flow / (pi * problem.max_velocity))
        if smallest <= for_velocity <= largest and worst(for_velocity) <= SLACK:
            return sized(for_velocity)
    for low, high in pairwise(_band_edges(problem, smallest, largest)):
        low, high = low * (1 + 1e-12), high * (1 - 1e-12)
        if worst(high) <= 0:
            bore = find_root(worst, low, high) if worst(low) > 0 else low
            # A root on a jump may fall on its high side.
            return sized(bore if worst(bore) <= 0 else bore * (1 + 1e-12))
    raise _refuse_largest(problem.with_first(bore=MAX_BORE))
