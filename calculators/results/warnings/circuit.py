"""Warnings about a closed circuit, and about a ring main that may have been meant as one."""

from ...hydraulics.network.wiring import INLET
from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.problem import Unknown
from ...inputs.circuit import OPEN_RUN_FIELDS
from ...inputs.fields import CLOSED_CIRCUIT, NAMES
from ...inputs.questions import Find
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import with_fields
from ..answer import Answer
from .caution import Fix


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
    top = answer.solution.top
    boiling = answer.problem.boiling_pressure
    if top is None:
        return None
    lift = answer.as_pressure(top.height)
    least_fill = max(boiling, 0.0) + lift
    if not answer.exceeds(least_fill, net(top.pressure_stopped, lift), Kind.PRESSURE):
        return None
    show = answer.show
    place = "the top of the circuit"
    if top.height:
        place += f", {show.given(top.height, Kind.LENGTH)} above the pump,"
    if top.pressure_stopped < boiling:
        effect = f"That is below the vapour pressure, so the {answer.names.liquid} there would boil."
    else:
        effect = "That is below atmospheric, so air can be drawn in and stop the flow."
    if net(top.pressure_running, -top.pressure_stopped):
        effect += f" With the pump running, the pressure there is {show(top.pressure_running, Kind.PRESSURE)}."
    return (
        f"With the pump stopped, the pressure at {place} is {show(top.pressure_stopped, Kind.PRESSURE)}. {effect} "
        f"Raise the fill pressure above {show(least_fill, Kind.PRESSURE)}."
    )


def _answer_if_closed(answer: Answer, **changes: str) -> Answer | None:
    left_out = [name for name in answer.job.fields if NAMES[name].field.name in OPEN_RUN_FIELDS]
    left_out.append("npsh_required")  # the NPSH would ask for a fill pressure, and changes no figure here
    return with_fields(answer, **dict.fromkeys(left_out, "") | changes, circuit=CLOSED_CIRCUIT)


def _figure_if_closed(answer: Answer) -> str:
    """Gives the flow, if that was the question and a closed circuit has one. Otherwise it gives the pump's head."""
    show = answer.show
    closed = _answer_if_closed(answer)
    if closed and closed.problem.unknown is Unknown.FLOW:
        return f"the flow is {show(closed.state.flow, Kind.FLOW)}"
    closed = closed or _answer_if_closed(answer, solve=Find.PUMP_HEAD, flow=f"{answer.state.flow!r} m3/s", loss="")
    if closed is None:
        return "these figures are wrong"
    return f"{show.given(closed.state.flow, Kind.FLOW)} takes a pump head of {show(closed.state.loss.total, Kind.HEAD)}"


def may_be_closed(answer: Answer) -> str | None:
    """Warns of a ring main from which nothing is drawn off, and gives the figure for a closed circuit.

    A closed circuit is never warned of: it is cut open at its inlet, so none of its segments ends there.
    """
    run = answer.run
    wiring = run.wiring
    if not wiring.ending_at(INLET) or run.outlet_count or run.drawn:
        return None
    returning = capitalised(answer.names.segment(wiring.ending_at(INLET)[-1]))
    return (
        f"{returning} returns to the inlet, and no water is used on the way. This is solved as a ring main: the "
        f"{answer.names.liquid} goes both ways round, and leaves at {answer.job.nodes.names[wiring.exit]}. "
        f"If it is a closed circuit, such as a heating loop, {_figure_if_closed(answer)}."
    )


def close_circuit(answer: Answer) -> Fix:
    return Fix("It is a closed circuit", "circuit", CLOSED_CIRCUIT)
