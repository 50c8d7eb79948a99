"""The tables of the run: its segments, what they have to hold, its outlets and its pump."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...hydraulics.elements.supplies import ONE_PUMP, Pump
from ...hydraulics.solving.state import PumpEnds
from ...quantities.units import Kind
from ..answer import Answer
from ..holding import ONLY_THE_PIPE, has_known_rating, is_over_rating, share_of_rating, where_and_when
from ..notes.supply import power_on_curve_note, pump_set_note
from ..regulators import regulations_listed, regulator_label, what_it_does
from ..sheet import further_inputs, in_a_line, wall_words
from . import Row, Table, with_units


def _shares(answer: Answer) -> dict[int, float]:
    """Gives each segment's share of the loss, for those on the path."""
    loss = answer.state.loss
    legs = zip(answer.state.path, loss.legs, strict=True)
    return {leg.segment: (own.friction + own.fittings) / loss.total if loss.total else 0.0 for leg, own in legs}


def _worst_segment(answer: Answer) -> int | None:
    shares = _shares(answer)
    return max(shares, key=shares.__getitem__) if answer.has_several_segments and any(shares.values()) else None


def _run_note(answer: Answer) -> str:
    worst = _worst_segment(answer)
    notes = [] if worst is None else [f"Most is lost in {answer.names.segment(worst)}."]
    if any(segment_loss.flow < 0 for segment_loss in answer.state.loss.segments):
        notes.append("A negative flow runs from To to From.")
    if answer.problem.source is None and not answer.run.outlet_count:
        notes.append("With no supply given, pressures start from the pressure required at the inlet.")
    return " ".join(notes)


def pump_rise(answer: Answer, ends: PumpEnds) -> str:
    return f"from {answer.show(ends.suction, Kind.PRESSURE)} to {answer.show(ends.discharge, Kind.PRESSURE)}"


def _heading(answer: Answer, index: int) -> str:
    label = answer.job.labels[index]
    return f"{index + 1}. {label}" if label else f"Segment {index + 1}"


def _wall_column(answer: Answer) -> tuple[str, str]:
    return ("C", "") if answer.run.equation.uses_c else ("Roughness", answer.show.symbol(Kind.DIAMETER))


def _input_cells(answer: Answer, index: int) -> list[str]:
    segment = answer.run.segments[index]
    number = answer.show.given_number
    wall = number(segment.roughness or 0.0, Kind.DIAMETER)
    if segment.friction_factor:
        wall = wall_words(answer, segment)
    elif answer.run.equation.uses_c:
        wall = number(segment.c or 0.0, Kind.NUMBER)
    lengths = (number(segment.length, Kind.LENGTH), number(segment.rise, Kind.LENGTH))
    return [answer.names.pipe(index), number(segment.bore, Kind.DIAMETER), wall, *lengths]


def _also_in(answer: Answer, index: int) -> str:
    """Says what a segment holds beyond its columns, and what its balancing valve takes."""
    words = [in_a_line(further_inputs(answer, index))]
    if (zone := answer.solution.zones.get(index)) and zone.valve_drop:
        words.append(f"then a valve that takes {answer.show(zone.valve_drop, Kind.PRESSURE)}")
    return "; ".join(filter(None, words))


def _source_of_bores(answer: Answer) -> str:
    families = dict.fromkeys(pipe.family for pipe in answer.job.pipes if pipe.family)
    sources = "; ".join(f"{family.name}, by {family.standard or family.bore_basis}" for family in families)
    return f"The bores are those of {sources}." if sources else ""


