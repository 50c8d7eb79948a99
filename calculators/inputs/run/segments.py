"""The segments of a run, each carrying over from the one before."""

from dataclasses import dataclass
from math import nan

from ...catalog.pipes import FAMILIES, Family, PipeSize
from ...hydraulics.elements.friction import MAX_RELATIVE_ROUGHNESS, Equation
from ...hydraulics.elements.outlets import OPEN_END, Outlet
from ...hydraulics.network.run import Segment
from ...hydraulics.solving.problem import Unknown
from ...quantities.units import Kind
from ..circuit import is_closed
from ..fields import FIELDS, MAX_OUTLETS, ROUNDING, SEGMENT_NAMES, fault, segment_count
from ..reader import Reader
from ..values import AUTO, is_auto, read_size
from .devices import read_devices
from .fittings import read_fittings
from .fixtures import read_load
from .nodes import INLET_NAME, Nodes, check_joins, nodes_of, read_nodes, with_loops_closed
from .outlets import read_outlet


@dataclass(frozen=True, slots=True)
class Pipe:
    """What a segment is made of. A value that is unknown, or at fault, is None or NaN."""

    family: Family | None = None
    size: PipeSize | None = None
    bore: float = nan
    c: float | None = None
    roughness: float | None = None
    is_auto: bool = False


NO_PIPE = Pipe()


def read_segments(
    reader: Reader, equation: Equation | None, unknown: Unknown | None, sizes_all: bool = False
) -> tuple[list[Segment], list[Pipe], Nodes]:
    """`equation` and `unknown` are None when their own fields are at fault. Nodes at fault give way to a stand-in."""
    segments: list[Segment] = []
    pipes: list[Pipe] = []
    count = segment_count(reader.fields)
    lacks = ""
    closed = is_closed(reader.fields)
    for number in range(1, count + 1):
        names = SEGMENT_NAMES[number]
        if number > 1 and not any(map(reader.given, names.values())):
            reader.refuse(
                names["length"],
                f"segment {number} is missing, though the run goes on to segment {count}. "
                "Fill it in, or number the segments without a gap.",
            )
        pipe = _read_pipe(reader, names, pipes[-1] if pipes else None, sizing=sizes_all or unknown is None)
        lacked = lacks
        lacks = _wall_lacking(reader, names, pipe, equation, solving_c=unknown in (Unknown.C, None))
        carries_over = lacked and not reader.given(names["pipe"])  # so it is asked for only where it starts
        if lacks == "c" and not carries_over:
            reader.refuse(names["c"], "enter a value, such as 150 for new plastic, or choose a pipe.")
        elif lacks == "roughness" and carries_over:
            reader.roughness_errors[number - 1] = reader.roughness_errors[number - 2]
        elif lacks == "roughness":
            reader.roughness_errors[number - 1] = fault(names["roughness"], _how_to_give_roughness(reader, pipe))
        pipes.append(pipe)
        outlet, outlets = _read_outlets(reader, names, before=sum(s.outlet_count for s in segments))
        devices = reader.parse(names["device"], lambda text: read_devices(text, reader.system, reader.liquid))
        extra_share = reader.other_form(names["extra_length"])
        extra_length = reader.quantity(names["extra_length"]) if extra_share is None else None
        load = read_load(reader, names["draw"])
        segments.append(
            Segment(
                bore=pipe.bore,
                length=_read_length(reader, names["length"], first=number == 1),
                c=pipe.c,
                roughness=pipe.roughness,
                given_factor=reader.quantity(names["friction_factor"]),
                size=pipe.size,
                fittings=reader.parse(names["fittings"], lambda text: read_fittings(text, reader.system)) or (),
                k=reader.quantity(names["k"]) or 0.0,
                extra_length=extra_length or 0.0,
                extra_share=extra_share or 0.0,
                rise=reader.quantity(names["rise"]) or 0.0,
                draw=0.0 if load else reader.quantity(names["draw"]) or 0.0,
                has_fixtures=bool(load and load.units),
                devices=devices or (),
                outlet=outlet,
                outlet_count=outlets,
                need=None if closed else reader.quantity(names["need"]),
            )
        )
    nodes, is_sound = read_nodes(reader, closed)
    if not is_sound:
        # All from the inlet, so that no flow is asked for that the draw-offs will give.
        return segments, pipes, nodes_of([(INLET_NAME, "")] * count)
    check_joins(reader, segments, nodes)
    return with_loops_closed(reader, segments, nodes), pipes, nodes


