"""The longest texts in each column of the run's table, so that no cell hides what it holds.

The browser lays out only the rows that are in sight, so it cannot compare them. Instead every cell holds its column's
longest texts, unseen, and the browser measures those in its own font.
"""

import re
from collections.abc import Iterable

from ...quantities.figures import Figures
from ...quantities.units import Kind
from .controls import PIPE_OPTIONS, outlet_choice, outlet_options, words_of_option
from .css import in_css_string
from .row import RowView

_FIGURE_COLUMNS = ("flow", "speed", "loss", "end")
_MOST_TEXTS = 3  # the one with most letters is not always the widest
_MOST_LETTERS = 52  # a longer label or list of fittings is repeated in full under its row


def _size_words(row: RowView) -> str:
    """Gives what a row's size cell shows: a size, or else a bore that was typed or carried over."""
    if row.found:
        return row.auto_words
    if row.pipe.size:
        return row.pipe.size.label
    if row.texts["pipe"]:
        return row.texts["size"] or "Choose a size"
    return row.texts["diameter"] or "0.000"


def _texts_in(column: str, rows: list[RowView]) -> Iterable[str]:
    system = rows[0].job.system
    typed = {row.texts[column] for row in rows}
    match column:
        case "pipe":
            families = {row.pipe.family.id if row.pipe.family else row.texts["pipe"] for row in rows}
            return (words_of_option(PIPE_OPTIONS, each) for each in families)
        case "size":
            return map(_size_words, rows)
        case "outlet":
            options = outlet_options(system)
            return (words_of_option(options, outlet_choice(text, options)) for text in typed)
        case "rise":
            implied = (Figures(system).given_number(row.rise, Kind.LENGTH) for row in rows if row.has_implied_rise)
            return (*typed, *implied)
        case "draw":
            return (row.draw_text for row in rows)
    return typed


def _longest(texts: Iterable[str]) -> str:
    r"""Gives the longest texts as the lines of a CSS string, with all but their letters and digits escaped.

    Any change to these restyles the whole page. So every figure is written as zeros, and four always have room.

    >>> _longest(["1-1/4", '2"'])
    '0\\2d 0\\2f 0\\a 0000\\a 0\\22 '
    """
    shapes = {re.sub("[0-9.]", "0", text[:_MOST_LETTERS]) for text in set(texts)}
    shapes = {"0000", *(shape for shape in shapes if shape not in "0000")}
    lines = "\n".join(sorted(shapes, key=lambda shape: (-len(shape), shape))[:_MOST_TEXTS])
    return in_css_string(lines)


def longest_texts(rows: list[RowView], row_figures: list[list[str]]) -> dict[str, str]:
    """Gives the longest texts of each column, by its class."""
    inputs = {column: _texts_in(column, rows) for column in rows[0].context.columns}
    figures = dict(zip(_FIGURE_COLUMNS, zip(*row_figures, strict=True), strict=False))
    return {column: _longest(texts) for column, texts in (inputs | figures).items()}
