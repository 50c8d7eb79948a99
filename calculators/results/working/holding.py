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
        start, height = self._static_start(peak)
        if peak.condition is not Condition.FLOWING and height:
            sign = "+" if height < 0 else "−"
            method += f":\n{start} {sign} {self.show.given(abs(height), Kind.LENGTH)} × {self.weight}"
        return Step("Highest pressure", method, self.show(peak.pressure, Kind.PRESSURE))

    def _static_start(self, peak: Peak) -> tuple[str, float]:
        """Writes the pressure that a static one starts from, and gives how far the peak's point is above there."""
        answer = self.answer
        run = answer.run
        for index in run.regulated_by[peak.segment]:
            setting = run.regulators[index].lowest_setting
            height = net(peak.point.elevation, -run.start_elevation(index))
            if not net(setting, -answer.as_pressure(height), -peak.pressure):
                return f"{self.show.given(setting, Kind.PRESSURE)} setting", height
        level_with_inlet = net(peak.pressure, answer.as_pressure(peak.point.elevation))
        return signed(self.show(level_with_inlet, Kind.PRESSURE)), peak.point.elevation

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
