"""Solving a problem from start to finish."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..elements.friction import Equation
from ..elements.supplies import Pump
from ..ranges import MAX_FLOW, MAX_PRESSURE, ROUNDING
from ..refusal import Reason, Unsolvable
from .backwards import crossing_flow, solve_backwards
from .circuit_top import CircuitTop, circuit_top
from .highest_pressure import HighestPressures, highest_of
from .limits import Limit
from .losses import RunLoss
from .most_outlets import Trial, most_outlets, try_outlets
from .pressures import Pressures
from .problem import FlowSetBy, Problem, Unknown
from .pump_duty import CurvePower, PumpDuty, power_on_curve, pump_duty
from .regulators import LowSetting, low_setting
from .sizing.bore import solve_bore
from .sizing.search import Chosen, choose_sizes
from .state import PumpEnds, State, state_or_none
from .surge import Surge
from .zones import Zone, unbalanced_state, zones_of


@dataclass(frozen=True)
class Solution:
    """A solved problem: its state, and all the figures that follow from that. Most are worked out on first use."""

    problem: Problem  # with the unknown and the flow filled in
    state: State
    crossing_flow: float | None  # where supply and demand meet
    duty: PumpDuty | None
    chosen: dict[int, Chosen]  # by segment, for those that were sized from the catalogue
    governed_by: tuple[Limit, ...]  # the limits that rule out anything smaller

    @property
    def available_flow(self) -> float | None:
        """The largest flow that the supply can deliver. Fixed outlets get either all their flow or none."""
        state = self.state
        if state.margin is not None and not self.problem.run.follows_pressure and self.problem.run.outlet_count:
            return state.flow if state.margin >= 0 and not self.low_setting else 0.0
        return self.crossing_flow

    @property
    def has_governing_point(self) -> bool:
        """Whether there is a point to name. Every way round a closed circuit loses the same head, so it has none."""
        is_open_system = not (self.problem.run.wiring.in_series or self.problem.circuit)
        return is_open_system or self.state.stops_short

    @property
    def undrawn(self) -> float:
        """The flow that leaves by the last row, in an open system that has no outlets."""
        run = self.problem.run
        if run.wiring.in_series or run.outlet_count or self.problem.circuit:
            return 0.0
        rest = self.state.flow - run.drawn
        return rest if rest > ROUNDING * self.state.flow else 0.0

    @cached_property
    def low_setting(self) -> LowSetting | None:
        return low_setting(self.problem, self.state)

    @cached_property
    def one_more_outlet(self) -> Trial | None:
        """How the pipe would do with one more outlet than the most that was found."""
        problem = self.problem
        return try_outlets(problem, problem.run.outlet_count + 1) if problem.unknown is Unknown.OUTLETS else None

    @cached_property
    def unbalanced(self) -> State | None:
        return unbalanced_state(self.problem, self.state)

    @cached_property
    def zones(self) -> dict[int, Zone]:
        return zones_of(self.problem, self.state, self.unbalanced)

    @cached_property
    def by_equation(self) -> dict[Equation, RunLoss]:
        return _losses_by_equation(self.problem, self.state)

    @cached_property
    def on_curve(self) -> CurvePower | None:
        return power_on_curve(self.problem, self.state)

    @property
    def is_off_duty(self) -> bool:
        """Whether the pump's curve gives another head than the run needs, so that the duty's power is not its own."""
        return self.on_curve is not None and self.state.margin != 0

    def pump_before(self, stretch: int) -> PumpEnds | None:
        """Gives the pump's pressures if it stands at the start of this stretch, and has suction pipe before it."""
        site = self.problem.pump_site
        is_there = site and site.suction_side and stretch == self.problem.run.stretches[site.segment][0]
        return self.state.pump_ends if is_there else None

    @property
    def npsh_available(self) -> float | None:
        """The NPSH available, if it is wanted and the pressure at the pump's inlet is known."""
        site = self.problem.pump_site
        ends = self.state.pump_ends
        return ends.npsh_available if site and site.npsh_is_wanted and ends and self.problem.knows_pressures else None

    @cached_property
    def top(self) -> CircuitTop | None:
        return circuit_top(self.problem, self.state)

    @cached_property
    def driven(self) -> "Solution | None":
        """The same pipe at the flow that its supply really drives. It is None if that is the flow shown."""
        problem = _left_to_its_supply(self)
        state = state_or_none(problem, self.state) if problem else None
        return _solution_of(problem, state, self.chosen, self.governed_by) if problem and state else None

    @cached_property
    def pressures(self) -> Pressures:
        return Pressures(self.problem, self.state, self.duty, self.driven.state if self.driven else None)

    @cached_property
    def highest(self) -> HighestPressures:
        return HighestPressures(self.problem, self.pressures)

    @property
    def shut_off_pressure(self) -> float | None:
        """The most that an open run's pump could give any pipe, by its curve. A circulator's counts as the highest."""
        peaks = self.highest.at_shut_off
        has_curve = isinstance(self.problem.supply, Pump)
        return highest_of(peaks).pressure if peaks and has_curve and not self.problem.circuit else None

    @cached_property
    def surge(self) -> Surge | None:
        closing_time = self.problem.closing_time
        if closing_time is None:
            return None
        return Surge(self.problem, self.state, self.pressures, self.highest, closing_time)


