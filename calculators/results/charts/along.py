"""The charts that follow the run from its inlet: its profile, and its outlets."""

from collections.abc import Iterator, Sequence
from functools import partial
from html import escape
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

from ...hydraulics.elements.supplies import Pump
from ...hydraulics.network.path import path_to
from ...hydraulics.network.wiring import INLET
from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.regulators import regulations_in
from ...hydraulics.solving.state import PumpEnds
from ...hydraulics.solving.stations import Station, Waypoint, waypoints
from ...quantities.units import Kind
from ..alternatives import once_per_answer
from ..answer import Answer
from ..holding import is_near_rating, segments_of, turning_pipe
from .figure import ChartSpec, axis, figure_of, line, markers, padded, short
from .options import line_of, role_of

_MOST_PLACES = 60  # a long lateral is drawn through a sample of its outlets


class Place(NamedTuple):
    """One point of the profile."""

    name: str
    distance: float
    elevation: float
    head: float  # pressure head
    segment: int = 0  # the segment that leads to it, or at the inlet or a pump, the one that leads on
    is_outlet: bool = False
    is_pump: bool = False  # this place is the pump's outlet
    is_regulator: bool = False  # this place is a regulator's outlet
    need: float | None = None  # as head, at a point other than an outlet


def _name(answer: Answer, station: Station) -> str:
    if answer.has_nodes:
        return answer.names.point(station)
    return f"Outlet {station.number}" if station.outlet else f"End of {answer.names.segment(station.segment)}"


def _after_pump(answer: Answer, before: Place, ends: PumpEnds, segment: int) -> Place:
    return before._replace(name="After the pump", head=answer.as_head(ends.discharge), segment=segment, is_pump=True)


def _at_regulators(answer: Answer, start: Place, segment: int) -> list[Place]:
    """Gives the place after each of a segment's regulators, at which the grade line steps down."""
    regulations = regulations_in(answer.problem, answer.solution.pressures.at_flows_shown, segment)
    after = Place("After the regulator", start.distance, start.elevation, 0.0, segment, is_regulator=True)
    return [after._replace(head=answer.as_head(each.after)) for each in regulations]


def _route(answer: Answer) -> list[Waypoint]:
    """Gives the governing path. A run in series is drawn whole, even where that path stops on the way."""
    state = answer.state
    if not state.stops_short:
        return state.waypoints
    path = path_to(answer.run, state.balance.flows, state.far_end.segment, state.far_end.stretch)
    return list(waypoints(answer.run, state.stations, path))


@once_per_answer
def profile_places(answer: Answer) -> list[Place]:
    """Lists the points of the profile, from the inlet on. A long line of outlets is drawn through a sample of them."""
    state = answer.state
    route = _route(answer)
    pressures = answer.solution.pressures.at_flows_shown
    first_segment = route[0].segment if route else 0  # in a ring main, the weakest point may be the inlet
    places = [Place(answer.job.nodes.names[INLET], 0.0, 0.0, answer.as_head(pressures.inlet), first_segment)]
    if state.pump_ends and not answer.problem.suction_side:
        before = places[0]._replace(name="Before the pump", head=answer.as_head(state.pump_ends.suction))
        places = [before, _after_pump(answer, before, state.pump_ends, first_segment)]
    every = ceil(len(route) / _MOST_PLACES)
    for point in route:
        station = point.station
        if ends := answer.solution.pump_before(point.stretch):
            places.append(_after_pump(answer, places[-1], ends, point.segment))
        if point.stretch == answer.run.stretches[point.segment][0]:
            places += _at_regulators(answer, places[-1], point.segment)
        if answer.circuit and point.segment in answer.circuit.turning_heights:
            elevation = answer.circuit.turning_heights[point.segment]
            head = net(answer.as_head(station.pressure), station.elevation, -elevation)
            name = f"Where {turning_pipe(answer, point.segment)} turns back"
            places.append(Place(name, point.distance, elevation, head, point.segment))
        if station.ends_segment or station.number % every == 0 or station is state.governing:
            head = answer.as_head(pressures.at(station))
            place = Place(_name(answer, station), point.distance, station.elevation, head, point.segment)
            if station.outlet:
                place = place._replace(is_outlet=True)
            elif station.need:
                place = place._replace(need=answer.as_head(station.need))
            places.append(place)
    return places


