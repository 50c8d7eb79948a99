"""The Layout, a schematic of the system. A trunk runs down the left, and all that hangs from it lies in lanes."""

from functools import lru_cache

from ...hydraulics.network.run import Run
from ...hydraulics.network.wiring import Ends, Wiring
from .lanes import Plan, plan_from
from .trunks import likely_trunks


def plan_of(run: Run) -> Plan:
    """Plans the layout. It goes by the wiring and the bores alone, so that it holds still while lengths are typed."""
    widths = tuple(2 if segment.outlet_count > 1 else 1 for segment in run.segments)
    return _tidiest_plan(run.wiring.ends, tuple(segment.bore for segment in run.segments), widths)


@lru_cache(maxsize=32)
def _tidiest_plan(ends: tuple[Ends, ...], bores: tuple[float, ...], widths: tuple[int, ...]) -> Plan:
    wiring = Wiring(ends)
    # Where two ways reach a node, the shorter is drawn as its lane; or else the narrower, as in a sprinkler grid.
    tie_breaks = [[0.0] * len(bores), list(bores)] if wiring.meshes else [list(bores)]
    plans = (plan_from(wiring, trunk, widths, each) for trunk in likely_trunks(wiring, bores) for each in tie_breaks)
    return min(plans, key=lambda plan: plan.untidiness)
