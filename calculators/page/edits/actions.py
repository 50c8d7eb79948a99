"""What the form's buttons do. The same code serves the page with and without JavaScript."""

from contextlib import suppress

from ...catalog.pipes import FAMILIES, Family
from ...inputs.conversion import convert_fields
from ...inputs.fields import CLOSED_CIRCUIT, MAX_COMPARED, MAX_TEXT, NAMES, NODE_FIELDS
from ...inputs.questions import LOG_VIEW, Find
from ...inputs.run.fittings import fitting_items
from ...inputs.run.pipe_names import families_named
from ...inputs.supply.pump_installation import PUMP_SET_FIELDS
from ...quantities.text import Unreadable
from ...quantities.units import SYSTEMS, UnitSystem
from ..state.boxes import ALL_BOXES, QUESTION_BOXES, fields_in_box
from ..state.form import Form, SupplyKind, find_named
from ..state.segments import fold_of
from .history import redo, start_over, undo
from .like_rows import change_like_rows
from .question import change_find, keep_sizes, settle_sizes, take_cell
from .rows import rearrange


def apply_action(form: Form, action: str) -> None:
    """Does what a button asks. An action is a verb, with any argument after a colon. An unknown one does nothing."""
    verb, _, argument = action.partition(":")
    match verb:
        case "units" if argument in SYSTEMS:
            _switch_units(form, SYSTEMS[argument])
        case "c":
            form.fields["c"] = argument
        case "set":
            _set_field(form, argument)
        case "compare" if argument in FAMILIES:
            _compare(form, FAMILIES[argument])
        case "undo":
            undo(form)
        case "redo":
            redo(form)
        case "start-over":
            start_over(form)
        case "size":
            settle_sizes(form, {"size": argument})
        case "cell":
            take_cell(form, argument)
        case "alike":
            change_like_rows(form)
        case "keep-sizes":
            keep_sizes(form)
        case "find":
            _ask_afresh(form, find_named(argument))
        case "include" if argument in ALL_BOXES:
            _include(form, argument)
        case "omit" if argument in (*ALL_BOXES, *NODE_FIELDS):
            _omit(form, argument)
        case "open":
            form.feedback.opened_folds.add(fold_of(argument))
        case "remove-fitting":
            _remove_fitting(form, argument)
        case _:
            rearrange(form, verb, argument)


def _switch_units(form: Form, system: UnitSystem) -> None:
    held_sample = form.holds_sample_flow
    form.fields = convert_fields(form.all_text(), form.system, system)
    form.set_curve(form.fields["pump"])
    form.memory.sample_flow = form.fields["flow"] if held_sample else ""


def _set_field(form: Form, name_and_text: str) -> None:
    name, _, text = name_and_text.partition(":")
    if name == "pump":
        form.set_curve(text)
    elif name == "size":
        settle_sizes(form, {name: text})
    elif name in NAMES:
        form.fields[name] = text


def _compare(form: Form, family: Family) -> None:
    """Puts a material on the chart, or takes it off. Past the limit, the one that was first there gives way."""
    with suppress(Unreadable):
        charted = families_named(form.fields.get("compare", "")[:MAX_TEXT])
        charted = [each for each in charted if each is not family] if family in charted else [*charted, family]
        if len(charted) > MAX_COMPARED:
            form.say(f"{charted[0].name} is taken off the chart, which has room for {MAX_COMPARED} materials.")
        form.fields["compare"] = ",".join(each.id for each in charted[-MAX_COMPARED:])
    if form.fields.get("view") != LOG_VIEW:
        form.fields["view"] = ""  # the chart that has the materials then shows by itself


def _remove_fitting(form: Form, name_and_row: str) -> None:
    name, _, row = name_and_row.partition(":")
    if name in form.fields:
        kept = (item for index, item in enumerate(fitting_items(form.fields[name])) if str(index) != row)
        form.fields[name] = ",".join(f"{fitting}:{count}" for fitting, count in kept)
        form.feedback.focus = f"{name}.kind.0"


def _ask_afresh(form: Form, find: Find) -> None:
    """Changes to a question that was offered. Each such offer is of a question in which any outlets set the flow."""
    form.fields["solve"] = find
    form.feedback.focus = "solve"
    form.memory.used = set()
    if form.has_outlets and find is not Find.FLOW and form.fields.pop("flow", ""):
        form.say("The flow is cleared, so that the outlets set it.")


def _include(form: Form, box: str) -> None:
    if box == "supply" and form.find is Find.LOSS:
        change_find(form, Find.FLOW if form.has_outlets else Find.END_PRESSURE, "a supply changes no loss")
    if box == "circuit":
        form.fields["circuit"] = CLOSED_CIRCUIT
    if box == "hours":
        form.memory.used |= {"efficiency", "energy_price"} - form.boxes.needed
    form.feedback.focus = fields_in_box(box)[0]
    if box not in form.boxes.needed:
        form.memory.used.add(form.feedback.focus)


def _omit(form: Form, box: str) -> None:
    """Takes a box out of the job, under every question."""
    names = fields_in_box(box)
    if box == "supply":
        names += PUMP_SET_FIELDS
        form.supply = SupplyKind.FIXED
    form.memory.used.difference_update(names)
    form.fields |= dict.fromkeys(names, "")
    form.feedback.focus = "solve" if box in QUESTION_BOXES else "more-inputs-summary"