def _below_atmospheric(places: list[Place]) -> list[Place | None]:
    """Gives the ends of each length of pipe that stands above the grade line, with None between lengths."""
    points: list[Place | None] = []
    for start, end in pairwise(places):
        if min(start.head, end.head) >= 0:
            continue
        ends = [start, end]
        if max(start.head, end.head) > 0:
            share = start.head / (start.head - end.head)
            distance = start.distance + share * (end.distance - start.distance)
            elevation = net(start.elevation, share * (end.elevation - start.elevation))
            crossing = Place("", distance, elevation, 0.0)
            ends = [start, crossing] if start.head < 0 else [crossing, end]
        points += [*ends, None]
    return points


def _rating_line(answer: Answer, places: list[Place]) -> list[Place | None]:
    """Gives the head that each pipe is rated for, where its pressure comes near that, with None between pipes."""
    peaks = answer.solution.highest.at_worst
    near = set(segments_of(peak for peak in peaks if is_near_rating(answer, peak)))
    points: list[Place | None] = []
    for segment, grouped in groupby(pairwise(places), key=lambda pair: pair[1].segment):
        rating = answer.known_rating(segment)
        if rating and segment in near:
            starts, ends = zip(*grouped, strict=True)
            along = [starts[0], *ends]
            points += [*(place._replace(name="Rating", head=answer.as_head(rating)) for place in along), None]
    return points


def _limits_when_shut(answer: Answer, places: list[Place]) -> list[ChartSpec]:
    """Draws the rating, and the lines that the pressure rises to with the end shut, if any comes near the rating."""
    rating = _rating_line(answer, places) if answer.problem.knows_pressures else []
    if not rating:
        return []
    pressures = answer.solution.pressures
    static = []
    shut_off = []
    for place in places:
        at_rest = pressures.shut(place.segment, place.elevation)
        static.append(place._replace(name="Static", head=answer.as_head(at_rest)))
        if (pumped := pressures.shut_off(place.segment, place.elevation)) is not None:
            shut_off.append(place._replace(name="Shut-off", head=answer.as_head(pumped)))
    traces = [line("Static, with the end shut", "supply", 2, "dash") | _above_pipe(answer, static)]
    if isinstance(answer.problem.supply, Pump):
        traces.append(line("Pump’s shut-off", "supply", 2, "dot") | _above_pipe(answer, shut_off))
    return [*traces, line("Rating", "limit", 2) | _above_pipe(answer, rating)]


def _above_pipe(answer: Answer, points: Sequence[Place | None]) -> ChartSpec:
    """Places each point at its head above the pipe, with its pressure on hover. None leaves a gap."""
    length = answer.show.units[Kind.LENGTH].from_si

    def label(place: Place) -> str:
        # Plotly reads its text as HTML.
        return f"{escape(place.name, quote=False)}: {answer.show(answer.as_pressure(place.head), Kind.PRESSURE)}"

    return {
        "x": short(length(place.distance) if place else None for place in points),
        "y": short(length(net(place.elevation, place.head)) if place else None for place in points),
        "text": [label(place) if place else "" for place in points],
        "hovertemplate": "%{text}<extra></extra>",
    }


def _on_pipe(answer: Answer, points: Sequence[Place | None]) -> ChartSpec:
    length = answer.show.units[Kind.LENGTH].from_si
    x = [length(place.distance) if place else None for place in points]
    y = [length(place.elevation) if place else None for place in points]
    return {"x": short(x), "y": short(y), "hoverinfo": "skip"}


def _options_lines(answer: Answer, places: list[Place]) -> Iterator[ChartSpec]:
    """Draws each option's grade line, and its pipe too if that lies elsewhere."""
    for pin in answer.pins:
        own = profile_places(pin.answer)
        yield line_of(pin) | _above_pipe(pin.answer, own)
        if _lie_of(own) != _lie_of(places):
            yield line(f"Pipe of {pin.name}", role_of(pin), 1.5) | _on_pipe(pin.answer, own)


def _lie_of(places: list[Place]) -> set[tuple[float, float]]:
    """Gives a pipe's route to the centimetre, so that two which lie alike are drawn once."""
    return {(round(place.distance, 2), round(place.elevation, 2)) for place in places}


def _distance_axis(answer: Answer, furthest: float, towards: str = "") -> ChartSpec:
    length = answer.show.units[Kind.LENGTH]
    return axis(
        f"Distance from the inlet{towards} ({length.symbol})", *padded([0, length.from_si(furthest)], 0.02, 0.02)
    )


