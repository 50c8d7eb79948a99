"""Root finding over ranges that span many orders of magnitude."""

from collections.abc import Callable
from functools import cache
from math import sqrt

from fluids.numerics import brenth

_NEARLY_ZERO = 1e-120


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a monotonic function is zero, for 0 <= low < high. If it never is, the end that comes nearer.

    The tolerance is relative, so a dosing pump is solved as closely as a trunk main.

    >>> round(find_root(lambda x: x * x - 4e-18, 0, 1e6) * 1e9, 9)
    2.0
    """
    at_low, at_high = function(low), function(high)
    if at_low == 0 or at_high == 0 or (at_low > 0) == (at_high > 0):
        return low if abs(at_low) <= abs(at_high) else high
    while high > 2 * low:
        if high < 4 * _NEARLY_ZERO:
            return low
        middle = sqrt(max(low, _NEARLY_ZERO) * high)
        at_middle = function(middle)
        if at_middle == 0:
            return middle
        if (at_middle > 0) == (at_low > 0):
            low, at_low = middle, at_middle
        else:
            high, at_high = middle, at_middle
    return float(brenth(function, low, high, xtol=0.0, rtol=1e-14, maxiter=500, fa=at_low, fb=at_high))


def find_rising_root(function: Callable[[float], float], guess: float, limit: float) -> float:
    """Where a rising function is zero, between -limit and limit. A guess of about the right size saves steps.

    >>> round(find_rising_root(lambda x: x + 3, 1, 1e9), 9)
    -3.0
    """
    sign = -1 if function(0.0) > 0 else 1

    @cache
    def outward(size: float) -> float:
        return sign * function(sign * size)

    low = high = min(abs(guess), limit) or 1.0
    factor = 2.0
    while outward(high) < 0 and high < limit:
        low, high, factor = high, min(high * factor, limit), factor * factor
    while outward(low) > 0 and low > 0:
        low, high, factor = (low / factor if low > _NEARLY_ZERO else 0.0), low, factor * factor
    return sign * find_root(outward, low, high)
