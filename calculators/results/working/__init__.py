"""The working, step by step, with the user's own numbers."""

from ...quantities.text import capitalised
from ..answer import Answer
from .circuit import CircuitWriter
from .ends import EndsWriter
from .pipe import LiquidWriter, PipeWriter
from .steps import Stage, Step
from .supply import SiteWriter


def _whole_run(answer: Answer) -> list[Step]:
    ends = EndsWriter(answer)
    site = SiteWriter(answer)
    if answer.circuit:
        circuit = CircuitWriter(answer, answer.circuit)
        steps = [*circuit.height(), *ends.pump(), *circuit.pump_curve(), *ends.power_on_curve(), *circuit.pressures()]
    else:
        steps = [*ends.pressures(), *ends.pump(), *ends.power_on_curve(), *site.suction()]
    return [*ends.total_loss(), *steps, *site.npsh()]


def working(answer: Answer) -> list[Stage]:
    pipe = PipeWriter(answer)
    ends = EndsWriter(answer)
    several = answer.has_several_segments
    segments = []
    state = answer.state
    for leg, loss in zip(state.path, state.loss.legs, strict=True):
        index = leg.segment
        segment_loss = state.loss.segments[leg.segment]
        nodes = ", " + " to ".join(answer.job.nodes.of_segment(index)[:: leg.direction]) if answer.has_nodes else ""
        heading = f"{capitalised(answer.segment_name(index))}{nodes}: {answer.pipe_name(index)}" if several else ""
        outlets = [state.stations[stretch] for stretch in answer.run.stretches[index]]
        segments.append(
            Stage(
                heading,
                [
                    *ends.peak(index),
                    *ends.outlets(outlets),
                    *pipe.segment(segment_loss),
                    *pipe.on_path(segment_loss, loss),
                ],
            )
        )
    if answer.run.outlet_count:
        segments.reverse()  # as it is worked out, from the far end
    first = Stage("", [*LiquidWriter(answer).properties(), *ends.solved(), *ends.flows()])
    whole = Stage(answer.path_name if several else "", _whole_run(answer))
    return [stage for stage in (first, *segments, whole) if stage.steps]
