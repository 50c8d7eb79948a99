"""Whether a run's surge can be worked out, for the time in which a valve stops its flow."""

from ..hydraulics.network.run import Run
from .run.segments import Pipe


def why_no_surge(run: Run, pipes: list[Pipe]) -> str:
    """Says what keeps the surge from being worked out, without a full stop. It is blank if nothing does."""
    if not run.wiring.in_series:
        return (
            "The method is only for pipes in series. Where pipe branches or loops, the wave splits and reflects at "
            "every junction, which takes a transient analysis"
        )
    if run.regulators:
        return (
            "The wave would reach a regulator, which reflects it, and which may shut and trap it or start a surge of "
            "its own. That takes a transient analysis"
        )
    if not run.liquid.is_water:
        return "It depends on the wave speed, which is known here only for water"
    for number, pipe in enumerate(pipes, 1):
        which = f" in segment {number}" if len(pipes) > 1 else ""
        if pipe.family is None:
            return (
                f"It depends on the wave speed, and so on the pipe’s material and wall. The pipe{which} has only a "
                "bore, so choose it from the catalogue"
            )
        if not pipe.family.has_wave_speed:
            return (
                f"It depends on the wave speed, which is not known for {pipe.family.name}{which}. The catalogue lacks "
                "the thickness or the stiffness of its wall"
            )
    return ""
