"""Warnings about the supply."""

from ...hydraulics.elements.supplies import ONE_PUMP, Pump
from ...hydraulics.numerics.noise import net
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from ..names import pump_set_name
from .circuit import pump_short

_NO_PIPE_HELPS = "A larger pipe will not help; use a stronger supply."


def _supply_is_short(answer: Answer) -> str:
    """The start of a sentence. It names the governing point if that is not the obvious one."""
    words = f"The supply is {answer.show(answer.shortfall, Kind.PRESSURE)} short"
    governing = answer.state.governing
    is_beside_outlets = answer.run.outlets and not governing.outlet and governing.need is not None
    if answer.state.stops_short or is_beside_outlets:
        words += f" for {answer.place_name(governing)}"
    return words


def _outlets_short(answer: Answer) -> str | None:
    state, show, problem = answer.state, answer.show, answer.problem
    if state.margin is not None and state.margin < 0:
        shortfall = f"{_supply_is_short(answer)} at this flow"
        if (crossing := answer.solution.crossing_flow) is not None:
            shortfall += f"; left to itself it delivers {show(crossing, Kind.FLOW)}"
        return f"{shortfall}. Use larger pipe, fewer or smaller outlets, or a stronger supply."
    if answer.asked.shown_as.headline == "delivered" and not state.flow:
        return f"The supply cannot lift the {answer.liquid_word} to any outlet. {_NO_PIPE_HELPS}"
    if starved := answer.starved_outlet:
        needs = ((problem.end_flow, Kind.FLOW), (answer.pressure_asked_at(starved), Kind.PRESSURE))
        return (
            f"{capitalised(answer.outlet_name(starved))} gives {show(starved.discharge, Kind.FLOW)} at "
            f"{show(starved.pressure, Kind.PRESSURE)}, short of the "
            f"{' and '.join(show.given(value, kind) for value, kind in needs if value > 0)} needed."
        )
    return None


def supply_short(answer: Answer) -> str | None:
    if answer.circuit:
        return pump_short(answer)
    if answer.asked.adds_pump and answer.shortfall:
        shown = " The pressures shown are those without it." if answer.state.is_rigid else ""
        return f"The supply alone is {answer.show(answer.shortfall, Kind.PRESSURE)} short, which the pump adds.{shown}"
    if answer.run.outlets:
        return _outlets_short(answer)
    supply, margin, show = answer.problem.supply, answer.state.margin, answer.show
    if supply is None or margin is None or margin >= 0:
        return None
    static = net(answer.state.governing.need or 0.0, answer.as_pressure(answer.state.loss.rise))
    if net(supply.pressure(0.0), -static) <= 0:
        verdict, kind, scale = "The supply falls short at any flow", Kind.PRESSURE, 1.0
        if isinstance(supply, Pump):
            verdict = f"The pump cannot lift the {answer.liquid_word}"
            kind, scale = Kind.HEAD, 1 / supply.specific_weight
        return (
            f"{verdict}: with no flow it gives {show(supply.pressure(0.0) * scale, kind)}, but the rise and the "
            f"pressure needed take {show(static * scale, kind)}. {_NO_PIPE_HELPS}"
        )
    shortfall = _supply_is_short(answer)
    if not (available := answer.solution.available_flow):
        return f"{shortfall}, and cannot feed even the draw-offs. Use larger pipe or a stronger supply."
    return (
        f"{shortfall} at this flow; it can deliver {show(available, Kind.FLOW)}. "
        "Use larger pipe, less flow or a stronger supply."
    )


def beyond_curve(answer: Answer) -> str | None:
    supply, available, show = answer.problem.source, answer.solution.available_flow, answer.show
    if supply is None:
        return None
    flow, hose = answer.problem.flow, answer.problem.hose_allowance
    with_hose = " with the hose allowance" if hose else ""
    the_flow = f"The flow{with_hose}, {show.given(flow + hose, Kind.FLOW)},"
    if not isinstance(supply, Pump):
        if supply.covers(flow):
            return None
        return (
            f"{the_flow} is more than the hydrant test's, so the supply pressure is "
            "extrapolated. Confirm it with a test at a higher flow."
        )
    if not supply.covers(flow):
        subject = the_flow
    elif available and not supply.covers(available):
        subject = f"The available flow{with_hose}, {show(available + hose, Kind.FLOW)},"
    else:
        return None
    first, last = (show.given(supply.curve.points[end][0], Kind.FLOW) for end in (0, -1))
    curve = "pump curve" if supply.set == ONE_PUMP else f"curve of the {pump_set_name(supply.set)}"
    return (
        f"{subject} is outside the {curve}, which runs from {first} to {last}, so the head there is "
        "extrapolated. Add a point from the maker's curve."
    )
