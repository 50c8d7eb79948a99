"""A sheet's rows as segments."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from math import isclose

from ...catalog.pipes import FAMILIES, Family
from ...quantities.errors import Unreadable
from ...quantities.reading import read_quantity
from ...quantities.units import Kind, UnitSystem
from ..errors import FieldError, InputError
from ..fields import FIELDS, NAMES, SEGMENT_FIELDS, segment_field
from ..values import read_size
from .cells import CellReader, decimal_marks, value_text
from .columns import Column
from .grid import Cell, Row, Sheet, place, refusal
from .heading_names import ANY_DIAMETER, K_FACTOR

# Merged over several rows, these hold for each. A length or a count could be theirs together.
_SAME_FOR_EACH = ("label", "pipe", "size", "diameter", "c", "roughness", "outlet", "from", "to")
_SAME_BORE = 0.01


@dataclass(frozen=True, slots=True)
class Table:
    columns: list[Column]
    rows: list[Row]  # one for each segment
    segments: list[dict[str, str]]

    @property
    def fields(self) -> dict[str, str]:
        numbered = enumerate(self.segments, 1)
        return {
            segment_field(number, name): own[name]
            for number, own in numbered
            for name in SEGMENT_FIELDS
            if own.get(name)
        }

    def located(self, error: FieldError) -> FieldError:
        """An error in a segment's field, told by its row and column."""
        number, field = NAMES[error.field]
        row, cause = self.rows[number - 1], error.message.partition(": ")[2]
        column = next((column for column in self.columns if column.field == field.name), None)
        where = place(row, column.index, column.heading) if column else f"Row {row.number}, no column {field.label}"
        return FieldError(error.field, f"{where}: {cause}")


def _family(segments: list[dict[str, str]]) -> Family | None:
    """The last segment's, which may be carried over."""
    for segment in reversed(segments):
        if segment.get("pipe"):
            return FAMILIES[segment["pipe"]]
        if segment is not segments[-1] and segment.get("diameter"):
            return None
    return None


def _settle_diameter(segment: dict[str, str], family: Family, may_be_size: bool, system: UnitSystem) -> None:
    """Beside a catalogue pipe, a diameter may be its size, or its bore given for information."""
    with suppress(Unreadable):
        if segment.get("size"):
            given = read_quantity(segment["diameter"], Kind.DIAMETER, system)
            if isclose(given.unit.to_si(given.number), read_size(segment["size"], family).bore, rel_tol=_SAME_BORE):
                del segment["diameter"]
        elif may_be_size:
            given = read_quantity(segment["diameter"], Kind.DIAMETER, system)
            segment["size"] = read_size(given.unit.attach(f"{given.number:g}"), family).name
            del segment["diameter"]


def _content(row: Row, column: Column) -> Cell:
    cell = row[column.index]
    if column.index in row.merged_from_above and column.field not in _SAME_FOR_EACH:
        raise Unreadable("is merged with the cell above, so could be for each row or for all. Unmerge it.")
    if column.target == K_FACTOR and not isinstance(cell, date) and (text := value_text(cell))[:1].isdigit():
        return f"K{text}"
    return cell


def cell_reader(sheet: Sheet, columns: list[Column], rows: list[Row], system: UnitSystem) -> CellReader:
    numeric = [column for column in columns if isinstance(FIELDS[column.field].kind, Kind)]
    return CellReader(system, decimal_marks(row[column.index] for row in rows for column in numeric), sheet.delimiter)


def read_table(columns: list[Column], rows: list[Row], reader: CellReader, needs_length: bool = True) -> Table:
    """Raises `InputError` for cells that cannot be taken as text for their fields."""
    if not rows:
        raise refusal("There are no segments under the headings.")
    may_be_size = any(column.target == ANY_DIAMETER for column in columns)
    segments: list[dict[str, str]] = []
    errors = []
    for number, row in enumerate(rows, 1):
        segment: dict[str, str] = {}
        segments.append(segment)
        for column in columns:
            try:
                segment[column.field] = reader.text(_content(row, column), column.field, column.unit)
                # A link's first segment has a default length; a row does not.
                if column.field == "length" and needs_length and not segment["length"]:
                    raise Unreadable("enter a value.")
            except Unreadable as cause:
                where = place(row, column.index, column.heading)
                errors.append(FieldError(segment_field(number, column.field), f"{where}: {cause}"))
        if segment.get("diameter") and (family := _family(segments)):
            _settle_diameter(segment, family, may_be_size, reader.system)
    if errors:
        raise InputError(errors[:20])
    return Table(columns, rows, segments)
