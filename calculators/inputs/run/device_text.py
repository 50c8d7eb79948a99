"""The text of a list of devices, such as `meter 4 psi @ 30 gpm; Cv 40`, and the parts that the form shows it as."""

import re
from collections.abc import Callable, Iterator
from enum import StrEnum
from typing import NamedTuple

from ...quantities.reading import named_unit
from ...quantities.units import Kind
from ..fields import MAX_TEXT


class DeviceKind(StrEnum):
    """The ways in which a device can be stated."""

    FIXED = "fixed"
    RATED = "rated"
    CV = "cv"
    KV = "kv"
    REGULATOR = "regulator"

    @property
    def measure(self) -> Kind:
        """What the device's figure is."""
        return Kind.NUMBER if self in (DeviceKind.CV, DeviceKind.KV) else Kind.PRESSURE


class DeviceText(NamedTuple):
    """One device as it was typed, unchecked."""

    kind: DeviceKind
    figure: str = ""  # its drop, its coefficient or its setting
    flow: str = ""  # for a drop at a flow
    name: str = ""

    @property
    def lacks_figures(self) -> bool:
        return not self.figure or (self.kind is DeviceKind.RATED and not self.flow)


# The word that settles each kind beyond doubt, if it comes just before the figures.
_KEYWORDS = {
    DeviceKind.FIXED: "fixed",
    DeviceKind.RATED: "drop",
    DeviceKind.CV: "Cv",
    DeviceKind.KV: "Kv",
    DeviceKind.REGULATOR: "PRV",
}
_KIND_OF_KEYWORD = {word.lower(): kind for kind, word in _KEYWORDS.items()} | {
    "cvs": DeviceKind.CV,
    "kvs": DeviceKind.KV,
}
_KEYWORD = rf"(?P<keyword>{'|'.join(_KIND_OF_KEYWORD)})"
_KEYWORD_FIRST = re.compile(rf"{_KEYWORD}\b ?=? ?(?P<figures>.*)", re.IGNORECASE)
_KEYWORD_LAST = re.compile(rf"(?P<name>.*?),? ?\b{_KEYWORD}", re.IGNORECASE)
_REGULATOR = r"(?:p\.?r\.?v\.?|(?:pressure[ -])?(?:regulat[oe]r|reg|(?:regulat|reduc)ing valve)|pressure reducer)"
_NAMES_REGULATOR = re.compile(rf"(?<![a-z]){_REGULATOR}(?![a-z])", re.IGNORECASE)
_REGULATOR_LAST = re.compile(rf",? ?\b{_REGULATOR}(?: valve)?,?(?: (?:set|setting|to|at|of))*$", re.IGNORECASE)
# A name's words start with letters, so V1 and RPZ-2 are names. With no space, the name stops at the first digit.
_NAME_THEN_FIGURES = (
    re.compile(r"(?P<name>(?:[^\W\d_][^ ]* )+)(?:[=@–-] )?(?P<figures>[-+.,]?[\d¼½¾].*)"),
    re.compile(r"(?P<name>[^\W\d_][^\d¼½¾@]*?)? ?=? ?(?P<figures>[-+.,]?[\d¼½¾].*|@.*|)"),
)
_AT = re.compile(r" *(?:@|\bat\b) *(?!.*@)", re.IGNORECASE)


def _name_and_figures(item: str) -> tuple[str, str]:
    name, colon, figures = item.replace("：", ":").partition(":")
    if colon:
        return name.strip(), figures.strip()
    match = next(filter(None, (form.fullmatch(item) for form in _NAME_THEN_FIGURES)), None)
    return ((match["name"] or "").strip(" ,="), match["figures"]) if match else ("", item)


def _drop_and_flow(figures: str) -> list[str]:
    """Splits the figures into a drop and any flow, in that order, whichever way round they were typed."""
    values = _AT.split(figures, maxsplit=1)
    flow_first = len(values) == 2 and (named_unit(values[0], Kind.FLOW) or named_unit(values[1], Kind.PRESSURE))
    return values[::-1] if flow_first else values


