"""What the form's controls say in a closed circuit."""

from ..inputs.questions import Find
from .controls import Control
from .form import Form

_FIND_NOTES = {
    Find.FLOW: "From the pump’s curve or an allowed loss.",
    Find.DIAMETER: "The smallest that meets the pump’s curve or a limit. Pipes in parallel keep their sizes.",
    Find.LENGTH: "The longest that meets the pump’s curve or an allowed loss.",
}


def describe_circuit(controls: dict[str, Control], form: Form) -> None:
    if not form.is_closed:
        return
    controls["solve"].note = _FIND_NOTES.get(form.find, "")
    heat_load = "15 kW @ 10 K" if form.system.metric else "60000 Btu/h @ 20 F"
    controls["flow"].note = controls["flow"].note or f"Or a heat load and its temperature drop, like {heat_load}."
    fill = controls["pressure"]
    fill.label = "Fill pressure"
    fill.placeholder = ""
    fill.note = fill.note or "At the pump’s inlet. Optional."


def describe_one_pipe_circuit(controls: dict[str, Control]) -> None:
    """Says what the length and the rise mean when one pipe is the whole circuit."""
    controls["length"].note = controls["length"].note or "The whole circuit, out and back."
    controls["rise"].note = controls["rise"].reading or "The height of its top above the pump. It changes no loss."
