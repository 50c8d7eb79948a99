"""The working, step by step, with the user's own numbers."""

from ...hydraulics.network.path import Leg
from ...quantities.text import capitalised
from ..answer import Answer
from .circuit import CircuitWriter
from .ends import EndsWriter
from .holding import HoldingWriter
from .pipe import LiquidWriter, PipeWriter
from .steps import Stage, Step
from .supply import SiteWriter
from .surge import SurgeWriter


def _whole_run(answer: Answer) -> list[Step]:
    ends = EndsWriter(answer)
    site = SiteWriter(answer)
    if answer.circuit:
        circuit = CircuitWriter(answer, answer.circuit)
        steps = [*circuit.height(), *ends.pump(), *circuit.pump_curve(), *ends.power_on_curve(), *circuit.pressures()]
    else:
        steps = [*ends.pressures(), *ends.pump(), *ends.power_on_curve(), *site.suction()]
    return [*ends.total_loss(), *steps, *site.npsh(), *ends.energy()]


def _holding(answer: Answer) -> list[Step]:
    steps = list(HoldingWriter(answer).against_rating())
    if answer.solution.surge:
        steps += SurgeWriter(answer, answer.solution.surge).steps()
    return steps


def working(answer: Answer) -> list[Stage]:
    """Writes the whole working: the flow, each segment on the path, the sums for the run, and what it must hold."""
    ends = EndsWriter(answer)
    first = Stage("", [*LiquidWriter(answer).properties(), *ends.solved(), *ends.flows()])
    segments = _segments(answer)
    if answer.run.outlet_count:
        segments.reverse()  # a run with outlets is worked out from its far end
    whole = Stage(answer.names.path if answer.has_several_segments else "", _whole_run(answer))
    valves = Stage("Balancing", list(CircuitWriter(answer, answer.circuit).valves()) if answer.circuit else [])
    holding = Stage("What the pipe has to hold" if answer.has_several_segments else "", _holding(answer))
    return [stage for stage in (first, *segments, whole, valves, holding) if stage.steps]


def _segments(answer: Answer) -> list[Stage]:
    pipe = PipeWriter(answer)
    ends = EndsWriter(answer)
    state = answer.state
    stages = []
    for leg, leg_loss in zip(state.path, state.loss.legs, strict=True):
        segment_loss = state.loss.segments[leg.segment]
        stations = [state.stations[stretch] for stretch in answer.run.stretches[leg.segment]]
        steps = [
            *pipe.bore(leg.segment),
            *ends.peak(leg.segment),
            *ends.outlets(stations),
            *pipe.regulators(leg.segment),
            *pipe.segment(segment_loss),
            *pipe.on_path(segment_loss, leg_loss),
        ]
        stages.append(Stage(_heading(answer, leg), steps))
    return stages


def _heading(answer: Answer, leg: Leg) -> str:
    if not answer.has_several_segments:
        return ""
    name = capitalised(answer.names.segment(leg.segment))
    if answer.has_nodes:
        start, end = answer.job.nodes.of_segment(leg.segment)
        name += f", {start} to {end}" if leg.direction > 0 else f", {end} to {start}"
    return f"{name}: {answer.names.pipe(leg.segment)}"