def _parts(item: str) -> DeviceText:
    name, figures = _name_and_figures(" ".join(item.split()))
    kind = None
    if match := _KEYWORD_FIRST.fullmatch(figures):
        kind, figures = _KIND_OF_KEYWORD[match["keyword"].lower()], match["figures"]
    elif match := _KEYWORD_LAST.fullmatch(name):
        kind, name = _KIND_OF_KEYWORD[match["keyword"].lower()], match["name"]
    elif _NAMES_REGULATOR.search(name):
        kind, name = DeviceKind.REGULATOR, _REGULATOR_LAST.sub("", name)
    elif _REGULATOR_LAST.search(figures):  # as in 25 psi regulator
        kind, figures = DeviceKind.REGULATOR, _REGULATOR_LAST.sub("", figures)
    if kind and kind is not DeviceKind.RATED:
        return DeviceText(kind, figures, name=name)
    drop, *flow = _drop_and_flow(figures)
    return DeviceText(DeviceKind.RATED, drop, flow[0], name) if flow else DeviceText(DeviceKind.FIXED, drop, name=name)


def device_parts(text: str) -> list[DeviceText]:
    """Splits a list of devices into the parts of each.

    >>> [tuple(map(str, each)) for each in device_parts("meter 4 psi @ 30; Cv 40")]
    [('rated', '4 psi', '30', 'meter'), ('cv', '40', '', '')]
    """
    return [_parts(item) for item in re.split("[;；]", text) if item.strip()]


def _spellings(device: DeviceText) -> Iterator[str]:
    """Gives ways to write a device, from the plainest to the one that leaves least doubt."""
    keyword = _KEYWORDS[device.kind]
    figures = f"{device.figure} @ {device.flow}" if device.kind is DeviceKind.RATED else device.figure
    usual = figures if device.kind in (DeviceKind.FIXED, DeviceKind.RATED) else f"{keyword} {figures}"
    yield f"{device.name} {usual}"
    if device.name:
        yield f"{device.name}: {usual}"
    yield f"{device.name} {keyword} {figures}"
    yield f"{device.name}: {keyword} {figures}"


def _item(device: DeviceText) -> str:
    spellings = [" ".join(spelling.split()) for spelling in _spellings(device)]
    return next((text for text in spellings if device_parts(text[:MAX_TEXT]) == [device]), spellings[-1])


def device_text(devices: list[DeviceText]) -> str:
    """Joins devices into their text. This is the reverse of `device_parts`.

    >>> device_text([DeviceText(DeviceKind.RATED, "4", "30", "2 in meter"), DeviceText(DeviceKind.KV, "35")])
    '2 in meter: 4 @ 30; Kv 35'
    """
    return "; ".join(map(_item, devices))


def with_device_changed(text: str, position: int, kind: DeviceKind, figure: str = "") -> str:
    """Makes one of the devices another kind, or gives it another figure."""
    devices = device_parts(text)
    devices[position] = devices[position]._replace(kind=kind, figure=figure or devices[position].figure)
    return device_text(devices)


def with_regulator(text: str, setting: str) -> str:
    """Gives the last regulator among the devices this setting, or else adds one after them.

    >>> with_regulator("RPZ 9", "50 psi"), with_regulator("PRV 90; Cv 4", "50 psi")
    ('RPZ 9; PRV 50 psi', 'PRV 50 psi; Cv 4')
    """
    devices = device_parts(text)
    regulators = [position for position, each in enumerate(devices) if each.kind is DeviceKind.REGULATOR]
    if regulators:
        return with_device_changed(text, regulators[-1], DeviceKind.REGULATOR, setting)
    return device_text([*devices, DeviceText(DeviceKind.REGULATOR, setting)])


def rewrite_devices(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """Applies `rewrite` to each pressure and flow. Text that this would not change is left as typed."""
    devices = device_parts(text)
    rewritten = [
        each._replace(
            figure=each.figure and rewrite(each.figure, each.kind.measure),
            flow=each.flow and rewrite(each.flow, Kind.FLOW),
        )
        for each in devices
    ]
    return text if rewritten == devices else device_text(rewritten)
