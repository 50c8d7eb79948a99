"""The answer to the same job with something changed, so that advice can be tried before it is given."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

from ..catalog.pipes import PipeSize
from ..hydraulics.elements.supplies import Supply
from ..hydraulics.solving.problem import FlowSetBy, Problem, Unknown
from ..hydraulics.solving.what_if import solution_or_none
from ..inputs.job import Job, read_job
from ..inputs.run.segments import Pipe
from ..quantities.units import Kind
from .answer import Answer

Arguments = ParamSpec("Arguments")
Found = TypeVar("Found")

# Each size is a search of its own, which takes long with more outlets than this.
_LONG_LINE = 100
_SIZES_TRIED_ON_LONG_LINE = 2


def once_per_answer(
    work: Callable[Concatenate[Answer, Arguments], Found],
) -> Callable[Concatenate[Answer, Arguments], Found]:
    """Keeps what a function gives for as long as its answer lives. What it gives must not refer to that answer."""
    kept: WeakKeyDictionary[Answer, dict[Hashable, Found]] = WeakKeyDictionary()

    @wraps(work)
    def look_up(answer: Answer, /, *arguments: Arguments.args, **named: Arguments.kwargs) -> Found:
        found = kept.setdefault(answer, {})
        key = (arguments, tuple(named.items()))
        if key not in found:
            found[key] = work(answer, *arguments, **named)
        return found[key]

    return look_up


def _answer_to(job: Job, problem: Problem | None) -> Answer | None:
    solution = solution_or_none(problem) if problem else None
    if solution is None or job.errors_once_solved(solution):
        return None
    answer = Answer(job, solution)
    return None if answer.is_out_of_reach else answer


@once_per_answer
def with_fields(answer: Answer, /, **changes: str) -> Answer | None:
    """Answers the same question with some fields changed, or cleared by a blank. It gives None if it cannot."""
    job = read_job(answer.job.fields | changes, [])
    return _answer_to(job, job.problem)


def with_supply(answer: Answer, supply: Supply) -> Answer | None:
    """Answers the same question on another supply."""
    assert answer.job.problem is not None
    return _answer_to(answer.job, replace(answer.job.problem, supply=supply))


@once_per_answer
def as_driven(answer: Answer) -> Answer | None:
    """Gives the same job at the flow that its supply really drives. It is None if that is the flow shown."""
    driven = answer.solution.driven
    return Answer(answer.job, driven) if driven and answer.margin != 0 else None


def overdriven(answer: Answer) -> Answer | None:
    """Gives the same job at the flow that its supply really drives, if that is more than the flow shown."""
    driven = as_driven(answer)
    return driven if driven and answer.exceeds(driven.state.flow, answer.state.flow, Kind.FLOW) else None


def _as_built(answer: Answer) -> Problem:
    """Gives the problem with its pipe as it was found. Only a flow is still to be searched for."""
    unknown = Unknown.FLOW if answer.problem.unknown is Unknown.FLOW else Unknown.LOSS
    return replace(answer.problem, unknown=unknown, to_size=())


def with_sizes_kept(answer: Answer, **changes: Any) -> Answer | None:
    """Answers a run that was sized, in the sizes that were found and with some attributes of its problem changed.

    This is for a run with too many sizes to list in a message, which would take as long again to size.
    """
    return _answer_to(replace(answer.job, pipes=answer.pipes), replace(_as_built(answer), **changes))


def with_pipe(answer: Answer, index: int, pipe: Pipe) -> Answer | None:
    """Answers the job with another size of catalogue pipe in one segment, and with the same C and roughness."""
    assert pipe.size is not None
    pipes = [*answer.pipes[:index], pipe, *answer.pipes[index + 1 :]]
    return _answer_to(replace(answer.job, pipes=pipes), _as_built(answer).in_sizes({index: pipe.size}))


@once_per_answer
def in_size(answer: Answer, size: PipeSize) -> Answer | None:
    """Answers a job of one pipe in another size of its family."""
    return with_pipe(answer, 0, answer.pipes[0]._replace(size=size))


def larger_sizes(answer: Answer) -> list[PipeSize]:
    """Lists the larger usual sizes that a job of one pipe could be given, and still be the same job."""
    family, size = answer.pipes[0].family, answer.pipes[0].size
    is_searched_for = answer.problem.unknown in (Unknown.C, Unknown.LENGTH, Unknown.OUTLETS)
    changes_with_size = is_searched_for or answer.job.inlet_velocity is not None
    if family is None or size is None or answer.has_several_segments or changes_with_size:
        return []
    larger = [other for other in family.sizes if other.is_usual and other.bore > size.bore]
    return larger[:_SIZES_TRIED_ON_LONG_LINE] if answer.run.outlet_count > _LONG_LINE else larger


def throttled_to(answer: Answer, flow: float) -> Answer | None:
    """Answers the job with a valve holding its flow to this one."""
    problem = replace(_as_built(answer), flow=flow, unknown=Unknown.LOSS, flow_set_by=FlowSetBy.INLET)
    return _answer_to(answer.job, problem)
