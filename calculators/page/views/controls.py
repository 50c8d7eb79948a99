"""The form's controls: what each one shows, and what the drop-downs offer."""

import re
from dataclasses import dataclass
from math import isclose

from ...catalog.fittings import FITTINGS
from ...catalog.pipes import FAMILIES, Family, PipeSize
from ...hydraulics.elements.outlets import OutletKind
from ...inputs.errors import FieldError
from ...inputs.fields import NAMES, Field, Syntax
from ...inputs.job import Job
from ...inputs.run.outlets import COMMON_K_FACTORS, outlet_parts
from ...inputs.values import AUTO
from ...quantities.text import capitalised
from ...quantities.units import INCH, Kind, Unit, UnitSystem
from ...results.notes import nominal_hint
from ..state.form import CURVE_UNITS, Form

Options = dict[str, dict[str, str]]  # for each heading, which may be blank, a label for each value

_PLAIN_NUMBER = re.compile(r"-?[0-9]*\.?[0-9]*")
_HAS_A_UNIT = re.compile(r"[^\W\de]|[%×*@]")
_FITS_HALF = 14  # characters
_FITS_WHOLE = 33
_LIKE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{2}0")  # 1.500, where a point may group digits


def plain(choices: dict[str, str]) -> Options:
    return {"": choices}


def words_of_option(options: Options, value: str) -> str:
    """Gives what a drop-down shows for a value. One that is not among its options is shown as it is."""
    return next((choices[value] for choices in options.values() if value in choices), value)


def _pipes() -> Options:
    """Lists the families by material, with each material's inch families before its metric ones."""
    options = plain({"": "Any pipe, by inside diameter"}) | {family.group: {} for family in FAMILIES.values()}
    for family in sorted(FAMILIES.values(), key=lambda family: family.metric):
        options[family.group][family.id] = family.name
    return options


def _every_size() -> dict[str, str]:
    sizes = {
        (family.metric, size.millimetres if family.metric else size.inches): size.name
        for family in FAMILIES.values()
        for size in family.sizes
    }
    return {sizes[key]: sizes[key] for key in sorted(sizes)}


PIPE_OPTIONS = _pipes()
FITTING_OPTIONS = plain({"": "Add a fitting…"} | {fitting.id: fitting.name for fitting in FITTINGS.values()})
_EVERY_SIZE = _every_size()


def _label_with_outside(size: PipeSize, family: Family) -> str:
    """Adds the outside diameter where it is another size's name. Small tube is sold by either, so they get mixed up."""
    outside = INCH.from_si(size.wall.outside_diameter) if size.wall else 0.0
    namesake = next((other for other in family.sizes if other.inches and isclose(other.inches, outside)), None)
    return f"{size.label} ({namesake.name} OD)" if namesake and outside < 1 else size.label


def size_options(family: Family | None, in_run: bool, auto: str = "Auto") -> Options:
    """Lists a family's sizes. A run's rows also offer Auto, by the label `auto`, and have room only for short labels.

    With no family it lists every size, since without JavaScript both are chosen before the server is asked.
    """
    sizes = _EVERY_SIZE
    if family:
        sizes = {size.name: size.label if in_run else _label_with_outside(size, family) for size in family.sizes}
    return plain({"": "Choose a size"} | ({AUTO: auto} if in_run else {}) | sizes)


def size_options_id(family: Family | None) -> str:
    return f"size-{family.id if family else ''}"


def outlet_options(system: UnitSystem) -> Options:
    sprinklers = {f"K{k}": f"K{k} head" for k in COMMON_K_FACTORS[system.metric]}
    others: dict[str, str] = {
        OutletKind.OPEN: "Open end",
        OutletKind.NOZZLE: "Nozzle or hole",
        OutletKind.RATED: "Sprayer/dripper",
        OutletKind.FIXED: "Fixed flow",
    }
    return plain({"": "None"} | others) | {"Fire sprinkler": sprinklers | {OutletKind.SPRINKLER: "Other K-factor"}}


