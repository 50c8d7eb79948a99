"""The steps for what the pipe has to hold: its highest pressure, and its rating."""

from collections.abc import Iterator

from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.highest_pressure import Condition, Peak
from ...quantities.units import Kind
from ..holding import peak_to_explain, where_and_when
from .steps import Step, Writer, number, signed


class HoldingWriter(Writer):
    """Writes the steps for the one pipe whose pressure most deserves a look. Most runs have none."""

    def against_rating(self) -> Iterator[Step]:
        peak = peak_to_explain(self.answer)
        if peak and self.answer.problem.knows_pressures:
            yield self._highest_pressure(peak)
            yield from self._rating(peak.segment)

    def _highest_pressure(self, peak: Peak) -> Step:
        method = where_and_when(self.answer, peak)
        elevation = peak.point.elevation
        if peak.condition is not Condition.FLOWING and elevation:
            level_with_inlet = net(peak.pressure, self.answer.as_pressure(elevation))
            height = self.show.given(abs(elevation), Kind.LENGTH)
            sign = "+" if elevation < 0 else "−"
            method += f":\n{signed(self.show(level_with_inlet, Kind.PRESSURE))} {sign} {height} × {self.weight}"
        return Step("Highest pressure", method, self.show(peak.pressure, Kind.PRESSURE))

    def _rating(self, index: int) -> Iterator[Step]:
        answer = self.answer
        rating = answer.ratings[index]
        if rating is None or not rating.is_known:
            return
        method = "as given" if answer.job.pipes[index].given_rating else f"of {answer.names.pipe(index)}"
        if rating.pressure < rating.cold:
            temperature = self.show.given(answer.liquid.temperature, Kind.TEMPERATURE)
            share = number(rating.pressure / rating.cold)
            method += f":\n{self.show.given(rating.cold, Kind.PRESSURE)} cold × {share} at {temperature}"
        yield Step("Rating", method, self.show.given(rating.pressure, Kind.PRESSURE))
