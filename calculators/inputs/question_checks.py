"""What the fields ask, and whether they give enough to answer it."""

from dataclasses import replace
from math import isclose, isnan

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.supplies import FixedPressure
from ..hydraulics.questions.problem import Basis, LossLimit, Problem, Unknown
from ..quantities.units import Kind
from .fields import ROUNDING, SEGMENT_NAMES
from .reader import Reader
from .supplies import SUPPLY_FIELDS


def settle_question(reader: Reader, draft: Problem) -> Problem:
    """Fills in what the fields imply, and refuses what they lack. `draft` may hold NaN for a field at fault."""
    problem = draft
    if _implies_open_tank(reader, draft):
        problem = replace(problem, supply=FixedPressure(0.0))
    has_supply = problem.supply is not None or any(map(reader.given, SUPPLY_FIELDS))
    if problem.unknown is Unknown.DIAMETER and has_supply and not _has_limit(reader):
        problem = replace(problem, loss_limit=LossLimit.SUPPLY)
    if problem.loss_limit is LossLimit.SUPPLY and not has_supply:
        reader.refuse("loss", "there is no supply to spend. Give an inlet pressure, a hydrant test or a pump.")

    if problem.run.is_closed:
        problem = replace(problem, basis=_basis(reader, problem, has_supply))
        _check_outlets(reader, problem)
    elif not _gives_outlet(reader, problem):
        if not reader.given("flow") and problem.unknown is not Unknown.FLOW:
            reader.refuse("flow", "enter a value.")
        if problem.end_flow:
            reader.refuse("end_flow", "applies to outlets, and this run has none. Add one, or give it as the flow.")
    _check_unknown(reader, problem, has_supply)
    return problem


def _gives_outlet(reader: Reader, problem: Problem) -> bool:
    return any(reader.given(SEGMENT_NAMES[index + 1]["outlet"]) for index in range(len(problem.run.segments)))


def _has_limit(reader: Reader) -> bool:
    return any(map(reader.given, ("loss", "max_velocity", "max_variation")))


def _states_need(reader: Reader, problem: Problem) -> bool:
    """Zero is no need, since any outlet has that much."""
    at_fault = "end_pressure" in reader.errors or "end_flow" in reader.errors
    return problem.end_pressure > 0 or problem.end_flow > 0 or at_fault


def _implies_open_tank(reader: Reader, problem: Problem) -> bool:
    """Whether a fall is all that there is to go by."""
    if not problem.run.rise < 0 or any(map(reader.given, SUPPLY_FIELDS)):
        return False
    if problem.loss_limit is LossLimit.SUPPLY:
        return True
    if problem.unknown is Unknown.FLOW:
        return problem.loss_limit is None
    if problem.unknown is Unknown.DIAMETER and not _has_limit(reader):
        return True
    return problem.run.follows_pressure and not reader.given("flow") and not _states_need(reader, problem)


def _basis(reader: Reader, problem: Problem, has_supply: bool) -> Basis:
    if not problem.run.follows_pressure:
        return Basis.DEMAND
    solving_flow = problem.unknown is Unknown.FLOW
    if reader.given("flow") or (solving_flow and problem.gives_loss):
        return Basis.FLOW
    if _states_need(reader, problem) and not (solving_flow and has_supply):
        return Basis.DEMAND
    if not has_supply:
        reader.refuse(
            "flow", "give a supply, or the pressure or flow that each outlet needs, or the flow at the inlet."
        )
    return Basis.SUPPLY


def _check_outlets(reader: Reader, problem: Problem) -> None:
    run, unit = problem.run, reader.system[Kind.FLOW]
    if not isnan(problem.flow):
        taken = f"the fixed outlets and draw-offs take {unit.write(run.drawn)}"
        if not run.follows_pressure and not isclose(problem.flow, run.drawn, rel_tol=1e-3):
            reader.refuse("flow", f"is {unit.write(problem.flow)}, but {taken}. Leave it blank.")
        elif run.follows_pressure and problem.flow < run.drawn * (1 - ROUNDING):
            reader.refuse("flow", f"is too small: {taken}.")
    for segment in run.segments:
        if segment.outlet and segment.outlet.is_fixed and segment.outlet.rated_flow < problem.end_flow * (1 - ROUNDING):
            most = unit.write(segment.outlet.rated_flow)
            reader.refuse("end_flow", f"a fixed outlet gives only {most}, whatever the pressure.")


def _check_unknown(reader: Reader, problem: Problem, has_supply: bool) -> None:
    unknown, run, limit = problem.unknown, problem.run, problem.loss_limit
    if unknown is Unknown.LOSS:
        return
    if unknown is Unknown.FLOW:
        if run.has_fixed_flow and problem.gives_loss:
            reader.refuse("loss", "cannot set the flow, because every outlet is fixed. Clear it.")
        elif limit is None and not has_supply and not _gives_outlet(reader, problem):
            reader.refuse("loss", "enter the loss you can allow, or give a supply or a fall.")
    elif len(run.segments) > 1:
        reader.refuse("solve", f"{unknown} can be solved for one segment only, and this run has {len(run.segments)}.")
    elif unknown is Unknown.C and run.equation is Equation.DARCY_WEISBACH:
        reader.refuse("solve", "Darcy-Weisbach has no C. Choose a Hazen-Williams equation.")
    elif unknown is Unknown.LENGTH and limit is LossLimit.GRADIENT:
        reader.refuse("loss", "a friction rate is the same at any length. Give the whole loss, or supply.")
    elif limit is None and unknown is not Unknown.DIAMETER:
        reader.refuse("loss", f"enter the {'measured loss' if unknown is Unknown.C else 'loss you can allow'}.")
    elif limit is None and not _has_limit(reader):
        reader.refuse("loss", "enter the loss you can allow, a velocity limit, or both; or give a supply.")
    elif problem.max_variation and run.outlets < 2 and "outlet" not in reader.errors:
        reader.refuse("max_variation", "needs two or more outlets.")
    elif problem.basis is Basis.SUPPLY and has_supply and not problem.gives_loss and not problem.max_variation:
        # On a supply alone any pipe would do: the outlets would just give less.
        reader.refuse("end_pressure", f"to solve for {unknown}, give the inlet flow, or what each outlet needs.")
