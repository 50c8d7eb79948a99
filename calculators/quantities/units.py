"""Units, their spellings, and the three systems that give bare numbers a unit."""

import re
from dataclasses import dataclass
from enum import StrEnum
from itertools import product

from fluids.constants import (
    atm,
    bar,
    day,
    foot,
    g,
    gallon,
    gallon_imp,
    hour,
    hp,
    inch,
    lb,
    lbf,
    mile,
    minute,
    psi,
    slug,
    yard,
    zero_Celsius,
)

from ..hydraulics.elements.devices import CV, KV, ValveScale
from ..hydraulics.elements.liquids import WATER_DENSITY
from ..hydraulics.numerics.noise import net
from .numbers import write_number


class Kind(StrEnum):
    """What a quantity measures. Kinds that share a dimension differ in their usual unit."""

    FLOW = "flow"
    DIAMETER = "diameter"
    LENGTH = "length"
    HEAD = "head"
    PRESSURE = "pressure"
    ABSOLUTE_PRESSURE = "absolute pressure"
    VELOCITY = "velocity"
    TEMPERATURE = "temperature"
    NUMBER = "number"
    PERCENT = "percentage"
    K_FACTOR = "K-factor"
    FLOW_COEFFICIENT = "flow coefficient"
    POWER = "power"
    DENSITY = "density"
    VISCOSITY = "viscosity"
    KINEMATIC_VISCOSITY = "kinematic viscosity"
    VOLUME = "volume"
    TIME = "time"
    RUNNING_TIME = "running time"  # in a year
    ENERGY = "energy"
    ENERGY_PRICE = "price of energy"


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit of measure, with what it takes to convert it to SI."""

    symbol: str
    dimension: Kind
    scale: float
    offset: float = 0.0

    def to_si(self, number: float) -> float:
        return (number + self.offset) * self.scale

    def from_si(self, value: float) -> float:
        return net(value / self.scale, -self.offset) if self.offset else value / self.scale

    def attach(self, number: str) -> str:
        return f"{number} {self.symbol}" if self.symbol else number

    def write(self, value: float, digits: int = 6) -> str:
        """Writes an SI value as one would type it in this unit."""
        return self.attach(write_number(self.from_si(value), digits))


_SPELLINGS: dict[str, Unit] = {}
_NOISE = re.compile(r"^-(?= ?[a-z])|[ .()]|\^(?=[23])|^(?:°|deg(?:rees?)?)(?=[ .]*(?:[cf]$|ce|fa))")
_PER = re.compile(r" (?:per|an?|each) ")
_RAISED = str.maketrans("²³₂μ", "232u")


def _spelling(text: str) -> str:
    return _NOISE.sub("", _PER.sub("/", text)).translate(_RAISED)


def _unit(symbol: str, dimension: Kind, scale: float, spellings: str, offset: float = 0.0) -> Unit:
    """Makes a unit, and registers its spellings, which are separated by spaces."""
    unit = Unit(symbol, dimension, scale, offset)
    _SPELLINGS.update(dict.fromkeys(spellings.split(), unit))
    return unit


def _joined(first: str, joint: str, second: str) -> str:
    """Lists every spelling that is made of a word from `first`, the joint, and a word from `second`."""
    return " ".join(f"{a}{joint}{b}" for a, b in product(first.split(), second.split())) + " "


def _metre(prefix: str) -> str:
    return _joined(prefix, "", "metre metres meter meters")


_FEET = "ft foot feet"
_METRES = "m metre metres meter meters"
_GALLONS = "g gal gals gallon gallons usgal usgallon usgallons"
_IMPERIAL_GALLONS = _joined("i imp imperial uk", "", "gal gallon gallons")
_LITRES = "l lt lts ltr ltrs litre litres liter liters"
_MILLILITRES = "ml cc cm3 millilitre millilitres milliliter milliliters"
_CUBIC_FEET = "ft3 cf " + _joined("cu cubic", "", _FEET)
_CUBIC_METRES = "m3 " + _joined("cu cubic", "", _METRES)
_SECOND = "s sec second"
_MINUTE = "m min minute"
_HOUR = "h hr hour"
_DAY = "d day"

GPM = _unit("gpm", Kind.FLOW, gallon / minute, _joined(_GALLONS, "/", _MINUTE) + "gpm usgpm")
_unit("gph", Kind.FLOW, gallon / hour, _joined(_GALLONS, "/", _HOUR) + "gph usgph")
_unit(
    "igpm",
    Kind.FLOW,
    gallon_imp / minute,
    _joined(_IMPERIAL_GALLONS, "/", _MINUTE) + _joined("i imp imperial uk", "", "gpm") + "gpmimp gpmuk",
)
_unit(
    "igph",
    Kind.FLOW,
    gallon_imp / hour,
    _joined(_IMPERIAL_GALLONS, "/", _HOUR) + _joined("i imp imperial uk", "", "gph") + "gphimp gphuk",
)
CFS = _unit("cfs", Kind.FLOW, foot**3, _joined(_CUBIC_FEET, "/", _SECOND) + "cfs cusec cusecs")
LITRES_PER_SECOND = _unit("L/s", Kind.FLOW, 1e-3, _joined(_LITRES, "/", _SECOND) + "lps")
LITRES_PER_MINUTE = _unit("L/min", Kind.FLOW, 1e-3 / minute, _joined(_LITRES, "/", _MINUTE) + "lpm")
_unit("L/h", Kind.FLOW, 1e-3 / hour, _joined(_LITRES, "/", _HOUR) + "lph")
# Not per hour or day: case is ignored, and ML/d is megalitres.
_unit("mL/min", Kind.FLOW, 1e-6 / minute, _joined(_MILLILITRES, "/", _MINUTE) + "ccm")
_unit("mL/s", Kind.FLOW, 1e-6, _joined(_MILLILITRES, "/", _SECOND))
_unit("m³/s", Kind.FLOW, 1.0, _joined(_CUBIC_METRES, "/", _SECOND) + "cumec cumecs")
_unit("m³/h", Kind.FLOW, 1 / hour, _joined(_CUBIC_METRES, "/", _HOUR) + "cmh m3h")
DAILY_FLOWS = (
    _unit("gpd", Kind.FLOW, gallon / day, _joined(_GALLONS, "/", _DAY) + "gpd"),
    _unit("MGD", Kind.FLOW, 1e6 * gallon / day, _joined("mgal milliongal milliongallons", "/", _DAY) + "mgd"),
    _unit("L/day", Kind.FLOW, 1e-3 / day, _joined(_LITRES, "/", _DAY) + "lpd"),
    _unit("m³/d", Kind.FLOW, 1 / day, _joined(_CUBIC_METRES, "/", _DAY)),
)

INCH = _unit("in", Kind.LENGTH, inch, 'in ins inch inches "')
FOOT = _unit("ft", Kind.LENGTH, foot, f"{_FEET} '")
_unit("yd", Kind.LENGTH, yard, "yd yds yard yards")
_unit("mi", Kind.LENGTH, mile, "mi mile miles")
_unit("µm", Kind.LENGTH, 1e-6, _metre("micro") + "um micron microns")
MILLIMETRE = _unit("mm", Kind.LENGTH, 1e-3, _metre("milli") + "mm")
CENTIMETRE = _unit("cm", Kind.LENGTH, 1e-2, _metre("centi") + "cm")
METRE = _unit("m", Kind.LENGTH, 1.0, _METRES)
_unit("km", Kind.LENGTH, 1e3, _metre("kilo") + "km")

_OF_HEAD = "head hd ofhead"
_OF_WATER = "h2o wc wg water ofwater"
# A length that is typed as a head is a head of whatever liquid flows.
AS_HEAD = {
    FOOT: _unit("ft", Kind.HEAD, foot, _joined(_FEET, "", _OF_HEAD)),
    METRE: _unit("m", Kind.HEAD, 1.0, _joined(_METRES, "", _OF_HEAD)),
    CENTIMETRE: _unit("cm", Kind.HEAD, 1e-2, _joined("cm", "", _OF_HEAD)),
    MILLIMETRE: _unit("mm head", Kind.HEAD, 1e-3, _joined("mm", "", _OF_HEAD)),
    INCH: _unit("in head", Kind.HEAD, inch, _joined('in inch inches "', "", _OF_HEAD)),
}
AS_WATER = {
    FOOT: _unit("ft H₂O", Kind.HEAD, foot, _joined(_FEET, "", _OF_WATER)),
    METRE: _unit("m H₂O", Kind.HEAD, 1.0, _joined(_METRES, "", _OF_WATER) + "mca mws mce mwk mvp"),
    CENTIMETRE: _unit("cm H₂O", Kind.HEAD, 1e-2, _joined("cm", "", _OF_WATER) + "cmca cmws cmce"),
    MILLIMETRE: _unit("mm H₂O", Kind.HEAD, 1e-3, _joined("mm", "", _OF_WATER) + "mmca mmws mmce"),
    INCH: _unit("in H₂O", Kind.HEAD, inch, _joined('in inch inches "', "", _OF_WATER)),
}

_POUNDS = "lb lbs lbf pound pounds"
PSI = _unit("psi", Kind.PRESSURE, psi, _joined(_POUNDS, "/", "in2 sqin sqinch squareinch") + f"psi psig {_POUNDS}")
_unit("Pa", Kind.PRESSURE, 1.0, "pa pascal pascals n/m2")
KILOPASCAL = _unit("kPa", Kind.PRESSURE, 1e3, "kpa kpag kilopascal kilopascals kn/m2")
_unit("MPa", Kind.PRESSURE, 1e6, "mpa megapascal megapascals n/mm2")
BAR = _unit("bar", Kind.PRESSURE, bar, "bar bars barg")
_unit("mbar", Kind.PRESSURE, bar / 1000, "mbar millibar millibars")
_unit("atm", Kind.PRESSURE, atm, "atm atmosphere atmospheres")
_unit("kgf/cm²", Kind.PRESSURE, g * 1e4, "kgf/cm2 kg/cm2")

_ABSOLUTE = "a abs absolute"
PSI_ABSOLUTE = _unit("psia", Kind.ABSOLUTE_PRESSURE, psi, _joined("psi", "", _ABSOLUTE))
KILOPASCAL_ABSOLUTE = _unit("kPa abs", Kind.ABSOLUTE_PRESSURE, 1e3, _joined("kpa", "", _ABSOLUTE))
BAR_ABSOLUTE = _unit("bar abs", Kind.ABSOLUTE_PRESSURE, bar, _joined("bar", "", _ABSOLUTE))
_unit("Pa abs", Kind.ABSOLUTE_PRESSURE, 1.0, _joined("pa", "", _ABSOLUTE))
_unit("MPa abs", Kind.ABSOLUTE_PRESSURE, 1e6, _joined("mpa", "", _ABSOLUTE))
_unit("mbar abs", Kind.ABSOLUTE_PRESSURE, bar / 1000, _joined("mbar hpa", "", _ABSOLUTE))
_unit("atm abs", Kind.ABSOLUTE_PRESSURE, atm, _joined("atm", "", _ABSOLUTE))
_unit("torr", Kind.ABSOLUTE_PRESSURE, atm / 760, _joined("mmhg", "", _ABSOLUTE) + "torr")

FEET_PER_SECOND = _unit("ft/s", Kind.VELOCITY, foot, _joined(_FEET, "/", _SECOND) + "fps")
METRES_PER_SECOND = _unit("m/s", Kind.VELOCITY, 1.0, _joined(_METRES, "/", _SECOND) + "mps")

FAHRENHEIT = _unit("°F", Kind.TEMPERATURE, 5 / 9, "f fahrenheit", offset=459.67)
CELSIUS = _unit("°C", Kind.TEMPERATURE, 1.0, "c celsius centigrade", offset=zero_Celsius)

POUNDS_PER_CUBIC_FOOT = _unit("lb/ft³", Kind.DENSITY, lb / foot**3, _joined("lb lbs lbm", "/", _CUBIC_FEET) + "pcf")
KILOGRAMS_PER_CUBIC_METRE = _unit("kg/m³", Kind.DENSITY, 1.0, _joined("kg", "/", _CUBIC_METRES) + "g/l")
_unit("lb/gal", Kind.DENSITY, lb / gallon, _joined("lb lbs lbm", "/", "gal gallon usgal") + "ppg")
_unit("slug/ft³", Kind.DENSITY, slug / foot**3, _joined("slug slugs", "/", _CUBIC_FEET))
_unit("kg/L", Kind.DENSITY, 1e3, _joined("g", "/", _MILLILITRES) + _joined("kg", "/", _LITRES) + "kg/dm3")
_unit("sg", Kind.DENSITY, WATER_DENSITY, "sg")

_TIMES_SECONDS = "s ·s ⋅s *s -s sec"
CENTIPOISE = _unit("cP", Kind.VISCOSITY, 1e-3, _joined("mpa", "", _TIMES_SECONDS) + "cp cps centipoise")
_unit("Pa s", Kind.VISCOSITY, 1.0, _joined("pa", "", _TIMES_SECONDS) + "ns/m2 n·s/m2 n-s/m2 kg/ms kg/m·s kg/m/s")
_unit("poise", Kind.VISCOSITY, 0.1, "poise")
_unit("lbf s/ft²", Kind.VISCOSITY, lbf / foot**2, _joined(_joined("lb lbf", "", _TIMES_SECONDS), "/", "ft2"))
CENTISTOKES = _unit("cSt", Kind.KINEMATIC_VISCOSITY, 1e-6, _joined("mm2", "/", _SECOND) + "cst centistoke centistokes")
_unit("stokes", Kind.KINEMATIC_VISCOSITY, 1e-4, _joined("cm2", "/", _SECOND) + "stoke stokes")
_unit("m²/s", Kind.KINEMATIC_VISCOSITY, 1.0, _joined("m2", "/", _SECOND))
_unit("ft²/s", Kind.KINEMATIC_VISCOSITY, foot**2, _joined("ft2 sqft", "/", _SECOND))

PERCENT = _unit("%", Kind.PERCENT, 0.01, "% percent")

NO_UNIT = Unit("", Kind.NUMBER, 1.0)
US_K = Unit("gpm/√psi", Kind.K_FACTOR, GPM.scale / psi**0.5)
METRIC_K = Unit("L/min/√bar", Kind.K_FACTOR, LITRES_PER_MINUTE.scale / bar**0.5)
HORSEPOWER = Unit("hp", Kind.POWER, hp)
KILOWATT = Unit("kW", Kind.POWER, 1e3)
GALLON = Unit("gal", Kind.VOLUME, gallon)
LITRE = Unit("L", Kind.VOLUME, 1e-3)
MILLILITRE = Unit("mL", Kind.VOLUME, 1e-6)
SECOND = Unit("s", Kind.TIME, 1.0)

HOURS_A_YEAR = Unit("h/yr", Kind.RUNNING_TIME, hour)
KILOWATT_HOUR = Unit("kWh", Kind.ENERGY, 1e3 * hour)
PER_KILOWATT_HOUR = Unit("per kWh", Kind.ENERGY_PRICE, 1 / KILOWATT_HOUR.scale)

_HOURS = "h hr hrs hour hours"
_CENTS = "c ¢ ct cent cents p pence"


def _each_period(period: str) -> str:
    return _joined(_HOURS, "/", period) + _joined(_HOURS, "a", period)


def _spelled(unit: Unit, spellings: str) -> dict[str, Unit]:
    return dict.fromkeys(spellings.split(), unit)


# These count only in a field of their own kind, or a heading such as Outlet(s) would be taken to state a unit.
_OWN_SPELLINGS = {
    Kind.TIME: _spelled(SECOND, "s sec secs second seconds")
    | _spelled(Unit("ms", Kind.TIME, 1e-3), "ms msec millisecond milliseconds")
    | _spelled(Unit("min", Kind.TIME, minute), "min mins minute minutes")
    | _spelled(Unit("h", Kind.TIME, hour), _HOURS)
    | _spelled(Unit("d", Kind.TIME, day), "d day days"),
    Kind.VOLUME: _spelled(GALLON, _GALLONS)
    | _spelled(Unit("imp gal", Kind.VOLUME, gallon_imp), _IMPERIAL_GALLONS)
    | _spelled(LITRE, _LITRES)
    | _spelled(MILLILITRE, _MILLILITRES)
    | _spelled(Unit("ft³", Kind.VOLUME, foot**3), _CUBIC_FEET)
    | _spelled(Unit("m³", Kind.VOLUME, 1.0), _CUBIC_METRES),
    Kind.RUNNING_TIME: _spelled(HOURS_A_YEAR, _each_period("a y yr year annum") + _HOURS)
    | _spelled(Unit("h/month", Kind.RUNNING_TIME, 12 * hour), _each_period("mo month"))
    | _spelled(Unit("h/week", Kind.RUNNING_TIME, 365 / 7 * hour), _each_period("wk week"))
    | _spelled(Unit("h/day", Kind.RUNNING_TIME, 365 * hour), _each_period(_DAY)),
    Kind.ENERGY_PRICE: _spelled(PER_KILOWATT_HOUR, "/kwh perkwh akwh")
    | _spelled(Unit("per MWh", Kind.ENERGY_PRICE, PER_KILOWATT_HOUR.scale / 1000), "/mwh permwh amwh")
    | _spelled(
        Unit("cents per kWh", Kind.ENERGY_PRICE, PER_KILOWATT_HOUR.scale / 100),
        _joined(_CENTS, "", "/kwh akwh") + _CENTS,
    ),
}


_FLOW_PER_ROOT = (
    re.compile(r"(.+)[/·*](?:√|sqrt|root)(.+)"),
    re.compile(r"(.+)[/·*]([a-z]+)\^?-?(?:0,?5|5|1/2)"),  # by now 0.5 has lost its point
)


def _coefficient_unit(scale: ValveScale) -> Unit:
    return Unit(scale.symbol, Kind.FLOW_COEFFICIENT, scale.flow / scale.drop**0.5)


def _k_factor_unit(spelling: str) -> Unit | None:
    match = next(filter(None, (pattern.fullmatch(spelling) for pattern in _FLOW_PER_ROOT)), None)
    flow, pressure = map(_SPELLINGS.get, match.groups()) if match else (None, None)
    if not (flow and pressure and flow.dimension is Kind.FLOW and pressure.dimension is Kind.PRESSURE):
        return None
    unit = Unit(f"{flow.symbol}/√{pressure.symbol}", Kind.K_FACTOR, flow.scale / pressure.scale**0.5)
    return next((usual for usual in (US_K, METRIC_K) if usual.symbol == unit.symbol), unit)


def unit_spelled(text: str) -> Unit | None:
    """Gives the unit that tidied text names, if it names one.

    >>> unit_spelled("cubic metres per hour").symbol
    'm³/h'
    >>> unit_spelled("gpm/psi^0.5").symbol
    'gpm/√psi'
    """
    spelling = _spelling(text)
    return _SPELLINGS.get(spelling) or _k_factor_unit(spelling)


def own_unit_spelled(text: str, kind: Kind) -> Unit | None:
    """Gives the unit that tidied text names, of those that only this kind of quantity knows.

    >>> own_unit_spelled("hours a day", Kind.RUNNING_TIME).symbol
    'h/day'
    """
    return _OWN_SPELLINGS.get(kind, {}).get(_spelling(text))


@dataclass(frozen=True, slots=True, eq=False)
class UnitSystem:
    """The unit that a bare number of each kind is in, and that results are shown in."""

    id: str
    name: str
    metric: bool
    units: dict[Kind, Unit]

    def __getitem__(self, kind: Kind) -> Unit:
        return self.units[kind]

    @property
    def summary(self) -> str:
        kinds = (Kind.FLOW, Kind.DIAMETER, Kind.LENGTH, Kind.PRESSURE, Kind.TEMPERATURE)
        return ", ".join(self[kind].symbol for kind in kinds)


US = UnitSystem(
    "us",
    "US",
    metric=False,
    units={
        Kind.FLOW: GPM,
        Kind.DIAMETER: INCH,
        Kind.LENGTH: FOOT,
        Kind.HEAD: AS_HEAD[FOOT],
        Kind.PRESSURE: PSI,
        Kind.ABSOLUTE_PRESSURE: PSI_ABSOLUTE,
        Kind.VELOCITY: FEET_PER_SECOND,
        Kind.TEMPERATURE: FAHRENHEIT,
        Kind.NUMBER: NO_UNIT,
        Kind.PERCENT: PERCENT,
        Kind.K_FACTOR: US_K,
        Kind.FLOW_COEFFICIENT: _coefficient_unit(CV),
        Kind.POWER: HORSEPOWER,
        Kind.DENSITY: POUNDS_PER_CUBIC_FOOT,
        Kind.VISCOSITY: CENTIPOISE,
        Kind.KINEMATIC_VISCOSITY: CENTISTOKES,
        Kind.VOLUME: GALLON,
        Kind.TIME: SECOND,
        Kind.RUNNING_TIME: HOURS_A_YEAR,
        Kind.ENERGY: KILOWATT_HOUR,
        Kind.ENERGY_PRICE: PER_KILOWATT_HOUR,
    },
)
SI = UnitSystem(
    "si",
    "SI",
    metric=True,
    units={
        Kind.FLOW: LITRES_PER_SECOND,
        Kind.DIAMETER: MILLIMETRE,
        Kind.LENGTH: METRE,
        Kind.HEAD: AS_HEAD[METRE],
        Kind.PRESSURE: KILOPASCAL,
        Kind.ABSOLUTE_PRESSURE: KILOPASCAL_ABSOLUTE,
        Kind.VELOCITY: METRES_PER_SECOND,
        Kind.TEMPERATURE: CELSIUS,
        Kind.NUMBER: NO_UNIT,
        Kind.PERCENT: PERCENT,
        Kind.K_FACTOR: METRIC_K,
        Kind.FLOW_COEFFICIENT: _coefficient_unit(KV),
        Kind.POWER: KILOWATT,
        Kind.DENSITY: KILOGRAMS_PER_CUBIC_METRE,
        Kind.VISCOSITY: CENTIPOISE,
        Kind.KINEMATIC_VISCOSITY: CENTISTOKES,
        Kind.VOLUME: LITRE,
        Kind.TIME: SECOND,
        Kind.RUNNING_TIME: HOURS_A_YEAR,
        Kind.ENERGY: KILOWATT_HOUR,
        Kind.ENERGY_PRICE: PER_KILOWATT_HOUR,
    },
)
SI_BAR = UnitSystem(
    "si-bar",
    "SI bar",
    metric=True,
    units=SI.units | {Kind.FLOW: LITRES_PER_MINUTE, Kind.PRESSURE: BAR, Kind.ABSOLUTE_PRESSURE: BAR_ABSOLUTE},
)
SYSTEMS = {system.id: system for system in (US, SI, SI_BAR)}
