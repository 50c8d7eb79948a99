"""Meters, backflow preventers, filters and valves: whatever is rated by its pressure drop, or set to a pressure."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import ClassVar, NamedTuple

from fluids.constants import bar, hour, psi

from .friction import GPM
from .liquids import WATER_DENSITY, Liquid


@dataclass(frozen=True, slots=True)
class Device(ABC):
    """A piece of equipment at the start of a segment."""

    is_rated_in_water: ClassVar[bool] = False  # so its drop is corrected for another liquid

    name: str = field(default="", kw_only=True)

    @abstractmethod
    def drop_at(self, flow: float) -> float:
        """Gives the pressure that is lost at a flow. Each kind's is fixed, or goes as the square of the flow."""

    def leaves(self, pressure: float, flow: float) -> float:
        """Gives the pressure after the device, from the pressure before it."""
        return pressure - self.drop_at(flow)


@dataclass(frozen=True, slots=True)
class FixedDrop(Device):
    """A device that loses the same pressure at any flow, as a backflow preventer nearly does."""

    drop: float

    def drop_at(self, flow: float) -> float:
        return self.drop


@dataclass(frozen=True, slots=True)
class DropAtFlow(Device):
    """A device whose drop is known at one flow of water."""

    is_rated_in_water = True

    drop: float
    flow: float
    gravity: float = 1.0  # the liquid's specific gravity

    def drop_at(self, flow: float) -> float:
        return self.gravity * self.drop * (flow / self.flow) ** 2


class ValveScale(NamedTuple):
    """A scale of flow coefficients. A valve of 1 loses `drop` when it passes `flow` of water at 60 °F."""

    symbol: str
    flow: float
    flow_symbol: str
    drop: float


CV = ValveScale("Cv", GPM, "gpm", psi)
KV = ValveScale("Kv", 1 / hour, "m³/h", bar)


@dataclass(frozen=True, slots=True)
class Valve(Device):
    """A device that is known by its Cv or its Kv."""

    is_rated_in_water = True

    coefficient: float
    scale: ValveScale
    gravity: float  # the liquid's density over that of water at 60 °F

    @classmethod
    def rated(cls, coefficient: float, scale: ValveScale, liquid: Liquid, name: str = "") -> "Valve":
        return cls(coefficient, scale, liquid.density / WATER_DENSITY, name=name)

    def drop_at(self, flow: float) -> float:
        return self.gravity * self.scale.drop * (flow / self.scale.flow / self.coefficient) ** 2


@dataclass(frozen=True, slots=True)
class Regulator(Device):
    """A pressure-reducing valve. It holds its setting at any flow, or stands wide open if less than that reaches it."""

    setting: float

    def drop_at(self, flow: float) -> float:
        """Wide open, it loses nothing. What it takes while it regulates is not counted as a loss."""
        return 0.0

    def leaves(self, pressure: float, flow: float) -> float:
        return min(pressure, self.setting)


def drop_per_flow_squared(devices: Iterable[Device]) -> float:
    """Gives what some devices lose at a flow of 1 m³/s, apart from any fixed drop."""
    return sum(device.drop_at(1.0) - device.drop_at(0.0) for device in devices)


def pressure_after(devices: Iterable[Device], pressure: float, flow: float) -> float:
    """Passes a pressure through some devices, in their order.

    >>> meter, regulator = FixedDrop(5.0), Regulator(50.0)
    >>> pressure_after([meter, regulator], 90.0, 1.0), pressure_after([regulator, meter], 90.0, 1.0)
    (50.0, 45.0)
    """
    for device in devices:
        pressure = device.leaves(pressure, flow)
    return pressure


@dataclass(frozen=True, slots=True)
class RegulatorSet:
    """All the devices of a segment that has a regulator. While it regulates, they are a supply to the pipe beyond."""

    devices: tuple[Device, ...]

    @property
    def lowest_setting(self) -> float:
        return min(device.setting for device in self.devices if isinstance(device, Regulator))

    def pressure(self, flow: float) -> float:
        """Gives the most pressure that the devices leave at this flow."""
        return pressure_after(self.devices, inf, flow)

    def opens_below(self, flow: float) -> float:
        """Gives the pressure before the devices below which every regulator among them is wide open."""
        return self.pressure(flow) + sum(device.drop_at(flow) for device in self.devices)
