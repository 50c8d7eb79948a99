"""What pipe is made of, how stiff it is, and how its strength falls as it gets hotter."""

from dataclasses import dataclass

from fluids.constants import psi
from fluids.core import C2K, F2K

from ..hydraulics.numerics.interpolation import interpolate
from .tables import read_table

_TO_KELVIN = {"F": F2K, "C": C2K}
_SAME_TEMPERATURE = 0.01  # K; a limit that was converted to another unit and rounded is still met


@dataclass(frozen=True, slots=True, eq=False)
class Material:
    """One material, which several families of pipe may share."""

    name: str  # as it reads in the middle of a sentence
    modulus: float | None  # of elasticity, under a short load such as a surge
    derating: tuple[tuple[float, float], ...]  # temperatures, each with the share of the cold rating that is left
    is_unsafe_past_table: bool  # if not, it may be used hotter than its table goes, but its rating there is unknown

    @property
    def hottest(self) -> float:
        """The temperature at which the table of derating ends."""
        return self.derating[-1][0]

    def is_past_table(self, temperature: float) -> bool:
        return bool(self.derating) and temperature > self.hottest + _SAME_TEMPERATURE

    def is_too_hot(self, temperature: float) -> bool:
        return self.is_unsafe_past_table and self.is_past_table(temperature)

    def share_left(self, temperature: float) -> float:
        """Gives the share of the cold rating that is left at a temperature. Past the table, it gives the last one.

        >>> round(MATERIALS["polyethylene"].share_left(298.15), 3)
        0.935
        """
        if len(self.derating) < 2 or temperature <= self.derating[0][0] + _SAME_TEMPERATURE:
            return 1.0
        return interpolate(self.derating, min(temperature, self.hottest))


def _materials() -> dict[str, Material]:
    derating_rows = read_table("derating")
    materials = {}
    for row in read_table("materials"):
        name = row["material"]
        derating = tuple(
            (_TO_KELVIN[each["unit"]](float(each["temperature"])), float(each["factor"]))
            for each in derating_rows
            if each["material"] == name
        )
        modulus = float(row["modulus_psi"]) * psi if row["modulus_psi"] else None
        materials[name] = Material(name, modulus, derating, is_unsafe_past_table=bool(row["unsafe_past_table"]))
    return materials


MATERIALS = _materials()
