"""Turning a schedule's cells into the text of fields, with a segment for each row."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from math import isclose

from ...catalog.pipes import FAMILIES, Family
from ...quantities.marking import is_plainly_metric, lacks_unit, names_marking
from ...quantities.numbers import bare_number, write_number
from ...quantities.reading import named_unit, read_quantity
from ...quantities.text import MEANS_NOTHING, Unreadable, quoted, says_outside, tidy, without_diameter_sign
from ...quantities.units import MILLIMETRE, Kind, UnitSystem
from ..conversion import REWRITERS
from ..errors import FieldError, InputError
from ..fields import FIELDS, NAMES, SEGMENT_FIELDS, Syntax, segment_field
from ..run.pipe_names import family_named
from ..values import SAME_BORE, read_bore, read_size
from .columns import Column
from .grid import Cell, Doubtful, Row, Sheet, place, refusal
from .headings import ANY_DIAMETER, K_FACTOR
from .stated_units import units_within, with_stated_unit

_FORCED_TEXT = re.compile(r"""^'(?=.)|^="(.*)"$""")
_GROUP_OR_DECIMALS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,])")
_DECIMAL_MARK = re.compile(r"[+-]?[0-9 .,]*?([.,])[0-9]+(?![0-9.,])")
_MONTH = r"[^\W\d]{3,9}\.?"
_DATE = re.compile(
    rf"[0-9]{{1,4}}([-/.])[0-9]{{1,2}}\1[0-9]{{2,4}}(?:[ t][0-9:]+)?|[0-9]{{1,2}}\.? ?[- ]{_MONTH}(?:[- ][0-9]+)?"
    rf"|{_MONTH}[- ][0-9]{{1,2}}|[34][0-9]{{4}}"
)
_TURNED_INTO_A_DATE = (
    "holds a date. Spreadsheets turn sizes like 3/4 and 1-1/2 into dates: format the column as text and type the "
    "size again, or type it as 0.75 or 1.5."
)

# Merged over several rows, these hold for each. A length or a count could be theirs together.
_SAME_FOR_EACH = ("label", "pipe", "size", "diameter", "c", "roughness", "rating", "outlet", "spacing", "from", "to")


def _written(cell: Cell) -> str:
    return write_number(cell, 15) if isinstance(cell, float) else str(cell)


def value_text(cell: Cell) -> str:
    """Gives a cell's text, without the marks that keep a spreadsheet from converting it, as in '3/4."""
    return _FORCED_TEXT.sub(r"\1", _written(cell))


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """Gives the decimal marks that these cells use where there can be no doubt, as in 85,5."""
    texts = (tidy(cell) for cell in cells if isinstance(cell, str) and not _GROUP_OR_DECIMALS.match(tidy(cell)))
    matches = (_DECIMAL_MARK.match(text) for text in texts)
    return {match[1] for match in matches if match and match[0].count(match[1]) == 1}


@dataclass(frozen=True, slots=True)
class CellReader:
    """Turns the cells of one file into the text of fields, by that file's own way of writing numbers."""

    system: UnitSystem
    marks: set[str]  # the file's decimal marks
    delimiter: str = ""
    is_own_workbook: bool = False  # Headloss writes a name there just as it is, with no mark to keep it text

    def text(self, cell: Cell, field: str, unit: str = "") -> str:
        """Gives a cell as a field's text. It raises `Unreadable` only for what the field's parser could not see."""
        kind = FIELDS[field].kind
        if isinstance(cell, Doubtful):
            raise Unreadable(cell.cause)
        if isinstance(cell, date):
            if kind is Syntax.NODE:
                raise Unreadable(
                    "holds a date, as a name like 1-2 becomes. Format the column as text, and type it again."
                )
            if kind is not Syntax.TEXT:
                raise Unreadable(_TURNED_INTO_A_DATE)
            return f"{cell:%Y-%m-%d}"
        if kind is Syntax.TEXT or (kind is Syntax.NODE and self.is_own_workbook):
            return _written(cell)
        text = value_text(cell)
        if not text or tidy(text) in MEANS_NOTHING:
            return ""
        if kind is Syntax.NODE:
            return text
        if kind in (Syntax.SIZE, Kind.DIAMETER) and (number := without_diameter_sign(tidy(text))) != tidy(text):
            text = number
        if field == "pipe":
            return family_named(text).id
        if len(text) > FIELDS[field].max_length:
            return text  # the field's own parser refuses it, unread
        if field in ("size", "diameter") and names_marking(text):
            return _marking(text, unit)
        if kind is Syntax.SIZE:
            size = _size(text, unit)
            return f"{size} OD" if says_outside(unit) and _is_measurement(size) else size
        if isinstance(kind, Kind):
            return self._quantity(self._settled(text) if isinstance(cell, str) else text, kind, unit)
        return with_stated_unit(text, kind, unit, self.system) if unit and kind in REWRITERS else text

    def _settled(self, text: str) -> str:
        """Decides whether 1,500 or 1.500 has a decimal mark, by the rest of the file."""
        match = _GROUP_OR_DECIMALS.match(tidy(text))
        if match is None:
            return text
        mark = match[1]
        rest = match.string[match.end() :]
        grouped = match[0].replace(mark, "")
        decimal = match[0].replace(mark, ".")
        if len(self.marks) == 1:
            return (decimal if mark in self.marks else grouped) + rest
        # Files are separated by semicolons where the comma is the decimal mark.
        if self.marks or self.delimiter == ";" or (mark == "," and self.system.metric):
            raise Unreadable(f"{quoted(text)} could mean {grouped} or {decimal}. Write it with four decimals, or none.")
        return (decimal if mark == "." else grouped) + rest

    def _quantity(self, text: str, kind: Kind, unit: str) -> str:
        number = bare_number(text)
        if number is None:
            return text
        named = named_unit(f"1 {unit}", kind)
        # A small bare percentage would be refused as ambiguous.
        is_own = named is self.system[kind] and not (kind is Kind.PERCENT and number <= 1)
        if kind is Kind.NUMBER or not unit or is_own:
            return write_number(number, 15)
        return f"{write_number(number, 15)} {named.symbol if named else unit}"


