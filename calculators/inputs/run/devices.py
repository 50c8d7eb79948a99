"""Reading a list of devices, such as `10 psi; 4 psi @ 30 gpm; Cv 40; Kv 35`."""

import re
from collections.abc import Callable
from dataclasses import replace

from ...hydraulics.elements.devices import Device, valve_by_cv, valve_by_kv
from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.ranges import MAX_FLOW, MAX_PRESSURE
from ...quantities.reading import named_unit
from ...quantities.text import Unreadable
from ...quantities.units import Kind, UnitSystem
from ..fields import Field
from ..values import read_part

_DROP = Field("drop", Kind.PRESSURE, "Pressure drop", "", high=MAX_PRESSURE)
_RATED_DROP = replace(_DROP, is_rating=True)
_FLOW = Field("flow", Kind.FLOW, "Rated flow", "", high=MAX_FLOW, above_low=True)
_COEFFICIENT = Field("coefficient", Kind.NUMBER, "Flow coefficient", "", high=1e9, above_low=True)
_VALVE = re.compile(r"([ck])vs? ?[=:]? ?(.*)", re.IGNORECASE)
_AT = re.compile(r" *(?:@|\bat\b) *", re.IGNORECASE)


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split("[;；]", text) if item.strip()]


def _drop_and_flow(item: str) -> list[str]:
    """Splits a device into its drop and any flow, in that order, whichever way round they were typed."""
    values = _AT.split(item, maxsplit=1)
    flow_first = len(values) == 2 and (named_unit(values[0], Kind.FLOW) or named_unit(values[1], Kind.PRESSURE))
    return values[::-1] if flow_first else values


def _device(item: str, system: UnitSystem, liquid: Liquid) -> Device:
    if valve := _VALVE.fullmatch(item):
        rated = valve_by_cv if valve[1].lower() == "c" else valve_by_kv
        return rated(read_part(valve[2], _COEFFICIENT, system, liquid), liquid)
    drop, *at_flow = _drop_and_flow(item)
    if not at_flow:
        return Device(read_part(drop, _DROP, system, liquid))
    rated_drop = read_part(drop, _RATED_DROP, system, liquid)
    flow = read_part(at_flow[0], _FLOW, system, liquid)
    return Device(rated_drop, flow, liquid.gravity)


def read_devices(text: str, system: UnitSystem, liquid: Liquid) -> tuple[Device, ...]:
    try:
        return tuple(_device(item, system, liquid) for item in _items(text))
    except Unreadable as cause:
        raise Unreadable(f"{cause} Write devices like 10 psi; 4 psi @ 30 gpm; Cv 40.") from None


def rewrite_devices(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """Applies `rewrite` to each drop and flow. Text that this would not change is left as typed."""
    items = [_drop_and_flow(item) for item in _items(text)]
    rewritten = [list(map(rewrite, values, (Kind.PRESSURE, Kind.FLOW))) for values in items]
    return text if rewritten == items else "; ".join(map(" @ ".join, rewritten))
