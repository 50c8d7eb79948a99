"""Everything that follows from a problem."""

from dataclasses import dataclass, replace

from ..elements.friction import Equation
from ..ranges import MAX_FLOW, MAX_PRESSURE
from ..refusal import Reason, Unsolvable
from .available_flow import crossing_flow
from .from_loss import solve_backwards
from .limits import Limit
from .losses import RunLoss
from .problem import Basis, Problem, Size, Unknown
from .pump_duty import PumpDuty, pump_duty
from .run_state import State
from .sizing.bore import choose_size, solve_bore


@dataclass(frozen=True, slots=True)
class Solution:
    problem: Problem  # with the unknown and the flow filled in
    state: State
    by_equation: dict[Equation, RunLoss]  # at the same flows, for every equation that has the inputs it needs
    crossing_flow: float | None  # where supply and demand meet
    duty: PumpDuty | None
    size: Size | None
    governed_by: tuple[Limit, ...]

    @property
    def available_flow(self) -> float | None:
        """Fixed outlets get all their flow, or are short."""
        state = self.state
        if state.margin is not None and state.is_rigid and self.problem.run.outlets:
            return state.flow if state.margin >= 0 else 0.0
        return self.crossing_flow


def solve(problem: Problem) -> Solution:
    """Raises `Unsolvable` when no value of the unknown fits."""
    size, governed_by = None, tuple[Limit, ...]()
    if problem.unknown is not Unknown.LOSS and problem.flow == 0:
        raise Unsolvable(Reason.NO_FLOW)
    if problem.unknown is Unknown.DIAMETER:
        problem, size, governed_by = choose_size(problem) if problem.sizes else solve_bore(problem)
    elif problem.unknown is not Unknown.LOSS:
        problem = solve_backwards(problem)
    state, run = State(problem), problem.run
    if not state.is_rigid and (state.required_pressure > 2 * MAX_PRESSURE or state.flow > 2 * MAX_FLOW):
        raise Unsolvable(Reason.OUT_OF_RANGE)
    if problem.basis is not Basis.FLOW:
        problem = replace(problem, flow=state.flow)
    flows, has_c = state.balance.flows, all(each.c is not None for each in run.segments)
    by_equation = {
        equation: state.loss
        if equation is run.equation
        else RunLoss(replace(run, equation=equation), flows, state.path)
        for equation in Equation
        if has_c or not equation.uses_c
    }
    crossing, duty = crossing_flow(problem, state), pump_duty(problem, state)
    return Solution(problem, state, by_equation, crossing, duty, size, governed_by)
