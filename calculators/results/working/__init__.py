"""The working, step by step, with the user's own numbers."""

from ..answer import Answer
from .ends import EndsWriter
from .pipe import PipeWriter
from .steps import Stage


def working(answer: Answer) -> list[Stage]:
    pipe, ends = PipeWriter(answer), EndsWriter(answer)
    several, segments, stations = answer.has_several_segments, [], answer.state.stations
    for index, part in enumerate(answer.state.loss.segments):
        heading = f"S{answer.segment_name(index)[1:]}: {answer.pipe_name(index)}" if several else ""
        outlets = [station for station in stations if station.segment == index]
        segments.append(Stage(heading, [*ends.outlets(outlets), *pipe.segment(part)]))
    if answer.run.outlets:
        segments.reverse()  # as it is worked out, from the far end
    whole = Stage("Whole run" if several else "", [*ends.whole_run(), *ends.pump()])
    return [stage for stage in (Stage("", list(ends.solved())), *segments, whole) if stage.steps]
