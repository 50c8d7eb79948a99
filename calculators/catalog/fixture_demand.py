"""Peak demand from water supply fixture units."""

from ..hydraulics.elements.friction import GPM
from ..hydraulics.numerics.interpolation import interpolate
from .tables import read_table

TABLE_NAME = "International Plumbing Code, Table E103.3(3)"
_ROWS = read_table("fixture_demand")
DEMAND = {
    flush: [(float(row["wsfu"]), float(gpm) * GPM) for row in _ROWS if (gpm := row[f"flush_{flush}_gpm"])]
    for flush in ("tank", "valve")
}


def peak_demand(fixture_units: float, flush: str) -> float | None:
    """By straight lines between the table's rows; None past its ends.

    >>> round(peak_demand(55, "valve") / GPM, 6)
    52.0
    """
    rows = DEMAND[flush]
    if not rows[0][0] <= fixture_units <= rows[-1][0]:
        return None
    return interpolate(rows, fixture_units)
