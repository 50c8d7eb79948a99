"""The answer as an Excel workbook, which `inputs/schedule/own_workbook.py` reads back; and the blank template."""

import io
import re
from collections.abc import Iterable, Iterator

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from ..catalog.pipes import FAMILIES
from ..inputs.fields import FIELDS, MAX_SEGMENTS, SEGMENT_FIELDS, Syntax, segment_field
from ..inputs.job import Job
from ..inputs.liquids import default_equation
from ..inputs.schedule.columns import RESULT_PREFIX
from ..inputs.schedule.inputs_sheet import (
    FORMAT,
    FORMAT_LABEL,
    INPUT_HEADINGS,
    INPUTS_SHEET,
    LINK_LABEL,
    MORE_LINK_LABEL,
)
from ..inputs.schedule.own_workbook import SEGMENTS_SHEET
from ..inputs.unknown import finds_length
from ..quantities.units import Kind, UnitSystem
from ..results.answer import Answer
from ..results.charts.curves import COMPARED_ROLES, Curves, curves_for, main_curves
from ..results.report import Json, report
from ..results.tables.friction import TOO_FAST_MARK, UNCERTAIN_MARK, FrictionTable, shows_friction_table
from ..version import __version__
from .blocks import (
    Cells,
    curve_rows,
    friction_rows,
    option_rows,
    outlet_rows,
    pump_units,
    result_rows,
    segment_columns,
    segment_values,
    with_unit,
)

_USUAL_COLUMNS = ("label", "pipe", "size", "length", "rise", "fittings", "outlet", "outlets", "draw")
_TEXT_FORMAT = "@"  # so that a spreadsheet does not turn 3/4 into a date
# These are Excel's limits, with a little to spare.
_MOST_CELL_TEXT = 32_000
_MOST_HYPERLINK = 2_000
_NOT_IN_XML = re.compile("[\ufffe\uffff]")
_EDITABLE = PatternFill("solid", fgColor="E8F2F7")
_TOO_FAST = PatternFill("solid", fgColor="DDDDDD")
_BOLD = Font(name="Calibri", size=11, bold=True)
_COLOURS = {"main": "0B6287", "supply": "1D7A4F", "smaller": "8796A1", "larger": "556571"}
_COMPARED_COLOURS = ("C8501E", "9B59D0", "1A9A8A", "D6478F", "9A8410", "4F7DF0", "A0714F", "7A8791")  # as in base.css
_COLOURS.update(zip(COMPARED_ROLES, _COMPARED_COLOURS, strict=True))


def _add_sheet(workbook: Workbook, name: str, rows: Iterable[Cells], widths: Iterable[float] = ()) -> Worksheet:
    """Adds a sheet of rows, with its first row in bold and frozen. Text always stays text."""
    sheet: Worksheet = workbook.create_sheet(name)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                if value:
                    # Left to openpyxl, text that starts with = would become a formula.
                    sheet.cell(number, column, _NOT_IN_XML.sub("\ufffd", value)).data_type = "s"
            elif value is not None:
                cell = sheet.cell(number, column, value)
                if abs(value) >= 1 and round(value, 4) != value:
                    cell.number_format = "0.000"
    chosen = dict(enumerate(widths, 1))
    for column, heading in enumerate(sheet[1], 1):
        heading.font = _BOLD
        heading.alignment = Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions[get_column_letter(column)].width = chosen.get(column, 15)
    sheet.row_dimensions[1].height = 32
    sheet.freeze_panes = "A2"
    return sheet


def _input_rows(job: Job) -> Iterator[Cells]:
    """Lists every field of the whole run, so that a blank one can be filled in."""
    yield list(INPUT_HEADINGS)
    choices = {"equation": default_equation(job.fields), "liquid": job.liquid.kind}
    for name, field in FIELDS.items():
        if field.per_segment:
            continue
        if quantity := job.quantities.get(name):
            yield [field.label, quantity.number, quantity.unit.symbol, name]
        elif field.kind is Syntax.PUMP:
            yield [field.label, job.fields.get(name), pump_units(job.system), name]
        elif name in job.fields or not isinstance(field.kind, Kind):
            yield [field.label, job.fields.get(name, choices.get(name, field.default)), None, name]
        else:
            yield [field.label, None, job.system[field.kind].symbol, name]


