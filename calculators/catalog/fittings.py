"""The fittings on offer, with their K values and their rows of the NFPA 13 chart."""

from collections.abc import Callable

from fluids.constants import foot
from fluids.fittings import K_butterfly_valve_Crane, K_foot_valve_Crane

from ..hydraulics.elements.fittings import ChartCell, Fitting, sudden_change_k
from .pipes import SCHEDULE_40
from .tables import read_table

_K_BY_BORE: dict[str, Callable[[float, float], float]] = {
    "butterfly-valve": lambda bore, _: K_butterfly_valve_Crane(bore),
    "foot-valve": lambda bore, _: K_foot_valve_Crane(bore, style=0),
    "foot-valve-hinged": lambda bore, _: K_foot_valve_Crane(bore, style=1),
    "size-change": sudden_change_k,
}
_ROWS = read_table("fittings")


def _fittings() -> dict[str, Fitting]:
    lengths = {
        (row["fitting"], row["size"]): float(row["equivalent_ft"]) * foot
        for row in read_table("nfpa13_fitting_lengths")
    }
    fittings = {}
    for row in _ROWS:
        key = row["fitting"]
        chart = tuple(ChartCell(size.name, size.bore, lengths.get((key, size.name))) for size in SCHEDULE_40.sizes)
        k = float(row["k"]) if row["k"] else _K_BY_BORE[key]
        crane_multiple = float(row["crane_multiple"]) if row["crane_multiple"] else None
        fittings[key] = Fitting(key, row["name"], k, crane_multiple, chart)
    return fittings


FITTINGS = _fittings()
SIZE_CHANGE = FITTINGS["size-change"]
ENTRANCE = FITTINGS["entrance"]
EXIT = FITTINGS["exit"]
CHECK_VALVES = tuple(FITTINGS[key] for key in ("swing-check", "foot-valve", "foot-valve-hinged"))
EVERYDAY_NAMES = {name: row["fitting"] for row in _ROWS for name in row["also_called"].split("|") if name}
