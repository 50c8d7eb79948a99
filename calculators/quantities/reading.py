"""Reading a number with an optional unit."""

import re
from contextlib import suppress
from dataclasses import dataclass
from math import gcd

from ..hydraulics.elements.liquids import Liquid
from .numbers import RULER_DIVISIONS, TWO_VALUES, take_number, write_number
from .text import Unreadable, quoted, says_outside, tidy, without_diameter_sign
from .timed import timed_flow
from .units import AS_HEAD, AS_WATER, INCH, MILLIMETRE, US, Kind, Unit, UnitSystem, own_unit_spelled, unit_spelled

_NOMINAL_NAME = re.compile(r"^(?:dn|nps|nb) ?[0-9]|[0-9\"] ?(?:dn|nps|nb|nominal)$")
_RANGE = re.compile(r"(?:[0-9a-z\"'] ?(?:-|~|±|\+/-|\.\.+)|[0-9 ](?:to|or)) ?\.?[0-9]")
_JOINING_DASH = re.compile(r"(?<=[0-9])e-|^[0-9]+ ?-(?= ?[0-9]+/)")  # as in 1e-3 and 1-1/2
_FEET_THEN_INCHES = re.compile(r"-?(?:'|ft\.?|feet|foot)(?:, | ?- ?| )?([0-9].*)")
_GRAVITY_FIRST = re.compile(r"^(?:s\.? ?g\.?|specific gravity|relative density) ?(?:[=:]|of)? ?(.+)")
_PRESSURE_CLASS = re.compile(r"^pn ?-?([0-9][0-9.,]*)$")  # PN16 is 16 bar
_CURRENCY = re.compile(r"(?:us|[acr]|nz)?[$€£¥₹]|(?<![a-z])(?:usd|eur|gbp|cad|aud|nzd|chf|euros?|dollars?|kr)(?![a-z])")
# Any unit after the first value comes again after the second, so that a rate like 2 psi/100 ft is no pair.
_SLASHED = re.compile(
    r"(?P<first>[0-9][0-9.,]*) ?(?P<unit>[a-z]+)? ?/ ?(?P<second>[0-9][0-9.,]*)(?![0-9.,])(?(unit) ?(?:(?P=unit)|$))"
)
_WHICH_SETTING = (
    "For a pressure switch, give the lower setting (cut-in) as the supply to the pipes after the tank, "
    "or the higher (cut-out) as the pressure that a pump must reach."
)
_HEAD_OR_PRESSURE = (Kind.HEAD, Kind.PRESSURE)
_EXAMPLES = {
    Kind.FLOW: "gpm, gph, igpm, cfs, MGD, L/s, L/min, L/day, m³/h or m³/s, or a volume in a time like 5 gal in 23 s",
    Kind.DIAMETER: "in, ft, mm, cm or m",
    Kind.LENGTH: "in, ft, yd, mi, mm, cm, m or km",
    Kind.HEAD: "ft, in, m, psi, kPa or bar",
    Kind.PRESSURE: "psi, kPa, bar, ft, m or in H₂O",
    Kind.ABSOLUTE_PRESSURE: "psia, kPa, bar or mmHg, all absolute",
    Kind.VELOCITY: "ft/s or m/s",
    Kind.TEMPERATURE: "°F or °C",
    Kind.NUMBER: "a plain number",
    Kind.K_FACTOR: "gpm/√psi or L/min/√bar",
    Kind.PERCENT: "%",
    Kind.DENSITY: "kg/m³, lb/ft³, or a specific gravity like sg 0.9",
    Kind.VISCOSITY: "cP, Pa s, cSt, m²/s or ft²/s",
    Kind.KINEMATIC_VISCOSITY: "cSt, m²/s or ft²/s",
    Kind.TIME: "s, ms or min",
    Kind.RUNNING_TIME: "h/yr, h/month, h/week or h/day",
    Kind.ENERGY_PRICE: "a price per kWh or per MWh, or cents per kWh",
}


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number and its unit, as they were typed."""

    number: float
    unit: Unit
    bare: bool  # the unit came from the system, not from the text
    worked_from: str = ""  # the figures that were typed, if the number comes from several, as in 5 gal in 23 s

    def written(self, digits: int = 6) -> str:
        """Writes the quantity so that it means the same in any system of units."""
        return self.worked_from or self.unit.attach(write_number(self.number, digits))

    def in_si(self, kind: Kind, liquid: Liquid) -> float:
        """Gives the value in SI, as this kind. Head and pressure are converted by the liquid's weight."""
        value = self.unit.to_si(self.number)
        if not liquid.is_water and self.unit in AS_WATER.values():
            value /= liquid.gravity
        if kind is Kind.HEAD and self.unit.dimension is Kind.PRESSURE:
            return value / liquid.specific_weight
        if kind is Kind.PRESSURE and self.unit.dimension is Kind.HEAD:
            return value * liquid.specific_weight
        return value


