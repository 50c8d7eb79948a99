"""The surge when a valve at the far end of a run in series stops its flow.

These are the hand methods, and not a simulation. They are exact only for one pipe with no friction.
"""

from math import inf
from statistics import fmean
from typing import NamedTuple

from ..elements.friction import area
from ..elements.water_hammer import joukowsky, michaud, wave_speed
from ..numerics.noise import net
from .highest_pressure import Condition, HighestPressures, Peak, highest_of
from .pressures import Pressures
from .problem import Problem
from .state import State

# Waves reflect where unlike pipes join, and add up. This multiple of Joukowsky's is above any seen in the tests.
MOST_REFLECTED = 2.5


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

    def __init__(
        self, problem: Problem, state: State, pressures: Pressures, highest: HighestPressures, closing_time: float
    ) -> None:
        self._problem = problem
        self._pressures = pressures
        self._highest = highest
        self.closing_time = closing_time
        segments = problem.run.segments

        self.waves = [_wave_in(problem, state, index) for index in range(len(segments))]
        self.worst = max(self.waves, key=lambda wave: wave.sudden_rise)
        self.return_time = 2 * sum(segments[wave.segment].length / wave.speed for wave in self.waves)  # this is 2L/a
        self._lengths_times_velocities = [
            segment.length * fmean(abs(state.stations[stretch].flow) for stretch in stretches) / area(segment.bore)
            for segment, stretches in zip(segments, problem.run.stretches, strict=True)
        ]
        self.length_times_velocity = sum(self._lengths_times_velocities)

        density = problem.run.liquid.density
        slow_rise = michaud(density, self.length_times_velocity, closing_time) if closing_time else inf
        self.rise = self.worst.sudden_rise if self.is_sudden else min(self.worst.sudden_rise, slow_rise)
        # Michaud's surge is a bound at any closing time, however the waves reflect.
        with_reflections = min(slow_rise, MOST_REFLECTED * self.worst.sudden_rise)
        self.most_rise = max(self.rise, with_reflections) if self.is_estimate else self.rise

    @property
    def is_sudden(self) -> bool:
        """Whether the valve is shut before the wave has been to the inlet and back."""
        return self.closing_time <= self.return_time

    @property
    def has_unlike_pipes(self) -> bool:
        return len({segment.size for segment in self._problem.run.segments}) > 1

    @property
    def has_flow_leaving_early(self) -> bool:
        """Whether some water leaves before the far end, where the valve is."""
        run = self._problem.run
        last = run.wiring.last
        on_the_way = (segment for index, segment in enumerate(run.segments) if index != last)
        return run.segments[last].outlet_count > 1 or any(each.has_draw_off or each.outlet for each in on_the_way)

    @property
    def is_estimate(self) -> bool:
        """Whether the run is other than the one even pipe that the methods are for."""
        return self.has_unlike_pipes or self.has_flow_leaving_early

    def peaks(self, rise: float) -> list[Peak]:
        """Gives the highest pressure in each segment, with all of this rise on top. That errs high towards the inlet.

        A pump climbs its curve as the valve shuts, so the rise goes on top of its shut-off.
        """
        # Of a pipe's two ends, the one nearer the valve is named if their pressures are equal.
        before = (highest_of(self._highest.peaks_in(wave.segment)[::-1]) for wave in self.waves)
        return [Peak(peak.pressure + rise, Condition.SURGE, peak.point) for peak in before]

    def where_water_parts(self, rise: float) -> Trough | None:
        """Finds the point that falls furthest below the vapour pressure, if any does, in the drop after this rise.

        Of equals, it is the nearest to the valve.
        """
        troughs = reversed(self._troughs(self.closing_time))
        deepest = min(troughs, key=lambda trough: trough.pressure(rise), default=None)
        return deepest if rise and deepest and deepest.pressure(rise) < self._problem.boiling_pressure else None

    def rise_that_parts_water(self, closing_time: float) -> float:
        """Gives the surge whose drop would just reach the vapour pressure, with this closing time."""
        boiling = self._problem.boiling_pressure
        return min(((trough.settled - boiling) / trough.share for trough in self._troughs(closing_time)), default=inf)

    def time_to_stay_within(self, most_rise: float) -> float | None:
        """Gives a closing time that keeps the surge to `most_rise`, and the water from parting.

        It is None if no closing time would, since the run has no pressure to spare for a surge.
        """
        most = min(most_rise, self.rise_that_parts_water(closing_time=inf))
        if most <= 0:
            return None
        return max(self.return_time, 2 * self._problem.run.liquid.density * self.length_times_velocity / most)

    def _troughs(self, closing_time: float) -> list[Trough]:
        """Lists the points at which the drop may be deepest, from the inlet on.

        The inlet's pressure is steady, and the swing grows evenly from there. It is full at the valve, and wherever
        the wave takes more than half the closing time to reach the inlet. A point feels at least the share of the
        surge that it takes to stop the water before it, which is more where that water is the faster.
        """
        problem = self._problem
        run = problem.run
        if problem.circuit and problem.circuit.fill_pressure is None:
            return []
        full_from = min(closing_time, self.return_time) / 2  # as the time that a wave takes from the inlet
        troughs = []
        distance = 0.0
        time = 0.0
        inertia = 0.0  # the share of the whole run's L v that lies before this segment
        for step in run.wiring.tree:
            length = run.segments[step.edge].length
            crossing = length / self.waves[step.edge].speed
            own_inertia = self._lengths_times_velocities[step.edge] / (self.length_times_velocity or 1.0)
            near_elevation = run.elevations[step.near_node]
            rise = run.elevations[step.far_node] - near_elevation
            fractions = [0.0, 1.0]
            if time < full_from < time + crossing:
                fractions.insert(1, (full_from - time) / crossing)
            if not problem.is_out_of_pumps_reach(step.edge):
                for fraction in fractions:
                    by_time = (time + fraction * crossing) / full_from if full_from else 1.0
                    share = min(max(by_time, inertia + fraction * own_inertia), 1.0)
                    settled = self._settled_at(step.edge, near_elevation + fraction * rise)
                    troughs.append(Trough(distance + fraction * length, settled, share))
            distance += length
            time += crossing
            inertia += own_inertia
        return [trough for trough in troughs if trough.share]

    def _settled_at(self, segment: int, elevation: float) -> float:
        """Gives the pressure at a point once the valve is shut, with any pump still running."""
        shut_off = self._pressures.shut_off(segment, elevation)
        return self._pressures.shut(segment, elevation) if shut_off is None else shut_off


def _wave_in(problem: Problem, state: State, index: int) -> Wave:
    size = problem.run.segments[index].size
    assert size and size.wall and size.wall.modulus
    density = problem.run.liquid.density
    speed = wave_speed(density, size.wall.outside_diameter, size.wall.thickness, size.wall.modulus)
    velocity = state.loss.segments[index].top_velocity
    return Wave(index, speed, velocity, joukowsky(density, speed, velocity))
