"""The steps of the working for the ends of the run: the unknown, the outlets, the supply and the pump."""

from collections.abc import Iterator

from ...catalog.fixture_demand import TABLE_NAME
from ...hydraulics.elements.outlets import Outlet, OutletKind
from ...hydraulics.elements.supplies import Pump
from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.stations import Station
from ...inputs.flow.heat_load import HeatLoad
from ...inputs.questions import Scope
from ...quantities.text import capitalised
from ...quantities.units import BAR, KILOWATT, LITRES_PER_MINUTE, PSI, SI, Kind
from ..energy import power_taken, yearly_cost, yearly_energy
from ..names import liquid_as_used, specific_heat_words
from ..sizing import size_reason
from ..solved import solved_stat
from .steps import DIGITS, Step, Writer, number, power, signed
from .supply import SupplyWriter


class EndsWriter(Writer):
    """Writes the steps that come before and after those of the pipe."""

    def solved(self) -> Iterator[Step]:
        """Writes how the unknown was found, and how a flow that was given in other terms was worked out."""
        if stat := solved_stat(self.answer):
            yield Step(stat.label, f"found by search ({stat.detail}) and checked below", stat.text)
        for index in self.answer.solution.chosen if self.answer.has_several_segments else ():
            name = capitalised(self.answer.names.segment(index))
            yield Step(name, f"because {size_reason(self.answer, index)}", self.answer.names.pipe(index))
        if load := self.answer.job.fixture_load:
            yield Step("Flow", load.source, self.show(load.flow, Kind.FLOW))
        if heat_load := self.answer.job.heat_load:
            yield self._carrying("Flow", heat_load)
        for index, zone_load in self.answer.job.zone_loads.items():
            yield self._carrying(f"Design flow of {self.answer.names.zone(index)}", zone_load)
        if coverage := self.answer.job.coverage:
            method = " × ".join(coverage.words(self.answer.job.system))
            yield Step("Flow of each outlet", f"density × area = {method}", self.show(coverage.flow, Kind.FLOW))
        if (velocity := self.answer.job.inlet_velocity) is not None:
            method = f"v A = {self.show.given(velocity, Kind.VELOCITY)} × {self.area(self.answer.run.segments[0].bore)}"
            yield Step("Flow", method, self.show(self.answer.problem.flow, Kind.FLOW))

    def _carrying(self, name: str, heat_load: HeatLoad) -> Step:
        """Writes the flow that carries a heat load."""
        liquid = self.answer.liquid
        density = self.show(liquid.density, Kind.DENSITY)
        heat_carried = f"{density} × {specific_heat_words(self.answer.job)} × {heat_load.drop_words}"
        method = f"heat load / (ρ c ΔT) = {heat_load.power_words} / ({heat_carried})"
        return Step(name, method, self.show(heat_load.flow_of(liquid), Kind.FLOW))

    def flows(self) -> Iterator[Step]:
        """Writes how a system's flow is shared out, and why the steps follow this path."""
        answer = self.answer
        state = self.answer.state
        if fixtures := answer.job.fixtures:
            method = (
                f"added up first, and then turned into a flow by the {TABLE_NAME}. The more fixtures there are, the "
                "smaller the share in use at once, so the pipes’ flows do not add up"
            )
            yield Step("Fixture units", method, f"{number(fixtures.total.units)} in all")
        if state.stops_short:
            method = "the point with least to spare; the steps below go only as far as it"
            yield Step("Governing point", method, answer.names.governing)
        if not answer.is_system:
            return
        rule = "each pipe’s own peak, as below" if fixtures else "what arrives at each node leaves it"
        if loops := len(answer.run.wiring.closing):
            rule += f", and the losses cancel round {'the loop' if loops == 1 else f'each of the {loops} loops'}"
        if answer.run.follows_pressure:
            rule += "; each outlet gives its flow at its own pressure"
        if answer.run.zones and answer.is_at_design_flow:
            rule = "each zone has its design flow, and what arrives at each node leaves it"
        yield Step("Flows", rule, f"{self.show(state.flow, Kind.FLOW)} in all")
        if answer.circuit:
            method = "every way round loses the same head; the steps below follow the larger flows"
            if answer.run.zones:
                method = "the way round that loses most passes the index zone; the steps below follow it"
            yield Step("Path", method, "segments " + ", ".join(str(leg.segment + 1) for leg in state.path))
            return
        choice = ", by the larger flows" if loops else ""
        method = f"the point with least to spare; the steps below follow the path to it{choice}"
        yield Step("Governing point", method, answer.names.point(state.governing))

    def peak(self, index: int) -> Iterator[Step]:
        """Writes a segment's flow, from the fixtures that it serves."""
        fixtures = self.answer.job.fixtures
        flow = self.answer.state.loss.segments[index].flow
        if fixtures and (served := fixtures.served[index]).units:
            method = f"the peak for {served.name}"
            if plain := net(flow, -served.flow):
                method += f", {self.show(served.flow, Kind.FLOW)}, + {self.show(plain, Kind.FLOW)} of other flow"
            yield Step("Flow", method, self.show(flow, Kind.FLOW))

    def outlets(self, outlets: list[Station]) -> Iterator[Step]:
        """Writes the last of a segment's outlets in full, and then their sum."""
        show = self.show
        last = outlets[-1]
        if last.outlet is None:
            return
        name = "Last outlet" if len(outlets) > 1 else "Outlet"
        yield Step(name, self._outlet_law(last.outlet, last.pressure), show(last.discharge, Kind.FLOW))
        if len(outlets) > 1:
            total = sum(outlet.discharge for outlet in outlets)
            yield Step(f"All {len(outlets)} outlets", "each at its own pressure, added up", show(total, Kind.FLOW))

    def _outlet_law(self, outlet: Outlet, pressure: float) -> str:
        """Writes the sum that gives an outlet's flow at this pressure."""
        show = self.show
        if outlet.is_fixed:
            return "fixed, at any pressure"
        if pressure <= 0:
            return f"dry, at {show(pressure, Kind.PRESSURE)}"
        over_gravity = "" if self.answer.liquid.is_water else f" / {number(outlet.gravity)}"
        if outlet.kind is OutletKind.SPRINKLER:
            unit = BAR if self.answer.job.system.metric else PSI
            k = show.given_number(outlet.rated_flow, Kind.K_FACTOR)
            in_litres = (
                f" = {LITRES_PER_MINUTE.write(outlet.flow(pressure), DIGITS)}" if self.answer.job.system is SI else ""
            )
            law = "K √(p / sg)" if over_gravity else "K √p"
            return f"{law} = {k} × √({unit.write(pressure, DIGITS)}{over_gravity}){in_litres}"
        if outlet.kind is OutletKind.RATED:
            rating = show.given(outlet.rated_pressure, Kind.PRESSURE)
            ratio = f"({show(pressure, Kind.PRESSURE)} / {rating}{over_gravity})"
            return f"{show.given(outlet.rated_flow, Kind.FLOW)} × {power(ratio, outlet.exponent)}"
        head = show(self.answer.as_head(pressure), Kind.HEAD)
        return f"Cd A √(2gh) = {number(outlet.cd)} × {self.area(outlet.bore)} × √(2 × {self.gravity} × {head})"

    def total_loss(self) -> Iterator[Step]:
        answer = self.answer
        show = self.show
        state = answer.state
        total = show(state.loss.total, Kind.HEAD)
        pipe = state.loss.friction
        fittings = state.loss.fittings
        if fittings or answer.has_several_segments:
            parts = f"{show(pipe, Kind.HEAD)} in pipe + {show(fittings, Kind.HEAD)} in fittings"
            yield Step("Total loss", parts, total)
        as_pressure = show(answer.as_pressure(state.loss.total), Kind.PRESSURE)
        yield Step("As pressure", f"{total} × {self.weight} ({liquid_as_used(answer.job)})", as_pressure)

    def _required(self) -> Step:
        """Adds up the pressure required, along the path to the point that sets it."""
        answer = self.answer
        show = self.show
        state = answer.state
        point = answer.solution.pressures.required.stations[state.neediest.stretch]
        loss = state.loss_to_neediest
        rise = signed(show.given(loss.rise, Kind.LENGTH))
        method = f"{show(answer.as_pressure(loss.total), Kind.PRESSURE)} + {rise} rise × {self.weight}"
        if answer.run.outlet_count and point.regulated:
            method += f" + {show(point.regulated, Kind.PRESSURE)} regulated"
        role = "needed"
        if answer.run.outlet_count:
            role = "at the path’s end" if answer.solution.has_governing_point else "at the far end"
        method += f" + {self._at_end_when_required()} {role}"
        if state.neediest is not state.governing:
            method = f"set by {answer.names.place(point)}, which runs short first as the supply falls:\n{method}"
        return Step(f"Required at {answer.names.inlet}", method, show(state.required_pressure, Kind.PRESSURE))

    def _at_end_when_required(self) -> str:
        """With outlets, the path's end has whatever the state leaves there, which may be more than it needs."""
        point = self.answer.state.neediest
        at_end = self.answer.solution.pressures.required.at(point) if self.answer.run.outlet_count else point.need
        return signed(self.show.given(at_end or 0.0, Kind.PRESSURE))

    def _left_at_end(self, supplied: str, margin: str) -> Step:
        """Writes what the supply leaves at the governing point."""
        show = self.show
        state = self.answer.state
        method = f"{self._at_end_when_required()} + {signed(margin)}"
        if self.answer.run.regulators:
            lost = show(self.answer.as_pressure(state.loss.total), Kind.PRESSURE)
            rise = signed(show.given(state.loss.rise, Kind.LENGTH))
            regulated = show(state.governing.regulated, Kind.PRESSURE)
            method = f"{supplied} − {regulated} regulated − {lost} − {rise} rise × {self.weight}"
        name = "At the governing point" if state.stops_short else "At the outlet"
        return Step(name, method, show(state.governing.pressure, Kind.PRESSURE))

    def pressures(self) -> Iterator[Step]:
        """Writes the pressure that an open run requires at its inlet, and how its supply stands against that."""
        answer = self.answer
        show = self.show
        state = answer.state
        if not answer.asked.shows(Scope.PRESSURES):
            return
        if not answer.no_pressure_is_enough:
            yield self._required()
        if answer.state.equivalent_k:
            method = f"inlet flow / √(required pressure{'' if answer.liquid.is_water else ' / sg'})"
            yield Step("Equivalent K", method, show(answer.state.equivalent_k, Kind.K_FACTOR))
        if state.margin is not None and state.supply_pressure is not None:
            supplied = show(state.supply_pressure, Kind.PRESSURE)
            margin = show(state.margin, Kind.PRESSURE)
            yield from SupplyWriter(answer).pressure(state.supply_pressure)
            if not answer.low_setting:
                yield Step("Margin", f"{supplied} − {signed(show(state.required_pressure, Kind.PRESSURE))}", margin)
            if not answer.run.follows_pressure:
                yield self._left_at_end(supplied, margin)

    def pump(self) -> Iterator[Step]:
        """Writes the total dynamic head, and the power that it takes."""
        duty = self.answer.pump
        show = self.show
        if duty is None:
            return
        parts = {"lift": duty.loss.rise, "friction": duty.loss.friction, "fittings": duty.loss.fittings}
        if not self.answer.circuit:
            parts["pressure"] = duty.for_pressure
        head = show(duty.head, Kind.HEAD)
        power = show(duty.water_power, Kind.POWER)
        terms = (f"{signed(show.number(part, Kind.HEAD))} {name}" for name, part in parts.items())
        yield Step("Total dynamic head", " + ".join(terms), head)
        pressure = show(self.answer.as_pressure(duty.head), Kind.PRESSURE)
        minimum = "minimum " if self.answer.solution.is_off_duty else ""
        yield Step(capitalised(f"{minimum}water power"), f"{show(duty.flow, Kind.FLOW)} × {pressure}", power)
        if duty.shaft_power is not None:
            efficiency = number(self.answer.problem.efficiency or 1)
            yield Step(
                capitalised(f"{minimum}shaft power"), f"{power} / {efficiency}", show(duty.shaft_power, Kind.POWER)
            )

    def power_on_curve(self) -> Iterator[Step]:
        answer = self.answer
        on_curve = answer.solution.on_curve
        pump = answer.problem.supply
        if not (answer.solution.is_off_duty and isinstance(pump, Pump) and on_curve and on_curve.shaft_power):
            return
        flow = self.show(answer.state.flow + pump.hose, Kind.FLOW)
        pressure = self.show(answer.as_pressure(on_curve.head), Kind.PRESSURE)
        method = f"{flow} × {pressure} / {number(answer.problem.efficiency or 1)}"
        yield Step("Power on the curve", method, self.show(on_curve.shaft_power, Kind.POWER))

    def energy(self) -> Iterator[Step]:
        """Writes the year's energy, and its cost."""
        answer = self.answer
        energy, cost = yearly_energy(answer), yearly_cost(answer)
        if not energy:
            return
        in_a_year = self.show(energy, Kind.ENERGY)
        hours = self.show.given_number(answer.problem.running_time or 0.0, Kind.RUNNING_TIME)
        yield Step("Energy in a year", f"{KILOWATT.write(power_taken(answer) or 0.0, 5)} × {hours} h", in_a_year)
        if cost is not None:
            price = self.show.given(answer.problem.energy_price or 0.0, Kind.ENERGY_PRICE)
            yield Step("Cost in a year", f"{in_a_year} × {price}", self.show(cost, Kind.NUMBER))