def read_quantity(typed: str, kind: Kind, system: UnitSystem) -> Quantity:
    """Reads a quantity of one kind. Raises `Unreadable`, with the cause."""
    text = without_diameter_sign(tidy(typed)) if kind is Kind.DIAMETER else tidy(typed)
    advice = f" {_WHICH_SETTING}" if kind is Kind.PRESSURE else ""
    if _holds_two_values(text, kind):
        raise Unreadable(f"{quoted(typed)} {TWO_VALUES}{advice}")
    if kind is Kind.DENSITY:
        text = _GRAVITY_FIRST.sub(r"\1 sg", text)
    if kind is Kind.PRESSURE:
        text = _PRESSURE_CLASS.sub(r"\1 bar", text)
    if kind is Kind.ENERGY_PRICE:
        text = tidy(_CURRENCY.sub(" ", text))
    try:
        number, rest = take_number(text, comma_groups=not system.metric)
        if not rest:
            if kind is Kind.PERCENT and 0 < number <= 1:
                raise Unreadable(
                    f"{quoted(typed)} could mean {number:g}% or {100 * number:g}%. Type it with its % sign."
                )
            return Quantity(number, system[kind], bare=True)
        if kind is Kind.FLOW and (timed := timed_flow(number, rest, comma_groups=not system.metric)):
            return Quantity(timed.number, timed.unit, bare=False, worked_from=timed.words)
        if inches := _FEET_THEN_INCHES.fullmatch(rest):
            number = _add_inches(number, inches[1], negative=text.startswith("-"))
            rest = "ft"
        return Quantity(number, _unit_for(rest, kind, system), bare=False)
    except Unreadable:
        if _NOMINAL_NAME.search(text):
            raise Unreadable(
                f"{quoted(typed)} is a nominal size, not a measurement. Choose a pipe and give it as the size."
            ) from None
        if kind is Kind.DIAMETER and says_outside(text):
            raise Unreadable(
                f"{quoted(typed)} is an outside diameter. Give the inside diameter, or choose a pipe and its size."
            ) from None
        if _RANGE.search(_JOINING_DASH.sub(" ", text, count=1)):
            raise Unreadable(f"{quoted(typed)} is a range. Give one value.{advice}") from None
        raise


def _holds_two_values(text: str, kind: Kind) -> bool:
    """Whether a slash in the tidied text separates two values, and is not a fraction that this kind comes in.

    `take_number` has a looser test for any number. Only a length comes in fractions like 10/64, and no pressure comes
    in fractions like 2/3.
    """
    match = _SLASHED.match(text)
    if match is None or match["second"] == "0" or kind in (Kind.LENGTH, Kind.DIAMETER):
        return False
    if match["unit"] or not (match["first"].isdigit() and match["second"].isdigit()):
        return True
    top = int(match["first"])
    bottom = int(match["second"])
    suits_kind = top == 1 or bottom in RULER_DIVISIONS or kind not in _HEAD_OR_PRESSURE
    return not (suits_kind and top < bottom and gcd(top, bottom) == 1)


def _add_inches(feet: float, text: str, negative: bool) -> float:
    inches, rest = take_number(text, comma_groups=False)
    if (rest and unit_spelled(rest) is not INCH) or inches >= 12 or not feet.is_integer():
        raise Unreadable("write whole feet, then fewer than 12 inches, like 10' 6\".")
    return feet - inches / 12 if negative else feet + inches / 12


def _unit_for(text: str, kind: Kind, system: UnitSystem) -> Unit:
    """Gives the unit that the text names, if it suits this kind of quantity. Raises `Unreadable` if not."""
    unit = own_unit_spelled(text, kind) or unit_spelled(text)
    if kind is Kind.ABSOLUTE_PRESSURE:
        unit = unit_spelled(f"{text} abs") or unit  # so a plain kPa is absolute here
        if unit and unit.dimension is Kind.PRESSURE:
            raise Unreadable(f"{quoted(text)} is a unit of gauge pressure. Use {_EXAMPLES[kind]}.")
    if unit is None:
        if kind is Kind.TEMPERATURE and text in ("°", "deg", "degrees"):
            return system[kind]
        raise Unreadable(f"{quoted(text)} after the number is not a known unit. Use {_EXAMPLES[kind]}.")
    if kind is Kind.PRESSURE and unit in (INCH, MILLIMETRE):
        raise Unreadable(
            f"{unit.symbol} is a unit of length, and on a gauge is often of mercury. "
            f"For a depth of water, write {AS_WATER[unit].symbol}."
        )
    if kind in _HEAD_OR_PRESSURE:
        unit = AS_HEAD.get(unit, unit)
        if unit.dimension in _HEAD_OR_PRESSURE:
            return unit
    elif unit.dimension is system[kind].dimension:
        return unit
    raise Unreadable(f"{unit.symbol} is a unit of {unit.dimension}. Use {_EXAMPLES[kind]}.")


def named_unit(text: str, kind: Kind) -> Unit | None:
    """Gives the unit of this kind that the text names. It is None if the text is bare or cannot be read."""
    with suppress(Unreadable):
        quantity = read_quantity(text, kind, US)
        return None if quantity.bare else quantity.unit
    return None
