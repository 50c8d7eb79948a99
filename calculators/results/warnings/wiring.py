"""Warnings about how the segments are joined."""

from ...catalog.fittings import CHECK_VALVES
from ...hydraulics.network.idle import dead_segments
from ...hydraulics.network.newton import TOLERANCE
from ...quantities.units import Kind
from ..answer import Answer
from .caution import where


def dead_end(answer: Answer) -> str | None:
    """Warns of pipe that carries no flow, since nothing leaves beyond it."""
    # A line has one way for its flow to go. Only if the draw-offs set that flow can its tail be idle by mistake.
    is_set_by_draw_offs = "flow" not in answer.job.fields and not answer.run.outlet_count
    dead = dead_segments(answer.run, answer.state.flow) if answer.is_system or is_set_by_draw_offs else []
    if not dead:
        return None
    wiring = answer.run.wiring
    tip = next((index for index in dead if wiring.is_tip(wiring.ends[index][1])), dead[-1])
    _, node = answer.job.nodes.of_segment(tip)
    if answer.circuit:
        return (
            f"Nothing goes on from {node} to the return, so there is no flow{where(answer, tip, dead)}. "
            "Under To, give the name of the node that the branch should join."
        )
    if not answer.is_system:
        return (
            f"Nothing leaves at the far end, so there is no flow{where(answer, tip, dead)}. "
            "Give the last row a flow used, or give the flow at the inlet."
        )
    return (
        f"Nothing leaves at {node}, so there is no flow{where(answer, tip, dead)}. "
        "Give the branch an outlet or a flow used, or check the name of the node that it should join."
    )


def backflow(answer: Answer) -> str | None:
    flows = [each.flow for each in answer.state.loss.segments]
    least_flow = TOLERANCE * answer.state.flow
    with_valve = (index for index, segment in enumerate(answer.run.segments) if any(map(segment.has, CHECK_VALVES)))
    backwards = [index for index in with_valve if flows[index] < -least_flow]
    if not backwards:
        return None
    worst = min(backwards, key=lambda index: flows[index])
    start, end = answer.job.nodes.of_segment(worst)
    return (
        f"{answer.show(-flows[worst], Kind.FLOW)} runs backwards, from {end} to {start}, through the check "
        f"valve{where(answer, worst, backwards)}. The valve would shut, so these flows are wrong. Remove the segment "
        "to see the system with it shut, or swap its From and To if the valve faces the other way."
    )
