"""The page's tables, as text."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import compress

from ...quantities.figures import Figures
from ...quantities.units import Kind


def with_units(show: Figures, kinds: Iterable[tuple[str, Kind]]) -> list[tuple[str, str]]:
    """Gives each column its name and its unit."""
    return [(name, show.symbol(kind)) for name, kind in kinds]


@dataclass(frozen=True, slots=True)
class Row:
    """One row of a table, with its heading."""

    heading: str
    cells: list[str]  # empty in a row that is a heading for the rows under it
    marked: bool = False
    detail: str = ""  # a second line under the heading
    remark: str = ""  # a line right across the table, under the row
    action: str = ""  # what a click on the row does to the form
    share: float | None = None  # drawn as a bar
    is_pressed: bool | None = None  # for an action that turns something on and off


@dataclass(frozen=True, slots=True)
class Table:
    """A table that is ready to show, with a note to go under it."""

    columns: list[tuple[str, str]]  # name and unit
    rows: list[Row]
    note: str = ""

    def without_blank_columns(self) -> "Table":
        is_used = [any(cells) for cells in zip(*(row.cells for row in self.rows), strict=True)]
        rows = [replace(row, cells=list(compress(row.cells, is_used))) for row in self.rows]
        return Table(list(compress(self.columns, [True, *is_used])), rows, self.note)
