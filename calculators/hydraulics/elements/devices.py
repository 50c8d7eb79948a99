"""Meters, backflow preventers, filters and valves: whatever is rated by its pressure drop."""

from dataclasses import dataclass

from fluids.constants import bar, hour, psi

from .friction import GPM
from .liquids import WATER_DENSITY, Liquid


@dataclass(frozen=True, slots=True)
class Device:
    """A piece of equipment whose pressure drop is either fixed or goes as the square of the flow."""

    drop: float
    at_flow: float | None = None  # the drop is fixed without one, and otherwise goes as the square of flow
    gravity: float = 1.0  # the liquid's specific gravity, since a drop at a flow is rated for water

    def drop_at(self, flow: float) -> float:
        return self.drop if self.at_flow is None else self.gravity * self.drop * (flow / self.at_flow) ** 2


def valve_by_cv(cv: float, liquid: Liquid) -> Device:
    """Makes a valve from its Cv, which is the flow of water in gpm that loses 1 psi."""
    return Device(psi * liquid.rating_water.density / WATER_DENSITY, cv * GPM, liquid.gravity)


def valve_by_kv(kv: float, liquid: Liquid) -> Device:
    """Makes a valve from its Kv, which is the flow of water in m³/h that loses 1 bar."""
    return Device(bar * liquid.rating_water.density / WATER_DENSITY, kv / hour, liquid.gravity)
