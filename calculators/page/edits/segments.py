"""Keeping a segment's fields consistent when its pipe is changed, or when one of its nodes is renamed."""

from contextlib import suppress
from math import isclose

from fluids.constants import inch

from ...catalog.pipes import Family, PipeSize
from ...inputs.fields import MAX_TEXT, NODE_FIELDS, segment_field
from ...inputs.run.nodes import INLET_NAME, is_made_up_name, node_key
from ...inputs.values import read_bore, read_size
from ...quantities.marking import names_marking
from ...quantities.numbers import bare_number, write_number
from ...quantities.text import Unreadable, quoted, says_outside
from ...quantities.units import UnitSystem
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


def _size_for_diameter(text: str, family: Family, system: UnitSystem) -> tuple[PipeSize | None, str]:
    """Gives the size that a typed diameter names, or else the nearest by its bore with a line that says so."""
    with suppress(Unreadable):
        if says_outside(text) or names_marking(text):
            return read_size(text, family), ""
    with suppress(Unreadable):
        typed = read_bore(text, system)
        bore = typed.unit.to_si(typed.number)
        nominal = next((size for size in family.sizes if size.inches and isclose(size.inches * inch, bore)), None)
        if nominal and not typed.worked_from:
            return nominal, ""
        nearest = family.nearest(bore)
        return nearest, f"The size is {nearest.label}, whose bore is the nearest to {typed.unit.write(bore)}."
    return None, ""


def _size_for_size(old: PipeSize, family: Family) -> tuple[PipeSize, str]:
    """Gives the same nominal size in another family, or else the nearest with a line that says so."""
    size = family.size_like(old) or family.nearest(old.bore)
    is_same = size.inches == old.inches if old.inches else size.label == old.label
    return size, "" if is_same else f"The size is now {size.label}, because {family.name} has no {old.label}."


def _give_by_bore(segment: SegmentText, shown: SegmentText, system: UnitSystem, uses_c: bool) -> None:
    """Writes in the bore and the wall of the catalogue pipe that the segment was, so that its loss stays the same."""
    old = family_of(shown)
    old_size = _size_of(shown, old)
    segment["size"] = ""
    segment["diameter"] = segment["diameter"] or bare_diameter(old_size.bore if old_size else None, system)
    if old and uses_c:
        segment["c"] = segment["c"] or write_number(old.design_c)
    elif old:
        segment["roughness"] = segment["roughness"] or bare_diameter(old.roughness, system)


def _follow_size(segment: SegmentText, shown: SegmentText, family: Family, system: UnitSystem) -> str:
    """Gives the segment its size in the new family. If that is another size, it returns a line that says so."""
    size, line = None, ""
    if segment["size"] == shown["size"]:
        if old_size := _size_of(shown, family_of(shown)):
            size, line = _size_for_size(old_size, family)
        elif not segment["size"]:
            size, line = _size_for_diameter(segment["diameter"], family, system)
    segment["size"] = size.name if size else segment["size"]
    segment["diameter"] = ""
    return line


def _clear_what_was_typed_for_old_pipe(segment: SegmentText, shown: SegmentText, family: Family) -> list[str]:
    """Clears a C, a roughness or a rating that would override the new pipe's unnoticed, and says so."""
    old = family_of(shown)
    has_same_wall = old is not None and (old.design_c, old.roughness) == (family.design_c, family.roughness)
    names = ("rating",) if has_same_wall else ("c", "roughness", "rating")
    cleared = {name: segment[name] for name in names if segment[name] and segment[name] == shown[name]}
    segment |= dict.fromkeys(cleared, "")
    lines = []
    if "c" in cleared and bare_number(cleared["c"][:MAX_TEXT]) != family.design_c:
        lines.append(f"The value of C is now this pipe’s own {family.design_c:g}, in place of {quoted(cleared['c'])}.")
    if "roughness" in cleared:
        lines.append(f"The roughness is now this pipe’s own, in place of {quoted(cleared['roughness'])}.")
    if "rating" in cleared:
        lines.append(f"The pressure rating of {quoted(cleared['rating'])} is cleared, since it was the other pipe’s.")
    return lines


def follow_pipe_change(segment: SegmentText, shown: SegmentText, system: UnitSystem, uses_c: bool) -> list[str]:
    """Brings a segment's other fields into line with a newly chosen pipe, and says what had to change.

    `shown` is what the segment held before.
    """
    family = family_of(segment)
    if family is None:
        if not segment["pipe"]:
            _give_by_bore(segment, shown, system, uses_c)
        return []
    about_size = _follow_size(segment, shown, family, system)
    about_wall = _clear_what_was_typed_for_old_pipe(segment, shown, family)
    return [about_size, *about_wall] if about_size else about_wall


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
