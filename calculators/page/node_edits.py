"""Keeping the segments joined as they were, while rows and names are edited."""

from ..inputs.fields import NODE_FIELDS, segment_field
from ..inputs.nodes import INLET_NAME, Nodes, node_key, nodes_of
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
    ends = nodes_in(segments).wiring.ends
    in_order = all(pair == (index, index + 1) for index, pair in enumerate(ends))
    if in_order and all(
        key == node_key(INLET_NAME) or (key[:1] == "j" and key[1:].isdigit()) for key in node_keys(segments)
    ):
        for segment in segments:
            segment |= dict.fromkeys(NODE_FIELDS, "")


def follow_renames(segments: list[SegmentText], shown: dict[str, str]) -> dict[str, str]:
    """A node is renamed where it first appears, and the other cells follow. `shown` is what the cells held, by field.

    On the way to a name, a cell may be blank or hold another node's. Nothing follows it then, and its former name is
    returned by its field, to be shown in its place next time.
    """
    cells = {"from": (segments[0], "from")} | {
        segment_field(n, "to"): (each, "to") for n, each in enumerate(segments, 1)
    }
    before = {field: node_key(shown.get(field, "")) for field in cells}
    former = {}
    for field, (segment, name) in cells.items():
        old, new = before[field], node_key(segment[name])
        if not old or old == new:
            continue
        is_first = next(each for each, key in before.items() if key == old) == field
        taken = {*before.values(), *(node_key(cell[0][cell[1]]) for other, cell in cells.items() if other != field)}
        alike = [(each, end) for each in segments for end in NODE_FIELDS if node_key(each[end]) == old]
        if is_first and any(map(str.isalnum, new)) and new not in taken:
            for each, end in alike:
                each[end] = segment[name]
            before = {each: new if key == old else key for each, key in before.items()}
        elif alike:
            former[field] = shown[field]
    return former
