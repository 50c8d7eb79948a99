"""Reading back a workbook that Headloss exported, and telling what a person has since changed in it.

People keep these, so every format that was released must open.
"""

from contextlib import suppress
from dataclasses import replace
from math import isclose

from ...quantities.reading import read_quantity
from ...quantities.text import Unreadable, slug, tidy
from ...quantities.units import SYSTEMS, US, Kind, UnitSystem
from ..conversion import REWRITERS
from ..errors import FieldError, InputError
from ..fields import MAX_SEGMENTS, MAX_TEXT, NAMES, fault, segment_count
from ..job import read_job
from ..links import gather, query_pairs
from ..unknown import finds_length
from .cells import CellReader, cell_reader, read_table
from .columns import RESULT_PREFIX, ColumnLayout, layout_of
from .grid import Sheet, Skipped, refusal
from .headings import headings_of
from .inputs_sheet import InputsSheet
from .rows import Verdict, Wording, segment_rows, wording_of

SEGMENTS_SHEET = "Segments"
# These columns of results hold text, or are blank for some kinds of pipe.
_NOT_A_NUMBER_IN_EVERY_ROW = ("Size", "C", "Roughness", "Fixed friction factor", "Pressure rating")

Results = dict[int, float]  # one row's exported results, by column


def _segments_sheet(sheets: list[Sheet]) -> tuple[Sheet, ColumnLayout]:
    for sheet in sheets:
        if sheet.name == SEGMENTS_SHEET and (headings := headings_of(sheet)):
            # A column that was hidden to tidy the sheet is still part of the calculation.
            return sheet, layout_of(replace(sheet, hidden_columns=frozenset()), headings)
    raise refusal(f"The workbook has lost its {SEGMENTS_SHEET} sheet, or that sheet’s headings.")


def _as_exported(link: str) -> dict[str, str]:
    """Gives the fields as they were before any edit, from the workbook's link. There are none if that is lost."""
    with suppress(InputError):
        return gather(query_pairs(link.partition("?")[2].encode())).fields
    return {}


def read_own_workbook(inputs: InputsSheet, sheets: list[Sheet]) -> tuple[dict[str, str], ColumnLayout, list[Skipped]]:
    """Reads the whole calculation, in the workbook's own units."""
    rows = inputs.rows_by_field()

    def at_input(name: str, cause: str) -> FieldError:
        return FieldError(name, cause, inputs.place_of(rows[name]))

    system = SYSTEMS.get(slug(str(rows["units"][inputs.value])))
    if system is None:
        raise InputError([at_input("units", f"must be one of {', '.join(SYSTEMS)}.")])
    reader = CellReader(system, set())
    fields = {}
    for name, row in rows.items():
        try:
            fields[name] = reader.text(row[inputs.value], name, tidy(str(row[inputs.unit])))
        except Unreadable as cause:
            raise InputError([at_input(name, str(cause))]) from None

    sheet, layout = _segments_sheet(sheets)
    exported = _as_exported(inputs.link)
    reader = replace(cell_reader(sheet, layout.columns, layout.rows, system), is_own_workbook=True)
    segments, skipped = segment_rows(layout, reader, known_rows(layout, exported))
    spacing = "".join(str(cell) for row in segments for cell in layout.cells(row, "spacing"))
    table = read_table(layout.columns, segments, reader, needs_length=not finds_length(fields | {"spacing": spacing}))
    stated = {name for name, row in rows.items() if row[inputs.unit]}
    stated |= {each.field for each in layout.columns if each.unit}
    fields |= {name: _as_typed(name, text, exported, system) for name, text in table.fields.items()}
    job = read_job(*in_exported_units(fields, stated, exported, system))

    def located(error: FieldError) -> FieldError:
        if NAMES[error.field].field.per_segment:
            return table.located(error)
        return at_input(error.field, error.cause) if error.field in rows else error

    if job.errors:
        raise InputError(map(located, job.errors[:20]))
    return job.fields, layout, skipped


def _texts_of(exported: dict[str, str], field_name: str) -> set[str]:
    """Gives every text that a field had when exported. It looks in every segment, since rows may have been moved."""
    return {text for name, text in exported.items() if NAMES[name].field.name == field_name}


