"""Reading the sheets of an .xlsx workbook as a person sees them, with their merged cells and number formats.

The zip file is checked for size before openpyxl sees it. The XML is parsed through defusedxml.
"""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from datetime import date, time, timedelta
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell

# openpyxl's public readers fill in every empty row and merged cell, of which there may be billions.
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from ...quantities.numbers import write_number
from ...quantities.text import single_line
from ..errors import InputError
from .grid import MAX_COLUMNS, Cell, Doubtful, Row, Sheet, Shown, check_extent, refusal

_MOST_UNPACKED_BYTES = 20 * 1024 * 1024
_MOST_TAGS = 300_000  # openpyxl needs seconds for more. Headloss's own largest workbook has a fifth of this
_MOST_MERGED_CELLS = 300_000
_MOST_SHEETS = 30

# These are matched against the workbook's XML, before it is parsed.


_EMPTY_CELL = re.compile(rb"<c [^<>]*(?:/>|></c>)")
_EMPTY_ROW = re.compile(rb"<row [^<>]*(?:/>|></row>)")
_PLACED_BY_ORDER = re.compile(rb"<(?:c|row)(?=[\s/>])(?![^<>]*\sr=)")
_CALCULATION = re.compile(rb"<(?:\w+:)?calcPr\b[^<>]*>")
_LEFT_TO_THE_READER = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")
# These read a cell's number format, which may show a unit that the number itself lacks.


_FORMAT_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|\[\$(?P<currency>[^]-]*)[^]]*\]|\[[^]]*\]|[_*].'
    r"|(?P<digits>general|@|[0#?][0#?.,/]*(?:e[+-]0+|(?<=/)[0-9]+)?)|(?P<other>.)",
    re.IGNORECASE,
)
_SAYS_SOMETHING = re.compile(r"""[^\W\d_]|['"′″’”%]""")  # not the brackets, signs and spaces of accounting formats
_NAME_AND_EQUALS = re.compile(r".*[=:] *")
_LONGEST_FORMAT = 255  # Excel's limit on the length of a number format


_ESCAPED_CONTROL = re.compile(r"_x00[01][0-9A-Fa-f]_")  # as Excel writes a line break
_UNCALCULATED = Doubtful(
    "holds a formula that was never worked out. Open the file in a spreadsheet, recalculate it and save it again."
)
_STRUCK_OUT = Doubtful("is struck out. Delete it, or clear the strikethrough.")


@dataclass(frozen=True, slots=True)
class Package:
    """A workbook's zip file, once it has been checked and made smaller."""

    file: io.BytesIO
    is_calculated: bool  # programs that write formulas without working them out store a zero for each


def _without_empty_cells(xml: bytes) -> bytes:
    """Drops the cells that hold only formatting, which can fill a sheet to its last row and column."""
    return xml if _PLACED_BY_ORDER.search(xml) else _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", xml))


