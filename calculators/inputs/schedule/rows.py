"""Deciding which of a table's rows are segments, and which are notes, headings or totals.

A total that is taken for a pipe doubles the run, and a pipe that is taken for a total is lost. So a row that could be
either is refused.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from math import isclose

from ...quantities.numbers import bare_number
from ...quantities.reading import read_quantity
from ...quantities.text import Unreadable, tidy
from ...quantities.units import Kind
from ..errors import InputError
from ..fields import MAX_SEGMENTS, NODE_FIELDS, SEGMENT_FIELDS
from ..run.nodes import node_key
from ..run.pipe_names import family_named
from .cells import CellReader
from .columns import ColumnLayout
from .grid import Cell, Row, Skipped, place, refusal

_WORD = (
    r"(?:\b(?:sub|zwischen)?(?:total[est]?|totales|totaal|totaux|sum|summ[ae]|suma|somme|razem|σ|итого|всего)\b"
    r"|\bgesamt\w*|∑|[合小][计計])"
)
_OF_WHAT = r"(?:[\W\d]|\b(?:of|all|in|pipes?|piping|lengths?|run|rise|feet|ft|m|metres|meters)\b)*"
_SAYS_TOTAL = re.compile(_WORD + _OF_WHAT + "$")
_MENTIONS_TOTAL = re.compile(_WORD)
_EXACTLY = 1e-6
_ROUNDED = 0.02

_NOTE = re.compile(r"notes?\b|n\.?b\.?[ :]|source\b|\*")
# A cell that starts with a number, unless it is a numbered note.
_VALUE = re.compile(r"(?![0-9]+[.)] [^\W\d])(?:dn ?|[-.,ø ])*[0-9]")
_BUT_THE_LABEL = [name for name in SEGMENT_FIELDS if name not in ("label", *NODE_FIELDS)]
_NAMES_A_THING = re.compile(r"^(?!n/a$|none$).*[a-z]")
_NOT_A_SIZE = ("-", "0", "0.0")  # a sum of sizes that are text is zero


class Wording(Enum):
    """How plainly a row's own words say that it is a total."""

    SAYS_TOTAL = auto()  # Total length, Floor 1 subtotal
    MENTIONS_TOTAL = auto()  # Total for floor 1, Total flow meter run
    NEITHER = auto()


class Verdict(Enum):
    """What a row is taken to be."""

    SEGMENT = auto()
    TOTAL = auto()
    UNSURE = auto()


@dataclass(frozen=True, slots=True)
class Entry:
    """What is known of one row, for deciding whether it is a total."""

    length: float | None  # in metres, where it can be read
    has_length: bool
    wording: Wording
    has_label: bool
    size: str  # the size or the bore; blank where it carries over from the row above
    has_details: bool  # two nodes, fittings or the like, which no total has
    follows_a_break: bool  # a blank row, a heading or a total
    ends_a_block: bool
    hidden_above: float  # the length in hidden rows, which a spreadsheet's sum takes in


def wording_of(texts: Sequence[str]) -> Wording:
    tidied = [tidy(text[:200]) for text in texts]
    if any(map(_SAYS_TOTAL.search, tidied)):
        return Wording.SAYS_TOTAL
    return Wording.MENTIONS_TOTAL if any(map(_MENTIONS_TOTAL.search, tidied)) else Wording.NEITHER


def _groups(entry: Entry, above: list[Entry]) -> Iterator[tuple[list[Entry], float]]:
    """Gives each set of rows that this row could be the total of, with the set's length."""
    groups = [above[start:] for start, first in enumerate(above) if start == 0 or first.follows_a_break]
    if entry.size and entry.wording is not Wording.NEITHER:
        groups.append([each for each in above if each.size == entry.size])
    yield from ((group, sum(each.length or 0.0 for each in group)) for group in groups)
    if entry.hidden_above:
        yield above, entry.hidden_above + sum(each.length or 0.0 for each in above)


def _summed(entry: Entry, above: list[Entry], tolerance: float) -> list[Entry]:
    """Finds the largest set of rows whose lengths add up to this row's."""
    length = entry.length or 0.0
    matches = (group for group, total in _groups(entry, above) if total and isclose(total, length, rel_tol=tolerance))
    return max(matches, key=len, default=[])


