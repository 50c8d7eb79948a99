"""Warnings about the supply: one that falls short, a flow beyond its curve, and a doubtful hydrant test."""

from dataclasses import replace
from math import floor

from ...hydraulics.elements.supplies import ONE_PUMP, PUMPER_FACTOR, RATING_PRESSURE, FlowTest, Pump
from ...hydraulics.numerics.noise import net
from ...hydraulics.ranges import ROUNDING
from ...hydraulics.solving.problem import FlowSetBy
from ...hydraulics.solving.stations import needy_stations
from ...inputs.supply.supplies import with_pumpers
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import throttled_to
from ..answer import Answer
from ..names import pump_set_name, rating_pressure, words_of_test
from ..shortfall import gives_and_takes, supply_against_job
from .caution import Fix, joined
from .circuit import pump_short

_NO_PIPE_HELPS = "A larger pipe will not help; use a stronger supply."

_SMALLEST_PUMPER = 0.1  # m: the metric name for a 4 in outlet


def _supply_is_short(answer: Answer) -> str:
    """Starts a sentence on the shortfall. It names the governing point if that is on the way, or beside outlets."""
    words = f"The supply is {answer.show(answer.shortfall, Kind.PRESSURE)} short"
    governing = answer.state.governing
    is_beside_outlets = answer.run.outlet_count and not governing.outlet and governing.need is not None
    if answer.state.stops_short or is_beside_outlets:
        words += f" for {answer.names.place(governing)}"
    return words


def _outlets_short(answer: Answer) -> str | None:
    """Warns that the supply cannot give the outlets what they need."""
    state = answer.state
    show = answer.show
    problem = answer.problem
    if answer.shortfall:
        shortfall = f"{_supply_is_short(answer)} at this flow"
        if (crossing := answer.solution.crossing_flow) is not None:
            shortfall += f"; left to itself it delivers {show(crossing, Kind.FLOW)}"
        remedy = _short_at_any_flow(answer) or "Use larger pipe, fewer or smaller outlets, or a stronger supply."
        return f"{shortfall}. {remedy}"
    if (supply := problem.supply) and problem.flow_set_by is FlowSetBy.SUPPLY and not state.flow:
        to_first_outlet = state.fed_pressure - max(outlet.pressure for outlet in state.outlets)
        figures = supply_against_job(show, supply, 0.0, to_first_outlet)
        return f"The supply cannot lift the {answer.names.liquid} to any outlet. {figures} {_NO_PIPE_HELPS}"
    if starved := answer.starved_outlet:
        needs = ((problem.end_flow, Kind.FLOW), (answer.pressure_asked_at(starved), Kind.PRESSURE))
        return (
            f"{capitalised(answer.names.outlet(starved))} gives {show(starved.discharge, Kind.FLOW)} at "
            f"{show(starved.pressure, Kind.PRESSURE)}, short of the "
            f"{' and '.join(show.given(value, kind) for value, kind in needs if value > 0)} needed."
        )
    return None


def supply_short(answer: Answer) -> str | None:
    """Warns that the supply cannot meet the need, and says what it can do instead."""
    if answer.circuit:
        return pump_short(answer)
    if answer.problem.adds_pump and answer.shortfall:
        return None  # the pump that is being sought makes it up
    if answer.low_setting:
        return None  # that has a warning of its own, and has to be mended first
    if answer.run.outlet_count:
        return _outlets_short(answer)
    if not answer.shortfall:
        return None
    if at_any_flow := _short_at_any_flow(answer):
        return at_any_flow
    available = answer.solution.available_flow
    if not available:
        remedy = "Use larger pipe or a stronger supply."
        return f"{_supply_is_short(answer)}, and cannot feed even the flows used on the way. {remedy}"
    most = answer.show(_flow_that_passes(answer, available), Kind.FLOW)
    return (
        f"{_supply_is_short(answer)} at this flow; it can deliver {most}. "
        "Use larger pipe, less flow or a stronger supply."
    )


def _flow_that_passes(answer: Answer, available: float) -> float:
    """Gives the available flow as it is shown, unless that was rounded up by enough to fail when it is typed in."""
    shown = answer.show.rounded(available, Kind.FLOW)
    tried = throttled_to(answer, shown) if shown > available else None
    return answer.show.rounded(available, Kind.FLOW, floor) if tried and tried.shortfall else shown


