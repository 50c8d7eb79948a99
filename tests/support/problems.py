"""Problems built straight from the hydraulics' own types, with no fields and no parsing. They are in US units."""

from math import nan

from fluids.constants import foot, inch, psi
from networks import WATER

from calculators.hydraulics.elements.friction import GPM, Equation
from calculators.hydraulics.elements.outlets import fixed
from calculators.hydraulics.elements.supplies import FixedPressure
from calculators.hydraulics.network.run import Run, Segment, Size
from calculators.hydraulics.network.wiring import Wiring
from calculators.hydraulics.solving.problem import FlowSetBy, Problem

C = 150
SIZES = tuple(Size(f"{bore:g}", bore * inch, None) for bore in (0.5, 0.75, 1, 1.5, 2))


def head_lost(gpm, bore, length):
    """The feet of head lost by EPANET's form of Hazen-Williams, written out."""
    return 4.727 * length * (gpm / 448.831) ** 1.852 / (C**1.852 * (bore / 12) ** 4.871)


def segment(length, bore=nan, rise=0, draw=0, outlet=0):
    """`outlet` is the flow of one fixed outlet at the segment's end. A segment with no bore is to be sized."""
    taken = {"outlet": fixed(outlet * GPM), "outlet_count": 1} if outlet else {}
    return Segment(bore * inch, length * foot, c=C, rise=rise * foot, draw=draw * GPM, **taken)


def problem(segments, ends=None, flow=None, supply=None, need=0, **more):
    """The segments are in series unless `ends` joins them otherwise. With no flow, the outlets set it."""
    wiring = Wiring(ends or [(index, index + 1) for index in range(len(segments))])
    return Problem(
        run=Run(tuple(segments), wiring, Equation.EPANET, WATER),
        flow=nan if flow is None else flow * GPM,
        flow_set_by=FlowSetBy.NEEDS if flow is None else FlowSetBy.INLET,
        supply=None if supply is None else FixedPressure(supply * psi),
        end_pressure=need * psi,
        families=(SIZES,) * len(segments),
        **more,
    )
