"""Where the pump stands."""

from ..hydraulics.elements.supplies import Pump, Supply, without_pump
from ..hydraulics.network.run import Run
from ..hydraulics.solving.problem import PumpSite, suction_side
from ..quantities.errors import quoted
from .circuit import is_closed
from .fields import NAMES, NODE_FIELDS
from .nodes import Nodes
from .reader import Reader

PUMP_SITE_FIELDS = ("pump_at", "npsh_required")  # either one places a pump


def places_pump(fields: dict[str, str]) -> bool:
    """Whether the run has a pump at a known place. A closed circuit always has, at its inlet unless it is moved."""
    return any(map(fields.get, PUMP_SITE_FIELDS)) or is_closed(fields)


def lacks_curve(fields: dict[str, str]) -> bool:
    """Whether a pump is placed without one. It then adds whatever head is needed, so the run has no supply to spend."""
    return places_pump(fields) and not fields.get("pump")


def _bypass(run: Run, nodes: Nodes, index: int) -> str | None:
    """How some of the flow would miss a pump at this segment."""
    wiring, before = run.wiring, suction_side(run.wiring, index)
    if before and index in wiring.two_way:
        return f"segment {index + 1} is within a loop" if index in wiring.in_loops else "it would face the inlet"
    for other in sorted(before):
        if run.segments[other].outlet or run.segments[other].has_draw_off:
            return f"segment {other + 1} has an outlet or a draw-off that it does not feed"
    if wiring.last in before and not run.outlets:
        return f"what is not drawn off leaves by the last row, at {quoted(nodes.names[wiring.exit])}"
    return None


def _read_segment(reader: Reader, run: Run, nodes: Nodes) -> int:
    """The first stands in for one that is at fault."""
    number, count = reader.quantity("pump_at") or 1.0, len(run.segments)
    if not number.is_integer():
        reader.refuse("pump_at", "must be the number of a segment.")
    elif number > count:
        hint = " For a pump at the far end, add a segment after it, with a length of 0." * (number == count + 1)
        reader.refuse("pump_at", f"there is no segment {number:g}.{hint}")
    elif any(name in NAMES and NAMES[name][1].name in NODE_FIELDS for name in reader.errors):
        return 0
    elif bypass := _bypass(run, nodes, int(number) - 1):
        reader.refuse("pump_at", f"all the flow must pass the pump, but {bypass}.")
    return 0 if "pump_at" in reader.errors else int(number) - 1


def read_pump_site(reader: Reader, run: Run, nodes: Nodes, supply: Supply | None) -> PumpSite | None:
    if not places_pump(reader.fields):
        return None
    index = _read_segment(reader, run, nodes)
    if index and isinstance(supply, Pump) and supply.hose:
        cause = "passes through no pipe, so the suction side would leave it out. Give it as a draw-off beyond the pump."
        reader.refuse("hose_allowance", cause)
    need = reader.quantity("npsh_required") or 0.0
    node, _ = run.wiring.ends[index]
    return PumpSite(index, node, suction_side(run.wiring, index), without_pump(supply), need)
