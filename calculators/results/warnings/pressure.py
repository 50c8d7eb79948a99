"""Warnings that a point has too little pressure: a draw-off, an outlet, or a pipe that may not run full."""

from math import ceil

from ...hydraulics.ranges import ROUNDING
from ...hydraulics.solving import what_if
from ...hydraulics.solving.problem import FlowSetBy, Unknown
from ...hydraulics.solving.stations import Station, lowest
from ...inputs.fields import AT_DRAW_OFFS
from ...inputs.questions import Scope
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import overdriven, with_fields, with_sizes_kept
from ..answer import Answer
from ..solved import has_many_sizes
from ..summary import answer_in_words
from ..vacuum import boiling_before_pump, gravity_is_enough, vacuum_in, with_crest_kept_full
from .caution import Fix, joined
from .circuit import low_fill


def low_pressure(answer: Answer) -> str | None:
    return joined(_draw_off_left_out(answer), _need_not_met(answer))


def hold_every_draw_off(answer: Answer) -> Fix | None:
    if draw_offs_left_short(answer):
        return Fix("Every point of use needs it", "needed_at", AT_DRAW_OFFS)
    return None


def draw_offs_left_short(answer: Answer) -> list[Station]:
    """Lists the draw-offs that are not held to the pressure needed at the end, and that have less."""
    problem = answer.problem
    if problem.end_pressure <= 0 or problem.draw_off_pressure == problem.end_pressure:
        return []
    enough = problem.end_pressure * (1 - ROUNDING)
    return [
        station
        for station in answer.state.draw_offs
        if not station.need
        and answer.run.segments[station.segment].need is None
        and answer.solution.pressures.at_flows_shown.at(station) < enough
    ]


def _draw_off_left_out(answer: Answer) -> str | None:
    short = draw_offs_left_short(answer)
    weakest = lowest(short)
    if weakest is None:
        return None
    show = answer.show
    pressure = show(answer.solution.pressures.at_flows_shown.at(weakest), Kind.PRESSURE)
    needed = show.given(answer.problem.end_pressure, Kind.PRESSURE)
    others = f", the lowest of {len(short)} that fall short" if len(short) > 1 else ""
    held_at = "the outlets" if answer.run.outlet_count else "the far end"
    return (
        f"The point of use at {answer.names.place(weakest)} has only {pressure}{others}. The {needed} needed is "
        f"applied only at {held_at}. If every point of use needs it too, {_if_draw_offs_need_it(answer)}."
    )


def _if_draw_offs_need_it(answer: Answer) -> str:
    keeps_sizes = has_many_sizes(answer)
    if keeps_sizes:
        other = with_sizes_kept(answer, draw_off_pressure=answer.problem.end_pressure)
    else:
        other = with_fields(answer, needed_at=AT_DRAW_OFFS)
    if other is None:
        return "that cannot be met" if answer.run.regulators else "the supply cannot meet that"
    if other.low_setting:
        return "a regulator is set too low"
    if other.shortfall and not other.problem.adds_pump:
        in_sizes = " in these sizes" if keeps_sizes else ""
        return f"the supply is {other.show(other.shortfall, Kind.PRESSURE)} short{in_sizes}"
    if other.starved_junction:
        return "this result falls short"
    if keeps_sizes:
        more = other.state.required_pressure - answer.state.required_pressure
        return f"these sizes need {answer.show(more, Kind.PRESSURE)} more pressure"
    return answer_in_words(other, instead_of=answer)


def _need_not_met(answer: Answer) -> str | None:
    station = answer.starved_junction
    if station is None or station.most_spare < 0:  # a regulator that is set too low has a warning of its own
        return None
    show = answer.show
    remedy = "Use more pressure, or larger pipe on the way to it."
    if station.segment in answer.problem.suction_side:
        remedy = "That is before the pump, which cannot raise it. Cut the loss or the rise on the way."
    return (
        f"The pressure at {answer.names.place(station)} is {show(station.pressure, Kind.PRESSURE)}, short of the "
        f"{show.given(station.need or 0.0, Kind.PRESSURE)} needed there. {remedy}"
    )


def dry(answer: Answer) -> str | None:
    outlets = answer.state.outlets
    # With no pressure asked for, the weakest of fixed outlets stands at zero.
    without = [each for each in outlets if each.pressure < 0 or (each.pressure == 0 and answer.run.follows_pressure)]
    if not without:
        return None
    first = answer.names.outlet(without[0])
    outlet = without[0].outlet
    if len(without) == 1:
        subject = f"{capitalised(first)} is"
    else:
        subject = f"{len(without)} of the {len(outlets)} outlets, from {first} on, are"
    counted = " A fixed outlet is still counted at its full flow." if outlet and outlet.is_fixed else ""
    more = "a higher setting" if without[0].regulated else "more pressure"
    return f"{subject} dry, with no pressure left. Use {more}, a larger pipe or a shorter line.{counted}"


