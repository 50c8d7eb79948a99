"""Writing numbers for people to read."""

from collections.abc import Callable
from math import floor, log10

from fluids.constants import hour, minute

from .numbers import write_number
from .units import Kind, UnitSystem

_GROUP_SPACE = "\u202f"  # a comma would be ambiguous to metric readers


def figure(number: float, digits: int | None = None) -> str:
    """Writes four significant figures, or three below 1, unless `digits` says otherwise. It drops no whole digit.

    >>> [figure(number) for number in (0.58519, 6.15882, 9.99996, 1234.6, 0.00001234, 2e-9, 0)]
    ['0.585', '6.159', '10.00', '1235', '0.0000123', '2.00e-09', '0']
    """
    size = abs(number)
    if digits is None:
        digits = 3 if size < 0.9995 else 4
    text = f"{number:#.{digits}g}"
    if "e" not in text and size < 9999.5:
        return text.removesuffix(".") if number else "0"
    if not 1e-6 <= size < 1e12:
        return text
    decimals = max(0, digits - 1 - floor(log10(size)))
    return f"{number:,.{decimals}f}".replace(",", _GROUP_SPACE)


def _rounded(number: float, to_whole: Callable[[float], int]) -> float:
    """Rounds to the digits that `figure` writes.

    >>> from math import ceil
    >>> figure(_rounded(6.15882, floor)), figure(_rounded(0.58519, ceil)), figure(_rounded(0.1 + 0.2, ceil))
    ('6.158', '0.586', '0.300')
    """
    if not number:
        return 0.0
    digits = 3 if abs(number) < 1 else 4
    step = min(10.0 ** (floor(log10(abs(number))) + 1 - digits), 1.0)
    return to_whole(round(number / step, 6)) * step


def percent(fraction: float) -> str:
    """Writes a difference as a percentage, with its sign.

    >>> percent(0.0312), percent(-0.0001)
    ('+3.1%', '0.0%')
    """
    return f"{fraction:+.1%}" if abs(fraction) >= 0.0005 else "0.0%"


def minutes_or_hours(seconds: float) -> str:
    """Writes a long time in the unit that a person would give it in. It is blank for under two minutes.

    >>> minutes_or_hours(90), minutes_or_hours(150), minutes_or_hours(9000)
    ('', '2.50 min', '2.50 h')
    """
    if seconds >= 2 * hour:
        return f"{figure(seconds / hour, 3)} h"
    if seconds >= 2 * minute:
        return f"{figure(seconds / minute, 3)} min"
    return ""


class Figures:
    """Writes SI values in one system of units. The code calls one of these `show`."""

    def __init__(self, system: UnitSystem, digits: int | None = None) -> None:
        self.units = system.units
        self.digits = digits

    def number(self, value: float, kind: Kind) -> str:
        """Writes a result without its unit."""
        return figure(self.units[kind].from_si(value), self.digits)

    def __call__(self, value: float, kind: Kind) -> str:
        """Writes a result with its unit."""
        return self.units[kind].attach(self.number(value, kind))

    def rounded(self, value: float, kind: Kind, to_whole: Callable[[float], int] = round) -> float:
        """Rounds a value to the digits that are written. A figure to aim for is rounded by `floor` or `ceil`."""
        unit = self.units[kind]
        return unit.to_si(_rounded(unit.from_si(value), to_whole))

    def given(self, value: float, kind: Kind) -> str:
        """Writes an input with its unit, and with no trailing zeros."""
        return self.units[kind].write(value, 5)

    def given_number(self, value: float, kind: Kind) -> str:
        """Writes an input without its unit, and with no trailing zeros."""
        return write_number(self.units[kind].from_si(value), 5)

    def symbol(self, kind: Kind) -> str:
        return self.units[kind].symbol

    def per_100(self, gradient: float, kind: Kind) -> float:
        """Turns a loss per metre into the loss per 100 of the system's unit of length."""
        return self.units[kind].from_si(gradient * self.units[Kind.LENGTH].to_si(100))

    def rate(self, gradient: float, kind: Kind) -> str:
        """Writes a loss per metre as the loss per 100, with its unit."""
        return f"{figure(self.per_100(gradient, kind))} {self.per_100_unit(kind)}"

    def per_100_unit(self, kind: Kind) -> str:
        return f"{self.symbol(kind)} per 100 {self.symbol(Kind.LENGTH)}"
