"""Putting a posted form back together, and applying the edit that it brings."""

import re

from ...hydraulics.elements.outlets import OutletKind
from ...inputs.fields import FIELDS, fault, segment_field
from ...inputs.links import gather, without_tracking
from ...inputs.liquids import uses_c
from ...inputs.run.fittings import with_one_more
from ...inputs.run.outlets import PARTS as OUTLET_PARTS
from ...inputs.run.outlets import outlet_text
from ...inputs.supply.supplies import is_bucket_test
from ...quantities.text import quoted, single_line
from ..state.flows_used import FIXTURE_UNITS, UNIT_CONTROL
from ..state.form import ALL_FOLDS, CURVE_UNITS, Arrival, Form, SupplyKind, find_named
from ..state.memory import PREFIX, Memory
from ..state.segments import PIPE_FIELDS, SegmentText, segment_text
from .actions import apply_action
from .curve import join_curve
from .devices import join_devices
from .flows_used import join_flows_used
from .history import remember_change
from .importing import import_schedule
from .like_rows import remember_changed_row
from .notices import in_row, say_what_is_set_aside
from .pins import apply_pin_action, follow_names
from .question import follow_choices, follow_circuit, follow_needs, follow_sample, follow_sizing
from .segments import follow_pipe_change, follow_renames

_FITTING_KIND = re.compile(r"(.*fittings)\.kind\.([0-9]+)")
# The names of the form's controls that are not fields. They are called extras here.
_EXTRA = re.compile(
    r"action|supply|pin[0-9]\.name|draw\.unit|pump\.(?:flow|head)(?:\.[0-9]+)?|.*outlet\.[a-z]+"
    r"|.*fittings\.(?:add|(?:kind|count)\.[0-9]+)|.*device\.[a-z]+\.[0-9]+|(?:shown|aside|schedule)\..*"
)


def form_from_post(pairs: list[tuple[str, str]], upload: bytes | None = None) -> Form:
    """Gives the form after its edit. `upload` is a schedule that was sent as a file.

    The steps are in the order in which things happened to the user: first the boxes were changed, and then a button
    was pressed. The question is brought into line next, since either of those may have changed the rows. A pin comes
    last, so that it holds the calculation as the user then sees it.
    """
    extras = {name: single_line(text) for name, text in pairs if _EXTRA.fullmatch(name)}
    form = _form_as_posted(pairs, extras)
    not_in_use = {name for name in FIELDS if f"aside.{name}" in extras} | form.supply.unused_fields
    _follow_boxes(form, extras)
    follow_names(form, extras)
    _press_button(form, pairs, upload)
    if form.arrival.is_edit:
        follow_sample(form)
        follow_circuit(form)
        follow_needs(form)
        follow_sizing(form)
        say_what_is_set_aside(form, already=not_in_use)
    form.note_state()
    form.memory.new_rows = {name for name in form.memory.new_rows if form.fields.get(name) == ""}
    if f"s{form.memory.loop_row}.length" not in form.memory.new_rows:
        form.memory.loop_row = ""
    _check_supply(form)
    apply_pin_action(form, extras.get("action", ""))
    remember_change(form)
    return form


def _form_as_posted(pairs: list[tuple[str, str]], extras: dict[str, str]) -> Form:
    """Makes the form from its boxes, its memory and the text that it had set aside."""
    submission = gather([*(pair for pair in pairs if pair[0] not in extras), *_fitting_lists(extras).items()])
    posted = submission.fields
    if posted.get("view") == extras.get(f"{PREFIX}view"):
        posted.pop("view", None)  # that chart shows by itself
    chosen_supply = next((kind for kind in SupplyKind if kind == extras.get("supply")), None)
    arrival = Arrival(
        unused_names=without_tracking(submission.unknown),
        is_edit=f"{PREFIX}solve" in extras,
        chose_supply=chosen_supply is not None,
        rows_held=frozenset(extras.get(f"{PREFIX}rows", "").split()),
        open_folds=frozenset(extras.get(f"{PREFIX}parts", ALL_FOLDS).split()),
    )
    aside = {name: text for name in FIELDS if (text := extras.get(f"aside.{name}")) and not posted.get(name)}
    form = Form(
        arrival=arrival,
        fields=posted | aside,
        errors=submission.errors,
        supply=chosen_supply or SupplyKind.of_fields(posted),
        curve_units={kind: unit for kind in CURVE_UNITS if (unit := extras.get(f"pump.{kind}")) in CURVE_UNITS[kind]},
        draw_unit=next((each for each in FIXTURE_UNITS if each == extras.get(UNIT_CONTROL)), ""),
        memory=_checked(Memory.from_hidden_inputs(extras)),
    )
    join_curve(form, extras)
    if "pump" in aside:
        form.set_curve(aside["pump"])
    if not arrival.is_edit:
        form.take_as_given()
    elif form.find is not find_named(form.memory.solve):
        form.memory.used = set()
    form.memory.strays = {name for name in form.memory.strays if posted.get(name)}
    return form


