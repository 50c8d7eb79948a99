"""The steps of the working for the supply's pressure, and for the suction side of a pump."""

from collections.abc import Iterator

from fluids.constants import atm

from ...hydraulics.elements import atmosphere
from ...hydraulics.elements.supplies import (
    HYDRANT_EXPONENT,
    ONE_PUMP,
    PITOT_CONSTANT,
    PUMPER_FACTOR,
    RATING_PRESSURE,
    FlowTest,
    Pitot,
    Pump,
)
from ...hydraulics.numerics.noise import net
from ...quantities.text import capitalised
from ...quantities.units import GPM, INCH, METRE, PSI, Kind
from ..names import pump_set_name, rating_pressure, words_of_test
from .steps import DIGITS, Step, Writer, number, power, signed


def _pitot_term(pitot: Pitot) -> str:
    term = f"{PITOT_CONSTANT} × {number(pitot.cd)} × ({INCH.write(pitot.bore, 5)})² × √({PSI.write(pitot.pressure, 5)})"
    return f"{term} × {PUMPER_FACTOR} for a pumper outlet" if pitot.is_pumper else term


class SupplyWriter(Writer):
    """Writes the pressure that the supply gives at the run's flow."""

    def hydrant(self) -> Iterator[Step]:
        """Writes the test's flow from any pitot readings, and the flow that the main gives at 20 psi."""
        show = self.show
        test = self.answer.problem.hydrant
        pitots = self.answer.job.pitots
        if test is None:
            return
        if pitots:
            terms = map(_pitot_term, pitots)
            in_gpm = f" = {GPM.write(test.test_flow, 5)}" if self.answer.job.system.metric else ""
            yield Step("Test flow", f"by pitot, {' + '.join(terms)}{in_gpm}", show(test.test_flow, Kind.FLOW))
        if test.rated_flow:
            static = show.given_number(test.static, Kind.PRESSURE)
            residual = show.given_number(test.residual, Kind.PRESSURE)
            rating = show.given_number(RATING_PRESSURE, Kind.PRESSURE)
            ratio = f"(({static} − {rating}) / ({static} − {residual}))^{{1/{HYDRANT_EXPONENT}}}"
            name = f"Flow at {rating_pressure(self.answer.job.system)}"
            yield Step(name, f"{show.given(test.test_flow, Kind.FLOW)} × {ratio}", show(test.rated_flow, Kind.FLOW))

    def pressure(self, supplied: float) -> Iterator[Step]:
        problem = self.answer.problem
        show = self.show
        yield from self.hydrant()
        if timed := self.answer.job.worked_out.get("test_flow"):
            yield Step("Test flow", timed.worked_from, show(timed.unit.to_si(timed.number), Kind.FLOW))
        if problem.hose_allowance:
            method = f"{show(problem.flow, Kind.FLOW)} + {show.given(problem.hose_allowance, Kind.FLOW)} for hose"
            yield Step("Total demand", method, show(self.answer.problem.total_demand, Kind.FLOW))
        if self.answer.problem.is_boosted_main and (test := self.answer.problem.flow_test):
            name = f"Pressure {words_of_test(test).place}"
            yield Step(name, self._test_law(test), show(test.pressure(problem.flow), Kind.PRESSURE))
        if isinstance(pump := problem.supply, Pump) and pump.set != ONE_PUMP:
            yield self._pump_set(pump)
        yield Step("Supply", self._law(), show(supplied, Kind.PRESSURE))

    def pump_head(self) -> Iterator[Step]:
        """Writes the head on the pump's curve, for a closed circuit, where no pressure is added to it."""
        pump = self.answer.problem.supply
        assert isinstance(pump, Pump)
        if pump.set != ONE_PUMP:
            yield self._pump_set(pump)
        head = pump.head(self.answer.problem.flow)
        yield Step("Head on the curve", f"by {self._curve_law(pump)}", self.show(head, Kind.HEAD))

    def _pump_set(self, pump: Pump) -> Step:
        pumps = pump.set
        given = self.show.given
        speed = number(pump.set.speed)
        points = (f"{given(head, Kind.HEAD)} at {given(flow, Kind.FLOW)}" for flow, head in pump.curve.points)
        method = (
            f"flows × {pumps.in_parallel} × {speed}, and heads × {pumps.in_series} × {speed}²:\n{'; '.join(points)}"
        )
        return Step(capitalised(pump_set_name(pumps)), method, "")

    def _flow_ratio(self, supply: FlowTest | Pump, reference_flow: float, exponent: float) -> str:
        """Writes the flow that is taken from the supply, over a flow on its curve, to a power."""
        taken = self.show.given_number(self.answer.problem.flow + supply.hose, Kind.FLOW)
        return power(f"({taken} / {self.show.given_number(reference_flow, Kind.FLOW)})", exponent)

    def _curve_law(self, pump: Pump) -> str:
        curve = pump.curve
        if curve.exponent is None:
            return "straight lines between its points"
        shut_off = number(self.length.from_si(curve.points[0][1]))
        last = number(self.length.from_si(curve.points[-1][1]))
        return f"{shut_off} − ({shut_off} − {last}) × {self._flow_ratio(pump, curve.points[-1][0], curve.exponent)}"

    def _test_law(self, test: FlowTest) -> str:
        static = self.show.given_number(test.static, Kind.PRESSURE)
        residual = self.show.given_number(test.residual, Kind.PRESSURE)
        return f"{static} − ({static} − {residual}) × {self._flow_ratio(test, test.test_flow, HYDRANT_EXPONENT)}"

    def _law(self) -> str:
        supply = self.answer.problem.source
        flow = self.answer.problem.flow
        if isinstance(supply, FlowTest):
            return self._test_law(supply)
        if not isinstance(supply, Pump):
            return "fixed pressure"
        head = self.show(supply.head(flow), Kind.HEAD)
        suction = signed(self.show.given(supply.suction(flow), Kind.PRESSURE))
        place = "at the inlet" if self.answer.problem.suction_side else "suction"
        return f"pump head, by {self._curve_law(supply)} = {head};\n{head} × {self.weight} + {suction} {place}"


