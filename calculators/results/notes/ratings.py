"""Notes on what a pipe has to hold: the rating to buy, a rating that is nearly reached, and a pump's shut-off."""

from collections.abc import Iterator

from ...hydraulics.elements.supplies import Pump
from ...hydraulics.solving.highest_pressure import Peak, highest_of
from ...quantities.units import FAHRENHEIT, Kind
from ..alternatives import overdriven
from ..answer import Answer
from ..holding import (
    is_near_rating,
    is_over_rating,
    material_of,
    materials_past_table,
    materials_too_hot,
    needs_a_rating,
    peaks_over_rating,
    peaks_to_allow_for,
    place_of,
    rating_caveats,
    rating_of_segment,
    reaches,
    segments_of,
    share_of_rating,
    worst_of,
)
from ..warnings.caution import where

_WARMEST_COLD = FAHRENHEIT.to_si(73.5)  # the rating that is marked on plastic pipe is for 73 °F, or 23 °C


def rating_notes(answer: Answer) -> Iterator[str]:
    """Gives the notes that belong beside the result."""
    if materials_too_hot(answer):
        return  # the warning says to use another material
    yield from _rating_unknown_when_hot(answer)
    yield from _given_rating_not_derated(answer)
    yield from _rating_to_buy(answer)
    yield from _near_rating(answer)
    if _shut_off_peaks_that_matter(answer):
        yield from shut_off_note(answer)


def _rating_unknown_when_hot(answer: Answer) -> Iterator[str]:
    for material, segments in materials_past_table(answer).items():
        if any(answer.known_rating(index) is None for index in segments):
            hottest = answer.show.given(material.hottest, Kind.TEMPERATURE)
            yield (
                f"The catalogue has no pressure rating for {material.name} above {hottest}, and it holds less as it "
                "gets hotter. Take its rating at this temperature from its maker."
            )


def _given_rating_not_derated(answer: Answer) -> Iterator[str]:
    temperature = answer.liquid.temperature
    typed = (index for index, pipe in enumerate(answer.job.pipes) if pipe.given_rating)
    for material in dict.fromkeys(material_of(answer, index) for index in typed):
        if material and (material.share_left(temperature) < 1 or material.is_past_table(temperature)):
            yield (
                f"The pressure rating that you gave is used as it is, but {material.name} holds less at "
                f"{answer.show.given(temperature, Kind.TEMPERATURE)} than when cold. Check that it is for this "
                "temperature."
            )


def _rating_to_buy(answer: Answer) -> Iterator[str]:
    peaks = peaks_to_allow_for(answer)
    unrated = [peak for peak in peaks if needs_a_rating(answer, peak) and not is_over_rating(answer, peak)]
    if not unrated:
        return
    highest = highest_of(unrated)
    place = where(answer, highest.segment, segments_of(unrated))
    rating = f"{answer.show(highest.pressure, Kind.PRESSURE)} or more"
    if answer.liquid.temperature > _WARMEST_COLD:
        rating += f" at {answer.show.given(answer.liquid.temperature, Kind.TEMPERATURE)}"
    yield (
        f"The pipe{place} has no known pressure rating. Its pressure {reaches(answer, highest)}{_at_its_most(answer)}. "
        f"Buy pipe and fittings that are rated for {rating}."
    )


def _at_its_most(answer: Answer) -> str:
    """Says why a surge is taken as more than the one shown."""
    surge = answer.solution.surge
    driven = overdriven(answer)
    words = ""
    if surge and surge.most_rise > surge.rise:
        words += " and its reflections"
    if surge and driven:
        words += f", at {driven.names.flow_as_driven}"
    return words


def _near_rating(answer: Answer) -> Iterator[str]:
    known = (peak for peak in answer.solution.highest.against_rating if answer.known_rating(peak.segment))
    near = [peak for peak in known if is_near_rating(answer, peak)]
    if not near or peaks_over_rating(answer):
        return
    worst = worst_of(answer, near)
    index = worst.segment
    yield (
        f"The pressure{where(answer, index)} {reaches(answer, worst)}. That is "
        f"{share_of_rating(answer, worst):.0%} of the pipe’s rating of {rating_of_segment(answer, index)}. "
        f"{rating_caveats(answer, index)}"
    )


def _shut_off_peaks_that_matter(answer: Answer) -> list[Peak]:
    highest = answer.solution.highest
    has_curve = isinstance(answer.problem.supply, Pump)
    # With a curve, the rating to buy already gives the shut-off.
    unrated = [peak for peak in highest.at_shut_off if needs_a_rating(answer, peak) and not has_curve]
    near = [peak for peak in highest.at_shut_off if is_near_rating(answer, peak) and not highest.counts_shut_off]
    return unrated + near


def shut_off_note(answer: Answer) -> Iterator[str]:
    """Gives the pressure of an open run's pump against a shut end. For one with no curve, it gives only a minimum."""
    that_matter = _shut_off_peaks_that_matter(answer)
    has_curve = isinstance(answer.problem.supply, Pump)
    if answer.circuit or not answer.solution.highest.at_shut_off or not (has_curve or that_matter):
        return
    over = [peak for peak in that_matter if is_over_rating(answer, peak)]
    peak = worst_of(answer, over) if over else highest_of(that_matter or answer.solution.highest.at_shut_off)
    index = peak.segment
    pressure = answer.show(peak.pressure, Kind.PRESSURE)
    amount = pressure if has_curve else f"more than {pressure}"
    note = (
        f"If the end is shut while the pump runs, its shut-off head gives {amount} at {place_of(answer, peak.point)}."
    )
    if over:
        note += f" That is too much for the pipe{where(answer, index, segments_of(over))}."
        note += f" Its rating there is {rating_of_segment(answer, index)}."
    yield note if answer.solution.highest.counts_shut_off else f"{note} A pressure switch may stop the pump sooner."
