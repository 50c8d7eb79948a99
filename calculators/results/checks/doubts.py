"""What a yes may rest on that the user did not say. Each function gives a sentence that names it, or else None."""

from collections.abc import Callable, Iterable

from ...hydraulics.elements.atmosphere import air_pressure
from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.liquids import LiquidKind
from ...hydraulics.elements.supplies import Pump
from ...hydraulics.solving.problem import FlowSetBy
from ..alternatives import throttled_to
from ..answer import Answer
from ..holding import material_of, materials_past_table, materials_too_hot, peaks_over_rating
from ..names import words_of_test
from ..vacuum import vacuum_in
from ..warnings import circuit, friction, pressure, pumps, regulators, slips, supply, wiring

_HIGH_SITE = 2000.0  # m; few pumps stand higher

Doubt = Callable[[Answer], str | None]


def first_of(doubts: Iterable[Doubt], answer: Answer) -> str | None:
    return next(filter(None, (doubt(answer) for doubt in doubts)), None)


def _job_misread(answer: Answer) -> str | None:
    if slips.implausible(answer):
        return "An input looks mistyped, though, as the warning says."
    if circuit.may_be_closed(answer):
        return "That is for a ring main, and this may be a closed circuit."
    if regulators.drop_like_a_setting(answer):
        return "That takes a device’s figure as its drop, and it may be a regulator’s setting."
    if wiring.backflow(answer):
        return "That counts on flow going backwards through a check valve."
    return None


def _curve_misread(answer: Answer) -> str | None:
    """Doubts all that a pump's curve gives, even its shut-off. If its flows are metric, its heads may be too."""
    return "The pump’s curve may have been read in the wrong unit, though." if slips.pump_units(answer) else None


def _pitot_misread(answer: Answer) -> str | None:
    return "That takes the pitot reading as not from a pumper outlet." if supply.not_reduced(answer) else None


def _supply_assumed_at_flow(answer: Answer) -> str | None:
    problem = answer.problem
    if pumps.is_far_from_point(answer):
        return "The pump’s head at this flow is only assumed, from the one point that was given."
    if isinstance(problem.supply, Pump) and not problem.supply.covers(problem.flow):
        return "This flow is outside the pump’s curve, so its head there is extrapolated."
    if (test := problem.flow_test) and not test.covers(problem.flow):
        return f"This flow is more than the {words_of_test(test).name}’s, so the supply’s pressure is extrapolated."
    return _curve_misread(answer) or _pitot_misread(answer)


def _flow_from_assumed_supply(answer: Answer) -> str | None:
    return _supply_assumed_at_flow(answer) if answer.problem.flow_follows_pipe else None


def _friction_understated(answer: Answer) -> str | None:
    """Doubts a margin that rests on Hazen-Williams, where that gives much less friction than Darcy-Weisbach."""
    if answer.run.zones and not answer.is_at_design_flow:
        answer = throttled_to(answer, answer.run.design_flow) or answer  # that is the flow which the check is for
    state = answer.state
    if state.margin is None or not friction.below_darcy(answer):
        return None
    more_lost = answer.as_pressure(answer.solution.by_equation[Equation.DARCY_WEISBACH].total - state.loss.total)
    spare = state.margin if answer.circuit else max(state.margin, state.weakest_point.spare)
    spare = min(spare, *(station.most_spare for station in state.stations))
    return "That is by Hazen-Williams, and Darcy-Weisbach would leave it short." if more_lost > spare else None


def _pump_may_cavitate(answer: Answer) -> str | None:
    available = answer.solution.npsh_available
    if available is not None and pumps.npsh_is_short(answer, available):
        return "The pump may cavitate, though, and would then give less than its curve."
    return None


def _pipe_not_full(answer: Answer) -> str | None:
    if answer.circuit:
        return "The top of the circuit may fill with air, though." if circuit.low_fill(answer) else None
    vacuum = vacuum_in(answer)
    return f"That counts on the pipe staying full at {vacuum.place}, under a vacuum." if vacuum else None


