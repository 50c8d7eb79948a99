"""The steps for a surge: the wave's speed, the time that it takes to return, the rise, and what the pipe is allowed."""

from collections.abc import Iterator
from math import sqrt

from ...hydraulics.elements.water_hammer import WATER_BULK_MODULUS
from ...hydraulics.solving.highest_pressure import Condition, highest_of
from ...hydraulics.solving.surge import Surge, Wave
from ...quantities.units import Kind
from ..answer import Answer
from ..surge import expected_loads
from .steps import Step, Writer, number, signed


class SurgeWriter(Writer):
    """Writes the steps for the surge of one closing time."""

    def __init__(self, answer: Answer, surge: Surge) -> None:
        super().__init__(answer)
        self.surge = surge
        # Written as a weight over g, the density takes no further factor in any system of units.
        self.density = f"({self.weight} / {self.gravity} {self.length.symbol}/s²)"

    def steps(self) -> Iterator[Step]:
        segments = self.answer.run.segments
        of_each_size = {segments[wave.segment].size: wave for wave in self.surge.waves}
        yield from map(self._wave_speed, of_each_size.values())
        yield self._return_time()
        yield from self._rise()
        yield from self._against_allowance()

    def _wave_speed(self, wave: Wave) -> Step:
        size = self.answer.sizes[wave.segment]
        assert size and size.wall and size.wall.modulus
        show = self.show
        in_open_water = show(sqrt(WATER_BULK_MODULUS / self.answer.liquid.density), Kind.VELOCITY)
        moduli = " / ".join(show.given_number(each, Kind.PRESSURE) for each in (WATER_BULK_MODULUS, size.wall.modulus))
        wall = " / ".join(
            show.given_number(each, Kind.DIAMETER) for each in (size.wall.outside_diameter, size.wall.thickness)
        )
        which = f"in {self.answer.names.pipe(wave.segment)}, " if self.surge.has_unlike_pipes else ""
        method = f"{which}a = √(K/ρ) / √(1 + (K/E)(OD/wall − 2))\n= {in_open_water} / √(1 + ({moduli})({wall} − 2))"
        return Step("Wave speed", method, show(wave.speed, Kind.VELOCITY))

    def _return_time(self) -> Step:
        lengths: dict[float, float] = {}  # by wave speed
        for wave in self.surge.waves:
            lengths[wave.speed] = lengths.get(wave.speed, 0.0) + self.answer.run.segments[wave.segment].length
        terms = " + ".join(
            f"2 × {self.show.given(length, Kind.LENGTH)} / {self.show(speed, Kind.VELOCITY)}"
            for speed, length in lengths.items()
        )
        return Step("Wave’s return", f"2L/a = {terms}", self.show(self.surge.return_time, Kind.TIME))

    def _rise(self) -> Iterator[Step]:
        show = self.show
        surge = self.surge
        worst = surge.worst
        figures = f"{self.density} × {show(worst.speed, Kind.VELOCITY)} × {show(worst.velocity, Kind.VELOCITY)}"
        which = f"in segment {worst.segment + 1}, " if self.answer.has_several_segments else ""
        name = "Surge" if surge.rise == worst.sudden_rise else "Sudden stop"
        yield Step(name, f"by Joukowsky, {which}ρ a v\n= {figures}", show(worst.sudden_rise, Kind.PRESSURE))
        if surge.rise < worst.sudden_rise:
            moving = f"{number(surge.length_times_velocity / self.length.scale**2)} {self.length.symbol}²/s"
            figures = f"2 × {self.density} × {moving} / {show.given(surge.closing_time, Kind.TIME)}"
            yield Step("Surge", f"by Michaud, 2 ρ L v / T\n= {figures}", show(surge.rise, Kind.PRESSURE))

    def _against_allowance(self) -> Iterator[Step]:
        """Adds the surge to the pressure of the pipe that is nearest to its limit, or else to the highest."""
        answer = self.answer
        show = self.show
        if not answer.problem.knows_pressures:
            return
        load = next((each for each in expected_loads(answer) if answer.known_rating(each.segment)), None)
        at_worst = answer.solution.highest.at_worst
        before = at_worst[load.segment] if load else highest_of(at_worst)
        which = f"in segment {before.segment + 1}, " if answer.has_several_segments else ""
        if before.condition is Condition.SHUT_OFF:
            which += "from the pump’s shut-off, "
        method = f"{which}{signed(show(before.pressure, Kind.PRESSURE))} + {show(self.surge.rise, Kind.PRESSURE)}"
        yield Step("With the surge", method, show(before.pressure + self.surge.rise, Kind.PRESSURE))
        if load and (rating := answer.known_rating(load.segment)):
            method = f"the rating of {show.given(rating, Kind.PRESSURE)}"
            if load.allowed > rating:
                method += f" + {show.given(load.allowed - rating, Kind.PRESSURE)} for an occasional surge"
            yield Step("Allowed", method, show.given(load.allowed, Kind.PRESSURE))
