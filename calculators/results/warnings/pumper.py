"""The warning that a pitot reading was taken at a hydrant's pumper outlet, and was not reduced for that."""

from dataclasses import replace

from ...hydraulics.elements.supplies import PUMPER_FACTOR
from ...inputs.fields import ROUNDING
from ...inputs.supply.supplies import with_pumpers
from ...quantities.units import Kind
from ..answer import Answer
from .caution import Fix

_SMALLEST_PUMPER = 0.1  # m: the metric name for a 4 in outlet


def _unmarked_pumpers(answer: Answer) -> list[int]:
    """The places, among the readings, of those at large outlets that are not said to be pumpers."""
    least = _SMALLEST_PUMPER * (1 - ROUNDING)
    return [place for place, pitot in enumerate(answer.job.pitots) if pitot.bore >= least and not pitot.is_pumper]


def not_reduced(answer: Answer) -> str | None:
    places = _unmarked_pumpers(answer)
    if not places:
        return None
    show = answer.show
    pitots = answer.job.pitots
    as_read = sum(pitot.flow for pitot in pitots)
    reduced = sum(
        replace(pitot, is_pumper=pitot.is_pumper or place in places).flow for place, pitot in enumerate(pitots)
    )
    return (
        f"An outlet of {show.given(pitots[places[0]].bore, Kind.DIAMETER)} is usually the hydrant’s pumper outlet, "
        f"which does not run full. Its reading is then multiplied by {PUMPER_FACTOR}, so the test flow is "
        f"{show(reduced, Kind.FLOW)} and not {show(as_read, Kind.FLOW)}. Ignore this if your Cd already allows for it."
    )


def fix(answer: Answer) -> Fix:
    readings = with_pumpers(answer.job.fields["test_flow"], _unmarked_pumpers(answer))
    return Fix("It is a pumper outlet", "test_flow", readings)
