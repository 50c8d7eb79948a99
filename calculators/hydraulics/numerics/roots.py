"""Root finding over ranges that span many orders of magnitude."""

from collections.abc import Callable
from math import sqrt

from fluids.numerics import brenth

from .noise import NEARLY_ZERO


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Finds where a monotonic function is zero, for 0 <= low < high. If it never is, this gives the nearer end.

    The tolerance is relative, so a dosing pump is solved as closely as a trunk main.

    >>> round(find_root(lambda x: x * x - 4e-18, 0, 1e6) * 1e9, 9)
    2.0
    """
    at_low = function(low)
    at_high = function(high)
    if at_low == 0 or at_high == 0 or (at_low > 0) == (at_high > 0):
        return low if abs(at_low) <= abs(at_high) else high
    while high > 2 * low:
        if high < 4 * NEARLY_ZERO:
            return low
        middle = sqrt(max(low, NEARLY_ZERO) * high)
        at_middle = function(middle)
        if at_middle == 0:
            return middle
        if (at_middle > 0) == (at_low > 0):
            low = middle
            at_low = at_middle
        else:
            high = middle
            at_high = at_middle
    return float(brenth(function, low, high, xtol=0.0, rtol=1e-14, maxiter=500, fa=at_low, fb=at_high))
