"""Notes on a hydrant test, and on a pump that draws from the tested main."""

from collections.abc import Iterator

from ...hydraulics.elements.supplies import LEAST_PUMPER_READING, PUMPER_FACTOR, RATING_PRESSURE
from ...quantities.units import Kind
from ..answer import Answer
from ..summary.stats import rating_pressure


def hydrant_notes(answer: Answer) -> Iterator[str]:
    test = answer.hydrant
    if test is None:
        return
    show = answer.show
    available = answer.solution.available_flow

    if any(pitot.is_pumper and pitot.pressure < LEAST_PUMPER_READING for pitot in answer.job.pitots):
        least = show.units[Kind.PRESSURE].write(LEAST_PUMPER_READING, 2)
        yield (
            f"The pumper outlet’s factor of {PUMPER_FACTOR} is for readings of {least} or more. This reading is lower, "
            "so check its factor in NFPA 291."
        )
    if available and not test.covers(available):
        yield "The available flow is extrapolated beyond the hydrant test."
    if not answer.is_boosted_main:
        return
    if available and available > answer.problem.flow and test.pressure(available) < RATING_PRESSURE:
        residual = show(test.pressure(available), Kind.PRESSURE)
        yield (
            f"At the available flow the pump would pull the main down to {residual}, "
            f"under the {rating_pressure(answer.job.system)} that is usually required."
        )
    if test.hose:
        yield (
            "The hose allowance is taken from the main, and does not pass through the pump. Give any hose that the "
            "pump feeds as a draw-off."
        )
