"""The energy that the pump takes in a year, what that costs, and what both rest on."""

from collections.abc import Iterator

from ..hydraulics.elements.supplies import Pump, without_pump
from ..hydraulics.solving.pump_duty import flow_through_pump
from ..quantities.units import Kind
from .alternatives import as_driven
from .answer import Answer
from .stats import Stat, stat_of, with_driven
from .vacuum import place_of_boiling

_LABEL = "Energy in a year"


def _why_no_power(answer: Answer) -> str:
    """Says why the pump's power is not known. It is blank if it is."""
    if not answer.problem.efficiency:
        return "it needs the pump’s efficiency"
    if not flow_through_pump(answer.problem, answer.state):
        return "the power that a pump takes at no flow is not known"
    if isinstance(answer.problem.supply, Pump):
        if not answer.solution.on_curve:
            return "the pump’s curve has no head at this flow"
        if answer.shortfall:
            return "the pump has too little head for this flow"
    elif answer.no_pressure_is_enough:
        return "no head would meet the need"
    elif answer.lacks_pressure and not answer.duty:
        return "the supply falls short, and no pump has been given"
    return f"the {answer.names.liquid} would boil at this flow" if place_of_boiling(answer) else ""


def power_taken(answer: Answer) -> float | None:
    """Gives the power on the pump's curve, or else the least that does the job. That is zero if no pump is needed."""
    if _why_no_power(answer):
        return None
    figures = answer.solution.on_curve or answer.duty
    return figures.shaft_power if figures else 0.0


def yearly_energy(answer: Answer) -> float | None:
    power, time = power_taken(answer), answer.problem.running_time
    return None if power is None or time is None else power * time


def yearly_cost(answer: Answer) -> float | None:
    energy, price = yearly_energy(answer), answer.problem.energy_price
    return None if energy is None or price is None else energy * price


def _hours(answer: Answer) -> str:
    return f"{answer.show.given_number(answer.problem.running_time or 0.0, Kind.RUNNING_TIME)} hours"


def _at_operating_point(answer: Answer) -> Answer | None:
    """Gives the job at the flow that the pump's curve drives, if that is not the flow shown."""
    driven = as_driven(answer) if isinstance(answer.problem.supply, Pump) else None
    is_elsewhere = driven and answer.show(driven.state.flow, Kind.FLOW) != answer.show(answer.state.flow, Kind.FLOW)
    return driven if is_elsewhere else None


def energy_stat(answer: Answer, energy: float) -> Stat:
    detail = f"for {_hours(answer)}, if the efficiency includes the motor’s"
    if power_taken(answer) == 0:
        detail = "this flow needs no pump"
    stat = stat_of(answer, _LABEL, energy, Kind.ENERGY, detail)
    if (driven := _at_operating_point(answer)) and (there := yearly_energy(driven)):
        return with_driven(stat, driven, there, Kind.ENERGY)
    return stat


def cost_stat(answer: Answer, cost: float) -> Stat:
    price = answer.show.given(answer.problem.energy_price or 0.0, Kind.ENERGY_PRICE)
    stat = stat_of(answer, "Cost in a year", cost, Kind.NUMBER, f"at {price}")
    if (driven := _at_operating_point(answer)) and (there := yearly_cost(driven)):
        return with_driven(stat, driven, there, Kind.NUMBER)
    return stat


def _why_unknown(answer: Answer) -> str:
    """Says why there is no energy to give. It is blank if there is, or if none was asked for."""
    problem = answer.problem
    if problem.running_time is not None:
        return _why_no_power(answer)
    return "" if problem.energy_price is None else "it needs the hours of running"


def unknown_energy(answer: Answer) -> Stat | None:
    reason = _why_unknown(answer)
    return Stat(_LABEL, "Unknown", "", reason) if reason else None


def unknown_energy_note(answer: Answer) -> list[str]:
    reason = _why_unknown(answer)
    return [f"The year’s energy is not given, because {reason}."] if reason else []


def energy_notes(answer: Answer) -> Iterator[str]:
    energy = yearly_energy(answer)
    if energy is not None and not answer.circuit and without_pump(answer.problem.supply).static > 0:
        yield "The energy leaves out whatever gives the supply its own pressure, such as another pump."
    if not energy:
        return
    show = answer.show
    head = "the head on its curve" if isinstance(answer.problem.supply, Pump) else "just the head that is needed"
    flow = show(flow_through_pump(answer.problem, answer.state), Kind.FLOW)
    yield f"The energy is for a pump that gives {head}, at {flow}, for all of the {_hours(answer)}."
    yield (
        "For the energy, the efficiency should include the motor’s, and any drive’s. "
        "The shaft power that is shown is then the electrical power."
    )
    if (driven := _at_operating_point(answer)) and (there := yearly_energy(driven)):
        yield f"At {driven.names.flow_as_driven}, the same hours take {show(there, Kind.ENERGY)}."
