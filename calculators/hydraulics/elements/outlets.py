"""Outlets, which discharge to the air. Every kind follows q = rated flow × (p / rated pressure)^x."""

from dataclasses import dataclass
from enum import StrEnum
from math import inf, nan, sqrt

from .friction import area
from .liquids import Liquid

ORIFICE_EXPONENT = 0.5


class OutletKind(StrEnum):
    """The ways in which an outlet can be stated."""

    OPEN = "open"
    NOZZLE = "nozzle"
    SPRINKLER = "sprinkler"
    RATED = "rated"
    FIXED = "fixed"


@dataclass(frozen=True, slots=True)
class Outlet:
    """One sprinkler, nozzle, dripper or open end. A fixed outlet is one whose exponent is zero."""

    kind: OutletKind
    rated_flow: float
    rated_pressure: float = 1.0
    exponent: float = ORIFICE_EXPONENT
    bore: float = nan  # of a nozzle or an open end
    cd: float = nan
    gravity: float = 1.0  # the liquid's specific gravity, since a K-factor or a rating is for water

    @property
    def is_fixed(self) -> bool:
        return self.exponent == 0

    @property
    def pressure_at_rated_flow(self) -> float:
        return self.rated_pressure * self.gravity

    def flow(self, pressure: float) -> float:
        """Gives the flow at a pressure, which includes the velocity head.

        No water flows in under suction, and a fixed outlet gives its flow at any pressure.

        >>> sprinkler(2.0).flow(9.0), sprinkler(2.0).flow(-1.0), fixed(2.0).flow(-1.0)
        (6.0, 0.0, 2.0)
        """
        return float(self.rated_flow * (max(pressure, 0.0) / self.pressure_at_rated_flow) ** self.exponent)

    def pressure_for(self, flow: float) -> float:
        """Gives the pressure at which the outlet discharges this flow."""
        if self.is_fixed:
            return 0.0
        try:
            return float(self.pressure_at_rated_flow * (flow / self.rated_flow) ** (1 / self.exponent))
        except OverflowError:
            return inf


def nozzle(bore: float, cd: float, liquid: Liquid, kind: OutletKind = OutletKind.NOZZLE) -> Outlet:
    """Makes a nozzle or a hole, for which q = Cd A √(2p/ρ)."""
    return Outlet(kind, cd * area(bore) * sqrt(2 / liquid.density), bore=bore, cd=cd)


def sprinkler(k_factor: float, gravity: float = 1.0) -> Outlet:
    """Makes a sprinkler, for which q = K √(p / sg)."""
    return Outlet(OutletKind.SPRINKLER, k_factor, gravity=gravity)


def fixed(flow: float) -> Outlet:
    """Makes an outlet that gives the same flow at any pressure, as a pressure-compensating dripper does."""
    return Outlet(OutletKind.FIXED, flow, exponent=0.0)


# An open end is a nozzle of the pipe's own bore. That may be the unknown, so `Run.outlet_of` fills it in.
OPEN_END = Outlet(OutletKind.OPEN, nan)
