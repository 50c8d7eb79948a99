"""The warning that a pump has too little pressure at its suction."""

from ...hydraulics.questions.pump_site import NPSH_MARGIN
from ...quantities.units import Kind
from ..answer import Answer


def npsh_is_short(answer: Answer, available: float) -> bool:
    return available < answer.npsh_required + NPSH_MARGIN


def cavitation(answer: Answer) -> str | None:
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
