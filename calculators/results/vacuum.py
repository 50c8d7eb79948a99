"""Where a run's pressure falls below atmospheric, and whether the liquid would boil there."""

from typing import NamedTuple

from ..hydraulics.elements.supplies import Pump
from ..hydraulics.numerics.noise import net
from ..hydraulics.solving.stations import Station, lowest
from ..inputs.fields import segment_field
from ..inputs.questions import Scope
from ..quantities.units import Kind
from .alternatives import with_fields
from .answer import Answer


class Vacuum(NamedTuple):
    """The point of least pressure in an open run, where that is too little to keep the pipe full."""

    station: Station | None  # None for the inlet, or for the outlet of a pump
    pressure: float
    boils: bool
    place: str
    enough_at_start: float  # the pressure at the inlet, or after the pump, that would fill it at the same flows


class KeptFull(NamedTuple):
    """The need that would keep a high point full, as a field and its text, and the answer with it."""

    field: str
    text: str
    answer: Answer


def _least_to_stay_full(answer: Answer) -> float:
    """A pipe stays full at atmospheric pressure, unless its liquid would boil there and needs more."""
    return max(answer.problem.boiling_pressure, 0.0)


def vacuum_in(answer: Answer) -> Vacuum | None:
    """Finds any vacuum beyond the pump. A suction pipe is left out, since it is meant to be below atmospheric."""
    state = answer.state
    pressures = answer.solution.pressures
    suction_side = answer.problem.suction_side
    # What the supply has to spare keeps the pipe full. What it lacks for the outlets has a warning of its own.
    real = pressures.flowing if state.spare else pressures.at_flows_shown
    # Water does not rise into a capped stub, or the dry end of a line of outlets, so there is no suction there.
    is_at_rest = not (state.flow or state.outlets)
    wet = (each for each in real.stations if (each.flow or is_at_rest) and each.segment not in suction_side)
    station = lowest(each for each in wet if each.pressure < real.after_pump)
    pressure = station.pressure if station else real.after_pump
    least = _least_to_stay_full(answer)
    if net(pressure, -least) >= 0:
        return None

    start_name = "the pump’s outlet" if answer.problem.pump_site else "the inlet"
    place = answer.names.place(station) if station else start_name
    boils = pressure < answer.problem.boiling_pressure
    return Vacuum(station, pressure, boils, place, enough_at_start=net(real.after_pump, -pressure, least))


def boiling_before_pump(answer: Answer) -> Station | None:
    """Finds a point on the suction side that boils, and that has less pressure than the pump's own inlet."""
    problem = answer.problem
    ends = answer.state.pump_ends
    station = lowest(each for each in answer.state.stations if each.segment in problem.suction_side)
    if ends is None or station is None:
        return None
    return station if net(station.pressure, -min(problem.boiling_pressure, ends.suction)) < 0 else None


def place_of_boiling(answer: Answer) -> str | None:
    """Names the place where the liquid would boil, so that the result cannot happen. It is None if there is none."""
    if answer.solution.npsh_available is not None and answer.solution.npsh_available < 0:
        return "the pump’s inlet"
    if (test := answer.problem.flow_test) and test.pressure(answer.state.flow) < answer.problem.boiling_pressure:
        return "the inlet"
    if answer.circuit:
        top_boils = answer.solution.top and answer.solution.top.pressure_running < answer.problem.boiling_pressure
        return "the top of the circuit" if top_boils else None
    if station := boiling_before_pump(answer):
        return answer.names.place(station)
    if not answer.asked.shows(Scope.ENDS):
        return None  # only the loss was asked for, and enough pressure at the inlet would make that happen
    vacuum = vacuum_in(answer)
    return vacuum.place if vacuum and vacuum.boils else None


def with_crest_kept_full(answer: Answer) -> KeptFull | None:
    """Gives the lowest point a need. It is None if that point has one already, or if no need would fill it."""
    vacuum = None if answer.circuit else vacuum_in(answer)
    if vacuum is None or vacuum.station is None or vacuum.station.need is not None:
        return None
    least = _least_to_stay_full(answer)
    field = segment_field(vacuum.station.segment + 1, "need")
    text = answer.show.units[Kind.PRESSURE].write(1.001 * least, 4) if least else "0"  # so as not to round it down
    other = with_fields(answer, **{field: text})
    if other is None or vacuum_in(other):
        return None
    return KeptFull(field, text, other)


def gravity_is_enough(answer: Answer) -> bool:
    """Whether the fall gives more head than the flow takes, so that the pressure required is below zero."""
    state = answer.state
    if answer.problem.pump_site or isinstance(answer.problem.supply, Pump):
        return False
    ends_in_suction = (state.governing.need or 0.0) < 0
    return state.required_pressure < 0 and state.loss.rise < 0 and not ends_in_suction and not vacuum_in(answer)
