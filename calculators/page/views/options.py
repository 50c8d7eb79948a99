"""The table of options, as its template shows it."""

from collections.abc import Sequence

from ...inputs.errors import FieldError
from ...inputs.fields import FIELDS, PIN_FIELDS
from ...results.answer import Answer, Pin
from ...results.charts.options import options_left_off, role_of
from ...results.tables.options import IN_HAND, OptionRow, compare

_MOST_INPUTS_LISTED = 20


class OptionsView:
    """The calculation in hand beside its options. It is on show even while that calculation has no answer."""

    def __init__(self, answer: Answer | None, pins: Sequence[Pin], errors: list[FieldError]) -> None:
        self.in_hand = IN_HAND if answer else ""
        self.pins = pins
        self.errors = errors
        self.labels = {field: FIELDS[field].label for field in PIN_FIELDS}
        self.roles = {pin.field: role_of(pin) for pin in pins}
        self.sections: dict[str, list[OptionRow]] = {}
        self.notes = list(options_left_off(answer)) if answer else []
        if not pins:
            return
        inputs, figures, checks = compare(answer, [pin.answer for pin in pins])
        self.sections = {"Inputs that differ": inputs[:_MOST_INPUTS_LISTED], "Results": figures, "Checks": checks}
        if rest := inputs[_MOST_INPUTS_LISTED:]:
            self.notes.append(f"Of the {len(inputs)} inputs that differ, {len(rest)} are listed only in the exports.")
        if answer and not inputs:
            self.notes.append("No input differs yet. Change any, and the options stay as they are.")
        elif answer:
            self.notes.append("Each difference is the option’s figure less this calculation’s.")
