"""A segment's devices as the form shows them: a kind to pick for each, and then boxes for its figures and name."""

from typing import NamedTuple

from ...inputs.fields import MAX_TEXT, Field
from ...inputs.run.device_text import DeviceKind, DeviceText, device_parts
from ...inputs.run.devices import FIGURES, RATED_FLOW
from ...quantities.reading import named_unit
from ...quantities.units import Kind, UnitSystem
from ..state.segments import MOST_DEVICE_ROWS, device_control
from .controls import Control, plain

_KINDS: dict[str, str] = {
    DeviceKind.FIXED: "A fixed drop",
    DeviceKind.RATED: "A drop at a flow",
    DeviceKind.CV: "A Cv",
    DeviceKind.KV: "A Kv",
    DeviceKind.REGULATOR: "A regulator (PRV)",
}
_HINTS = {
    DeviceKind.FIXED: "It loses this at any flow.",
    DeviceKind.RATED: "Its drop goes as the square of the flow.",
    DeviceKind.CV: "A Cv is the flow in gpm that loses 1 psi.",
    DeviceKind.KV: "A Kv is the flow in m³/h that loses 1 bar.",
    DeviceKind.REGULATOR: "It holds its setting after it. For its fall-off, add a drop at a flow next.",
}


class DeviceRow(NamedTuple):
    """The controls of one device. The last row has only its drop-down, and becomes a device when a kind is picked."""

    kind: Control
    boxes: list[Control]


def _box(name: str, part: Field, text: str, system: UnitSystem) -> Control:
    assert isinstance(part.kind, Kind)
    return Control(
        name, part.label, text, unit="" if text and named_unit(text, part.kind) else system[part.kind].symbol
    )


def _row(field: str, position: int, device: DeviceText, system: UnitSystem) -> DeviceRow:
    def name_of(part: str) -> str:
        return device_control(field, part, position)

    options = plain({"": "None"} | _KINDS)
    kind = Control(name_of("kind"), f"Device {position + 1}", device.kind, options=options, hint=_HINTS[device.kind])
    boxes = [_box(name_of("figure"), FIGURES[device.kind], device.figure, system)]
    if device.kind is DeviceKind.RATED:
        boxes.append(_box(name_of("flow"), RATED_FLOW, device.flow, system))
    return DeviceRow(kind, [*boxes, Control(name_of("name"), "Name", device.name, placeholder="optional")])


def device_rows(control: Control, system: UnitSystem) -> list[DeviceRow] | None:
    """Gives a row for each device, and a blank one. It is None if there is too much text, which then has one box."""
    devices = device_parts(control.value) if len(control.value) <= MAX_TEXT else None
    if devices is None or len(devices) > MOST_DEVICE_ROWS:
        return None
    rows = [_row(control.name, position, device, system) for position, device in enumerate(devices)]
    options = plain({"": "Add another after it…" if rows else "Choose its kind…"} | _KINDS)
    blank = Control(device_control(control.name, "kind", len(rows)), "Add a device", "", options=options)
    return [*rows, DeviceRow(blank, [])]
