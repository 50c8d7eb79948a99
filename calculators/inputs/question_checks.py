"""Working out what the fields give, and whether that is enough to answer the question that they ask."""

from dataclasses import replace
from math import isclose, isnan

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.outlets import OPEN_END
from ..hydraulics.elements.supplies import OPEN_TANK, FixedPressure
from ..hydraulics.network.run import Segment
from ..hydraulics.ranges import ROUNDING
from ..hydraulics.solving.problem import FlowSetBy, LossLimit, Problem, Unknown
from ..quantities.units import Kind
from .errors import ErrorCode
from .fields import MAX_SIZED_TIMES_OUTLETS, SEGMENT_NAMES, SUPPLY_FIELDS, what_is_found
from .questions import Asked, Find, Given, ask
from .reader import Reader
from .supply.pump_installation import PUMP_SITE_FIELDS, lacks_curve
from .unknown import auto_fields

_NEED_FIELDS = ("end_pressure", "end_flow", "need")
_NO_SUPPLY = "enter the supply’s pressure; 0 for an open tank."
_NO_CURVE = "a pump with no curve adds whatever head is needed, which leaves this open. Give its curve as the supply."
# The field to ask for, and how, when nothing says what the outlets take.
_OUTLETS_NEED = ("end_pressure", "enter the pressure or the flow that each outlet needs.")
_TO_DRIVE_OUTLETS = {
    Find.LOSS: ("flow", "give a supply, or the pressure or flow that each outlet needs, or the flow at the inlet."),
    Find.END_PRESSURE: ("pressure", _NO_SUPPLY),
    Find.FLOW: ("pressure", "enter the supply’s pressure, or give a fall from an open tank."),
    Find.C: ("flow", "enter a value."),
}


def settle_question(reader: Reader, find: Find, problem: Problem) -> tuple[Problem, Asked]:
    """Fills in what the fields imply, and refuses what they lack. `problem` may hold NaN for a field at fault."""
    given = _given(reader, find, problem)
    if Given.PUMP_WITHOUT_CURVE in given:
        if find is Find.END_PRESSURE or _spends_supply(find, problem, given):
            _ask_for_curve(reader, find, problem)
            asked, _ = ask(find, given, problem)
            return problem, asked
    elif Given.SUPPLY not in given and problem.run.falls and _wants_supply(find, problem, given):
        problem = replace(problem, supply=OPEN_TANK)
        given = _given(reader, find, problem)
    if find is Find.DIAMETER and _is_sized_to_supply(reader, given):
        problem = replace(problem, loss_limit=problem.loss_limit or LossLimit.SUPPLY, keeps_to_supply=True)
    asked, flow_set_by = ask(find, given, problem)
    problem = replace(problem, flow_set_by=flow_set_by, adds_pump=asked.adds_pump)
    if find is Find.OUTLETS:
        _check_search_for_outlets(reader, problem, given)
    elif reader.choice("solve"):
        _check_flow(reader, find, problem, given)
        _check_unknown(reader, find, problem, given)
    return problem, asked


def _is_sized_to_supply(reader: Reader, given: Given) -> bool:
    """Whether the supply limits the sizes. Another limit takes its place only for one pipe whose size is not auto."""
    is_lone_pipe = Given.SEVERAL_SEGMENTS not in given and not auto_fields(reader.fields)
    return Given.SUPPLY in given and not (is_lone_pipe and Given.LIMIT in given)


def _ask_for_curve(reader: Reader, find: Find, problem: Problem) -> None:
    """Refuses a question that would spend all of a pump's head, where the pump has no curve."""
    if problem.circuit and find is Find.FLOW:
        reader.refuse("pump", "enter it. Only the pump drives the flow round a closed circuit, not the fill pressure.")
    elif problem.circuit:
        other_limit = " or a velocity limit" if find is Find.DIAMETER else ""
        reader.refuse("loss", f"enter the loss you can allow{other_limit}, or give the pump’s curve.")
    else:
        name = next(filter(reader.given, PUMP_SITE_FIELDS))
        other_way = " Or give a limit to size by." if find is Find.DIAMETER else ""
        reader.refuse(name, _NO_CURVE + other_way, ErrorCode.PUMP_CURVE_NEEDED)


