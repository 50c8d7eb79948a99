"""Rewriting typed values for another unit system, so that switching back and forth does not drift.

Nothing is remembered between switches. Instead a value is converted from its origin, the shortest number in any
system that rounds to it (6.30902 L/s comes from 100 gpm), and written with enough digits to have that same origin.
"""

import re
from contextlib import suppress
from math import isclose

from .numbers import write_number
from .reading import Quantity, read_quantity
from .text import Unreadable
from .units import SYSTEMS, Kind, Unit, UnitSystem

_LEAST_DIGITS = 6
_MOST_DIGITS = 15
_SPARE_DIGITS = 2  # how many more digits a converted value has than its origin
_FAR_OUT_OF_RANGE = 1e100  # converted, such a number could overflow
_PLAIN_DECIMAL = re.compile(r"-?[0-9]*\.[0-9]+")


def _significant_digits(number: float) -> int:
    return len(f"{abs(number):.{_MOST_DIGITS - 1}e}".partition("e")[0].replace(".", "").rstrip("0"))


def _converted(number: float, source: Unit, target: Unit, digits: int = _MOST_DIGITS) -> float:
    converted = target.from_si(source.to_si(number))
    return float(f"{round(converted, 11) if target.offset else converted:.{digits}g}")


def _origin(text: str, number: float, unit: Unit, kind: Kind) -> tuple[float, Unit]:
    """Finds the shortest number, in any system's unit, that converts to this one. It may be this number itself."""
    needed = _significant_digits(number)
    written = len(text.replace(".", "").lstrip("-0")) if _PLAIN_DECIMAL.fullmatch(text) else needed
    precision = max(_LEAST_DIGITS, written)
    others = [system[kind] for system in SYSTEMS.values() if system[kind] is not unit]
    for digits in range(1, min(needed - 1, precision - _SPARE_DIGITS) + 1):
        for other in others:
            shorter = _converted(number, unit, other, digits)
            if _converted(shorter, other, unit, precision) == number:
                return shorter, other
    return number, unit


def _written(number: float, source: Unit, target: Unit, kind: Kind) -> str:
    """Converts a number, and writes it with just enough digits for it to be converted back exactly."""
    least = max(_LEAST_DIGITS, _significant_digits(number) + _SPARE_DIGITS)
    for digits in range(least, _MOST_DIGITS):
        rounded = _converted(number, source, target, digits)
        for text in (write_number(rounded, digits), f"{rounded:#.{digits}g}"):
            origin, unit = _origin(text, rounded, target, kind)
            if isclose(_converted(origin, unit, source), number, rel_tol=1e-13):
                return text
    return write_number(_converted(number, source, target), _MOST_DIGITS)


def _read(text: str, kind: Kind, system: UnitSystem) -> Quantity | None:
    with suppress(Unreadable):
        return read_quantity(text, kind, system)
    return None


def convert_text(text: str, kind: Kind, source: UnitSystem, target: UnitSystem) -> str:
    """Rewrites text to mean under `target` what it meant under `source`. Text that names its unit is left alone.

    >>> us, si = SYSTEMS["us"], SYSTEMS["si"]
    >>> convert_text("100", Kind.FLOW, us, si), convert_text("6.30902", Kind.FLOW, si, us)
    ('6.30902', '100')
    """
    before = _read(text, kind, source)
    after = _read(text, kind, target)
    if before == after or (before and abs(before.number) > _FAR_OUT_OF_RANGE):
        return text
    if before is None:
        # Ambiguous here but readable there: at least keep the unit it was typed under.
        return source[kind].attach(text) if after and after.bare else text
    if not before.bare and after is None:
        return before.written(_MOST_DIGITS)
    number, unit = _origin(text, before.number, before.unit, kind)
    return _written(number, unit, target[kind], kind)
