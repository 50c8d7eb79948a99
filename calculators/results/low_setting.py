"""Saying that a regulator is set too low for a need beyond it, whether in a warning or in a refusal."""

from math import ceil

from ..hydraulics.numerics.noise import net
from ..hydraulics.solving.problem import Problem
from ..hydraulics.solving.regulators import LowSetting, setting_needed
from ..hydraulics.solving.state import State
from ..inputs.errors import FieldError
from ..inputs.fields import fault, segment_field
from ..inputs.job import Job
from ..quantities.figures import Figures
from ..quantities.units import Kind
from .names import liquid_word, place_in_refusal


def setting_that_would_do(job: Job, problem: Problem, state: State, low: LowSetting) -> str | None:
    """Writes the least setting that would do. It is None if the pipe beyond is too small for any."""
    show = Figures(job.system)
    needed = setting_needed(problem, state, low)
    return None if needed is None else show.given(show.rounded(needed, Kind.PRESSURE, ceil), Kind.PRESSURE)


def why_too_low(job: Job, problem: Problem, state: State, low: LowSetting, place: str) -> str:
    """Says what the point lacks, and what to do. `place` names that point."""
    show = Figures(job.system)
    need = low.point.need or 0.0
    most = net(need, low.point.most_spare)
    at_setting = f"At its setting of {show.given(low.regulator.setting, Kind.PRESSURE)}"
    if need <= 0:
        lack = f"the {liquid_word(job.liquid)} cannot reach {place}"
    else:
        gets = f"at most {show(most, Kind.PRESSURE)}" if most > 0 else "no pressure"
        lack = f"{place} gets {gets}, and needs {show.given(need, Kind.PRESSURE)}"
    setting = setting_that_would_do(job, problem, state, low)
    remedy = f"Raise the setting to {setting} or more, or cut" if setting else "Cut"
    return f"{at_setting}, {lack}. No supply or pump will help. {remedy} the loss or the rise after it."


def low_setting_error(job: Job, problem: Problem, state: State, low: LowSetting, despite: str = "") -> FieldError:
    """Refuses a question that asks how to meet the needs. `despite` says what else was tried."""
    why = why_too_low(job, problem, state, low, place_in_refusal(job, problem.run, low.point))
    return fault(segment_field(low.segment + 1, "device"), f"the regulator is set too low{despite}. {why}")
