"""Reading the segments of a run. Each carries over its pipe, size, C, roughness and rating from the row above."""

from math import nan
from typing import NamedTuple

from ...catalog.pipes import FAMILIES, Family, PipeSize
from ...catalog.ratings import Rating, rating_of
from ...hydraulics.elements.friction import MAX_RELATIVE_ROUGHNESS, Equation
from ...hydraulics.network.run import Segment
from ...hydraulics.ranges import ROUNDING
from ...hydraulics.solving.problem import Unknown
from ...quantities.units import Kind
from ..circuit import is_closed
from ..fields import FIELDS, SEGMENT_NAMES, fault, segment_count
from ..reader import Reader
from ..values import AUTO, is_auto, read_size
from .devices import read_devices
from .fittings import read_fittings
from .fixtures import read_load
from .nodes import INLET_NAME, Nodes, check_joins, nodes_of, read_nodes, with_loops_closed
from .outlet_counts import read_outlet_count, read_spacing
from .outlets import read_outlet
from .zones import read_design_flow


class Pipe(NamedTuple):
    """What a segment is made of. A value that is unknown, or at fault, is None or NaN."""

    family: Family | None = None
    size: PipeSize | None = None
    bore: float = nan
    c: float | None = None
    roughness: float | None = None
    is_auto: bool = False
    given_rating: float | None = None

    def rating_at(self, temperature: float) -> Rating | None:
        """Gives the pressure that the pipe is rated for, if that is known."""
        if self.given_rating is not None:
            return Rating(self.given_rating, cold=self.given_rating)
        return self.catalogue_rating_at(temperature)

    def catalogue_rating_at(self, temperature: float) -> Rating | None:
        return rating_of(self.family, self.size, temperature) if self.family and self.size else None


NO_PIPE = Pipe()


def read_segments(
    reader: Reader, equation: Equation | None, unknown: Unknown | None, sizes_all: bool = False
) -> tuple[list[Segment], list[Pipe], Nodes]:
    """Reads every segment, what each is made of, and how they are joined.

    `equation` and `unknown` are None when their own fields are at fault. Nodes that are at fault get a stand-in.
    """
    segments: list[Segment] = []
    pipes: list[Pipe] = []
    count = segment_count(reader.fields)
    lacking_above = ""
    outlets_so_far = 0
    for number in range(1, count + 1):
        names = SEGMENT_NAMES[number]
        if number > 1 and not any(map(reader.given, names.values())):
            reader.refuse(
                names["length"],
                f"segment {number} is missing, though the run goes on to segment {count}. "
                "Fill it in, or number the segments without a gap.",
            )
        pipe = _read_pipe(reader, names, pipes[-1] if pipes else None, sizing=sizes_all or unknown is None)
        lacking = _wall_lacking(reader, names, pipe, equation, solving_c=unknown in (Unknown.C, None))
        _ask_for_wall(reader, number, pipe, lacking, lacking_above)
        segment = _read_segment(reader, number, pipe, outlets_so_far, unknown)
        pipes.append(pipe)
        segments.append(segment)
        lacking_above = lacking
        outlets_so_far += segment.outlet_count

    nodes, is_sound = read_nodes(reader, is_closed(reader.fields))
    if not is_sound:
        # The stand-in starts every segment at the inlet, so that no flow is asked for that the draw-offs will give.
        return segments, pipes, nodes_of([(INLET_NAME, "")] * count)
    check_joins(reader, segments, nodes)
    return with_loops_closed(reader, segments, nodes), pipes, nodes


def _ask_for_wall(reader: Reader, number: int, pipe: Pipe, lacking: str, lacking_above: str) -> None:
    """Asks for a C or a roughness that is lacking. A lack that is carried over is asked for only where it starts."""
    names = SEGMENT_NAMES[number]
    index = number - 1
    is_carried_over = lacking_above and not reader.given(names["pipe"])
    if lacking == "c" and not is_carried_over:
        reader.refuse(names["c"], "enter a value, such as 150 for new plastic, or choose a pipe.")
    elif lacking == "roughness" and is_carried_over:
        reader.roughness_errors[index] = reader.roughness_errors[index - 1]
    elif lacking == "roughness":
        reader.roughness_errors[index] = fault(names["roughness"], _how_to_give_roughness(reader, pipe))


def _read_segment(reader: Reader, number: int, pipe: Pipe, outlets_before: int, unknown: Unknown | None) -> Segment:
    """Reads the fields of a segment that are its own, and that do not carry over."""
    names = SEGMENT_NAMES[number]
    spacing = read_spacing(reader, names)
    outlet = reader.parse(names["outlet"], lambda text: read_outlet(text, reader.system, reader.liquid, spacing))
    length = _read_length(reader, names["length"], first=number == 1)
    if spacing and unknown in (Unknown.OUTLETS, Unknown.LENGTH):
        length = spacing  # the length is not known yet, so one outlet stands in
    devices = reader.parse(names["device"], lambda text: read_devices(text, reader.system, reader.liquid))
    extra_share = reader.other_form(names["extra_length"])
    extra_length = reader.quantity(names["extra_length"]) if extra_share is None else None
    fixture_load = read_load(reader, names["draw"])
    return Segment(
        bore=pipe.bore,
        length=length,
        c=pipe.c,
        roughness=pipe.roughness,
        given_factor=reader.quantity(names["friction_factor"]),
        size=pipe.size,
        fittings=reader.parse(names["fittings"], lambda text: read_fittings(text, reader.system)) or (),
        k=reader.quantity(names["k"]) or 0.0,
        extra_length=extra_length or 0.0,
        extra_share=extra_share or 0.0,
        rise=reader.quantity(names["rise"]) or 0.0,
        draw=0.0 if fixture_load else reader.quantity(names["draw"]) or 0.0,
        has_fixtures=bool(fixture_load and fixture_load.units),
        devices=devices or (),
        outlet=outlet,
        outlet_count=read_outlet_count(reader, names, outlet, length, spacing, outlets_before),
        spacing=spacing,
        need=None if is_closed(reader.fields) else reader.quantity(names["need"]),
        design_flow=read_design_flow(reader, number - 1),
    )


