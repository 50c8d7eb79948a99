"""The answer as CSV, laid out for a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator

from ..inputs.fields import NAMES, Syntax, with_segment
from ..quantities.units import Kind
from ..results.answer import Answer
from ..results.charts.curves import curves_for, main_curves
from ..results.report import Json, report
from ..results.tables.friction import FrictionTable, shows_friction_table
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
)

_FORMULA_START = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")  # some spreadsheets start a new cell at a semicolon
# The words that a spreadsheet accepts inside a date, a time or an amount, in the commoner languages.
_MONTHS = (
    "january february march april may june july august september october november december januar februar märz mrz mai "
    "juni juli oktober dezember janvier février mars avril juin juillet août septembre octobre novembre décembre enero "
    "febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
)
_VALUE_WORDS = {month[:length] for month in _MONTHS.split() for length in (3, 4, None)}
_VALUE_WORDS |= {"am", "pm", "e", "t", "usd", "eur", "gbp", "chf", "kr"}
_TRUTH = re.compile(r"true|false|wahr|falsch|vrai|faux|verdadero|falso|#.*[!?a]")
_THREE_DECIMALS = re.compile(r"\.[0-9]{3}(?![0-9])")


def _reads_as_a_value(text: str) -> bool:
    lower = text.lower()
    only_value_words = set(re.findall(r"[^\W\d_]+", lower)) <= _VALUE_WORDS
    is_tag = re.fullmatch(r"[a-z][0-9 -]+", lower)  # such as T1
    return bool(_TRUTH.fullmatch(lower)) or (only_value_words and any(map(str.isdigit, text)) and not is_tag)


def _cell(value: str | float | None) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        # Where the point groups thousands, 2.067 would be read as 2067.
        return _THREE_DECIMALS.sub(r"\g<0>0", f"{value:.12g}")
    # An apostrophe keeps a spreadsheet from running text as a formula, or turning it into a number or a date.
    guarded = _FORMULA_START.sub(r"\1'", value)
    return f"'{guarded}" if _reads_as_a_value(guarded) and not guarded.startswith("'") else guarded


def _inputs(answer: Answer) -> Iterator[Cells]:
    """Lists every field that was given, with its unit."""
    job = answer.job
    show = answer.show
    yield ["Input", "Value", "Unit"]
    yield ["Units", job.system.id]
    yield ["Equation", answer.names.equation]
    degrees = show.units[Kind.TEMPERATURE]
    yield [f"{answer.names.liquid.title()} temperature", degrees.from_si(job.liquid.temperature), degrees.symbol]
    for name, (number, field) in NAMES.items():
        if name not in job.fields or name in ("units", "equation", "temperature", "title"):
            continue
        label = with_segment(field.label, name)
        if quantity := job.quantities.get(name):
            yield [label, quantity.number, quantity.unit.symbol]
        elif field.kind is Syntax.SIZE and (size := job.pipes[number - 1].size):
            yield [label, size.label]
        elif field.kind is Syntax.PUMP:
            yield [label, f"flow:head {job.fields[name]}", pump_units(job.system)]
        else:
            yield [label, job.fields[name]]


def _segments(answer: Answer, segments: list[Json]) -> Iterator[Cells]:
    columns = segment_columns(segments)
    nodes = ("from", "to") if answer.has_nodes else ()
    yield ["Segment", "Label", *map(str.title, nodes), "Pipe", *columns.values()]
    for index, segment in enumerate(segments):
        yield [
            index + 1,
            segment["label"],
            *(segment[key] for key in nodes),
            answer.names.pipe(index),
            *segment_values(segment, columns),
        ]


def csv_file(answer: Answer, link: str) -> bytes:
    """Writes the inputs, the results, the segments, any outlets and the chart's figures, with a blank line between."""
    body = report(answer, link)
    # At a semicolon some spreadsheets would split the link, and the guard against that would corrupt it.
    whole_link = link.replace(";", "%3B")
    heading: list[Cells] = [["Title", answer.job.title], ["Made by", f"Headloss {__version__}"], ["Link", whole_link]]
    text = io.StringIO()
    writer = csv.writer(text)
    for block in (
        heading,
        _inputs(answer),
        result_rows(answer, body),
        *([option_rows(answer)] if answer.pins else []),
        _segments(answer, body["segments"]),
        *([outlet_rows(body["outlets"])] if "outlets" in body else []),
        curve_rows(answer, main_curves(curves_for(answer))),
        *([friction_rows(FrictionTable(answer))] if shows_friction_table(answer) else []),
    ):
        writer.writerows(map(_cell, row) for row in block)
        writer.writerow([])
    # Without the byte-order mark Excel reads the file in the local code page.
    return text.getvalue().encode("utf-8-sig")
