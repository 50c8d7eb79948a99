"""What the fields give, in the words of the table of questions, and whether that is enough to answer one."""

from dataclasses import replace
from math import isclose, isnan

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.outlets import OPEN_END
from ..hydraulics.elements.supplies import OPEN_TANK
from ..hydraulics.solving.problem import FlowSetBy, LossLimit, Problem, Unknown
from ..quantities.units import Kind
from .fields import MAX_SIZED_TIMES_OUTLETS, ROUNDING, SEGMENT_NAMES
from .questions import Asked, Find, ask
from .reader import Reader
from .supply.pump_installation import PUMP_SITE_FIELDS, lacks_curve
from .supply.supplies import SUPPLY_FIELDS
from .unknown import auto_fields

_NEED_FIELDS = ("end_pressure", "end_flow", "need")
_NO_SUPPLY = "enter the supply’s pressure; 0 for an open tank."
NO_CURVE = "a pump with no curve adds whatever head is needed, which leaves this open. Give its curve as the supply."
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
    if "no-curve" in given:
        if find is Find.END_PRESSURE or _spends_supply(problem, given):
            _ask_for_curve(reader, find, problem)
            return problem, ask(find, given, problem)
    elif "no-supply" in given and problem.run.falls and _wants_supply(problem, given):
        problem = replace(problem, supply=OPEN_TANK)
        given = _given(reader, find, problem)
    # Only for one pipe, and without auto, does another limit take the supply's place.
    gives_way = "limit" in given and "segments" not in given and not auto_fields(reader.fields)
    if {"solve=diameter", "supply"} <= given and not gives_way:
        problem = replace(problem, loss_limit=problem.loss_limit or LossLimit.SUPPLY, keeps_to_supply=True)
    asked = ask(find, given, problem)
    problem = replace(problem, flow_set_by=asked.flow_set_by)
    if reader.choice("solve"):
        _check_flow(reader, find, problem, given)
        _check_unknown(reader, find, problem, given)
    return problem, asked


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
        reader.refuse(name, NO_CURVE + other_way)


def _given(reader: Reader, find: Find, problem: Problem) -> set[str]:
    """A field at fault counts as given, so that its own error is the only one."""
    run = problem.run
    solves_flow = find is Find.FLOW
    no_curve = lacks_curve(reader.fields)
    supply = not no_curve and (problem.supply is not None or any(map(reader.given, SUPPLY_FIELDS)))
    flow = problem.gives_loss if solves_flow else reader.given("flow")
    # Zero is no need, since any outlet has that much.
    need = problem.asks_for_pressure or any(name.rpartition(".")[2] in _NEED_FIELDS for name in reader.errors)
    asks_what_supply_gives = find in (Find.FLOW, Find.END_PRESSURE)
    finds_need = find in (Find.INLET_PRESSURE, Find.PUMP_HEAD)
    words = {
        f"solve={find}": True,
        "flow": not run.outlet_count or (run.follows_pressure and flow),  # given, or to be found by a search
        "outlets": run.follows_pressure,
        "fixed-outlets": run.outlet_count and not run.follows_pressure,
        "open-end": run.outlet_count == 1 and any(segment.outlet is OPEN_END for segment in run.segments),
        "need": need and not (supply and asks_what_supply_gives),  # a need is then only checked
        "supply" if supply else "no-supply": True,
        "pump": reader.given("pump"),
        "no-curve": no_curve,
        "closed": problem.circuit,
        "efficiency": problem.efficiency,
        "pump-head": find is Find.PUMP_HEAD or no_curve or (problem.efficiency and not supply),
        "delivery": problem.end_pressure or problem.has_own_needs or problem.efficiency or no_curve or finds_need,
        "limit": any(map(reader.given, ("loss", "max_velocity", "max_variation"))),
        "segments": len(run.segments) > 1,
        "rise": run.climbs or run.falls,
    }
    return {word for word, holds in words.items() if holds}


def _spends_supply(problem: Problem, given: set[str]) -> bool:
    """Whether the unknown is to be found from all that a supply can spare."""
    if problem.loss_limit is LossLimit.SUPPLY:
        return True
    if "solve=flow" in given:
        return problem.loss_limit is None
    return "solve=diameter" in given and "limit" not in given


def _wants_supply(problem: Problem, given: set[str]) -> bool:
    """Whether there is nothing else to go by. A run that falls is then fed from an open tank."""
    return _spends_supply(problem, given) or ("outlets" in given and not {"flow", "need"} & given)


def _gives_outlet(reader: Reader, problem: Problem) -> bool:
    return any(reader.given(SEGMENT_NAMES[index + 1]["outlet"]) for index in range(len(problem.run.segments)))


