"""A cell's content as the text of a field."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from ...quantities.errors import Unreadable, quoted
from ...quantities.numbers import bare_number, write_number
from ...quantities.reading import named_unit
from ...quantities.text import MEANS_NOTHING, tidy, without_diameter_sign
from ...quantities.units import Kind, UnitSystem
from ..conversion import REWRITERS
from ..fields import FIELDS, Syntax
from ..pipe_names import family_named
from .grid import Cell, Doubtful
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


def _written(cell: Cell) -> str:
    return write_number(cell, 15) if isinstance(cell, float) else str(cell)


def value_text(cell: Cell) -> str:
    """Without the marks that keep a spreadsheet from converting it, as in '3/4."""
    return _FORCED_TEXT.sub(r"\1", _written(cell))


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that these cells use where there can be no doubt, as in 85,5."""
    texts = (tidy(cell) for cell in cells if isinstance(cell, str) and not _GROUP_OR_DECIMALS.match(tidy(cell)))
    matches = (_DECIMAL_MARK.match(text) for text in texts)
    return {match[1] for match in matches if match and match[0].count(match[1]) == 1}


@dataclass(frozen=True, slots=True)
class CellReader:
    system: UnitSystem
    marks: set[str]  # the file's decimal marks
    delimiter: str = ""

    def text(self, cell: Cell, field: str, unit: str = "") -> str:
        """Raises `Unreadable` for what only the file could settle. The rest is left for the field's own parser."""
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
        if kind is Syntax.TEXT:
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
        if kind is Syntax.SIZE:
            return _size(text, unit)
        if isinstance(kind, Kind):
            return self._quantity(self._settled(text) if isinstance(cell, str) else text, kind, unit)
        return with_stated_unit(text, kind, unit, self.system) if unit and kind in REWRITERS else text

    def _settled(self, text: str) -> str:
        """1,500 and 1.500 go by the rest of the file."""
        match = _GROUP_OR_DECIMALS.match(tidy(text))
        if match is None:
            return text
        mark, rest = match[1], match.string[match.end() :]
        grouped, decimal = match[0].replace(mark, ""), match[0].replace(mark, ".")
        if len(self.marks) == 1:
            return (decimal if mark in self.marks else grouped) + rest
        # Files are parted by semicolons where the comma is the decimal mark.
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


def _size(text: str, unit: str) -> str:
    if bare_number(text) is None and named_unit(text, Kind.DIAMETER):
        return text
    if _DATE.fullmatch(tidy(text)) and not tidy(text).startswith("nps"):
        raise Unreadable(_TURNED_INTO_A_DATE)
    if bare_number(text) is None:
        return text
    if unit == "dn":
        return f"DN{text}"
    return " ".join([text, *(each.symbol for each in units_within(unit))])
