"""The highest pressure that each segment has to hold, while water flows and once the end is shut.

Pressure changes evenly along a pipe at rest, and falls fastest at the start of one that feeds outlets. So a segment's
highest pressure is always at one of its ends, or where a circuit's return turns back.
"""

from enum import Enum, auto
from typing import NamedTuple

from ..elements.supplies import Pump, without_pump
from ..network.wiring import INLET
from ..numerics.noise import net
from .problem import Problem
from .solution import Solution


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
    TURN = auto()  # where a circuit's return turns back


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

    A pump's shut-off is kept apart in an open run, since a pressure switch may stop the pump sooner. In a closed
    circuit it counts, since a circulator runs on against closed zone valves.
    """

    def __init__(self, solution: Solution, adds_pump: bool) -> None:
        """`adds_pump` says that a pump is being sought, which is not yet in the problem."""
        problem = solution.problem
        self._problem = problem
        self._state = solution.state
        self._adds_pump = adds_pump
        self._weight = problem.run.liquid.specific_weight
        self._shut_off_head = _shut_off_head(solution, adds_pump)
        self._source_static = self._static_of_source()
        self._pumped_static = self._static_beyond_pump()

        self._points = [self._points_of(index) for index in range(len(problem.run.segments))]
        self.by_segment = [highest_of(self.peaks_in(index)) for index in range(len(self._points))]
        self.overall = highest_of(self.by_segment)
        self.at_shut_off = [highest_of(peaks) for peaks in map(_peaks_at_shut_off, self._points) if peaks]

    def static_at(self, segment: int, elevation: float) -> float:
        """Gives the pressure in a segment with the end shut and any pump stopped."""
        level_with_inlet = self._pumped_static if self._is_pumped(segment) else self._source_static
        return net(level_with_inlet, -self._weight * elevation)

    def shut_off_at(self, segment: int, elevation: float) -> float | None:
        """Gives the pressure in a segment with the end shut and the pump running. It is None if no pump feeds it."""
        if not self._is_pumped(segment):
            return None
        return net(self._source_static, self._weight * self._shut_off_head, -self._weight * elevation)

    def _is_pumped(self, segment: int) -> bool:
        """Whether a pump feeds the segment. In a circuit it feeds them all, as the valve may be anywhere."""
        return self._shut_off_head > 0 and not self._problem.is_out_of_pumps_reach(segment)

    def _static_of_source(self) -> float:
        """Gives the pressure that feeds the run at no flow, without any pump, as it would be level with the inlet."""
        problem = self._problem
        if problem.circuit and problem.pump_site:
            if problem.circuit.fill_pressure is None:
                return self._weight * _top_of(problem)  # the least that fills the circuit
            return problem.circuit.fill_pressure + self._weight * problem.run.elevations[problem.pump_site.node]
        if problem.source or self._shut_off_head:
            return without_pump(problem.source).static
        return max(self._state.required_pressure, 0.0)  # whatever supplies the run has at least this much

    def _static_beyond_pump(self) -> float:
        """Gives the pressure beyond a stopped pump, as it would be level with the inlet.

        The pump's check valve holds the water up to the highest point that the pump has filled.
        """
        if self._problem.circuit:
            return self._source_static
        reach = self._source_static + self._weight * self._shut_off_head
        return max(self._source_static, min(self._weight * _top_of(self._problem), reach))

    def _flowing_at_start(self, index: int) -> float:
        state = self._state
        site = self._problem.pump_site
        wiring = self._problem.run.wiring
        if site and state.pump_ends and index == site.segment:
            return state.pump_ends.discharge
        preceding = wiring.preceding[index]
        if wiring.ends[index][0] == INLET or preceding is None:
            return state.inlet_pressure
        return state.end_pressures[preceding]

    def _left_out_of_state(self, index: int) -> float:
        """Gives how much more pressure a segment really has than the state shows. It may be less.

        The state shows either the pressures that are required, or those that the supply gives by itself.
        """
        problem = self._problem
        state = self._state
        if problem.is_out_of_pumps_reach(index):
            return 0.0
        shows_required = problem.circuit is not None or problem.run.follows_pressure
        if self._adds_pump and not shows_required:
            return state.spare + state.shortfall  # the pump will make up what the supply lacks
        if shows_required and not self._adds_pump:
            return state.spare - state.shortfall  # the supply cannot give all that is shown
        return state.spare

    def _points_of(self, index: int) -> list[PipePoint]:
        problem = self._problem
        start_elevation, end_elevation = (problem.run.elevations[node] for node in problem.run.wiring.ends[index])
        at_end = self._state.end_pressures[index]

        def point(spot: Spot, elevation: float, shown: float) -> PipePoint:
            flowing = net(shown, self._left_out_of_state(index))
            static = self.static_at(index, elevation)
            return PipePoint(index, spot, elevation, flowing, static, self.shut_off_at(index, elevation))

        points = [
            point(Spot.START, start_elevation, self._flowing_at_start(index)),
            point(Spot.END, end_elevation, at_end),
        ]
        if problem.circuit and (turn := problem.circuit.turning_heights.get(index)):
            points.append(point(Spot.TURN, turn, net(at_end, self._weight * (end_elevation - turn))))
        return points

    def peaks_in(self, segment: int) -> list[Peak]:
        """Lists the pressures that count towards a segment's highest, with its start before its end."""
        points = self._points[segment]
        peaks = [Peak(point.flowing, Condition.FLOWING, point) for point in points]
        peaks += [Peak(point.static, Condition.STATIC, point) for point in points]
        if self._problem.circuit:
            peaks += _peaks_at_shut_off(points)
        return peaks


def _peaks_at_shut_off(points: list[PipePoint]) -> list[Peak]:
    return [Peak(point.shut_off, Condition.SHUT_OFF, point) for point in points if point.shut_off is not None]


def _shut_off_head(solution: Solution, adds_pump: bool) -> float:
    """Gives the pump's head at no flow, or zero if there is no pump. One with no curve has at least its duty's head."""
    problem = solution.problem
    if isinstance(problem.supply, Pump):
        return problem.supply.curve.head(0.0)
    has_pump = adds_pump or problem.pump_site is not None
    return solution.duty.head if has_pump and solution.duty else 0.0


def _top_of(problem: Problem) -> float:
    """Gives the elevation of the highest point that a pump feeds."""
    run = problem.run
    if problem.circuit:
        return max(*run.elevations.values(), *problem.circuit.turning_heights.values())
    fed = (ends for index, ends in enumerate(run.wiring.ends) if index not in problem.suction_side)
    return max(run.elevations[node] for ends in fed for node in ends)
