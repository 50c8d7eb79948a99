"""The field and the unit of each column of a schedule.

A file may also state a unit apart from any heading: in a title, in a note, or in a column of its own. Such a unit is
only checked against the columns.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...quantities.numbers import bare_number, looks_bare
from ...quantities.reading import named_unit
from ...quantities.text import MEANS_NOTHING, tidy
from ...quantities.units import FOOT, INCH, METRE, MILLIMETRE, Kind, Unit, UnitSystem
from ..errors import FieldError, InputError
from ..fields import FIELDS, MAX_TEXT, NODE_FIELDS
from ..run.nodes import node_key
from ..values import names_fixture_units
from .grid import Cell, NoHeadings, Row, Sheet, column_letters, listed, place, refusal
from .headings import (
    ANY_DIAMETER,
    BARE_FRICTION_FACTOR,
    FIXTURES,
    ID_HEADINGS,
    K_FACTOR,
    TARGETS,
    UNCLEAR,
    Headings,
    name_and_unit,
)
from .stated_units import unit_fault, unit_of_measure, units_within

RESULT_PREFIX = "Result: "  # this starts the heading of each column that an export adds to the inputs

_STATEMENT = re.compile(
    r"\b(?P<subject>length|distance|rise|elevation|dimension|measurement|unit|diameter|bore|flow|demand)s?"
    r"(?:[a-z ]{0,30}? in | ?[:=(\[] ?| )(?P<unit>[^\s,;()\[\]]+)"
)
_TITLE_WITH_UNIT = re.compile(r"[(\[](?:in )?(?P<unit>[^()\[\]]+)[)\]]$")
_UNIT_HEADING = re.compile(r"units?|uom|u/m|unit of measure|")

Statement = tuple[Kind, Unit, str]  # a unit that the file states, with its kind and where it was found


@dataclass(frozen=True, slots=True)
class Column:
    """One column of a schedule, with the field that it gives."""

    index: int
    heading: str
    target: str  # a segment's field, K_FACTOR, FIXTURES or ANY_DIAMETER
    unit: str = ""  # the unit of its bare numbers, as the heading spells it

    @property
    def field(self) -> str:
        return {K_FACTOR: "outlet", FIXTURES: "draw", ANY_DIAMETER: "diameter"}.get(self.target, self.target)


@dataclass(frozen=True, slots=True)
class ColumnLayout:
    """Where everything is on a schedule's sheet: its headings, its columns and its rows."""

    columns: list[Column]
    ignored: list[str]
    headings: Row
    heading_rows: list[Row]
    results: list[int]  # the columns that an exported workbook adds
    rows: list[Row]  # the rows under the headings
    titles: list[Row]  # the rows above the headings

    @property
    def length(self) -> Column:
        return next(column for column in self.columns if column.field == "length")

    def cells(self, row: Row, *fields: str) -> list[Cell]:
        """Gives what the row holds for these fields, less any blanks."""
        return [row[column.index] for column in self.columns if column.field in fields and row[column.index] != ""]


def headed_column(index: int, heading: str, name: str, unit: str) -> Column:
    """Makes the column for a heading, from the known name and the unit that `name_and_unit` finds in it."""
    if TARGETS[name] == FIXTURES and not names_fixture_units(unit):
        unit = f"wsfu {unit}".strip()  # any remark then says which kind, as in Fixture units (flush valve)
    return Column(index, heading, TARGETS[name], unit)


def _targets(headings: Row) -> list[str | None]:
    """Gives what each heading names, or None if it is not known."""
    return [TARGETS.get(name_and_unit(str(heading))[0]) for heading in headings.cells]


def _are_own_fixtures(headings: Row, remark: str) -> bool:
    """Whether a column of fixture units gives the flows used. It may be one of several, as Hot, Cold and Total are."""
    targets = _targets(headings)
    is_plain = not remark or names_fixture_units(remark) or "tank" in remark or "valve" in remark
    return is_plain and targets.count(FIXTURES) == 1 and "draw" not in targets


def has_length(headings: Row) -> bool:
    return "length" in _targets(headings)


def _fault(column: Column, earlier: list[Column]) -> str | None:
    if twin := next((other for other in earlier if other.field == column.field), None):
        return f"column “{twin.heading}” gives the {FIELDS[column.field].label.lower()} too. Rename or remove one."
    return unit_fault(column.field, column.unit)


def _label_column(headings: Row) -> int | None:
    """Picks the column of labels, of which there may be several. Label itself wins, or else the leftmost."""
    names = [name_and_unit(str(heading))[0] for heading in headings.cells]
    labels = [index for index, name in enumerate(names) if TARGETS.get(name) == "label"]
    return min(labels, key=lambda index: names[index] != "label", default=None)


