"""A sprinkler's flow, given as a density over the area that it covers: `0.15 gpm/ft2 x 130 ft2`."""

import re
from contextlib import suppress
from dataclasses import dataclass

from fluids.constants import foot, minute

from ...hydraulics.ranges import MAX_FLOW
from ...quantities.numbers import take_number
from ...quantities.reading import read_quantity
from ...quantities.text import Unreadable, quoted, tidy
from ...quantities.units import GPM, Kind, Unit, UnitSystem, unit_spelled

# By whether the units are metric. A density is a depth of water in a time.
DENSITY_UNITS = {
    False: Unit("gpm/ft²", Kind.VELOCITY, GPM.scale / foot**2),
    True: Unit("mm/min", Kind.VELOCITY, 1e-3 / minute),
}
AREA_UNITS = {False: Unit("ft²", Kind.LENGTH, foot**2), True: Unit("m²", Kind.LENGTH, 1.0)}
_MOST_DENSITY = DENSITY_UNITS[False].to_si(10)
_TIMES = re.compile(r" ?(?:[x×*·⋅@]|\b(?:over|by|on|at)\b) ?")
_SQUARE_FEET = r"(?:ft|feet|')\^?[2²]|sq(?:uare)?[. ]*(?:ft|foot|feet)|s\.?f"
_SQUARE_METRES = r"m\^?[2²]|sq(?:uare)?[. ]*m(?:et(?:re|er)s?)?"
_AREA = re.compile(rf"(?:(?P<flow>.+?) ?(?:/|per) ?)?(?:(?P<feet>{_SQUARE_FEET})|{_SQUARE_METRES})\.?")
_DEPTH_RATE = re.compile(r"mm ?(?:/|per) ?min(?:ute)?\.?")


@dataclass(frozen=True, slots=True)
class Coverage:
    """The design density, and the area that one sprinkler covers."""

    density: float
    area: float

    @property
    def flow(self) -> float:
        return self.density * self.area

    def words(self, system: UnitSystem, digits: int = 5) -> tuple[str, str]:
        """Writes the density and the area, each with its unit."""
        density_unit = DENSITY_UNITS[system.metric]
        area_unit = AREA_UNITS[system.metric]
        return density_unit.write(self.density, digits), area_unit.write(self.area, digits)


def _density_scale(unit: str) -> float | None:
    if _DEPTH_RATE.fullmatch(unit):
        return DENSITY_UNITS[True].scale
    per_area = _AREA.fullmatch(unit)
    flow = unit_spelled(per_area["flow"]) if per_area and per_area["flow"] else None
    if per_area and flow and flow.dimension is Kind.FLOW:
        return flow.scale / AREA_UNITS[not per_area["feet"]].scale
    return None


def _area_scale(unit: str) -> float | None:
    area = _AREA.fullmatch(unit)
    return AREA_UNITS[not area["feet"]].scale if area and not area["flow"] else None


def names_density(text: str) -> bool:
    with suppress(Unreadable):
        _, rest = take_number(tidy(text), comma_groups=True)
        unit, *others = _TIMES.split(rest)
        return bool(others or _density_scale(unit))
    return False


def read_coverage(text: str, system: UnitSystem) -> Coverage:
    """Reads a density times an area. The area may also be the heads' spacing, as in 10 ft x 13 ft."""
    example = "5 mm/min x 12 m2" if system.metric else "0.15 gpm/ft2 x 130 ft2"
    unclear = Unreadable(f"{quoted(text)} is unclear. Write a density times the area of one head, like {example}.")
    texts = _TIMES.split(tidy(text))
    if len(texts) not in (2, 3) or not all(texts):
        raise unclear
    parts = [(*take_number(each, comma_groups=not system.metric), each) for each in texts]
    (density, unit, _), *sides = sorted(parts, key=lambda part: not _density_scale(part[1]))
    density_scale = _density_scale(unit) if unit else DENSITY_UNITS[system.metric].scale
    if len(sides) == 2:
        # One unit may serve for both, as in 10 x 13 ft.
        lengths = (
            read_quantity(side if own else f"{side} {sides[1][1]}", Kind.LENGTH, system) for _, own, side in sides
        )
        width, depth = (length.unit.to_si(length.number) for length in lengths)
        area: float | None = max(width, 0.0) * depth
    else:
        scale = _area_scale(sides[0][1]) if sides[0][1] else AREA_UNITS[system.metric].scale
        area = scale and sides[0][0] * scale
    if density_scale is None or area is None:
        raise unclear
    coverage = Coverage(density * density_scale, area)
    if not (0 < coverage.density <= _MOST_DENSITY and 0 < coverage.flow <= MAX_FLOW):
        most = DENSITY_UNITS[system.metric].write(_MOST_DENSITY, 3)
        raise Unreadable(f"the density must be above zero and at most {most}, and the area that of one head.")
    return coverage


def with_units_named(text: str, system: UnitSystem) -> str:
    """Writes a density and area with their units, so that they mean the same in any system."""
    with suppress(Unreadable):
        if not all(take_number(each, not system.metric)[1] and "," not in each for each in _TIMES.split(tidy(text))):
            return " x ".join(read_coverage(text, system).words(system, 10))
    return text