def _read_outlets(reader: Reader, names: dict[str, str], before: int) -> tuple[Outlet | None, int]:
    outlet = reader.parse(names["outlet"], lambda text: read_outlet(text, reader.system, reader.liquid))
    count = reader.quantity(names["outlets"]) or 1.0
    if not count.is_integer():
        reader.refuse(names["outlets"], "must be a whole number.")
    elif count > 1 and not reader.given(names["outlet"]):
        reader.refuse(names["outlet"], f"say what the {count:g} outlets are, or clear their number.")
    if outlet is None:
        return None, 0
    if outlet is OPEN_END and count > 1:
        reader.refuse(names["outlets"], "a pipe has one open end. For holes along it, use nozzles.")
    elif before <= MAX_OUTLETS < before + count:
        reader.refuse(names["outlets"], f"brings the run to {before + count:g} outlets; the limit is {MAX_OUTLETS}.")
    return outlet, int(count)


def _read_length(reader: Reader, name: str, first: bool) -> float:
    if not reader.given(name):
        if first:
            return reader.system[Kind.LENGTH].to_si(float(FIELDS["length"].default))
        reader.refuse(name, "enter a value.")
    return _or_nan(reader.quantity(name))


def _or_nan(value: float | None) -> float:
    return nan if value is None else value


def _read_pipe(reader: Reader, names: dict[str, str], before: Pipe | None, sizing: bool) -> Pipe:
    carried = before or NO_PIPE
    family = carried.family
    size = carried.size
    bore = carried.bore
    c = carried.c
    roughness = carried.roughness
    has_pipe, has_size, has_diameter = (reader.given(names[name]) for name in ("pipe", "size", "diameter"))
    auto = reader.parse(names["size"], is_auto) if has_size else carried.is_auto and not has_diameter

    if has_pipe:
        family = FAMILIES.get(reader.choice(names["pipe"]) or "")
        c, roughness = (family.design_c, family.roughness) if family else (nan, nan)
        if family is not carried.family:
            size = None
            bore = nan
        if has_diameter:
            reader.refuse(names["diameter"], "give a diameter, or a pipe and size, not both. Clear one of them.")
        elif family and not (has_size or size or auto or sizing):
            reader.refuse(names["size"], f"choose a size of {family.name}.")
    elif has_diameter:
        family = None
        size = None
        bore = _or_nan(reader.quantity(names["diameter"]))
    elif before is None and not (has_size or sizing):
        reader.refuse(names["diameter"], "enter a value, or choose a pipe and size.")

    if has_size and auto:
        size = None
        bore = nan
        reader.fields[names["size"]] = AUTO
    elif has_size and family:
        chosen = family
        size = reader.parse(names["size"], lambda text: read_size(text, chosen))
        bore = size.bore if size else nan
        if size:
            reader.fields[names["size"]] = size.name
    elif has_size and not has_pipe:
        reader.refuse(names["pipe"], "a size needs a pipe to go with it, such as steel-40.")

    if reader.given(names["c"]):
        c = _or_nan(reader.quantity(names["c"]))
    if reader.given(names["roughness"]):
        roughness = _or_nan(reader.quantity(names["roughness"]))
    if roughness and roughness > MAX_RELATIVE_ROUGHNESS * bore * (1 + ROUNDING):
        unit = reader.system[Kind.DIAMETER]
        reader.refuse(
            names["roughness"],
            f"{unit.write(roughness)} is more than 5% of the bore, {unit.write(MAX_RELATIVE_ROUGHNESS * bore, 4)}. "
            "It is the height of the wall's bumps, not a C.",
        )
        roughness = nan
    return Pipe(family, size, bore, c, roughness, bool(auto))


def _wall_lacking(reader: Reader, names: dict[str, str], pipe: Pipe, equation: Equation | None, solving_c: bool) -> str:
    """The field that the equation needs, if the pipe is without it."""
    if equation is None or reader.given(names["friction_factor"]) or (pipe.family and pipe.family.is_fire_hose):
        return ""
    if equation.uses_c:
        return "c" if pipe.c is None and not solving_c else ""
    return "roughness" if pipe.roughness is None else ""


def _how_to_give_roughness(reader: Reader, pipe: Pipe) -> str:
    lacking = f"the catalogue has none for {pipe.family.name}" if pipe.family else "a C will not do"
    example = "0.0015 mm for plastic, 0.046 mm" if reader.system.metric else "0.00006 in for plastic, 0.0018 in"
    return f"Darcy-Weisbach needs one unless the flow is laminar, and {lacking}. Typical: {example} for steel."
