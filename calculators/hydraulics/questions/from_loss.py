"""Solving backwards: from a limit on the loss to the flow, C or length."""

from collections.abc import Callable
from dataclasses import replace
from math import isclose

from ..network.newton import TOLERANCE
from ..numerics.roots import find_root
from ..ranges import MAX_C, MAX_FLOW, MAX_LENGTH, MIN_C
from ..refusal import Reason, Unsolvable
from .available_flow import flow_leaving_enough
from .limits import Comparison, loss_reading
from .problem import SLACK, Basis, LossLimit, Problem, Unknown
from .run_state import State

_BEYOND_RANGE = Comparison(1e100, 0.0)


def _match_loss(problem_with: Callable[[float], Problem], low: float, high: float) -> Problem:
    refused: dict[float, Unsolvable] = {}

    def reading(value: float) -> Comparison:
        try:
            return loss_reading(problem := problem_with(value), State(problem))
        except Unsolvable as refusal:
            refused[value] = refusal
            return _BEYOND_RANGE

    def excess(at: Comparison) -> float:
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
    root = find_root(lambda value: excess(reading(value)), low, high)
    if beside := [refusal for value, refusal in refused.items() if isclose(value, root)]:
        raise beside[0]  # the search found the edge of what balances, and not the loss
    if not problem_with(root).run.wiring.in_series and abs(reading(root).overshoot) > TOLERANCE:
        raise Unsolvable(Reason.PATH_CHANGES)
    return problem_with(root)


def solve_backwards(problem: Problem) -> Problem:
    """With the flow, C or length filled in."""
    if problem.unknown is Unknown.C:
        return _match_loss(lambda c: problem.with_first(c=c), MIN_C, MAX_C)
    if problem.unknown is Unknown.LENGTH:
        return _match_loss(lambda length: problem.with_first(length=length), 0.0, MAX_LENGTH)
    if problem.basis is not Basis.FLOW:
        return problem
    if problem.gives_loss:
        return _match_loss(lambda flow: replace(problem, flow=flow), problem.run.drawn, MAX_FLOW)
    if not (flow := flow_leaving_enough(problem)):
        raise Unsolvable(Reason.UNLIMITED if flow is None else Reason.SUPPLY_SHORT)
    return replace(problem, flow=flow)
