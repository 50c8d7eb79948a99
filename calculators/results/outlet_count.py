"""Saying what stops one more outlet, or even the first."""

from ..hydraulics.solving.limits import Limit
from ..hydraulics.solving.most_outlets import Trial
from ..hydraulics.solving.needs import least_outlet_pressure
from ..hydraulics.solving.problem import Problem, Unknown
from ..hydraulics.solving.state import State
from ..inputs.errors import FieldError
from ..inputs.fields import fault
from ..inputs.job import Job
from ..quantities.figures import Figures
from ..quantities.units import Kind
from .answer import Answer
from .names import supply_field
from .sizing import breach

_OF_NEED = (Limit.SUPPLY, Limit.SETTING)


def _what_the_weakest_lacks(job: Job, problem: Problem, state: State) -> str:
    show = Figures(job.system)
    weakest = state.weakest_outlet
    subject = "the weakest" if len(state.outlets) > 1 else "the outlet"
    needed = least_outlet_pressure(problem, problem.run.segments[0])
    if weakest.pressure <= 0:
        return f"{subject} gets no pressure"
    if weakest.pressure < needed:
        gets, needs = show(weakest.pressure, Kind.PRESSURE), show.given(needed, Kind.PRESSURE)
        return f"{subject} gets only {gets} of the {needs} needed"
    gives, needs = show(weakest.discharge, Kind.FLOW), show.given(problem.end_flow, Kind.FLOW)
    return f"{subject} gives only {gives} of the {needs} needed"


def _what_fails(job: Job, trial: Trial) -> str:
    """Says in a clause which need or limits the pipe fails."""
    if trial.state is None:
        return "the outlets are starved"
    clauses = (
        _what_the_weakest_lacks(job, trial.problem, trial.state)
        if limit in _OF_NEED
        else f"the pipe {breach(job, trial.problem, limit, reading)}"
        for limit, reading in trial.broken.items()
    )
    return ", and ".join(dict.fromkeys(clauses))


def what_stops_one_more(answer: Answer) -> str:
    trial = answer.solution.one_more_outlet
    assert trial is not None
    return f"with {trial.problem.run.outlet_count}, {_what_fails(answer.job, trial)}"


def feeds_none(job: Job, trial: Trial) -> FieldError:
    first = next(iter(trial.broken), Limit.SUPPLY)
    name = supply_field(job) if first is Limit.SUPPLY else first
    return fault(name, f"the pipe cannot feed even one outlet: {_what_fails(job, trial)}.")


def outlet_count(answer: Answer) -> float | None:
    """Gives the number of outlets, unless all of them were counted by the user."""
    has_spacing = any(segment.spacing for segment in answer.run.segments)
    return answer.run.outlet_count if has_spacing or answer.problem.unknown is Unknown.OUTLETS else None
