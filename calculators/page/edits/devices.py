"""Joining the controls of a segment's devices into the text of its field."""

from collections import ChainMap

from ...inputs.fields import MAX_TEXT
from ...inputs.run.device_text import DeviceKind, DeviceText, device_parts, device_text
from ...quantities.text import quoted
from ..state.memory import PREFIX
from ..state.segments import MOST_DEVICE_ROWS, SegmentText, device_control

_KINDS = {kind.value: kind for kind in DeviceKind}
_SEPARATORS = str.maketrans(";；", ",,")
_SEPARATORS_OF_NAME = str.maketrans(";；:：", ",,,,")


def join_devices(segment: SegmentText, field: str, extras: dict[str, str]) -> list[str]:
    """Writes the devices that were picked into the segment, and says what else that changed.

    The field's own control holds the first device's kind. Any other text there is the whole list, and is left alone.
    """
    is_whole_list = segment["device"] and segment["device"] not in _KINDS
    if is_whole_list or not (segment["device"] or PREFIX + field in extras):
        return []
    posted = ChainMap({field: segment["device"]}, extras)
    devices = []
    lines = []
    for position in range(MOST_DEVICE_ROWS + 1):
        kind, figure, flow, name = (
            posted.get(device_control(field, part, position), "") for part in DeviceText._fields
        )
        if kind not in _KINDS:
            continue
        if flow and kind != DeviceKind.RATED:
            lines.append(f"The device’s rated flow, {quoted(flow)}, is cleared.")
            flow = ""
        parts = figure.translate(_SEPARATORS), flow.translate(_SEPARATORS), name.translate(_SEPARATORS_OF_NAME)
        devices.append(DeviceText(_KINDS[kind], *parts))
    as_typed = extras.get(PREFIX + field, "")[:MAX_TEXT]
    segment["device"] = as_typed if devices == device_parts(as_typed) else device_text(devices)
    return lines
