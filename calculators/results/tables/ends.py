"""The tables for the ends of the run: its outlets and the pump."""

from ...hydraulics.elements.supplies import ONE_PUMP, Pump
from ...quantities.units import Kind
from ..answer import Answer
from ..notes.pumps import power_on_curve_note, pump_set_note
from . import Row, Table


def outlet_table(answer: Answer) -> Table:
    outlets, show = answer.state.outlets, answer.show_outlets
    weakest, rows = answer.weakest_outlet, []
    for outlet in outlets:
        cells = [
            show.given_number(outlet.distance, Kind.LENGTH),
            show.number(outlet.pressure, Kind.PRESSURE),
            show.number(outlet.discharge, Kind.FLOW) if outlet.discharge else "dry",
        ]
        place = answer.segment_name(outlet.segment) if answer.has_several_segments else ""
        place = answer.point_name(outlet) if answer.is_system else place
        rows.append(Row(str(outlet.number), cells, outlet is weakest, place))
    kinds = (("From the inlet", Kind.LENGTH), ("Pressure", Kind.PRESSURE), ("Flow", Kind.FLOW))
    return Table([("Outlet", ""), *((name, show.symbol(kind)) for name, kind in kinds)], rows, "The weakest is marked.")


def pump_table(answer: Answer) -> Table | None:
    duty, show, supply, crossing = answer.pump, answer.show, answer.problem.supply, answer.solution.crossing_flow
    if duty is None:
        return None
    loss = answer.state.loss
    lift = "Lift, which cancels round the circuit" if answer.circuit else "Lift"
    parts = {lift: loss.rise, "Friction": loss.friction, "Fittings and devices": loss.fittings}
    if not answer.circuit:
        pressure = "Pressure needed" + (", less that at the inlet" if answer.problem.source else "")
        parts[pressure] = duty.for_pressure

    def row(name: str, head: float, marked: bool = False) -> Row:
        return Row(name, [show.number(head, Kind.HEAD), show.number(answer.as_pressure(head), Kind.PRESSURE)], marked)

    rows = [*(row(name, head) for name, head in parts.items()), row("Total dynamic head", duty.head, marked=True)]
    power = f"{show(duty.water_power, Kind.POWER)} in the {answer.liquid_word}"
    note = f"At {show.given(duty.flow, Kind.FLOW)}, that is {'a minimum of ' if answer.is_off_duty else ''}{power}"
    note += f" and {show(duty.shaft_power, Kind.POWER)} at the shaft." if duty.shaft_power is not None else "."
    if answer.is_off_duty:
        note += f" {power_on_curve_note(answer)}"
    if isinstance(supply, Pump) and crossing:
        head = show(supply.head(crossing), Kind.HEAD)
        note += f" The operating point on its curve is {show(crossing + supply.hose, Kind.FLOW)} at {head}."
    if isinstance(supply, Pump) and supply.set != ONE_PUMP:
        note += f" {pump_set_note(answer, supply)}"
    return Table([("Part", ""), ("Head", show.symbol(Kind.HEAD)), ("Pressure", show.symbol(Kind.PRESSURE))], rows, note)
