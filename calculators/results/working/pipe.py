"""The steps of the working for the liquid, and for one segment's pipe and fittings."""

from collections.abc import Iterator

from fluids.constants import foot, g, psi

from ...hydraulics.elements import friction
from ...hydraulics.elements.devices import Device, DropAtFlow, Regulator, Valve
from ...hydraulics.elements.fittings import CHART_C, FittingCost, bore_correction, c_correction
from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.liquids import NEAT_GRAVITY, WATER_DENSITY
from ...hydraulics.network.run import Segment
from ...hydraulics.solving.losses import LegLoss, SegmentLoss
from ...quantities.figures import figure
from ...quantities.text import capitalised
from ...quantities.units import CFS, FOOT, GPM, INCH, Kind
from ..regulators import pressures_across, regulations_listed, regulator_label
from ..sheet import device_words
from .steps import DIGITS, Step, Writer, number, power


def _times_gravity(gravity: float) -> str:
    return "" if number(gravity) == "1" else f" × sg {number(gravity)}"


def _losing(segment: Segment) -> list[Device]:
    """Lists the devices whose drops are part of the segment's loss. What a regulator takes is not."""
    return [device for device in segment.devices if not isinstance(device, Regulator)]


class LiquidWriter(Writer):
    """Writes the properties of a liquid other than water."""

    def properties(self) -> Iterator[Step]:
        show = self.show
        liquid = self.answer.liquid
        if liquid.is_water:
            return
        density = show(liquid.density, Kind.DENSITY)
        viscosity = show(liquid.viscosity, Kind.VISCOSITY)
        if glycol := liquid.glycol:
            glycol_mass = f"{number(glycol.by_volume)} × {NEAT_GRAVITY[glycol.kind]}"
            method = f"{glycol_mass} / ({glycol_mass} + {number(1 - glycol.by_volume)})"
            yield Step("Glycol by mass", method, show(glycol.by_mass, Kind.PERCENT))
            method = f"by Melinder’s correlations, at {show.given(liquid.temperature, Kind.TEMPERATURE)}"
            yield Step("Density, viscosity", method, f"{density}, {viscosity}")
        kinematic = show(liquid.kinematic_viscosity, Kind.KINEMATIC_VISCOSITY)
        yield Step("Kinematic viscosity", f"ν = μ / ρ = {viscosity} / {density}", kinematic)


