"""Rewriting typed values for another unit system, so that switching back and forth never drifts."""

from contextlib import suppress

from .errors import Unreadable
from .fields import FIELDS, NAMES, Syntax
from .numbers import write_number
from .pump import pump_items
from .quantities import Quantity, read_quantity
from .units import SYSTEMS, Kind, Unit, UnitSystem

_LEAST_DIGITS, _MOST_DIGITS = 6, 15


def _significant_digits(number: float) -> int:
    return len(f"{abs(number):.{_MOST_DIGITS - 1}e}".partition("e")[0].replace(".", "").rstrip("0"))


def _exactly(number: float, source: Unit, target: Unit) -> float:
    converted = target.from_si(source.to_si(number))
    return round(converted, 11) if target.offset else converted


def _rounded(number: float, source: Unit, target: Unit) -> float:
    """Two digits more than were typed are enough to tell afterwards what was typed."""
    digits = min(max(_LEAST_DIGITS, _significant_digits(number) + 2), _MOST_DIGITS)
    return float(f"{_exactly(number, source, target):.{digits}g}")


def _origin(number: float, unit: Unit, kind: Kind) -> tuple[float, Unit]:
    """The shortest number, in any system, that converts to this one: most likely what was first typed."""
    others = [system[kind] for system in SYSTEMS.values() if system[kind] is not unit]
    for digits in range(1, _significant_digits(number)):
        for other in others:
            candidate = float(f"{_exactly(number, unit, other):.{digits}g}")
            if _rounded(candidate, other, unit) == number:
                return candidate, other
    return number, unit


def _read(text: str, kind: Kind, system: UnitSystem) -> Quantity | None:
    with suppress(Unreadable):
        return read_quantity(text, kind, system)
    return None


def convert_text(text: str, kind: Kind, source: UnitSystem, target: UnitSystem) -> str:
    """Text that means under `target` what `text` means under `source`. One that names its unit is left alone.

    >>> us, si = SYSTEMS["us"], SYSTEMS["si"]
    >>> convert_text("100", Kind.FLOW, us, si), convert_text("6.30902", Kind.FLOW, si, us)
    ('6.30902', '100')
    """
    before, after = _read(text, kind, source), _read(text, kind, target)
    if before == after:
        return text
    if before is None:
        # Ambiguous here but readable there: at least keep the unit it was typed under.
        return source[kind].attach(text) if after and after.bare else text
    if not before.bare and after is None:
        return before.unit.attach(write_number(before.number, _MOST_DIGITS))
    number, unit = _origin(before.number, before.unit, kind)
    return write_number(number if unit is target[kind] else _rounded(number, unit, target[kind]), _MOST_DIGITS)


def _convert_pump(text: str, source: UnitSystem, target: UnitSystem) -> str:
    with suppress(Unreadable):
        return ";".join(
            f"{convert_text(flow, Kind.FLOW, source, target)}:{convert_text(head, Kind.HEAD, source, target)}"
            for flow, head in pump_items(text)
        )
    return text


def convert_fields(fields: dict[str, str], source: UnitSystem, target: UnitSystem) -> dict[str, str]:
    converted = fields | {"units": target.id}
    if source.metric != target.metric and not fields.get("length"):
        # The default is 100 of either unit, which is not the same pipe.
        converted["length"] = FIELDS["length"].default
    for name, text in converted.items():
        field = NAMES[name][1]
        if not text or len(text) > field.max_length:
            continue
        if isinstance(field.kind, Kind):
            converted[name] = convert_text(text, field.kind, source, target)
        elif field.kind is Syntax.PUMP:
            converted[name] = _convert_pump(text, source, target)
    return converted