def _node_columns(headings: Row) -> list[int]:
    """Picks the columns From and To, which count only as a pair.

    With a unit they are distances, and not nodes. Those very words come before Start and End.
    """
    read = [name_and_unit(str(heading)) for heading in headings.cells]
    named = [index for index, (_, unit) in enumerate(read) if not units_within(unit)]
    named.sort(key=lambda index: not set(read[index][0].split()) & {*NODE_FIELDS, "node"})
    found = [next((index for index in named if TARGETS.get(read[index][0]) == field), None) for field in NODE_FIELDS]
    return [] if None in found else [index for index in found if index is not None]


def _friction_factor_meant(heading: str, unit: str, has_values: bool) -> str:
    """Gives a plainer name for a column headed Friction factor, or a blank if it is to be left out.

    On a sprinkler worksheet that heading is a result, in psi/ft, and its numbers are much like a Darcy f.
    """
    remark = unit.strip("- ")
    if tidy(heading) == "friction_factor" or any(word in remark for word in ("darcy", "moody")):
        return "darcy f"
    return BARE_FRICTION_FACTOR if has_values and remark in ("", "f") else ""


def _holds_pressures(unit: str, cells: list[Cell]) -> bool:
    """Whether a column headed Rating is of pressures. It may as well hold a pipe's class, or a radiator's output."""
    if unit:
        return named_unit(f"1 {unit}", Kind.PRESSURE) is not None
    texts = (str(cell)[:MAX_TEXT] for cell in cells if cell != "")
    return all(looks_bare(text) or tidy(text) in MEANS_NOTHING or named_unit(text, Kind.PRESSURE) for text in texts)


def _is_of_zones(rows: list[Row], column: int, node_columns: list[int]) -> bool:
    """Whether a column headed Design flow is for the zones of a circuit. More often it lists the flow in every pipe."""
    if not node_columns:
        return False
    starts, ends = node_columns
    joined = [row for row in rows if node_key(str(row[starts])) and node_key(str(row[ends]))]
    returns = any(node_key(str(row[ends])) == node_key(str(joined[0][starts])) for row in joined)
    return returns and any(row[column] == "" for row in joined)


def _counts_outlets(headings: Row, rows: list[Row], column: int) -> bool:
    """Whether a column headed Spacing stands for the number of outlets. It may only be the heads' or the hangers'."""
    targets = _targets(headings)

    def gives(row: Row, target: str) -> bool:
        return any(_has_value(row[index]) for index, each in enumerate(targets) if each == target)

    spaced = [row for row in rows if _has_value(row[column]) and gives(row, "outlet")]
    return bool(spaced) and not any(gives(row, "outlets") for row in spaced)


def _holds_names(headings: Row, unit: str, cells: list[Cell]) -> bool:
    """Whether a column headed ID is of names. Beside a size that may be nominal, decimals could still be bores."""
    targets = set(_targets(headings))
    if units_within(unit) or not targets & {"diameter", "size", ANY_DIAMETER}:
        return False
    like_bores = any((bare_number(str(cell)[:MAX_TEXT]) or 0) % 1 for cell in cells)
    return "diameter" in targets or not like_bores


def _has_value(cell: Cell) -> bool:
    return cell != "" and tidy(str(cell)[:MAX_TEXT]) not in MEANS_NOTHING


