"""The smallest bore that meets the limits, for one pipe that is not from the catalogue."""

from collections.abc import Callable
from enum import Enum, auto
from functools import cache, partial
from itertools import pairwise
from math import pi, sqrt

from ...elements.fittings import chart_steps
from ...elements.friction import Equation
from ...numerics.noise import without_noise
from ...numerics.roots import find_root
from ...ranges import MAX_BORE
from ...refusal import Reason, Unsolvable
from ..limits import Limit, NothingFits, conditions_in, limits_broken, readings
from ..problem import SLACK, FlowSetBy, Problem
from ..state import State, state_or_none

_LARGEST = MAX_BORE * (1 + SLACK)
# These multiples of a bore mark off the bands to search. By the last, friction is too slight to even out a fall.
_BANDS = [1.25**step for step in range(1, 8)]


class _Stage(Enum):
    """The stages by which the search closes in on the smallest bore.

    The outlets of a falling line grow uneven again in a large pipe, so their whole spread does not simply shrink as
    the bore grows. Their spread from the first outlet does, so that is met first.
    """

    SPREAD_FROM_FIRST = auto()
    WITH_OTHER_LIMITS = auto()
    WHOLE_SPREAD = auto()


def _least_bore(problem: Problem, worst: Callable[[float], float], start: float, edges: list[float]) -> float | None:
    """Finds the smallest bore from `start` up at which `worst` is zero or less, if there is one.

    `worst` need only fall steadily between the `edges`, and between the bores at which chart fittings jump.
    """
    fittings = problem.run.segments[0].fittings
    if fittings and problem.run.equation is Equation.NFPA13:
        any_fitting, _ = fittings[0]
        edges = [*edges, *chart_steps(any_fitting)]
    inner_edges = sorted(edge for edge in edges if start < edge < _LARGEST)
    for lower_edge, upper_edge in pairwise([start, *inner_edges, _LARGEST]):
        low = lower_edge * (1 + 1e-12)
        high = upper_edge * (1 - 1e-12)
        if worst(high) > 0:
            continue
        # The range is first narrowed from above, since outlets on the smallest bores are starved and slow to balance.
        while high > 2 * low:
            middle = sqrt(low * high)
            if worst(middle) > 0:
                low = middle
            else:
                high = middle
        bore = find_root(worst, low, high) if worst(low) > 0 else low
        return bore if worst(bore) <= 0 else bore * (1 + 1e-12)  # a root on a jump may fall on its wrong side
    return None


def solve_bore(problem: Problem) -> tuple[Problem, Limit]:
    """Gives the problem with its bore filled in, and the limit that rules out anything smaller."""
    last_state: State | None = None

    @cache
    def overshoots(bore: float) -> dict[_Stage, dict[Limit, float]]:
        nonlocal last_state
        last_state = state_or_none(problem.with_first(bore=bore), last_state)
        if last_state is None:
            starved = {Limit.LOSS if problem.gives_loss else Limit.SUPPLY: 1.0}
            return dict.fromkeys(_Stage, starved)
        return _overshoots_by_stage(problem, last_state)

    def worst(bore: float, stage: _Stage = _Stage.WHOLE_SPREAD) -> float:
        return max(overshoots(bore)[stage].values())

    def sized(bore: float) -> tuple[Problem, Limit]:
        just_under = overshoots(bore * (1 - 1e-9))[_Stage.WHOLE_SPREAD]
        return problem.with_first(bore=bore), max(just_under, key=just_under.__getitem__)

    start = problem.smallest_bore() * (1 - SLACK)
    if start > _LARGEST:
        raise Unsolvable(Reason.TOO_ROUGH)
    if problem.max_velocity and problem.flow_set_by is FlowSetBy.INLET:
        for_velocity = sqrt(4 * problem.flow / (pi * problem.max_velocity))
        if start <= for_velocity <= _LARGEST and worst(for_velocity) <= SLACK:
            return sized(for_velocity)

    edges: list[float] = []
    for stage in list(_Stage) if problem.max_variation else [_Stage.WHOLE_SPREAD]:
        bore = _least_bore(problem, partial(worst, stage=stage), start, edges)
        if bore is None:
            break
        if worst(bore) <= SLACK:
            if bore <= problem.smallest_bore() and worst(start) <= 0:
                raise Unsolvable(Reason.BELOW_RANGE, problem.smallest_bore())
            return sized(bore)
        start = bore
        edges = [bore * band for band in _BANDS]

    at_largest = State(problem.with_first(bore=MAX_BORE))
    if broken := limits_broken(problem, conditions_in(at_largest)):
        raise NothingFits(at_largest, broken)
    raise Unsolvable(Reason.UNBALANCED)


def _overshoots_by_stage(problem: Problem, state: State) -> dict[_Stage, dict[Limit, float]]:
    noise = 0.1 if problem.run.follows_pressure else 0.0  # a search any finer would be lost in the solver's error

    def overshoots(spread_from_first: bool) -> dict[Limit, float]:
        found = readings(problem, conditions_in(state), spread_from_first)
        return {limit: without_noise(reading.overshoot, noise) for limit, reading in found.items()}

    from_first = overshoots(spread_from_first=True)
    return {
        _Stage.SPREAD_FROM_FIRST: {limit: over for limit, over in from_first.items() if limit is Limit.VARIATION},
        _Stage.WITH_OTHER_LIMITS: from_first,
        _Stage.WHOLE_SPREAD: overshoots(spread_from_first=False),
    }
