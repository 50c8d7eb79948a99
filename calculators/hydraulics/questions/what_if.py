"""The same run with one thing changed, for the tables and warnings that compare."""

from dataclasses import replace

from ..elements.fittings import Fitting
from ..elements.supplies import Supply
from ..refusal import Unsolvable
from .available_flow import flow_leaving_enough
from .from_loss import solve_flow
from .limits import Limit, limits_broken
from .problem import Problem, Size
from .run_state import State, state_of, state_or_none
from .solution import Solution, solve


def in_size(solution: Solution, size: Size) -> tuple[State, tuple[Limit, ...]] | None:
    """The state and the limits that it breaks, the usual ones included. None if the pipe is too small to balance."""
    problem = solution.problem
    trial = replace(problem.in_size(size), max_velocity=problem.velocity_limit, max_variation=problem.variation_limit)
    state = solution.state if trial.run == problem.run else state_or_none(trial, solution.state)
    return (state, limits_broken(trial, state)) if state else None


def with_supply(asked: Problem, supply: Supply) -> Solution | None:
    try:
        return solve(replace(asked, supply=supply))
    except Unsolvable:
        return None


def _with_ends(problem: Problem, exit: Fitting, entrance: Fitting | None) -> Problem:
    segments = list(problem.run.segments)
    for index, fitting in ((-1, exit), (0, entrance)):
        if fitting:
            segments[index] = replace(segments[index], fittings=(*segments[index].fittings, (fitting, 1)))
    return replace(problem, run=replace(problem.run, segments=tuple(segments)))


def flow_supplied_with(problem: Problem, exit: Fitting, entrance: Fitting | None = None) -> float | None:
    return flow_leaving_enough(_with_ends(problem, exit, entrance), problem.supply) if problem.supply else None


def flow_at_loss_with(problem: Problem, exit: Fitting, entrance: Fitting | None) -> float | None:
    try:
        return solve_flow(_with_ends(problem, exit, entrance)).flow
    except Unsolvable:
        return None


def lowest_on_the_way(problem: Problem, flow: float) -> float:
    """The pressure, between the inlet and the end, at another flow."""
    return min(state_of(replace(problem, flow=flow, supply=None)).pressures[1:-1])
