"""The widths of the columns of the run's table, so that no cell hides what it holds.

The browser cannot find them itself, since it lays out only the rows that are in sight. All widths are in rem.
"""

from collections.abc import Iterable

from ...inputs.fields import MAX_TEXT
from ...quantities.figures import Figures
from ...quantities.units import Kind
from ...results.tables.run import RunFigures
from .controls import PIPE_OPTIONS, outlet_choice, outlet_options, words_of_option
from .row import RowView

FIGURE_COLUMNS = ("flow", "speed", "loss", "end")

_FULL_WIDTH = 74.75  # inside the table's card, on a screen that is as wide as the page gets
_FONT_SIZE = 0.8125
# The widths of letters, as shares of the font's size. They are those of a wide font, so that any other fits too.
_LETTER_WIDTHS = (
    dict.fromkeys("iIjl.,:;'’/ ", 0.32)
    | dict.fromkeys("frt-()", 0.41)
    | dict.fromkeys("cksvxyz", 0.57)
    | dict.fromkeys("mwMW%@×", 0.97)
)
_ROUND_A_BOX = 0.95  # its padding and border, and the cell's own padding
_ROUND_A_CHOICE = 1.8  # that includes its arrow
_ROUND_A_FIGURE = 0.6
_BUTTONS = 9.6
# A column that no row uses keeps only this much, which its heading needs.
_LEAST = {
    "label": 2.8,
    "from": 2.8,
    "to": 2.8,
    "pipe": 5.0,
    "size": 3.5,
    "length": 3.4,
    "rise": 2.4,
    "fittings": 3.6,
    "outlet": 3.5,
    "design_flow": 5.2,
    "draw": 2.8,
    "flow": 3.0,
    "speed": 3.7,
    "loss": 3.0,
    "end": 4.1,
}
_MOST = 22.0  # a longer label or list of fittings is repeated in full under its row
# What a row may move to a second line, from the least to the most. The styles know each by its key.
_SECOND_LINES = {
    "": (),
    "buttons": ("buttons",),
    "half-row": ("length", "rise", "fittings", "outlet", "design_flow", "draw", "buttons"),
}


def _letter_width(letter: str) -> float:
    if ord(letter) > 0x2E7F:  # the scripts of East Asia
        return 1.0
    return _LETTER_WIDTHS.get(letter, 0.72 if letter.isupper() else 0.64)


def _text_width(text: str) -> float:
    return _FONT_SIZE * sum(map(_letter_width, text[:MAX_TEXT]))  # any more letters are far past the widest column


def _size_words(row: RowView) -> str:
    """Gives what a row's size cell shows: a size, or else a bore that was typed or carried over."""
    if row.found:
        return row.auto_words
    if row.pipe.size:
        return row.pipe.size.label
    if row.texts["pipe"]:
        return row.texts["size"] or "Choose a size"
    return row.texts["diameter"] or "0.000"


class Columns:
    """The width of each column, by its class, and what a row must move to a second line to fit."""

    def __init__(self, rows: list[RowView], row_figures: list[list[str]], totals: RunFigures | None) -> None:
        self.widths = {"number": 1.7 + 0.55 * len(str(len(rows))), "buttons": _BUTTONS}
        for name in rows[0].context.columns:
            self._fit(name, *self._contents(name, rows))
        for position, name in enumerate(FIGURE_COLUMNS):
            self._fit(name, (cells[position] for cells in row_figures), _ROUND_A_FIGURE)
        if totals:
            self._fit("loss", [totals.loss], _ROUND_A_BOX)  # it is in bold

        self.second_line = next((each for each in _SECOND_LINES if self._first_line(each) <= _FULL_WIDTH), "half-row")
        if self.second_line:
            self.widths["buttons"] = self._across(FIGURE_COLUMNS)

    def _first_line(self, second_line: str) -> float:
        return self._across(name for name in self.widths if name not in _SECOND_LINES[second_line])

    def _fit(self, name: str, texts: Iterable[str], padding: float) -> None:
        widest = padding + max(map(_text_width, set(texts)), default=0.0)
        self.widths[name] = round(min(max(widest, self.widths.get(name, _LEAST[name])), _MOST), 2)

    @staticmethod
    def _contents(name: str, rows: list[RowView]) -> tuple[Iterable[str], float]:
        """Gives the texts that a column shows, and the room that its controls take round them."""
        system = rows[0].job.system
        show = Figures(system)
        typed = {row.texts[name] for row in rows}
        match name:
            case "pipe":
                families = (row.pipe.family.id if row.pipe.family else row.texts["pipe"] for row in rows)
                return (words_of_option(PIPE_OPTIONS, each) for each in set(families)), _ROUND_A_CHOICE
            case "size":
                return (_size_words(row) for row in rows), _ROUND_A_CHOICE
            case "outlet":
                options = outlet_options(system)
                return (words_of_option(options, outlet_choice(text, options)) for text in typed), _ROUND_A_CHOICE
            case "rise":
                implied = (show.given_number(row.rise, Kind.LENGTH) for row in rows if row.has_implied_rise)
                return (*typed, *implied), _ROUND_A_BOX
        return typed, _ROUND_A_BOX

    def _across(self, names: Iterable[str]) -> float:
        return round(sum(self.widths.get(name, 0.0) for name in names), 2)

    @property
    def spans(self) -> dict[str, float]:
        """The widths that take in several columns, by the names that the styles have for them."""
        whole = max(self._first_line(self.second_line), self._across(("number", *_SECOND_LINES[self.second_line])))
        beyond_figures = 0.0 if self.second_line else _BUTTONS
        return {
            "whole": round(min(whole, _FULL_WIDTH), 2),
            "indent": self.widths["number"],
            "figures": self._across(FIGURE_COLUMNS),
            "beyond-figures": beyond_figures,
            "after-loss": round(self.widths["end"] + beyond_figures, 2),
        }
