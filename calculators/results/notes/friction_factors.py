"""Notes on a friction factor that is in doubt: one that is too low for its flow, or one in transitional flow."""

from collections.abc import Iterator

from ...hydraulics.elements.friction import LAMINAR_BELOW, TURBULENT_FROM, friction_factor
from ...hydraulics.solving import what_if
from ...quantities.figures import figure
from ...quantities.units import Kind
from ..answer import Answer
from ..warnings.caution import where

_LEAST_OF_SMOOTH = 0.6  # textbooks round generously, and fire hose swells


def factor_notes(answer: Answer) -> list[str]:
    return [*_low_factor(answer), *_transitional_flow(answer), *_no_roughness(answer)]


def _no_roughness(answer: Answer) -> Iterator[str]:
    if lacking := sorted(answer.job.roughness_errors):
        yield (
            f"No roughness is given{where(answer, lacking[0], lacking)}, and laminar flow needs none. At any higher "
            "flow that is not laminar, as on the chart or for the available flow, the pipe is taken as smooth."
        )


def _transitional_flow(answer: Answer) -> Iterator[str]:
    """A line of outlets is judged by the flow that enters it, since every such line slows to a trickle at its end."""
    run = answer.run
    if run.equation.uses_c:
        return
    parts = answer.state.loss.segments
    extras = [what_if.extra_if_turbulent(run, part.segment, part.flow) for part in parts]
    transitional = [index for index, extra in enumerate(extras) if extra and parts[index].friction]
    if not transitional:
        return
    worst = max(transitional, key=lambda index: extras[index] * parts[index].friction)
    note = (
        f"The flow{where(answer, worst, transitional)} is transitional: its Reynolds number is "
        f"{figure(parts[worst].reynolds)}, and between {LAMINAR_BELOW:g} and {TURBULENT_FROM:g} friction is "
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
    parts = answer.state.loss.segments
    smooth = {
        index: friction_factor(part.reynolds, 0.0)
        for index, part in enumerate(parts)
        if part.reynolds and part.segment.friction_factor
    }
    low = [index for index, f in smooth.items() if parts[index].resistance.wall < _LEAST_OF_SMOOTH * f]
    if low:
        part = parts[low[0]]
        doubt = "Fire hose’s coefficients are for water at fire flows."
        if part.segment.given_factor:
            doubt = "It is read as Darcy’s; if it is Fanning’s, multiply it by 4."
        yield (
            f"The friction factor{where(answer, low[0], low)}, {part.resistance.wall:.3g}, is well under a smooth "
            f"pipe’s at this flow, {smooth[low[0]]:.3g}, so the loss may be understated. {doubt}"
        )
