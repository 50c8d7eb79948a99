"""Reading a list of devices, such as `RPZ 10 psi; 4 psi @ 30 gpm; Cv 40; PRV 50 psi`."""

import re

from ...hydraulics.elements.devices import CV, KV, Device, DropAtFlow, FixedDrop, Regulator, Valve
from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.ranges import MAX_FLOW, MAX_PRESSURE
from ...quantities.text import Unreadable, quoted, tidy
from ...quantities.units import Kind, UnitSystem
from ..fields import Field
from ..values import read_part
from .device_text import DeviceKind, DeviceText, device_parts

_COEFFICIENT = Field("figure", Kind.NUMBER, "Flow coefficient", "", high=1e9, above_low=True)
FIGURES = {
    DeviceKind.FIXED: Field("figure", Kind.PRESSURE, "Pressure drop", "", high=MAX_PRESSURE),
    DeviceKind.RATED: Field("figure", Kind.PRESSURE, "Pressure drop", "", high=MAX_PRESSURE, is_rating=True),
    DeviceKind.CV: _COEFFICIENT,
    DeviceKind.KV: _COEFFICIENT,
    DeviceKind.REGULATOR: Field("figure", Kind.PRESSURE, "Setting", "", high=MAX_PRESSURE),
}
RATED_FLOW = Field("flow", Kind.FLOW, "Rated flow", "", high=MAX_FLOW, above_low=True)
_HOW = "Write devices like 10 psi; 4 psi @ 30 gpm; Cv 40; PRV 50 psi."
_HOLDS_SOMETHING_ELSE = re.compile(r"(?:\bflow|back[ -]?pressure|^back)$")


def _check_regulator(typed: DeviceText) -> None:
    if _HOLDS_SOMETHING_ELSE.search(tidy(typed.name)):
        raise Unreadable("only a regulator of the pressure after it can be given. Give any other by its drop.")
    if "@" in typed.figure or " at " in typed.figure.lower():
        raise Unreadable("a regulator has one setting. Give its fall-off after it, like PRV 50 psi; 7 psi @ 8 gpm.")


def _device(typed: DeviceText, system: UnitSystem, liquid: Liquid) -> Device:
    if tidy(typed.name) == "k":
        raise Unreadable("a K is not a pressure drop. Give it as the minor-loss coefficient, or as an outlet.")
    if typed.kind is DeviceKind.FIXED and typed.name and not typed.figure:
        raise Unreadable(f"enter the pressure drop of {quoted(typed.name)}. {_HOW}")
    if typed.kind is DeviceKind.REGULATOR:
        _check_regulator(typed)
    figure = read_part(typed.figure, FIGURES[typed.kind], system, liquid)
    match typed.kind:
        case DeviceKind.FIXED:
            return FixedDrop(figure, name=typed.name)
        case DeviceKind.RATED:
            flow = read_part(typed.flow, RATED_FLOW, system, liquid)
            return DropAtFlow(figure, flow, liquid.gravity, name=typed.name)
        case DeviceKind.CV | DeviceKind.KV:
            return Valve.rated(figure, CV if typed.kind is DeviceKind.CV else KV, liquid, typed.name)
        case DeviceKind.REGULATOR:
            return Regulator(figure, name=typed.name)


def read_devices(text: str, system: UnitSystem, liquid: Liquid) -> tuple[Device, ...]:
    return tuple(_device(typed, system, liquid) for typed in device_parts(text))
