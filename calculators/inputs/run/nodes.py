"""How the segments are joined: the nodes that `from` and `to` name, and the rules that follow from the joins."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import count
from unicodedata import normalize

from ...catalog.fittings import SIZE_CHANGE
from ...hydraulics.elements.outlets import OPEN_END
from ...hydraulics.network.run import Segment
from ...hydraulics.network.wiring import INLET, Wiring, elevations_along, spanning_tree
from ...hydraulics.numerics.noise import net
from ...hydraulics.ranges import ROUNDING
from ...quantities.text import MEANS_NOTHING, Unreadable, quoted, tidy
from ...quantities.units import Kind
from ..fields import MAX_TEXT, SEGMENT_NAMES, segment_count, segment_field
from ..reader import Reader

INLET_NAME = "Inlet"
NamedEnds = tuple[str, str]

_MOST_MISCLOSURE = 0.001  # m


@dataclass(frozen=True, slots=True)
class Nodes:
    """A run's wiring, with the name of each of its nodes."""

    wiring: Wiring
    names: list[str]  # by node
    typed: set[int]  # the nodes whose names were typed

    def of_segment(self, index: int) -> NamedEnds:
        start, end = self.wiring.ends[index]
        return self.names[start], self.names[end]


@lru_cache(maxsize=2048)
def _key(name: str) -> str:
    key = normalize("NFD", tidy(name).casefold())  # an accent may be part of its letter, or come after it
    return "" if key in MEANS_NOTHING else key


def node_key(name: str) -> str:
    """Reduces a name to a key that is the same for every spelling of it. It is blank for a cell that gives none.

    >>> node_key("Tee  1"), node_key("–")
    ('tee 1', '')
    """
    return _key(name[:MAX_TEXT])


def is_made_up_name(name: str) -> bool:
    """Whether a node's name is like those that Headloss gives to new nodes, such as J3."""
    return re.fullmatch("J[0-9]+", name) is not None


def unused_name(number: int, taken: set[str]) -> str:
    """Names the end of segment 3 as J3, or else as the next that is free. Its key is added to `taken`."""
    name = next(name for later in count(number) if node_key(name := f"J{later}") not in taken)
    taken.add(node_key(name))
    return name


def nodes_of(given: list[NamedEnds]) -> Nodes:
    """Joins segments by the names of their ends, unchecked.

    A blank start is the end of the row above, and a blank end is a new node.

    >>> nodes = nodes_of([("", "Tee"), ("", ""), ("TEE", "")])
    >>> nodes.names, nodes.wiring.ends
    (['Inlet', 'Tee', 'J2', 'J3'], ((0, 1), (1, 2), (1, 3)))
    """
    typed_keys = {node_key(name) for pair in given for name in pair}
    taken_keys = set(typed_keys)
    starts = []
    ends: list[str] = []
    for number, (start, end) in enumerate(given, 1):
        end_above = ends[-1] if ends else INLET_NAME
        starts.append(start if node_key(start) else end_above)
        ends.append(end if node_key(end) else unused_name(number, taken_keys))

    # The inlet is node 0. Each other node is numbered, and spelled, as it first appears under To.
    spellings: dict[str, str] = {}
    for name in (starts[0], *ends, *starts):
        spellings.setdefault(node_key(name), name)
    numbers = {key: number for number, key in enumerate(spellings)}
    wiring = Wiring((numbers[node_key(start)], numbers[node_key(end)]) for start, end in zip(starts, ends, strict=True))
    typed = {number for key, number in numbers.items() if key in typed_keys}
    return Nodes(wiring, list(spellings.values()), typed)


def _far_end(wiring: Wiring) -> int | None:
    """Finds the end of the last row from which no other row goes on."""
    starts = {start for start, _ in wiring.ends}
    return next((end for _, end in reversed(wiring.ends) if end not in starts), None)


def cut_at_inlet(nodes: Nodes) -> Nodes:
    """Makes the nodes into a closed circuit, which is solved cut open. They stay open if nothing can return.

    The rows that end at the inlet end instead at a new node of the same name. With none, the far end is the return.

    >>> circuit = cut_at_inlet(nodes_of([("Pump", "Coil"), ("Coil", "Pump")]))
    >>> circuit.names, circuit.wiring.ends, circuit.wiring.return_node
    (['Pump', 'Coil', 'Pump'], ((0, 1), (1, 2)), 2)
    """
    wiring = nodes.wiring
    if not wiring.ending_at(INLET):
        return Nodes(Wiring(wiring.ends, _far_end(wiring)), nodes.names, nodes.typed)
    return_node = len(nodes.names)
    ends = [(start, return_node if end == INLET else end) for start, end in wiring.ends]
    return Nodes(Wiring(ends, return_node), [*nodes.names, nodes.names[INLET]], nodes.typed)


def _checked_name(text: str) -> str:
    if node_key(text) and not any(map(str.isalnum, text)):
        raise Unreadable(f"{quoted(text)} does not name a node. Use letters or digits.")
    return text


def _nearest(nodes: Nodes, index: int) -> str:
    """Suggests the node that a segment was meant to start from, by the likeness of its name.

    Of equally like names, one that nothing starts from comes first, and then the one in the closest row.
    """
    wiring = nodes.wiring
    start, own_end = nodes.wiring.ends[index]
    matcher = SequenceMatcher(b=node_key(nodes.names[start])[:40])

    def likeness(node: int, row: int) -> tuple[float, bool, int]:
        matcher.set_seq1(node_key(nodes.names[node])[:40])
        return matcher.ratio(), wiring.is_tip(node), -abs(index - row)

    known = [(INLET, -1), *((end, row) for row, (_, end) in enumerate(wiring.ends) if end not in (own_end, INLET))]
    return nodes.names[max(known, key=lambda each: likeness(*each))[0]]


