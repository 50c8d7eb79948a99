"""A pump that stands at a given segment, and the pressures at its two sides.

All the flow passes it, so beyond it the run is just as if it stood at the inlet, which is how it is solved. Only the
suction side differs, by the pressure that the pump adds.
"""

from dataclasses import dataclass
from typing import NamedTuple

from fluids.constants import foot

from ..elements.supplies import FixedPressure, HydrantTest
from ..network.wiring import Wiring

NPSH_MARGIN: float = 2 * foot


def suction_side(wiring: Wiring, segment: int) -> frozenset[int]:
    """The segments that a pump at this one's start does not feed. At the first, it feeds the inlet itself."""
    return frozenset(range(len(wiring.ends))).difference(wiring.branch(segment)) if segment else frozenset()


@dataclass(frozen=True, slots=True)
class PumpSite:
    segment: int  # at whose start it stands
    node: int  # that start, which the pump draws from
    suction_side: frozenset[int]
    source: FixedPressure | HydrantTest  # what feeds the inlet
    npsh_required: float = 0.0


class PumpEnds(NamedTuple):
    suction: float
    discharge: float
    added: float  # below zero where the source alone gives more than the outlets are held to
    npsh_available: float  # pressures leave velocity head out, so it is already in the suction's
