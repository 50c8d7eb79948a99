"""Warnings about a closed circuit: a pump that is too weak for it, and a fill pressure that is too low."""

from ...hydraulics.numerics.noise import net
from ...quantities.units import Kind
from ..answer import Answer


def pump_short(answer: Answer) -> str | None:
    if not answer.shortfall:
        return None
    shortfall = answer.show(answer.as_head(answer.shortfall), Kind.HEAD)
    flow = answer.solution.available_flow
    instead = f"it circulates only {answer.show(flow, Kind.FLOW)}" if flow else "it cannot start any flow"
    return (
        f"The pump is {shortfall} short of the head that this flow needs, and {instead}. "
        "Use larger pipe or a stronger pump."
    )


def low_fill(answer: Answer) -> str | None:
    """Warns where the top of the circuit is below atmospheric or would boil. With no fill given, that is unknown."""
    top = answer.top
    boiling = answer.problem.boiling_pressure
    least_allowed = max(boiling, 0.0)
    if top is None or net(top.pressure_stopped, -least_allowed) >= 0:
        return None
    show = answer.show
    place = "the top of the circuit"
    if top.height:
        place += f", {show.given(top.height, Kind.LENGTH)} above the pump,"
    if top.pressure_stopped < boiling:
        effect = f"That is below the vapour pressure, so the {answer.liquid_word} there would boil."
    else:
        effect = "That is below atmospheric, so air can be drawn in and stop the flow."
    if net(top.pressure_running, -top.pressure_stopped):
        effect += f" With the pump running, the pressure there is {show(top.pressure_running, Kind.PRESSURE)}."
    least_fill = least_allowed + answer.as_pressure(top.height)
    return (
        f"With the pump stopped, the pressure at {place} is {show(top.pressure_stopped, Kind.PRESSURE)}. {effect} "
        f"Raise the fill pressure above {show(least_fill, Kind.PRESSURE)}."
    )