def uneven(answer: Answer) -> str | None:
    """Warns that the outlets' pressures are spread more widely than the limit."""
    state = answer.state
    limit = answer.problem.variation_limit
    show = answer.show
    spread = state.pressure_variation
    if limit is None or spread is None or not answer.exceeds(spread, limit, Kind.PERCENT):
        return None
    weakest = state.lowest_of(state.outlets)
    strongest = max(state.outlets, key=lambda outlet: outlet.pressure)
    return (
        f"The outlets’ pressures differ by {spread:.1%}, over the limit of {100 * limit:g}%: from "
        f"{show(weakest.pressure, Kind.PRESSURE)} at {answer.names.outlet(weakest)} to "
        f"{show(strongest.pressure, Kind.PRESSURE)} at {answer.names.outlet(strongest)}. "
        "Use a larger pipe, a shorter or more level line, or pressure-compensating outlets."
    )


def negative_pressure(answer: Answer) -> str | None:
    if answer.circuit:
        return low_fill(answer)
    return _boiling_in_suction(answer) or _below_atmospheric(answer)


def keep_crest_full(answer: Answer) -> Fix | None:
    kept = None if boiling_before_pump(answer) else with_crest_kept_full(answer)
    return Fix("Keep that point full", kept.field, kept.text) if kept else None


def _broken_column(answer: Answer) -> str:
    return f"that is below the vapour pressure, so the {answer.names.liquid} column breaks and this flow cannot happen"


def _boiling_in_suction(answer: Answer) -> str | None:
    """Warns of boiling on the way to the pump. At the pump itself, that is a matter of NPSH."""
    station = boiling_before_pump(answer)
    if station is None:
        return None
    return (
        f"Pressure falls to {answer.show(station.pressure, Kind.PRESSURE)} at {answer.names.place(station)}, before "
        f"the pump: {_broken_column(answer)}. Lower that point, or cut the loss before it."
    )


def _below_atmospheric(answer: Answer) -> str | None:
    """Warns of a vacuum beyond the pump, and gives the answer with that point kept full."""
    vacuum = vacuum_in(answer)
    if vacuum is None:
        return None
    state = answer.state
    effect = _broken_column(answer) if vacuum.boils else "the pipe may draw air or not run full"
    remedy = "Raise the pressure after the pump" if state.pump_ends else "Raise the inlet pressure"
    if vacuum.station and vacuum.station.pressure + max(vacuum.station.headroom, 0.0) < 0:
        remedy = "Raise the regulator’s setting"
    elif not answer.run.follows_pressure:  # outlets would take more as the pressure rose, so this would be too low
        enough = answer.show.rounded(vacuum.enough_at_start, Kind.PRESSURE, ceil)
        remedy += f" to {answer.show(enough, Kind.PRESSURE)} or more"

    driven = overdriven(answer)
    when = f", at {driven.names.flow_as_driven}" if driven else ""
    message = (
        f"Pressure falls to {answer.show(vacuum.pressure, Kind.PRESSURE)} at {vacuum.place}{when}: {effect}. "
        f"{remedy}, or cut the loss or rise."
    )
    if kept := with_crest_kept_full(answer):
        message += f" With that point kept full, {answer_in_words(kept.answer, instead_of=answer)}."
    return message


def part_full(answer: Answer) -> str | None:
    """Warns where a flow that was given falls to an open end, and is too small to fill the pipe."""
    problem = answer.problem
    state = answer.state
    if problem.unknown is Unknown.DIAMETER:
        return None  # a size from the catalogue always has something to spare, and the pipe is meant to carry more
    if answer.run.outlet_count:
        ends_in_the_open = problem.flow_set_by is FlowSetBy.INLET
    else:
        ends_in_the_open = answer.asked.shows(Scope.ENDS) and not (problem.supply or state.governing.need)
    if not (ends_in_the_open and state.flow and gravity_is_enough(answer)):
        return None

    show = answer.show
    message = f"Gravity is more than enough: the fall has {show(-state.required_pressure, Kind.PRESSURE)} to spare."
    if full_flow := what_if.flow_left_to_itself(answer.solution):
        source = "the supply" if problem.supply else "an open tank"
        message += f" Running full from {source}, the pipe would carry {show(full_flow, Kind.FLOW)}."
    return (
        f"{message} At {show.given(state.flow, Kind.FLOW)} it runs part full, unless a valve at the foot throttles it. "
        "The losses shown are those of a full pipe."
    )
