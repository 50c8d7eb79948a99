"""Filling the form from a spreadsheet."""

from ...catalog.pipes import SizeSet
from ...inputs.errors import InputError
from ...inputs.fields import AT_DRAW_OFFS, FIELDS, FIND_NAMES, NAMES, SEGMENT_FIELDS, segment_count
from ...inputs.schedule import Schedule, read_schedule
from ...inputs.schedule.grid import NoHeadings
from ...inputs.schedule.pasted import read_cells
from ...quantities.text import quoted
from ..state.form import Form
from ..state.segments import PIPE_FIELDS, spell_out_pipes
from ..wording import without_link_names
from .history import start_afresh
from .notices import in_row, rows_listed
from .segments import follow_pipe_change


def _counted(segments: int) -> str:
    return f"{segments} segment{'s' if segments > 1 else ''}"


def _what_was_read(schedule: Schedule, segments: int) -> list[str]:
    """Says which columns were read, and what was left out."""
    if schedule.is_whole_calculation:
        lines = [f"Read the whole calculation, with {_counted(segments)}."]
    else:
        labels = ((column.heading, FIELDS[column.field].page_label.lower()) for column in schedule.columns)
        read_as = (
            heading if heading.lower().startswith(label) else f"{heading} (as {label})" for heading, label in labels
        )
        lines = [f"Read {_counted(segments)} from the columns {', '.join(read_as)}."]
    if schedule.ignored_columns:
        lines.append(f"Not used: {', '.join(schedule.ignored_columns)}.")
    rows_by_reason: dict[str, list[int]] = {}
    for skipped in schedule.skipped_rows:
        rows_by_reason.setdefault(skipped.reason, []).append(skipped.row)
    lines += [f"Skipped {rows_listed(numbers)}: {reason}." for reason, numbers in rows_by_reason.items()]
    if schedule.code_page:
        lines.append(f"The file does not name its encoding, and was read as {schedule.code_page}. Check the labels.")
    return [*lines, *schedule.notes]


def _fill_from_cell(form: Form, body: bytes, name: str) -> list[str]:
    """Pastes cells that are no schedule. As in a spreadsheet, they start at the cell that has the cursor."""
    number, field = NAMES[name]
    segments = form.segments()
    columns = form.columns
    first_column = columns.index("size" if field.name == "diameter" else field.name)
    read = read_cells(body, columns[first_column:], form.system, number - 1, form.draw_unit)
    pasted = list(read.segments)
    while len(pasted) > max(len(segments) - number + 1, 1) and not any(pasted[-1].values()):
        pasted.pop()  # a blank row at the end makes no new segment
    segments += [dict.fromkeys(SEGMENT_FIELDS, "") for _ in range(number - 1 + len(pasted) - len(segments))]
    changes = []
    for index, cells in enumerate(pasted, number - 1):
        segment = segments[index]
        if cells.get("pipe") and cells["pipe"] != segment["pipe"]:
            before = dict(segment)
            segment["pipe"] = cells["pipe"]
            if "size" in cells:  # the pasted size takes the place of the old one
                segment |= {"size": "", "diameter": ""}
            changes += in_row(follow_pipe_change(segment, before, form.system, uses_c=True), index + 1, len(segments))
        elif cells.get("pipe") == "" and segment["pipe"]:
            segment |= dict.fromkeys(PIPE_FIELDS, "")  # it carries on the pipe above
        segment |= cells
        # The one column holds a catalogue pipe's size, or else a bore.
        by_bore = segment["diameter"] or (index and segments[index - 1]["diameter"] and not segment["pipe"])
        if by_bore and "size" in cells:
            segment["diameter"] = cells["size"]
            segment["size"] = ""
        spell_out_pipes(segments[max(index - 1, 0) : index + 1], form.system)
    form.set_segments(segments)
    form.draw_unit = form.draw_unit_of_link if "draw" in pasted[0] else form.draw_unit
    form.draws_as_typed = set()
    filled = ", ".join(FIELDS[column].page_label.lower() for column in pasted[0])
    lines = [f"Pasted into {_counted(len(pasted))}, as {filled}."]
    if read.headings:
        lines.append(f"{', '.join(map(quoted, read.headings))} at the top was taken as a heading.")
    return lines + changes


def _fill(form: Form, body: bytes, cursor: str) -> list[str]:
    """Fills the form from a schedule, and gives the lines of the notice that says so. Raises `InputError`."""
    try:
        schedule = read_schedule(body, form.system)
    except NoHeadings:
        if cursor in NAMES and NAMES[cursor].field.name in (*form.columns, "diameter"):
            return _fill_from_cell(form, body, cursor)
        raise
    lines = _what_was_read(schedule, segment_count(schedule.fields))
    if schedule.is_whole_calculation:
        start_afresh(form, schedule.fields)
        form.feedback.is_new_work = True
        return lines
    kept = {name: text for name, text in form.fields_in_use().items() if not NAMES[name].field.per_segment}
    kept.setdefault("needed_at", AT_DRAW_OFFS)  # in case these rows bring the first draw-off
    kept.setdefault("sizes", form.fields.get("sizes") or SizeSet.USUAL)  # in case they bring the first Auto size
    find = form.find
    aside = {name: text for name, text in form.text_aside().items() if not FIELDS[name].per_segment}
    form.replace_fields(kept | schedule.fields)
    if form.find is not find:
        lines.append(f"Find is now {FIND_NAMES[form.find]}, because that is what these rows ask for.")
        now_of_use = {name: text for name, text in aside.items() if name not in form.fields_aside}
        form.replace_fields(now_of_use | {name: text for name, text in form.fields_in_use().items() if text})
    form.memory.had_return = False  # these rows are new, as if they had just been typed
    if kept.get("pump_at"):
        lines.append("The pump’s position is as it was. Check it against the new rows.")
    return lines


def import_schedule(form: Form, body: bytes, cursor: str) -> None:
    """Fills the form from a schedule, or leaves it as it was and says why.

    `cursor` is the control that the rows were pasted into, if there is one.
    """
    try:
        form.say(*_fill(form, body, cursor))
        form.feedback.pasted = ""
    except InputError as error:
        form.refuse(*(without_link_names(each["field"], each["message"]) for each in error.errors))
