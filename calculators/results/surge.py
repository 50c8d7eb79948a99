"""Whether the pipe stands a surge, for the warning, the verdict and the working to share."""

from typing import NamedTuple

from ..catalog.ratings import allowed_with_surge
from ..hydraulics.solving.highest_pressure import Peak
from ..hydraulics.solving.surge import Trough
from ..inputs.fields import ROUNDING
from .answer import Answer


class SurgeLoad(NamedTuple):
    """A rated pipe's highest pressure with the surge, and the most that it is allowed to reach."""

    peak: Peak
    allowed: float

    @property
    def segment(self) -> int:
        return self.peak.segment

    @property
    def share(self) -> float:
        return self.peak.pressure / self.allowed

    @property
    def is_over(self) -> bool:
        return self.share > 1 + ROUNDING


def surge_loads(answer: Answer) -> list[SurgeLoad]:
    """Lists the load on each pipe that has a rating, with the worst first. With no surge, the list is empty."""
    if answer.surge is None:
        return []
    loads = [
        SurgeLoad(peak, allowed_with_surge(pipe.family, rating.pressure))
        for peak, pipe, rating in zip(answer.surge.peaks, answer.job.pipes, answer.ratings, strict=True)
        if rating
    ]
    return sorted(loads, key=lambda load: -load.share)


def where_water_parts(answer: Answer) -> Trough | None:
    """Finds the point at which the drop after the surge goes furthest below the vapour pressure, if any does."""
    surge = answer.surge
    trough = surge.deepest_trough if surge and surge.rise else None
    if surge and trough and trough.pressure(surge.rise) < answer.problem.boiling_pressure:
        return trough
    return None


def has_flow_leaving_early(answer: Answer) -> bool:
    """Whether some water leaves before the far end, where the valve is."""
    run = answer.run
    last = run.wiring.last
    on_the_way = (segment for index, segment in enumerate(run.segments) if index != last)
    return run.segments[last].outlet_count > 1 or any(each.has_draw_off or each.outlet for each in on_the_way)


def is_estimate(answer: Answer) -> bool:
    """Whether the run is other than the one even pipe that the methods are for."""
    return bool(answer.surge and answer.surge.has_unlike_pipes) or has_flow_leaving_early(answer)
