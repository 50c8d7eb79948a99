"""The zones of a closed circuit: their design flows, and the rule that every way round passes exactly one."""

from math import isclose

from ...hydraulics.network.run import Run
from ...hydraulics.network.wiring import INLET, Wiring
from ...quantities.text import quoted
from ...quantities.units import Kind
from ..fields import segment_count, segment_field
from ..flow.heat_load import HeatLoad, names_heat_load, read_heat_load
from ..reader import Reader
from .nodes import Nodes

_MOST_FAULTS = 20
_RULE = "Every way round the circuit must pass exactly one."


def _field(index: int) -> str:
    return segment_field(index + 1, "design_flow")


def zones_given(reader: Reader) -> list[int]:
    """Lists the segments that have a design flow, even one that is at fault."""
    return [index for index in range(segment_count(reader.fields)) if reader.given(_field(index))]


def read_zone_load(reader: Reader, index: int) -> HeatLoad | None:
    return reader.parse_if(
        _field(index), names_heat_load, lambda text: read_heat_load(text, reader.system, reader.liquid)
    )


def read_design_flow(reader: Reader, index: int) -> float:
    """Reads a segment's design flow, which may be a heat load. It is zero if there is none."""
    if not reader.given(_field(index)):
        return 0.0
    load = read_zone_load(reader, index)
    if load and not load.power:
        reader.refuse(_field(index), "must be more than zero.")
    return load.flow_of(reader.liquid) if load else reader.quantity(_field(index)) or 0.0


def flow_of_zones(reader: Reader, run: Run, nodes: Nodes, flow: float | None) -> float:
    """Checks the zones, and gives the circuit's flow, which is their sum. A typed flow that differs is refused."""
    zones = zones_given(reader)
    if run.wiring.is_closed:
        _check_ways_round(reader, run, nodes, zones)
    are_sound = run.wiring.is_closed and not any(name.endswith("design_flow") for name in reader.errors)
    if are_sound and flow is not None and not isclose(flow, run.design_flow, rel_tol=1e-3):
        total = reader.system[Kind.FLOW].write(run.design_flow, 4)
        reader.refuse("flow", f"the zones’ design flows set it, at {total}. Leave it blank.")
    return run.design_flow


def refuse_in_open_run(reader: Reader) -> None:
    for index in zones_given(reader):
        cause = "is for a zone of a closed circuit. Turn Closed circuit on, or give what leaves here as Flow used."
        reader.refuse(_field(index), cause)


def _check_ways_round(reader: Reader, run: Run, nodes: Nodes, zones: list[int]) -> None:
    """Checks that the zones part the supply from the return, and that each leads straight from one to the other."""
    wiring = run.wiring
    supply = wiring.ways_from(INLET, zones)
    if wiring.exit in supply:
        _ask_for_missing(reader, run, zones)
        return
    returning = wiring.ways_from(wiring.exit, zones)
    for index in zones:
        start, end = wiring.ends[index]
        if start in returning and end in supply:
            reader.refuse(_field(index), "this zone is drawn from the return to the supply. Swap its From and To.")
        elif start not in supply or end in supply:
            reader.refuse(_field(index), _passes_two(wiring, zones, index))
        elif end not in returning and not _zones_at(wiring, zones, index, end):
            reader.refuse(_field(index), f"nothing goes on from {quoted(nodes.names[end])} to the return.")


def _zones_at(wiring: Wiring, zones: list[int], index: int, node: int) -> list[int]:
    """Lists the other zones that are joined to a node with no zone between."""
    reached = wiring.ways_from(node, zones)
    return [other for other in zones if other != index and reached.keys() & wiring.ends[other]]


def _passes_two(wiring: Wiring, zones: list[int], index: int) -> str:
    start, _ = wiring.ends[index]
    joined = _zones_at(wiring, zones, index, start)
    before = (other for other in joined if wiring.ends[other][1] in wiring.ways_from(start, zones))
    other = next(before, joined[0])
    return f"the way round by this segment passes the design flow of segment {other + 1} too. {_RULE}"


def _ask_for_missing(reader: Reader, run: Run, zones: list[int]) -> None:
    """Asks for a design flow on each way round that has none, in a segment that is likely to be its zone."""
    wiring = run.wiring
    zones = list(zones)
    for _ in range(_MOST_FAULTS):
        way = wiring.ways_from(INLET, zones).get(wiring.exit)
        if way is None:
            return
        lacking = _likeliest_zone(run, way)
        numbers = ", ".join(str(index + 1) for index in way)
        by = f"segments {numbers}" if len(way) > 1 else "this segment"
        reader.refuse(_field(lacking), f"enter one. The way round by {by} has none. {_RULE}")
        zones.append(lacking)


def _likeliest_zone(run: Run, way: list[int]) -> int:
    """Picks the longest segment between the last tee at which the flow divides and the first at which it joins."""
    wiring = run.wiring
    own: list[int] = []
    for index in way:
        start, end = wiring.ends[index]
        divides = len(wiring.joined[start]) - len(wiring.ending_at(start)) > 1
        own = [index] if divides else [*own, index]
        if len(wiring.ending_at(end)) > 1:
            break
    return max(own, key=lambda index: run.segments[index].length)