def _with_the_word(entry: Entry, above: list[Entry]) -> Verdict:
    """Judges a row that says or mentions a word for a total."""
    says_so = entry.wording is Wording.SAYS_TOTAL
    summed = _summed(entry, above, _ROUNDED)
    if entry.length is None or not above:
        # With no sum to go by. A segment's length is then refused for its own cause.
        like_a_pipe = entry.size or entry.has_details or (entry.has_length and not says_so)
        return Verdict.SEGMENT if like_a_pipe else Verdict.TOTAL
    if len(summed) > 1 and (says_so or not entry.size):
        return Verdict.TOTAL
    # A total that is out of date is still longer than any row in it.
    longest = all(entry.length >= (each.length or 0.0) for each in above)
    if says_so and not entry.size:
        return Verdict.TOTAL if summed or longest else Verdict.UNSURE
    if entry.size and not says_so:
        return Verdict.UNSURE if len(summed) > 1 else Verdict.SEGMENT
    return Verdict.UNSURE if summed or longest else Verdict.SEGMENT


def _by_value(entry: Entry, above: list[Entry]) -> Verdict:
    """Judges a row with no word for a total. Lengths may add up by chance, so it must also look unlike the rest."""
    exact = _summed(entry, above, _EXACTLY)
    summed = exact or _summed(entry, above, _ROUNDED)
    if entry.has_details or not summed or (entry.size and entry.has_label):
        return Verdict.SEGMENT
    lacks_size = all(each.size for each in summed)
    lacks_label = not entry.has_label and all(each.has_label for each in summed)
    if entry.size:
        # A sum that was dragged across the table adds up the sizes too.
        sizes_add_up = isclose(bare_number(entry.size) or -1.0, sum(bare_number(each.size) or 0.0 for each in summed))
        return Verdict.UNSURE if len(exact) > 1 and (lacks_label or sizes_add_up) else Verdict.SEGMENT
    if lacks_size and lacks_label:
        return Verdict.TOTAL if len(exact) > 1 else Verdict.UNSURE
    stands_out = lacks_size or lacks_label or entry.ends_a_block
    return Verdict.UNSURE if len(exact) > 1 and stands_out else Verdict.SEGMENT


def judge(entry: Entry, above: list[Entry]) -> Verdict:
    """Decides whether a row is a segment or a total. `above` holds the segments so far."""
    return _by_value(entry, above) if entry.wording is Wording.NEITHER else _with_the_word(entry, above)


def _could_be_a_segments(cell: Cell) -> bool:
    if not isinstance(cell, str) or _VALUE.match(tidy(cell)):
        return True
    with suppress(Unreadable):
        return bool(family_named(cell))
    return False


def _joins_nodes(row: Row, layout: ColumnLayout) -> bool:
    """Whether the row names both of its nodes. One name alone may be a heading, or the word Total."""
    names = [
        str(row[column.index])
        for column in layout.columns
        if column.field in NODE_FIELDS and column.index not in row.spans
    ]
    return sum(bool(node_key(name)) for name in names) == 2


def _first_column(layout: ColumnLayout) -> int:
    """Gives the first of the columns that describe the pipe itself."""
    return next(column.index for column in layout.columns if column.field not in NODE_FIELDS)


def _is_remark(row: Row, layout: ColumnLayout, stands_apart: bool) -> bool:
    """Whether the row is a note. Close under the table, words alone could be a segment that lacks its length."""
    first, *others = row.own_columns
    if first > _first_column(layout) or _joins_nodes(row, layout) or (others and layout.cells(row, "length")):
        return False
    if any(map(_could_be_a_segments, layout.cells(row, *_BUT_THE_LABEL))):
        return False
    return stands_apart or row.spans.get(first, 1) > 1 or bool(_NOTE.match(tidy(str(row[first]))))


def _reason_to_skip(row: Row, layout: ColumnLayout, stands_apart: bool) -> str | None:
    if row.is_hidden:
        return "hidden, or filtered out"
    if any(row.cells == headings.cells for headings in layout.heading_rows):
        return "the headings again"
    filled = [column.field for column in layout.columns if column.index in row.own_columns]
    if set(filled) <= set(NODE_FIELDS) and not _joins_nodes(row, layout):
        return "nothing in the columns that are read"
    return "a note or a heading" if _is_remark(row, layout, stands_apart) else None


