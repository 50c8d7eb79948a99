"""The liquid that flows: water, a glycol in water, or any liquid of known density and viscosity."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

import seuif97
from fluids.constants import atm, g, zero_Celsius

WATER_DENSITY = 999.016  # at 60 °F, which ratings and specific gravities go by
MOST_GLYCOL_BY_MASS = 0.6  # where the correlations end

# seuif97 selects a property by number.
_PRESSURE = 0
_DENSITY = 2
_SPECIFIC_HEAT = 8  # in kJ/(kg K)
_DYNAMIC_VISCOSITY = 24


class LiquidKind(StrEnum):
    """The values of the `liquid` field."""

    WATER = "water"
    PROPYLENE_GLYCOL = "propylene-glycol"
    ETHYLENE_GLYCOL = "ethylene-glycol"
    OTHER = "other"


# The specific gravity of each glycol with no water in it.
NEAT_GRAVITY = {LiquidKind.PROPYLENE_GLYCOL: 1.036, LiquidKind.ETHYLENE_GLYCOL: 1.113}


@dataclass(frozen=True, slots=True)
class Glycol:
    """A mix of glycol and water. The trade states its strength by volume, and the correlations take it by mass."""

    kind: LiquidKind
    by_mass: float

    @classmethod
    def of_volume(cls, kind: LiquidKind, by_volume: float) -> "Glycol":
        """Makes a mix from the glycol's share of the volumes before they are mixed.

        >>> round(Glycol.of_volume(LiquidKind.ETHYLENE_GLYCOL, 0.5).by_mass, 4)
        0.5267
        """
        mass = by_volume * NEAT_GRAVITY[kind]
        return cls(kind, mass / (mass + 1 - by_volume))

    @property
    def by_volume(self) -> float:
        volume = self.by_mass / NEAT_GRAVITY[self.kind]
        return volume / (volume + 1 - self.by_mass)

    @property
    def freezing_point(self) -> float:
        return float(_correlations(self).t_min) + zero_Celsius


@dataclass(frozen=True, slots=True)
class Liquid:
    """The properties of the liquid that flows, at its one temperature."""

    kind: LiquidKind
    temperature: float
    density: float
    kinematic_viscosity: float
    glycol: Glycol | None = None
    specific_heat: float | None = None  # J/(kg K); unknown for a liquid given by its density and viscosity
    given_vapour_pressure: float | None = None  # absolute

    @property
    def is_water(self) -> bool:
        return self.kind is LiquidKind.WATER

    @property
    def specific_weight(self) -> float:
        """The pressure of one metre of head, in Pa."""
        return self.density * g

    @property
    def viscosity(self) -> float:
        return self.kinematic_viscosity * self.density

    @property
    def gravity(self) -> float:
        """The specific gravity that corrects a rating. Ratings are for water, at any temperature."""
        return 1.0 if self.is_water else self.density / WATER_DENSITY

    @property
    def rating_water(self) -> "Liquid":
        """The water that a rating or a pump's curve refers to when it states a head or a pressure."""
        return replace(self, kind=LiquidKind.WATER, density=self.density / self.gravity, glycol=None)

    @property
    def vapour_pressure(self) -> float:
        """The absolute pressure at which the liquid boils. Water's stands in unless another was given."""
        if self.given_vapour_pressure is not None:
            return self.given_vapour_pressure
        return float(1e6 * seuif97.tx(max(self.temperature - zero_Celsius, 0.0), 0.0, _PRESSURE))


def water_at(temperature: float) -> Liquid:
    """Gives water at one atmosphere, from freezing to just short of boiling. Source: IAPWS-IF97.

    >>> round(water_at(293.15).density, 1)
    998.2
    """
    megapascals = atm / 1e6
    celsius = temperature - zero_Celsius
    density = seuif97.pt(megapascals, celsius, _DENSITY)
    viscosity = seuif97.pt(megapascals, celsius, _DYNAMIC_VISCOSITY)
    specific_heat = 1e3 * seuif97.pt(megapascals, celsius, _SPECIFIC_HEAT)
    return Liquid(LiquidKind.WATER, temperature, density, viscosity / density, specific_heat=specific_heat)


def _correlations(glycol: Glycol) -> Any:
    from scp.ethylene_glycol import EthyleneGlycol  # imported late, since water does not need the library
    from scp.propylene_glycol import PropyleneGlycol

    # Out of range, the library would take the nearest value and only warn.
    if not 0 <= glycol.by_mass <= MOST_GLYCOL_BY_MASS:
        raise ValueError("the concentration is out of range")
    return (PropyleneGlycol if glycol.kind is LiquidKind.PROPYLENE_GLYCOL else EthyleneGlycol)(glycol.by_mass)


def glycol_at(glycol: Glycol, temperature: float) -> Liquid:
    """Gives a glycol mix, from its freezing point to 100 °C. Source: Melinder (2010), through SecondaryCoolantProps.

    >>> round(glycol_at(Glycol(LiquidKind.PROPYLENE_GLYCOL, 0.3), 293.15).density)
    1024
    """
    mix = _correlations(glycol)
    celsius = temperature - zero_Celsius
    if not mix.t_min <= celsius <= mix.t_max:
        raise ValueError("the temperature is out of range")
    density = mix.density(celsius)
    return Liquid(
        glycol.kind, temperature, density, mix.viscosity(celsius) / density, glycol, mix.specific_heat(celsius)
    )