def _add_inputs(workbook: Workbook, job: Job, link: str) -> None:
    """Adds the sheet of the whole run's fields, which ends with the format's number and the link."""
    inputs = list(_input_rows(job))
    pieces = [link[start : start + _MOST_CELL_TEXT] for start in range(0, len(link), _MOST_CELL_TEXT)]
    about: list[Cells] = [
        [],
        ["Edit the shaded cells, here or under Segments, and open this file in Headloss to work it out again."],
        ["Made by", f"Headloss {__version__}"],
        [FORMAT_LABEL, FORMAT],
    ]
    for index, piece in enumerate(pieces):
        about.append([MORE_LINK_LABEL if index else LINK_LABEL, piece])
    sheet = _add_sheet(workbook, INPUTS_SHEET, [*inputs, *about], (28, 32, 10, 16))
    for number, (*_, name) in enumerate(inputs[1:], 2):
        cell = sheet.cell(number, 2)
        cell.fill = _EDITABLE
        cell.alignment = Alignment(horizontal="left")
        if not isinstance(FIELDS[str(name)].kind, Kind):
            cell.number_format = _TEXT_FORMAT
    if len(link) <= _MOST_HYPERLINK:
        sheet.cell(sheet.max_row, 2).hyperlink = link


def _headings(system: UnitSystem, names: Iterable[str]) -> Cells:
    fields = (FIELDS[name] for name in names)
    return [
        with_unit(field.label, system[field.kind].symbol if isinstance(field.kind, Kind) else "") for field in fields
    ]


def _columns(answer: Answer) -> tuple[str, ...]:
    nodes = ("label", "from", "to") if answer.has_nodes else ()
    return tuple(dict.fromkeys((*nodes, *_USUAL_COLUMNS, *SEGMENT_FIELDS)))


def _segment_inputs(job: Job, number: int, names: tuple[str, ...]) -> Iterator[str | float | None]:
    """Gives a segment's fields as they were typed. A blank cell carries over, as it does in a link."""
    for name in names:
        field = FIELDS[name]
        full_name = segment_field(number, name)
        quantity = job.quantities.get(full_name)
        if quantity and isinstance(field.kind, Kind):
            unit = job.system[field.kind]
            yield quantity.number if quantity.unit is unit else unit.from_si(field.in_si(quantity, job.liquid))
        elif worked_out := job.worked_out.get(full_name):
            yield worked_out.written()  # with its own units, since the column's heading states others
        elif full_name == "length" and not finds_length(job.fields):
            yield float(field.default)
        else:
            yield job.fields.get(full_name)


def _add_segments(workbook: Workbook, names: tuple[str, ...], rows: list[Cells], shaded: int) -> Worksheet:
    widths = ({"label": 24, "fittings": 30, "pipe": 18, "device": 22}.get(name, 12) for name in names)
    sheet = _add_sheet(workbook, SEGMENTS_SHEET, rows, widths)
    for column, name in enumerate(names, 1):
        is_text = isinstance(FIELDS[name].kind, Syntax)
        if is_text:
            sheet.column_dimensions[get_column_letter(column)].number_format = _TEXT_FORMAT
        for number in range(2, shaded + 2):
            cell = sheet.cell(number, column)
            cell.fill = _EDITABLE
            cell.number_format = _TEXT_FORMAT if is_text else "General"
    return sheet


def _segment_rows(job: Job, segments: list[Json], names: tuple[str, ...]) -> list[Cells]:
    columns = {key: heading for key, heading in segment_columns(segments).items() if key not in ("length", "rise")}
    headings = [RESULT_PREFIX + heading for heading in columns.values()]
    size = {"size": f"{RESULT_PREFIX}Size"} if any("stopped_by" in segment for segment in segments) else {}
    rows: list[Cells] = [[*_headings(job.system, names), *size.values(), *headings]]
    for number, segment in enumerate(segments, 1):
        figures = segment_values(segment, columns)
        rows.append([*_segment_inputs(job, number, names), *map(segment.get, size), *figures])
    return rows