def outlet_choice(text: str, options: Options) -> str:
    """Gives the option that stands for an outlet. That is the outlet itself if it is listed, and otherwise its kind."""
    if any(text in choices for choices in options.values()):
        return text
    kind, _ = outlet_parts(text)
    return kind or text


def curve_unit_options(kind: Kind, system: UnitSystem) -> Options:
    return plain({"" if unit == system[kind].symbol else unit: unit for unit in CURVE_UNITS[kind]})


@dataclass(slots=True)
class Control:
    """One box or drop-down, as a template shows it: its value, its unit, and the line under it."""

    name: str
    label: str
    value: str
    error: FieldError | None = None
    unit: str = ""
    placeholder: str = ""
    note: str = ""  # what there is to say about this value
    hint: str = ""  # what is said while there is no note
    reading: str = ""  # how the value was read, where that is not plain; it starts the note
    options: Options | None = None  # for a drop-down
    options_id: str = ""  # drop-downs that have the same options share this id
    lines: int = 0  # for a box whose text wraps, the lines that it takes
    is_awaited: bool = False  # its error only asks for it to be filled in
    is_locked: bool = False  # it shows a choice that another has made

    @property
    def is_at_fault(self) -> bool:
        return bool(self.error) and not self.is_awaited

    @property
    def is_long(self) -> bool:
        """Whether the value is too long for half the form's width."""
        return len(self.value) > _FITS_HALF

    @property
    def is_wordy(self) -> bool:
        """Whether the option that is chosen is too long for the form's whole width, unless it is in smaller type."""
        return len(self.chosen) > _FITS_WHOLE

    @property
    def chosen(self) -> str:
        """The words of the option that is chosen."""
        return words_of_option(self.options or {}, self.value)

    @property
    def with_unit(self) -> str:
        return f"{self.value} {self.unit}".strip()

    @property
    def caption(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    @property
    def message(self) -> str:
        """The line under the box."""
        if self.error is None:
            return self.note or self.hint
        if not self.is_awaited:
            return self.error.message
        return f"{capitalised(self.error.cause)} {self.hint}".strip()


def control_for(name: str, form: Form, job: Job, errors: dict[str, FieldError], awaited: set[str]) -> Control:
    """Makes the control of any field, from its row in the table of fields."""
    field = NAMES[name].field
    control = Control(
        name=name,
        label=field.page_label,
        value=form.fields.get(name, ""),
        error=errors.get(name),
        hint=field.hint,
        is_awaited=name in awaited and name in errors,
    )
    if field.kind is Syntax.CHOICE:
        control.options = PIPE_OPTIONS if field.name == "pipe" else plain(field.choices)
        control.options_id = field.name
        control.value = job.fields.get(name) or control.value or field.default
    elif isinstance(field.kind, Kind):
        control.placeholder = field.default
        _describe_quantity(control, field, job.system[field.kind], job)
    return control


def _describe_quantity(control: Control, field: Field, box_unit: Unit, job: Job) -> None:
    """Shows the unit beside a bare number, and says how the value was read if that is not plain."""
    quantity = job.quantities.get(control.name) or job.worked_out.get(control.name)
    if quantity is None:
        # Text such as 52 wsfu, 25% or 1.5 psi/100 ft is not in the box's unit.
        has_own_unit = not control.error and _HAS_A_UNIT.search(control.value)
        control.unit = "" if has_own_unit else box_unit.symbol
        return
    read_as = f"Read as {quantity.written()}"
    if quantity.bare:
        control.unit = box_unit.symbol
        may_be_thousands = job.system.metric and _LIKE_THOUSANDS.fullmatch(control.value)
        if may_be_thousands or not _PLAIN_NUMBER.fullmatch(control.value):
            control.reading = read_as
    elif quantity.unit is box_unit and not quantity.worked_from:
        control.reading = read_as
    else:
        inside = " inside" if field.name == "diameter" and quantity.worked_from else ""
        control.reading = f"{read_as} = {box_unit.write(field.in_si(quantity, job.liquid), 5)}{inside}"
    size_hint = nominal_hint(quantity) if field.name == "diameter" and not quantity.worked_from else ""
    control.note = ". ".join(filter(None, (control.reading, size_hint)))
