"""The pieces that every chart is made of.

A `ChartSpec` is a plain dict in the form of a Plotly figure. Its ranges, ticks and margins are spelled out, so that the
page can draw the same picture without Plotly. The page colours each trace by the role in its `meta`.
"""

from collections.abc import Iterable
from math import ceil, floor
from typing import Any

from ...quantities.numbers import write_number
from .curves import round_step

ChartSpec = dict[str, Any]

_MOST_TICKS = 7
_DIGIT_WIDTH = 7.4  # px


def short(numbers: Iterable[float | None]) -> list[float | None]:
    """Rounds numbers to six figures, to keep the page small."""
    return [number and float(f"{number:.6g}") for number in numbers]


def round_ticks(low: float, high: float, most: int = _MOST_TICKS) -> list[float]:
    """Chooses round values for an axis's ticks.

    >>> round_ticks(-3, 21)
    [0.0, 5.0, 10.0, 15.0, 20.0]
    """
    step = round_step(high - low, most, (1, 2, 5))
    return [step * index for index in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]


def padded(values: Iterable[float], below: float = 0.08, above: float = 0.08) -> tuple[float, float]:
    """Gives a range that holds the values with room to spare, however alike they are."""
    listed = list(values)
    low = min(listed)
    high = max(listed)
    span = max(high - low, 1e-3 * max(abs(low), abs(high))) or 1.0
    if high == low:
        high += span
    return low - below * span, high + above * span


def axis(title: str, low: float, high: float) -> ChartSpec:
    ticks = round_ticks(low, high)
    return {
        "title": {"text": title},
        "range": short([low, high]),
        "tickvals": short(ticks),
        "ticktext": list(map(write_number, ticks)),
    }


def line(name: str, role: str, width: float = 2.5, dash: str = "solid") -> ChartSpec:
    return {"name": name, "meta": role, "mode": "lines", "line": {"width": width, "dash": dash}}


def markers(name: str, role: str, symbol: str, size: int) -> ChartSpec:
    return {"name": name, "meta": role, "mode": "markers", "marker": {"symbol": symbol, "size": size}}


def figure_of(traces: list[ChartSpec], across: ChartSpec, up: ChartSpec) -> ChartSpec:
    widest_label = max(map(len, up["ticktext"]), default=1) * _DIGIT_WIDTH
    margin = {"l": round(34 + widest_label), "r": 16, "t": 8, "b": 46}
    return {"data": traces, "layout": {"xaxis": across, "yaxis": up, "margin": margin}}