def _wording(row: Row, layout: ColumnLayout) -> Wording:
    """Reads the row's own words. Unread columns to the right hold comments, which may speak of a total too."""
    read = {column.index for column in layout.columns}
    before_length = range(layout.length.index)
    return wording_of([str(row[index]) for index in row.own_columns if index in read or index in before_length])


def _length(row: Row, layout: ColumnLayout, reader: CellReader) -> float | None:
    with suppress(Unreadable):
        text = reader.text(row[layout.length.index], "length", layout.length.unit)
        quantity = read_quantity(text, Kind.LENGTH, reader.system)
        return quantity.unit.to_si(quantity.number)
    return None


def _entries(layout: ColumnLayout, rows: list[Row], reader: CellReader) -> Iterator[Entry]:
    """Describes each of `rows`, which are those of the layout that hold a segment or a total."""
    numbers = {row.number for row in rows}
    unbroken = numbers | {row.number for row in layout.rows if row.is_hidden}
    hidden_above = 0.0
    for row in layout.rows:
        if row.is_hidden:
            hidden_above += _length(row, layout, reader) or 0.0
        if row.number not in numbers:
            continue
        sizes = (str(cell) for cell in layout.cells(row, "size", "diameter") if str(cell) not in _NOT_A_SIZE)
        details = (cell for cell in layout.cells(row, "fittings", "outlet", "device") if isinstance(cell, str))
        yield Entry(
            length=_length(row, layout, reader),
            has_length=bool(layout.cells(row, "length")),
            wording=_wording(row, layout),
            has_label=bool(layout.cells(row, "label")) or row.own_columns[0] < _first_column(layout),
            size=next((size for size in sizes if wording_of([size]) is Wording.NEITHER), ""),
            has_details=_joins_nodes(row, layout) or any(_NAMES_A_THING.search(tidy(text)) for text in details),
            follows_a_break=row.number - 1 not in unbroken,
            ends_a_block=row.number + 1 not in unbroken,
            hidden_above=hidden_above,
        )


def _unsure(row: Row, layout: ColumnLayout, entry: Entry) -> InputError:
    if entry.wording is Wording.NEITHER:
        doubt = "is the sum of the lengths above"
        remedy = "give it a label and a size"
    else:
        doubt = "could be a total or a pipe"
        remedy = "label it another way"
    where = place(row, layout.length.index, layout.length.heading)
    return refusal(f"{where}: this {doubt}. If it is a total, delete the row; if a pipe, {remedy}.")


def _without_remarks(layout: ColumnLayout) -> tuple[list[Row], list[Skipped]]:
    rows: list[Row] = []
    skipped = [Skipped(row.number, "above the headings") for row in layout.titles]
    after_a_gap = False
    for before, row in zip([layout.heading_rows[-1], *layout.rows], layout.rows, strict=False):
        after_a_gap = after_a_gap or (bool(rows) and row.number > before.number + 1)
        if reason := _reason_to_skip(row, layout, after_a_gap):
            skipped.append(Skipped(row.number, reason))
        else:
            rows.append(row)
            after_a_gap = False
    return rows, skipped


def segment_rows(
    layout: ColumnLayout, reader: CellReader, known: Mapping[int, Verdict] | None = None
) -> tuple[list[Row], list[Skipped]]:
    """Picks out the segments, and lists the rows that were skipped. `known` settles some rows, by number.

    It raises `InputError` for a row that could be either a total or a segment.
    """
    candidates, skipped = _without_remarks(layout)
    rows: list[Row] = []
    above: list[Entry] = []
    after_a_total = False
    for row, entry in zip(candidates, _entries(layout, candidates, reader), strict=True):
        verdict = (known or {}).get(row.number) or judge(entry, above)
        if verdict is Verdict.UNSURE:
            raise _unsure(row, layout, entry)
        if verdict is Verdict.TOTAL:
            skipped.append(Skipped(row.number, "a total"))
        elif len(rows) == MAX_SEGMENTS:
            raise refusal(f"Row {row.number} is past the limit: a run has at most {MAX_SEGMENTS} segments.")
        else:
            rows.append(row)
            above.append(replace(entry, follows_a_break=True) if after_a_total else entry)
        after_a_total = verdict is Verdict.TOTAL
    return rows, sorted(skipped, key=lambda each: each.row)
