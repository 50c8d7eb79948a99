"""What a segment may hold, given where it is in the system."""

from dataclasses import replace

from ..catalog.fittings import SIZE_CHANGE
from ..hydraulics.elements.outlets import OPEN_END
from ..hydraulics.network.run import Segment
from ..hydraulics.network.wiring import INLET, Wiring, elevations_along, spanning_tree
from ..hydraulics.numerics.noise import net
from ..quantities.errors import quoted
from ..quantities.units import Kind
from .fields import ROUNDING, SEGMENT_NAMES
from .nodes import Nodes
from .reader import Reader

_MOST_MISCLOSURE = 0.001  # m


def check_joins(reader: Reader, segments: list[Segment], nodes: Nodes) -> None:
    wiring = nodes.wiring
    for index, (segment, (start, end)) in enumerate(zip(segments, wiring.ends, strict=True)):
        names = SEGMENT_NAMES[index + 1]
        if segment.outlet is OPEN_END and not wiring.is_tip(end):
            which = "the last segment" if wiring.in_series else "the last segment of a branch"
            reader.refuse(names["outlet"], f"only {which} can end in the open. For an opening here, use a nozzle.")
        if segment.has(SIZE_CHANGE) and start == INLET:
            cause = "a change of size is from the segment before, so put it on the segment that follows it."
            reader.refuse(names["fittings"], cause)
        elif segment.has(SIZE_CHANGE) and len(wiring.ending_at(start)) > 1:
            cause = f"several segments end at {quoted(nodes.names[start])}, so the size before is unclear."
            reader.refuse(names["fittings"], f"{cause} Give the change of size as a minor-loss coefficient.")
        if any(device.drop and device.at_flow is None for device in segment.devices) and index in wiring.two_way:
            cause = "a fixed drop cannot be within a loop, or wherever water may run backwards."
            reader.refuse(names["device"], f"{cause} Give it with a flow, like 4 psi @ 30 gpm.")


def implied_rises(wiring: Wiring, rises: list[float]) -> dict[int, float]:
    """The rises of the segments that close a loop or a circuit, round which the rises add up to zero."""
    implied = wiring.closing.union(wiring.returns)
    others = {index: ends for index, ends in enumerate(wiring.ends) if index not in implied}
    elevations = elevations_along(spanning_tree(others, INLET), rises)
    if wiring.return_node is not None:
        elevations[wiring.return_node] = elevations[INLET]
    return {index: net(elevations[wiring.ends[index][1]], -elevations[wiring.ends[index][0]]) for index in implied}


def with_loops_closed(reader: Reader, segments: list[Segment], nodes: Nodes) -> list[Segment]:
    rises, closed = [segment.rise for segment in segments], list(segments)
    if any(SEGMENT_NAMES[index + 1]["rise"] in reader.errors for index in range(len(segments))):
        return segments
    allowed = _MOST_MISCLOSURE + ROUNDING * sum(map(abs, rises))
    for index, rise in implied_rises(nodes.wiring, rises).items():
        name, unit = SEGMENT_NAMES[index + 1]["rise"], reader.system[Kind.LENGTH]
        # A return may have any rise, since it then takes whatever fall is left over.
        if reader.given(name) and index not in nodes.wiring.returns and abs(rises[index] - rise) > allowed:
            start, end = map(quoted, nodes.of_segment(index))
            cause = f"is {unit.write(rises[index])}, but by the rest of its loop the rise from {start} to {end} is"
            reader.refuse(name, f"{cause} {unit.write(rise)}. Clear it, or correct the others.")
        closed[index] = replace(segments[index], rise=rise)
    return closed
