"""The sprinkler worksheet, path by path, and its table of nodes."""

from ...hydraulics.elements.friction import Equation
from ...hydraulics.elements.outlets import OutletKind
from ...hydraulics.network.path import Leg
from ...hydraulics.network.wiring import INLET
from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.stations import Station, Waypoint, waypoints
from ...quantities.figures import figure
from ...quantities.text import capitalised
from ...quantities.units import Kind
from ..answer import Answer
from . import Row, Table


def has_worksheet(answer: Answer) -> bool:
    return (answer.run.outlet_count > 0 or answer.is_open_system) and answer.run.equation is Equation.NFPA13


def has_node_table(answer: Answer) -> bool:
    return answer.has_several_segments and answer.run.equation is Equation.NFPA13


def _name(answer: Answer, station: Station) -> str:
    if answer.is_system or (answer.has_nodes and station.ends_segment):
        return answer.point_name(station) if station.ends_segment else capitalised(answer.point_name(station))
    return f"Head {station.number}" if station.outlet else f"End of segment {station.segment + 1}"


def _worksheet_row(answer: Answer, point: Waypoint, passed_on: float) -> Row:
    """`passed_on` is the flow that goes on from the point, along the path."""
    show = answer.show
    station = point.station
    segment_loss = answer.state.loss.segments[point.segment]
    segment = segment_loss.segment
    resistance = segment_loss.resistance
    has_fittings = point.stretch == answer.run.stretches[point.segment][0]
    flow = point.direction * answer.state.stations[point.stretch].flow
    gradient = resistance.gradient(flow)
    length = resistance.length
    leaving = station.discharge + (
        answer.run.draws[answer.run.wiring.ends[point.segment][1]] if station.ends_segment else 0.0
    )

    def pressure(head: float) -> str:
        return show.number(answer.as_pressure(head), Kind.PRESSURE)

    cells = [
        show.number(station.pressure, Kind.PRESSURE),
        show.number(net(flow, -passed_on) if answer.has_governing_point else leaving, Kind.FLOW),
        show.number(flow, Kind.FLOW),
        show.given_number(segment.bore, Kind.DIAMETER),
        show.given_number(length, Kind.LENGTH),
        show.given_number(resistance.equivalent_length if has_fittings else 0.0, Kind.LENGTH),
        figure(show.per_100(answer.as_pressure(gradient), Kind.PRESSURE) / 100),
        pressure(gradient * length + (segment_loss.fittings if has_fittings else 0.0)),
        pressure(point.direction * segment.rise / segment.stretch_count),
    ]
    return Row(_name(answer, station), cells, detail=answer.job.labels[point.segment])


def _start_of(answer: Answer, leg: Leg) -> Station | None:
    """None for the inlet."""
    run = answer.run
    stations = answer.state.stations
    stretch = leg.stretches[0]
    if stretch != run.stretches[leg.segment][:: leg.direction][0]:
        return stations[stretch - 1 if leg.direction > 0 else stretch]
    node = run.wiring.ends[leg.segment][:: leg.direction][0]
    return None if node == INLET else stations[run.stretches[run.wiring.ending_at(node)[0]][-1]]


def _path_rows(answer: Answer, path: list[Leg]) -> list[Row]:
    """From its remote end back to where it starts, which is marked."""
    state = answer.state
    show = answer.show
    start = _start_of(answer, path[0])
    points = list(waypoints(answer.run, state.stations, path))
    flows = [point.direction * state.stations[point.stretch].flow for point in points]
    rows = []
    for point, passed_on in zip(points, [*flows[1:], 0.0], strict=True):
        if ends := answer.pump_before(point.stretch):
            after = show.number(ends.discharge, Kind.PRESSURE)
            added = show.number(-ends.added, Kind.PRESSURE)
            rows.append(Row("Pump", [after, "", show.number(state.flow, Kind.FLOW), *[""] * 4, added, ""]))
        rows.append(_worksheet_row(answer, point, passed_on))
    name, pressure = (
        (_name(answer, start), start.pressure) if start else (answer.job.nodes.names[INLET], state.inlet_pressure)
    )
    flow = state.flow if path is state.path else flows[0]
    cells = [show.number(pressure, Kind.PRESSURE), "", show.number(flow, Kind.FLOW), *[""] * 6]
    return [*reversed(rows), Row(name, cells, marked=True)]


