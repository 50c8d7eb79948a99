"""Saying why a problem has no answer."""

from math import floor

from ..hydraulics.ranges import MAX_C, MAX_FLOW, MAX_LENGTH, MAX_PRESSURE, MIN_C
from ..hydraulics.refusal import Reason, Unsolvable
from ..hydraulics.solving.limits import NothingFits, SupplyShort
from ..hydraulics.solving.most_outlets import FeedsNone
from ..hydraulics.solving.problem import FlowSetBy, LossLimit, Problem, Unknown
from ..hydraulics.solving.regulators import low_setting
from ..hydraulics.solving.state import State
from ..inputs.errors import FieldError
from ..inputs.fields import fault, segment_field, what_is_found
from ..inputs.job import Job
from ..quantities.figures import Figures
from ..quantities.units import Kind
from .low_setting import low_setting_error
from .names import liquid_word, supply_field, supply_name
from .outlet_count import feeds_none
from .shortfall import supply_against_job
from .sizing import nothing_fits


def explain_refusal(job: Job, problem: Problem, refusal: Unsolvable) -> FieldError:
    """Puts the solver's refusal into words, as an error in the field that is most likely to blame."""
    show = Figures(job.system)
    unknown = problem.unknown
    value = refusal.value
    match refusal.reason:
        case Reason.NO_FLOW:
            return fault("flow", f"must be more than zero to find {what_is_found(unknown)}.")
        case Reason.TOO_ROUGH:
            return fault(segment_field(int(value) + 1, "roughness"), "is more than 5% of even the largest bore.")
        case Reason.NOTHING_FITS:
            assert isinstance(refusal, NothingFits)
            return nothing_fits(job, problem, refusal)
        case Reason.FEEDS_NONE:
            assert isinstance(refusal, FeedsNone)
            return feeds_none(job, refusal.trial)
        case Reason.FEEDS_TOO_MANY:
            return fault("solve", f"the pipe can feed {value:g} outlets or more, and no more than that can be tried.")
        case Reason.BELOW_RANGE:
            name = next((name for name in ("loss", "max_velocity", "max_variation") if name in job.fields), "loss")
            smallest = show.given(value, Kind.DIAMETER)
            return fault(name, f"even the smallest bore allowed, {smallest}, stays within this, so it sets no size.")
        case Reason.UNLIMITED if unknown is Unknown.LENGTH:
            return fault("solve", "the pipe’s friction is too small beside its other losses to fix the length.")
        case Reason.UNLIMITED:
            return fault("length", f"the pipe has too little resistance to fix the {unknown}. Give it a length.")
        case Reason.PATH_CHANGES:
            return fault("loss", "no flow loses just this, as the weakest point changes. Give a supply in its place.")
        case Reason.SUPPLY_SHORT:
            assert isinstance(refusal, SupplyShort)
            if low := low_setting(problem, refusal.at_best):
                return low_setting_error(job, problem, refusal.at_best, low, f" at any {unknown}")
            return fault(supply_field(job), _supply_short(job, problem, refusal.at_best))
        case Reason.LOSS_TOO_SMALL:
            least = {
                Unknown.FLOW: "is too small. Fixed devices and the flows used alone lose",
                Unknown.C: f"is too small for any real pipe. Even C = {MAX_C:g} loses",
                Unknown.LENGTH: "is too small. The fittings alone lose",
            }
            return fault("loss", f"{least[unknown]} {_loss(job, problem, value)}.")
        case Reason.LOSS_TOO_LARGE:
            extreme = {
                Unknown.FLOW: f"a flow of {show.given(MAX_FLOW, Kind.FLOW)}",
                Unknown.C: f"C = {MIN_C:g}",
                Unknown.LENGTH: f"a length of {show.given(MAX_LENGTH, Kind.LENGTH)}",
            }
            return fault("loss", f"is too large. Even {extreme[unknown]} loses only {_loss(job, problem, value)}.")
        case Reason.MORE_THAN_REGULATED:
            most = show(show.rounded(value, Kind.FLOW, floor), Kind.FLOW)
            cause = f"is too large. The outlets are behind a regulator, so at most {most} leaves, at any pressure."
            return fault("loss" if unknown is Unknown.FLOW else "flow", cause)
        case Reason.OUT_OF_RANGE:
            most = f"{show.given(MAX_PRESSURE, Kind.PRESSURE)} or {show.given(MAX_FLOW, Kind.FLOW)}"
            cause = f"the outlets would take more than {most} at the inlet. Check the units, or use a larger pipe."
            return fault(_what_sets_the_flow(problem), cause)
        case Reason.UNBALANCED if not problem.run.follows_pressure:
            return fault("length", "the loops' pipes differ too much to be balanced. Check their lengths and bores.")
        case Reason.UNBALANCED:
            cause = (
                "the outlets are so starved that flow and head cannot be balanced. Use a larger pipe or more pressure."
            )
            return fault(_what_sets_the_flow(problem), cause)


def _supply_short(job: Job, problem: Problem, at_best: State) -> str:
    assert problem.supply is not None
    liquid = liquid_word(job.liquid)
    if problem.circuit:
        cause = f"the pump has too little head to drive the {liquid} round the circuit."
    else:
        lifting = f"{supply_name(job)} cannot lift the {liquid}"
        cause = f"{lifting}, feed the points of use and leave the pressure needed at any {problem.unknown}."
    figures = supply_against_job(Figures(job.system), problem.supply, at_best.flow, at_best.required_pressure)
    return f"{cause} {figures}"


def _loss(job: Job, problem: Problem, head: float) -> str:
    show = Figures(job.system)
    pressure = head * job.liquid.specific_weight
    if problem.loss_limit is LossLimit.GRADIENT:
        return show.rate(pressure, Kind.PRESSURE)
    return f"{show(head, Kind.HEAD)} ({show(pressure, Kind.PRESSURE)})"


def _what_sets_the_flow(problem: Problem) -> str:
    if problem.flow_set_by is FlowSetBy.INLET and problem.unknown is not Unknown.FLOW:
        return "flow"
    if problem.flow_set_by is FlowSetBy.NEEDS:
        return "end_flow" if problem.end_flow else "end_pressure"
    first = next(index for index, segment in enumerate(problem.run.segments) if segment.outlet)
    return segment_field(first + 1, "outlet")
