"""Warnings that the pipe may not run full: over a high point, or down a fall that is more than the flow needs."""

from ...hydraulics.solving import what_if
from ...hydraulics.solving.problem import Basis, Unknown
from ...inputs.questions import Scope
from ...quantities.units import Kind
from ..answer import Answer
from ..summary import answer_in_words
from ..vacuum import boiling_before_pump, gravity_is_enough, vacuum_in, with_crest_kept_full
from .caution import Fix
from .circuit import low_fill


def negative_pressure(answer: Answer) -> str | None:
    if answer.circuit:
        return low_fill(answer)
    return _boiling_in_suction(answer) or _below_atmospheric(answer)


def keep_crest_full(answer: Answer) -> Fix | None:
    kept = None if boiling_before_pump(answer) else with_crest_kept_full(answer)
    return Fix("Keep that point full", kept.field, kept.text) if kept else None


def _broken_column(answer: Answer) -> str:
    return f"that is below the vapour pressure, so the {answer.liquid_word} column breaks and this flow cannot happen"


def _boiling_in_suction(answer: Answer) -> str | None:
    """Warns of boiling on the way to the pump. At the pump itself, that is a matter of NPSH."""
    station = boiling_before_pump(answer)
    if station is None:
        return None
    return (
        f"Pressure falls to {answer.show(station.pressure, Kind.PRESSURE)} at {answer.place_name(station)}, before "
        f"the pump: {_broken_column(answer)}. Lower that point, or cut the loss before it."
    )


def _below_atmospheric(answer: Answer) -> str | None:
    vacuum = vacuum_in(answer)
    if vacuum is None:
        return None
    state = answer.state
    effect = _broken_column(answer) if vacuum.boils else "the pipe may draw air or not run full"
    remedy = "Raise the pressure after the pump" if state.pump_ends else "Raise the inlet pressure"
    # Outlets would take more as the pressure rose, so with them this figure would be too low.
    if state.is_rigid:
        remedy += f" to {answer.show(vacuum.enough_at_start, Kind.PRESSURE)} or more"

    message = (
        f"Pressure falls to {answer.show(vacuum.pressure, Kind.PRESSURE)} at {vacuum.place}: {effect}. "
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
    if answer.run.outlets:
        ends_in_the_open = problem.basis is Basis.FLOW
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
