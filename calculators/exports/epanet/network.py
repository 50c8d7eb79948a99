"""The run as EPANET's junctions, pipes and valves, in SI and under names that EPANET takes."""

import re
from dataclasses import dataclass, field

from ...hydraulics.elements.friction import area, velocity_head
from ...hydraulics.elements.outlets import Outlet
from ...hydraulics.network.wiring import INLET
from ...hydraulics.numerics.noise import net
from ...hydraulics.solving.stations import Station
from ...inputs.run.nodes import Nodes
from ...results.answer import Answer
from ...results.layout import plan_of
from ...results.layout.routes import Point, part_of, point_along

_MOST_BYTES = 31
_NOT_ALLOWED = re.compile(r'[\s;"\[]')

SMALLEST_SAVED = 1e-4  # in the file's units. EPANET refuses a length or roughness of zero, and saves only four decimals
TRICKLE = 3e-8  # m³/s: about the least that EPANET takes for a flow


def first_bytes(text: str, most: int) -> str:
    return text.encode()[:most].decode(errors="ignore")


class NodeIds:
    """Hands out ids for the file's nodes. Each is unique, and has only what EPANET allows."""

    def __init__(self, nodes: Nodes) -> None:
        """The names that were typed have first choice, and among them those that need no change."""
        self._taken: set[str] = set()
        typed = sorted(nodes.typed, key=lambda node: (bool(_NOT_ALLOWED.search(nodes.names[node])), node))
        self.of_node = {node: self.new(nodes.names[node]) for node in typed}
        names = dict(enumerate(nodes.names))
        if nodes.wiring.is_closed and names[nodes.wiring.exit] == names[INLET]:
            names[nodes.wiring.exit] = "Return"  # the pump stands between it and the inlet, so each needs an id
        self.of_node |= {node: self.new(name) for node, name in names.items() if node not in (INLET, *typed)}

    def new(self, name: str) -> str:
        """Gives an id that is as near to the name as is allowed, and still free."""
        allowed = _NOT_ALLOWED.sub("_", name)
        chosen = first_bytes(allowed, _MOST_BYTES)
        copies = 1
        while chosen.upper() in self._taken:
            copies += 1
            chosen = f"{first_bytes(allowed, _MOST_BYTES - 5)}~{copies}"
        self._taken.add(chosen.upper())
        return chosen


@dataclass(slots=True)
class Junction:
    """A node of the file. The reservoir is held as one too."""

    id: str
    elevation: float
    place: Point
    demand: float = 0.0
    emitters: list[Outlet] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class EpanetPipe:
    """A pipe of the file, which is one stretch of a segment."""

    id: str
    start: str
    end: str
    segment: int
    length: float
    k: float
    bends: list[Point]


@dataclass(frozen=True, slots=True)
class Valve:
    """A valve of the file, which stands for a segment's devices with a fixed drop."""

    id: str
    start: str
    end: str
    bore: float
    head: float
    flow: float