def _marking(text: str, unit: str) -> str:
    """Gives a marking its heading's unit. One like 16 x 2 under inches is more likely in millimetres, though."""
    stated = units_within(unit)
    if not (stated and lacks_unit(text)):
        return text
    if stated != [MILLIMETRE] and is_plainly_metric(text):
        raise Unreadable(f"{quoted(text)} looks like millimetres, but its heading says otherwise. Add its unit.")
    return " ".join([text, *(each.symbol for each in stated)])


def _is_measurement(size: str) -> bool:
    """Whether a size is a number, with or without a unit, and is not a name such as DN50 or auto."""
    return bare_number(size) is not None or named_unit(size, Kind.DIAMETER) is not None


def _size(text: str, unit: str) -> str:
    if bare_number(text) is None and named_unit(text, Kind.DIAMETER):
        return text
    if _DATE.fullmatch(tidy(text)) and not (tidy(text).startswith("nps") or says_outside(text)):
        raise Unreadable(_TURNED_INTO_A_DATE)
    if bare_number(text) is None:
        return text
    if unit == "dn":
        return f"DN{text}"
    return " ".join([text, *(each.symbol for each in units_within(unit))])


@dataclass(frozen=True, slots=True)
class SegmentTable:
    """The fields of each segment, with the rows and columns that they came from."""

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
        """Restates an error in a segment's field by the row and column that it came from."""
        number, field = NAMES[error.field]
        row = self.rows[number - 1]
        column = next((column for column in self.columns if column.field == field.name), None)
        where = place(row, column.index, column.heading) if column else f"Row {row.number}, no column {field.label}"
        return replace(error, place=where)


def _family(segments: list[dict[str, str]]) -> Family | None:
    """Gives the last segment's family of pipe, which may be carried over from the rows above."""
    for segment in reversed(segments):
        if segment.get("pipe"):
            return FAMILIES[segment["pipe"]]
        if segment is not segments[-1] and segment.get("diameter"):
            return None
    return None


def _settle_diameter(segment: dict[str, str], family: Family, may_be_size: bool, system: UnitSystem) -> None:
    """Decides whether a diameter beside a catalogue pipe is its size, or its bore given for information."""
    with suppress(Unreadable):
        if segment.get("size"):
            given = read_bore(segment["diameter"], system)
            if isclose(given.unit.to_si(given.number), read_size(segment["size"], family).bore, rel_tol=SAME_BORE):
                del segment["diameter"]
        elif may_be_size and (says_outside(segment["diameter"]) or names_marking(segment["diameter"])):
            segment["size"] = segment.pop("diameter")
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


def read_table(columns: list[Column], rows: list[Row], reader: CellReader, needs_length: bool = True) -> SegmentTable:
    """Reads each row as a segment. Raises `InputError` for cells that cannot be taken as text for their fields."""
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
                errors.append(FieldError(segment_field(number, column.field), str(cause), where))
        if segment.get("diameter") and (family := _family(segments)):
            _settle_diameter(segment, family, may_be_size, reader.system)
    if errors:
        raise InputError(errors[:20])
    return SegmentTable(columns, rows, segments)
