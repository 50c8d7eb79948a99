"""Reading the time in which a valve stops the flow, and refusing a run whose surge cannot be worked out."""

from ..hydraulics.network.run import Run
from .reader import Reader
from .run.segments import Pipe


def read_closing_time(reader: Reader, run: Run, pipes: list[Pipe]) -> float | None:
    closing_time = reader.quantity("closing_time")
    # A pipe or a node that is at fault has a stand-in, which would be refused for no good reason.
    if closing_time is not None and not reader.errors and (reason := _why_no_surge(run, pipes)):
        reader.refuse("closing_time", reason)
    return closing_time


def _why_no_surge(run: Run, pipes: list[Pipe]) -> str:
    if not run.wiring.in_series:
        return (
            "the surge is worked out only for pipes in series. Where pipe branches or loops, the wave splits and "
            "reflects at every junction, which takes a transient analysis. Clear this, or give only the line to the "
            "valve."
        )
    if not run.liquid.is_water:
        return "the surge depends on the wave speed, which is known here only for water. Clear this, or choose water."
    for number, pipe in enumerate(pipes, 1):
        which = f" in segment {number}" if len(pipes) > 1 else ""
        if pipe.family is None:
            return (
                f"the surge depends on the wave speed, and so on the pipe’s material and wall. The pipe{which} has "
                "only a bore. Choose it from the catalogue, or clear this."
            )
        if not pipe.family.has_wave_speed:
            return (
                f"the surge depends on the wave speed, which is not known for {pipe.family.name}{which}. The "
                "catalogue lacks the thickness or the stiffness of its wall. Choose another pipe, or clear this."
            )
    return ""
