"""The warning that a pipe is over its rating, or is hotter than its material may be."""

from ...catalog.ratings import RatedPipe, allowed_with_surge, others_like
from ...hydraulics.solving.highest_pressure import Condition, Peak
from ...inputs.fields import segment_field
from ...inputs.run.segments import Pipe
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..alternatives import once_per_answer, with_pipe
from ..answer import Answer
from ..holding import (
    materials_too_hot,
    peaks_over_rating,
    peaks_to_allow_for,
    rating_caveats,
    rating_of_segment,
    ratings_of_pipe_itself,
    reaches,
    segments_of,
    worst_of,
)
from ..names import rating_words
from .caution import Fix, joined, where

_REASON_FOR_MORE = {Condition.SHUT_OFF: ", for the pump’s shut-off", Condition.SURGE: ", for the surge"}


def over_rating(answer: Answer) -> str | None:
    return joined(*_too_hot(answer), _too_much_pressure(answer))


def use_stronger_pipe(answer: Answer) -> Fix | None:
    over = peaks_over_rating(answer)
    if not over:
        return None
    index = worst_of(answer, over).segment
    stronger = _lightest_that_holds(answer, index)
    if stronger is None or answer.job.pipes[index].given_rating:
        return None  # a rating that was typed would still hold for the other pipe
    return Fix(f"Use {stronger.family.name}", segment_field(index + 1, "pipe"), stronger.family.id)


def _too_hot(answer: Answer) -> list[str]:
    given = answer.show.given
    return [
        f"The pipe{where(answer, segments[0], segments)} is too hot. {capitalised(material.name)} must not be used "
        f"above {given(material.hottest, Kind.TEMPERATURE)}, and the {answer.names.liquid} is at "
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
    pipe = answer.names.pipe(index) if answer.sizes[index] else "the pipe"
    return joined(
        f"The pressure{where(answer, index, segments_of(over))} is over the pipe’s rating.",
        f"It {reaches(answer, worst)}.",
        f"That is {excess} too much for {pipe}, which is rated for {rating_of_segment(answer, index)}.",
        _devices_left_out(answer, worst),
        _remedy(answer, index),
        rating_caveats(answer, index),
    )


def _devices_left_out(answer: Answer, peak: Peak) -> str | None:
    """Says that a fixed drop does not lower a static pressure, in case it was meant for a regulator."""
    if any(segment.fixed_drop for segment in answer.run.segments) and peak.condition is not Condition.FLOWING:
        return "No device is counted on to hold the pressure back when the flow stops, unless it is a regulator."
    return None


@once_per_answer
def _lightest_that_holds(answer: Answer, index: int) -> RatedPipe | None:
    """Finds the lightest stronger pipe of the same material and size that would hold, with any shut-off and surge."""
    family, size = answer.pipes[index].family, answer.pipes[index].size
    if family is None or size is None or _is_held_by_pipe_itself(answer, index):
        return None
    own = ratings_of_pipe_itself(answer)[index]
    steady = answer.solution.highest.at_worst[index].pressure
    for other in others_like(family, size, answer.liquid.temperature):
        is_stronger = own is None or other.rating.pressure > own.pressure
        holds = not answer.exceeds(steady, other.rating.pressure, Kind.PRESSURE)
        if is_stronger and holds and _stands_surge(answer, index, other):
            return other
    return None


def _is_held_by_pipe_itself(answer: Answer, index: int) -> bool:
    """Whether the catalogue's rating covers every pressure, so that only a lower one that was typed is passed."""
    rating = answer.pipes[index].catalogue_rating_at(answer.liquid.temperature)
    most = peaks_to_allow_for(answer)[index].pressure
    return rating is not None and rating.is_known and not answer.exceeds(most, rating.pressure, Kind.PRESSURE)


def _stands_surge(answer: Answer, index: int, other: RatedPipe) -> bool:
    """Tries a pipe under the closing time that was given. A thicker wall has a narrower bore, and a faster wave."""
    if answer.solution.surge is None:
        return True
    changed = with_pipe(answer, index, Pipe(other.family, other.size))
    if changed is None or changed.solution.surge is None:
        return False
    allowed = allowed_with_surge(other.family, other.rating.pressure)
    return not answer.exceeds(peaks_to_allow_for(changed)[index].pressure, allowed, Kind.PRESSURE)


def _remedy(answer: Answer, index: int) -> str:
    """Names the lightest pipe of the same material and size that would hold, or else the rating to buy."""
    if stronger := _lightest_that_holds(answer, index):
        remedy = (
            f"The lightest pipe of that material that would hold is {stronger.size.label} {stronger.family.name}, "
            f"rated for {rating_words(answer.job, stronger.rating)}."
        )
        is_narrower = stronger.size.bore < answer.run.segments[index].bore
        return f"{remedy} Its bore is smaller, so check its loss." if is_narrower else remedy
    most = peaks_to_allow_for(answer)[index]
    reason = _REASON_FOR_MORE.get(most.condition, "")
    remedy = f"Lower the pressure, or use pipe rated for {answer.show(most.pressure, Kind.PRESSURE)} or more{reason}."
    if _is_held_by_pipe_itself(answer, index):
        return f"By the catalogue this pipe would hold it, so check the rating that you gave. {remedy}"
    if answer.sizes[index]:
        return f"No pipe of that material and size in the catalogue is known to hold it. {remedy}"
    return remedy
