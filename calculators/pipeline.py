"""The one path from text to an answer. The page, the API, the exports and MCP are thin ends of it."""

from .hydraulics.refusal import Unsolvable
from .hydraulics.solving.solution import solve
from .inputs.errors import FieldError, InputError
from .inputs.job import Job, read_job
from .inputs.json_body import flat_pairs
from .inputs.links import Pairs, gather, unknown_field_errors, without_tracking
from .results.answer import Answer
from .results.low_setting import low_setting_error
from .results.refusals import explain_refusal


def attempt(job: Job) -> tuple[Answer | None, list[FieldError]]:
    """An answer, or the reasons why there is none."""
    if job.problem is None:
        return None, job.errors
    try:
        solution = solve(job.problem)
    except Unsolvable as refusal:
        return None, [explain_refusal(job, job.problem, refusal)]
    if errors := job.errors_once_solved(solution):
        return None, errors
    answer = Answer(job, solution)
    if answer.low_setting and answer.is_out_of_reach:
        return None, [low_setting_error(job, answer.problem, answer.state, answer.low_setting)]
    return answer, []


def answer_for(pairs: Pairs, allow_tracking: bool = False) -> Answer:
    """Raises `InputError` for anything wrong, an unknown field included."""
    submission = gather(flat_pairs(pairs))
    unknown = without_tracking(submission.unknown) if allow_tracking else submission.unknown
    answer, errors = attempt(read_job(submission.fields, [*unknown_field_errors(unknown), *submission.errors]))
    if answer is None:
        raise InputError(errors)
    return answer
