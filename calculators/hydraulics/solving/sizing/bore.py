"""The smallest bore that meets the limits, for one pipe that is not from the catalogue."""

from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise
from math import pi, sqrt

from ...elements.fittings import chart_steps
from ...elements.friction import Equation
from ...numerics.noise import without_noise
from ...numerics.roots import find_root
from ...ranges import MAX_BORE
from ...refusal import Reason, Unsolvable
from ..limits import Limit, NothingFits, Reading, conditions_in, limits_broken, readings
from ..problem import SLACK, FlowSetBy, Problem
from ..state import State, state_or_none

_LARGEST = MAX_BORE * (1 + SLACK)
_BANDS = [1.25**step for step in range(1, 8)]  # of a bore; by the last, friction is too slight to even out a fall


def _least_bore(problem: Problem, worst: Callable[[float], float], start: float, edges: list[float]) -> float | None:
    """At which `worst` is zero or less. It falls as the bore grows, between `edges` and the jumps of chart fittings."""
    if (fittings := problem.run.segments[0].fittings) and problem.run.equation is Equation.NFPA13:
        edges = [*edges, *chart_steps(fittings[0][0])]
    for low, high in pairwise([start, *sorted(edge for edge in edges if start < edge < _LARGEST), _LARGEST]):
        low = low * (1 + 1e-12)
        high = high * (1 - 1e-12)
        if worst(high) <= 0:
            while high > 2 * low:  # without trying the smallest, in which outlets are starved and slow to balance
                middle = sqrt(low * high)
                low, high = (middle, high) if worst(middle) > 0 else (low, middle)
            bore = find_root(worst, low, high) if worst(low) > 0 else low
            # A root on a jump may fall on its high side.
            return bore if worst(bore) <= 0 else bore * (1 + 1e-12)
    return None


def solve_bore(problem: Problem) -> tuple[Problem, Limit]:
    """With the bore filled in, and the limit that rules out anything smaller.

    A falling line grows uneven again in a large pipe, at its far end. So the least bore is closed in on in stages:
    by the spread from the first outlet, which only shrinks; then with the other limits; and then by the whole spread.
    """
    last: State | None = None

    @cache
    def overshoots(bore: float) -> list[dict[Limit, float]]:
        nonlocal last
        if (last := state_or_none(problem.with_first(bore=bore), last)) is None:
            return [{Limit.LOSS if problem.gives_loss else Limit.SUPPLY: 1.0}] * 3
        from_first = readings(problem, conditions_in(last), spread_from_first=True)
        whole = readings(problem, conditions_in(last))
        spread: dict[Limit, Reading] = {limit: each for limit, each in from_first.items() if limit is Limit.VARIATION}
        stages = (spread, from_first, whole)
        noise = 0.1 if problem.run.follows_pressure else 0.0  # a search any finer would be lost in the solver's error
        return [{limit: without_noise(each.overshoot, noise) for limit, each in stage.items()} for stage in stages]

    def worst(bore: float, stage: int = 2) -> float:
        return max(overshoots(bore)[stage].values())

    def sized(bore: float) -> tuple[Problem, Limit]:
        just_under = overshoots(bore * (1 - 1e-9))[-1]
        return problem.with_first(bore=bore), max(just_under, key=just_under.__getitem__)

    if (start := problem.smallest_bore() * (1 - SLACK)) > _LARGEST:
        raise Unsolvable(Reason.TOO_ROUGH)
    if problem.max_velocity and problem.flow_set_by is FlowSetBy.INLET:
        for_velocity = sqrt(4 * problem.flow / (pi * problem.max_velocity))
        if start <= for_velocity <= _LARGEST and worst(for_velocity) <= SLACK:
            return sized(for_velocity)
    edges: list[float] = []
    for stage in (0, 1, 2) if problem.max_variation else (2,):
        if (bore := _least_bore(problem, partial(worst, stage=stage), start, edges)) is None:
            break
        if worst(bore) <= SLACK:
            if bore <= problem.smallest_bore() and worst(start) <= 0:
                raise Unsolvable(Reason.BELOW_RANGE, problem.smallest_bore())
            return sized(bore)
        start = bore
        edges = [bore * band for band in _BANDS]
    broken = limits_broken(problem, conditions_in(State(problem.with_first(bore=MAX_BORE))))
    raise NothingFits(broken) if broken else Unsolvable(Reason.UNBALANCED)
