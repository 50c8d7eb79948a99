"""Reading many fields while keeping every fault, so that all are reported at once."""

from collections.abc import Callable
from typing import TypeVar

from ..hydraulics.elements.liquids import water_at
from ..quantities.reading import Quantity, read_quantity
from ..quantities.text import Unreadable, quoted
from ..quantities.units import SYSTEMS, US, Kind, UnitSystem
from .errors import ErrorCode, FieldError, InputError
from .fields import FIELDS, NAMES, Field, Place, fault
from .links import Pairs, gather
from .values import names_fixture_units, read_bore, read_choice, read_part, within_range

T = TypeVar("T")

_default_temperature = read_quantity(FIELDS["temperature"].default, Kind.TEMPERATURE, US)
STANDARD_WATER = water_at(_default_temperature.unit.to_si(_default_temperature.number))


class Reader:
    """The fields of one request, with the errors that have been found in them so far.

    A method that reads a field gives None if the field is blank or at fault.
    """

    def __init__(self, fields: dict[str, str], errors: list[FieldError]) -> None:
        self.fields = {name: text for name, text in fields.items() if text}
        self.errors = {error.field: error for error in errors}
        self.roughness_errors: dict[int, FieldError] = {}  # by segment; they stand only if its flow is not laminar
        self.quantities: dict[str, Quantity] = {}  # as they were typed, for the form and the sheet to repeat
        self.worked_out: dict[str, Quantity] = {}  # those typed as several figures, which only their text can repeat
        self._unread = dict.fromkeys(self.fields)
        self.system = SYSTEMS[self.choice("units") or US.id]
        self.liquid = STANDARD_WATER  # this stands in until the liquid has been read

    def given(self, name: str) -> bool:
        """Whether the field has text, even text that is at fault."""
        return name in self.fields or name in self.errors

    def ignore(self, name: str) -> None:
        """Drops a field, as if it had not been given."""
        self.fields.pop(name, None)
        self.errors.pop(name, None)

    def refuse(self, name: str, cause: str, code: ErrorCode = ErrorCode.BAD_INPUT) -> None:
        """Records an error in the field, unless it already has one."""
        self.errors.setdefault(name, fault(name, cause, code))

    def parse(self, name: str, parser: Callable[[str], T]) -> T | None:
        """Reads a field with a parser of its own. If the parser raises `Unreadable`, that is the field's error."""
        text = self.fields.get(name)
        if text is None or name in self.errors:
            return None
        self.pass_over(name)
        most = NAMES[name].field.max_length
        try:
            if len(text) > most:
                raise Unreadable(f"is {len(text)} characters long; the limit is {most}.")
            return parser(text)
        except Unreadable as cause:
            self.refuse(name, str(cause))
            return None

    def pass_over(self, name: str) -> None:
        """Counts a field as read, so that `read_the_rest` leaves it alone."""
        self._unread.pop(name, None)

    def read_the_rest(self) -> None:
        """Reads each optional quantity that nothing has asked for yet, so that no bad value goes unchecked."""
        for name in list(self._unread):
            field = NAMES[name].field
            if field.place is Place.OPTIONAL and isinstance(field.kind, Kind):
                self.quantity(name)

    def parse_if(self, name: str, is_in_form: Callable[[str], bool], parser: Callable[[str], T]) -> T | None:
        """Reads a field only if it is in a special form, such as a flow that is given as a pitot reading."""
        return self.parse(name, parser) if self.parse(name, is_in_form) else None

    def choice(self, name: str) -> str | None:
        """Reads a field that takes one of a list of values, and rewrites it in its standard spelling."""
        field = NAMES[name].field
        if not self.given(name):
            return field.default or None
        choice = self.parse(name, lambda text: read_choice(text, field))
        if choice is not None:
            self.fields[name] = choice
        return choice

    def quantity(self, name: str, instead: Field | None = None) -> float | None:
        """Reads a number with an optional unit, and gives it in SI. `instead` is the field with another range."""
        if name not in self.fields:
            return None
        field = instead or NAMES[name].field

        def in_si(text: str) -> float:
            assert isinstance(field.kind, Kind)
            if names_fixture_units(text):
                raise Unreadable("fixture units can be given only under Flow, or under Flow used.")
            is_bore = field.name == "diameter"
            quantity = read_bore(text, self.system) if is_bore else read_quantity(text, field.kind, self.system)
            kept = self.worked_out if quantity.worked_from else self.quantities
            kept[name] = quantity
            return within_range(quantity, field, self.system, self.liquid)

        return self.parse(name, in_si)

    def other_form(self, name: str) -> float | None:
        """Reads a field that is given in its other form, such as a flow that is given as a velocity."""
        field = NAMES[name].field
        form = self.parse(name, field.form_of)
        if form is None or form is field:
            return None
        return self.parse(name, lambda text: read_part(text, form, self.system, self.liquid))

    def text(self, name: str) -> str:
        return self.parse(name, str) or ""


def units_only(pairs: Pairs) -> UnitSystem:
    """Reads the request of a route whose only field is `units`. Raises `InputError`."""
    submission = gather(pairs)
    others = [name for name in (*submission.fields, *submission.unknown) if name != "units"]
    errors = [FieldError(name[:200], f"{quoted(name)} is not taken here; only units is.") for name in others[:20]]
    reader = Reader({"units": submission.fields.get("units", "")}, [*submission.errors, *errors])
    if reader.errors:
        raise InputError(reader.errors.values())
    return reader.system
