"""The run as EPANET's junctions, pipes and valves, in SI."""

from dataclasses import dataclass, field
from itertools import groupby

from ..hydraulics.elements.friction import area, velocity_head
from ..hydraulics.elements.outlets import Outlet
from ..hydraulics.numerics.noise import net
from ..hydraulics.questions.stations import Station
from ..results.answer import Answer

NEARLY_ZERO = 1e-4  # in the file's units. EPANET refuses a length or roughness of zero, and saves only four decimals
TRICKLE = 3e-8  # m³/s: about the least that EPANET takes for a flow


@dataclass(frozen=True, slots=True)
class Junction:
    id: str
    elevation: float
    demand: float = 0.0
    emitter: Outlet | None = None


@dataclass(frozen=True, slots=True)
class Pipe:
    id: str
    start: str
    end: str
    segment: int
    length: float
    k: float


@dataclass(frozen=True, slots=True)
class Valve:
    id: str
    start: str
    end: str
    bore: float
    head: float
    flow: float


@dataclass(slots=True)
class Network:
    emitter_exponent: float | None  # None when no outlet follows pressure, or they differ in how
    junctions: list[Junction] = field(default_factory=list)
    pipes: list[Pipe] = field(default_factory=list)
    valves: list[Valve] = field(default_factory=list)

    @property
    def end(self) -> str:
        return self.junctions[-1].id if self.junctions else "Source"


def _add_segment(network: Network, answer: Answer, index: int, stations: list[Station]) -> None:
    """Segment 2 starts with pipe P2 and ends at junction J2. Outlets on the way are J2.1, J2.2 and so on."""
    parts, number = answer.state.loss.segments, index + 1
    segment, resistance = parts[index].segment, parts[index].resistance
    if resistance.fixed_head:
        # With no flow at all, EPANET could not tell which way the drop goes.
        trickle = 0.0 if parts[index].flow else TRICKLE
        flow = max(parts[index].flow, TRICKLE)
        network.valves.append(Valve(f"V{number}", network.end, f"D{number}", segment.bore, resistance.fixed_head, flow))
        network.junctions.append(Junction(f"D{number}", answer.run.elevations[index], trickle))
    draw = segment.draw
    if not answer.run.outlets:
        draw = net(parts[index].flow, -parts[number].flow) if number < len(parts) else parts[index].flow
    k = resistance.head_per_flow_squared / velocity_head(1 / area(segment.bore))
    spacing = resistance.length
    for count, station in enumerate(stations, 1):
        end = f"J{number}" if station.ends_segment else f"J{number}.{count}"
        if count == 1:
            network.pipes.append(Pipe(f"P{number}", network.end, end, index, spacing + resistance.equivalent_length, k))
        else:
            network.pipes.append(Pipe(f"P{number}.{count}", network.end, end, index, spacing, 0.0))
        emits = network.emitter_exponent and station.discharge and station.outlet and not station.outlet.is_fixed
        demand = (draw if station.ends_segment else 0.0) + (0.0 if emits else station.discharge)
        network.junctions.append(Junction(end, station.elevation, demand, station.outlet if emits else None))


def network_of(answer: Answer, pumped: bool) -> Network:
    exponents = {segment.outlet.exponent for segment in answer.run.segments if segment.outlet} - {0.0}
    network = Network(exponents.pop() if len(exponents) == 1 else None, [Junction("J0", 0.0)] if pumped else [])
    for index, stations in groupby(answer.state.stations, key=lambda station: station.segment):
        _add_segment(network, answer, index, list(stations))
    return network