def layout_of(sheet: Sheet, found: Headings) -> ColumnLayout:
    """Works out what each column holds. Raises `InputError` for a heading that is unclear."""
    hidden = {index: found.row[index] for index in sheet.hidden_columns}
    headings = replace(found.row, cells=["" if index in hidden else cell for index, cell in enumerate(found.row.cells)])
    if not has_length(headings):
        lack = f"has no column headed Length, which each segment needs. It shows {listed(headings)}."
        raise NoHeadings([FieldError("length", f"Row {headings.number} {lack}")])
    rows = [row for row in sheet.rows if row.number > found.rows[-1].number]
    titles = [row for row in sheet.rows if row.number < found.rows[0].number]
    columns: list[Column] = []
    ignored = []
    errors = []
    node_columns = _node_columns(headings)
    chosen = [_label_column(headings), *node_columns]
    for index, heading in enumerate(map(str, headings.cells)):
        name, unit = name_and_unit(heading)
        if TARGETS.get(name) in ("label", *NODE_FIELDS) and index not in chosen:
            name = ""
        if name in ID_HEADINGS and _holds_names(headings, unit, [row[index] for row in rows]):
            is_labelled = chosen[0] is not None or any(column.field == "label" for column in columns)
            name = "" if is_labelled else "label"
        if name == "friction factor":
            name = _friction_factor_meant(heading, unit, has_values=any(row[index] != "" for row in rows))
        if TARGETS.get(name) == "rating" and not _holds_pressures(unit.strip("- "), [row[index] for row in rows]):
            name = ""
        if name == "design flow" and tidy(heading) != "design_flow" and not _is_of_zones(rows, index, node_columns):
            name = ""
        if TARGETS.get(name) == "spacing" and name != "outlet spacing" and not _counts_outlets(headings, rows, index):
            name = ""
        if TARGETS.get(name) == FIXTURES and not _are_own_fixtures(headings, unit.strip("- ")):
            name = ""
        if name in TARGETS:
            column = headed_column(index, heading, name, unit.strip("- "))
            if cause := _fault(column, columns):
                errors.append(FieldError(column.field, cause, place(headings, index, heading)))
            columns.append(column)
        elif name:
            errors.append(FieldError("file", f"this could be {UNCLEAR[name]}.", place(headings, index, heading)))
        elif heading and not heading.startswith(RESULT_PREFIX):
            ignored.append(heading[:100])
    if errors:
        raise InputError(errors[:20])
    filled = {index for row in rows for index, cell in enumerate(row.cells) if cell != ""}
    for index in sorted(filled):
        if headings[index] == "":
            name = str(hidden.get(index, ""))[:100] or f"column {column_letters(index)}"
            ignored.append(f"{name} (hidden)" if index in hidden else name)
    results = [index for index, heading in enumerate(headings.cells) if str(heading).startswith(RESULT_PREFIX)]
    return ColumnLayout(columns, ignored, headings, found.rows, results, rows, titles)


def _length_unit(word: str) -> Unit | None:
    return {"metric": METRE, "si": METRE, "imperial": FOOT, "us": FOOT}.get(word) or unit_of_measure(word)


def _in_words(row: Row) -> Iterator[Statement]:
    """Finds the units that a title or a note states, as in "All lengths in metres"."""
    words = [cell for cell in row.cells if isinstance(cell, str) and not name_and_unit(cell)[0]]
    text = tidy(" ".join(words)[:1000])
    where = f"row {row.number}"
    for match in _STATEMENT.finditer(text):
        if unit := _length_unit(match["unit"].rstrip(".")):
            of_any_length = match["subject"] in ("dimension", "measurement", "unit")
            if match["subject"] in ("diameter", "bore") or (of_any_length and unit in (INCH, MILLIMETRE)):
                yield Kind.DIAMETER, unit, where
            if match["subject"] not in ("diameter", "bore"):
                yield unit.dimension, unit, where
    if (title := _TITLE_WITH_UNIT.search(text)) and (unit := _length_unit(title["unit"])) and unit in (METRE, FOOT):
        yield Kind.LENGTH, unit, where


def _in_columns(layout: ColumnLayout, segments: list[Row]) -> Iterator[Statement]:
    """Finds the units that stand in a column of their own."""
    read = {column.index: column.field for column in layout.columns}
    for row in segments:
        for index in row.own_columns:
            unit = unit_of_measure(tidy(str(row[index])[:40]))
            if unit and index not in read and _UNIT_HEADING.fullmatch(tidy(str(layout.headings[index]))):
                of_a_bore = unit in (INCH, MILLIMETRE) and read.get(index - 1) in ("size", "diameter", "roughness")
                yield Kind.DIAMETER if of_a_bore else unit.dimension, unit, f"column {column_letters(index)}"


def _needs_a_unit(cell: Cell) -> bool:
    return isinstance(cell, float | str) and looks_bare(str(cell)) and bool(str(cell).strip("0.,-"))


def _check_column(column: Column, layout: ColumnLayout, statements: list[Statement], system: UnitSystem) -> None:
    for kind, unit, where in statements:
        if kind is FIELDS[column.field].kind and unit is not system[kind]:
            heading = place(layout.headings, column.index, column.heading)
            raise refusal(
                f"{heading}: its numbers would be read in {system[kind].symbol}, but {where} says {unit.symbol}. "
                f"Put its unit in its heading, like {column.heading[:40]} ({unit.symbol})."
            )


def check_loose_units(layout: ColumnLayout, segments: list[Row], system: UnitSystem) -> None:
    """Refuses a column whose bare numbers would contradict a unit that is stated elsewhere on the sheet.

    Such a unit is never applied, since it would be a guess which columns it is meant for.
    """
    table = {layout.headings.number, *(row.number for row in segments)}
    rows = (*layout.titles, *layout.heading_rows, *layout.rows)
    remarks = [row for row in rows if row.number not in table and not row.is_hidden]
    statements = [*(each for row in remarks for each in _in_words(row)), *_in_columns(layout, segments)]
    for column in layout.columns:
        if not column.unit and any(_needs_a_unit(row[column.index]) for row in segments):
            _check_column(column, layout, statements, system)