def _loss_rows(answer: Answer) -> Iterator[tuple[int | None, Row]]:
    """Gives the rows of results, each with its segment if it is one. The inlet, a pump and a regulator are not."""
    loss = answer.state.loss
    show = answer.show
    site = answer.problem.pump_site
    ends = answer.state.pump_ends

    def pressures(*heads: float) -> list[str]:
        return [show.number(answer.as_pressure(head), Kind.PRESSURE) for head in heads]

    def at_point(name: str, pressure: float, remark: str = "") -> Row:
        return Row(name, [""] * 5 + [show.number(pressure, Kind.PRESSURE)], remark=remark)

    if not site or site.suction_side:
        yield None, at_point("Inlet", answer.state.inlet_pressure)
    for index, segment_loss in enumerate(loss.segments):
        if site and ends and index == site.segment:
            yield None, at_point("Pump", ends.discharge, f"It raises the pressure {pump_rise(answer, ends)}.")
        for each in regulations_listed(answer, index):
            yield None, Row(regulator_label(each), [""] * 6, remark=f"It {what_it_does(answer, each)}.")
        cells = [
            show.given_number(segment_loss.flow, Kind.FLOW),
            show.number(segment_loss.velocity, Kind.VELOCITY),
            *pressures(segment_loss.friction, segment_loss.fittings, segment_loss.segment.rise),
            show.number(answer.state.end_pressures[index], Kind.PRESSURE),
        ]
        yield index, Row(_heading(answer, index), cells)
    if answer.has_several_segments:
        yield None, Row(answer.names.path, ["", "", *pressures(loss.friction, loss.fittings, loss.rise), ""])


def segment_table(answer: Answer) -> Table | None:
    """Lists each segment's losses as pressure, so that each row leads on from the last. A run has its inputs too."""
    show = answer.show
    pressures = [(name, Kind.PRESSURE) for name in ("Friction", "Fittings", "Elevation", "End pressure")]
    results = with_units(show, [("Flow", Kind.FLOW), ("Velocity", Kind.VELOCITY), *pressures])
    if not answer.has_several_segments:
        # Only the split between friction and fittings is news, and the pump's table gives that too.
        if not answer.state.loss.segments[0].fittings or pump_table(answer):
            return None
        return Table([("Segment", ""), *results], [row for _, row in _loss_rows(answer)], _run_note(answer))

    inputs = [("Pipe", ""), ("Bore", show.symbol(Kind.DIAMETER)), _wall_column(answer)]
    inputs += with_units(show, [("Length", Kind.LENGTH), ("Rise", Kind.LENGTH)])
    worst = _worst_segment(answer)
    rows = []
    for index, row in _loss_rows(answer):
        if index is None:
            rows.append(replace(row, cells=[""] * len(inputs) + row.cells))
        else:
            nodes = " to ".join(answer.job.nodes.of_segment(index)) if answer.has_nodes else ""
            cells = [*_input_cells(answer, index), *row.cells]
            rows.append(Row(row.heading, cells, index == worst, nodes, remark=_also_in(answer, index)))
    return Table([("Segment", ""), *inputs, *results], rows, f"{_run_note(answer)} {_source_of_bores(answer)}".strip())


@dataclass(frozen=True, slots=True)
class RunFigures:
    """The results that stand beside the inputs in the run's table: flow, velocity, loss and end pressure."""

    name: str
    extent: str  # the path's length and rise, and the pressure that it starts from
    segments: list[Row]
    loss: str
    note: str


def _extent(answer: Answer) -> str:
    show = answer.show
    loss = answer.state.loss
    parts = [f"{show.given(loss.length, Kind.LENGTH)} long"]
    if loss.rise:
        parts.append(f"{'rising' if loss.rise > 0 else 'falling'} {show.given(abs(loss.rise), Kind.LENGTH)}")
    parts.append(f"from {show(answer.state.inlet_pressure, Kind.PRESSURE)} at the inlet")
    return ", ".join(parts)


def run_figures(answer: Answer) -> RunFigures:
    """Gives the results that stand beside each row of the form, and the totals at its foot."""
    state = answer.state
    show = answer.show
    total = answer.state.loss.total
    rows = []
    shares = _shares(answer)
    for index, (segment_loss, pressure) in enumerate(zip(state.loss.segments, state.end_pressures, strict=True)):
        cells = [
            show.number(segment_loss.flow, Kind.FLOW),
            show.number(segment_loss.velocity, Kind.VELOCITY),
            show.number(answer.as_pressure(segment_loss.total), Kind.PRESSURE),
            show.number(pressure, Kind.PRESSURE),
        ]
        rows.append(Row("", cells, share=shares.get(index)))
    return RunFigures(
        name=answer.names.path,
        extent=_extent(answer),
        segments=rows,
        loss=show.number(answer.as_pressure(total), Kind.PRESSURE),
        note=_run_note(answer),
    )