def worksheet(answer: Answer) -> Table:
    """The governing path, and then each of the others. A row is a point, and the pipe that feeds it."""
    show = answer.show
    rows: list[Row] = []
    for number, path in enumerate(answer.state.paths, 1):
        own = _path_rows(answer, path)
        heading = f"Path {number}{', which governs' * (number == 1)}: {own[0].heading} to {own[-1].heading}"
        rows += [Row(heading, []), *own] if answer.has_governing_point else own
    psi = show.symbol(Kind.PRESSURE)
    gpm = show.symbol(Kind.FLOW)
    feet = show.symbol(Kind.LENGTH)
    columns = [("Point", ""), ("Pt", psi), ("q", gpm), ("Q", gpm), ("Bore", show.symbol(Kind.DIAMETER))]
    columns += [("Pipe", feet), ("Fittings", feet), ("Friction", f"{psi}/{feet}"), ("Pf", psi), ("Pe", psi)]
    note = (
        "At each point q leaves at the pressure Pt. The pipe that feeds it carries Q, and adds Pf for friction, with "
        "any K or device, and Pe for elevation, to give the next row’s Pt."
    )
    if answer.has_governing_point:
        note += (
            " q includes what other paths take, and is negative where they bring more. Each later path ends on an "
            "earlier one, at the same Pt."
        )
    if values := sorted({c for c in map(answer.run.c_in_use, answer.run.segments) if c}):
        note += f" C is {values[0]:.4g}{f' to {values[-1]:.4g}, by segment' if values[1:] else ''}."
    return Table(columns, rows, note)


def node_table(answer: Answer) -> Table:
    """Every node and every outlet between them."""
    run = answer.run
    show = answer.show
    state = answer.state

    def flow(value: float) -> str:
        return show.number(value, Kind.FLOW) if value else ""

    rows = [Row(answer.job.nodes.names[INLET], ["0", show.number(state.inlet_pressure, Kind.PRESSURE), "", "", ""])]
    for station in state.stations:
        if ends := answer.pump_before(station.stretch):
            elevation = show.given_number(run.elevations[run.wiring.ends[station.segment][0]], Kind.LENGTH)
            rows.append(Row("After the pump", [elevation, show.number(ends.discharge, Kind.PRESSURE), "", "", ""]))
        node = run.wiring.ends[station.segment][1]
        outlet = station.outlet
        # Where several segments end, the first stands for the node, and any other only for an outlet of its own.
        is_node = station.ends_segment and node != INLET and run.wiring.ending_at(node)[0] == station.segment
        if is_node or outlet:
            cells = [
                show.given_number(station.elevation, Kind.LENGTH),
                show.number(station.pressure, Kind.PRESSURE),
                show.given_number(outlet.rated_flow, Kind.K_FACTOR)
                if outlet and outlet.kind is OutletKind.SPRINKLER
                else "",
                flow(station.discharge) or ("dry" if outlet else ""),
                flow(run.draws[node] * is_node),
            ]
            governs = answer.has_governing_point and station is state.governing
            rows.append(Row(_name(answer, station), cells, marked=governs))
    kinds = {"Elevation": Kind.LENGTH, "Pressure": Kind.PRESSURE, "K-factor": Kind.K_FACTOR}
    kinds |= {"Discharge": Kind.FLOW, "Draw-off": Kind.FLOW}
    note = "Elevations are above the inlet."
    if answer.has_governing_point:
        note += " The governing point is marked."
    return Table([("Node", ""), *((name, show.symbol(kind)) for name, kind in kinds.items())], rows, note)
