"""What the form's buttons do. The same code serves the page with and without JavaScript."""

from ..hydraulics.elements.outlets import OutletKind
from ..inputs.conversion import convert_fields
from ..inputs.fields import FIELDS, MAX_SEGMENTS, NAMES, segment_field
from ..inputs.fittings import fitting_items
from ..inputs.link import gather, query_pairs
from ..inputs.questions import Find
from ..quantities.units import SYSTEMS
from .boxes import ALL_BOXES, QUESTION_BOXES, fields_in_box
from .form import Form, Notice, find_named
from .pipe_edits import PIPE_FIELDS, spell_out_pipes


def apply_action(form: Form, action: str) -> None:
    verb, _, argument = action.partition(":")
    if verb == "units" and argument in SYSTEMS:
        form.fields = convert_fields(form.all_text(), form.system, SYSTEMS[argument])
        form.set_curve(form.fields["pump"])
    elif verb == "c":
        form.fields["c"] = argument
    elif verb == "set":
        name, _, text = argument.partition(":")
        if name == "pump":
            form.set_curve(text)
        elif name in NAMES:
            form.fields[name] = text
            form.mark_used(form.find, {name: text})
    elif verb == "restore":
        form.replace_fields(gather(query_pairs(argument.encode())).fields)
        form.await_blank_rows()
        form.focus = "pipe"
    elif verb == "size":
        _choose_size(form, argument)
    elif verb == "find":
        _ask_afresh(form, find_named(argument))
    elif verb == "include" and argument in ALL_BOXES:
        _include(form, argument)
    elif verb == "omit" and argument in ALL_BOXES:
        _omit(form, argument)
    elif verb == "remove-fitting":
        name, _, row = argument.partition(":")
        if name in form.fields:
            kept = (item for index, item in enumerate(fitting_items(form.fields[name])) if str(index) != row)
            form.fields[name] = ",".join(map(":".join, kept))
            form.focus = f"{name}.kind.0"
    else:
        _rearrange(form, verb, argument)


def _choose_size(form: Form, size: str) -> None:
    """That settles a search for the size, and leaves whatever the other inputs ask."""
    form.fields["size"] = size
    if form.find is Find.DIAMETER:
        others = {name: text for name, text in form.fields_in_use().items() if name not in ("solve", "loss")}
        form.replace_fields(others | {"size": size})


def _ask_afresh(form: Form, find: Find) -> None:
    """With just the boxes that it needs."""
    form.fields["solve"], form.focus = find, "solve"
    form.used.pop(find, None)


def _include(form: Form, box: str) -> None:
    if box == "supply" and form.find is Find.LOSS:  # a supply changes no loss, so it is wanted for more
        _ask_afresh(form, Find.FLOW if form.has_outlets else Find.END_PRESSURE)
    form.focus = fields_in_box(box)[0]
    if box not in form.boxes.needed:
        form.used_now.add(form.focus)


def _omit(form: Form, box: str) -> None:
    form.used_now.difference_update(fields_in_box(box))
    if box not in QUESTION_BOXES:  # those set their text aside, but a pipe's is in use under any question
        form.fields[box] = ""
    form.focus = "solve" if box in QUESTION_BOXES else "more-inputs-summary"


def _rearrange(form: Form, verb: str, argument: str) -> None:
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
