"""Waiting for the user. A box that they have yet to come to is asked for quietly, and is not shown as a fault."""

from ...hydraulics.elements.outlets import OutletKind
from ...inputs.errors import ErrorCode
from ...inputs.fields import FIELDS, MAX_TEXT, NAMES, segment_count, segment_field
from ...inputs.job import Job
from ...inputs.run.device_text import device_parts
from ...inputs.run.outlets import PARTS, outlet_parts
from ..state.curve_rows import rows_in
from ..state.form import Form
from ..state.segments import pump_row, segments_in, with_segments


def awaited_fields(form: Form, job: Job) -> set[str]:
    """Picks the fields with errors that are only yet to be filled in. A link, or an emptied box, is at fault."""

    def is_awaited(name: str) -> bool:
        text = form.fields.get(name, "")
        if name in NAMES and NAMES[name].field.name == "outlet":
            _, parts = outlet_parts(text)
            return not text or any(not typed and not PARTS[part].default for part, typed in parts.items())
        if name in NAMES and NAMES[name].field.name == "device":
            return any(device.lacks_figures for device in device_parts(text[:MAX_TEXT]))
        if name in NAMES and NAMES[name].field.name == "design_flow":
            return not text
        if name == "pump" and not all(map(all, rows_in(text))):
            return True  # a point has only one of its two figures so far
        if name == "flow" and (job.fixtures or form.has_zones):
            return True  # it was typed before they were, and has yet to be cleared
        return name in form.memory.new_rows or (name in FIELDS and not text and name not in form.memory.used)

    errors = (*job.errors, *job.roughness_errors.values())
    awaited = (error for error in errors if is_awaited(error.field) or error.code is ErrorCode.PUMP_CURVE_NEEDED)
    return {error.field for error in awaited if form.arrival.is_edit}


def settled_rows(form: Form) -> list[int]:
    numbers = range(1, segment_count(form.fields) + 1)
    return [number for number in numbers if segment_field(number, "length") not in form.memory.new_rows]


def without_new_rows(form: Form) -> dict[str, str]:
    """Gives the fields as they were before any new rows were added."""
    fields = form.fields_in_use()
    segments = segments_in(fields)
    settled = [segments[number - 1] for number in settled_rows(form)]
    # A new row has taken over any open end from the one above it.
    for number in range(len(segments), 1, -1):
        above, row = segments[number - 2 : number]
        if segment_field(number, "length") in form.memory.new_rows and row["outlet"] == OutletKind.OPEN:
            above["outlet"] = above["outlet"] or OutletKind.OPEN
    if (pumped := pump_row(fields)) is not None:
        fields = fields | {"pump_at": str(1 + sum(number <= pumped for number in settled_rows(form)))}
    return with_segments(fields, settled)
