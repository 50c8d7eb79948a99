"""Meters, backflow preventers, filters and valves: whatever is rated by its pressure drop, or set to a pressure."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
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