def _given(reader: Reader, find: Find, problem: Problem) -> Given:
    """Gathers the facts that choose the question. A field at fault counts as given, so that it has only one error."""
    run = problem.run
    no_curve = lacks_curve(reader.fields)
    has_supply = not no_curve and (problem.supply is not None or any(map(reader.given, SUPPLY_FIELDS)))
    has_flow = problem.gives_loss if find is Find.FLOW else reader.given("flow")
    need_is_only_checked = has_supply and find in (Find.FLOW, Find.END_PRESSURE, Find.OUTLETS)
    finds_need = find in (Find.INLET_PRESSURE, Find.PUMP_HEAD)
    facts = {
        Given.FLOW: not run.outlet_count or (run.follows_pressure and has_flow),
        Given.OUTLETS: run.follows_pressure,
        Given.FIXED_OUTLETS: run.outlet_count and not run.follows_pressure,
        Given.OPEN_END: run.outlet_count == 1 and any(segment.outlet is OPEN_END for segment in run.segments),
        Given.NEED: _has_need(reader, problem) and not need_is_only_checked,
        Given.SUPPLY: has_supply,
        Given.PUMP_CURVE: reader.given("pump"),
        Given.PUMP_WITHOUT_CURVE: no_curve,
        Given.CLOSED_CIRCUIT: problem.circuit,
        Given.EFFICIENCY: problem.efficiency,
        Given.PUMP_HEAD_WANTED: find is Find.PUMP_HEAD or no_curve or (problem.efficiency and not has_supply),
        Given.DELIVERY: problem.end_pressure or problem.has_own_needs or problem.efficiency or no_curve or finds_need,
        Given.LIMIT: any(map(reader.given, ("loss", "max_velocity", "max_variation"))),
        Given.SEVERAL_SEGMENTS: len(run.segments) > 1,
        Given.RISE: run.climbs or run.falls,
        Given.MORE_THAN_RATE: _is_more_than_rate(reader, run.segments[0]),
    }
    given = Given.NOTHING
    for fact, holds in facts.items():
        if holds:
            given |= fact
    return given


def _has_need(reader: Reader, problem: Problem) -> bool:
    """Whether any point needs a pressure or a flow. A need of zero is no need, since any outlet has that much."""
    return problem.asks_for_pressure or any(name.rpartition(".")[2] in _NEED_FIELDS for name in reader.errors)


def _is_more_than_rate(reader: Reader, segment: Segment) -> bool:
    """Whether the segment is anything but 100 ft, or 100 m, of straight pipe."""
    is_hundred = isclose(reader.system[Kind.LENGTH].from_si(segment.length), 100)
    return not is_hundred or bool(segment.fittings or segment.k or segment.added_length or segment.devices)


def _spends_supply(find: Find, problem: Problem, given: Given) -> bool:
    """Whether the unknown is to be found from all that a supply can spare."""
    if problem.loss_limit is LossLimit.SUPPLY:
        return True
    if find is Find.FLOW:
        return problem.loss_limit is None
    return find in (Find.DIAMETER, Find.OUTLETS) and Given.LIMIT not in given


def _wants_supply(find: Find, problem: Problem, given: Given) -> bool:
    """Whether the question has nothing but a supply to go by. A run that falls is then fed from an open tank."""
    outlets_are_undriven = Given.OUTLETS in given and not given & (Given.FLOW | Given.NEED)
    return _spends_supply(find, problem, given) or outlets_are_undriven


def _gives_outlet(reader: Reader, problem: Problem) -> bool:
    """Whether any segment's outlet field has text, even text that is at fault."""
    return any(reader.given(SEGMENT_NAMES[index + 1]["outlet"]) for index in range(len(problem.run.segments)))


