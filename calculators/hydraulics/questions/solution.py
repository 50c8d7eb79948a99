"""Everything that follows from a problem."""

from dataclasses import dataclass, replace

from ..elements.friction import Equation
from ..network import goals, line
from ..network.losses import RunLoss, losses_at
from ..refusal import Reason, Unsolvable
from .available_flow import available_flow
from .from_loss import solve_c, solve_flow, solve_length
from .limits import Limit
from .problem import MAX_FLOW, MAX_PRESSURE, Basis, Problem, Size, Unknown
from .pump_duty import PumpDuty, pump_duty
from .run_state import State, state_of
from .sizing import Sized, choose_size, solve_bore


@dataclass(frozen=True, slots=True)
class Solution:
    problem: Problem  # with the unknown and the flow filled in
    state: State
    by_equation: dict[Equation, RunLoss]  # at the same flows, for every equation that has the inputs it needs
    available_flow: float | None
    duty: PumpDuty | None
    size: Size | None
    governed_by: tuple[Limit, ...]


def _solve_unknown(problem: Problem) -> Sized:
    if problem.unknown is Unknown.LOSS:
        return Sized(problem, None, ())
    if problem.flow == 0:
        raise Unsolvable(Reason.NO_FLOW)
    if problem.unknown is Unknown.DIAMETER:
        return choose_size(problem) if problem.sizes else solve_bore(problem)
    solver = {Unknown.FLOW: solve_flow, Unknown.C: solve_c, Unknown.LENGTH: solve_length}[problem.unknown]
    return Sized(solver(problem), None, ())


def _available_flow(problem: Problem, state: State) -> float | None:
    if problem.supply is None or state.margin is None:
        return None
    if not problem.run.is_closed:
        return available_flow(problem, problem.supply)
    if problem.run.has_fixed_flow:
        return state.flow if state.margin >= 0 else 0.0
    if state.margin == 0:
        return state.flow
    return goals.at_supply(line.reaches_of(problem.run), problem.supply).flows[0]


def solve(problem: Problem) -> Solution:
    """Raises `Unsolvable` when no value of the unknown fits."""
    solved = _solve_unknown(problem)
    problem, run = solved.problem, solved.problem.run
    state = state_of(problem)
    if run.follows_pressure and (state.required_pressure > 2 * MAX_PRESSURE or state.flow > 2 * MAX_FLOW):
        raise Unsolvable(Reason.OUT_OF_RANGE)
    if problem.basis is not Basis.FLOW:
        problem = replace(problem, flow=state.flow)
    flows, has_c = [part.flows for part in state.loss.segments], all(each.c is not None for each in run.segments)
    by_equation = {
        equation: losses_at(replace(run, equation=equation), flows) if equation is not run.equation else state.loss
        for equation in Equation
        if has_c or not equation.uses_c
    }
    available, duty = _available_flow(problem, state), pump_duty(problem, state)
    return Solution(problem, state, by_equation, available, duty, solved.size, solved.governed_by)
