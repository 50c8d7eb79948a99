"""What the buttons on the rows of a run do."""

from ..hydraulics.elements.outlets import OutletKind
from ..inputs.fields import FIELDS, MAX_SEGMENTS, segment_field
from .form import Form, Notice
from .pipe_edits import PIPE_FIELDS, spell_out_pipes


def rearrange(form: Form, verb: str, argument: str) -> None:
    segments = form.segments()
    count = len(segments)
    index = count - 1 if verb == "add" else {str(number + 1): number for number in range(count)}.get(argument)
    if index is None:
        return
    spell_out_pipes(segments, form.system)
    # Only the first segment has a default length, and it may not stay first.
    segments[0]["length"] = segments[0]["length"] or FIELDS["length"].default
    if verb in ("add", "duplicate") and count < MAX_SEGMENTS:
        copy = {
            name: text if verb == "duplicate" or name in PIPE_FIELDS else "" for name, text in segments[index].items()
        }
        if segments[index]["outlet"] == OutletKind.OPEN:
            segments[index]["outlet"], copy["outlet"] = "", OutletKind.OPEN
        segments.insert(index + 1, copy)
        form.focus = segment_field(index + 2, "length")
    elif verb == "remove" and count > 1:
        name = f" ({segments[index]['label']})" if segments[index]["label"] else ""
        form.notice = Notice([f"Segment {index + 1}{name} was removed."], undo=form.query)
        del segments[index]
        form.focus = segment_field(min(index + 1, count - 1), "pipe")
    elif verb in ("up", "down") and 0 <= (target := index - 1 if verb == "up" else index + 1) < count:
        segments.insert(target, segments.pop(index))
        form.focus = f"{'down' if target == 0 else 'up' if target == count - 1 else verb}-{target + 1}"
    else:
        return
    form.set_segments(segments)
    form.await_blank_rows()
