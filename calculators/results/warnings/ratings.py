"""The warning that a pipe is over its rating, or is hotter than its material may be."""

from ...catalog.ratings import RatedPipe, others_like
from ...hydraulics.solving.highest_pressure import Condition, Peak
from ...inputs.fields import ROUNDING, segment_field
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from ..holding import (
    materials_too_hot,
    peaks_over_rating,
    rating_caveats,
    rating_of_segment,
    reaches,
    segments_of,
    worst_of,
)
from ..names import rating_words
from .caution import Fix, joined, where


def over_rating(answer: Answer) -> str | None:
    return joined(*_too_hot(answer), _too_much_pressure(answer))


def use_stronger_pipe(answer: Answer) -> Fix | None:
    over = peaks_over_rating(answer)
    if not over:
        return None
    worst = worst_of(answer, over)
    stronger = _lightest_that_holds(answer, worst)
    index = worst.segment
    if stronger is None or answer.job.pipes[index].given_rating:
        return None  # a rating that was typed would still hold for the other pipe
    return Fix(f"Use {stronger.family.name}", segment_field(index + 1, "pipe"), stronger.family.id)


def _too_hot(answer: Answer) -> list[str]:
    given = answer.show.given
    return [
        f"The pipe{where(answer, segments[0], segments)} is too hot. {capitalised(material.name)} must not be used "
        f"above {given(material.hottest, Kind.TEMPERATURE)}, and the {answer.liquid_word} is at "
        f"{given(answer.liquid.temperature, Kind.TEMPERATURE)}. Use a material that is made for this temperature."
        for material, segments in materials_too_hot(answer).items()
    ]


def _too_much_pressure(answer: Answer) -> str | None:
    over = peaks_over_rating(answer)
    if not over:
        return None
    worst = worst_of(answer, over)
    index = worst.segment
    rating = answer.ratings[index]
    assert rating is not None
    excess = answer.show(worst.pressure - rating.pressure, Kind.PRESSURE)
    pipe = answer.pipe_name(index) if answer.size(index) else "the pipe"
    return joined(
        f"The pressure{where(answer, index, segments_of(over))} is over the pipe’s rating.",
        f"It {reaches(answer, worst)}.",
        f"That is {excess} too much for {pipe}, which is rated for {rating_of_segment(answer, index)}.",
        _devices_left_out(answer, worst),
        _remedy(answer, worst),
        rating_caveats(answer, index),
    )


def _devices_left_out(answer: Answer, peak: Peak) -> str | None:
    """Says that no device lowers a static pressure. A fixed drop may be a pressure-reducing valve, which can leak."""
    has_fixed_drop = any(not device.at_flow for segment in answer.run.segments for device in segment.devices)
    if has_fixed_drop and peak.condition is not Condition.FLOWING:
        return "No device is counted on to hold the pressure back when the flow stops."
    return None


def _lightest_that_holds(answer: Answer, peak: Peak) -> RatedPipe | None:
    index = peak.segment
    family = answer.job.pipes[index].family
    size = answer.size(index)
    if family is None or size is None:
        return None
    others = others_like(family, size, answer.liquid.temperature)
    return next((other for other in others if peak.pressure <= other.rating.pressure * (1 + ROUNDING)), None)


def _remedy(answer: Answer, peak: Peak) -> str:
    """Names the lightest pipe of the same material and size that would hold, if the catalogue has one."""
    index = peak.segment
    stronger = _lightest_that_holds(answer, peak)
    if stronger is None:
        lack = "No pipe of that material and size in the catalogue is known to hold it. " if answer.size(index) else ""
        return f"{lack}Lower the pressure, or use pipe rated for {answer.show(peak.pressure, Kind.PRESSURE)} or more."
    remedy = (
        f"The lightest pipe of that material that would hold is {stronger.size.label} {stronger.family.name}, "
        f"rated for {rating_words(answer.job, stronger.rating)}."
    )
    if stronger.size.bore < answer.run.segments[index].bore:
        remedy += " Its bore is smaller, so check its loss."
    return remedy
