"""A posted form's controls, put back together as fields."""

import re

from ...hydraulics.elements.outlets import OutletKind
from ...inputs.fields import FIELDS, FIND_NAMES, fault, segment_field
from ...inputs.links import gather, without_tracking
from ...inputs.liquids import uses_c
from ...inputs.run.fittings import with_one_more
from ...inputs.run.outlets import PARTS as OUTLET_PARTS
from ...inputs.run.outlets import outlet_text
from ...inputs.values import is_auto
from ...quantities.text import single_line
from ..state.boxes import idle_after_edit, idle_in_circuit
from ..state.form import CURVE_UNITS, FIELDS_OF_SUPPLY_KIND, Form, find_named, supply_in
from ..state.memory import CircuitState
from ..state.segments import PIPE_FIELDS, SegmentText, segment_text
from .actions import apply_action
from .importing import import_schedule
from .question import follow_choices, follow_circuit, follow_needs
from .segments import follow_pipe_change, follow_renames

_FITTING_KIND = re.compile(r"(.*fittings)\.kind\.([0-9]+)")
_FORM_ONLY = re.compile(
    r"action|supply|pump\.(?:flow|head)|.*outlet\.[a-z]+|.*fittings\.(?:add|(?:kind|count)\.[0-9]+)"
    r"|(?:shown|aside|schedule)\..*"
)
_MOST_ACTIONS = 10


def form_from_post(pairs: list[tuple[str, str]], upload: bytes | None = None) -> Form:
    """`upload` is a schedule that was sent as a file."""
    extras = {name: single_line(text) for name, text in pairs if _FORM_ONLY.fullmatch(name)}
    submission = gather([*(pair for pair in pairs if pair[0] not in extras), *_fitting_lists(extras).items()])
    chose_supply = extras.get("supply") in FIELDS_OF_SUPPLY_KIND
    supply = extras["supply"] if chose_supply else supply_in(submission.fields)
    form = Form(submission.fields, supply, submission.errors, without_tracking(submission.unknown), chose_supply)
    form.curve_units = {
        kind: unit for kind, units in CURVE_UNITS.items() if (unit := extras.get(f"pump.{kind}")) in units
    }
    _recall(form, extras)

    segments = form.segments()
    needs_c = uses_c(form.fields_in_use())
    for number, segment in enumerate(segments, 1):
        if extras.get("shown." + segment_field(number, "pipe"), segment["pipe"]) != segment["pipe"]:
            follow_pipe_change(segment, segment_text(extras, number, "shown."), form.system, needs_c)
            if number == 1:
                form.used_now.difference_update(PIPE_FIELDS)  # any that are now blank were not emptied by hand
        _join_pickers(segment, number, extras)
    shown = {name.removeprefix("shown."): text for name, text in extras.items() if name.startswith("shown.")}
    form.former_nodes = follow_renames(segments, shown)
    form.set_segments(segments)
    if form.is_edited:
        had_auto = any(name.endswith("size") and is_auto(text) for name, text in shown.items())
        follow_choices(form, find_named(extras["shown.solve"]), had_auto)
    form.rows_held = set(extras.get("shown.rows", "").split())
    form.open_folds = set(extras.get("shown.parts", "all").split())
    form.pasted = dict(pairs).get("schedule.text", "")
    for action in [single_line(text) for name, text in pairs if name == "action"][:_MOST_ACTIONS]:
        apply_action(form, action)
        if action == "import" and upload is None:
            upload = form.pasted.encode(errors="replace")
    if upload is not None:
        import_schedule(form, upload, extras.get("schedule.cursor", ""))
    if form.is_edited:
        follow_circuit(form, find_named(extras["shown.solve"]))
        follow_needs(form)
        form.spell_out_sizing()
    form.new_rows = {name for name in form.new_rows if form.fields.get(name) == ""}
    _check_supply(form)
    return form


def _recall(form: Form, extras: dict[str, str]) -> None:
    """What the form remembers from one edit to the next."""
    form.is_edited = "shown.solve" in extras
    form.spends_supply = "shown.spends_supply" in extras
    form.new_rows = set(extras.get("shown.new_rows", "").split()) - set(FIELDS)
    former_sizes = (each.partition("=") for each in extras.get("shown.former_sizes", "").split())
    form.former_sizes = {name: size for name, _, size in former_sizes}
    form.used = {
        find_named(find): set(extras.get(f"shown.used.{find}", "").split()) & set(FIELDS) for find in FIND_NAMES
    }
    # What was posted was typed under the question on show, even if another has just been chosen.
    form.mark_used(find_named(extras["shown.solve"]) if form.is_edited else form.find, form.fields)
    if form.is_edited:
        form.idle = idle_after_edit(form.fields, extras.get("shown.liquid", "")) | idle_in_circuit(form.fields)
    form.circuit = CircuitState.of_hidden_inputs(extras) if form.is_edited else CircuitState.of_fields(form.fields)
    aside = {name: text for name in FIELDS if (text := extras.get(f"aside.{name}")) and not form.fields.get(name)}
    form.fields |= aside
    if "pump" in aside:
        form.set_curve(aside["pump"])


def _check_supply(form: Form) -> None:
    """Asks for a test or a curve that was chosen and is blank. The rest would pass for another kind of supply."""
    if form.is_closed:
        return  # a fill pressure is never taken for a supply
    if "supply" not in form.boxes.shown:
        return
    for kind in ("hydrant", "pump"):
        needed = [name for name in FIELDS_OF_SUPPLY_KIND[kind] if name in FIELDS_OF_SUPPLY_KIND[form.supply]]
        if not any(map(form.fields.get, needed)):
            form.errors += [fault(name, "enter a value, or choose another kind of supply.") for name in needed]


def _join_pickers(segment: SegmentText, number: int, extras: dict[str, str]) -> None:
    """Writes the fitting and the outlet that were picked into the segment's own fields."""
    if added := extras.get(segment_field(number, "fittings") + ".add"):
        segment["fittings"] = with_one_more(segment["fittings"], added)
    # The drop-down gives an outlet's kind, and the boxes under it the rest.
    parts = {part: extras.get(f"{segment_field(number, 'outlet')}.{part}", "") for part in OUTLET_PARTS}
    segment["outlet"] = outlet_text(segment["outlet"], parts)
    if "shown." + segment_field(number, "pipe") in extras and segment["outlet"] in ("", OutletKind.OPEN):
        segment["outlets"] = ""  # its box is hidden


def _fitting_lists(extras: dict[str, str]) -> dict[str, str]:
    """Rows of kind and count, joined into each segment's `fittings` field."""
    items: dict[str, list[str]] = {}
    for name, kind in extras.items():
        if kind and (row := _FITTING_KIND.fullmatch(name)):
            items.setdefault(row[1], []).append(f"{kind}:{extras.get(f'{row[1]}.count.{row[2]}', '')}")
    return {name: ",".join(row) for name, row in items.items()}
