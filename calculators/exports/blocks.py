"""An answer's figures as rows of cells, for the CSV file and the workbook alike."""

from collections.abc import Iterator
from itertools import chain

from ..quantities.text import capitalised
from ..quantities.units import Kind, UnitSystem
from ..results.answer import Answer
from ..results.charts.curves import Curves
from ..results.report import Json
from ..results.result_table import OUTLET_RESULTS, RESULTS, SEGMENT_RESULTS
from ..results.sizing import size_reason
from ..results.tables.friction import FrictionTable
from ..results.tables.options import IN_HAND, Cell, OptionRow, compare

Cells = list[str | float | None]


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def pump_units(system: UnitSystem) -> str:
    """Names the units of a pump curve's bare numbers."""
    return f"{system[Kind.FLOW].symbol}:{system[Kind.HEAD].symbol}"


def result_rows(answer: Answer, body: Json) -> Iterator[Cells]:
    """Lists any sizes chosen, the governing point and the pump, and then each result, check, warning and note."""
    yield ["Result", "Value", "Unit"]
    for index in answer.solution.chosen:
        which = f", segment {index + 1}" if answer.has_several_segments else ""
        yield [f"Size chosen{which}", answer.names.pipe(index)]
        yield [f"What stops it{which}", capitalised(size_reason(answer, index))]
    if answer.solution.has_governing_point:
        yield ["Governing point", body["governing_point"]]
        yield ["Governing path", "Segments " + ", ".join(map(str, body["path"]))]
    if balancing := answer.run.balancing:
        yield ["Index zone", capitalised(answer.names.segment(balancing.index_zone))]
    if (site := answer.problem.pump_site) and (ends := answer.state.pump_ends):
        unit = answer.show.units[Kind.PRESSURE]
        yield ["Pump", f"At the start of segment {site.segment + 1}"]
        yield ["Pressure before the pump", unit.from_si(ends.suction), unit.symbol]
        if not answer.problem.knows_pressures:  # otherwise it is among the results
            yield ["Pressure after the pump", unit.from_si(ends.discharge), unit.symbol]
    for result in RESULTS:
        if measure := body["results"].get(result.key):
            yield [result.label, measure["value"], measure["unit"]]
    yield from ([f"Check of {check['code']}: {check['outcome']}", check["message"]] for check in body["checks"])
    yield from (["Warning", warning["message"]] for warning in body["warnings"])
    yield from (["Note", note] for note in body["notes"])


def outlet_rows(outlets: list[Json]) -> Iterator[Cells]:
    yield ["Outlet", "Segment", *(with_unit(result.label, outlets[0][result.key]["unit"]) for result in OUTLET_RESULTS)]
    for number, outlet in enumerate(outlets, 1):
        yield [number, outlet["segment"], *(outlet[result.key]["value"] for result in OUTLET_RESULTS)]


def curve_rows(answer: Answer, curves: Curves) -> Iterator[Cells]:
    names = (f"{curves.quantity}: {series.name} ({curves.unit})" for series in curves.series)
    yield [with_unit("Flow", answer.show.symbol(Kind.FLOW)), *names]
    yield from map(list, zip(curves.flows, *(series.values for series in curves.series), strict=True))


def segment_columns(segments: list[Json]) -> dict[str, str]:
    """Gives the heading of each result that any segment has, by its key."""
    units = {key: each["unit"] for segment in segments for key, each in segment.items() if isinstance(each, dict)}
    return {result.key: with_unit(result.label, units[result.key]) for result in SEGMENT_RESULTS if result.key in units}


def segment_values(segment: Json, columns: dict[str, str]) -> Cells:
    return [segment[key]["value"] if key in segment else None for key in columns]


def friction_rows(table: FrictionTable) -> Iterator[Cells]:
    """Lists the friction table, with a velocity and a loss for each size."""
    units = {"velocity": table.velocity_unit, "loss": table.rate_unit}
    headings = (
        with_unit(f"{size.label}, bore {table.bore(size)}: {name}", unit)
        for size in table.sizes
        for name, unit in units.items()
    )
    yield [with_unit("Flow", table.flow_unit), *headings]
    for row in table.rows:
        cells = map(row.cells.get, table.sizes)
        yield [row.flow, *(value for cell in cells for value in ((cell.velocity, cell.loss) if cell else (None, None)))]


def option_rows(answer: Answer) -> Iterator[Cells]:
    """Lists the calculation beside its options. After each option's figure comes its difference."""
    yield ["Options", "Unit", IN_HAND, *(each for pin in answer.pins for each in (pin.name, "Difference"))]
    for row in chain.from_iterable(compare(answer, [pin.answer for pin in answer.pins])):
        units = {cell.stat.unit for cell in row.cells if cell.stat and cell.stat.value is not None}
        unit = units.pop() if len(units) == 1 else None
        in_hand, *others = row.cells
        figures = (each for cell in others for each in (_option_value(cell, unit), cell.difference))
        yield [row.label, unit, _option_value(in_hand, unit), *figures]
        yield from _as_driven(row)


def _as_driven(row: OptionRow) -> Iterator[Cells]:
    """Gives a figure's row again at the flows that the supplies drive, if any of those differs."""
    texts = [cell.stat.as_driven if cell.stat else "" for cell in row.cells]
    if any(texts):
        in_hand, *others = texts
        label = f"{row.label}, at the flow that the supply drives"
        yield [label, None, in_hand, *(each for text in others for each in (text, None))]


def _option_value(cell: Cell, unit: str | None) -> str | float:
    if cell.stat is None:
        return f"{cell.text}: {' '.join(cell.details)}" if cell.details else cell.text
    return cell.text if cell.stat.value is None or unit is None else cell.stat.value
