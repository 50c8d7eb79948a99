"""The buttons at the end of a row. `row_edits.py` has what they do."""

from typing import NamedTuple

from ..inputs.fields import MAX_SEGMENTS


class RowButton(NamedTuple):
    verb: str
    sign: str
    name: str
    is_enabled: bool = True
    gives_notice: bool = False  # or may do, which a redirect would lose


def row_buttons(number: int, total: int, has_nodes: bool) -> list[RowButton]:
    has_room, copied = total < MAX_SEGMENTS, "the branch from segment" if has_nodes else "segment"
    return [
        RowButton("branch", "↳", f"Branch from here, segment {number}", has_room),
        RowButton("alongside", "∥", f"Add a pipe alongside segment {number}", has_room),
        RowButton("up", "↑", f"Move segment {number} up", number > 1, gives_notice=has_nodes),
        RowButton("down", "↓", f"Move segment {number} down", number < total, gives_notice=has_nodes),
        RowButton("duplicate", "", f"Duplicate {copied} {number}", has_room, gives_notice=has_nodes),
        RowButton("remove", "✕", f"Remove segment {number}", gives_notice=True),
    ]
