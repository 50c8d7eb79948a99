"""Solving backwards: from a loss to the flow, diameter, C or length."""

from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto
from itertools import pairwise
from math import pi, sqrt

from .fittings import chart_steps
from .friction import Equation
from .pressure import available_flow
from .problem import MAX_BORE, MAX_C, MAX_FLOW, MAX_LENGTH, MIN_C, Problem, Size, Unknown
from .roots import find_root
from .run import Curve, RunLoss, loss_curve, losses

_SLACK = 1e-9  # a value this close to a limit meets it


class Limit(StrEnum):
    LOSS = "loss"
    VELOCITY = "max_velocity"


class Reason(Enum):
    NO_FLOW = auto()
    LOSS_TOO_SMALL = auto()  # `value` is the least loss within range
    LOSS_TOO_LARGE = auto()  # `value` is the greatest
    TOO_FAST = auto()  # `value` is the least velocity within range
    BELOW_RANGE = auto()  # `value` is the smallest bore, which already meets the limits
    TOO_ROUGH = auto()
    SUPPLY_SHORT = auto()
    UNLIMITED = auto()


class Unsolvable(Exception):
    def __init__(self, reason: Reason, value: float = 0.0) -> None:
        super().__init__(reason, value)
        self.reason = reason
        self.value = value


@dataclass(frozen=True, slots=True)
class Solved:
    problem: Problem  # with the unknown filled in
    size: Size | None = None
    governed_by: tuple[Limit, ...] = ()  # the limits that rule out anything smaller


def solve_unknown(problem: Problem) -> Solved:
    run, flow, target = problem.run, problem.flow, problem.loss
    if problem.unknown is Unknown.LOSS:
        return Solved(problem)
    if problem.unknown is Unknown.FLOW:
        return Solved(replace(problem, flow=_solve_flow(problem)))
    if flow == 0:
        raise Unsolvable(Reason.NO_FLOW)
    if problem.unknown is Unknown.DIAMETER:
        return _choose_size(problem) if problem.sizes else _solve_bore(problem)
    assert target is not None
    if problem.unknown is Unknown.C:
        c = _match_loss(lambda c: losses(run.with_first(c=c), flow).total, target, MIN_C, MAX_C)
        return Solved(replace(problem, run=run.with_first(c=c)))
    length = _match_loss(lambda length: losses(run.with_first(length=length), flow).total, target, 0.0, MAX_LENGTH)
    return Solved(replace(problem, run=run.with_first(length=length)))


def _match_loss(loss_at: Curve, target: float, low: float, high: float) -> float:
    least, greatest = sorted((loss_at(low), loss_at(high)))
    if greatest - least <= _SLACK * greatest:
        raise Unsolvable(Reason.UNLIMITED)
    if target < least * (1 - _SLACK):
        raise Unsolvable(Reason.LOSS_TOO_SMALL, least)
    if target > greatest * (1 + _SLACK):
        raise Unsolvable(Reason.LOSS_TOO_LARGE, greatest)
    return find_root(lambda value: loss_at(value) - target, low, high)


def _solve_flow(problem: Problem) -> float:
    if problem.loss is not None:
        return _match_loss(loss_curve(problem.run), problem.loss, problem.run.drawn, MAX_FLOW)
    assert problem.supply is not None
    flow = available_flow(problem, problem.supply)
    if flow is None:
        raise Unsolvable(Reason.UNLIMITED)
    if flow == 0:
        raise Unsolvable(Reason.SUPPLY_SHORT)
    return flow


def limits_broken(loss: RunLoss, max_loss: float | None, max_velocity: float | None) -> tuple[Limit, ...]:
    checks = ((Limit.LOSS, loss.total, max_loss), (Limit.VELOCITY, loss.segments[0].velocity, max_velocity))
    return tuple(limit for limit, value, most in checks if most is not None and value > most * (1 + _SLACK))


def losses_by_size(problem: Problem) -> list[tuple[Size, RunLoss]]:
    """The loss with the first segment in each size of its family that is wide enough for the roughness."""
    return [
        (size, losses(problem.run_in(size), problem.flow))
        for size in problem.sizes
        if size.bore >= problem.smallest_bore * (1 - _SLACK)
    ]


def _refuse_largest(problem: Problem, loss: RunLoss) -> Unsolvable:
    if Limit.LOSS in limits_broken(loss, problem.loss, None):
        return Unsolvable(Reason.LOSS_TOO_SMALL, loss.total)
    return Unsolvable(Reason.TOO_FAST, loss.segments[0].velocity)


def _choose_size(problem: Problem) -> Solved:
    candidates = losses_by_size(problem)
    if not candidates:
        raise Unsolvable(Reason.TOO_ROUGH)
    governed_by: tuple[Limit, ...] = ()
    for size, loss in candidates:
        broken = limits_broken(loss, problem.loss, problem.max_velocity)
        if not broken:
            return Solved(replace(problem, run=problem.run_in(size)), size, governed_by)
        governed_by = broken
    raise _refuse_largest(problem, candidates[-1][1])


def _solve_bore(problem: Problem) -> Solved:
    """The smallest bore that meets the limits."""
    run, flow = problem.run, problem.flow

    def excess(bore: float) -> float:
        return -1.0 if problem.loss is None else losses(run.with_first(bore=bore), flow).total - problem.loss

    def solved(bore: float, limit: Limit) -> Solved:
        return Solved(replace(problem, run=run.with_first(bore=bore)), None, (limit,))

    smallest = problem.smallest_bore * (1 - _SLACK)
    largest = MAX_BORE * (1 + _SLACK)
    if smallest > largest:
        raise Unsolvable(Reason.TOO_ROUGH)
    for_velocity = sqrt(4 * flow / (pi * problem.max_velocity)) if problem.max_velocity else 0.0
    start = max(smallest, for_velocity)
    if start <= largest:
        if excess(start) <= 0:
            if for_velocity < smallest:
                raise Unsolvable(Reason.BELOW_RANGE, problem.smallest_bore)
            return solved(start, Limit.VELOCITY)
        # Chart fittings jump, up or down, between sizes: search one size's band at a time.
        fittings = run.segments[0].fittings
        steps = chart_steps(fittings[0][0]) if fittings and run.equation is Equation.NFPA13 else []
        edges = [start, *(step for step in steps if start < step < largest), largest]
        for low, high in pairwise(edges):
            low, high = low * (1 + 1e-12), high * (1 - 1e-12)
            if excess(high) <= 0:
                bore = find_root(excess, low, high)
                # A root on a jump may fall on its high side.
                return solved(bore if excess(bore) <= 0 else bore * (1 + 1e-12), Limit.LOSS)
    raise _refuse_largest(problem, losses(run.with_first(bore=MAX_BORE), flow))