def _check_flow(reader: Reader, find: Find, problem: Problem, given: Given) -> None:
    """Refuses fields in which nothing sets the flow, or two things set different flows."""
    if problem.loss_limit is LossLimit.SUPPLY and Given.SUPPLY not in given:
        reader.refuse("loss", "there is no supply to spend. Give an inlet pressure, a flow test or a pump.")
    if _gives_outlet(reader, problem):
        _check_flow_to_outlets(reader, find, problem, given)
        return
    if isnan(problem.flow) and find is not Find.FLOW and not reader.given("flow"):
        reader.refuse("flow", f"enter a value{_other_way_to_give_flow(problem)}.")
    if problem.end_flow:
        reader.refuse("end_flow", "applies to outlets, and this run has none. Add one, or give it as the flow.")


def _other_way_to_give_flow(problem: Problem) -> str:
    if problem.circuit:
        return ", or give each zone its design flow" if problem.run.wiring.in_loops else ""
    return ", or give the flow used in each row" if len(problem.run.segments) > 1 else ""


def _check_flow_to_outlets(reader: Reader, find: Find, problem: Problem, given: Given) -> None:
    """Refuses outlets that nothing drives, and a flow that does not agree with the fixed outlets."""
    run = problem.run
    unit = reader.system[Kind.FLOW]
    taken = f"the fixed outlets and the flows used take {unit.write(run.drawn)}"
    if Given.OUTLETS in given and not given & (Given.FLOW | Given.NEED | Given.SUPPLY):
        name, cause = _OUTLETS_NEED
        if Given.PUMP_WITHOUT_CURVE not in given:
            name, cause = _TO_DRIVE_OUTLETS.get(find, _OUTLETS_NEED)
        reader.refuse(name, cause)
    elif Given.OUTLETS in given and problem.flow < run.drawn * (1 - ROUNDING):
        reader.refuse("flow", f"is too small: {taken}.")
    elif Given.FIXED_OUTLETS in given and not (isnan(problem.flow) or isclose(problem.flow, run.drawn, rel_tol=1e-3)):
        reader.refuse("flow", f"is {unit.write(problem.flow)}, but {taken}. Leave it blank.")
    for segment in run.segments:
        outlet = segment.outlet
        if outlet and outlet.is_fixed and outlet.rated_flow < problem.end_flow * (1 - ROUNDING):
            most = unit.write(outlet.rated_flow)
            reader.refuse("end_flow", f"a fixed outlet gives only {most}, whatever the pressure.")


def _check_unknown(reader: Reader, find: Find, problem: Problem, given: Given) -> None:
    """Refuses a question whose unknown cannot be found from what is given."""
    if find is Find.END_PRESSURE and Given.SUPPLY not in given:
        reader.refuse("pressure", _NO_SUPPLY)
    if problem.unknown is Unknown.FLOW:
        _check_search_for_flow(reader, problem, given)
    elif problem.unknown is not Unknown.LOSS:
        _check_search_for_pipe(reader, find, problem, given)


def _check_search_for_flow(reader: Reader, problem: Problem, given: Given) -> None:
    if Given.FIXED_OUTLETS in given and problem.gives_loss:
        reader.refuse("loss", "cannot set the flow, because every outlet is fixed. Clear it.")
    elif problem.loss_limit is None and Given.SUPPLY not in given and not _gives_outlet(reader, problem):
        reader.refuse("loss", "enter the loss you can allow, or give a supply or a fall.")