def _draw_offs_not_held(answer: Answer) -> str | None:
    if "needed_at" not in answer.job.fields and pressure.draw_offs_left_short(answer):
        return "That leaves out the points of use on the way, and one of them has less."
    return None


def _no_supply(answer: Answer) -> str | None:
    if answer.job.gives_supply or answer.solution.highest.at_shut_off:
        return None
    return "No supply was given, and a real one may have more pressure."


def _no_supply_to_set_flow(answer: Answer) -> str | None:
    problem = answer.problem
    follows_supply = answer.run.follows_pressure and problem.flow_set_by is FlowSetBy.NEEDS
    return _no_supply(answer) if follows_supply or (problem.flow_follows_pipe and not problem.gives_loss) else None


def _no_fill(answer: Answer) -> str | None:
    return None if answer.problem.knows_pressures else "Give the fill pressure, which may add to that."


def _shut_off_assumed(answer: Answer) -> str | None:
    pump = answer.problem.supply
    if not answer.solution.highest.at_shut_off:
        return None
    if not isinstance(pump, Pump):
        return "The pump has no curve, so its shut-off pressure is not known."
    if pump.rated.duty_point or pump.rated.points[0][0] > 0:
        return "The pump’s curve has no point at no flow, so its shut-off pressure is only assumed."
    return None


def _rating_unknown(answer: Answer) -> str | None:
    if not all(map(answer.known_rating, range(len(answer.run.segments)))):
        return "Some other pipe has no rating."
    if material := next(iter(materials_past_table(answer)), None):
        return f"Check that the rating is for this temperature, at which {material.name} holds less than when cold."
    return None


def _may_be_hot(answer: Answer) -> bool:
    return bool(answer.circuit or answer.job.heat_load) and "temperature" not in answer.job.fields


def _suction_for_cold_water(answer: Answer) -> str | None:
    return "No temperature was given, and hot water boils sooner." if _may_be_hot(answer) else None


def _suction_at_sea_level(answer: Answer) -> str | None:
    """Doubts a suction head that the thinner air of a high site would use up."""
    available = answer.solution.npsh_available
    if available is None or "altitude" in answer.job.fields:
        return None
    lost_up_high = answer.as_head(answer.problem.air_pressure - air_pressure(_HIGH_SITE))
    up_high = available - lost_up_high
    if pumps.npsh_is_short(answer, up_high):
        return "Give the altitude, since on high ground that would be too little."
    if not answer.problem.npsh_required and up_high < pumps.ample_npsh(answer):
        return "That is at sea level. Give the altitude, or the suction head that the pump needs."
    return None


def _rating_for_cold_water(answer: Answer) -> str | None:
    job = answer.job
    if job.liquid.kind is LiquidKind.OTHER and not all(pipe.given_rating for pipe in job.pipes):
        return "The catalogue’s rating is for water, and this liquid may attack the pipe."
    for material in (material_of(answer, index) for index in range(len(job.pipes))):
        if _may_be_hot(answer) and material and material.derating:
            return f"No temperature was given, and {material.name} holds less when it is hot."
    return None


def _not_holding_as_it_is(answer: Answer) -> str | None:
    if peaks_over_rating(answer) or materials_too_hot(answer):
        return "That allowance is only for pipe that is otherwise within its rating."
    return None


# The doubts of each kind of claim. Only the first that applies is said.
OF_HEAD = (_job_misread, _supply_assumed_at_flow, _pump_may_cavitate, _pipe_not_full)
OF_DELIVERY = (*OF_HEAD, _friction_understated, _draw_offs_not_held)
OF_FLOW = (_job_misread, _flow_from_assumed_supply)
OF_SUCTION = (*OF_FLOW, _suction_for_cold_water, _suction_at_sea_level)
OF_DRIVEN_FLOW = (*OF_FLOW, _no_supply_to_set_flow)
OF_STATIC_PRESSURE = (_job_misread, _no_fill, _shut_off_assumed, _curve_misread, _no_supply)
OF_HOLDING = (*OF_STATIC_PRESSURE, _rating_unknown, _rating_for_cold_water)
OF_SURGE = (*OF_HOLDING, _flow_from_assumed_supply, _not_holding_as_it_is)