def _add_curve(workbook: Workbook, answer: Answer, curves: Curves) -> None:
    """Adds the chart's figures, with a chart of Excel's own beside them."""
    sheet = _add_sheet(workbook, "Curve", curve_rows(answer, curves), [12, *[24] * len(curves.series)])
    chart = ScatterChart(scatterStyle="lineMarker")
    last = len(curves.flows) + 1
    for column, series in enumerate(curves.series, 2):
        line = SeriesFactory(
            Reference(sheet, column, 2, column, last), Reference(sheet, 1, 2, 1, last), title=series.name
        )
        line.marker.symbol = "none"
        line.smooth = False
        line.graphicalProperties.line.solidFill = _COLOURS[series.role]
        line.graphicalProperties.line.dashStyle = "dash" if series.dash else "solid"
        chart.series.append(line)
    for axis, title in (
        (chart.x_axis, with_unit("Flow", answer.show.symbol(Kind.FLOW))),
        (chart.y_axis, with_unit(curves.quantity, curves.unit)),
    ):
        axis.title = title
        axis.delete = False  # Excel hides an axis that does not say it is kept
        assert axis.title is not None
        axis.title.overlay = False
    chart.width = 20
    chart.height = 11
    sheet.add_chart(chart, f"{get_column_letter(len(curves.series) + 3)}2")


def _add_friction_table(workbook: Workbook, table: FrictionTable) -> None:
    """Adds the friction table, and has the workbook open on it. Its marks are in the cells' formats."""
    notes: list[Cells] = [[note] for note in ("", table.title, table.basis, *table.notes())]
    sheet = _add_sheet(workbook, "Friction table", [*friction_rows(table), *notes], [9, *[13] * 2 * len(table.sizes)])
    sheet.row_dimensions[1].height = 62
    sheet.freeze_panes = "B2"
    for number, row in enumerate(table.rows, 2):
        sheet.cell(number, 1).number_format = "General"
        for size, cell in row.cells.items():
            column = 2 + 2 * table.sizes.index(size)
            velocity, loss = sheet.cell(number, column), sheet.cell(number, column + 1)
            velocity.number_format = f'0.00"{TOO_FAST_MARK}"' if cell.is_too_fast else "0.00"
            decimals = "0.00" if cell.loss >= 1 else "0.0000"
            loss.number_format = f'{decimals}"{UNCERTAIN_MARK}"' if cell.is_uncertain else decimals
            if cell.is_too_fast:
                velocity.fill = loss.fill = _TOO_FAST
            if row.is_own and size is table.own_size:
                velocity.font = loss.font = _BOLD
    workbook.active = len(workbook.worksheets) - 2  # the empty first sheet has yet to be removed


def _saved(workbook: Workbook) -> bytes:
    workbook.remove(workbook.worksheets[0])  # the empty one that it starts with
    workbook.properties.creator = "Headloss"
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def workbook_file(answer: Answer, link: str) -> bytes:
    workbook = Workbook()
    body = report(answer, link)
    names = _columns(answer)
    _add_inputs(workbook, answer.job, link)
    _add_segments(workbook, names, _segment_rows(answer.job, body["segments"], names), shaded=len(body["segments"]))
    if "outlets" in body:
        _add_sheet(workbook, "Outlets", outlet_rows(body["outlets"]))
    _add_sheet(workbook, "Results", result_rows(answer, body), (48, 16, 14))
    if answer.pins:
        _add_sheet(workbook, "Options", option_rows(answer), (34, 14, 30, *(30, 12) * len(answer.pins)))
    _add_curve(workbook, answer, main_curves(curves_for(answer)))
    if shows_friction_table(answer):
        _add_friction_table(workbook, FrictionTable(answer))
    return _saved(workbook)


def template_file(system: UnitSystem) -> bytes:
    workbook = Workbook()
    names = (*_USUAL_COLUMNS, "diameter", "c", "from", "to")
    sheet = _add_segments(workbook, names, [_headings(system, names)], shaded=MAX_SEGMENTS)
    families: list[Cells] = [
        [each.id, each.name, ", ".join(size.name for size in each.sizes)] for each in FAMILIES.values()
    ]
    _add_sheet(workbook, "Pipes", [["Write", "For", "Its sizes"], *families], (18, 46, 100))
    choices = DataValidation(type="list", formula1=f"Pipes!$A$2:$A${len(families) + 1}", allow_blank=True)
    column = get_column_letter(names.index("pipe") + 1)
    choices.add(f"{column}2:{column}{MAX_SEGMENTS + 1}")
    sheet.add_data_validation(choices)
    return _saved(workbook)