def rating_table(answer: Answer) -> Table:
    """Lists each segment's highest pressure. If any rating is known, it adds those, and marks any that is passed."""
    show = answer.show
    is_rated = has_known_rating(answer)
    rows = []
    for index, peak in enumerate(answer.solution.highest.against_rating):
        cells = [show.number(peak.pressure, Kind.PRESSURE), *(("unknown", "") if is_rated else ())]
        if rating := answer.known_rating(index):
            cells[1:] = [show.number(rating, Kind.PRESSURE), f"{max(share_of_rating(answer, peak), 0):.0%}"]
        rows.append(Row(_heading(answer, index), cells, is_over_rating(answer, peak), where_and_when(answer, peak)))
    unit = show.symbol(Kind.PRESSURE)
    columns = [("Segment", ""), ("Highest", unit)]
    return Table([*columns, ("Rating", unit), ("Share", "")], rows, ONLY_THE_PIPE) if is_rated else Table(columns, rows)


def outlet_table(answer: Answer) -> Table:
    """Lists the pressure and the flow at each outlet."""
    outlets = answer.state.outlets
    show = answer.show_outlets
    weakest = answer.state.weakest_outlet
    rows = []
    for outlet in outlets:
        cells = [
            show.given_number(outlet.distance, Kind.LENGTH),
            show.number(outlet.pressure, Kind.PRESSURE),
            show.number(outlet.discharge, Kind.FLOW) if outlet.discharge else "dry",
        ]
        place = answer.names.segment(outlet.segment) if answer.has_several_segments else ""
        place = answer.names.point(outlet) if answer.is_system else place
        rows.append(Row(str(outlet.number), cells, outlet is weakest, place))
    kinds = (("From the inlet", Kind.LENGTH), ("Pressure", Kind.PRESSURE), ("Flow", Kind.FLOW))
    return Table([("Outlet", ""), *with_units(show, kinds)], rows, "The weakest is marked.")


def pump_table(answer: Answer) -> Table | None:
    """Breaks the total dynamic head down into its parts. It gives None if the job has no pump."""
    duty = answer.pump
    show = answer.show
    supply = answer.problem.supply
    crossing = answer.solution.crossing_flow
    if duty is None or not answer.asked.has_pump:
        return None
    loss = duty.loss
    lift = "Lift, which cancels round the circuit" if answer.circuit else "Lift"
    heads = {lift: loss.rise, "Friction": loss.friction, "Fittings and devices": loss.fittings}
    if not answer.circuit:
        pressure = "Pressure needed" + (", less that at the inlet" if answer.problem.source else "")
        heads[pressure] = duty.for_pressure

    def row(name: str, head: float, marked: bool = False) -> Row:
        return Row(name, [show.number(head, Kind.HEAD), show.number(answer.as_pressure(head), Kind.PRESSURE)], marked)

    rows = [*(row(name, head) for name, head in heads.items()), row("Total dynamic head", duty.head, marked=True)]
    power = f"{show(duty.water_power, Kind.POWER)} in the {answer.names.liquid}"
    if answer.solution.is_off_duty:
        power = f"a minimum of {power}"
    note = f"At {show.given(duty.flow, Kind.FLOW)}, that is {power}"
    note += f" and {show(duty.shaft_power, Kind.POWER)} at the shaft." if duty.shaft_power is not None else "."
    if answer.solution.is_off_duty:
        note += f" {power_on_curve_note(answer)}"
    if isinstance(supply, Pump) and crossing:
        head = show(supply.head(crossing), Kind.HEAD)
        note += f" The operating point on its curve is {show(crossing + supply.hose, Kind.FLOW)} at {head}."
    if isinstance(supply, Pump) and supply.set != ONE_PUMP:
        note += f" {pump_set_note(answer, supply)}"
    return Table([("Part", ""), ("Head", show.symbol(Kind.HEAD)), ("Pressure", show.symbol(Kind.PRESSURE))], rows, note)