class SiteWriter(Writer):
    """Writes the pressures on either side of a pump, and its NPSH."""

    def _term(self, pressure: float) -> str:
        """Writes a pressure as a term in a sum."""
        return signed(self.show(pressure, Kind.PRESSURE))

    def suction(self) -> Iterator[Step]:
        """Writes the pressure before the pump, and then after it."""
        answer = self.answer
        show = self.show
        site = answer.problem.pump_site
        ends = answer.state.pump_ends
        if not (site and ends):
            return
        at_inlet = site.source.pressure(answer.state.flow)
        if answer.problem.flow_test and not answer.problem.supply:  # a supply has had its own steps
            yield from SupplyWriter(answer).pressure(at_inlet)
        method = f"{self._term(at_inlet)} at the inlet"
        if site.suction_side:
            lift = answer.run.elevations[site.node]
            loss = net(answer.as_head(at_inlet), -answer.as_head(ends.suction), -lift)
            method += (
                f" − ({signed(show.given(lift, Kind.LENGTH))} rise + {show(loss, Kind.HEAD)} lost) × {self.weight}"
            )
        yield Step("Before the pump", method, show(ends.suction, Kind.PRESSURE))
        method = f"{self._term(ends.suction)} + {self._term(ends.added)}"
        yield Step("After the pump", method, show(ends.discharge, Kind.PRESSURE))

    def npsh(self) -> Iterator[Step]:
        """Writes the air's pressure at any altitude, and the NPSH available."""
        answer = self.answer
        problem = self.answer.problem
        show = self.show
        ends = answer.state.pump_ends
        if ends is None or answer.solution.npsh_available is None:
            return
        if problem.altitude:
            base = f"(1 − {atmosphere.LAPSE} × {signed(METRE.write(problem.altitude, DIGITS))})"
            method = f"{self._term(atm)} × {power(base, atmosphere.EXPONENT)}"
            yield Step("Air pressure", method, show(problem.air_pressure, Kind.PRESSURE))
        air = self._term(problem.air_pressure)
        vapour = self._term(answer.liquid.vapour_pressure)
        terms = f"{air} air + {self._term(ends.suction)} − {vapour} vapour"
        method = f"net positive suction head = ({terms}) / {self.weight}"
        yield Step("NPSH available", method, show(ends.npsh_available, Kind.HEAD))
