"""What a fitting costs: a loss coefficient K, or under NFPA 13 a length of pipe."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from fluids.fittings import contraction_sharp, diffuser_sharp
from fluids.friction import ft_Crane

from .friction import NFPA13_FORM

CHART_C = 120  # the C that the NFPA 13 chart is drawn for


class KMethod(StrEnum):
    """Where a fitting's loss coefficient K comes from."""

    TYPICAL = "typical"  # one K at every size
    CRANE = "crane"  # a multiple of f_T, so less in larger pipe


@dataclass(frozen=True, slots=True)
class ChartCell:
    """One Schedule 40 size in a fitting's row of the NFPA 13 chart."""

    size: str
    bore: float
    length: float | None  # None where the chart is blank


@dataclass(frozen=True, slots=True, eq=False)
class Fitting:
    """One kind of fitting in the catalogue, with each of the ways in which its loss can be counted."""

    id: str
    name: str
    k: float | Callable[[float, float], float]  # a constant, or a function of the bore and the bore before it
    crane_multiple: float | None  # None where `k` serves under either method
    chart: tuple[ChartCell, ...]


@dataclass(frozen=True, slots=True)
class FittingCost:
    """All the fittings of one kind in a segment. They cost `length` when there is a `cell`, otherwise `k`."""

    fitting: Fitting
    count: int
    k: float = 0.0
    length: float = 0.0
    cell: ChartCell | None = None
    crane_factor: float | None = None  # f_T, where K is a multiple of it


def c_correction(c: float) -> float:
    """Gives the factor that makes the chart's lengths lose as much in pipe of another C.

    >>> round(c_correction(150), 2)
    1.51
    """
    factor: float = (c / CHART_C) ** NFPA13_FORM.flow_exponent
    return factor


def bore_correction(bore: float, schedule_40_bore: float) -> float:
    """Gives the factor that makes the chart's lengths lose as much in a bore other than Schedule 40's.

    >>> round(bore_correction(2.157, 2.067), 3)
    1.231
    """
    factor: float = (bore / schedule_40_bore) ** NFPA13_FORM.bore_exponent
    return factor


def sudden_change_k(bore: float, bore_before: float) -> float:
    """Gives the K of a sudden change of bore, which applies to the velocity after the change.

    With β the ratio of the bores, a contraction costs 0.5 (1 - β²) and an enlargement (1 - β²)² / β⁴. Source: Crane
    TP-410.

    >>> sudden_change_k(1, 2), sudden_change_k(2, 1)
    (0.375, 9.0)
    """
    if bore <= bore_before:
        return float(contraction_sharp(bore_before, bore, method="Crane"))
    return float(diffuser_sharp(bore_before, bore) * (bore / bore_before) ** 4)


def cost_by_k(fitting: Fitting, count: int, bore: float, bore_before: float, method: KMethod) -> FittingCost:
    """Counts fittings by their loss coefficient."""
    if method is KMethod.CRANE and fitting.crane_multiple:
        factor = ft_Crane(bore)
        return FittingCost(fitting, count, k=count * fitting.crane_multiple * factor, crane_factor=factor)
    each = fitting.k(bore, bore_before) if callable(fitting.k) else fitting.k
    return FittingCost(fitting, count, k=count * each)


def cost_by_chart(fitting: Fitting, count: int, bore: float, nominal: str | None, c: float) -> FittingCost | None:
    """Counts fittings by their length in the NFPA 13 chart. It gives None where the chart is blank.

    The chart is read at the pipe's nominal size, or else at the Schedule 40 size of nearest bore.
    """
    cell = next((cell for cell in fitting.chart if cell.size == nominal), None)
    cell = cell or min(fitting.chart, key=lambda cell: abs(cell.bore - bore))
    if cell.length is None:
        return None
    length = count * cell.length * c_correction(c) * bore_correction(bore, cell.bore)
    return FittingCost(fitting, count, length=length, cell=cell)


def chart_steps(fitting: Fitting) -> list[float]:
    """The bores at which the nearest chart size changes, so that the fitting's cost jumps."""
    return [(smaller.bore + larger.bore) / 2 for smaller, larger in pairwise(fitting.chart)]
