"""A flow given as a heat load and the temperature drop that carries it: `60000 Btu/h @ 20 F`, or `15 kW @ 10 K`."""

import re
from contextlib import suppress
from dataclasses import dataclass

from fluids.constants import Btu, calorie_IT, hour

from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.ranges import MAX_FLOW
from ...quantities.numbers import take_number, write_number
from ...quantities.text import Unreadable, quoted, tidy
from ...quantities.units import CELSIUS, FAHRENHEIT, KILOWATT, SYSTEMS, Kind, Unit, UnitSystem, unit_spelled

# A difference of temperature has no offset, so these are not the units that a temperature is read in.
DROP_IN_FAHRENHEIT = Unit("°F", Kind.TEMPERATURE, FAHRENHEIT.scale)
DROP_IN_KELVIN = Unit("K", Kind.TEMPERATURE, 1.0)
_LARGEST_DROP = 100.0  # K, from boiling to freezing

_BTU_PER_HOUR = Btu / hour
_PER_HOUR = r"(?: ?(?:/|per)? ?(?:hour|hr|h))?"  # a boiler is sold as "60,000 BTU", meaning in an hour
_WATT = Unit("W", Kind.POWER, 1.0)
_TON = Unit("tons", Kind.POWER, 12e3 * _BTU_PER_HOUR)
# Each unit of heat, by the pattern of its spellings.
_US_LOAD_UNITS = {
    rf"btu(?:'?s)?{_PER_HOUR}": Unit("Btu/h", Kind.POWER, _BTU_PER_HOUR),
    rf"mbh|k ?btu(?:'?s)?{_PER_HOUR}": Unit("MBH", Kind.POWER, 1e3 * _BTU_PER_HOUR),
    rf"mmbh|mm ?btu{_PER_HOUR}": Unit("MMBtu/h", Kind.POWER, 1e6 * _BTU_PER_HOUR),
    r"tons?(?: of (?:refrigeration|cooling))?|tr|rt": _TON,
}
_METRIC_LOAD_UNITS = {
    r"watts?|w": _WATT,
    r"kilowatts?|kw": KILOWATT,
    r"megawatts?|mw": Unit("MW", Kind.POWER, 1e6),
    rf"kcal{_PER_HOUR}": Unit("kcal/h", Kind.POWER, 1e3 * calorie_IT / hour),
}
_LOAD_UNITS = _US_LOAD_UNITS | _METRIC_LOAD_UNITS
_UNCLEAR_BTU = rf"m ?btu{_PER_HOUR}"  # the M is a thousand to some, and a million to others

_HEAT_LOAD = re.compile(
    rf"(?P<number>[^a-z]+(?:e[^a-z]+)?)(?P<unit>{'|'.join([*_LOAD_UNITS, _UNCLEAR_BTU])})"
    r"(?![a-z/]|\.[a-z])(?P<drop>.*)"
)
_WORDS_AROUND_DROP = re.compile(
    r"(?:delta|[δ∆d])[ -]?t\b|(?<![a-z])(?:at|with|a|an|of|temp(?:erature)?|drop|rise|difference|delta|td)\b|[@=:;()δ∆]"
)
_TWO_TEMPERATURES = re.compile(r"[0-9][^0-9]*(?:/|-|to)[^0-9]*[0-9]")
_LIKE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_SMALL_UNIT = 10.0  # W; nobody gives a load in watts, Btu/h or kcal/h to three decimals
_HOW = "Write a heat load and its temperature drop like 60000 Btu/h @ 20 F, or 15 kW @ 10 K."


@dataclass(frozen=True, slots=True)
class HeatLoad:
    """The heat that a flow carries and its change of temperature, both in SI, with the units they were typed in."""

    power: float
    power_unit: Unit
    drop: float
    drop_unit: Unit
    may_be_thousands: bool = False  # it was typed like 15.000 W, which is far likelier 15 kW than 15 W

    def flow_of(self, liquid: Liquid) -> float:
        """The flow of this liquid that carries the load: Q = P / (ρ c ΔT)."""
        assert liquid.specific_heat is not None
        return self.power / (liquid.density * liquid.specific_heat * self.drop)

    def in_thousands(self) -> "HeatLoad":
        """Gives the load with its point read as grouping thousands."""
        unit = KILOWATT if self.power_unit is _WATT else self.power_unit
        return HeatLoad(1000 * self.power, unit, self.drop, self.drop_unit)

    @property
    def is_cooling(self) -> bool:
        return self.power_unit is _TON

    @property
    def power_words(self) -> str:
        return self.power_unit.write(self.power)

    @property
    def drop_words(self) -> str:
        return self.drop_unit.write(self.drop)

    @property
    def words(self) -> str:
        return f"{self.power_words} with a temperature change of {self.drop_words}"


