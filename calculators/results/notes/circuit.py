"""Notes on a closed circuit: its balance, what becomes of its height, and what its pressures are measured from."""

from collections.abc import Iterator

from ...hydraulics.solving.problem import Circuit
from ...inputs.fields import segment_field
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from ..warnings.caution import where
from ..zones import zone_words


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


def _heights_on_the_way(answer: Answer, circuit: Circuit) -> Iterator[str]:
    turning = [index for index in circuit.turning_heights if index not in answer.run.wiring.returns]
    if turning:
        yield (
            f"The rise{where(answer, turning[0], turning)} is taken as a height that is reached on the way. The pipe "
            "then comes back to the level of the tee at which it ends."
        )


def _balancing(answer: Answer) -> Iterator[str]:
    """Notes that a circuit of several ways is unbalanced, or else what balancing it assumes and what it changes."""
    zones = answer.solution.zones
    unbalanced = answer.solution.unbalanced
    show = answer.show
    if not answer.run.wiring.in_loops:
        return
    if not zones:
        yield (
            "The flows and the pump’s head are for the loop as it stands, unbalanced. Its zones may need much more "
            "head than that. To find out, give each zone its design flow."
        )
        return
    if unbalanced and any(zone.valve_drop for zone in zones.values()):
        flows = {index: unbalanced.loss.segments[index].flow for index in zones}
        starved = min(zones, key=lambda index: flows[index] / answer.run.segments[index].design_flow)
        yield (
            f"Unbalanced, the same {show(answer.state.flow, Kind.FLOW)} would take "
            f"{show(unbalanced.loss.total, Kind.HEAD)}, but {answer.names.zone(starved)} would get only "
            f"{show(flows[starved], Kind.FLOW)} of its {show(zones[starved].flow, Kind.FLOW)}."
        )
    yield "A balancing valve that stays open is taken to lose nothing. Give its loss as a device in the index zone."


def each_zone(answer: Answer) -> Iterator[str]:
    for index, zone in answer.solution.zones.items():
        yield zone_words(answer, zone, subject=capitalised(answer.names.segment(index)))


def circuit_notes(answer: Answer) -> Iterator[str]:
    circuit = answer.circuit
    if circuit is None:
        return
    yield from _balancing(answer)
    yield _height_cancels(answer, circuit)
    yield from _heights_on_the_way(answer, circuit)
    if circuit.fill_pressure is None:
        yield "No fill pressure was given, so the pressures shown are relative to the pump’s inlet."
    if (margin := answer.state.margin) and margin > 0:
        spare = answer.show(answer.as_head(margin), Kind.HEAD)
        valve = "one more valve, at the pump," if answer.run.zones else "a balancing valve"
        yield f"To hold the pump to this flow, {valve} must take {spare}. The pressures shown are after it."
