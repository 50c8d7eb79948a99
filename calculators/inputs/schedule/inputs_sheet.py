"""The sheet of a Headloss workbook that holds the whole run's fields, found wherever a person has moved its cells."""

from dataclasses import dataclass

from ...quantities.text import tidy
from ..fields import FIELDS
from .grid import Cell, Row, Sheet, place, refusal

FORMAT = 1
FORMAT_LABEL = "Headloss workbook format"
LINK_LABEL = "Link"
MORE_LINK_LABEL = "Link, continued"
INPUTS_SHEET = "Inputs"
INPUT_HEADINGS = ("Input", "Value", "Unit", "Field")

_RUN_FIELDS = {name: field for name, field in FIELDS.items() if not field.per_segment}
_ALWAYS_LISTED = {"units", "equation", "solve"}  # under Field, in every workbook
_NAMES_BY_LABEL = {field.label: name for name, field in _RUN_FIELDS.items()}


@dataclass(frozen=True, slots=True)
class InputsSheet:
    """The sheet, with the index of each of its columns."""

    sheet: Sheet
    label: int
    value: int
    unit: int
    field: int

    @property
    def has_units_row(self) -> bool:
        return any(row[self.field] == "units" for row in self.sheet.rows)

    def rows_by_field(self) -> dict[str, Row]:
        """Gives the row of each input. One whose Field cell was cleared is known by its label."""
        title = self.sheet.name
        if not self.has_units_row:
            raise refusal(f"The {title} sheet has lost its Units row or one of its columns. Export the workbook again.")
        rows: dict[str, Row] = {}
        for row in self.sheet.rows:
            name = str(row[self.field]) or _NAMES_BY_LABEL.get(str(row[self.label]), "")
            if name in rows:
                raise refusal(f"{title}, rows {rows[name].number} and {row.number} both give {name}. Keep one.")
            if name in _RUN_FIELDS:
                rows[name] = row
        return rows

    def place_of(self, row: Row) -> str:
        return f"{self.sheet.name} sheet. {place(row, self.value, 'Value')}"

    @property
    def link(self) -> str:
        """The link to the calculation as it was exported. It is blank if its rows were deleted."""
        return "".join(map(str, _footer_values(self.sheet, LINK_LABEL, MORE_LINK_LABEL)))


def _footer_values(sheet: Sheet, *labels: str) -> list[Cell]:
    """Gives the value of each row that starts with one of these labels, however many columns lie between the two."""
    filled = ([cell for cell in row.cells if cell != ""] for row in sheet.rows)
    return [value for label, value, *_ in (cells for cells in filled if len(cells) > 1) if label in labels]


def _columns(sheet: Sheet) -> list[int]:
    """Finds the column under each heading. If a heading was reworded, they are taken to be where they were."""
    wanted = list(map(tidy, INPUT_HEADINGS))
    for row in sheet.rows:
        found = [tidy(str(cell)[:40]) for cell in row.cells]
        if set(wanted) <= set(found):
            if twice := next((heading for heading in wanted if found.count(heading) > 1), None):
                raise refusal(f"{sheet.name}, row {row.number} has two columns headed {twice.title()}. Rename one.")
            return list(map(found.index, wanted))
    return list(range(len(wanted)))


def inputs_sheet(sheets: list[Sheet]) -> InputsSheet | None:
    """Finds the sheet of inputs, if this is a Headloss workbook. It goes by the format line or the Field column."""
    for sheet in sheets:
        formats = _footer_values(sheet, FORMAT_LABEL)
        if formats and formats[0] != FORMAT:
            raise refusal("This workbook is from a later version of Headloss. Update Headloss to open it.")
        if formats or _ALWAYS_LISTED.issubset(cell for row in sheet.rows for cell in row.cells):
            return InputsSheet(sheet, *_columns(sheet))
    return None
