"""Warnings about a regulator: one that is set too low, and one that was probably given as a fixed drop."""

from fluids.constants import psi

from ...hydraulics.elements.devices import FixedDrop
from ...inputs.fields import segment_field
from ...inputs.run.device_text import DeviceKind, with_device_changed
from ...inputs.run.regulators import why_no_regulator
from ...quantities.units import Kind
from ..alternatives import with_fields
from ..answer import Answer
from ..low_setting import setting_that_would_do, why_too_low
from ..solved import has_many_sizes
from ..summary import answer_in_words
from .caution import Fix, where

_LOWEST_SETTING = 5 * psi  # regulators for drip tape start at about 6 psi


def set_too_low(answer: Answer) -> str | None:
    low = answer.low_setting
    if low is None:
        return None
    why = why_too_low(answer.job, answer.problem, answer.state, low, answer.names.place(low.point))
    return f"The regulator{where(answer, low.segment)} is set too low. {why}"


def raise_setting(answer: Answer) -> Fix | None:
    low = answer.low_setting
    setting = low and setting_that_would_do(answer.job, answer.problem, answer.state, low)
    if not (low and setting):
        return None
    field = segment_field(low.segment + 1, "device")
    text = with_device_changed(answer.job.fields[field], low.position, DeviceKind.REGULATOR, setting)
    return Fix(f"Set it to {setting}", field, text)


def drop_like_a_setting(answer: Answer) -> tuple[int, int] | None:
    """Finds a fixed drop of more than half the supply, by its segment and its position among that one's devices."""
    problem = answer.problem
    run = answer.run
    if problem.supply is None:
        return None
    supplied = max(problem.supply.pressure(problem.flow), answer.state.required_pressure if problem.adds_pump else 0.0)
    for index, segment in enumerate(run.segments):
        if not segment.fixed_drop or why_no_regulator(problem, index):
            continue
        available = supplied + max(-answer.as_pressure(run.start_elevation(index)), 0.0)  # a fall adds to the supply
        for position, device in enumerate(segment.devices):
            if isinstance(device, FixedDrop) and device.drop > max(available / 2, _LOWEST_SETTING) and available > 0:
                return index, position
    return None


def read_as_setting(answer: Answer) -> Fix | None:
    found = drop_like_a_setting(answer)
    if found is None:
        return None
    index, position = found
    field = segment_field(index + 1, "device")
    return Fix(
        "It is a regulator", field, with_device_changed(answer.job.fields[field], position, DeviceKind.REGULATOR)
    )


def may_be_a_setting(answer: Answer) -> str | None:
    found = drop_like_a_setting(answer)
    fix = read_as_setting(answer)
    if not (found and fix):
        return None
    index, position = found
    drop = answer.show.given(answer.run.segments[index].devices[position].drop_at(0.0), Kind.PRESSURE)
    other = None if has_many_sizes(answer) else with_fields(answer, **{fix.field: fix.text})
    outcome = answer_in_words(other, instead_of=answer) if other else "these figures are wrong"
    return (
        f"The device{where(answer, index)} is taken to lose {drop}, which is more than half the supply. If it is a "
        f"regulator that is set to {drop}, {outcome}."
    )
