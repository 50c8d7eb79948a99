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
MOST_UNITS = float(_ROWS[-1]["wsfu"])


def peak_demand(fixture_units: float, flush: str) -> float:
    """Gives the peak flow for some fixture units, by straight lines between the table's rows.

    >>> round(peak_demand(55, "valve") / GPM, 6)
    52.0
    """
    return interpolate(DEMAND[flush], fixture_units)
