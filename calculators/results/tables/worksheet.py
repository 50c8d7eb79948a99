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
from ..regulators import pressures_across, regulations_listed
from . import Row, Table, with_units


def has_worksheet(answer: Answer) -> bool:
    is_open_system = answer.is_system and not answer.circuit
    return (answer.run.outlet_count > 0 or is_open_system) and answer.run.equation is Equation.NFPA13


def has_node_table(answer: Answer) -> bool:
    return answer.has_several_segments and answer.run.equation is Equation.NFPA13


def _name(answer: Answer, station: Station) -> str:
    if answer.is_system or (answer.has_nodes and station.ends_segment):
        return answer.names.point(station) if station.ends_segment else capitalised(answer.names.point(station))
    return f"Head {station.number}" if station.outlet else f"End of segment {station.segment + 1}"


def _worksheet_row(answer: Answer, point: Waypoint, passed_on: float) -> Row:
    """Writes one point and the stretch that feeds it. `passed_on` is the flow that goes on from it along the path."""
    show = answer.show
    run = answer.run
    station = point.station
    segment_loss = answer.state.loss.segments[point.segment]
    segment = segment_loss.segment
    resistance = segment_loss.resistance
    has_fittings = point.stretch == run.stretches[point.segment][0]
    flow = point.direction * answer.state.stations[point.stretch].flow
    gradient = resistance.gradient(flow)
    head_lost = gradient * resistance.length + (segment_loss.fittings if has_fittings else 0.0)
    rise = point.direction * segment.rise / segment.stretch_count

    leaving = station.discharge
    if answer.solution.has_governing_point:
        leaving = net(flow, -passed_on)
    elif station.ends_segment:
        _, end = run.wiring.ends[point.segment]
        leaving += run.draws[end]

    cells = [
        show.number(station.pressure, Kind.PRESSURE),
        show.number(leaving, Kind.FLOW),
        show.number(flow, Kind.FLOW),
        show.given_number(segment.bore, Kind.DIAMETER),
        show.given_number(resistance.length, Kind.LENGTH),
        show.given_number(resistance.equivalent_length if has_fittings else 0.0, Kind.LENGTH),
        figure(show.per_100(answer.as_pressure(gradient), Kind.PRESSURE) / 100),
        show.number(answer.as_pressure(head_lost), Kind.PRESSURE),
        show.number(answer.as_pressure(rise), Kind.PRESSURE),
    ]
    return Row(_name(answer, station), cells, detail=answer.job.labels[point.segment])


def _regulator_rows(answer: Answer, index: int) -> list[Row]:
    """Writes what a segment's regulators take as if it came before its other devices, so that the rows add up."""
    regulations = regulations_listed(answer, index)
    if not regulations:
        return []
    show = answer.show
    taken = sum(regulation.drop for regulation in regulations)
    left = net(answer.solution.pressures.listed.at_start(answer.problem, index), -taken)
    flow = show.number(answer.state.loss.segments[index].flow, Kind.FLOW)
    cells = [show.number(left, Kind.PRESSURE), "", flow, "", "", "", "", show.number(taken, Kind.PRESSURE), ""]
    return [Row("Regulator", cells, detail=pressures_across(answer, regulations[-1]))]


def _start_of(answer: Answer, leg: Leg) -> Station | None:
    """Gives the station at which a leg starts. It is None for the inlet, which has no station."""
    run = answer.run
    stations = answer.state.stations
    own_stretches = run.stretches[leg.segment]
    first = leg.stretches[0]
    start, end = run.wiring.ends[leg.segment]
    if leg.direction > 0 and first != own_stretches[0]:
        return stations[first - 1]
    if leg.direction < 0 and first != own_stretches[-1]:
        return stations[first]
    node = start if leg.direction > 0 else end
    if node == INLET:
        return None
    arriving = run.wiring.ending_at(node)[0]
    return stations[run.stretches[arriving][-1]]


def _path_rows(answer: Answer, path: list[Leg]) -> list[Row]:
    """Writes a path from its remote end back to where it starts, which is marked."""
    state = answer.state
    show = answer.show
    points = list(waypoints(answer.run, state.stations, path))
    flows = [point.direction * state.stations[point.stretch].flow for point in points]
    rows = []
    for point, passed_on in zip(points, [*flows[1:], 0.0], strict=True):
        if ends := answer.solution.pump_before(point.stretch):
            after = show.number(ends.discharge, Kind.PRESSURE)
            added = show.number(-ends.added, Kind.PRESSURE)
            rows.append(Row("Pump", [after, "", show.number(state.flow, Kind.FLOW), "", "", "", "", added, ""]))
        if point.stretch == answer.run.stretches[point.segment][0]:
            rows += _regulator_rows(answer, point.segment)
        rows.append(_worksheet_row(answer, point, passed_on))

    start = _start_of(answer, path[0])
    name = _name(answer, start) if start else answer.job.nodes.names[INLET]
    pressure = start.pressure if start else state.inlet_pressure
    flow = state.flow if path is state.path else flows[0]
    cells = [show.number(pressure, Kind.PRESSURE), "", show.number(flow, Kind.FLOW), "", "", "", "", "", ""]
    return [*reversed(rows), Row(name, cells, marked=True)]


