"""The surge when a valve at the far end of a run in series stops its flow.

These are the hand methods, and not a simulation. They are exact only for one pipe with no friction.
"""

from math import inf
from typing import NamedTuple

from ..elements.friction import area
from ..elements.water_hammer import joukowsky, michaud, wave_speed
from ..numerics.noise import net
from .highest_pressure import Condition, HighestPressures, Peak, highest_of
from .problem import Problem
from .state import State


class Wave(NamedTuple):
    """A pressure wave in one segment."""

    segment: int
    speed: float
    velocity: float  # the water's, where it is fastest
    sudden_rise: float  # Joukowsky's, as if this pipe were at the valve


class Trough(NamedTuple):
    """A point of the run in the drop that follows the surge."""

    distance: float  # from the inlet
    settled: float  # the pressure that it swings about, once the valve is shut
    share: float  # how much of the surge at the valve it feels

    def pressure(self, surge: float) -> float:
        return net(self.settled, -self.share * surge)


class Surge:
    """The rise in pressure at the valve, and the highest and lowest pressures that follow from it.

    With unlike pipes, a sudden stop takes the worst of them. All the flow is taken to stop, wherever it leaves.
    """

    def __init__(self, problem: Problem, state: State, highest: HighestPressures, closing_time: float) -> None:
        self._problem = problem
        self._highest = highest
        self.closing_time = closing_time
        segments = problem.run.segments

        self.waves = [_wave_in(problem, state, index) for index in range(len(segments))]
        self.worst = max(self.waves, key=lambda wave: wave.sudden_rise)
        self.return_time = 2 * sum(segments[wave.segment].length / wave.speed for wave in self.waves)  # this is 2L/a
        self.length_times_velocity = sum(
            segment.length / segment.stretch_count * abs(state.stations[stretch].flow) / area(segment.bore)
            for segment, stretches in zip(segments, problem.run.stretches, strict=True)
            for stretch in stretches
        )

        self.rise = self.worst.sudden_rise
        if not self.is_sudden:
            self.rise = min(self.rise, michaud(problem.run.liquid.density, self.length_times_velocity, closing_time))

    @property
    def is_sudden(self) -> bool:
        """Whether the valve is shut before the wave has been to the inlet and back."""
        return self.closing_time <= self.return_time

    @property
    def has_unlike_pipes(self) -> bool:
        return len({segment.size for segment in self._problem.run.segments}) > 1

    @property
    def peaks(self) -> list[Peak]:
        """The highest pressure in each segment, with all the surge on top. That errs high towards the inlet."""
        # Of a pipe's two ends, the one nearer the valve is named if their pressures are equal.
        before = (highest_of(self._highest.peaks_in(wave.segment)[::-1]) for wave in self.waves)
        return [Peak(peak.pressure + self.rise, Condition.SURGE, peak.point) for peak in before]

    @property
    def deepest_trough(self) -> Trough | None:
        """The point that has least pressure in the drop. Of equals, it is the nearest to the valve."""
        troughs = reversed(self._troughs(self.closing_time))
        return min(troughs, key=lambda trough: trough.pressure(self.rise), default=None)

    def time_to_stay_within(self, most_rise: float) -> float | None:
        """Gives a closing time that keeps the surge to `most_rise`, and the water from parting.

        It is None if no closing time would, since the run has no pressure to spare for a surge.
        """
        boiling = self._problem.boiling_pressure
        slow_troughs = self._troughs(closing_time=inf)
        most_drops = [(trough.settled - boiling) / trough.share for trough in slow_troughs]
        most = min([most_rise, *most_drops])
        if most <= 0:
            return None
        return max(self.return_time, 2 * self._problem.run.liquid.density * self.length_times_velocity / most)

    def _troughs(self, closing_time: float) -> list[Trough]:
        """Lists the points at which the drop may be deepest, from the inlet on.

        The inlet's pressure is steady, and the swing grows evenly from there. It is full at the valve, and wherever
        the wave takes more than half the closing time to reach the inlet.
        """
        problem = self._problem
        run = problem.run
        if problem.circuit and problem.circuit.fill_pressure is None:
            return []
        full_from = min(closing_time, self.return_time) / 2  # as the time that a wave takes from the inlet
        troughs = []
        distance = 0.0
        time = 0.0
        for step in run.wiring.tree:
            length = run.segments[step.edge].length
            crossing = length / self.waves[step.edge].speed
            near_elevation = run.elevations[step.near_node]
            rise = run.elevations[step.far_node] - near_elevation
            fractions = [0.0, 1.0]
            if time < full_from < time + crossing:
                fractions.insert(1, (full_from - time) / crossing)
            if not problem.is_out_of_pumps_reach(step.edge):
                for fraction in fractions:
                    share = min((time + fraction * crossing) / full_from, 1.0) if full_from else 1.0
                    settled = self._settled_at(step.edge, near_elevation + fraction * rise)
                    troughs.append(Trough(distance + fraction * length, settled, share))
            distance += length
            time += crossing
        return [trough for trough in troughs if trough.share]

    def _settled_at(self, segment: int, elevation: float) -> float:
        """Gives the pressure at a point once the valve is shut, with any pump still running."""
        shut_off = self._highest.shut_off_at(segment, elevation)
        return self._highest.static_at(segment, elevation) if shut_off is None else shut_off


def _wave_in(problem: Problem, state: State, index: int) -> Wave:
    size = problem.run.segments[index].size
    assert size and size.wall and size.wall.modulus
    density = problem.run.liquid.density
    speed = wave_speed(density, size.wall.outside_diameter, size.wall.thickness, size.wall.modulus)
    velocity = state.loss.segments[index].top_velocity
    return Wave(index, speed, velocity, joukowsky(density, speed, velocity))