def _faults(nodes: Nodes) -> dict[str, str]:
    """Gives the cause of each fault in the wiring, by field. What a mistyped name cuts off is not reported as well."""
    wiring = nodes.wiring
    faults: dict[str, str] = {}
    for index, (start, end) in enumerate(wiring.ends):
        names = SEGMENT_NAMES[index + 1]
        name = quoted(nodes.names[start])
        if start == end:
            other_way = ", or turn Closed circuit on" if start == INLET else ""
            faults[names["to"]] = f"the segment starts at {name} too. Give its end another name{other_way}."
        elif start != INLET and not wiring.ending_at(start) and len(faults) < 20:
            cause = f"{name} is not the inlet, and no segment ends there."
            faults[names["from"]] = f"{cause} Did you mean {quoted(_nearest(nodes, index))}?"
    outward = {index: ends for index, ends in enumerate(wiring.ends) if index not in wiring.returns}
    reached = {INLET, *(step.far_node for step in spanning_tree(outward, INLET))}
    cut_off = next((index for index, (start, _) in enumerate(wiring.ends) if start not in reached), None)
    if cut_off is not None and not faults:
        name = quoted(nodes.of_segment(cut_off)[0])
        inlet = quoted(nodes.names[INLET])
        faults[SEGMENT_NAMES[cut_off + 1]["from"]] = f"{name} is cut off: no pipe leads to it from the inlet, {inlet}."
    return faults


def read_nodes(reader: Reader, closed: bool) -> tuple[Nodes, bool]:
    """Reads the nodes, and says whether they make one sound system."""
    fields = [
        (segment_field(number, "from"), segment_field(number, "to"))
        for number in range(1, segment_count(reader.fields) + 1)
    ]
    nodes = nodes_of(
        [(reader.parse(start, _checked_name) or "", reader.parse(end, _checked_name) or "") for start, end in fields]
    )
    if closed:
        nodes = cut_at_inlet(nodes)
    are_names = not any(name in reader.errors for pair in fields for name in pair)
    faults = _faults(nodes) if are_names else {}
    if closed and are_names and not faults and not nodes.wiring.is_closed:
        faults["circuit"] = f"nothing comes back to the inlet. End the return at {quoted(nodes.names[INLET])}."
    for name, cause in faults.items():
        reader.refuse(name, cause)
    return nodes, are_names and not faults


def check_joins(reader: Reader, segments: list[Segment], nodes: Nodes) -> None:
    """Refuses an open end, a change of size or a fixed drop in a place where it cannot be."""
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
        if segment.fixed_drop and index in wiring.two_way:
            cause = "a fixed drop cannot be within a loop, or wherever water may run backwards."
            reader.refuse(names["device"], f"{cause} Give it with a flow, like 4 psi @ 30 gpm.")


def _implied_rises(wiring: Wiring, segments: list[Segment]) -> dict[int, float]:
    """Gives the rises of the segments that close a loop or a circuit, round which the rises add up to zero.

    Of a circuit's zones, the most level sets the height of the return. The others go up or down, and come back.
    """
    rises = [segment.rise for segment in segments]
    zones = (index for index, segment in enumerate(segments) if segment.design_flow)
    implied = wiring.closing_after(sorted(zones, key=lambda index: abs(rises[index]))).union(wiring.returns)
    others = {index: ends for index, ends in enumerate(wiring.ends) if index not in implied}
    elevations = elevations_along(spanning_tree(others, INLET), rises)
    if wiring.return_node is not None:
        elevations[wiring.return_node] = elevations[INLET]
    implied_ends = {index: wiring.ends[index] for index in implied}
    return {index: net(elevations[end], -elevations[start]) for index, (start, end) in implied_ends.items()}


def misclosure_allowed(segments: Sequence[Segment]) -> float:
    """Gives how far a typed rise may be from the one that its loop leaves, and still agree with it."""
    return _MOST_MISCLOSURE + ROUNDING * sum(abs(segment.rise) for segment in segments)


def with_loops_closed(reader: Reader, segments: list[Segment], nodes: Nodes) -> list[Segment]:
    """Gives each segment that closes a loop the rise that the others leave.

    One that disagrees is refused, except in a closed circuit, where it is a height that is reached on the way.
    """
    closed = list(segments)
    if any(SEGMENT_NAMES[index + 1]["rise"] in reader.errors for index in range(len(segments))):
        return segments
    allowed = misclosure_allowed(segments)
    for index, rise in _implied_rises(nodes.wiring, segments).items():
        name = SEGMENT_NAMES[index + 1]["rise"]
        unit = reader.system[Kind.LENGTH]
        typed = segments[index].rise
        if reader.given(name) and not nodes.wiring.is_closed and abs(typed - rise) > allowed:
            start, end = map(quoted, nodes.of_segment(index))
            cause = f"is {unit.write(typed)}, but by the rest of its loop the rise from {start} to {end} is"
            reader.refuse(name, f"{cause} {unit.write(rise)}. Clear it, or correct the others.")
        closed[index] = replace(segments[index], rise=rise)
    return closed
