"""Whether the pipe stands a surge, for the warning, the check and the working to share."""

from collections.abc import Sequence
from math import floor, inf, log10
from typing import NamedTuple

from ..catalog.ratings import Rating, allowed_with_surge
from ..hydraulics.solving.highest_pressure import Peak
from ..hydraulics.solving.surge import Surge
from ..quantities.units import Kind
from .answer import Answer

_LEAST_TIME = 0.01  # s; pipe of no length would otherwise be told to take no time


class SurgeLoad(NamedTuple):
    """A rated pipe's highest pressure with the surge, and the most that it is allowed to reach."""

    peak: Peak
    allowed: float
    is_over: bool

    @property
    def segment(self) -> int:
        return self.peak.segment


def surge_loads(answer: Answer, peaks: list[Peak], ratings: Sequence[Rating | None]) -> list[SurgeLoad]:
    """Lists the load of these peaks on each pipe that has one of these ratings, with the worst first."""
    loads = []
    for peak, pipe, rating in zip(peaks, answer.job.pipes, ratings, strict=True):
        if rating:
            allowed = allowed_with_surge(pipe.family, rating.pressure)
            loads.append(SurgeLoad(peak, allowed, answer.exceeds(peak.pressure, allowed, Kind.PRESSURE)))
    return sorted(loads, key=lambda load: (load.peak.pressure / load.allowed, load.segment), reverse=True)


def expected_loads(answer: Answer) -> list[SurgeLoad]:
    """Lists the loads of the surge that the results give. With no surge, the list is empty."""
    surge = answer.solution.surge
    return surge_loads(answer, surge.peaks(surge.rise), answer.ratings) if surge else []


def room_for_surge(answer: Answer, surge: Surge) -> float:
    """Gives the largest rise that every pipe is allowed."""
    unloaded = surge_loads(answer, surge.peaks(0.0), answer.ratings)
    return min((load.allowed - load.peak.pressure for load in unloaded), default=inf)


def time_that_would_do(answer: Answer, surge: Surge) -> str | None:
    """Writes a closing time that would do, if the pipe has any pressure to spare for a surge."""
    time = surge.time_to_stay_within(room_for_surge(answer, surge))
    return None if time is None else answer.show.given(_rounded_up(max(time, _LEAST_TIME)), Kind.TIME)


def _rounded_up(number: float) -> float:
    """Gives the next number of two figures that is larger.

    >>> _rounded_up(12.3), _rounded_up(50)
    (13.0, 51.0)
    """
    step = 10.0 ** (floor(log10(number)) - 1)
    return (floor(number / step) + 1) * step
