"""Everything that follows from a problem."""

from dataclasses import dataclass, replace

from ..elements.friction import Equation
from ..numerics.noise import net
from ..ranges import MAX_FLOW, MAX_PRESSURE
from ..refusal import Reason, Unsolvable
from .backwards import crossing_flow, solve_backwards
from .limits import Limit
from .losses import RunLoss
from .problem import FlowSetBy, Problem, Unknown
from .pump_duty import PumpDuty, pump_duty
from .sizing.bore import solve_bore
from .sizing.search import Chosen, choose_sizes
from .state import State


@dataclass(frozen=True, slots=True)
class Solution:
    problem: Problem  # with the unknown and the flow filled in
    state: State
    by_equation: dict[Equation, RunLoss]  # at the same flows, for every equation that has the inputs it needs
    crossing_flow: float | None  # where supply and demand meet
    duty: PumpDuty | None
    chosen: dict[int, Chosen]  # by segment, for those that were sized from the catalogue
    governed_by: tuple[Limit, ...]  # the limits that rule out anything smaller

    @property
    def available_flow(self) -> float | None:
        """Fixed outlets get all their flow, or are short."""
        state = self.state
        if state.margin is not None and not self.problem.run.follows_pressure and self.problem.run.outlet_count:
            return state.flow if state.margin >= 0 else 0.0
        return self.crossing_flow


def solve(problem: Problem) -> Solution:
    """Raises `Unsolvable` when no value of the unknown fits."""
    solution = _solve_as_posed(problem)
    if problem.unknown is Unknown.DIAMETER and _leaves_draw_off_dry(solution):
        # Nothing holds up the pressure at a draw-off that has no need, so its pipe was made too small to feed it.
        return _solve_as_posed(replace(problem, draw_off_pressure=0.0))
    return solution


def _leaves_draw_off_dry(solution: Solution) -> bool:
    """Whether a draw-off that has no need is below atmospheric."""
    state = solution.state
    return any(each.need is None and net(each.pressure, state.spare_at_every_point) < 0 for each in state.draw_offs)


def _solve_as_posed(problem: Problem) -> Solution:
    chosen: dict[int, Chosen] = {}
    governing: set[Limit] = set()
    if problem.unknown is not Unknown.LOSS and problem.flow == 0:
        raise Unsolvable(Reason.NO_FLOW)
    if problem.to_size:
        # Sizing reads what is left of the supply from the pressures, and a circuit's fill would hide that.
        chosen = choose_sizes(replace(problem, circuit=None))
        problem = problem.in_sizes({index: each.size for index, each in chosen.items()})
        governing = {limit for each in chosen.values() for limit in each.broken}
    elif problem.unknown is Unknown.DIAMETER:
        problem, limit = solve_bore(problem)
        governing = {limit}
    elif problem.unknown is not Unknown.LOSS:
        problem = solve_backwards(problem)
    state = State(problem)
    run = problem.run
    if problem.run.follows_pressure and (state.required_pressure > 2 * MAX_PRESSURE or state.flow > 2 * MAX_FLOW):
        raise Unsolvable(Reason.OUT_OF_RANGE)
    if problem.flow_set_by is not FlowSetBy.INLET:
        problem = replace(problem, flow=state.flow)
    flows = state.balance.flows
    has_c = all(each.c or each.friction_factor for each in run.segments)
    by_equation = {
        equation: state.loss
        if equation is run.equation
        else RunLoss(replace(run, equation=equation), flows, state.path)
        for equation in Equation
        if (has_c and run.liquid.is_water) or not equation.uses_c
    }
    crossing = crossing_flow(problem, state)
    duty = pump_duty(problem, state)
    governed_by = tuple(limit for limit in Limit if limit in governing)
    return Solution(problem, state, by_equation, crossing, duty, chosen, governed_by)
