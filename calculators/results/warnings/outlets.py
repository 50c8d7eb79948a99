"""Warnings about outlets."""

from ...hydraulics.solving.problem import SLACK
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer


def dry(answer: Answer) -> str | None:
    outlets = answer.state.outlets
    # With no pressure asked for, the weakest of fixed outlets stands at zero.
    without = [each for each in outlets if each.pressure < 0 or (each.pressure == 0 and not answer.state.is_rigid)]
    if not without:
        return None
    first, outlet = answer.outlet_name(without[0]), without[0].outlet
    if len(without) == 1:
        subject = f"{capitalised(first)} is"
    else:
        subject = f"{len(without)} of the {len(outlets)} outlets, from {first} on, are"
    counted = " A fixed outlet is still counted at its full flow." if outlet and outlet.is_fixed else ""
    return f"{subject} dry, with no pressure left. Use more pressure, a larger pipe or a shorter line.{counted}"


def uneven(answer: Answer) -> str | None:
    state, limit, show = answer.state, answer.problem.variation_limit, answer.show
    spread = state.pressure_variation()
    if limit is None or spread is None or spread <= limit * (1 + SLACK):
        return None
    weakest, strongest = answer.weakest_outlet, max(state.outlets, key=lambda outlet: outlet.pressure)
    return (
        f"The outlets’ pressures spread by {spread:.1%}, over the limit of {100 * limit:g}%: from "
        f"{show(weakest.pressure, Kind.PRESSURE)} at {answer.outlet_name(weakest)} to "
        f"{show(strongest.pressure, Kind.PRESSURE)} at {answer.outlet_name(strongest)}. "
        "Use a larger pipe, a shorter or more level line, or pressure-compensating outlets."
    )
