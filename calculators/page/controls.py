"""What one control shows: its value, its unit, and a line saying how it was read or what is wrong."""

import re
from dataclasses import dataclass

from ..inputs.fields import NAMES, Syntax
from ..inputs.job import Job
from ..quantities.numbers import write_number
from ..quantities.text import capitalised
from ..quantities.units import Kind
from ..results.notes import nominal_hint
from .form import Form
from .options import PIPE_OPTIONS, Options, plain

_PLAIN_NUMBER = re.compile(r"-?[0-9]*\.?[0-9]*")
_HAS_A_UNIT = re.compile(r"[^\W\de]|[%×*@]")
_FITS_HALF = 14  # characters
_LIKE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{2}0")  # 1.500, where a point may group digits


@dataclass(slots=True)
class Control:
    name: str
    label: str
    value: str
    error: str
    unit: str = ""
    placeholder: str = ""
    note: str = ""
    reading: str = ""  # how the value was read, where that is not plain; it starts the note
    options: Options | None = None  # for a drop-down
    options_id: str = ""  # the same for all that have those options
    is_awaited: bool = False  # its error only asks for it to be filled in
    is_locked: bool = False  # it shows a choice that another has made

    @property
    def is_at_fault(self) -> bool:
        return bool(self.error) and not self.is_awaited

    @property
    def is_long(self) -> bool:
        """For half the form's width."""
        return len(self.value) > _FITS_HALF

    @property
    def chosen(self) -> str:
        """The words of the option that is chosen."""
        return next((each[self.value] for each in (self.options or {}).values() if self.value in each), self.value)

    @property
    def caption(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    @property
    def message(self) -> str:
        """The line under the box."""
        if self.is_awaited:
            return capitalised(self.error.partition(": ")[2])
        return self.error or self.note


def control_for(name: str, form: Form, job: Job, errors: dict[str, str], awaited: set[str]) -> Control:
    field = NAMES[name][1]
    is_awaited = name in awaited and name in errors
    control = Control(name, field.label, form.fields.get(name, ""), errors.get(name, ""), is_awaited=is_awaited)
    if field.kind is Syntax.CHOICE:
        control.options = PIPE_OPTIONS if field.name == "pipe" else plain(field.choices)
        control.options_id = field.name
        control.value = job.fields.get(name) or control.value or field.default
    elif isinstance(field.kind, Kind):
        unit, quantity = job.system[field.kind], job.quantities.get(name)
        control.unit, control.placeholder = unit.symbol, field.default
        if quantity is None:
            # Text such as 52 wsfu, 25% or 1.5 psi/100 ft is not in the box's unit.
            control.unit = "" if not control.error and _HAS_A_UNIT.search(control.value) else control.unit
            return control
        read_as = f"Read as {quantity.unit.attach(write_number(quantity.number))}"
        if not quantity.bare:
            control.unit = ""
            converted = unit.write(field.in_si(quantity, job.liquid), 5)
            control.note = read_as if quantity.unit is unit else f"{read_as} = {converted}"
        elif not _PLAIN_NUMBER.fullmatch(control.value) or (
            job.system.metric and _LIKE_THOUSANDS.fullmatch(control.value)
        ):
            control.note = read_as
        control.reading = control.note
        if field.name == "diameter" and (hint := nominal_hint(quantity)):
            control.note = f"{control.note}. {hint}" if control.note else hint
    return control
