"""Keeping a segment's fields consistent when its pipe is changed, or when one of its nodes is renamed."""

from contextlib import suppress
from math import isclose

from fluids.constants import inch

from ...catalog.pipes import Family, PipeSize
from ...inputs.fields import NODE_FIELDS, segment_field
from ...inputs.run.nodes import INLET_NAME, is_made_up_name, node_key
from ...inputs.values import read_size
from ...quantities.numbers import write_number
from ...quantities.reading import read_quantity
from ...quantities.text import Unreadable, says_outside
from ...quantities.units import Kind, UnitSystem
from ..state.segments import (
    SegmentText,
    bare_diameter,
    family_of,
    nodes_in,
)


def _size_of(segment: SegmentText, family: Family | None) -> PipeSize | None:
    with suppress(Unreadable):
        return read_size(segment["size"], family) if family else None
    return None


def _size_like_diameter(text: str, family: Family, system: UnitSystem) -> str:
    with suppress(Unreadable):
        if says_outside(text):
            return read_size(text, family).name
        typed = read_quantity(text, Kind.DIAMETER, system)
        bore = typed.unit.to_si(typed.number)
        nominal = (size for size in family.sizes if size.inches and isclose(size.inches * inch, bore))
        return next(nominal, family.nearest(bore)).name
    return ""


def follow_pipe_change(segment: SegmentText, shown: SegmentText, system: UnitSystem, uses_c: bool) -> None:
    """Brings a segment's other fields into line with a newly chosen pipe. `shown` is what it held before."""
    old = family_of(shown)
    new = family_of(segment)
    old_size = _size_of(shown, old)
    if new and segment["rating"] == shown["rating"]:
        segment["rating"] = ""  # it was marked on the other pipe
    if new is None:
        if not segment["pipe"]:
            segment["size"] = ""
            segment["diameter"] = segment["diameter"] or bare_diameter(old_size.bore if old_size else None, system)
            if old and uses_c:
                segment["c"] = segment["c"] or write_number(old.design_c)
            elif old:
                segment["roughness"] = segment["roughness"] or bare_diameter(old.roughness, system)
        return

    if segment["size"] == shown["size"]:
        if old and old_size:
            same_name = new.size_named(old_size.name) if old.metric == new.metric else None
            segment["size"] = (same_name or new.nearest(old_size.bore)).name
        elif not segment["size"]:
            segment["size"] = _size_like_diameter(segment["diameter"], new, system)
    segment["diameter"] = ""
    # A C left over from another material would override the new pipe's unnoticed.
    if old is None or (old.design_c, old.roughness) != (new.design_c, new.roughness):
        for name in ("c", "roughness"):
            if segment[name] == shown[name]:
                segment[name] = ""


def forget_nodes_of_a_line(segments: list[SegmentText]) -> None:
    """Clears the names that the user did not choose, once the rows are in series again."""
    nodes = nodes_in(segments)
    in_order = all(pair == (index, index + 1) for index, pair in enumerate(nodes.wiring.ends))
    if in_order and nodes.names[0] == INLET_NAME and all(map(is_made_up_name, nodes.names[1:])):
        for segment in segments:
            segment |= dict.fromkeys(NODE_FIELDS, "")


def _naming_cells(segments: list[SegmentText]) -> dict[str, str]:
    """Gives the cells that name a node, by field. They are the inlet's, and that of each segment's end."""
    ends = {segment_field(number, "to"): segment["to"] for number, segment in enumerate(segments, 1)}
    return {"from": segments[0]["from"]} | ends


def _rename(segments: list[SegmentText], key: str, name: str) -> None:
    for segment in segments:
        segment |= {end: name for end in NODE_FIELDS if node_key(segment[end]) == key}


def follow_renames(segments: list[SegmentText], shown: dict[str, str]) -> dict[str, str]:
    """Renames a node everywhere when it is renamed where it first appears. `shown` is what the cells held.

    On the way to a name, a cell may be blank or hold another node's. Nothing follows it then, and its former name is
    returned by its field, to be shown in its place next time. So it never takes over that other node.
    """
    typed = _naming_cells(segments)
    before = {field: node_key(shown.get(field, "")) for field in typed}
    former = {}
    for field, name in typed.items():
        old = before[field]
        new = node_key(name)
        if not old or old == new:
            continue
        is_first = next(each for each, key in before.items() if key == old) == field
        others = {node_key(text) for each, text in typed.items() if each != field}
        if is_first and any(map(str.isalnum, new)) and new not in {*before.values(), *others}:
            _rename(segments, old, name)
        else:
            former[field] = shown[field]
    return former