def _check_flow(reader: Reader, find: Find, problem: Problem, given: set[str]) -> None:
    run = problem.run
    unit = reader.system[Kind.FLOW]
    if problem.loss_limit is LossLimit.SUPPLY and "no-supply" in given:
        reader.refuse("loss", "there is no supply to spend. Give an inlet pressure, a hydrant test or a pump.")
    if not _gives_outlet(reader, problem):
        if isnan(problem.flow) and "solve=flow" not in given and not reader.given("flow"):
            may_sum_draws = len(run.segments) > 1 and not problem.circuit
            reader.refuse("flow", "enter a value, or give draw-offs." if may_sum_draws else "enter a value.")
        if problem.end_flow:
            reader.refuse("end_flow", "applies to outlets, and this run has none. Add one, or give it as the flow.")
    taken = f"the fixed outlets and draw-offs take {unit.write(run.drawn)}" if run.outlet_count else ""
    if "outlets" in given and not {"flow", "need", "supply"} & given:
        reader.refuse(*(_OUTLETS_NEED if "no-curve" in given else _TO_DRIVE_OUTLETS.get(find, _OUTLETS_NEED)))
    elif "outlets" in given and problem.flow < run.drawn * (1 - ROUNDING):
        reader.refuse("flow", f"is too small: {taken}.")
    elif "fixed-outlets" in given and not (isnan(problem.flow) or isclose(problem.flow, run.drawn, rel_tol=1e-3)):
        reader.refuse("flow", f"is {unit.write(problem.flow)}, but {taken}. Leave it blank.")
    for segment in run.segments:
        if segment.outlet and segment.outlet.is_fixed and segment.outlet.rated_flow < problem.end_flow * (1 - ROUNDING):
            most = unit.write(segment.outlet.rated_flow)
            reader.refuse("end_flow", f"a fixed outlet gives only {most}, whatever the pressure.")


def _check_unknown(reader: Reader, find: Find, problem: Problem, given: set[str]) -> None:
    unknown = problem.unknown
    run = problem.run
    limit = problem.loss_limit
    if find is Find.END_PRESSURE and "no-supply" in given:
        reader.refuse("pressure", _NO_SUPPLY)
    if unknown is Unknown.LOSS:
        return
    if unknown is Unknown.FLOW:
        if "fixed-outlets" in given and problem.gives_loss:
            reader.refuse("loss", "cannot set the flow, because every outlet is fixed. Clear it.")
        elif limit is None and "no-supply" in given and not _gives_outlet(reader, problem):
            reader.refuse("loss", "enter the loss you can allow, or give a supply or a fall.")
    elif len(run.segments) > 1 and find.needs_one_segment:
        reader.refuse("solve", f"{unknown} can be solved for one segment only, and this run has {len(run.segments)}.")
    elif len(problem.to_size) * run.outlet_count > MAX_SIZED_TIMES_OUTLETS:
        most_sized = MAX_SIZED_TIMES_OUTLETS // run.outlet_count
        most = f"with {run.outlet_count} outlets, at most {most_sized} segments can be sized"
        reader.refuse("solve", f"{most} at once, and this is {len(problem.to_size)}. Give the others their sizes.")
    elif unknown is Unknown.C and run.equation is Equation.DARCY_WEISBACH:
        remedy = "Choose a Hazen-Williams equation." if run.liquid.is_water else "C is for water only."
        reader.refuse("solve", f"Darcy-Weisbach has no C. {remedy}")
    elif unknown is Unknown.C and run.segments[0].friction_factor:
        reader.refuse("solve", "C has no part in the loss of fire hose, or where a friction factor is given.")
    elif unknown is Unknown.LENGTH and limit is LossLimit.GRADIENT:
        reader.refuse("loss", "a friction rate is the same at any length. Give the whole loss, or supply.")
    elif limit is None and unknown is not Unknown.DIAMETER:
        reader.refuse("loss", f"enter the {'measured loss' if unknown is Unknown.C else 'loss you can allow'}.")
    elif limit is None and "limit" not in given:
        reader.refuse("loss", "enter the loss you can allow, a velocity limit, or both; or give a supply.")
    elif problem.max_variation and run.outlet_count < 2 and not any(name.endswith("outlet") for name in reader.errors):
        reader.refuse("max_variation", "needs two or more outlets.")
    elif problem.flow_set_by is FlowSetBy.SUPPLY and not problem.gives_loss and not problem.max_variation:
        # On a supply alone any pipe would do: the outlets would just give less.
        reader.refuse("end_pressure", f"to solve for {unknown}, give the inlet flow, or what each outlet needs.")
