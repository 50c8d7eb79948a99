"""Pinning the calculation in hand as an option, and naming, swapping or removing one."""

from contextlib import suppress

from ...inputs.errors import InputError
from ...inputs.fields import FIELDS, MAX_PIN_TEXT, MAX_PINS, MAX_TEXT, PIN_FIELDS
from ...inputs.links import MAX_REQUEST_BYTES, write_query
from ...inputs.pins import SHARED_FIELDS, fields_of_pin, in_units
from ...pipeline import answer_for_pin
from ..state.form import Form
from .history import start_afresh


def follow_names(form: Form, extras: dict[str, str]) -> None:
    """Writes each name that was typed into its pin, as that calculation's title."""
    for field in filter(form.fields.get, PIN_FIELDS):
        with suppress(InputError):
            fields = fields_of_pin(form.fields[field])
            name = extras.get(f"{field}.name")
            if name is not None and name != fields.get("title", ""):
                form.fields[field] = write_query({**fields, "title": name[:MAX_TEXT]})


def apply_pin_action(form: Form, action: str) -> None:
    """Does what a button of the options asks. Any other action does nothing."""
    verb, _, field = action.partition(":")
    is_pinned = field in PIN_FIELDS and bool(form.fields.get(field))
    if verb == "pin":
        _pin(form)
    elif verb == "swap" and is_pinned:
        with suppress(InputError):
            _swap(form, field)
    elif verb == "unpin" and is_pinned:
        form.fields[field] = ""
        form.errors = [error for error in form.errors if error.field != field]
        form.say(f"{FIELDS[field].label} is removed.")
        form.feedback.focus = "pin"


def _as_pin(form: Form) -> str:
    return write_query({name: text for name, text in form.fields_in_use().items() if name not in SHARED_FIELDS})


def _has_result(form: Form, text: str) -> bool:
    try:
        answer_for_pin(text, form.system)
    except InputError:
        return False
    return True


def _why_not_pinned(form: Form, text: str, fields_after: dict[str, str]) -> str:
    """Says why the calculation in hand, written as `text`, cannot become an option. It is blank if it can."""
    if len(text) > MAX_PIN_TEXT or len(write_query(fields_after)) > MAX_REQUEST_BYTES:
        return "The link has no room for this calculation as an option."
    if form.errors or not _has_result(form, text):
        return "This calculation has no result, so it cannot become an option."
    return ""


def _pin(form: Form) -> None:
    text = _as_pin(form)
    same = next((field for field in PIN_FIELDS if form.fields.get(field) == text), None)
    free = next((field for field in PIN_FIELDS if not form.fields.get(field)), None)
    if same:
        form.refuse(f"This calculation is already pinned, as {FIELDS[same].label}.")
    elif free is None:
        form.refuse(f"There is room for only {MAX_PINS} options. Remove one first.")
    elif cause := _why_not_pinned(form, text, form.fields_in_use() | {free: text}):
        form.refuse(cause)
    else:
        form.fields[free] = text
        form.say(
            f"This calculation is pinned as {FIELDS[free].label}.",
            "Change any input. The chart then has both, and a table further down compares them.",
        )


def _swap(form: Form, field: str) -> None:
    """Puts an option in the form, in the units on show, and pins the calculation in hand in its place."""
    shared = {name: form.fields[name] for name in SHARED_FIELDS if form.fields.get(name)}
    text = _as_pin(form)
    fields = in_units(fields_of_pin(form.fields[field]), form.system) | shared | {field: text}
    if cause := _why_not_pinned(form, text, fields):
        form.refuse(cause)
        return
    form.say(f"The option is now in the form. The calculation that was there is pinned as {FIELDS[field].label}.")
    if form.text_aside():
        form.say("The text that was set aside is not kept.")
    start_afresh(form, fields)
