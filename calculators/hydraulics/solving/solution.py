"""Solving a problem from start to finish."""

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
    """A solved problem: its state, and the other figures that take a solve of their own."""

    problem: Problem  # with the unknown and the flow filled in
    state: State
    by_equation: dict[Equation, RunLoss]  # at the same flows, for every equation that has the inputs it needs
    crossing_flow: float | None  # where supply and demand meet
    duty: PumpDuty | None
    chosen: dict[int, Chosen]  # by segment, for those that were sized from the catalogue
    governed_by: tuple[Limit, ...]  # the limits that rule out anything smaller

    @property
    def available_flow(self) -> float | None:
        """The largest flow that the supply can deliver. Fixed outlets get either all their flow or none."""
        state = self.state
        if state.margin is not None and not self.problem.run.follows_pressure and self.problem.run.outlet_count:
            return state.flow if state.margin >= 0 else 0.0
        return self.crossing_flow


def solve(problem: Problem) -> Solution:
    """Finds the unknown and the state. Raises `Unsolvable` when no value of the unknown fits."""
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
    problem, chosen, governed_by = _with_unknown_found(problem)
    state = State(problem)
    is_out_of_range = state.required_pressure > 2 * MAX_PRESSURE or state.flow > 2 * MAX_FLOW
    if problem.run.follows_pressure and is_out_of_range:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    if problem.flow_set_by is not FlowSetBy.INLET:
        problem = replace(problem, flow=state.flow)
    return Solution(
        problem=problem,
        state=state,
        by_equation=_losses_by_equation(problem, state),
        crossing_flow=crossing_flow(problem, state),
        duty=pump_duty(problem, state),
        chosen=chosen,
        governed_by=tuple(limit for limit in Limit if limit in governed_by),
    )


def _with_unknown_found(problem: Problem) -> tuple[Problem, dict[int, Chosen], set[Limit]]:
    """Fills in the unknown. For a size, it also gives the sizes chosen and the limits that rule out smaller ones."""
    if problem.unknown is Unknown.LOSS:
        return problem, {}, set()
    if problem.flow == 0:
        raise Unsolvable(Reason.NO_FLOW)
    if problem.to_size:
        # Sizing reads what is left of the supply from the pressures, and a circuit's fill would hide that.
        chosen = choose_sizes(replace(problem, circuit=None))
        sized = problem.in_sizes({index: each.size for index, each in chosen.items()})
        return sized, chosen, {limit for each in chosen.values() for limit in each.broken}
    if problem.unknown is Unknown.DIAMETER:
        sized, limit = solve_bore(problem)
        return sized, {}, {limit}
    return solve_backwards(problem), {}, set()


def _losses_by_equation(problem: Problem, state: State) -> dict[Equation, RunLoss]:
    """Gives the losses at the same flows, under every equation that has the inputs that it needs."""
    run = problem.run
    can_use_c = run.liquid.is_water and all(each.c or each.friction_factor for each in run.segments)
    losses = {}
    for equation in Equation:
        if equation is run.equation:
            losses[equation] = state.loss
        elif can_use_c or not equation.uses_c:
            losses[equation] = RunLoss(replace(run, equation=equation), state.balance.flows, state.path)
    return losses
