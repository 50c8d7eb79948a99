"""The liquid: water at a temperature, a glycol by its concentration, or another by its density and viscosity."""

import re
from dataclasses import replace

from ..hydraulics.elements.friction import Equation
from ..hydraulics.elements.liquids import (
    MOST_GLYCOL_BY_MASS,
    NEAT_GRAVITY,
    Glycol,
    Liquid,
    LiquidKind,
    glycol_at,
    water_at,
)
from ..hydraulics.ranges import ROUNDING
from ..quantities.reading import read_quantity
from ..quantities.text import Unreadable, slug, tidy
from ..quantities.units import FAHRENHEIT, PERCENT, Kind
from .fields import FIELDS, LIQUID_NAMES, Place, fields_placed
from .reader import STANDARD_WATER, Reader

# The fields that describe each kind.
LIQUID_FIELDS: dict[LiquidKind, tuple[str, ...]] = {
    LiquidKind.WATER: (),
    **dict.fromkeys(NEAT_GRAVITY, ("concentration",)),
    LiquidKind.OTHER: ("density", "viscosity", "vapour_pressure"),
}
PROPERTY_FIELDS = fields_placed(Place.LIQUID)

_BELOW_FREEZING_TOO = replace(FIELDS["temperature"], low=FAHRENHEIT.to_si(-100))
_BASIS = re.compile(r"\(?(?:by )?(?:(?P<mass>mass|weight|wt|w/w|m/m)|volume|vol|v/v)\b\.?\)?")
# For each field, what to say when it is given for a liquid that has no use for it.
_WHY_NOT_TAKEN = {
    "concentration": "applies to a glycol. Choose one as the liquid, or clear this.",
    "density": "a glycol has its own. Clear this, or choose another liquid.",
    "viscosity": "a glycol has its own. Clear this, or choose another liquid.",
    "vapour_pressure": "applies to another liquid, given by its density and viscosity. Choose that, or clear this.",
}
# For each field that its liquid cannot do without, what to say when it is blank.
_HOW_TO_GIVE = {
    "concentration": "enter the share of glycol, such as 30%.",
    "density": "enter it, such as sg 0.9. Another liquid needs both its density and its viscosity.",
    "viscosity": "enter it, such as 100 cSt. Another liquid needs both its density and its viscosity.",
}


def liquid_in(fields: dict[str, str]) -> LiquidKind:
    """Says which liquid unchecked fields ask for. Water is the default, and gives way to a density or a viscosity."""
    named = slug(fields.get("liquid", ""))
    if named in LIQUID_NAMES and named != LiquidKind.WATER:
        return LiquidKind(named)
    return LiquidKind.OTHER if fields.get("density") or fields.get("viscosity") else LiquidKind.WATER


def uses_c(fields: dict[str, str]) -> bool:
    """Whether unchecked fields ask for an equation that takes a Hazen-Williams C."""
    return slug(fields.get("equation") or default_equation(fields)) != Equation.DARCY_WEISBACH


def default_equation(fields: dict[str, str]) -> Equation:
    return Equation.HAZEN_WILLIAMS if liquid_in(fields) is LiquidKind.WATER else Equation.DARCY_WEISBACH


def read_equation(reader: Reader) -> Equation | None:
    """Reads the equation. It gives None if that is at fault, or if it follows from a liquid that is."""
    if not reader.given("equation"):
        return None if "liquid" in reader.errors else default_equation(reader.fields)
    equation = Equation(choice) if (choice := reader.choice("equation")) else None
    if equation and equation.uses_c and liquid_in(reader.fields) is not LiquidKind.WATER:
        reader.refuse("equation", "Hazen-Williams holds for water only. Choose Darcy-Weisbach for this liquid.")
        return None
    return equation


def read_liquid(reader: Reader) -> Liquid:
    """Reads the liquid. Water stands in for one that is at fault, so that the other fields can still be checked."""
    if reader.choice("liquid") is None:
        return STANDARD_WATER
    kind = liquid_in(reader.fields)
    _check_fields(reader, kind)
    given = reader.quantity("temperature", None if kind is LiquidKind.WATER else _BELOW_FREEZING_TOO)
    temperature = STANDARD_WATER.temperature if given is None else given
    if kind is LiquidKind.WATER:
        return water_at(temperature)
    liquid = _read_other(reader, temperature) if kind is LiquidKind.OTHER else _read_glycol(reader, kind, temperature)
    return liquid or STANDARD_WATER


def _check_fields(reader: Reader, kind: LiquidKind) -> None:
    for name in PROPERTY_FIELDS:
        if name in LIQUID_FIELDS[kind] and name in _HOW_TO_GIVE and not reader.given(name):
            reader.refuse(name, _HOW_TO_GIVE[name])
        elif name not in LIQUID_FIELDS[kind] and reader.given(name):
            reader.refuse(name, _WHY_NOT_TAKEN[name])


def _read_other(reader: Reader, temperature: float) -> Liquid | None:
    density = reader.quantity("density")
    kinematic = reader.other_form("viscosity")
    if kinematic is None and (dynamic := reader.quantity("viscosity")) and density:
        kinematic = dynamic / density
    vapour_pressure = reader.quantity("vapour_pressure")
    if not (density and kinematic):
        return None
    return Liquid(LiquidKind.OTHER, temperature, density, kinematic, given_vapour_pressure=vapour_pressure)


def _glycol(text: str, kind: LiquidKind, reader: Reader) -> Glycol:
    bases = [bool(match["mass"]) for match in _BASIS.finditer(tidy(text))]
    if len(set(bases)) > 1:
        raise Unreadable("say whether it is by volume or by mass, and not both.")
    quantity = read_quantity(_BASIS.sub(" ", tidy(text)), Kind.PERCENT, reader.system)
    share = quantity.unit.to_si(quantity.number)
    strongest = Glycol(kind, MOST_GLYCOL_BY_MASS)
    if not 0 <= share <= (strongest.by_mass if any(bases) else strongest.by_volume) * (1 + ROUNDING):
        most = f"{int(1000 * strongest.by_volume) / 10}% by volume, or {strongest.by_mass:.0%} by mass"
        raise Unreadable(f"must be between 0 and {most}. For a stronger mix, give its density and viscosity instead.")
    if not bases:
        reader.quantities["concentration"] = quantity
    by_mass = share if any(bases) else Glycol.of_volume(kind, share).by_mass
    return Glycol(kind, min(by_mass, MOST_GLYCOL_BY_MASS))


def glycol_name(glycol: Glycol) -> str:
    return f"{PERCENT.from_si(glycol.by_volume):.3g}% {LIQUID_NAMES[glycol.kind].lower()}"


def _read_glycol(reader: Reader, kind: LiquidKind, temperature: float) -> Liquid | None:
    glycol = reader.parse("concentration", lambda text: _glycol(text, kind, reader))
    if glycol is None:
        return None
    if temperature <= glycol.freezing_point:
        unit = reader.system[Kind.TEMPERATURE]
        reader.refuse(
            "temperature",
            f"{unit.write(temperature)} is below the freezing point of {glycol_name(glycol)}, "
            f"{unit.write(glycol.freezing_point, 4)}. Use a stronger mix.",
        )
        return None
    return glycol_at(glycol, temperature)
