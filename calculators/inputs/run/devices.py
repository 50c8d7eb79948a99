"""Reading a list of devices, such as `RPZ 10 psi; 4 psi @ 30 gpm; Cv 40; Kv 35`."""

from ...hydraulics.elements.devices import CV, KV, Device, DropAtFlow, FixedDrop, Valve
from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.ranges import MAX_FLOW, MAX_PRESSURE
from ...quantities.text import Unreadable, tidy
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
}
RATED_FLOW = Field("flow", Kind.FLOW, "Rated flow", "", high=MAX_FLOW, above_low=True)
_HOW = "Write devices like 10 psi; 4 psi @ 30 gpm; Cv 40."


def _device(typed: DeviceText, system: UnitSystem, liquid: Liquid) -> Device:
    if tidy(typed.name) == "k":
        raise Unreadable("a K is not a pressure drop. Give it as the minor-loss coefficient, or as an outlet.")
    figure = read_part(typed.figure, FIGURES[typed.kind], system, liquid)
    match typed.kind:
        case DeviceKind.FIXED:
            return FixedDrop(figure, name=typed.name)
        case DeviceKind.RATED:
            flow = read_part(typed.flow, RATED_FLOW, system, liquid)
            return DropAtFlow(figure, flow, liquid.gravity, name=typed.name)
        case DeviceKind.CV | DeviceKind.KV:
            return Valve.rated(figure, CV if typed.kind is DeviceKind.CV else KV, liquid, typed.name)


def read_devices(text: str, system: UnitSystem, liquid: Liquid) -> tuple[Device, ...]:
    try:
        return tuple(_device(typed, system, liquid) for typed in device_parts(text))
    except Unreadable as cause:
        raise Unreadable(f"{cause} {_HOW}") from None
