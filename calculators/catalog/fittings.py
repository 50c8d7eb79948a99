"""The fittings on offer, with their K values and their rows of the NFPA 13 chart."""

from fluids.constants import foot
from fluids.fittings import K_butterfly_valve_Crane

from ..hydraulics.fittings import ChartCell, Fitting
from .pipes import SCHEDULE_40
from .tables import read_table

_K_BY_BORE = {"butterfly-valve": K_butterfly_valve_Crane}


def _fittings() -> dict[str, Fitting]:
    lengths = {
        (row["fitting"], row["size"]): float(row["equivalent_ft"]) * foot
        for row in read_table("nfpa13_fitting_lengths")
    }
    fittings = {}
    for row in read_table("fittings"):
        key = row["fitting"]
        chart = tuple(ChartCell(size.name, size.bore, lengths.get((key, size.name))) for size in SCHEDULE_40.sizes)
        fittings[key] = Fitting(key, row["name"], float(row["k"]) if row["k"] else _K_BY_BORE[key], chart)
    return fittings


FITTINGS = _fittings()