def profile_chart(answer: Answer) -> ChartSpec:
    """Draws the pipe's elevation with the grade line above it. Fittings and rise are spread evenly along a pipe."""
    show = answer.show
    places = profile_places(answer)
    problem = answer.problem
    on_pipe = partial(_on_pipe, answer)
    traces = [
        line("Pipe", "pipe", 3) | on_pipe([*places]),
        line("Grade line", "main") | _above_pipe(answer, places) | {"fill": "tonexty"},
        *_limits_when_shut(answer, places),
        *_options_lines(answer, places),
    ]
    pump = next((index for index, place in enumerate(places) if place.is_pump), 0)
    meant_to_be_under_pressure = places if answer.circuit else places[pump:]  # a pump's suction pipe is not
    if answer.problem.knows_pressures and (lengths := _below_atmospheric(meant_to_be_under_pressure)):
        name = "Dry, or below atmospheric" if answer.run.outlet_count else "Below atmospheric"
        traces.append(line(name, "bad", 5) | on_pipe(lengths))
    if outlets := [place for place in places if place.is_outlet]:
        traces.append(markers("Outlets", "point", "circle", 9 if len(outlets) < 20 else 6) | on_pipe([*outlets]))
    if pump:
        traces.append(markers("Pump", "supply", "circle", 14) | on_pipe([places[pump]]))
    if regulators := [place for place in places if place.is_regulator]:
        traces.append(markers("Regulator", "supply", "circle", 11) | _above_pipe(answer, regulators))
    if answer.state.supply_pressure is not None and not (problem.suction_side or answer.circuit):
        supply = Place("Supply", 0.0, 0.0, answer.as_head(answer.state.supply_pressure))
        traces.append(markers("Supply", "supply", "diamond", 12) | _above_pipe(answer, [supply]))
    if needed := [place._replace(name="Needed", head=place.need) for place in places if place.need]:
        amounts = {show.given(answer.as_pressure(place.head), Kind.PRESSURE) for place in needed}
        name = f"{amounts.pop()} needed" if len(amounts) == 1 else "Pressure needed"
        traces.append(markers(name, "limit", "triangle-up", 11) | _above_pipe(answer, needed))
    heights = padded(value for trace in traces for value in trace["y"] if value is not None)
    # Plotly reads a title as HTML, so the point's name stays out of it.
    route = f", {answer.names.way_round}" if answer.circuit else ", to the weakest point"
    furthest = max(profile_places(each)[-1].distance for each in (answer, *(pin.answer for pin in answer.pins)))
    across = _distance_axis(answer, furthest, route if answer.is_system else "")
    return figure_of(traces, across, axis(f"Height above the inlet ({show.symbol(Kind.LENGTH)})", *heights))


def _lines_of_outlets(answer: Answer) -> list[list[Station]]:
    """Groups the outlets into lines, in each of which they follow one another along a pipe."""
    state = answer.state
    wiring = answer.run.wiring
    if not answer.is_system:
        return [[point.station for point in _route(answer) if point.station.outlet]]
    lines: list[list[Station]] = []
    for outlet in state.outlets:
        before = lines[-1][-1].segment if lines else None
        if before is None or (before != outlet.segment and wiring.ends[before][1] != wiring.ends[outlet.segment][0]):
            lines.append([])
        lines[-1].append(outlet)
    return lines


def outlet_chart(answer: Answer) -> ChartSpec:
    """Draws each outlet's pressure, with its flow on hover."""
    length = answer.show_outlets.units[Kind.LENGTH]
    pressure = answer.show_outlets.units[Kind.PRESSURE]
    flow = answer.show_outlets.units[Kind.FLOW]
    hover = f"%{{x:.4~r}} {length.symbol}: %{{y:.4~r}} {pressure.symbol}, %{{customdata:.4~r}} {flow.symbol}"

    def placed(outlets: list[Station | None]) -> ChartSpec:
        return {
            "x": short(outlet and length.from_si(outlet.distance) for outlet in outlets),
            "y": short(outlet and pressure.from_si(outlet.pressure) for outlet in outlets),
            "customdata": short(outlet and flow.from_si(outlet.discharge) for outlet in outlets),
            "hovertemplate": f"{hover}<extra></extra>",
        }

    weakest = answer.state.weakest_outlet
    lines = _lines_of_outlets(answer)
    traces = [line("Outlets", "main") | placed([each for outlets in lines for each in (None, *outlets)][1:])]
    if lone := [outlets[0] for outlets in lines if len(outlets) == 1]:
        traces.append(markers("Single outlets", "main", "circle", 6) | placed([*lone]))
    traces.append(markers(f"Weakest, outlet {weakest.number}", "point", "circle", 12) | placed([weakest]))
    pressures = padded(value for value in traces[0]["y"] if value is not None)
    across = _distance_axis(answer, max(station.distance for station in answer.state.stations))
    return figure_of(traces, across, axis(f"Pressure at the outlet ({pressure.symbol})", *pressures))