def _short_at_any_flow(answer: Answer) -> str | None:
    """Warns of a supply that cannot meet the rise and the pressure needed, even with no flow and so no friction."""
    supply = answer.problem.supply
    # A flow that is forced through outlets may all leave by the lower ones, so their needs do not set its pressure.
    is_forced = answer.run.follows_pressure and answer.problem.flow_set_by is FlowSetBy.INLET
    if supply is None or is_forced:
        return None
    needy = needy_stations(answer.problem, answer.state.stations)
    static_need = max(net(station.need or 0.0, answer.as_pressure(station.elevation)) for station in needy)
    if net(supply.pressure(0.0), -static_need) > 0:
        return None
    verdict = "The supply falls short at any flow"
    if isinstance(supply, Pump):
        verdict = f"The pump cannot lift the {answer.names.liquid}"
    gives, takes = gives_and_takes(answer.show, supply, 0.0, static_need)
    return (
        f"{verdict}: with no flow it gives {gives}, but the rise and the pressure needed take {takes}. {_NO_PIPE_HELPS}"
    )


def low_main(answer: Answer) -> str | None:
    """Warns that the demand pulls a tested main below 20 psi."""
    test = answer.problem.hydrant
    if test is None:
        return None
    show = answer.show
    residual = test.pressure(answer.problem.flow)
    if residual >= RATING_PRESSURE * (1 - ROUNDING):
        return None

    least = rating_pressure(answer.job.system)
    demand = "The demand with the hose allowance" if test.hose else "The demand"
    flow = show(answer.problem.total_demand, Kind.FLOW)
    message = (
        f"{demand}, {flow}, leaves {show(residual, Kind.PRESSURE)} in the main. "
        f"Water authorities usually require {least}, against backflow."
    )
    if test.rated_flow:
        message += f" The main gives {show(test.rated_flow, Kind.FLOW)} at {least}: cut the demand, or add a tank."
    return message


def beyond_curve(answer: Answer) -> str | None:
    return joined(_beyond_test(answer), _beyond_pump_curve(answer))


def _with_hose(supply: FlowTest | Pump) -> str:
    return " with the hose allowance" if supply.hose else ""


def _beyond_test(answer: Answer) -> str | None:
    test = answer.problem.flow_test
    if test is None or test.covers(answer.problem.flow):
        return None
    flow = answer.show.given(answer.problem.total_demand, Kind.FLOW)
    return (
        f"The flow{_with_hose(test)}, {flow}, is more than the {words_of_test(test).name}'s, "
        "so the supply pressure is extrapolated. Confirm it with a test at a higher flow."
    )


def _beyond_pump_curve(answer: Answer) -> str | None:
    """Warns that the flow, or the available flow, is outside the points of the pump's curve."""
    pump = answer.problem.supply
    if not isinstance(pump, Pump):
        return None
    show = answer.show
    flow = answer.problem.flow
    available = answer.solution.available_flow
    if not pump.covers(flow):
        subject = f"The flow{_with_hose(pump)}, {show.given(flow + pump.hose, Kind.FLOW)},"
    elif available and not pump.covers(available):
        subject = f"The available flow{_with_hose(pump)}, {show(available + pump.hose, Kind.FLOW)},"
    else:
        return None
    first = show.given(pump.curve.points[0][0], Kind.FLOW)
    last = show.given(pump.curve.points[-1][0], Kind.FLOW)
    curve = "pump curve" if pump.set == ONE_PUMP else f"curve of the {pump_set_name(pump.set)}"
    return (
        f"{subject} is outside the {curve}, which runs from {first} to {last}, so the head there is "
        "extrapolated. Add a point from the maker's curve."
    )


def _unmarked_pumpers(answer: Answer) -> list[int]:
    """Gives the places in the list of those readings that are at large outlets, and do not say pumper."""
    least = _SMALLEST_PUMPER * (1 - ROUNDING)
    return [place for place, pitot in enumerate(answer.job.pitots) if pitot.bore >= least and not pitot.is_pumper]


def not_reduced(answer: Answer) -> str | None:
    """Warns that a pitot reading was probably taken at a pumper outlet, and was not reduced for that."""
    places = _unmarked_pumpers(answer)
    if not places:
        return None
    show = answer.show
    pitots = answer.job.pitots
    as_read = sum(pitot.flow for pitot in pitots)
    reduced = sum(
        replace(pitot, is_pumper=pitot.is_pumper or place in places).flow for place, pitot in enumerate(pitots)
    )
    return (
        f"An outlet of {show.given(pitots[places[0]].bore, Kind.DIAMETER)} is usually the hydrant’s pumper outlet, "
        f"which does not run full. Its reading is then multiplied by {PUMPER_FACTOR}, so the test flow is "
        f"{show(reduced, Kind.FLOW)} and not {show(as_read, Kind.FLOW)}. Ignore this if your Cd already allows for it."
    )


def mark_pumpers(answer: Answer) -> Fix:
    readings = with_pumpers(answer.job.fields["test_flow"], _unmarked_pumpers(answer))
    return Fix("It is a pumper outlet", "test_flow", readings)