def names_heat_load(text: str) -> bool:
    """Whether the text starts with an amount of heat.

    >>> names_heat_load("5 tons @ 10 F"), names_heat_load("52 w.s.f.u."), names_heat_load("5 gpm")
    (True, False, False)
    """
    return bool(_HEAT_LOAD.fullmatch(tidy(text)))


def read_heat_load(text: str, system: UnitSystem, liquid: Liquid) -> HeatLoad:
    """Raises `Unreadable` for a load that does not give a flow of this liquid."""
    load = _parse(text, system)
    if liquid.specific_heat is None:
        raise Unreadable(
            "a heat load needs the liquid’s specific heat, which is known only for water and the glycols. "
            "Give the flow itself."
        )
    if load.flow_of(liquid) > MAX_FLOW:
        raise Unreadable(f"this heat load takes more than {system[Kind.FLOW].write(MAX_FLOW)}.")
    return load


def heat_load_for_any_system(text: str, system: UnitSystem) -> str:
    """Spells the load out if another system would find it ambiguous, as in `60,000 Btu/h @ 20`."""
    with suppress(Unreadable):
        load = _parse(text, system)
        if not all(_is_readable(text, each) for each in SYSTEMS.values()):
            return f"{load.power_unit.write(load.power, 12)} @ {load.drop_unit.write(load.drop, 12)}"
    return text


def _is_readable(text: str, system: UnitSystem) -> bool:
    try:
        _parse(text, system)
    except Unreadable:
        return False
    return True


def _parse(text: str, system: UnitSystem) -> HeatLoad:
    match = _HEAT_LOAD.fullmatch(tidy(text))
    assert match is not None
    number, rest = take_number(match["number"].strip(), comma_groups=not system.metric)
    if rest:
        raise Unreadable(f"{quoted(match['number'].strip())} is not one number. {_HOW}")
    if number < 0:
        raise Unreadable("a heat load cannot be negative. Give a cooling load as a positive number too.")
    power_unit = next((unit for form, unit in _LOAD_UNITS.items() if re.fullmatch(form, match["unit"])), None)
    if power_unit is None:
        raise Unreadable("MBtu may mean a thousand Btu or a million. Write MBH for thousands, or MMBtu/h for millions.")
    drop, drop_unit = _read_drop(match["drop"], power_unit, system)
    may_be_thousands = power_unit.scale < _SMALL_UNIT and bool(_LIKE_THOUSANDS.fullmatch(match["number"].strip()))
    return HeatLoad(power_unit.to_si(number), power_unit, drop, drop_unit, may_be_thousands)


def _read_drop(text: str, power_unit: Unit, system: UnitSystem) -> tuple[float, Unit]:
    """Gives the temperature drop in kelvin, and the unit that it was typed in."""
    typed = _WORDS_AROUND_DROP.sub(" ", text).strip(" ,.")
    if not typed:
        raise Unreadable(f"a heat load also needs the temperature drop from supply to return. {_HOW}")
    if _TWO_TEMPERATURES.search(typed):
        raise Unreadable(f"give the difference between the supply and return temperatures, not both. {_HOW}")
    try:
        number, spelling = take_number(typed, comma_groups=False)
    except Unreadable as cause:
        raise Unreadable(f"the temperature drop is wrong: {cause} {_HOW}") from None
    unit = _drop_unit(spelling, number, power_unit, system)
    if not 0 < unit.to_si(number) <= _LARGEST_DROP:
        raise Unreadable(f"the temperature drop must be above zero, and at most {unit.write(_LARGEST_DROP)}.")
    return unit.to_si(number), unit


def _drop_unit(spelling: str, number: float, power_unit: Unit, system: UnitSystem) -> Unit:
    """A drop with no unit is in the page's degrees, unless the load's own unit suggests the other kind."""
    if spelling in ("", "°", "deg", "degree", "degrees"):
        is_metric_load = power_unit in _METRIC_LOAD_UNITS.values()
        if is_metric_load != system.metric:
            drop = write_number(number)
            raise Unreadable(f"the temperature drop could be {drop} F or {drop} K. Type its unit.")
        return DROP_IN_KELVIN if system.metric else DROP_IN_FAHRENHEIT
    degrees = unit_spelled(spelling.removesuffix("°"))
    if degrees is FAHRENHEIT:
        return DROP_IN_FAHRENHEIT
    if degrees is CELSIUS or re.fullmatch(r"°? ?(?:k|kelvins?)", spelling):
        return DROP_IN_KELVIN
    raise Unreadable(f"{quoted(spelling)} is not a unit of temperature. {_HOW}")
