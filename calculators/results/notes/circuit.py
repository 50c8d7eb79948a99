"""Notes on a closed circuit: what becomes of its height, and what its pressures are measured from."""

from collections.abc import Iterator

from ...hydraulics.solving.problem import Circuit
from ...inputs.fields import segment_field
from ...quantities.units import Kind
from ..answer import Answer
from ..warnings.caution import where


def _height_cancels(answer: Answer, circuit: Circuit) -> str:
    """Notes that the pump has no lift, and names the return that takes any fall that is left over."""
    run = answer.run
    note = (
        f"Height cancels in a closed circuit: the {answer.names.liquid} comes down as far as it goes up, so the pump "
        "has no lift and works only against friction."
    )
    # How far each return has to fall to the inlet, beyond any rise that was typed for it.
    falls = {}
    for index in run.wiring.returns:
        is_typed = segment_field(index + 1, "rise") in answer.job.fields
        fall = circuit.turning_heights.get(index, 0.0) if is_typed else -run.segments[index].rise
        if fall:
            falls[index] = fall
    if not falls:
        return note
    largest = max(falls, key=lambda index: abs(falls[index]))
    amount = answer.show.given(abs(falls[largest]), Kind.LENGTH)
    direction = "fall" if falls[largest] > 0 else "rise"
    return (
        f"{note} The return{where(answer, largest, list(falls))} takes the {amount} of {direction} that is left over."
    )


def circuit_notes(answer: Answer) -> Iterator[str]:
    circuit = answer.circuit
    if circuit is None:
        return
    yield _height_cancels(answer, circuit)
    if circuit.fill_pressure is None:
        yield "No fill pressure was given, so the pressures shown are relative to the pump’s inlet."
    if (margin := answer.state.margin) and margin > 0:
        spare = answer.show(answer.as_head(margin), Kind.HEAD)
        yield f"To hold the pump to this flow, a balancing valve must take {spare}. The pressures shown are after it."