def _check_search_for_pipe(reader: Reader, find: Find, problem: Problem, given: Given) -> None:
    """Checks a search for a size, a length or a C. Only the first fault is reported, since it hides the rest."""
    unknown = problem.unknown
    run = problem.run
    limit = problem.loss_limit
    found = what_is_found(unknown)
    if len(run.segments) > 1 and find.needs_one_segment:
        _refuse_several_segments(reader, problem)
    elif len(problem.to_size) * run.outlet_count > MAX_SIZED_TIMES_OUTLETS:
        most_sized = MAX_SIZED_TIMES_OUTLETS // run.outlet_count
        most = f"with {run.outlet_count} outlets, at most {most_sized} segments can be sized"
        reader.refuse("solve", f"{most} at once, and this is {len(problem.to_size)}. Give the others their sizes.")
    elif unknown is Unknown.C and run.equation is Equation.DARCY_WEISBACH:
        remedy = "Choose a Hazen-Williams equation." if run.liquid.is_water else "C is for water only."
        reader.refuse("solve", f"Darcy-Weisbach has no C. {remedy}")
    elif unknown is Unknown.C and run.segments[0].friction_factor:
        reader.refuse("solve", "C has no part in the loss of fire hose, or where a friction factor is given.")
    elif unknown is Unknown.LENGTH and reader.given("spacing"):
        reader.refuse("solve", "with a spacing, find the number of outlets. The length follows from that.")
    elif unknown is Unknown.LENGTH and limit is LossLimit.GRADIENT:
        reader.refuse("loss", "a friction rate is the same at any length. Give the whole loss, or supply.")
    elif limit is None and unknown is Unknown.C:
        reader.refuse("loss", "enter the measured loss.")
    elif limit is None and unknown is Unknown.LENGTH:
        reader.refuse("loss", "enter the loss you can allow.")
    elif limit is None and Given.LIMIT not in given:
        reader.refuse("loss", "enter the loss you can allow, a velocity limit, or both; or give a supply.")
    elif problem.max_variation and run.outlet_count < 2 and not any(name.endswith("outlet") for name in reader.errors):
        reader.refuse("max_variation", "needs two or more outlets.")
    elif problem.flow_set_by is FlowSetBy.SUPPLY and not problem.gives_loss and not problem.max_variation:
        # On a supply alone any pipe would do, since the outlets would just give less.
        reader.refuse("end_pressure", f"to find {found}, give the inlet flow, or what each outlet needs.")


def _refuse_several_segments(reader: Reader, problem: Problem) -> None:
    found = what_is_found(problem.unknown)
    reader.refuse("solve", f"{found} can be found for one segment only, and this run has {len(problem.run.segments)}.")


def _starts_at_steady_pressure(problem: Problem) -> bool:
    """Whether the pipe starts at a fixed pressure, with no device or K of its own to take more as the flow grows."""
    pipe = problem.run.segments[0]
    return isinstance(problem.supply, FixedPressure) and not (pipe.devices or pipe.k)


def _check_search_for_outlets(reader: Reader, problem: Problem, given: Given) -> None:
    """Checks a search for the number of outlets. Something must say how many are too many."""
    if len(problem.run.segments) > 1:
        _refuse_several_segments(reader, problem)
        return
    if not reader.given("outlet"):
        reader.refuse("outlet", "say what each outlet is.")
    elif Given.OPEN_END in given:
        reader.refuse("outlet", "a pipe has one open end. To count holes along it, use nozzles.")
    if reader.given("flow"):
        reader.refuse("flow", "the outlets set it. Leave it blank, and give the supply.")
    if not given & (Given.SUPPLY | Given.LIMIT):
        reader.refuse("pressure", "enter the supply’s pressure, or give a limit on the velocity or the spread.")
    # Without a need, outlets that get next to nothing would count, unless they must all be near a steady pressure.
    is_held_even = reader.given("max_variation") and _starts_at_steady_pressure(problem)
    goes_by_pressure = given & (Given.OUTLETS | Given.SUPPLY) or reader.given("max_variation")
    if goes_by_pressure and not (is_held_even or _has_need(reader, problem)):
        reader.refuse(*_OUTLETS_NEED)
    if problem.run.outlet_count:
        _check_flow(reader, Find.OUTLETS, problem, given)
