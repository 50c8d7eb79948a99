"""What a fitting costs: a loss coefficient K, or under NFPA 13 a length of pipe."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True, slots=True)
class ChartCell:
    """One Schedule 40 size in a fitting's row of the NFPA 13 chart."""

    size: str
    bore: float
    length: float | None  # None where the chart is blank


@dataclass(frozen=True, slots=True)
class Fitting:
    id: str
    name: str
    k: float | Callable[[float], float]  # a constant, or a function of the bore
    chart: tuple[ChartCell, ...]


@dataclass(frozen=True, slots=True)
class FittingCost:
    """All the fittings of one kind in a segment. They cost `length` when there is a `cell`, otherwise `k`."""

    fitting: Fitting
    count: int
    k: float = 0.0
    length: float = 0.0
    cell: ChartCell | None = None


def c_correction(c: float) -> float:
    """The chart is drawn for C = 120; other pipe takes (C/120)^1.85 times its lengths.

    >>> round(c_correction(150), 2)
    1.51
    """
    factor: float = (c / 120) ** 1.85
    return factor


def bore_correction(bore: float, schedule_40_bore: float) -> float:
    """The chart is drawn for Schedule 40; other pipe takes (bore / Schedule 40 bore)^4.87 times its lengths.

    >>> round(bore_correction(2.157, 2.067), 3)
    1.231
    """
    factor: float = (bore / schedule_40_bore) ** 4.87
    return factor


def cost_by_k(fitting: Fitting, count: int, bore: float) -> FittingCost:
    return FittingCost(fitting, count, k=count * (fitting.k(bore) if callable(fitting.k) else fitting.k))


def cost_by_chart(fitting: Fitting, count: int, bore: float, nominal: str | None, c: float) -> FittingCost:
    """The chart's length at the nominal size, else at the nearest Schedule 40 bore; K where the chart is blank."""
    cell = next((cell for cell in fitting.chart if cell.size == nominal), None)
    cell = cell or min(fitting.chart, key=lambda cell: abs(cell.bore - bore))
    if cell.length is None:
        return cost_by_k(fitting, count, bore)
    length = count * cell.length * c_correction(c) * bore_correction(bore, cell.bore)
    return FittingCost(fitting, count, length=length, cell=cell)


def chart_steps(fitting: Fitting) -> list[float]:
    """The bores at which the nearest chart size changes, so that the fitting's cost jumps."""
    return [(smaller.bore + larger.bore) / 2 for smaller, larger in pairwise(fitting.chart)]