def _as_typed(name: str, text: str, exported: dict[str, str], system: UnitSystem) -> str:
    """Gives a segment's value in the unit that it was typed in, if its cell still holds that value.

    Its column has one unit for all the rows. But some warnings go by the unit that was typed.
    """
    field = NAMES[name].field
    if not isinstance(field.kind, Kind):
        return text
    for typed in (exported.get(name, ""), *sorted(_texts_of(exported, field.name))):
        with suppress(Unreadable):
            before, now = (read_quantity(each[:MAX_TEXT], field.kind, system) for each in (typed, text))
            is_same = isclose(before.unit.to_si(before.number), now.unit.to_si(now.number), rel_tol=1e-12)
            if is_same and before.unit.dimension is now.unit.dimension:
                return text if before.bare else before.written(15)
    return text


def _rows_summed(results: Results, above: list[Results]) -> int:
    """Counts the rows just above whose results add up to these. It is zero if none do."""
    sums = dict.fromkeys(results, 0.0)
    for count, row in enumerate(reversed(above), 1):
        sums = {index: total + row.get(index, 0.0) for index, total in sums.items()}
        if all(isclose(results[index], total) for index, total in sums.items()):
            return count
    return 0


def _results_of_every_segment(layout: ColumnLayout) -> set[int]:
    """Picks the columns of results in which every exported row has a number, whatever its pipe."""
    headings = {index: str(layout.headings[index]).removeprefix(RESULT_PREFIX) for index in layout.results}
    return {index for index, text in headings.items() if text.partition(" (")[0] not in _NOT_A_NUMBER_IN_EVERY_ROW}


def known_rows(layout: ColumnLayout, exported: dict[str, str]) -> dict[int, Verdict]:
    """Tells segments from totals by their results. An exported row has all of them, and a total has their sums."""
    labels = _texts_of(exported, "label")
    in_every_row = _results_of_every_segment(layout)
    known = {}
    above: list[Results] = []
    for row in layout.rows:
        results = {index: value for index in layout.results if isinstance(value := row[index], float)}
        if not any(results.values()) or len(above) > MAX_SEGMENTS:
            continue
        summed = _rows_summed(results, above)
        # The sum of one row could also be another like it, whether exported or copied.
        could_be_a_copy = segment_count(exported) > 1 or layout.cells(row, "size", "diameter")
        new_labels = [str(label) for label in layout.cells(row, "label") if label not in labels]
        if summed > 1 or (summed and not could_be_a_copy):
            known[row.number] = Verdict.TOTAL
        elif in_every_row <= results.keys() and wording_of(new_labels) is Wording.NEITHER:
            known[row.number] = Verdict.SEGMENT
            above.append(results)
    return known


def _meaning_kept(name: str, text: str, exported: dict[str, str], system: UnitSystem) -> str:
    """Gives the text with its exported units written in, if the Units cell has been changed.

    It raises `Unreadable` for numbers that may have been typed either before that change or after it.
    """
    field = NAMES[name].field
    original = SYSTEMS.get(exported.get("units", US.id), system)
    if original is system or field.kind not in REWRITERS or len(text) > field.max_length:
        return text

    def with_its_unit(value: str, kind: Kind) -> str:
        with suppress(Unreadable):
            quantity = read_quantity(value, kind, original)
            if quantity.bare and quantity.unit is not system[kind]:
                return quantity.written(15)
        return value

    as_exported = _texts_of(exported, field.name)
    kept = REWRITERS[field.kind](text, with_its_unit)
    if text in as_exported:
        return kept
    if as_exported and kept != text:
        raise Unreadable(
            f"both this and the Units cell were changed, so its numbers could be in {original.name} or {system.name} "
            "units. Give each its unit."
        )
    return text


def in_exported_units(
    fields: dict[str, str], stated: set[str], exported: dict[str, str], system: UnitSystem
) -> tuple[dict[str, str], list[FieldError]]:
    """Keeps a change of the Units cell from reaching the bare numbers in a curve, an outlet or a device.

    `stated` names the fields that have a unit beside them, and so are safe.
    """
    kept = dict(fields)
    errors = []
    for name, text in fields.items():
        if NAMES[name].field.name not in stated:
            try:
                kept[name] = _meaning_kept(name, text, exported, system)
            except Unreadable as cause:
                errors.append(fault(name, str(cause)))
    return kept, errors