class PipeWriter(Writer):
    """Writes the steps for one segment."""

    def bore(self, index: int) -> Iterator[Step]:
        """Writes where a catalogue pipe's bore comes from."""
        if family := self.answer.job.pipes[index].family:
            bore = self.show.given(self.answer.run.segments[index].bore, Kind.DIAMETER)
            yield Step("Bore", family.bore_in_words, bore)

    def regulators(self, index: int) -> Iterator[Step]:
        for regulation in regulations_listed(self.answer, index):
            method = f"wide open: {pressures_across(self.answer, regulation)}"
            if not regulation.is_wide_open:
                setting = self.show.given(regulation.after, Kind.PRESSURE)
                method = f"regulating: {self.show(regulation.before, Kind.PRESSURE)} before it − {setting} setting"
            yield Step(regulator_label(regulation), method, self.show(regulation.drop, Kind.PRESSURE))

    def segment(self, segment_loss: SegmentLoss) -> Iterator[Step]:
        """Writes a segment's velocity, its friction, and then whatever its fittings and devices lose."""
        segment = segment_loss.segment
        flow = f"{number(abs(segment_loss.flow) / self.length.scale**3)} {self.length.symbol}³/s"
        velocity = self.show(segment_loss.velocity, Kind.VELOCITY)
        yield Step("Velocity", f"Q / A = {flow} / {self.area(segment.bore)}", velocity)
        yield from self._friction(segment_loss)
        yield self._pipe_loss(segment_loss)
        for cost in segment_loss.resistance.fittings:
            yield self._fitting(cost, segment_loss)
        if segment.k:
            yield Step("Minor-loss K", "as given", f"K = {number(segment.k)}")
        if segment.added_length:
            method = "as given"
            if segment.extra_share:
                method = f"{self.show.given(segment.extra_share, Kind.PERCENT)} of the length"
            yield Step("Extra length", method, self.show.given(segment.added_length, Kind.LENGTH))
        for device in _losing(segment):
            yield self._device(device, segment_loss.flow)
        yield from self._fittings_loss(segment_loss)

    def _pipe_loss(self, segment_loss: SegmentLoss) -> Step:
        segment = segment_loss.segment
        method = f"{number(100 * segment_loss.gradient)} × {self.show.given(segment.length, Kind.LENGTH)} / 100"
        if segment.stretch_count > 1:
            method = f"the mean of {segment.stretch_count} stretches, each at its own flow: {method}"
        return Step("Pipe loss", method, self.show(segment_loss.friction, Kind.HEAD))

    def _device(self, device: Device, flow: float) -> Step:
        show = self.show
        match device:
            case DropAtFlow(drop, rated_flow, gravity):
                ratio = f"{show.given_number(abs(flow), Kind.FLOW)} / {show.given_number(rated_flow, Kind.FLOW)}"
                method = f"{show.given(drop, Kind.PRESSURE)} × ({ratio})²{_times_gravity(gravity)}"
            case Valve(_, scale, gravity):
                ratio = f"{number(abs(flow) / scale.flow)} {scale.flow_symbol} / {device_words(show, device)}"
                method = f"{show.given(scale.drop, Kind.PRESSURE)} × ({ratio})²{_times_gravity(gravity)}"
            case _:
                method = device_words(show, device)
        return Step(capitalised(device.name) or "Device", method, show(device.drop_at(flow), Kind.PRESSURE))

    def _fittings_loss(self, segment_loss: SegmentLoss) -> Iterator[Step]:
        """Adds up the equivalent lengths, the K values and the devices, if the segment has any."""
        show = self.show
        resistance = segment_loss.resistance
        terms = []
        if resistance.equivalent_length:
            per_100 = number(100 * segment_loss.inlet_gradient)
            terms.append(f"{per_100} × {show.given(resistance.equivalent_length, Kind.LENGTH)} / 100")
        if resistance.k:
            formula = "" if terms else "K v² / 2g = "
            terms.append(f"{formula}{number(resistance.k)} × {self._velocity_head(segment_loss)}")
        for device in _losing(segment_loss.segment):
            terms.append(show(self.answer.as_head(device.drop_at(segment_loss.flow)), Kind.HEAD))
        if terms:
            yield Step("Fittings loss", " + ".join(terms), show(segment_loss.fittings, Kind.HEAD))

    def on_path(self, segment_loss: SegmentLoss, leg: LegLoss) -> Iterator[Step]:
        """Writes the share of a segment's loss that counts, if the path stops at an outlet part of the way along."""
        if leg.length < segment_loss.segment.length:
            method = f"the {self.show.given(leg.length, Kind.LENGTH)} as far as the governing outlet"
            yield Step("On the path", method, self.show(leg.friction + leg.fittings, Kind.HEAD))

    def _velocity_head(self, segment_loss: SegmentLoss) -> str:
        return f"{number(self.length.from_si(segment_loss.velocity))}² / (2 × {self.gravity})"

    def _per_100(self, segment_loss: SegmentLoss) -> str:
        return f"{figure(100 * segment_loss.inlet_gradient, DIGITS)} {self.show.per_100_unit(Kind.HEAD)}"

    def _friction(self, segment_loss: SegmentLoss) -> Iterator[Step]:
        segment = segment_loss.segment
        if segment.hose_coefficient:
            yield from self._fire_hose(segment_loss, segment.hose_coefficient)
        elif segment.given_factor:
            yield self._at_factor(segment_loss, segment.given_factor)
        else:
            yield from self._hazen(segment_loss) if self.answer.run.equation.uses_c else self._darcy(segment_loss)

    def _at_factor(self, segment_loss: SegmentLoss, f: float) -> Step:
        bore = number(self.length.from_si(segment_loss.segment.bore))
        return Step(
            "Friction",
            f"{number(f)} × (100 / {bore}) × {self._velocity_head(segment_loss)}",
            self._per_100(segment_loss),
        )

    def _fire_hose(self, segment_loss: SegmentLoss, coefficient: float) -> Iterator[Step]:
        psi_per_foot = WATER_DENSITY * g * foot / psi
        per_100 = number(100 * segment_loss.inlet_gradient * psi_per_foot)
        yield Step(
            "Friction",
            f"{coefficient:g} × ({GPM.write(abs(segment_loss.flow), DIGITS)} / 100)²",
            f"{per_100} psi per 100 ft",
        )
        yield Step(
            "As head", f"{per_100} / {number(psi_per_foot)} psi/ft, for water at 60 °F", self._per_100(segment_loss)
        )

    def _hazen(self, segment_loss: SegmentLoss) -> Iterator[Step]:
        """Writes the friction by a form of Hazen-Williams, in that form's own US units."""
        equation = self.answer.run.equation
        c = segment_loss.segment.c or 0.0
        flow_unit, bore_unit = (CFS, FOOT) if equation is Equation.EPANET else (GPM, INCH)
        q = flow_unit.from_si(abs(segment_loss.flow))
        d = bore_unit.from_si(segment_loss.segment.bore)
        if flow_unit is not self.show.units[Kind.FLOW]:
            flow = self.show.given(abs(segment_loss.flow), Kind.FLOW)
            bore = self.show.given(segment_loss.segment.bore, Kind.DIAMETER)
            given = f"{flow}, {bore}"
            yield Step("In its units", given, f"{number(q)} {flow_unit.symbol}, {number(d)} {bore_unit.symbol}")

        k, m, n = friction.FORMS[equation]
        if equation is Equation.HAZEN_WILLIAMS:
            terms = f"{k} × {power(f'(100 / {number(c)})', m)} × {power(number(q), m)} / {power(number(d), n)}"
            values = f"{k} × {number((100 / c) ** m)} × {number(q**m)} / {number(d**n)}"
        else:
            constant = f"{k}" if equation is Equation.NFPA13 else f"{k} × 100"
            terms = f"{constant} × {power(number(q), m)} / ({power(number(c), m)} × {power(number(d), n)})"
            values = f"{constant} × {number(q**m)} / ({number(c**m)} × {number(d**n)})"
        if equation is Equation.NFPA13:
            per_foot = self.answer.as_pressure(segment_loss.inlet_gradient) * foot / psi
            yield Step("Friction", f"{terms}\n= {values}", f"{figure(per_foot, DIGITS)} psi per ft")
            weight = number(self.answer.as_pressure(foot) / psi)
            yield Step("As head", f"100 × {number(per_foot)} / {weight} psi/ft", self._per_100(segment_loss))
        else:
            yield Step("Friction", f"{terms}\n= {values}", self._per_100(segment_loss))

    def _darcy(self, segment_loss: SegmentLoss) -> Iterator[Step]:
        """Writes the Reynolds number, the friction factor, and then the friction."""
        length = self.length
        segment = segment_loss.segment
        reynolds = segment_loss.reynolds
        viscosity = f"{self.answer.liquid.kinematic_viscosity / length.scale**2:.5g} {length.symbol}²/s"
        bore = number(length.from_si(segment.bore))
        sum_ = f"v d / ν = {number(length.from_si(segment_loss.velocity))} × {bore} {length.symbol} / {viscosity}"
        yield Step("Reynolds number", sum_, figure(reynolds, DIGITS))
        if reynolds == 0:
            yield Step("Friction", "no flow", self._per_100(segment_loss))
            return
        relative = (segment.roughness or 0.0) / segment.bore
        f = friction.friction_factor(reynolds, relative)
        if reynolds <= friction.LAMINAR_BELOW:
            method = f"laminar: {friction.LAMINAR_CONSTANT} / {number(reynolds)}"
        elif reynolds >= friction.TURBULENT_FROM:
            method = f"Colebrook, with ε / d = {number(relative)}"
        else:
            low = friction.LAMINAR_BELOW
            high = friction.TURBULENT_FROM
            laminar = number(friction.friction_factor(low, relative))
            turbulent = number(friction.friction_factor(high, relative))
            share = f"({number(reynolds)} − {number(low)}) / {number(high - low)}"
            method = f"transition: {laminar} + ({turbulent} − {laminar}) × {share}"
        yield Step("Friction factor", method, figure(f, DIGITS))
        yield self._at_factor(segment_loss, f)

    def _k_of_one(self, cost: FittingCost) -> str:
        if cost.crane_factor:
            return f"{cost.fitting.crane_multiple:g} × {number(cost.crane_factor)}, Crane’s multiple of f_{{T}}"
        source = "by Crane, for this bore" if callable(cost.fitting.k) else "typical K"
        return f"{number(cost.k / cost.count)}, {source}"

    def _fitting(self, cost: FittingCost, segment_loss: SegmentLoss) -> Step:
        """Writes what one kind of fitting costs, as a K or as a length from the NFPA 13 chart."""
        show = self.show
        segment = segment_loss.segment
        cell = cost.cell
        if cell is None or cell.length is None or segment.c is None:
            has_chart = self.answer.run.equation is Equation.NFPA13 and not segment.friction_factor
            remark = " (no chart length at this size, so K is used)" if has_chart else ""
            return Step(cost.fitting.name, f"{cost.count} × {self._k_of_one(cost)}{remark}", f"K = {number(cost.k)}")
        bores = " / ".join(show.given_number(bore, Kind.DIAMETER) for bore in (segment.bore, cell.bore))
        chart = f"{cost.count} × {show.given(cell.length, Kind.LENGTH)}"
        for_c = power(f"({number(segment.c)} / {CHART_C})", friction.NFPA13_FORM.flow_exponent)
        for_bore = power(f"({bores})", friction.NFPA13_FORM.bore_exponent)
        return Step(
            cost.fitting.name,
            f"{chart} (chart, {cell.size} in) × {for_c} × {for_bore}\n"
            f"= {chart} × {number(c_correction(segment.c))} × {number(bore_correction(segment.bore, cell.bore))}",
            show(cost.length, Kind.LENGTH),
        )