def solve(problem: Problem) -> Solution:
    """Finds the unknown and the state. Raises `Unsolvable` when no value of the unknown fits."""
    solution = _solve_as_posed(problem)
    if problem.unknown is Unknown.DIAMETER and _leaves_draw_off_dry(solution):
        # Nothing holds up the pressure at a draw-off that has no need, so its pipe was made too small to feed it.
        return _solve_as_posed(replace(problem, draw_off_pressure=0.0))
    return solution


def _leaves_draw_off_dry(solution: Solution) -> bool:
    """Whether a draw-off that has no need is below atmospheric."""
    return any(
        each.need is None and solution.pressures.at_flows_shown.at(each) < 0 for each in solution.state.draw_offs
    )


def _solve_as_posed(problem: Problem) -> Solution:
    problem, chosen, governed_by = _with_unknown_found(problem)
    state = State(problem)
    is_out_of_range = state.required_pressure > 2 * MAX_PRESSURE or state.flow > 2 * MAX_FLOW
    if problem.run.follows_pressure and is_out_of_range:
        raise Unsolvable(Reason.OUT_OF_RANGE)
    return _solution_of(problem, state, chosen, tuple(limit for limit in Limit if limit in governed_by))


def _left_to_its_supply(solution: Solution) -> Problem | None:
    """Poses the problem with nothing to hold the flow back, where the supply would then drive another flow.

    A flow that was given for an open run with no outlets is what its users draw, so no supply changes it.
    """
    problem = replace(solution.problem, unknown=Unknown.LOSS, to_size=())
    state = solution.state
    if problem.circuit:
        crossing = solution.crossing_flow
        return replace(problem, flow=crossing, unknown=Unknown.FLOW) if state.margin and crossing else None
    is_off_demand = state.spare or (state.shortfall and not problem.adds_pump)
    if is_off_demand and problem.run.follows_pressure and problem.flow_set_by is not FlowSetBy.SUPPLY:
        return problem.left_to_its_source()
    return None


def _solution_of(problem: Problem, state: State, chosen: dict[int, Chosen], governed_by: tuple[Limit, ...]) -> Solution:
    if problem.flow_set_by is not FlowSetBy.INLET:
        problem = replace(problem, flow=state.flow)
    return Solution(
        problem=problem,
        state=state,
        crossing_flow=crossing_flow(problem, state),
        duty=pump_duty(problem, state),
        chosen=chosen,
        governed_by=governed_by,
    )


def _with_unknown_found(problem: Problem) -> tuple[Problem, dict[int, Chosen], set[Limit]]:
    """Fills in the unknown. For a size, it also gives the sizes chosen and the limits that rule out smaller ones."""
    if problem.unknown is Unknown.LOSS:
        return problem.balanced(), {}, set()
    if problem.unknown is Unknown.OUTLETS:
        return most_outlets(problem), {}, set()
    if problem.flow == 0:
        raise Unsolvable(Reason.NO_FLOW)
    if problem.to_size:
        # Sizing reads what is left of the supply from the pressures, and a circuit's fill would hide that.
        chosen = choose_sizes(replace(problem, circuit=None))
        sized = problem.in_sizes({index: each.size for index, each in chosen.items()}).balanced()
        return sized, chosen, {limit for each in chosen.values() for limit in each.broken}
    if problem.unknown is Unknown.DIAMETER:
        sized, limit = solve_bore(problem)
        return sized.balanced(), {}, {limit}
    return solve_backwards(problem.balanced()), {}, set()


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