def worksheet(answer: Answer) -> Table:
    """Lists the governing path, and then each of the others. A row is a point, with the pipe that feeds it."""
    rows = []
    for number, path in enumerate(answer.state.paths, 1):
        if not path:  # in a ring main, the weakest point may be the inlet
            continue
        path_rows = _path_rows(answer, path)
        if answer.solution.has_governing_point:
            name = "Path 1, which governs" if number == 1 else f"Path {number}"
            rows.append(Row(f"{name}: {path_rows[0].heading} to {path_rows[-1].heading}", []))
        rows += path_rows
    pressure = answer.show.symbol(Kind.PRESSURE)
    flow = answer.show.symbol(Kind.FLOW)
    length = answer.show.symbol(Kind.LENGTH)
    columns = [
        ("Point", ""),
        ("Pt", pressure),
        ("q", flow),
        ("Q", flow),
        ("Bore", answer.show.symbol(Kind.DIAMETER)),
        ("Pipe", length),
        ("Fittings", length),
        ("Friction", f"{pressure}/{length}"),
        ("Pf", pressure),
        ("Pe", pressure),
    ]
    return Table(columns, rows, _worksheet_note(answer))


def _worksheet_note(answer: Answer) -> str:
    note = (
        "At each point q leaves at the pressure Pt. The pipe that feeds it carries Q, and adds Pf for friction, with "
        "any K or device, and Pe for elevation, to give the next row’s Pt."
    )
    if answer.solution.has_governing_point:
        note += (
            " q includes what other paths take, and is negative where they bring more. Each later path ends on an "
            "earlier one, at the same Pt."
        )
    c_values = sorted({c for c in map(answer.run.c_in_use, answer.run.segments) if c})
    if len(c_values) == 1:
        note += f" C is {c_values[0]:.4g}."
    elif c_values:
        note += f" C is {c_values[0]:.4g} to {c_values[-1]:.4g}, by segment."
    return note


def node_table(answer: Answer) -> Table:
    """Lists every node, and every outlet between nodes."""
    run = answer.run
    show = answer.show
    inlet_pressure = show.number(answer.state.inlet_pressure, Kind.PRESSURE)
    rows = [Row(answer.job.nodes.names[INLET], ["0", inlet_pressure, "", "", ""])]
    for station in answer.state.stations:
        start, end = run.wiring.ends[station.segment]
        if ends := answer.solution.pump_before(station.stretch):
            elevation = show.given_number(run.elevations[start], Kind.LENGTH)
            rows.append(Row("After the pump", [elevation, show.number(ends.discharge, Kind.PRESSURE), "", "", ""]))
        if station.stretch == run.stretches[station.segment][0]:
            elevation = show.given_number(run.elevations[start], Kind.LENGTH)
            for each in regulations_listed(answer, station.segment):
                cells = [elevation, show.number(each.after, Kind.PRESSURE), "", "", ""]
                rows.append(Row("After the regulator", cells, detail=answer.names.segment(each.segment)))
        # Where several segments end, the first stands for the node, and any other only for an outlet of its own.
        is_node = station.ends_segment and end != INLET and run.wiring.ending_at(end)[0] == station.segment
        if is_node or station.outlet:
            rows.append(_node_row(answer, station, draw=run.draws[end] if is_node else 0.0))
    kinds = {
        "Elevation": Kind.LENGTH,
        "Pressure": Kind.PRESSURE,
        "K-factor": Kind.K_FACTOR,
        "Discharge": Kind.FLOW,
        "Flow used": Kind.FLOW,
    }
    note = "Elevations are above the inlet."
    if answer.solution.has_governing_point:
        note += " The weakest point is marked."
    columns = [("Node", ""), *with_units(show, kinds.items())]
    return Table(columns, rows, note).without_blank_columns()


def _node_row(answer: Answer, station: Station, draw: float) -> Row:
    show = answer.show
    k_factor = ""
    discharge = ""
    if outlet := station.outlet:
        discharge = show.number(station.discharge, Kind.FLOW) if station.discharge else "dry"
        if outlet.kind is OutletKind.SPRINKLER:
            k_factor = show.given_number(outlet.rated_flow, Kind.K_FACTOR)
    cells = [
        show.given_number(station.elevation, Kind.LENGTH),
        show.number(station.pressure, Kind.PRESSURE),
        k_factor,
        discharge,
        show.number(draw, Kind.FLOW) if draw else "",
    ]
    governs = answer.solution.has_governing_point and station is answer.state.governing
    return Row(_name(answer, station), cells, marked=governs)
