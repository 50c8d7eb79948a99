"""The run as EPANET's junctions, pipes and valves, in SI and under names that EPANET takes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from ...hydraulics.elements.devices import Device, Regulator, drop_per_flow_squared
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


@dataclass(frozen=True, slots=True)
class ReducingValve:
    """A regulator, as the file's pressure-reducing valve."""

    id: str
    start: str
    end: str
    bore: float
    setting: float


def _between_regulators(devices: tuple[Device, ...]) -> Iterator[tuple[list[Device], Regulator | None]]:
    """Gives each regulator with the devices that come just before it, and lastly those that come after them all."""
    before: list[Device] = []
    for device in devices:
        if isinstance(device, Regulator):
            yield before, device
            before = []
        else:
            before.append(device)
    yield before, None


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
        self.reducing_valves: list[ReducingValve] = []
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
        start, devices_k = self._add_devices(index, start, part_of(route, 0.5 / segment.stretch_count))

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
                k = resistance.k + devices_k + self._k_for(run.valve_drop(index, 1.0), segment.bore)
            if segment.friction_factor:
                # EPANET has no fixed friction factor, but a minor loss of f L / d is the same at every flow.
                k += segment.friction_factor / segment.bore * length
                length = 0.0
            self.pipes.append(EpanetPipe(name, start.id, end.id, index, length, k, route_so_far[corners_passed:-1]))
            start = end
            corners_passed = len(route_so_far) - 1

    def _k_for(self, drop_at_unit_flow: float, bore: float) -> float:
        return self._answer.as_head(drop_at_unit_flow) / velocity_head(1 / area(bore))

    def _add_pump(self, before: Junction, place: Point) -> Junction:
        """Puts the pump after a junction, and gives the junction at its outlet."""
        after = Junction(self._ids.new("Pumped"), before.elevation, place)
        self._junctions[after.id] = after
        self.pump_ends = before.id, after.id
        return after

    def _add_devices(self, index: int, start: Junction, route: list[Point]) -> tuple[Junction, float]:
        """Puts a segment's valves after a junction. Gives the junction beyond them, and the K of the devices left.

        EPANET lets no reducing valve stand on a reservoir or on another such valve, so a pipe of no length leads to
        each. That pipe has the minor loss of the devices before the valve.
        """
        segment_loss = self._answer.state.loss.segments[index]
        bore = segment_loss.segment.bore
        groups = list(_between_regulators(segment_loss.segment.devices))
        places = (point_along(route, 0.4 + 0.2 * step / len(groups)) for step in count())
        demand = 0.0 if segment_loss.flow else TRICKLE  # with no flow, EPANET could not tell which way a drop goes
        k = 0.0

        def junction(name: str, demand: float = 0.0) -> Junction:
            added = Junction(self._ids.new(name), start.elevation, next(places), demand)
            self._junctions[added.id] = added
            return added

        for position, (devices, regulator) in enumerate(groups):
            tag = f"{index + 1}.{position}" if position else f"{index + 1}"
            fixed_head = self._answer.as_head(sum(device.drop_at(0.0) for device in devices))
            k = self._k_for(drop_per_flow_squared(devices), bore)
            if fixed_head:
                after = junction(f"D{tag}", demand)
                flow = max(segment_loss.flow, TRICKLE)
                self.valves.append(Valve(f"V{tag}", start.id, after.id, bore, fixed_head, flow))
                start = after
            if regulator:
                before = junction(f"R{tag}in")
                after = junction(f"R{tag}out", demand)
                self.pipes.append(EpanetPipe(f"ToPRV{tag}", start.id, before.id, index, 0.0, k, []))
                self.reducing_valves.append(ReducingValve(f"PRV{tag}", before.id, after.id, bore, regulator.setting))
                start = after
        return start, k

    def _add_outlet(self, junction: Junction, station: Station) -> None:
        if self.emitter_exponent and station.discharge and station.outlet and not station.outlet.is_fixed:
            junction.emitters.append(station.outlet)
        else:
            junction.demand += station.discharge
