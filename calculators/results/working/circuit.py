"""The steps for a closed circuit: its height, its pump's curve, its valves, and the pressures that its fill leaves."""

from collections.abc import Iterator

from ...hydraulics.elements.devices import CV, KV
from ...hydraulics.elements.liquids import WATER_DENSITY
from ...hydraulics.solving.problem import Circuit
from ...quantities.units import BAR, PSI, Kind
from ..answer import Answer
from .steps import DIGITS, Step, Writer, number, signed
from .supply import SupplyWriter


class CircuitWriter(Writer):
    """Writes the steps that take the place of an open run's required pressure and margin."""

    def __init__(self, answer: Answer, circuit: Circuit) -> None:
        super().__init__(answer)
        self.circuit = circuit

    def height(self) -> Iterator[Step]:
        elevations = [*self.answer.run.elevations.values(), *self.circuit.turning_heights.values()]
        if height := max(elevations) - min(elevations):
            span = self.show.given(height, Kind.LENGTH)
            yield Step("Lift", f"{span} up − {span} down, round the closed circuit", self.show(0.0, Kind.HEAD))

    def pump_curve(self) -> Iterator[Step]:
        answer = self.answer
        state = answer.state
        if state.supply_pressure is None or state.margin is None:
            return
        yield from SupplyWriter(answer).pump_head()
        given = self.show(answer.as_head(state.supply_pressure), Kind.HEAD)
        needed = self.show(state.loss.total, Kind.HEAD)
        yield Step("Head to spare", f"{given} − {needed}", self.show(answer.as_head(state.margin), Kind.HEAD))

    def valves(self) -> Iterator[Step]:
        """Writes what each zone's valve must take, and its coefficient."""
        answer = self.answer
        show = self.show
        scale = KV if answer.job.system.metric else CV
        gravity = number(answer.liquid.density / WATER_DENSITY)
        for index, zone in answer.solution.zones.items():
            if zone.coefficient is None:
                continue
            heads = f"{show(answer.state.loss.total, Kind.HEAD)} − {show(zone.loss_round, Kind.HEAD)} by this zone"
            name = f"Valve of {answer.names.zone(index)}"
            yield Step(name, f"({heads}) × {self.weight}", show(zone.valve_drop, Kind.PRESSURE))
            drop = (BAR if answer.job.system.metric else PSI).write(zone.valve_drop, DIGITS)
            method = f"Q √(sg / Δp) = {number(zone.flow / scale.flow)} {scale.flow_symbol} × √({gravity} / {drop})"
            yield Step(f"Its {scale.symbol}", method, show.number(zone.coefficient, Kind.FLOW_COEFFICIENT))

    def pressures(self) -> Iterator[Step]:
        top = self.answer.solution.top
        ends = self.answer.state.pump_ends
        if top is None or ends is None:
            return
        fill = f"{signed(self.show.given(ends.suction, Kind.PRESSURE))} fill"
        added = self.show(ends.added, Kind.PRESSURE)
        yield Step("After the pump", f"{fill} + {added}", self.show(ends.discharge, Kind.PRESSURE))
        method = f"with the pump stopped, {fill} − {self.show.given(top.height, Kind.LENGTH)} × {self.weight}"
        yield Step("At the top", method, self.show(top.pressure_stopped, Kind.PRESSURE))