class EpanetNetwork:
    """All the junctions, pipes and valves of the file."""

    def __init__(self, answer: Answer, pumped: bool) -> None:
        """With `pumped`, the file has a pump, which joins the two junctions that `pump_ends` names."""
        run = answer.run
        plan = plan_of(run)
        self._answer = answer
        self._pumped = pumped
        self._ids = NodeIds(answer.job.nodes)

        exponents = {segment.outlet.exponent for segment in run.segments if segment.outlet} - {0.0}
        # This is None when no outlet follows pressure, or when they differ in how they do.
        self.emitter_exponent = exponents.pop() if len(exponents) == 1 else None

        pump_feeds_inlet = pumped and not answer.problem.suction_side
        inlet_id = self._ids.of_node.get(INLET) or self._ids.new("J0" if pump_feeds_inlet else "Source")
        ids = {INLET: inlet_id} | self._ids.of_node
        self._nodes = {
            node: Junction(name, run.elevations[node], plan.points[node], run.draws[node]) for node, name in ids.items()
        }
        self.inlet = self._nodes[INLET]

        # With no pump in the file nothing would drive a closed circuit, so it is then written as an open run.
        is_circulated = pumped and run.wiring.is_closed
        self.source = self.inlet  # the reservoir
        if is_circulated:
            self.source = self._close_circuit()
        elif pump_feeds_inlet:
            column, lane = self.inlet.place
            self.source = Junction(self._ids.new("Source"), 0.0, (column - 1, lane))
        self.pump_ends = self.source.id, self.inlet.id

        self._junctions = {self.inlet.id: self.inlet}
        self.pipes: list[EpanetPipe] = []
        self.valves: list[Valve] = []
        for index, route in enumerate(plan.routes):
            self._add_segment(index, route)
        if not (run.outlet_count or is_circulated):
            self._nodes[run.wiring.exit].demand += net(answer.state.flow, -run.drawn)
        self.junctions = [junction for junction in self._junctions.values() if junction is not self.source]

    def _close_circuit(self) -> Junction:
        """Brings the return to the pump. Gives the node at the pump's inlet, where the reservoir holds the fill."""
        wiring = self._answer.run.wiring
        site = self._answer.problem.pump_site
        assert site is not None
        if not site.suction_side:
            return self._nodes[wiring.exit]
        self._nodes[wiring.exit] = self.inlet
        return self._nodes[site.node]

    def _add_segment(self, index: int, route: list[Point]) -> None:
        """Adds a segment's pipes, after any pump or valve that stands at its start.

        Segment 2 starts with pipe P2. Outlets on the way are J2.1, J2.2 and so on, and an unnamed end is J2.
        """
        run = self._answer.run
        segment = run.segments[index]
        resistance = self._answer.state.loss.segments[index].resistance
        number = index + 1
        start_node, end_node = run.wiring.ends[index]
        start = self._nodes[start_node]
        if self._pumped and self._answer.solution.pump_before(run.stretches[index][0]):
            start = self._add_pump(start, point_along(route, 0.1 / segment.stretch_count))
        if resistance.fixed_head:
            start = self._add_valve(index, start, point_along(route, 0.2 / segment.stretch_count))

        corners_passed = 1
        for position, stretch in enumerate(run.stretches[index], 1):
            station = self._answer.state.stations[stretch]
            route_so_far = part_of(route, position / segment.stretch_count)
            end = self._nodes[end_node]
            if not station.ends_segment:
                end = Junction(self._ids.new(f"J{number}.{position}"), station.elevation, route_so_far[-1])
            self._add_outlet(end, station)
            self._junctions[end.id] = end

            name = f"P{number}.{position}"
            length = resistance.length
            k = 0.0
            if position == 1:  # the first stretch has all the fittings and devices
                name = f"P{number}"
                length += resistance.equivalent_length
                k = resistance.head_per_flow_squared / velocity_head(1 / area(segment.bore))
            if segment.friction_factor:
                # EPANET has no fixed friction factor, but a minor loss of f L / d is the same at every flow.
                k += segment.friction_factor / segment.bore * length
                length = 0.0
            self.pipes.append(EpanetPipe(name, start.id, end.id, index, length, k, route_so_far[corners_passed:-1]))
            start = end
            corners_passed = len(route_so_far) - 1

    def _add_pump(self, before: Junction, place: Point) -> Junction:
        """Puts the pump after a junction, and gives the junction at its outlet."""
        after = Junction(self._ids.new("Pumped"), before.elevation, place)
        self._junctions[after.id] = after
        self.pump_ends = before.id, after.id
        return after

    def _add_valve(self, index: int, before: Junction, place: Point) -> Junction:
        """Puts a segment's fixed drop after a junction, and gives the junction beyond it."""
        segment_loss = self._answer.state.loss.segments[index]
        number = index + 1
        demand = 0.0 if segment_loss.flow else TRICKLE  # with no flow, EPANET could not tell which way the drop goes
        after = Junction(self._ids.new(f"D{number}"), before.elevation, place, demand)
        self._junctions[after.id] = after
        head = segment_loss.resistance.fixed_head
        flow = max(segment_loss.flow, TRICKLE)
        self.valves.append(Valve(f"V{number}", before.id, after.id, segment_loss.segment.bore, head, flow))
        return after

    def _add_outlet(self, junction: Junction, station: Station) -> None:
        if self.emitter_exponent and station.discharge and station.outlet and not station.outlet.is_fixed:
            junction.emitters.append(station.outlet)
        else:
            junction.demand += station.discharge
