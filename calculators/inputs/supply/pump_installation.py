"""How the pump is installed: how many there are, at what speed, and where in the run they stand."""

import re

from ...hydraulics.elements.supplies import ONE_PUMP, Pump, PumpSet, Supply, without_pump
from ...hydraulics.network.run import Run
from ...hydraulics.solving.problem import PumpSite, suction_side
from ...quantities.numbers import take_number
from ...quantities.text import Unreadable, quoted, tidy
from ..circuit import is_closed
from ..fields import FIELDS, MAX_PUMPS, NAMES, NODE_FIELDS
from ..reader import Reader
from ..run.nodes import Nodes

PUMP_SET_FIELDS = ("pumps", "speed")
_COUNT_WORDS = {word: str(count) for count, word in enumerate(("one", "two", "three", "four", "five", "six"), 1)}
_FILLER = {"in", "pump", "pumps", "x", "×", "identical"}
_SPEED_UNIT = re.compile(r"rpm|r/min|hz|hertz")
_OF = re.compile(r"\b(?:out of|of|instead of)\b")
_BETWEEN_SPEEDS = re.compile(rf"{_OF.pattern}|/(?! ?min)")

PUMP_SITE_FIELDS = ("pump_at", "npsh_required")  # either one places a pump


def _pumps(text: str) -> PumpSet:
    words = [_COUNT_WORDS.get(word, word) for word in re.findall(r"-?[0-9][0-9.]*|[^\s0-9,:=-]+", tidy(text))]
    match sorted(word for word in words if word not in _FILLER):
        case ["1"]:
            return ONE_PUMP
        case [count] if count.isdecimal() and int(count):
            raise Unreadable(f"say how they are joined: {count} parallel, or {count} series.")
        case [count, "parallel" | "series" as joined] if count.isdecimal():
            if not 1 <= int(count) <= MAX_PUMPS:
                raise Unreadable(f"must be between 1 and {MAX_PUMPS} pumps.")
            return PumpSet(in_parallel=int(count)) if joined == "parallel" else PumpSet(in_series=int(count))
    raise Unreadable(f"{quoted(text)} is not understood. Write a whole number of pumps, like 2 parallel or 2 series.")


def _names_two_speeds(text: str) -> bool:
    plain = tidy(text)
    return bool(_SPEED_UNIT.search(plain) or _OF.search(plain))


def _share_of_speed(text: str) -> float:
    """Reads the pump's speed and then the curve's, as in 2400 of 3450 rpm or 45 of 60 Hz."""
    unclear = Unreadable("give the pump’s speed and then the curve’s, like 2400 of 3450 rpm; or a percentage.")
    speeds = [take_number(part.strip(), comma_groups=True) for part in _BETWEEN_SPEEDS.split(tidy(text)) if part]
    if len(speeds) != 2:
        raise unclear
    (running, running_unit), (rated, rated_unit) = speeds
    units = {running_unit, rated_unit} - {""}
    if len(units) > 1 or not all(map(_SPEED_UNIT.fullmatch, units)) or rated <= 0:
        raise unclear

    field = FIELDS["speed"]
    if not field.low <= running / rated <= field.high:
        raise Unreadable(f"must be between {field.low:.0%} and {field.high:.0%} of the curve’s speed.")
    return running / rated


def read_pump_set(reader: Reader) -> PumpSet:
    pumps = reader.parse("pumps", _pumps) or ONE_PUMP
    speed = reader.parse_if("speed", _names_two_speeds, _share_of_speed) or reader.quantity("speed") or 1.0
    for name, factor in (("pumps", pumps.size), ("speed", speed)):
        if factor != 1 and not reader.given("pump"):
            reader.refuse(name, "applies to a pump’s curve, and none is given. Give the curve, or clear this.")
    return pumps._replace(speed=speed)


def places_pump(fields: dict[str, str]) -> bool:
    """Whether the run has a pump at a known place. A closed circuit always has, at its inlet unless it is moved."""
    return any(map(fields.get, PUMP_SITE_FIELDS)) or is_closed(fields)


def lacks_curve(fields: dict[str, str]) -> bool:
    """Whether a pump is placed with no curve. It then adds whatever head is needed, and is no supply to spend."""
    return places_pump(fields) and not fields.get("pump")


def _bypass(run: Run, nodes: Nodes, index: int) -> str | None:
    """Says how some of the flow would miss a pump at this segment. It gives None if all the flow would pass it."""
    wiring = run.wiring
    before = suction_side(run.wiring, index)
    if before and index in wiring.two_way:
        return f"segment {index + 1} is within a loop" if index in wiring.in_loops else "it would face the inlet"
    for other in sorted(before):
        if run.segments[other].outlet or run.segments[other].has_draw_off:
            return f"segment {other + 1} has an outlet or a flow used that it does not feed"
    if wiring.last in before and not run.outlet_count:
        return f"what is not used on the way leaves by the last row, at {quoted(nodes.names[wiring.exit])}"
    return None


def _read_segment(reader: Reader, run: Run, nodes: Nodes) -> int:
    """Reads the index of the segment at whose start the pump stands. The first stands in for one that is at fault."""
    number = reader.quantity("pump_at") or 1.0
    count = len(run.segments)
    nodes_are_at_fault = any(name in NAMES and NAMES[name].field.name in NODE_FIELDS for name in reader.errors)
    if not number.is_integer():
        reader.refuse("pump_at", "must be the number of a segment.")
    elif number > count:
        cause = f"there is no segment {number:g}."
        if number == count + 1:
            cause += " For a pump at the far end, add a segment after it, with a length of 0."
        reader.refuse("pump_at", cause)
    elif nodes_are_at_fault:
        return 0
    elif bypass := _bypass(run, nodes, int(number) - 1):
        reader.refuse("pump_at", f"all the flow must pass the pump, but {bypass}.")
    return 0 if "pump_at" in reader.errors else int(number) - 1


def read_pump_site(reader: Reader, run: Run, nodes: Nodes, supply: Supply | None) -> PumpSite | None:
    if not places_pump(reader.fields):
        return None
    index = _read_segment(reader, run, nodes)
    if index and isinstance(supply, Pump) and supply.hose:
        cause = "passes through no pipe, so the suction side would leave it out. Give it as a flow used after the pump."
        reader.refuse("hose_allowance", cause)
    need = reader.quantity("npsh_required") or 0.0
    node, _ = run.wiring.ends[index]
    return PumpSite(
        segment=index,
        node=node,
        suction_side=suction_side(run.wiring, index),
        source=without_pump(supply),
        npsh_required=need,
        npsh_is_wanted=any(map(reader.given, PUMP_SITE_FIELDS)),
    )