def _read_length(reader: Reader, name: str, first: bool) -> float:
    if not reader.given(name):
        if first:
            return reader.system[Kind.LENGTH].to_si(float(FIELDS["length"].default))
        reader.refuse(name, "enter a value.")
    return _or_nan(reader.quantity(name))


def _or_nan(value: float | None) -> float:
    return nan if value is None else value


def _read_pipe(reader: Reader, names: dict[str, str], above: Pipe | None, sizing: bool) -> Pipe:
    """Reads what a segment is made of, starting from the row above. With `sizing`, it need have no size or bore."""
    pipe = above or NO_PIPE
    if reader.given(names["size"]):
        pipe = pipe._replace(is_auto=bool(reader.parse(names["size"], is_auto)))
    elif reader.given(names["diameter"]):
        pipe = pipe._replace(is_auto=False)

    if reader.given(names["pipe"]):
        pipe = _with_family(reader, names, pipe, sizing)
    elif reader.given(names["diameter"]):
        pipe = pipe._replace(family=None, size=None, bore=_or_nan(reader.quantity(names["diameter"])))
    elif above is None and not (reader.given(names["size"]) or sizing):
        reader.refuse(names["diameter"], "enter a value, or choose a pipe and size.")

    if reader.given(names["size"]):
        pipe = _with_size(reader, names, pipe)
    if reader.given(names["rating"]):
        pipe = pipe._replace(given_rating=reader.quantity(names["rating"]))
    return _with_wall(reader, names, pipe)


def _with_family(reader: Reader, names: dict[str, str], carried: Pipe, sizing: bool) -> Pipe:
    """Reads a segment's family, which brings its own C, roughness and rating. A size carries only within a family."""
    family = FAMILIES.get(reader.choice(names["pipe"]) or "")
    keeps_size = family is carried.family
    pipe = Pipe(
        family=family,
        size=carried.size if keeps_size else None,
        bore=carried.bore if keeps_size else nan,
        c=family.design_c if family else nan,
        roughness=family.roughness if family else nan,
        is_auto=carried.is_auto,
    )
    if reader.given(names["diameter"]):
        reader.refuse(names["diameter"], "give a diameter, or a pipe and size, not both. Clear one of them.")
    elif family and not (reader.given(names["size"]) or pipe.size or pipe.is_auto or sizing):
        reader.refuse(names["size"], f"choose a size of {family.name}.")
    return pipe


def _with_size(reader: Reader, names: dict[str, str], pipe: Pipe) -> Pipe:
    """Reads a segment's size, and rewrites its field in the standard spelling."""
    family = pipe.family
    if pipe.is_auto:
        reader.fields[names["size"]] = AUTO
        return pipe._replace(size=None, bore=nan)
    if family is None:
        if not reader.given(names["pipe"]):
            reader.refuse(names["pipe"], "a size needs a pipe to go with it, such as steel-40.")
        return pipe
    size = reader.parse(names["size"], lambda text: read_size(text, family))
    if size:
        reader.fields[names["size"]] = size.name
    return pipe._replace(size=size, bore=size.bore if size else nan)


def _with_wall(reader: Reader, names: dict[str, str], pipe: Pipe) -> Pipe:
    """Reads a C or a roughness that overrides the pipe's own, and checks the roughness against the bore."""
    if reader.given(names["c"]):
        pipe = pipe._replace(c=_or_nan(reader.quantity(names["c"])))
    if reader.given(names["roughness"]):
        pipe = pipe._replace(roughness=_or_nan(reader.quantity(names["roughness"])))
    most_roughness = MAX_RELATIVE_ROUGHNESS * pipe.bore
    if pipe.roughness and pipe.roughness > most_roughness * (1 + ROUNDING):
        unit = reader.system[Kind.DIAMETER]
        reader.refuse(
            names["roughness"],
            f"{unit.write(pipe.roughness)} is more than 5% of the bore, {unit.write(most_roughness, 4)}. "
            "It is the height of the wall's bumps, not a C.",
        )
        pipe = pipe._replace(roughness=nan)
    return pipe


def _wall_lacking(reader: Reader, names: dict[str, str], pipe: Pipe, equation: Equation | None, solving_c: bool) -> str:
    """Names the field that the equation needs, "c" or "roughness", if the pipe is without it."""
    if equation is None or reader.given(names["friction_factor"]) or (pipe.family and pipe.family.is_fire_hose):
        return ""
    if equation.uses_c:
        return "c" if pipe.c is None and not solving_c else ""
    return "roughness" if pipe.roughness is None else ""


def _how_to_give_roughness(reader: Reader, pipe: Pipe) -> str:
    lacking = f"the catalogue has none for {pipe.family.name}" if pipe.family else "a C will not do"
    example = "0.0015 mm for plastic, 0.046 mm" if reader.system.metric else "0.00006 in for plastic, 0.0018 in"
    return f"Darcy-Weisbach needs one unless the flow is laminar, and {lacking}. Typical: {example} for steel."
