"""The steps for a closed circuit: its height, its pump's curve, and the pressures that its fill leaves."""

from collections.abc import Iterator

from ...hydraulics.solving.problem import Circuit
from ...quantities.units import Kind
from ..answer import Answer
from .steps import Step, Writer, signed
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
