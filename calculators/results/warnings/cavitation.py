"""The warning that a pump has too little pressure at its suction."""

from fluids.constants import foot

from ...hydraulics.elements.liquids import LiquidKind
from ...quantities.units import Kind
from ..answer import Answer
from .caution import joined

NPSH_MARGIN: float = 2 * foot


def npsh_is_short(answer: Answer, available: float) -> bool:
    return available < answer.npsh_required + NPSH_MARGIN


def npsh_is_in_doubt(answer: Answer) -> bool:
    """Whether the NPSH rests on water's vapour pressure, for a liquid whose own may be much higher."""
    liquid = answer.liquid
    is_unknown = liquid.kind is LiquidKind.OTHER and liquid.given_vapour_pressure is None
    return is_unknown and answer.npsh_available is not None


def cavitation(answer: Answer) -> str | None:
    return joined(_too_little_npsh(answer), _vapour_pressure_assumed(answer))


def _vapour_pressure_assumed(answer: Answer) -> str | None:
    if not npsh_is_in_doubt(answer):
        return None
    assumed = answer.show(answer.liquid.vapour_pressure, Kind.ABSOLUTE_PRESSURE)
    return (
        f"The NPSH available may be far too high: the liquid’s vapour pressure is assumed to be water’s, {assumed}. "
        "A fuel’s or a solvent’s is much higher. Give the vapour pressure, beside the density and viscosity."
    )


def _too_little_npsh(answer: Answer) -> str | None:
    available = answer.npsh_available
    show = answer.show
    if available is None or not npsh_is_short(answer, available):
        return None
    margin = show.units[Kind.HEAD].write(NPSH_MARGIN, 2)
    if available < 0:
        effect = f"the {answer.liquid_word} boils before it reaches the pump, and this flow cannot happen"
    elif answer.npsh_required:
        need = show.given(answer.npsh_required, Kind.HEAD)
        effect = f"the pump needs {need} and a margin of {margin}, so it may cavitate"
    else:
        effect = f"that is under {margin}, so any pump may cavitate"
    remedy = "Set the pump lower, or cut the loss before it with a larger or shorter pipe."
    if answer.circuit:
        remedy = "Raise the fill pressure."
    return f"The NPSH available is {show(available, Kind.HEAD)}: {effect}. {remedy}"
