"""The highest pressure that each segment has to hold, while water flows and once the end is shut.

Pressure changes evenly along a pipe at rest, and falls fastest at the start of one that feeds outlets. So a segment's
highest pressure is always at one of its ends, or where a circuit's return or zone turns back.
"""

from enum import Enum, auto
from typing import NamedTuple

from ..elements.friction import Equation
from ..numerics.noise import net
from .pressures import Pressures
from .problem import Problem
from .regulators import regulations_in


class Condition(Enum):
    """What the run is doing when a pressure is reached."""

    FLOWING = auto()
    STATIC = auto()  # the end is shut, and any pump is stopped
    SHUT_OFF = auto()  # the end is shut, and the pump is running
    SURGE = auto()  # a valve at the end has just shut; `surge.py` works this out


class Spot(Enum):
    """Where a point is on its segment."""

    START = auto()
    END = auto()
    TURN = auto()  # where a circuit's return or zone turns back


class PipePoint(NamedTuple):
    """A point at which a segment's pressure may be highest, with its pressure in each condition."""

    segment: int
    spot: Spot
    elevation: float
    flowing: float
    static: float
    shut_off: float | None  # None where no pump feeds it


class Peak(NamedTuple):
    """The highest pressure in some pipe, with where and when it is reached."""

    pressure: float
    condition: Condition
    point: PipePoint

    @property
    def segment(self) -> int:
        return self.point.segment


def highest_of(peaks: list[Peak]) -> Peak:
    """Picks the highest peak. Of those that differ only by noise, it gives the first."""
    most = max(peak.pressure for peak in peaks)
    return next(peak for peak in peaks if not net(most, -peak.pressure))


class HighestPressures:
    """The highest pressure in each segment of a solved run.

    - `at_worst` is the highest of flowing, shut and a pump at shut-off.
    - `by_segment` is what the results give. It leaves out the shut-off of an open run's pump.
    - `against_rating` is what the pipe is sure to have to hold. A pressure switch may stop a pump before its shut-off,
      but none stops a circulator or a fire pump.
    """

    def __init__(self, problem: Problem, pressures: Pressures) -> None:
        self._problem = problem
        self._pressures = pressures
        self._points = [self._points_of(index) for index in range(len(problem.run.segments))]
        self.at_worst = [highest_of(self.peaks_in(index)) for index in range(len(self._points))]
        self.at_shut_off = [highest_of(peaks) for peaks in map(_peaks_at_shut_off, self._points) if peaks]
        short_of_shut_off = [highest_of(_peaks_flowing_or_static(points)) for points in self._points]
        self.by_segment = self.at_worst if problem.circuit else short_of_shut_off
        self.overall = highest_of(self.by_segment)
        self.counts_shut_off = problem.circuit is not None or problem.run.equation is Equation.NFPA13
        self.against_rating = self.at_worst if self.counts_shut_off else short_of_shut_off

    def _flowing_at_end(self, index: int) -> float:
        return self._pressures.held_to_flow.stations[self._problem.run.stretches[index][-1]].pressure

    def _flowing_at_start(self, index: int) -> float:
        """Gives the pressure where the segment's pipe starts, which is after any regulator."""
        flowing = self._pressures.held_to_flow
        regulations = regulations_in(self._problem, flowing, index)
        return regulations[-1].after if regulations else flowing.at_start(self._problem, index)

    def _points_of(self, index: int, failed: int | None = None) -> list[PipePoint]:
        run = self._problem.run
        circuit = self._problem.circuit
        pressures = self._pressures
        start_elevation, end_elevation = (run.elevations[node] for node in run.wiring.ends[index])
        at_end = self._flowing_at_end(index)

        def point(spot: Spot, elevation: float, flowing: float) -> PipePoint:
            static = pressures.shut(index, elevation, failed)
            return PipePoint(index, spot, elevation, flowing, static, pressures.shut_off(index, elevation, failed))

        points = [
            point(Spot.START, start_elevation, self._flowing_at_start(index)),
            point(Spot.END, end_elevation, at_end),
        ]
        if circuit and (turn := circuit.turning_heights.get(index)) is not None:
            points.append(point(Spot.TURN, turn, net(at_end, run.liquid.specific_weight * (end_elevation - turn))))
        return points

    def peaks_in(self, segment: int) -> list[Peak]:
        """Lists a segment's pressures in every condition, with its start before its end."""
        return _all_peaks(self._points[segment])

    def if_failed_open(self, regulated: int) -> list[Peak]:
        """Gives the highest pressure in each segment beyond a regulator, if that lets all the pressure through."""
        beyond = self._problem.run.wiring.branch(regulated)
        return [highest_of(_all_peaks(self._points_of(index, failed=regulated))) for index in beyond]


def _all_peaks(points: list[PipePoint]) -> list[Peak]:
    return _peaks_flowing_or_static(points) + _peaks_at_shut_off(points)


def _peaks_flowing_or_static(points: list[PipePoint]) -> list[Peak]:
    flowing = [Peak(point.flowing, Condition.FLOWING, point) for point in points]
    return flowing + [Peak(point.static, Condition.STATIC, point) for point in points]


def _peaks_at_shut_off(points: list[PipePoint]) -> list[Peak]:
    return [Peak(point.shut_off, Condition.SHUT_OFF, point) for point in points if point.shut_off is not None]
