"""Everything that follows from a problem."""

from dataclasses import dataclass

from .friction import Equation
from .pressure import available_flow, required_pressures
from .problem import Problem, Size
from .run import Run, RunLoss, losses
from .solving import Limit, solve_unknown


@dataclass(frozen=True, slots=True)
class Solution:
    problem: Problem  # with the unknown filled in
    loss: RunLoss
    by_equation: dict[Equation, RunLoss]  # every equation that has the inputs it needs
    required_pressure: float
    pressures: tuple[float, ...]  # inlet, then each segment's end: from the supply, else from the required pressure
    margin: float | None
    available_flow: float | None
    size: Size | None
    governed_by: tuple[Limit, ...]


def solve(problem: Problem) -> Solution:
    """Raises `Unsolvable` when no value of the unknown fits."""
    solved = solve_unknown(problem)
    problem = solved.problem
    run, supply = problem.run, problem.supply
    has_c = all(segment.c is not None for segment in run.segments)
    by_equation = {
        equation: losses(Run(run.segments, equation, run.water), problem.flow)
        for equation in Equation
        if has_c or not equation.uses_c
    }
    loss = by_equation[run.equation]
    pressures = required_pressures(problem, loss)
    required, margin, available = pressures[0], None, None
    if supply is not None:
        spare = supply.pressure(problem.flow) - required
        # At the available flow the margin is zero but for rounding.
        scale = max(abs(supply.pressure(0.0)), *map(abs, pressures))
        margin = spare if abs(spare) > 1e-11 * scale else 0.0
        pressures = tuple(pressure + margin for pressure in pressures)
        available = available_flow(problem, supply)
    return Solution(problem, loss, by_equation, required, pressures, margin, available, solved.size, solved.governed_by)
