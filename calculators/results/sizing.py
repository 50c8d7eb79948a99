"""Saying what stops a size from being smaller, and why no size will do."""

from math import inf

from ..hydraulics.elements.supplies import Pump
from ..hydraulics.ranges import MAX_BORE
from ..hydraulics.solving.limits import Limit, NothingFits, Reading
from ..hydraulics.solving.problem import LossLimit, Problem, Unknown
from ..hydraulics.solving.regulators import low_setting
from ..inputs.errors import FieldError
from ..inputs.fields import fault
from ..inputs.job import Job
from ..quantities.figures import Figures
from ..quantities.units import Kind
from .alternatives import overdriven
from .answer import Answer
from .low_setting import low_setting_error
from .names import place_in_refusal, segment_name, supply_field, supply_name
from .shortfall import supply_against_job


def limit_field(limit: Limit) -> str:
    """Names a limit as `governed_by` does, where the supply counts as a limit on the loss."""
    return (Limit.LOSS if limit is Limit.SUPPLY else limit).value


def limit_name(problem: Problem, limit: Limit) -> str:
    return {
        Limit.SUPPLY: "the pump’s head" if problem.circuit else "the supply",
        Limit.SETTING: "the regulator’s setting",
        Limit.LOSS: "the friction rate" if problem.loss_limit is LossLimit.GRADIENT else "the allowed loss",
        Limit.VELOCITY: "the velocity limit",
        Limit.VARIATION: "the outlets’ pressure spread",
    }[limit]


def _limits_held(answer: Answer) -> dict[Limit, str]:
    """Names each limit that the pipe was sized to, with its figure."""
    problem = answer.problem
    show = answer.show
    held = {}
    if problem.is_held_to_supply:
        held[Limit.SUPPLY] = limit_name(problem, Limit.SUPPLY)
    if problem.run.regulators and problem.meets_needs:
        held[Limit.SETTING] = limit_name(problem, Limit.SETTING)
    if problem.gives_loss:
        held[Limit.LOSS] = f"a loss of {_amount(answer.job, problem, Limit.LOSS, problem.loss)}"
    if problem.max_velocity:
        held[Limit.VELOCITY] = f"a velocity of {show.given(problem.max_velocity, Kind.VELOCITY)}"
    if problem.max_variation:
        held[Limit.VARIATION] = f"a pressure spread of {show.given(problem.max_variation, Kind.PERCENT)}"
    return held


def _amount(job: Job, problem: Problem, limit: Limit, value: float) -> str:
    show = Figures(job.system)
    pressure = value * job.liquid.specific_weight
    if limit is Limit.LOSS and problem.loss_limit is LossLimit.GRADIENT:
        return show.rate(pressure, Kind.PRESSURE)
    if limit in (Limit.LOSS, Limit.SUPPLY, Limit.SETTING):
        return show(pressure, Kind.PRESSURE)
    return show(value, Kind.VELOCITY if limit is Limit.VELOCITY else Kind.PERCENT)


def breach(job: Job, problem: Problem, limit: Limit, reading: Reading, own: int | None = None) -> str:
    """Says which limit the pipe breaks, where, and by how much.

    The place goes without saying in a single pipe, and in `own`, the segment that the message is about.
    """
    if reading.value == inf:
        return "leaves no pressure at any outlet"
    value = _amount(job, problem, limit, reading.value)
    excess = _amount(job, problem, limit, reading.value - reading.most)
    is_run = len(problem.run.segments) > 1
    at_point = f" at {place_in_refusal(job, problem.run, reading.at)}" if is_run and not problem.circuit else ""
    in_segment = f" in {segment_name(job, reading.at.segment)}" if is_run and reading.at.segment != own else ""
    match limit:
        case Limit.SUPPLY:
            return f"leaves {supply_name(job)} {excess} short{at_point}"
        case Limit.SETTING:
            return f"leaves the regulator’s setting {excess} short{at_point}"
        case Limit.VARIATION:
            weakest = f", and is weakest{at_point}" if at_point else ""
            return f"leaves a spread of {value}, {excess} over the limit{weakest}"
        case Limit.VELOCITY:
            return f"runs at {value}{in_segment}, {excess} over the limit"
        case Limit.LOSS:
            place = in_segment if problem.loss_limit is LossLimit.GRADIENT else at_point
            return f"loses {value}{place}, {excess} over the limit"


def stopped_by(answer: Answer, index: int) -> list[str]:
    chosen = answer.solution.chosen[index]
    return ["downstream"] if chosen.feeds is not None else [limit.value for limit in chosen.broken]


def size_reason(answer: Answer, index: int) -> str:
    """Says why a segment that was sized is no smaller."""
    chosen = answer.solution.chosen[index]
    family = answer.job.pipes[index].family
    smaller = family.size_named(chosen.smaller.name) if family and chosen.smaller else None
    if smaller is None:
        return "it is the smallest to choose from"
    if chosen.feeds is not None and len(answer.run.zones) > 1:
        return f"it carries all the flow of {answer.names.segment(chosen.feeds)}, which is as large"
    if chosen.feeds is not None:
        return f"it feeds {answer.names.segment(chosen.feeds)}, and sizes do not grow downstream"
    breaches = (breach(answer.job, answer.problem, *each, own=index) for each in chosen.broken.items())
    return f"{smaller.label} {', and '.join(breaches) or 'starves the outlets'}"


def nothing_fits(job: Job, problem: Problem, refusal: NothingFits) -> FieldError:
    """Says that no size will do, with what even the largest breaks."""
    if Limit.SETTING in refusal.broken and (low := low_setting(problem, refusal.at_best)):
        return low_setting_error(job, problem, refusal.at_best, low, ", even for the largest pipe allowed")
    family = job.pipes[0].family
    first = next(iter(refusal.broken))
    if len(job.pipes) > 1:
        largest = "no sizes will do. The largest pipe allowed"
    elif family:
        largest = f"no size of {family.name} will do. The largest, {family.sizes[-1].label},"
    else:
        largest = f"no bore will do. The largest allowed, {Figures(job.system).given(MAX_BORE, Kind.DIAMETER)},"
    cause = f"{largest} {', and '.join(breach(job, problem, *each) for each in refusal.broken.items())}."
    state = refusal.at_best
    if isinstance(problem.supply, Pump) and Limit.SUPPLY in refusal.broken and state.shortfall:
        cause += f" {supply_against_job(Figures(job.system), problem.supply, state.flow, state.required_pressure)}"
    if refusal.held_down_by is not None:
        cause += f" Sizes do not grow downstream of {segment_name(job, refusal.held_down_by)}, whose size is given."
    elif first is Limit.VARIATION:
        cause += " Check the rise and the pressure needed."
    return fault(supply_field(job) if first is Limit.SUPPLY else first, cause)


def what_it_was_sized_to(answer: Answer) -> str:
    """Names the limits that the pipe was sized to. Velocity is the one that people assume, so its absence is said."""
    if answer.problem.unknown is not Unknown.DIAMETER:
        return ""
    held = _limits_held(answer)
    sentences = [f"The pipe is sized to {' and '.join(held.values())}."] if held else []
    if Limit.VELOCITY not in held:
        fastest = answer.show((overdriven(answer) or answer).state.highest_velocity, Kind.VELOCITY)
        sentences.append(f"No velocity limit was set, and the {answer.names.liquid} runs at up to {fastest}.")
    return " ".join(sentences)
