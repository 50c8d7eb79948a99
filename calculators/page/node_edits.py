"""Keeping the segments joined as they were, while rows and names are edited."""

import re

from ..inputs.fields import NODE_FIELDS, segment_field
from ..inputs.run.nodes import INLET_NAME, Nodes, node_key, nodes_of
from .segment_texts import SegmentText


def names_nodes(segments: list[SegmentText]) -> bool:
    return any(segment[name] for segment in segments for name in NODE_FIELDS)


def nodes_in(segments: list[SegmentText]) -> Nodes:
    return nodes_of([(segment["from"], segment["to"]) for segment in segments])


def node_keys(segments: list[SegmentText]) -> set[str]:
    return {node_key(segment[name]) for segment in segments for name in NODE_FIELDS}


def spell_out_nodes(segments: list[SegmentText]) -> None:
    """Writes in the blank names, so that no segment depends on its place in the table."""
    nodes = nodes_in(segments)
    for index, segment in enumerate(segments):
        for name, node in zip(NODE_FIELDS, nodes.of_segment(index), strict=True):
            segment[name] = segment[name] if node_key(segment[name]) else node


def forget_nodes_of_a_line(segments: list[SegmentText]) -> None:
    """Once the rows are in series again, names that the user did not choose are no longer needed."""
    nodes = nodes_in(segments)
    in_order = all(pair == (index, index + 1) for index, pair in enumerate(nodes.wiring.ends))
    if in_order and nodes.names[0] == INLET_NAME and all(re.fullmatch("J[0-9]+", name) for name in nodes.names[1:]):
        for segment in segments:
            segment |= dict.fromkeys(NODE_FIELDS, "")


def _naming_cells(segments: list[SegmentText]) -> dict[str, str]:
    """The inlet's and each segment's end's, by field."""
    ends = {segment_field(number, "to"): segment["to"] for number, segment in enumerate(segments, 1)}
    return {"from": segments[0]["from"]} | ends


def _rename(segments: list[SegmentText], key: str, name: str) -> None:
    for segment in segments:
        segment |= {end: name for end in NODE_FIELDS if node_key(segment[end]) == key}


def follow_renames(segments: list[SegmentText], shown: dict[str, str]) -> dict[str, str]:
    """A node is renamed where it first appears, and the other cells follow. `shown` is what the cells held, by field.

    On the way to a name, a cell may be blank or hold another node's. Nothing follows it then, and its former name is
    returned by its field, to be shown in its place next time. So it never takes over that other node.
    """
    typed = _naming_cells(segments)
    before = {field: node_key(shown.get(field, "")) for field in typed}
    former = {}
    for field, name in typed.items():
        old, new = before[field], node_key(name)
        if not old or old == new:
            continue
        is_first = next(each for each, key in before.items() if key == old) == field
        others = {node_key(text) for each, text in typed.items() if each != field}
        if is_first and any(map(str.isalnum, new)) and new not in {*before.values(), *others}:
            _rename(segments, old, name)
        else:
            former[field] = shown[field]
    return former