def _checked(memory: Memory) -> Memory:
    """Drops any name that the form could not have written, since hidden inputs come from the client too."""
    memory.used &= FIELDS.keys()
    memory.new_rows -= FIELDS.keys()
    return memory


def _follow_boxes(form: Form, extras: dict[str, str]) -> None:
    """Brings other fields into line with a changed pipe, whatever was picked from a list, a renamed node, or Find."""
    shown = {name.removeprefix(PREFIX): text for name, text in extras.items() if name.startswith(PREFIX)}
    segments = form.segments()
    needs_c = uses_c(form.fields_in_use())
    remember_changed_row(form, segments, shown)
    join_flows_used(form, segments, shown)
    for number, segment in enumerate(segments, 1):
        if shown.get(segment_field(number, "pipe"), segment["pipe"]) != segment["pipe"]:
            changes = follow_pipe_change(segment, segment_text(shown, number), form.system, needs_c)
            form.say(*in_row(changes, number, len(segments)))
            if number == 1:
                form.memory.used.difference_update(PIPE_FIELDS)  # any that are now blank were not emptied by hand
        cleared = _join_pickers(segment, number, extras) + join_devices(
            segment, segment_field(number, "device"), extras
        )
        form.say(*in_row(cleared, number, len(segments)))
    form.former_nodes = follow_renames(segments, shown)
    form.former_nodes.pop(f"s{form.memory.loop_row}.to", None)  # the node that it had was only a guess
    form.set_segments(segments)
    if form.arrival.is_edit:
        follow_choices(form, shown)


def _press_button(form: Form, pairs: list[tuple[str, str]], upload: bytes | None) -> None:
    """Applies the button that was pressed, and then reads any schedule."""
    posted = dict(pairs)
    form.feedback.pasted = posted.get("schedule.text", "")
    action = single_line(posted.get("action", ""))
    if action:
        apply_action(form, action)
    if upload is None and action == "import":
        upload = form.feedback.pasted.encode(errors="replace")
    if upload is not None:
        import_schedule(form, upload, single_line(posted.get("schedule.cursor", "")))


def _check_supply(form: Form) -> None:
    """Asks for the test or the curve that was chosen. Without it, the link would be for another kind of supply."""
    if form.is_closed:
        return  # a fill pressure is never taken for a supply
    if "supply" not in form.boxes.shown:
        return
    missing = []
    is_timed = is_bucket_test(form.fields)
    if form.supply is SupplyKind.TAP:
        if not is_timed:
            form.errors.append(fault("test_flow", "type the bucket’s volume, and the time that it takes to fill."))
    elif form.supply is SupplyKind.HYDRANT and is_timed:
        form.errors.append(fault("test_flow", "a volume in a time is a bucket test. Choose Tap, or give a rate."))
    elif form.supply.has_test and not (form.fields.get("test_flow") or form.fields.get("test_pressure")):
        missing += ["test_flow", "test_pressure"]
    if form.supply.has_curve and not form.fields.get("pump"):
        missing.append("pump")
    form.errors += [fault(name, "enter a value, or choose another kind of supply.") for name in missing]


def _join_pickers(segment: SegmentText, number: int, extras: dict[str, str]) -> list[str]:
    """Writes the fitting and the outlet that were picked into the segment's fields. Says what else that changed."""
    if added := extras.get(segment_field(number, "fittings") + ".add"):
        segment["fittings"] = with_one_more(segment["fittings"], added)
    # The drop-down gives an outlet's kind, and the boxes under it give the rest.
    parts = {part: extras.get(f"{segment_field(number, 'outlet')}.{part}", "") for part in OUTLET_PARTS}
    segment["outlet"] = outlet_text(segment["outlet"], parts)
    was_drawn = PREFIX + segment_field(number, "pipe") in extras
    if not (was_drawn and segment["outlet"] in ("", OutletKind.OPEN)):
        return []
    hidden = {FIELDS[name]: segment[name] for name in ("outlets", "spacing")}
    segment |= {field.name: "" for field in hidden}
    dropped = ((field, text) for field, text in hidden.items() if text not in ("", field.default))
    return [f"The {field.label.lower()}, {quoted(text)}, is cleared." for field, text in dropped]


def _fitting_lists(extras: dict[str, str]) -> dict[str, str]:
    """Joins a single pipe's rows of kind and count into its `fittings` field."""
    items: dict[str, list[str]] = {}
    for name, kind in extras.items():
        if kind and (match := _FITTING_KIND.fullmatch(name)):
            field_name, row = match.groups()
            count = extras.get(f"{field_name}.count.{row}", "")
            items.setdefault(field_name, []).append(f"{kind}:{count}")
    return {field_name: ",".join(listed) for field_name, listed in items.items()}
