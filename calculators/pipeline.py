"""The one path from text to an answer. The page, the API, the exports and MCP are thin ends of it."""

from collections.abc import Sequence
from functools import lru_cache

from .hydraulics.refusal import Unsolvable
from .hydraulics.solving.solution import solve
from .inputs.errors import FieldError, InputError
from .inputs.fields import PIN_FIELDS, fault
from .inputs.job import Job, read_job
from .inputs.json_body import flat_pairs
from .inputs.links import Pairs, gather, unknown_field_errors, without_tracking
from .inputs.pins import PINS_KEPT, fields_of_pin, in_units, name_of_pin
from .quantities.units import UnitSystem
from .results.answer import Answer, Pin
from .results.low_setting import low_setting_error
from .results.refusals import explain_refusal


def attempt(job: Job, pins: Sequence[Pin] = ()) -> tuple[Answer | None, list[FieldError]]:
    """An answer, or the reasons why there is none."""
    if job.problem is None:
        return None, job.errors
    try:
        solution = solve(job.problem)
    except Unsolvable as refusal:
        return None, [explain_refusal(job, job.problem, refusal)]
    if errors := job.errors_once_solved(solution):
        return None, errors
    answer = Answer(job, solution, pins)
    if answer.low_setting and answer.is_out_of_reach:
        return None, [low_setting_error(job, answer.problem, answer.state, answer.low_setting)]
    return answer, []


def answer_for(pairs: Pairs, allow_tracking: bool = False) -> Answer:
    """Raises `InputError` for anything wrong, an unknown field included."""
    submission = gather(flat_pairs(pairs))
    unknown = without_tracking(submission.unknown) if allow_tracking else submission.unknown
    job = read_job(submission.fields, [*unknown_field_errors(unknown), *submission.errors])
    pins, pin_errors = pins_of(job)
    answer, errors = attempt(job, pins)
    if answer is None or pin_errors:
        raise InputError([*errors, *pin_errors])
    return answer


def pins_of(job: Job) -> tuple[list[Pin], list[FieldError]]:
    """Answers each of the job's pins, in the job's units. One that has no answer gives an error instead."""
    titles = {"title": job.title}
    answers = {}
    errors = []
    for field in filter(job.fields.get, PIN_FIELDS):
        try:
            titles[field], answers[field] = answer_for_pin(job.fields[field], job.system)
        except InputError as error:
            errors.append(fault(field, f"cannot be read. {error.errors[0]['message']}"))
    return [Pin(field, name_of_pin(field, titles), titles[field], answer) for field, answer in answers.items()], errors


def answer_for_pin(text: str, system: UnitSystem) -> tuple[str, Answer]:
    """Gives a pin's title and its answer. Raises `InputError`."""
    fields = dict(fields_of_pin(text))
    title = fields.pop("title", "")
    answer, errors = _attempt_once(tuple(sorted(fields.items())), system)
    if answer is None:
        raise InputError(errors)
    return title, answer


@lru_cache(maxsize=PINS_KEPT)
def _attempt_once(fields: tuple[tuple[str, str], ...], system: UnitSystem) -> tuple[Answer | None, list[FieldError]]:
    return attempt(read_job(in_units(dict(fields), system), []))
