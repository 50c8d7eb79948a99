"""The sprinkler worksheet."""

from ...hydraulics.elements.friction import Equation
from ...hydraulics.network.wiring import INLET
from ...hydraulics.numerics.noise import net
from ...hydraulics.questions.stations import Waypoint
from ...quantities.figures import figure
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from . import Row, Table


def has_worksheet(answer: Answer) -> bool:
    return answer.run.outlets > 0 and answer.run.equation is Equation.NFPA13


def _worksheet_row(answer: Answer, point: Waypoint, passed_on: float) -> Row:
    """`passed_on` is the flow that goes on from the point, along the path."""
    show, station, part = answer.show, point.station, answer.state.loss.segments[point.segment]
    segment, resistance, has_fittings = part.segment, part.resistance, point.link == answer.run.links[point.segment][0]
    flow = point.direction * answer.state.stations[point.link].flow
    gradient, length = resistance.gradient(flow), resistance.length
    leaving = station.discharge + (
        answer.run.draws[answer.run.wiring.ends[point.segment][1]] if station.ends_segment else 0.0
    )

    def pressure(head: float) -> str:
        return show.number(answer.as_pressure(head), Kind.PRESSURE)

    cells = [
        show.number(station.pressure, Kind.PRESSURE),
        show.number(net(flow, -passed_on) if answer.is_system else leaving, Kind.FLOW),
        show.number(flow, Kind.FLOW),
        show.given_number(segment.bore, Kind.DIAMETER),
        show.given_number(length, Kind.LENGTH),
        show.given_number(resistance.equivalent_length if has_fittings else 0.0, Kind.LENGTH),
        figure(show.per_100(answer.as_pressure(gradient), Kind.PRESSURE) / 100),
        pressure(gradient * length + (part.fittings if has_fittings else 0.0)),
        pressure(point.direction * segment.rise / segment.stretches),
    ]
    name = f"Head {station.number}" if station.outlet else f"End of segment {station.segment + 1}"
    if answer.is_system or (answer.has_nodes and station.ends_segment):
        name = capitalised(answer.point_name(station)) if not station.ends_segment else answer.point_name(station)
    return Row(name, cells, detail=answer.job.labels[point.segment])


def worksheet(answer: Answer) -> Table:
    """From the remote head back to the supply. A row is a point, and the pipe that feeds it."""
    state, show = answer.state, answer.show
    passed_on = [*(point.direction * state.stations[point.link].flow for point in state.waypoints[1:]), 0.0]
    rows = [_worksheet_row(answer, point, flow) for point, flow in zip(state.waypoints, passed_on, strict=False)]
    inlet = [show.number(state.inlet_pressure, Kind.PRESSURE), "", show.number(state.flow, Kind.FLOW), *[""] * 6]
    psi, gpm, feet = (show.symbol(kind) for kind in (Kind.PRESSURE, Kind.FLOW, Kind.LENGTH))
    columns = [("Point", ""), ("Pt", psi), ("q", gpm), ("Q", gpm), ("Bore", show.symbol(Kind.DIAMETER))]
    columns += [("Pipe", feet), ("Fittings", feet), ("Friction", f"{psi}/{feet}"), ("Pf", psi), ("Pe", psi)]
    note = (
        "At each point q leaves at the pressure Pt. The pipe that feeds it carries Q, and adds Pf for friction, with "
        "any K or device, and Pe for elevation, to give the next row’s Pt."
    )
    if answer.is_system:
        note += (
            " This is the governing path, so q includes what other pipes take, and is negative where they bring more."
        )
    return Table(columns, [*reversed(rows), Row(answer.job.nodes.names[INLET], inlet, marked=True)], note)
