"""Notes on a friction factor that is in doubt: one that is too low for its flow, or one in transitional flow."""

from collections.abc import Iterator

from ...hydraulics.elements.friction import LAMINAR_BELOW, TURBULENT_FROM, friction_factor
from ...hydraulics.solving import what_if
from ...quantities.figures import figure
from ...quantities.units import Kind
from ..answer import Answer
from ..warnings.caution import where

_LEAST_OF_SMOOTH = 0.6  # as a share of a smooth pipe's f; textbooks round generously, and fire hose swells


def factor_notes(answer: Answer) -> list[str]:
    return [*_low_factor(answer), *_transitional_flow(answer), *_no_roughness(answer)]


def _no_roughness(answer: Answer) -> Iterator[str]:
    if lacking := sorted(answer.job.roughness_errors):
        yield (
            f"No roughness is given{where(answer, lacking[0], lacking)}, and laminar flow needs none. At any higher "
            "flow that is not laminar, as on the chart or for the available flow, the pipe is taken as smooth."
        )


def _transitional_flow(answer: Answer) -> Iterator[str]:
    """Notes flow that could be laminar or turbulent, and gives the loss if it is turbulent.

    A line of outlets is judged by the flow that enters it, since every such line slows to a trickle at its end.
    """
    run = answer.run
    if run.equation.uses_c:
        return
    segment_losses = answer.state.loss.segments
    extras = [
        what_if.extra_if_turbulent(run, segment_loss.segment, segment_loss.flow) for segment_loss in segment_losses
    ]
    transitional = [index for index, extra in enumerate(extras) if extra and segment_losses[index].friction]
    if not transitional:
        return
    worst = max(transitional, key=lambda index: extras[index] * segment_losses[index].friction)
    note = (
        f"The flow{where(answer, worst, transitional)} is transitional: its Reynolds number is "
        f"{figure(segment_losses[worst].reynolds)}, and between {LAMINAR_BELOW:g} and {TURBULENT_FROM:g} friction is "
        f"unpredictable. If the same flow were turbulent, that pipe’s friction would be {extras[worst]:.0%} higher"
    )
    total = answer.state.loss.total
    if_turbulent = what_if.loss_if_turbulent(answer.problem, answer.state)
    if if_turbulent > total:
        note += (
            f", and the total loss {answer.show(if_turbulent, Kind.HEAD)} instead of {answer.show(total, Kind.HEAD)}"
        )
    yield f"{note}."


def _low_factor(answer: Answer) -> Iterator[str]:
    """Notes a fixed friction factor that is well under that of a smooth pipe at the same flow."""
    segment_losses = answer.state.loss.segments
    smooth_factors = {
        index: friction_factor(each.reynolds, 0.0)
        for index, each in enumerate(segment_losses)
        if each.reynolds and each.segment.friction_factor
    }
    factors = [each.resistance.wall for each in segment_losses]
    too_low = [index for index, smooth in smooth_factors.items() if factors[index] < _LEAST_OF_SMOOTH * smooth]
    if not too_low:
        return
    first = too_low[0]
    if answer.run.segments[first].given_factor:
        doubt = "It is read as Darcy’s; if it is Fanning’s, multiply it by 4."
    else:
        doubt = "Fire hose’s coefficients are for water at fire flows."
    yield (
        f"The friction factor{where(answer, first, too_low)}, {factors[first]:.3g}, is well under a smooth "
        f"pipe’s at this flow, {smooth_factors[first]:.3g}, so the loss may be understated. {doubt}"
    )
