"""A file's cells, whatever kind of file held them."""

from dataclasses import dataclass, field
from datetime import date

from ...quantities.text import quoted
from ..errors import FieldError, InputError

MAX_FILE_BYTES = 1024 * 1024
MAX_ROWS = 10_000
MAX_COLUMNS = 256
_MOST_LISTED = 12


@dataclass(frozen=True, slots=True)
class Shown:
    """A number with the text that its format puts round it. Its decimal mark is a point, whatever the file's is."""

    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Doubtful:
    """A cell whose stored value may not be what a person sees."""

    cause: str

    def __str__(self) -> str:
        return "?"


Cell = str | float | date | Shown | Doubtful  # a blank cell is ""


@dataclass(frozen=True, slots=True)
class Row:
    """One row of a sheet that is not empty."""

    number: int  # as a spreadsheet shows it
    cells: list[Cell]
    is_hidden: bool = False
    spans: dict[int, int] = field(default_factory=dict)  # how many columns wide its merged cells are
    merged_from_above: set[int] = field(default_factory=set)  # the columns where it shares a value with a row above

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def own_columns(self) -> list[int]:
        """The columns in which the row has a value of its own, and not one merged from above."""
        return [index for index, cell in enumerate(self.cells) if cell != "" and index not in self.merged_from_above]


@dataclass(frozen=True, slots=True)
class Skipped:
    """A row that was not read as a segment, and why."""

    row: int
    reason: str


@dataclass(frozen=True, slots=True)
class Sheet:
    """One sheet of a workbook, or the whole of a text file."""

    rows: list[Row]  # the empty ones are left out
    name: str = ""  # the sheet's name, if it is in a workbook
    delimiter: str = ""  # what separates the cells, if it is a text file
    code_page: str = ""  # where the text's encoding had to be inferred
    hidden_columns: frozenset[int] = frozenset()


def column_letters(column: int) -> str:
    """Names a column as a spreadsheet does, from its index.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def place(row: Row, column: int, heading: str) -> str:
    """Says where a cell is, for a message."""
    return f"Row {row.number}, column “{heading[:40]}” (cell {column_letters(column)}{row.number})"


def listed(row: Row) -> str:
    """Quotes the first few cells of a row, for a message."""
    filled = [quoted(str(cell)) for cell in row.cells if cell != ""]
    return ", ".join(filled[:_MOST_LISTED]) + (" and more" if filled[_MOST_LISTED:] else "")


class NoHeadings(InputError):
    """The file may be fine, but it lacks the headings of a schedule."""


def refusal(message: str) -> InputError:
    return InputError([FieldError("file", message)])


def check_extent(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise refusal(
            f"The sheet is too large: it has values past the limit of {MAX_ROWS} rows and {MAX_COLUMNS} columns. "
            "Copy the schedule alone into a new file."
        )
