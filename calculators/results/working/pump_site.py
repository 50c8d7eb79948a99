"""The steps for the suction side of a pump."""

from collections.abc import Iterator

from fluids.constants import atm

from ...hydraulics.elements import atmosphere
from ...hydraulics.numerics.noise import net
from ...quantities.units import METRE, Kind
from .steps import DIGITS, Step, Writer, power, signed
from .supply import SupplyWriter


class SiteWriter(Writer):
    def _term(self, pressure: float) -> str:
        """A pressure as a term in a sum."""
        return signed(self.show(pressure, Kind.PRESSURE))

    def suction(self) -> Iterator[Step]:
        answer, problem, show = self.answer, self.answer.problem, self.show
        site, ends = problem.pump_site, answer.state.pump_ends
        if not (site and ends):
            return
        at_inlet = site.source.pressure(answer.state.flow)
        if answer.hydrant and not problem.supply:  # a supply has had its own steps
            yield from SupplyWriter(answer).pressure(at_inlet)
        lift = answer.run.elevations[site.node]
        loss = net(answer.as_head(at_inlet), -answer.as_head(ends.suction), -lift)
        on_the_way = f" − ({signed(show.given(lift, Kind.LENGTH))} rise + {show(loss, Kind.HEAD)} lost) × {self.weight}"
        method = f"{self._term(at_inlet)} at the inlet" + on_the_way * bool(site.suction_side)
        yield Step("Before the pump", method, show(ends.suction, Kind.PRESSURE))
        yield Step(
            "After the pump",
            f"{self._term(ends.suction)} + {self._term(ends.added)}",
            show(ends.discharge, Kind.PRESSURE),
        )

    def npsh(self) -> Iterator[Step]:
        answer, problem, show = self.answer, self.answer.problem, self.show
        ends = answer.state.pump_ends
        if ends is None or answer.npsh_available is None:
            return
        if problem.altitude:
            base = f"(1 − {atmosphere.LAPSE} × {signed(METRE.write(problem.altitude, DIGITS))})"
            method = f"{self._term(atm)} × {power(base, atmosphere.EXPONENT)}"
            yield Step("Air pressure", method, show(problem.air_pressure, Kind.PRESSURE))
        air = self._term(problem.air_pressure)
        vapour = self._term(answer.liquid.vapour_pressure)
        terms = f"{air} air + {self._term(ends.suction)} − {vapour} vapour"
        yield Step("NPSH available", f"({terms}) / {self.weight}", show(ends.npsh_available, Kind.HEAD))
