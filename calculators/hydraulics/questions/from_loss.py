"""Solving backwards: from a limit on the loss to the flow, C or length."""

from collections.abc import Callable
from dataclasses import replace

from ..numerics.roots import find_root
from ..refusal import Reason, Unsolvable
from .available_flow import flow_leaving_enough
from .limits import Reading, loss_reading
from .problem import MAX_C, MAX_FLOW, MAX_LENGTH, MIN_C, SLACK, Basis, LossLimit, Problem
from .run_state import state_or_none

_BEYOND_RANGE = Reading(1e100, 0.0)


def _match_loss(problem_with: Callable[[float], Problem], low: float, high: float) -> Problem:
    def reading(value: float) -> Reading:
        problem = problem_with(value)
        state = state_or_none(problem)
        return loss_reading(problem, state) if state else _BEYOND_RANGE

    def excess(at: Reading) -> float:
        return at.value - at.most

    least, greatest = sorted((reading(low), reading(high)), key=excess)
    if least is _BEYOND_RANGE:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    if greatest.value - least.value <= SLACK * greatest.value:
        raise Unsolvable(Reason.UNLIMITED)
    if least.overshoot > SLACK:
        short = problem_with(low).loss_limit is LossLimit.SUPPLY
        raise Unsolvable(Reason.SUPPLY_SHORT) if short else Unsolvable(Reason.LOSS_TOO_SMALL, least.value)
    if greatest.overshoot < -SLACK:
        raise Unsolvable(Reason.LOSS_TOO_LARGE, greatest.value)
    return problem_with(find_root(lambda value: excess(reading(value)), low, high))


def solve_c(problem: Problem) -> Problem:
    return _match_loss(lambda c: problem.with_first(c=c), MIN_C, MAX_C)


def solve_length(problem: Problem) -> Problem:
    return _match_loss(lambda length: problem.with_first(length=length), 0.0, MAX_LENGTH)


def solve_flow(problem: Problem) -> Problem:
    if problem.basis is not Basis.FLOW:
        return problem
    if problem.gives_loss:
        return _match_loss(lambda flow: replace(problem, flow=flow), problem.run.drawn, MAX_FLOW)
    assert problem.supply is not None
    flow = flow_leaving_enough(problem, problem.supply)
    if flow is None:
        raise Unsolvable(Reason.UNLIMITED)
    if flow == 0:
        raise Unsolvable(Reason.SUPPLY_SHORT)
    return replace(problem, flow=flow)