def _parts(body: bytes) -> dict[str, bytes]:
    """Unzips the workbook, and refuses it as soon as it is seen to be too large."""
    parts = {}
    tags = 0
    with zipfile.ZipFile(io.BytesIO(body)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise refusal("The workbook unpacks to more than the limit of 20 MiB. Copy the schedule into a new one.")
        for part in archive.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as stream:
                # In pieces, so that a part that understates its size is never unpacked whole.
                content = io.BytesIO()
                while piece := stream.read(65536):
                    content.write(piece)
            is_sheet = "worksheets/" in part.filename
            parts[part.filename] = _without_empty_cells(content.getvalue()) if is_sheet else content.getvalue()
            tags += parts[part.filename].count(b"<")
            if tags > _MOST_TAGS:
                raise refusal("The workbook holds too many cells. Copy the schedule into a new one.")
    return parts


def checked_package(body: bytes) -> Package:
    """Gives the same workbook without its empty cells. Raises `InputError` if it is too large."""
    parts = _parts(body)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    # Not through openpyxl, which takes a missing fullCalcOnLoad as set.
    calculation = _CALCULATION.search(parts.get("xl/workbook.xml", b""))
    return Package(file, is_calculated=calculation is not None and not _LEFT_TO_THE_READER.search(calculation[0]))


@dataclass(frozen=True, slots=True)
class Merge:
    """A block of merged cells.

    The file holds its value in the first cell alone, but a person sees it beside every row.
    """

    first_row: int  # as a spreadsheet numbers them
    last_row: int
    first_column: int  # from zero
    last_column: int


def _cover(row: Row, merge: Merge, first: Row) -> None:
    """Writes the merged value into a row, and blanks what the merge hides there."""
    start = merge.first_column
    end = min(merge.last_column + 1, MAX_COLUMNS)
    value = first[start]
    row.cells.extend([""] * (start + 1 - len(row.cells)))
    row.cells[start:end] = [value, *[""] * (min(end, len(row.cells)) - start - 1)]
    row.spans[start] = end - start
    if row is not first and value != "":
        row.merged_from_above.add(start)


def with_merges(rows: list[Row], merges: list[Merge]) -> list[Row]:
    """Applies the merges to the rows, in place. A row with nothing of its own only adds height, and is dropped."""
    numbers = [row.number for row in rows]
    covered = 0
    for merge in merges:
        spanned = rows[bisect_left(numbers, merge.first_row) : bisect_right(numbers, merge.last_row)]
        covered += len(spanned) * min(merge.last_column - merge.first_column + 1, MAX_COLUMNS)
        if covered > _MOST_MERGED_CELLS:
            raise refusal("The workbook holds too many merged cells. Copy the schedule into a new one.")
        if spanned and merge.first_column < MAX_COLUMNS:
            first = spanned[0] if spanned[0].number == merge.first_row else Row(merge.first_row, [])
            for row in spanned:
                _cover(row, merge, first)
    return [row for row in rows if row.own_columns]


def _section(number_format: str, number: float) -> list[re.Match[str]]:
    """Picks the part of a format that applies. There may be one each for positive numbers, negative ones and zero."""
    sections: list[list[re.Match[str]]] = [[]]
    for token in _FORMAT_TOKEN.finditer(number_format[:_LONGEST_FORMAT]):
        if token["other"] == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    index = 0
    if number < 0:
        index = 1
    elif number == 0:
        index = 2
    return sections[index] if index < len(sections) else sections[0]


def as_shown(number: float, number_format: str) -> Cell:
    """Gives a number with any unit that its format shows beside it, and with all its figures, however few show.

    >>> as_shown(30.25, '0.0" m"'), as_shown(0.25, "0%"), as_shown(1250, "#,##0_);(#,##0)")
    (Shown(text='30.25 m'), Shown(text='25%'), 1250)
    """
    tokens = _section(number_format, number)
    texts = [""]  # before, between and after the digits
    for token in tokens:
        if token["digits"]:
            texts.append("")
        else:
            texts[-1] += token["quoted"] or token["escaped"] or token["currency"] or token["other"] or ""
    if len(texts) == 1:
        return number
    before, *between, after = (text if _SAYS_SOMETHING.search(text) else "" for text in texts)
    if any(between) or any((token["digits"] or "").endswith(",") for token in tokens):
        return Doubtful("its number format shows another number than it holds. Type the value with its unit.")
    if not (before or after):
        return number
    scale = 100 if any(token["other"] == "%" for token in tokens) else 1
    return Shown(f"{_NAME_AND_EQUALS.sub('', before)}{write_number(scale * number, 15)}{after}".strip())


# It warns of each feature that it will not write back, and nothing is written back.
warnings.filterwarnings("ignore", module="openpyxl")


class _Parser(WorkSheetParser):
    """The parser from openpyxl, made to say as well whether each cell holds a formula."""

    def parse_cell(self, element: Any) -> Any:
        return super().parse_cell(element), element.find(FORMULA_TAG) is not None


def _cell(cell: Any, is_formula: bool, is_calculated: bool) -> Cell:
    value = cell.value
    # A formula whose value is empty text has the type "str".
    lacks_value = value is None and cell.data_type != "str"
    if is_formula and (lacks_value or not (value or is_calculated)):
        return _UNCALCULATED
    if value is None or isinstance(value, date):
        return value or ""
    if isinstance(value, bool | time | timedelta | str):
        return single_line(_ESCAPED_CONTROL.sub(" ", str(value)))
    if not cell.has_style:
        return float(value)
    return _STRUCK_OUT if cell.font.strike else as_shown(float(value), cell.number_format)


def _is_hidden(attributes: dict[str, str], extent: str) -> bool:
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(extent, 1)) == 0


def _row(sheet: Any, number: int, parsed: Any, is_calculated: bool) -> Row | None:
    cells = {
        found["column"] - 1: _cell(ReadOnlyCell(sheet, **found), is_formula, is_calculated)
        for found, is_formula in parsed
    }
    width = max((index + 1 for index, cell in cells.items() if cell != ""), default=0)
    if not width:
        return None
    check_extent(number, width)
    return Row(number, [cells.get(index, "") for index in range(width)])


def _sheet(sheet: Any, is_calculated: bool) -> Sheet:
    """Reads one sheet, with its hidden rows and columns and its merged cells."""
    book = sheet.parent
    rows = []
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        for number, parsed in parser.parse():
            if row := _row(sheet, number, parsed, is_calculated):
                rows.append(replace(row, is_hidden=_is_hidden(parser.row_dimensions.get(str(number), {}), "ht")))
    hidden_columns = frozenset(
        index
        for group in parser.column_dimensions.values()
        if _is_hidden(group, "width")
        for index in range(int(group["min"]) - 1, min(int(group["max"]), MAX_COLUMNS))
    )
    ranges: Any = parser.merged_cells.mergeCell if parser.merged_cells else ()
    merges = [Merge(each.min_row, each.max_row, each.min_col - 1, each.max_col - 1) for each in ranges]
    return Sheet(with_merges(rows, merges), name=single_line(sheet.title), hidden_columns=hidden_columns)


def read_xlsx(body: bytes) -> list[Sheet]:
    """Reads the visible sheets of a workbook. Raises `InputError`."""
    try:
        package = checked_package(body)
        workbook = openpyxl.load_workbook(package.file, read_only=True, data_only=True, keep_links=False)
        if len(workbook.worksheets) > _MOST_SHEETS:
            raise refusal(f"The workbook has more than {_MOST_SHEETS} sheets. Copy the schedule into a new one.")
        return [_sheet(sheet, package.is_calculated) for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # a damaged file can fail anywhere in zipfile, the XML parser or openpyxl
        raise refusal("The file is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.") from None
