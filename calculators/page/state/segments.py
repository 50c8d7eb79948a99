"""The form's fields as a list of segments, with the pipes and nodes that a link leaves implied written in."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise

from ...catalog.pipes import Family
from ...hydraulics.network.wiring import INLET
from ...inputs.fields import MAX_TEXT, NAMES, NODE_FIELDS, SEGMENT_NAMES, segment_count, segment_field
from ...inputs.run.nodes import Nodes, node_key, nodes_of
from ...inputs.run.pipe_names import family_named
from ...inputs.values import is_auto
from ...quantities.numbers import bare_number, write_number
from ...quantities.text import Unreadable
from ...quantities.units import Kind, UnitSystem

SegmentText = dict[str, str]  # every segment field, without its prefix

PIPE_FIELDS = ("pipe", "size", "diameter", "c", "roughness", "rating")
AT_THE_END = ("outlet", "design_flow", "draw")  # the last columns of the run's table, of which it shows some
MOST_DEVICE_ROWS = 10


def segment_text(fields: dict[str, str], number: int) -> SegmentText:
    return {name: fields.get(full_name, "") for name, full_name in SEGMENT_NAMES[number].items()}


def segments_in(fields: dict[str, str]) -> list[SegmentText]:
    return [segment_text(fields, number) for number in range(1, segment_count(fields) + 1)]


def with_segments(fields: dict[str, str], segments: list[SegmentText]) -> dict[str, str]:
    changed = {name: text for name, text in fields.items() if not NAMES[name].field.per_segment}
    for number, segment in enumerate(segments, 1):
        changed.update({segment_field(number, name): text for name, text in segment.items()})
    return changed


def pump_row(fields: dict[str, str]) -> int | None:
    """Gives the index of the segment that `pump_at` names, if it names one."""
    number = bare_number(fields.get("pump_at", "")[:MAX_TEXT])
    return int(number) - 1 if number in range(1, segment_count(fields) + 1) and number else None


def fold_of(number: int | str) -> str:
    """Gives the id of the fold that holds a row's rarer fields."""
    return f"segment-{number}-more"


def device_control(field: str, part: str, position: int) -> str:
    """Names the control for one part of a device. That for the first one's kind has the field's own name."""
    return field if (part, position) == ("kind", 0) else f"{field}.{part}.{position}"


def table_columns(has_nodes: bool, at_the_end: Iterable[str] = AT_THE_END) -> tuple[str, ...]:
    """Names the fields that have a column in the run's table."""
    return ("label", *(NODE_FIELDS if has_nodes else ()), "pipe", "size", "length", "rise", "fittings", *at_the_end)


def names_nodes(segments: list[SegmentText]) -> bool:
    return any(segment[name] for segment in segments for name in NODE_FIELDS)


def nodes_in(segments: list[SegmentText]) -> Nodes:
    return nodes_of([(segment["from"], segment["to"]) for segment in segments])


def has_return(fields: dict[str, str]) -> bool:
    """Whether any row ends at the inlet."""
    names_an_end = any(fields.get(names["to"]) for names in SEGMENT_NAMES.values())
    return names_an_end and bool(nodes_in(segments_in(fields)).wiring.ending_at(INLET))


def node_keys(segments: list[SegmentText]) -> set[str]:
    return {node_key(segment[name]) for segment in segments for name in NODE_FIELDS}


def spell_out_nodes(segments: list[SegmentText]) -> None:
    """Writes in the blank names, so that no segment depends on its place in the table."""
    nodes = nodes_in(segments)
    for index, segment in enumerate(segments):
        for name, node in zip(NODE_FIELDS, nodes.of_segment(index), strict=True):
            segment[name] = segment[name] if node_key(segment[name]) else node


def family_of(segment: SegmentText) -> Family | None:
    with suppress(Unreadable):
        return family_named(segment["pipe"][:MAX_TEXT]) if segment["pipe"] else None
    return None


def bare_diameter(value: float | None, system: UnitSystem) -> str:
    return "" if value is None else write_number(system[Kind.DIAMETER].from_si(value), 10)


def spell_out_pipes(segments: list[SegmentText], system: UnitSystem) -> None:
    """Writes into each segment what it carries over, so that it stays the same pipe when its neighbours change."""
    for before, segment in pairwise(segments):
        family = family_of(before)
        if segment["pipe"]:
            carries_size = is_auto(before["size"]) or (family and family is family_of(segment))
            if carries_size and not segment["diameter"]:
                segment["size"] = segment["size"] or before["size"]
            continue
        carried = dict(before)
        if segment["diameter"]:
            carried |= {"pipe": "", "size": ""}
            if family:
                carried["c"] = carried["c"] or write_number(family.design_c)
                carried["roughness"] = carried["roughness"] or bare_diameter(family.roughness, system)
        for name in PIPE_FIELDS:
            segment[name] = segment[name] or carried[name]
